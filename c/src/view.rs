//! Graphs from the caller's adjacency arrays.

use crate::Vertex;
use crate::graph::{GraphHandle, GraphState};
use crate::handle::Handle;
use crate::home::Home;
use crate::output::new_handle;
use crate::status::{
    Outcome, Status, VSEP_GRAPH_TOO_LARGE, VSEP_INVALID_ARGUMENT, VSEP_NULL_ARGUMENT, ensure,
};
use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::slice;
use vsep::{Graph, Index};

/// Makes an undirected graph that reads the caller's arrays, which may be in flash and must not change.
/// The neighbors of `v` are those from `neighbors[offsets[v]]` up to `neighbors[offsets[v + 1]]`, in
/// ascending order. An edge is listed at both ends. Arrays that break these rules are refused.
#[cfg(target_os = "none")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_view_in(
    buffer: *mut c_void,
    size: usize,
    vertices: u32,
    offsets: *const u32,
    neighbors: *const u16,
    graph: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    new_handle(graph, || {
        // SAFETY: the header's contract.
        let (offsets, neighbors) = unsafe { arrays(vertices, offsets, neighbors) }?;
        let viewed = Graph::new(offsets, neighbors)?;
        // SAFETY: the header's contract.
        let home = unsafe { Home::in_buffer(buffer.cast(), size) }?;
        Handle::place(home, GraphState::viewing(home, viewed)?)
    })
}

/// Makes a graph in `buffer` from the caller's arrays, which must not change. The neighbors of `v` are
/// those from `neighbors[offsets[v]]` up to `neighbors[offsets[v + 1]]`. `edge_colors` is null, or has a
/// color for each entry of `neighbors`.
///
/// With `VSEP_DIRECTED`, those are the ends of the edges that leave `v`, in any order, and no more
/// in all than the square of `vertices`. Otherwise they ascend, and an edge is listed at both ends
/// with one color. Arrays that break these rules are refused.
///
/// A graph without flags and edge colors is searched where it lies, and needs `VSEP_VIEW_BUFFER_SIZE`.
/// The search needs other arrays for any other, so its buffer is as for `vsep_graph_new_in`.
#[cfg(not(target_os = "none"))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_view32_in(
    buffer: *mut c_void,
    size: usize,
    vertices: u32,
    flags: u32,
    offsets: *const u32,
    neighbors: *const u32,
    edge_colors: *const u64,
    graph: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    new_handle(graph, || {
        // SAFETY: the header's contract.
        let ((offsets, neighbors), home) = unsafe {
            (arrays(vertices, offsets, neighbors)?, Home::in_buffer(buffer.cast(), size)?)
        };
        let is_directed = flags & crate::graph::VSEP_DIRECTED != 0;
        let undirected = (!is_directed).then(|| Graph::new(offsets, neighbors)).transpose()?;
        if let Some(viewed) = undirected.filter(|_| flags == 0 && edge_colors.is_null()) {
            return Handle::place(home, GraphState::viewing(home, viewed)?);
        }
        let colors = match edge_colors.is_null() {
            true => &[],
            // SAFETY: by the header's contract there is a color for each neighbor.
            false => unsafe { slice::from_raw_parts(edge_colors, neighbors.len()) },
        };
        let color = |arc: usize| colors.get(arc).copied().unwrap_or(0);
        ensure(offsets[0] == 0 && offsets.is_sorted(), VSEP_INVALID_ARGUMENT)?;
        let mut state = GraphState::new(home, vertices, flags)?;
        for (from, bounds) in (0..).zip(offsets.windows(2)) {
            for (arc, &to) in
                neighbors.iter().enumerate().take(bounds[1] as usize).skip(bounds[0] as usize)
            {
                match undirected.filter(|_| to < from) {
                    None => state.add_edge(from, to, color(arc))?,
                    Some(graph) => {
                        let place = graph.neighbors(to as usize).partition_point(|&end| end < from);
                        ensure(
                            color(arc) == color(offsets[to as usize] as usize + place),
                            VSEP_INVALID_ARGUMENT,
                        )?;
                    }
                }
            }
        }
        Handle::place(home, state)
    })
}

/// # Safety
/// Each pointer is null or its array is whole, and both outlive the handle.
unsafe fn arrays(
    vertices: u32,
    offsets: *const u32,
    neighbors: *const Vertex,
) -> Outcome<(&'static [u32], &'static [Vertex])> {
    ensure(!offsets.is_null() && !neighbors.is_null(), VSEP_NULL_ARGUMENT)?;
    let vertices = vertices as usize;
    ensure(vertices <= Vertex::MAX_VERTICES, VSEP_GRAPH_TOO_LARGE)?;
    // SAFETY: there is an offset for each vertex, and one for the end.
    let offsets = unsafe { slice::from_raw_parts(offsets, vertices + 1) };
    let arcs = offsets[vertices] as usize;
    let most_arcs =
        vertices.saturating_mul(vertices).min(isize::MAX as usize / size_of::<Vertex>());
    ensure(arcs <= most_arcs, VSEP_INVALID_ARGUMENT)?;
    // SAFETY: the last offset is the length of the array.
    Ok((offsets, unsafe { slice::from_raw_parts(neighbors, arcs) }))
}
