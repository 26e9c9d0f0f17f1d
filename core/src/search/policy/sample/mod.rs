//! Finding automorphisms by sampling leaves, and when to stop.

#[cfg(feature = "std")]
mod ahead;
mod pool;
mod schedule;

use super::alarms::Keys;
use super::effort::Effort;
use super::estimate::Estimate;
use crate::bouquet::Store;
use crate::group::Orbits;
use crate::search::proof::{Bound, Bounded, Reference, RootedSearch, Subgroup};
use crate::search::rules::rho;
use crate::search::rules::walks::Tree;
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::*;
use crate::{Index, Sampling};
use pool::Pool;
use schedule::Schedule;

/// What sampling is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// A head start for an exact search, so only for as long as that pays.
    HeadStart,
    /// The orbits, and with a chain the order too, up to the error bound. If it `yields`, it stops when
    /// an exact search looks cheaper. Otherwise only the end of its turn stops it.
    Answer { has_chain: bool, yields: bool },
}

/// What sampling achieved.
pub(super) struct Sampled {
    /// Present if the known orbits are right, and the subgroup's order too, up to this bound.
    pub(super) bound: Option<Bounded>,
    pub(super) subgroup: Option<Subgroup>,
}

/// Whether the known orbits have joined all the children of the root.
pub(super) fn top_cell_is_an_orbit<I: Index>(
    reference: &Reference<'_, I>,
    orbits: &Orbits<'_, I>,
) -> bool {
    reference.levels().next().is_none_or(|top| orbits.size_of(reference.vertex(top)) == top.size)
}

/// Samples the tree of the first path, and returns to the root.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn sample<I: Index>(
    search: &mut RootedSearch<'_, '_, I>,
    goal: Goal,
    effort: &mut Effort,
    keys: &mut Keys,
) -> Result<Sampled, Stop> {
    let RootedSearch { config, tools, reference, proof } = search;
    let (scout, shelf) = (&mut tools.scout, &mut tools.shelf);
    scout.walker.back_to(reference.root().depth);
    if reference.height() == 0 {
        return Ok(Sampled { bound: None, subgroup: None });
    }
    let (filter_bits, store) = (shelf.filter_bits(), shelf.vacate());
    keys.forget(scout.work());
    let subgroup = start_subgroup(reference, store, goal);
    let bound = Bound::new(config.error_bits, proof, subgroup);
    let mut sampler = Sampler {
        pool: Pool::new(reference, proof, store, keys, bound, effort.is_compact),
        #[cfg(feature = "std")]
        threads: (ahead::Ahead::new(&tools.team), &mut tools.team),
        goal,
        settings: &config.sampling,
        schedule: Schedule::new(&config.sampling, scout.random.word()),
        filter_bits,
        proof_has_filter: !config.plain,
        most_leaves: u64::MAX,
    };
    let work = sampler.set_limits(effort);
    let result = scout.within(work, |scout| sampler.run(scout));
    scout.walker.back_to(reference.root().depth);
    effort.has_sampled |= result.is_ok();
    effort.is_over |= effort.is_compact;
    match result {
        Err(Stop::Limit(limit)) => Err(Stop::Limit(limit)),
        Err(Stop::TurnOver) if sampler.yields() => Err(Stop::TurnOver),
        _ => Ok(Sampled { bound: result.ok().flatten(), subgroup: sampler.pool.bound.subgroup() }),
    }
}

/// Empties the store, and makes the trivial group in it if the goal has a chain.
#[cfg_attr(target_os = "none", inline(never))]
fn start_subgroup<I: Index>(
    reference: &Reference<'_, I>,
    store: &mut Store<'_, I>,
    goal: Goal,
) -> Option<Subgroup> {
    store.clear();
    let height = reference.height();
    match goal {
        Goal::Answer { has_chain: true, .. } => Subgroup::new(
            store,
            reference,
            height + LEAST_SPARE_GENERATORS,
            2 * height + SPARE_GENERATORS,
        ),
        _ => None,
    }
}

struct Sampler<'p, 'a, 'g, I: Index> {
    pool: Pool<'p, 'a, 'g, I>,
    #[cfg(feature = "std")]
    threads: (ahead::Ahead<'a>, &'p mut crate::search::team::Team<'a, I>),
    goal: Goal,
    settings: &'p Sampling,
    schedule: Schedule<'p>,
    filter_bits: usize,
    proof_has_filter: bool,
    most_leaves: u64,
}

impl<I: Index> Sampler<'_, '_, '_, I> {
    fn yields(&self) -> bool {
        !matches!(self.goal, Goal::Answer { yields: false, .. })
    }

    /// Sets the most leaves to take, and returns the most work.
    #[cfg_attr(target_os = "none", inline(never))]
    fn set_limits(&mut self, effort: &Effort) -> u64 {
        if self.yields() && effort.is_compact {
            let levels = self.pool.reference.levels().skip(1);
            let largest_bouquet =
                levels.fold(1u64, |leaves, level| leaves.saturating_mul(level.size as u64));
            self.most_leaves = largest_bouquet / SAMPLED_SHARE_OF_LEAVES;
        } else if self.yields() {
            return effort.allowance() / SAMPLED_SHARE_OF_WORK;
        }
        u64::MAX
    }

    fn run(&mut self, scout: &mut Scout<'_, '_, I>) -> Result<Option<Bounded>, Stop> {
        self.tree4(scout)?;
        if self.goal == Goal::HeadStart {
            return Ok(None);
        }
        if self.pool.bound.waived().is_some() && self.settings.patience.is_some() {
            return Ok(self.pool.bound.waived());
        }
        let stored = self.pool.stored;
        if self.yields()
            && stored >= LEAST_LEAVES_TO_WEIGH
            && self.proof_cost() / COST_OF_A_BOUND < stored as u64
        {
            return Err(Stop::Deadline);
        }
        self.schedule.is_uniform = true;
        let mut uses_rho = false;
        while self.pool.bound.met().is_none() {
            uses_rho |= self.is_store_too_small();
            if uses_rho {
                let started = scout.work();
                match rho::collide(scout, self.pool.reference, self.pool.keys.cut_off)? {
                    Ok((sample, uniform)) => self.pool.take_sample(scout, sample, Some(uniform))?,
                    Err(likeness) => self.pool.count_false_alarm(scout, likeness, started),
                }
            } else if let Some(tree) = self.next_tree(scout) {
                self.sample_tree(scout, &tree)?;
            }
            scout.walker.back_to(self.pool.reference.root().depth);
        }
        Ok(self.pool.bound.met())
    }

    /// TREE4: rounds of TABLE1, until they stop finding anything new.
    fn tree4(&mut self, scout: &mut Scout<'_, '_, I>) -> Result<(), Stop> {
        // The first of the rounds that have brought nothing new.
        let mut idle_since = 0;
        while let Some(tree) = self.next_tree(scout) {
            let (round, novelties) = (self.schedule.round(), self.pool.bound.novelties());
            let is_over = |patience: u16| round >= idle_since + u32::from(patience).max(1);
            if self.settings.patience.is_some_and(is_over) {
                break;
            }
            self.sample_tree(scout, &tree)?;
            if self.pool.bound.novelties() > novelties {
                idle_since = round + 1;
            }
            if self.is_saturated() {
                break;
            }
        }
        Ok(())
    }

    fn next_tree(&mut self, scout: &Scout<'_, '_, I>) -> Option<Tree> {
        self.schedule.next(&scout.walker, self.pool.reference, self.pool.proof.orbits())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn is_saturated(&self) -> bool {
        let extra = (self.pool.stored / LEAVES_PER_IDLE_MATCH).min(MOST_EXTRA_IDLE_MATCHES);
        let is_idle =
            self.pool.idle_matches >= IDLE_MATCHES + extra as u32 || self.is_store_too_small();
        (self.settings.patience.is_none() && is_idle)
            || top_cell_is_an_orbit(self.pool.reference, self.pool.proof.orbits())
    }

    /// Whether Pollard's rho would find an automorphism sooner than the stored leaves do.
    fn is_store_too_small(&self) -> bool {
        self.pool.is_small
            && self.pool.barren_leaves / BARREN_LEAVES_BEFORE_RHO > self.pool.stored
            && !self.yields()
    }

    fn sample_tree(&mut self, scout: &mut Scout<'_, '_, I>, tree: &Tree) -> Result<(), Stop> {
        let (novelties, pool) = (self.pool.bound.novelties(), &mut self.pool);
        pool.begin_tree(tree);
        #[cfg(feature = "std")]
        let (ahead, team) = &mut self.threads;
        #[cfg(feature = "std")]
        if ahead.take((scout, team), pool, (tree, &self.schedule))? {
            return self.weigh_against_a_proof(novelties);
        }
        pool.walk(scout, tree)?;
        self.weigh_against_a_proof(novelties)
    }

    /// Ends sampling that yields, once it is no longer worth more than the proof that is left.
    #[cfg_attr(target_os = "none", inline(never))]
    fn weigh_against_a_proof(&mut self, novelties_before: u32) -> Result<(), Stop> {
        if self.goal == Goal::HeadStart && self.pool.bound.novelties() > novelties_before {
            let left = self.proof_cost().saturating_add(LEAST_LEAVES_TO_WEIGH as u64);
            self.most_leaves = self.most_leaves.min(self.pool.leaves.saturating_add(left));
        }
        let pool = &self.pool;
        let is_spent = pool.leaves > self.most_leaves
            || pool.false_alarms > MOST_FALSE_ALARMS
            || (pool.barren_leaves > LEAST_BARREN_LEAVES
                && pool.barren_leaves > self.most_barren_leaves());
        if is_spent && self.yields() { Err(Stop::Deadline) } else { Ok(()) }
    }

    fn most_barren_leaves(&self) -> usize {
        let (pool, mut most) = (&self.pool, MOST_BARREN_LEAVES);
        // With a filter, a proof suffers far less from a full store than sampling does.
        if pool.is_small && self.proof_has_filter {
            let share =
                if pool.is_compact { self.proof_cost() / BARREN_SHARE_OF_A_PROOF } else { 0 };
            most = (share.min(most as u64) as usize)
                .max(pool.stored.saturating_mul(BARREN_LEAVES_PER_STORED_WHEN_FULL));
        }
        most.min(pool.stored.saturating_mul(BARREN_LEAVES_PER_STORED))
    }

    /// The leaves that an exact search would need with the orbits now known, if that can be told.
    #[cfg_attr(target_os = "none", inline(never))]
    fn proof_cost(&self) -> u64 {
        if !self.pool.is_compact {
            return u64::MAX;
        }
        // A planned path would keep the known group as its stabilizer down to about the last level.
        let (reference, orbits) = (self.pool.reference, self.pool.proof.orbits());
        let (order, mut estimate) =
            (orbits.least_order(), Estimate::<I>::new(orbits.count(), self.filter_bits));
        for (depth, level) in reference.levels().enumerate().skip(1) {
            estimate.add_level(
                level.size,
                if depth + 1 == reference.height() { order.min(level.size) } else { 1 },
            );
        }
        estimate.meeting_point(None, PLAN_DEPTH).cost
    }
}
