//! Graphs: a borrowed view for the solver, and the owning types that build one.

mod index;
mod view;

pub use index::Index;
pub use view::{Graph, GraphError};
