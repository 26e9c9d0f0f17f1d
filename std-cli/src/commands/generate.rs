//! `vsep gen`: well-known graphs.

use super::{check_not_terminal, print, unwritten};
use crate::args::format_parser;
use crate::failure::{Exit, Failure};
use std::fmt::Write as _;
use vsep::Graph;
use vsep::families::{self, FamilyError};
use vsep::formats::{Format, Names, Writer};

const EXAMPLES: &str = "\
Examples:
  vsep gen petersen
  vsep gen kneser 7 3 --to dimacs
  vsep gen random-regular 20 3 --count 1000 | vsep aut --summary";

/// Up to here the default is graph6, which more tools read, even where sparse6 is shorter.
const ALWAYS_GRAPH6: usize = 1000;

#[derive(clap::Args)]
#[command(after_help = after_help())]
pub struct Args {
    /// One of the families below
    family: String,
    /// The family's parameters
    #[arg(value_name = "ARG")]
    arguments: Vec<u32>,
    /// The format to write [default: graph6, or sparse6 for a sparse graph above 1000 vertices]
    #[arg(short, long, value_name = "FORMAT", value_parser = format_parser(), ignore_case = true)]
    #[arg(alias = "format")]
    to: Option<Format>,
    /// Number the vertices at random
    #[arg(long)]
    shuffle: bool,
    /// The seed of a random family, and of --shuffle
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Write this many graphs, with consecutive seeds
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
}

fn after_help() -> String {
    let mut help = String::from("Families:\n");
    for family in families::all() {
        let _ = writeln!(help, "  {family:26} {}", family.summary());
    }
    help + "\n" + EXAMPLES
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    args.to.map_or(Ok(()), check_not_terminal)?;
    let mut writer = None;
    print(|out| {
        for seed in (0..args.count).map(|index| args.seed.wrapping_add(index)) {
            let mut graph = families::build(&args.family, &args.arguments, seed)
                .map_err(|error| unbuilt(&args.family, error))?;
            if args.shuffle {
                graph = families::shuffled(graph.as_graph(), seed).map_err(Failure::input)?;
            }
            let graph = graph.as_graph();
            writer
                .get_or_insert_with(|| Writer::new(args.to.unwrap_or(default_format(graph))))
                .write(out, graph, &Names::default())
                .map_err(|error| unwritten(error, &args.family))?;
        }
        Ok(())
    })
}

fn unbuilt(family: &str, error: FamilyError) -> Failure {
    Failure::input(match error {
        FamilyError::UnknownName { .. } => format!("{error}; `vsep gen --help` lists them"),
        FamilyError::ArgumentCount { .. } => error.to_string(),
        _ => format!("{family}: {error}"),
    })
}

fn default_format(graph: Graph) -> Format {
    let (vertices, edges) = (graph.vertex_count(), graph.edge_count() as u64);
    let is_sparse = || edges * u64::from(vertices.ilog2() + 2) < (vertices as u64).pow(2) / 2;
    if vertices > ALWAYS_GRAPH6 && is_sparse() { Format::Sparse6 } else { Format::Graph6 }
}
