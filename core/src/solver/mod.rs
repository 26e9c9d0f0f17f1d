//! The solver: the one place that composes the layers below it.

mod memory;
mod renumber;
mod slot;
mod strategy;

use crate::search::{Canonizer, Search};
use crate::{
    Canonical, Comparison, Config, Error, Generator, Graph, Group, Index, Observer, Stats, Task,
    Verdict,
};
use core::fmt;
use memory::Memory;
use slot::Slot;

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
    memory: Memory<I>,
    slot: Slot,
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
        Self { config, memory: Memory::default(), slot: Slot::new() }
    }

    /// The settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Takes the whole budget now, so that `task` on up to `vertices` vertices never allocates.
    ///
    /// Set [`Config::memory`] first, since the default budget is meant for a desktop. From then on a
    /// graph that needs more gets [`Error::BeyondReservation`]. No room is kept for the renumbered
    /// copy that speeds up a very large graph, whose generators may therefore differ.
    pub fn reserve(&mut self, task: Task, vertices: usize) -> Result<(), Error> {
        self.memory.reserve(&self.config, task, vertices)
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
        let (mut arena, matrix, store, copy) =
            self.memory.lend(&self.config, Task::Automorphisms, &graph)?;
        let search = self.slot.fill(|| {
            Search::new(&self.config, copy.of(graph), &mut arena, matrix, store, observer)
        });
        search.names = copy.names(graph.vertex_count());
        search.stats.peak_bytes += copy.bytes();
        search.walker.refine_root();
        let route = strategy::find_group(search, &self.config);
        let stats = search.stats_so_far();
        let (factors, orbits, orbit_count) = search.take_group();
        let strategy::Route { status, algorithm, fallback } = route;
        Ok(Group { factors, orbits, orbit_count, status, algorithm, fallback, stats })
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
        let (mut arena, matrix, store, _) =
            self.memory.lend(&self.config, Task::Isomorphism, &first)?;
        let search = self
            .slot
            .fill(|| Search::new(&self.config, first, &mut arena, matrix, store, observer));
        search.walker.refine_root();
        let result = if search.admit(second, &mut arena) { search.compare() } else { Ok(false) };
        let stats = search.stats_so_far();
        let verdict = match result {
            Ok(true) => Verdict::Isomorphic { first_to_second: search.take_mapping() },
            Ok(false) => Verdict::NotIsomorphic,
            Err(stop) => Verdict::Unknown(stop.limit()),
        };
        Ok(Comparison { verdict, stats })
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
        let (mut arena, matrix, store, copy) =
            self.memory.lend(&self.config, Task::Canonical, &graph)?;
        let mut canonizer = Canonizer::new(&mut arena);
        let search = self.slot.fill(|| {
            Search::new(&self.config, copy.of(graph), &mut arena, matrix, store, observer)
        });
        search.stats.peak_bytes += copy.bytes();
        search.walker.refine_root();
        canonizer.run(search).map_err(|stop| Error::Stopped(stop.limit()))?;
        let (vertex_of_label, label_of_vertex) =
            canonizer.into_labelling(copy.names(graph.vertex_count()));
        Ok(Canonical { graph, label_of_vertex, vertex_of_label, stats: search.stats_so_far() })
    }
}
