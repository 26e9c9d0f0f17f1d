//! Paths of vertices of degree 2 become arcs with kinds.
//!
//! The rule takes each maximal such path whose two ends are different vertices. An automorphism
//! permutes those paths and the vertices that remain. A path's *shape* is the sequence of its
//! colors and kinds, and the kind of a new arc is the sorted list of the shapes of all the paths
//! between its ends, a direct edge included. An automorphism that fixes both ends can only permute
//! paths of one shape, and those are the runs.

use super::kept::{kind_of, number_the_rest};
use super::{Kit, MOST_KINDS_FOR_A_FORM, Reduced, sample};
use crate::draft::Draft;
use crate::graph::none;
use crate::halt::Halt;
use crate::heapsort::heapsort_by_key;
use crate::reduce::palette::BLANK;
use crate::reduce::step::{Blocks, Run, Step};
use crate::reduce::thresholds::Thresholds;
use crate::tuning::SHORT_PATH;
use crate::workspace::Array;
use crate::{Graph, Index, Task};

/// A path or an edge, as it reaches a vertex that remains.
#[derive(Clone, Copy, Default)]
struct Arrival<I> {
    /// The new number of its other end.
    origin: I,
    /// The vertex before the one that it reaches.
    last: I,
    shape: u32,
}

/// Whether most sampled vertices of degree 2 are near the ends of their paths.
pub(super) fn look_short<I: Index>(graph: &Graph<'_, I>, thresholds: &Thresholds) -> bool {
    let (mut short, mut all) = (0, 0);
    for start in
        sample(graph.vertex_count(), thresholds).filter(|&v| graph.degree_without_loop(v) == 2)
    {
        let step = |&(previous, vertex): &_| Some((vertex, onward(graph, previous, vertex).0));
        let first = graph.arcs_out(start).next().map(|(next, _)| (start, next));
        let mut walk = core::iter::successors(first, step).take(SHORT_PATH);
        short += usize::from(walk.any(|(_, vertex)| graph.degree_without_loop(vertex) != 2));
        all += 1;
    }
    2 * short >= all
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn apply<'w, I: Index>(graph: &Graph<'_, I>, kit: &mut Kit<'_, 'w>) -> Reduced<'w, I> {
    let (workspace, vertices) = (kit.workspace, graph.vertex_count());
    let mut number = mark_paths(graph, kit)?;
    let kept = number_the_rest((workspace, kit.meter), &mut number)?;
    let removed = vertices - kept.len();
    if !kit.thresholds.has_enough_paths(removed, graph) {
        return Ok(None);
    }
    let mut arrivals = follow_paths(graph, (&kept, &number), kit)?;
    kit.colors.settle(arrivals.iter_mut().map(|arrival| &mut arrival.shape), kit.meter)?;
    let mut reduced = Draft::new(workspace, (kept.len(), arrivals.len()), true)?;
    let mut kinds = workspace.with_room(arrivals.len())?;
    let mut paths = Blocks {
        members: workspace.with_room(2 * removed)?,
        starts: workspace.with_room(arrivals.len() + 1)?,
        runs: workspace.empty(),
    };
    paths.starts.push(0)?;
    let mut rest = &mut *arrivals;
    for vertex in kept.iter().map(|vertex| vertex.at()) {
        let own = rest.split_off_mut(..graph.degree_without_loop(vertex)).unwrap_or_default();
        kit.meter.spend(8 * own.len())?;
        for parallel in own.chunk_by_mut(|a, b| a.origin == b.origin) {
            heapsort_by_key(parallel, |arrival| arrival.shape);
            let mut shapes = BLANK;
            for alike in parallel.chunk_by(|a, b| a.shape == b.shape) {
                for arrival in alike {
                    shapes = kit.kinds.extend(shapes, arrival.shape)?;
                }
                list_paths(graph, (vertex, alike), &number, &mut paths)?;
            }
            reduced.neighbors.push(parallel[0].origin)?;
            kinds.push(shapes)?;
            paths.starts.push(paths.members.len() as u32)?;
        }
        reduced.end_vertex(kit.colors.describe(BLANK, graph, vertex)?)?;
    }
    drop(arrivals);
    kit.kinds.settle(kinds.iter_mut(), kit.meter)?;
    if kit.task == Task::Canonical && kinds.iter().any(|&kind| kind > MOST_KINDS_FOR_A_FORM) {
        return Ok(None);
    }
    for &kind in kinds.iter() {
        reduced.add_kind(kind_of(kind as usize - 1)?)?;
    }
    Ok(Some(Step {
        arcs: Some(paths),
        ..Step::new(workspace, reduced, Blocks::one_each(workspace, kept))
    }))
}

/// The arc that leads on from `inner`, a vertex of degree 2 that was reached from `previous`.
#[inline(always)]
fn onward<I: Index>(graph: &Graph<'_, I>, previous: usize, inner: usize) -> (usize, I) {
    if let (&[first, second], false) = (graph.adjacent(inner), graph.has_kinds()) {
        return (first.at() ^ second.at() ^ previous, I::default());
    }
    graph.arcs_out(inner).find(|&(end, _)| end != previous).unwrap_or((previous, I::default()))
}

/// Gives `none` for each vertex inside a path. A cycle has no two ends, and stays.
fn mark_paths<'w, I: Index>(
    graph: &Graph<'_, I>,
    kit: &mut Kit<'_, 'w>,
) -> Result<Array<'w, I>, Halt> {
    let (unseen, on_a_cycle) = (I::of(0), I::of(1));
    let mut marks = kit.workspace.filled(graph.vertex_count(), unseen)?;
    for start in (0..graph.vertex_count()).filter(|&vertex| graph.degree_without_loop(vertex) == 2)
    {
        if marks[start] != unseen {
            continue;
        }
        let mut mark_and_compare_ends = |mark: I| {
            marks[start] = mark;
            let mut ends = graph.arcs_out(start).map(|(mut vertex, _)| {
                let mut previous = start;
                while vertex != start && graph.degree_without_loop(vertex) == 2 {
                    marks[vertex] = mark;
                    (previous, vertex) = (vertex, onward(graph, previous, vertex).0);
                }
                vertex
            });
            ends.next() == ends.next()
        };
        if mark_and_compare_ends(none()) {
            mark_and_compare_ends(on_a_cycle);
        }
    }
    Ok(marks)
}

/// Lists what reaches each vertex of `kept`. Leaving them in turn sorts each list by origin.
fn follow_paths<'w, I: Index>(
    graph: &Graph<'_, I>,
    (kept, number): (&[I], &[I]),
    kit: &mut Kit<'_, 'w>,
) -> Result<Array<'w, Arrival<I>>, Halt> {
    let mut total = 0;
    let mut next_place = kit.workspace.collected(kept.iter().map(|vertex| {
        let start = total as u32;
        total += graph.degree_without_loop(vertex.at());
        start
    }))?;
    let mut arrivals = kit.workspace.zeros(total)?;
    for (origin, start) in kept.iter().map(|start| start.at()).enumerate() {
        kit.meter.spend(8 * graph.arcs(start).len())?;
        for (mut vertex, kind) in graph.arcs_out(start) {
            let (mut last, mut shape) = (start, kit.colors.add_kind(BLANK, graph, kind)?);
            while number[vertex] == none() {
                kit.meter.spend(8)?;
                let (next, kind) = onward(graph, last, vertex);
                shape = kit.colors.describe(shape, graph, vertex)?;
                shape = kit.colors.add_kind(shape, graph, kind)?;
                (last, vertex) = (vertex, next);
            }
            let place = &mut next_place[number[vertex].at()];
            arrivals[*place as usize] = Arrival { origin: I::of(origin), last: I::of(last), shape };
            *place += 1;
        }
    }
    Ok(arrivals)
}

/// Appends the inner vertices of some paths of one shape and one origin, as seen from `end`.
#[inline(always)]
fn list_paths<I: Index>(
    graph: &Graph<'_, I>,
    (end, alike): (usize, &[Arrival<I>]),
    number: &[I],
    paths: &mut Blocks<'_, I>,
) -> Result<(), Halt> {
    let start = paths.members.len() as u32;
    for arrival in alike {
        let (mut previous, mut vertex) = (end, arrival.last.at());
        while number[vertex] == none() {
            paths.members.push(I::of(vertex))?;
            (previous, vertex) = (vertex, onward(graph, previous, vertex).0);
        }
    }
    // The same paths are listed from their other end too, and make one run.
    if alike.len() > 1 && number[end] < alike[0].origin {
        let pieces = alike.len() as u32;
        let len = (paths.members.len() as u32 - start) / pieces;
        paths.runs.push(Run { start, len, pieces })?;
    }
    Ok(())
}
