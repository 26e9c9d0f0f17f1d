//! All the memory of a solver. Every byte that it holds is taken from one [`Workspace`], which refuses
//! what would pass the budget and remembers the most that was in use. Nothing else counts bytes.
#![allow(unsafe_code)]

#[cfg(feature = "std")]
mod annex;
mod array;
mod carver;
mod source;
#[cfg(test)]
mod tests;

#[cfg(feature = "std")]
pub(crate) use annex::Held;
pub(crate) use array::{Array, Kept};
pub(crate) use carver::Carver;

/// A field that makes this many pointers or `usize`s as large as on a 64-bit host. A budget then holds as
/// many items on a board, and the two do the same work.
#[derive(Clone, Copy)]
pub(crate) struct Widening<const WORDS: usize>([[u8; 8 - size_of::<usize>()]; WORDS]);

impl<const WORDS: usize> Default for Widening<WORDS> {
    fn default() -> Self {
        Self([Default::default(); WORDS])
    }
}

use alloc::vec::Vec;
use allocator_api2::alloc::{AllocError, Allocator, Layout};
use core::cell::Cell;
use core::mem::MaybeUninit;
use core::panic::RefUnwindSafe;
use core::ptr::NonNull;
use source::Source;

/// The budget, the allocator or the block has no room for this many bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NoRoom {
    pub(crate) bytes: usize,
}

impl From<NoRoom> for crate::Error {
    fn from(NoRoom { bytes }: NoRoom) -> Self {
        Self::OutOfMemory { bytes }
    }
}

/// A count of bytes, in front of the global heap or of one block.
pub(crate) struct Workspace {
    budget: Cell<usize>,
    used: Cell<usize>,
    peak: Cell<usize>,
    source: Source,
    /// The last request of this task that the budget allowed and the source refused, or zero.
    #[cfg(feature = "scheme-2")]
    refused: Cell<usize>,
    #[cfg(feature = "std")]
    annexes: core::cell::OnceCell<Vec<Workspace>>,
}

// SAFETY: only one thread uses a workspace at a time. A shared solver gives no access to its own. Each
// thread of a search allocates in its own annex, and only reads the arrays of the waiting caller.
unsafe impl Sync for Workspace {}
// An array that unwinds gives its bytes back, so the counts stay right.
impl RefUnwindSafe for Workspace {}

impl Workspace {
    /// A workspace that takes its bytes from the global heap, as they are needed.
    pub(crate) fn on_heap(budget: usize) -> Self {
        Self::over(Source::HEAP, budget)
    }

    /// A workspace that works in `block`, and never allocates.
    pub(crate) fn in_block(block: &'static mut [MaybeUninit<u8>]) -> Self {
        Self::over(Source::borrowing(block), 0)
    }

    /// Lends `work` a workspace over all of `block`.
    pub(crate) fn within<T>(block: &mut [MaybeUninit<u8>], work: impl FnOnce(&Self) -> T) -> T {
        // SAFETY: the workspace ends with this call, and so do the arrays that borrow it.
        let block = unsafe { &mut *core::ptr::from_mut(block) };
        work(&Self::over(Source::borrowing(block), usize::MAX))
    }

    /// A workspace in a block that it allocates now.
    pub(crate) fn reserved(bytes: usize) -> Result<Self, NoRoom> {
        let mut block = Vec::new();
        block.try_reserve_exact(bytes).map_err(|_| NoRoom { bytes })?;
        Ok(Self::over(Source::owning(block), 0))
    }

    fn over(source: Source, budget: usize) -> Self {
        Self {
            budget: Cell::new(budget),
            used: Cell::new(0),
            peak: Cell::new(0),
            source,
            #[cfg(feature = "scheme-2")]
            refused: Cell::new(0),
            #[cfg(feature = "std")]
            annexes: Default::default(),
        }
    }

    /// The size of the block, if there is one.
    #[inline]
    pub(crate) fn block_bytes(&self) -> Option<usize> {
        self.source.block_bytes()
    }

    pub(crate) fn borrows_block(&self) -> bool {
        self.source.borrows_block()
    }

    /// Starts a task, whose peak begins at what is still held.
    #[inline]
    pub(crate) fn begin(&mut self, budget: usize) {
        #[cfg(feature = "std")]
        self.close_annexes();
        debug_assert!(self.used.get() <= budget, "what is kept does not fit the budget");
        self.budget.set(budget);
        self.peak.set(self.used.get());
        #[cfg(feature = "scheme-2")]
        self.refused.set(0);
    }

    /// What the global heap has refused this task, if anything. A larger budget would not cure that.
    #[cfg(feature = "scheme-2")]
    pub(crate) fn refusal_of_the_heap(&self) -> Option<NoRoom> {
        let bytes = self.refused.get();
        (bytes != 0 && self.block_bytes().is_none()).then_some(NoRoom { bytes })
    }

    pub(crate) fn budget(&self) -> usize {
        self.budget.get()
    }

    /// The bytes of the budget that are free.
    #[inline]
    pub(crate) fn room(&self) -> usize {
        self.budget.get() - self.held()
    }

    /// The most bytes that this task has held at once.
    #[inline]
    pub(crate) fn peak(&self) -> usize {
        self.peak.get()
    }

    #[inline]
    fn held(&self) -> usize {
        #[cfg(feature = "std")]
        return self.used.get()
            + self.annexes().iter().map(|annex| annex.used.get()).sum::<usize>();
        #[cfg(not(feature = "std"))]
        self.used.get()
    }

    #[inline]
    fn charge(&self, bytes: usize) {
        self.used.set(self.used.get() + bytes);
        self.peak.set(self.peak.get().max(self.held()));
    }
}

// SAFETY: each allocation comes from the source, and returns to it with the same layout. Arrays and
// tables borrow the workspace, so it cannot move or end before them.
unsafe impl Allocator for Workspace {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        // Collections ask for no empty allocations.
        if layout.size() == 0 || layout.size() > self.room() {
            return Err(AllocError);
        }
        // SAFETY: the size is not zero.
        let Some(start) = (unsafe { self.source.take(layout) }) else {
            #[cfg(feature = "scheme-2")]
            self.refused.set(layout.size());
            return Err(AllocError);
        };
        self.charge(layout.size());
        Ok(NonNull::slice_from_raw_parts(start, layout.size()))
    }

    unsafe fn deallocate(&self, start: NonNull<u8>, layout: Layout) {
        self.used.set(self.used.get() - layout.size());
        // SAFETY: the caller vouches that `allocate` gave it out with this layout.
        unsafe { self.source.give_back(start, layout) }
    }
}

/// A workspace for a hash table, whose last group of control bytes is as wide as the processor's
/// vectors. It rounds up to the widest, so that a host and a board hold the same bytes.
pub(crate) struct Padded<'w>(pub(crate) &'w Workspace);

impl Padded<'_> {
    fn layout(layout: Layout) -> Layout {
        Layout::from_size_align(layout.size().next_multiple_of(16), layout.align())
            .unwrap_or(layout)
    }
}

// SAFETY: both calls go to the workspace, with a layout that is enlarged in the same way.
unsafe impl Allocator for Padded<'_> {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        let start = self.0.allocate(Self::layout(layout))?.cast();
        Ok(NonNull::slice_from_raw_parts(start, layout.size()))
    }

    unsafe fn deallocate(&self, start: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller has made the same promises to us.
        unsafe { self.0.deallocate(start, Self::layout(layout)) }
    }
}
