//! Deciding one sibling: by a dive, a search or the bouquet, whichever proves cheapest.

use super::explore::{Mode, Outcome};
use super::plan::PLAN_DEPTH;
use super::{Scope, Search, Stop};
use crate::Index;

/// A tree with at most this many levels that need backtracking has a size worth estimating.
const SHALLOW_LEVELS: usize = 5;

/// Random dives are worth trying where one leaf in this many, or more, would match.
const MOST_LEAVES_FOR_DIVES: u64 = 64;

/// A probe may take this much more than all the work before it.
pub(super) const LEAST_PROBE_LIMIT: u64 = 1 << 20;

/// Stored bases start this many levels above their bouquet's, so that those levels can reuse it.
const BASE_MARGIN: usize = 12;

/// The work on one level.
pub(super) struct Level {
    pub(super) scope: Scope,
    /// Whether the store holds the bouquet of the scope's vertex.
    has_bouquet: bool,
    /// Work spent on searching without it, and how much of that is allowed before building it.
    spent: u64,
    patience: u64,
    /// The work after which a probe, or a sibling with no bouquet to probe, is given up.
    pub(super) probe_limit: u64,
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
            quick_refutations: 0,
            quick_work: 0,
        }
    }

    /// A sibling that leaves the trace far sooner than most has a rare start. With it on the first
    /// path, the `undecided` others would leave as soon, which can be worth starting again for.
    fn is_rare_start(&mut self, work: u64, undecided: usize, work_so_far: u64) -> bool {
        self.quick_refutations += 1;
        self.quick_work += work;
        let is_rare = work.saturating_mul(3 * self.quick_refutations) < self.quick_work;
        let pays = self.quick_work.saturating_mul(undecided as u64) / 12
            > work_so_far.saturating_mul(self.quick_refutations);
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
        level.probe_limit = work_so_far.saturating_add(LEAST_PROBE_LIMIT);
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
            let work = if level.has_bouquet {
                level.probe_limit
            } else {
                level.patience.saturating_sub(level.spent)
            };
            let started = self.work();
            let result = self.within(work, |search| search.explore(level.scope, sibling, mode));
            level.spent += self.work() - started;
            self.escalation.hard_work += self.work() - started;
            match result {
                Err(Stop::WeakKeys) => self.lengthen_cut_off(),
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
        let started = self.work();
        let mut outcome = self.dive(level.scope, sibling, 0)?;
        // A level below that needed a bouquet has shown that this one will too.
        if self.bouquet.stored_subtree.is_none() {
            level.patience = level.patience.max(4 * (self.work() - started) + 1000);
        }
        if outcome.is_none() && !self.escalation.expects_refutation {
            self.swap_graphs(level.scope);
            let leaves = self.leaves_below(level.scope);
            self.swap_graphs(level.scope);
            if let Some(leaves) = leaves.filter(|&leaves| leaves <= MOST_LEAVES_FOR_DIVES) {
                // A sibling that is missed at the root may cost a whole new climb.
                let rounds =
                    if level.scope.depth == self.root_depth && leaves <= 24 { 20 } else { 3 };
                outcome = self.dive(level.scope, sibling, rounds * (leaves - 1))?;
            }
        }
        Ok(outcome)
    }

    /// Tries to store the bouquet of the level's vertex. If that takes too long, the search
    /// without it gets more time, so the total stays within a constant of the better way.
    fn build_bouquet(&mut self, level: &mut Level) -> Result<(), Stop> {
        level.patience = level.patience.max(level.spent).max(self.bouquet.work).saturating_mul(4);
        self.swap_graphs(level.scope);
        let result = self.collect_within(Scope { across: false, ..level.scope }, level.patience);
        self.swap_graphs(level.scope);
        level.has_bouquet = result.is_ok();
        result.or_else(|stop| if stop == Stop::Deadline { Ok(()) } else { Err(stop) })
    }

    fn collect_within(&mut self, scope: Scope, patience: u64) -> Result<(), Stop> {
        let leaves = self.leaves_below(scope);
        let path_work = self.escalation.path_work;
        let work = leaves
            .map_or(0, |leaves| leaves.saturating_mul(path_work).saturating_mul(8))
            .max(patience);
        let levels_left = scope.depth + 1 - self.root_depth;
        let left =
            self.escalation.work_left(leaves, levels_left, self.walker.partition.vertices())?;
        let started = self.work();
        let result = self.within(work.min(left), |search| search.collect(scope));
        self.escalation.hard_work += self.work() - started;
        self.bouquet.work += self.work() - started;
        // A tree that is far larger than its estimate has hard parts off the first path.
        let is_hard =
            left <= work || (leaves.is_some() && left != u64::MAX && self.escalation.is_compact);
        result.map_err(|stop| if stop == Stop::Deadline && is_hard { Stop::Hard } else { stop })
    }

    /// PART1: stores the bouquet of the scope's vertex, adding to that of a lower level if it can.
    fn collect(&mut self, scope: Scope) -> Result<(), Stop> {
        if self.bouquet.stored_subtree.is_none() || scope.depth < self.bouquet.base_depth {
            self.clear_store(scope.depth.saturating_sub(BASE_MARGIN).max(self.root_depth));
            self.stats.bouquet = 1;
        }
        self.bouquet.reached_full_leaf = false;
        let result = self.explore(scope, scope.vertex, Mode::Collect);
        // Paths that end early at this level go on further at the levels above.
        let is_reusable = result.is_ok() && self.bouquet.reached_full_leaf;
        self.bouquet.stored_subtree = is_reusable.then_some(scope.depth + 1);
        result.map(drop)
    }

    /// An estimate of the inequivalent leaves under the scope's vertex, if its tree is shallow.
    #[cfg_attr(target_os = "none", inline(never))]
    fn leaves_below(&mut self, scope: Scope) -> Option<u64> {
        let (mut leaves, mut branching) = (1u64, 0);
        self.first.replay(&mut self.walker, scope.vertex);
        while branching <= SHALLOW_LEVELS && self.walker.newest_open(scope.floor).is_some() {
            let size = self.walker.partition.size_of(self.first.target(&self.walker));
            let orbit = self.first.orbit[self.walker.depth].at();
            leaves = leaves.saturating_mul(size.div_ceil(orbit) as u64);
            branching += usize::from(orbit < size);
            let child = self.first.likely_child(&self.walker);
            self.first.replay(&mut self.walker, child);
        }
        self.walker.back_to(scope.depth);
        (branching <= SHALLOW_LEVELS).then_some(leaves)
    }
}
