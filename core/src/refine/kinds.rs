//! Refinement when arcs have kinds: direction, color or multiplicity. Canonical forms depend on it.

use super::Refiner;
use crate::hash::{mix, scramble};
use crate::partition::Partition;
use crate::{Graph, Index};
use core::ops::Range;

/// Above every kind.
const NO_KIND: usize = i32::MAX as usize;

impl<I: Index> Refiner<'_, I> {
    /// A singleton splits each cell by the kind of its arc to each vertex. A larger splitter acts
    /// once for each kind of arc that it has to an open cell, least kind first.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn split_by_kinds(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
        may_end_early: bool,
    ) {
        #[cfg(feature = "std")]
        if Self::IS_TUNED && self.split_without_passes(graph, partition, splitter) {
            return;
        }
        // The splitter may itself be split on the way, but its vertices keep these positions.
        let positions = splitter..splitter + partition.size_of(splitter);
        let mut kind = 0;
        while kind != NO_KIND {
            let before = self.work;
            let reached;
            (reached, kind) = self.count_kind(graph, partition, positions.clone(), kind);
            self.split_reached(partition, reached);
            let pass = (self.work - before) as usize * self.weight();
            if may_end_early && kind != NO_KIND && self.meter.allow(|| pass).is_err() {
                return;
            }
        }
    }

    /// Counts the arcs of `kind` from the vertices at `positions`, and lists the vertices reached.
    /// Returns their number and the next kind.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    fn count_kind(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &Partition<'_, I>,
        positions: Range<usize>,
        kind: usize,
    ) -> (usize, usize) {
        let is_singleton = positions.len() == 1;
        let (mut reached, mut next_kind) = (0, NO_KIND);
        for member in &partition.order[positions] {
            let neighbors = graph.adjacent(member.at());
            self.count(neighbors.len());
            let (counts, list) = (&mut *self.counts, &mut *self.list);
            // Neither test branches on the kind alone, which no processor can predict.
            for (&neighbor, arc) in neighbors.iter().zip(graph.kinds(member.at())) {
                let gain = if is_singleton { arc.at() + 1 } else { (arc.at() == kind).into() };
                let count = counts[neighbor.at()].at();
                list[reached] = neighbor;
                reached += usize::from((count == 0) & (gain != 0));
                counts[neighbor.at()] = I::of(count + gain);
                if !is_singleton
                    && arc.at().wrapping_sub(kind + 1) < next_kind - (kind + 1)
                    && partition.size_of(partition.cell_of(neighbor.at())) > 1
                {
                    next_kind = arc.at();
                }
            }
        }
        (reached, next_kind)
    }
}

/// Sixteen bits of the kinds of a vertex's arcs. Splitting by this first leaves few cells open
/// when there are many kinds, and so few passes for the steps above.
pub(super) fn hash_of_kinds<I: Index>(graph: &Graph<'_, I>, vertex: usize) -> usize {
    let hashes = graph.kinds(vertex).iter().map(|kind| hash_of_kind(kind.at()));
    (hashes.fold(0, u64::wrapping_add) >> 48) as usize
}

#[inline(always)]
pub(super) const fn hash_of_kind(kind: usize) -> u64 {
    scramble(mix(1, kind as u64))
}
