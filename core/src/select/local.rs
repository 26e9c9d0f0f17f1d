//! The default selector. Canonical forms depend on it.

use super::joins::for_each_join;
use crate::partition::Partition;
use crate::refine::Scratch;
use crate::{Graph, Index};
use core::cmp::Reverse;

/// Selector 1 among `seed`, the newest open cell, and the cells joined to it.
///
/// Staying near the last split finishes one independent part of the graph before it starts
/// another, and keeps the cost of a choice apart from the size of the graph.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn select_near<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    scratch: Scratch<'_, '_, I>,
    seed: usize,
) -> usize {
    let Scratch { counts, list, other_list: candidates, meter, .. } = scratch;
    let ignore = |_, _| {};
    let found = for_each_join(graph, partition, (counts, candidates), seed, ignore);
    let rank = |cell: usize, joins: usize| (Reverse(joins), partition.size_of(cell), cell);
    let mut best = rank(seed, found);
    for cell in candidates[..found].iter().map(|cell| cell.at()).filter(|&cell| cell != seed) {
        meter.count(graph.arcs(partition.order[cell].at()).len());
        let joins = for_each_join(graph, partition, (counts, list), cell, ignore);
        best = best.min(rank(cell, joins));
    }
    best.2
}
