//! Graphs by recipe, for every command that makes its own.
//!
//! A recipe is a family with its arguments, and then any steps: `multipede 2 200 260 + hang cycle 3`.
//! The families are those of `vsep gen` and those below.

mod circuits;
mod codes;
pub mod equations;
mod models;
mod planes;
mod steps;
#[cfg(test)]
mod tests;
pub mod write;

use crate::draft::Draft;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use vsep::GraphBuf;

const BEFORE_STEP: &str = " + ";

struct Family {
    /// The name, and a word for each argument.
    usage: &'static str,
    summary: &'static str,
    construct: fn(&[usize], &mut Rng) -> Result<Draft>,
}

const FAMILIES: &[Family] = &[
    Family {
        usage: "code PRIME LENGTH DIMENSION",
        summary: "The words and coordinates of a random linear code",
        construct: |it, random| codes::random_code(it[0], it[1], it[2], random),
    },
    Family {
        usage: "even-code LENGTH DIMENSION",
        summary: "The same for a binary code whose words have even weight",
        construct: |it, random| codes::even_code(it[0], it[1], random),
    },
    Family {
        usage: "multipede MODULUS VARIABLES EQUATIONS",
        summary: "Random equations x + y + z = 0",
        construct: |it, random| equations::multipede(it[0], it[1], it[2], 0, random),
    },
    Family {
        usage: "multipede-twisted MODULUS VARIABLES EQUATIONS",
        summary: "The same for the same seed, but one sum is 1",
        construct: |it, random| equations::multipede(it[0], it[1], it[2], 1, random),
    },
    Family {
        usage: "memory-array ROWS COLUMNS",
        summary: "The netlist of a memory with six transistors in a cell",
        construct: |it, _| Ok(circuits::memory_array(it[0], it[1])),
    },
    Family {
        usage: "butterfly DIMENSION",
        summary: "The butterfly network, not wrapped",
        construct: |it, _| circuits::butterfly(it[0]),
    },
    Family {
        usage: "bin-packing ITEMS BINS WEIGHTS",
        summary: "An integer program, with coefficients as edge colors",
        construct: |it, random| models::bin_packing(it[0], it[1], it[2], random),
    },
    Family {
        usage: "round-robin TEAMS",
        summary: "An integer program for the rounds of a tournament",
        construct: |it, _| models::round_robin(it[0]),
    },
    Family {
        usage: "block-design POINTS BLOCKS",
        summary: "An integer program for a balanced design, with coefficients as edge colors",
        construct: |it, _| Ok(models::block_design(it[0], it[1])),
    },
    Family {
        usage: "translation-plane PRIME REGULI",
        summary: "A projective plane of order PRIME^2, with random disjoint reguli reversed",
        construct: |it, random| planes::translation_plane(it[0], it[1], random),
    },
];

/// The graph of a recipe. Only the random families and steps use `seed`.
pub fn generate(recipe: &str, seed: u64) -> Result<GraphBuf> {
    if recipe.contains(BEFORE_STEP) || own_family(recipe).is_some() {
        return draft(recipe, seed)?.build(false, false);
    }
    let (name, arguments) = parse(recipe)?;
    vsep::families::build(name, &arguments, seed).with_context(|| recipe.to_owned())
}

/// The same graph, to build on.
pub fn draft(recipe: &str, seed: u64) -> Result<Draft> {
    if let Some((base, step)) = recipe.rsplit_once(BEFORE_STEP) {
        return steps::apply(step, base, seed);
    }
    let Some(Family { usage, construct, .. }) = own_family(recipe) else {
        return Ok(Draft::of(generate(recipe, seed)?.as_graph()));
    };
    let (_, arguments) = parse(recipe)?;
    ensure!(arguments.len() == usage.matches(' ').count(), "{recipe}: the usage is `{usage}`");
    construct(&arguments, &mut Rng::with_seed(seed).fork()).with_context(|| recipe.to_owned())
}

fn own_family(recipe: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| family.usage.split(' ').next() == recipe.split(' ').next())
}

fn parse<N: TryFrom<u32>>(recipe: &str) -> Result<(&str, Vec<N>)> {
    let mut words = recipe.split(' ');
    let name = words.next().unwrap_or_default();
    let number = |word: &str| N::try_from(word.parse().ok()?).ok();
    let arguments = words.map(number).collect::<Option<_>>();
    Ok((name, arguments.with_context(|| format!("{recipe}: the arguments must be numbers"))?))
}

fn is_prime(number: usize) -> bool {
    number > 1 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}
