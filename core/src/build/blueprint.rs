//! The sizes of a graph, known in advance, and the building of it in a caller's block.

use super::lists::{self, Lists};
use super::merge::{Merged, merge};
use super::{Heap, MAX_EDGES, Rules, Space, bundle_set};
use crate::graph::bundles::Bundles;
use crate::graph::validate;
use crate::meter::Meter;
use crate::observer::SharedObserver;
use crate::workspace::Carver;
use crate::{Graph, GraphBuf, GraphError, Index, Observer, Requirement, Task};
use core::marker::PhantomData;
use core::mem::MaybeUninit;

/// A graph's size and kind. It gives the bytes of a whole job in a `const`, and builds the graph in a
/// block of yours.
///
/// ```
/// use core::mem::MaybeUninit;
/// use vsep::{Blueprint, Config, Solver, Task};
///
/// const RING: Blueprint<u16> = Blueprint::new(4, 4).edge_colors(2);
/// // Firmware would take a static instead.
/// let block = Box::leak(Box::new([MaybeUninit::uninit(); RING.job_bytes(Task::Canonical)]));
/// let (for_graph, for_solver) = block.split_at_mut(RING.graph_bytes());
///
/// let graph = RING.build_in(for_graph, &[[0, 1], [1, 2], [2, 3], [3, 0]], &[5, 9, 5, 9], &mut ())?;
/// let mut length = 0;
/// let mut solver = Solver::in_block(Config::new(), for_solver);
/// solver.write_key(graph, &mut |bytes| length += bytes.len(), &mut ())?;
/// assert_eq!(length, 4 + 2 * 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blueprint<I: Index = u32> {
    vertices: usize,
    edges: usize,
    edge_colors: usize,
    rules: Rules,
    index: PhantomData<I>,
}

impl<I: Index> Blueprint<I> {
    /// An undirected graph on the vertices `0..vertices`, with at most `edges` listed edges and no edge
    /// colors. Its sizes also hold for fewer vertices.
    pub const fn new(vertices: usize, edges: usize) -> Self {
        let rules = Rules { directed: false, multi: false };
        Self { vertices, edges, edge_colors: 0, rules, index: PhantomData }
    }

    /// Whether each edge points from its first end to its second.
    #[must_use]
    pub const fn directed(mut self, directed: bool) -> Self {
        self.rules.directed = directed;
        self
    }

    /// Whether a repeated edge counts each time, as for [`GraphBuilder::multi`](crate::GraphBuilder::multi).
    #[must_use]
    pub const fn multi(mut self, multi: bool) -> Self {
        self.rules.multi = multi;
        self
    }

    /// The edges have at most this many different colors, 0 among them.
    #[must_use]
    pub const fn edge_colors(mut self, count: usize) -> Self {
        self.edge_colors = count;
        self
    }

    /// A size of block in which [`build_in`](Self::build_in) succeeds for any such graph, at any
    /// address. Vertex colors take none of it, since [`Graph::with_colors`] borrows them.
    pub const fn graph_bytes(&self) -> usize {
        let Self { vertices, edges, edge_colors, rules, .. } = *self;
        let arcs = edges.saturating_mul(2);
        let simple = lists::bytes::<I>(vertices, edges, edge_colors != 0)
            .saturating_mul(2)
            .saturating_add(Carver::bytes::<u32>(vertices.saturating_add(1)))
            .saturating_add(Carver::bytes::<I>(arcs));
        if edge_colors == 0 && !rules.directed && !rules.multi {
            return simple;
        }
        let (bundles, strands) = self.most_bundles_and_strands();
        simple
            .saturating_add(Carver::bytes::<I>(arcs))
            .saturating_add(bundle_set::bytes(bundles, arcs))
            .saturating_add(Carver::bytes::<u32>(Bundles::words(bundles, strands)))
    }

    /// The bytes of a whole job from edges to result: the graph, then the least block of a
    /// [`Solver::in_block`](crate::Solver::in_block). An isomorphism test has two graphs. A key
    /// needs nothing more, since [`Solver::write_key`](crate::Solver::write_key) passes it on in pieces.
    pub const fn job_bytes(&self, task: Task) -> usize {
        let graphs = if matches!(task, Task::Isomorphism) { 2 } else { 1 };
        let solver = Requirement::new::<I>(task, self.vertices).minimum();
        self.graph_bytes().saturating_mul(graphs).saturating_add(solver)
    }

    /// Each edge is a strand in two lists. Without multiplicities, a list is a set of the colors, and
    /// each color is in half of those sets.
    const fn most_bundles_and_strands(&self) -> (usize, usize) {
        const fn least(a: usize, b: usize) -> usize {
            if a < b { a } else { b }
        }
        let (lists, colors) =
            (1 + self.rules.directed as usize, self.edge_colors + (self.edge_colors == 0) as usize);
        let by_edges = (self.edges.saturating_mul(lists), self.edges.saturating_mul(2));
        if self.rules.multi || colors > 12 {
            return by_edges;
        }
        let sets = 1 << (lists * colors);
        (least(by_edges.0, sets - 1), least(by_edges.1, colors * sets))
    }

    /// Builds the graph with these edges, each `[from, to]`, in `block`. It never allocates.
    /// `edge_colors` is empty, or has a color for each edge.
    pub fn build_in<'b>(
        &self,
        block: &'b mut [MaybeUninit<u8>],
        edges: &[[I; 2]],
        edge_colors: &[u64],
        observer: &mut dyn Observer<I>,
    ) -> Result<Graph<'b, I>, GraphError> {
        let given = block.len();
        let Merged { offsets, neighbors, arc_kinds, table, loops, .. } =
            match self.merge_in(&mut Carver(block), edges, edge_colors, observer) {
                Err(GraphError::OutOfMemory) => {
                    let (edges, edge_colors) = (edges.len(), edge_colors.len());
                    let enough = Self { edges, edge_colors, ..*self }.graph_bytes();
                    return Err(GraphError::BlockTooSmall { given, enough });
                }
                merged => merged?,
            };
        let arcs = offsets[self.vertices] as usize;
        let (neighbors, arc_kinds) =
            (&neighbors[..arcs], arc_kinds.get(..arcs).unwrap_or_default());
        Ok(Graph { offsets, neighbors, colors: &[], arc_kinds, bundles: Bundles(table), loops })
    }

    /// Builds the same graph on the heap.
    pub fn build(
        &self,
        edges: &[[I; 2]],
        edge_colors: &[u64],
        observer: &mut dyn Observer<I>,
    ) -> Result<GraphBuf<I>, GraphError> {
        self.merge_in(&mut Heap, edges, edge_colors, observer).map(Merged::into_buf)
    }

    fn merge_in<S: Space>(
        &self,
        space: &mut S,
        edges: &[[I; 2]],
        edge_colors: &[u64],
        observer: &mut dyn Observer<I>,
    ) -> Result<Merged<S, I>, GraphError> {
        validate::vertex_count::<I>(self.vertices)?;
        if edges.len() > MAX_EDGES {
            return Err(GraphError::TooManyEdges { limit: MAX_EDGES });
        } else if !edge_colors.is_empty() && edge_colors.len() != edges.len() {
            return Err(GraphError::WrongEdgeColors {
                given: edge_colors.len(),
                edges: edges.len(),
            });
        }
        edges
            .as_flattened()
            .iter()
            .try_for_each(|end| validate::in_range(end.at(), self.vertices))?;
        #[cfg(feature = "std")]
        if let Some(graph) =
            super::small::build(space, self.vertices, (edges, edge_colors), self.rules)?
        {
            return Ok(graph);
        }
        let observer = SharedObserver::new(observer, None);
        let meter = &Meter::unlimited(&observer);
        let lists = Lists::by_source(space, self.vertices, (edges, edge_colors), meter)?;
        merge(space, lists, self.rules, meter)
    }
}
