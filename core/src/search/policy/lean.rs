//! The policy for small firmware: a dive, then a search and a thinned bouquet in turns.
//!
//! It never lays a second path, so the linker drops planning, sampling and the paper's selectors.

use super::alarms::Keys;
use super::siblings::Siblings;
use crate::Index;
use crate::search::Tools;
use crate::search::proof::driver::{Policy, climb};
use crate::search::proof::{Climbed, Conclusion, GuardedProof, Reference, RootedSearch, WholeRoot};
use crate::search::rules::collect::{BouquetSpec, collect};
use crate::search::rules::dive::dive;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::{Fit, Ruling};
use crate::search::stop::Stop;
use crate::tuning::{FIRST_CUT_OFF, GROWTH, LEAST_PATIENCE, PLAN_DEPTH};

/// Proves the group of a search that has begun at its root.
pub(crate) fn prove_leanly<I: Index>(
    search: &mut RootedSearch<'_, '_, I>,
    root: WholeRoot,
) -> Result<Conclusion, Stop> {
    Ok(root.prove(climb_leanly(search)?).into())
}

/// Lays the first path from the root, and settles all its levels.
#[inline]
pub(crate) fn climb_leanly<I: Index>(
    search: &mut RootedSearch<'_, '_, I>,
) -> Result<Climbed, Stop> {
    search.reference.lay_default(&mut search.tools.scout)?;
    let mut policy =
        Lean { siblings: Siblings::default(), keys: Keys::new(FIRST_CUT_OFF, 0), patience: 0 };
    climb(search, &mut policy)
}

struct Lean<I> {
    siblings: Siblings<I>,
    keys: Keys,
    /// The work that this level's searches may take before it tries to collect a bouquet.
    patience: u64,
}

impl<I: Index> Policy<I> for Lean<I> {
    type Setback = Stop;

    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut GuardedProof<'_, '_, I>,
    ) -> Result<Ruling, Stop> {
        let Tools { scout, shelf, .. } = tools;
        if self.siblings.is_new_level(proof) {
            self.patience = LEAST_PATIENCE;
        }
        let (sibling, scope) = (self.siblings.next(&scout.walker, proof), proof.scope());
        let mut ruling = dive(scout, reference, sibling, 0)?;
        while matches!(ruling, Ruling::Undecided) {
            let has_bouquet = shelf.depth_for(scope) == Some(scope.depth + 1);
            let mut counsel = self.keys.for_probe();
            let (mut aid, work) = match shelf.finished(proof).filter(|_| has_bouquet) {
                Some(bouquet) => (Aid::Bouquet(bouquet, &mut counsel), u64::MAX),
                None => (Aid::None, self.patience),
            };
            match scout.within(work, |scout| seek(scout, reference, sibling, &mut aid)) {
                Ok(Ruling::Undecided) => self.keys.lengthen(reference.leaf().len(), scout.work()),
                Err(Stop::Deadline) => self.patience = self.patience.saturating_mul(GROWTH),
                decided => {
                    ruling = decided?;
                    break;
                }
            }
            let spec = BouquetSpec {
                skipped: 0,
                reach: PLAN_DEPTH,
                cut_off: self.keys.cut_off,
                fit: Fit::Thinned,
            };
            let mut counsel = self.keys.for_collecting(true);
            match scout.within(self.patience, |scout| {
                collect(scout, reference, proof, shelf, &spec, &mut counsel)
            }) {
                Err(Stop::Deadline) => {}
                done => done?,
            }
        }
        self.siblings.learn(&ruling);
        Ok(ruling)
    }
}
