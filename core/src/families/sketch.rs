//! A graph under construction, whose size is checked before anything is allocated.

use super::FamilyError;
use crate::{GraphBuf, GraphBuilder, GraphError};
use alloc::vec::Vec;

pub(super) const MAX_VERTICES: u128 = 50_000_000;
pub(super) const MAX_EDGES: u128 = 100_000_000;

pub(super) type Built = Result<Sketch, FamilyError>;

/// Collects edges. It keeps its first error for the end, so constructions read as plain loops.
pub(super) struct Sketch {
    builder: GraphBuilder,
    status: Result<(), GraphError>,
}

impl Sketch {
    /// The sizes are wide so that no formula in 32-bit arguments overflows. Once this succeeds,
    /// the same formulas fit a `usize`.
    pub(super) fn new(vertices: u128, edges: u128) -> Built {
        if vertices > MAX_VERTICES || edges > MAX_EDGES {
            return Err(FamilyError::TooLarge);
        }
        Ok(Self { builder: GraphBuilder::new(vertices as usize), status: Ok(()) })
    }

    /// The graph on a few `vertices` whose edges are the pairs that satisfy `adjacent`.
    pub(super) fn from_relation<T>(vertices: &[T], adjacent: impl Fn(&T, &T) -> bool) -> Built {
        let mut sketch = Self::new(vertices.len() as u128, pair_count(vertices.len()))?;
        pairs(vertices.len())
            .filter(|&(a, b)| adjacent(&vertices[a], &vertices[b]))
            .for_each(|(a, b)| sketch.join(a, b));
        Ok(sketch)
    }

    pub(super) fn join(&mut self, a: usize, b: usize) {
        if self.status.is_ok() {
            self.status = self.builder.add_edge(a, b);
        }
    }

    /// Makes a clique of `member(0)` to `member(size - 1)`.
    pub(super) fn join_all(&mut self, size: usize, member: impl Fn(usize) -> usize) {
        pairs(size).for_each(|(a, b)| self.join(member(a), member(b)));
    }

    pub(super) fn finish(self) -> Result<GraphBuf, FamilyError> {
        self.status?;
        Ok(self.builder.build()?)
    }
}

/// Each `(a, b)` with `a < b < count`.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|b| (0..b).map(move |a| (a, b)))
}

pub(super) fn pair_count(count: usize) -> u128 {
    count as u128 * count.saturating_sub(1) as u128 / 2
}

/// The vector of `entry(0)` to `entry(len - 1)`, unless the allocator refuses it.
pub(super) fn table<T>(len: usize, entry: impl FnMut(usize) -> T) -> Result<Vec<T>, GraphError> {
    let mut table = Vec::new();
    table.try_reserve_exact(len)?;
    table.extend((0..len).map(entry));
    Ok(table)
}
