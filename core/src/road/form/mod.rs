//! Canonical scheme 2, which docs/scheme-2.md defines. Stored keys depend on every choice made here.
//!
//! | File | Job |
//! |---|---|
//! | `moves`, `small` | The definition: the first move that applies to a graph |
//! | `node`, `orbits` | The moves that split cells, and the group that they go by |
//! | `subject`, `agenda` | The graph in hand; what waits for its order, so that nothing recurses |
//! | `parts` | Ordering independent parts |

mod agenda;
mod moves;
mod node;
mod orbits;
mod parts;
mod small;
mod subject;

use super::Road;
use crate::budget::MOST_SMALL_VERTICES;
use crate::halt::Halt;
use crate::refine::sort_by_key;
use crate::search::{Context, Labelling, Method};
use crate::workspace::{Array, Workspace};
use crate::{Error, Graph, Index, Requirement, Scheme};

/// The minimum covers nearly all graphs. Long chains of reductions on graphs with kinds can take up to this
/// many times as much, by a count of their arrays.
const WORST_CASE_OVER_MINIMUM: usize = 8;

impl<I: Index, Next: Method<I>> Road<I, Next> {
    /// The labelling of scheme 2.
    #[inline]
    pub(crate) fn second_form<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        let (graph, vertices) = (graph.without_an_only_kind(), graph.vertex_count());
        self.vertices.release(context.workspace);
        // Streams are mostly of such graphs, and they need nothing but the first move.
        if vertices <= MOST_SMALL_VERTICES && !graph.has_colors() {
            return self.engine().canonical(context, graph);
        }
        let config = &context.config.for_a_form();
        let arrays = self.label(Context { config, ..context }, graph);
        self.vertices.set(arrays.map_err(|halt| error_of(halt, &graph, context.workspace))?);
        let (order, rest) = self.vertices.split_at_mut(vertices);
        let (labels, scratch) = rest.split_at_mut(vertices);
        Ok(Labelling::new((order, labels, scratch)))
    }

    /// The three arrays of a labelling, one after another.
    #[inline(never)]
    fn label<'w>(
        &mut self,
        context: Context<'w, '_>,
        graph: Graph<'_, I>,
    ) -> Result<Array<'w, I>, Halt> {
        let vertices = graph.vertex_count();
        let mut arrays = context.workspace.empty();
        if vertices <= MOST_SMALL_VERTICES {
            arrays.grow_to(3 * vertices + 1)?;
            small::append_order(graph, (&mut arrays, |vertex| vertex), self.engine(), context)?;
        } else {
            arrays = agenda::order_of(graph, self, context)?;
        }
        arrays.pad(2 * vertices + 1, I::default())?;
        context.meter.spend(4 * vertices)?;
        let (order, labels) = arrays.split_at_mut(vertices);
        let most = graph.colors.iter().max().map_or(0, |&color| color as usize);
        sort_by_key(order, labels, most, |vertex| graph.color(vertex.at()) as usize);
        order.iter().enumerate().for_each(|(label, vertex)| labels[vertex.at()] = I::of(label));
        Ok(arrays)
    }
}

/// Every move is part of the definition, so one that finds no room ends the task.
#[cold]
fn error_of<I: Index>(halt: Halt, graph: &Graph<'_, I>, workspace: &Workspace) -> Error {
    let (given, minimum) = (workspace.budget(), Requirement::of_form(Scheme::Two, graph).minimum());
    let more = match (halt, workspace.refusal_of_the_heap()) {
        (Halt::Limit(limit), _) => return Error::Stopped(limit),
        (_, Some(refusal)) => return refusal.into(),
        (Halt::Needs(bytes), None) => bytes,
        _ => minimum.saturating_mul(WORST_CASE_OVER_MINIMUM),
    };
    Error::BudgetTooSmall { given, minimum: given.saturating_add(more) }
}
