//! How a step on smaller graphs gives up.

use crate::difference::Difference;
use crate::workspace::NoRoom;
use crate::{Error, Limit};

/// Why work on smaller graphs ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The caller's limit.
    Limit(Limit),
    /// The two graphs of an isomorphism test have turned out to differ.
    Different(Difference),
    /// The step has no room, nothing to gain, or a result that failed its check. The graph is left to
    /// a search of it as it is.
    Declined,
    /// The algebra has no room, and a form cannot do without it. This many more bytes would do.
    #[cfg(feature = "scheme-2")]
    Needs(usize),
}

impl From<NoRoom> for Halt {
    fn from(_: NoRoom) -> Self {
        Self::Declined
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        if let Error::Stopped(limit) = error { Self::Limit(limit) } else { Self::Declined }
    }
}

impl From<Difference> for Halt {
    fn from(difference: Difference) -> Self {
        Self::Different(difference)
    }
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}
