//! Picking a vertex of the current node at random.

use super::Search;
use crate::Index;

impl<I: Index> Search<'_, '_, I> {
    /// A random member of a random open cell whose size is `allowed`.
    pub(super) fn random_vertex(&mut self, allowed: impl Fn(usize) -> bool) -> Option<usize> {
        let (partition, mut chosen, mut seen) = (&self.walker.partition, None, 0);
        for cell in partition.trail().iter().map(|cell| cell.at()) {
            if partition.size_of(cell) > 1 && allowed(partition.size_of(cell)) {
                seen += 1;
                if self.random.below(seen) == 0 {
                    chosen = Some(cell);
                }
            }
        }
        chosen.map(|cell| self.random_member(cell))
    }

    pub(super) fn random_member(&mut self, cell: usize) -> usize {
        let members = self.walker.partition.members(cell);
        members[self.random.below(members.len())].at()
    }

    /// A random vertex among those of the smallest known orbits in `cell`, or in any open cell.
    pub(super) fn vertex_of_smallest_orbit(&mut self, cell: Option<usize>) -> usize {
        let (partition, mut best) = (&self.walker.partition, (usize::MAX, 0, 0));
        for vertex in 0..partition.vertices() {
            let own = partition.cell_of(vertex);
            if partition.size_of(own) > 1 && cell.is_none_or(|cell| cell == own) {
                best = best.min((self.orbits.size_of(vertex), self.random.below(1 << 16), vertex));
            }
        }
        best.2
    }
}
