//! `vsep budget`: the least memory for a graph.

use super::print;
use crate::args::{InputArgs, SchemeArgs, units::readable_bytes};
use crate::failure::{Exit, Failure, tell};
use crate::input::{Inputs, Item};
use crate::report::json;
use std::cmp::max_by_key;
use std::io::{self, Write};
use std::path::PathBuf;
use vsep::{Config, Error, Graph, GraphBuf, GraphBuilder, GraphError, Index};
use vsep::{Requirement, Scheme, Solver, Task};

const EXAMPLES: &str = "\
The minimum depends on the number of vertices alone, except under --scheme 2, where it takes a search
for the form. For several graphs it is that of the largest.

Examples:
  vsep budget graph.dimacs
  vsep budget --vertices 100 --task canon --json
  vsep budget --scheme 2 graph.dimacs";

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
    /// The command that the budget is for [default: aut, or canon with --scheme]
    #[arg(long)]
    task: Option<TaskName>,
    #[command(flatten)]
    scheme: SchemeArgs,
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
    /// What a search showed to be needed beyond that.
    surplus: usize,
    /// The minimum with 16-bit indexes, if the graph is small enough for them.
    narrow: Option<usize>,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let implied = if args.scheme.scheme.is_some() { TaskName::Canon } else { TaskName::Aut };
    let (command, task) = match args.task.unwrap_or(implied) {
        TaskName::Aut => ("aut", Task::Automorphisms),
        TaskName::Iso => ("iso", Task::Isomorphism),
        TaskName::Canon => ("canon", Task::Canonical),
    };
    let of_size = |vertices| {
        let narrow =
            (vertices <= u16::MAX_VERTICES).then(|| Requirement::new::<u16>(task, vertices));
        let wide = Requirement::new::<u32>(task, vertices);
        Budget { command, vertices, wide, surplus: 0, narrow: narrow.map(|it| it.minimum()) }
    };
    let (inputs, scheme) = (Inputs::new(args.files, &args.input), args.scheme.or_default());
    let budget = match (args.vertices, task == Task::Canonical && scheme != Scheme::One) {
        (Some(vertices), false) => of_size(vertices as usize),
        (None, false) => greatest(inputs, |graph| Ok(of_size(graph.vertex_count())))?,
        (Some(_), true) => {
            return Err(Failure::input(
                "the minimum of scheme 2 depends on the edges too; give a file",
            ));
        }
        (None, true) => greatest(inputs.for_forms(scheme), |graph| {
            let wide = Requirement::of_form(scheme, &graph);
            let surplus = enough_for_form(graph, scheme, wide.minimum())? - wide.minimum();
            let narrow = narrowed(graph)?.map(|it| Requirement::of_form(scheme, &it.as_graph()));
            let narrow = narrow.map(|it| it.minimum().saturating_add(surplus));
            Ok(Budget { command, vertices: graph.vertex_count(), wide, surplus, narrow })
        })?,
    };
    print(|out| Ok(if args.json { budget.write_json(out) } else { budget.write_text(out) }?))
}

/// The budget that is enough for each of the graphs.
fn greatest(
    mut inputs: Inputs,
    budget_of: impl Fn(Graph) -> Result<Budget, Box<dyn std::error::Error>>,
) -> Result<Budget, Failure> {
    let (mut item, mut greatest) = (Item::default(), None::<Budget>);
    while inputs.next(&mut item)? {
        item.warnings().for_each(|warning| tell(&warning));
        let mut budget = budget_of(item.graph())
            .map_err(|error| Failure::limit(format!("{}: {error}", item.place())))?;
        if let Some(before) = greatest {
            let narrow = before.narrow.zip(budget.narrow).map(|(one, other)| one.max(other));
            budget = Budget { narrow, ..max_by_key(before, budget, Budget::minimum) };
        }
        greatest = Some(budget);
    }
    greatest.ok_or_else(|| Failure::input("there is no graph in the input"))
}

/// A budget from `memory` up in which the form is found. Only a search can tell that under scheme 2.
fn enough_for_form(graph: Graph, scheme: Scheme, mut memory: usize) -> Result<usize, Error> {
    let mut config = Config::new();
    loop {
        (config.scheme, config.memory) = (scheme, Some(memory));
        match Solver::new(config).canonical(graph) {
            // The error's figure is for the worst case, and far less usually does.
            Err(Error::BudgetTooSmall { minimum, .. }) if minimum > memory => {
                memory = minimum.min(memory.saturating_mul(2));
            }
            found => return found.map(|_| memory),
        }
    }
}

/// The graph with 16-bit indexes, if it is small enough for them.
fn narrowed(graph: Graph) -> Result<Option<GraphBuf<u16>>, GraphError> {
    let vertices = graph.vertex_count();
    if vertices > u16::MAX_VERTICES {
        return Ok(None);
    }
    let mut builder = GraphBuilder::new(vertices).directed(graph.is_directed()).multi(true);
    (0..vertices).try_for_each(|vertex| builder.set_color(vertex, graph.color(vertex)))?;
    for edge in graph.edges() {
        let mut copies = 0..edge.multiplicity;
        copies.try_for_each(|_| builder.add_colored_edge(edge.from, edge.to, edge.color))?;
    }
    match builder.build() {
        Err(GraphError::TooManyEdgeKinds { .. }) => Ok(None),
        built => built.map(Some),
    }
}

impl Budget {
    fn minimum(&self) -> usize {
        self.wide.minimum() + self.surplus
    }

    fn parts(&self) -> impl Iterator<Item = (&'static str, usize)> {
        self.wide.parts().chain((self.surplus != 0).then_some(("found by a search", self.surplus)))
    }

    fn default_bytes(&self) -> usize {
        self.wide.minimum().saturating_add(Config::DEFAULT_HEADROOM)
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let (command, vertices, minimum) = (self.command, self.vertices, self.minimum());
        let readable = readable_bytes(minimum);
        writeln!(
            out,
            "vsep {command} on {vertices} vertices: minimum {minimum} bytes ({readable})"
        )?;
        for (name, bytes) in self.parts() {
            writeln!(out, "  {bytes:>width$}  {name}", width = minimum.to_string().len())?;
        }
        writeln!(out, "default budget: {}", readable_bytes(self.default_bytes()))?;
        if let Some(bytes) = self.narrow {
            writeln!(out, "with 16-bit indexes, in the library or on a board: {bytes} bytes")?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let mut budget = json::Object::open(out)?;
        budget.field("task", self.command)?;
        budget.field("vertices", self.vertices)?;
        budget.field("minimum", self.minimum())?;
        let mut parts = budget.inner("parts")?;
        self.parts().try_for_each(|(name, bytes)| parts.entry(name, bytes))?;
        parts.close()?;
        budget.field("default", self.default_bytes())?;
        budget.field("minimum_16_bit", self.narrow)?;
        budget.end_line()
    }
}
