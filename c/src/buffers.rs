//! The functions that make handles in a caller's buffers, and the sizes of those.

use crate::Vertex;
use crate::graph::{GraphHandle, GraphState};
use crate::handle::Handle;
use crate::home::{GRAIN, Home};
use crate::output::new_handle;
use crate::solver::{SolverHandle, SolverState};
use crate::status::{Status, guarded, required};
use core::ffi::c_void;
use core::mem::MaybeUninit;
use vsep::{Requirement, Solver, Task};

/// The part of `VSEP_SOLVER_BUFFER_SIZE` that is the same for every graph.
#[cfg(target_os = "none")]
pub const VSEP_SOLVER_FIXED_BYTES: usize = 4096;
/// The part of `VSEP_SOLVER_BUFFER_SIZE` for each vertex.
#[cfg(target_os = "none")]
pub const VSEP_SOLVER_VERTEX_BYTES: usize = 68;
/// The part of `VSEP_VIEW_BUFFER_SIZE` that is the same for every graph.
#[cfg(target_os = "none")]
pub const VSEP_VIEW_FIXED_BYTES: usize = 256;
/// The part of `VSEP_SOLVER_BUFFER_SIZE` that is the same for every graph.
#[cfg(not(target_os = "none"))]
pub const VSEP_SOLVER_FIXED_BYTES: usize = 12288;
/// The part of `VSEP_SOLVER_BUFFER_SIZE` for each vertex.
#[cfg(not(target_os = "none"))]
pub const VSEP_SOLVER_VERTEX_BYTES: usize = 136;
/// The part of `VSEP_VIEW_BUFFER_SIZE` that is the same for every graph.
#[cfg(not(target_os = "none"))]
pub const VSEP_VIEW_FIXED_BYTES: usize = 1024;

// Programs have these sizes compiled in, so the library must go on fitting them. Each allocation is
// rounded up by less than a grain.
const _: () = {
    let [fixed, with_vertex] = [
        Requirement::new::<Vertex>(Task::Isomorphism, 0).minimum(),
        Requirement::new::<Vertex>(Task::Isomorphism, 1).minimum(),
    ];
    let solver = size_of::<Handle<SolverState>>() + size_of::<Solver<Vertex>>();
    assert!(Home::OVERHEAD + solver + fixed + 5 * GRAIN <= VSEP_SOLVER_FIXED_BYTES);
    assert!(with_vertex - fixed <= VSEP_SOLVER_VERTEX_BYTES);
    // A labelling may come with a group's orbits and factors.
    let labelling = Requirement::new::<Vertex>(Task::Canonical, 1).minimum()
        - Requirement::new::<Vertex>(Task::Canonical, 0).minimum();
    assert!(labelling + 2 * size_of::<Vertex>() <= VSEP_SOLVER_VERTEX_BYTES);
    // So may a restricted group, whose search takes two more indexes and a color for each vertex.
    let group = Requirement::new::<Vertex>(Task::Automorphisms, 1).minimum()
        - Requirement::new::<Vertex>(Task::Automorphisms, 0).minimum();
    assert!(group + 4 * size_of::<Vertex>() + size_of::<u32>() <= VSEP_SOLVER_VERTEX_BYTES);
    assert!(
        Home::OVERHEAD + size_of::<Handle<GraphState>>() + 2 * GRAIN + 16 <= VSEP_VIEW_FIXED_BYTES
    );
};

/// Makes a graph without edges on `vertices` vertices of color 0, wholly inside `buffer`, which needs
/// no alignment. On an error `*graph` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_graph_new_in(
    buffer: *mut c_void,
    size: usize,
    vertices: u32,
    flags: u32,
    graph: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    new_handle(graph, || {
        // SAFETY: the header's contract.
        let home = unsafe { Home::in_buffer(buffer.cast(), size) }?;
        Handle::place(home, GraphState::new(home, vertices, flags)?)
    })
}

/// Writes a size of buffer that is enough to make and search any graph with these flags and at most
/// this many vertices, edges and different edge colors. Without edge colors, that count is 0.
#[unsafe(no_mangle)]
pub extern "C" fn vsep_graph_buffer_size(
    vertices: u32,
    edges: u32,
    edge_colors: u32,
    flags: u32,
    size: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guarded(|| {
        let lists = GraphState::most_bytes(
            [vertices, edges, edge_colors].map(|count| count as usize),
            flags,
        )?;
        required(size)?.write(lists.saturating_add(VSEP_VIEW_FIXED_BYTES));
        Ok(())
    })
}

/// Makes a solver wholly inside `buffer`, which needs no alignment. Its budget is what the buffer has
/// room for, or `VSEP_MEMORY` if that is set and is less. It uses one thread. On an error `*solver` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_solver_new_in(
    buffer: *mut c_void,
    size: usize,
    solver: Option<&mut MaybeUninit<*mut SolverHandle>>,
) -> Status {
    new_handle(solver, || {
        // SAFETY: the header's contract.
        let home = unsafe { Home::in_buffer(buffer.cast(), size) }?;
        Handle::place(home, SolverState::new(home))
    })
}
