//! Permutation groups: generators, orbits and exact orders.

mod generator;
mod order;

pub use generator::Generator;
pub use order::Order;
