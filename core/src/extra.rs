//! State that only a build with the feature `reductions` or `algebra` has room for.

use crate::tuning::LEAST_AMPLE_BUDGET;

const IS_PRESENT: bool = cfg!(any(feature = "reductions", feature = "algebra"));

/// Whether a solver with this budget takes the measures that need memory of their own.
#[inline(always)]
pub(crate) fn is_ample(budget: usize) -> bool {
    IS_PRESENT && budget >= LEAST_AMPLE_BUDGET
}

/// A `T` in such a build. In small firmware it takes no bytes, and the code that uses it is not linked.
pub(crate) struct Extra<T>(
    #[cfg(any(feature = "reductions", feature = "algebra"))] Option<T>,
    #[cfg(not(any(feature = "reductions", feature = "algebra")))] core::marker::PhantomData<T>,
);

#[cfg(any(feature = "reductions", feature = "algebra"))]
impl<T> Extra<T> {
    pub(crate) const NONE: Self = Self(None);

    pub(crate) fn set(&mut self, value: Option<T>) {
        self.0 = value;
    }

    pub(crate) fn get(&self) -> Option<&T> {
        self.0.as_ref()
    }

    pub(crate) fn get_mut(&mut self) -> Option<&mut T> {
        self.0.as_mut()
    }
}

#[cfg(not(any(feature = "reductions", feature = "algebra")))]
impl<T> Extra<T> {
    pub(crate) const NONE: Self = Self(core::marker::PhantomData);

    #[inline(always)]
    pub(crate) fn set(&mut self, _: Option<T>) {}

    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}
