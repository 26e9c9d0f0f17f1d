//! `vsep aut`: automorphism groups.

use super::{share, stabilizer, unsolved};
use crate::args::{GroupArgs, InputArgs, JobArgs, ReportArgs, SearchArgs};
use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::report::{
    Detail, DigitsError, EdgeOrbits, Printer, Report, Spool, Standing, Style, Work,
};
use crate::stream::{self, Job, Output, Watch};
use std::fmt::Display;
use std::io;
use std::path::PathBuf;
use std::time::Duration;
use vsep::{Group, Order, Solver, Status, Task};

/// Their product takes well under a millisecond.
const FACTORS_OF_A_SHORT_BOUND: usize = 1000;

const EXAMPLES: &str = "\
Examples:
  vsep aut graph.dimacs
  vsep aut --summary --jobs 4 graphs.g6.gz
  vsep aut --json --memory 1M --on-full exact plane.dimacs
  vsep aut --vertex-color element --edge-orbits --fix C1 molecule.graphml
  vsep aut --directed --to dot links.csv | neato -Tsvg > orbits.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Graph files, plain or packed. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Find only the automorphisms that fix these vertices, named as in the file
    #[arg(long, value_name = "V,...", allow_hyphen_values = true)]
    fix: Vec<String>,
    /// Also print the orbits of the edges
    #[arg(long, help_heading = "Output")]
    edge_orbits: bool,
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

pub fn run(args: Args) -> Result<Exit, Failure> {
    let printer = args.report.printer()?;
    if args.edge_orbits && !matches!(printer.style, Style::Text | Style::Json) {
        return Err(Failure::input("--edge-orbits prints only text or JSON"));
    }
    let threads = args.jobs.threads();
    let config = share(args.group.config(&args.search), threads);
    let (timeout, fix, edge_orbits) = (args.search.timeout, args.fix, args.edge_orbits);
    let new_job = move || {
        let (solver, generators) = (Solver::new(config), Spool::default());
        FindGroup { solver, generators, printer, timeout, threads, fix: fix.clone(), edge_orbits }
    };
    let inputs = Inputs::new(args.files, &args.input);
    let inputs = inputs.with_budget(Task::Automorphisms, config.memory, threads);
    stream::run(inputs, threads, !args.jobs.no_progress, new_job)
}

struct FindGroup {
    solver: Solver,
    generators: Spool,
    printer: Printer,
    timeout: Option<Duration>,
    threads: usize,
    fix: Vec<String>,
    edge_orbits: bool,
}

impl Job for FindGroup {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let (mut graph, plain) = (item.graph(), self.solver.config().plain);
        let failed = |error| unsolved(error, &item.place(), self.threads);
        let refused = |cause: &dyn Display| Failure::input(format!("{}: {cause}", item.place()));
        let colors;
        if !self.fix.is_empty() {
            colors = stabilizer::colors(item, &self.fix)?;
            graph = graph.with_colors(&colors).map_err(|error| refused(&error))?;
        }
        // The symmetries of a formula are told by its literals. A picture also shows the clauses.
        let literals = item.shown_count();
        self.generators.show_only(literals.filter(|_| self.printer.style != Style::Dot));
        let mut watch = Watch::new(output, self.timeout, self.printer.needs_time());
        if self.printer.needs_generators() {
            watch.keep_generators(&mut self.generators);
        }
        if !self.edge_orbits {
            let group = self.solver.automorphisms_with(graph, &mut watch).map_err(failed)?;
            let work = Work::new(watch.elapsed(), *group.stats(), plain);
            let report = report(item, &group, &self.generators, work);
            return print(&self.printer, item, &report, self.timeout, output);
        }
        // Only the orbits of the edges need the generators in memory.
        let symmetry = self.solver.symmetry_with(graph, &mut watch).map_err(failed)?;
        let group = symmetry.as_group();
        let work = Work::new(watch.elapsed(), *group.stats(), plain);
        let firsts = symmetry.edge_orbits(graph).map_err(|error| refused(&error))?;
        let edge_orbits = EdgeOrbits::new(graph, firsts)?;
        let report = Report {
            edge_orbits: Some(&edge_orbits),
            ..report(item, &group, &self.generators, work)
        };
        print(&self.printer, item, &report, self.timeout, output)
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
            let shortened = Report { order: Order::new(&factors), standing, ..*report };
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
