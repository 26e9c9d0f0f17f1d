//! Why a step of a search ends early.

use crate::Limit;

/// Why a step of the search did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The caller's limit, or a full store that may not be thinned.
    Limit(Limit),
    /// The step used up the work that its policy allowed.
    Deadline,
    /// A whole method used up its turn, and another is to have the next.
    TurnOver,
}

impl Stop {
    /// The limit behind a stop that reached the solver. Whoever sets a deadline also handles it.
    pub(crate) fn limit(self) -> Limit {
        debug_assert!(matches!(self, Self::Limit(_)), "an inner stop escaped the search");
        match self {
            Self::Limit(limit) => limit,
            _ => Limit::Cancelled,
        }
    }
}

impl From<Limit> for Stop {
    #[inline]
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}
