//! The caller's callbacks, as an observer of a search.

use crate::Vertex;
use crate::generator::GeneratorHandle;
use crate::solver::{self, SolverHandle};
use crate::status::{Status, guarded};
use core::ffi::c_void;
use core::ops::ControlFlow;
use core::ptr::{from_ref, null_mut};
use vsep::{Generator, Observer, Stats};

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
pub(super) struct Watcher {
    callbacks: Callbacks,
    on_generator: OnGenerator,
    generator_user: *mut c_void,
    should_stop: bool,
    /// The generators that the caller got, or would have got with a callback.
    reported: u64,
    /// Those of the search's result or, if it ends without one, of its last report of progress.
    pub(super) stats: Stats,
}

impl Watcher {
    pub(super) fn new(callbacks: Callbacks) -> Self {
        Self {
            callbacks,
            on_generator: None,
            generator_user: null_mut(),
            should_stop: false,
            reported: 0,
            stats: Stats::default(),
        }
    }

    pub(super) fn pass_generators_to(&mut self, callback: OnGenerator, user: *mut c_void) {
        (self.on_generator, self.generator_user) = (callback, user);
    }
}

impl Observer<Vertex> for Watcher {
    fn generator(&mut self, generator: Generator<'_, Vertex>) {
        self.reported += 1;
        let lent = from_ref(&generator).cast();
        // SAFETY: the callback is the caller's, and gets the pointer that was given with it.
        let asked =
            self.on_generator.is_some_and(|call| unsafe { call(self.generator_user, lent) });
        self.should_stop = asked || self.callbacks.max_generators == Some(self.reported);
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
