//! The solver's entry points.

use crate::{Canonical, Comparison, Config, Error, Generator, Graph, Group, Index, Observer, Task};

/// Solves graphs inside a byte budget, reusing its memory from one to the next.
pub struct Solver<I: Index = u32> {
    config: Config,
    index: core::marker::PhantomData<I>,
}

impl<I: Index> Solver<I> {
    /// A solver that holds no memory yet.
    pub fn new(config: Config) -> Self {
        Self { config, index: core::marker::PhantomData }
    }

    /// The settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Takes the whole budget now, so that `task` on up to `vertices` vertices never allocates.
    pub fn reserve(&mut self, _task: Task, _vertices: usize) -> Result<(), Error> {
        Err(Error::OutOfMemory { bytes: 0 })
    }

    /// Finds the automorphism group, and passes each generator to `on_generator`.
    pub fn automorphisms(
        &mut self,
        graph: Graph<'_, I>,
        _on_generator: impl FnMut(Generator<'_, I>),
    ) -> Result<Group<'_, I>, Error> {
        self.automorphisms_with(graph, &mut ())
    }

    /// Finds the automorphism group under an observer, which can stop the search.
    pub fn automorphisms_with(
        &mut self,
        _graph: Graph<'_, I>,
        _observer: &mut dyn Observer<I>,
    ) -> Result<Group<'_, I>, Error> {
        Err(Error::OutOfMemory { bytes: 0 })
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
        _first: Graph<'_, I>,
        _second: Graph<'_, I>,
        _observer: &mut dyn Observer<I>,
    ) -> Result<Comparison<'_, I>, Error> {
        Err(Error::OutOfMemory { bytes: 0 })
    }

    /// Finds the canonical labelling.
    pub fn canonical<'a>(&'a mut self, graph: Graph<'a, I>) -> Result<Canonical<'a, I>, Error> {
        self.canonical_with(graph, &mut ())
    }

    /// Finds the canonical labelling under an observer, which gets progress but no generators.
    pub fn canonical_with<'a>(
        &'a mut self,
        _graph: Graph<'a, I>,
        _observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        Err(Error::OutOfMemory { bytes: 0 })
    }
}
