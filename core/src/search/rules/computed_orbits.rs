//! Rule: the paper's pruning by *computed orbits*, and its cases CS1 to CS4.
//!
//! A computed orbit is an orbit of the known group, cut down to a target cell. It contains the true
//! orbit of the node's stabilizer in that group. Along a path to a full leaf the true orbit sizes
//! multiply to the group's order, so if the computed ones do as well, they are all true. We prune by
//! them only after that count, so nothing has to be taken back.

use super::reached;
use super::repeats::Repeats;
use crate::Index;
use crate::group::{Orbits, divides};
use crate::partition::Partition;
use crate::search::proof::{Proof, Reference};
use crate::search::scout::Scout;

/// Classifies a leaf of PART1, which matched a leaf that forks from it at `fork` or matched none, and
/// prunes by the computed orbits if they pass the count. The vertices are still in the leaf's order.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn prune<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
    leaf_depth: usize,
    fork: Option<usize>,
) {
    let holds = count_holds(scout, reference, proof, leaf_depth);
    debug_assert!({
        let (scope, orbits) = (proof.scope(), proof.orbits());
        let lower = (scope.depth + 1..reference.depth()).map(|depth| proof.orbit_size(depth));
        let order = product(lower.chain([orbits.size_of(scope.vertex)]));
        let size = |depth| {
            computed_orbit(
                (&scout.walker.partition, scout.walker.path),
                scout.by_depth,
                orbits,
                depth,
            )
            .count()
        };
        order.is_none() || holds == (product((scope.depth..leaf_depth).map(size)) == order)
    });
    scout.meter().stats.borrow_mut().cases
        [usize::from(fork.is_some()) + 2 * usize::from(!holds)] += 1;
    reached(if holds { "computed orbits are true" } else { "computed orbits fail the count" });
    if holds {
        let repeats = Repeats { top: proof.scope().depth };
        for depth in repeats.top + 1..fork.map_or(leaf_depth, |fork| fork + 1) {
            for vertex in computed_orbit(
                (&scout.walker.partition, scout.walker.path),
                scout.by_depth,
                proof.orbits(),
                depth,
            ) {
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
    (partition, path): (&'s Partition<'_, I>, &[I]),
    targets: &[I],
    orbits: &'s Orbits<'_, I>,
    depth: usize,
) -> impl Iterator<Item = usize> + 's {
    let vertex = path[depth].at();
    let cell = &partition.order[targets[depth].at()..=partition.position[vertex].at()];
    let orbit = orbits.find(vertex);
    cell.iter().map(|vertex| vertex.at()).filter(move |&vertex| orbits.find(vertex) == orbit)
}

/// Whether the computed orbit sizes on the path multiply to the known group's order. They cannot
/// multiply to less, so it is enough that they divide it.
#[cfg_attr(target_os = "none", inline(never))]
fn count_holds<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
    leaf_depth: usize,
) -> bool {
    let (scope, orbits, walker) = (proof.scope(), proof.orbits(), &mut scout.walker);
    let lower = (scope.depth + 1..reference.depth()).map(|depth| proof.orbit_size(depth));
    let sizes = (scope.depth..leaf_depth).map(|depth| {
        computed_orbit((&walker.partition, walker.path), scout.by_depth, orbits, depth).count()
    });
    divides(sizes, lower.chain([orbits.size_of(scope.vertex)]), walker.refiner.scratch().counts)
}
