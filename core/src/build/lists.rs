//! Edges grouped by one of their ends. Two groupings sort them in linear time.

use super::Space;
use crate::heapsort::heapsort;
use crate::meter::Meter;
use crate::tuning::EDGES_PER_LOOK;
use crate::workspace::Carver;
use crate::{GraphError, Index};
use core::ops::Range;

/// For each vertex, the other ends of its edges, repeats included.
pub(super) struct Lists<S: Space, I: Index> {
    offsets: S::Array<u32>,
    pub(super) ends: S::Array<I>,
    /// One for each of `ends`, or empty when every edge has color 0.
    pub(super) colors: S::Array<u64>,
}

/// What lists take of a block.
pub(super) const fn bytes<I: Index>(vertices: usize, edges: usize, has_colors: bool) -> usize {
    Carver::bytes::<u32>(vertices.saturating_add(1))
        .saturating_add(Carver::bytes::<I>(edges))
        .saturating_add(Carver::bytes::<u64>(if has_colors { edges } else { 0 }))
}

impl<S: Space, I: Index> Lists<S, I> {
    fn new(
        space: &mut S,
        vertices: usize,
        edges: usize,
        colors: usize,
    ) -> Result<Self, GraphError> {
        let offsets = space.zeros(vertices + 1)?;
        Ok(Self { offsets, ends: space.zeros(edges)?, colors: space.zeros(colors)? })
    }

    /// Groups `[from, to]` pairs by `from`, keeping their order.
    pub(super) fn by_source(
        space: &mut S,
        vertices: usize,
        (edges, colors): (&[[I; 2]], &[u64]),
        meter: &Meter<'_>,
    ) -> Result<Self, GraphError> {
        let mut lists = Self::new(space, vertices, edges.len(), colors.len())?;
        lists.make_room(edges.as_flattened(), 2, meter)?;
        for (edge, &[from, to]) in edges.iter().enumerate() {
            if edge % EDGES_PER_LOOK == 0 {
                meter.spend(2 * EDGES_PER_LOOK.min(edges.len() - edge))?;
            }
            lists.place(from, to, colors.get(edge));
        }
        Ok(lists)
    }

    /// These edges in ascending lists, and the same grouped by their other end. Parallel edges are in
    /// the order of their colors.
    pub(super) fn sorted_both_ways(
        mut self,
        space: &mut S,
        meter: &Meter<'_>,
    ) -> Result<[Self; 2], GraphError> {
        let mut incoming = Self::new(space, self.vertices(), self.ends.len(), self.colors.len())?;
        incoming.transpose(&self, meter)?;
        let has_parallels = !self.colors.is_empty() && incoming.sort_parallel_edges(meter)?;
        if has_parallels || !self.is_sorted() {
            self.offsets.fill(0);
            self.transpose(&incoming, meter)?;
        }
        Ok([self, incoming])
    }

    /// Takes the edges of `other`, grouped by their other end. Each list comes out ascending.
    fn transpose(&mut self, other: &Self, meter: &Meter<'_>) -> Result<(), GraphError> {
        self.make_room(&other.ends, 1, meter)?;
        for owner in 0..other.vertices() {
            meter.spend(2 * other.range(owner).len() + 1)?;
            for edge in other.range(owner) {
                self.place(other.ends[edge], I::of(owner), other.colors.get(edge));
            }
        }
        Ok(())
    }

    /// Says whether there are any.
    fn sort_parallel_edges(&mut self, meter: &Meter<'_>) -> Result<bool, GraphError> {
        let mut has_parallels = false;
        for owner in 0..self.vertices() {
            let mut rest = self.range(owner);
            meter.spend(rest.len() + 1)?;
            if self.ends[rest.clone()].is_sorted_by(|one, next| one != next) {
                continue;
            }
            has_parallels = true;
            while !rest.is_empty() {
                let end = self.peek(&rest);
                let parallel = self.take(&mut rest, end);
                heapsort(&mut self.colors[parallel]);
            }
        }
        Ok(has_parallels)
    }

    /// Takes every `step`-th of `owners` for the owner of an edge. Leaves the start of the list of `v`
    /// in `offsets[v + 1]`, which `place` moves to its end.
    fn make_room(
        &mut self,
        owners: &[I],
        step: usize,
        meter: &Meter<'_>,
    ) -> Result<(), GraphError> {
        for some in owners.chunks(step * EDGES_PER_LOOK) {
            meter.spend(some.len())?;
            some.iter().step_by(step).for_each(|owner| self.offsets[owner.at() + 1] += 1);
        }
        let mut start = 0;
        for offset in self.offsets.iter_mut() {
            start += core::mem::replace(offset, start);
        }
        Ok(())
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

    fn is_sorted(&self) -> bool {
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
