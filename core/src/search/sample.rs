//! Finding automorphisms by sampling leaves: the paper's TABLE1 and TREE4, and random walks.
//!
//! Two sampled leaves with one key usually give an automorphism. When the newer one comes from a
//! uniform random walk, that automorphism is uniform in the whole group. So each one that brings
//! nothing new halves the chance that the known group is a proper subgroup.

use super::estimate::Estimate;
use super::keys::Leaf;
use super::matching::Likeness;
use super::plan::PLAN_DEPTH;
use super::{Scope, Search, Stop};
use crate::bouquet::{Record, key_of};
use crate::group::{Chain, Sifted};
use crate::hash::mix;
use crate::{Index, Sampling};

/// Unless told its patience, TREE4 ends after at least this many automorphisms in a row bring nothing new.
const IDLE_MATCHES: u32 = 2;
/// Unless told its depth, a tree branches at the last levels, as few as have this many leaves.
const LEAVES_TO_SAMPLE_FROM: usize = 128;
/// An error bound takes about this many times the leaves of TREE4, by cost. Below the least number
/// it is too cheap to be worth weighing against an exact search.
const COST_OF_A_BOUND: u64 = 12;
const LEAST_LEAVES_TO_WEIGH: usize = 1024;
/// Sampling gives up after this many leaves, or false alarms, without an automorphism. With few
/// stored leaves to meet, it gives up sooner.
const MOST_BARREN_LEAVES: usize = 1 << 21;
const MOST_FALSE_ALARMS: u32 = 1 << 12;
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

/// The shape of a reduced regular search tree.
#[derive(Clone, Copy)]
struct Shape {
    width: u16,
    /// The levels that branch, counted from the root of the whole tree.
    levels: (usize, usize),
    /// Whether the leaf is a uniform sample, fit to count toward an error bound.
    uniform: bool,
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
                search.sample_tree(
                    &mut sampler,
                    root,
                    Shape { width: 1, levels: (0, 0), uniform: true },
                )?;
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

    /// The bound is split over the samplings, and over the runs between novelties in each, in shares that sum to less than one.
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

    pub(super) fn top_cell_is_an_orbit(&mut self) -> bool {
        let top = self.first.levels(self.root_mark).next();
        top.is_none_or(|top| self.orbits.size_of(self.first.vertex(top)) == top.size)
    }

    /// TREE4: rounds of TABLE1 with growing trees, until they stop finding anything new.
    fn tree4(&mut self, sampler: &mut Sampler, cell: usize) -> Result<(), Stop> {
        let Sampling { patience, width, depth, extra_width, extra_depth } = self.config.sampling;
        let height = self.first.depth - self.root_depth;
        let (branching, usual_width) = self.usual_tree();
        let width = width.unwrap_or(if depth.is_some() { 2 } else { usual_width }).max(1);
        let mut idle_rounds = 0;
        for width in width..=width.saturating_add(extra_width.unwrap_or(u16::MAX)) {
            for extra in 0..=usize::from(extra_depth.unwrap_or(0)).min(PLAN_DEPTH) {
                let levels = match depth {
                    Some(depth) => (1, 1 + (usize::from(depth) + extra).min(PLAN_DEPTH)),
                    None => {
                        (height.saturating_sub((branching + extra).min(PLAN_DEPTH)).max(1), height)
                    }
                };
                let novelties = sampler.novelties;
                self.table1(sampler, cell, Shape { width, levels, uniform: false })?;
                idle_rounds = if sampler.novelties == novelties { idle_rounds + 1 } else { 0 };
                if patience.is_some_and(|patience| idle_rounds >= u32::from(patience))
                    || self.is_saturated(sampler)
                {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// How many of the last levels branch, and how widely. The leaves of a tree share the nodes
    /// above them, but so few are taken that two trees seldom meet more than once.
    fn usual_tree(&self) -> (usize, u16) {
        let sizes = self.first.levels(self.root_mark).map(|level| level.size);
        let (above, last) = sizes.fold((1, 1), |(_, last), size| (last, size));
        match last {
            LEAVES_TO_SAMPLE_FROM.. => (1, 10),
            _ if last.saturating_mul(above) >= LEAVES_TO_SAMPLE_FROM => (2, 3),
            _ => (3, 2),
        }
    }

    /// Whether, with the orbits now known, a proof looks cheaper than an error bound.
    #[cfg_attr(target_os = "none", inline(never))]
    fn is_proof_cheaper(&mut self) -> bool {
        if self.store.len() < LEAST_LEAVES_TO_WEIGH || !self.escalation.is_compact {
            return false;
        }
        // A planned path would keep the known group as its stabilizer down to about the last level.
        let (order, last) = (self.orbits.least_order(), self.first.depth - self.root_depth - 1);
        let mut estimate = Estimate::<I>::new(self.orbits.count());
        for (depth, level) in self.first.levels(self.root_mark).enumerate().skip(1) {
            estimate.add_level(level.size, if depth == last { order.min(level.size) } else { 1 });
        }
        estimate.meeting_point(None, PLAN_DEPTH).cost / COST_OF_A_BOUND < self.store.len() as u64
    }

    fn is_saturated(&mut self, sampler: &Sampler) -> bool {
        // The more leaves it took to get here, the more a first vertex in a wrong orbit would cost.
        let idle_matches = IDLE_MATCHES + (self.store.len() / 2048).min(3) as u32;
        let is_idle =
            self.config.sampling.patience.is_none() && sampler.idle_matches >= idle_matches;
        is_idle || self.top_cell_is_an_orbit()
    }

    /// TABLE1: a *fork*, which is one path under each known orbit, then a tree under each.
    fn table1(&mut self, sampler: &mut Sampler, cell: usize, tree: Shape) -> Result<(), Stop> {
        for shape in [Shape { levels: (0, 0), ..tree }, tree] {
            for root in 0..self.walker.partition.vertices() {
                if self.walker.partition.cell_of(root) == cell && self.orbits.find(root) == root {
                    self.sample_tree(sampler, root, shape)?;
                    if self.is_saturated(sampler) {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }

    /// Samples under `root`: `width` random children at each level that branches, and one elsewhere.
    /// It ends early at a repeated key, whose comparison leaves the walker at the root.
    fn sample_tree(
        &mut self,
        sampler: &mut Sampler,
        root: usize,
        shape: Shape,
    ) -> Result<(), Stop> {
        // For each branching node on the path, the children still to try.
        let mut untried = heapless::Vec::<u16, PLAN_DEPTH>::new();
        let mut vertex = root;
        sampler.tree_start = self.store.next_record();
        loop {
            self.count_node()?;
            let leaf = match self.first.replay(&mut self.walker, vertex) {
                true => self.walker.partition.is_discrete().then_some(Leaf::ON_TRACE),
                false => Some(self.wander()?),
            };
            if let Some(leaf) = leaf {
                let repeated = self.sample_leaf(sampler, leaf, shape.uniform)?;
                while untried.last().is_some_and(|&left| repeated || left == 0) {
                    untried.pop();
                }
                let Some(left) = untried.last_mut() else { break };
                *left -= 1;
                self.walker.back_to(self.root_depth + shape.levels.0 + untried.len() - 1);
            } else if (shape.levels.0..shape.levels.1)
                .contains(&(self.walker.depth - self.root_depth))
            {
                untried.push(shape.width - 1).ok();
            }
            vertex = self.random_member(self.first.target(&self.walker));
        }
        self.walker.back_to(self.root_depth);
        Ok(())
    }

    /// Ends a walk that has left the trace. If its refinement ends before the cut-off, the key
    /// would be shared by many nodes, so the walk goes on at random.
    fn wander(&mut self) -> Result<Leaf, Stop> {
        let (mut steps_left, mut hash, mut is_equitable) = (self.bouquet.cut_off, 0, false);
        let departed_at = self.walker.depth;
        while steps_left > 0 {
            if let Some(weight) = self.walker.weighed_step() {
                steps_left = steps_left.saturating_sub(weight);
            } else if !core::mem::replace(&mut is_equitable, true) {
                // The selector is independent of the numbering only in an equitable partition.
                self.walker.refiner.resume(self.root_mark);
            } else if let Some(cell) = self.walker.select_since(0) {
                self.count_node()?;
                hash = mix(hash, self.walker.refiner.trace);
                let vertex = self.random_member(cell);
                self.walker.push(vertex);
                // The steps so far were those of many nodes, so the first new vertex starts afresh.
                steps_left = if self.walker.depth == departed_at + 1 {
                    self.bouquet.cut_off
                } else {
                    steps_left - 1
                };
            } else {
                hash = mix(hash, self.walker.sampled_quotient_since(0));
                break;
            }
        }
        let key = key_of(mix(mix(hash, self.walker.refiner.trace), self.walker.depth as u64));
        Ok(Leaf { key, ..Leaf::OFF_TRACE })
    }

    /// Stores a leaf, or compares it with the stored one of its key and returns true.
    fn sample_leaf(
        &mut self,
        sampler: &mut Sampler,
        mut leaf: Leaf,
        uniform: bool,
    ) -> Result<bool, Stop> {
        sampler.barren_leaves += 1;
        sampler.leaves_left = sampler.leaves_left.checked_sub(1).ok_or(Stop::Deadline)?;
        if sampler.barren_leaves as usize / 256
            > (self.store.len() + 4).min(MOST_BARREN_LEAVES / 256)
            || sampler.false_alarms > MOST_FALSE_ALARMS
        {
            return Err(Stop::Deadline);
        }
        let scope = self.root_scope(false);
        if leaf.on_trace {
            if self.match_first_path(scope) {
                self.take_sample(sampler, uniform);
                return Ok(true);
            }
            leaf.key = key_of(self.walker.sampled_quotient_since(0));
        }
        let base = &self.walker.path[self.root_depth..self.walker.depth];
        let Some(record) = self.store.find(leaf.key, None) else {
            // A full store just stops growing, and later leaves can still meet those in it.
            self.store.insert(leaf.key, base).ok();
            return Ok(false);
        };
        let started = self.work();
        // Random children can repeat inside one tree, which says nothing about the group.
        let is_repeat = record >= sampler.tree_start && self.store.base(record) == base;
        if is_repeat || self.store.is_misleading(record) {
            if !is_repeat && !leaf.on_trace && self.count_blind_hits(1, self.store.len() + 256) {
                self.sample_afresh(sampler);
            }
            return Ok(false);
        }
        let likeness = self.match_record(scope, record, self.root_depth, self.walker.depth);
        if likeness == Likeness::Equivalent {
            self.take_sample(sampler, uniform);
            return Ok(true);
        }
        sampler.false_alarms += 1;
        self.count_false_alarm(record, likeness, started);
        // In a deep tree the two paths' random ends often differ by chance, and deserve more tries.
        if self.escalation.is_compact || self.random.below(16) == 0 {
            self.store.mark_misleading(record);
        }
        if self.are_alarms_costly() {
            self.sample_afresh(sampler);
        }
        Ok(true)
    }

    /// Starts again with stronger keys. The leaves spent on the weak ones do not count as barren.
    fn sample_afresh(&mut self, sampler: &mut Sampler) {
        self.lengthen_cut_off();
        sampler.barren_leaves = 0;
    }

    /// Takes in the automorphism that the candidate holds.
    #[cfg_attr(target_os = "none", inline(never))]
    fn take_sample(&mut self, sampler: &mut Sampler, uniform: bool) {
        let seen = self.walker.refiner.scratch().counts;
        let sifted = sampler
            .chain
            .as_mut()
            .map(|chain| chain.sift(self.store.loan(), self.candidate.image(), seen));
        self.walker.refiner.work +=
            self.spare.len() as u64 * (self.first.depth - self.root_depth) as u64;
        if sifted == Some(Sifted::NoRoom) {
            sampler.chain = None;
        }
        let enlarged = sifted == Some(Sifted::Added);
        if self.accept_generator(enlarged) || enlarged {
            (sampler.novelties, sampler.idle_matches, sampler.streak) =
                (sampler.novelties + 1, 0, 0);
        } else {
            sampler.idle_matches += 1;
            sampler.streak += u32::from(uniform);
        }
        (sampler.barren_leaves, sampler.false_alarms) = (0, 0);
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

    /// How many levels from the root down have a target cell that is one orbit.
    pub(super) fn orbit_levels(&self) -> usize {
        let levels = self.first.levels(self.root_mark).zip(&self.first.orbit[self.root_depth..]);
        levels.take_while(|(level, orbit)| level.size == orbit.at()).count()
    }

    /// The whole tree, to its full leaves.
    pub(super) fn root_scope(&self, across: bool) -> Scope {
        Scope {
            depth: self.root_depth,
            mark: self.root_mark,
            vertex: self.escalation.first_vertex,
            floor: 0,
            across,
        }
    }
}
