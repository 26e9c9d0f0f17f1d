//! Rule: a failure does not depend on how an independent part of the graph was matched.
//!
//! Take an ancestor since which only singletons were split off. The partition is equitable, so the
//! graph is then that fixed part and a rest, with only trivial joins between them. If the fixed part
//! matches the first path's, edge by edge, no other way of matching it can help the rest. So the
//! ancestor fails too.

use super::{Scope, reached};
use crate::Index;
use crate::group::same_arcs;
use crate::refine::Scratch;
use crate::search::proof::Reference;
use crate::search::scout::Scout;

/// The depth of the highest ancestor below the scope's node that fails because the current node did.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn highest_failed<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    scope: &Scope,
) -> usize {
    let (here, walker) = (scout.walker.depth, &mut scout.walker);
    let Some(newest_open) = walker.newest_open(scope.floor) else { return here };
    let partition = &walker.partition;
    let (mut depth, mut fixed_from) = (here, partition.cells());
    for index in (newest_open + 1..partition.cells()).rev() {
        let starts_level =
            partition.trail()[index] == partition.position[walker.path[depth - 1].at()];
        if starts_level && depth - 1 > scope.depth {
            (depth, fixed_from) = (depth - 1, index);
        }
    }
    let first_graph =
        scout.other.as_ref().filter(|_| scope.across).map_or(walker.graph, |other| other.graph);
    let Scratch { counts: marks, meter, .. } = walker.refiner.scratch();
    let to_first = |vertex: I| reference.leaf()[partition.position[vertex.at()].at()];
    let matches = partition.trail()[fixed_from..].iter().all(|cell| {
        let vertex = partition.order[cell.at()];
        meter.count(walker.graph.arcs(vertex.at()).len());
        same_arcs(
            (&walker.graph, vertex.at()),
            (&first_graph, to_first(vertex).at()),
            marks,
            to_first,
        )
    });
    if depth < here {
        reached(if matches { "jump back" } else { "a fixed part differs" });
    }
    if matches { depth } else { here }
}
