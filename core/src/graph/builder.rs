//! Makes a graph from edges given in any order.

use super::bundles::{BundleSet, Strand};
use super::lists::Lists;
use super::{GraphBuf, GraphError, Index, push, validate, with_room, zeros};
use crate::heapsort::heapsort;
use alloc::vec::Vec;
use core::ops::Range;

/// Each edge takes two entries of an array that 32-bit offsets address.
const MAX_EDGES: usize = i32::MAX as usize;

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
    pub(crate) fn build_counting_repeats(self) -> Result<(GraphBuf<I>, usize), GraphError> {
        let Self { vertices, directed, multi, edges, edge_colors, colors } = self;
        validate::vertex_count::<I>(vertices)?;
        let mut outgoing = Lists::by_source(vertices, &edges, &edge_colors)?;
        drop((edges, edge_colors));
        let incoming = outgoing.transposed()?;
        if !outgoing.is_sorted() {
            drop(outgoing);
            outgoing = incoming.transposed()?;
        }

        let sorted = SortedEdges { outgoing, incoming, directed, multi };
        let is_simple = !directed && !multi && sorted.outgoing.colors.is_empty();
        let (mut graph, repeats) = if is_simple { sorted.simple()? } else { sorted.bundled()? };
        if colors.iter().any(|&color| color != 0) {
            graph.colors = colors;
        }
        Ok((graph, repeats))
    }
}

/// Every edge twice: in the ascending list of its first end, and in that of its second.
struct SortedEdges<I> {
    outgoing: Lists<I>,
    incoming: Lists<I>,
    directed: bool,
    multi: bool,
}

impl<I: Index> SortedEdges<I> {
    fn simple(&self) -> Result<(GraphBuf<I>, usize), GraphError> {
        let mut repeats = 0;
        let graph = self.merge(|_, leaving, _| {
            repeats += leaving.len().saturating_sub(1);
            Ok(())
        })?;
        Ok((graph, repeats))
    }

    fn bundled(&self) -> Result<(GraphBuf<I>, usize), GraphError> {
        let mut set = BundleSet::new(self.directed);
        let mut arc_kinds = Vec::new();
        let (mut there, mut back) = (Vec::new(), Vec::new());
        let mut repeats = 0;
        let mut graph = self.merge(|is_loop, leaving, arriving| {
            there.clear();
            back.clear();
            repeats += self.gather(&mut there, &self.outgoing, leaving)?;
            if self.directed {
                self.gather(&mut back, &self.incoming, arriving)?;
            } else if !is_loop {
                self.gather(&mut there, &self.incoming, arriving)?;
            }
            let back = if self.directed { &back } else { &there };
            push(&mut arc_kinds, set.number((&there, back))?)
        })?;

        let bundles = set.rank(&mut arc_kinds)?;
        if !bundles.is_simple() {
            if !cfg!(feature = "edge-kinds") {
                return Err(GraphError::EdgeKindsDisabled);
            }
            graph.set_kinds(arc_kinds, bundles);
        }
        Ok((graph, repeats))
    }

    /// Merges each vertex's two lists into its neighbors. For each arc, `visit` learns whether it
    /// is a loop, and which edges leave and arrive along it.
    fn merge(
        &self,
        mut visit: impl FnMut(bool, Range<usize>, Range<usize>) -> Result<(), GraphError>,
    ) -> Result<GraphBuf<I>, GraphError> {
        let Self { outgoing, incoming, .. } = self;
        let mut offsets = with_room(outgoing.vertices() + 1)?;
        let mut neighbors = with_room(2 * outgoing.ends.len())?;
        let mut loops = 0;
        offsets.push(0);
        for owner in 0..outgoing.vertices() {
            let (mut leaving, mut arriving) = (outgoing.range(owner), incoming.range(owner));
            while !leaving.is_empty() || !arriving.is_empty() {
                let end = outgoing.peek(&leaving).min(incoming.peek(&arriving));
                let is_loop = end == owner;
                visit(
                    is_loop,
                    outgoing.take(&mut leaving, end),
                    incoming.take(&mut arriving, end),
                )?;
                neighbors.push(I::of(end));
                loops += usize::from(is_loop);
            }
            offsets.push(neighbors.len() as u32);
        }
        Ok(GraphBuf::from_trusted(offsets, neighbors, loops))
    }

    /// Adds edges to `strands`, which end up sorted with one for each color. Returns how many edges
    /// were merged away.
    fn gather(
        &self,
        strands: &mut Vec<Strand>,
        lists: &Lists<I>,
        edges: Range<usize>,
    ) -> Result<usize, GraphError> {
        strands.try_reserve(edges.len())?;
        strands.extend(edges.map(|edge| (lists.colors.get(edge).copied().unwrap_or(0), 1)));
        heapsort(&mut strands[..]);
        let listed = strands.len();
        strands.dedup_by(|next, kept| {
            let same_color = next.0 == kept.0;
            if same_color && self.multi {
                kept.1 += next.1;
            }
            same_color
        });
        Ok(if self.multi { 0 } else { listed - strands.len() })
    }
}
