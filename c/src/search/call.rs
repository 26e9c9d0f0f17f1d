//! What every solving call does around its search: the budget, the graph's arrays, and the count of work.

use super::callbacks::Watcher;
use crate::Vertex;
use crate::graph::GraphState;
use crate::handle::Handle;
use crate::solver::{Found, SolverState};
use crate::status::{Outcome, VSEP_BUDGET_TOO_SMALL, VSEP_STOPPED, ensure};
use core::cell::Ref;
use vsep::{Requirement, Solver, Stats, Task};

/// One call on a solver, which has forgotten its last results.
pub(super) struct Call<'s> {
    pub(super) solver: &'s mut SolverState,
    pub(super) watcher: Watcher,
}

impl<'s> Call<'s> {
    pub(super) fn new(solver: &'s mut SolverState) -> Self {
        solver.forget();
        Self { watcher: Watcher::new(solver.callbacks), solver }
    }

    /// Refuses a hopeless budget, before anything is built. Returns what a buffer has beyond the minimum.
    pub(super) fn check_budget(&self, task: Task, vertices: usize) -> Outcome<Option<usize>> {
        let minimum = Requirement::new::<Vertex>(task, vertices).minimum();
        let bounds = [self.solver.config.memory, self.solver.room()];
        ensure(bounds.iter().flatten().all(|&bytes| bytes >= minimum), VSEP_BUDGET_TOO_SMALL)?;
        Ok(self.solver.room().map(|room| room - minimum))
    }

    fn work_left(&self) -> Option<u64> {
        self.solver.config.max_work.map(|most| most.saturating_sub(self.solver.found.stats.work))
    }

    /// Brings a graph's arrays up to date, and borrows it for a search.
    pub(super) fn built<'g>(
        &mut self,
        graph: &'g Handle<GraphState>,
    ) -> Outcome<Ref<'g, GraphState>> {
        let work = graph.read()?.work_to_build();
        if let Some(work) = work {
            ensure(self.work_left().is_none_or(|left| work <= left), VSEP_STOPPED)?;
            self.solver.found.stats.work += work;
            let arrays = graph.read()?.build(&mut self.watcher)?;
            graph.change(|graph| {
                graph.keep(arrays);
                Ok(())
            })?;
        }
        graph.read()
    }

    /// Runs one search with the work that is left. Its statistics are those that it leaves in the watcher.
    pub(super) fn search(
        &mut self,
        search: impl FnOnce(&mut Solver<Vertex>, &mut Watcher, &mut Found) -> Outcome,
    ) -> Outcome {
        let (mut config, spent) = (self.solver.config, self.solver.found.stats.work);
        (config.max_work, self.watcher.stats) = (self.work_left(), Stats::default());
        let outcome =
            self.solver.search(&config, |engine, found| search(engine, &mut self.watcher, found));
        self.solver.found.stats = self.watcher.stats;
        self.solver.found.stats.work += spent;
        outcome
    }
}
