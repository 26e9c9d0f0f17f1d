//! Choosing the first path.

use super::estimate::Estimate;
use crate::group::Orbits;
use crate::search::Tools;
use crate::search::proof::{Proof, Reference};
use crate::search::rules::stocked;
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::*;
use crate::{Index, Selector};

/// The vertices of a path from the root.
pub(super) type PlannedPath<I> = heapless::Vec<I, PLAN_DEPTH>;

/// The paper's chooser: the selector whose first path is shortest, then has the least product of
/// target cell sizes, then the least product of cell counts.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn choose_selector<I: Index>(scout: &mut Scout<'_, '_, I>) -> Result<Selector, Stop> {
    use Selector::*;
    let selectors = [MostJoinsSmallest, MostJoinsLargest, DegreeVector, WidestChannel, MostSplits];
    let (root, small) =
        (scout.walker.depth, scout.walker.partition.vertices() <= MOST_VERTICES_FOR_SELECTOR_5);
    let mut best = (MostJoinsSmallest, (usize::MAX, 0, 0));
    for selector in selectors.into_iter().filter(|&selector| small || selector != MostSplits) {
        let (mut sizes, mut counts) = (1u64, 1u64);
        while let Some(cell) = scout.select(selector)? {
            sizes = sizes.saturating_mul(scout.walker.partition.size_of(cell) as u64);
            counts = counts.saturating_mul(scout.walker.partition.cells() as u64);
            scout.descend(scout.walker.last_member(cell))?;
        }
        if (scout.walker.depth, sizes, counts) < best.1 {
            best = (selector, (scout.walker.depth, sizes, counts));
        }
        scout.walker.back_to(root);
    }
    Ok(best.0)
}

/// A random vertex among those of the smallest known orbits in `cell`, or in any open cell.
pub(super) fn vertex_of_smallest_orbit<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    orbits: &Orbits<'_, I>,
    cell: Option<usize>,
) -> usize {
    scout.count_pass();
    let (partition, mut best) = (&scout.walker.partition, (usize::MAX, 0, 0));
    for vertex in 0..partition.vertices() {
        scout.walker.refiner.meter.pulse(3);
        let own = partition.cell_of(vertex);
        if partition.size_of(own) > 1 && cell.is_none_or(|cell| cell == own) {
            best = best.min((orbits.size_of(vertex), scout.random.below(1 << 16), vertex));
        }
    }
    best.2
}

/// The size of a tree with one more level. Of two trees with as many leaves, the deeper has weaker keys and
/// more nodes, so each level counts a little more.
fn grow(leaves: u64, size: usize) -> u64 {
    leaves.saturating_mul((size + size / PREMIUM_OF_A_LEVEL) as u64)
}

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

/// A search for the cheapest first path.
pub(super) struct Planner<'p, 'a, I> {
    pub(super) root: usize,
    orbits: &'p Orbits<'a, I>,
    filter_bits: usize,
    /// Whether the known orbits count too, since a bouquet shrinks with its stabilizer.
    by_orbit: bool,
    /// The order assumed for the root's group.
    order: usize,
    /// What the first path and the whole search have cost.
    path_work: u64,
    work_so_far: u64,
}

impl<'p, I: Index> Planner<'p, 'p, I> {
    /// The walker is at the first leaf.
    #[inline]
    pub(super) fn new(
        Tools { scout, shelf, .. }: &mut Tools<'_, '_, I>,
        (reference, proof): (&Reference<'_, I>, &'p Proof<'p, 'p, I>),
        by_orbit: bool,
        work_so_far: u64,
    ) -> Self {
        let (root, orbits, path_work) = (reference.root().depth, proof.orbits(), reference.work());
        let order = match by_orbit {
            true => orbits.least_order().max(stocked::least_order(scout, reference, proof)),
            false => 1,
        };
        Self {
            root,
            orbits,
            filter_bits: shelf.filter_bits(),
            by_orbit,
            order,
            path_work,
            work_so_far,
        }
    }
}

impl<I: Index> Planner<'_, '_, I> {
    /// Improves on `best`, and returns the result with the leaves that a search from it should visit.
    /// Each try keeps a random prefix. Then it goes on at random, or takes a more symmetric vertex and
    /// keeps what it can of the rest. Several `planners` at once share the tries.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn run(
        &self,
        scout: &mut Scout<'_, '_, I>,
        mut best: PlannedPath<I>,
        planners: u64,
    ) -> Result<(u64, PlannedPath<I>), Stop> {
        let (mut least, mut idle_tries, mut kept) = (Cost::WORST, 0, best.len());
        let started = scout.work();
        scout.walker.back_to(self.root);
        while idle_tries * planners < self.patience(least)
            && scout.work() - started < self.most_work(least)
        {
            idle_tries += 1;
            let most_leaves = least.leaves.saturating_mul(if self.by_orbit { 2 } else { 1 });
            let keeps_rest = self.by_orbit && scout.random.below(ODDS_OF_A_CHANGE) == 0;
            let model = if keeps_rest { &best } else { &best[..kept] };
            let cost = self.try_path(scout, (model, kept), most_leaves)?;
            if let Some(cost) = cost.filter(|cost| cost.beats(least)) {
                best = self.current_path(scout);
                let is_gain = cost.total < least.total - least.total / LEAST_GAIN;
                least = Cost { leaves: cost.leaves.min(least.leaves), ..cost };
                idle_tries = if is_gain { 0 } else { idle_tries };
            }
            // A new first vertex needs a whole new path, so it gets more of the tries.
            let changes_root = self.by_orbit && scout.random.below(ODDS_OF_A_CHANGE) == 0;
            kept = if changes_root { 0 } else { scout.random.below(best.len().max(1)) };
        }
        Ok((least.total, best))
    }

    /// The larger the tree, the more tries without a gain are worth making.
    fn patience(&self, cost: Cost) -> u64 {
        let bits = u64::from(cost.leaves.ilog2());
        let share = cost.total / LEAVES_PER_PATH / PLANNING_SHARE;
        if self.by_orbit {
            share.clamp(bits * TRIES_PER_BIT, bits * MOST_TRIES_PER_BIT)
        } else {
            bits
        }
    }

    /// Planning may not cost more than it can save. Before orbits are known, only the past says how much.
    fn most_work(&self, cost: Cost) -> u64 {
        match self.by_orbit {
            true => {
                cost.total.saturating_mul(self.path_work.max(1))
                    / LEAVES_PER_PATH
                    / PLANNING_WORK_SHARE
            }
            false => self.work_so_far,
        }
    }

    /// The path to the current node, or nothing if it is too deep for a plan.
    pub(super) fn current_path(&self, scout: &Scout<'_, '_, I>) -> PlannedPath<I> {
        PlannedPath::from_slice(&scout.walker.path[self.root..scout.walker.depth])
            .unwrap_or_default()
    }

    /// Walks along `model` with its vertex at level `changed` replaced, and at random where that ends or
    /// does not suit. It gives up if the tree gets more than `most_leaves`.
    #[cfg_attr(target_os = "none", inline(never))]
    fn try_path(
        &self,
        scout: &mut Scout<'_, '_, I>,
        (model, changed): (&[I], usize),
        most_leaves: u64,
    ) -> Result<Option<Cost>, Stop> {
        // The top levels cost most, so those that the last try shares are not walked again.
        let walked = scout.walker.path[self.root..scout.walker.depth].iter().zip(&model[..changed]);
        let shared = walked.take_while(|(ours, modelled)| ours == modelled).count();
        scout.walker.back_to(self.root + shared);
        let mut stabilizer = self.order;
        let (mut leaves, mut estimate) =
            (1u64, Estimate::<I>::new(self.orbits.count(), self.filter_bits));
        for level in 0..PLAN_DEPTH {
            if level >= shared {
                let allowed = |size: usize| grow(leaves, size) <= most_leaves;
                let Some(vertex) = self.vertex_at(scout, (model, changed), allowed, stabilizer > 1)
                else {
                    break;
                };
                let members =
                    scout.walker.partition.members(scout.walker.partition.cell_of(vertex));
                let fellows =
                    if stabilizer > 1 { self.orbits.fellows_among(vertex, members) } else { 1 };
                (scout.by_depth[level], scout.marks[level]) =
                    (I::of(members.len()), I::of(fellows));
                scout.descend(vertex)?;
            }
            let (size, orbit) =
                (scout.by_depth[level].at(), scout.marks[level].at().min(stabilizer));
            stabilizer /= orbit;
            if level > 0 {
                estimate.add_level(size, orbit);
            }
            let choices = if self.by_orbit && level == 0 { orbit } else { size };
            leaves = grow(leaves, choices);
            if self.root + level + 1 == scout.walker.depth && scout.walker.partition.is_discrete() {
                let total = if self.by_orbit && level > 0 {
                    let with_premium =
                        |cost: u64, _| cost.saturating_add(cost / PREMIUM_OF_A_LEVEL as u64);
                    (SHALLOW_LEVELS..=level + 1)
                        .fold(estimate.meeting_point(None, PLAN_DEPTH).cost, with_premium)
                } else {
                    leaves
                };
                return Ok(Some(Cost { leaves, total }).filter(|_| leaves <= most_leaves));
            }
        }
        Ok(None)
    }

    /// The vertex that a try fixes at the walker's node.
    fn vertex_at(
        &self,
        scout: &mut Scout<'_, '_, I>,
        (model, changed): (&[I], usize),
        allowed: impl Fn(usize) -> bool,
        has_stabilizer: bool,
    ) -> Option<usize> {
        let (partition, level) = (&scout.walker.partition, scout.walker.depth - self.root);
        let modelled = model.get(level).map(|vertex| (vertex.at(), partition.cell_of(vertex.at())));
        let suits = |size: usize| level < changed || size > 1 && allowed(size);
        match modelled.filter(|&(_, cell)| suits(partition.size_of(cell))) {
            Some((_, cell)) if level == changed => {
                Some(vertex_of_smallest_orbit(scout, self.orbits, Some(cell)))
            }
            Some((vertex, _)) => Some(vertex),
            None if self.by_orbit && level == 0 => {
                Some(vertex_of_smallest_orbit(scout, self.orbits, None))
            }
            None => self.vertex_to_try(scout, allowed, has_stabilizer),
        }
    }

    /// A random member of the default selector's cell or, now and then, of any. With `by_orbit` it is,
    /// half the time, one with a large stabilizer.
    fn vertex_to_try(
        &self,
        scout: &mut Scout<'_, '_, I>,
        allowed: impl Fn(usize) -> bool,
        by_orbit: bool,
    ) -> Option<usize> {
        let usual = if scout.random.below(ODDS_OF_A_CHANGE) != 0 {
            scout.walker.select_since(0)
        } else {
            None
        };
        let vertex = match usual.filter(|&cell| allowed(scout.walker.partition.size_of(cell))) {
            Some(cell) => scout.random_member(cell),
            None => scout.random_vertex(allowed)?,
        };
        Some(match by_orbit && scout.random.below(2) == 0 {
            true => vertex_of_smallest_orbit(
                scout,
                self.orbits,
                Some(scout.walker.partition.cell_of(vertex)),
            ),
            false => vertex,
        })
    }
}
