//! The test of the search's shape: a policy that chooses at random still gets right answers.

pub(super) mod graphs;
mod random_policy;
mod rules;
pub(super) mod script;

use super::Team;
use super::proof::Search;
use super::proof::driver::climb;
use super::rules::seek::{Aid, seek};
use super::rules::{Ruling, Scope, backjump, small_cells};
use crate::bouquet::Store;
use crate::budget::{Arena, Layout, StoreLayout};
use crate::meter::Meter;
use crate::refine::Matrix;
use crate::workspace::Workspace;
use crate::{Config, Generator, Graph, GraphBuf, Requirement, Task, Verdict, families};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cell::RefCell;
use random_policy::RandomPolicy;

std::thread_local! {
    static REACHED: RefCell<BTreeMap<&'static str, u64>> = const { RefCell::new(BTreeMap::new()) };
}

pub(super) fn count(rule: &'static str) {
    REACHED.with_borrow_mut(|reached| *reached.entry(rule).or_default() += 1);
}

/// Every rule and guard, by the name that it gives to `reached`.
fn all_rules() -> Vec<&'static str> {
    let sources = [
        include_str!("../proof/root.rs"),
        include_str!("../rules/backjump.rs"),
        include_str!("../rules/collect.rs"),
        include_str!("../rules/computed_orbits.rs"),
        include_str!("../rules/dive.rs"),
        include_str!("../rules/keys.rs"),
        include_str!("../rules/mapping.rs"),
        include_str!("../rules/one_child.rs"),
        include_str!("../rules/probe.rs"),
        include_str!("../rules/published.rs"),
        include_str!("../rules/repeats.rs"),
        include_str!("../rules/seek.rs"),
        include_str!("../rules/shelf.rs"),
        include_str!("../rules/small_cells.rs"),
        include_str!("../rules/stocked.rs"),
        include_str!("../rules/in_place.rs"),
        include_str!("../rules/trace.rs"),
    ];
    let calls = sources.into_iter().flat_map(|source| source.split("reached(").skip(1));
    calls.flat_map(|call| call.split(");").next().unwrap().split('"').skip(1).step_by(2)).collect()
}

/// Runs `task` on a search of `first` that stands at its root, with a tiny store.
pub(super) fn with_search<T>(
    first: Graph<'_>,
    second: Option<Graph<'_>>,
    seed: u64,
    task: impl FnOnce(&mut Search<'_, '_, u32>, &mut RandomPolicy) -> T,
) -> T {
    let (mut config, vertices) = (Config::new(), first.vertex_count());
    (config.seed, config.max_nodes) = (seed, Some(MOST_NODES));
    let words = Requirement::new::<u32>(Task::Isomorphism, vertices).arena_bytes() / 4;
    // What an earlier graph leaves in the arena must not matter.
    let mut block = alloc::vec![u32::MAX >> (seed % 32); words];
    let mut arena = Arena::new(&mut block, vertices);
    let (workspace, meter) = (&Workspace::on_heap(1 << 20), &Meter::new(&(), &config));
    // Each generator is checked without the solver's own check.
    let mut check = |generator: Generator<'_, u32>| {
        assert!(graphs::is_isomorphism(first, first, generator.images()));
        meter.stats.borrow_mut().generators += 1;
    };
    let store = Store::new(
        workspace,
        StoreLayout::new::<u32>([100, 960, 40_000][seed as usize % 3]),
        [None, Some(0), Some(3), Some(16), None][seed as usize % 5],
    );
    let tables = (Matrix::new(workspace, 0), store, Team::new(workspace, &Layout::default()));
    let mut search = Search::new(&config, first, &mut arena, tables, meter);
    search.tools.scout.count_root().unwrap().refine_root().unwrap();
    match second {
        Some(second) => search.admit(second, &mut arena, Matrix::new(workspace, 0)).unwrap(),
        None => search.report_to(&mut check, &[]),
    }
    search.begin();
    task(&mut search, &mut RandomPolicy::new(seed << 16 | vertices as u64))
}

/// The shelves of some threads.
fn shelves(workspace: &Workspace, count: usize) -> Vec<super::rules::Shelf<'_, u32>> {
    let store = || Store::new(workspace, StoreLayout::new::<u32>(1 << 20), None);
    (0..count).map(|_| super::rules::Shelf::new(store(), &mut [])).collect()
}

pub(super) fn shuffled(graph: &GraphBuf, seed: u64) -> GraphBuf {
    families::shuffled(graph.as_graph(), seed).unwrap()
}

/// `None` if the policy ran out of nodes.
fn order(graph: &GraphBuf, seed: u64) -> Option<u128> {
    with_search(shuffled(graph, seed).as_graph(), None, seed, |search, policy| {
        let _climbed = policy.prove(search).ok()?;
        Some(script::order(search))
    })
}

fn are_isomorphic(first: &GraphBuf, second: &GraphBuf, seed: u64) -> Option<bool> {
    let (first, second) = (shuffled(first, seed), shuffled(second, !seed));
    with_search(first.as_graph(), Some(second.as_graph()), seed, |search, policy| {
        let (duel, climbed) = (search.begin_duel(), policy.prove(search).ok()?);
        let answer = match duel.by_roots(&mut search.tools.scout) {
            None => duel.by_all_paths(search, &climbed, policy).ok()?,
            Some(answer) => answer,
        };
        let Verdict::Isomorphic { first_to_second } = answer.verdict() else { return Some(false) };
        assert!(graphs::is_isomorphism(first.as_graph(), second.as_graph(), first_to_second));
        Some(true)
    })
}

/// In a search, only a collision of hashes leads to this guard. A replay gets there directly: it takes
/// three vertices of a hexagon for a triangle.
fn jumps_back_only_over_a_part_that_matches() {
    let graph = graphs::colored_rings();
    with_search(graph.as_graph(), None, 0, |search, _| {
        let search = &mut **search;
        let (scout, reference) = (&mut search.tools.scout, &mut search.reference);
        reference.lay(scout, &[12, 0], crate::Selector::Auto).unwrap();
        for (vertex, highest) in [(3, 1), (6, 2)] {
            scout.walker.back_to(0);
            assert!(
                reference.retrace(&mut scout.walker, 13)
                    && reference.retrace(&mut scout.walker, vertex)
            );
            assert_eq!(backjump::highest_failed(scout, reference, &Scope::default()), highest);
        }
    });
}

/// A random policy seldom solves a node and then meets one that differs only in a parity.
fn algebra_tells_a_twist() {
    let [even, odd] = [false, true].map(|is_twisted| graphs::parities(6, is_twisted));
    with_search(even.as_graph(), Some(odd.as_graph()), 0, |search, _| {
        let duel = search.begin_duel();
        script::lay(search);
        let mut policy = script::script(|tools, reference, proof| {
            let scout = &mut tools.scout;
            if proof.solved_node().is_none() {
                assert!(small_cells::settle(scout, (reference, proof), 2).unwrap());
                return Some(Ok(Ruling::Undecided));
            }
            let (sibling, aid) = (
                script::least_open(&scout.walker, proof),
                &mut Aid::SmallCells(small_cells::compare),
            );
            Some(seek(scout, reference, sibling, aid))
        });
        let climbed = climb(search, &mut policy).unwrap();
        let answer = duel.by_all_paths(search, &climbed, &mut policy).unwrap();
        assert_eq!(answer.verdict(), Verdict::NotIsomorphic);
    });
}

/// A rule that is cut out takes its name with it, so the names are counted too.
const RULES_AND_GUARDS: usize = 32;
const SEEDS: u64 = 60;
/// A senseless policy can take exponential time, so some runs are given up.
const MOST_NODES: u64 = 6000;

#[test]
fn a_random_policy_proves_only_what_is_true_and_reaches_every_rule() {
    let (groups, pairs) = (graphs::with_orders(), graphs::different_pairs());
    let (mut runs, mut answers) = (0, 0);
    let mut check = |is_right: Option<bool>, name: &str, seed: u64| {
        assert_ne!(is_right, Some(false), "{name}, seed {seed}");
        (runs, answers) = (runs + 1, answers + usize::from(is_right.is_some()));
    };
    for seed in 0..SEEDS {
        for (name, graph, expected) in &groups {
            check(order(graph, seed).map(|order| order == *expected), name, seed);
            if seed % 2 == 1 {
                check(are_isomorphic(graph, graph, seed), name, seed);
            }
        }
        for (name, first, second) in &pairs {
            let (first, second) = if seed % 2 == 0 { (first, second) } else { (second, first) };
            check(are_isomorphic(first, second, seed).map(|are| !are), name, seed);
        }
    }
    assert!(8 * answers > 7 * runs, "{answers} answers in {runs} runs");
    jumps_back_only_over_a_part_that_matches();
    algebra_tells_a_twist();
    let (rules, reached) = (all_rules(), REACHED.take());
    assert_eq!(rules.len(), RULES_AND_GUARDS, "{rules:?}");
    let missed: Vec<_> = rules.iter().filter(|rule| !reached.contains_key(*rule)).collect();
    assert!(missed.is_empty(), "{missed:?} in {reached:#?}");
}
