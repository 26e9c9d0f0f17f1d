//! One block of memory, cut into arrays with an entry for each vertex.

use crate::Index;

/// Hands out the fixed-capacity arrays of one run. Their contents are left from earlier runs.
pub(crate) struct Arena<'a, I> {
    rest: &'a mut [I],
    vertices: usize,
}

impl<'a, I: Index> Arena<'a, I> {
    pub(crate) fn new(block: &'a mut [I], vertices: usize) -> Self {
        Self { rest: block, vertices }
    }

    pub(crate) fn vertices(&self) -> usize {
        self.vertices
    }

    /// An array with one entry for each vertex and one spare.
    #[inline]
    pub(crate) fn take(&mut self) -> &'a mut [I] {
        let (array, rest) = core::mem::take(&mut self.rest).split_at_mut(self.vertices + 1);
        self.rest = rest;
        array
    }

    pub(crate) fn take_zeroed(&mut self) -> &'a mut [I] {
        let array = self.take();
        array.fill(I::default());
        array
    }

    /// An array in which each entry is its own index.
    pub(crate) fn take_identity(&mut self) -> &'a mut [I] {
        let array = self.take();
        fill_identity(array);
        array
    }
}

/// Sets each entry to its own index.
pub(crate) fn fill_identity<I: Index>(array: &mut [I]) {
    for (index, entry) in array.iter_mut().enumerate() {
        *entry = I::of(index);
    }
}
