//! Permutation groups: checks, orbits, exact orders and stabilizer chains.
//!
//! There are three stabilizer chains. Each stores a permutation in its own way, and sifting is
//! little else than applying permutations, so they share only [`Sifted`].
//!
//! | Chain | A generator takes | Why |
//! |---|---|---|
//! | [`PermutationChain`] | An index a vertex, in borrowed memory | Vsep-sch sifts fastest so. It may miss elements, which the error bound covers. |
//! | `PathChain`, in `search/proof` | An index a level | It fits the least budget. It needs the search to turn a path into a permutation. |
//! | [`StabilizerChain`](crate::StabilizerChain) | Only the vertices that it moves, on the heap | It is exact, and serves a million vertices with a base nearly as long. |

mod candidate;
mod chain;
mod divides;
mod forest;
mod leaves;
mod lifted;
mod orbits;
mod order;
mod stock;

pub(crate) use candidate::{Candidate, same_arcs};
pub(crate) use chain::{PermutationChain, Sifted};
pub(crate) use divides::{divides, primes_of};
#[cfg(feature = "reductions")]
pub(crate) use forest::flatten;
pub(crate) use forest::join;
pub(crate) use leaves::compare_leaves;
pub(crate) use lifted::keeps;
pub(crate) use orbits::Orbits;
pub use order::Order;
pub(crate) use stock::{Stabilizer, Stabilizers, Stock};
