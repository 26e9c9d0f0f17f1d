//! Collects a graph's edges on the heap.

use super::lists::Lists;
use super::merge::{Merged, merge};
use super::{Heap, MAX_EDGES, Rules};
use crate::graph::{validate, zeros};
use crate::meter::Meter;
use crate::{GraphBuf, GraphError, Index};
use alloc::vec::Vec;

/// Collects edges and colors in any order, and builds a [`GraphBuf`] in linear time.
///
/// ```
/// let mut builder = vsep::GraphBuilder::<u32>::new(3).directed(true);
/// builder.add_edge(0, 1)?;
/// builder.add_colored_edge(2, 1, 5)?;
/// builder.set_color(1, 9)?;
/// let built = builder.build()?;
///
/// let edges: Vec<_> = built.as_graph().edges().map(|e| (e.from, e.to, e.color)).collect();
/// assert_eq!(edges, [(0, 1, 0), (2, 1, 5)]);
/// # Ok::<(), vsep::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct GraphBuilder<I: Index = u32> {
    vertices: usize,
    directed: bool,
    multi: bool,
    edges: Vec<[I; 2]>,
    /// Empty until an edge has a color other than 0, then one for each edge.
    edge_colors: Vec<u64>,
    /// Empty until a vertex is given a color, then one for each vertex.
    colors: Vec<u32>,
}

impl<I: Index> GraphBuilder<I> {
    /// Starts an undirected graph on the vertices `0..vertex_count`. Allocates nothing.
    pub fn new(vertex_count: usize) -> Self {
        Self {
            vertices: vertex_count,
            directed: false,
            multi: false,
            edges: Vec::new(),
            edge_colors: Vec::new(),
            colors: Vec::new(),
        }
    }

    /// Whether each edge points from its first end to its second.
    #[must_use]
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// Whether a repeated edge counts each time. Otherwise edges with the same ends and color are
    /// merged. Parallel edges of different colors are always kept.
    #[must_use]
    pub fn multi(self, multi: bool) -> Self {
        Self { multi, ..self }
    }

    /// Adds an edge of color 0. Equal ends make a loop.
    #[inline]
    pub fn add_edge(&mut self, from: usize, to: usize) -> Result<(), GraphError> {
        self.add_colored_edge(from, to, 0)
    }

    /// Adds an edge with a color, which automorphisms and isomorphisms preserve.
    #[inline]
    pub fn add_colored_edge(
        &mut self,
        from: usize,
        to: usize,
        color: u64,
    ) -> Result<(), GraphError> {
        self.check(from)?;
        self.check(to)?;
        let count = self.edges.len();
        if count == MAX_EDGES {
            return Err(GraphError::TooManyEdges { limit: MAX_EDGES });
        }
        self.edges.try_reserve(1)?;
        if color != 0 || !self.edge_colors.is_empty() {
            self.edge_colors.try_reserve(count + 1 - self.edge_colors.len())?;
            self.edge_colors.resize(count, 0);
            self.edge_colors.push(color);
        }
        self.edges.push([I::of(from), I::of(to)]);
        Ok(())
    }

    /// Sets the color of a vertex. Every vertex starts with color 0.
    pub fn set_color(&mut self, vertex: usize, color: u32) -> Result<(), GraphError> {
        self.check(vertex)?;
        if self.colors.is_empty() {
            self.colors = zeros(self.vertices)?;
        }
        self.colors[vertex] = color;
        Ok(())
    }

    #[inline]
    fn check(&self, vertex: usize) -> Result<(), GraphError> {
        validate::vertex_count::<I>(self.vertices)?;
        validate::in_range(vertex, self.vertices)
    }

    /// Builds the graph.
    pub fn build(self) -> Result<GraphBuf<I>, GraphError> {
        Ok(self.build_counting_repeats()?.0)
    }

    /// Also counts the merged edges that had been added before with their ends in the same order.
    pub(crate) fn build_counting_repeats(mut self) -> Result<(GraphBuf<I>, usize), GraphError> {
        let colors = core::mem::take(&mut self.colors);
        let merged = self.merged()?;
        let colors = if colors.iter().any(|&color| color != 0) { colors } else { Vec::new() };
        let repeats = merged.repeats;
        Ok((GraphBuf { colors, ..merged.into_buf() }, repeats))
    }

    fn merged(self) -> Result<Merged<Heap, I>, GraphError> {
        let Self { vertices, directed, multi, edges, edge_colors, .. } = self;
        validate::vertex_count::<I>(vertices)?;
        let (rules, meter) = (Rules { directed, multi }, &Meter::unlimited(&()));
        #[cfg(feature = "std")]
        if let Some(graph) =
            super::small::build(&mut Heap, vertices, (&edges, &edge_colors), rules)?
        {
            return Ok(graph);
        }
        let lists = Lists::by_source(&mut Heap, vertices, (&edges, &edge_colors), meter)?;
        drop((edges, edge_colors));
        merge(&mut Heap, lists, rules, meter)
    }
}

impl<I: Index> Merged<Heap, I> {
    pub(super) fn into_buf(self) -> GraphBuf<I> {
        let Self { offsets, mut neighbors, mut arc_kinds, table: bundles, loops, .. } = self;
        let arcs = offsets[offsets.len() - 1] as usize;
        neighbors.truncate(arcs);
        arc_kinds.truncate(arcs);
        GraphBuf { offsets, neighbors, colors: Vec::new(), arc_kinds, bundles, loops }
    }
}
