//! Choosing the first path, and laying it.

use super::estimate::Estimate;
use super::{Search, Stop};
use crate::{Index, Selector};

/// Paths deeper than this are not planned. Their cells are mostly orbits, so the product of the
/// cell sizes says little, and the default selector's locality matters more.
pub(super) const PLAN_DEPTH: usize = 16;

/// The vertices of a path from the root.
pub(super) type Plan<I> = heapless::Vec<I, PLAN_DEPTH>;

/// Selector 5 refines once for each vertex at each node, so the chooser keeps it to small graphs.
const MOST_VERTICES_FOR_SELECTOR_5: usize = 32;

/// How good a path is as the first.
#[derive(Clone, Copy)]
struct Cost {
    /// The product of its cell sizes, where a known orbit stands in for the first.
    leaves: u64,
    /// The leaves that a search from it is expected to visit.
    total: u64,
}

impl Cost {
    const WORST: Self = Self { leaves: u64::MAX, total: u64::MAX };

    /// The total rests on a guess at the group's order, so it decides only between like trees.
    fn beats(self, other: Self) -> bool {
        self.total <= other.total || self.leaves < other.leaves / 2
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Walks from the root to the first leaf: along `plan`, and by `rule` after that. Says whether
    /// a level on the way finished an independent part of the graph before the rest.
    pub(super) fn lay_first_path(&mut self, plan: &[I], rule: Selector) -> Result<bool, Stop> {
        let started = self.work();
        self.walker.back_to(self.root_depth);
        self.first.begin(self.root_mark, self.root_depth);
        let mut has_parts = false;
        let mut planned = plan.iter().map(|vertex| vertex.at());
        while let Some(vertex) = planned.next().or_else(|| self.select_vertex(rule)) {
            self.count_node()?;
            if self.walker.depth == self.root_depth {
                self.escalation.first_vertex = vertex;
            }
            self.first.orbit[self.walker.depth] = I::of(1);
            let mark = self.walker.partition.cells();
            self.first.record(&mut self.walker, vertex);
            has_parts |= self.walker.newest_open(0).is_some_and(|newest| newest < mark);
            self.first.depth = self.walker.depth;
        }
        self.first.leaf.copy_from_slice(self.walker.partition.order);
        self.escalation.path_work = self.work() - started;
        Ok(has_parts)
    }

    fn select_vertex(&mut self, rule: Selector) -> Option<usize> {
        let cell = self.walker.select(rule)?;
        Some(self.walker.last_member(cell))
    }

    /// The paper's chooser: the selector whose first path is shortest, then has the least product
    /// of target cell sizes, then the least product of cell counts.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn choose_selector(&mut self) -> Result<Selector, Stop> {
        use Selector::*;
        let rules = [MostJoinsSmallest, MostJoinsLargest, DegreeVector, WidestChannel, MostSplits];
        let small = self.walker.partition.vertices() <= MOST_VERTICES_FOR_SELECTOR_5;
        let mut best = (MostJoinsSmallest, (usize::MAX, 0, 0));
        for rule in rules.into_iter().filter(|&rule| small || rule != MostSplits) {
            let (mut sizes, mut counts) = (1u64, 1u64);
            while let Some(cell) = self.walker.select(rule) {
                sizes = sizes.saturating_mul(self.walker.partition.size_of(cell) as u64);
                counts = counts.saturating_mul(self.walker.partition.cells() as u64);
                self.descend(self.walker.last_member(cell))?;
            }
            if (self.walker.depth, sizes, counts) < best.1 {
                best = (rule, (self.walker.depth, sizes, counts));
            }
            self.walker.back_to(self.root_depth);
        }
        Ok(best.0)
    }

    /// Moves to a child and refines it.
    pub(super) fn descend(&mut self, vertex: usize) -> Result<(), Stop> {
        self.count_node()?;
        self.walker.push(vertex);
        self.walker.refine();
        Ok(())
    }

    /// Searches for the cheapest path, starting from the first path, which has just been laid.
    /// Each try keeps a random prefix of the best and goes on at random.
    ///
    /// With `by_orbit`, the known orbits count too, since a bouquet shrinks with its stabilizer.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn plan_path(&mut self, by_orbit: bool) -> Result<Plan<I>, Stop> {
        let mut best = self.current_path();
        let order = if by_orbit { self.orbits.least_order() } else { 1 };
        let (mut least, mut idle_tries, mut kept) = (Cost::WORST, 0, best.len());
        // The larger the tree, the more tries without a gain are worth making.
        while idle_tries < least.leaves.ilog2() * if by_orbit { 3 } else { 1 } {
            idle_tries += 1;
            let most_leaves = least.leaves.saturating_mul(if by_orbit { 2 } else { 1 });
            let cost = self.try_path(&best[..kept], most_leaves, order, by_orbit)?;
            if let Some(cost) = cost.filter(|cost| cost.beats(least)) {
                best = self.current_path();
                let is_gain = cost.total < least.total - least.total / 16;
                least = Cost { leaves: cost.leaves.min(least.leaves), ..cost };
                idle_tries = if is_gain { 0 } else { idle_tries };
            }
            // A new first vertex needs a whole new path, so it gets more of the tries.
            let changes_root = by_orbit && self.random.below(3) == 0;
            kept = if changes_root { 0 } else { self.random.below(best.len().max(1)) };
        }
        Ok(best)
    }

    /// The path to the current node, or nothing if it is too deep for a plan.
    fn current_path(&self) -> Plan<I> {
        Plan::from_slice(&self.walker.path[self.root_depth..self.walker.depth]).unwrap_or_default()
    }

    /// Walks along `prefix` and then at random, unless the tree gets more than `most_leaves`.
    /// `stabilizer` is the order assumed for the root's group.
    #[cfg_attr(target_os = "none", inline(never))]
    fn try_path(
        &mut self,
        prefix: &[I],
        most_leaves: u64,
        mut stabilizer: usize,
        by_orbit: bool,
    ) -> Result<Option<Cost>, Stop> {
        self.walker.back_to(self.root_depth);
        let (mut leaves, mut estimate) = (1u64, Estimate::<I>::new(self.orbits.count()));
        for level in 0..PLAN_DEPTH {
            let allowed = |size: usize| leaves.saturating_mul(size as u64) <= most_leaves;
            let vertex = match prefix.get(level) {
                Some(vertex) => Some(vertex.at()),
                None if by_orbit && level == 0 => Some(self.vertex_of_smallest_orbit(None)),
                None => self.vertex_to_try(allowed, stabilizer > 1),
            };
            let Some(vertex) = vertex else { break };
            let members = self.walker.partition.members(self.walker.partition.cell_of(vertex));
            let orbit = match stabilizer {
                1 => 1,
                _ => self.orbits.fellows_among(vertex, members).min(stabilizer),
            };
            stabilizer /= orbit;
            if level > 0 {
                estimate.add_level(members.len(), orbit);
            }
            let choices = if by_orbit && level == 0 { orbit } else { members.len() };
            leaves = leaves.saturating_mul(choices as u64);
            self.descend(vertex)?;
            if self.walker.partition.is_discrete() {
                let total = if by_orbit && level > 0 {
                    estimate.meeting_point(None, PLAN_DEPTH).cost
                } else {
                    leaves
                };
                return Ok(Some(Cost { leaves, total }).filter(|_| leaves <= most_leaves));
            }
        }
        Ok(None)
    }

    /// A random member of the default selector's cell or, one time in three, of any.
    /// With `by_orbit` it is, half the time, one with a large stabilizer.
    fn vertex_to_try(&mut self, allowed: impl Fn(usize) -> bool, by_orbit: bool) -> Option<usize> {
        let usual = if self.random.below(3) != 0 { self.walker.select_since(0) } else { None };
        let vertex = match usual.filter(|&cell| allowed(self.walker.partition.size_of(cell))) {
            Some(cell) => self.random_member(cell),
            None => self.random_vertex(allowed)?,
        };
        Some(match by_orbit && self.random.below(2) == 0 {
            true => self.vertex_of_smallest_orbit(Some(self.walker.partition.cell_of(vertex))),
            false => vertex,
        })
    }
}
