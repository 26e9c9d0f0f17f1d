//! `vsep device`: the jobs of `vsep aut` and `vsep iso`, done by a board.

mod connection;
#[cfg(feature = "defmt")]
mod logs;
mod qemu;

use crate::args::{GroupArgs, InputArgs, ReportArgs, SearchArgs};
use crate::commands::{aut, iso};
use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::report::{Printer, Spool, Style};
use crate::stream::{self, Job, Output, Watch};
use connection::{Connection, ConnectionArgs, unsolved};
use std::path::PathBuf;
use std::time::Duration;
use vsep::Config;

const EXAMPLES: &str = "\
The board runs the firmware in embedded-demo. Its budget is all the memory that the graph leaves,
or --memory if that is less.

Examples:
  vsep device --port /dev/ttyACM0 graph.dimacs
  vsep device --port /dev/ttyACM0 --iso first.g6 second.g6
  vsep device --board microbit --firmware microbit.elf --json graphs.g6";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Graph files, plain or gzipped. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Compare the graphs in two files, as `vsep iso` does
    #[arg(long)]
    iso: bool,
    #[command(flatten)]
    connection: ConnectionArgs,
    #[command(flatten)]
    report: ReportArgs,
    /// Show no progress line on the terminal
    #[arg(long, help_heading = "Output")]
    no_progress: bool,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    group: GroupArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    // What a job takes of the board is half the point of running it there.
    let printer = Printer { stats: true, ..args.report.printer()? };
    let (config, timeout) = (args.group.config(&args.search), args.search.timeout);
    if args.iso {
        return compare(&args, printer, config);
    }
    let new_job = move || FindGroup {
        route: args.connection.clone(),
        connection: None,
        generators: Spool::default(),
        config,
        printer,
        timeout,
    };
    stream::run(Inputs::new(args.files, &args.input), 1, !args.no_progress, new_job)
}

struct FindGroup {
    route: ConnectionArgs,
    /// Opened for the first graph, so that a bad file is reported without a boot.
    connection: Option<Connection>,
    generators: Spool,
    config: Config,
    printer: Printer,
    timeout: Option<Duration>,
}

impl Job for FindGroup {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let Connection { client, clock } = match &mut self.connection {
            Some(connection) => connection,
            none => none.insert(self.route.open()?),
        };
        let mut watch = Watch::new(output, self.timeout, false);
        if self.printer.needs_generators() {
            watch.keep_generators(&mut self.generators);
        }
        let (group, usage) = client
            .automorphisms(item.graph(), self.config, &mut watch)
            .map_err(|error| unsolved(error, &item.place()))?;
        let cost = clock.cost(&usage);
        let work = cost.work(*group.stats(), self.config.plain);
        aut::print_group(&self.printer, item, &group, &self.generators, work, output)
    }
}

fn compare(args: &Args, printer: Printer, config: Config) -> Result<Exit, Failure> {
    let [a, b] = &args.files[..] else {
        return Err(Failure::input("--iso takes exactly two files"));
    };
    if !matches!(printer.style, Style::Text | Style::Json) {
        return Err(Failure::input("--iso prints only text or JSON"));
    }
    let [first, second] = iso::read_pair(a, b, &args.input)?;
    let Connection { mut client, clock } = args.connection.open()?;
    iso::run_comparison(!args.no_progress, |output| {
        let mut watch = Watch::new(output, args.search.timeout, false);
        let found = client.isomorphism(first.graph(), second.graph(), config, &mut watch);
        let places = format!("{} and {}", first.place(), second.place());
        let (comparison, usage) = found.map_err(|error| unsolved(error, &places))?;
        let cost = clock.cost(&usage);
        let answer = iso::Answer {
            verdict: comparison.verdict,
            names: [first.names(), second.names()],
            work: cost.work(comparison.stats, config.plain),
        };
        Ok(answer.print(&printer, output))
    })
}
