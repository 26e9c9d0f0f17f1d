//! Counts over all small graphs, which go wrong if any one group or key does.

use std::collections::BTreeSet;
use vsep::{CanonicalKey, GraphBuf, Scheme, Solver};
use vsep_tests::Sketch;
use vsep_tests::graphs::{complete, empty};
use vsep_tests::settings::{config, exact_configs};

/// The number of graphs on 0 to 9 vertices (OEIS A000088).
const GRAPHS: [usize; 10] = [1, 1, 2, 4, 11, 34, 156, 1044, 12_346, 274_668];

fn keys(graphs: impl Iterator<Item = Sketch>) -> BTreeSet<CanonicalKey> {
    let mut solvers =
        [Scheme::One, Scheme::Two].map(|it| Solver::<u32>::new(config(|c| c.scheme = it)));
    let mut both = |graph: GraphBuf| {
        solvers.each_mut().map(|it| it.canonical(graph.as_graph()).unwrap().key().unwrap())
    };
    let (first, second): (BTreeSet<_>, BTreeSet<_>) =
        graphs.map(|graph| both(graph.build()).into()).unzip();
    assert_eq!(first.len(), second.len(), "the schemes count other classes");
    first
}

/// `base` with each subset of `places` as further edges.
fn with_subsets(base: Sketch, places: Vec<(usize, usize)>) -> impl Iterator<Item = Sketch> {
    (0..1u32 << places.len()).map(move |subset| {
        let chosen = (0..places.len()).filter(|place| subset >> place & 1 == 1);
        base.clone().plus(chosen.map(|place| places[place]))
    })
}

fn pairs(n: usize, wanted: fn(&usize, &usize) -> bool) -> Vec<(usize, usize)> {
    (0..n).flat_map(|u| (0..n).map(move |v| (u, v))).filter(|(u, v)| wanted(u, v)).collect()
}

/// One graph of each class with one more vertex, given one of each class.
fn extend(classes: &[GraphBuf]) -> Vec<GraphBuf> {
    let extended = classes.iter().flat_map(|graph| {
        let mut graph = Sketch::of(graph.as_graph());
        let new = graph.append(&empty(1));
        with_subsets(graph, (0..new).map(|old| (old, new)).collect())
    });
    keys(extended).iter().map(|key| key.to_graph().unwrap()).collect()
}

/// A graph has n!/|Aut| labellings. Set `VSEP_CENSUS=9` to go on to 9 vertices.
#[test]
fn the_labellings_of_all_classes_are_all_labelled_graphs() {
    let largest = std::env::var("VSEP_CENSUS").map_or(8, |text| text.parse().unwrap());
    let mut classes = vec![GraphBuf::default()];
    for (n, &count) in GRAPHS[..=largest].iter().enumerate().skip(1) {
        classes = extend(&classes);
        assert_eq!(classes.len(), count, "graphs on {n} vertices");
        let relabellings: u128 = (1..=n as u128).product();
        let shuffle =
            |(graph, seed): (&GraphBuf, _)| Sketch::of(graph.as_graph()).shuffled(seed).build();
        let shuffled: Vec<GraphBuf> = classes.iter().zip(0..).map(shuffle).collect();
        for config in exact_configs() {
            let mut solver = Solver::new(config);
            let labellings = shuffled.iter().map(|graph| {
                let group = solver.automorphisms(graph.as_graph(), |_| {}).unwrap();
                relabellings / group.order().expect("a proof").to_u128().unwrap()
            });
            assert_eq!(labellings.sum::<u128>(), 1 << (n * (n - 1) / 2), "{n}: {config:?}");
        }
        let twice = classes.iter().chain(&classes).zip(1..);
        let copies = twice.map(|(graph, seed)| Sketch::of(graph.as_graph()).shuffled(seed));
        assert_eq!(keys(copies).len(), count, "shuffled copies on {n} vertices");
    }
}

#[test]
fn there_are_156_graphs_on_6_vertices() {
    assert_eq!(keys(with_subsets(empty(6), pairs(6, usize::lt))).len(), 156);
}

#[test]
fn there_are_544_graphs_with_loops_on_5_vertices() {
    assert_eq!(keys(with_subsets(empty(5), pairs(5, usize::le))).len(), 544);
}

#[test]
fn there_are_218_digraphs_on_4_vertices() {
    assert_eq!(keys(with_subsets(empty(4).oriented(), pairs(4, usize::ne))).len(), 218);
}

#[test]
fn there_are_3044_digraphs_with_loops_on_4_vertices() {
    assert_eq!(keys(with_subsets(empty(4).oriented(), pairs(4, |_, _| true))).len(), 3044);
}

#[test]
fn there_are_66_ways_to_give_the_edges_of_k4_three_colors() {
    let digit =
        |number: u64, u: usize, v: usize| number / 3u64.pow((v * (v - 1) / 2 + u) as u32) % 3;
    let colorings = (0..729).map(|number| complete(4).edge_colored(|u, v| digit(number, u, v)));
    assert_eq!(keys(colorings).len(), 66);
}

#[test]
fn there_are_66_multigraphs_on_4_vertices_with_at_most_double_edges() {
    let places = pairs(4, usize::lt).repeat(2);
    assert_eq!(keys(with_subsets(empty(4), places)).len(), 66);
}
