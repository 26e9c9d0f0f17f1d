//! Graph automorphism groups, isomorphism and canonical forms inside a fixed memory budget.
//!
//! The algorithms follow S. D. Stoichev, "Vsep - New Heuristic and Exact Algorithms for Computing
//! Graph Automorphism Group and Graph Isomorphism". The crate is `no_std` and needs `alloc`.
//!
//! ```
//! use vsep::{Config, GraphBuilder, Solver};
//!
//! let mut pentagon = GraphBuilder::<u16>::new(5);
//! for vertex in 0..5 {
//!     pentagon.add_edge(vertex, (vertex + 1) % 5)?;
//! }
//! let pentagon = pentagon.build()?;
//!
//! let mut config = Config::new();
//! config.memory = Some(2048);
//! let mut solver = Solver::new(config);
//! let group = solver.automorphisms(pentagon.as_graph(), |generator| {
//!     println!("{:?}", generator.cycles().collect::<Vec<_>>());
//! })?;
//! assert_eq!(group.order().and_then(|order| order.to_u128()), Some(10));
//! assert_eq!(group.orbit_count(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **Graphs.** A [`Graph`] borrows its arrays, which can sit in flash. A [`GraphBuilder`] makes an
//! owned [`GraphBuf`], which can also be directed or have edge colors and multiplicities. Vertex
//! numbers are `u32`, or `u16` for half the memory.
//!
//! **Budgets.** [`Config::memory`] is a hard bound on the solver's heap, and a [`Requirement`] gives
//! the least that a graph needs. Less memory can cost time or a proof, and never makes a claim wrong.
//! After [`Solver::reserve`], or [in a block](Solver::in_block) of yours, a solver never allocates. A
//! [`Blueprint`] sizes a whole job, from edges to key. [`Config::max_work`] bounds the time, repeatably.
//!
//! **Solving.** One [`Solver`] serves any number of graphs. It returns a [`Group`], a [`Comparison`]
//! or a [`Canonical`] labelling, and streams each [`Generator`] after checking it against the graph.
//! An [`Observer`] can watch and stop it.
//!
//! **Groups as values.** [`Solver::symmetry`] keeps the generators in an owned [`Symmetry`], which
//! gives edge orbits and a [`StabilizerChain`] for membership, iteration and random elements.
//! [`Solver::structure`] splits it into factors, and names those that permute rows and columns.
//! These values are outside the budget.
//!
//! **Features.** `reductions` and `algebra` add the parts of the solver that a small board has no room
//! for, and that make many graphs far quicker. `scheme-2` adds both, and [`Scheme::Two`]. `std` adds all
//! three, and file formats, graph families, threads and faster kernels. A host crate without `std` should
//! name the first two. `postcard` adds the device protocol, `petgraph` takes that crate's graphs, `digest` hashes keys, and `defmt` logs the plain types.
//! Firmware for simple graphs can turn off the default, `edge-kinds`, which is the code for
//! directions, edge colors and repeated edges.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod algebra;
mod bouquet;
mod budget;
mod build;
mod config;
mod difference;
mod draft;
mod error;
mod extra;
#[cfg(feature = "std")]
pub mod families;
#[cfg(feature = "std")]
pub mod formats;
mod generator;
mod graph;
mod group;
mod halt;
mod hash;
mod heapsort;
mod key;
mod limit;
mod meter;
mod observer;
mod outcome;
mod partition;
mod parts;
#[cfg(feature = "petgraph")]
mod petgraph;
#[cfg(feature = "reductions")]
mod reduce;
mod refine;
#[cfg(feature = "reductions")]
mod road;
mod search;
mod select;
mod solver;
mod stats;
mod structure;
mod symmetry;
mod tuning;
#[cfg(feature = "postcard")]
pub mod wire;
mod workspace;

pub use budget::{Requirement, Task};
pub use build::{Blueprint, GraphBuilder};
pub use config::{Algorithm, Config, OnFull, Sampling, Scheme, Selector};
pub use error::Error;
pub use generator::Generator;
pub use graph::{Edge, Graph, GraphArrays, GraphBuf, GraphError, Index};
pub use group::Order;
pub use key::{CanonicalKey, Color, ColorPart, ColoredGraph, KeyError};
pub use limit::Limit;
pub use observer::Observer;
pub use outcome::{Canonical, Comparison, Group, Status, Verdict};
#[cfg(feature = "petgraph")]
pub use petgraph::Petgraph;
pub use select::s_code;
pub use solver::Solver;
pub use stats::Stats;
pub use structure::{Factor, FactorKind, Structure};
pub use symmetry::{Elements, GroupOnSet, Permutation, StabilizerChain, Symmetry, SymmetryError};
