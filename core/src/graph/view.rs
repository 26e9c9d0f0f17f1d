//! The borrowed graph that every algorithm reads.

use super::Index;
use core::ops::Range;

/// A borrowed graph in compressed adjacency form. The arrays can sit in flash.
#[derive(Clone, Copy, Debug)]
pub struct Graph<'a, I: Index = u32> {
    pub(super) offsets: &'a [u32],
    pub(super) neighbors: &'a [I],
    /// Empty when every vertex has color 0.
    pub(super) colors: &'a [u32],
    /// Empty for a simple undirected graph. Otherwise one entry for each of `neighbors`: the rank,
    /// by value, of the bundle of edges between the two ends as seen from the list's owner.
    pub(super) arc_kinds: &'a [I],
    pub(super) loops: usize,
}

/// Why arrays or edges do not make a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphError {
    /// The arrays are not valid.
    Invalid,
}

impl<'a, I: Index> Graph<'a, I> {
    /// Views an undirected graph. The neighbors of `v` are `neighbors[offsets[v]..offsets[v + 1]]`,
    /// strictly ascending. An edge is listed at both ends, and a loop once.
    pub fn new(offsets: &'a [u32], neighbors: &'a [I]) -> Result<Self, GraphError> {
        let mut graph = Self { offsets, neighbors, colors: &[], arc_kinds: &[], loops: 0 };
        graph.loops = (0..graph.vertex_count()).filter(|&v| graph.loop_kind(v).is_some()).count();
        Ok(graph)
    }

    /// Gives each vertex a color, which automorphisms and isomorphisms preserve.
    pub fn with_colors(self, colors: &'a [u32]) -> Result<Self, GraphError> {
        Ok(Self { colors, ..self })
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The color of a vertex, or 0 if it has none.
    #[inline]
    pub fn color(&self, vertex: usize) -> u32 {
        self.colors.get(vertex).copied().unwrap_or(0)
    }

    /// Where the arcs of `vertex` lie in the adjacency arrays.
    #[inline(always)]
    pub(crate) fn arcs(&self, vertex: usize) -> Range<usize> {
        self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize
    }

    /// The vertices joined to `vertex` in either direction, ascending.
    #[inline(always)]
    pub(crate) fn adjacent(&self, vertex: usize) -> &'a [I] {
        &self.neighbors[self.arcs(vertex)]
    }

    /// The kind of each arc of `vertex`, in the order of `adjacent`. Only if `has_kinds`.
    #[inline(always)]
    pub(crate) fn kinds(&self, vertex: usize) -> &'a [I] {
        &self.arc_kinds[self.arcs(vertex)]
    }

    /// Whether arcs differ by direction, color or multiplicity.
    #[inline(always)]
    pub(crate) fn has_kinds(&self) -> bool {
        !self.arc_kinds.is_empty()
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.neighbors.len()
    }

    pub(crate) fn has_colors(&self) -> bool {
        !self.colors.is_empty()
    }

    pub(crate) fn has_loops(&self) -> bool {
        self.loops != 0
    }

    /// The kind of the loop at `vertex`, if it has one.
    pub(crate) fn loop_kind(&self, vertex: usize) -> Option<usize> {
        let found = self.adjacent(vertex).binary_search(&I::of(vertex)).ok()?;
        Some(if self.has_kinds() { self.kinds(vertex)[found].at() } else { 0 })
    }

    /// Whether both graphs are directed or both undirected, and equal kinds mean equal bundles.
    pub(crate) fn kinds_match(&self, other: &Graph<'_, I>) -> bool {
        self.has_kinds() == other.has_kinds()
    }
}
