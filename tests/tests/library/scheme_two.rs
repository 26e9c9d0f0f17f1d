//! The form of scheme 2 is the one that `docs/scheme-2.md` specifies, whatever the solver's settings.

use std::mem::MaybeUninit;
use vsep::{Config, Error, Limit, Requirement, Scheme, Solver};
use vsep_tests::check::{Answer, key, order_of};
use vsep_tests::graphs::*;
use vsep_tests::meter::{Refuse, measure, unmetered};
use vsep_tests::scheme_two::Reading;
use vsep_tests::settings::{ALGORITHMS, POLICIES, changed, config};
use vsep_tests::{Sketch, golden};

fn second() -> Config {
    config(|config| config.scheme = Scheme::Two)
}

fn within(memory: usize) -> Config {
    changed(second(), |config| config.memory = Some(memory))
}

fn least(graph: &Sketch) -> usize {
    Requirement::of_form(Scheme::Two, &graph.build::<u32>().as_graph()).minimum()
}

fn form(graph: &Sketch) -> Sketch {
    Sketch::of(key::<u32>(graph, second()).to_graph::<u32>().unwrap().as_graph())
}

/// Those with more than one move.
fn golden_graphs() -> impl Iterator<Item = (&'static str, Sketch)> {
    golden::sources_for_scheme_two().into_iter().filter(|(_, graph)| graph.vertex_count() > 32)
}

/// The page's plain search for orbits takes seconds on the seeds that are left out.
#[test]
fn layered_graphs_get_the_form_of_the_page() {
    for seed in (0..24).chain(30..48) {
        let graph = layered(seed, 130);
        assert!(form(&graph.shuffled(1)) == Reading::default().form(&graph), "seed {seed}");
    }
}

#[test]
fn small_graphs_of_every_kind_get_the_form_of_the_page() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (kind, n) in Kind::all().flat_map(|kind| [3, 9, 15, 16, 32, 33].map(|n| (kind, n))) {
        let graph = random(&mut rng, kind, n);
        assert!(form(&graph.shuffled(1)) == Reading::default().form(&graph), "{graph:?}");
    }
}

#[test]
fn no_numbering_budget_width_or_setting_changes_a_key() {
    for seed in 0..300 {
        let graph = layered(1000 + seed, 400);
        let other = changed(within(least(&graph) << (seed % 3)), |config| {
            (config.seed, config.plain, config.threads) = (seed, seed % 2 == 0, seed as u16 % 4);
            config.algorithm = ALGORITHMS[seed as usize % 4];
            config.on_full = POLICIES[seed as usize / 3 % 3];
        });
        let expected = key::<u32>(&graph, second());
        assert!(key::<u32>(&graph.shuffled(1), other) == expected, "seed {seed}");
        assert!(key::<u16>(&graph.shuffled(2), other) == expected, "seed {seed}");
    }
}

#[test]
fn forms_list_colors_in_rising_order_and_see_only_the_order_of_colors() {
    for seed in 0..60 {
        let graph = layered(seed, 200);
        let spread = |graph: &Sketch| {
            let mut graph = graph.clone().colored(|v| graph.colors[v].saturating_mul(40_000));
            graph.edges.iter_mut().for_each(|edge| edge.2 = 3 * edge.2 + 1);
            graph
        };
        assert!(form(&graph).colors.is_sorted(), "seed {seed}");
        assert!(form(&spread(&graph)) == spread(&form(&graph)), "seed {seed}");
    }
}

/// With 16-bit indexes, the rules for cells and paths could not number these kinds.
#[test]
fn very_many_kinds_give_one_key_in_both_widths() {
    let distinct = |n| complete(n).edge_colored(|u, v| (u * n + v) as u64);
    let mut subdivided = empty(260);
    for (from, to, _) in distinct(260).edges {
        let inner = subdivided.append(&empty(1).colored(|_| (1 + 260 * from + to) as u32));
        subdivided = subdivided.plus([(from, inner), (inner, to)]);
    }
    for graph in [distinct(362).plus([(0, 0)]), subdivided] {
        let graph = union(&[&graph, &cycle(5)]);
        assert!(key::<u16>(&graph.shuffled(1), second()) == key::<u32>(&graph, second()));
    }
}

#[test]
fn a_small_budget_names_one_that_works() {
    let error_in = |graph: &Sketch, memory| match Solver::<u32>::new(within(memory))
        .canonical(graph.build().as_graph())
    {
        Err(Error::BudgetTooSmall { given, minimum, .. }) if given == memory => Some(minimum),
        found => found.map(|_| None).unwrap(),
    };
    let mut raised = 0;
    for graph in (0..12).map(|seed| equations(4, [8, 10], false, seed)).chain([petersen()]) {
        assert_eq!(error_in(&graph, least(&graph) - 1), Some(least(&graph)));
        let enough = error_in(&graph, least(&graph)).inspect(|_| raised += 1);
        let config = within(enough.unwrap_or(least(&graph)));
        assert!(key::<u32>(&graph.shuffled(1), config) == key::<u32>(&graph, second()));
    }
    assert!(raised > 0, "no algebra has needed more than the minimum");
}

#[test]
fn a_block_of_the_least_size_does_without_the_heap() {
    for (name, graph) in golden_graphs() {
        let block = Vec::leak(vec![MaybeUninit::uninit(); least(&graph)]);
        let (built, mut bytes) = (graph.build::<u32>(), Vec::<u8>::with_capacity(1 << 14));
        let (_, usage) = measure(Refuse::Nothing, || {
            let (mut solver, sink) =
                (Solver::in_block(second(), block), &mut |piece: &[u8]| bytes.extend(piece));
            solver.write_key(built.as_graph(), sink, &mut ()).map(drop).expect(name)
        });
        assert_eq!((usage.requests, &bytes[..]), (0, key::<u32>(&graph, second()).as_bytes()));
    }
}

#[test]
fn a_refused_allocation_or_a_limit_gives_its_error_and_never_another_key() {
    for (name, graph) in golden_graphs() {
        let (built, expected) = (graph.build::<u32>(), key::<u32>(&graph, second()));
        let run = |refuse, max_work| {
            measure(refuse, || {
                let mut solver =
                    Solver::new(changed(second(), |config| config.max_work = max_work));
                let found = solver.canonical(built.as_graph())?;
                unmetered(|| assert!(found.key().unwrap() == expected, "{name}"));
                Ok(*found.stats())
            })
        };
        let (stats, usage) = run(Refuse::Nothing, None);
        let stats = stats.unwrap();
        assert_eq!(stats.peak_bytes, usage.peak, "{name}");
        for request in (0..usage.requests).step_by(1 + usage.requests / 60) {
            let (found, usage) = run(Refuse::Only(request), None);
            assert!(matches!(found, Ok(_) | Err(Error::OutOfMemory { .. })), "{name}: {found:?}");
            assert_eq!(usage.live, 0, "{name}");
        }
        for sixteenths in 0..15 {
            let (found, _) = run(Refuse::Nothing, Some(stats.work * sixteenths / 16));
            assert!(matches!(found, Ok(_) | Err(Error::Stopped(Limit::Work))), "{name}: {found:?}");
            assert!(found.is_err() || sixteenths > 8, "{name} passes its limit");
        }
    }
}

#[test]
fn the_group_comes_with_the_key_but_not_from_the_lean_call() {
    for (name, graph) in golden_graphs() {
        let (built, mut solver) = (graph.build::<u32>(), Solver::new(second()));
        let (mut bytes, mut order) = (Vec::<u8>::new(), None);
        let on_group = &mut |group: vsep::Group<'_>| order = Some(order_of(&group));
        solver
            .write_key_and_group(built.as_graph(), &mut |it| bytes.extend(it), on_group, &mut ())
            .unwrap();
        assert_eq!(bytes, key::<u32>(&graph, second()).as_bytes(), "{name}");
        assert_eq!(order, Some(Answer::new(&graph, Config::new()).order), "{name}");
        let lean = solver.lean_write_key(built.as_graph(), &mut |_| {}, &mut ());
        assert_eq!(lean.err(), Some(Error::SchemeNotBuilt));
    }
}
