//! What can stop a search early.

use core::fmt;

/// What stopped a search early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Limit {
    /// [`Config::max_nodes`](crate::Config::max_nodes) was reached.
    Nodes,
    /// [`Observer::progress`](crate::Observer::progress) asked to stop.
    Cancelled,
    /// The store was full under [`OnFull::Fail`](crate::OnFull::Fail).
    StoreFull,
    /// [`Config::max_work`](crate::Config::max_work) was reached.
    Work,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nodes => "the node limit was reached",
            Self::Cancelled => "the search was cancelled",
            Self::StoreFull => "the bouquet store is full",
            Self::Work => "the limit on work was reached",
        })
    }
}
