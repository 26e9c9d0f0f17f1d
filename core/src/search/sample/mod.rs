//! Finding automorphisms by sampling leaves, and deciding when to stop.
//!
//! Two sampled leaves with one key usually give an automorphism. When the newer one comes from a
//! uniform random walk, that automorphism is uniform in the whole group. So each one that brings
//! nothing new halves the chance that the known group is a proper subgroup.

mod leaves;
mod trees;

use super::estimate::Estimate;
use super::plan::PLAN_DEPTH;
use super::{Search, Stop};
use crate::Index;
use crate::bouquet::Record;
use crate::group::Chain;
use trees::Shape;

/// An error bound takes about this many times the leaves of TREE4, by cost.
const COST_OF_A_BOUND: u64 = 12;
/// Fewer leaves than this are too cheap to be worth weighing against an exact search.
const LEAST_LEAVES_TO_WEIGH: usize = 1024;
/// Generators that a chain gets room for, beyond two for each level.
const SPARE_GENERATORS: usize = 16;

/// What sampling is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// A head start for an exact search, so only for as long as that pays.
    Generators,
    /// The orbits, and with `chain` the order too, up to the error bound. Unless it is the
    /// `last_resort`, it stops when an exact search would be cheaper.
    Answer { chain: bool, last_resort: bool },
}

/// What sampling achieved.
#[derive(Clone, Copy)]
pub(crate) enum Sampled {
    Inconclusive,
    /// The known orbits are right, up to the error bound.
    Orbits,
    /// So is the order of this chain, which lies in the store's loan.
    Order(Chain),
}

struct Sampler {
    goal: Goal,
    chain: Option<Chain>,
    /// Automorphisms that brought something new, and those since then that did not: all of them,
    /// and those from uniform walks.
    novelties: u32,
    idle_matches: u32,
    streak: u32,
    leaves_left: u64,
    /// The current tree's leaves are stored from here on.
    tree_start: Record,
    /// Since the last automorphism.
    barren_leaves: u32,
    false_alarms: u32,
}

impl<I: Index> Search<'_, '_, I> {
    /// Samples the tree of the first path, which has just been laid.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn sample(&mut self, goal: Goal) -> Result<Sampled, Stop> {
        self.walker.back_to(self.root_depth);
        let Some(top) = self.first.levels(self.root_mark).next() else {
            return Ok(Sampled::Orbits);
        };
        let chain = self.prepare_store(goal);
        self.escalation.samplings += 1;
        let mut sampler = Sampler {
            goal,
            chain,
            novelties: 0,
            idle_matches: 0,
            streak: 0,
            leaves_left: u64::MAX,
            tree_start: self.store.next_record(),
            barren_leaves: 0,
            false_alarms: 0,
        };
        let mut work = u64::MAX;
        if !matches!(goal, Goal::Answer { last_resort: true, .. }) {
            if self.escalation.is_compact {
                sampler.leaves_left = self.leaves_worth_sampling();
                self.escalation.is_over = true;
            } else {
                work = self.escalation.allowance() / 4;
            }
        }
        let result = self.within(work, |search| {
            search.tree4(&mut sampler, top.cell)?;
            if matches!(goal, Goal::Answer { last_resort: false, .. }) && search.is_proof_cheaper()
            {
                return Err(Stop::Deadline);
            }
            while !search.is_enough(&sampler) {
                let root = search.random_member(top.cell);
                search.sample_tree(&mut sampler, root, Shape::WALK)?;
            }
            Ok(())
        });
        self.walker.back_to(self.root_depth);
        match result {
            Ok(()) => {
                self.escalation.is_over = true;
                Ok(sampler.chain.map_or(Sampled::Orbits, Sampled::Order))
            }
            Err(Stop::Deadline) => Ok(Sampled::Inconclusive),
            Err(stop) => Err(stop),
        }
    }

    /// Empties the store, and makes a chain in part of its memory if the goal has one and it fits.
    #[cfg_attr(target_os = "none", inline(never))]
    fn prepare_store(&mut self, goal: Goal) -> Option<Chain> {
        self.clear_store(self.root_depth);
        let Goal::Answer { chain: true, .. } = goal else { return None };
        let vertices = self.walker.partition.vertices();
        let base =
            self.first.levels(self.root_mark).map(|level| (self.first.vertex(level), level.size));
        let generators = SPARE_GENERATORS + 2 * (self.first.depth - self.root_depth);
        self.store.lend(Chain::words(vertices, base.clone(), generators));
        let chain = Chain::new(self.store.loan(), vertices, base);
        if chain.is_none() {
            self.store.clear();
        }
        chain
    }

    /// An eighth of the largest bouquet that an exact search could need.
    fn leaves_worth_sampling(&self) -> u64 {
        let levels = self.first.levels(self.root_mark).skip(1);
        levels.fold(1u64, |leaves, level| leaves.saturating_mul(level.size as u64)) / 8
    }

    /// The bound is split over the samplings, and over the runs between novelties in each, in
    /// shares that sum to less than one.
    fn is_enough(&mut self, sampler: &Sampler) -> bool {
        match sampler.goal {
            Goal::Generators => true,
            Goal::Answer { .. } => {
                let share = 2 * (sampler.novelties + 1).next_power_of_two().ilog2() + 1;
                sampler.streak
                    >= u32::from(self.config.error_bits) + share + self.escalation.samplings
            }
        }
    }

    /// Whether, with the orbits now known, a proof looks cheaper than an error bound.
    fn is_proof_cheaper(&mut self) -> bool {
        self.store.len() >= LEAST_LEAVES_TO_WEIGH
            && self.proof_cost() / COST_OF_A_BOUND < self.store.len() as u64
    }

    /// A head start is not worth more than the proof that is left. This matters to a small store,
    /// in which leaves meet so seldom that TREE4 is slow to see that it has finished.
    fn limit_head_start(&mut self, sampler: &mut Sampler) {
        if sampler.goal == Goal::Generators {
            let most = self.proof_cost().saturating_add(LEAST_LEAVES_TO_WEIGH as u64);
            sampler.leaves_left = sampler.leaves_left.min(most);
        }
    }

    /// The leaves that an exact search would need with the orbits now known, if that can be told.
    #[cfg_attr(target_os = "none", inline(never))]
    fn proof_cost(&mut self) -> u64 {
        if !self.escalation.is_compact {
            return u64::MAX;
        }
        // A planned path would keep the known group as its stabilizer down to about the last level.
        let (order, last) = (self.orbits.least_order(), self.first.depth - self.root_depth - 1);
        let mut estimate = Estimate::<I>::new(self.orbits.count());
        for (depth, level) in self.first.levels(self.root_mark).enumerate().skip(1) {
            estimate.add_level(level.size, if depth == last { order.min(level.size) } else { 1 });
        }
        estimate.meeting_point(None, PLAN_DEPTH).cost
    }

    /// Makes the chain's order the result. Says whether it meets the upper bound, the product of
    /// the first path's cell sizes.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn adopt_chain(&mut self, chain: Chain) -> bool {
        let orbits = &mut self.first.orbit[self.root_depth..];
        for (factor, size) in orbits.iter_mut().zip(chain.orbit_sizes(self.store.loan())) {
            *factor = size;
        }
        self.orbit_levels() == self.first.depth - self.root_depth
    }
}
