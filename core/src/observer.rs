//! The caller's view of a running task.

use crate::meter::Watcher;
use crate::workspace::Workspace;
use crate::{Generator, Index, Stats};
use core::cell::Cell;
use core::ops::ControlFlow;

/// Receives generators as they are found, and can stop the search. `()` ignores everything.
pub trait Observer<I: Index> {
    /// Called with each generator, after it has been checked against the graph.
    fn generator(&mut self, _generator: Generator<'_, I>) {}

    /// Asked before each generator but the first. `false` stops the search, whose result is then that
    /// of the generators so far.
    fn wants_more_generators(&mut self) -> bool {
        true
    }

    /// Called at short, repeatable intervals of work. `Break` stops the search.
    fn progress(&mut self, _stats: &Stats) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

impl<I: Index> Observer<I> for () {}

/// An observer that the meter and the source of the generators call in turn.
pub(crate) struct SharedObserver<'w, 'o, I> {
    observer: Cell<Option<&'o mut dyn Observer<I>>>,
    /// Its peak goes into each report.
    workspace: Option<&'w Workspace>,
}

impl<'w, 'o, I: Index> SharedObserver<'w, 'o, I> {
    #[inline]
    pub(crate) fn new(observer: &'o mut dyn Observer<I>, workspace: Option<&'w Workspace>) -> Self {
        Self { observer: Cell::new(Some(observer)), workspace }
    }

    /// An observer cannot reach the task that calls it, so it is always there to take.
    #[inline(always)]
    pub(crate) fn call<T>(&self, call: impl FnOnce(&mut dyn Observer<I>) -> T) -> Option<T> {
        let observer = self.observer.take()?;
        let result = call(observer);
        self.observer.set(Some(observer));
        Some(result)
    }
}

impl<I: Index> Watcher for SharedObserver<'_, '_, I> {
    fn cancels(&self, stats: &mut Stats) -> bool {
        stats.peak_bytes = self.workspace.map_or(0, Workspace::peak);
        self.call(|observer| observer.progress(stats).is_break()) == Some(true)
    }

    fn has_enough_generators(&self) -> bool {
        self.call(|observer| observer.wants_more_generators()) == Some(false)
    }
}
