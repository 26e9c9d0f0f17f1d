//! Stands in for the `bliss` command, for programs that run it. `docs/bliss.md` is its manual.

mod options;
mod print;
#[path = "../../save.rs"]
mod save;

use options::{Options, Request, USAGE};
use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;
use vsep::formats::{Format, Names, ReadOptions, Reader, Writer};
use vsep::{ColoredGraph, Config, Graph, GraphBuf, OnFull, Scheme, Solver};

/// Errors of files are named where they happen, so a bare I/O error is one of standard output.
type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    match error.downcast_ref::<io::Error>() {
        // The reader has all that it wants.
        Some(error) if error.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Some(error) => tell(&format!("error: cannot write the output: {error}")),
        None => tell(&format!("error: {error}")),
    }
    ExitCode::FAILURE
}

/// Messages quote file names and input, which must not steer the terminal.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "vsep-bliss: {}", message.replace(char::is_control, "?"));
}

fn run() -> Result {
    let mut out = BufWriter::new(io::stdout().lock());
    match options::parse(std::env::args_os().skip(1))? {
        Request::Help => writeln!(out, "{USAGE}")?,
        Request::Version => writeln!(out, "vsep-bliss version {}", env!("CARGO_PKG_VERSION"))?,
        Request::Solve(options) => solve(&options, &mut out)?,
    }
    Ok(out.flush()?)
}

fn solve(options: &Options, out: &mut impl Write) -> Result {
    let start = Instant::now();
    let input = read(options)?;
    let graph = input.graph();
    // The output has no way to say that a group is unproven.
    let mut config = Config::new();
    config.on_full = OnFull::Exact;
    config.scheme = options.scheme.unwrap_or(config.scheme);
    let mut solver = Solver::new(config);

    let mut lines = print::GeneratorLines { out, written: Ok(()) };
    let group = solver.automorphisms_with(graph, &mut lines)?;
    lines.written?;
    let order = group.order().ok_or("the group was not proven")?;
    let digits = (!options.quiet).then(|| order.to_string());
    let (mut nodes, generators) = (group.stats().nodes, group.stats().generators);

    if options.canonical {
        let canonical = solver.canonical(graph)?;
        nodes += canonical.stats().nodes;
        if let Some(file) = &options.form_file {
            write_form(&input, canonical.label_of_vertex(), file)
                .map_err(|error| format!("{}: {error}", file.display()))?;
        }
        print::labelling(out, canonical.label_of_vertex())?;
    }
    if let Some(digits) = digits {
        writeln!(out, "Nodes:          {nodes}")?;
        writeln!(out, "Generators:     {generators}")?;
        writeln!(out, "|Aut|:          {digits}")?;
        writeln!(out, "Total time:\t{:.2} seconds", start.elapsed().as_secs_f64())?;
    }
    Ok(())
}

enum Input {
    Plain(GraphBuf),
    /// For scheme 2, with the values of its colors.
    Colored(ColoredGraph),
}

impl Input {
    fn graph(&self) -> Graph<'_> {
        match self {
            Self::Plain(graph) => graph.as_graph(),
            Self::Colored(colored) => colored.graph(),
        }
    }
}

fn read(options: &Options) -> Result<Input> {
    let (name, graph) = match &options.input {
        Some(path) => (
            path.display().to_string(),
            File::open(path).map_err(Into::into).and_then(|file| only_graph(file, options)),
        ),
        None => ("standard input".into(), only_graph(io::stdin(), options)),
    };
    Ok(graph.map_err(|error| format!("{name}: {error}"))?)
}

fn only_graph(input: impl Read, options: &Options) -> Result<Input> {
    let mut reading = ReadOptions::default();
    (reading.format, reading.directed) = (Some(Format::Dimacs), options.directed);
    let mut reader = Reader::new(input, reading);
    let has_values = options.scheme == Some(Scheme::Two);
    reader.coloring_mut().any_text = has_values;
    let record = reader.next().ok_or("there is no graph")??;
    if reader.next().is_some() {
        return Err("there is more than one graph; `vsep aut` reads such files".into());
    }
    record.warnings().iter().for_each(|warning| tell(&format!("warning: {warning}")));
    Ok(if has_values {
        Input::Colored(reader.colored(&record)?)
    } else {
        Input::Plain(record.into_graph())
    })
}

fn write_form(input: &Input, labels: &[u32], path: &Path) -> io::Result<()> {
    save::save(path, |out| {
        let (mut writer, names) = (Writer::new(Format::Dimacs), Names::default());
        let written = match input {
            Input::Plain(graph) => writer.write_relabelled(out, graph.as_graph(), labels),
            Input::Colored(colored) => writer.write_colored(out, colored, &names, Some(labels)),
        };
        written.map_err(io::Error::other)
    })
}
