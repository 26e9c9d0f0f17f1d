//! A guess at a mapping: every vertex that the two children put in the same cell stays in place.
//!
//! In a memory array, the exchange of two rows moves only those rows. But a dive has to fix every column
//! before it sees that, and so costs a pass over the graph. This guess builds the small graph of the
//! vertices that must move, colors each by its cell and by its neighbors that stay, and pairs one
//! leaf for each child's cells. It proves nothing: the pairing is checked like any other.

use super::mapping::match_lists;
use super::{Ruling, reached, trace};
use crate::Index;
use crate::draft::{Draft, at_root};
use crate::graph::none;
use crate::halt::Halt;
use crate::hash::{mix, mix_pair, scramble};
use crate::refine::{sort_by_key, zero};
use crate::search::proof::{Reference, Sibling};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::workspace::Array;

/// Tries the guess on `sibling`, unless the vertices that must move have more than `most_arcs` arcs.
/// Returns to the scope's node.
#[inline(never)]
pub(crate) fn guess<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    sibling: Sibling<'_, I>,
    most_arcs: usize,
) -> Result<Ruling, Stop> {
    let (scope, sibling) = (sibling.proof().scope(), sibling.vertex());
    if scope.across {
        return Ok(Ruling::Undecided);
    }
    let replayed = scout.count_node().and_then(|()| reference.replay(&mut scout.walker, sibling));
    let moved = (replayed == Ok(true)).then(|| list_moved(scout, reference, scope.mark));
    scout.walker.back_to(scope.depth);
    replayed?;
    let Some(moved) = moved else { return Ok(trace::departed(scope, sibling)) };
    let mapping = match pair_up(scout, moved, most_arcs) {
        Ok([sources, targets]) => match_lists(scout, scope, sources.iter().copied(), &targets),
        Err(Halt::Limit(limit)) => return Err(limit.into()),
        Err(_) => None,
    };
    let ruling = mapping.inspect(|_| reached("a guess in place maps")).map(Ruling::Mapped);
    Ok(ruling.unwrap_or(Ruling::Undecided))
}

/// Lists in `scout.scratch` the vertices whose cell is not the one that they have on the first path, and
/// says how many. By vertex, `by_depth` gets that cell, or zero if it is older than `mark`, and `marks`
/// gets the cell here.
fn list_moved<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    mark: usize,
) -> usize {
    let (partition, mut moved) = (&scout.walker.partition, 0);
    let is_listed = scout.walker.refiner.scratch().counts;
    let mut list = |vertex: I, first_cell: I| {
        if partition.cell_of[vertex.at()] != first_cell {
            scout.by_depth[vertex.at()] = first_cell;
            scout.marks[vertex.at()] = partition.cell_of[vertex.at()];
            scout.scratch[moved] = vertex;
            moved += 1;
        }
    };
    let new_cells =
        || partition.trail()[mark..].iter().map(|&cell| (cell, partition.members(cell.at())));
    let on_first_path =
        |(cell, members): (I, &[I])| &reference.leaf()[cell.at()..][..members.len()];
    for (cell, members) in new_cells() {
        for &vertex in on_first_path((cell, members)) {
            is_listed[vertex.at()] = I::of(1);
            list(vertex, cell);
        }
    }
    let ours = new_cells().flat_map(|(_, members)| members);
    ours.filter(|vertex| is_listed[vertex.at()].at() == 0)
        .for_each(|&vertex| list(vertex, I::default()));
    new_cells().for_each(|cell| zero(is_listed, on_first_path(cell)));
    let looked_at = new_cells().map(|(_, members)| members.len()).sum();
    scout.walker.refiner.count(looked_at);
    moved
}

/// Two orders of the moved vertices, which agree place by place in their cells under the two children.
/// The walker is at the parent.
fn pair_up<'g, I: Index>(
    scout: &mut Scout<'_, 'g, I>,
    moved: usize,
    most_arcs: usize,
) -> Result<[Array<'g, I>; 2], Halt> {
    let (workspace, meter, graph) = (scout.workspace(), scout.meter(), scout.walker.graph);
    let (members, partition) = (&mut scout.scratch[..moved], &scout.walker.partition);
    let arcs = members.iter().map(|vertex| graph.arcs(vertex.at()).len()).sum();
    if arcs > most_arcs {
        return Err(Halt::Declined);
    }
    let scratch = scout.walker.refiner.scratch();
    sort_by_key(members, scratch.list, graph.vertex_count(), I::at);
    let mut draft = Draft::new(workspace, (moved, arcs), graph.has_kinds())?;
    for (index, vertex) in members.iter().enumerate() {
        scratch.counts[vertex.at()] = I::of(index + 1);
        if scout.by_depth[vertex.at()].at() == 0 {
            scout.by_depth[vertex.at()] = partition.cell_of[vertex.at()];
        }
    }
    let number = |vertex: usize| scratch.counts[vertex].at().checked_sub(1).map_or(none(), I::of);
    let induced = draft.induce(&graph, members, number, |vertex| {
        meter.spend(2 * graph.arcs(vertex).len() + 2)?;
        let staying = graph.arcs_out(vertex).filter(|&(end, _)| number(end) == none());
        let hashes = staying.map(|(end, kind)| scramble(mix_pair(1, end, kind.at())) as u32);
        Ok::<_, Halt>(hashes.fold(0, u32::wrapping_add))
    });
    zero(scratch.counts, members);
    scout.walker.refiner.work += 2 * arcs as u64;
    induced?;

    let (members, cells) = (&*members, [&*scout.by_depth, &*scout.marks]);
    let [first, second] = cells.map(|cells| {
        let color = |(vertex, &stays): (&I, &u32)| {
            scramble(mix(stays.into(), cells[vertex.at()].at() as u64 + 1)) as u32
        };
        workspace.collected(members.iter().zip(draft.colors.iter()).map(color))
    });
    let (first, second) = (first?, second?);
    let sum = |colors: &[u32]| colors.iter().copied().fold(0, u32::wrapping_add);
    if sum(&first) != sum(&second) {
        return Err(Halt::Declined);
    }
    scout.walker.refiner.work += 8 * arcs as u64;
    let mut leaf_for = |colors| {
        draft.colors = colors;
        at_root(draft.graph(), (workspace, meter), |node| {
            let mut from = 0;
            while let Some(cell) = node.partition.next_open(from) {
                node.fix(node.partition.order[cell].at())?;
                from = cell;
            }
            Ok(workspace.collected(node.partition.order.iter().map(|at| members[at.at()]))?)
        })
    };
    let (sources, targets) = (leaf_for(first)?, leaf_for(second)?);
    // This makes it take the first path's vertex to the sibling, and keep the parent's cells.
    let keeps_cells =
        sources.iter().zip(&*targets).all(|(a, b)| cells[0][a.at()] == cells[1][b.at()]);
    if keeps_cells { Ok([sources, targets]) } else { Err(Halt::Declined) }
}
