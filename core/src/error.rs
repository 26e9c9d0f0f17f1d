//! Why a solver gave no result.

use crate::Limit;
use core::fmt;

/// Why a solver gave no result. The solver can be used again afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The budget is below the least that this graph and task need.
    #[non_exhaustive]
    BudgetTooSmall {
        /// The budget, in bytes.
        given: usize,
        /// The least budget that works, in bytes.
        minimum: usize,
    },
    /// The graph is larger than what [`Solver::reserve`](crate::Solver::reserve) set aside.
    #[non_exhaustive]
    BeyondReservation {
        /// The bytes that this graph and task need.
        needed: usize,
        /// The bytes reserved for the same purpose.
        reserved: usize,
    },
    /// The allocator refused memory that the work cannot do without.
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the refused request.
        bytes: usize,
    },
    /// A limit stopped a task that has no partial result.
    Stopped(Limit),
    /// Scheme 2 was asked of a build without the feature `scheme-2`, or of a lean entry point.
    SchemeNotBuilt,
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Stopped(limit)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BudgetTooSmall { given, minimum } => write!(
                f,
                "a budget of {given} bytes is too small: the minimum for this graph is {minimum} bytes"
            ),
            Self::BeyondReservation { needed, reserved } => write!(
                f,
                "the solver reserved {reserved} bytes of arenas, but this graph needs {needed}"
            ),
            Self::OutOfMemory { bytes } => write!(f, "the allocator refused {bytes} bytes"),
            Self::Stopped(limit) => write!(f, "stopped early: {limit}"),
            Self::SchemeNotBuilt => {
                f.write_str("scheme 2 needs the feature `scheme-2`, and a call that is not lean")
            }
        }
    }
}

impl core::error::Error for Error {}
