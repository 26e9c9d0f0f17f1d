//! What Rust asks of a program without an operating system.

use core::alloc::{GlobalAlloc, Layout};

/// Every handle lives in a buffer, so nothing asks this for memory.
struct NoHeap;

#[global_allocator]
static NO_HEAP: NoHeap = NoHeap;

// SAFETY: it refuses every request.
unsafe impl GlobalAlloc for NoHeap {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

/// A fault in the library becomes a hard fault, which the firmware's own handler gets.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: an undefined instruction only raises the fault.
    unsafe { core::arch::asm!("udf #0", options(noreturn)) }
}
