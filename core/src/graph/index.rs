//! The two widths of a vertex number.

use core::fmt::Debug;
use core::hash::Hash;

/// The type of a vertex number: `u32`, or `u16` for half the memory.
///
/// It is sealed. The hidden methods of its first bound are for this crate only, and may change.
pub trait Index:
    Word + Copy + Default + Ord + Hash + Debug + Into<u32> + Send + Sync + 'static
{
    /// The most vertices that a graph with this index type can have.
    const MAX_VERTICES: usize;
}

/// Conversions for the crate's own use. Users cannot name this trait, which seals [`Index`].
pub trait Word {
    /// Narrows a value that is known to fit.
    #[doc(hidden)]
    fn of(value: usize) -> Self;
    /// Widens to an array index.
    #[doc(hidden)]
    fn at(self) -> usize;
}

impl Index for u16 {
    const MAX_VERTICES: usize = u16::MAX as usize;
}

impl Index for u32 {
    const MAX_VERTICES: usize = i32::MAX as usize;
}

impl Word for u16 {
    #[inline(always)]
    fn of(value: usize) -> Self {
        value as u16
    }
    #[inline(always)]
    fn at(self) -> usize {
        self as usize
    }
}

impl Word for u32 {
    #[inline(always)]
    fn of(value: usize) -> Self {
        value as u32
    }
    #[inline(always)]
    fn at(self) -> usize {
        self as usize
    }
}

/// A value that is no vertex.
#[inline(always)]
pub(crate) fn none<I: Index>() -> I {
    I::of(I::MAX_VERTICES)
}
