//! Every known group at the least, a middling and an ample budget, under each policy and
//! algorithm, with the heap counted.

use vsep::{Algorithm, Config, Index, Limit, OnFull, Status, Task};
use vsep_tests::check::{Answer, metered};
use vsep_tests::known::{self, Known};
use vsep_tests::settings::{ALGORITHMS, POLICIES, budgets, changed, config, exact_configs};

/// Whether the settings allow a search to end in this way.
fn may_end(answer: &Answer, config: Config) -> bool {
    match (config.algorithm, config.on_full, answer.status) {
        (Algorithm::Exact, OnFull::Heuristic, Status::Heuristic { .. }) => {
            answer.fallback.is_some()
        }
        (Algorithm::Exact, OnFull::Heuristic, Status::Proven) => true,
        (Algorithm::Exact, _, Status::Proven) => answer.fallback.is_none(),
        (Algorithm::Exact, OnFull::Fail, Status::Stopped(Limit::StoreFull)) => true,
        (.., Status::Stopped(Limit::Nodes)) => config.max_nodes.is_some(),
        (Algorithm::Exact, ..) => false,
        (.., status) => !matches!(status, Status::Stopped(_)),
    }
}

/// With no reductions and almost no store, a proof for four or more strongly regular parts takes
/// millions of nodes. Those runs get a node limit, and must still be sound.
fn is_exponential(known: &Known, config: &Config, least: usize) -> bool {
    ["S+R+S+R+S", "R*S*R*S", "(S*R)+(S*S)+(R*R)"].contains(&known.name.as_str())
        && (config.plain, config.memory) == (true, Some(least))
        && (config.algorithm, config.on_full) == (Algorithm::Exact, OnFull::Exact)
}

fn every_budget_policy_and_algorithm<I: Index>(known: &Known, plain: bool) {
    let budgets = budgets::<I>(Task::Automorphisms, known.graph.vertex_count());
    let mut checked = Vec::new();
    for memory in budgets {
        for (algorithm, on_full) in ALGORITHMS.into_iter().flat_map(|a| POLICIES.map(|p| (a, p))) {
            let config = config(|config| {
                (config.memory, config.plain) = (Some(memory), plain);
                (config.algorithm, config.on_full) = (algorithm, on_full);
                config.max_nodes = is_exponential(known, config, budgets[0]).then_some(20_000);
            });
            let mut answer = metered::<I>(known, config);
            assert!(may_end(&answer, config), "{}: {:?}, {config:?}", known.name, answer.status);
            if memory == budgets[2] {
                answer.assert_whole(known, config);
                assert!(algorithm != Algorithm::Exact || answer.status == Status::Proven);
            }
            // Many settings give the same answer, and checking costs more than solving.
            answer.stats = Default::default();
            if !checked.contains(&answer) {
                answer.assert_sound(known, config);
                checked.push(answer);
            }
        }
    }
}

fn at_both_widths(knowns: Vec<Known>, plain: bool) {
    for known in knowns {
        every_budget_policy_and_algorithm::<u32>(&known, plain);
        let shuffled = Known { graph: known.graph.shuffled(1), ..known };
        every_budget_policy_and_algorithm::<u16>(&shuffled, plain);
    }
}

#[test]
fn simple_graphs() {
    at_both_widths([known::simple(), known::families()].concat(), false);
}

#[test]
fn simple_graphs_as_published() {
    at_both_widths([known::simple(), known::families()].concat(), true);
}

#[test]
fn decorated_graphs() {
    at_both_widths(known::decorated(), false);
}

#[test]
fn decorated_graphs_as_published() {
    at_both_widths(known::decorated(), true);
}

#[test]
fn composite_graphs() {
    at_both_widths(known::composite(), false);
}

#[test]
fn composite_graphs_as_published() {
    at_both_widths(known::composite(), true);
}

#[test]
fn every_selector_proves_every_group() {
    for known in known::all() {
        for (config, seed) in exact_configs().zip(0..) {
            let known = Known { graph: known.graph.shuffled(seed), ..known.clone() };
            let config = changed(config, |config| config.seed = seed);
            Answer::new(&known.graph, config).assert_proven(&known, config);
        }
    }
}

#[test]
fn any_sampling_parameters_give_a_sound_answer() {
    for known in known::all() {
        for algorithm in [Algorithm::Orb, Algorithm::Sch] {
            for [patience, width, depth, extra] in [[0, 0, 0, 0], [1, 1, 1, 0], [3, 3, 2, 1]] {
                let config = config(|config| {
                    (config.algorithm, config.error_bits) = (algorithm, 0);
                    let sampling = &mut config.sampling;
                    sampling.patience = Some(patience);
                    (sampling.width, sampling.depth) = (Some(width), Some(depth));
                    (sampling.extra_width, sampling.extra_depth) = (Some(extra), Some(extra));
                });
                Answer::new(&known.graph, config).assert_sound(&known, config);
            }
        }
    }
}

#[test]
fn the_same_input_gives_the_same_output() {
    for known in known::all() {
        for algorithm in ALGORITHMS {
            let config = config(|config| (config.algorithm, config.seed) = (algorithm, 7));
            let [first, second] = [(); 2].map(|()| Answer::new(&known.graph, config));
            assert_eq!(first, second, "{} under {config:?}", known.name);
        }
    }
}
