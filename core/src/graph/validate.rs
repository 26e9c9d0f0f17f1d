//! The checks that let every algorithm trust a graph's arrays.

use super::{GraphError, Index};

/// Checks an undirected adjacency structure and counts its loops.
pub(super) fn adjacency<I: Index>(offsets: &[u32], neighbors: &[I]) -> Result<usize, GraphError> {
    check_offsets(offsets, neighbors.len())?;
    let vertices = offsets.len() - 1;
    vertex_count::<I>(vertices)?;
    let list = |vertex: usize| &neighbors[offsets[vertex] as usize..offsets[vertex + 1] as usize];

    // Every list must be known to be sorted before any is searched.
    for vertex in 0..vertices {
        if !list(vertex).is_sorted_by(|a, b| a < b) {
            return Err(GraphError::UnsortedNeighbors { vertex });
        }
    }
    let mut loops = 0;
    for from in 0..vertices {
        for to in list(from).iter().map(|to| to.at()) {
            in_range(to, vertices)?;
            if list(to).binary_search(&I::of(from)).is_err() {
                return Err(GraphError::OneSidedEdge { from, to });
            }
            loops += usize::from(from == to);
        }
    }
    Ok(loops)
}

fn check_offsets(offsets: &[u32], arcs: usize) -> Result<(), GraphError> {
    let position = if offsets.first() != Some(&0) {
        0
    } else if let Some(before) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
        before + 1
    } else if offsets[offsets.len() - 1] as usize != arcs {
        offsets.len() - 1
    } else {
        return Ok(());
    };
    Err(GraphError::BadOffset { position })
}

#[inline]
pub(crate) fn vertex_count<I: Index>(vertices: usize) -> Result<(), GraphError> {
    if vertices > I::MAX_VERTICES {
        return Err(GraphError::TooManyVertices { limit: I::MAX_VERTICES });
    }
    Ok(())
}

#[inline]
pub(crate) fn in_range(vertex: usize, vertices: usize) -> Result<(), GraphError> {
    if vertex < vertices { Ok(()) } else { Err(GraphError::VertexOutOfRange { vertex, vertices }) }
}
