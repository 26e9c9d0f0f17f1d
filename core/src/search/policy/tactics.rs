//! The default policy for a climb: each sibling gets the cheapest rule that will do.
//!
//! That is a dive, and then a search and a bouquet in turns. Each turn allows more work than the last,
//! so the total stays within a constant of the better way.

use super::bouquets::{Bouquets, leaves_below};
use super::effort::{Effort, Setback};
use super::estimate::Meeting;
use super::shortcuts::Shortcuts;
use super::siblings::Siblings;
use crate::Index;
use crate::extra::Extra;
use crate::search::Tools;
use crate::search::proof::driver::Policy;
use crate::search::proof::{GuardedProof, Proof, Reference, Sibling};
use crate::search::rules::dive::dive;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::trace::refine_sibling;
use crate::search::rules::{Ruling, stocked};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::*;

pub(super) struct Tactics<I> {
    pub(super) effort: Effort,
    pub(super) bouquets: Bouquets,
    pub(super) siblings: Siblings<I>,
    pub(super) shortcuts: Extra<Shortcuts>,
    level: Level,
    /// Whether the last sibling that needed a search was refuted.
    expects_refutation: bool,
}

/// The work on one level.
#[derive(Default)]
struct Level {
    has_bouquet: bool,
    /// Work spent on searches and probes, and how much is allowed before collecting a bouquet.
    spent: u64,
    patience: u64,
    /// The work after which a probe, or a sibling with no bouquet to probe, is given up.
    probe_limit: u64,
    /// Siblings that were refuted at once, and what they cost.
    quick_refutations: u64,
    quick_work: u64,
    /// What the last probe that refuted a sibling cost.
    probe_work: u64,
}

impl Level {
    /// Whether refuting the `open` siblings at the rate so far would take well over the `work_so_far`.
    fn will_outlast(&self, open: usize, work_so_far: u64) -> bool {
        self.quick_work.saturating_mul(open as u64)
            > work_so_far.saturating_mul(self.quick_refutations * GAIN_OF_DISTANCES)
    }

    /// A sibling that leaves the trace far sooner than most has a rare start. With it on the first
    /// path, the `open` others would leave as soon, which can be worth starting again for.
    #[cfg_attr(target_os = "none", inline(never))]
    fn is_rare_start(&mut self, work: u64, open: usize, work_so_far: u64) -> bool {
        let restart_work = work_so_far - self.quick_work;
        self.quick_refutations += 1;
        self.quick_work += work;
        let is_rare = work.saturating_mul(RARE_START * self.quick_refutations) < self.quick_work;
        let gain = self.quick_work.saturating_mul(open as u64) / GAIN_OF_A_RARE_START;
        is_rare && gain > restart_work.saturating_mul(self.quick_refutations)
    }
}

impl<I: Index> Policy<I> for Tactics<I> {
    type Setback = Setback;

    #[inline]
    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut GuardedProof<'_, '_, I>,
    ) -> Result<Ruling, Setback> {
        if self.siblings.is_new_level(proof) {
            self.begin_level(reference, proof, tools.scout.work());
            if let Some(shortcuts) = self.shortcuts.get_mut() {
                if shortcuts.calls_for_algebra(&mut tools.scout, (reference, proof), &self.effort) {
                    return Err(Setback::Shortcut);
                }
                if proof.stock().is_some() {
                    stocked::map_siblings(&mut tools.scout, reference, proof)?;
                    if proof.open_siblings() == 0 {
                        return Ok(Ruling::Undecided);
                    }
                }
            }
        }
        #[cfg(feature = "std")]
        if self.level.has_bouquet
            && let Some(ruling) = self.probe_in_shares(tools, reference, proof)?
        {
            return Ok(ruling);
        }
        let (rounds, started) = (self.siblings.rounds, tools.scout.work());
        let (sibling, scope) = (self.siblings.next(&tools.scout.walker, proof), proof.scope());
        let may_turn = !scope.across && scope.depth - reference.root().depth < PLAN_DEPTH;
        if may_turn {
            self.level.probe_limit = self.effort.probe_limit(started);
        } else if scope.across && self.siblings.rounds > rounds {
            self.level.probe_limit = self.level.probe_limit.saturating_mul(CROSS_PROBE_GROWTH);
        }
        let ruling = self.decide(tools, reference, sibling)?;
        self.siblings.learn(&ruling);
        let is_turn = match &ruling {
            // In the second graph, a slow vertex waits for a later round in case another one matches.
            _ if scope.across => false,
            Ruling::Mapped(_) => false,
            Ruling::Refuted(_) if self.effort.count_refutation(reference.leaf().len()) => {
                return Err(Setback::Hard);
            }
            Ruling::Refuted(refutation) => {
                let (work, so_far) = (tools.scout.work() - started, started - self.effort.started);
                let is_rare = may_turn
                    && refutation.is_at_once()
                    && self.level.is_rare_start(work, proof.open_siblings(), so_far);
                let has_many_unlike = |shortcuts: &Shortcuts| {
                    scope.depth == reference.root().depth
                        && (is_rare || self.level.quick_refutations >= SIBLINGS_THAT_DIFFER)
                        && self.level.will_outlast(proof.open_siblings(), so_far)
                        && shortcuts.may_count_distances(&tools.scout, scope.size)
                };
                if self.shortcuts.get().is_some_and(has_many_unlike) {
                    return Err(Setback::Shortcut);
                }
                is_rare
            }
            Ruling::Undecided => true,
        };
        if is_turn {
            tools.scout.walker.path[scope.depth] = I::of(sibling.vertex());
            return Err(Setback::Turn(scope.depth as u32));
        }
        Ok(ruling)
    }
}

impl<I: Index> Tactics<I> {
    pub(super) fn new(may_thin: bool) -> Self {
        Self {
            effort: Effort::default(),
            bouquets: Bouquets::new(may_thin),
            siblings: Siblings::default(),
            shortcuts: Extra::NONE,
            level: Level::default(),
            expects_refutation: false,
        }
    }

    #[inline]
    fn begin_level(&mut self, reference: &Reference<'_, I>, proof: &Proof<'_, '_, I>, work: u64) {
        let scope = proof.scope();
        let probe_limit =
            if scope.across { work / CROSS_PROBE_SHARE + LEAST_CROSS_PROBE } else { u64::MAX };
        self.level = Level { probe_limit, ..Level::default() };
        self.bouquets.begin_level();
        // Above a level with symmetry, siblings often match whatever the last search found.
        self.expects_refutation &=
            scope.depth + 1 == reference.depth() || proof.orbit_size(scope.depth + 1) == 1;
    }

    /// Leaves the sibling undecided if it outlasts the level's `probe_limit`.
    #[inline]
    fn decide(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        sibling: Sibling<'_, I>,
    ) -> Result<Ruling, Setback> {
        if !self.level.has_bouquet {
            let ruling = self.try_diving(tools, reference, sibling)?;
            if !matches!(ruling, Ruling::Undecided) {
                return Ok(ruling);
            }
        }
        let began = tools.scout.work();
        loop {
            match self.search(tools, reference, sibling) {
                Ok(Ruling::Undecided) => {
                    self.bouquets.keys.lengthen(reference.leaf().len(), tools.scout.work());
                    self.bouquets.work = 0;
                    tools.shelf.forget_bouquet();
                }
                Ok(ruling) => {
                    self.expects_refutation = matches!(ruling, Ruling::Refuted(_));
                    return Ok(ruling);
                }
                Err(Stop::Deadline) if self.effort.turn_left() == 0 => return Err(Setback::Hard),
                Err(Stop::Deadline) if !self.level.has_bouquet => {}
                // All this sibling's keys are in the bouquet, so it is probably the more symmetric.
                // A probe knows no automorphisms under it, where a climb would find them.
                Err(Stop::Deadline) if self.bouquets.meeting.skipped == 0 => {
                    return Ok(Ruling::Undecided);
                }
                // Some nodes under this sibling have only stored keys, and another bouquet may differ.
                Err(Stop::Deadline) => {
                    self.bouquets.most_skipped = self.bouquets.meeting.skipped - 1
                }
                Err(stop) => return Err(stop.into()),
            }
            let level = &mut self.level;
            level.patience =
                level.patience.max(level.spent).max(self.bouquets.work).saturating_mul(GROWTH);
            level.has_bouquet = self.bouquets.build(
                tools,
                reference,
                sibling.proof(),
                &mut self.effort,
                level.patience,
            )?;
            if !level.has_bouquet && tools.scout.work() - began > level.probe_limit {
                return Ok(Ruling::Undecided);
            }
        }
    }

    /// One search under the sibling, which probes the level's bouquet if it has one.
    #[cfg_attr(target_os = "none", inline(never))]
    fn search(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        sibling: Sibling<'_, I>,
    ) -> Result<Ruling, Stop> {
        let (work, started) = (self.allowance().min(self.effort.turn_left()), tools.scout.work());
        let mut counsel = self.bouquets.keys.for_probe();
        let bouquet = tools.shelf.finished(sibling.proof()).filter(|_| self.level.has_bouquet);
        let mut aid = bouquet.map_or(Aid::None, |bouquet| Aid::Bouquet(bouquet, &mut counsel));
        let result = tools.scout.within(work, |scout| seek(scout, reference, sibling, &mut aid));
        let work = tools.scout.work() - started;
        self.level.spent += work;
        self.effort.hard_work += work;
        if self.level.has_bouquet && matches!(result, Ok(Ruling::Refuted(_))) {
            self.level.probe_work = self.level.probe_work.max(work);
        }
        result
    }

    /// The work that the next search or probe may take. Probes of a deep bouquet get half of what a
    /// higher one would cost, since the estimate cannot know how soon they will refute.
    #[cfg_attr(target_os = "none", inline(never))]
    fn allowance(&self) -> u64 {
        let (level, path_work) = (&self.level, self.effort.path_work);
        match self.bouquets.meeting {
            _ if !level.has_bouquet => level.patience.saturating_sub(level.spent),
            Meeting { skipped: 0, .. } => level.probe_limit,
            Meeting { cost_higher_up: leaves, .. } => {
                let share = leaves.saturating_mul(path_work) / LEAVES_PER_PATH / 2;
                share
                    .saturating_sub(level.spent)
                    .saturating_add(path_work.saturating_mul(DEEP_PROBE_PATHS))
            }
        }
    }

    #[cfg(feature = "std")]
    fn probe_in_shares(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut GuardedProof<'_, '_, I>,
    ) -> Result<Option<Ruling>, Stop> {
        let (started, limit) = (tools.scout.work(), self.allowance());
        let ruling = super::shares::probe(
            tools,
            reference,
            proof,
            self.bouquets.keys,
            (&mut self.level.probe_work, limit),
        );
        self.level.spent += tools.scout.work() - started;
        self.effort.hard_work += tools.scout.work() - started;
        ruling
    }

    /// Dives once, and if matching leaves are not rare, a few more times at random.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn try_diving(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        sibling: Sibling<'_, I>,
    ) -> Result<Ruling, Stop> {
        let (scout, scope) = (&mut tools.scout, sibling.proof().scope());
        let is_root = scope.depth == reference.root().depth;
        if is_root && self.level.quick_refutations > 0 {
            let ruling = refine_sibling(scout, reference, sibling)?;
            if !matches!(ruling, Ruling::Undecided) {
                return Ok(ruling);
            }
        }
        if let Some(shortcuts) = self.shortcuts.get_mut() {
            let ruling = shortcuts.guess(scout, reference, sibling)?;
            if !matches!(ruling, Ruling::Undecided) {
                return Ok(ruling);
            }
        }
        let (started, nodes) = (scout.work(), self.shortcuts.get().map(|_| scout.meter().nodes()));
        let ruling = dive(scout, reference, sibling, 0)?;
        if let (Some(shortcuts), Some(nodes), Ruling::Mapped(_)) =
            (self.shortcuts.get_mut(), nodes, &ruling)
        {
            shortcuts.count_dive(scout.meter().nodes() - nodes, scout.work() - started);
        }
        // A level below that needed a bouquet has shown that this one will too.
        if tools.shelf.depth_for(scope).is_none() {
            let paths = if is_root { ROOT_PATIENCE_IN_PATHS * self.effort.path_work } else { 0 };
            self.level.patience = self
                .level
                .patience
                .max(PATIENCE_IN_DIVES * (scout.work() - started) + paths + LEAST_PATIENCE);
        }
        match ruling {
            Ruling::Undecided if !self.expects_refutation => {
                dive_at_random(scout, reference, sibling, is_root)
            }
            _ => Ok(ruling),
        }
    }
}

fn dive_at_random<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    sibling: Sibling<'_, I>,
    is_root: bool,
) -> Result<Ruling, Stop> {
    match leaves_below(scout, reference, sibling.proof(), 0) {
        Some(leaves @ ..=MOST_LEAVES_FOR_DIVES) => {
            let is_few = is_root && leaves <= MOST_LEAVES_FOR_ROOT_DIVES;
            let rounds = if is_few { ROOT_DIVES_PER_LEAF } else { DIVES_PER_LEAF };
            dive(scout, reference, sibling, rounds * (leaves - 1))
        }
        _ => Ok(Ruling::Undecided),
    }
}
