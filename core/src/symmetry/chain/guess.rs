//! Guesses at a base and at strong generators. A bad guess costs time, and never the answer.

use super::movers::Movers;
use crate::heapsort::heapsort_by_key;
use crate::symmetry::union_find::UnionFind;
use crate::symmetry::{Permutation, fallible};
use crate::{Error, Index};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// A base for which `generators` are likely to be strong. Each vertex is moved by a generator that
/// fixes the earlier ones.
///
/// Fixing a vertex leaves the deeper levels without the generators that move it. So each choice is
/// the vertex that loses the least, where sparse generators count most. In a tree of
/// transpositions that is always a leaf.
pub(super) fn base<I: Index>(
    vertices: usize,
    generators: &[Permutation<I>],
) -> Result<Vec<I>, Error> {
    let movers = Movers::new(vertices, generators.iter())?;
    let worth = |number: usize| (1u64 << 32) / generators[number].moves().len() as u64;
    let total = |vertex| movers.of(I::of(vertex)).iter().map(|mover| worth(mover.0)).sum();
    let mut loss: Vec<u64> = fallible::collected((0..vertices).map(total))?;
    let mut is_lost = fallible::filled(generators.len(), false)?;
    let entries = (0..vertices).map(|vertex| Reverse((loss[vertex], vertex)));
    let mut queue = BinaryHeap::from(fallible::collected(entries.filter(|entry| entry.0.0 != 0))?);
    let mut base = Vec::new();
    while let Some(Reverse((queued_loss, vertex))) = queue.pop() {
        if queued_loss != loss[vertex] {
            continue;
        }
        fallible::push(&mut base, I::of(vertex))?;
        for &(number, _) in movers.of(I::of(vertex)) {
            if core::mem::replace(&mut is_lost[number], true) {
                continue;
            }
            for moved in generators[number].support() {
                loss[moved] -= worth(number);
                if loss[moved] != 0 {
                    fallible::push_on_heap(&mut queue, Reverse((loss[moved], moved)))?;
                }
            }
        }
    }
    Ok(base)
}

/// Conjugates of sparse generators by much denser ones, each of which joins orbits of the sparser
/// elements before it. A transposition and a long cycle give all the adjacent transpositions.
pub(super) fn sparse_conjugates<I: Index>(
    vertices: usize,
    generators: &[Permutation<I>],
) -> Result<Vec<Permutation<I>>, Error> {
    let size = |permutation: &Permutation<I>| permutation.moves().len();
    let mut densest_first = fallible::collected(generators)?;
    heapsort_by_key(&mut densest_first, |generator| Reverse(size(generator)));
    let movers = Movers::new(vertices, densest_first.iter().copied())?;
    let mut orbits = UnionFind::singletons(vertices)?;
    let mut joins = |permutation: &Permutation<I>| {
        let moves = permutation.moves().iter();
        moves.filter(|(vertex, image)| orbits.join(vertex.at(), image.at())).count() != 0
    };

    let (mut conjugates, mut pending) = (Vec::new(), Vec::new());
    let mut conjugators = Vec::new();
    for peers in densest_first.chunk_by(|a, b| size(a) == size(b)).rev() {
        let denser = densest_first.partition_point(|other| size(other) >= 2 * size(peers[0]));
        for &generator in peers.iter().filter(|generator| joins(generator)) {
            fallible::push(&mut pending, (generator.renamed(|vertex| vertex)?, false))?;
        }
        while let Some((sparse, is_new)) = pending.pop() {
            conjugators.clear();
            for mover in sparse.moves().iter().flat_map(|step| movers.before(denser, step.0)) {
                fallible::push(&mut conjugators, mover.0)?;
            }
            heapsort_by_key(&mut conjugators, |&number| number);
            conjugators.dedup();
            for &number in &conjugators {
                let conjugate = sparse.renamed(|vertex| movers.image(number, vertex))?;
                if joins(&conjugate) {
                    fallible::push(&mut pending, (conjugate, true))?;
                }
            }
            if is_new {
                fallible::push(&mut conjugates, sparse)?;
            }
        }
    }
    Ok(conjugates)
}
