//! Iteration over a group, or over one of its cosets.

use super::StabilizerChain;
use super::accumulator::Accumulator;
use super::forest::Hop;
use crate::symmetry::{SymmetryError, fallible};
use crate::{Error, GraphError, Index, Order};
use alloc::vec::Vec;
use core::borrow::Borrow;

/// The elements of a group, or all isomorphisms between two graphs, each as the image of every
/// vertex. `C` is a [`StabilizerChain`], or a reference or pointer to one.
///
/// As an iterator it copies each element, and gives an error if the allocator refuses that.
/// [`Elements::advance`] lends the element instead.
#[derive(Clone, Debug)]
pub struct Elements<C, I: Index = u32> {
    chain: C,
    /// The first element, followed by one coset representative for each level, from the top.
    product: Accumulator<I>,
    /// For each level, how many members of its orbit have had their turn, the base vertex aside.
    digits: Vec<usize>,
    path: Vec<Hop>,
    has_begun: bool,
}

impl<C: Borrow<StabilizerChain<I>>, I: Index> Elements<C, I> {
    /// The maps that apply the permutation `first` and then an element of the group. The first of
    /// them is `first` itself.
    pub fn after(first: &[I], chain: C) -> Result<Self, SymmetryError> {
        let vertices = chain.borrow().place.len();
        if first.len() != vertices {
            return Err(GraphError::WrongLength { given: first.len(), vertices }.into());
        }
        Ok(Self::starting_at(Accumulator::checked(first)?, chain)?)
    }

    pub(super) fn starting_at(product: Accumulator<I>, chain: C) -> Result<Self, Error> {
        let digits = fallible::filled(chain.borrow().base.len(), 0)?;
        let path = fallible::with_room(chain.borrow().forest.longest_path())?;
        Ok(Self { chain, product, digits, path, has_begun: false })
    }

    /// The number of elements, those already given included.
    pub fn total(&self) -> Order<'_, I> {
        self.chain.borrow().order()
    }

    /// Lends the next element. This allocates nothing.
    pub fn advance(&mut self) -> Option<&[I]> {
        if !core::mem::replace(&mut self.has_begun, true) {
            return Some(self.product.images());
        }
        let StabilizerChain { base, forest, generators, .. } = self.chain.borrow();
        for (level, digit) in self.digits.iter_mut().enumerate().rev() {
            let (orbit, home) = (forest.orbit(level), base[level]);
            // The base vertex trades turns with the first member, so that digit 0 is the identity.
            let member = |digit: usize| match orbit[digit] {
                _ if digit == 0 => home,
                vertex if vertex == home => orbit[0],
                vertex => vertex,
            };
            forest.path(home, member(*digit), &mut self.path);
            self.product.follow(&self.path, generators);
            *digit = (*digit + 1) % orbit.len();
            if *digit != 0 {
                forest.path(member(*digit), home, &mut self.path);
                self.product.follow(&self.path, generators);
                return Some(self.product.images());
            }
        }
        self.digits.clear();
        None
    }
}

impl<C: Borrow<StabilizerChain<I>>, I: Index> Iterator for Elements<C, I> {
    type Item = Result<Vec<I>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().map(|images| fallible::collected(images.iter().copied()))
    }
}
