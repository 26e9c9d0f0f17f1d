//! `vsep iso`: isomorphism.

use super::unsolved;
use crate::args::{AlwaysExactArgs, InputArgs, SearchArgs, TreeArgs};
use crate::failure::{Exit, Failure, tell};
use crate::input::{Inputs, Item};
use crate::report::{Printer, Reading, Style, Work, json, text};
use crate::stream::{self, Output, Watch};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use vsep::{Solver, Verdict};

const EXAMPLES: &str = "\
The exit code is 0 if the graphs are isomorphic, 1 if not, and 3 if a limit stopped the search.

Examples:
  vsep iso first.g6 second.dimacs
  vsep iso --json --directed old.csv new.csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file with one graph, or - for standard input
    a: PathBuf,
    /// The file with the other graph
    b: PathBuf,
    /// Print one JSON object
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Leave out the mapping
    #[arg(short, long, help_heading = "Output")]
    summary: bool,
    /// In text, add the solver's time, nodes and peak bytes; JSON always has them
    #[arg(long, help_heading = "Output")]
    stats: bool,
    /// Show no progress line on the terminal
    #[arg(long, help_heading = "Output")]
    no_progress: bool,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    _exact: AlwaysExactArgs,
    #[command(flatten)]
    tree: TreeArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let [first, second] = read_pair(&args.a, &args.b, &args.input)?;
    let mut config = args.search.config();
    args.tree.apply(&mut config);
    let mut solver = Solver::new(config);
    let printer = Printer {
        style: if args.json { Style::Json } else { Style::Text },
        summary: args.summary,
        full_order: false,
        stats: args.stats,
    };
    run_comparison(!args.no_progress, |output| {
        let mut watch = Watch::new(output, args.search.timeout, true);
        let found = solver.isomorphism_with(first.graph(), second.graph(), &mut watch);
        let time = watch.elapsed();
        let comparison = found.map_err(|error| unsolved(error, &first.place(), 1))?;
        let work = Work::new(time, comparison.stats, config.plain);
        let answer = Answer { verdict: comparison.verdict, items: [&first, &second], work };
        Ok(answer.print_with(Some([first.reading(), second.reading()]), &printer, output))
    })
}

/// Runs a comparison, which returns its exit code and how its printing went. The code is the
/// answer, so a closed pipe must not turn it into a yes.
pub fn run_comparison(
    show_progress: bool,
    compare: impl FnOnce(&mut Output) -> Result<(Exit, io::Result<()>), Failure>,
) -> Result<Exit, Failure> {
    let mut exit = Exit::Partial;
    let result = stream::run_once(show_progress, |output| {
        let printed;
        (exit, printed) = compare(output)?;
        Ok(printed.map(|()| exit)?)
    });
    match result {
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(exit),
        result => result,
    }
}

/// Reads the one graph of each file.
pub fn read_pair(a: &Path, b: &Path, args: &InputArgs) -> Result<[Item; 2], Failure> {
    if a == Path::new("-") && b == a {
        return Err(Failure::input("only one of the two graphs can come from standard input"));
    }
    let mut inputs = Inputs::new(vec![a.into(), b.into()], args);
    let pair = [read_one(a, &mut inputs)?, read_one(b, &mut inputs)?];
    // A format can state a direction that its user never thought about, as a general matrix does.
    let [first, second] = &pair;
    if first.graph().is_directed() != second.graph().is_directed() {
        let directed = if first.graph().is_directed() { first } else { second };
        tell(&format!(
            "warning: {}: this graph is directed and the other is not; --undirected drops its \
             directions, and --directed reads an edge list or a symmetric matrix as arcs",
            directed.place()
        ));
    }
    Ok(pair)
}

fn read_one(path: &Path, inputs: &mut Inputs) -> Result<Item, Failure> {
    let (mut item, mut surplus) = (Item::default(), Item::default());
    if !inputs.open_next_file()? || !inputs.next_in_file(&mut item)? {
        return Err(Failure::input(format!("{}: there is no graph to compare", path.display())));
    }
    item.warnings().for_each(|warning| tell(&warning));
    if inputs.next_in_file(&mut surplus)? {
        return Err(Failure::input(format!(
            "{}: a second graph, but `vsep iso` takes one from each file; \
             `vsep canon --unique` compares many",
            surplus.place()
        )));
    }
    Ok(item)
}

/// Everything that is printed about a pair of graphs.
pub struct Answer<'a> {
    pub verdict: Verdict<'a>,
    pub items: [&'a Item; 2],
    pub work: Work<'a>,
}

impl Answer<'_> {
    /// Prints text or JSON, with a warning if there is no verdict.
    pub fn print(&self, printer: &Printer, output: &mut Output) -> (Exit, io::Result<()>) {
        self.print_with(None, printer, output)
    }

    /// Also says how the two files were read.
    fn print_with(
        &self,
        readings: Option<[Reading; 2]>,
        printer: &Printer,
        output: &mut Output,
    ) -> (Exit, io::Result<()>) {
        let printed = match printer.style {
            Style::Json => self.write_json(output, readings, printer),
            _ => self.write_text(output, printer),
        };
        if let Verdict::Unknown(limit) = self.verdict {
            output.note(format!("warning: no answer: {}", stream::cause(limit).reason()));
        }
        (self.exit(), printed)
    }

    fn exit(&self) -> Exit {
        match self.verdict {
            Verdict::Isomorphic { .. } => Exit::Answered,
            Verdict::NotIsomorphic => Exit::NotIsomorphic,
            Verdict::Unknown(_) => Exit::Partial,
        }
    }

    fn write_text(&self, out: &mut impl Write, printer: &Printer) -> io::Result<()> {
        match self.verdict {
            Verdict::Isomorphic { first_to_second } => {
                writeln!(out, "isomorphic")?;
                if !printer.summary {
                    let images = self.items[0].shown_images(first_to_second);
                    text::write_mapping(out, images, self.items.map(Item::names))?;
                }
            }
            Verdict::NotIsomorphic => writeln!(out, "not isomorphic")?,
            Verdict::Unknown(limit) => writeln!(out, "unknown: {}", stream::cause(limit).reason())?,
        }
        if printer.stats { text::write_work(out, &self.work) } else { Ok(()) }
    }

    fn write_json(
        &self,
        out: &mut impl Write,
        readings: Option<[Reading; 2]>,
        printer: &Printer,
    ) -> io::Result<()> {
        let (isomorphic, images) = match self.verdict {
            Verdict::Isomorphic { first_to_second } => (Some(true), Some(first_to_second)),
            Verdict::NotIsomorphic => (Some(false), None),
            Verdict::Unknown(_) => (None, None),
        };
        let mut answer = json::Object::open(out)?;
        answer.field("isomorphic", isomorphic)?;
        if let Verdict::Unknown(limit) = self.verdict {
            answer.field("stopped", stream::cause(limit).name())?;
        }
        if !printer.summary {
            let (first, names) = (self.items[0], self.items.map(Item::names));
            answer
                .field("mapping", images.map(|it| json::mapping(first.shown_images(it), names)))?;
        }
        if let Some(readings) = readings {
            answer.field("format", readings.map(|reading| reading.format.name()))?;
            answer.field("directed", readings.map(|reading| reading.directed))?;
        }
        answer.end_with(&self.work)
    }
}
