//! Ways to lay a first path through a graph with independent parts.
//!
//! A sibling is refuted cheaply if the path visits the part that differs before it multiplies choices
//! in others. No one order does that on every graph, so the ways take turns.

use crate::Index;
use crate::search::walker::Walker;
use crate::select::{extreme_joined, select_near};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Way {
    /// The selector that the caller chose.
    #[default]
    Selector,
    /// Fix large cells first. In a code the selector takes the coordinates, and one word splits far more.
    LargestFirst,
    /// Finish the part that the last vertex lies in.
    OwnPartFirst,
    /// Fix small cells first, such as a host's before the parts that hang on it.
    SmallestFirst,
}

impl Way {
    /// The `usual` way is one of the first two.
    pub(super) fn next(self, usual: Self) -> Self {
        match self {
            Self::Selector | Self::LargestFirst => Self::OwnPartFirst,
            Self::OwnPartFirst => Self::SmallestFirst,
            Self::SmallestFirst => usual,
        }
    }

    /// The cell to branch on, or `None` at a leaf.
    pub(super) fn select<I: Index>(self, walker: &mut Walker<'_, '_, I>) -> Option<usize> {
        let usual = walker.select_since(0)?;
        let own = walker.smallest_beside_last_vertex().filter(|_| self == Self::OwnPartFirst);
        let (graph, partition, scratch) =
            (&walker.graph, &walker.partition, walker.refiner.scratch());
        Some(match own {
            Some(cell) => select_near(graph, partition, scratch, cell),
            None if self == Self::OwnPartFirst => usual,
            None => extreme_joined(graph, partition, scratch, (usual, self == Self::SmallestFirst)),
        })
    }
}
