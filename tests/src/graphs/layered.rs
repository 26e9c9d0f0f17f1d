//! Seeded graphs that need several moves of scheme 2: a core that refinement cannot settle, with layers on it.

use super::*;
use crate::Sketch;
use fastrand::Rng;

/// Equations x + y + z = c on random unknowns, each with a color of its own, and a few x + y = c as matchings.
/// A directed cycle runs through the values of each unknown if `is_marked`.
pub fn equations(
    modulus: usize,
    [unknowns, count]: [usize; 2],
    is_marked: bool,
    seed: u64,
) -> Sketch {
    let mut rng = Rng::with_seed(seed);
    let mut graph = empty(modulus * unknowns).colored(|vertex| (vertex / modulus) as u32);
    for equation in 0..count {
        let (terms, sum) = (empty(unknowns).shuffle(rng.u64(..)), rng.usize(..modulus));
        if rng.u8(..5) == 0 {
            let matched =
                |a| (modulus * terms[0] + a, modulus * terms[1] + (modulus + sum - a) % modulus);
            graph = graph.plus((0..modulus).map(matched));
            continue;
        }
        for (a, b) in (0..modulus * modulus).map(|both| (both / modulus, both % modulus)) {
            let solution = graph.append(&empty(1).colored(|_| (unknowns + equation) as u32));
            let values = [a, b, (2 * modulus + sum - a - b) % modulus];
            graph = graph.plus((0..3).map(|term| (solution, modulus * terms[term] + values[term])));
        }
    }
    let next = |value: usize| (value, value - value % modulus + (value + 1) % modulus);
    if is_marked { graph.oriented().plus((0..modulus * unknowns).map(next)) } else { graph }
}

/// The words of a random binary code, each joined to the values of its coordinates.
pub fn code(length: usize, dimension: usize, seed: u64) -> Sketch {
    let mut rng = Rng::with_seed(seed);
    let columns = Vec::from_iter((0..length).map(|_| rng.usize(1..1 << dimension)));
    let value = |word: usize, at: usize| 2 * at + (word & columns[at]).count_ones() as usize % 2;
    let words = (0..1 << dimension).flat_map(|word| (0..length).map(move |at| (word, at)));
    let edges = words.map(|(word, at)| (2 * length + word, value(word, at)));
    Sketch::new(2 * length + (1 << dimension), edges)
        .plus((0..length).map(|at| (2 * at, 2 * at + 1)))
}

fn core(rng: &mut Rng) -> Sketch {
    let seed = rng.u64(..);
    match rng.u8(..10) {
        0 => random_regular(&mut Rng::with_seed(seed), rng.usize(8..=36), 4),
        1 => latin(rng.usize(6..=8), rng.usize(..60), seed),
        2 => cfi(&[complete(4), product(&cycle(3), &path(2))][rng.usize(..2)], rng.bool())
            .colored(|_| 0),
        3 => equations(2, [rng.usize(8..=11), rng.usize(8..=12)], false, seed),
        4 => equations(3, [8, rng.usize(6..=8)], rng.bool(), seed),
        5 => code(rng.usize(7..=10), 5, seed),
        6 => product(&shrikhande(), &cycle(3)),
        7 => union(&[&cycle(rng.usize(3..8)), &cycle(6), &frucht()]),
        8 => frucht(),
        _ => shrikhande(),
    }
}

/// Adds something at each vertex or edge of some colors, which keeps the graph as regular as it was.
fn add_layer(mut graph: Sketch, rng: &mut Rng) -> Sketch {
    let (n, period) = (graph.vertex_count(), rng.u32(1..=4));
    let chosen =
        Vec::from_iter((0..n).filter(|&vertex| graph.colors[vertex].is_multiple_of(period)));
    let kind = Kind::all()
        .filter(|kind| kind.is_directed() == graph.directed)
        .nth(rng.usize(..16))
        .unwrap();
    let pendants = [(); 2].map(|()| random(&mut rng.fork(), kind, rng.usize(1..=3)));
    match rng.u8(..8) {
        layer @ 0..=2 => {
            for vertex in chosen {
                let pendant = &pendants[usize::from(period == 1 && rng.u8(..8) == 0)];
                let (start, ends) =
                    (graph.append(pendant), if layer == 0 { 1 } else { pendant.vertex_count() });
                graph = graph.plus((start..start + ends).map(|end| (vertex, end)));
            }
            graph
        }
        3 => {
            for (from, to, color) in std::mem::take(&mut graph.edges) {
                let inner = if chosen.contains(&from.min(to)) { period.min(2) as usize } else { 0 };
                let start = graph.append(&empty(inner));
                let path =
                    Vec::from_iter([from].into_iter().chain(start..start + inner).chain([to]));
                graph.edges.extend(path.windows(2).map(|ends| (ends[0], ends[1], color)));
            }
            graph
        }
        4 => {
            let copies = Vec::from_iter((0..n).map(|v| {
                complete(1 + usize::from(chosen.contains(&v))).colored(|_| graph.colors[v])
            }));
            substitute(&graph, &Vec::from_iter(&copies))
        }
        5 => union(&[&graph, &if rng.bool() { graph.shuffled(1) } else { core(rng) }]),
        6 => join(&[&graph, &union(&[&cycle(3), &cycle(4)])]),
        _ => graph.edge_colored(|_, _| 9).plus(chosen.into_iter().map(|vertex| (vertex, vertex))),
    }
}

/// A core with up to three layers, and at most this many vertices unless the core alone has more.
pub fn layered(seed: u64, most_vertices: usize) -> Sketch {
    let mut rng = Rng::with_seed(seed);
    let mut graph = core(&mut rng);
    for _ in 0..rng.usize(..=3) {
        graph = Some(add_layer(graph.clone(), &mut rng))
            .filter(|it| it.vertex_count() <= most_vertices)
            .unwrap_or(graph);
    }
    graph
}
