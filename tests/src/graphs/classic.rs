//! Textbook graphs.

use crate::Sketch;

/// A graph that the library constructs.
pub fn family(name: &str, arguments: &[u32], seed: u64) -> Sketch {
    Sketch::of(vsep::families::build(name, arguments, seed).unwrap().as_graph())
}

/// No edges.
pub fn empty(n: usize) -> Sketch {
    Sketch::new(n, [])
}

/// All edges.
pub fn complete(n: usize) -> Sketch {
    Sketch::from_fn(n, |_, _| true)
}

/// A path on `n` vertices.
pub fn path(n: usize) -> Sketch {
    Sketch::new(n, (1..n).map(|v| (v - 1, v)))
}

/// A cycle on `n` vertices.
pub fn cycle(n: usize) -> Sketch {
    Sketch::new(n, (0..n).map(|v| (v, (v + 1) % n)))
}

/// The tree of `depth` levels below its root, vertex 0, with `arity` children at each branch.
pub fn tree(arity: usize, depth: u32) -> Sketch {
    let n = (0..=depth).map(|level| arity.pow(level)).sum();
    Sketch::new(n, (1..n).map(|v| ((v - 1) / arity, v)))
}

/// The cube of this dimension.
pub fn hypercube(dimension: u32) -> Sketch {
    Sketch::from_fn(1 << dimension, |u, v| (u ^ v).is_power_of_two())
}

/// The `size`-subsets of an `n`-set, joined when they share exactly `shared` members.
pub fn subsets(n: u32, size: u32, shared: u32) -> Sketch {
    let sets: Vec<u32> = (0..1u32 << n).filter(|set| set.count_ones() == size).collect();
    Sketch::from_fn(sets.len(), |u, v| (sets[u] & sets[v]).count_ones() == shared)
}

/// The Petersen graph.
pub fn petersen() -> Sketch {
    subsets(5, 2, 0)
}

/// The squares of a board, joined along rows and columns.
pub fn rook(rows: usize, columns: usize) -> Sketch {
    Sketch::from_fn(rows * columns, |u, v| u / columns == v / columns || u % columns == v % columns)
}

/// The Shrikhande graph, which refinement cannot tell from `rook(4, 4)`.
pub fn shrikhande() -> Sketch {
    let step = |v: usize, down: usize, right: usize| (v / 4 + down) % 4 * 4 + (v + right) % 4;
    let edges = |v| [(v, step(v, 0, 1)), (v, step(v, 1, 0)), (v, step(v, 1, 1))];
    Sketch::new(16, (0..16).flat_map(edges))
}

/// Residues modulo a prime, joined when they differ by a square. It is a tournament when the
/// prime is 3 modulo 4.
pub fn paley(prime: usize) -> Sketch {
    let arcs = |v| (1..=prime / 2).map(move |root| (v, (v + root * root) % prime));
    let directed = prime % 4 == 3;
    let edges = (0..prime).flat_map(arcs).filter(|(u, v)| directed || u < v);
    Sketch { directed, ..Sketch::new(prime, edges) }
}

/// The cubic graph with this LCF code: a cycle, and from each vertex a chord of the given length.
pub fn lcf(chords: &[isize], repeats: usize) -> Sketch {
    let n = chords.len() * repeats;
    let far_end = |v: usize| (v + n).wrapping_add_signed(chords[v % chords.len()]) % n;
    cycle(n).plus((0..n).map(|v| (v, far_end(v))).filter(|(u, v)| u < v))
}

/// The Frucht graph, which is cubic and has no symmetry.
pub fn frucht() -> Sketch {
    lcf(&[-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2], 1)
}

/// The Hoffman-Singleton graph, from five pentagons and five pentagrams.
pub fn hoffman_singleton() -> Sketch {
    Sketch::from_fn(50, |u, v| {
        let (ring, place, other_ring, other_place) = (u / 5, u % 5, v / 5, v % 5);
        if ring == other_ring {
            let step = 1 + ring / 5;
            v - u == step || v - u == 5 - step
        } else {
            ring < 5 && other_ring >= 5 && (ring * other_ring + place) % 5 == other_place
        }
    })
}
