//! Sifting: dividing an element by coset representatives, one level after another.

use super::accumulator::Accumulator;
use super::forest::Hop;
use super::{OUTSIDE, StabilizerChain, Strong};
use crate::symmetry::{Permutation, fallible};
use crate::{Error, Index};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// What sifting does at one level.
enum Step {
    Take,
    Skip,
    End,
}

/// A product that knows which vertices it may move, so that a sparse one is cheap to sift and clear.
pub(super) struct Sifter<I> {
    product: Accumulator<I>,
    /// Every moved vertex and perhaps others, once each. There is room for all vertices.
    touched: Vec<I>,
    is_touched: Vec<bool>,
    pending_levels: BinaryHeap<Reverse<usize>>,
    path: Vec<Hop>,
    /// The moves applied so far.
    pub(super) work: u64,
}

impl<I: Index> Sifter<I> {
    pub(super) fn new(product: Accumulator<I>) -> Result<Self, Error> {
        let vertices = product.images().len();
        let moves = |vertex: usize| product.images()[vertex].at() != vertex;
        let mut touched = fallible::with_room(vertices)?;
        touched.extend((0..vertices).filter(|&vertex| moves(vertex)).map(I::of));
        Ok(Self {
            is_touched: fallible::collected((0..vertices).map(moves))?,
            product,
            touched,
            pending_levels: BinaryHeap::new(),
            path: fallible::with_room(vertices)?,
            work: 0,
        })
    }

    pub(super) fn image(&self, vertex: I) -> I {
        self.product.images()[vertex.at()]
    }

    pub(super) fn touched(&self) -> &[I] {
        &self.touched
    }

    pub(super) fn is_identity(&self) -> bool {
        self.touched.iter().all(|&vertex| self.image(vertex) == vertex)
    }

    /// Returns to the identity.
    pub(super) fn clear(&mut self) {
        for vertex in self.touched.drain(..) {
            self.product.fix(vertex);
            self.is_touched[vertex.at()] = false;
        }
    }

    /// Returns to the identity, and gives the permutation that was here.
    pub(super) fn take(&mut self) -> Result<Permutation<I>, Error> {
        let mut moves = Vec::new();
        for index in 0..self.touched.len() {
            let mut vertex = self.touched[index];
            while self.image(vertex) != vertex {
                let image = self.image(vertex);
                fallible::push(&mut moves, (vertex, image))?;
                self.product.fix(vertex);
                vertex = image;
            }
        }
        self.clear();
        Ok(Permutation { moves })
    }

    pub(super) fn apply(&mut self, step: Hop, generators: &[Strong<I>]) {
        let factor = &generators[step.generator].permutation;
        for vertex in factor.support() {
            if !core::mem::replace(&mut self.is_touched[vertex], true) {
                self.touched.push(I::of(vertex));
            }
        }
        self.product.apply(factor, step.forward);
        self.work += factor.moves().len() as u64;
    }

    /// Applies the forest's element that takes `from` to `to`, which are in one tree.
    pub(super) fn carry(&mut self, chain: &StabilizerChain<I>, from: I, to: I) {
        chain.forest.path(from, to, &mut self.path);
        for index in 0..self.path.len() {
            self.apply(self.path[index], &chain.generators);
        }
    }

    /// Brings each base vertex back in turn, until one lies outside its level's orbit.
    pub(super) fn sift(&mut self, chain: &StabilizerChain<I>) -> Result<(), Error> {
        self.sift_levels(chain, |_, is_reached| if is_reached { Step::Take } else { Step::End })
    }

    /// Brings back each base vertex from level `first` on that lies in its level's orbit.
    pub(super) fn reduce(&mut self, chain: &StabilizerChain<I>, first: usize) -> Result<(), Error> {
        self.sift_levels(
            chain,
            |level, is_reached| {
                if is_reached && level >= first { Step::Take } else { Step::Skip }
            },
        )
    }

    fn sift_levels(
        &mut self,
        chain: &StabilizerChain<I>,
        step: impl Fn(usize, bool) -> Step,
    ) -> Result<(), Error> {
        self.pending_levels.clear();
        let mut seen = 0;
        loop {
            // A level's elements touch no earlier base vertex, so levels come up in order.
            for vertex in &self.touched[seen..] {
                if chain.place[vertex.at()] != OUTSIDE {
                    fallible::push_on_heap(
                        &mut self.pending_levels,
                        Reverse(chain.place[vertex.at()]),
                    )?;
                }
            }
            seen = self.touched.len();
            let Some(Reverse(level)) = self.pending_levels.pop() else { return Ok(()) };
            let vertex = chain.base[level];
            match step(level, chain.forest.reaches(level, self.image(vertex))) {
                Step::Take => self.carry(chain, self.image(vertex), vertex),
                Step::Skip => {}
                Step::End => return Ok(()),
            }
        }
    }
}
