//! Seeded random graphs.

use super::{complete, empty, hang, join, substitute, union};
use crate::Sketch;
use fastrand::Rng;

/// The features that a random graph may have.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    directed: bool,
    loops: bool,
    vertex_colors: bool,
    edge_colors: bool,
    repeats: bool,
}

impl Kind {
    /// Every combination of direction, loops, vertex colors, edge colors and repeated edges.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..32).map(|bits| Self {
            directed: bits & 1 != 0,
            loops: bits & 2 != 0,
            vertex_colors: bits & 4 != 0,
            edge_colors: bits & 8 != 0,
            repeats: bits & 16 != 0,
        })
    }

    /// Whether its edges have directions.
    pub fn is_directed(self) -> bool {
        self.directed
    }
}

fn color(rng: &mut Rng, wanted: bool) -> u32 {
    if wanted { [0, 0, 1, u32::MAX][rng.usize(..4)] } else { 0 }
}

/// A graph on `n` vertices. Most random graphs have no symmetry, so this one is made to be fixed
/// by a random permutation.
pub fn random(rng: &mut Rng, kind: Kind, n: usize) -> Sketch {
    let mut symmetry: Vec<usize> = (0..n).collect();
    rng.shuffle(&mut symmetry[..n - rng.clone().usize(..=n) / 2]);
    let mut graph = Sketch { directed: kind.directed, ..empty(n) };
    let density = rng.u8(..);
    let mut done = vec![vec![false; n]; n];
    for (mut u, mut v) in (0..n).flat_map(|u| (0..n).map(move |v| (u, v))) {
        let present = rng.u8(..) < density && (u != v || kind.loops);
        let count = if kind.repeats { rng.usize(1..=3) } else { 1 } * usize::from(present);
        let bundle: Vec<u64> = (0..count).map(|_| color(rng, kind.edge_colors).into()).collect();
        let vertex_color = color(rng, kind.vertex_colors);
        while !done[u][v] {
            done[u][v] = true;
            done[v][u] |= !kind.directed;
            graph.edges.extend(bundle.iter().map(|&color| (u, v, color)));
            if u == v {
                graph.colors[u] = vertex_color;
            }
            (u, v) = (symmetry[u], symmetry[v]);
        }
    }
    graph.shuffled(rng.u64(..))
}

/// A graph on at most `n` vertices, nested from unions, joins and pendants of repeated parts.
pub fn random_nested(rng: &mut Rng, kind: Kind, n: usize) -> Sketch {
    if n <= 3 || n <= 6 && rng.bool() {
        return random(rng, kind, n);
    }
    let copies = rng.usize(2..=3);
    let size = rng.usize(1..=n / copies);
    let (part, rest) = (random_nested(rng, kind, size), n - copies * size);
    let mut parts = vec![&part; copies];
    let other = random_nested(rng, kind, rest);
    parts.push(&other);
    match rng.u8(..3) {
        0 if (size + 1) * copies <= n => hang(&random(rng, kind, copies), &part),
        1 if kind.directed => substitute(&complete(parts.len()).both_ways(), &parts),
        1 => join(&parts),
        _ => union(&parts),
    }
}

/// A simple graph in which every vertex has this even degree.
pub fn random_regular(rng: &mut Rng, n: usize, degree: usize) -> Sketch {
    let mut joined = Sketch::from_fn(n, |u, v| (v - u).min(n + u - v) <= degree / 2).matrix();
    for _ in 0..20 * n * n {
        let [a, b, c, d] = [(); 4].map(|()| rng.usize(..n));
        if a != c && b != d && joined[a][b] && joined[c][d] && !joined[a][c] && !joined[b][d] {
            for (u, v) in [(a, b), (c, d), (a, c), (b, d)] {
                joined[u][v] ^= true;
                joined[v][u] ^= true;
            }
        }
    }
    Sketch::from_fn(n, |u, v| joined[u][v])
}
