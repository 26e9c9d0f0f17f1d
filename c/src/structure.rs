//! A group's factors. They lie on the heap, outside the budget, so firmware has none of this.

use crate::generator::Moves;
use crate::graph::{self, GraphHandle};
use crate::home::{Home, Vec};
use crate::output::Array;
use crate::results::{digits_of, with_group};
use crate::search::callbacks::OnGenerator;
use crate::search::solve;
use crate::solver::{self, SolverHandle};
use crate::status::{Failure, Outcome, Status, ensure, required};
use crate::status::{VSEP_INVALID_ARGUMENT, VSEP_NO_GROUP, VSEP_STOPPED};
use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;
use vsep::{Factor, FactorKind, Order};

/// A kind of factor: none of those below.
pub const VSEP_FACTOR_OTHER: u32 = 0;
/// A kind of factor: all permutations of the rows of its matrix. Twins are rows of one entry.
pub const VSEP_FACTOR_ROWS: u32 = 1;
/// A kind of factor: all permutations of the rows and, separately, of the columns of its matrix.
pub const VSEP_FACTOR_ROWS_AND_COLUMNS: u32 = 2;

/// Like `vsep_automorphisms`, and splits the group into `*factors` factors that move disjoint sets of
/// vertices. The generators are sparse, such as the exchanges of two rows, and come after the search, so
/// stopping them leaves the results whole. A group that is not proven has only `VSEP_FACTOR_OTHER`. It needs
/// a solver on the heap. The budget and the limits apply to each of its searches, and only the progress
/// callback stops the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_structure(
    solver: *mut SolverHandle,
    graph: *mut GraphHandle,
    on_generator: OnGenerator,
    user: *mut c_void,
    factors: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the header's contract.
    let (solver, graph) = unsafe { (solver::handle(solver), graph::handle(graph)) };
    solve(solver, |call| {
        let (graph, factors) = (graph?, required(factors)?.write(0));
        call.check_heap()?;
        let vertices = graph.read()?.vertices();
        let (shown, mut set) = (call.restrict(vertices)?, Vec::new_in(Home::SYSTEM));
        set.try_reserve_exact(shown.unwrap_or(0))?;
        set.extend((0..).take(shown.unwrap_or(0)));
        let graph = call.built_for_group(graph)?;
        call.watcher.pass_generators_to(on_generator, user);
        call.search(|engine, watcher, found| {
            let structure =
                engine.structure_with(graph.as_graph()?, shown.map(|_| &set[..]), watcher)?;
            let symmetry = structure.symmetry();
            watcher.stats = *symmetry.as_group().stats();
            let mut unsent = symmetry.generators().iter();
            unsent.any(|permutation| watcher.lend(Moves::Sparse(permutation, vertices)));
            let (all, unsent) = (symmetry.generators().len(), unsent.len());
            watcher.stats.generators = (all - unsent) as u64;
            let outcome =
                found.group.conclude(&symmetry.as_group()).and(ensure(unsent == 0, VSEP_STOPPED));
            *factors = structure.factors().len();
            found.group.structure = Some(structure);
            outcome
        })
    })
}

/// Writes a factor's kind and the shape of its matrix, which is 0 by 0 for `VSEP_FACTOR_OTHER`. Unless
/// `entries` is null, it gets the matrix row by row. The shape is written even if that is too short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_factor_matrix(
    solver: *mut SolverHandle,
    factor: usize,
    kind: Option<&mut MaybeUninit<u32>>,
    rows: Option<&mut MaybeUninit<u32>>,
    columns: Option<&mut MaybeUninit<u32>>,
    entries: *mut u32,
    capacity: usize,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with_group(solver, |found| {
            let factor = factor_of(&found.structure, factor)?;
            required(kind)?.write(match factor.kind() {
                FactorKind::Rows => VSEP_FACTOR_ROWS,
                FactorKind::RowsAndColumns => VSEP_FACTOR_ROWS_AND_COLUMNS,
                _ => VSEP_FACTOR_OTHER,
            });
            let matrix = || factor.matrix().into_iter().flatten();
            let (height, width) = (matrix().count(), matrix().next().map_or(0, <[_]>::len));
            required(rows)?.write(height as u32);
            required(columns)?.write(width as u32);
            Array::optional(entries, capacity, height * width)?.fill(matrix().flatten().copied());
            Ok(())
        })
    }
}

/// Writes the number of vertices that a factor moves and, unless `vertices` is null, those in ascending
/// order. `*count` is written even if the array is too short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_factor_vertices(
    solver: *mut SolverHandle,
    factor: usize,
    vertices: *mut u32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with_group(solver, |found| {
            let moved = factor_of(&found.structure, factor)?.vertices();
            let count = *required(count)?.write(moved.len());
            Array::optional(vertices, capacity, count)?.fill(moved.iter().copied());
            Ok(())
        })
    }
}

/// Gives the order of a factor in decimal. The string belongs to the solver, and lasts until the next call
/// of this function or the next search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_factor_order(
    solver: *mut SolverHandle,
    factor: usize,
    digits: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    // SAFETY: the header's contract.
    unsafe {
        with_group(solver, |found| {
            let (order, digits) = (factor_of(&found.structure, factor)?.order(), required(digits)?);
            found.factor_digits.clear();
            digits.write(digits_of(order, &mut found.factor_digits)?);
            Ok(())
        })
    }
}

/// Writes the exponent of each prime in the order of the last group, ascending: `primes[i]` has
/// `exponents[i]`, for `i` below `*count`. There are fewer of them than vertices. `*count` is written even
/// if the arrays are null or too short. This uses the heap, wherever the solver is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_group_order_primes(
    solver: *mut SolverHandle,
    primes: *mut u32,
    exponents: *mut u32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the header's contract. One array is filled before the other is taken.
    unsafe {
        with_group(solver, |found| {
            let powers = Order::new(&found.factors).prime_factors()?;
            let count = *required(count)?.write(powers.len());
            Array::new(primes, capacity, count)?.fill(powers.iter().map(|power| power.0));
            // The order divides n!, in which every exponent is below n.
            Array::new(exponents, capacity, count)?.fill(powers.iter().map(|power| power.1 as u32));
            Ok(())
        })
    }
}

fn factor_of(structure: &Option<vsep::Structure>, place: usize) -> Outcome<&Factor> {
    let structure = structure.as_ref().ok_or(Failure(VSEP_NO_GROUP))?;
    structure.factors().get(place).ok_or(Failure(VSEP_INVALID_ARGUMENT))
}
