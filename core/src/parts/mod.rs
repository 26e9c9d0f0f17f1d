//! Independent parts.
//!
//! Take a graph with an equitable partition. Two cells, or a cell and itself, are *joined* unless all
//! their pairs of distinct vertices are alike: all without an arc, or all with an arc of one kind. Only
//! arcs between joined cells restrict an automorphism that keeps the cells. A *part* is a component of
//! those arcs, or of their complement where most pairs have one. Parts are independent: an
//! automorphism of one part, with all other vertices fixed, is an automorphism of the graph.
//!
//! | File | Finds | For |
//! |---|---|---|
//! | `joins` | The cells that one cell is joined to | The algebra, and `cluster` |
//! | `components` | Each part, once the reduction of cells has left only those arcs | The road |
//! | `cluster` | All the parts that share cells with a target, without changing the graph | Canonical forms |

#[cfg(feature = "reductions")]
mod cluster;
#[cfg(feature = "reductions")]
mod components;
mod joins;

pub(crate) use joins::find_joins;
#[cfg(feature = "reductions")]
pub(crate) use {cluster::Cluster, components::Components, components::Part};
