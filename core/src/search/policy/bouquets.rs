//! When the default policy collects a bouquet, whose it is, and how long that may take.

use super::alarms::Keys;
use super::effort::{Effort, Setback};
use super::estimate::{Estimate, Meeting};
use crate::search::Tools;
use crate::search::proof::{Proof, Reference};
use crate::search::rules::Fit;
use crate::search::rules::collect::{BouquetSpec, collect};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::*;
use crate::{Index, Limit};

pub(super) struct Bouquets {
    pub(super) keys: Keys,
    /// Whether a full store may be thinned, and how the next bouquet is to fit.
    pub(super) may_thin: bool,
    fit: Fit,
    /// What the stored leaves cost to collect.
    pub(super) work: u64,
    /// Where this level's bouquet starts, and the most levels that its next may skip.
    pub(super) meeting: Meeting,
    pub(super) most_skipped: usize,
}

impl Bouquets {
    pub(super) const fn new(may_thin: bool) -> Self {
        Self {
            keys: Keys::new(FIRST_CUT_OFF, 0),
            may_thin,
            fit: Fit::Whole,
            work: 0,
            meeting: Meeting::AT_THE_VERTEX,
            most_skipped: PLAN_DEPTH,
        }
    }

    /// A new path may have a smaller bouquet.
    pub(super) fn begin_climb(&mut self) {
        (self.fit, self.work) = (Fit::Whole, 0);
    }

    pub(super) fn begin_level(&mut self) {
        (self.meeting, self.most_skipped) = (Meeting::AT_THE_VERTEX, PLAN_DEPTH);
    }

    /// Tries to collect a bouquet for the level, in about `patience` or what its size suggests. Says
    /// whether there is one to probe.
    pub(super) fn build<I: Index>(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
        effort: &mut Effort,
        patience: u64,
    ) -> Result<bool, Setback> {
        let scope = proof.scope();
        self.meeting = self.meeting_point(tools, reference, proof, effort);
        let stored = tools.shelf.depth_for(scope);
        if self.meeting.skipped > 0 && stored == Some(scope.depth + 1 + self.meeting.skipped) {
            return Ok(true);
        }
        let leaves = leaves_below(&mut tools.scout, reference, proof, self.meeting.skipped);
        if !scope.across
            && effort.is_plan_stale(proof.orbits().count(), leaves.unwrap_or(0), tools.scout.work())
        {
            return Err(Setback::Hard);
        }
        let (work, is_hard) = self.work_to_collect(reference, proof, effort, leaves, patience)?;
        let started = tools.scout.work();
        if stored.is_none() {
            self.keys.forget(started);
            self.work = 0;
        } else if effort.is_compact
            && leaves.unwrap_or(0) / GROWTH > tools.scout.meter().stats.borrow().bouquet
        {
            // A few leaves that were hard to tell apart should not make many more dear.
            self.keys.cut_off = self.keys.cut_off.min(MOST_INHERITED_CUT_OFF);
        }
        let result = self.collect(tools, reference, proof, (leaves, work));
        effort.hard_work += tools.scout.work() - started;
        self.work += tools.scout.work() - started;
        match result {
            Err(Stop::Deadline) if is_hard => Err(Setback::Hard),
            Err(Stop::Deadline) => Ok(false),
            Err(stop) => Err(stop.into()),
            Ok(()) if tools.shelf.depth_for(scope).is_some() => Ok(true),
            // A deep bouquet whose paths end early cannot serve this level.
            Ok(()) => {
                self.most_skipped = 0;
                Ok(false)
            }
        }
    }

    /// Collects, and each time the leaves do not fit, starts again with less for each. All tries
    /// together may take `work`.
    #[cfg_attr(target_os = "none", inline(never))]
    fn collect<I: Index>(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
        (leaves, work): (Option<u64>, u64),
    ) -> Result<(), Stop> {
        let top = proof.scope().depth + 1 + self.meeting.skipped;
        let expects_repeats = (top..reference.depth()).any(|depth| proof.orbit_size(depth) > 1);
        tools.scout.within(work, |scout| {
            loop {
                let reach = PLAN_DEPTH - self.meeting.skipped;
                let spec = BouquetSpec {
                    skipped: self.meeting.skipped,
                    reach,
                    cut_off: self.keys.cut_off,
                    fit: self.fit,
                };
                #[cfg(feature = "std")]
                let shared = super::shares::collect(
                    (scout, &mut tools.shelf, &mut tools.team),
                    reference,
                    proof,
                    &spec,
                    (self.keys, expects_repeats),
                    leaves,
                );
                #[cfg(not(feature = "std"))]
                let shared = leaves.and(None);
                let result = shared.unwrap_or_else(|| {
                    let mut counsel = self.keys.for_collecting(expects_repeats);
                    collect(scout, reference, proof, &mut tools.shelf, &spec, &mut counsel)
                });
                if result != Err(Stop::Limit(Limit::StoreFull)) || !self.may_thin {
                    return result;
                }
                self.fit = match self.fit {
                    Fit::Filtered(shift) => Fit::Filtered(shift + FILTER_SHIFT),
                    _ => Fit::Filtered(0),
                };
            }
        })
    }

    /// Only after sampling do the known orbits say how many siblings there are to refute.
    #[cfg_attr(target_os = "none", inline(never))]
    fn meeting_point<I: Index>(
        &self,
        tools: &Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
        effort: &Effort,
    ) -> Meeting {
        if !effort.is_over || !effort.is_compact {
            return Meeting::AT_THE_VERTEX;
        }
        let scope = proof.scope();
        let mut estimate =
            Estimate::<I>::new(siblings_to_decide(&tools.scout, proof), tools.shelf.filter_bits());
        for (level, depth) in reference.levels_from(scope.mark).zip(scope.depth..).skip(1) {
            estimate.add_level(level.size, proof.orbit_size(depth));
        }
        let stored = tools.shelf.depth_for(scope).map(|depth| depth - scope.depth - 1);
        estimate.meeting_point(stored, self.most_skipped)
    }

    /// The work that a bouquet of about `leaves` may take, and whether needing more makes the graph hard.
    #[cfg_attr(target_os = "none", inline(never))]
    fn work_to_collect<I: Index>(
        &self,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
        effort: &Effort,
        leaves: Option<u64>,
        patience: u64,
    ) -> Result<(u64, bool), Setback> {
        let top = proof.scope().depth + 1 + self.meeting.skipped;
        let expected = leaves.unwrap_or(0).saturating_mul(effort.path_work);
        let work = expected.saturating_mul(PATHS_PER_ESTIMATED_LEAF).max(patience);
        let is_small = (top..reference.depth()).all(|depth| proof.orbit_size(depth) <= SMALL_ORBIT);
        let cheap_leaves =
            if is_small { CHEAP_LEAVES_PER_VERTEX * reference.leaf().len() } else { 0 };
        let left = effort.work_left(leaves, top - reference.root().depth, cheap_leaves)?;
        // A tree that is far larger than its estimate has hard parts off the first path.
        let is_hard = left <= work || (leaves.is_some() && left != u64::MAX && effort.is_compact);
        Ok((work.min(left), is_hard))
    }
}

/// The known orbits in the scope's cell that will need a search.
pub(super) fn siblings_to_decide<I: Index>(
    scout: &Scout<'_, '_, I>,
    proof: &Proof<'_, '_, I>,
) -> usize {
    let (scope, orbits) = (proof.scope(), proof.orbits());
    if scope.across {
        return proof.open_siblings();
    }
    let (mut fellows, mut others) = (0, 0);
    for sibling in scout.walker.partition.members(scope.cell).iter().map(|sibling| sibling.at()) {
        if orbits.find(sibling) == sibling && proof.is_open(sibling) {
            *(if orbits.were_together(sibling, scope.vertex) {
                &mut fellows
            } else {
                &mut others
            }) += 1;
        }
    }
    others + fellows.min(MATCHES_TO_JOIN)
}

/// An estimate of the inequivalent leaves under the first path's node `skipped` levels below the
/// scope's vertex, if its tree is shallow.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn leaves_below<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
    skipped: usize,
) -> Option<u64> {
    let scope = proof.scope();
    scout.swap_graphs(scope.across);
    let (walker, mut floor) = (&mut scout.walker, scope.floor);
    let (mut leaves, mut branching) = (1u64, 0);
    while walker.depth <= scope.depth + skipped
        || (branching <= SHALLOW_LEVELS && walker.newest_open(floor).is_some())
    {
        if walker.depth > scope.depth + skipped {
            let (size, orbit) = (
                walker.partition.size_of(reference.target(walker)),
                proof.orbit_size(walker.depth),
            );
            leaves = leaves.saturating_mul(size.div_ceil(orbit) as u64);
            branching += usize::from(orbit < size);
        } else if walker.depth > scope.depth {
            floor = walker.partition.cells();
        }
        reference.retrace(walker, reference.likely_child(walker));
    }
    walker.back_to(scope.depth);
    scout.swap_graphs(scope.across);
    (branching <= SHALLOW_LEVELS).then_some(leaves)
}
