//! Reading what a solver's last search found.

use crate::home::Vec;
use crate::output::Array;
use crate::solver::{self, Found, FoundGroup, SolverHandle};
use crate::status::{Failure, Outcome, Status, ensure, guarded, required};
use crate::status::{VSEP_INVALID_ARGUMENT, VSEP_NO_GROUP};
use crate::{IS_WHOLE, Vertex};
use core::ffi::c_char;
use core::mem::MaybeUninit;
use vsep::Order;

/// A statistic: the nodes of the search tree that were refined.
pub const VSEP_STAT_NODES: u32 = 1;
/// A statistic: the generators that were reported.
pub const VSEP_STAT_GENERATORS: u32 = 2;
/// A statistic: the most of the budget that was in use, in bytes.
pub const VSEP_STAT_PEAK_BYTES: u32 = 3;
/// A statistic: all the work of the call, in about the cost of following one arc. It includes any
/// building of the graph's arrays, and is the same on every processor.
pub const VSEP_STAT_WORK: u32 = 4;
/// A statistic: after `VSEP_BUDGET_TOO_SMALL`, the budget that the search asked for, and otherwise 0. A later
/// stage may ask for more, so repeat until it is enough. Firmware has it only with `--whole-solver`.
pub const VSEP_STAT_NEEDED_BYTES: u32 = 5;

/// Gives the order of the last group in decimal, with every digit. The string belongs to the solver,
/// and lasts until its next search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_group_order(
    solver: *mut SolverHandle,
    digits: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with_group(solver, |found| {
            required(digits)?.write(digits_of(Order::new(&found.factors), &mut found.digits)?);
            Ok(())
        })
    }
}

/// Writes the logarithm to base 10 of the order of the last group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_group_order_log10(
    solver: *mut SolverHandle,
    logarithm: Option<&mut MaybeUninit<f64>>,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with_group(solver, |found| {
            required(logarithm)?.write(Order::new(&found.factors).log10());
            Ok(())
        })
    }
}

/// Writes, for each vertex, the least vertex of its orbit under the last group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_group_orbits(
    solver: *mut SolverHandle,
    orbits: *mut u32,
    capacity: usize,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with_group(solver, |found| {
            Array::of_vertices(orbits, capacity, found.orbits.len(), found.shown)?
                .fill(found.orbits.iter().copied());
            Ok(())
        })
    }
}

/// Writes a statistic of the last search, whatever its task.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_solver_statistic(
    solver: *const SolverHandle,
    statistic: u32,
    value: Option<&mut MaybeUninit<u64>>,
) -> Status {
    guarded(|| {
        // SAFETY: the header's contract.
        let Found { stats, needed_bytes, .. } = unsafe { solver::handle(solver) }?.read()?.found;
        required(value)?.write(match statistic {
            VSEP_STAT_NODES => stats.nodes,
            VSEP_STAT_WORK => stats.work,
            VSEP_STAT_GENERATORS => stats.generators,
            VSEP_STAT_PEAK_BYTES => stats.peak_bytes as u64,
            VSEP_STAT_NEEDED_BYTES if IS_WHOLE => needed_bytes as u64,
            _ => return Err(Failure(VSEP_INVALID_ARGUMENT)),
        });
        Ok(())
    })
}

/// `text` as a C string. If it is empty, it first gets the digits of `order`.
pub(crate) fn digits_of(order: Order<'_, Vertex>, text: &mut Vec<u8>) -> Outcome<*const c_char> {
    if text.is_empty() {
        // The logarithm is off by far less than one, and the string ends with a zero.
        text.try_reserve_exact(order.log10() as usize + 3)?;
        let mut block = text.allocator().block(usize::MAX);
        // SAFETY: the bytes are used only in this call.
        let bytes = block.as_mut().map(|block| unsafe { block.lend() });
        order.write_digits(bytes, &mut |more| text.extend_from_slice(more), &mut ())?;
        text.push(0);
    }
    Ok(text.as_ptr().cast())
}

pub(crate) unsafe fn with_group(
    solver: *mut SolverHandle,
    work: impl FnOnce(&mut FoundGroup) -> Outcome,
) -> Status {
    guarded(|| {
        // SAFETY: as the caller vouches.
        unsafe { solver::handle(solver) }?.change(|state| {
            ensure(state.found.group.is_known, VSEP_NO_GROUP)?;
            work(&mut state.found.group)
        })
    })
}
