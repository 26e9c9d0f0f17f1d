//! Rule: a sibling is refuted when no path under it ends in a match for the first leaf.
//!
//! An automorphism that took the first path's vertex to the sibling would take the first path to one
//! of those paths. The walk is depth-first. It leaves out only nodes that another rule shows to be
//! unlike the first path's: [`trace`], [`one_child`], [`backjump`], [`stocked`], [`probe`] and [`small_cells`](super::small_cells).

use super::keys::{Advice, End};
use super::mapping::match_reference;
use super::probe::{self, Finding};
use super::trace::{self, Stride};
use super::{
    Finished, Refutation, Ruling, Scope, SolvedNode, backjump, one_child, reached, stocked,
};
use crate::Index;
use crate::search::proof::{Proof, Reference, Sibling};
use crate::search::scout::Scout;
use crate::search::stop::Stop;

/// What a walk may use besides the first path.
pub(crate) enum Aid<'s, 'a, I: Index> {
    None,
    Bouquet(Finished<'s, 'a, I>, &'s mut dyn Advice),
    /// [`small_cells`](super::small_cells) at the solved node's depth. It comes as a pointer, so that
    /// firmware that never asks for it does not link it.
    SmallCells(CompareByAlgebra<I>),
}

type CompareByAlgebra<I> =
    fn(&mut Scout<'_, '_, I>, &Reference<'_, I>, &Scope, &SolvedNode) -> Result<Finding, Stop>;

/// Decides `sibling`, and returns to the scope's node. It is undecided only if the aid gives up.
pub(crate) fn seek<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    sibling: Sibling<'_, I>,
    aid: &mut Aid<'_, '_, I>,
) -> Result<Ruling, Stop> {
    let ruling = walk(scout, reference, sibling, aid);
    scout.walker.back_to(sibling.proof().scope().depth);
    ruling
}

fn walk<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    sibling: Sibling<'_, I>,
    aid: &mut Aid<'_, '_, I>,
) -> Result<Ruling, Stop> {
    let (proof, sibling) = (sibling.proof(), sibling.vertex());
    let (scope, mut vertex) = (proof.scope(), sibling);
    let mut stride =
        if matches!(aid, Aid::Bouquet(..)) { Stride::quick(scope.depth) } else { Stride::FULL };
    loop {
        scout.count_node()?;
        let (parent, parent_mark) = (scout.walker.depth, scout.walker.partition.cells());
        let on_trace = stride.advance(&mut scout.walker, reference, proof, vertex)?;
        if !on_trace && parent == scope.depth {
            return Ok(trace::departed(scope, sibling));
        }
        let solved = proof.solved_node().filter(|node| on_trace && node.depth == parent + 1);
        let finding = if let (Some(node), Aid::SmallCells(compare)) = (solved, &*aid) {
            compare(scout, reference, scope, node)?
        } else if on_trace && scout.walker.newest_open(scope.floor).is_some() {
            vertex = reference.likely_child(&scout.walker);
            scout.by_depth[parent + 1] = I::of(vertex);
            continue;
        } else if on_trace && let Some(mapping) = match_reference(scout, reference, scope) {
            Finding::Mapped(mapping)
        } else if let Aid::Bouquet(bouquet, advice) = aid {
            probe::look_up(scout, reference, scope, bouquet, *advice, End { on_trace, parent_mark })
        } else {
            Finding::Fails(parent + 1)
        };
        let failed = match finding {
            Finding::Mapped(mapping) => return Ok(Ruling::Mapped(mapping)),
            Finding::GiveUp => return Ok(Ruling::Undecided),
            Finding::Fails(depth) => depth,
        };
        match next_branch(scout, reference, proof, failed, on_trace || failed <= parent) {
            Some(child) => vertex = child,
            None => {
                reached("no path matches");
                return Ok(Refutation::ruling(scope, sibling, false));
            }
        }
    }
}

/// After the node at depth `failed`, moves back to a node that has a child left to try, and returns
/// that child. `on_trace` says whether the failed node kept to the trace in its own refinement.
fn next_branch<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
    mut failed: usize,
    mut on_trace: bool,
) -> Option<usize> {
    while failed > proof.scope().depth + 1 {
        let (walker, depth) = (&mut scout.walker, failed - 1);
        walker.back_to(depth);
        let (first, previous) = (scout.by_depth[depth].at(), walker.path[depth].at());
        let cell = walker.partition.cell_of(previous);
        if !one_child::decides(proof, depth, walker.partition.size_of(cell), on_trace) {
            // After the first child, the others come by number.
            let from = if previous == first { 0 } else { previous + 1 };
            let place = (&*walker, &mut scout.stabilizers, &mut scout.random);
            let is_first_graph = proof.stock().is_some() && !proof.scope().across;
            let group =
                is_first_graph.then(|| stocked::stabilizer(place, reference, proof)).flatten();
            let is_wanted = |child| child != first && !stocked::is_copy(group, child, first);
            if let Some(child) = walker.next_member(cell, from, &is_wanted) {
                return Some(child);
            }
        }
        (failed, on_trace) = (backjump::highest_failed(scout, reference, proof.scope()), true);
    }
    None
}
