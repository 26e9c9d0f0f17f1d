//! The caller's callbacks, as an observer of a search.

use crate::Vertex;
use crate::generator::{GeneratorHandle, Lent, Moves};
use crate::shown::Shown;
use crate::solver::{self, SolverHandle};
use crate::status::{Failure, Status, guarded};
use core::ffi::c_void;
use core::ops::ControlFlow;
use core::ptr::{from_ref, null_mut};
use vsep::{Error, Generator, Observer, Stats, SymmetryError};

/// Gets each generator, after it was checked against the graph. Returns true to end the search.
pub type OnGenerator =
    Option<unsafe extern "C" fn(user: *mut c_void, generator: *const GeneratorHandle) -> bool>;

/// Gets the number of nodes so far, at short intervals of work. Returns true to end the search.
pub type OnProgress = Option<unsafe extern "C" fn(user: *mut c_void, nodes: u64) -> bool>;

/// Sets the callback for the progress of all later searches, or with null removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_solver_on_progress(
    solver: *mut SolverHandle,
    callback: OnProgress,
    user: *mut c_void,
) -> Status {
    guarded(|| {
        // SAFETY: the header's contract.
        unsafe { solver::handle(solver) }?.change(|state| {
            (state.callbacks.on_progress, state.callbacks.progress_user) = (callback, user);
            Ok(())
        })
    })
}

/// What a solver keeps for the observers of its searches.
#[derive(Clone, Copy, Default)]
pub(crate) struct Callbacks {
    pub(crate) max_generators: Option<u64>,
    on_progress: OnProgress,
    progress_user: *mut c_void,
}

/// Observes one search.
pub(crate) struct Watcher {
    callbacks: Callbacks,
    on_generator: OnGenerator,
    generator_user: *mut c_void,
    should_stop: bool,
    /// The generators that the caller got, or would have got with a callback.
    reported: u64,
    /// Those of the search's result or, if it ends without one, of its last report of progress.
    pub(crate) stats: Stats,
    pub(super) shown: Shown,
    /// The budget that a refusal asked for.
    pub(super) needed_bytes: usize,
}

impl Watcher {
    pub(super) fn new(callbacks: Callbacks) -> Self {
        Self {
            callbacks,
            on_generator: None,
            generator_user: null_mut(),
            should_stop: false,
            reported: 0,
            needed_bytes: 0,
            shown: Shown::default(),
            stats: Stats::default(),
        }
    }

    pub(crate) fn pass_generators_to(&mut self, callback: OnGenerator, user: *mut c_void) {
        (self.on_generator, self.generator_user) = (callback, user);
    }

    /// The failure for an error of the solver, whose figure for the budget is kept.
    pub(crate) fn noted(&mut self, error: impl Into<SymmetryError>) -> Failure {
        let error = error.into();
        if let SymmetryError::Solver(Error::BudgetTooSmall { minimum, .. }) = error {
            self.needed_bytes = minimum;
        }
        error.into()
    }

    /// Passes a generator to the caller, and says whether that was the last to be wanted.
    pub(crate) fn lend(&mut self, moves: Moves<'_>) -> bool {
        self.reported += 1;
        let lent = &Lent { moves, shown: self.shown };
        // SAFETY: the callback is the caller's, and gets the pointer that was given with it.
        let asked = self
            .on_generator
            .is_some_and(|call| unsafe { call(self.generator_user, from_ref(lent).cast()) });
        self.should_stop = asked || self.callbacks.max_generators == Some(self.reported);
        self.should_stop
    }
}

impl Observer<Vertex> for Watcher {
    fn generator(&mut self, generator: Generator<'_, Vertex>) {
        self.lend(Moves::Found(&generator));
    }

    fn wants_more_generators(&mut self) -> bool {
        !self.should_stop
    }

    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.stats = *stats;
        let Callbacks { on_progress, progress_user, .. } = self.callbacks;
        // SAFETY: the callback is the caller's, and gets the pointer that was given with it.
        let asks = || on_progress.is_some_and(|call| unsafe { call(progress_user, stats.nodes) });
        self.should_stop = self.should_stop || asks();
        if self.should_stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
