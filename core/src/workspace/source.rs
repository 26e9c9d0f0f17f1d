//! Where a workspace's bytes come from: the global heap, or a first-fit heap in one block.

use alloc::alloc::{Layout, alloc, dealloc};
use alloc::vec::Vec;
use core::cell::UnsafeCell;
use core::mem::MaybeUninit;
use core::ptr::NonNull;
use linked_list_allocator::Heap;

/// In a block, every allocation starts and ends at a multiple of this. It is the largest alignment that
/// a solver needs, and the smallest hole that the heap can track, so no gap is ever lost.
const GRAIN: usize = 16;

pub(super) struct Source {
    /// Pointers, so that a program that makes no block links none of its code.
    take: unsafe fn(&Self, Layout) -> Option<NonNull<u8>>,
    give_back: unsafe fn(&Self, NonNull<u8>, Layout),
    block: Option<Block>,
}

struct Block {
    heap: UnsafeCell<Heap>,
    bytes: usize,
    /// Its spare capacity is the block, unless that is the caller's.
    owner: Vec<u8>,
}

impl Source {
    pub(super) const HEAP: Self = Self {
        // SAFETY: `Source::take` has the same contract.
        take: |_, layout| NonNull::new(unsafe { alloc(layout) }),
        // SAFETY: `Source::give_back` has the same contract.
        give_back: |_, start, layout| unsafe { dealloc(start.as_ptr(), layout) },
        block: None,
    };

    pub(super) fn borrowing(block: &'static mut [MaybeUninit<u8>]) -> Self {
        // SAFETY: the block is ours for ever.
        unsafe { Self::in_block(block.as_mut_ptr().cast(), block.len(), Vec::new()) }
    }

    /// Works in the capacity of an empty vector.
    pub(super) fn owning(mut owner: Vec<u8>) -> Self {
        // SAFETY: nothing touches the vector again until it is dropped with the heap.
        unsafe { Self::in_block(owner.as_mut_ptr(), owner.capacity(), owner) }
    }

    /// # Safety
    /// `start` has `bytes` bytes, which nothing else uses while the result lives.
    unsafe fn in_block(start: *mut u8, bytes: usize, owner: Vec<u8>) -> Self {
        let skipped = start.addr().wrapping_neg() % GRAIN;
        let heap = match bytes.saturating_sub(skipped) / GRAIN {
            0 => Heap::empty(),
            // SAFETY: these grains lie inside the block.
            grains => unsafe { Heap::new(start.add(skipped), grains * GRAIN) },
        };
        Self {
            take: |source, layout| {
                // SAFETY: one thread uses a workspace at a time, and the heap calls nothing back.
                let heap = unsafe { &mut *source.block.as_ref()?.heap.get() };
                heap.allocate_first_fit(in_grains(layout)?).ok()
            },
            give_back: |source, start, layout| {
                if let (Some(block), Some(layout)) = (&source.block, in_grains(layout)) {
                    // SAFETY: as above, and this heap gave it out with this layout.
                    unsafe { (*block.heap.get()).deallocate(start, layout) }
                }
            },
            block: Some(Block { heap: UnsafeCell::new(heap), bytes, owner }),
        }
    }

    #[inline]
    pub(super) fn block_bytes(&self) -> Option<usize> {
        self.block.as_ref().map(|block| block.bytes)
    }

    pub(super) fn borrows_block(&self) -> bool {
        self.block.as_ref().is_some_and(|block| block.owner.capacity() == 0)
    }

    /// # Safety
    /// The size is not zero.
    #[inline]
    pub(super) unsafe fn take(&self, layout: Layout) -> Option<NonNull<u8>> {
        // SAFETY: as the caller vouches.
        unsafe { (self.take)(self, layout) }
    }

    /// # Safety
    /// `take` gave `start` for this layout, and it is not used again.
    #[inline]
    pub(super) unsafe fn give_back(&self, start: NonNull<u8>, layout: Layout) {
        // SAFETY: as the caller vouches.
        unsafe { (self.give_back)(self, start, layout) }
    }
}

fn in_grains(layout: Layout) -> Option<Layout> {
    Some(layout.align_to(GRAIN).ok()?.pad_to_align())
}
