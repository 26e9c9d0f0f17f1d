//! A solver's settings. They are numbers, so that a new one changes no type or signature.

use crate::Vertex;
use crate::solver::{self, SolverHandle, SolverState};
use crate::status::{Failure, Outcome, Status, VSEP_INVALID_ARGUMENT, guarded, required};
use core::mem::MaybeUninit;
use vsep::{Algorithm, OnFull, Requirement, Task};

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

/// Writes the least `VSEP_MEMORY` with which a task works on any graph of this many vertices.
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

fn set(
    SolverState { config, callbacks, .. }: &mut SolverState,
    setting: u32,
    value: u64,
) -> Outcome {
    let limit = (value != 0).then_some(value);
    match (setting, value) {
        (VSEP_MEMORY, _) => {
            config.memory = limit.map(|bytes| bytes.try_into().unwrap_or(usize::MAX))
        }
        (VSEP_MAX_NODES, _) => config.max_nodes = limit,
        (VSEP_MAX_WORK, _) => config.max_work = limit,
        (VSEP_MAX_GENERATORS, _) => callbacks.max_generators = limit,
        (VSEP_THREADS, 1..=0xffff) => config.threads = value as u16,
        (VSEP_SEED, _) => config.seed = value,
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
