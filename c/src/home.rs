//! Where a handle and all that it allocates live: on the system's heap, or in a caller's buffer.

use crate::status::{Outcome, VSEP_NULL_ARGUMENT, VSEP_OUT_OF_MEMORY, ensure};
use allocator_api2::alloc::{AllocError, Allocator, Global, Layout};
use core::cell::RefCell;
use core::mem::MaybeUninit;
use core::ptr::NonNull;
use linked_list_allocator::Heap;

pub(crate) type Vec<T> = allocator_api2::vec::Vec<T, Home>;

/// In a buffer, every allocation starts and ends at a multiple of this. It is the largest alignment here,
/// and the smallest hole that the heap can track, so no gap is ever lost.
pub(crate) const GRAIN: usize = 2 * size_of::<usize>();

/// A first-fit heap that lies at the start of its own buffer, or `None` for the system's.
#[derive(Clone, Copy)]
pub(crate) struct Home(Option<&'static RefCell<Heap>>);

impl Home {
    #[cfg(not(target_os = "none"))]
    pub(crate) const SYSTEM: Self = Self(None);
    /// The most of a buffer that its heap and its alignment take.
    pub(crate) const OVERHEAD: usize =
        size_of::<RefCell<Heap>>().next_multiple_of(GRAIN) + 2 * GRAIN;

    /// # Safety
    /// `buffer` is null or has `size` bytes, which nothing else uses while anything in it lives.
    pub(crate) unsafe fn in_buffer(buffer: *mut u8, size: usize) -> Outcome<Self> {
        ensure(!buffer.is_null(), VSEP_NULL_ARGUMENT)?;
        ensure(size >= Self::OVERHEAD + GRAIN, VSEP_OUT_OF_MEMORY)?;
        let skipped = buffer.addr().wrapping_neg() % GRAIN;
        let start = skipped + size_of::<RefCell<Heap>>().next_multiple_of(GRAIN);
        // SAFETY: the heap's record is aligned, and it and the heap are disjoint parts of the buffer.
        unsafe {
            let record = buffer.add(skipped).cast::<RefCell<Heap>>();
            record
                .write(RefCell::new(Heap::new(buffer.add(start), (size - start) / GRAIN * GRAIN)));
            Ok(Self(Some(&*record)))
        }
    }

    /// The bytes that a buffer has left.
    pub(crate) fn room(self) -> Option<usize> {
        self.0.map(|heap| heap.borrow().free())
    }

    /// A block of up to `most` bytes of a buffer. It is shorter, by eighths, if no hole is that large.
    pub(crate) fn block(self, most: usize) -> Option<Block> {
        let (mut bytes, mut block) = (most.min(self.room()?), Vec::new_in(self));
        while block.try_reserve_exact(bytes).is_err() {
            bytes -= bytes.div_ceil(8);
        }
        Some(Block(block))
    }
}

/// Empties a list. On the system's heap it keeps its memory for the next use. A buffer gets it back, since
/// the stated sizes hold only for a buffer without holes.
pub(crate) fn empty<T>(list: &mut Vec<T>) {
    match *list.allocator() {
        Home(None) => list.clear(),
        buffer => *list = Vec::new_in(buffer),
    }
}

/// Memory that the core works in.
pub(crate) struct Block(Vec<u8>);

impl Block {
    /// At least `bytes` of the system's heap: the `old` block, if that is large enough.
    #[cfg(not(target_os = "none"))]
    pub(crate) fn reusing(old: Option<Self>, bytes: usize) -> Outcome<Self> {
        let fitting = old.filter(|old| old.0.capacity() >= bytes);
        let mut block = fitting.unwrap_or(Self(Vec::new_in(Home::SYSTEM)));
        block.0.try_reserve_exact(bytes)?;
        Ok(block)
    }

    /// # Safety
    /// What uses the bytes ends before the block does, and they are not lent again meanwhile.
    pub(crate) unsafe fn lend(&mut self) -> &'static mut [MaybeUninit<u8>] {
        // SAFETY: as the caller vouches.
        unsafe { core::slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), self.0.capacity()) }
    }
}

fn in_grains(layout: Layout) -> Layout {
    layout.align_to(GRAIN).map_or(layout, |aligned| aligned.pad_to_align())
}

// SAFETY: a block returns to the heap that it came from, with a layout that is enlarged in the same way.
unsafe impl Allocator for Home {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        let Some(heap) = self.0 else { return Global.allocate(layout) };
        let start = heap.borrow_mut().allocate_first_fit(in_grains(layout)).or(Err(AllocError))?;
        Ok(NonNull::slice_from_raw_parts(start, layout.size()))
    }

    unsafe fn deallocate(&self, start: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller vouches that `allocate` gave it out with this layout.
        unsafe {
            match self.0 {
                Some(heap) => heap.borrow_mut().deallocate(start, in_grains(layout)),
                None => Global.deallocate(start, layout),
            }
        }
    }
}
