//! The cells that a cell is joined to.

use crate::partition::Partition;
use crate::refine::Scratch;
use crate::{Graph, Index};

/// Puts the labels of the cells that `cell` is joined to in the scratch list, and says how many. In an
/// equitable partition one vertex speaks for its cell, and no cell is joined to a singleton.
pub(crate) fn find_joins<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    scratch: &mut Scratch<'_, '_, I>,
    cell: usize,
) -> usize {
    let Scratch { counts, list, other_list: first_kinds, meter, .. } = scratch;
    meter.count(graph.arcs(partition.order[cell].at()).len());
    let mut reached = 0;
    for (neighbor, kind) in graph.arcs_out(partition.order[cell].at()) {
        let other = partition.cell_of(neighbor);
        if counts[other].at() == 0 {
            (list[reached], first_kinds[other]) = (I::of(other), kind);
            reached += 1;
        }
        counts[other] = I::of(counts[other].at() + usize::from(first_kinds[other] == kind));
    }
    let mut joins = 0;
    for index in 0..reached {
        let other = list[index].at();
        let alike = core::mem::take(&mut counts[other]).at() + usize::from(other == cell);
        list[joins] = I::of(other);
        joins += usize::from(alike != partition.size_of(other));
    }
    joins
}
