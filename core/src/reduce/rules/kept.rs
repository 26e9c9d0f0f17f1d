//! The vertices that a rule keeps, and the graph on them.

use crate::draft::Draft;
use crate::graph::none;
use crate::halt::Halt;
use crate::meter::Meter;
use crate::workspace::{Array, Workspace};
use crate::{Graph, Index};

/// Numbers the vertices that are not `none` in `number`, and lists them.
pub(super) fn number_the_rest<'w, I: Index>(
    (workspace, meter): (&'w Workspace, &Meter<'_>),
    number: &mut [I],
) -> Result<Array<'w, I>, Halt> {
    let mut kept = workspace.with_room(number.iter().filter(|&&entry| entry != none()).count())?;
    for (vertex, entry) in number.iter_mut().enumerate().filter(|(_, entry)| **entry != none()) {
        *entry = I::of(kept.len());
        kept.push(I::of(vertex))?;
    }
    meter.spend(number.len())?;
    Ok(kept)
}

/// The graph that is induced on `kept`, with new colors.
pub(super) fn induced<'w, I: Index>(
    (workspace, meter): (&'w Workspace, &Meter<'_>),
    graph: &Graph<'_, I>,
    (kept, number): (&[I], &[I]),
    mut color: impl FnMut(usize) -> Result<u32, Halt>,
) -> Result<Draft<'w, I>, Halt> {
    let inner = |vertex| graph.adjacent(vertex).iter().filter(|end| number[end.at()] != none());
    let arcs = room_for_arcs(workspace, graph, kept, |vertex| Ok(inner(vertex).count()))?;
    let mut draft = Draft::new(workspace, (kept.len(), arcs), graph.has_kinds())?;
    let color = |vertex| {
        meter.spend(2 * graph.arcs(vertex).len() + 2)?;
        color(vertex)
    };
    draft.induce(graph, kept, |end| number[end], color).map(|()| draft)
}

/// Enough arcs for a graph on `kept` whose vertices have no more than before. It takes the time to
/// `count` them only if the budget would miss what a guess wastes.
pub(super) fn room_for_arcs<I: Index>(
    workspace: &Workspace,
    graph: &Graph<'_, I>,
    kept: &[I],
    mut count: impl FnMut(usize) -> Result<usize, Halt>,
) -> Result<usize, Halt> {
    let most = graph.arc_count_from(kept);
    if most <= workspace.room() / size_of::<I>() / 8 {
        return Ok(most);
    }
    kept.iter().map(|vertex| count(vertex.at())).sum()
}

/// Narrows a kind, unless the search could not count so far.
#[inline(always)]
pub(super) fn kind_of<I: Index>(number: usize) -> Result<I, Halt> {
    if number < I::MAX_VERTICES - 1 { Ok(I::of(number)) } else { Err(Halt::Declined) }
}
