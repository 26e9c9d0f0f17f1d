//! The solver: the one place that composes the layers below it.

mod engine;
mod lean;
mod memory;
mod renumber;
mod slot;

pub(crate) use engine::Engine;
#[cfg(not(target_os = "none"))]
pub(crate) use renumber::{Renumbering, copy_in_walk_order};

#[cfg(not(target_os = "none"))]
use crate::reduce::Reducer;
use crate::{
    Canonical, Comparison, Config, Error, Generator, Graph, Group, Index, Observer, Stats, Task,
    Verdict,
};
use core::fmt;

/// Solves graphs inside a byte budget, reusing its memory from one to the next.
///
/// ```
/// use vsep::{Config, Graph, Solver, Verdict};
///
/// let path = Graph::<u32>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?;
/// let star = Graph::<u32>::new(&[0, 2, 3, 4], &[1, 2, 0, 0])?;
/// let mut solver = Solver::new(Config::new());
///
/// let mut generators = Vec::new();
/// let group = solver.automorphisms(path, |generator| generators.push(generator.images().to_vec()))?;
/// assert_eq!(group.order().and_then(|order| order.to_u128()), Some(2));
/// assert_eq!(generators, [[2, 1, 0]]);
///
/// let Verdict::Isomorphic { first_to_second } = solver.isomorphism(path, star)?.verdict else {
///     panic!("both are paths");
/// };
/// assert_eq!(first_to_second[1], 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Solver<I: Index = u32> {
    config: Config,
    engine: Engine<I>,
    /// `None` after `reserve`, since reductions allocate. A board has none of their code.
    #[cfg(not(target_os = "none"))]
    reducer: Option<Reducer<I>>,
}

impl<I: Index> fmt::Debug for Solver<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("config", &self.config).finish_non_exhaustive()
    }
}

/// An observer that only takes generators.
struct OnGenerator<F>(F);

impl<I: Index, F: FnMut(Generator<'_, I>)> Observer<I> for OnGenerator<F> {
    fn generator(&mut self, generator: Generator<'_, I>) {
        self.0(generator);
    }
}

impl<I: Index> Solver<I> {
    /// A solver that holds no memory yet.
    pub fn new(config: Config) -> Self {
        Self {
            config,
            engine: Engine::new(),
            #[cfg(not(target_os = "none"))]
            reducer: Some(Reducer::new()),
        }
    }

    /// The settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Takes the whole budget now, so that `task` on up to `vertices` vertices never allocates.
    ///
    /// Set [`Config::memory`] first, since the default budget is meant for a desktop. From then on a
    /// graph that needs more gets [`Error::BeyondReservation`]. No room is kept for the reduced or
    /// renumbered copies that speed up a large graph, whose generators may therefore differ.
    pub fn reserve(&mut self, task: Task, vertices: usize) -> Result<(), Error> {
        #[cfg(not(target_os = "none"))]
        self.release_reduced();
        self.engine.memory.reserve(&self.config, task, vertices)?;
        #[cfg(not(target_os = "none"))]
        self.reducer.take();
        Ok(())
    }

    /// Finds the automorphism group, and passes each generator to `on_generator`.
    pub fn automorphisms(
        &mut self,
        graph: Graph<'_, I>,
        on_generator: impl FnMut(Generator<'_, I>),
    ) -> Result<Group<'_, I>, Error> {
        self.automorphisms_with(graph, &mut OnGenerator(on_generator))
    }

    /// Finds the automorphism group under an observer, which can stop the search.
    pub fn automorphisms_with(
        &mut self,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'_, I>, Error> {
        #[cfg(not(target_os = "none"))]
        if let Some(reducer) = &mut self.reducer {
            reducer.release();
            let task = Task::Automorphisms;
            if let Some(budget) = reducer.budget_for(&self.config, task, graph.vertex_count()) {
                let held = self.engine.memory.bytes();
                let engine = (&mut self.engine, held);
                return reducer.automorphisms((&self.config, budget), engine, graph, observer);
            }
        }
        self.engine.automorphisms(&self.config, graph, observer)
    }

    /// Tests whether two graphs are isomorphic.
    pub fn isomorphism(
        &mut self,
        first: Graph<'_, I>,
        second: Graph<'_, I>,
    ) -> Result<Comparison<'_, I>, Error> {
        self.isomorphism_with(first, second, &mut ())
    }

    /// Tests isomorphism under an observer, which gets progress but no generators.
    pub fn isomorphism_with(
        &mut self,
        first: Graph<'_, I>,
        second: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Comparison<'_, I>, Error> {
        let sizes = |graph: &Graph<'_, I>| (graph.vertex_count(), graph.arc_count());
        if sizes(&first) != sizes(&second) || !first.kinds_match(&second) {
            return Ok(Comparison { verdict: Verdict::NotIsomorphic, stats: Stats::default() });
        }
        #[cfg(not(target_os = "none"))]
        if let Some(reducer) = &mut self.reducer {
            reducer.release();
            let task = Task::Isomorphism;
            if let Some(budget) = reducer.budget_for(&self.config, task, first.vertex_count()) {
                let held = self.engine.memory.bytes();
                let engine = (&mut self.engine, held);
                return reducer.isomorphism(
                    (&self.config, budget),
                    engine,
                    [first, second],
                    observer,
                );
            }
        }
        self.engine.isomorphism(&self.config, first, second, observer)
    }

    /// Finds a canonical labelling. The form that it gives is the same under every config.
    pub fn canonical<'a>(&'a mut self, graph: Graph<'a, I>) -> Result<Canonical<'a, I>, Error> {
        self.canonical_with(graph, &mut ())
    }

    /// Finds the canonical labelling under an observer, which gets progress but no generators.
    pub fn canonical_with<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        #[cfg(not(target_os = "none"))]
        if let Some(reducer) = &mut self.reducer {
            reducer.release();
            let task = Task::Canonical;
            if let Some(budget) = reducer.budget_for(&self.config, task, graph.vertex_count()) {
                let held = self.engine.memory.bytes();
                let engine = (&mut self.engine, held);
                return reducer.canonical((&self.config, budget), engine, graph, observer);
            }
        }
        self.engine.canonical(&self.config, graph, observer)
    }

    #[cfg(not(target_os = "none"))]
    fn release_reduced(&mut self) {
        self.reducer.iter_mut().for_each(Reducer::release);
    }
}
