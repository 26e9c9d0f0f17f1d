//! Follows the moves from a graph to its order. What waits for a smaller graph's order is on a stack.
//!
//! A step waits only if its graph is smaller by a fixed share, and parts only for one that has at most
//! half of their arcs. So all that waits is linear in the size of the input.

use super::moves::{Move, first_move};
use super::parts::Parts;
use super::subject::Subject;
use crate::halt::Halt;
use crate::reduce::Step;
use crate::road::Road;
use crate::search::{Context, Method};
use crate::workspace::Array;
use crate::{Graph, Index};

struct Agenda<'g, 'w, I: Index> {
    /// The orders so far. Each that is waited for is at the end, in the numbers of the graph that waits.
    order: Array<'w, I>,
    /// Each with the place in `order` where its own begins.
    waiting: Array<'w, (Waiting<'g, 'w, I>, usize)>,
}

enum Waiting<'g, 'w, I: Index> {
    /// A step, and the names of the graph before it.
    Step(Step<'w, I>, Array<'w, I>),
    Parts(Parts<'g, 'w, I>),
}

/// The vertices of `graph` in the order of scheme 2, before they are sorted by color.
pub(super) fn order_of<'w, I: Index>(
    graph: Graph<'_, I>,
    road: &mut Road<I, impl Method<I>>,
    context: Context<'w, '_>,
) -> Result<Array<'w, I>, Halt> {
    let workspace = context.workspace;
    let mut agenda =
        Agenda { order: workspace.with_room(graph.vertex_count())?, waiting: workspace.empty() };
    let mut next = Some(Subject::input(graph, context)?);
    while next.is_some() || !agenda.waiting.is_empty() {
        next = match next {
            Some(mut subject) => {
                let chosen = first_move(&mut subject, road, context)?;
                agenda.make(chosen, subject)?
            }
            None => agenda.resume(road, context)?,
        };
        road.release(workspace);
    }
    Ok(agenda.order)
}

impl<'g, 'w, I: Index> Agenda<'g, 'w, I> {
    /// Makes a move, and gives the graph to go on with.
    #[inline(never)]
    fn make(
        &mut self,
        chosen: Move<'w, I>,
        subject: Subject<'g, 'w, I>,
    ) -> Result<Option<Subject<'g, 'w, I>>, Halt> {
        let (workspace, start) = (self.order.workspace(), self.order.len());
        let name = |vertex: &I| subject.names[vertex.at()];
        match chosen {
            Move::Finish(order) => {
                self.order.extend(order.iter().map(name))?;
                Ok(None)
            }
            Move::Split(components, list) => {
                let parts = Parts::new(subject, components, list);
                self.waiting.push((Waiting::Parts(parts), start))?;
                Ok(None)
            }
            Move::Reduce(mut step) => {
                let draft = step.take_graph()?;
                if let Some((fixed, kept)) = step.as_renaming() {
                    self.order.extend(fixed.iter().map(name))?;
                    let mut next =
                        Subject::made(draft, workspace.collected(kept.iter().map(name))?);
                    next.group = subject.group.map(|group| group.on(kept)).transpose()?;
                    return Ok(Some(next));
                }
                let names = workspace.collected((0..draft.colors.len()).map(I::of))?;
                self.waiting.push((Waiting::Step(step, subject.names), start))?;
                Ok(Some(Subject::made(draft, names)))
            }
        }
    }

    /// Goes on with the last that waits, and gives the next graph that it needs, if any.
    #[inline(never)]
    fn resume(
        &mut self,
        road: &mut Road<I, impl Method<I>>,
        context: Context<'w, '_>,
    ) -> Result<Option<Subject<'g, 'w, I>>, Halt> {
        if let Some((Waiting::Parts(parts), _)) = self.waiting.last_mut()
            && let Some(part) = parts.next(&mut self.order, road, context)?
        {
            return Ok(Some(part));
        }
        match self.waiting.pop() {
            Some((Waiting::Parts(parts), start)) => {
                parts.finish(&mut self.order[start..], context.meter)
            }
            Some((Waiting::Step(step, names), start)) => {
                let lifted = step.lift_order(&self.order[start..], context.meter)?;
                self.order.truncate(start);
                self.order.extend(lifted.iter().map(|vertex| names[vertex.at()]))?;
                Ok(None)
            }
            None => Ok(None),
        }
    }
}
