//! The first move, which is all that a small graph gets.

use crate::budget::MOST_SMALL_VERTICES;
use crate::halt::Halt;
use crate::search::{Context, Engine, Method};
use crate::workspace::Array;
use crate::{Graph, Index};

/// Appends the order of a small graph to `order`, with each vertex's `name`.
#[inline]
pub(super) fn append_order<I: Index>(
    graph: Graph<'_, I>,
    (order, name): (&mut Array<'_, I>, impl Fn(I) -> I),
    engine: &mut Engine<I>,
    context: Context<'_, '_>,
) -> Result<(), Halt> {
    // They are in the order of the ranks, and a root sees no more of such small colors.
    let mut lesser = [0; MOST_SMALL_VERTICES];
    for (count, color) in lesser.iter_mut().zip(graph.colors) {
        *count = graph.colors.iter().map(|other| u32::from(other < color)).sum();
    }
    let form =
        engine.canonical(context, Graph { colors: &lesser[..graph.colors.len()], ..graph })?;
    Ok(order.extend(form.vertex_of_label.iter().map(|&vertex| name(vertex)))?)
}
