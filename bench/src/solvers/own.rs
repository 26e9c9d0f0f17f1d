//! Vsep, through its public interface and with its default settings.

use super::{Answer, fingerprint};
use crate::{clock::Clock, compare::Mode};
use anyhow::Result;
use std::hint::black_box;
use vsep::{Algorithm, Config, Graph, Solver};

pub fn solve(graph: Graph<'_>, mode: Mode, clock: Clock) -> Result<Answer> {
    match mode {
        Mode::Group => group(graph, Algorithm::Exact, clock),
        Mode::Auto => group(graph, Algorithm::Auto, clock),
        Mode::Canonical => canonical(graph, clock),
    }
}

fn group(graph: Graph<'_>, algorithm: Algorithm, clock: Clock) -> Result<Answer> {
    let mut config = Config::new();
    config.algorithm = algorithm;
    // A new solver holds nothing, so all of the set-up falls inside the timed call.
    let mut solver = Solver::new(config);
    let (group, seconds) = clock.time(|| solver.automorphisms(graph, |found| _ = black_box(found)));
    let group = group?;
    Ok(Answer {
        seconds,
        budget_bytes: Some(group.stats().peak_bytes),
        unproven: group.order().is_none(),
        orbits: Some(fingerprint(group.orbits())),
        ..Answer::with_digits(&group.order_at_least().to_string())?
    })
}

fn canonical(graph: Graph<'_>, clock: Clock) -> Result<Answer> {
    let mut solver = Solver::new(Config::new());
    let (canonical, seconds) = clock.time(|| solver.canonical(graph));
    let canonical = canonical?;
    Ok(Answer {
        seconds,
        budget_bytes: Some(canonical.stats().peak_bytes),
        form: Some(fingerprint(canonical.key()?)),
        ..Answer::default()
    })
}
