//! The three tasks.

mod call;
pub mod callbacks;
mod key;

pub(crate) use callbacks::Callbacks;

use crate::graph::{self, GraphHandle};
use crate::handle::Handle;
use crate::output::Array;
use crate::solver::{self, SolverHandle, SolverState};
use crate::status::{Failure, Outcome, Status, VSEP_STOPPED};
use crate::status::{guarded, required};
use crate::{IS_WHOLE, Vertex};
use call::Call;
use callbacks::OnGenerator;
use core::ffi::c_void;
use core::mem::MaybeUninit;
use key::{keep_key, write_key};
use vsep::{Group, Task, Verdict};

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
        let shown = call.restrict(vertices)?;
        let graph = call.built_for_group(graph)?;
        call.watcher.pass_generators_to(on_generator, user);
        call.search(|engine, watcher, found| {
            let mut conclude =
                |group: Group<'_, Vertex>| (*group.stats(), found.group.conclude(&group));
            let graph = graph.as_graph()?;
            let outcome;
            (watcher.stats, outcome) = match shown {
                Some(shown) => conclude(
                    engine
                        .automorphisms_on(graph, &|vertex| vertex < shown, watcher)
                        .map_err(|error| watcher.noted(error))?
                        .as_group(),
                ),
                _ => conclude(engine.automorphisms_with(graph, watcher)?),
            };
            outcome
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
        // SAFETY: the header's contract.
        let (isomorphic, mapping) =
            (required(isomorphic)?, unsafe { Array::optional(mapping, capacity, sizes[0].0) }?);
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
            let canonical = engine
                .canonical_with(graph.as_graph()?, watcher)
                .map_err(|error| watcher.noted(error))?;
            watcher.stats = *canonical.stats();
            labels.fill(canonical.label_of_vertex().iter().copied());
            Ok(())
        })
    })
}

/// Finds bytes that two graphs share exactly when they are isomorphic, in any release and on any
/// machine, under one `VSEP_SCHEME`. They belong to the solver, and last until its next search.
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
        call.check_budget(Task::Canonical, vertices)?;
        let graph = call.built(graph)?;
        let graph = graph.as_graph()?;
        keep_key(call, graph, |engine, sink, watcher, _| write_key(engine, graph, sink, watcher))?;
        key.write(call.solver.found.key.as_ptr());
        length.write(call.solver.found.key.len());
        Ok(())
    })
}

/// Does the work of `vsep_canonical_labelling`, `vsep_canonical_key` and `vsep_automorphisms` in one
/// search. `labels` and `on_generator` may be null. After `VSEP_OK` the solver holds the key, and the
/// proven order and orbits of the group. After any other status it holds none of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_canonical_key_and_group(
    solver: *mut SolverHandle,
    graph: *mut GraphHandle,
    labels: *mut u32,
    capacity: usize,
    key: Option<&mut MaybeUninit<*const u8>>,
    length: Option<&mut MaybeUninit<usize>>,
    on_generator: OnGenerator,
    user: *mut c_void,
) -> Status {
    // SAFETY: the header's contract.
    let (solver, graph) = unsafe { (solver::handle(solver), graph::handle(graph)) };
    solve(solver, |call| {
        let (graph, key, length) = (graph?, required(key)?, required(length)?);
        let vertices = graph.read()?.vertices();
        // SAFETY: the header's contract.
        let labels = unsafe { Array::optional(labels, capacity, vertices) }?;
        call.check_budget(Task::Canonical, vertices)?;
        call.solver.found.group.reserve(vertices)?;
        call.check_budget(Task::Canonical, vertices)?;
        let graph = call.built(graph)?;
        let graph = graph.as_graph()?;
        call.watcher.pass_generators_to(on_generator, user);
        keep_key(call, graph, |engine, sink, watcher, found| {
            let mut kept = Ok(());
            let on_group = &mut |group: Group<'_, Vertex>| kept = found.keep(&group);
            let canonical = engine
                .write_key_and_group(graph, sink, on_group, watcher)
                .map_err(|error| watcher.noted(error))?;
            watcher.stats = *canonical.stats();
            labels.fill(canonical.label_of_vertex().iter().copied());
            kept
        })?;
        call.solver.found.group.is_known = true;
        key.write(call.solver.found.key.as_ptr());
        length.write(call.solver.found.key.len());
        Ok(())
    })
}

pub(crate) fn solve(
    solver: Outcome<&Handle<SolverState>>,
    work: impl FnOnce(&mut Call<'_>) -> Outcome,
) -> Status {
    guarded(|| {
        solver?.change(|solver| {
            let call = &mut Call::new(solver);
            let outcome = work(call);
            if IS_WHOLE {
                call.solver.found.needed_bytes = call.watcher.needed_bytes;
            }
            outcome
        })
    })
}
