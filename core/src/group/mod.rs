//! Permutation groups: generators, orbits, exact orders and stabilizer chains.

mod candidate;
mod chain;
mod generator;
mod orbits;
mod order;

pub(crate) use candidate::{Candidate, same_arcs};
pub(crate) use chain::{Chain, Sifted};
pub use generator::Generator;
pub(crate) use orbits::{Orbits, greatest_common_divisor};
pub use order::Order;
