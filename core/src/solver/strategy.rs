//! Which algorithms run for a group, and when one falls back to another.

use crate::search::{Goal, Sampled, Search, Stop};
use crate::{Algorithm, Config, Index, Limit, OnFull, Sampling, Status};

/// Vsep-a takes Vsep-orb for a graph with at most this many orbits, as the paper does.
const FEW_ORBITS: usize = 3;

/// The way that a search took.
pub(super) struct Route {
    pub(super) status: Status,
    pub(super) algorithm: Algorithm,
    pub(super) fallback: Option<Algorithm>,
}

/// Finds the group of a search that stands at its root.
pub(super) fn find_group<I: Index>(search: &mut Search<'_, '_, I>, config: &Config) -> Route {
    let algorithm =
        if config.algorithm == Algorithm::Auto { Algorithm::Exact } else { config.algorithm };
    let mut route = Route { status: Status::Proven, algorithm, fallback: None };
    if search.walker.partition.is_discrete() {
        search.orbits.reset();
        return route;
    }
    let result = search.begin().and_then(|()| match config.algorithm {
        Algorithm::Exact => exact(search, config, &mut route),
        _ => heuristic(search, config, &mut route),
    });
    if let Err(stop) = result {
        route.status = Status::Stopped(stop.limit());
    }
    route
}

/// Vsep-e, and Vsep-a's choice of heuristic if the store fills and the policy allows.
fn exact<I: Index>(
    search: &mut Search<'_, '_, I>,
    config: &Config,
    route: &mut Route,
) -> Result<(), Stop> {
    match search.prove() {
        Err(Stop::Limit(Limit::StoreFull)) if config.on_full == OnFull::Heuristic => {}
        done => return done,
    }
    route.fallback = Some(method_for(search, Algorithm::Auto));
    let sampled = sample_to_the_end(search, Algorithm::Auto)?;
    let method = route.fallback.insert(method_after(search, Algorithm::Auto, sampled));
    route.status = conclude(search, config, *method, sampled)?;
    Ok(())
}

/// Vsep-orb, Vsep-sch or Vsep-a.
fn heuristic<I: Index>(
    search: &mut Search<'_, '_, I>,
    config: &Config,
    route: &mut Route,
) -> Result<(), Stop> {
    search.on_full = OnFull::Exact;
    let asked = config.algorithm;
    let sampled = if config.plain || config.sampling != Sampling::new() {
        sample_to_the_end(search, asked)?
    } else {
        // Most graphs are proven in less time than sampling would take to start.
        let goal = Goal::Answer { chain: asked != Algorithm::Orb, last_resort: false };
        let Some(sampled) = search.prove_or_sample(goal)? else { return Ok(()) };
        sampled
    };
    let method = method_after(search, asked, sampled);
    if asked == Algorithm::Auto {
        route.algorithm = method;
    }
    route.status = conclude(search, config, method, sampled)?;
    Ok(())
}

fn sample_to_the_end<I: Index>(
    search: &mut Search<'_, '_, I>,
    asked: Algorithm,
) -> Result<Sampled, Stop> {
    search.abandon_climb();
    search.plan_and_sample(Goal::Answer { chain: asked != Algorithm::Orb, last_resort: true })
}

/// The heuristic that suits the orbits known so far.
fn method_for<I: Index>(search: &mut Search<'_, '_, I>, asked: Algorithm) -> Algorithm {
    match asked {
        Algorithm::Auto if search.orbits.flatten().1 <= FEW_ORBITS => Algorithm::Orb,
        Algorithm::Auto => Algorithm::Sch,
        _ => asked,
    }
}

/// Without a whole chain, which the budget may not hold, the order has to come from Vsep-orb.
fn method_after<I: Index>(
    search: &mut Search<'_, '_, I>,
    asked: Algorithm,
    sampled: Sampled,
) -> Algorithm {
    if matches!(sampled, Sampled::Order(_)) { method_for(search, asked) } else { Algorithm::Orb }
}

/// Works out the order of what was sampled.
fn conclude<I: Index>(
    search: &mut Search<'_, '_, I>,
    config: &Config,
    method: Algorithm,
    sampled: Sampled,
) -> Result<Status, Stop> {
    let bounds_meet = match sampled {
        Sampled::Order(chain) if method == Algorithm::Sch => search.adopt_chain(chain),
        _ => {
            (search.plain, search.selector, search.on_full) =
                (false, crate::Selector::Auto, OnFull::Exact);
            search.prove_within_orbits(sampled)?
        }
    };
    let bounded = config.error_bits != 0 && !matches!(sampled, Sampled::Inconclusive);
    Ok(if bounds_meet {
        Status::Proven
    } else {
        Status::Heuristic { error_bits: bounded.then_some(config.error_bits) }
    })
}
