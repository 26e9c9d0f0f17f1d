//! Rule: a tie within a part that has no open cell left can be broken at once.
//!
//! Take two tied nodes with the same births that differ only in the vertices of some singletons. If
//! at each of those labels both vertices have the same arcs to all the other vertices, then the rest
//! of the graph cannot tell the nodes apart. Their paths correspond and have the same words, and the
//! matrices of corresponding leaves differ only among those labels. So one node always wins.
//!
//! Words have few bits, so among hundreds of components such ties are common, and each would double
//! the leaves.

use crate::Index;
use crate::search::walker::Walker;
use core::cmp::Ordering;

/// How the walker's node compares with one whose vertices by position are `theirs`, if the rule
/// applies to them.
pub(super) fn compare<I: Index>(walker: &mut Walker<'_, '_, I>, theirs: &[I]) -> Option<Ordering> {
    let (graph, partition) = (&walker.graph, &walker.partition);
    let (ours, scratch) = (&*partition.order, walker.refiner.scratch());
    let (their_row, their_position) = (scratch.counts, scratch.list);
    let differs =
        |at: usize| partition.cell_of(theirs[at].at()) != partition.cell_of(ours[at].at());
    their_position.iter_mut().zip(&*partition.position).for_each(|(to, from)| *to = *from);
    for at in (0..ours.len()).filter(|&at| differs(at)) {
        if partition.size_of(partition.cell_of(ours[at].at())) > 1 {
            return None;
        }
        their_position[theirs[at].at()] = I::of(at);
    }
    let (mut comparison, mut applies) = (Ordering::Equal, true);
    for at in (0..ours.len()).filter(|&at| differs(at)) {
        for (to, kind) in graph.arcs_out(theirs[at].at()) {
            their_row[their_position[to].at()] = I::of(kind.at() + 1);
        }
        let our_arcs =
            graph.arcs_out(ours[at].at()).map(|(to, kind)| (partition.position[to], kind.at() + 1));
        let their_arcs = graph.arcs_out(theirs[at].at()).map(|(to, _)| (their_position[to], 0));
        let mut first_difference = (usize::MAX, Ordering::Equal);
        for (column, entry) in our_arcs.chain(their_arcs) {
            let other = core::mem::take(&mut their_row[column.at()]).at();
            if entry != other {
                applies &= differs(column.at());
                first_difference = first_difference.min((column.at(), entry.cmp(&other)));
            }
        }
        comparison = comparison.then(first_difference.1);
    }
    applies.then_some(comparison)
}
