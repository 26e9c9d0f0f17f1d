//! Which algorithms run for a group, and how a heuristic and the proof share the time.
//!
//! Sampling may never meet its bound, and a thinned proof may take far longer than a bound. So once a
//! heuristic is called for, the two take turns that grow, and each keeps the other's generators.

use super::effort::in_turn;
use super::sample::{Goal, Sampled};
use super::strategy::{Ending, Strategy};
use crate::search::proof::{Climbed, Conclusion, RootedSearch, WholeRoot};
use crate::search::stop::Stop;
use crate::tuning::*;
use crate::{Algorithm, Index, Limit, OnFull, Sampling};

/// The algorithms that a search has used.
pub(crate) struct AlgorithmsUsed {
    pub(crate) algorithm: Algorithm,
    pub(crate) fallback: Option<Algorithm>,
}

impl AlgorithmsUsed {
    pub(crate) fn new(asked: Algorithm) -> Self {
        Self {
            algorithm: if asked == Algorithm::Auto { Algorithm::Exact } else { asked },
            fallback: None,
        }
    }
}

/// Finds the group of a search that has begun at its root.
#[inline]
pub(crate) fn find_group<I: Index>(
    search: &mut RootedSearch<'_, '_, I>,
    root: WholeRoot,
    strategy: &mut Strategy<I>,
    used: &mut AlgorithmsUsed,
) -> Result<Conclusion, Stop> {
    let config = search.config;
    if let Some(climbed) = Climbed::of_discrete(&search.reference) {
        return Ok(root.prove(climbed).into());
    }
    strategy.begin(search)?;
    if config.algorithm == Algorithm::Exact {
        return match strategy.prove(search) {
            Err(Stop::Limit(Limit::StoreFull)) if config.on_full == OnFull::Heuristic => {
                let method = used.fallback.insert(Algorithm::Auto);
                take_turns(search, root, strategy, method, true)
            }
            done => Ok(root.prove(done?).into()),
        };
    }
    strategy.allow_thinning();
    if config.plain || config.sampling != Sampling::new() {
        used.algorithm = config.algorithm;
        return take_turns(search, root, strategy, &mut used.algorithm, false);
    }
    // Most graphs are proven in less time than sampling would take to start.
    let goal = Goal::Answer { has_chain: config.algorithm != Algorithm::Orb, yields: true };
    loop {
        match strategy.climb_once(search, goal)? {
            None => {}
            Some(Ending::Climbed(climbed)) => return Ok(root.prove(climbed).into()),
            Some(Ending::Sampled(sampled)) => {
                used.algorithm = method_for(search, config.algorithm, sampled.subgroup.is_some());
                return conclude(search, root, strategy, used.algorithm, &sampled);
            }
        }
    }
}

/// Runs the heuristic `method` and the proof in turns, and leaves in `method` the one that ran last.
/// After a fallback the caller had asked for a proof, so that gets most of the time.
#[cfg_attr(target_os = "none", inline(never))]
fn take_turns<I: Index>(
    search: &mut RootedSearch<'_, '_, I>,
    root: WholeRoot,
    strategy: &mut Strategy<I>,
    method: &mut Algorithm,
    is_fallback: bool,
) -> Result<Conclusion, Stop> {
    let asked = *method;
    let goal = Goal::Answer { has_chain: asked != Algorithm::Orb, yields: false };
    *method = method_for(search, asked, true);
    strategy.drop_settings();
    let so_far = search.tools.scout.work().saturating_mul(TURN_GROWTH);
    let mut turn =
        LEAST_TURN.max(search.reference.work().saturating_mul(LEAST_TURN_IN_PATHS)).max(so_far);
    let mut proof_work = 0;
    loop {
        let started = search.tools.scout.work();
        let sampled =
            in_turn(search, if is_fallback { turn / MINOR_SHARE } else { turn }, |search| {
                strategy.plan_and_sample(search, goal)
            })?;
        let lead = (search.tools.scout.work() - started).saturating_mul(PROOF_LEAD);
        if let Some(sampled) = sampled {
            *method = method_for(search, asked, sampled.subgroup.is_some());
            if sampled.bound.is_some() && (!is_fallback || proof_work >= lead) {
                return conclude(search, root, strategy, *method, &sampled);
            }
        }
        proof_work = if is_fallback { turn } else { turn / MINOR_SHARE };
        let climbed = in_turn(search, proof_work, |search| {
            strategy.lay_from_smallest_orbit(search)?;
            strategy.prove(search)
        })?;
        if let Some(climbed) = climbed {
            *method = method_for(search, asked, *method == Algorithm::Sch);
            return Ok(root.prove(climbed).into());
        }
        turn = turn.saturating_mul(TURN_GROWTH);
    }
}

/// The heuristic that suits the orbits known so far. Without a chain, the order has to come from Vsep-orb.
fn method_for<I: Index>(
    search: &RootedSearch<'_, '_, I>,
    asked: Algorithm,
    has_chain: bool,
) -> Algorithm {
    let has_few_orbits = asked == Algorithm::Auto && search.proof.orbits().count() <= FEW_ORBITS;
    if asked == Algorithm::Orb || has_few_orbits || !has_chain {
        Algorithm::Orb
    } else {
        Algorithm::Sch
    }
}

/// Works out the order of what was sampled. Vsep-sch reads it from its chain, and Vsep-orb finds the
/// group that keeps the known orbits.
#[inline(always)]
fn conclude<I: Index>(
    search: &mut RootedSearch<'_, '_, I>,
    root: WholeRoot,
    strategy: &mut Strategy<I>,
    method: Algorithm,
    sampled: &Sampled,
) -> Result<Conclusion, Stop> {
    if let Some(subgroup) = sampled.subgroup.filter(|_| method == Algorithm::Sch) {
        return Ok(subgroup.conclude(search, root, sampled.bound));
    }
    let split = root.guess_known_orbits(search);
    strategy.drop_settings();
    strategy.begin(search)?;
    let climbed = strategy.prove(search)?;
    Ok(match split {
        Ok(whole) => whole.prove(climbed).into(),
        Err(guessed) => guessed.conclude(climbed, sampled.bound),
    })
}
