//! Seeded random graphs of every kind, against backtracking.

use fastrand::Rng;
use vsep::{Config, Task};
use vsep_tests::check::{Answer, isomorphic, key};
use vsep_tests::graphs::{Kind, mathon_double, random, random_nested, random_regular};
use vsep_tests::known::Known;
use vsep_tests::settings::{ALGORITHMS, POLICIES, budgets, changed, exact_configs};
use vsep_tests::{Sketch, brute, schreier_sims};

/// Graphs of each kind, plain and nested, and then regular ones.
fn samples(rng: &mut Rng, rounds: usize) -> Vec<Sketch> {
    let simple = Kind::all().next().unwrap();
    let mut graphs = Vec::new();
    for round in 0..rounds {
        for kind in Kind::all() {
            graphs.push(random(rng, kind, round % 10));
            graphs.push(random_nested(rng, kind, 4 + round % 10));
        }
        for n in 6..14 {
            graphs.push(random_nested(rng, simple, n));
            graphs.push(random_regular(rng, n, 2 + round % 2 * 2));
            graphs.push(mathon_double(&random(rng, simple, n - 4)));
        }
    }
    graphs
}

/// Any exact settings, often with too little memory for comfort.
fn any_config(rng: &mut Rng, task: Task, graph: &Sketch) -> Config {
    let [least, middling, ample] = budgets::<u32>(task, graph.vertex_count());
    changed(rng.choice(Vec::from_iter(exact_configs())).unwrap(), |config| {
        config.memory = Some([least, rng.usize(least..middling), ample][rng.usize(..3)]);
        config.store_capacity = rng.bool().then(|| rng.u32(..4));
        config.seed = rng.u64(..);
    })
}

fn by_brute_force(graph: Sketch) -> Known {
    Known::by_brute_force(&format!("{graph:?}"), graph)
}

#[test]
fn exact_groups_agree_with_backtracking_under_any_labelling() {
    let rng = &mut Rng::with_seed(1);
    for known in samples(rng, 60).into_iter().map(by_brute_force) {
        Answer::new(&known.graph, Config::new()).assert_proven(&known, "the defaults");
        for seed in 0..3 {
            let config = any_config(rng, Task::Automorphisms, &known.graph);
            let copy = Known { graph: known.graph.shuffled(seed), ..known.clone() };
            Answer::new(&copy.graph, config).assert_proven(&copy, (seed, config));
        }
    }
}

#[test]
fn no_algorithm_or_policy_claims_too_much() {
    let rng = &mut Rng::with_seed(2);
    for known in samples(rng, 40).into_iter().map(by_brute_force) {
        for algorithm in ALGORITHMS {
            let config = changed(any_config(rng, Task::Automorphisms, &known.graph), |config| {
                (config.algorithm, config.on_full) = (algorithm, rng.choice(POLICIES).unwrap());
                config.max_nodes = rng.bool().then(|| rng.u64(..40));
                config.error_bits = rng.u8(..12);
            });
            Answer::new(&known.graph, config).assert_sound(&known, config);
        }
    }
}

/// A relabelled copy in which two edges may have exchanged their second ends. Degrees stay as
/// they were, so cheap invariants seldom tell it from the original.
fn near_copy(rng: &mut Rng, graph: &Sketch) -> Sketch {
    let mut copy = graph.shuffled(rng.u64(..));
    if !copy.edges.is_empty() {
        let [one, other] = [(); 2].map(|()| rng.usize(..copy.edges.len()));
        (copy.edges[one].1, copy.edges[other].1) = (copy.edges[other].1, copy.edges[one].1);
    }
    copy
}

#[test]
fn isomorphism_agrees_with_backtracking() {
    let rng = &mut Rng::with_seed(3);
    let mut verdicts = [0; 2];
    for graph in samples(rng, 60) {
        for other in [graph.shuffled(1), near_copy(rng, &graph)] {
            let expected = brute::isomorphic(&graph, &other);
            let config = any_config(rng, Task::Isomorphism, &graph);
            let found = isomorphic::<u32>(&graph, &other, config);
            assert_eq!(found, expected, "{graph:?} and {other:?} under {config:?}");
            verdicts[usize::from(found)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn keys_are_equal_exactly_for_isomorphic_graphs() {
    let rng = &mut Rng::with_seed(4);
    for graph in samples(rng, 60) {
        let reference = key::<u16>(&graph, Config::new());
        for other in [graph.shuffled(1), near_copy(rng, &graph)] {
            let config = any_config(rng, Task::Canonical, &graph);
            assert_eq!(
                key::<u32>(&other, config) == reference,
                brute::isomorphic(&graph, &other),
                "{graph:?} and {other:?} under {config:?}"
            );
        }
    }
}

/// These are too large for backtracking, so the plain search, which reduces nothing, is the judge.
#[test]
fn reductions_agree_with_the_plain_search_on_nested_graphs() {
    let rng = &mut Rng::with_seed(5);
    let plain = exact_configs().find(|config| config.plain).unwrap();
    for (kind, n) in Kind::all().flat_map(|kind| [20, 30, 45, 70, 90].map(|n| (kind, n))) {
        let graph = random_nested(rng, kind, n);
        let judge = Answer::new(&graph, plain);
        let orbit_count = schreier_sims::orbit_count(&judge.orbits);
        let known = Known::new(&format!("{graph:?}"), graph.shuffled(1), judge.order, orbit_count);
        Answer::new(&known.graph, Config::new()).assert_proven(&known, "the defaults");
        assert!(isomorphic::<u16>(&graph, &known.graph, Config::new()), "{graph:?}");
        let config = any_config(rng, Task::Canonical, &graph);
        assert_eq!(
            key::<u16>(&graph, Config::new()),
            key::<u32>(&known.graph, config),
            "{graph:?}"
        );
    }
}
