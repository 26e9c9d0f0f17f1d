//! A solver's settings. They are numbers, so that a new one changes no type or signature.

use crate::graph::{self, GraphHandle};
use crate::shown::Shown;
use crate::solver::{self, SolverHandle, SolverState};
use crate::status::{
    Failure, Outcome, Status, VSEP_INVALID_ARGUMENT, VSEP_UNSUPPORTED, ensure, guarded, required,
};
use crate::{IS_WHOLE, Vertex};
use core::mem::MaybeUninit;
use vsep::{Algorithm, OnFull, Requirement, Scheme, Task};

/// A setting: a hard bound on a search's heap, in bytes. The default, 0, is the minimum plus 256 MiB.
pub const VSEP_MEMORY: u32 = 1;
/// A setting: stop after this many nodes of the search tree. The default, 0, is no limit.
pub const VSEP_MAX_NODES: u32 = 2;
/// A setting: stop after this many generators. The default, 0, is no limit.
pub const VSEP_MAX_GENERATORS: u32 = 3;
/// A setting: the most threads for one search, from 1, the default, to 65535. A solver in a buffer uses one.
pub const VSEP_THREADS: u32 = 4;
/// A setting: the seed of all random choices. The default is 0.
pub const VSEP_SEED: u32 = 5;
/// A setting: how much a search for a group must prove. It takes one of the next three values.
pub const VSEP_PROOF: u32 = 6;
/// The default: an exact search, which falls back to a heuristic if the budget is too tight.
pub const VSEP_PROOF_IF_ROOM: u64 = 0;
/// An exact search, which takes longer if the budget is too tight.
pub const VSEP_PROOF_ALWAYS: u64 = 1;
/// An exact search where that is cheap, and otherwise a heuristic.
pub const VSEP_PROOF_IF_CHEAP: u64 = 2;
/// A setting: stop after this much work, as `VSEP_STAT_WORK` counts it. The default, 0, is no limit.
pub const VSEP_MAX_WORK: u32 = 7;
/// A setting: the scheme of canonical labellings and keys, 1 or 2. The default is 1. Scheme 2 is far faster
/// on hard graphs, and needs `vsep_minimum_form_memory`. Keys of different schemes are never equal.
pub const VSEP_SCHEME: u32 = 8;
/// A setting: `vsep_automorphisms` and `vsep_structure` give the group as it acts on this many first
/// vertices, such as a model's variables. The others stay in place, no generator is the identity, and arrays
/// for images and orbits need only this many entries. The default, 0, is all vertices. It raises the least
/// budget by 12 bytes for each vertex and one more, or by 8 in firmware.
pub const VSEP_RESTRICT_FIRST: u32 = 9;

/// A task: `vsep_automorphisms`.
pub const VSEP_TASK_AUTOMORPHISMS: u32 = 1;
/// A task: `vsep_isomorphism`.
pub const VSEP_TASK_ISOMORPHISM: u32 = 2;
/// A task: `vsep_canonical_labelling` or `vsep_canonical_key`.
pub const VSEP_TASK_CANONICAL: u32 = 3;

/// Changes a setting for all later searches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_solver_set(
    solver: *mut SolverHandle,
    setting: u32,
    value: u64,
) -> Status {
    // SAFETY: the header's contract.
    guarded(|| unsafe { solver::handle(solver) }?.change(|state| set(state, setting, value)))
}

/// Writes the least `VSEP_MEMORY` with which a task works on any graph of this many vertices, under
/// the default settings.
#[unsafe(no_mangle)]
pub extern "C" fn vsep_minimum_memory(
    task: u32,
    vertices: u32,
    bytes: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guarded(|| {
        let task = match task {
            VSEP_TASK_AUTOMORPHISMS => Task::Automorphisms,
            VSEP_TASK_ISOMORPHISM => Task::Isomorphism,
            VSEP_TASK_CANONICAL => Task::Canonical,
            _ => return Err(Failure(VSEP_INVALID_ARGUMENT)),
        };
        required(bytes)?.write(Requirement::new::<Vertex>(task, vertices as usize).minimum());
        Ok(())
    })
}

/// Writes the least `VSEP_MEMORY` with which this graph gets its canonical form under a scheme. In scheme 2
/// a large dense system of equations can need more, and `VSEP_STAT_NEEDED_BYTES` then says how much. A solver
/// in a buffer needs that much, `VSEP_SOLVER_BUFFER_SIZE` and the length of any key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_minimum_form_memory(
    scheme: u32,
    graph: *mut GraphHandle,
    bytes: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guarded(|| {
        // SAFETY: the header's contract.
        let (graph, bytes) = (unsafe { graph::handle(graph) }?, required(bytes)?);
        let scheme = scheme_numbered(scheme.into())?;
        let requirement = if scheme == Scheme::One {
            Requirement::new::<Vertex>(Task::Canonical, graph.read()?.vertices())
        } else {
            if graph.read()?.work_to_build().is_some() {
                graph::rebuild(graph, &mut ())?;
            }
            Requirement::of_form(scheme, &graph.read()?.as_graph()?)
        };
        bytes.write(requirement.minimum());
        Ok(())
    })
}

fn scheme_numbered(number: u64) -> Outcome<Scheme> {
    match number {
        1 => Ok(Scheme::One),
        2 => ensure(IS_WHOLE, VSEP_UNSUPPORTED).map(|()| Scheme::Two),
        _ => Err(Failure(VSEP_INVALID_ARGUMENT)),
    }
}

fn set(
    SolverState { config, callbacks, restrict_first, .. }: &mut SolverState,
    setting: u32,
    value: u64,
) -> Outcome {
    let limit = (value != 0).then_some(value);
    let size = limit.map(|size| size.try_into().unwrap_or(usize::MAX));
    match (setting, value) {
        (VSEP_MEMORY, _) => config.memory = size,
        (VSEP_MAX_NODES, _) => config.max_nodes = limit,
        (VSEP_MAX_WORK, _) => config.max_work = limit,
        (VSEP_MAX_GENERATORS, _) => callbacks.max_generators = limit,
        (VSEP_THREADS, 1..=0xffff) => config.threads = value as u16,
        (VSEP_SEED, _) => config.seed = value,
        (VSEP_SCHEME, _) => config.scheme = scheme_numbered(value)?,
        (VSEP_RESTRICT_FIRST, _) => {
            ensure(IS_WHOLE || value == 0, VSEP_UNSUPPORTED)?;
            *restrict_first = Shown::first(size.unwrap_or(0));
        }
        (VSEP_PROOF, VSEP_PROOF_IF_ROOM..=VSEP_PROOF_IF_CHEAP) => {
            config.algorithm =
                if value == VSEP_PROOF_IF_CHEAP { Algorithm::Auto } else { Algorithm::Exact };
            config.on_full =
                if value == VSEP_PROOF_ALWAYS { OnFull::Exact } else { OnFull::Heuristic };
        }
        _ => return Err(Failure(VSEP_INVALID_ARGUMENT)),
    }
    Ok(())
}
