//! The other threads of a search. Without `std` there are none, and no code for them.

#[cfg(feature = "std")]
mod crew;
#[cfg(feature = "std")]
mod threads;

#[cfg(feature = "std")]
pub(crate) use threads::Team;

#[cfg(all(test, feature = "std"))]
pub(super) use crew::MOST_THREADS;

#[cfg(not(feature = "std"))]
pub(crate) struct Team<'a, I>(core::marker::PhantomData<&'a I>);

#[cfg(not(feature = "std"))]
impl<I> Team<'_, I> {
    pub(crate) fn new(_: &crate::workspace::Workspace, _: &crate::budget::Layout) -> Self {
        Self(core::marker::PhantomData)
    }
}
