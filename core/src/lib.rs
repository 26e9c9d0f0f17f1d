//! Graph automorphism groups, isomorphism and canonical forms inside a fixed memory budget.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod bouquet;
mod budget;
mod config;
mod error;
#[cfg(feature = "std")]
pub mod families;
#[cfg(feature = "std")]
pub mod formats;
mod graph;
mod group;
mod hash;
mod key;
mod outcome;
mod partition;
#[cfg(feature = "petgraph")]
mod petgraph;
mod refine;
mod search;
mod select;
mod solver;
#[cfg(feature = "postcard")]
pub mod wire;

pub use budget::{Requirement, Task};
pub use config::{Algorithm, Config, OnFull, Sampling, Selector};
pub use error::Error;
pub use graph::{Edge, Graph, GraphBuf, GraphBuilder, GraphError, Index};
pub use group::{Generator, Order};
pub use key::{CanonicalKey, KeyError};
pub use outcome::{Canonical, Comparison, Group, Limit, Observer, Stats, Status, Verdict};
#[cfg(feature = "petgraph")]
pub use petgraph::Petgraph;
pub use select::s_code;
pub use solver::Solver;
