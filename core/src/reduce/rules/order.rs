//! The same graph, numbered so that neighbors are near each other in memory.
//!
//! A search for a group makes such a copy itself. This rule gives one to each graph of an
//! isomorphism test, and to the refinement of the rule for cells.

use super::{Kit, Reduced};
use crate::draft::Renumbered;
use crate::halt::Halt;
use crate::reduce::step::{Blocks, Step};
use crate::{Graph, Index, Requirement, Task};

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn apply<'w, I: Index>(graph: &Graph<'_, I>, kit: &mut Kit<'_, 'w>) -> Reduced<'w, I> {
    let (workspace, vertices) = (kit.workspace, graph.vertex_count());
    if graph.has_kinds() {
        return Ok(None);
    }
    // The copy makes nothing smaller, so it is wasted unless a search still fits beside it.
    let search = Requirement::new::<I>(Task::Isomorphism, vertices).minimum();
    if workspace.room() < search.saturating_add(Renumbered::bytes_wanted(graph).unwrap_or(0)) {
        return Err(Halt::Declined);
    }
    let copy =
        Renumbered::new((workspace, kit.meter), graph, &mut workspace.zeros(2 * vertices + 2)?)?;
    Ok(Some(Step::new(workspace, copy.draft, Blocks::one_each(workspace, copy.names))))
}
