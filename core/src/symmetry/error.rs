//! Why a question about a group has no answer.

use crate::{Error, GraphError, Status};
use core::fmt;

/// Why a question about a group has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SymmetryError {
    /// The budget was too small, the allocator refused memory, or a limit stopped the work.
    Solver(Error),
    /// A vertex is out of range, or a permutation lists it twice.
    Graph(GraphError),
    /// The generators do not map the edges of this graph onto its edges.
    WrongGraph,
    /// The answer needs the whole group, and the search ended with this status.
    Unproven(Status),
    /// The group was to be restricted to a set, and an automorphism leaves that set.
    #[non_exhaustive]
    SetNotKept {
        /// A vertex of the set.
        inside: usize,
        /// A vertex of its orbit that is not in the set.
        outside: usize,
    },
}

impl From<Error> for SymmetryError {
    fn from(error: Error) -> Self {
        Self::Solver(error)
    }
}

impl From<GraphError> for SymmetryError {
    fn from(error: GraphError) -> Self {
        Self::Graph(error)
    }
}

impl fmt::Display for SymmetryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solver(error) => error.fmt(f),
            Self::Graph(error) => error.fmt(f),
            Self::WrongGraph => f.write_str("the generators belong to another graph"),
            Self::Unproven(Status::Stopped(limit)) => Error::Stopped(*limit).fmt(f),
            Self::Unproven(_) => f.write_str("a heuristic ended without proving the whole group"),
            Self::SetNotKept { inside, outside } => write!(
                f,
                "an automorphism maps vertex {inside}, which is in the set, to vertex {outside}, which is not"
            ),
        }
    }
}

impl core::error::Error for SymmetryError {}

pub(super) fn in_range(vertex: usize, vertices: usize) -> Result<(), GraphError> {
    if vertex < vertices { Ok(()) } else { Err(GraphError::VertexOutOfRange { vertex, vertices }) }
}
