//! The one road that a graph takes, for all three tasks:
//!
//! ```text
//! reduce -> split into parts -> solve each part -> combine -> lift -> check
//! ```
//!
//! A part is solved by the next [`Method`]: a second road, which reduces it again, or the engine, which
//! searches it and turns to the algebra where that applies. The nesting is fixed in the type, so nothing
//! recurses. If a step declines, the graph goes to the engine as it is. Scheme 1 is defined on the graph
//! as given, so it takes only its group from the road. Scheme 2, in `form`, takes the same steps with ranked
//! colors, and none of them may decline.

mod classes;
mod findings;
#[cfg(feature = "scheme-2")]
mod form;
mod group;
mod mapping;
mod method;
#[cfg(test)]
mod tests;

pub(crate) use method::Road;

use crate::halt::Halt;
use crate::parts::Part;
use crate::reduce::{Lifter, Reduction, Thresholds, reduce};
use crate::search::{Context, Method};
use crate::{Graph, Index, Task};
use classes::{Class, Classes};

/// What a task makes of the parts of its `N` graphs.
trait Goal<'w, I: Index, const N: usize> {
    const TASK: Task;

    /// Takes the memory that the result needs, before the searches take the rest.
    fn prepare(
        &mut self,
        reductions: &[Reduction<'_, 'w, I>; N],
        parts: &[Part],
    ) -> Result<(), Halt>;

    /// Takes what the reductions have found without a search.
    fn begin(&mut self, way: &mut WayBack<'_, '_, 'w, I, N>) -> Result<(), Halt>;

    /// Takes a class of isomorphic parts, and solves one of them if it has to.
    fn combine(
        &mut self,
        class: Class<'_, 'w, I>,
        method: &mut impl Method<I>,
        way: &mut WayBack<'_, '_, 'w, I, N>,
    ) -> Result<(), Halt>;

    /// Lifts and checks whatever had to wait for all the parts.
    fn finish(&mut self, way: &mut WayBack<'_, '_, 'w, I, N>) -> Result<(), Halt>;
}

/// All that it takes to bring a map of the last graphs back to the caller.
struct WayBack<'r, 'g, 'w, I: Index, const N: usize> {
    reductions: &'r [Reduction<'g, 'w, I>; N],
    lifter: Lifter<'w, I>,
    context: Context<'w, 'r>,
}

fn travel<'w, I: Index, G: Goal<'w, I, N>, const N: usize>(
    graphs: [Graph<'_, I>; N],
    goal: &mut G,
    (method, thresholds): (&mut impl Method<I>, &Thresholds),
    context: Context<'w, '_>,
) -> Result<(), Halt> {
    let reductions = &reduce(graphs, (method.engine(), thresholds), context)?;
    let reduced = reductions.each_ref().map(Reduction::graph);
    let mut classes = Classes::split(&reduced, thresholds, context)?;
    // The road checks each generator a second time, which so small a gain would not repay.
    if N == 1 && classes.parts().len() == 1 && reductions[0].has_gained_little(thresholds) {
        return Err(Halt::Declined);
    }
    let lifter = Lifter::new(context.workspace, &reductions[0])?;
    goal.prepare(reductions, classes.parts())?;
    classes.check_room(G::TASK, graphs[0].vertex_count(), context.workspace)?;
    context.meter.report();
    context.meter.check()?;

    let way = &mut WayBack { reductions, lifter, context };
    goal.begin(way)?;
    while let Some(class) = classes.next_class(method, context)? {
        goal.combine(class, method, way)?;
    }
    drop(classes);
    method.release(context.workspace);
    goal.finish(way)
}
