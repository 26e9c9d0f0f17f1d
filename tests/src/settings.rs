//! The solver's settings, and the ranges of them that tests go through.

use vsep::{Algorithm, Config, Index, OnFull, Requirement, Selector, Task};

/// Every task.
pub const TASKS: [Task; 3] = [Task::Automorphisms, Task::Isomorphism, Task::Canonical];

/// Every algorithm.
pub const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::Exact, Algorithm::Orb, Algorithm::Sch, Algorithm::Auto];

/// Every policy for a full store.
pub const POLICIES: [OnFull; 3] = [OnFull::Heuristic, OnFull::Exact, OnFull::Fail];

const SELECTORS: [Selector; 6] = [
    Selector::Auto,
    Selector::MostJoinsSmallest,
    Selector::MostJoinsLargest,
    Selector::DegreeVector,
    Selector::WidestChannel,
    Selector::MostSplits,
];

/// Every selector, with and without `plain`. A full store is thinned, so each gives a proof.
pub fn exact_configs() -> impl Iterator<Item = Config> + Clone {
    SELECTORS.into_iter().flat_map(|selector| {
        [false, true].map(|plain| {
            config(|config| {
                (config.selector, config.plain, config.on_full) = (selector, plain, OnFull::Exact);
            })
        })
    })
}

/// The default settings, changed by `change`.
pub fn config(change: impl FnOnce(&mut Config)) -> Config {
    changed(Config::new(), change)
}

/// A copy of some settings, changed by `change`.
pub fn changed(mut config: Config, change: impl FnOnce(&mut Config)) -> Config {
    change(&mut config);
    config
}

/// The least budget for a task, a middling one and an ample one.
pub fn budgets<I: Index>(task: Task, vertices: usize) -> [usize; 3] {
    let least = Requirement::new::<I>(task, vertices).minimum();
    [least, 2 * least + 2048, least + (64 << 20)]
}
