//! `vsep device`: the jobs of `vsep aut`, `vsep iso` and `vsep canon`, done by a board.

mod connection;
mod key;
#[cfg(feature = "defmt")]
mod logs;
mod qemu;

use crate::args::{GroupArgs, InputArgs, ReportArgs, SchemeArgs, SearchArgs};
use crate::commands::{aut, iso};
use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::report::{Printer, Spool, Style};
use crate::stream::{self, Job, Output, Watch};
use connection::{Connection, ConnectionArgs, OnDemand, unsolved};
use key::FindKey;
use std::path::PathBuf;
use std::time::Duration;
use vsep::{Config, formats::Grid};

const EXAMPLES: &str = "\
The board runs the firmware in embedded-demo. Its budget is all the memory that the graph leaves,
or --memory if that is less.

Examples:
  vsep device --port /dev/ttyACM0 graph.dimacs
  vsep device --port /dev/ttyACM0 --iso first.g6 second.g6
  vsep device --port /dev/ttyACM0 --key --directed links.csv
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
    /// Print each graph's canonical key, which is the one that `vsep canon --json` prints
    #[arg(long, conflicts_with = "iso")]
    key: bool,
    /// With --key, print the SHA-256 of each key, alone or as a field of --json
    #[arg(long, requires = "key")]
    digest: bool,
    #[command(flatten)]
    scheme: SchemeArgs,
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
    let (mut config, timeout) = (args.group.config(&args.search), args.search.timeout);
    config.scheme = args.scheme.or_default();
    if args.iso {
        return compare(&args, printer, config);
    }
    let board = move || OnDemand::new(args.connection.clone());
    let (inputs, progress) = (Inputs::new(args.files, &args.input), !args.no_progress);
    if args.key {
        let json = is_json(&printer, "--key")?;
        let new_job =
            move || FindKey { board: board(), config, json, digest: args.digest, timeout };
        return stream::run(inputs.for_forms(config.scheme), 1, progress, new_job);
    }
    let new_job = move || FindGroup {
        board: board(),
        generators: Spool::default(),
        config,
        printer,
        timeout,
    };
    stream::run(inputs, 1, progress, new_job)
}

/// Chooses between the two styles that suit more than a group.
fn is_json(printer: &Printer, flag: &str) -> Result<bool, Failure> {
    match printer.style {
        Style::Text => Ok(false),
        Style::Json => Ok(true),
        _ => Err(Failure::input(format!("{flag} prints only text or JSON"))),
    }
}

struct FindGroup {
    board: OnDemand,
    generators: Spool,
    config: Config,
    printer: Printer,
    timeout: Option<Duration>,
}

impl Job for FindGroup {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let Connection { client, clock } = self.board.connection()?;
        self.generators.show_only(item.record().grid().map(Grid::shown_count));
        let mut watch = Watch::new(output, self.timeout, false);
        if self.printer.needs_generators() {
            watch.keep_generators(&mut self.generators);
        }
        let (group, usage) = client
            .automorphisms(item.graph(), self.config, &mut watch)
            .map_err(|error| unsolved(error, &item.place()))?;
        let cost = clock.cost(&usage);
        let work = cost.work(*group.stats(), self.config.plain);
        let report = aut::report(item, &group, &self.generators, work);
        aut::print(&self.printer, item, &report, None, output)
    }
}

fn compare(args: &Args, printer: Printer, config: Config) -> Result<Exit, Failure> {
    let [a, b] = &args.files[..] else {
        return Err(Failure::input("--iso takes exactly two files"));
    };
    is_json(&printer, "--iso")?;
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
            items: [&first, &second],
            work: cost.work(comparison.stats, config.plain),
        };
        Ok(answer.print(&printer, output))
    })
}
