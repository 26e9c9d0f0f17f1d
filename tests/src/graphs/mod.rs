//! Constructions of test graphs.

mod classic;
mod combine;
mod hard;
mod layered;
mod multipede;
mod random;

pub use classic::*;
pub use combine::*;
pub use hard::*;
pub use layered::*;
pub use multipede::*;
pub use random::*;
