//! The cells that a cell is joined to, in the paper's sense of a non-trivial join.

use crate::partition::Partition;
use crate::refine::Scratch;
use crate::{Graph, Index};

/// Calls `visit(other, degree)` for each cell in which a vertex of `cell` has some neighbors but
/// not all that it could. The partition is equitable, so any vertex gives the same calls, though
/// in an order of its own. Those cells are left in `list`, and their number is returned. `counts` is scratch.
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn for_each_join<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    (counts, list): (&mut [I], &mut [I]),
    cell: usize,
    mut visit: impl FnMut(usize, usize),
) -> usize {
    let vertex = partition.order[cell];
    let mut reached = 0;
    for &neighbor in graph.adjacent(vertex.at()) {
        let other = partition.cell_of[neighbor.at()];
        let count = &mut counts[other.at()];
        list[reached] = other;
        reached += usize::from(count.at() == 0 && neighbor != vertex);
        *count = I::of(count.at() + usize::from(neighbor != vertex));
    }
    let mut joins = 0;
    for index in 0..reached {
        let other = list[index];
        let degree = core::mem::take(&mut counts[other.at()]).at();
        if degree + usize::from(other.at() == cell) < partition.size_of(other.at()) {
            visit(other.at(), degree);
            list[joins] = other;
            joins += 1;
        }
    }
    joins
}

/// The smallest, or else the largest, among `cell` and the cells that it is joined to.
pub(crate) fn extreme_joined<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    scratch: Scratch<'_, '_, I>,
    (cell, is_smallest): (usize, bool),
) -> usize {
    let rank =
        |cell| (if is_smallest { partition.size_of(cell) } else { !partition.size_of(cell) }, cell);
    let mut best = rank(cell);
    for_each_join(graph, partition, (scratch.counts, scratch.list), cell, |other, _| {
        best = best.min(rank(other))
    });
    best.1
}
