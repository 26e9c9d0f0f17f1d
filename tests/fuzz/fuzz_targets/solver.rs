//! Groups, isomorphism and canonical forms against brute force, for every kind of graph.

#![no_main]

use arbitrary::{Result, Unstructured};
use vsep::{Algorithm, Config, Index, OnFull, Requirement, Selector, Solver, Task};
use vsep_tests::check::{self, Answer, Recorder};
use vsep_tests::known::Known;
use vsep_tests::settings::changed;
use vsep_tests::{Sketch, brute};

/// Brute force stays quick up to here.
const MAX_VERTICES: usize = 10;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Unstructured::new(bytes);
    let _ = match input.arbitrary() {
        Ok(true) => check_solver::<u16>(&mut input),
        _ => check_solver::<u32>(&mut input),
    };
});

fn check_solver<I: Index>(input: &mut Unstructured<'_>) -> Result<()> {
    let (config, spare_bytes) = (config(input)?, *input.choose(&[0, 64, 500, 4000, 1 << 20])?);
    let (shuffle, moved_edge): (u8, u8) = input.arbitrary()?;
    let graph = graph(input)?;
    let within_budget = |task| {
        let least = Requirement::new::<I>(task, graph.vertex_count()).minimum();
        changed(config, |config| config.memory = Some(least + spare_bytes))
    };
    check_group::<I>(&graph, within_budget(Task::Automorphisms));

    let exact =
        |task| changed(within_budget(task), |c| (c.max_nodes, c.on_full) = (None, OnFull::Exact));
    let key = check::key::<u32>(&graph, Config::new());
    for other in [graph.clone(), with_edge_moved(&graph, moved_edge.into())] {
        let other = other.shuffled(shuffle.into());
        let expected = brute::isomorphic(&graph, &other);
        assert_eq!(check::isomorphic::<I>(&graph, &other, exact(Task::Isomorphism)), expected);
        assert_eq!(check::key::<I>(&other, exact(Task::Canonical)) == key, expected);
    }
    Ok(())
}

fn check_group<I: Index>(graph: &Sketch, config: Config) {
    let known = Known::by_brute_force(&format!("{graph:?}"), graph.clone());
    let mut solver = Solver::<I>::new(config);
    let answer = Answer::with(&mut solver, graph.build().as_graph(), Recorder::default()).unwrap();
    assert!(Some(answer.stats.peak_bytes) <= config.memory);
    match (config.algorithm, config.on_full, config.max_nodes) {
        (Algorithm::Exact, OnFull::Exact, None) => answer.assert_proven(&known, config),
        _ => answer.assert_sound(&known, config),
    }
}

fn config(input: &mut Unstructured<'_>) -> Result<Config> {
    use {Algorithm as A, Selector as S};
    let mut config = Config::new();
    config.algorithm = *input.choose(&[A::Exact, A::Exact, A::Orb, A::Sch, A::Auto])?;
    config.selector = *input.choose(&[
        S::Auto,
        S::MostJoinsSmallest,
        S::MostJoinsLargest,
        S::DegreeVector,
        S::WidestChannel,
        S::MostSplits,
    ])?;
    config.on_full = *input.choose(&[OnFull::Exact, OnFull::Heuristic, OnFull::Fail])?;
    config.plain = input.arbitrary()?;
    config.seed = input.arbitrary::<u8>()?.into();
    config.max_nodes = *input.choose(&[None, None, None, Some(0), Some(3), Some(12)])?;
    config.store_capacity = *input.choose(&[None, Some(1), Some(2), Some(5)])?;
    Ok(config)
}

/// Refinement alone settles most graphs, so edges come in whole cycles and orbits as well as alone.
fn graph(input: &mut Unstructured<'_>) -> Result<Sketch> {
    let vertices = input.int_in_range(0..=MAX_VERTICES)?;
    let mut graph = Sketch { directed: input.arbitrary()?, ..Sketch::new(vertices, []) };
    let (multi, edge_colors): (bool, bool) = input.arbitrary()?;
    while vertices != 0 && !input.is_empty() && graph.edges.len() < 200 {
        let (from, to) = (input.choose_index(vertices)?, input.choose_index(vertices)?);
        let color = if edge_colors { *input.choose(&[0, 1, u64::MAX])? } else { 0 };
        match input.int_in_range(0..=4)? {
            0 => graph.colors[from] = to as u32 % 3,
            1 | 2 => graph.edges.push((from, to, color)),
            3 => graph.edges.extend((0..vertices).map(|v| (v, (v + to) % vertices, color))),
            _ => {
                let next = |v| if v == to { from } else { v + 1 };
                graph.edges.extend((from..=to).map(|v| (v, next(v), color)));
            }
        }
    }
    if !multi {
        graph.edges = graph.arcs();
        graph.edges.dedup();
        graph.edges.retain(|&(from, to, _)| graph.directed || from <= to);
    }
    Ok(graph)
}

/// Two edges swap their second ends. That keeps every degree, so cheap invariants rarely notice.
fn with_edge_moved(graph: &Sketch, choice: usize) -> Sketch {
    let mut moved = graph.clone();
    if let count @ 1.. = graph.edges.len() {
        let (one, other) = (choice % count, choice / count % count);
        (moved.edges[one].1, moved.edges[other].1) = (graph.edges[other].1, graph.edges[one].1);
    }
    moved
}
