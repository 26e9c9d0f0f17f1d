//! The order of leaves by their graphs. Canonical forms depend on it.

use crate::partition::Partition;
use crate::refine::Scratch;
use crate::{Graph, Index};
use core::cmp::Ordering;

/// Compares the graph of a discrete `partition` with that of another leaf. The graphs are compared as
/// matrices, row by row, whose entries are 0 for no arc and otherwise 1 more than the arc's kind.
pub(crate) fn compare_leaves<I: Index>(
    (graph, partition): (&Graph<'_, I>, &Partition<'_, I>),
    Scratch { counts: theirs, meter, .. }: Scratch<'_, '_, I>,
    (order, position): (&[I], &[I]),
) -> Ordering {
    let row = |vertex: I| graph.arcs_and_loop(vertex.at()).map(|(to, kind)| (to, kind.at() + 1));
    for (&our_vertex, &their_vertex) in partition.order.iter().zip(order) {
        meter.count(2 * graph.arcs(our_vertex.at()).len() + 1);
        for (to, entry) in row(their_vertex) {
            theirs[position[to].at()] = I::of(entry);
        }
        // Each column with an arc in either row, and the two entries there.
        let mut first_difference = (usize::MAX, 0, 0);
        let ours = row(our_vertex).map(|(to, entry)| (partition.position[to].at(), entry));
        let mut visited = ours.chain(row(their_vertex).map(|(to, _)| (position[to].at(), 0)));
        for (column, entry) in &mut visited {
            let other = core::mem::take(&mut theirs[column]).at();
            if entry != other {
                first_difference = first_difference.min((column, entry, other));
            }
        }
        if let (0..usize::MAX, entry, other) = first_difference {
            return entry.cmp(&other);
        }
    }
    Ordering::Equal
}
