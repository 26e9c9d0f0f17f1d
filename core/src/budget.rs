//! How many bytes a graph needs.

use crate::Index;

/// The jobs of a solver, which differ in the memory that they need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Task {
    /// [`Solver::automorphisms`](crate::Solver::automorphisms).
    Automorphisms,
    /// [`Solver::isomorphism`](crate::Solver::isomorphism).
    Isomorphism,
    /// [`Solver::canonical`](crate::Solver::canonical).
    Canonical,
}

/// The least budget for a task, and where it goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Requirement {
    parts: [(&'static str, usize); 1],
}

impl Requirement {
    /// What `task` needs for any graph on `vertices` vertices with index type `I`.
    pub const fn new<I: Index>(_task: Task, vertices: usize) -> Self {
        Self { parts: [("partition", vertices * 24 * size_of::<I>() + 1024)] }
    }

    /// The least budget that works, in bytes.
    pub const fn minimum(&self) -> usize {
        self.parts[0].1
    }

    /// The name and bytes of each part. The bytes add up to the minimum; the names are for people.
    pub fn parts(&self) -> impl Iterator<Item = (&'static str, usize)> + use<> {
        self.parts.into_iter()
    }
}
