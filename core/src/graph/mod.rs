//! Graphs: a borrowed view for the solver, and the type that owns its arrays.

mod buf;
pub(crate) mod bundles;
mod edges;
mod error;
mod index;
mod kinds;
#[cfg(test)]
mod tests;
mod trusted;
pub(crate) mod validate;
mod view;

pub use buf::GraphBuf;
pub use edges::Edge;
pub use error::GraphError;
pub use index::Index;
pub(crate) use index::none;
pub use kinds::GraphArrays;
pub use view::Graph;

use alloc::vec::Vec;

/// An empty vector with room for exactly `capacity` items.
fn with_room<T>(capacity: usize) -> Result<Vec<T>, GraphError> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

pub(crate) fn zeros<T: Copy + Default>(len: usize) -> Result<Vec<T>, GraphError> {
    let mut items = with_room(len)?;
    items.resize(len, T::default());
    Ok(items)
}

fn copied<T: Copy>(items: &[T]) -> Result<Vec<T>, GraphError> {
    let mut copy = with_room(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}
