//! The cheap way to decide a sibling: follow the first path's script under it, and look for a match.
//!
//! A dive proves nothing by itself. It maps by [`mapping`](super::mapping), and refutes by
//! [`trace`](super::trace) only when the sibling itself departs.

use super::mapping::match_reference;
use super::{Ruling, reached, trace};
use crate::Index;
use crate::search::proof::{Proof, Reference, Sibling};
use crate::search::scout::Scout;
use crate::search::stop::Stop;

/// Follows one path under `sibling`, which nearly always decides it, and then up to `retries` random
/// others. Returns to the scope's node.
pub(crate) fn dive<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    sibling: Sibling<'_, I>,
    mut retries: u64,
) -> Result<Ruling, Stop> {
    let (proof, sibling) = (sibling.proof(), sibling.vertex());
    let (scope, mut vertex) = (proof.scope(), sibling);
    let ruling = loop {
        let replayed =
            scout.count_node().and_then(|()| reference.replay(&mut scout.walker, vertex));
        let on_trace = match replayed {
            Ok(on_trace) => on_trace,
            Err(stop) => break Err(stop),
        };
        let steps = scout.walker.depth - scope.depth;
        if !on_trace && steps == 1 {
            break Ok(trace::departed(scope, sibling));
        }
        let goes_on = on_trace && scout.walker.newest_open(scope.floor).is_some();
        // A small automorphism shows long before the path ends. Failed looks stay a fraction.
        let is_worth_a_look = on_trace && (!goes_on || (steps.is_power_of_two() && !scope.across));
        if is_worth_a_look && let Some(mapping) = match_reference(scout, reference, scope) {
            reached("a dive maps");
            break Ok(Ruling::Mapped(mapping));
        }
        vertex = match (goes_on, retries) {
            (true, 0) => reference.likely_child(&scout.walker),
            (true, _) => scout.random_member(reference.target(&scout.walker)),
            (false, 0) => break Ok(Ruling::Undecided),
            (false, _) => {
                retries -= 1;
                let Some(child) = retry_child(scout, reference, proof) else {
                    break Ok(Ruling::Undecided);
                };
                child
            }
        };
    };
    scout.walker.back_to(scope.depth);
    ruling
}

/// Moves back to a node where another child could do better, and picks one. A node gets about twice
/// the tries that it would need if it were equivalent to the first path's.
fn retry_child<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
) -> Option<usize> {
    let highest = proof.scope().depth + 1;
    while scout.walker.depth > highest {
        let depth = scout.walker.depth - 1;
        scout.walker.back_to(depth);
        let cell = reference.target(&scout.walker);
        let (size, orbit) = (scout.walker.partition.size_of(cell), proof.orbit_size(depth));
        if depth == highest || (orbit < size && scout.random.below(2 * size) >= orbit) {
            return Some(scout.random_member(cell));
        }
    }
    None
}
