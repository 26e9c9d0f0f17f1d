//! The renumbered copy that a search runs on in place of a large scattered graph.

use crate::meter::Meter;
use crate::workspace::Workspace;
use crate::{Graph, Index};

#[cfg(feature = "reductions")]
pub(super) struct NearCopy<'w, I>(Option<crate::draft::Renumbered<'w, I>>);

#[cfg(feature = "reductions")]
impl<'w, I: Index> NearCopy<'w, I> {
    /// There is a copy if it pays and takes at most half of the spare bytes. `arena` serves as scratch.
    /// After a limit there is none, and the search ends at its root.
    #[inline]
    pub(super) fn new(
        (workspace, meter): (&'w Workspace, &Meter<'_>),
        graph: &Graph<'_, I>,
        arena: &mut [I],
    ) -> Self {
        use crate::{budget::LEAST_STORE_BYTES, draft::Renumbered};
        let fits = |&bytes: &usize| bytes <= workspace.room().saturating_sub(LEAST_STORE_BYTES) / 2;
        let wanted = Renumbered::bytes_wanted(graph).filter(fits);
        Self(wanted.and_then(|_| Renumbered::new((workspace, meter), graph, arena).ok()))
    }

    /// The copy, or `graph` itself if there is none.
    #[inline(always)]
    pub(super) fn or<'c>(&'c self, graph: Graph<'c, I>) -> Graph<'c, I> {
        self.0.as_ref().map_or(graph, |copy| copy.draft.graph())
    }

    /// The caller's number for each vertex. Empty if there is no copy.
    #[inline(always)]
    pub(super) fn names(&self) -> &[I] {
        self.0.as_ref().map_or(&[], |copy| &copy.names)
    }
}

/// This build makes no copies.
#[cfg(not(feature = "reductions"))]
pub(super) struct NearCopy<'w, I>(core::marker::PhantomData<&'w I>);

#[cfg(not(feature = "reductions"))]
impl<'w, I: Index> NearCopy<'w, I> {
    pub(super) fn new(_: (&'w Workspace, &Meter<'_>), _: &Graph<'_, I>, _: &mut [I]) -> Self {
        Self(core::marker::PhantomData)
    }

    pub(super) fn or<'c>(&self, graph: Graph<'c, I>) -> Graph<'c, I> {
        graph
    }

    pub(super) fn names(&self) -> &[I] {
        &[]
    }
}
