//! The caller's variables and arrays for results, which need not be initialized.

use crate::handle::Handle;
use crate::shown::Shown;
use crate::status::{
    Outcome, Status, VSEP_ARRAY_TOO_SHORT, VSEP_NULL_ARGUMENT, ensure, guarded, required,
};
use core::mem::MaybeUninit;

/// Writes the handle that `make` gives, or null if it fails.
pub(crate) fn new_handle<T, Opaque>(
    result: Option<&mut MaybeUninit<*mut Opaque>>,
    make: impl FnOnce() -> Outcome<*mut Handle<T>>,
) -> Status {
    guarded(|| {
        let result = required(result)?.write(core::ptr::null_mut());
        *result = make()?.cast();
        Ok(())
    })
}

/// An array that is known to be long enough for a result.
pub(crate) struct Array<'a>(&'a mut [MaybeUninit<u32>]);

impl Array<'_> {
    /// The first `needed` entries of an array, which may be null if that is none.
    ///
    /// # Safety
    /// `start` is null or has `capacity` entries, which nothing else uses meanwhile.
    pub(crate) unsafe fn new(start: *mut u32, capacity: usize, needed: usize) -> Outcome<Self> {
        if needed == 0 {
            return Ok(Self(&mut []));
        }
        ensure(!start.is_null(), VSEP_NULL_ARGUMENT)?;
        ensure(needed <= capacity, VSEP_ARRAY_TOO_SHORT)?;
        // SAFETY: the caller vouches for `capacity` entries, and these are no more.
        Ok(Self(unsafe { core::slice::from_raw_parts_mut(start.cast(), needed) }))
    }

    /// The same, but null stands for an array that is not wanted.
    pub(crate) unsafe fn optional(
        start: *mut u32,
        capacity: usize,
        needed: usize,
    ) -> Outcome<Self> {
        // SAFETY: as the caller vouches.
        unsafe { Self::new(start, capacity, if start.is_null() { 0 } else { needed }) }
    }

    /// For an entry of each vertex, of which the array need hold only any `shown` first ones.
    pub(crate) unsafe fn of_vertices(
        start: *mut u32,
        capacity: usize,
        vertices: usize,
        shown: Shown,
    ) -> Outcome<Self> {
        let needed = shown.count().map_or(vertices, |shown| capacity.max(shown).min(vertices));
        // SAFETY: as the caller vouches.
        unsafe { Self::new(start, capacity, needed) }
    }

    pub(crate) fn fill<V: Copy + Into<u32>>(self, vertices: impl IntoIterator<Item = V>) {
        for (entry, vertex) in self.0.iter_mut().zip(vertices) {
            entry.write(vertex.into());
        }
    }
}
