//! Rule: a node whose open cells are small is solved by [`algebra`], without a search under it.
//!
//! The algebra gives the node's whole group, and a leaf that is canonical for the node. So all levels
//! from such a node of the first path down are settled at once. Another node at its depth is
//! equivalent to it exactly if one canonical leaf maps to the other. Each generator and each mapping
//! is still checked against the graph.

use super::mapping::{check, match_lists};
use super::probe::Finding;
use super::{Factor, Scope, SolvedNode, reached};
use crate::Index;
use crate::algebra::{self, Declined, Solution, Survey};
use crate::search::proof::{GuardedProof, Reference};
use crate::search::scout::Scout;
use crate::search::stop::Stop;

/// Whether the algebra applies to the current node, or else which cell is in the way.
pub(crate) fn survey<I: Index>(scout: &mut Scout<'_, '_, I>) -> Survey {
    let walker = &mut scout.walker;
    algebra::survey(&walker.graph, &walker.partition, &mut walker.refiner.scratch())
}

/// Settles the levels from the first path's node at `depth` down, and says whether it could. If not,
/// the climb is over. The node may not be below the scope's.
pub(crate) fn settle<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    (reference, proof): (&Reference<'_, I>, &mut GuardedProof<'_, '_, I>),
    depth: usize,
) -> Result<bool, Stop> {
    if depth < reference.root().depth || depth > proof.scope().depth {
        return Ok(false);
    }
    scout.walker.back_to(depth);
    let Some(solution) = solve(scout)? else { return Ok(false) };
    reached("small cells are settled");
    proof.take_solved_node(SolvedNode { depth, hash: solution.hash() });
    for symmetry in solution.generators() {
        let mut scratch = scout.walker.refiner.scratch();
        symmetry.for_each_move(&mut |from, to| {
            scratch.meter.count(4);
            scout.candidate.map(&mut scratch, I::of(from), I::of(to))
        });
        let Some(mapping) = check(scout, &Scope::default()) else {
            debug_assert!(false, "the algebra gave a permutation that is no automorphism");
            return Ok(false);
        };
        proof.take_factor(scout, mapping, Factor(symmetry.factor()))?;
    }
    Ok(true)
}

/// Compares the current node, which keeps to the trace, with the solved node at the same depth.
pub(crate) fn compare<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    scope: &Scope,
    node: &SolvedNode,
) -> Result<Finding, Stop> {
    if !matches!(survey(scout), Survey::Applies(_)) {
        return Ok(Finding::Fails(node.depth));
    }
    let Some(ours) = solve(scout)? else { return Ok(Finding::GiveUp) };
    if ours.hash() != node.hash {
        reached("small cells differ");
        return Ok(Finding::Fails(node.depth));
    }
    // The first path's leaf is not kept, so it is worked out again. Should the two not match, the
    // walk has lost its place, but only a collision of 64-bit hashes leads there.
    scout.scratch[..ours.leaf().len()].copy_from_slice(ours.leaf());
    drop(ours);
    scout.walker.back_to(scope.depth);
    scout.swap_graphs(scope.across);
    while scout.walker.depth < node.depth {
        let child = reference.likely_child(&scout.walker);
        reference.retrace(&mut scout.walker, child);
    }
    let first = solve(scout);
    scout.walker.back_to(scope.depth);
    scout.swap_graphs(scope.across);
    let Some(first) = first? else { return Ok(Finding::GiveUp) };
    let targets = core::mem::take(&mut scout.scratch);
    let mapping = match_lists(scout, scope, first.leaf().iter().copied(), targets);
    scout.scratch = targets;
    reached("small cells match");
    Ok(mapping.map_or(Finding::GiveUp, Finding::Mapped))
}

fn solve<'g, I: Index>(scout: &mut Scout<'_, 'g, I>) -> Result<Option<Solution<'g, I>>, Stop> {
    let Survey::Applies(dimensions) = survey(scout) else { return Ok(None) };
    let (workspace, meter, walker) = (scout.workspace(), scout.meter(), &mut scout.walker);
    let (mut work, mut outcome) = (walker.refiner.work, Ok(()));
    // The searches of small graphs count only on the meter.
    let lead = meter.work().wrapping_sub(work);
    let mut spend = |more: u64| {
        meter.count(more as usize);
        work = meter.work().wrapping_sub(lead);
        outcome = scout.deadlines.check(meter, work);
        outcome.map_err(|_| Declined::Stopped)
    };
    let (node, scratch) = ((&walker.graph, &walker.partition), &mut walker.refiner.scratch());
    let solution = algebra::solve(node, scratch, &dimensions, workspace, &mut spend);
    walker.refiner.work = work;
    outcome.and(meter.check().map_err(Stop::from)).map(|()| solution.ok())
}
