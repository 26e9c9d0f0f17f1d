//! The three tasks by way of the road, and what happens if it declines.

use super::group::{FoundGroup, GroupGoal};
use super::mapping::MappingGoal;
use super::travel;
use crate::account::{Account, Halt};
use crate::reduce::{THRESHOLDS, Thresholds};
use crate::search::{Context, Decision, Engine, Method};
use crate::tuning::LEAST_BUDGET_FOR_REDUCTIONS;
use crate::workspace::{Array, Kept, Workspace};
use crate::{
    Algorithm, Canonical, Comparison, Config, Error, Generator, Graph, Group, Index, Observer,
    OnFull, Requirement, Selector, Status, Task, Verdict,
};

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
    fn opens(
        &mut self,
        Context { workspace, config }: Context<'_, '_>,
        graph: &Graph<'_, I>,
    ) -> bool {
        let is_open = graph.vertex_count() >= self.thresholds.least_vertices
            && !config.plain
            && workspace.budget() >= LEAST_BUDGET_FOR_REDUCTIONS;
        if is_open || !self.vertices.is_empty() {
            self.release(workspace);
        }
        is_open
    }

    fn find_group<'w>(
        &mut self,
        graph: Graph<'_, I>,
        account: &mut Account<'w, I>,
    ) -> Option<FoundGroup<'w, I>> {
        let mut goal = GroupGoal::new(graph, account);
        let ending = travel([graph], &mut goal, (&mut self.next, self.thresholds), account);
        self.next.release(account.workspace);
        goal.conclude(ending)
    }

    /// The size of each vertex's orbit and the factors of the order, if the road proves the group and
    /// the search for a canonical form fits beside them.
    fn group_for_form<'w>(
        &mut self,
        graph: Graph<'_, I>,
        account: &mut Account<'w, I>,
    ) -> Result<Option<[Array<'w, I>; 2]>, Error> {
        let (workspace, vertices) = (account.workspace, graph.vertex_count());
        let minimum = Requirement::new::<I>(Task::Canonical, vertices).minimum();
        let spare = workspace.room().saturating_sub(minimum);
        // A tree's own search takes less time than lifting its generators.
        let looks_like_a_tree = graph.arc_count() / 2 + 1 == vertices;
        if looks_like_a_tree || spare / ARRAYS_OF_A_GROUP / size_of::<I>() <= vertices {
            return Ok(None);
        }
        let Some(found) = self.find_group(graph, account) else { return Ok(None) };
        match found.status {
            Status::Stopped(limit) => Err(Error::Stopped(limit)),
            Status::Heuristic { .. } => Ok(None),
            Status::Proven => Ok(found.into_orbit_sizes_and_factors().ok().filter(|_| {
                self.engine().take_arena(workspace, Task::Canonical, vertices).is_ok()
            })),
        }
    }
}

impl<I: Index, Next: Method<I>> Method<I> for Road<I, Next> {
    #[inline]
    fn automorphisms<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'a, I>, Error> {
        if !self.opens(context, &graph) {
            return self.engine().automorphisms(context, graph, observer);
        }
        let account = &mut Account::new(context.workspace, *context.config, observer);
        if let Some(found) = self.find_group(graph, account) {
            return Ok(found.keep_in(&mut self.vertices, &mut self.factors, account.stats()));
        }
        let mut pass_on = |account: &mut Account<'_, I>, generator: Generator<'_, I>| {
            account.report_generator(generator);
            Ok(())
        };
        let context = Context { config: &account.remaining(), ..context };
        let relay = &mut account.relay(Some(&mut pass_on));
        let group = self.engine().automorphisms(context, graph, relay)?;
        Ok(Group { stats: account.charge(&group.stats), ..group })
    }

    #[inline]
    fn isomorphism<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graphs: [Graph<'_, I>; 2],
        observer: &mut dyn Observer<I>,
    ) -> Result<Comparison<'a, I>, Error> {
        if !self.opens(context, &graphs[0]) {
            return self.engine().isomorphism(context, graphs, observer);
        }
        let account = &mut Account::new(context.workspace, *context.config, observer);
        let mut goal = MappingGoal::default();
        let ending = travel(graphs, &mut goal, (&mut self.next, self.thresholds), account);
        self.next.release(context.workspace);
        let verdict = match (goal.checked, ending, account.next_search()) {
            (Some(image), ..) => image.keep_in(&mut self.vertices).verdict(),
            (_, Err(Halt::Different(difference)), _) => {
                Decision::of_difference(difference).verdict()
            }
            (_, Err(Halt::Limit(limit)), _) | (.., Err(Halt::Limit(limit))) => {
                Verdict::Unknown(limit)
            }
            _ => {
                let context = Context { config: &account.remaining(), ..context };
                let found = self.engine().isomorphism(context, graphs, &mut account.relay(None))?;
                return Ok(Comparison { stats: account.charge(&found.stats), ..found });
            }
        };
        Ok(Comparison { verdict, stats: account.stats() })
    }

    #[inline]
    fn canonical<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        if !self.opens(context, &graph) {
            return self.engine().canonical(context, graph, observer);
        }
        let (algorithm, on_full, selector) = (Algorithm::Exact, OnFull::Exact, Selector::Auto);
        let exact = Config { algorithm, on_full, selector, ..*context.config };
        let account = &mut Account::new(context.workspace, exact, observer);
        account.passes_generators = false;
        let group = self.group_for_form(graph, account)?;
        let context = Context { config: &account.remaining(), ..context };
        let (engine, relay) = (self.engine(), &mut account.relay(None));
        let form = match &group {
            Some([sizes, factors]) => {
                engine.canonical_knowing(context, graph, relay, [sizes, factors])
            }
            None => engine.canonical(context, graph, relay),
        }?;
        Ok(Canonical { stats: account.charge(&form.stats), ..form })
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
