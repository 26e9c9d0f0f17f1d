//! The heap: all RAM beyond the stack and the statics, with a count of its peak.

use core::alloc::{GlobalAlloc, Layout};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use embedded_alloc::LlffHeap;

#[global_allocator]
static HEAP: Metered = Metered { inner: LlffHeap::empty(), peak: AtomicUsize::new(0) };

unsafe extern "C" {
    static mut __sheap: u8;
    static mut __eheap: u8;
}

/// Hands the heap its memory. Call it once, before anything is allocated.
pub fn init() {
    let (start, end) = (&raw mut __sheap as usize, &raw mut __eheap as usize);
    // SAFETY: the linker puts nothing between these symbols, and a second call would panic.
    unsafe { HEAP.inner.init(start, end - start) }
}

/// The size of the heap, in bytes.
pub fn size() -> usize {
    HEAP.inner.used() + free()
}

/// The bytes not in use.
pub fn free() -> usize {
    HEAP.inner.free()
}

/// The most bytes in use since the last call.
pub fn take_peak() -> usize {
    let peak = HEAP.peak.load(Relaxed);
    HEAP.peak.store(HEAP.inner.used(), Relaxed);
    peak
}

struct Metered {
    inner: LlffHeap,
    /// A load and a store will do to update it, because no interrupt handler runs.
    peak: AtomicUsize,
}

// SAFETY: both calls go to the inner allocator unchanged.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has made the same promises to us.
        let block = unsafe { self.inner.alloc(layout) };
        self.peak.store(self.peak.load(Relaxed).max(self.inner.used()), Relaxed);
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller has made the same promises to us.
        unsafe { self.inner.dealloc(block, layout) }
    }
}
