//! Room inside a solver for the state of one search, which would fill half of a small stack.
#![allow(unsafe_code)]

use crate::Index;
use crate::search::{Canonizer, Search};
use core::mem::MaybeUninit;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Holds a search, and the state of the task that runs it. Both borrow from each run, so they have no
/// one type: the types here only give the sizes, and a canonizer is the largest of the tasks.
// With the search first, a board reaches its fields by shorter instructions.
#[repr(C)]
pub(super) struct Slot<I: Index> {
    pub(super) search: Room<Search<'static, 'static, I>>,
    pub(super) task: Room<Canonizer<'static, I>>,
}

impl<I: Index> Slot<I> {
    pub(super) const fn new() -> Self {
        Self { search: Room(MaybeUninit::uninit()), task: Room(MaybeUninit::uninit()) }
    }
}

/// Holds one value of any type that fits where a `Shape` does.
pub(super) struct Room<Shape>(MaybeUninit<Shape>);

// SAFETY: a value in the room can be reached only through the reference that `fill` returns, so a room
// that is moved or shared is only bytes.
unsafe impl<Shape> Send for Room<Shape> {}
// SAFETY: as above.
unsafe impl<Shape> Sync for Room<Shape> {}
impl<Shape> UnwindSafe for Room<Shape> {}
impl<Shape> RefUnwindSafe for Room<Shape> {}

impl<Shape> Room<Shape> {
    /// Makes a value and keeps it here. It is never dropped.
    // On a board, the value's passing copy must leave the stack with this call.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn fill<T>(&mut self, make: impl FnOnce() -> T) -> &mut T {
        const {
            assert!(size_of::<T>() <= size_of::<Self>() && align_of::<T>() <= align_of::<Self>());
        }
        // SAFETY: the room is large and aligned enough, and stays borrowed as long as the result.
        unsafe { &mut *self.0.as_mut_ptr().cast::<MaybeUninit<T>>() }.write(make())
    }
}
