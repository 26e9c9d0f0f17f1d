//! Keys whose colors are text, and the digest of a key. Both use the heap, so firmware has neither.

use crate::graph::{self, GraphHandle};
use crate::output::Array;
use crate::search::solve;
use crate::solver::{self, SolverHandle};
use crate::status::{Status, ensure, guarded, required};
use crate::status::{VSEP_INVALID_ARGUMENT, VSEP_NULL_ARGUMENT};
use core::ffi::{CStr, c_char};
use core::mem::MaybeUninit;
use core::slice;
use vsep::{CanonicalKey, Color, ColoredGraph, KeyError, Scheme};

/// The length of a key's digest.
pub const VSEP_DIGEST_BYTES: usize = 32;

/// Like `vsep_canonical_key`, for a graph whose colors stand for text of any length. The vertex color `c`
/// stands for `vertex_names[c]`, which is UTF-8, or null for a missing value. Likewise for the edges. If a
/// whole array is null, those colors stay numbers. The key holds the names, and does not depend on their
/// order. Unless `labels` is null, it gets the labelling. It needs `VSEP_SCHEME` 2 and a solver on the heap,
/// and copies the graph outside the budget. A color without a name is `VSEP_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_canonical_key_with_names(
    solver: *mut SolverHandle,
    graph: *mut GraphHandle,
    vertex_names: *const *const c_char,
    vertex_name_count: usize,
    edge_names: *const *const c_char,
    edge_name_count: usize,
    labels: *mut u32,
    capacity: usize,
    key: Option<&mut MaybeUninit<*const u8>>,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the header's contract.
    let (solver, graph) = unsafe { (solver::handle(solver), graph::handle(graph)) };
    solve(solver, |call| {
        let (graph, key, length) = (graph?, required(key)?, required(length)?);
        // SAFETY: the header's contract.
        let labels = unsafe { Array::optional(labels, capacity, graph.read()?.vertices()) }?;
        call.check_heap()?;
        ensure(call.solver.config.scheme != Scheme::One, VSEP_INVALID_ARGUMENT)?;
        let graph = call.built(graph)?;
        let colored = ColoredGraph::new(
            graph.as_graph()?,
            // SAFETY: the header's contract.
            |number| unsafe { color(vertex_names, vertex_name_count, number.into()) },
            // SAFETY: the header's contract.
            |number| unsafe { color(edge_names, edge_name_count, number) },
        )?;
        call.search(|engine, watcher, found| {
            let canonical = engine
                .canonical_with(colored.graph(), watcher)
                .map_err(|error| watcher.noted(error))?;
            watcher.stats = *canonical.stats();
            let made = colored.key(&canonical)?;
            found.key.try_reserve_exact(made.as_bytes().len())?;
            found.key.extend_from_slice(made.as_bytes());
            labels.fill(canonical.label_of_vertex().iter().copied());
            key.write(found.key.as_ptr());
            length.write(found.key.len());
            Ok(())
        })
    })
}

/// Writes the SHA-256 of a key of any scheme, which has `VSEP_DIGEST_BYTES` bytes. Bytes that are no key
/// give `VSEP_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_key_digest(key: *const u8, length: usize, digest: *mut u8) -> Status {
    guarded(|| {
        ensure(!key.is_null() && !digest.is_null(), VSEP_NULL_ARGUMENT)?;
        // SAFETY: the header's contract. The key is read before the digest is written.
        unsafe {
            let made = CanonicalKey::from_bytes(slice::from_raw_parts(key, length))?.digest();
            digest.cast::<[u8; VSEP_DIGEST_BYTES]>().write(made);
        }
        Ok(())
    })
}

/// # Safety
/// `names` is null or has `count` entries, each null or a C string.
unsafe fn color(names: *const *const c_char, count: usize, number: u64) -> Result<Color, KeyError> {
    if names.is_null() {
        return Color::whole(number.into());
    }
    if number >= count as u64 {
        return Err(KeyError::Malformed("a color has no name"));
    }
    // SAFETY: as the caller vouches.
    let name = unsafe { names.add(number as usize).read() };
    if name.is_null() {
        return Color::missing();
    }
    // SAFETY: as the caller vouches.
    let text = unsafe { CStr::from_ptr(name) }.to_str();
    Color::text(text.or(Err(KeyError::Malformed("a name is not UTF-8")))?)
}
