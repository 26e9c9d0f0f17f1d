//! The orders in which a graph's vertices are given to the solvers.

use crate::staged::Staged;
use anyhow::Result;
use std::fmt;
use std::str::FromStr;
use vsep::{Graph, families::shuffled};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Numbering {
    Given,
    /// At random, from this seed.
    Shuffle(u64),
}

impl Numbering {
    pub fn stage(self, graph: Graph<'_>) -> Result<Staged> {
        match self {
            Self::Given => Staged::new(graph),
            Self::Shuffle(seed) => Staged::new(shuffled(graph, seed)?.as_graph()),
        }
    }

    pub fn another(self) -> Self {
        match self {
            Self::Given => Self::Shuffle(0),
            Self::Shuffle(seed) => Self::Shuffle(!seed),
        }
    }
}

impl fmt::Display for Numbering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Given => f.pad("given"),
            Self::Shuffle(seed) => f.pad(&seed.to_string()),
        }
    }
}

impl FromStr for Numbering {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "given" => Ok(Self::Given),
            _ => text.parse().map(Self::Shuffle).map_err(|_| "a numbering is `given` or a seed"),
        }
    }
}
