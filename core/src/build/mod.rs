//! Makes a graph from edges in any order, in linear time.
//!
//! The edges are grouped by each end (`lists`), the two groupings are merged into the graph's arrays
//! (`merge`), and each arc gets the number of its bundle (`bundle_set`). The same steps run on the heap
//! for a [`GraphBuilder`], and in a caller's block for a [`Blueprint`], which also knows what they take.
//! A host builds most small graphs from a matrix instead (`small`).

mod blueprint;
mod builder;
mod bundle_set;
mod lists;
mod merge;
#[cfg(feature = "std")]
mod small;
#[cfg(all(test, feature = "std"))]
mod tests;

pub use blueprint::Blueprint;
pub use builder::GraphBuilder;

use crate::GraphError;
use crate::workspace::Carver;
use alloc::vec::Vec;
use core::ops::DerefMut;

/// Each edge takes two entries of an array that 32-bit offsets address.
const MAX_EDGES: usize = i32::MAX as usize;

/// How listed edges are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Rules {
    directed: bool,
    multi: bool,
}

/// Where the arrays come from.
trait Space {
    type Array<T: 'static>: DerefMut<Target = [T]> + Default;

    fn zeros<T: Copy + Default + 'static>(
        &mut self,
        len: usize,
    ) -> Result<Self::Array<T>, GraphError>;
}

struct Heap;

impl Space for Heap {
    type Array<T: 'static> = Vec<T>;

    fn zeros<T: Copy + Default + 'static>(&mut self, len: usize) -> Result<Vec<T>, GraphError> {
        crate::graph::zeros(len)
    }
}

/// A block gives nothing back, so its size is the sum of all the arrays.
impl<'b> Space for Carver<'b> {
    type Array<T: 'static> = &'b mut [T];

    fn zeros<T: Copy + Default + 'static>(
        &mut self,
        len: usize,
    ) -> Result<&'b mut [T], GraphError> {
        self.filled(len, T::default()).ok_or(GraphError::OutOfMemory)
    }
}
