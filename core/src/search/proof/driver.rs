//! The loop of Vsep-e: ask the policy, which runs a rule, and record the verdict.

use super::{Answer, Conclusion, Proof};
use crate::Index;
use crate::search::meter::Stop;
use crate::search::parts::{Search, Tools};
use crate::search::reference::Reference;
use crate::search::rules::{Ledger, Scope, Verdict};

/// Chooses what to try. It gets its verdicts from the rules, so no choice can make a proof wrong.
pub(crate) trait Policy<I: Index> {
    /// Why it gives up a climb.
    type Setback: From<Stop>;

    /// Tries something on an open sibling of the proof's scope. The walker is at the scope's node, and
    /// is to be there again afterwards.
    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut Proof<'_, '_, I>,
    ) -> Result<Verdict, Self::Setback>;
}

/// Settles every level of the first path, which has just been laid. However it ends, the walker is
/// at the root and the orbits are those of all automorphisms found.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn climb<I: Index, P: Policy<I>>(
    search: &mut Search<'_, '_, I>,
    policy: &mut P,
) -> Result<Conclusion, P::Setback> {
    let Search { tools, reference, proof, .. } = search;
    debug_assert_eq!(tools.scout.walker.depth, reference.depth());
    proof.begin_climb(&tools.scout.walker, reference);
    tools.shelf.forget_finished();
    let mut result = Ok(Conclusion::of_climb(reference.root()));
    'climb: while proof.scope.depth > reference.root().depth {
        proof.begin_level(&mut tools.scout.walker, reference);
        while proof.is_level_open() {
            match policy.attempt(tools, reference, proof) {
                Ok(Verdict::Mapped(mapping)) => proof.take(&mut tools.scout, mapping),
                Ok(Verdict::Refuted(refutation)) => proof.refute(&refutation),
                Ok(Verdict::Undecided) => {}
                Err(setback) => {
                    result = Err(setback);
                    break 'climb;
                }
            }
            debug_assert_eq!(tools.scout.walker.depth, proof.scope.depth);
        }
    }
    tools.scout.walker.back_to(reference.root().depth);
    proof.orbits.take_back();
    result
}

/// Vsep-is, after a climb that ended in `climbed`: the children of the second graph's root are more
/// siblings of the first vertex. Unless one is mapped, the walker ends in the first graph again.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn compare<I: Index, P: Policy<I>>(
    search: &mut Search<'_, '_, I>,
    climbed: &Conclusion,
    policy: &mut P,
) -> Result<Answer, P::Setback> {
    let Search { tools, reference, proof, .. } = search;
    debug_assert!(climbed.is_proof() && proof.scope.depth == 0);
    proof.scope =
        Scope { floor: 0, across: true, serial: proof.scope.serial.wrapping_add(1), ..proof.scope };
    proof.orbits.begin_crossing_out();
    tools.scout.swap_graphs(true);
    let mut result = Ok(Answer::of_all_paths(None));
    while result.is_ok() && proof.open_siblings() > 0 {
        match policy.attempt(tools, reference, proof) {
            Ok(Verdict::Mapped(mapping)) => return Ok(Answer::of_all_paths(Some(mapping))),
            Ok(Verdict::Refuted(refutation)) => proof.refute(&refutation),
            Ok(Verdict::Undecided) => {}
            Err(setback) => result = Err(setback),
        }
    }
    tools.scout.walker.back_to(0);
    tools.scout.swap_graphs(true);
    result
}
