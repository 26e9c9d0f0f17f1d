//! A graph has one canonical form, whatever its labelling and the solver's settings.

use fastrand::Rng;
use vsep::{CanonicalKey, Config, Index, Requirement, Solver, Task};
use vsep_tests::Sketch;
use vsep_tests::check::{Answer, key};
use vsep_tests::graphs::{complete, cycle, empty, latin, random_regular, rook, shrikhande};
use vsep_tests::graphs::{substitute, union};
use vsep_tests::known::{self, different_pairs};
use vsep_tests::meter::{Refuse, measure};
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

/// `host`, with arcs from each of its vertices to all those of one part.
fn hung(host: &Sketch, parts: &[&Sketch]) -> Sketch {
    let mut whole = host.clone();
    for (vertex, &part) in parts.iter().enumerate() {
        let start = whole.append(part);
        whole.edges.extend((start..whole.colors.len()).map(|to| (vertex, to, 0)));
    }
    whole
}

/// The key and the nodes with `spare` bytes above the minimum. The bytes are checked.
fn metered_key(graph: &Sketch, spare: usize) -> (CanonicalKey, u64) {
    let budget = Requirement::new::<u32>(Task::Canonical, graph.vertex_count()).minimum() + spare;
    let built = graph.build::<u32>();
    let mut solver = Solver::new(config(|config| config.memory = Some(budget)));
    let (found, usage) = measure(Refuse::Nothing, || solver.canonical(built.as_graph()));
    let found = found.unwrap();
    let stats = found.stats();
    assert!(usage.peak == stats.peak_bytes && stats.peak_bytes <= budget, "{stats:?} of {budget}");
    (found.key().unwrap(), stats.nodes)
}

/// These trees are too large to build, and their parts tie for several levels. The least budget goes
/// in passes, a large one by levels, and those between run out of room on the way.
#[test]
fn graphs_with_parts_have_one_key_with_and_without_spare_room() {
    let mut rng = Rng::with_seed(1);
    let ring = Sketch::new(3, [(0, 1), (1, 2), (2, 0)]).oriented();
    let hosts = [empty(3), complete(3), cycle(4).edge_colored(|u, _| u as u64 % 2), ring];
    for round in 0..32 {
        let pool = match round / 4 % 4 {
            0 => [rook(4, 4), shrikhande()],
            1 => [(); 2].map(|()| latin(5, 30, rng.u64(..))),
            2 => [(); 2].map(|()| random_regular(&mut rng, 10, 4)),
            _ => [cycle(12), union(&[&cycle(3), &cycle(3), &cycle(6)])],
        };
        let host = &hosts[round % 4];
        let pool = pool.map(|part| if host.directed { part.both_ways() } else { part });
        let parts: Vec<_> = host.colors.iter().map(|_| &pool[rng.usize(..2)]).collect();
        let graph = if round < 16 { hung(host, &parts) } else { substitute(host, &parts) };
        let expected = metered_key(&graph, 0).0;
        for spare in [64 << 10, 200 << 10, 64 << 20] {
            let found = metered_key(&graph.shuffled(rng.u64(..)), spare).0;
            assert_eq!(found, expected, "round {round} with {spare} bytes");
        }
        assert_eq!(key::<u16>(&graph, Config::new()), expected, "round {round}");
    }
}

#[test]
fn nodes_grow_in_step_with_the_number_of_equal_components() {
    let part = shrikhande();
    let nodes = |copies| metered_key(&union(&vec![&part; copies]).shuffled(1), 64 << 20).1;
    assert!(nodes(200) < 8 * nodes(50));
}

/// The two parts tie at their first vertex, and on this host the target leaves a part for another
/// before that is settled. Passes try every combination of such choices.
#[test]
fn ties_in_different_parts_add_up() {
    let mut rng = Rng::with_seed(2);
    let arcs = (0..7).flat_map(|from| [1, 2, 4].map(|step| (from, (from + step) % 7)));
    let host = Sketch::new(7, arcs).oriented();
    let pool = [rook(4, 4), shrikhande()].map(Sketch::both_ways);
    let (mut in_passes, mut by_levels) = (0, 0);
    for round in 0..12 {
        let parts = [(); 7].map(|()| &pool[rng.usize(..2)]);
        let graph = if round % 2 == 0 { hung(&host, &parts) } else { substitute(&host, &parts) };
        let (least, most) = (metered_key(&graph, 0), metered_key(&graph.shuffled(round), 64 << 20));
        assert_eq!(least.0, most.0, "round {round}");
        (in_passes, by_levels) = (in_passes + least.1, by_levels + most.1);
    }
    assert!(2 * by_levels < in_passes, "{by_levels} nodes against {in_passes}");
}

#[test]
fn one_search_gives_the_key_and_the_whole_group() {
    let twins =
        known::Known::new("a triangle and a pair", union(&[&complete(3), &empty(2)]), 12u32, 2);
    for (number, known) in
        known::all().into_iter().chain(known::composite()).chain([twins]).enumerate()
    {
        let expected = key::<u32>(&known.graph, Config::new());
        let least = Requirement::new::<u16>(Task::Canonical, known.graph.vertex_count()).minimum();
        let tight = config(|config| config.memory = (number % 2 == 0).then_some(least));
        for (answer, key) in [
            Answer::with_key(
                &mut Solver::<u32>::new(Config::new()),
                known.graph.build().as_graph(),
            ),
            Answer::with_key(&mut Solver::<u16>::new(tight), known.graph.build().as_graph()),
        ] {
            answer.assert_proven(&known, "one search");
            assert_eq!(key, expected.as_bytes(), "{}", known.name);
        }
    }
}

/// So large and scattered a graph is searched as a renumbered copy.
#[test]
fn one_search_of_a_long_path_names_the_callers_vertices() {
    let path = vsep_tests::graphs::path(70_000);
    let images = path.shuffle(1);
    let graph = path.relabelled(&images).build::<u32>();
    let (answer, _) = Answer::with_key(&mut Solver::new(Config::new()), graph.as_graph());
    assert_eq!((answer.order, answer.generators.len()), (2u8.into(), 1));
    for (&vertex, &opposite) in images.iter().zip(images.iter().rev()) {
        assert_eq!(
            (answer.generators[0][vertex], answer.orbits[vertex]),
            (opposite, vertex.min(opposite))
        );
    }
}
