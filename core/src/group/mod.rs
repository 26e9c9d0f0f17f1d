//! Permutation groups: generators, orbits, exact orders and stabilizer chains.

mod candidate;
mod chain;
mod divides;
mod generator;
mod orbits;
mod order;

pub(crate) use candidate::{Candidate, same_arcs};
pub(crate) use chain::{Chain, Sifted};
pub(crate) use divides::divides;
pub use generator::Generator;
pub(crate) use orbits::Orbits;
pub use order::Order;
