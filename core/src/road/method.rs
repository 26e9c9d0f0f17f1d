//! The three tasks by way of the road, and what happens if it declines.

use super::group::{Abandoned, FoundGroup, GroupGoal};
use super::mapping::MappingGoal;
use super::travel;
use crate::extra::is_ample;
use crate::group::{flatten, join};
use crate::halt::Halt;
use crate::reduce::{THRESHOLDS, Thresholds, looks_split};
use crate::search::{Context, Decision, Engine, Labelling, Method, OnGenerator, OnGroup};
use crate::workspace::{Array, Kept, Workspace};
use crate::{Comparison, Error, Graph, Group, Index, Requirement, Status, Task, Verdict};

/// A group takes at most this many indexes a vertex beside the search for a canonical form.
const ARRAYS_OF_A_GROUP: usize = 4;

/// Takes a graph down the road, and hands its parts to `Next`.
pub(crate) struct Road<I, Next> {
    pub(super) thresholds: &'static Thresholds,
    /// The last result: each vertex's least fellow or its image, and the factors of the order.
    pub(super) vertices: Kept<I>,
    factors: Kept<I>,
    pub(super) next: Next,
}

impl<I, Next: Default> Default for Road<I, Next> {
    fn default() -> Self {
        let (vertices, factors) = Default::default();
        Self { thresholds: &THRESHOLDS, vertices, factors, next: Next::default() }
    }
}

impl<I: Index, Next: Method<I>> Road<I, Next> {
    /// Whether `graph` is one to try the road for. Either way, the last result is freed.
    #[inline]
    pub(super) fn opens(
        &mut self,
        Context { workspace, config, .. }: Context<'_, '_>,
        graph: &Graph<'_, I>,
    ) -> bool {
        let is_open = graph.vertex_count() >= self.thresholds.least_vertices
            && !config.plain
            && is_ample(workspace.budget());
        if is_open || !self.vertices.is_empty() {
            self.release(workspace);
        }
        is_open
    }

    pub(super) fn find_group<'w>(
        &mut self,
        context: Context<'w, '_>,
        graph: Graph<'_, I>,
        on_generator: &mut OnGenerator<'_, I>,
    ) -> Result<FoundGroup<'w, I>, Abandoned<'w, I>> {
        let mut goal = GroupGoal::new(context, graph, on_generator);
        let ending = travel([graph], &mut goal, (&mut self.next, self.thresholds), context);
        self.next.release(context.workspace);
        goal.conclude(ending)
    }

    /// The size of each vertex's orbit and the factors of the order, if the road proves the group and
    /// the search for a canonical form fits beside them. `on_group` gets any group that it proves.
    fn group_for_form<'w>(
        &mut self,
        context: Context<'w, '_>,
        graph: Graph<'_, I>,
        on_generator: &mut OnGenerator<'_, I>,
        on_group: &mut OnGroup<'_, I>,
    ) -> Result<Option<[Array<'w, I>; 2]>, Error> {
        let (workspace, vertices) = (context.workspace, graph.vertex_count());
        let minimum = Requirement::new::<I>(Task::Canonical, vertices).minimum();
        let spare = workspace.room().saturating_sub(minimum);
        // A tree's own search takes less time than lifting its generators. Parts can have a tree's counts.
        let looks_like_a_tree = graph.arc_count() / 2 + 1 == vertices
            && !looks_split(&graph, true, (workspace, context.meter, self.thresholds));
        if looks_like_a_tree || spare / ARRAYS_OF_A_GROUP / size_of::<I>() <= vertices {
            return Ok(None);
        }
        let config = &context.config.for_a_form();
        let Ok(found) = self.find_group(Context { config, ..context }, graph, on_generator) else {
            return Ok(None);
        };
        match found.status {
            Status::Stopped(limit) => Err(Error::Stopped(limit)),
            Status::Heuristic { .. } => Ok(None),
            Status::Proven => {
                on_group(found.as_group(context.stats()));
                let group = found.into_orbit_sizes_and_factors().ok();
                Ok(group.filter(|_| {
                    self.engine().take_arena(&context, Task::Canonical, vertices).is_ok()
                }))
            }
        }
    }

    /// Like `canonical`, and also reports the generators and then the group.
    pub(crate) fn canonical_and_group<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
        on_generator: &mut OnGenerator<'_, I>,
        on_group: &mut OnGroup<'_, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        let mut is_reported = false;
        if self.opens(context, &graph)
            && let Some([sizes, factors]) =
                self.group_for_form(context, graph, on_generator, &mut |group| {
                    is_reported = true;
                    on_group(group);
                })?
        {
            return self.engine().canonical_knowing(context, graph, [&sizes, &factors]);
        }
        match is_reported {
            true => self.engine().canonical(context, graph),
            false => self.engine().canonical_and_group(context, graph, on_generator, on_group),
        }
    }
}

impl<I: Index, Next: Method<I>> Method<I> for Road<I, Next> {
    #[inline]
    fn automorphisms<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'_, I>,
        on_generator: &mut OnGenerator<'_, I>,
    ) -> Result<Group<'a, I>, Error> {
        if self.opens(context, &graph) {
            match self.find_group(context, graph, on_generator) {
                Ok(found) => {
                    return Ok(found.keep_in(
                        &mut self.vertices,
                        &mut self.factors,
                        context.stats(),
                    ));
                }
                Err(Abandoned(Some(orbits))) => {
                    let vertices = graph.vertex_count();
                    if self.engine().take_arena(&context, Task::Automorphisms, vertices).is_ok() {
                        self.vertices.set(orbits);
                    }
                }
                Err(Abandoned(None)) => {}
            }
        }
        let group = self.next.engine().automorphisms(context, graph, on_generator)?;
        if self.vertices.is_empty() {
            return Ok(group);
        }
        // A search that ends early may not have found again all that the road reported.
        for (vertex, &least) in group.orbits.iter().enumerate() {
            join(&mut self.vertices, I::of(vertex), least);
        }
        let orbit_count = flatten(&mut self.vertices);
        Ok(Group { orbits: &self.vertices, orbit_count, ..group })
    }

    #[inline]
    fn isomorphism<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graphs: [Graph<'_, I>; 2],
    ) -> Result<Comparison<'a, I>, Error> {
        if !self.opens(context, &graphs[0]) {
            return self.engine().isomorphism(context, graphs);
        }
        let mut goal = MappingGoal::default();
        let ending = travel(graphs, &mut goal, (&mut self.next, self.thresholds), context);
        self.next.release(context.workspace);
        let verdict = match (goal.checked, ending) {
            (Some(image), _) => image.keep_in(&mut self.vertices).verdict(),
            (_, Err(Halt::Different(difference))) => Decision::of_difference(difference).verdict(),
            (_, Err(Halt::Limit(limit))) => Verdict::Unknown(limit),
            _ => return self.engine().isomorphism(context, graphs),
        };
        Ok(Comparison { verdict, stats: context.stats() })
    }

    #[inline]
    fn canonical<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        if self.opens(context, &graph)
            && let Some([sizes, factors]) =
                self.group_for_form(context, graph, &mut |_| {}, &mut |_| {})?
        {
            return self.engine().canonical_knowing(context, graph, [&sizes, &factors]);
        }
        self.engine().canonical(context, graph)
    }

    fn engine(&mut self) -> &mut Engine<I> {
        self.next.engine()
    }

    fn release(&mut self, workspace: &Workspace) {
        self.vertices.release(workspace);
        self.factors.release(workspace);
        self.next.release(workspace);
    }
}
