//! Cliques become stars, as in the clauses that say "at most one of these" pair by pair.
//!
//! Call two vertices *peers* if they have the same color and the same number of arcs. The rule
//! takes each component of the edges between peers that is complete, with arcs of one kind, and
//! joins its vertices to a new *hub* instead. An automorphism permutes those components, and so
//! the hubs. The hubs have colors of their own that say the kind, so the stars say where the edges
//! were. No two hubs have the same neighbors, so both graphs have the same group.

use super::kept::kind_of;
use super::{Kit, Reduced, sample};
use crate::draft::Draft;
use crate::graph::none;
use crate::halt::Halt;
use crate::reduce::palette::BLANK;
use crate::reduce::step::{Blocks, Step};
use crate::reduce::thresholds::Thresholds;
use crate::{Graph, Index};

/// The arcs from `vertex` to its peers.
#[inline(always)]
fn peers<I: Index>(
    graph: &Graph<'_, I>,
    vertex: usize,
) -> impl Iterator<Item = (usize, I)> + Clone {
    let traits = |vertex| (graph.arcs(vertex).len(), graph.color(vertex));
    let own = traits(vertex);
    graph.arcs_out(vertex).filter(move |&(end, _)| traits(end) == own)
}

pub(super) fn looks_useful<I: Index>(graph: &Graph<'_, I>, thresholds: &Thresholds) -> bool {
    let (mut inside, mut all) = (0, 0);
    for vertex in sample(graph.vertex_count(), thresholds) {
        all += graph.arcs(vertex).len();
        let Some((peer, _)) = peers(graph, vertex).next() else { continue };
        let others = |of, but| peers(graph, of).filter(move |&(end, _)| end != but);
        if others(vertex, peer).eq(others(peer, vertex)) {
            let count = peers(graph, vertex).count();
            inside += if count + 1 >= thresholds.least_clique { count } else { 0 };
        }
    }
    thresholds.clique_arcs.is_met(inside, all)
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn apply<'w, I: Index>(graph: &Graph<'_, I>, kit: &mut Kit<'_, 'w>) -> Reduced<'w, I> {
    let (workspace, vertices) = (kit.workspace, graph.vertex_count());
    // The least of each vertex and its peers.
    let least_of = |v: usize| I::of(peers(graph, v).next().map_or(v, |(peer, _)| peer.min(v)));
    let least = workspace.collected((0..vertices).map(least_of))?;
    let mut hub_of = workspace.filled(vertices, none::<I>())?;
    let (mut leaders, mut inside, mut spokes) = (workspace.empty(), 0, 0);
    for leader in (0..vertices).filter(|&vertex| least[vertex].at() == vertex) {
        let size = clique_size(graph, leader, &least);
        kit.meter.spend(size.max(1) * graph.arcs(leader).len())?;
        if size >= kit.thresholds.least_clique {
            let hub = vertices + leaders.len();
            if hub >= I::MAX_VERTICES {
                return Err(Halt::Declined);
            }
            members(graph, leader).for_each(|member| hub_of[member] = I::of(hub));
            leaders.push(leader)?;
            (inside, spokes) = (inside + size * (size - 1), spokes + 2 * size);
        }
    }
    if !kit.thresholds.clique_arcs.is_met(inside, graph.arc_count()) {
        return Ok(None);
    }

    let sizes = (vertices + leaders.len(), graph.arc_count() - inside + spokes);
    let mut reduced = Draft::new(workspace, sizes, graph.has_kinds())?;
    for (vertex, &hub) in hub_of.iter().enumerate() {
        for (end, kind) in
            graph.arcs_out(vertex).filter(|&(end, _)| hub == none() || hub_of[end] != hub)
        {
            // Kind 0 is kept for the arcs of the stars.
            reduced.add_arc(I::of(end), kind_of(kind.at() + 1)?)?;
        }
        if hub != none() {
            reduced.add_arc(hub, I::default())?;
        }
        reduced.end_vertex(2 * kit.colors.describe(BLANK, graph, vertex)?)?;
    }
    for &leader in leaders.iter() {
        members(graph, leader)
            .try_for_each(|member| reduced.add_arc(I::of(member), I::default()))?;
        let kind = peers(graph, leader).next().map_or(0, |(_, kind)| kind.into());
        reduced.end_vertex(2 * kind + 1)?;
    }
    let names = workspace.collected((0..vertices).map(I::of))?;
    Ok(Some(Step::new(workspace, reduced, Blocks::one_each(workspace, names))))
}

fn members<I: Index>(graph: &Graph<'_, I>, leader: usize) -> impl Iterator<Item = usize> {
    [leader].into_iter().chain(peers(graph, leader).map(|(peer, _)| peer))
}

/// The size of the clique that `leader` makes with its peers, or zero if it is none to be taken.
fn clique_size<I: Index>(graph: &Graph<'_, I>, leader: usize, least: &[I]) -> usize {
    // Only the leader and its peers can have it as their least.
    let is_member = |vertex: usize| least[vertex].at() == leader;
    let Some((_, kind)) = peers(graph, leader).next() else { return 0 };
    let size = members(graph, leader).count();
    let is_joined_to_all = |member| {
        let count = |count, (peer, own)| (is_member(peer) && own == kind).then_some(count + 1);
        peers(graph, member).try_fold(1, count) == Some(size)
    };
    let is_clique =
        members(graph, leader).all(is_member) && members(graph, leader).all(is_joined_to_all);
    if is_clique { size } else { 0 }
}
