//! The policy of the paper: every sibling gets PART1, or at the root PART2.

use super::effort::Setback;
use super::tactics::Tactics;
use crate::Index;
use crate::search::Tools;
use crate::search::proof::{GuardedProof, Reference};
use crate::search::rules::{Ruling, published};
use crate::search::stop::Stop;

#[inline(never)]
pub(super) fn attempt<I: Index>(
    Tactics { effort, siblings, .. }: &mut Tactics<I>,
    Tools { scout, shelf, .. }: &mut Tools<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &mut GuardedProof<'_, '_, I>,
) -> Result<Ruling, Setback> {
    // The paper's step S5 filters for hard graphs. Here that is an allowance of work for PART1.
    let (is_root, started) = (proof.scope().depth == reference.root().depth, scout.work());
    let work = if is_root { u64::MAX } else { effort.allowance().saturating_sub(effort.hard_work) };
    let result = scout.within(work, |scout| {
        published::decide(scout, reference, proof, shelf, |walker, proof| {
            siblings.next(walker, proof)
        })
    });
    effort.hard_work += scout.work() - started;
    let ruling =
        result.map_err(|stop| if stop == Stop::Deadline { Setback::Hard } else { stop.into() })?;
    siblings.learn(&ruling);
    if matches!(ruling, Ruling::Refuted(_)) && effort.count_refutation(reference.leaf().len()) {
        return Err(Setback::Hard);
    }
    Ok(ruling)
}
