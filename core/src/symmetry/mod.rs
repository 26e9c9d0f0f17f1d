//! The automorphism group as an owned value, and the questions that it can answer.
//!
//! The solver knows nothing of this layer. All of its owned values are outside the budget.

mod chain;
mod edge_orbits;
mod error;
pub(crate) mod fallible;
mod permutation;
mod primes;
mod restrict;
mod solve;
mod union_find;

pub(crate) use chain::Movers;
pub use chain::{Elements, StabilizerChain};
pub use error::SymmetryError;
pub use permutation::Permutation;
pub use restrict::GroupOnSet;
pub(crate) use restrict::{check_kept, divide};
pub(crate) use union_find::UnionFind;

use crate::{Algorithm, Error, Graph, Group, Index, Observer, Order, Stats, Status};
use alloc::vec::Vec;

/// An automorphism group that owns its generators, orbits and order.
///
/// [`Solver::symmetry`](crate::Solver::symmetry) makes one. Unless its status is
/// [`Status::Proven`], it may be only a subgroup, and every answer is about that subgroup.
///
/// ```
/// use vsep::{Config, Graph, Solver};
///
/// // The path 0 - 1 - 2.
/// let path = Graph::<u32>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?;
/// let symmetry = Solver::new(Config::new()).symmetry(path)?;
/// assert_eq!(symmetry.orbits(), [0, 1, 0]);
/// assert_eq!(symmetry.edge_orbits(path)?, [0, 0]);
/// assert!(symmetry.chain()?.contains(&[2, 1, 0])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Symmetry<I: Index = u32> {
    generators: Vec<Permutation<I>>,
    factors: Vec<I>,
    orbits: Vec<I>,
    orbit_count: usize,
    status: Status,
    algorithm: Algorithm,
    fallback: Option<Algorithm>,
    stats: Stats,
}

impl<I: Index> Symmetry<I> {
    fn new(group: Group<'_, I>, generators: Vec<Permutation<I>>) -> Result<Self, Error> {
        let factors = group.order_at_least().factors().map(|factor| I::of(factor as usize));
        Ok(Self {
            generators,
            factors: fallible::collected(factors)?,
            orbits: fallible::collected(group.orbits().iter().copied())?,
            orbit_count: group.orbit_count(),
            status: group.status(),
            algorithm: group.algorithm(),
            fallback: group.fallback(),
            stats: *group.stats(),
        })
    }

    /// The generators, in the order in which they were found.
    pub fn generators(&self) -> &[Permutation<I>] {
        &self.generators
    }

    /// The order of the group, if it is proven.
    pub fn order(&self) -> Option<Order<'_, I>> {
        self.as_group().order()
    }

    /// A lower bound on the order. It is the order itself when the result is proven.
    pub fn order_at_least(&self) -> Order<'_, I> {
        Order::new(&self.factors)
    }

    /// Whether the result is proven, and if not, why.
    pub fn status(&self) -> Status {
        self.status
    }

    /// For each vertex, the least vertex of its orbit. Unproven orbits may be too fine.
    pub fn orbits(&self) -> &[I] {
        &self.orbits
    }

    /// The number of orbits.
    pub fn orbit_count(&self) -> usize {
        self.orbit_count
    }

    /// The result as the streaming call gives it, with the algorithm and the work done.
    pub fn as_group(&self) -> Group<'_, I> {
        let &Self { orbit_count, status, algorithm, fallback, stats, .. } = self;
        let (factors, orbits) = (&self.factors[..], &self.orbits[..]);
        Group { factors, orbits, orbit_count, status, algorithm, fallback, stats }
    }

    /// For each of [`Graph::edges`], the position of the first edge of its orbit. `graph` is the
    /// graph that was solved.
    pub fn edge_orbits(&self, graph: Graph<'_, I>) -> Result<Vec<usize>, SymmetryError> {
        if graph.vertex_count() != self.orbits.len() {
            return Err(SymmetryError::WrongGraph);
        }
        graph.edge_orbits(&self.generators)
    }

    /// Builds a base and strong generators, for membership, iteration and random elements.
    /// Keep the chain for as long as you have such questions.
    pub fn chain(&self) -> Result<StabilizerChain<I>, SymmetryError> {
        self.chain_with(&mut ())
    }

    /// Builds the chain under an observer, which can stop the work.
    pub fn chain_with(
        &self,
        observer: &mut dyn Observer<I>,
    ) -> Result<StabilizerChain<I>, SymmetryError> {
        StabilizerChain::new(self.orbits.len(), &self.generators, self.order(), observer)
    }
}
