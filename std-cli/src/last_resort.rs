//! The program's allocator, which ends the process in one line where Rust would abort it.
//!
//! Large requests are made with `try_reserve`, and their refusal is an error like any other. But
//! messages, locks and other crates make small ones that cannot fail, and once those are refused
//! there is not even the memory to report an error in the usual way.

#![allow(unsafe_code)]

use crate::failure::Exit;
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};

const SMALL_BYTES: usize = 16 << 10;

pub struct LastResort;

#[inline]
fn checked(block: *mut u8, bytes: usize) -> *mut u8 {
    if block.is_null() && bytes <= SMALL_BYTES {
        give_up();
    }
    block
}

#[cold]
fn give_up() -> ! {
    // The lock is never released, so only one thread has the last word.
    let mut stderr = io::stderr().lock();
    let _ = stderr.write_all(b"vsep: error: there is no memory left\n");
    std::process::exit(Exit::Partial as i32)
}

// SAFETY: every call goes to `System` unchanged, and none unwinds.
unsafe impl GlobalAlloc for LastResort {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller upholds the same contract.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller upholds the same contract.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: the caller upholds the same contract.
        checked(unsafe { System.realloc(block, layout, bytes) }, bytes)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller upholds the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}
