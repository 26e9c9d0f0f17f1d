//! Why a family gave no graph.

use super::Family;
use super::sketch::{MAX_EDGES, MAX_VERTICES};
use crate::GraphError;
use alloc::string::String;
use core::fmt;

/// Why [`build`](super::build) gave no graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum FamilyError {
    /// No family has this name.
    #[non_exhaustive]
    UnknownName {
        /// The name asked for.
        name: String,
    },
    /// The family takes a different number of arguments.
    #[non_exhaustive]
    ArgumentCount {
        /// The family asked for.
        family: &'static Family,
        /// How many arguments it was given.
        given: usize,
    },
    /// The family has no graph with these arguments.
    #[non_exhaustive]
    Argument {
        /// The rule that they break, as a sentence for people.
        rule: &'static str,
    },
    /// The graph would have too many vertices or edges.
    TooLarge,
    /// The graph could not be stored.
    Graph(GraphError),
}

/// Refuses the arguments unless `rule` holds.
pub(super) fn require(holds: bool, rule: &'static str) -> Result<(), FamilyError> {
    if holds { Ok(()) } else { Err(FamilyError::Argument { rule }) }
}

impl From<GraphError> for FamilyError {
    fn from(error: GraphError) -> Self {
        Self::Graph(error)
    }
}

impl fmt::Display for FamilyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName { name } => write!(f, "there is no family named {name:?}"),
            Self::ArgumentCount { family, given } => {
                write!(f, "wrong number of arguments ({given}): the usage is `{family}`")
            }
            Self::Argument { rule } => f.write_str(rule),
            Self::TooLarge => write!(
                f,
                "the graph would be too large: the limits are {MAX_VERTICES} vertices and {MAX_EDGES} edges"
            ),
            Self::Graph(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for FamilyError {}
