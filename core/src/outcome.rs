//! What a solver reports, while it runs and when it ends.

use crate::{Algorithm, Generator, Graph, Index, Limit, Order};
use core::ops::ControlFlow;

/// Receives generators as they are found, and can stop the search. `()` ignores everything.
pub trait Observer<I: Index> {
    /// Called with each generator, after it has been checked against the graph.
    fn generator(&mut self, _generator: Generator<'_, I>) {}

    /// Called at short, repeatable intervals of work. `Break` stops the search.
    fn progress(&mut self, _stats: &Stats) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

impl<I: Index> Observer<I> for () {}

/// Counts of the work done. They describe a search, so a later release may count differently.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Stats {
    /// Nodes of the search tree that were refined.
    pub nodes: u64,
    /// Generators reported.
    pub generators: u64,
    /// Inequivalent leaves in the last bouquet. In a plain search, those under the first vertex.
    pub bouquet: u64,
    /// The most bytes that the solver held at once. With threads it is the sum of their peaks and stacks.
    pub peak_bytes: usize,
    /// How often the store dropped half of its keys to stay exact.
    pub thinnings: u32,
    /// How often a plain search met each of the paper's cases CS1 to CS4.
    pub cases: [u64; 4],
    /// If several threads ran, the work of the whole search, in about the cost of following one arc.
    /// Otherwise zero.
    pub threaded_work: u64,
    /// The part of that work that threads did while a busier one was at work. The rest is the time
    /// that the search takes with a core for each thread.
    pub overlapped_work: u64,
}

/// How far a [`Group`] can be trusted. Unless it is proven, it may be only a subgroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Status {
    /// The generators generate the whole group.
    Proven,
    /// A heuristic ran to its end without a proof.
    #[non_exhaustive]
    Heuristic {
        /// If present, the chance that part of the group was missed is at most 2 to the minus this.
        error_bits: Option<u8>,
    },
    /// A limit stopped the search.
    Stopped(Limit),
}

/// The orbits and order of an automorphism group, borrowed from the solver that found them.
#[derive(Clone, Copy, Debug)]
pub struct Group<'a, I: Index = u32> {
    pub(crate) factors: &'a [I],
    pub(crate) orbits: &'a [I],
    pub(crate) orbit_count: usize,
    pub(crate) status: Status,
    pub(crate) algorithm: Algorithm,
    pub(crate) fallback: Option<Algorithm>,
    pub(crate) stats: Stats,
}

impl<'a, I: Index> Group<'a, I> {
    /// The order of the group, if it is proven.
    pub fn order(&self) -> Option<Order<'a, I>> {
        (self.status == Status::Proven).then(|| self.order_at_least())
    }

    /// A lower bound on the order. It is the order itself when the result is proven.
    pub fn order_at_least(&self) -> Order<'a, I> {
        Order::new(self.factors)
    }

    /// Whether the result is proven, and if not, why.
    pub fn status(&self) -> Status {
        self.status
    }

    /// For each vertex, the least vertex of its orbit. Unproven orbits may be too fine.
    pub fn orbits(&self) -> &'a [I] {
        self.orbits
    }

    /// The number of orbits.
    pub fn orbit_count(&self) -> usize {
        self.orbit_count
    }

    /// The algorithm that was asked for or, for [`Algorithm::Auto`], the one that it chose.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The heuristic that joined an exact search because the store was full. The result may still
    /// be proven.
    pub fn fallback(&self) -> Option<Algorithm> {
        self.fallback
    }

    /// The work done.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}

/// The result of an isomorphism test.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Comparison<'a, I: Index = u32> {
    /// The answer.
    pub verdict: Verdict<'a, I>,
    /// The work done.
    pub stats: Stats,
}

/// Whether two graphs are isomorphic. There will never be a fourth answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict<'a, I: Index = u32> {
    /// They are, by a mapping that was checked edge by edge.
    Isomorphic {
        /// For each vertex of the first graph, its image in the second.
        first_to_second: &'a [I],
    },
    /// It is proven that they are not.
    NotIsomorphic,
    /// A limit stopped the search.
    Unknown(Limit),
}

/// A canonical labelling: isomorphic graphs become equal when each is relabelled by its own.
#[derive(Clone, Copy, Debug)]
pub struct Canonical<'a, I: Index = u32> {
    pub(crate) graph: Graph<'a, I>,
    pub(crate) label_of_vertex: &'a [I],
    pub(crate) vertex_of_label: &'a [I],
    pub(crate) stats: Stats,
}

impl<'a, I: Index> Canonical<'a, I> {
    /// For each vertex of the graph, its number in the canonical form.
    pub fn label_of_vertex(&self) -> &'a [I] {
        self.label_of_vertex
    }

    /// For each number in the canonical form, the vertex of the graph that gets it.
    pub fn vertex_of_label(&self) -> &'a [I] {
        self.vertex_of_label
    }

    /// The work done.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}
