//! A graph has one canonical form, whatever its labelling and the solver's settings.

use vsep::{CanonicalKey, Config, Index, Solver, Task};
use vsep_tests::Sketch;
use vsep_tests::check::key;
use vsep_tests::graphs::latin;
use vsep_tests::known::{self, different_pairs};
use vsep_tests::settings::{ALGORITHMS, POLICIES, budgets, changed, config, exact_configs};

/// The known graphs, and some with little symmetry for their regularity.
fn graphs() -> impl Iterator<Item = (String, Sketch)> {
    let squares = [6, 8, 9].map(|order| (format!("Latin square {order}"), latin(order, 30, 1)));
    known::all().into_iter().map(|known| (known.name, known.graph)).chain(squares)
}

fn assert_one_key_at_every_budget<I: Index>(name: &str, graph: &Sketch, expected: &CanonicalKey) {
    for (memory, seed) in budgets::<I>(Task::Canonical, graph.vertex_count()).into_iter().zip(1..) {
        let config = config(|config| (config.memory, config.seed) = (Some(memory), seed));
        assert_eq!(&key::<I>(&graph.shuffled(seed), config), expected, "{name} under {config:?}");
    }
}

#[test]
fn labelling_budget_seed_and_width_do_not_change_the_key() {
    for (name, graph) in graphs() {
        let expected = key::<u32>(&graph, Config::new());
        assert_one_key_at_every_budget::<u16>(&name, &graph, &expected);
        assert_one_key_at_every_budget::<u32>(&name, &graph, &expected);
    }
}

#[test]
fn no_other_setting_changes_the_key() {
    for (name, graph) in graphs() {
        let expected = key::<u32>(&graph, Config::new());
        for (turn, config) in exact_configs().enumerate() {
            let config = changed(config, |config| {
                (config.algorithm, config.on_full) = (ALGORITHMS[turn / 3], POLICIES[turn % 3]);
                config.store_capacity = [None, Some(1), Some(8)][turn / 4];
                config.sampling.width = (turn % 5 == 0).then_some(2);
                config.error_bits = turn as u8;
            });
            let found = key::<u32>(&graph.shuffled(turn as u64), config);
            assert_eq!(found, expected, "{name} under {config:?}");
        }
    }
}

#[test]
fn the_form_of_a_canonical_form_is_itself() {
    for (name, graph) in graphs() {
        let first = key::<u32>(&graph, Config::new());
        let form = Sketch::of(first.to_graph::<u32>().unwrap().as_graph());
        assert_eq!(key::<u32>(&form, Config::new()), first, "{name}");
    }
}

#[test]
fn alike_graphs_get_different_keys() {
    for (name, first, second) in different_pairs() {
        assert_ne!(key::<u32>(&first, Config::new()), key::<u32>(&second, Config::new()), "{name}");
    }
}

#[test]
fn keys_come_back_from_bytes_and_text_in_the_same_order() {
    let mut keys: Vec<_> = graphs().map(|(_, graph)| key::<u32>(&graph, Config::new())).collect();
    keys.sort();
    assert!(keys.is_sorted_by_key(CanonicalKey::to_string));
    for key in keys {
        assert_eq!(CanonicalKey::from_bytes(key.as_bytes()).as_ref(), Ok(&key));
        assert_eq!(key.to_string().parse(), Ok(key));
    }
}

#[test]
fn earlier_graphs_do_not_change_the_work_for_a_key() {
    let graphs: Vec<_> = graphs().map(|(name, graph)| (name, graph.build::<u32>())).collect();
    let most = graphs.iter().map(|(_, graph)| graph.as_graph().vertex_count()).max().unwrap();
    let reserved = || {
        let mut solver = Solver::new(config(|config| config.memory = Some(4 << 20)));
        solver.reserve(Task::Canonical, most).unwrap();
        solver
    };
    let mut reused = reserved();
    for (name, graph) in &graphs {
        let nodes = |solver: &mut Solver| solver.canonical(graph.as_graph()).unwrap().stats().nodes;
        assert_eq!(nodes(&mut reused), nodes(&mut reserved()), "{name}");
    }
}
