//! The solver: its entry points, and the one workspace that all its memory comes from.

mod form;
mod lean;

use crate::meter::Meter;
use crate::observer::SharedObserver;
#[cfg(feature = "reductions")]
use crate::road::Road;
use crate::search::{Context, Decision, Engine, Method, OnGenerator, Slot};
use crate::tuning::MOST_VERTICES_OF_A_KEPT_ARENA;
use crate::workspace::Workspace;
use crate::{
    Canonical, Comparison, Config, Error, Generator, Graph, Group, Index, Observer, Requirement,
    Stats, Task,
};
use core::fmt;
use core::mem::MaybeUninit;

/// A graph is reduced, its parts are reduced again, and theirs go to the engine.
#[cfg(feature = "reductions")]
pub(crate) type WholeMethod<I> = Road<I, Road<I, Engine<I>>>;
#[cfg(not(feature = "reductions"))]
pub(crate) type WholeMethod<I> = Engine<I>;

/// Solves any number of graphs, one after another, inside a byte budget.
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
    workspace: Workspace,
    /// The bytes of the arena that `reserve` was asked for, which no later one may pass.
    reserved: usize,
    method: WholeMethod<I>,
    meter: Slot<Meter<'static>>,
}

impl<I: Index> fmt::Debug for Solver<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver").field("config", &self.config).finish_non_exhaustive()
    }
}

impl<I: Index> Drop for Solver<I> {
    fn drop(&mut self) {
        self.method.release(&self.workspace);
    }
}

/// An observer that only takes generators.
struct GeneratorsOnly<F>(F);

impl<I: Index, F: FnMut(Generator<'_, I>)> Observer<I> for GeneratorsOnly<F> {
    fn generator(&mut self, generator: Generator<'_, I>) {
        self.0(generator);
    }
}

impl<I: Index> Solver<I> {
    /// A solver that takes memory from the heap as it needs it, and holds none yet.
    pub fn new(config: Config) -> Self {
        Self::over(config, Workspace::on_heap(0))
    }

    /// A solver that works in `block` and never allocates. Its budget is the size of the block, or
    /// [`Config::memory`] if that is less. The block needs no alignment. It searches on one thread.
    ///
    /// ```
    /// use core::mem::MaybeUninit;
    /// use vsep::{Config, Graph, Requirement, Solver, Task};
    ///
    /// const BYTES: usize = Requirement::new::<u16>(Task::Automorphisms, 3).minimum();
    /// // Firmware would take a static instead.
    /// let block = Box::leak(Box::new([MaybeUninit::uninit(); BYTES]));
    /// let mut solver = Solver::in_block(Config::new(), block);
    /// let path = Graph::<u16>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?;
    /// assert_eq!(solver.automorphisms(path, |_| {})?.orbit_count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_block(config: Config, block: &'static mut [MaybeUninit<u8>]) -> Self {
        Self::over(config, Workspace::in_block(block))
    }

    #[inline(always)]
    fn over(config: Config, workspace: Workspace) -> Self {
        Self {
            config,
            workspace,
            reserved: usize::MAX,
            method: Default::default(),
            meter: Slot::default(),
        }
    }

    /// The settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Takes the whole budget now, as one block, so that `task` on up to `vertices` vertices never
    /// allocates. The solver then searches on one thread.
    ///
    /// Set [`Config::memory`] first, since the default budget is meant for a desktop. From then on a
    /// graph that needs more gets [`Error::BeyondReservation`]. A solver in a caller's block keeps it.
    pub fn reserve(&mut self, task: Task, vertices: usize) -> Result<(), Error> {
        let requirement = Requirement::new::<I>(task, vertices);
        let budget = requirement.within(self.config.memory)?;
        if self.workspace.borrows_block() {
            requirement.within(self.workspace.block_bytes())?;
        } else {
            // The old memory goes first, so that the two never coexist.
            self.method.release(&self.workspace);
            (self.workspace, self.reserved) = (Workspace::on_heap(0), usize::MAX);
            self.workspace = Workspace::reserved(budget)?;
        }
        self.reserved = requirement.arena_bytes();
        Ok(())
    }

    /// Starts a task: checks the budget, and frees what the last task left.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn begin(&mut self, requirement: Requirement, vertices: usize) -> Result<(), Error> {
        let (asked, needed) = (requirement.within(self.config.memory)?, requirement.arena_bytes());
        if needed > self.reserved {
            return Err(Error::BeyondReservation { needed, reserved: self.reserved });
        }
        let block = self.workspace.block_bytes();
        let budget = requirement.within(Some(block.map_or(asked, |bytes| bytes.min(asked))))?;
        if vertices > MOST_VERTICES_OF_A_KEPT_ARENA || self.method.engine().arena_bytes() != needed
        {
            self.method.release(&self.workspace);
        }
        self.workspace.begin(budget);
        Ok(())
    }

    /// Runs `job` as `task` on this many vertices, with a meter that reports to `observer`. The job also
    /// gets the way to the observer for generators.
    #[inline(always)]
    pub(crate) fn run<'a, T>(
        &'a mut self,
        (task, vertices): (Task, usize),
        observer: &mut dyn Observer<I>,
        job: impl FnOnce(
            &'a mut WholeMethod<I>,
            Context<'a, '_>,
            &mut OnGenerator<'_, I>,
        ) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.begin(Requirement::new::<I>(task, vertices), vertices)?;
        self.run_begun(observer, job)
    }

    #[inline(always)]
    fn run_begun<'a, T>(
        &'a mut self,
        observer: &mut dyn Observer<I>,
        job: impl FnOnce(
            &'a mut WholeMethod<I>,
            Context<'a, '_>,
            &mut OnGenerator<'_, I>,
        ) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Self { workspace, config, method, meter, .. } = self;
        let observer = SharedObserver::new(observer, Some(workspace));
        let meter = &*meter.fill(|| Meter::new(&observer, config));
        job(method, Context { workspace, meter, config }, &mut |generator| {
            meter.stats.borrow_mut().generators += 1;
            observer.call(|observer| observer.generator(generator));
        })
    }

    /// Finds the automorphism group, and passes each generator to `on_generator`.
    pub fn automorphisms(
        &mut self,
        graph: Graph<'_, I>,
        on_generator: impl FnMut(Generator<'_, I>),
    ) -> Result<Group<'_, I>, Error> {
        self.automorphisms_with(graph, &mut GeneratorsOnly(on_generator))
    }

    /// Finds the automorphism group under an observer, which can stop the search.
    #[cfg_attr(feature = "std", inline(never))]
    pub fn automorphisms_with(
        &mut self,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'_, I>, Error> {
        let task = (Task::Automorphisms, graph.vertex_count());
        self.run(task, observer, |method, context, on_generator| {
            method.automorphisms(context, graph, on_generator)
        })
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
    #[cfg_attr(feature = "std", inline(never))]
    pub fn isomorphism_with(
        &mut self,
        first: Graph<'_, I>,
        second: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Comparison<'_, I>, Error> {
        if let Err(difference) = first.compare_outline(&second) {
            let verdict = Decision::of_difference(difference).verdict();
            return Ok(Comparison { verdict, stats: Stats::default() });
        }
        let task = (Task::Isomorphism, first.vertex_count());
        self.run(task, observer, |method, context, _| method.isomorphism(context, [first, second]))
    }

    /// Finds a canonical labelling. Of the config, only the scheme affects the form that it gives.
    pub fn canonical<'a>(&'a mut self, graph: Graph<'a, I>) -> Result<Canonical<'a, I>, Error> {
        self.canonical_with(graph, &mut ())
    }

    /// Finds the canonical labelling under an observer, which gets progress but no generators.
    #[cfg_attr(feature = "std", inline(never))]
    pub fn canonical_with<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        self.run_for_form(&graph, observer, |labeller, context, _| {
            labeller.label(context, graph)?.of(&graph, &context)
        })
    }
}

/// Has this crate compile the usual solver. The calls above are never inlined, so other crates link
/// to this copy, which saves each of them half a minute in every debug build.
#[cfg(all(feature = "std", debug_assertions))]
#[used]
static COMPILED_HERE: fn(&mut Solver, Graph<'_>, &mut dyn Observer<u32>) =
    |solver, graph, observer| {
        _ = solver.automorphisms_with(graph, observer);
        _ = solver.isomorphism_with(graph, graph, observer);
        _ = solver.canonical_with(graph, observer);
    };
