//! What a solver reports when it ends.

use crate::{Algorithm, Graph, Index, Limit, Order, Scheme, Stats};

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
    pub(crate) scheme: Scheme,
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

    /// The scheme that defines the labelling.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The work done.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }
}
