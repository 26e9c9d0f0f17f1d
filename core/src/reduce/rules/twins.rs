//! Each class of twins becomes one vertex.
//!
//! Two vertices are *twins* if exchanging them, and moving nothing else, is an automorphism. That
//! is an equivalence, and every automorphism permutes its classes. Between two classes all arcs are
//! alike, and so are those inside one. So one vertex can stand for a class, if its color says the
//! old color, the size and the kind of the inner arcs. Each class is a run.

use super::kept::{induced, number_the_rest};
use super::{Kit, Reduced, sample};
use crate::graph::none;
use crate::halt::Halt;
use crate::hash::{mix_pair, scramble};
use crate::reduce::palette::BLANK;
use crate::reduce::step::{Blocks, Run, Step};
use crate::reduce::thresholds::Thresholds;
use crate::tuning::TWIN_EFFORT;
use crate::workspace::Array;
use crate::{Graph, Index};

pub(super) fn looks_useful<I: Index>(graph: &Graph<'_, I>, thresholds: &Thresholds) -> bool {
    let has_twin = |&vertex: &usize| {
        // A twin is any one neighbor, or one of that neighbor's neighbors.
        let nearby = graph.arcs_out(vertex).take(2).map(|(end, _)| end);
        let Some(shared) = nearby.min_by_key(|&end| graph.arcs(end).len()) else { return true };
        let mut effort = TWIN_EFFORT.saturating_mul(graph.arcs(vertex).len() + 4);
        // Twins are often numbered alike, so the search starts beside the vertex.
        let list = graph.adjacent(shared);
        let (before, after) = list.split_at(list.partition_point(|end| end.at() < vertex));
        let others = after.iter().chain(before.iter().rev()).map(|end| end.at());
        [shared].into_iter().chain(others).any(|other| {
            other != vertex && effort != 0 && are_twins(graph, [vertex, other], &mut effort)
        })
    };
    let sample = sample(graph.vertex_count(), thresholds);
    let size = sample.len();
    thresholds.twins.is_met(sample.filter(has_twin).count(), size)
}

/// Takes the arcs that it compares, and one more, from `effort`.
#[inline(always)]
fn are_twins<I: Index>(graph: &Graph<'_, I>, [a, b]: [usize; 2], effort: &mut usize) -> bool {
    *effort = effort.saturating_sub(1);
    if graph.arcs(a).len() != graph.arcs(b).len() || graph.color(a) != graph.color(b) {
        return false;
    }
    let outward = |from, twin| graph.arcs_out(from).filter(move |&(end, _)| end != twin);
    let inward = |from, twin| graph.arcs_out(from).find(|&(end, _)| end == twin).map(|arc| arc.1);
    outward(a, b).inspect(|_| *effort = effort.saturating_sub(1)).eq(outward(b, a))
        && (!graph.has_kinds() || inward(a, b) == inward(b, a))
        && (!graph.has_loops() || graph.loop_kind(a) == graph.loop_kind(b))
}

/// The least vertex of a class is its *leader*.
#[derive(Clone, Copy)]
struct Member<I> {
    /// A sum over the color and the arcs. It only proposes twins, which are then compared.
    hash: u32,
    leader: I,
    /// At a leader, the size of its class.
    size: I,
    /// At a leader, one more than the kind of the arcs inside its class, or zero if there are none.
    inner: I,
}

fn hash_of<I: Index>(end: usize, kind: I) -> u32 {
    scramble(mix_pair(1, end, kind.at())) as u32
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn apply<'w, I: Index>(graph: &Graph<'_, I>, kit: &mut Kit<'_, 'w>) -> Reduced<'w, I> {
    let (workspace, vertices) = (kit.workspace, graph.vertex_count());
    let classes = find_classes(graph, kit)?;
    let with_twins = classes.iter().map(|member| member.size.at()).filter(|&size| size > 1).sum();
    if !kit.thresholds.twins.is_met(with_twins, vertices) {
        return Ok(None);
    }
    let leads = |v: usize| if classes[v].leader.at() == v { I::default() } else { none() };
    let mut number = workspace.collected((0..vertices).map(leads))?;
    let kept = number_the_rest((workspace, kit.meter), &mut number)?;
    let reduced = induced((workspace, kit.meter), graph, (&kept, &number), |leader| {
        let color = kit.colors.describe(BLANK, graph, leader)?;
        let sized = kit.colors.extend(color, classes[leader].size.into())?;
        kit.colors.extend(sized, classes[leader].inner.into())
    })?;

    let (members, starts) = (workspace.zeros(vertices)?, workspace.with_room(kept.len() + 1)?);
    let mut blocks = Blocks { members, starts, runs: workspace.empty() };
    let mut start = 0;
    for leader in kept.iter().map(|leader| leader.at()) {
        let pieces = classes[leader].size.into();
        if pieces > 1 {
            blocks.runs.push(Run { start, len: 1, pieces })?;
        }
        blocks.starts.push(start)?;
        number[leader] = I::of(start as usize);
        start += pieces;
    }
    blocks.starts.push(start)?;
    for (vertex, member) in classes.iter().enumerate() {
        let next_place = &mut number[member.leader.at()];
        blocks.members[next_place.at()] = I::of(vertex);
        *next_place = I::of(next_place.at() + 1);
    }
    Ok(Some(Step::new(workspace, reduced, blocks)))
}

fn find_classes<'w, I: Index>(
    graph: &Graph<'_, I>,
    kit: &mut Kit<'_, 'w>,
) -> Result<Array<'w, Member<I>>, Halt> {
    let vertices = graph.vertex_count();
    let mut members = kit.workspace.collected((0..vertices).map(|vertex| {
        let color = scramble(mix_pair(2, 0, graph.color(vertex) as usize)) as u32;
        let hashes = graph.arcs_out(vertex).map(|(end, kind)| hash_of(end, kind));
        let hash = hashes.fold(color, u32::wrapping_add);
        Member { hash, leader: I::of(vertex), size: I::of(1), inner: I::default() }
    }))?;
    let join = |members: &mut [Member<I>], leader: usize, vertex: usize| {
        members[vertex].leader = I::of(leader);
        members[leader].size = I::of(members[leader].size.at() + 1);
    };
    let mut leaders = kit.workspace.filled((2 * vertices).next_power_of_two(), none::<I>())?;
    let (mask, unlimited) = (leaders.len() - 1, &mut { usize::MAX });
    for vertex in 0..vertices {
        kit.meter.spend(4 * graph.arcs(vertex).len() + 8)?;
        if members[vertex].leader.at() != vertex {
            continue;
        }
        // Twins that are not joined have the same sum.
        let hash = members[vertex].hash;
        let mut place = hash as usize & mask;
        while let Some(leader) = members.get(leaders[place].at()) {
            if leader.hash == hash && are_twins(graph, [leaders[place].at(), vertex], unlimited) {
                break;
            }
            place = (place + 1) & mask;
        }
        if leaders[place] != none() {
            join(&mut members, leaders[place].at(), vertex);
            continue;
        }
        leaders[place] = I::of(vertex);
        // Twins that are joined have the same sum without the arcs between them.
        for (other, kind) in graph.arcs_out(vertex).filter(|&(other, _)| other > vertex) {
            let without = members[other].hash.wrapping_sub(hash_of(vertex, kind));
            if without == hash.wrapping_sub(hash_of(other, kind))
                && are_twins(graph, [vertex, other], unlimited)
            {
                join(&mut members, vertex, other);
                members[vertex].inner = I::of(kind.at() + 1);
            }
        }
    }
    Ok(members)
}
