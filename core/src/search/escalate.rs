//! What a hard graph gets, and an easy one never pays for: the paper's step S5.

use super::keys::CUT_OFF_AFTER_SAMPLING;
use super::plan::Plan;
use super::sample::{Goal, Sampled};
use super::{Search, Stop};
use crate::{Index, Selector};

/// A bouquet is worth a planned path if its leaves, times the levels still to climb, pass this.
const LEAVES_WORTH_A_PLAN: u64 = 128;

/// A probe may take this much more than all the work before it.
pub(super) const LEAST_PROBE_LIMIT: u64 = 1 << 20;
/// In a compact tree it may take this many paths more, enough to try every child of one node.
const PATHS_PER_PROBE: u64 = 128;

/// How hard the graph has proved so far. Each round allows four times the work of the last.
#[derive(Default)]
pub(super) struct Escalation {
    /// The first path's child of the root.
    pub(super) first_vertex: usize,
    /// The work at which the search of this root began.
    pub(super) started: u64,
    /// The cost of the first path, as the unit of what counts as cheap.
    pub(super) path_work: u64,
    /// Work of this round that went into backtracking.
    pub(super) hard_work: u64,
    /// Whether the last sibling that needed a search was refuted.
    pub(super) expects_refutation: bool,
    refutations: usize,
    round: u32,
    pub(super) samplings: u32,
    /// Whether the first path may differ from the one that the selector gave.
    pub(super) has_restarted: bool,
    pub(super) has_sorted: bool,
    /// Whether the tree is shallow and has no independent parts. Only then does the product of its
    /// cell sizes say how hard it is, and only then is a planned path no worse than the selector's.
    pub(super) is_compact: bool,
    /// Whether the planner is still to have its first turn.
    pub(super) may_plan: bool,
    /// Another round would add nothing.
    pub(super) is_over: bool,
}

impl Escalation {
    /// The work after which a probe is given up, once the search of this root has done `so_far`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn probe_limit(&self, so_far: u64) -> u64 {
        let paths = if self.is_compact { PATHS_PER_PROBE } else { 0 };
        so_far.saturating_add(LEAST_PROBE_LIMIT.max(self.path_work.saturating_mul(paths)))
    }

    pub(super) fn allowance(&self) -> u64 {
        let first = self.path_work.saturating_mul(32).saturating_add(500_000);
        if self.is_over { u64::MAX } else { first.saturating_mul(1 << (2 * self.round).min(62)) }
    }

    /// The work that a bouquet of about `leaves` may take before the graph counts as hard. Up to
    /// `cheap_leaves`, it is cheaper than sampling if the estimate holds.
    pub(super) fn work_left(
        &self,
        leaves: Option<u64>,
        levels_left: usize,
        cheap_leaves: usize,
    ) -> Result<u64, Stop> {
        match leaves {
            _ if self.is_over => Ok(u64::MAX),
            // A better first path is cheap to look for, and often saves a whole level.
            Some(leaves)
                if self.may_plan
                    && leaves.saturating_mul(levels_left as u64) > LEAVES_WORTH_A_PLAN =>
            {
                Err(Stop::Hard)
            }
            _ => {
                let is_cheap = leaves.is_some_and(|leaves| leaves <= cheap_leaves as u64);
                let leeway = if is_cheap { 4 } else { 1 };
                self.allowance()
                    .saturating_mul(leeway)
                    .checked_sub(self.hard_work)
                    .ok_or(Stop::Hard)
            }
        }
    }

    /// Refuting the same kinds of vertex at level after level is what the sorting cures.
    pub(super) fn count_refutation(&mut self, vertices: usize) -> Result<(), Stop> {
        self.refutations += 1;
        let too_many = self.refutations / 4 > vertices + 64 && !self.has_restarted && !self.is_over;
        if too_many { Err(Stop::Hard) } else { Ok(()) }
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Finds the whole group, starting at the first leaf.
    pub(crate) fn prove(&mut self) -> Result<(), Stop> {
        self.prove_or_sample(Goal::Generators).map(drop)
    }

    /// Climbs, and after each climb that proves too hard, takes the next measure and starts again.
    /// It ends with a proof, or early with a sample that meets the goal of an answer.
    pub(crate) fn prove_or_sample(&mut self, goal: Goal) -> Result<Option<Sampled>, Stop> {
        loop {
            match self.climb() {
                Err(Stop::Hard) => self.abandon_climb(),
                Err(Stop::Turn) => {
                    self.turn_to_sibling()?;
                    continue;
                }
                done => return done.map(|()| None),
            }
            if self.escalation.may_plan {
                self.plan_first_path(false)?;
            } else if self.sort_root()? {
                self.lay_first_path(&[], self.selector)?;
            } else {
                self.escalation.round += 1;
                match self.plan_and_sample(goal)? {
                    sampled @ (Sampled::Orbits | Sampled::Order(_)) if goal != Goal::Generators => {
                        return Ok(Some(sampled));
                    }
                    _ => self.lay_from_smallest_orbit()?,
                }
            }
            self.orbits.set_aside();
        }
    }

    /// Makes the sibling just tried the first path's vertex at its level.
    #[cfg_attr(target_os = "none", inline(never))]
    fn turn_to_sibling(&mut self) -> Result<(), Stop> {
        let plan = Plan::from_slice(&self.walker.path[self.root_depth..=self.walker.depth])
            .unwrap_or_default();
        self.abandon_climb();
        self.orbits.set_aside();
        self.lay_first_path(&plan, self.selector).map(drop)
    }

    /// Returns to the root, keeping the orbits.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn abandon_climb(&mut self) {
        self.walker.back_to(self.root_depth);
        self.orbits.take_back();
        self.escalation.hard_work = 0;
        self.escalation.has_restarted = true;
    }

    /// Step S5b, and the heuristics' first step.
    pub(crate) fn plan_and_sample(&mut self, goal: Goal) -> Result<Sampled, Stop> {
        self.plan_first_path(false)?;
        self.sample(goal)
    }

    /// Lays the first path from a vertex with a large stabilizer.
    #[cfg_attr(target_os = "none", inline(never))]
    fn lay_from_smallest_orbit(&mut self) -> Result<(), Stop> {
        self.bouquet.cut_off = self.bouquet.cut_off.min(CUT_OFF_AFTER_SAMPLING);
        if self.selector == Selector::Auto {
            return self.plan_first_path(true);
        }
        let cell = self.walker.select(self.selector);
        let vertex = cell.map(|cell| I::of(self.vertex_of_smallest_orbit(Some(cell))));
        self.lay_first_path(vertex.as_slice(), self.selector).map(drop)
    }

    /// Lays the best path so far, and then a better one if the planner finds it.
    #[cfg_attr(target_os = "none", inline(never))]
    fn plan_first_path(&mut self, by_orbit: bool) -> Result<(), Stop> {
        let last_plan = core::mem::take(&mut self.plan);
        self.lay_first_path(&last_plan, Selector::Auto)?;
        let is_planned = !last_plan.is_empty() && (!by_orbit || self.top_cell_is_an_orbit());
        if is_planned {
            self.plan = last_plan;
        } else if self.escalation.is_compact && self.first.depth > self.root_depth {
            let plan = self.plan_path(by_orbit)?;
            self.lay_first_path(&plan, Selector::Auto)?;
            self.plan = plan;
        }
        self.escalation.may_plan = false;
        Ok(())
    }

    /// Vsep-orb's second step: finds the group that keeps the known orbits. It contains every
    /// automorphism found so far. Says whether those orbits were the root's cells, making it a proof.
    ///
    /// Sampling does badly on a graph with many parts, where the exact search does well. So if it
    /// gave up on one, the orbits are not imposed.
    pub(crate) fn prove_within_orbits(&mut self, sampled: Sampled) -> Result<bool, Stop> {
        self.walker.back_to(self.root_depth);
        let is_trusted = self.escalation.is_compact || !matches!(sampled, Sampled::Inconclusive);
        let (least_fellow, _) = self.orbits.flatten();
        let narrowed = is_trusted && self.walker.split_node(|vertex| least_fellow[vertex].at());
        self.orbits.set_aside();
        self.begin_again()?;
        self.prove()?;
        Ok(!narrowed)
    }
}
