//! Space inside a solver for the state of one search, which would fill half of a small stack.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Holds one value of any type that fits where a `Shape` does.
pub(crate) struct Slot<Shape>(MaybeUninit<Shape>);

// SAFETY: a value in the slot can be reached only through what `fill` returns, so a slot that is moved
// or shared is only bytes.
unsafe impl<Shape> Send for Slot<Shape> {}
// SAFETY: as above.
unsafe impl<Shape> Sync for Slot<Shape> {}
impl<Shape> UnwindSafe for Slot<Shape> {}
impl<Shape> RefUnwindSafe for Slot<Shape> {}

impl<Shape> Default for Slot<Shape> {
    #[inline(always)]
    fn default() -> Self {
        Self(MaybeUninit::uninit())
    }
}

impl<Shape> Slot<Shape> {
    /// Makes a value and keeps it here.
    // On a board, the value's passing copy must leave the stack with this call.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn fill<T>(&mut self, make: impl FnOnce() -> T) -> Filled<'_, T> {
        const {
            assert!(size_of::<T>() <= size_of::<Self>() && align_of::<T>() <= align_of::<Self>());
        }
        // SAFETY: the slot is large and aligned enough, and stays borrowed as long as the result.
        Filled(unsafe { &mut *self.0.as_mut_ptr().cast::<MaybeUninit<T>>() }.write(make()))
    }
}

/// Owns the value in a slot, as a box would.
pub(crate) struct Filled<'s, T>(&'s mut T);

impl<T> Drop for Filled<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: nothing else can reach the value, and the slot never drops it.
        unsafe { core::ptr::drop_in_place(self.0) }
    }
}

impl<T> Deref for Filled<'_, T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.0
    }
}

impl<T> DerefMut for Filled<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        self.0
    }
}
