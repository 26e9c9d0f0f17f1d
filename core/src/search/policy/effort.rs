//! How hard the graph has proved so far, and why a climb is given up.

use crate::Index;
use crate::search::proof::RootedSearch;
use crate::search::stop::Stop;
use crate::tuning::*;

/// Why a policy gives up a climb.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setback {
    Stop(Stop),
    /// The graph is hard enough to be worth a better first path.
    Hard,
    /// A shortcut promises to cost less than the rest of this climb.
    Shortcut,
    /// The sibling that the walker's path has at this depth would make a much better first path.
    Turn(u32),
}

impl From<Stop> for Setback {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// Runs `step`, unless it needs more than `work`.
pub(super) fn in_turn<'a, 'g, I: Index, T>(
    search: &mut RootedSearch<'a, 'g, I>,
    work: u64,
    step: impl FnOnce(&mut RootedSearch<'a, 'g, I>) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    search.tools.scout.deadlines.turn = search.tools.scout.work().saturating_add(work);
    let result = step(search);
    search.tools.scout.deadlines.turn = u64::MAX;
    match result {
        Err(Stop::TurnOver) => Ok(None),
        done => done.map(Some),
    }
}

/// The accounts of the search from one root. Each round allows more work than the last.
#[derive(Default)]
pub(super) struct Effort {
    /// The work at which the search of this root began.
    pub(super) started: u64,
    /// The cost of the first path, as the unit of what counts as cheap.
    pub(super) path_work: u64,
    /// Work of this turn that went into backtracking.
    pub(super) hard_work: u64,
    refutations: usize,
    pub(super) round: u32,
    pub(super) has_restarted: bool,
    /// How many of the invariants have split the root.
    pub(super) splits: u8,
    /// Whether the tree is shallow and has no independent parts. Only then does the product of its
    /// cell sizes say how hard it is, and only then is a planned path no worse than the selector's.
    pub(super) is_compact: bool,
    /// The logarithm of the number of orbits that were known when the path was last planned by them.
    pub(super) planned_orbit_bits: u8,
    /// Whether the planner is still to have its first turn.
    pub(super) may_plan: bool,
    /// Whether sampling has run to its end, and whether another round would add nothing.
    pub(super) has_sampled: bool,
    pub(super) is_over: bool,
}

impl Effort {
    #[inline]
    pub(super) fn starting_at(started: u64) -> Self {
        Self { started, ..Self::default() }
    }

    /// The work after which a probe is given up, when the count stands at `work`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn probe_limit(&self, work: u64) -> u64 {
        let paths = if self.is_compact { PATHS_PER_PROBE } else { 0 };
        (work - self.started)
            .saturating_add(LEAST_PROBE_LIMIT.max(self.path_work.saturating_mul(paths)))
    }

    /// The backtracking that this round allows.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn allowance(&self) -> u64 {
        let first =
            self.path_work.saturating_mul(FIRST_ALLOWANCE_IN_PATHS).saturating_add(LEAST_ALLOWANCE);
        if self.is_over {
            u64::MAX
        } else {
            first.saturating_mul(GROWTH.saturating_pow(self.round))
        }
    }

    /// The work that a bouquet of about `leaves` may take before the graph counts as hard. Up to
    /// `cheap_leaves`, it is cheaper than sampling if the estimate holds.
    pub(super) fn work_left(
        &self,
        leaves: Option<u64>,
        levels_left: usize,
        cheap_leaves: usize,
    ) -> Result<u64, Setback> {
        match leaves {
            _ if self.is_over => Ok(u64::MAX),
            // A better first path is cheap to look for, and often saves a whole level.
            Some(leaves)
                if self.may_plan
                    && leaves.saturating_mul(levels_left as u64) > LEAVES_WORTH_A_PLAN =>
            {
                Err(Setback::Hard)
            }
            _ => {
                let is_cheap = leaves.is_some_and(|leaves| leaves <= cheap_leaves as u64);
                let leeway = if is_cheap { LEEWAY_FOR_CHEAP_LEAVES } else { 1 };
                self.allowance()
                    .saturating_mul(leeway)
                    .checked_sub(self.hard_work)
                    .ok_or(Setback::Hard)
            }
        }
    }

    /// Whether a bouquet of about `leaves` is worth planning again for, now that only `orbits` are left.
    /// That happens when a small store has cut sampling short, and the climb has found the generators.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn is_plan_stale(&self, orbits: usize, leaves: u64, work: u64) -> bool {
        self.is_over
            && orbits.max(1).ilog2() + STALE_ORBIT_BITS <= self.planned_orbit_bits.into()
            && leaves.saturating_mul(self.path_work) / LEAVES_PER_PATH > work - self.started
    }

    /// The work that is left to this way of laying the path, in a tree where the ways take turns.
    pub(super) fn turn_left(&self) -> u64 {
        if self.is_compact { u64::MAX } else { self.allowance().saturating_sub(self.hard_work) }
    }

    /// Says whether there have been too many.
    pub(super) fn count_refutation(&mut self, vertices: usize) -> bool {
        self.refutations += 1;
        let most =
            vertices.saturating_mul(REFUTATIONS_PER_VERTEX).saturating_add(SPARE_REFUTATIONS);
        self.refutations > most && !self.has_restarted && !self.is_over
    }
}
