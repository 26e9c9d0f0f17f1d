//! Graphs: a borrowed view for the solver, and the owning types that build one.

mod buf;
mod builder;
mod bundles;
mod edges;
mod error;
mod index;
mod lists;
#[cfg(test)]
mod tests;
#[cfg(feature = "reductions")]
mod trusted;
mod validate;
mod view;

pub use buf::GraphBuf;
pub use builder::GraphBuilder;
#[cfg(feature = "postcard")]
pub(crate) use bundles::table::BundleTable;
pub use edges::Edge;
pub use error::GraphError;
pub use index::Index;
pub use view::Graph;

use alloc::vec::Vec;

/// An empty vector with room for exactly `capacity` items.
fn with_room<T>(capacity: usize) -> Result<Vec<T>, GraphError> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

fn zeros<T: Copy + Default>(len: usize) -> Result<Vec<T>, GraphError> {
    let mut items = with_room(len)?;
    items.resize(len, T::default());
    Ok(items)
}

fn copied<T: Copy>(items: &[T]) -> Result<Vec<T>, GraphError> {
    let mut copy = with_room(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

#[inline]
fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), GraphError> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}
