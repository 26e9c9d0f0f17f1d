//! Deciding one sibling: by a dive, a search or the bouquet, whichever proves cheapest.

use super::estimate::Meeting;
use super::explore::{Mode, Outcome};
use super::plan::PLAN_DEPTH;
use super::{Scope, Search, Stop};
use crate::Index;

/// Random dives are worth trying where one leaf in this many, or more, would match.
const MOST_LEAVES_FOR_DIVES: u64 = 64;

/// A whole path, from the root to a discrete partition, costs about this many leaves of a bouquet.
const LEAVES_PER_PATH: u64 = 16;

/// The work on one level.
pub(super) struct Level {
    pub(super) scope: Scope,
    /// Whether the store holds the bouquet of the scope's vertex, or of a node under it.
    pub(super) has_bouquet: bool,
    /// Work spent on searching without it, and how much of that is allowed before building it.
    pub(super) spent: u64,
    pub(super) patience: u64,
    /// The work after which a probe, or a sibling with no bouquet to probe, is given up.
    pub(super) probe_limit: u64,
    /// Where the bouquet starts, and the most levels that the next may skip.
    pub(super) meeting: Meeting,
    pub(super) most_skipped: usize,
    /// Siblings that were refuted at once, and what they cost.
    quick_refutations: u64,
    quick_work: u64,
}

impl Level {
    pub(super) fn new(scope: Scope) -> Self {
        Self {
            scope,
            has_bouquet: false,
            spent: 0,
            patience: 0,
            probe_limit: u64::MAX,
            meeting: Meeting::AT_THE_VERTEX,
            most_skipped: PLAN_DEPTH,
            quick_refutations: 0,
            quick_work: 0,
        }
    }

    /// The work that the next search or probe may take. Probes of a deep bouquet get half of what
    /// a higher one would cost, since the estimate cannot know how soon they will refute.
    #[cfg_attr(target_os = "none", inline(never))]
    fn allowance(&self, path_work: u64) -> u64 {
        match self.meeting {
            _ if !self.has_bouquet => self.patience.saturating_sub(self.spent),
            Meeting { skipped: 0, .. } => self.probe_limit,
            Meeting { cost_higher_up: leaves, .. } => {
                let share = leaves.saturating_mul(path_work) / LEAVES_PER_PATH / 2;
                share.saturating_sub(self.spent).saturating_add(path_work.saturating_mul(8))
            }
        }
    }

    /// A sibling that leaves the trace far sooner than most has a rare start. With it on the first
    /// path, the `undecided` others would leave as soon, which can be worth starting again for.
    #[cfg_attr(target_os = "none", inline(never))]
    fn is_rare_start(&mut self, work: u64, undecided: usize, work_so_far: u64) -> bool {
        let restart_work = work_so_far - self.quick_work;
        self.quick_refutations += 1;
        self.quick_work += work;
        let is_rare = work.saturating_mul(3 * self.quick_refutations) < self.quick_work;
        let pays = self.quick_work.saturating_mul(undecided as u64) / 6
            > restart_work.saturating_mul(self.quick_refutations);
        is_rare && pays
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Decides one of `undecided` siblings, unless it shows that it should be on the first path.
    pub(super) fn decide_or_turn(
        &mut self,
        level: &mut Level,
        sibling: usize,
        undecided: usize,
    ) -> Result<Outcome, Stop> {
        if level.scope.depth - self.root_depth >= PLAN_DEPTH {
            return self.decide(level, sibling);
        }
        let started = self.work();
        let work_so_far = started - self.escalation.started;
        level.probe_limit = self.escalation.probe_limit(work_so_far);
        let outcome = self.decide(level, sibling)?;
        if outcome == Outcome::RefutedAtOnce
            && level.is_rare_start(self.work() - started, undecided, work_so_far)
        {
            return Err(Stop::Turn);
        }
        Ok(outcome)
    }

    /// Maps the level's vertex to `sibling` or refutes it, by the cheapest means that will do.
    pub(super) fn decide(&mut self, level: &mut Level, sibling: usize) -> Result<Outcome, Stop> {
        if self.plain {
            return self.decide_plainly(level.scope, sibling);
        }
        if !level.has_bouquet
            && let Some(outcome) = self.try_diving(level, sibling)?
        {
            return Ok(outcome);
        }
        let began = self.work();
        loop {
            let mode = if level.has_bouquet { Mode::Probe } else { Mode::Seek };
            let work = level.allowance(self.escalation.path_work);
            let started = self.work();
            let result = self.within(work, |search| search.explore(level.scope, sibling, mode));
            level.spent += self.work() - started;
            self.escalation.hard_work += self.work() - started;
            match result {
                Err(Stop::WeakKeys) => self.lengthen_cut_off(),
                // Some nodes under this sibling have only stored keys, and another bouquet may differ.
                Err(Stop::Deadline) if level.has_bouquet && level.meeting.skipped > 0 => {
                    level.most_skipped = level.meeting.skipped - 1;
                }
                // All this sibling's keys are in the bouquet, so it is probably the more symmetric.
                // A probe knows no automorphisms under it, where a climb would find them.
                Err(Stop::Deadline) if level.has_bouquet => return Err(Stop::Turn),
                Err(Stop::Deadline) => {}
                done => {
                    self.escalation.expects_refutation = done != Ok(Outcome::Matched);
                    return done;
                }
            }
            self.build_bouquet(level)?;
            if !level.has_bouquet && self.work() - began > level.probe_limit {
                self.walker.path[level.scope.depth] = I::of(sibling);
                return Err(Stop::Turn);
            }
        }
    }

    /// PART1 below the root, where every leaf joins the bouquet, and PART2 at the root.
    fn decide_plainly(&mut self, scope: Scope, sibling: usize) -> Result<Outcome, Stop> {
        if scope.depth == self.root_depth {
            return self.explore(scope, sibling, Mode::Probe);
        }
        let started = self.work();
        let work = self.escalation.allowance().saturating_sub(self.escalation.hard_work);
        let result = self.within(work, |search| search.explore(scope, sibling, Mode::Collect));
        self.escalation.hard_work += self.work() - started;
        result.map_err(|stop| if stop == Stop::Deadline { Stop::Hard } else { stop })
    }

    /// Dives once, and if matching leaves are not rare, a few more times at random.
    #[cfg_attr(target_os = "none", inline(never))]
    fn try_diving(&mut self, level: &mut Level, sibling: usize) -> Result<Option<Outcome>, Stop> {
        let is_root = level.scope.depth == self.root_depth;
        if is_root && level.quick_refutations > 0 && self.leaves_trace_early(level, sibling)? {
            return Ok(Some(Outcome::RefutedAtOnce));
        }
        let started = self.work();
        let mut outcome = self.dive(level.scope, sibling, 0)?;
        // A level below that needed a bouquet has shown that this one will too.
        if self.bouquet.stored_subtree.is_none() {
            // The root's bouquet can cost a few whole paths or a new plan, however few its leaves.
            let least = if is_root { 4 * self.escalation.path_work } else { 0 };
            level.patience = level.patience.max(4 * (self.work() - started) + least + 1000);
        }
        if outcome.is_none() && !self.escalation.expects_refutation {
            self.swap_graphs(level.scope);
            let leaves = self.leaves_below(level.scope);
            self.swap_graphs(level.scope);
            if let Some(leaves) = leaves.filter(|&leaves| leaves <= MOST_LEAVES_FOR_DIVES) {
                // A sibling that is missed at the root may cost a whole new climb.
                let rounds = if is_root && leaves <= 24 { 20 } else { 3 };
                outcome = self.dive(level.scope, sibling, rounds * (leaves - 1))?;
            }
        }
        Ok(outcome)
    }

    /// A dive skips the first path's idle splitters, and one of those may be the first to show that
    /// a sibling differs. So where siblings are being refuted, they get a full refinement first.
    fn leaves_trace_early(&mut self, level: &Level, sibling: usize) -> Result<bool, Stop> {
        self.count_node()?;
        let on_trace = self.first.follow(&mut self.walker, sibling);
        self.walker.back_to(level.scope.depth);
        Ok(!on_trace)
    }
}
