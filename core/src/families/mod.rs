//! Well-known graphs, built by name, for examples, tests and benchmarks.
//!
//! ```
//! let kneser = vsep::families::build("kneser", &[5, 2], 0)?;
//! assert_eq!(kneser.as_graph().vertex_count(), 10);
//!
//! let error = vsep::families::build("paley", &[15], 0).unwrap_err();
//! assert_eq!(error.to_string(), "Q must be a prime power");
//! # Ok::<(), vsep::families::FamilyError>(())
//! ```

mod basic;
mod catalog;
mod cfi;
mod designs;
mod error;
mod field;
mod geometry;
mod named;
mod random;
mod sketch;
mod subsets;
#[cfg(test)]
mod tests;

pub use error::FamilyError;

use crate::{Graph, GraphBuf, GraphError, Index};
use core::fmt;
use random::Random;
use sketch::Built;

/// A graph or a family of graphs that [`build`] knows. It displays as its usage: `kneser N K`.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    name: &'static str,
    parameters: &'static [&'static str],
    summary: &'static str,
    /// Gets the arguments padded with zeros.
    construct: fn([usize; 3], &mut Random) -> Built,
}

impl Family {
    /// The name that [`build`] takes.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The name of each argument.
    pub fn parameters(&self) -> &'static [&'static str] {
        self.parameters
    }

    /// One line on what the graph is.
    pub fn summary(&self) -> &'static str {
        self.summary
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&[&[self.name], self.parameters].concat().join(" "))
    }
}

/// Every family.
pub fn all() -> &'static [Family] {
    catalog::FAMILIES
}

/// Builds a simple undirected graph. Only the random families use `seed`.
///
/// A graph of more than 50 million vertices or 100 million edges is refused before any work.
pub fn build(name: &str, arguments: &[u32], seed: u64) -> Result<GraphBuf, FamilyError> {
    let family = all().iter().find(|family| family.name.eq_ignore_ascii_case(name));
    let family = family.ok_or_else(|| FamilyError::UnknownName { name: name.into() })?;
    if arguments.len() != family.parameters.len() {
        return Err(FamilyError::ArgumentCount { family, given: arguments.len() });
    }
    let padded = core::array::from_fn(|at| arguments.get(at).map_or(0, |&value| value as usize));
    (family.construct)(padded, &mut Random::new(seed))?.finish()
}

/// A copy of `graph` with its vertices renumbered at random. Colors and directions are kept.
pub fn shuffled<I: Index>(graph: Graph<'_, I>, seed: u64) -> Result<GraphBuf<I>, GraphError> {
    let mut labels = sketch::table(graph.vertex_count(), I::of)?;
    Random::new(seed).shuffle(&mut labels);
    graph.relabelled(&labels)
}
