//! The functions that make and free a solver.

mod state;

pub(crate) use state::{Found, FoundGroup, SolverState};

use crate::handle::Handle;
use crate::status::{Outcome, Status, guarded};

/// Settings, working memory and the results of the last search. One solver serves any number of graphs.
pub struct SolverHandle;

/// Makes a solver with the default settings. On an error `*solver` is null.
#[cfg(not(target_os = "none"))]
#[unsafe(no_mangle)]
pub extern "C" fn vsep_solver_new(
    solver: Option<&mut core::mem::MaybeUninit<*mut SolverHandle>>,
) -> Status {
    let home = crate::home::Home::SYSTEM;
    crate::output::new_handle(solver, || Handle::place(home, SolverState::new(home)))
}

/// Frees a solver and its results. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_solver_free(solver: *mut SolverHandle) -> Status {
    // SAFETY: the header's contract.
    guarded(|| unsafe { Handle::<SolverState>::free(solver) })
}

/// # Safety
/// `solver` is null or a live solver.
pub(crate) unsafe fn handle<'a>(solver: *const SolverHandle) -> Outcome<&'a Handle<SolverState>> {
    // SAFETY: as the caller vouches.
    unsafe { Handle::at(solver) }
}
