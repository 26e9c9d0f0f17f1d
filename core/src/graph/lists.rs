//! Edges grouped by one of their ends. Two groupings sort them in linear time.

use super::{GraphError, Index, zeros};
use alloc::vec::Vec;
use core::ops::Range;

/// For each vertex, the other ends of its edges, repeats included.
pub(super) struct Lists<I> {
    offsets: Vec<u32>,
    pub(super) ends: Vec<I>,
    /// One for each of `ends`, or empty when every edge has color 0.
    pub(super) colors: Vec<u64>,
}

impl<I: Index> Lists<I> {
    /// Groups `[from, to]` pairs by `from`, keeping their order.
    pub(super) fn by_source(
        vertices: usize,
        edges: &[[I; 2]],
        colors: &[u64],
    ) -> Result<Self, GraphError> {
        let mut lists = Self::sized_for(vertices, edges.iter().map(|edge| edge[0]), colors)?;
        for (edge, &[from, to]) in edges.iter().enumerate() {
            lists.place(from, to, colors.get(edge));
        }
        Ok(lists)
    }

    /// The same edges grouped by their other end. Each list comes out ascending.
    pub(super) fn transposed(&self) -> Result<Self, GraphError> {
        let mut lists = Self::sized_for(self.vertices(), self.ends.iter().copied(), &self.colors)?;
        for owner in 0..self.vertices() {
            for edge in self.range(owner) {
                lists.place(self.ends[edge], I::of(owner), self.colors.get(edge));
            }
        }
        Ok(lists)
    }

    /// Leaves the start of the list of `v` in `offsets[v + 1]`, which `place` moves to its end.
    fn sized_for(
        vertices: usize,
        owners: impl ExactSizeIterator<Item = I>,
        colors: &[u64],
    ) -> Result<Self, GraphError> {
        let mut offsets = zeros::<u32>(vertices + 1)?;
        let ends = zeros(owners.len())?;
        owners.for_each(|owner| offsets[owner.at() + 1] += 1);
        let mut start = 0;
        for offset in &mut offsets {
            start += core::mem::replace(offset, start);
        }
        Ok(Self { offsets, ends, colors: zeros(colors.len())? })
    }

    #[inline]
    fn place(&mut self, owner: I, end: I, color: Option<&u64>) {
        let next = &mut self.offsets[owner.at() + 1];
        self.ends[*next as usize] = end;
        if let Some(&color) = color {
            self.colors[*next as usize] = color;
        }
        *next += 1;
    }

    pub(super) fn vertices(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(super) fn is_sorted(&self) -> bool {
        (0..self.vertices()).all(|owner| self.ends[self.range(owner)].is_sorted())
    }

    #[inline]
    pub(super) fn range(&self, owner: usize) -> Range<usize> {
        self.offsets[owner] as usize..self.offsets[owner + 1] as usize
    }

    /// The other end of the first edge in `rest`, or more than any vertex if there is none.
    #[inline]
    pub(super) fn peek(&self, rest: &Range<usize>) -> usize {
        if rest.is_empty() { usize::MAX } else { self.ends[rest.start].at() }
    }

    /// Splits the edges that lead to `end` off the front of `rest`.
    #[inline]
    pub(super) fn take(&self, rest: &mut Range<usize>, end: usize) -> Range<usize> {
        let start = rest.start;
        while self.peek(rest) == end {
            rest.start += 1;
        }
        start..rest.start
    }
}
