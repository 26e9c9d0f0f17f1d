//! `vsep canon`: canonical forms, and streams without isomorphic copies.

use super::{check_not_terminal, key_of, no_memory_for_key, share, unsolved};
use super::{unwritten, write_named, write_text};
use crate::args::{AlwaysExactArgs, InputArgs, JobArgs, SchemeArgs, SearchArgs, form_parser};
use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::report::{Names, Work, json};
use crate::stream::{self, Job, Output, Watch};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;
use vsep::formats::{Format, Grid, Loss, WriteError, Writer};
use vsep::{CanonicalKey, Error, Graph, Requirement, Scheme, Solver, Task};

const EXAMPLES: &str = "\
Examples:
  vsep canon graph.dimacs
  vsep canon --unique --jobs 4 graphs.g6 > classes.g6
  vsep canon --json --edge-colors molecule.csv
  vsep canon --scheme 2 --digest --vertex-color kind circuits.graphml
  vsep canon --unique --format latin squares.txt";

/// A few graphs need up to this many times scheme 2's usual minimum. That shows only in the search,
/// when it is too late to change the scheme: an isomorphic graph may have had the other.
const MARGIN_FOR_SCHEME_2: usize = 9;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Graph files, plain or packed. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    scheme: SchemeArgs,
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
    #[arg(short, long, value_name = "FORMAT", value_parser = form_parser(), ignore_case = true)]
    to: Option<Format>,
    /// Print each graph's key and labeling, as one JSON object a line
    #[arg(long, conflicts_with = "to")]
    json: bool,
    /// Print the SHA-256 of each graph's key, alone or as a field of --json
    #[arg(long, conflicts_with_all = ["to", "original"])]
    digest: bool,
    /// With --json, leave out the labeling
    #[arg(short, long, requires = "json")]
    summary: bool,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let (form, timeout, threads) = (args.form, args.search.timeout, args.jobs.threads());
    let mut config = share(args.search.config(), threads);
    config.scheme = args.scheme.or_default();
    // A count of work or nodes that is enough under one scheme may not be under the other.
    let is_counted = config.max_work.is_some() || config.max_nodes.is_some();
    let has_choice = form.original && args.scheme.scheme.is_none() && !is_counted;
    let new_job = move || {
        let (solver, writer) = (Solver::new(config), Writer::new(Format::Graph6));
        FindForm {
            solver,
            has_choice,
            memory: config.memory,
            writer,
            key: Vec::new(),
            form,
            timeout,
            threads,
        }
    };
    // Only scheme 1 has a minimum that the number of vertices settles.
    let memory = config.memory.filter(|_| config.scheme == Scheme::One);
    let inputs = Inputs::new(args.files, &args.input).for_forms(config.scheme);
    let inputs = inputs.with_budget(Task::Canonical, memory, threads);
    stream::run(inputs, threads, !args.jobs.no_progress, new_job)
}

struct FindForm {
    solver: Solver,
    /// No form or key leaves the program, so each graph may have either scheme.
    has_choice: bool,
    /// This thread's share of `--memory`.
    memory: Option<usize>,
    writer: Writer,
    /// The bytes of the last key.
    key: Vec<u8>,
    form: Form,
    timeout: Option<Duration>,
    threads: usize,
}

impl Job for FindForm {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        if self.has_choice {
            self.choose_scheme(item.graph());
        }
        let Self { solver, key, form, .. } = self;
        let mut watch = Watch::new(output, self.timeout, form.json);
        let (needs_key, mut is_whole) = (form.json || form.unique || form.digest, true);
        key.clear();
        let mut append = |bytes: &[u8]| {
            is_whole = is_whole && key.try_reserve(bytes.len()).map(|()| key.extend(bytes)).is_ok();
        };
        let canonical = if needs_key && item.colored().is_none() {
            solver.write_key(item.graph(), &mut append, &mut watch)
        } else {
            solver.canonical_with(item.graph(), &mut watch)
        };
        let (canonical, time) = match canonical {
            Ok(canonical) => (canonical, watch.elapsed()),
            Err(error) => return self.recover(error, item, output),
        };
        if needs_key && item.colored().is_some() {
            append(key_of(item, &canonical)?.as_bytes());
        }
        let no_memory = || no_memory_for_key(item);
        if !is_whole {
            return Err(no_memory());
        }
        if form.unique {
            output.only_if_new(key)?;
        }
        let digest = form.digest.then(|| CanonicalKey::from_bytes(key).map(|key| key.digest()));
        let (digest, labels) =
            (digest.transpose().map_err(|_| no_memory())?, canonical.label_of_vertex());
        if form.json {
            let work = Work::new(time, *canonical.stats(), false);
            write_json(output, item, (key, digest), Some(labels).filter(|_| !form.summary), &work)?;
        } else if let Some(digest) = digest {
            writeln!(output, "{}", json::Hexadecimal(&digest))?;
        } else {
            form.write_graph(&mut self.writer, output, item, labels, self.threads)?;
        }
        Ok(Exit::Answered)
    }
}

impl FindForm {
    /// The user did not ask for the scheme that needed more memory, so the default budget gives way.
    fn recover(&mut self, error: Error, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let mut config = *self.solver.config();
        match error {
            Error::BudgetTooSmall { given, minimum, .. }
                if self.has_choice && config.scheme == Scheme::Two && minimum > given =>
            {
                if self.memory.is_some() {
                    let place = format!("{}, under scheme 2 (--scheme 1 needs less)", item.place());
                    return Err(unsolved(error, &place, self.threads));
                }
                config.memory = Some(minimum);
                self.solver = Solver::new(config);
                let ending = self.run(item, output);
                config.memory = None;
                self.solver = Solver::new(config);
                ending
            }
            _ => Err(unsolved(error, &item.place(), self.threads)),
        }
    }

    /// Takes scheme 2 if it fits. Isomorphic graphs have one requirement and all threads one budget,
    /// so they get the same scheme. Keys of the two schemes are never equal.
    fn choose_scheme(&mut self, graph: Graph) {
        let mut config = *self.solver.config();
        let least = || Requirement::of_form(Scheme::Two, &graph).minimum();
        let fits = self.memory.is_none_or(|bytes| least() <= bytes / MARGIN_FOR_SCHEME_2);
        config.scheme = if fits { Scheme::Two } else { Scheme::One };
        if config.scheme != self.solver.config().scheme {
            self.solver = Solver::new(config);
        }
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
        if format.is_grid() {
            return self.write_grid(output, item, format, labels);
        }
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
        } else if let Some(colored) = item.colored() {
            let names = Default::default();
            write_text(output, |out| writer.write_colored(out, colored, &names, Some(labels)))
        } else {
            writer.write_relabelled(output, item.graph(), labels)
        };
        written.map_err(|error| unwritten(error, &item.place()))
    }

    fn write_grid(
        &self,
        output: &mut Output,
        item: &Item,
        format: Format,
        labels: &[u32],
    ) -> Result<(), Failure> {
        let Some(grid) = item.record().grid().filter(|_| item.record().format() == format) else {
            return Err(Failure::input(format!("--to {format} needs --format {format}")));
        };
        let form = (!self.original).then(|| relabelled(grid, labels)).transpose()?;
        let grid = form.as_ref().map_or(grid, |(form, _)| form);
        let gap = if item.first_format().is_some() { "\n" } else { "" };
        write_text(output, |out| Ok(write!(out, "{gap}{grid}")?))
            .map_err(|error| unwritten(error, &item.place()))
    }
}

fn relabelled(grid: &Grid, labels: &[u32]) -> io::Result<(Grid, vsep::formats::Names)> {
    grid.relabelled(labels).map_err(io::Error::other)
}

/// The format of the first input, unless that is only read, or cannot take the graphs of several
/// files, or the colors and isolated vertices that came from a header or a vertex table.
fn default_format(item: &Item) -> Format {
    // These three can share a file, so each keeps its own.
    let mixes = |format| matches!(format, Format::Graph6 | Format::Sparse6 | Format::Digraph6);
    let own = item.record().format();
    let format = item.first_format().filter(|&first| !(mixes(first) && mixes(own))).unwrap_or(own);
    let graph = item.record().graph();
    let is_table = matches!(format, Format::EdgeList | Format::Csv);
    let is_held = |v| graph.color(v) == 0 && !(is_table && graph.neighbors(v).is_empty());
    let is_plain = || (0..graph.vertex_count()).all(is_held);
    let fits = format.is_writable()
        && (format.holds_many() || item.file_among_several().is_none() && is_plain());
    if fits || format.is_grid() { format } else { Format::Dimacs }
}

fn write_json(
    out: &mut impl Write,
    item: &Item,
    (key, digest): (&[u8], Option<[u8; 32]>),
    labels: Option<&[u32]>,
    work: &Work,
) -> io::Result<()> {
    let mut form = json::Object::of_graph(out, item.file_among_several(), item.number())?;
    form.size_and_key(item.graph(), key, digest)?;
    if let Some((labels, grid)) = labels.zip(item.record().grid()) {
        let (_, names) = relabelled(grid, labels)?;
        let shown: Vec<u32> = (0..grid.shown_count() as u32).collect();
        form.field("labeling", json::mapping(&shown, [item.names(), (&names).into()]))?;
    } else if let Some(labels) = labels {
        // The labels are the vertices of the form that `vsep canon` prints without --json.
        let from_one = matches!(default_format(item), Format::Dimacs | Format::MatrixMarket);
        let names = [item.names(), Names::Numbers { first: from_one.into() }];
        form.field("labeling", json::mapping(labels, names))?;
    }
    form.reading(item.reading())?;
    form.end_with(work)
}
