//! Vectors in a workspace. Whatever may need more memory returns a `Result`, so none can abort.
// Which methods a build uses depends on its features.
#![cfg_attr(not(feature = "std"), allow(dead_code))]

use super::{NoRoom, Workspace};
use allocator_api2::vec::{IntoIter, Vec};
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

pub(crate) struct Array<'w, T>(Vec<T, &'w Workspace>);

impl Workspace {
    #[inline]
    pub(crate) fn empty<T>(&self) -> Array<'_, T> {
        Array(Vec::new_in(self))
    }

    /// An empty array that can take `capacity` items.
    pub(crate) fn with_room<T>(&self, capacity: usize) -> Result<Array<'_, T>, NoRoom> {
        let mut array = self.empty();
        array.grow_to(capacity).map(|()| array)
    }

    pub(crate) fn filled<T: Copy>(&self, len: usize, item: T) -> Result<Array<'_, T>, NoRoom> {
        let mut array = self.empty();
        array.pad(len, item).map(|()| array)
    }

    pub(crate) fn zeros<T: Copy + Default>(&self, len: usize) -> Result<Array<'_, T>, NoRoom> {
        self.filled(len, T::default())
    }

    pub(crate) fn collected<T>(
        &self,
        items: impl ExactSizeIterator<Item = T>,
    ) -> Result<Array<'_, T>, NoRoom> {
        let mut array = self.empty();
        array.extend(items).map(|()| array)
    }
}

impl<'w, T> Array<'w, T> {
    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// Makes room for `capacity` items and no more. While it grows, the old and the new memory both count.
    #[inline]
    pub(crate) fn grow_to(&mut self, capacity: usize) -> Result<(), NoRoom> {
        if capacity > self.capacity() { self.move_to(capacity) } else { Ok(()) }
    }

    #[cold]
    fn move_to(&mut self, capacity: usize) -> Result<(), NoRoom> {
        let refused = NoRoom { bytes: capacity.saturating_mul(size_of::<T>()) };
        self.0.try_reserve_exact(capacity - self.len()).map_err(|_| refused)
    }

    /// Makes room for `more` items, at least doubling if it has to grow.
    #[inline]
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), NoRoom> {
        if more <= self.capacity() - self.len() {
            return Ok(());
        }
        self.move_to(self.len().saturating_add(more).max(2 * self.capacity()))
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) -> Result<(), NoRoom> {
        self.extend([item].into_iter())
    }

    #[inline(always)]
    pub(crate) fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<(), NoRoom> {
        self.reserve(items.len())?;
        let mut len = self.len();
        for (item, place) in items.zip(self.0.spare_capacity_mut()) {
            place.write(item);
            len += 1;
        }
        // SAFETY: that many places have been written.
        unsafe { self.0.set_len(len) };
        Ok(())
    }

    /// Appends `more` copies of `item`.
    #[inline]
    pub(crate) fn pad(&mut self, more: usize, item: T) -> Result<(), NoRoom>
    where
        T: Copy,
    {
        self.extend((0..more).map(|_| item))
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    pub(crate) fn insert(&mut self, index: usize, item: T) -> Result<(), NoRoom>
    where
        T: Copy,
    {
        let len = self.len();
        self.push(item)?;
        self.copy_within(index..len, index + 1);
        self[index] = item;
        Ok(())
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.0.retain(keep);
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// Empties it and gives its memory back.
    pub(crate) fn release(&mut self) {
        *self = self.workspace().empty();
    }

    pub(crate) fn workspace(&self) -> &'w Workspace {
        self.0.allocator()
    }
}

impl<T> Deref for Array<'_, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Array<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<'w, T> IntoIterator for Array<'w, T> {
    type Item = T;
    type IntoIter = IntoIter<T, &'w Workspace>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// An array that a solver keeps after a task, for its result or for the next graph. The solver may move
/// meanwhile, so this does not point to the workspace, and is not freed until `release`.
///
/// It must only ever meet one workspace, and be released before that ends. [`Solver`](crate::Solver)
/// sees to both, and is the only owner of a workspace outside the tests.
pub(crate) struct Kept<T> {
    items: NonNull<[T]>,
    capacity: usize,
}

// SAFETY: it owns its items, as a vector does.
unsafe impl<T: Send> Send for Kept<T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for Kept<T> {}
impl<T: core::panic::UnwindSafe> core::panic::UnwindSafe for Kept<T> {}

impl<T> Default for Kept<T> {
    fn default() -> Self {
        Self { items: NonNull::slice_from_raw_parts(NonNull::dangling(), 0), capacity: 0 }
    }
}

impl<T> Kept<T> {
    /// Keeps `array`, and frees what it kept before.
    #[inline]
    pub(crate) fn set(&mut self, array: Array<'_, T>) {
        let (start, len, capacity, workspace) = array.0.into_raw_parts_with_alloc();
        // SAFETY: a vector's pointer is not null.
        let items = NonNull::slice_from_raw_parts(unsafe { NonNull::new_unchecked(start) }, len);
        let old = core::mem::replace(self, Self { items, capacity });
        // SAFETY: these are the parts of an earlier array of the same workspace.
        drop(unsafe {
            Vec::from_raw_parts_in(
                old.items.as_ptr().cast::<T>(),
                old.len(),
                old.capacity,
                workspace,
            )
        });
    }

    #[inline]
    pub(crate) fn release(&mut self, workspace: &Workspace) {
        self.set(workspace.empty());
    }
}

impl<T> Deref for Kept<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the items are initialized and ours.
        unsafe { self.items.as_ref() }
    }
}

impl<T> DerefMut for Kept<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as above.
        unsafe { self.items.as_mut() }
    }
}
