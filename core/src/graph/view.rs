//! The borrowed graph that every algorithm reads.

use super::bundles::Bundles;
use super::{GraphError, Index, validate};
use crate::difference::Difference;
use core::ops::Range;

/// A borrowed graph in compressed adjacency form. The arrays can sit in flash.
///
/// [`Graph::new`] views arrays that you already have. [`GraphBuilder`](crate::GraphBuilder) and
/// [`Blueprint`](crate::Blueprint) make them from edges, which may also be directed, colored or repeated.
///
/// ```
/// // The path 0 - 1 - 2.
/// static OFFSETS: [u32; 4] = [0, 1, 3, 4];
/// static NEIGHBORS: [u16; 4] = [1, 0, 2, 1];
///
/// let path = vsep::Graph::new(&OFFSETS, &NEIGHBORS)?.with_colors(&[7, 0, 7])?;
/// assert_eq!((path.vertex_count(), path.edge_count()), (3, 2));
/// assert_eq!(path.neighbors(1), [0, 2]);
/// # Ok::<(), vsep::GraphError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Graph<'a, I: Index = u32> {
    pub(crate) offsets: &'a [u32],
    /// Symmetric even if the graph is directed: `u` lists `v` when any edge joins them.
    pub(crate) neighbors: &'a [I],
    /// Empty when every vertex has color 0.
    pub(crate) colors: &'a [u32],
    /// Empty for a simple undirected graph. Otherwise one entry for each of `neighbors`: the rank,
    /// by value, of the bundle of edges between the two ends as seen from the list's owner.
    pub(crate) arc_kinds: &'a [I],
    /// What each kind stands for.
    pub(crate) bundles: Bundles<'a>,
    /// The number of vertices with a loop.
    pub(crate) loops: usize,
}

impl<'a, I: Index> Graph<'a, I> {
    /// Views an undirected graph. The neighbors of `v` are `neighbors[offsets[v]..offsets[v + 1]]`,
    /// strictly ascending. An edge is listed at both ends, and a loop once.
    ///
    /// The arrays are checked in full, without allocating.
    pub fn new(offsets: &'a [u32], neighbors: &'a [I]) -> Result<Self, GraphError> {
        let loops = validate::adjacency(offsets, neighbors)?;
        Ok(Self {
            offsets,
            neighbors,
            colors: &[],
            arc_kinds: &[],
            bundles: Bundles::default(),
            loops,
        })
    }

    /// Gives each vertex a color, which automorphisms and isomorphisms preserve.
    pub fn with_colors(self, colors: &'a [u32]) -> Result<Self, GraphError> {
        if colors.len() != self.vertex_count() {
            return Err(GraphError::WrongLength {
                given: colors.len(),
                vertices: self.vertex_count(),
            });
        }
        let colors = if colors.iter().all(|&color| color == 0) { &[] } else { colors };
        Ok(Self { colors, ..self })
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of edges, loops included. A repeated edge counts as often as it occurs.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.bundles.edge_count().unwrap_or((self.neighbors.len() + self.loops) / 2)
    }

    /// Whether edges have a direction.
    #[inline]
    pub fn is_directed(&self) -> bool {
        self.bundles.is_directed()
    }

    /// The color of a vertex, or 0 if it has none.
    #[inline]
    pub fn color(&self, vertex: usize) -> u32 {
        self.colors.get(vertex).copied().unwrap_or(0)
    }

    /// The vertices joined to `vertex` in either direction, ascending. Empty if there is no such
    /// vertex.
    #[inline]
    pub fn neighbors(&self, vertex: usize) -> &'a [I] {
        if vertex < self.vertex_count() { self.adjacent(vertex) } else { &[] }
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

    /// The lists of all vertices, one after another.
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    #[inline(always)]
    pub(crate) fn all_adjacent(&self) -> &'a [I] {
        self.neighbors
    }

    /// The kind of each arc of `vertex`, in the order of `adjacent`. Only if `has_kinds`.
    #[inline(always)]
    pub(crate) fn kinds(&self, vertex: usize) -> &'a [I] {
        &self.arc_kinds[self.arcs(vertex)]
    }

    /// Whether arcs differ by direction, color or multiplicity.
    #[inline(always)]
    pub(crate) fn has_kinds(&self) -> bool {
        cfg!(feature = "edge-kinds") && !self.arc_kinds.is_empty()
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

    /// The other end and the kind of each arc of `vertex`, ascending. Without kinds, all have kind 0.
    #[inline(always)]
    pub(crate) fn arcs_and_loop(
        &self,
        vertex: usize,
    ) -> impl Iterator<Item = (usize, I)> + Clone + use<'a, I> {
        let kinds = if self.has_kinds() { self.kinds(vertex) } else { &[] };
        let ends = self.adjacent(vertex).iter().enumerate();
        ends.map(move |(arc, end)| (end.at(), kinds.get(arc).copied().unwrap_or_default()))
    }

    /// The same without the loop.
    #[inline(always)]
    pub(crate) fn arcs_out(
        &self,
        vertex: usize,
    ) -> impl Iterator<Item = (usize, I)> + Clone + use<'a, I> {
        self.arcs_and_loop(vertex).filter(move |&(end, _)| end != vertex)
    }

    /// The kind of the loop at `vertex`, if it has one.
    pub(crate) fn loop_kind(&self, vertex: usize) -> Option<usize> {
        let found = self.adjacent(vertex).binary_search(&I::of(vertex)).ok()?;
        Some(if self.has_kinds() { self.kinds(vertex)[found].at() } else { 0 })
    }

    /// Compares what isomorphic graphs share at a glance: their sizes, and what each kind stands for.
    pub(crate) fn compare_outline(&self, other: &Graph<'_, I>) -> Result<(), Difference> {
        Difference::between(self.vertex_count(), other.vertex_count())?;
        Difference::between(self.arc_count(), other.arc_count())?;
        Difference::between(self.bundles, other.bundles)
    }
}
