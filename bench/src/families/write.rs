//! The command that writes the graph of a recipe to a file.

use super::{FAMILIES, generate, steps};
use crate::staged::write_dimacs;
use anyhow::Result;
use std::path::PathBuf;
use vsep::families::shuffled;

#[derive(clap::Args)]
#[command(after_help = recipes())]
pub struct Args {
    /// A family with its arguments, and any steps: "multipede 2 200 260 + hang cycle 3"
    recipe: String,
    /// The DIMACS file to write
    file: PathBuf,
    /// Which member of a random family
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Renumber the vertices at random
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
}

pub fn run(args: &Args) -> Result<()> {
    let mut graph = generate(&args.recipe, args.seed)?;
    if let Some(seed) = args.shuffle {
        graph = shuffled(graph.as_graph(), seed)?;
    }
    write_dimacs(graph.as_graph(), &args.file)
}

fn recipes() -> String {
    let line = |(usage, summary): (&str, &str)| format!("  {usage:46} {summary}\n");
    let families: String = FAMILIES.iter().map(|it| line((it.usage, it.summary))).collect();
    let steps: String = steps::USAGES.into_iter().map(line).collect();
    format!("Families, beside those of `vsep gen`:\n{families}\nSteps, each after a +:\n{steps}")
}
