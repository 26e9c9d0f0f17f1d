//! Rule: isomorphic graphs have roots that look alike, and a mapping between two leaves settles them.

use super::mapping::{check, match_reference};
use super::{Mapping, Scope};
use crate::Index;
use crate::search::proof::Reference;
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;

/// Whether the scout's two roots have the same cells, with the same colors, degrees, loops and joins.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn agree<I: Index>(scout: &mut Scout<'_, '_, I>) -> bool {
    let (first, Some(second)) = (&mut scout.walker, &mut scout.other) else { return false };
    let traits = |walker: &Walker<'_, '_, I>, cell: &I| {
        walker.refiner.meter.count(1);
        let (graph, vertex) = (&walker.graph, walker.partition.order[cell.at()].at());
        (graph.color(vertex), graph.arcs(vertex).len(), graph.loop_kind(vertex))
    };
    first.partition.trail() == second.partition.trail()
        && first.partition.trail().iter().all(|cell| traits(first, cell) == traits(second, cell))
        && first.quotient_since(0) == second.quotient_since(0)
}

/// Follows the first path's script in the second graph. Without a mapping, it returns to that graph's
/// root and then to the first graph.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn map_along_one_path<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
) -> Result<Option<Mapping>, Stop> {
    scout.swap_graphs(true);
    let mut on_trace = true;
    while on_trace && !scout.walker.partition.is_discrete() {
        scout.count_node()?;
        let child = reference.likely_child(&scout.walker);
        on_trace = reference.replay(&mut scout.walker, child)?;
    }
    if on_trace
        && let Some(mapping) =
            match_reference(scout, reference, &Scope { across: true, ..Scope::default() })
    {
        return Ok(Some(mapping));
    }
    scout.walker.back_to(0);
    scout.swap_graphs(true);
    Ok(None)
}

/// Turns an isomorphism into the walker's graph into one out of it, and checks that.
pub(crate) fn invert<I: Index>(scout: &mut Scout<'_, '_, I>, _: Mapping) -> Option<Mapping> {
    scout.candidate.invert(scout.scratch);
    scout.swap_graphs(true);
    let inverse = check(scout, &Scope { across: true, ..Scope::default() });
    scout.swap_graphs(true);
    inverse
}
