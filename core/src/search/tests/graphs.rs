//! Structured graphs on which refinement tells little, with groups from mathematics or backtracking.

use crate::{Graph, GraphBuf, GraphBuilder, families};
use alloc::vec::Vec;

pub(crate) fn family(name: &str, arguments: &[u32], seed: u64) -> GraphBuf {
    families::build(name, arguments, seed).unwrap()
}

fn size(graph: &GraphBuf) -> usize {
    graph.as_graph().vertex_count()
}

fn joins(graph: &GraphBuf, from: usize, to: usize) -> bool {
    graph.as_graph().neighbors(from).contains(&(to as u32))
}

fn from_fn(vertices: usize, directed: bool, has_edge: impl Fn(usize, usize) -> bool) -> GraphBuf {
    let mut builder = GraphBuilder::new(vertices).directed(directed);
    for (from, to) in (0..vertices).flat_map(|from| (0..vertices).map(move |to| (from, to))) {
        if from != to && has_edge(from, to) {
            builder.add_edge(from, to).unwrap();
        }
    }
    builder.build().unwrap()
}

/// The parts side by side, with all edges between those that `frame` joins.
fn substitute(parts: &[&GraphBuf], frame: impl Fn(usize, usize) -> bool) -> GraphBuf {
    let places: Vec<_> = parts
        .iter()
        .enumerate()
        .flat_map(|(part, graph)| (0..size(graph)).map(move |vertex| (part, vertex)))
        .collect();
    from_fn(places.len(), false, |from, to| {
        let ((part, from), (other, to)) = (places[from], places[to]);
        if part == other { joins(parts[part], from, to) } else { frame(part, other) }
    })
}

pub(crate) fn union(parts: &[&GraphBuf]) -> GraphBuf {
    substitute(parts, |_, _| false)
}

pub(crate) fn colored(graph: &GraphBuf, color: impl Fn(usize) -> usize) -> GraphBuf {
    let mut builder = GraphBuilder::new(size(graph));
    graph.as_graph().edges().for_each(|edge| builder.add_edge(edge.from, edge.to).unwrap());
    (0..size(graph)).for_each(|vertex| builder.set_color(vertex, color(vertex) as u32).unwrap());
    builder.build().unwrap()
}

fn product(first: &GraphBuf, second: &GraphBuf) -> GraphBuf {
    let n = size(second);
    from_fn(size(first) * n, false, |a, b| {
        (a / n == b / n && joins(second, a % n, b % n))
            || (a % n == b % n && joins(first, a / n, b / n))
    })
}

/// The Paley tournament on `prime` vertices, each replaced by a directed cycle of `inner`.
fn tournament(prime: usize, inner: usize) -> GraphBuf {
    from_fn(prime * inner, true, |a, b| match (b / inner + prime - a / inner) % prime {
        0 => (a + 1) % inner == b % inner,
        step => (1..prime).any(|root| root * root % prime == step),
    })
}

/// One pair of vertices for each edge of a prism, and for each of its vertices the four ways to pick an
/// even number of second vertices there, or with `twisted` an odd number at the first. All are colored.
pub(crate) fn parities(rungs: u32, twisted: bool) -> GraphBuf {
    let prism = family("generalized-petersen", &[rungs, 1], 0);
    let edges: Vec<_> = prism.as_graph().edges().collect();
    let mut builder = GraphBuilder::new(2 * edges.len() + 4 * size(&prism));
    (0..2 * edges.len()).for_each(|vertex| builder.set_color(vertex, vertex as u32 / 2).unwrap());
    for (corner, choice) in
        (0..size(&prism)).flat_map(|corner| (0..4).map(move |choice| (corner, choice)))
    {
        let middle = 2 * edges.len() + 4 * corner + choice;
        builder.set_color(middle, 1000 + corner as u32).unwrap();
        let picks = [
            choice % 2,
            choice / 2,
            (choice % 2 + choice / 2 + usize::from(twisted && corner == 0)) % 2,
        ];
        let meeting =
            (0..edges.len()).filter(|&edge| edges[edge].from == corner || edges[edge].to == corner);
        meeting
            .zip(picks)
            .for_each(|(edge, pick)| builder.add_edge(middle, 2 * edge + pick).unwrap());
    }
    builder.build().unwrap()
}

/// Two triangles, a hexagon and two pairs. Going round a ring, the colors 0, 1 and 2 take turns.
pub(crate) fn colored_rings() -> GraphBuf {
    let mut builder = GraphBuilder::new(16);
    for (vertex, next) in [1, 2, 0, 4, 5, 3, 7, 8, 9, 10, 11, 6].into_iter().enumerate() {
        builder.add_edge(vertex, next).unwrap();
        builder.set_color(vertex, vertex as u32 % 3).unwrap();
    }
    (12..16).for_each(|vertex| builder.set_color(vertex, vertex as u32 / 2).unwrap());
    builder.build().unwrap()
}

pub(crate) fn is_isomorphism(first: Graph<'_>, second: Graph<'_>, images: &[u32]) -> bool {
    let edges = |graph: Graph<'_>, image: &dyn Fn(usize) -> usize| {
        let ends = graph.edges().map(|edge| (image(edge.from), image(edge.to)));
        let mut ends: Vec<_> =
            ends.map(|(a, b)| if graph.is_directed() || a < b { (a, b) } else { (b, a) }).collect();
        ends.sort_unstable();
        ends
    };
    images
        .iter()
        .enumerate()
        .all(|(vertex, &image)| first.color(vertex) == second.color(image as usize))
        && edges(first, &|vertex| images[vertex] as usize) == edges(second, &|vertex| vertex)
}

/// Counts the automorphisms of a simple graph of up to 128 vertices, one by one.
fn count_by_backtracking(graph: &GraphBuf) -> u128 {
    fn extend(rows: &[u128], choices: &[(usize, u128)]) -> u128 {
        let Some(&(vertex, images)) = choices.iter().min_by_key(|(_, images)| images.count_ones())
        else {
            return 1;
        };
        let narrowed = |image: usize| -> Vec<_> {
            let allowed = |other: usize| {
                if rows[vertex] >> other & 1 == 1 {
                    rows[image]
                } else {
                    !rows[image] & !(1 << image)
                }
            };
            choices
                .iter()
                .filter(|(other, _)| *other != vertex)
                .map(|&(other, images)| (other, images & allowed(other)))
                .collect()
        };
        (0..rows.len())
            .filter(|image| images >> image & 1 == 1)
            .map(|image| extend(rows, &narrowed(image)))
            .sum()
    }
    let rows: Vec<u128> = (0..size(graph))
        .map(|vertex| graph.as_graph().neighbors(vertex).iter().map(|to| 1 << to).sum())
        .collect();
    extend(
        &rows,
        &(0..rows.len())
            .map(|vertex| (vertex, u128::MAX >> (128 - rows.len())))
            .collect::<Vec<_>>(),
    )
}

pub(crate) fn with_orders() -> Vec<(&'static str, GraphBuf, u128)> {
    let (s, r) = (&family("shrikhande", &[], 0), &family("lattice", &[4], 0));
    let changs = [1, 2, 3].map(|number| family("chang", &[number], 0));
    let (edge, triangle, hexagon) =
        (&family("path", &[2], 0), &family("cycle", &[3], 0), &family("cycle", &[6], 0));
    let (mixed, rings, frucht) =
        (&union(&[s, r]), &union(&[triangle, triangle, hexagon]), &family("frucht", &[], 0));
    let counted = |name, graph: GraphBuf| (name, graph.clone(), count_by_backtracking(&graph));
    let cubic = |seed| family("random-regular", &[10, 3], seed);
    alloc::vec![
        ("S+R+S", union(&[s, r, s]), 192 * 192 * 2 * 1152),
        (
            "(S+R) joined to itself",
            substitute(&[mixed, mixed], |_, _| true),
            (192 * 1152u128).pow(2) * 2
        ),
        ("a path of S, R, R", substitute(&[s, r, r], |a, b| a.abs_diff(b) == 1), 192 * 1152 * 1152),
        ("Chang graphs", union(&[&changs[0], &changs[1], &changs[2]]), 384 * 360 * 96),
        ("a Chang graph twice", union(&[&changs[2], &changs[2]]), 96 * 96 * 2),
        ("(S+R) times an edge", product(mixed, edge), 192 * 2 * 1152 * 2),
        ("Chang times an edge", product(&changs[2], edge), 96 * 2),
        (
            "rings of rings",
            substitute(&[rings, rings, hexagon], |a, b| a + b == 1),
            864 * 864 * 2 * 12
        ),
        ("rigid copies", union(&[frucht, frucht, frucht]), 6),
        counted("CFI", family("cfi", &[8], 1)),
        counted("twisted CFI", family("cfi-twisted", &[6], 2)),
        // The prism has 7 independent cycles, and each can be flipped.
        ("parities", parities(6, false), 1 << 7),
        ("Hall plane", family("hall-plane", &[9], 0), 311_040),
        ("Hadamard 20", family("hadamard", &[20], 0), 2 * 18 * 19 * 20),
        ("Paley tournament", tournament(19, 1), 19 * 9),
        ("tournament of triangles", tournament(7, 3), 21 * 3u128.pow(7)),
        counted("Latin 6", family("random-latin", &[6], 1)),
        counted("another Latin 6", family("random-latin", &[6], 4)),
        counted("Latin 7", family("random-latin", &[7], 1)),
        counted("Steiner 15", family("random-steiner", &[15], 3)),
        counted("cubic graphs", union(&[&cubic(1), &cubic(2), &cubic(1), &cubic(3)])),
    ]
}

pub(crate) fn different_pairs() -> Vec<(&'static str, GraphBuf, GraphBuf)> {
    let (s, r) = (&family("shrikhande", &[], 0), &family("lattice", &[4], 0));
    let plane = family("hall-plane", &[9], 0);
    let side = |side| colored(&plane, |vertex| usize::from(vertex / 91 == side));
    alloc::vec![
        ("unions", union(&[s, s, r]), union(&[s, r, r])),
        ("Chang graphs", family("chang", &[1], 0), family("chang", &[3], 0)),
        ("CFI", family("cfi", &[8], 1), family("cfi-twisted", &[8], 1)),
        ("parities", parities(6, false), parities(6, true)),
        ("a plane and its dual", side(0), side(1)),
    ]
}
