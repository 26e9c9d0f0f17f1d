//! Each rule on a graph whose reduction is known, and all of them against the unreduced search.
//! The thresholds here are eager, so that graphs of a few vertices are reduced.

use super::group::share_error_bound;
use super::{Method, Road};
use crate::hash::Random;
use crate::meter::Meter;
use crate::reduce::rules::{Kit, Rule};
use crate::reduce::{Sixteenths, Step, SymmetricPiece, THRESHOLDS, Thresholds};
use crate::search::{Context, Engine};
use crate::workspace::Workspace;
use crate::{Config, GraphBuf, GraphBuilder, Group, Status, Task, Verdict};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{boxed::Box, string::ToString, vec, vec::Vec};

const EAGER: Thresholds = Thresholds {
    least_vertices: 1,
    gain: Sixteenths(0),
    leaves: Sixteenths(0),
    pieces: Sixteenths(0),
    path_vertices: Sixteenths(0),
    path_edges: Sixteenths(0),
    twins: Sixteenths(0),
    clique_arcs: Sixteenths(0),
    least_clique: 3,
    vertices_per_sample: 1,
    walks: 0,
    classes_before_forms: 1,
    ..THRESHOLDS
};
const BUDGET: usize = 1 << 24;

/// A graph as colors and edges. An edge that is listed twice is double.
#[derive(Clone, Debug, Default)]
struct Sketch {
    directed: bool,
    colors: Vec<u32>,
    edges: Vec<(usize, usize, u64)>,
}

impl Sketch {
    fn simple(vertices: usize, edges: &[(usize, usize)]) -> Self {
        let edges = edges.iter().map(|&(from, to)| (from, to, 0)).collect();
        Self { directed: false, colors: vec![0; vertices], edges }
    }

    fn build(&self) -> GraphBuf<u16> {
        let mut builder = GraphBuilder::new(self.colors.len()).directed(self.directed).multi(true);
        (self.colors.iter().enumerate())
            .for_each(|(v, &color)| builder.set_color(v, color).unwrap());
        for &(from, to, color) in &self.edges {
            builder.add_colored_edge(from, to, color).unwrap();
        }
        builder.build().unwrap()
    }

    /// Adds a copy of `piece`, whose first vertices are the `shared` ones of this graph.
    fn glue(&mut self, piece: &Self, shared: &[usize]) {
        let offset = self.colors.len() - shared.len();
        let name = |vertex: usize| shared.get(vertex).copied().unwrap_or(offset + vertex);
        self.colors.extend(&piece.colors[shared.len()..]);
        self.edges
            .extend(piece.edges.iter().map(|&(from, to, color)| (name(from), name(to), color)));
    }
}

fn inspect<T>(rule: Rule, sketch: &Sketch, look: impl FnOnce(&Step<'_, u16>) -> T) -> Option<T> {
    let (graph, workspace) = (sketch.build(), Workspace::on_heap(BUDGET));
    let meter = Meter::unlimited(&());
    rule.apply(
        &graph.as_graph(),
        &mut Kit::new((&workspace, &meter), &EAGER, Task::Automorphisms),
        &mut Engine::default(),
    )
    .unwrap()
    .as_ref()
    .map(look)
}

/// The vertices and edges that `rule` leaves, and the number of pieces in each run.
fn reduce(rule: Rule, sketch: &Sketch) -> Option<(usize, usize, Vec<usize>)> {
    inspect(rule, sketch, |step| {
        let mut pieces: Vec<_> = step.runs().map(|(members, len)| members.len() / len).collect();
        pieces.sort_unstable();
        (step.reduced.graph().vertex_count(), step.reduced.graph().arc_count() / 2, pieces)
    })
}

#[test]
fn trees_go_and_leave_their_centers() {
    let cherries = [(0, 3), (3, 4), (3, 5), (0, 6), (6, 7), (6, 8), (0, 9)];
    let on_a_triangle = Sketch::simple(10, &[&cherries[..], &[(0, 1), (1, 2), (2, 0)]].concat());
    assert_eq!(reduce(Rule::Trees, &on_a_triangle), Some((3, 3, vec![2, 2, 2])));
    let path = |n| Sketch::simple(n, &(1..n).map(|v| (v - 1, v)).collect::<Vec<_>>());
    assert_eq!(reduce(Rule::Trees, &path(5)), Some((1, 0, vec![2])));
    assert_eq!(reduce(Rule::Trees, &path(6)), Some((2, 1, vec![])));
    assert_eq!(reduce(Rule::Trees, &path(2)), None);
}

#[test]
#[cfg(feature = "edge-kinds")]
fn paths_become_one_edge_and_cycles_stay() {
    let mut theta = Sketch::simple(2, &[(0, 1)]);
    for _ in 0..3 {
        theta.glue(&Sketch::simple(4, &[(0, 2), (2, 3), (3, 1)]), &[0, 1]);
    }
    assert_eq!(reduce(Rule::Paths, &theta), Some((2, 1, vec![3])));
    // One path now reads differently from its two ends, and another the other way round.
    (theta.colors[2], theta.colors[5]) = (1, 1);
    assert_eq!(reduce(Rule::Paths, &theta), Some((2, 1, vec![])));
    let bow_tie = Sketch::simple(5, &[(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 0)]);
    assert_eq!(reduce(Rule::Paths, &bow_tie), None);
}

#[test]
fn pendant_blocks_go_with_their_own_groups_under_every_numbering() {
    let cycle = |n| Sketch::simple(n, &(0..n).map(|v| (v, (v + 1) % n)).collect::<Vec<_>>());
    let (mut sketch, mut composer) = (cycle(70), Composer::new(0));
    let clique = composer.piece(4, |_, _| true);
    for (piece, cut) in
        [(&cycle(3), 0), (&cycle(5), 0), (&cycle(3), 0), (&clique, 9), (&cycle(4), 20)]
    {
        sketch.glue(piece, &[cut]);
    }
    // The square is no longer pendant once a triangle hangs on it, and a leaf is no piece.
    sketch.glue(&cycle(3), &[sketch.colors.len() - 1]);
    sketch.glue(&Sketch::simple(2, &[(0, 1)]), &[30]);
    let vertices = sketch.colors.len();
    for shift in 0..vertices {
        let turned =
            sketch.edges.iter().map(|&(u, v, _)| ((u + shift) % vertices, (v + shift) % vertices));
        let turned = Sketch::simple(vertices, &turned.collect::<Vec<_>>());
        assert_eq!(reduce(Rule::Blocks, &turned), Some((74, 75, vec![2])));
        let order_of = |piece: SymmetricPiece<'_, u16>| {
            piece.factors.iter().product::<u16>().pow(piece.copies as u32)
        };
        let order =
            inspect(Rule::Blocks, &turned, |step| step.symmetric_pieces().map(order_of).product());
        assert_eq!(order, Some(2 * 2 * 2 * 6 * 2u16));
    }
    assert_eq!(reduce(Rule::Blocks, &cycle(5)), None);
}

#[test]
fn twins_merge_whether_joined_or_not() {
    let mut split = Sketch::simple(5, &[(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)]);
    assert_eq!(reduce(Rule::Twins, &split), Some((2, 1, vec![2, 3])));
    split.edges.push((4, 4, 0));
    assert_eq!(reduce(Rule::Twins, &split), Some((3, 2, vec![2, 2])));
    #[cfg(feature = "edge-kinds")]
    assert_eq!(reduce(Rule::Twins, &Sketch { directed: true, ..split }), Some((4, 5, vec![2])));
}

#[test]
fn only_whole_cliques_become_stars() {
    let mut sketch = Sketch::simple(4, &[(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]);
    let square = Sketch::simple(4, &[(0, 1), (1, 2), (2, 3), (3, 0)]);
    sketch.glue(&square, &[]);
    assert_eq!(reduce(Rule::Cliques, &sketch), Some((9, 8, vec![])));
    assert_eq!(reduce(Rule::Cliques, &square), None);
}

#[test]
fn singletons_and_complete_joins_go() {
    // Two separate edges, each joined completely to a pair, which is joined to one more vertex.
    let mut sketch = Sketch::simple(7, &[(0, 1), (2, 3), (4, 6), (5, 6)]);
    sketch.edges.extend((0..8).map(|pair| (pair / 2, 4 + pair % 2, 0)));
    assert_eq!(reduce(Rule::Cells, &sketch), Some((6, 2, vec![])));
}

#[test]
fn a_join_of_cycles_falls_apart() {
    let pairs = (0..10).flat_map(|v| (0..v).map(move |u| (u, v)));
    let edges: Vec<_> =
        pairs.filter(|(u, v)| u / 5 != v / 5 || [1, 4].contains(&(v - u))).collect();
    assert_eq!(reduce(Rule::Cells, &Sketch::simple(10, &edges)), Some((10, 10, vec![])));
}

#[test]
fn the_errors_of_parts_add_up_to_the_bound() {
    for (asked, parts) in [(1, 1), (10, 2), (10, 3), (10, 1000), (250, 1000)] {
        let (each, whole) = share_error_bound(Config { error_bits: asked, ..Config::new() }, parts);
        let chance = |bits: u8| libm::exp2(-f64::from(bits));
        assert!(parts as f64 * chance(each.error_bits) <= chance(whole));
        assert!(whole == asked || each.error_bits == u8::MAX);
    }
}

/// Makes graphs out of the things that the rules look for.
struct Composer {
    random: Random,
    directed: bool,
    /// The numbers of vertex colors and edge colors.
    colors: [usize; 2],
    loops: bool,
    repeats: bool,
}

impl Composer {
    fn new(seed: u64) -> Self {
        let has_kinds = |bit: u64| cfg!(feature = "edge-kinds") && seed & bit != 0;
        Self {
            random: Random::new(seed),
            directed: has_kinds(1),
            colors: [1 + usize::from(seed & 2 != 0), 1 + usize::from(has_kinds(4))],
            loops: seed & 8 != 0,
            repeats: has_kinds(16),
        }
    }

    fn piece(
        &mut self,
        vertices: usize,
        mut joined: impl FnMut(&mut Random, [usize; 2]) -> bool,
    ) -> Sketch {
        let (random, is_plain) = (&mut self.random, vertices > 4);
        let mut pick = |count: usize| if is_plain { 0 } else { random.below(count) };
        let colors = (0..vertices).map(|_| pick(self.colors[0]) as u32).collect();
        let mut sketch = Sketch { directed: self.directed, colors, edges: Vec::new() };
        let (color, both_ways) = (self.random.below(self.colors[1]), self.random.below(2) == 0);
        for (u, v) in (0..vertices).flat_map(|v| (0..=v).map(move |u| (u, v))) {
            let has_loop = u == v && self.loops && self.random.below(4) == 0;
            if has_loop || u != v && joined(&mut self.random, [u, v]) {
                let is_odd = !is_plain && self.random.below(4) == 0;
                sketch.edges.push((u, v, ((color + usize::from(is_odd)) % self.colors[1]) as u64));
                if self.directed && both_ways && u != v || self.repeats && is_odd {
                    sketch.edges.push((v, u, color as u64));
                }
            }
        }
        sketch
    }

    fn any_piece(&mut self, least: usize) -> Sketch {
        let n = least + self.random.below(4);
        match self.random.below(5) {
            0 => self.piece(n, |_, _| true),
            1 => self.piece(n + 2, |_, [u, v]| v == u + 1 || (u, v) == (0, n + 1)),
            2 => self.piece(n + 1, |_, [u, v]| u != 0 && v == u + 1 || (u, v) == (0, n)),
            3 => self.piece(n + 1, |_, [u, v]| u == (v - 1) / 2),
            _ => self.piece(n, |random, _| random.below(2) == 0),
        }
    }

    fn graph(&mut self) -> Sketch {
        let mut sketch = self.any_piece(1);
        for _ in 0..1 + self.random.below(4) {
            let (old, piece, copies) =
                (sketch.clone(), self.any_piece(2), 1 + self.random.below(3));
            let (n, stride) = (old.colors.len(), 1 + self.random.below(2));
            if n + old.edges.len() > 60 {
                break;
            }
            match self.random.below(6) {
                0 => (0..copies).for_each(|_| sketch.glue(&old, &[])),
                1 => (0..copies).for_each(|_| sketch.glue(&piece, &[])),
                2 => {
                    (0..n * copies).step_by(stride).for_each(|v| sketch.glue(&piece, &[v / copies]))
                }
                3 => {
                    sketch.edges.truncate(old.edges.len() * self.random.below(2));
                    for &(u, v, _) in old.edges.iter().filter(|(u, v, _)| u != v) {
                        (0..copies.min(2)).for_each(|_| sketch.glue(&piece, &[u, v]));
                    }
                }
                4 => {
                    sketch.glue(&piece, &[]);
                    let pairs =
                        (n..sketch.colors.len()).flat_map(|v| (0..n).map(move |u| (u, v, 0)));
                    sketch.edges.extend(pairs);
                }
                _ => {
                    sketch.glue(&old, &[]);
                    sketch.edges.extend(
                        old.edges.iter().flat_map(|&(u, v, c)| [(u, n + v, c), (n + u, v, c)]),
                    );
                }
            }
        }
        if !self.repeats {
            let ends = |&(u, v, _): &(usize, usize, u64)| {
                if sketch.directed { (u, v) } else { (u.min(v), u.max(v)) }
            };
            let mut edges = core::mem::take(&mut sketch.edges);
            edges.sort_by_key(ends);
            edges.dedup_by_key(|edge| ends(edge));
            sketch.edges = edges;
        }
        sketch
    }

    fn shuffled(&mut self, sketch: &Sketch) -> GraphBuf<u16> {
        let mut labels: Vec<_> = (0..sketch.colors.len() as u16).collect();
        (1..labels.len()).for_each(|last| labels.swap(last, self.random.below(last + 1)));
        sketch.build().relabelled(&labels).unwrap()
    }

    /// An eager road that lacks some of the rules, so that each meets what the others would take.
    fn road(&mut self) -> Road<u16, Road<u16, Engine<u16>>> {
        let most_steps = [0, 1, 2, 32, 32, 32][self.random.below(6)];
        let [leaves, pieces, path_vertices, twins, clique_arcs] = [(); 5].map(|()| {
            Sixteenths(if most_steps == 0 || self.random.below(3) == 0 { 99 } else { 0 })
        });

        let thresholds =
            Thresholds { leaves, pieces, path_vertices, twins, clique_arcs, most_steps, ..EAGER };
        let mut road = Road::<u16, Road<_, _>>::default();
        (road.thresholds, road.next.thresholds) = (Box::leak(Box::new(thresholds)), &EAGER);
        road
    }
}

fn seeds() -> core::ops::Range<u64> {
    0..std::env::var("VSEP_REDUCTION_SEEDS").map_or(4000, |count| count.parse().unwrap())
}

/// The search relies on this, both to refine and to check a map only at the vertices that it moves.
#[test]
fn the_kind_of_an_arc_determines_that_of_the_opposite_arc() {
    for (seed, rule) in seeds().zip([Rule::Paths, Rule::Cliques, Rule::Cells].into_iter().cycle()) {
        inspect(rule, &Composer::new(seed).graph(), |step| {
            let (graph, mut opposites) = (step.reduced.graph(), BTreeMap::new());
            for vertex in 0..graph.vertex_count() {
                for (end, kind) in graph.arcs_out(vertex) {
                    let back = graph.arcs_out(end).find(|arc| arc.0 == vertex).unwrap().1;
                    assert_eq!(*opposites.entry(kind).or_insert(back), back, "seed {seed}");
                }
            }
        });
    }
}

#[test]
fn groups_agree_with_the_unreduced_search() {
    let claims = |group: Group<'_, u16>| {
        assert_eq!(group.status(), Status::Proven);
        (group.order_at_least().to_string(), group.orbits().to_vec(), group.orbit_count())
    };
    let (workspace, config) = (&Workspace::on_heap(BUDGET), &Config::new());
    let context = Context { workspace, meter: &Meter::unlimited(&()), config };
    let mut engine = Engine::default();
    for seed in seeds() {
        let mut composer = Composer::new(seed);
        let (sketch, mut road) = (composer.graph(), composer.road());
        let graph = composer.shuffled(&sketch);
        let expected =
            claims(engine.automorphisms(context, graph.as_graph(), &mut |_| {}).unwrap());
        let found = road.automorphisms(context, graph.as_graph(), &mut |_| {});
        assert_eq!(claims(found.unwrap()), expected, "seed {seed}");
        assert!(!road.vertices.is_empty(), "seed {seed} was left to the engine");
        road.release(workspace);
    }
    engine.release(workspace);
    assert_eq!(workspace.room(), BUDGET);
}

#[test]
fn forms_agree_with_the_unreduced_search() {
    let (workspace, config) = (&Workspace::on_heap(BUDGET), &Config::new());
    let context = Context { workspace, meter: &Meter::unlimited(&()), config };
    let (mut engine, mut reduced) = (Engine::default(), 0);
    for seed in seeds() {
        let mut composer = Composer::new(seed);
        let (sketch, mut road) = (composer.graph(), composer.road());
        let [first, second] = [(); 2].map(|()| composer.shuffled(&sketch));
        let (first, second) = (first.as_graph(), second.as_graph());
        let form = engine.canonical(context, first).unwrap();
        let expected = first.relabelled(form.label_of_vertex).unwrap();
        let before = context.meter.nodes();
        engine.canonical(context, second).unwrap();
        let between = context.meter.nodes();
        let form = road.canonical(context, second).unwrap();
        reduced += u64::from((context.meter.nodes() - between) != (between - before));
        assert_eq!(second.relabelled(form.label_of_vertex).unwrap(), expected, "seed {seed}");
        road.release(workspace);
    }
    assert!(reduced > seeds().end / 2, "{reduced}");
}

#[test]
fn verdicts_agree_with_the_unreduced_search() {
    let (workspace, config) = (&Workspace::on_heap(BUDGET), &Config::new());
    let context = Context { workspace, meter: &Meter::unlimited(&()), config };
    let (mut engine, mut counts) = (Engine::default(), [0; 2]);
    for seed in seeds() {
        let mut composer = Composer::new(seed);
        let (sketch, mut road) = (composer.graph(), composer.road());
        let mut other = sketch.clone();
        let [a, b] = [(); 2].map(|()| composer.random.below(sketch.colors.len()));
        let edges = [(); 2].map(|()| composer.random.below(sketch.edges.len().max(1)));
        match composer.random.below(3) {
            0 => other.colors.swap(a, b),
            1 if !sketch.edges.is_empty() => {
                (other.edges[edges[0]].1, other.edges[edges[1]].1) =
                    (sketch.edges[edges[1]].1, sketch.edges[edges[0]].1);
            }
            _ => {}
        }
        let Some([first, second]) = comparable(&mut composer, [&sketch, &other]) else { continue };
        let graphs = [first.as_graph(), second.as_graph()];
        let expected =
            engine.isomorphism(context, graphs).unwrap().verdict != Verdict::NotIsomorphic;
        let found = road.isomorphism(context, graphs);
        match found.unwrap().verdict {
            Verdict::Isomorphic { first_to_second } => {
                assert_eq!(first.relabelled(first_to_second).unwrap(), second, "seed {seed}");
                assert!(!road.vertices.is_empty(), "seed {seed} was left to the engine");
            }
            verdict => assert!(!expected && verdict == Verdict::NotIsomorphic, "seed {seed}"),
        }
        road.release(workspace);
        counts[usize::from(expected)] += 1;
    }
    assert!(counts.iter().all(|&count| count > seeds().end / 20), "{counts:?}");
}

/// The two graphs, unless the solver would tell them apart before it came to reductions.
fn comparable(composer: &mut Composer, sketches: [&Sketch; 2]) -> Option<[GraphBuf<u16>; 2]> {
    let ends = sketches[1].edges.iter().map(|&(u, v, _)| (u.min(v), u.max(v)));
    let has_repeats = ends.collect::<BTreeSet<_>>().len() != sketches[1].edges.len();
    if has_repeats && !cfg!(feature = "edge-kinds") {
        return None;
    }
    let graphs = sketches.map(|sketch| composer.shuffled(sketch));
    let [first, second] = graphs.each_ref().map(GraphBuf::as_graph);
    (first.compare_outline(&second).is_ok()).then_some(graphs)
}
