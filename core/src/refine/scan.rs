//! The list kernel for a splitter that reaches much of the graph.
//!
//! Few such steps split anything. Reading the count of every open vertex shows that for less than
//! it costs to list the vertices reached and to gather them at the backs of their cells.

use super::Refiner;
use super::split::split_by_counts;
use crate::partition::Partition;
use crate::tuning::LEAST_REACH_OF_A_SCAN;
use crate::{Graph, Index};

impl<I: Index> Refiner<'_, I> {
    /// Whether to scan, for a step that reaches about this many vertices.
    #[inline(always)]
    pub(super) fn scan_pays(partition: &Partition<'_, I>, reached: usize) -> bool {
        Self::IS_TUNED
            && reached > partition.vertices() / 4 + partition.cells() / 2 + LEAST_REACH_OF_A_SCAN
    }

    /// Gives the same cells and trace as `count_neighbors` and `split_reached`.
    #[inline(never)]
    pub(super) fn count_and_scan(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) {
        let counts = &mut *self.counts;
        for member in partition.members(splitter) {
            for neighbor in graph.adjacent(member.at()) {
                counts[neighbor.at()] = I::of(counts[neighbor.at()].at() + 1);
            }
        }
        self.scan(partition);
    }

    /// Splits every cell by the counts, and zeroes them.
    #[inline(never)]
    pub(super) fn scan(&mut self, partition: &mut Partition<'_, I>) {
        let (counts, mut from) = (&mut *self.counts, 0);
        while let Some(cell) = partition.next_open(from) {
            from = cell + partition.size_of(cell);
            let members = &mut partition.order[cell..from];
            let first = counts[members[0].at()];
            if members.iter().all(|vertex| counts[vertex.at()] == first) {
                continue;
            }
            let mut misses = 0;
            for index in 0..members.len() {
                let is_miss = counts[members[index].at()].at() == 0;
                members.swap(index, misses);
                misses += usize::from(is_miss);
            }
            partition.reindex(cell, from);
            let hits = from - cell - misses;
            split_by_counts(partition, (&mut self.trace, None), counts, self.list, cell, hits);
        }
        counts.fill(I::default());
    }
}
