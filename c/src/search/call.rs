//! What every solving call does around its search: the budget, the graph's arrays, and the count of work.

use super::callbacks::Watcher;
use crate::Vertex;
use crate::graph::{self, GraphState};
use crate::handle::Handle;
use crate::solver::{Found, SolverState};
use crate::status::{
    Failure, Outcome, VSEP_BUDGET_TOO_SMALL, VSEP_NO_SUCH_VERTEX, VSEP_STOPPED, ensure,
};
use core::cell::Ref;
use vsep::{Requirement, Solver, Stats, Task};

/// One call on a solver, which has forgotten its last results.
pub(crate) struct Call<'s> {
    pub(crate) solver: &'s mut SolverState,
    pub(crate) watcher: Watcher,
}

impl<'s> Call<'s> {
    pub(super) fn new(solver: &'s mut SolverState) -> Self {
        solver.forget();
        Self { watcher: Watcher::new(solver.callbacks), solver }
    }

    /// Refuses a hopeless budget, before anything is built. Returns what a buffer has beyond the minimum.
    pub(super) fn check_budget(&mut self, task: Task, vertices: usize) -> Outcome<Option<usize>> {
        self.spare_beyond(Requirement::new::<Vertex>(task, vertices))
    }

    pub(super) fn spare_beyond(&mut self, requirement: Requirement) -> Outcome<Option<usize>> {
        let minimum = requirement.minimum();
        let bounds = [self.solver.config.memory, self.solver.room()];
        if bounds.iter().flatten().any(|&bytes| bytes < minimum) {
            self.watcher.needed_bytes = minimum;
            return Err(Failure(VSEP_BUDGET_TOO_SMALL));
        }
        Ok(self.solver.room().map(|room| room - minimum))
    }

    /// A solver in a buffer promises to use no other memory.
    #[cfg(not(target_os = "none"))]
    pub(crate) fn check_heap(&self) -> Outcome {
        ensure(self.solver.room().is_none(), crate::status::VSEP_UNSUPPORTED)
    }

    /// The number of first vertices to which this call's group is restricted, if it is.
    pub(crate) fn restrict(&mut self, vertices: usize) -> Outcome<Option<usize>> {
        let shown = self.solver.restrict_first;
        ensure(shown.count().is_none_or(|shown| shown <= vertices), VSEP_NO_SUCH_VERTEX)?;
        (self.watcher.shown, self.solver.found.group.shown) = (shown, shown);
        Ok(shown.count())
    }

    fn work_left(&self) -> Option<u64> {
        self.solver.config.max_work.map(|most| most.saturating_sub(self.solver.found.stats.work))
    }

    /// Brings a graph's arrays up to date, and borrows it for a search.
    pub(crate) fn built<'g>(
        &mut self,
        graph: &'g Handle<GraphState>,
    ) -> Outcome<Ref<'g, GraphState>> {
        let work = graph.read()?.work_to_build();
        if let Some(work) = work {
            ensure(self.work_left().is_none_or(|left| work <= left), VSEP_STOPPED)?;
            self.solver.found.stats.work += work;
            graph::rebuild(graph, &mut self.watcher)?;
        }
        graph.read()
    }

    /// The same for a search for a group, with room for its results. A stop leaves the trivial group.
    pub(crate) fn built_for_group<'g>(
        &mut self,
        graph: &'g Handle<GraphState>,
    ) -> Outcome<Ref<'g, GraphState>> {
        let vertices = graph.read()?.vertices();
        self.check_budget(Task::Automorphisms, vertices)?;
        self.solver.found.group.reserve(vertices)?;
        let graph = self.built(graph);
        if let Err(Failure(VSEP_STOPPED)) = graph {
            let group = &mut self.solver.found.group;
            group.orbits.extend((0..vertices).map(|vertex| vertex as Vertex));
            group.is_known = true;
        }
        graph
    }

    /// Runs one search with the work that is left. Its statistics are those that it leaves in the watcher.
    pub(crate) fn search(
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
