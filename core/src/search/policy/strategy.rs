//! What a hard graph gets between climbs, and an easy one never pays for: the paper's step S5.

use super::algebraic::{self, Algebraic};
use super::effort::{Effort, Setback};
use super::plan::{PlannedPath, Planner, choose_selector, vertex_of_smallest_orbit};
use super::sample::{Goal, Sampled, sample, top_cell_is_an_orbit};
use super::shortcuts::{Shortcuts, open_stock_if_it_fits};
use super::tactics::Tactics;
use super::ways::Way;
use crate::search::Tools;
use crate::search::proof::driver::{Policy, climb};
use crate::search::proof::{Climbed, Decision, Duel, GuardedProof, Reference, RootedSearch};
use crate::search::rules::invariant::Invariant;
use crate::search::rules::{Ruling, published};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::*;
use crate::{Config, Index, OnFull, Selector};

/// The choices that last from one climb to the next.
pub(crate) struct Strategy<I> {
    pub(super) tactics: Tactics<I>,
    /// Whether climbs go by the paper.
    is_published: bool,
    selector: Selector,
    way: Way,
    /// The way that begins each round.
    usual_way: Way,
    /// The best path that the planner has found from this root.
    plan: PlannedPath<I>,
}

/// How a search that may stop at a sample ended.
pub(super) enum Ending {
    Climbed(Climbed),
    Sampled(Sampled),
}

impl<I: Index> Policy<I> for Strategy<I> {
    type Setback = Setback;

    #[inline]
    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut GuardedProof<'_, '_, I>,
    ) -> Result<Ruling, Setback> {
        match self.is_published {
            true => super::published::attempt(&mut self.tactics, tools, reference, proof),
            false => self.tactics.attempt(tools, reference, proof),
        }
    }
}

impl<I: Index> Strategy<I> {
    /// As `config` says.
    #[inline]
    pub(crate) fn new(config: &Config) -> Self {
        let tactics = Tactics::new(config.on_full == OnFull::Exact);
        Self {
            tactics,
            is_published: config.plain,
            selector: config.selector,
            way: Way::Selector,
            usual_way: Way::Selector,
            plan: PlannedPath::new(),
        }
    }

    /// From now on, a full store is thinned.
    pub(crate) fn allow_thinning(&mut self) {
        self.tactics.bouquets.may_thin = true;
    }

    /// From now on, the search is the solver's own choice.
    pub(crate) fn drop_settings(&mut self) {
        (self.is_published, self.selector) = (false, Selector::Auto);
        self.allow_thinning();
    }

    /// For a caller who needs the orbit at each level, which the algebra does not give. It holds until `begin`.
    #[inline]
    pub(crate) fn prefer_levels(&mut self) {
        if let Some(shortcuts) = self.tactics.shortcuts.get_mut() {
            shortcuts.defers_algebra = true;
        }
    }

    pub(super) fn is_published(&self) -> bool {
        self.is_published
    }

    /// Lays the first path from a new root, or from one that has more cells than before.
    pub(crate) fn begin(&mut self, search: &mut RootedSearch<'_, '_, I>) -> Result<(), Stop> {
        self.tactics.effort = Effort::starting_at(search.tools.scout.work());
        self.tactics.shortcuts.set(search.tools.scout.is_ample().then(Shortcuts::default));
        if self.is_published && self.selector == Selector::Auto {
            self.selector = choose_selector(&mut search.tools.scout)?;
        }
        self.lay_afresh(search)
    }

    /// Lays the selector's path, and judges the tree by it.
    #[inline]
    fn lay_afresh(&mut self, search: &mut RootedSearch<'_, '_, I>) -> Result<(), Stop> {
        self.plan.clear();
        (self.way, self.usual_way) = (Way::Selector, Way::Selector);
        self.lay(search, &[], self.selector)?;
        let effort = &mut self.tactics.effort;
        effort.is_compact = is_compact(&search.reference);
        effort.may_plan = self.selector == Selector::Auto;
        Ok(())
    }

    /// Finds the root's whole group, starting at the first leaf.
    #[cfg_attr(target_os = "none", inline(always))]
    pub(crate) fn prove(&mut self, search: &mut RootedSearch<'_, '_, I>) -> Result<Climbed, Stop> {
        loop {
            if let Some(Ending::Climbed(climbed)) = self.climb_once(search, Goal::HeadStart)? {
                return Ok(climbed);
            }
        }
    }

    /// Climbs, and if that proves too hard, takes the next measure. The search ends with a whole climb,
    /// or early with a sample that meets the goal of an answer.
    pub(super) fn climb_once(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
        goal: Goal,
    ) -> Result<Option<Ending>, Stop> {
        match self.climb(search) {
            Ok(climbed) => Ok(Some(Ending::Climbed(climbed))),
            Err(Setback::Stop(stop)) => Err(stop),
            Err(Setback::Turn(depth)) => self.turn(search, depth as usize).map(|()| None),
            Err(Setback::Shortcut) if self.tactics.shortcuts.get().is_some() => {
                self.take_shortcuts(search)
            }
            Err(Setback::Hard | Setback::Shortcut) => self.escalate(search, goal),
        }
    }

    #[inline]
    fn climb(&mut self, search: &mut RootedSearch<'_, '_, I>) -> Result<Climbed, Setback> {
        let (Tools { scout, shelf, .. }, bouquets) =
            (&mut search.tools, &mut self.tactics.bouquets);
        scout.meter().stats.borrow_mut().bouquet = 1;
        shelf.forget_bouquet();
        bouquets.begin_climb();
        if self.is_published {
            published::begin(scout, &search.reference, shelf, bouquets.may_thin);
        }
        let (result, tactics) = (climb(search, self), &mut self.tactics);
        tactics.effort.has_restarted |= result.is_err();
        // In a tree with parts, turning to a sibling does not lengthen a way's turn.
        if tactics.effort.is_compact || !matches!(result, Err(Setback::Turn(_))) {
            tactics.effort.hard_work = 0;
        }
        result
    }

    /// After a proof, looks for a child of the second graph's root that is like the first vertex.
    pub(super) fn compare<'a>(
        &mut self,
        search: &mut RootedSearch<'a, '_, I>,
        duel: &Duel,
        climbed: &Climbed,
    ) -> Result<Decision<'a, I>, Setback> {
        if search.proof.solved_root().is_some() {
            // That takes two more solves at most, so it needs no turns.
            search.tools.scout.deadlines.turn = u64::MAX;
            if let Some(answer) = duel.by_solved_root(search)? {
                return Ok(answer);
            }
            self.tactics.shortcuts.set(None);
            self.lay_afresh(search)?;
            let climbed = self.prove(search)?;
            return duel.by_all_paths(search, &climbed, self);
        }
        let tactics = &mut self.tactics;
        tactics.effort.is_over = true;
        if let Some(node) = search.proof.solved_node() {
            search.tools.shelf.vacate().release();
            let (siblings, depth) = (&mut tactics.siblings, node.depth());
            let algebraic =
                &mut Algebraic { siblings, depth, deadline: u64::MAX, allowance: u64::MAX };
            match duel.by_all_paths(search, climbed, algebraic) {
                Err(Setback::Hard) => {}
                done => return done,
            }
        }
        duel.by_all_paths(search, climbed, self)
    }

    /// Splits the root by distances and tries the algebra. Unless that ends the search, lays a new path.
    #[cfg_attr(target_os = "none", inline(never))]
    fn take_shortcuts(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
    ) -> Result<Option<Ending>, Stop> {
        if let Some(shortcuts) = self.tactics.shortcuts.get_mut() {
            shortcuts.split_by_distances(search)?;
            if !shortcuts.defers_algebra
                && let Some(climbed) = self.try_algebra(search)?
            {
                return Ok(Some(Ending::Climbed(climbed)));
            }
        }
        self.lay_afresh(search).map(|()| None)
    }

    /// Takes the next measure, and lays a new first path unless that ends the search.
    #[cfg_attr(target_os = "none", inline(never))]
    fn escalate(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
        goal: Goal,
    ) -> Result<Option<Ending>, Stop> {
        let is_new_round = self.way == self.usual_way;
        if is_new_round && let Some(climbed) = self.try_algebra(search)? {
            return Ok(Some(Ending::Climbed(climbed)));
        }
        if self.tactics.effort.may_plan {
            self.try_large_cells(search)?;
        }
        if search.tools.scout.is_ample() && self.tactics.effort.is_compact && !self.is_published {
            open_stock_if_it_fits(search);
        }
        if self.tactics.effort.may_plan {
            return self.lay_planned(search, false).map(|()| None);
        }
        let has_split = is_new_round && self.split_by_invariant(search)?;
        if !has_split && !self.tactics.effort.is_compact && self.selector == Selector::Auto {
            self.way = self.way.next(self.usual_way);
        }
        if has_split || self.way != self.usual_way {
            return self.lay(search, &[], self.selector).map(|()| None);
        }
        self.tactics.effort.round += 1;
        if !self.tactics.effort.has_sampled {
            let sampled = self.plan_and_sample(search, goal)?;
            if sampled.bound.is_some() {
                return Ok(Some(Ending::Sampled(sampled)));
            }
        }
        self.lay_from_smallest_orbit(search)?;
        Ok(None)
    }

    /// Lays a path through large cells. If its tree is smaller and compact, it becomes the plan. If that has
    /// parts but is far smaller, its way becomes the usual one.
    #[cfg_attr(target_os = "none", inline(never))]
    fn try_large_cells(&mut self, search: &mut RootedSearch<'_, '_, I>) -> Result<(), Stop> {
        let bits = |reference: &Reference<'_, I>| {
            reference.levels().map(|level| (2 * level.size - 1).ilog2()).sum::<u32>()
        };
        let usual_bits = bits(&search.reference);
        self.way = Way::LargestFirst;
        self.lay(search, &[], self.selector)?;
        let (reference, effort) = (&search.reference, &mut self.tactics.effort);
        if is_compact(reference) && bits(reference) < usual_bits {
            let path = &search.tools.scout.walker.path[reference.root().depth..reference.depth()];
            (self.plan, effort.is_compact) =
                (PlannedPath::from_slice(path).unwrap_or_default(), true);
        } else if bits(reference) < usual_bits - usual_bits / GAIN_OF_LARGE_CELLS {
            (self.usual_way, effort.is_compact) = (Way::LargestFirst, false);
        }
        self.way = self.usual_way;
        Ok(())
    }

    #[inline]
    fn try_algebra(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
    ) -> Result<Option<Climbed>, Stop> {
        if cfg!(feature = "algebra") && !self.is_published {
            algebraic::try_once(search, &mut self.tactics)
        } else {
            Ok(None)
        }
    }

    fn lay(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
        plan: &[I],
        selector: Selector,
    ) -> Result<(), Stop> {
        let (scout, way) = (&mut search.tools.scout, self.way);
        match way {
            Way::Selector => search.reference.lay(scout, plan, selector)?,
            _ => search
                .reference
                .lay_by(scout, plan, &mut |scout| Ok(way.select(&mut scout.walker)))?,
        }
        self.tactics.effort.path_work = search.reference.work();
        Ok(())
    }

    /// Makes the sibling at `depth` of the walker's path the first path's vertex there.
    #[cfg_attr(target_os = "none", inline(never))]
    fn turn(&mut self, search: &mut RootedSearch<'_, '_, I>, depth: usize) -> Result<(), Stop> {
        let path = &search.tools.scout.walker.path[search.reference.root().depth..=depth];
        self.lay(search, &PlannedPath::from_slice(path).unwrap_or_default(), self.selector)
    }

    /// Splits the root by the first invariant that a few trials show to tell any vertices apart.
    #[cfg_attr(target_os = "none", inline(never))]
    fn split_by_invariant(&mut self, search: &mut RootedSearch<'_, '_, I>) -> Result<bool, Stop> {
        let RootedSearch { tools, reference, proof, .. } = search;
        let (scout, effort) = (&mut tools.scout, &mut self.tactics.effort);
        let invariants: &[Invariant] = match self.is_published {
            true => &[Invariant::SCode],
            // In a compact tree, a bouquet does the second one's job for less.
            false if effort.is_compact => &[Invariant::Trace(INVARIANT_STEPS)],
            false => &[Invariant::Trace(INVARIANT_STEPS), Invariant::Nested(NESTED_STEPS)],
        };
        let work = effort.allowance().saturating_mul(INVARIANT_ALLOWANCES);
        let most_each = work / proof.orbits().count().max(1) as u64;
        for (index, &invariant) in invariants.iter().enumerate().skip(effort.splits.into()) {
            let is_split = scout.within(work.saturating_mul(2), |scout| {
                let differs = tells_apart(scout, invariant, most_each)?;
                if differs {
                    reference.split_by_invariant(scout, proof, invariant)?;
                }
                Ok(differs)
            });
            if is_split != Err(Stop::Deadline) && is_split? {
                effort.splits = index as u8 + 1;
                self.plan.clear();
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Step S5b, and the heuristics' first step.
    pub(super) fn plan_and_sample(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
        goal: Goal,
    ) -> Result<Sampled, Stop> {
        self.lay_planned(search, false)?;
        sample(search, goal, &mut self.tactics.effort, &mut self.tactics.bouquets.keys)
    }

    /// Lays the first path from a vertex with a large stabilizer.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn lay_from_smallest_orbit(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
    ) -> Result<(), Stop> {
        self.tactics.effort.planned_orbit_bits = search.proof.orbits().count().max(1).ilog2() as u8;
        let keys = &mut self.tactics.bouquets.keys;
        keys.cut_off = keys.cut_off.min(CUT_OFF_AFTER_SAMPLING);
        if self.selector == Selector::Auto {
            return self.lay_planned(search, true);
        }
        let scout = &mut search.tools.scout;
        scout.walker.back_to(search.reference.root().depth);
        let cell = scout.select(self.selector)?;
        let vertex = cell
            .map(|cell| I::of(vertex_of_smallest_orbit(scout, search.proof.orbits(), Some(cell))));
        self.lay(search, vertex.as_slice(), self.selector)
    }

    /// Lays the best path so far, and then a better one if the planner finds it.
    #[cfg_attr(target_os = "none", inline(never))]
    fn lay_planned(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
        by_orbit: bool,
    ) -> Result<(), Stop> {
        let last_plan = core::mem::take(&mut self.plan);
        self.lay(search, &last_plan, Selector::Auto)?;
        let is_final = match by_orbit {
            true => top_cell_is_an_orbit(&search.reference, search.proof.orbits()),
            false => !self.tactics.effort.may_plan,
        };
        if !last_plan.is_empty() && is_final {
            self.plan = last_plan;
        } else if self.tactics.effort.is_compact && search.reference.height() > 0 {
            let RootedSearch { tools, reference, proof, .. } = &mut *search;
            let work_so_far = tools.scout.work() - self.tactics.effort.started;
            let planner = Planner::new(tools, (reference, proof), by_orbit, work_so_far);
            let start = planner.current_path(&tools.scout);
            #[cfg(feature = "std")]
            let plan = super::shares::plan(tools, &planner, start)?;
            #[cfg(not(feature = "std"))]
            let (_, plan) = planner.run(&mut tools.scout, start, 1)?;
            self.lay(search, &plan, Selector::Auto)?;
            self.plan = plan;
        }
        self.tactics.effort.may_plan = false;
        Ok(())
    }
}

fn is_compact<I: Index>(reference: &Reference<'_, I>) -> bool {
    !reference.has_parts() && reference.height() <= PLAN_DEPTH
}

/// Whether a few trials tell two vertices apart, at no more than `most_each` work for a vertex.
fn tells_apart<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    invariant: Invariant,
    most_each: u64,
) -> Result<bool, Stop> {
    for _ in 0..INVARIANT_TRIALS {
        let Some(vertex) = scout.random_vertex(|_| true) else { break };
        let (fellow, started) =
            (scout.random_member(scout.walker.partition.cell_of(vertex)), scout.work());
        if invariant.of(scout, vertex)? != invariant.of(scout, fellow)? {
            return Ok((scout.work() - started) / 2 <= most_each);
        }
    }
    Ok(false)
}
