//! What is behind an opaque pointer: a state, and the memory that the state lives in.

use crate::home::Home;
use crate::status::{Failure, Outcome, VSEP_BUSY, VSEP_OUT_OF_MEMORY, required};
use allocator_api2::boxed::Box;
use core::cell::{Ref, RefCell};

/// A callback can reach the handles of the search that called it, so every borrow is checked.
pub(crate) struct Handle<T> {
    home: Home,
    state: RefCell<T>,
}

impl<T> Handle<T> {
    pub(crate) fn place(home: Home, state: T) -> Outcome<*mut Self> {
        let handle = Box::try_new_in(Self { home, state: RefCell::new(state) }, home);
        handle.map(Box::into_raw).or(Err(Failure(VSEP_OUT_OF_MEMORY)))
    }

    /// # Safety
    /// `pointer` is null, or points to a live handle of this type.
    pub(crate) unsafe fn at<'a, Opaque>(pointer: *const Opaque) -> Outcome<&'a Self> {
        // SAFETY: as the caller vouches.
        required(unsafe { pointer.cast::<Self>().as_ref() })
    }

    pub(crate) fn read(&self) -> Outcome<Ref<'_, T>> {
        self.state.try_borrow().map_err(|_| Failure(VSEP_BUSY))
    }

    pub(crate) fn change<R>(&self, work: impl FnOnce(&mut T) -> Outcome<R>) -> Outcome<R> {
        let mut state = self.state.try_borrow_mut().map_err(|_| Failure(VSEP_BUSY))?;
        work(&mut state)
    }

    /// # Safety
    /// As for [`Handle::at`]. After a success the handle is no longer live.
    pub(crate) unsafe fn free<Opaque>(pointer: *mut Opaque) -> Outcome {
        if !pointer.is_null() {
            // SAFETY: the handle is live, and the borrow shows that no search is using it.
            unsafe {
                let handle = Self::at(pointer)?;
                let home = handle.change(|_| Ok(handle.home))?;
                drop(Box::from_raw_in(pointer.cast::<Self>(), home));
            }
        }
        Ok(())
    }
}
