//! The graph that owns its arrays.

use super::bundles::Bundles;
use super::{Graph, GraphError, Index, copied, validate, with_room, zeros};
use alloc::vec::Vec;

/// A graph that owns its arrays. [`GraphBuilder`](crate::GraphBuilder) makes one.
///
/// Two graphs are equal when they have the same direction, colors and edges under the same
/// numbering. The default has no vertices.
///
/// ```
/// let path = vsep::Graph::<u16>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?.to_buf()?;
/// assert_eq!(path.relabelled(&[2, 1, 0])?, path);
/// assert_eq!(path.relabelled(&[1, 0, 2])?.as_graph().neighbors(0), [1, 2]);
/// # Ok::<(), vsep::GraphError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct GraphBuf<I: Index = u32> {
    /// May be empty when there are no vertices, so that the default allocates nothing.
    pub(crate) offsets: Vec<u32>,
    pub(crate) neighbors: Vec<I>,
    pub(crate) colors: Vec<u32>,
    pub(crate) arc_kinds: Vec<I>,
    pub(crate) bundles: Vec<u32>,
    pub(crate) loops: usize,
}

impl<I: Index> GraphBuf<I> {
    /// Empties the graph, whose arrays keep their memory. The caller leaves them empty, or as a
    /// builder would.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn cleared(&mut self) -> &mut Self {
        self.offsets.clear();
        self.neighbors.clear();
        self.colors.clear();
        self.arc_kinds.clear();
        self.bundles.clear();
        self.loops = 0;
        self
    }

    /// Borrows the graph, at no cost.
    #[inline]
    pub fn as_graph(&self) -> Graph<'_, I> {
        Graph {
            offsets: if self.offsets.is_empty() { &[0] } else { &self.offsets },
            neighbors: &self.neighbors,
            colors: &self.colors,
            arc_kinds: &self.arc_kinds,
            bundles: Bundles(&self.bundles),
            loops: self.loops,
        }
    }

    /// The same graph with each vertex `v` renamed to `new_label_of_vertex[v]`.
    pub fn relabelled(&self, new_label_of_vertex: &[I]) -> Result<Self, GraphError> {
        self.as_graph().relabelled(new_label_of_vertex)
    }
}

impl<I: Index> PartialEq for GraphBuf<I> {
    fn eq(&self, other: &Self) -> bool {
        self.as_graph() == other.as_graph()
    }
}

impl<I: Index> Eq for GraphBuf<I> {}

impl<I: Index> Graph<'_, I> {
    /// Copies the graph into arrays of its own.
    pub fn to_buf(&self) -> Result<GraphBuf<I>, GraphError> {
        Ok(GraphBuf {
            offsets: copied(self.offsets)?,
            neighbors: copied(self.neighbors)?,
            colors: copied(self.colors)?,
            arc_kinds: copied(self.arc_kinds)?,
            bundles: copied(self.bundles.0)?,
            loops: self.loops,
        })
    }

    /// The same graph with each vertex `v` renamed to `new_label_of_vertex[v]`.
    pub fn relabelled(&self, new_label_of_vertex: &[I]) -> Result<GraphBuf<I>, GraphError> {
        let vertex_of_label = self.inverse(new_label_of_vertex)?;
        let mut copy = self.to_buf()?;
        let mut next_arc = with_room(self.vertex_count())?;
        for (label, vertex) in vertex_of_label.iter().map(|vertex| vertex.at()).enumerate() {
            next_arc.push(copy.offsets[label]);
            copy.offsets[label + 1] = copy.offsets[label] + self.arcs(vertex).len() as u32;
            if let Some(color) = copy.colors.get_mut(label) {
                *color = self.color(vertex);
            }
        }
        // Handing each label to its neighbors in ascending order leaves every list sorted.
        for (label, &vertex) in vertex_of_label.iter().enumerate() {
            for owner in self.adjacent(vertex.at()).iter().map(|owner| owner.at()) {
                let arc = &mut next_arc[new_label_of_vertex[owner].at()];
                copy.neighbors[*arc as usize] = I::of(label);
                if self.has_kinds() {
                    let found = self.adjacent(owner).partition_point(|&other| other < vertex);
                    copy.arc_kinds[*arc as usize] = self.kinds(owner)[found];
                }
                *arc += 1;
            }
        }
        Ok(copy)
    }

    /// Inverts `labels`, after checking that they are a permutation of the vertices.
    fn inverse(&self, labels: &[I]) -> Result<Vec<I>, GraphError> {
        let vertices = self.vertex_count();
        if labels.len() != vertices {
            return Err(GraphError::WrongLength { given: labels.len(), vertices });
        }
        let mut inverse = zeros::<I>(vertices)?;
        for (vertex, label) in labels.iter().enumerate() {
            validate::in_range(label.at(), vertices)?;
            inverse[label.at()] = I::of(vertex);
        }
        match labels.iter().enumerate().find(|(vertex, label)| inverse[label.at()].at() != *vertex)
        {
            Some((_, label)) => Err(GraphError::RepeatedLabel { label: label.at() }),
            None => Ok(inverse),
        }
    }
}
