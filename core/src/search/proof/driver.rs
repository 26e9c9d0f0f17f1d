//! The loop of Vsep-e: ask the policy, which runs a rule, and record the ruling.

use super::{Decision, Duel, GuardedProof, Reference, RootedSearch};
use crate::Index;
use crate::search::Tools;
use crate::search::rules::{Ruling, Scope};
use crate::search::stop::Stop;

/// Says that no sibling is open, so that the proof has the root's group.
#[must_use]
pub(crate) struct Climbed(pub(super) ());

impl Climbed {
    /// A root without open cells has only the identity.
    #[inline]
    pub(crate) fn of_discrete<I: Index>(reference: &Reference<'_, I>) -> Option<Self> {
        (reference.root().mark == reference.leaf().len()).then_some(Self(()))
    }
}

/// Chooses what to try. It gets its rulings from the rules, so no choice can make a proof wrong.
pub(crate) trait Policy<I: Index> {
    /// Why it gives up a climb.
    type Setback: From<Stop>;

    /// Tries something on an open sibling of the proof's scope. The walker is at the scope's node, and
    /// is to be there again afterwards.
    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut GuardedProof<'_, '_, I>,
    ) -> Result<Ruling, Self::Setback>;
}

/// Settles every level of the first path, which has just been laid. However it ends, the walker is
/// at the root and the orbits are those of all automorphisms found.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn climb<I: Index, P: Policy<I>>(
    search: &mut RootedSearch<'_, '_, I>,
    policy: &mut P,
) -> Result<Climbed, P::Setback> {
    let RootedSearch { tools, reference, proof, .. } = search;
    debug_assert_eq!(tools.scout.walker.depth, reference.depth());
    tools.scout.count_pass();
    proof.0.begin_climb(&tools.scout.walker, reference);
    tools.shelf.forget_finished();
    let mut result = Ok(Climbed(()));
    'climb: while proof.scope.depth > reference.root().depth {
        proof.0.begin_level(&mut tools.scout.walker, reference);
        while proof.0.is_level_open() {
            let taken = policy.attempt(tools, reference, proof).and_then(|ruling| {
                match ruling {
                    Ruling::Mapped(mapping) => proof.take(&mut tools.scout, mapping)?,
                    Ruling::Refuted(refutation) => proof.refute(&refutation),
                    Ruling::Undecided => {}
                }
                Ok(())
            });
            if let Err(setback) = taken {
                result = Err(setback);
                break 'climb;
            }
            debug_assert_eq!(tools.scout.walker.depth, proof.scope.depth);
        }
    }
    tools.scout.walker.back_to(reference.root().depth);
    proof.0.orbits.take_back();
    result
}

/// Vsep-is, after a climb: the children of the second graph's root are more
/// siblings of the first vertex. Unless one is mapped, the walker ends in the first graph again.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn compare<'a, I: Index, P: Policy<I>>(
    search: &mut RootedSearch<'a, '_, I>,
    duel: &Duel,
    policy: &mut P,
) -> Result<Decision<'a, I>, P::Setback> {
    let RootedSearch { tools, reference, proof, .. } = search;
    debug_assert_eq!(
        (proof.scope.depth, tools.scout.walker.depth),
        (0, 0),
        "the climb is not over"
    );
    proof.0.scope =
        Scope { floor: 0, across: true, serial: proof.scope.serial.wrapping_add(1), ..proof.scope };
    proof.0.orbits.begin_crossing_out();
    tools.scout.swap_graphs(true);
    let mut result = Ok(Decision::DIFFERENT);
    while result.is_ok() && proof.open_siblings() > 0 {
        match policy.attempt(tools, reference, proof) {
            Ok(Ruling::Mapped(mapping)) => match duel.by_mapping(&mut tools.scout, mapping) {
                Some(answer) => return Ok(answer),
                None => result = Err(Stop::TurnOver.into()),
            },
            Ok(Ruling::Refuted(refutation)) => proof.refute(&refutation),
            Ok(Ruling::Undecided) => {}
            Err(setback) => result = Err(setback),
        }
    }
    tools.scout.walker.back_to(0);
    tools.scout.swap_graphs(true);
    result
}
