//! Keeping a key, whose length only the search shows.

use super::call::Call;
use super::callbacks::Watcher;
use crate::home::{GRAIN, empty};
use crate::solver::{Found, FoundGroup};
use crate::status::{Outcome, VSEP_OUT_OF_MEMORY, ensure};
use crate::{IS_WHOLE, Vertex};
use vsep::{Graph, Requirement, Scheme, Solver};

type Sink<'s> = dyn FnMut(&[u8]) + 's;

/// Keeps the key that `search` writes. In a buffer the key cannot grow beside the search, so it gets half of
/// the spare bytes, and a longer one takes a second search.
pub(super) fn keep_key(
    call: &mut Call<'_>,
    graph: Graph<'_, Vertex>,
    search: impl FnOnce(&mut Solver<Vertex>, &mut Sink<'_>, &mut Watcher, &mut FoundGroup) -> Outcome,
) -> Outcome {
    let scheme = if IS_WHOLE { call.solver.config.scheme } else { Scheme::One };
    let spare = call.spare_beyond(Requirement::of_form(scheme, &graph))?;
    let needed = keep_start(call, spare.unwrap_or(0) / 2 / GRAIN * GRAIN, search)?;
    if needed != call.solver.found.key.len() {
        ensure(
            spare.is_some_and(|spare| needed.next_multiple_of(GRAIN) <= spare),
            VSEP_OUT_OF_MEMORY,
        )?;
        let generators = call.solver.found.stats.generators;
        keep_start(call, needed, |engine, sink, watcher, _| {
            write_key(engine, graph, sink, watcher)
        })?;
        call.solver.found.stats.generators = generators;
    }
    Ok(())
}

/// The search for a key alone.
pub(super) fn write_key(
    engine: &mut Solver<Vertex>,
    graph: Graph<'_, Vertex>,
    sink: &mut Sink<'_>,
    watcher: &mut Watcher,
) -> Outcome {
    watcher.stats =
        *engine.write_key(graph, sink, watcher).map_err(|error| watcher.noted(error))?.stats();
    Ok(())
}

/// Sets `room` bytes aside and searches. It keeps as much of the key as it can, and returns its length.
fn keep_start(
    call: &mut Call<'_>,
    room: usize,
    search: impl FnOnce(&mut Solver<Vertex>, &mut Sink<'_>, &mut Watcher, &mut FoundGroup) -> Outcome,
) -> Outcome<usize> {
    let (kept, mut length) = (&mut call.solver.found.key, 0);
    empty(kept);
    kept.try_reserve_exact(room)?;
    call.search(|engine, watcher, Found { key: kept, group, .. }| {
        let mut append = |bytes: &[u8]| {
            if kept.len() == length && kept.try_reserve(bytes.len()).is_ok() {
                kept.extend_from_slice(bytes);
            }
            length += bytes.len();
        };
        search(engine, &mut append, watcher, group)
    })?;
    Ok(length)
}
