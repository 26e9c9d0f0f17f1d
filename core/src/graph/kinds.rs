//! Views of graphs with directions, edge colors or repeated edges, whose arrays may sit in flash.

use super::bundles::Bundles;
use super::{Graph, GraphError, Index};

/// The arrays of a graph. A build script can print them as statics, for firmware to borrow with
/// [`Graph::new`], [`Graph::with_colors`] and [`Graph::with_kinds`]. Every later release takes them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GraphArrays<'a, I: Index = u32> {
    /// Where the neighbors of each vertex start, and those of the last end.
    pub offsets: &'a [u32],
    /// The vertices that each is joined to, in either direction.
    pub neighbors: &'a [I],
    /// The color of each vertex. Empty if all have color 0.
    pub colors: &'a [u32],
    /// The *kind* of each entry of `neighbors`: a number for all the edges between the two vertices.
    /// Empty for a simple undirected graph.
    pub kinds: &'a [I],
    /// The directions, colors and multiplicities that each kind stands for. Empty for a simple
    /// undirected graph.
    pub table: &'a [u32],
}

impl<'a, I: Index> Graph<'a, I> {
    /// The arrays that the graph borrows.
    pub fn arrays(&self) -> GraphArrays<'a, I> {
        let Self { offsets, neighbors, colors, arc_kinds: kinds, bundles, .. } = *self;
        GraphArrays { offsets, neighbors, colors, kinds, table: bundles.0 }
    }

    /// Gives the edges the directions, colors and multiplicities that [`Graph::arrays`] described.
    /// The arrays are checked in full, without allocating.
    ///
    /// ```
    /// let mut builder = vsep::GraphBuilder::<u16>::new(2).directed(true);
    /// builder.add_colored_edge(0, 1, 7)?;
    /// let built = builder.build()?;
    ///
    /// // A build script would write these out with `{:?}`.
    /// let vsep::GraphArrays { offsets, neighbors, kinds, table, .. } = built.as_graph().arrays();
    /// let borrowed = vsep::Graph::new(offsets, neighbors)?.with_kinds(kinds, table)?;
    /// assert_eq!(borrowed, built.as_graph());
    /// # Ok::<(), vsep::GraphError>(())
    /// ```
    pub fn with_kinds(self, kinds: &'a [I], table: &'a [u32]) -> Result<Self, GraphError> {
        let bundles = Bundles(table);
        if !kinds.is_empty() || !table.is_empty() {
            if !cfg!(feature = "edge-kinds") {
                return Err(GraphError::EdgeKindsDisabled);
            }
            let edges = self.count_edges_of(kinds, table).ok_or(GraphError::InvalidKinds)?;
            if bundles.edge_count() != Some(edges) {
                return Err(GraphError::InvalidKinds);
            }
        }
        Ok(Self { arc_kinds: kinds, bundles, ..self })
    }

    /// The number of edges with these kinds, unless they break a rule that a built graph keeps.
    pub(crate) fn count_edges_of(&self, kinds: &[I], table: &[u32]) -> Option<usize> {
        let bundles = Bundles::checked(table).filter(|bundles| !bundles.is_simple())?;
        let count = bundles.len();
        if kinds.len() != self.arc_count() || count >= I::MAX_VERTICES || !are_ranks(kinds, count) {
            return None;
        }
        let mut edges = 0i32;
        for from in 0..self.vertex_count() {
            for arc in self.arcs(from) {
                let to = self.neighbors[arc].at();
                let back =
                    self.arcs(to).start + self.adjacent(to).binary_search(&I::of(from)).ok()?;
                let [outgoing, incoming] = bundles.get(kinds[arc].at());
                if incoming != bundles.get(kinds[back].at())[0]
                    || !bundles.is_directed() && incoming != outgoing
                {
                    return None;
                }
                if bundles.is_directed() || from <= to {
                    for &[.., multiplicity] in outgoing {
                        edges = edges.checked_add_unsigned(multiplicity)?;
                    }
                }
            }
        }
        Some(edges as usize)
    }
}

/// A kind is a rank among the bundles that occur, so each number below `count` must, and no other.
fn are_ranks<I: Index>(kinds: &[I], count: usize) -> bool {
    let all_occur_from = |first: usize| {
        let bit = |kind: &I| 1u32.checked_shl(kind.at().wrapping_sub(first) as u32).unwrap_or(0);
        let met = kinds.iter().fold(0, |met, kind| met | bit(kind));
        met.count_ones() as usize == (count - first).min(32)
    };
    kinds.iter().all(|kind| kind.at() < count) && (0..count).step_by(32).all(all_occur_from)
}
