//! A dense permutation that is multiplied in place by sparse ones.

use super::Strong;
use super::forest::Hop;
use crate::symmetry::error::in_range;
use crate::symmetry::{Permutation, SymmetryError, fallible};
use crate::{Error, GraphError, Index};
use alloc::vec::Vec;

/// Keeping the inverse too makes a multiplication cost only what the factor moves.
#[derive(Clone, Debug)]
pub(super) struct Accumulator<I> {
    image: Vec<I>,
    preimage: Vec<I>,
}

impl<I: Index> Accumulator<I> {
    pub(super) fn identity(vertices: usize) -> Result<Self, Error> {
        let identity = || fallible::collected((0..vertices).map(I::of));
        Ok(Self { image: identity()?, preimage: identity()? })
    }

    /// The permutation with these images, if they make one.
    pub(super) fn checked(images: &[I]) -> Result<Self, SymmetryError> {
        let unset = I::of(images.len());
        let mut preimage = fallible::filled(images.len(), unset)?;
        for (vertex, image) in images.iter().enumerate() {
            in_range(image.at(), images.len())?;
            if core::mem::replace(&mut preimage[image.at()], I::of(vertex)) != unset {
                return Err(GraphError::RepeatedLabel { label: image.at() }.into());
            }
        }
        Ok(Self { image: fallible::collected(images.iter().copied())?, preimage })
    }

    pub(super) fn images(&self) -> &[I] {
        &self.image
    }

    pub(super) fn into_images(self) -> Vec<I> {
        self.image
    }

    /// Doing this to every moved vertex leaves the identity.
    pub(super) fn fix(&mut self, vertex: I) {
        (self.image[vertex.at()], self.preimage[vertex.at()]) = (vertex, vertex);
    }

    /// Applies the steps of `path` after this permutation.
    pub(super) fn follow(&mut self, path: &[Hop], generators: &[Strong<I>]) {
        for step in path {
            self.apply(&generators[step.generator].permutation, step.forward);
        }
    }

    /// Applies `factor`, or else its inverse, after this permutation.
    pub(super) fn apply(&mut self, factor: &Permutation<I>, forward: bool) {
        if forward {
            self.rotate(factor.moves().iter().copied());
        } else {
            self.rotate(factor.moves().iter().rev().map(|&(from, to)| (to, from)));
        }
    }

    /// Carries each preimage one step along its cycle.
    fn rotate(&mut self, moves: impl Iterator<Item = (I, I)>) {
        let (mut reached, mut carried) = (None, I::default());
        for (from, to) in moves {
            if reached != Some(from) {
                carried = self.preimage[from.at()];
            }
            self.image[carried.at()] = to;
            carried = core::mem::replace(&mut self.preimage[to.at()], carried);
            reached = Some(to);
        }
    }
}
