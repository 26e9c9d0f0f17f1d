//! A whole job, from edges to key, in a block whose size is known in advance.

use fastrand::Rng;
use std::collections::BTreeSet;
use std::mem::MaybeUninit;
use vsep::{Blueprint, Config, Graph, GraphArrays, GraphError, Index, Solver, Task};
use vsep_tests::check::{Recorder, key};
use vsep_tests::graphs::{self, Kind};
use vsep_tests::meter::{Refuse, measure, unmetered};
use vsep_tests::{Sketch, golden};

/// A graph as a caller would hold it, and the tightest blueprint of it.
struct Edges<I: Index> {
    ends: Vec<[I; 2]>,
    colors: Vec<u64>,
    blueprint: Blueprint<I>,
}

fn edges_of<I: Index + TryFrom<usize>>(graph: &Sketch) -> Edges<I> {
    let index = |vertex| I::try_from(vertex).ok().unwrap();
    let ends = graph.edges.iter().map(|&(from, to, _)| [index(from), index(to)]).collect();
    let mut colors = Vec::from_iter(graph.edges.iter().map(|edge| edge.2));
    if colors.iter().all(|&color| color == 0) {
        colors.clear();
    }
    let blueprint = Blueprint::new(graph.vertex_count(), graph.edges.len())
        .directed(graph.directed)
        .multi(graph.has_repeats())
        .edge_colors(BTreeSet::from_iter(&colors).len());
    Edges { ends, colors, blueprint }
}

fn block(bytes: usize, misalignment: usize) -> &'static mut [MaybeUninit<u8>] {
    &mut vec![MaybeUninit::new(0xA5); bytes + misalignment].leak()[misalignment..]
}

/// Random graphs of every kind, and those with the most kinds of arc for their size.
fn samples(rng: &mut Rng) -> Vec<Sketch> {
    let mut samples = Vec::new();
    for (round, kind) in (0..12).flat_map(|round| Kind::all().map(move |kind| (round, kind))) {
        samples.push(graphs::random(rng, kind, 2 * round));
    }
    for (colors, directed) in
        [1, 2, 3, 5, 13, 1000].into_iter().flat_map(|c| [(c, false), (c, true)])
    {
        for (vertices, edges) in [(1, 9), (3, 40), (12, 300), (40, 40), (40, 900)] {
            let edge = |_| (rng.usize(..vertices), rng.usize(..vertices), rng.u64(..colors) << 40);
            let mut graph = graphs::empty(vertices);
            (graph.directed, graph.edges) = (directed, (0..edges).map(edge).collect());
            samples.push(graph.clone());
            let ends =
                |from: usize, to| if directed { (from, to) } else { (from.min(to), from.max(to)) };
            let mut seen = BTreeSet::new();
            graph.edges.retain(|&(from, to, color)| seen.insert((ends(from, to), color)));
            samples.push(graph);
        }
    }
    samples
}

fn check_whole_jobs<I: Index + TryFrom<usize>>(seed: u64) {
    let rng = &mut Rng::with_seed(seed);
    for sketch in samples(rng) {
        let (Edges { ends, colors, blueprint }, built) =
            (edges_of::<I>(&sketch), sketch.build::<I>());
        let expected = key::<u32>(&sketch.shuffled(seed), Config::new());
        let whole = block(blueprint.job_bytes(Task::Canonical), rng.usize(..16));
        let (for_graph, for_solver) = whole.split_at_mut(blueprint.graph_bytes());
        let mut keys: [Vec<u8>; 2] = [Vec::new(), Vec::new()];
        let ((), usage) = measure(Refuse::From(0), || {
            let graph = blueprint.build_in(for_graph, &ends, &colors, &mut ()).unwrap();
            let graph = graph.with_colors(&sketch.colors).unwrap();
            unmetered(|| assert!(Sketch::of(graph) == Sketch::of(built.as_graph())));
            let mut solver = Solver::in_block(Config::new(), for_solver);
            let [full, lean] = &mut keys;
            solver
                .write_key(graph, &mut |bytes| unmetered(|| full.extend(bytes)), &mut ())
                .unwrap();
            let mut sink = |bytes: &[u8]| unmetered(|| lean.extend(bytes));
            solver.lean_write_key(graph, &mut sink, &mut ()).unwrap();
        });
        assert_eq!(usage.requests, 0);
        assert_eq!(keys, [expected.as_bytes(); 2], "{sketch:?}");
    }
}

#[test]
fn a_block_of_the_stated_size_takes_any_graph_from_edges_to_key_without_the_heap() {
    check_whole_jobs::<u16>(1);
    check_whole_jobs::<u32>(2);
}

#[test]
fn the_lean_call_writes_the_golden_keys() {
    for ((name, graph), (_, key)) in golden::sources().iter().zip(golden::pinned(vsep::Scheme::One))
    {
        let (graph, mut bytes) = (graph.shuffled(1).build::<u16>(), Vec::<u8>::new());
        let mut solver = Solver::new(Config::new());
        solver.lean_write_key(graph.as_graph(), &mut |more| bytes.extend(more), &mut ()).unwrap();
        assert_eq!(bytes, key.as_bytes(), "{name}");
    }
}

#[test]
fn a_smaller_block_gives_the_graph_or_a_size_that_is_enough() {
    let sketch = graphs::rook(3, 4).oriented().edge_colored(|from, to| (from * to % 5) as u64);
    let Edges::<u16> { ends, colors, blueprint } = edges_of(&sketch);
    let mut refusals = 0;
    for bytes in 0..blueprint.graph_bytes() {
        let mut short = vec![MaybeUninit::uninit(); bytes];
        match blueprint.build_in(&mut short, &ends, &colors, &mut ()) {
            Ok(graph) => assert!(Sketch::of(graph) == sketch),
            Err(GraphError::BlockTooSmall { given, enough, .. }) => {
                let mut enough = vec![MaybeUninit::uninit(); enough];
                assert!(blueprint.build_in(&mut enough, &ends, &colors, &mut ()).is_ok());
                assert_eq!(given, bytes);
                refusals += 1;
            }
            Err(other) => panic!("{other} in {bytes} bytes"),
        }
    }
    assert!(refusals > 100);
}

#[test]
fn bad_edges_and_a_cancel_are_errors() {
    let triangle = Blueprint::<u16>::new(3, 3);
    assert!(triangle.build(&[[0, 3]], &[], &mut ()).unwrap_err().to_string().contains('3'));
    let colors = triangle.build(&[[0, 1], [1, 2]], &[7], &mut ());
    assert!(matches!(colors, Err(GraphError::WrongEdgeColors { given: 1, edges: 2, .. })));
    let Edges::<u32> { ends, blueprint, .. } = edges_of(&graphs::path(200_000));
    let cancelled = blueprint.build(&ends, &[], &mut Recorder::cancelling_after(0));
    assert!(matches!(cancelled, Err(GraphError::Stopped(_))));
}

/// Firmware stores these. The table has its version, direction, edges and bundles, then the bounds of
/// the bundles' lists, and then each strand as the halves of a color and a count.
#[test]
fn arrays_of_version_1_keep_their_meaning() {
    let table = [1, 1, 1, 2, 0, 0, 1, 2, 2, 3, 7, 1, 3, 7, 1];
    let arc = Graph::<u16>::new(&[0, 1, 2], &[1, 0]).unwrap().with_kinds(&[1, 0], &table).unwrap();
    assert!(Sketch::of(arc) == graphs::path(2).oriented().edge_colored(|_, _| 3 << 32 | 7));
}

/// A damaged array is refused, or is just what the builder makes of some other graph.
#[test]
fn arrays_in_flash_give_the_graph_back_and_are_checked() {
    let (rng, mut refusals) = (&mut Rng::with_seed(3), 0);
    for kind in Kind::all().flat_map(|kind| [kind; 8]) {
        let built = graphs::random(rng, kind, 6).build::<u16>();
        let GraphArrays { offsets, neighbors, colors, kinds, table, .. } =
            built.as_graph().arrays();
        let mut simple = Graph::new(offsets, neighbors).unwrap();
        if !colors.is_empty() {
            simple = simple.with_colors(colors).unwrap();
        }
        assert_eq!(simple.with_kinds(kinds, table), Ok(built.as_graph()));
        for _ in 0..if kinds.is_empty() { 0 } else { 30 } {
            let (mut kinds, mut table) = (kinds.to_vec(), table.to_vec());
            match (rng.u8(..3), rng.usize(..kinds.len()), rng.usize(..table.len())) {
                (0, arc, _) => kinds[arc] = rng.u16(..5),
                (1, _, word) => table[word] = [0, 1, 2, table[word] ^ 1, u32::MAX][rng.usize(..5)],
                (.., word) => table.truncate(word),
            }
            let Ok(graph) = simple.with_kinds(&kinds, &table) else {
                refusals += 1;
                continue;
            };
            if graph.edge_count() < 1000 {
                let mut solver = Solver::new(Config::new());
                let found = solver.canonical(graph).unwrap().key().unwrap();
                assert_eq!(found, key::<u32>(&Sketch::of(graph), Config::new()));
            }
        }
    }
    assert!(refusals > 1000);
}

#[test]
fn a_key_takes_twice_its_length_of_heap_and_4_kib() {
    let star = graphs::tree(3000, 1);
    let lattice = graphs::product(&graphs::path(8), &graphs::path(6));
    let labelled = |graph: &Sketch| graph.clone().edge_colored(|from, to| (from + to) as u64 % 4);
    let dense = graphs::paley(401);
    let samples = [labelled(&star), labelled(&lattice), star.clone().oriented(), star, dense];
    for sketch in samples.into_iter().chain([graphs::empty(3000), graphs::complete(200)]) {
        let (graph, mut solver) = (sketch.build::<u32>(), Solver::new(Config::new()));
        let canonical = solver.canonical(graph.as_graph()).unwrap();
        let (key, usage) = measure(Refuse::Nothing, || canonical.key().unwrap());
        let length = key.as_bytes().len();
        assert!(usage.peak <= 2 * length + 4096, "{} bytes for {length}", usage.peak);
    }
}
