//! Vsep-is on known graphs, and on pairs that are hard to tell apart.

use vsep::{Config, Task};
use vsep_tests::check::isomorphic;
use vsep_tests::graphs::*;
use vsep_tests::known::{self, different_pairs};
use vsep_tests::settings::{POLICIES, budgets, config, exact_configs};

#[test]
fn every_known_graph_maps_to_a_shuffled_copy_at_every_budget() {
    for known in known::all() {
        let budgets = budgets::<u16>(Task::Isomorphism, known.graph.vertex_count());
        for (memory, seed) in budgets.into_iter().zip(0..) {
            let config = config(|config| (config.memory, config.seed) = (Some(memory), seed));
            let copy = known.graph.shuffled(seed);
            assert!(isomorphic::<u16>(&known.graph, &copy, config), "{}", known.name);
        }
    }
}

#[test]
fn the_first_graphs_selector_suits_the_second() {
    for known in [known::simple(), known::decorated()].concat() {
        for (config, seed) in exact_configs().zip(0..) {
            let [first, second] = [seed, seed + 100].map(|seed| known.graph.shuffled(seed));
            assert!(isomorphic::<u32>(&first, &second, config), "{}: {config:?}", known.name);
        }
    }
}

#[test]
fn alike_graphs_are_told_apart_at_every_budget_and_policy() {
    for (name, first, second) in different_pairs() {
        let second = second.shuffled(1);
        for memory in budgets::<u32>(Task::Isomorphism, second.vertex_count()) {
            for on_full in POLICIES {
                let config = config(|c| (c.memory, c.on_full) = (Some(memory), on_full));
                assert!(!isomorphic::<u32>(&first, &second, config), "{name}: {config:?}");
                assert!(!isomorphic::<u32>(&second, &first, config), "{name}: {config:?}");
            }
        }
    }
}

#[test]
fn a_tiny_store_still_gives_exact_answers() {
    let square = latin(8, 40, 1);
    let other = latin(8, 40, 2).shuffled(1);
    assert!(!vsep_tests::brute::isomorphic(&square, &other));
    for (capacity, plain) in [0, 1, 2, 16].into_iter().flat_map(|c| [(c, false), (c, true)]) {
        let config = config(|c| (c.store_capacity, c.plain) = (Some(capacity), plain));
        assert!(isomorphic::<u32>(&square, &square.shuffled(capacity.into()), config));
        assert!(!isomorphic::<u32>(&square, &other, config));
    }
}

/// Matching the parts in a wrong order must not be retried for each order of the other parts.
#[test]
fn many_parts_that_look_alike_are_matched_without_exponential_work() {
    let (s, r) = (&shrikhande(), &rook(4, 4));
    let limited = config(|config| config.max_nodes = Some(200_000));
    for combine in [union, join] {
        let graph = combine(&[s, r].repeat(5)).shuffled(1);
        assert!(isomorphic::<u32>(&graph, &graph.shuffled(2), limited));
        let other = combine(&[[s, r].repeat(4), vec![s, s]].concat()).shuffled(3);
        assert!(!isomorphic::<u32>(&graph, &other, limited));
    }
}

/// A bouquet collected inside one part says nothing about the leaves of the next part.
#[test]
fn unions_of_hard_parts_map_to_their_shuffles() {
    for seed in 0..24 {
        let parts = union(&[&latin(7, 30, seed), &latin(8, 40, seed)]);
        let [first, second] = [0, 100].map(|offset| parts.shuffled(seed + offset));
        assert!(isomorphic::<u32>(&first, &second, Config::new()), "seed {seed}");
    }
}

/// Under some of this plane's vertices, every leaf looks like one under any other vertex.
#[test]
fn a_sibling_with_no_telling_leaf_is_not_searched_to_the_end() {
    let limited = config(|config| config.max_nodes = Some(200_000));
    for seed in 0..24 {
        let [first, second] = [0, 100].map(|offset| nearfield_plane().shuffled(seed + offset));
        assert!(isomorphic::<u32>(&first, &second, limited), "seed {seed}");
    }
}
