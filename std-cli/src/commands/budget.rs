//! `vsep budget`: the least memory for a graph.

use super::print;
use crate::args::{InputArgs, units::readable_bytes};
use crate::failure::{Exit, Failure, tell};
use crate::input::{Inputs, Item};
use crate::report::json;
use std::io::{self, Write};
use std::path::PathBuf;
use vsep::{Config, Index, Requirement, Task};

const EXAMPLES: &str = "\
The minimum depends on the number of vertices alone. For several graphs it is that of the largest.

Examples:
  vsep budget graph.dimacs
  vsep budget --vertices 100 --task canon --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Graph files, plain or packed. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Answer for this many vertices, without a file
    #[arg(short = 'n', long, value_name = "N", conflicts_with = "files")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=u32::MAX_VERTICES as i64))]
    vertices: Option<u32>,
    /// The command that the budget is for
    #[arg(long, default_value = "aut")]
    task: TaskName,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TaskName {
    Aut,
    Iso,
    Canon,
}

struct Budget {
    command: &'static str,
    vertices: usize,
    wide: Requirement,
    /// With 16-bit indexes, if the graph is small enough for them.
    narrow: Option<Requirement>,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let vertices = match args.vertices {
        Some(vertices) => vertices as usize,
        None => most_vertices(Inputs::new(args.files, &args.input))?,
    };
    let (command, task) = match args.task {
        TaskName::Aut => ("aut", Task::Automorphisms),
        TaskName::Iso => ("iso", Task::Isomorphism),
        TaskName::Canon => ("canon", Task::Canonical),
    };
    let narrow = (vertices <= u16::MAX_VERTICES).then(|| Requirement::new::<u16>(task, vertices));
    let budget =
        Budget { command, vertices, wide: Requirement::new::<u32>(task, vertices), narrow };
    print(|out| Ok(if args.json { budget.write_json(out) } else { budget.write_text(out) }?))
}

fn most_vertices(mut inputs: Inputs) -> Result<usize, Failure> {
    let (mut item, mut most) = (Item::default(), None);
    while inputs.next(&mut item)? {
        item.warnings().for_each(|warning| tell(&warning));
        most = most.max(Some(item.graph().vertex_count()));
    }
    most.ok_or_else(|| Failure::input("there is no graph in the input"))
}

impl Budget {
    fn default_bytes(&self) -> usize {
        self.wide.minimum().saturating_add(Config::DEFAULT_HEADROOM)
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let (command, vertices, minimum) = (self.command, self.vertices, self.wide.minimum());
        let readable = readable_bytes(minimum);
        writeln!(
            out,
            "vsep {command} on {vertices} vertices: minimum {minimum} bytes ({readable})"
        )?;
        for (name, bytes) in self.wide.parts() {
            writeln!(out, "  {bytes:>width$}  {name}", width = minimum.to_string().len())?;
        }
        writeln!(out, "default budget: {}", readable_bytes(self.default_bytes()))?;
        if let Some(bytes) = self.narrow.as_ref().map(Requirement::minimum) {
            writeln!(out, "with 16-bit indexes, in the library or on a board: {bytes} bytes")?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let mut budget = json::Object::open(out)?;
        budget.field("task", self.command)?;
        budget.field("vertices", self.vertices)?;
        budget.field("minimum", self.wide.minimum())?;
        let mut parts = budget.inner("parts")?;
        self.wide.parts().try_for_each(|(name, bytes)| parts.entry(name, bytes))?;
        parts.close()?;
        budget.field("default", self.default_bytes())?;
        budget.field("minimum_16_bit", self.narrow.as_ref().map(Requirement::minimum))?;
        budget.end_line()
    }
}
