//! The functions that make and change a graph.

mod state;

pub(crate) use state::GraphState;

use crate::Vertex;
use crate::handle::Handle;
use crate::status::{Outcome, Status, guarded, required};
use core::mem::MaybeUninit;
use vsep::Observer;

/// A graph with colored vertices and edges. It can be changed between searches.
pub struct GraphHandle;

/// A flag of a new graph: each edge points from its first end to its second.
pub const VSEP_DIRECTED: u32 = 1;
/// A flag of a new graph: a repeated edge counts each time. Otherwise repeats of one color are merged.
pub const VSEP_MULTI: u32 = 2;

/// Makes a graph without edges on `vertices` vertices of color 0. On an error `*graph` is null.
#[cfg(not(target_os = "none"))]
#[unsafe(no_mangle)]
pub extern "C" fn vsep_graph_new(
    vertices: u32,
    flags: u32,
    graph: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    let home = crate::home::Home::SYSTEM;
    crate::output::new_handle(graph, || {
        Handle::place(home, GraphState::new(home, vertices, flags)?)
    })
}

/// Frees a graph. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_free(graph: *mut GraphHandle) -> Status {
    // SAFETY: the header's contract.
    guarded(|| unsafe { Handle::<GraphState>::free(graph) })
}

/// Makes `graph` a graph without edges on `vertices` vertices of color 0, with new flags. It keeps its
/// memory, so a loop that clears, fills and searches graphs of one size soon stops allocating for them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_clear(
    graph: *mut GraphHandle,
    vertices: u32,
    flags: u32,
) -> Status {
    // SAFETY: the header's contract.
    guarded(|| unsafe { handle(graph) }?.change(|graph| graph.clear(vertices, flags)))
}

/// Adds a vertex with the next number, which is written to `*vertex` unless that is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_add_vertex(
    graph: *mut GraphHandle,
    color: u32,
    vertex: Option<&mut MaybeUninit<u32>>,
) -> Status {
    guarded(|| {
        // SAFETY: the header's contract.
        let added = unsafe { handle(graph) }?.change(|graph| graph.add_vertex(color))?;
        if let Some(vertex) = vertex {
            vertex.write(added);
        }
        Ok(())
    })
}

/// Changes the color of a vertex. The next search need not rebuild the graph, unless its buffer is full.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_set_color(
    graph: *mut GraphHandle,
    vertex: u32,
    color: u32,
) -> Status {
    // SAFETY: the header's contract.
    guarded(|| unsafe { handle(graph) }?.change(|graph| graph.set_color(vertex, color)))
}

/// Adds an edge of color 0. Equal ends make a loop.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_add_edge(
    graph: *mut GraphHandle,
    from: u32,
    to: u32,
) -> Status {
    // SAFETY: the header's contract.
    unsafe { vsep_graph_add_colored_edge(graph, from, to, 0) }
}

/// Adds an edge with a color. Edges of different colors may have the same ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_add_colored_edge(
    graph: *mut GraphHandle,
    from: u32,
    to: u32,
    color: u64,
) -> Status {
    // SAFETY: the header's contract.
    guarded(|| unsafe { handle(graph) }?.change(|graph| graph.add_edge(from, to, color)))
}

/// Writes the number of vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_vertex_count(
    graph: *const GraphHandle,
    vertices: Option<&mut MaybeUninit<u32>>,
) -> Status {
    guarded(|| {
        // SAFETY: the header's contract.
        let count = unsafe { handle(graph) }?.read()?.vertices();
        required(vertices)?.write(count as u32);
        Ok(())
    })
}

/// Brings a graph's arrays up to date. A callback may read the graph meanwhile.
pub(crate) fn rebuild(graph: &Handle<GraphState>, observer: &mut dyn Observer<Vertex>) -> Outcome {
    let arrays = graph.read()?.build(observer)?;
    graph.change(|graph| {
        graph.keep(arrays);
        Ok(())
    })
}

/// # Safety
/// `graph` is null or a live graph.
pub(crate) unsafe fn handle<'a>(graph: *const GraphHandle) -> Outcome<&'a Handle<GraphState>> {
    // SAFETY: as the caller vouches.
    unsafe { Handle::at(graph) }
}
