//! Rule: a node that leaves the first path's trace is not equivalent to the first path's node.
//!
//! An automorphism would carry each step of one refinement to the same step of the other. That holds
//! for a full refinement and for a replay of the splitters that did something, so either may refute.

use super::{Refutation, Ruling, Scope, reached};
use crate::Index;
use crate::search::proof::{Proof, Reference, Sibling};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;

/// Refines `sibling` and nothing under it. A replay skips the first path's idle splitters, and one of
/// those may be the first to show a difference, so this can be quicker than a dive.
pub(crate) fn refine_sibling<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    sibling: Sibling<'_, I>,
) -> Result<Ruling, Stop> {
    let (scope, sibling) = (sibling.proof().scope(), sibling.vertex());
    scout.count_node()?;
    let on_trace = Stride::FULL.advance_by(&mut scout.walker, reference, sibling);
    scout.walker.back_to(scope.depth);
    Ok(if on_trace? { Ruling::Undecided } else { departed(scope, sibling) })
}

/// The ruling on a sibling whose own refinement left the trace.
pub(super) fn departed(scope: &Scope, sibling: usize) -> Ruling {
    reached("leaves the trace");
    Refutation::ruling(scope, sibling, true)
}

/// Decides for each node of a walk between a replay and a full refinement.
///
/// Two other rules rest on the choice. The key of a path depends on where it is seen to leave the
/// trace, so collecting and probing must choose alike wherever a path under a matching node can
/// leave it. And a child that was once seen to leave at once must always be. Both hold, because a
/// replay is used only at the last level, where it always is, and at a cell that is one orbit, where
/// no child of a matching node leaves.
pub(super) struct Stride {
    /// Between the scope and this depth, each cell of the first path is one orbit.
    orbits_until: usize,
}

impl Stride {
    /// Replays at the last level only.
    pub(super) const FULL: Self = Self { orbits_until: 0 };

    /// Also replays the child of the node at `depth`, and on for as long as cells are orbits.
    pub(super) fn quick(depth: usize) -> Self {
        Self { orbits_until: depth + 1 }
    }

    /// Moves to the child `vertex`, and says whether it keeps to the trace.
    #[inline]
    pub(super) fn advance<I: Index>(
        &mut self,
        walker: &mut Walker<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
        vertex: usize,
    ) -> Result<bool, Stop> {
        let (partition, depth) = (&walker.partition, walker.depth);
        if depth == self.orbits_until
            && depth > proof.scope().depth
            && proof.orbit_size(depth) == partition.size_of(partition.cell_of(vertex))
        {
            self.orbits_until += 1;
        }
        self.advance_by(walker, reference, vertex)
    }

    #[inline]
    fn advance_by<I: Index>(
        &self,
        walker: &mut Walker<'_, '_, I>,
        reference: &Reference<'_, I>,
        vertex: usize,
    ) -> Result<bool, Stop> {
        if walker.depth < self.orbits_until || walker.depth + 1 == reference.depth() {
            reference.replay(walker, vertex)
        } else {
            reference.follow(walker, vertex)
        }
    }
}
