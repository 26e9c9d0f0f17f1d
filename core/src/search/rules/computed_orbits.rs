//! Rule: the paper's pruning by *computed orbits*, and its cases CS1 to CS4.
//!
//! A computed orbit is an orbit of the known group, cut down to a target cell. It contains the true
//! orbit of the node's stabilizer in that group. Along a path to a full leaf the true orbit sizes
//! multiply to the group's order, so if the computed ones do as well, they are all true. We prune by
//! them only after that count, so nothing has to be taken back.

use super::repeats::Repeats;
use super::{Ledger, reached};
use crate::Index;
use crate::group::{Orbits, greatest_common_divisor};
use crate::search::reference::Reference;
use crate::search::scout::Scout;
use crate::search::walker::Walker;

/// Classifies a leaf of PART1, which matched a leaf that forks from it at `fork` or matched none, and
/// prunes by the computed orbits if they pass the count. The vertices are still in the leaf's order.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn prune<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    ledger: &impl Ledger<I>,
    leaf_depth: usize,
    fork: Option<usize>,
) {
    let holds = count_holds(scout, reference, ledger, leaf_depth);
    debug_assert!({
        let (scope, orbits) = (ledger.scope(), ledger.orbits());
        let lower = (scope.depth + 1..reference.depth()).map(|depth| ledger.orbit_size(depth));
        let order = product(lower.chain([orbits.size_of(scope.vertex)]));
        let size = |depth| computed_orbit(&scout.walker, scout.by_depth, orbits, depth).count();
        order.is_none() || holds == (product((scope.depth..leaf_depth).map(size)) == order)
    });
    scout.meter.stats.cases[usize::from(fork.is_some()) + 2 * usize::from(!holds)] += 1;
    reached(if holds { "computed orbits are true" } else { "computed orbits fail the count" });
    if holds {
        let repeats = Repeats { top: ledger.scope().depth };
        for depth in repeats.top + 1..fork.map_or(leaf_depth, |fork| fork + 1) {
            for vertex in computed_orbit(&scout.walker, scout.by_depth, ledger.orbits(), depth) {
                repeats.mark(scout.marks, vertex, depth);
            }
        }
    }
}

fn product(mut factors: impl Iterator<Item = usize>) -> Option<u128> {
    factors.try_fold(1, |product: u128, factor| product.checked_mul(factor as u128))
}

/// The computed orbit of the path's vertex at `depth`. That vertex is the last of its target cell.
fn computed_orbit<'s, I: Index>(
    walker: &'s Walker<'_, '_, I>,
    targets: &[I],
    orbits: &'s Orbits<'_, I>,
    depth: usize,
) -> impl Iterator<Item = usize> + 's {
    let vertex = walker.path[depth].at();
    let cell =
        &walker.partition.order[targets[depth].at()..=walker.partition.position[vertex].at()];
    let orbit = orbits.find(vertex);
    cell.iter().map(|vertex| vertex.at()).filter(move |&vertex| orbits.find(vertex) == orbit)
}

/// Whether the computed orbit sizes on the path multiply to the known group's order. They cannot
/// multiply to less, so it is enough that they divide it, factor by factor.
#[cfg_attr(target_os = "none", inline(never))]
fn count_holds<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    ledger: &impl Ledger<I>,
    leaf_depth: usize,
) -> bool {
    let scope = ledger.scope();
    let factors = &mut scout.scratch[scope.depth..reference.depth()];
    for (factor, depth) in factors.iter_mut().zip(scope.depth..) {
        *factor = I::of(if depth == scope.depth {
            ledger.orbits().size_of(scope.vertex)
        } else {
            ledger.orbit_size(depth)
        });
    }
    (scope.depth..leaf_depth).all(|depth| {
        let mut size =
            computed_orbit(&scout.walker, scout.by_depth, ledger.orbits(), depth).count();
        for factor in factors.iter_mut() {
            if size == 1 {
                break;
            }
            let common = greatest_common_divisor(size, factor.at());
            (size, *factor) = (size / common, I::of(factor.at() / common));
        }
        size == 1
    })
}
