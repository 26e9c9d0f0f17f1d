//! `vsep canon`: canonical forms, and streams without isomorphic copies.

use super::{check_not_terminal, share, unsolved, unwritten, write_named};
use crate::args::{AlwaysExactArgs, InputArgs, JobArgs, SearchArgs, format_parser};
use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::report::{Names, Work, json};
use crate::stream::{self, Job, Output, Watch};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;
use vsep::formats::{Format, Loss, WriteError, Writer};
use vsep::{Solver, Task};

const EXAMPLES: &str = "\
Examples:
  vsep canon graph.dimacs
  vsep canon --unique --jobs 4 graphs.g6 > classes.g6
  vsep canon --json --edge-colors molecule.csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Graph files, plain or packed. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    form: Form,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    _exact: AlwaysExactArgs,
    #[command(flatten)]
    jobs: JobArgs,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "Output")]
struct Form {
    /// Keep only the first graph of each isomorphism class
    #[arg(short, long)]
    unique: bool,
    /// With --unique, print the graphs as they came, not relabelled
    #[arg(long, requires = "unique", conflicts_with = "json")]
    original: bool,
    /// The format to write [default: that of the first file]
    #[arg(short, long, value_name = "FORMAT", value_parser = format_parser(), ignore_case = true)]
    to: Option<Format>,
    /// Print each graph's key and labeling, as one JSON object a line
    #[arg(long, conflicts_with = "to")]
    json: bool,
    /// With --json, leave out the labeling
    #[arg(short, long, requires = "json")]
    summary: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let (form, timeout, threads) = (args.form, args.search.timeout, args.jobs.threads());
    let config = share(args.search.config(), threads);
    let new_job = move || {
        let (solver, writer) = (Solver::new(config), Writer::new(Format::Graph6));
        FindForm { solver, writer, key: Vec::new(), form, timeout, threads }
    };
    let inputs = Inputs::new(args.files, &args.input).with_lasting_colors();
    let inputs = inputs.with_budget(Task::Canonical, config.memory, threads);
    stream::run(inputs, threads, !args.jobs.no_progress, new_job)
}

struct FindForm {
    solver: Solver,
    writer: Writer,
    /// The bytes of the last key.
    key: Vec<u8>,
    form: Form,
    timeout: Option<Duration>,
    threads: usize,
}

impl Job for FindForm {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let failed = |error| unsolved(error, &item.place(), self.threads);
        let mut watch = Watch::new(output, self.timeout, self.form.json);
        let (key, mut is_whole) = (&mut self.key, true);
        key.clear();
        let canonical = if self.form.json || self.form.unique {
            let mut append = |bytes: &[u8]| {
                is_whole =
                    is_whole && key.try_reserve(bytes.len()).map(|()| key.extend(bytes)).is_ok();
            };
            self.solver.write_key(item.graph(), &mut append, &mut watch)
        } else {
            self.solver.canonical_with(item.graph(), &mut watch)
        };
        let (canonical, time) = (canonical.map_err(failed)?, watch.elapsed());
        if !is_whole {
            return Err(Failure::limit(format!("{}: no memory for the key", item.place())));
        }
        let labels = canonical.label_of_vertex();
        if self.form.unique {
            output.only_if_new(key)?;
        }
        if self.form.json {
            let work = Work::new(time, *canonical.stats(), false);
            write_json(output, item, key, Some(labels).filter(|_| !self.form.summary), &work)?;
        } else {
            self.form.write_graph(&mut self.writer, output, item, labels, self.threads)?;
        }
        Ok(Exit::Answered)
    }
}

impl Form {
    fn write_graph(
        &self,
        writer: &mut Writer,
        output: &mut Output,
        item: &Item,
        labels: &[u32],
        threads: usize,
    ) -> Result<(), Failure> {
        let format = self.to.unwrap_or_else(|| default_format(item));
        // A dreadnaut file stays directed until told otherwise, which only one writer can track.
        if format == Format::Dreadnaut && threads > 1 && item.graph().is_directed() {
            let cause = "writing directed graphs for dreadnaut needs --jobs 1";
            return Err(Failure::input(format!("{}: {cause}", item.place())));
        }
        if writer.format() != format {
            check_not_terminal(format)?;
            *writer = Writer::new(format);
        }
        // Each thread has its own writer, which cannot know what the others wrote.
        let written = if !format.holds_many() && item.first_format().is_some() {
            Err(WriteError::WouldLose(format, Loss::SecondGraph))
        } else if self.original {
            write_named(writer, output, item)
        } else {
            writer.write_relabelled(output, item.graph(), labels)
        };
        written.map_err(|error| unwritten(error, &item.place()))
    }
}

/// The format of the first input, unless that is only read, or cannot take the graphs of several
/// files, or the colors and isolated vertices that came from a header or a vertex table.
fn default_format(item: &Item) -> Format {
    // These three can share a file, so each keeps its own.
    let mixes = |format| matches!(format, Format::Graph6 | Format::Sparse6 | Format::Digraph6);
    let own = item.record().format();
    let format = item.first_format().filter(|&first| !(mixes(first) && mixes(own))).unwrap_or(own);
    let graph = item.graph();
    let is_table = matches!(format, Format::EdgeList | Format::Csv);
    let is_held = |v| graph.color(v) == 0 && !(is_table && graph.neighbors(v).is_empty());
    let is_plain = || (0..graph.vertex_count()).all(is_held);
    let fits = format.is_writable()
        && (format.holds_many() || item.file_among_several().is_none() && is_plain());
    if fits { format } else { Format::Dimacs }
}

fn write_json(
    out: &mut impl Write,
    item: &Item,
    key: &[u8],
    labels: Option<&[u32]>,
    work: &Work,
) -> io::Result<()> {
    let mut form = json::Object::of_graph(out, item.file_among_several(), item.number())?;
    form.size_and_key(item.graph(), key)?;
    if let Some(labels) = labels {
        // The labels are the vertices of the form that `vsep canon` prints without --json.
        let from_one = matches!(default_format(item), Format::Dimacs | Format::MatrixMarket);
        let names = [item.names(), Names::Numbers { first: from_one.into() }];
        form.field("labeling", json::mapping(labels, names))?;
    }
    form.reading(item.reading())?;
    form.end_with(work)
}
