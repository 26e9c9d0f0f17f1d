//! Seeded random graphs, the same on every platform.

use super::error::require;
use super::sketch::{Built, Sketch, pair_count, table};
use crate::GraphError;
use alloc::vec::Vec;
use std::collections::HashSet;

/// Attempts to switch each edge of a regular graph, enough to forget where it started.
const SWITCHES_PER_EDGE: usize = 12;

/// SplitMix64. It is apart from the solver's generator, so that tuning cannot change a graph.
pub(super) struct Random(u64);

impl Random {
    pub(super) fn new(seed: u64) -> Self {
        Self(seed)
    }

    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }

    /// The number of failures before the first success, in trials of a positive `probability`.
    fn failures(&mut self, probability: f64) -> u64 {
        let uniform = ((self.word() >> 11) + 1) as f64 / (1u64 << 53) as f64;
        (libm::log(uniform) / libm::log1p(-probability)) as u64
    }
}

/// Aldous's construction: each vertex hangs from a random one, or from the last if that comes later.
pub(super) fn tree(n: usize, random: &mut Random) -> Built {
    let mut sketch = Sketch::new(n as u128, n as u128)?;
    let mut labels = table(n, |vertex| vertex)?;
    random.shuffle(&mut labels);
    (1..n).for_each(|child| sketch.join(labels[child], labels[random.below(n).min(child - 1)]));
    Ok(sketch)
}

/// Jumps from each edge to the next, so that a sparse graph costs only its size.
pub(super) fn gnp(n: usize, numerator: usize, denominator: usize, random: &mut Random) -> Built {
    require(denominator >= 1 && numerator <= denominator, "A / B must be between 0 and 1")?;
    let mut sketch =
        Sketch::new(n as u128, pair_count(n) * numerator as u128 / denominator as u128)?;
    if numerator == 0 {
        return Ok(sketch);
    }
    let probability = numerator as f64 / denominator as f64;
    let mut low = random.failures(probability);
    for high in 1..n {
        while low < high as u64 {
            sketch.join(low as usize, high);
            low += 1 + random.failures(probability);
        }
        low -= high as u64;
    }
    Ok(sketch)
}

pub(super) fn regular(n: usize, degree: usize, random: &mut Random) -> Built {
    require(degree < n, "D must be less than N")?;
    require(n.is_multiple_of(2) || degree.is_multiple_of(2), "N or D must be even")?;
    let mut sketch = Sketch::new(n as u128, n as u128 * degree as u128 / 2)?;
    regular_edges(n, degree, random)?.into_iter().for_each(|(a, b)| sketch.join(a, b));
    Ok(sketch)
}

/// Starts from a circulant graph and lets random pairs of edges swap ends.
pub(super) fn regular_edges(
    n: usize,
    degree: usize,
    random: &mut Random,
) -> Result<Vec<(usize, usize)>, GraphError> {
    let ordered = |a: usize, b: usize| (a.min(b), a.max(b));
    let step = |edge: usize| if edge / n < degree / 2 { edge / n + 1 } else { n / 2 };
    let mut edges = table(n * degree / 2, |edge| ordered(edge % n, (edge + step(edge)) % n))?;
    let mut present = HashSet::<(usize, usize)>::new();
    // At half load the set clears out removed entries in place and never grows.
    present.try_reserve(2 * edges.len() + 2)?;
    present.extend(&edges);
    for _ in 0..SWITCHES_PER_EDGE * edges.len() {
        let places = [random.below(edges.len()), random.below(edges.len())];
        let [(a, b), (c, d)] = places.map(|place| edges[place]);
        let (c, d) = if random.below(2) == 0 { (c, d) } else { (d, c) };
        let switched = [ordered(a, c), ordered(b, d)];
        if switched.iter().all(|edge| edge.0 != edge.1 && !present.contains(edge)) {
            for (place, edge) in places.into_iter().zip(switched) {
                present.remove(&core::mem::replace(&mut edges[place], edge));
                present.insert(edge);
            }
        }
    }
    Ok(edges)
}
