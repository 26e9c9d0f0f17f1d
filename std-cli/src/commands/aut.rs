//! `vsep aut`: automorphism groups.

use super::{share, unsolved};
use crate::args::{GroupArgs, InputArgs, JobArgs, ReportArgs, SearchArgs};
use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::report::{Detail, Printer, Report, Spool, Standing, Work};
use crate::stream::{self, Job, Output, Watch};
use std::path::PathBuf;
use std::time::Duration;
use vsep::{Group, Solver, Status};

const EXAMPLES: &str = "\
Examples:
  vsep aut graph.dimacs
  vsep aut --summary --jobs 4 graphs.g6.gz
  vsep aut --json --memory 1M --on-full exact plane.dimacs
  vsep aut --directed --to dot links.csv | neato -Tsvg > orbits.svg";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Graph files, plain or gzipped. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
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
    let threads = args.jobs.threads();
    let config = share(args.group.config(&args.search), threads);
    let timeout = args.search.timeout;
    let new_job = move || {
        let (solver, generators) = (Solver::new(config), Spool::default());
        FindGroup { solver, generators, printer, timeout, threads }
    };
    stream::run(Inputs::new(args.files, &args.input), threads, !args.jobs.no_progress, new_job)
}

struct FindGroup {
    solver: Solver,
    generators: Spool,
    printer: Printer,
    timeout: Option<Duration>,
    threads: usize,
}

impl Job for FindGroup {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let (graph, plain) = (item.graph(), self.solver.config().plain);
        let mut watch = Watch::new(output, self.timeout, self.printer.needs_time());
        if self.printer.needs_generators() {
            watch.keep_generators(&mut self.generators);
        }
        let found = self.solver.automorphisms_with(graph, &mut watch);
        let time = watch.elapsed();
        let group = found.map_err(|error| unsolved(error, &item.place(), self.threads))?;
        let work = Work { time, stats: *group.stats(), plain, extra: &[] };
        print_group(&self.printer, item, &group, &self.generators, work, output)
    }
}

/// Prints a group, with a warning if its search fell back or stopped.
pub fn print_group(
    printer: &Printer,
    item: &Item,
    group: &Group,
    generators: &Spool,
    work: Work,
    output: &mut Output,
) -> Result<Exit, Failure> {
    let graph = item.graph();
    let report = Report {
        file: item.file_among_several(),
        number: item.number(),
        graph: Some(graph),
        vertices: graph.vertex_count(),
        edges: graph.edge_count(),
        names: item.names(),
        order: group.order_at_least(),
        standing: match group.status() {
            Status::Stopped(limit) => Standing::Stopped(stream::cause(limit)),
            status => status.into(),
        },
        algorithm: group.algorithm(),
        fallback: group.fallback(),
        orbit_count: group.orbit_count(),
        detail: Some(Detail { orbits: group.orbits(), generators }),
        work,
    };
    printer.print(output, &report)?;
    if let Some(warning) = report.warning() {
        output.note(format!("warning: {}: {warning}", item.place()));
    }
    let stopped = matches!(report.standing, Standing::Stopped(_));
    Ok(if stopped { Exit::Partial } else { Exit::Answered })
}
