//! Counting when arcs have kinds: direction, color or multiplicity. Canonical forms depend on it.

use super::Refiner;
use crate::hash::{mix, scramble};
use crate::{Graph, Index};

/// The largest prime that a 16-bit count holds, so that both index widths agree.
const MODULUS: usize = 65_521;

impl<I: Index> Refiner<'_, I> {
    /// Like `count_neighbors`, with a weight for each kind of arc.
    ///
    /// A singleton gives each neighbor the kind itself, which is exact. A larger splitter gives a
    /// sum of hashed kinds. Two sums may collide, but alike under every numbering, so that only
    /// leaves more for the search to do.
    pub(super) fn weigh_neighbors(&mut self, graph: &Graph<'_, I>, splitter: &[I]) -> usize {
        let mut reached = 0;
        for member in splitter {
            let arcs = graph.adjacent(member.at()).iter().zip(graph.kinds(member.at()));
            for (&neighbor, kind) in arcs {
                let count = &mut self.counts[neighbor.at()];
                self.list[reached] = neighbor;
                reached += usize::from(count.at() == 0);
                *count = I::of(if splitter.len() == 1 {
                    kind.at() + 1
                } else {
                    let sum = count.at() + weight(kind.at());
                    if sum > MODULUS { sum - MODULUS } else { sum }
                });
            }
        }
        reached
    }
}

/// A weight in `1..=2^15`. Sums stay in `1..=MODULUS`, since zero means "not reached".
fn weight(kind: usize) -> usize {
    (scramble(mix(1, kind as u64)) >> 49) as usize + 1
}
