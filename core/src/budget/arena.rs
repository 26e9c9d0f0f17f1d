//! One block of memory, cut into arrays with an entry for each vertex.

use crate::{Error, Index};
use alloc::vec::Vec;

/// Hands out the fixed-capacity arrays of one run. Their contents are left from earlier runs.
pub(crate) struct Arena<'a, I> {
    rest: &'a mut [I],
    vertices: usize,
    bytes: usize,
}

impl<'a, I: Index> Arena<'a, I> {
    pub(crate) fn new(block: &'a mut [I], vertices: usize) -> Self {
        Self { bytes: size_of_val(block), rest: block, vertices }
    }

    pub(crate) fn vertices(&self) -> usize {
        self.vertices
    }

    /// The size of the whole block.
    pub(crate) fn bytes(&self) -> usize {
        self.bytes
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

/// Makes `buffer` at least `len` long. The old memory is freed first, so the two never coexist.
pub(crate) fn allocate<T: Copy + Default>(buffer: &mut Vec<T>, len: usize) -> Result<(), Error> {
    if buffer.len() < len {
        *buffer = Vec::new();
        let refused = Error::OutOfMemory { bytes: len.saturating_mul(size_of::<T>()) };
        buffer.try_reserve_exact(len).map_err(|_| refused)?;
        buffer.resize(len, T::default());
    }
    Ok(())
}

/// Sets each entry to its own index.
pub(crate) fn fill_identity<I: Index>(array: &mut [I]) {
    for (index, entry) in array.iter_mut().enumerate() {
        *entry = I::of(index);
    }
}
