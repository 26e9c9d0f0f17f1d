//! Tests of the library through its public interface, one module a topic.

mod allocation;
mod bouquet;
mod budget_table;
mod canonical;
mod census;
#[cfg(corpus)]
mod corpus;
mod depth;
mod golden;
mod isomorphism;
mod known_groups;
mod limits;
mod petgraph;
mod properties;
mod scheme_one;

use vsep::{Algorithm, OnFull, Selector};
use vsep_tests::meter::Meter;

#[global_allocator]
static METER: Meter = Meter;

const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::Exact, Algorithm::Orb, Algorithm::Sch, Algorithm::Auto];

const POLICIES: [OnFull; 3] = [OnFull::Heuristic, OnFull::Exact, OnFull::Fail];

const SELECTORS: [Selector; 6] = [
    Selector::Auto,
    Selector::MostJoinsSmallest,
    Selector::MostJoinsLargest,
    Selector::DegreeVector,
    Selector::WidestChannel,
    Selector::MostSplits,
];

/// Every selector, with and without `plain`. A full store is thinned, so each gives a proof.
fn exact_configs() -> impl Iterator<Item = vsep::Config> + Clone {
    SELECTORS.into_iter().flat_map(|selector| {
        [false, true].map(|plain| {
            vsep_tests::check::config(|config| {
                (config.selector, config.plain, config.on_full) = (selector, plain, OnFull::Exact);
            })
        })
    })
}

/// Whether the command asks to rewrite the named snapshot.
fn updating(snapshot: &str) -> bool {
    std::env::var("VSEP_UPDATE").is_ok_and(|name| name == snapshot)
}
