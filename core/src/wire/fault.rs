//! Why a board refuses a request.

use super::FrameError;
use core::fmt;
use serde::{Deserialize, Serialize};

/// Why a board refused a request. It is ready for a new job afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fault {
    /// What arrived was not a request.
    Frame(FrameError),
    /// Data or a call to solve came with no job begun, or data is missing or left over.
    OutOfOrder,
    /// The arrays do not make a graph.
    InvalidGraph,
    /// The graphs and the least budget for them do not fit.
    TooLarge {
        /// The bytes of heap that the job needs at least.
        needed: u64,
        /// The bytes of heap that the board has.
        available: u32,
    },
    /// The job would fit on the board, but not in the budget asked for.
    BudgetTooSmall {
        /// The budget, in bytes.
        given: u32,
        /// The least budget that works, in bytes.
        minimum: u32,
    },
    /// The board's allocator refused memory that the solver cannot do without.
    OutOfMemory,
    /// The firmware panicked, and restarts.
    Panic,
    /// The processor faulted or the stack overflowed, and the firmware restarts.
    Crash,
    /// The firmware has no code for directions, edge colors and multiple edges.
    NoEdgeKinds,
    /// The firmware has no code for canonical forms.
    NoCanonicalForms,
    /// The firmware is too old to limit the work. A board never sends this: the client concludes it.
    NoCountOfWork,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frame(error) => write!(f, "the board received {error}"),
            Self::OutOfOrder => f.write_str("the board received a request out of order"),
            Self::InvalidGraph => f.write_str("the board received an invalid graph"),
            Self::TooLarge { needed, available } => write!(
                f,
                "too large for the board: it needs {needed} bytes, and {available} are available"
            ),
            &Self::BudgetTooSmall { given, minimum } => {
                crate::Error::BudgetTooSmall { given: given as usize, minimum: minimum as usize }
                    .fmt(f)
            }
            Self::OutOfMemory => f.write_str("the board ran out of memory"),
            Self::Panic => f.write_str("the firmware panicked"),
            Self::Crash => f.write_str("the firmware crashed: a stack overflow or a hard fault"),
            Self::NoEdgeKinds => f.write_str(
                "the board's firmware takes no directions, edge colors or multiple edges: \
                 it is too old, or was built without its feature edge-kinds",
            ),
            Self::NoCountOfWork => f.write_str("the board's firmware is too old to limit the work"),
            Self::NoCanonicalForms => f.write_str(
                "the board's firmware gives no canonical keys: \
                 it is too old, or was built without its feature canonical",
            ),
        }
    }
}

impl core::error::Error for Fault {}
