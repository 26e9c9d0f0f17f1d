//! Public benchmark graphs, with answers from other solvers. `VSEP_CORPUS` names their folder.

use std::collections::{BTreeMap, BTreeSet};
use vsep::families::shuffled;
use vsep::{Algorithm, CanonicalKey, Config, Generator, Graph, GraphBuf, OnFull, Selector, Solver};
use vsep::{Requirement, Stats, Status, Task, Verdict};
use vsep_tests::corpus::{Row, bench_graph, read, table};
use vsep_tests::meter::{Refuse, measure};
use vsep_tests::settings::config;

/// The graphs of `bench/` that are in the paper's Table 4.
const TABLE_4: &str = "tnn-39 cmz-50 ag2-49 cfi-200 chh-7-7 had-112 had-128 had-176 had-256 \
    latin-30 latin-sw-30-1 had-sw-112 lattice-30 cube-10 paley-461 pg2-49 pp-16-14 pp-16-22 \
    pp-25-1 pp-25-90 pp-25-116 pp-27-10 mz-50 mz-aug-50 mz-aug2-50";

/// Graphs that take seconds for a group and up to a minute for a key. Unless `VSEP_CORPUS_ALL` is
/// set, only the tests that name them, and the proofs for `bench/`, include them.
const SLOW: &str = "had-156 had-172 had-184 had-188 had-208 had-232 had-236 had-sw-112 \
    latin-sw-30-1 sts-sw-79-1 pp-25-90 pp-25-116 pp-27-5 pp-27-10";

/// Each row of a folder that has one graph a file, with that graph.
fn files(folder: &str, rows: usize) -> impl Iterator<Item = (Row, GraphBuf)> {
    table(folder, "expected.tsv", rows).into_iter().map(move |row| {
        let graph = read(folder, &row["file"], row.get("flags").map_or("", String::as_str));
        (row, graph.into_iter().next().unwrap())
    })
}

fn table_4() -> Vec<(Row, GraphBuf)> {
    let rows = table("bench", "expected.tsv", 41);
    let row = |name| rows.iter().find(|row| name_of(row) == name).unwrap();
    TABLE_4
        .split(' ')
        .map(|name| (row(name).clone(), bench_graph(name)))
        .filter(is_wanted)
        .collect()
}

fn families() -> impl Iterator<Item = (Row, GraphBuf)> {
    let mut open = (String::new(), Vec::new());
    let graphs = table("families", "expected.tsv", 1284).into_iter().map(move |row| {
        if open.0 != row["file"] {
            open = (row["file"].clone(), read("families", &row["file"], ""));
        }
        let graph = std::mem::take(&mut open.1[row["index"].parse::<usize>().unwrap()]);
        (row, graph)
    });
    graphs.filter(is_wanted)
}

fn name_of(row: &Row) -> &str {
    row.get("name").unwrap_or(&row["file"]).trim_end_matches(".dimacs.gz")
}

fn wants_all() -> bool {
    std::env::var_os("VSEP_CORPUS_ALL").is_some()
}

fn is_wanted((row, _): &(Row, GraphBuf)) -> bool {
    let name = name_of(row);
    wants_all() || SLOW.split(' ').all(|slow| slow != name)
}

fn assert_keeps_neighbors(graph: Graph<'_>, generator: Generator<'_>) {
    let image = |vertex: u32| generator.images()[vertex as usize];
    for &vertex in generator.cycles().flatten() {
        let [from, to] = [vertex, image(vertex)].map(|vertex| vertex as usize);
        let is_kept = |&next| graph.neighbors(to).binary_search(&image(next)).is_ok();
        assert!(graph.color(from) == graph.color(to) && graph.neighbors(from).iter().all(is_kept));
    }
}

/// Checks the order and the orbits against a row. An exact search must also prove them.
fn assert_groups(rows: impl IntoIterator<Item = (Row, GraphBuf)>, algorithms: &[Algorithm]) {
    for (row, graph) in rows {
        let (name, graph) = (name_of(&row), graph.as_graph());
        for &algorithm in algorithms {
            let mut solver = Solver::new(config(|config| config.algorithm = algorithm));
            let check = |found: Generator| assert_keeps_neighbors(graph, found);
            let group = solver.automorphisms(graph, check).unwrap();
            assert!(group.order_at_least().to_string() == row["order"], "{name} by {algorithm:?}");
            if let Some(count) = row.get("orbits") {
                assert_eq!(&group.orbit_count().to_string(), count, "{name} by {algorithm:?}");
            }
            assert!(algorithm != Algorithm::Exact || group.status() == Status::Proven, "{name}");
        }
    }
}

fn isomorphic(first: &GraphBuf, second: &GraphBuf) -> bool {
    let mut solver = Solver::new(Config::new());
    match solver.isomorphism(first.as_graph(), second.as_graph()).unwrap().verdict {
        Verdict::Isomorphic { first_to_second } => {
            assert!(first.relabelled(first_to_second).unwrap() == *second, "a wrong mapping");
            true
        }
        Verdict::NotIsomorphic => false,
        Verdict::Unknown(limit) => panic!("{limit}"),
    }
}

fn key(graph: &GraphBuf, memory: Option<usize>) -> CanonicalKey {
    let mut solver = Solver::new(config(|config| config.memory = memory));
    solver.canonical(graph.as_graph()).unwrap().key().unwrap()
}

/// The order, the fallback and the work for a graph of `bench/`, with the heap counted.
fn solve(name: &str, config: Config) -> (Option<u128>, Status, Option<Algorithm>, Stats) {
    let graph = bench_graph(name);
    let (outcome, usage) = measure(Refuse::Nothing, || {
        let mut solver = Solver::new(config);
        let group = solver.automorphisms(graph.as_graph(), |_| {}).unwrap();
        (group.order_at_least().to_u128(), group.status(), group.fallback(), *group.stats())
    });
    assert_eq!(outcome.3.peak_bytes, usage.peak);
    assert!(config.memory.is_none_or(|budget| outcome.3.peak_bytes <= budget));
    outcome
}

const HEURISTICS: [Algorithm; 3] = [Algorithm::Orb, Algorithm::Sch, Algorithm::Auto];

#[test]
fn families_are_proven() {
    assert_groups(families(), &[Algorithm::Exact]);
}

#[test]
fn benchmarks_are_proven() {
    assert_groups(files("bench", 41), &[Algorithm::Exact]);
}

#[test]
fn published_files_and_odd_cases_are_proven() {
    assert_groups(files("formats", 17).chain(files("cases", 6)), &[Algorithm::Exact]);
}

#[test]
fn heuristics_find_the_groups_of_the_families() {
    // Neighbors in a family are much alike, so unless all is asked for, the heuristics take turns.
    let each = if wants_all() { HEURISTICS.len() } else { 1 };
    for (member, heuristics) in families().zip(HEURISTICS.chunks(each).cycle()) {
        assert_groups([member], heuristics);
    }
}

#[test]
fn heuristics_find_the_groups_of_table_4() {
    assert_groups(table_4(), &HEURISTICS);
}

#[test]
fn strongly_regular_graphs_have_their_orders_and_are_all_different() {
    let mut solver = Solver::new(Config::new());
    for row in table("srg", "expected.tsv", 7) {
        let (file, graphs) = (&row["file"], read("srg", &row["file"], ""));
        let mut counts = BTreeMap::new();
        for graph in &graphs {
            let group = solver.automorphisms(graph.as_graph(), |_| {}).unwrap();
            *counts.entry(group.order().unwrap().to_u128().unwrap()).or_insert(0) += 1;
        }
        let counts: Vec<_> =
            counts.iter().map(|(order, count)| format!("{order}:{count}")).collect();
        assert_eq!(counts.join(" "), row["group_orders"], "{file}");

        let copies = graphs.iter().chain(&graphs).zip(0..);
        let copies = copies.map(|(graph, seed)| shuffled(graph.as_graph(), seed).unwrap());
        let keys: BTreeSet<_> = copies.map(|copy| key(&copy, None)).collect();
        assert_eq!(keys.len().to_string(), row["graphs"], "{file}");

        for (place, first) in graphs.iter().enumerate().take(41) {
            assert!(graphs[..place].iter().all(|second| !isomorphic(first, second)), "{file}");
        }
    }
}

#[test]
fn table_4_graphs_map_to_shuffled_copies() {
    for (row, graph) in table_4() {
        assert!(isomorphic(&graph, &shuffled(graph.as_graph(), 1).unwrap()), "{}", row["file"]);
    }
}

#[test]
fn different_graphs_are_told_apart() {
    assert!(!isomorphic(&bench_graph("pp-25-90"), &bench_graph("pp-25-116")));
    for row in table("cases", "pairs.tsv", 3) {
        let [first, second] =
            ["first", "second"].map(|which| read("cases", &row[which], &row["flags"]).remove(0));
        let expected = row["isomorphic"] == "yes";
        assert_eq!(isomorphic(&first, &second), expected, "{row:?}");
        assert_eq!(key(&first, None) == key(&second, None), expected, "{row:?}");
    }
}

/// The two sizes are those of the paper.
#[test]
fn the_plain_search_stores_the_published_bouquets() {
    let plain =
        config(|config| (config.plain, config.selector) = (true, Selector::MostJoinsSmallest));
    for (name, expected_order, leaves) in
        [("pp-16-14", 2304, 420_960), ("pp-16-22", 18_432, 117_264)]
    {
        let (order, status, fallback, stats) = solve(name, plain);
        assert_eq!((order, status, fallback), (Some(expected_order), Status::Proven, None));
        assert_eq!(stats.bouquet, leaves, "{name}");
    }
}

#[test]
fn a_hard_plane_is_proven_in_one_mebibyte() {
    let tight = config(|config| (config.memory, config.on_full) = (Some(1 << 20), OnFull::Exact));
    let (order, status, ..) = solve("pp-25-90", tight);
    assert_eq!((order, status), (Some(1000), Status::Proven));
}

#[test]
fn the_plain_search_falls_back_and_still_finds_the_group() {
    let tight = config(|config| (config.memory, config.plain) = (Some(128 << 10), true));
    let (order, _, fallback, _) = solve("pp-16-14", tight);
    assert_eq!((order, fallback.is_some()), (Some(2304), true));
}

#[test]
fn each_benchmark_has_one_key_across_shuffles_and_budgets() {
    for (row, graph) in files("bench", 41).filter(is_wanted) {
        let graph = graph.as_graph();
        let least = Requirement::new::<u32>(Task::Canonical, graph.vertex_count()).minimum();
        let copy = |seed| shuffled(graph, seed).unwrap();
        let first = key(&copy(1), None);
        assert!(key(&copy(2), None) == first, "{}", row["file"]);
        assert!(key(&copy(3), Some(2 * least + (256 << 10))) == first, "{}", row["file"]);
        assert!(key(&first.to_graph().unwrap(), None) == first, "{}", row["file"]);
    }
}

#[test]
fn each_large_multipede_has_one_key_of_scheme_2() {
    let mut solver = Solver::new(config(|config| config.scheme = vsep::Scheme::Two));
    for (row, graph) in files("multipedes", 6) {
        let copies = [1, 2].map(|seed| shuffled(graph.as_graph(), seed).unwrap());
        let [first, second] =
            copies.map(|it| solver.canonical(it.as_graph()).unwrap().key().unwrap());
        assert!(first == second, "{}", row["file"]);
    }
}
