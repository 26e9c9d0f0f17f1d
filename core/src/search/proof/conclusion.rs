//! The only source of [`Status::Proven`].

use super::Bounded;
use crate::Status;

/// Says that the proof has the orbits and the order of the whole group.
pub(crate) struct Proven(pub(super) ());

impl Proven {
    pub(crate) fn status(&self) -> Status {
        Status::Proven
    }
}

/// The end of a search that was not stopped. A policy returns this, since it could make up a `Status`.
#[must_use]
pub(crate) struct Conclusion(Status);

impl From<Proven> for Conclusion {
    fn from(_: Proven) -> Self {
        Self(Status::Proven)
    }
}

#[cfg(feature = "std")]
impl From<&crate::refine::TwinCells> for Conclusion {
    fn from(_: &crate::refine::TwinCells) -> Self {
        Self(Status::Proven)
    }
}

impl Conclusion {
    /// `bound` is what sampling showed, if the search rested on that.
    pub(super) fn unproven(bound: Option<Bounded>) -> Self {
        Self(Status::Heuristic { error_bits: bound.and_then(Bounded::error_bits) })
    }

    /// A graph's parts are all proven, except for these.
    #[cfg(feature = "reductions")]
    pub(super) fn of_parts(open_parts: usize) -> Self {
        if open_parts == 0 { Proven(()).into() } else { Self::unproven(None) }
    }

    pub(crate) fn status(self) -> Status {
        self.0
    }
}
