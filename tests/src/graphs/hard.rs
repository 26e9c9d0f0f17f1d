//! Graphs that are far more regular than they are symmetric, so that refinement helps little.

use crate::Sketch;
use fastrand::Rng;

/// The graph of a Latin square: cells are joined when they share a row, a column or a symbol.
///
/// The square is the table of addition modulo `order`, after `switches` random changes that each
/// exchange the symbols of two rows along one cycle and then exchange the roles of rows, columns
/// and symbols. If the order is prime, no change gives a new graph.
pub fn latin(order: usize, switches: usize, seed: u64) -> Sketch {
    let mut rng = Rng::with_seed(seed);
    let cell = |v: usize| [v / order, v % order, (v / order + v) % order];
    let mut cells: Vec<[usize; 3]> = (0..order * order).map(cell).collect();
    for _ in 0..switches {
        cells.sort_unstable();
        let first = rng.usize(..order);
        let second = (first + rng.usize(1..order)) % order;
        let before = cells.clone();
        let mut column = Some(rng.usize(..order));
        while let Some(at) = column {
            let (upper, lower) = (first * order + at, second * order + at);
            (cells[upper][2], cells[lower][2]) = (before[lower][2], before[upper][2]);
            column =
                (0..order).find(|&c| c != at && cells[first * order + c][2] == cells[upper][2]);
        }
        cells.iter_mut().for_each(|cell| cell.rotate_left(1));
    }
    Sketch::from_fn(order * order, |u, v| (0..3).any(|role| cells[u][role] == cells[v][role]))
}

/// Mathon's doubling of a simple graph: a regular graph on `2n + 2` vertices.
pub fn mathon_double(graph: &Sketch) -> Sketch {
    let (matrix, n) = (graph.matrix(), graph.vertex_count());
    Sketch::from_fn(2 * n + 2, |u, v| {
        let same_half = u / (n + 1) == v / (n + 1);
        let (u, v) = (u % (n + 1), v % (n + 1));
        u != v && (u == n || v == n || matrix[u][v]) == same_half
    })
}

/// The Cai-Fürer-Immerman graph over a connected cubic graph. Twisting one edge gives a graph
/// that refinement cannot tell from the other, and that is not isomorphic to it.
///
/// Each gadget has a color of its own, so the group has order 2 to the number of independent
/// cycles of `base`.
pub fn cfi(base: &Sketch, twisted: bool) -> Sketch {
    // A gadget is four inner vertices, then a pair of ports for each of its three edges.
    let port = |gadget: usize, slot: usize, side: usize| 10 * gadget + 4 + 2 * slot + side;
    let mut edges = Vec::new();
    for gadget in 0..base.vertex_count() {
        for (inner, sides) in [0b000, 0b011, 0b101, 0b110].into_iter().enumerate() {
            let ports = (0..3).map(|slot| port(gadget, slot, sides >> slot & 1));
            edges.extend(ports.map(|port| (10 * gadget + inner, port)));
        }
    }
    let mut used = vec![0; base.vertex_count()];
    for (number, &(u, v, _)) in base.edges.iter().enumerate() {
        let twist = usize::from(twisted && number == 0);
        edges.extend([0, 1].map(|side| (port(u, used[u], side), port(v, used[v], side ^ twist))));
        used[u] += 1;
        used[v] += 1;
    }
    Sketch::new(10 * base.vertex_count(), edges).colored(|vertex| vertex as u32 / 10)
}

/// The points and lines of the projective plane over the near-field of order 9, which is not
/// Desarguesian. Its 311,040 collineations fix one line.
pub fn nearfield_plane() -> Sketch {
    // The element a + bi of the field of 9, where i * i = -1, is the number a + 3b.
    let add = |x: usize, y: usize| (x + y) % 3 + (x / 3 + y / 3) % 3 * 3;
    let times =
        |x: usize, y: usize| (x * y + 2 * (x / 3) * (y / 3)) % 3 + (x / 3 * y + y / 3 * x) % 3 * 3;
    let is_square = |y: usize| (0..9).any(|root| times(root, root) == y);
    let twisted = |x, slope| times(if is_square(slope) { x } else { times(x, times(x, x)) }, slope);
    let mut lines = vec![(81..91).collect::<Vec<usize>>()];
    for c in 0..9 {
        lines.push((0..9).map(|y| 9 * c + y).chain([90]).collect());
        for slope in 0..9 {
            let points = (0..9).map(|x| 9 * x + add(twisted(x, slope), c));
            lines.push(points.chain([81 + slope]).collect());
        }
    }
    let flags =
        lines.iter().zip(91..).flat_map(|(points, line)| points.iter().map(move |&p| (p, line)));
    Sketch::new(182, flags)
}
