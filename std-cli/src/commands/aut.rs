//! `vsep aut`: automorphism groups.

use super::{share, sparse, stabilizer, unsolved};
use crate::args::{GroupArgs, InputArgs, JobArgs, ReportArgs, SearchArgs};
use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::report::{
    Detail, DigitsError, EdgeOrbits, Printer, Report, Spool, Standing, Style, Work,
};
use crate::stream::{self, Job, Output, Watch};
use std::io;
use std::path::PathBuf;
use std::time::Duration;
use vsep::{Group, Order, Solver, Status, Structure, SymmetryError, Task};

/// Their product takes well under a millisecond.
const FACTORS_OF_A_SHORT_BOUND: usize = 1000;

const EXAMPLES: &str = "\
Examples:
  vsep aut graph.dimacs
  vsep aut --summary --jobs 4 graphs.g6.gz
  vsep aut --json --memory 1M --on-full exact plane.dimacs
  vsep aut --vertex-color element --edge-orbits --fix C1 molecule.graphml
  vsep aut --structure --restrict-first 540 model.dimacs
  vsep aut --directed --to dot links.csv | neato -Tsvg > orbits.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Graph files, plain or packed. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    jobs: JobArgs,
    #[command(flatten)]
    group: GroupArgs,
    #[command(flatten)]
    input: InputArgs,
}

/// Which group is wanted, and what about it.
#[derive(clap::Args, Clone)]
struct Question {
    /// Find only the automorphisms that fix these vertices, named as in the file
    #[arg(long, value_name = "V,...", allow_hyphen_values = true)]
    fix: Vec<String>,
    /// Find only the automorphisms that map this set to itself. Repeat it for several sets
    #[arg(long, value_name = "V,...", allow_hyphen_values = true)]
    fix_set: Vec<String>,
    /// Give the group as it acts on the first K vertices, such as a model's variables
    #[arg(long, value_name = "K", conflicts_with = "edge_orbits")]
    restrict_first: Option<u32>,
    /// Also print the orbits of the edges
    #[arg(long, help_heading = "Output")]
    edge_orbits: bool,
    /// Also print the group's factors, with the rows and columns that they permute
    #[arg(long, help_heading = "Output")]
    structure: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let (printer, question) = (args.report.printer()?, args.question);
    for (flag, given) in
        [("--edge-orbits", question.edge_orbits), ("--structure", question.structure)]
    {
        if given && !matches!(printer.style, Style::Text | Style::Json) {
            return Err(Failure::input(format!("{flag} prints only text or JSON")));
        }
    }
    if question.restrict_first.is_some() && printer.style == Style::Dot {
        return Err(Failure::input("--restrict-first cannot be drawn: DOT shows the whole graph"));
    }
    let (threads, timeout) = (args.jobs.threads(), args.search.timeout);
    let config = share(args.group.config(&args.search), threads);
    // A restriction needs more than the minimum that a reader would name, so the solver checks that budget.
    let reader_budget = config.memory.filter(|_| question.restrict_first.is_none());
    let new_job = move || {
        let (solver, generators) = (Solver::new(config), Spool::default());
        FindGroup { solver, generators, printer, timeout, threads, question: question.clone() }
    };
    let inputs = Inputs::new(args.files, &args.input);
    let inputs = inputs.with_budget(Task::Automorphisms, reader_budget, threads);
    stream::run(inputs, threads, !args.jobs.no_progress, new_job)
}

struct FindGroup {
    solver: Solver,
    generators: Spool,
    printer: Printer,
    timeout: Option<Duration>,
    threads: usize,
    question: Question,
}

impl Job for FindGroup {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let Self { solver, generators, printer, question, .. } = self;
        let (mut graph, config) = (item.graph(), *solver.config());
        let failed = |error: SymmetryError| failure(error, item, self.threads);
        let colors = stabilizer::colors(item, &question.fix, &question.fix_set)?;
        if let Some(colors) = &colors {
            graph = graph.with_colors(colors).map_err(|error| failed(error.into()))?;
        }
        let first = question.restrict_first.map(|count| count as usize);
        if let Some(count) = first.filter(|&count| count > graph.vertex_count()) {
            let (place, vertices) = (item.place(), graph.vertex_count());
            let cause =
                format!("--restrict-first is {count}, but there are only {vertices} vertices");
            return Err(Failure::input(format!("{place}: {cause}")));
        }
        // The symmetries of a formula are told by its literals. A picture also shows the clauses.
        let shown = first.or(item.shown_count()).filter(|_| printer.style != Style::Dot);
        generators.show_only(shown);
        let mut watch = Watch::new(output, self.timeout, printer.needs_time());
        if printer.needs_generators() {
            watch.keep_generators(generators);
        }

        // Only the orbits of the edges and the structure need the generators in memory.
        let (mut whole, mut structure) = (None, None);
        if question.edge_orbits {
            whole = Some(
                solver.symmetry_with(graph, &mut watch).map_err(|error| failed(error.into()))?,
            );
        }
        if question.structure {
            let set = shown.map(|count| Vec::from_iter(0..count as u32));
            structure =
                Some(solver.structure_with(graph, set.as_deref(), &mut watch).map_err(failed)?);
        }
        let on_set;
        let group = match (structure.as_ref().map(Structure::symmetry).or(whole.as_ref()), first) {
            (Some(symmetry), _) => symmetry.as_group(),
            (None, Some(count)) => {
                let found = solver.automorphisms_on(graph, &|vertex| vertex < count, &mut watch);
                on_set = found.map_err(failed)?;
                on_set.as_group()
            }
            (None, None) => solver
                .automorphisms_with(graph, &mut watch)
                .map_err(|error| failed(error.into()))?,
        };
        let mut time = watch.elapsed();
        match &structure {
            _ if !printer.needs_generators() => {}
            Some(structure) => generators.replace_with(structure.symmetry().generators()),
            None if sparse::may_pay(&config, graph, &group, generators) => {
                let time_left = self.timeout.map(|timeout| timeout.saturating_sub(time));
                let watch = &mut Watch::new(output, time_left, true);
                sparse::improve(graph, &group, generators, watch);
                time += watch.elapsed();
            }
            None => {}
        }

        let firsts = whole.as_ref().map(|whole| whole.edge_orbits(graph)).transpose();
        let edge_orbits = firsts.map_err(failed)?.map(|firsts| EdgeOrbits::new(graph, firsts));
        let edge_orbits = edge_orbits.transpose()?;
        let report = Report {
            edge_orbits: edge_orbits.as_ref(),
            structure: structure.as_ref(),
            ..report(item, &group, generators, Work::new(time, *group.stats(), config.plain))
        };
        print(printer, item, &report, self.timeout, output)
    }
}

#[cold]
fn failure(error: SymmetryError, item: &Item, threads: usize) -> Failure {
    let (place, name) = (item.place(), |vertex| item.record().names().get(vertex).to_string());
    match error {
        SymmetryError::Solver(error) => unsolved(error, &place, threads),
        SymmetryError::SetNotKept { inside, outside, .. } => Failure::input(format!(
            "{place}: an automorphism maps {:?} to {:?}, so the group does not keep the vertices of \
             --restrict-first apart; give them a color of their own, or name them in --fix-set",
            name(inside),
            name(outside)
        )),
        error => Failure::input(format!("{place}: {error}")),
    }
}

pub fn report<'a>(
    item: &'a Item,
    group: &'a Group,
    generators: &'a Spool,
    work: Work<'a>,
) -> Report<'a> {
    let (graph, shown) = (item.graph(), generators.shown());
    let orbits = shown.and_then(|count| group.orbits().get(..count)).unwrap_or(group.orbits());
    let count_orbits = |_| (0..).zip(orbits).filter(|(vertex, first)| vertex == *first).count();
    Report {
        file: item.file_among_several(),
        number: item.number(),
        graph: Some(graph),
        vertices: graph.vertex_count(),
        edges: graph.edge_count(),
        names: item.names(),
        reading: Some(item.reading()),
        order: group.order_at_least(),
        standing: match group.status() {
            Status::Stopped(limit) => Standing::Stopped(stream::cause(limit)),
            status => status.into(),
        },
        algorithm: group.algorithm(),
        fallback: group.fallback(),
        orbit_count: shown.map_or_else(|| group.orbit_count(), count_orbits),
        detail: Some(Detail { orbits, generators }),
        edge_orbits: None,
        structure: None,
        work,
    }
}

/// Prints a group, with a warning if its search fell back or stopped. A limit that ends the making of
/// the order's digits leaves a short lower bound in their place.
pub fn print(
    printer: &Printer,
    item: &Item,
    report: &Report,
    timeout: Option<Duration>,
    output: &mut Output,
) -> Result<Exit, Failure> {
    let time_left = timeout.map(|timeout| timeout.saturating_sub(report.work.time));
    match printer.digits(report.order, &mut Watch::new(output, time_left, false)) {
        Err(DigitsError::Stopped(limit)) => {
            let factors: Vec<u32> = report.order.factors().take(FACTORS_OF_A_SHORT_BOUND).collect();
            let standing = match report.standing {
                stopped @ Standing::Stopped(_) => stopped,
                _ => Standing::Stopped(stream::cause(limit)),
            };
            let shortened =
                Report { order: Order::new(&factors), standing, structure: None, ..*report };
            printer.print(output, &shortened)?;
            Ok(conclude(item, &shortened, output))
        }
        digits => {
            printer.print_with(output, report, digits.map_err(io::Error::from)?.as_deref())?;
            Ok(conclude(item, report, output))
        }
    }
}

fn conclude(item: &Item, report: &Report, output: &mut Output) -> Exit {
    if let Some(warning) = report.warning() {
        output.note(format!("warning: {}: {warning}", item.place()));
    }
    if matches!(report.standing, Standing::Stopped(_)) { Exit::Partial } else { Exit::Answered }
}
