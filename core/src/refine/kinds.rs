//! Refinement when arcs have kinds: direction, color or multiplicity. Canonical forms depend on it.

use super::Refiner;
use crate::hash::{mix, scramble};
use crate::partition::Partition;
use crate::{Graph, Index};

impl<I: Index> Refiner<'_, I> {
    /// A singleton splits each cell by the kind of its arc to each vertex. A larger splitter acts
    /// once for each kind of arc that it has to an open cell, least kind first.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn split_by_kinds(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) {
        // The splitter may itself be split on the way, but its vertices keep these positions.
        let positions = splitter..splitter + partition.size_of(splitter);
        let is_singleton = positions.len() == 1;
        let mut next_kind = Some(0);
        while let Some(kind) = next_kind.take() {
            let mut reached = 0;
            for member in &partition.order[positions.clone()] {
                self.work += graph.arcs(member.at()).len() as u64;
                for (&neighbor, arc) in
                    graph.adjacent(member.at()).iter().zip(graph.kinds(member.at()))
                {
                    let count = &mut self.counts[neighbor.at()];
                    if is_singleton || arc.at() == kind {
                        self.list[reached] = neighbor;
                        reached += usize::from(count.at() == 0);
                        *count = I::of(count.at() + 1 + if is_singleton { arc.at() } else { 0 });
                    } else if arc.at() > kind
                        && partition.size_of(partition.cell_of(neighbor.at())) > 1
                    {
                        next_kind =
                            Some(next_kind.map_or(arc.at(), |next: usize| next.min(arc.at())));
                    }
                }
            }
            self.split_reached(partition, reached);
        }
    }
}

/// Sixteen bits of the kinds of a vertex's arcs. Splitting by this first leaves few cells open
/// when there are many kinds, and so few passes for the steps above.
pub(super) fn hash_of_kinds<I: Index>(graph: &Graph<'_, I>, vertex: usize) -> usize {
    let hashes = graph.kinds(vertex).iter().map(|kind| scramble(mix(1, kind.at() as u64)));
    (hashes.fold(0, u64::wrapping_add) >> 48) as usize
}
