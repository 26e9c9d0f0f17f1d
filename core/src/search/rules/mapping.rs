//! Rule: two nodes are equivalent if the permutation between them passes a check against the graph.
//!
//! Two nodes under a common ancestor pair up the singletons born since. Where those pairs form
//! chains, each is closed into a cycle, and every other vertex stays fixed. Once all the new cells
//! are singletons, that permutation is an automorphism exactly if the nodes are equivalent. So a path
//! can end there, and a generator costs only what it moves.
//!
//! To see why, let two descendants have split off the singletons F and F', with the same edges.
//! Refinement has ended, so each of them is adjacent to all or none of each remaining cell. The one
//! case that is not direct is the edge between the ends of two chains, of p and q vertices. Whether
//! the ith of one is adjacent to the jth of the other depends only on j - i, with periods p and q over
//! p + q - 1 values. By Fine and Wilf's theorem it also has the period gcd(p, q), so the ends are
//! adjacent as the starts are.

use super::{Mapping, Scope, reached};
use crate::Index;
use crate::search::proof::Reference;
use crate::search::scout::Scout;

/// Why two leaves with one key gave no mapping.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Likeness {
    /// Their whole traces differ, so a longer key could have told them apart.
    Unlike,
    Unknown,
}

/// Tries to map the first path's node at this depth to the current one, which has its cells.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn match_reference<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    scope: &Scope,
) -> Option<Mapping> {
    let (partition, leaf) = (&scout.walker.partition, reference.leaf());
    let new_cells = &partition.trail()[scope.floor..];
    let is_paired = |cell: &I| {
        let (start, size) = (cell.at(), partition.size_of(cell.at()));
        size == 1 || leaf[start..start + size].iter().all(|v| partition.cell_of[v.at()] == *cell)
    };
    scout.meter().count(new_cells.len());
    if !new_cells.iter().all(is_paired) {
        return None;
    }
    let mut scratch = scout.walker.refiner.scratch();
    for cell in new_cells.iter().map(|cell| cell.at()) {
        scratch.meter.pulse(1);
        if partition.size_of(cell) == 1 {
            scout.candidate.map(&mut scratch, leaf[cell], partition.order[cell]);
        }
    }
    check(scout, scope)
}

/// Two paths that share the walker's path down to `fork`.
#[derive(Clone, Copy)]
pub(super) struct Pair<'p, I> {
    pub(super) fork: usize,
    /// The vertices of the earlier path from there on. In an isomorphism test it is in the first graph.
    pub(super) earlier: &'p [I],
    /// The depth at which the other ends, whose vertices are in the walker's path.
    pub(super) depth: usize,
    /// Whether the node at the fork keeps to the trace, so that replays can save time.
    pub(super) on_trace: bool,
}

/// Walks both paths again, takes each on at random to its end, and tries to map the earlier to the
/// other. The walker is left at their fork, with its path intact.
pub(super) fn match_pair<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    scope: &Scope,
    pair: &Pair<'_, I>,
) -> Result<Mapping, Likeness> {
    scout.walker.back_to(pair.fork);
    let mark = scout.walker.partition.cells();
    let floor = if scope.floor == 0 { 0 } else { mark };

    scout.swap_graphs(scope.across);
    let earlier_trace = regenerate(scout, reference, floor, pair, true);
    let partition = &scout.walker.partition;
    let cells = partition.cells();
    for (source, cell) in scout.scratch.iter_mut().zip(&partition.trail()[floor..]) {
        *source = partition.order[cell.at()];
    }
    scout.walker.undo_to(mark);
    scout.swap_graphs(scope.across);

    let trace = regenerate(scout, reference, floor, pair, false);
    let partition = &scout.walker.partition;
    let mut mapping = None;
    if partition.cells() == cells {
        let mut scratch = scout.walker.refiner.scratch();
        for (&source, cell) in scout.scratch.iter().zip(&partition.trail()[floor..]) {
            scout.candidate.map(&mut scratch, source, partition.order[cell.at()]);
        }
        mapping = check(scout, scope);
    }
    scout.walker.undo_to(mark);
    mapping.ok_or(if trace == earlier_trace { Likeness::Unknown } else { Likeness::Unlike })
}

/// Fixes the vertices of one path of the pair, then random ones until the cells born since `floor`
/// are singletons. Returns the trace of the path's own last vertex.
fn regenerate<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    floor: usize,
    pair: &Pair<'_, I>,
    is_earlier: bool,
) -> u64 {
    let walker = &mut scout.walker;
    let (mark, mut on_trace) = (walker.partition.cells(), pair.on_trace);
    let length = if is_earlier { pair.earlier.len() } else { pair.depth - pair.fork };
    for index in 0..length {
        let vertex =
            if is_earlier { pair.earlier[index] } else { walker.path[pair.fork + index] }.at();
        // A random walk may have fixed a vertex that a longer refinement fixes by itself.
        if walker.partition.size_of(walker.partition.cell_of(vertex)) > 1 {
            walker.fix(vertex);
            on_trace = on_trace && index + 1 < length && reference.retrace_steps(walker);
            if !on_trace {
                walker.refine();
            }
        }
    }
    let trace = walker.refiner.trace;
    if walker.newest_open(floor).is_some() {
        walker.refine_again_from(mark);
    }
    while let Some(cell) = scout.walker.select_since(floor) {
        let vertex = scout.random_member(cell);
        scout.walker.fix(vertex);
        scout.walker.refine();
    }
    trace
}

/// Checks the candidate, and clears it if it fails.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn check<I: Index>(scout: &mut Scout<'_, '_, I>, scope: &Scope) -> Option<Mapping> {
    let graph = &scout.walker.graph;
    let mut scratch = scout.walker.refiner.scratch();
    let holds = match scout.other.as_ref().filter(|_| scope.across) {
        Some(first) => scout.candidate.carries(&first.graph, graph, &mut scratch),
        None => {
            if scope.floor != 0 {
                scout.candidate.close_chains(&mut scratch);
            }
            scout.candidate.preserves(graph, &mut scratch)
        }
    };
    if !holds {
        reached("a mapping fails its check");
        scout.candidate.clear(&scratch);
    }
    holds.then_some(Mapping(()))
}

/// Checks the permutation that takes each of `sources` to the one of `targets` in the same place.
/// Both list the same vertices, once each.
pub(super) fn match_lists<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    scope: &Scope,
    sources: impl Iterator<Item = I>,
    targets: &[I],
) -> Option<Mapping> {
    let mut scratch = scout.walker.refiner.scratch();
    for (source, &target) in sources.zip(targets) {
        scout.candidate.map(&mut scratch, source, target);
    }
    check(scout, &Scope { floor: 0, ..*scope })
}

/// Checks again a mapping that another thread found. The walker is at the scope's node.
#[cfg(feature = "std")]
pub(crate) fn match_images<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    proof: &crate::search::proof::Proof<'_, '_, I>,
    images: &[I],
) -> Option<Mapping> {
    let (scope, fixed) = (proof.scope(), &scout.walker.path[..proof.scope().depth]);
    let fixes_node = fixed.iter().all(|vertex| images[vertex.at()] == *vertex);
    fixes_node.then(|| match_lists(scout, scope, (0..).map(I::of), images))?
}
