//! A graph that can grow and change its colors between searches.

use super::{VSEP_DIRECTED, VSEP_MULTI};
use crate::Vertex;
use crate::home::{Block, GRAIN, Home, Vec, empty};
use crate::status::{
    Failure, Outcome, VSEP_GRAPH_TOO_LARGE, VSEP_INTERNAL_ERROR, VSEP_INVALID_ARGUMENT,
    VSEP_NO_SUCH_VERTEX, ensure,
};
use vsep::{Blueprint, Graph, Index, Observer};

/// About what the core counts for building a graph: for each vertex, edge, and edge with a kind.
const WORK_OF_BUILDING: [u64; 3] = [3, 14, 20];

/// On the system's heap, a graph that takes at most this much to build is built in one block, which it
/// keeps. A larger one gives back what only the building needed, unless it has been cleared for reuse.
#[cfg(not(target_os = "none"))]
const MOST_BYTES_OF_A_SMALL_BLOCK: usize = 64 << 10;

/// A change that fails leaves the graph as it was.
pub(crate) struct GraphState {
    vertices: usize,
    flags: u32,
    /// Empty while the graph is a view.
    edges: Vec<[Vertex; 2]>,
    /// Empty until an edge has a color other than 0, then one for each edge.
    edge_colors: Vec<u64>,
    /// The same for the vertices. They are kept apart, so that a change of color needs no new arrays.
    colors: Vec<u32>,
    /// `None` after a new vertex or edge.
    arrays: Option<Arrays>,
    /// The block of the last arrays, on the system's heap.
    #[cfg(not(target_os = "none"))]
    spare: core::cell::Cell<Option<Block>>,
    #[cfg(not(target_os = "none"))]
    is_reused: bool,
}

/// What a search reads.
pub(crate) enum Arrays {
    Viewed(Graph<'static, Vertex>),
    InBlock(Graph<'static, Vertex>, #[allow(dead_code, reason = "the graph lies in it")] Block),
    #[cfg(not(target_os = "none"))]
    OnHeap(vsep::GraphBuf<Vertex>),
}

fn blueprint([vertices, edges, edge_colors]: [usize; 3], flags: u32) -> Outcome<Blueprint<Vertex>> {
    ensure(flags & !(VSEP_DIRECTED | VSEP_MULTI) == 0, VSEP_INVALID_ARGUMENT)?;
    ensure(vertices <= Vertex::MAX_VERTICES, VSEP_GRAPH_TOO_LARGE)?;
    let (directed, multi) = (flags & VSEP_DIRECTED != 0, flags & VSEP_MULTI != 0);
    Ok(Blueprint::new(vertices, edges).directed(directed).multi(multi).edge_colors(edge_colors))
}

impl GraphState {
    pub(crate) fn new(home: Home, vertices: u32, flags: u32) -> Outcome<Self> {
        let vertices = vertices as usize;
        blueprint([vertices, 0, 0], flags)?;
        let (edges, edge_colors, colors) =
            (Vec::new_in(home), Vec::new_in(home), Vec::new_in(home));
        Ok(Self {
            vertices,
            flags,
            edges,
            edge_colors,
            colors,
            arrays: None,
            #[cfg(not(target_os = "none"))]
            spare: None.into(),
            #[cfg(not(target_os = "none"))]
            is_reused: false,
        })
    }

    pub(crate) fn clear(&mut self, vertices: u32, flags: u32) -> Outcome {
        blueprint([vertices as usize, 0, 0], flags)?;
        (self.vertices, self.flags) = (vertices as usize, flags);
        self.forget_arrays();
        empty(&mut self.edges);
        empty(&mut self.edge_colors);
        empty(&mut self.colors);
        #[cfg(not(target_os = "none"))]
        {
            self.is_reused = true;
        }
        Ok(())
    }

    pub(crate) fn viewing(home: Home, graph: Graph<'static, Vertex>) -> Outcome<Self> {
        Ok(Self {
            arrays: Some(Arrays::Viewed(graph)),
            ..Self::new(home, graph.vertex_count() as u32, 0)?
        })
    }

    /// The most of a buffer that the lists and the arrays take, for so many vertices, edges and edge colors.
    pub(crate) fn most_bytes(
        counts @ [vertices, edges, edge_colors]: [usize; 3],
        flags: u32,
    ) -> Outcome<usize> {
        let arrays = blueprint(counts, flags)?.graph_bytes();
        let edge_bytes =
            size_of::<[Vertex; 2]>() + if edge_colors == 0 { 0 } else { size_of::<u64>() };
        let lists = edges
            .saturating_add(2)
            .saturating_mul(edge_bytes)
            .saturating_add(vertices.saturating_add(2).saturating_mul(4));
        // A list that doubles leaves holes, which with its last size make under four times its length.
        let rounding = 3 * GRAIN * (lists.ilog2() as usize + 1);
        Ok(lists
            .saturating_mul(4)
            .saturating_add(rounding)
            .saturating_add(arrays)
            .saturating_add(arrays / 7 + GRAIN))
    }

    pub(crate) fn vertices(&self) -> usize {
        self.vertices
    }

    /// The edges as they were listed, with any repeats.
    pub(crate) fn listed_edges(&self) -> usize {
        match self.arrays {
            Some(Arrays::Viewed(graph)) => graph.edge_count(),
            _ => self.edges.len(),
        }
    }

    fn checked(&self, vertex: u32) -> Outcome<Vertex> {
        ensure((vertex as usize) < self.vertices, VSEP_NO_SUCH_VERTEX)?;
        Ok(vertex as Vertex)
    }

    /// Gives up the arrays. A view's edges are listed first.
    #[inline]
    fn drop_arrays(&mut self) -> Outcome {
        if let Some(Arrays::Viewed(graph)) = self.arrays {
            self.edges.try_reserve(graph.edge_count())?;
            self.edges.extend(graph.edges().map(|edge| [edge.from as Vertex, edge.to as Vertex]));
        }
        if self.arrays.is_some() {
            self.forget_arrays();
        }
        Ok(())
    }

    /// Frees the arrays' part of a buffer, or keeps their block of the system's heap for the next.
    fn forget_arrays(&mut self) {
        match self.arrays.take() {
            #[cfg(not(target_os = "none"))]
            Some(Arrays::InBlock(_, block)) if self.edges.allocator().room().is_none() => {
                self.spare.set(Some(block));
            }
            arrays => drop(arrays),
        }
    }

    /// The block for arrays that take up to `bytes`, unless they are to be on the heap one by one.
    fn block(&self, bytes: usize) -> Outcome<Option<Block>> {
        let home = *self.edges.allocator();
        #[cfg(not(target_os = "none"))]
        if home.room().is_none() && (self.is_reused || bytes <= MOST_BYTES_OF_A_SMALL_BLOCK) {
            return Block::reusing(self.spare.take(), bytes).map(Some);
        }
        Ok(home.block(bytes))
    }

    pub(crate) fn add_vertex(&mut self, color: u32) -> Outcome<u32> {
        let vertex = self.vertices;
        ensure(vertex < Vertex::MAX_VERTICES, VSEP_GRAPH_TOO_LARGE)?;
        self.drop_arrays()?;
        if color != 0 || !self.colors.is_empty() {
            set_padded(&mut self.colors, vertex, color)?;
        }
        self.vertices += 1;
        Ok(vertex as u32)
    }

    pub(crate) fn set_color(&mut self, vertex: u32, color: u32) -> Outcome {
        self.checked(vertex)?;
        if color != 0 && self.colors.is_empty() {
            if self.colors.try_reserve(self.vertices).is_err() {
                self.arrays.take_if(|arrays| matches!(arrays, Arrays::InBlock(..)));
            }
            set_padded(&mut self.colors, self.vertices - 1, 0)?;
        }
        if let Some(entry) = self.colors.get_mut(vertex as usize) {
            *entry = color;
        }
        Ok(())
    }

    pub(crate) fn add_edge(&mut self, from: u32, to: u32, color: u64) -> Outcome {
        let ends = [self.checked(from)?, self.checked(to)?];
        self.drop_arrays()?;
        self.edges.try_reserve(1)?;
        if color != 0 || !self.edge_colors.is_empty() {
            set_padded(&mut self.edge_colors, self.edges.len(), color)?;
        }
        self.edges.push(ends);
        Ok(())
    }

    /// The work of bringing the arrays up to date, if they are not.
    pub(crate) fn work_to_build(&self) -> Option<u64> {
        let has_kinds = self.flags != 0 || !self.edge_colors.is_empty();
        let [vertex, edge, kind] = WORK_OF_BUILDING;
        let edge = edge + u64::from(has_kinds) * kind;
        self.arrays
            .is_none()
            .then(|| vertex * self.vertices as u64 + edge * self.edges.len() as u64)
    }

    /// New arrays for the listed edges.
    pub(crate) fn build(&self, observer: &mut dyn Observer<Vertex>) -> Outcome<Arrays> {
        let blueprint =
            blueprint([self.vertices, self.edges.len(), self.edge_colors.len()], self.flags)?;
        match self.block(blueprint.graph_bytes())? {
            Some(mut block) => {
                // SAFETY: the graph and its block are kept and dropped together.
                let bytes = unsafe { block.lend() };
                Ok(Arrays::InBlock(
                    blueprint.build_in(bytes, &self.edges, &self.edge_colors, observer)?,
                    block,
                ))
            }
            #[cfg(not(target_os = "none"))]
            None => {
                Ok(Arrays::OnHeap(blueprint.build(&self.edges, &self.edge_colors, observer)?))
            }
            #[cfg(target_os = "none")]
            None => Err(Failure(VSEP_INTERNAL_ERROR)),
        }
    }

    pub(crate) fn keep(&mut self, arrays: Arrays) {
        self.arrays = Some(arrays);
    }

    /// The graph, once it is built.
    pub(crate) fn as_graph(&self) -> Outcome<Graph<'_, Vertex>> {
        let graph = match self.arrays.as_ref().ok_or(Failure(VSEP_INTERNAL_ERROR))? {
            Arrays::Viewed(graph) | Arrays::InBlock(graph, _) => *graph,
            #[cfg(not(target_os = "none"))]
            Arrays::OnHeap(graph) => graph.as_graph(),
        };
        Ok(if self.colors.is_empty() { graph } else { graph.with_colors(&self.colors)? })
    }
}

/// Makes `value` the last entry, at a `place` that is past the end, with zeros up to it.
fn set_padded<T: Copy + Default>(list: &mut Vec<T>, place: usize, value: T) -> Outcome {
    list.try_reserve(place + 1 - list.len())?;
    list.resize(place, T::default());
    list.push(value);
    Ok(())
}
