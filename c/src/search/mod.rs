//! The three tasks.

mod call;
pub mod callbacks;

pub(crate) use callbacks::Callbacks;

use crate::Vertex;
use crate::graph::{self, GraphHandle};
use crate::handle::Handle;
use crate::home::{GRAIN, Vec};
use crate::output::Array;
use crate::solver::{self, Found, SolverHandle, SolverState};
use crate::status::{Failure, Outcome, Status, VSEP_OUT_OF_MEMORY, VSEP_STOPPED, VSEP_UNPROVEN};
use crate::status::{ensure, guarded, required};
use call::Call;
use callbacks::OnGenerator;
use core::ffi::c_void;
use core::mem::MaybeUninit;
use vsep::{Graph, Task, Verdict};

/// Finds the automorphism group, and passes its generators to `on_generator` unless that is null.
/// After `VSEP_OK` the solver holds the group's order and orbits. After `VSEP_UNPROVEN` or
/// `VSEP_STOPPED` it holds the orbits of the generators that were passed, and at most their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_automorphisms(
    solver: *mut SolverHandle,
    graph: *mut GraphHandle,
    on_generator: OnGenerator,
    user: *mut c_void,
) -> Status {
    // SAFETY: the header's contract.
    let (solver, graph) = unsafe { (solver::handle(solver), graph::handle(graph)) };
    solve(solver, |call| {
        let graph = graph?;
        let vertices = graph.read()?.vertices();
        call.check_budget(Task::Automorphisms, vertices)?;
        let found = &mut call.solver.found;
        found.orbits.try_reserve_exact(vertices)?;
        found.order_factors.try_reserve_exact(vertices)?;
        let graph = match call.built(graph) {
            // A stop before the search leaves the trivial group.
            Err(Failure(VSEP_STOPPED)) => {
                call.solver.found.orbits.extend((0..vertices).map(|vertex| vertex as Vertex));
                call.solver.found.has_group = true;
                return Err(Failure(VSEP_STOPPED));
            }
            graph => graph?,
        };
        call.watcher.pass_generators_to(on_generator, user);
        call.search(|engine, watcher, found| {
            let group = engine.automorphisms_with(graph.as_graph()?, watcher)?;
            watcher.stats = *group.stats();
            let factors = || group.order_at_least().factors().map(|factor| factor as Vertex);
            found.order_factors.try_reserve_exact(factors().count())?;
            found.order_factors.extend(factors());
            found.orbits.extend_from_slice(group.orbits());
            found.has_group = true;
            ensure(!matches!(group.status(), vsep::Status::Stopped(_)), VSEP_STOPPED)?;
            ensure(group.order().is_some(), VSEP_UNPROVEN)
        })
    })
}

/// Tests whether two graphs are isomorphic. If they are and `mapping` is not null, it gets the image
/// in `second` of each vertex of `first`. `*isomorphic` is written only with `VSEP_OK`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_isomorphism(
    solver: *mut SolverHandle,
    first: *mut GraphHandle,
    second: *mut GraphHandle,
    isomorphic: Option<&mut MaybeUninit<bool>>,
    mapping: *mut u32,
    capacity: usize,
) -> Status {
    // SAFETY: the header's contract.
    let (solver, first, second) =
        unsafe { (solver::handle(solver), graph::handle(first), graph::handle(second)) };
    solve(solver, |call| {
        let (first, second) = (first?, second?);
        let sizes =
            [first.read()?, second.read()?].map(|graph| (graph.vertices(), graph.listed_edges()));
        let wanted = if mapping.is_null() { 0 } else { sizes[0].0 };
        // SAFETY: the header's contract.
        let (isomorphic, mapping) =
            (required(isomorphic)?, unsafe { Array::new(mapping, capacity, wanted) }?);
        // Graphs of different sizes are told apart under any budget.
        if sizes[0] == sizes[1] {
            call.check_budget(Task::Isomorphism, sizes[0].0)?;
        }
        let (first, second) = (call.built(first)?, call.built(second)?);
        call.search(|engine, watcher, _| {
            let comparison =
                engine.isomorphism_with(first.as_graph()?, second.as_graph()?, watcher)?;
            watcher.stats = comparison.stats;
            match comparison.verdict {
                Verdict::Isomorphic { first_to_second } => {
                    mapping.fill(first_to_second.iter().copied())
                }
                Verdict::NotIsomorphic => {}
                Verdict::Unknown(_) => return Err(Failure(VSEP_STOPPED)),
            }
            isomorphic.write(comparison.verdict != Verdict::NotIsomorphic);
            Ok(())
        })
    })
}

/// Writes each vertex's number in the canonical form. Isomorphic graphs become equal when each is
/// renumbered by its own labels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_canonical_labelling(
    solver: *mut SolverHandle,
    graph: *mut GraphHandle,
    labels: *mut u32,
    capacity: usize,
) -> Status {
    // SAFETY: the header's contract.
    let (solver, graph) = unsafe { (solver::handle(solver), graph::handle(graph)) };
    solve(solver, |call| {
        let graph = graph?;
        let vertices = graph.read()?.vertices();
        // SAFETY: the header's contract.
        let labels = unsafe { Array::new(labels, capacity, vertices) }?;
        call.check_budget(Task::Canonical, vertices)?;
        let graph = call.built(graph)?;
        call.search(|engine, watcher, _| {
            let canonical = engine.canonical_with(graph.as_graph()?, watcher)?;
            watcher.stats = *canonical.stats();
            labels.fill(canonical.label_of_vertex().iter().copied());
            Ok(())
        })
    })
}

/// Finds bytes that two graphs share exactly when they are isomorphic, in any release and on any
/// machine. They belong to the solver, and last until its next search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_canonical_key(
    solver: *mut SolverHandle,
    graph: *mut GraphHandle,
    key: Option<&mut MaybeUninit<*const u8>>,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the header's contract.
    let (solver, graph) = unsafe { (solver::handle(solver), graph::handle(graph)) };
    solve(solver, |call| {
        let (graph, key, length) = (graph?, required(key)?, required(length)?);
        let vertices = graph.read()?.vertices();
        let spare = call.check_budget(Task::Canonical, vertices)?;
        let graph = call.built(graph)?;
        // In a buffer the key cannot grow beside the search, and only the search shows its length.
        let needed = keep_key(call, graph.as_graph()?, spare.unwrap_or(0) / 2 / GRAIN * GRAIN)?;
        if needed != call.solver.found.bytes.len() {
            ensure(
                spare.is_some_and(|spare| needed.next_multiple_of(GRAIN) <= spare),
                VSEP_OUT_OF_MEMORY,
            )?;
            keep_key(call, graph.as_graph()?, needed)?;
        }
        key.write(call.solver.found.bytes.as_ptr());
        length.write(needed);
        Ok(())
    })
}

/// Sets `room` bytes aside and searches. It keeps as much of the key as it can, and returns its length.
fn keep_key(call: &mut Call<'_>, graph: Graph<'_, Vertex>, room: usize) -> Outcome<usize> {
    let (kept, mut length) = (&mut call.solver.found.bytes, 0);
    *kept = Vec::new_in(*kept.allocator());
    kept.try_reserve_exact(room)?;
    call.search(|engine, watcher, Found { bytes: kept, .. }| {
        let mut append = |bytes: &[u8]| {
            if kept.len() == length && kept.try_reserve(bytes.len()).is_ok() {
                kept.extend_from_slice(bytes);
            }
            length += bytes.len();
        };
        watcher.stats = *engine.write_key(graph, &mut append, watcher)?.stats();
        Ok(())
    })?;
    Ok(length)
}

fn solve(
    solver: Outcome<&Handle<SolverState>>,
    work: impl FnOnce(&mut Call<'_>) -> Outcome,
) -> Status {
    guarded(|| solver?.change(|solver| work(&mut Call::new(solver))))
}
