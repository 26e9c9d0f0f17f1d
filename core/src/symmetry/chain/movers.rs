//! An index from vertices to the permutations that move them.

use crate::symmetry::{Permutation, fallible};
use crate::{Error, Index};
use alloc::vec::Vec;

pub(crate) struct Movers<I> {
    starts: Vec<usize>,
    entries: Vec<(usize, I)>,
}

impl<I: Index> Movers<I> {
    pub(crate) fn new<'a>(
        vertices: usize,
        permutations: impl Iterator<Item = &'a Permutation<I>> + Clone,
    ) -> Result<Self, Error> {
        // While the lists fill, `starts[v + 1]` is the next free entry of `v`.
        let mut starts = fallible::filled(vertices + 2, 0)?;
        for vertex in permutations.clone().flat_map(Permutation::support) {
            starts[vertex + 2] += 1;
        }
        for vertex in 2..starts.len() {
            starts[vertex] += starts[vertex - 1];
        }
        let mut entries = fallible::filled(starts[vertices + 1], (0, I::default()))?;
        for (number, permutation) in permutations.enumerate() {
            for &(vertex, image) in permutation.moves() {
                entries[starts[vertex.at() + 1]] = (number, image);
                starts[vertex.at() + 1] += 1;
            }
        }
        Ok(Self { starts, entries })
    }

    /// The numbers of the permutations that move `vertex`, ascending, each with the image.
    pub(crate) fn of(&self, vertex: I) -> &[(usize, I)] {
        &self.entries[self.starts[vertex.at()]..self.starts[vertex.at() + 1]]
    }

    /// The part of `of` with numbers below `end`.
    pub(crate) fn before(&self, end: usize, vertex: I) -> &[(usize, I)] {
        let movers = self.of(vertex);
        &movers[..movers.partition_point(|mover| mover.0 < end)]
    }

    pub(crate) fn image(&self, number: usize, vertex: I) -> I {
        let movers = self.of(vertex);
        movers.binary_search_by_key(&number, |mover| mover.0).map_or(vertex, |at| movers[at].1)
    }

    /// The moves of all the permutations together.
    pub(crate) fn move_count(&self) -> usize {
        self.entries.len()
    }
}
