//! The codes that the functions return.

use crate::IS_WHOLE;
use allocator_api2::collections::TryReserveError;
use core::ffi::c_char;
use vsep::{Error, GraphError, SymmetryError};

/// `VSEP_OK`, a positive code for an answer that is not complete, or a negative code for an error.
pub type Status = i32;

/// The call succeeded, and any answer is proven.
pub const VSEP_OK: Status = 0;
/// A heuristic ended without a proof. The group that it found may be only a subgroup.
pub const VSEP_UNPROVEN: Status = 1;
/// A limit or a callback ended the search. Of a group there is a part; the other tasks have no answer.
pub const VSEP_STOPPED: Status = 2;
/// A pointer that is needed is null.
pub const VSEP_NULL_ARGUMENT: Status = -1;
/// A vertex number is not below the number of vertices.
pub const VSEP_NO_SUCH_VERTEX: Status = -2;
/// A flag, setting or statistic is unknown, or a value is out of range.
pub const VSEP_INVALID_ARGUMENT: Status = -3;
/// An array for a result has too few entries.
pub const VSEP_ARRAY_TOO_SHORT: Status = -4;
/// The graph would have more vertices, edges or kinds of edge than the library can number.
pub const VSEP_GRAPH_TOO_LARGE: Status = -5;
/// The heap refused memory, or the handle's buffer is full.
pub const VSEP_OUT_OF_MEMORY: Status = -6;
/// The budget is below `vsep_minimum_memory`, or below what `VSEP_STAT_NEEDED_BYTES` says.
pub const VSEP_BUDGET_TOO_SMALL: Status = -7;
/// The solver's last search did not find a group, or not its structure.
pub const VSEP_NO_GROUP: Status = -8;
/// A callback tried to use the solver, or to change or free a graph, of the search that called it.
pub const VSEP_BUSY: Status = -9;
/// A fault in the library. The handles can still be freed.
pub const VSEP_INTERNAL_ERROR: Status = -10;
/// Firmware's library was built without `--whole-solver`, or on a host the call needs a solver on the heap.
pub const VSEP_UNSUPPORTED: Status = -11;
/// An automorphism maps one of the vertices of `VSEP_RESTRICT_FIRST` to a later one.
pub const VSEP_SET_NOT_KEPT: Status = -12;

/// A short sentence for any status. It is never null and is not to be freed.
#[unsafe(no_mangle)]
pub extern "C" fn vsep_status_message(status: Status) -> *const c_char {
    let message = match status {
        VSEP_OK => c"success",
        VSEP_UNPROVEN => c"the group is not proven to be complete",
        VSEP_STOPPED => c"a limit or a callback ended the search",
        VSEP_NULL_ARGUMENT => c"a pointer that is needed is null",
        VSEP_NO_SUCH_VERTEX => c"a vertex number is not below the number of vertices",
        VSEP_INVALID_ARGUMENT => c"an argument is unknown or out of range",
        VSEP_ARRAY_TOO_SHORT => c"an array for a result has too few entries",
        VSEP_GRAPH_TOO_LARGE => c"the graph has too many vertices, edges or kinds of edge",
        VSEP_OUT_OF_MEMORY => c"out of memory",
        VSEP_BUDGET_TOO_SMALL => c"the budget is below the minimum for this graph",
        VSEP_NO_GROUP => c"the last search did not find a group",
        VSEP_BUSY => c"the handle is in use by a running search",
        VSEP_INTERNAL_ERROR => c"a fault in Vsep",
        VSEP_UNSUPPORTED if cfg!(target_os = "none") => c"needs c/install --whole-solver",
        VSEP_UNSUPPORTED => c"the call needs a solver on the heap, from vsep_solver_new",
        VSEP_SET_NOT_KEPT if IS_WHOLE => {
            c"the group does not keep the first vertices apart from the rest"
        }
        _ => c"an unknown status",
    };
    message.as_ptr()
}

/// Any status but `VSEP_OK`.
pub(crate) struct Failure(pub Status);

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// Runs the body of a function of the interface. No panic unwinds past it.
pub(crate) fn guarded(body: impl FnOnce() -> Outcome) -> Status {
    #[cfg(not(target_os = "none"))]
    let outcome = std::panic::catch_unwind(core::panic::AssertUnwindSafe(body))
        .unwrap_or(Err(Failure(VSEP_INTERNAL_ERROR)));
    #[cfg(target_os = "none")]
    let outcome = body();
    outcome.map_or_else(|Failure(status)| status, |()| VSEP_OK)
}

pub(crate) fn ensure(holds: bool, otherwise: Status) -> Outcome {
    if holds { Ok(()) } else { Err(Failure(otherwise)) }
}

pub(crate) fn required<T>(argument: Option<T>) -> Outcome<T> {
    argument.ok_or(Failure(VSEP_NULL_ARGUMENT))
}

impl From<TryReserveError> for Failure {
    fn from(_: TryReserveError) -> Self {
        Self(VSEP_OUT_OF_MEMORY)
    }
}

impl From<GraphError> for Failure {
    fn from(error: GraphError) -> Self {
        Self(match error {
            GraphError::TooManyVertices { .. }
            | GraphError::TooManyEdges { .. }
            | GraphError::TooManyEdgeKinds { .. } => VSEP_GRAPH_TOO_LARGE,
            GraphError::VertexOutOfRange { .. } => VSEP_NO_SUCH_VERTEX,
            GraphError::OutOfMemory | GraphError::BlockTooSmall { .. } => VSEP_OUT_OF_MEMORY,
            GraphError::Stopped(_) => VSEP_STOPPED,
            _ => VSEP_INVALID_ARGUMENT,
        })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(match error {
            Error::BudgetTooSmall { .. } => VSEP_BUDGET_TOO_SMALL,
            Error::OutOfMemory { .. } => VSEP_OUT_OF_MEMORY,
            Error::Stopped(_) => VSEP_STOPPED,
            _ => VSEP_INTERNAL_ERROR,
        })
    }
}

impl From<SymmetryError> for Failure {
    fn from(error: SymmetryError) -> Self {
        match error {
            SymmetryError::Solver(error) => error.into(),
            SymmetryError::Graph(error) => error.into(),
            SymmetryError::SetNotKept { .. } => Self(VSEP_SET_NOT_KEPT),
            _ => Self(VSEP_INTERNAL_ERROR),
        }
    }
}

#[cfg(not(target_os = "none"))]
impl From<vsep::KeyError> for Failure {
    fn from(error: vsep::KeyError) -> Self {
        match error {
            vsep::KeyError::Graph(error) => error.into(),
            vsep::KeyError::OutOfMemory => Self(VSEP_OUT_OF_MEMORY),
            _ => Self(VSEP_INVALID_ARGUMENT),
        }
    }
}
