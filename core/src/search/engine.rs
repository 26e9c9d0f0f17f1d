//! One search of one graph as it is given.

use super::canonical::{Canonizer, Climb, climb_by_strategy, climb_with_least_code};
use super::copy::NearCopy;
use super::policy::{AlgorithmsUsed, Strategy, are_isomorphic, find_group, prove_leanly};
use super::proof::{Conclusion, Search};
use super::scout::Scout;
use super::slot::{Filled, Slot};
use super::{Context, Labelling, Method, OnGenerator, OnGroup, Stop, Team};
use crate::bouquet::Store;
use crate::budget::{Arena, Layout};
#[cfg(feature = "scheme-2")]
use crate::partition::Partition;
use crate::refine::Matrix;
#[cfg(feature = "std")]
use crate::refine::TwinCells;
use crate::workspace::{Kept, Workspace};
use crate::{
    Algorithm, Comparison, Error, Graph, Group, Index, Requirement, Status, Task, Verdict,
};

/// Sets up a search for each task, and gathers its result.
#[derive(Default)]
pub(crate) struct Engine<I: Index> {
    /// A search's fixed arrays. Its result stays in them, and the next search of that size reuses them.
    arena: Kept<I>,
    /// These two borrow from each run, so the types here only give the sizes. A canonizer is the largest
    /// state of any task.
    search: Slot<Search<'static, 'static, I>>,
    task: Slot<Canonizer<'static, I>>,
}

/// What a task is lent besides its search.
struct Extras<'a, I: Index> {
    arena: Arena<'a, I>,
    matrix_words: usize,
    slot: &'a mut Slot<Canonizer<'static, I>>,
}

impl<I: Index> Engine<I> {
    pub(crate) fn arena_bytes(&self) -> usize {
        size_of_val(&*self.arena)
    }

    /// Takes the arrays for `task`, unless it has them. The old ones go first.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take_arena(
        &mut self,
        &Context { workspace, meter, .. }: &Context<'_, '_>,
        task: Task,
        vertices: usize,
    ) -> Result<(), Error> {
        let requirement = Requirement::new::<I>(task, vertices);
        if self.arena_bytes() != requirement.arena_bytes() {
            self.release(workspace);
            requirement.within(Some(workspace.room()))?;
            self.arena.set(workspace.zeros(requirement.arena_bytes() / size_of::<I>())?);
            meter.pulse(vertices);
        }
        Ok(())
    }

    /// Takes the arena, and a copy of the graph if that pays.
    #[inline(always)]
    fn prepare<'w>(
        &mut self,
        context @ Context { workspace, meter, .. }: Context<'w, '_>,
        task: Task,
        graph: &Graph<'_, I>,
    ) -> Result<NearCopy<'w, I>, Error> {
        self.take_arena(&context, task, graph.vertex_count())?;
        Ok(NearCopy::new((workspace, meter), graph, &mut self.arena))
    }

    /// Makes the search for `task` in the arena, and passes it to `prepare`.
    // On a board, all that is needed only for this must leave the stack before the search goes deep.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn set_up<'a: 'g, 'g, T>(
        &'a mut self,
        (Context { workspace, meter, config }, task): (Context<'a, 'g>, Task),
        graph: &Graph<'g, I>,
        prepare: impl FnOnce(&mut Search<'a, 'g, I>, Extras<'a, I>) -> T,
    ) -> (Filled<'g, Search<'a, 'g, I>>, T) {
        let (graphs, vertices) = (1 + usize::from(task == Task::Isomorphism), graph.vertex_count());
        // Starting a thread allocates.
        let threads = if workspace.block_bytes().is_some() { 1 } else { config.threads };
        let wanted = (graphs, vertices, Matrix::words_wanted(graph));
        let layout @ Layout { matrix_words, .. } =
            Layout::new::<I>(workspace.room(), wanted, threads);
        let mut arena = Arena::new(&mut self.arena, vertices);
        let mut search = self.search.fill(|| {
            let store = Store::new(workspace, layout.store, config.store_capacity);
            let tables =
                (Matrix::new(workspace, matrix_words), store, Team::new(workspace, &layout));
            Search::new(config, *graph, &mut arena, tables, meter)
        });
        let prepared = prepare(&mut search, Extras { arena, matrix_words, slot: &mut self.task });
        (search, prepared)
    }

    /// Like `automorphisms`, by the lean policy.
    pub(crate) fn automorphisms_leanly<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'_, I>,
        on_generator: &mut OnGenerator<'_, I>,
    ) -> Result<Group<'a, I>, Error> {
        let copy = self.prepare(context, Task::Automorphisms, &graph)?;
        let (mut search, ()) =
            self.set_up((context, Task::Automorphisms), &copy.or(graph), |search, _| {
                search.report_to(on_generator, copy.names());
            });
        let refined = search.tools.scout.count_root().and_then(Scout::refine_root_without_matrix);
        let root = search.begin();
        let status = refined.and_then(|()| prove_leanly(&mut search, root));
        finish_group(&context, &mut search, status, AlgorithmsUsed::new(Algorithm::Exact))
    }

    /// The group of a node that was reached elsewhere, without its generators. `graph` has its cells as colors.
    /// If the search keeps to the default path, `on_path` gets the sizes of its targets, and its leaf.
    #[cfg(feature = "scheme-2")]
    pub(crate) fn group_of_node<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        (graph, node): (Graph<'_, I>, &Partition<'_, I>),
        on_path: impl FnOnce(&mut dyn Iterator<Item = usize>, &[I]),
    ) -> Result<Group<'a, I>, Error> {
        self.take_arena(&context, Task::Automorphisms, graph.vertex_count())?;
        let (mut search, mut strategy) =
            self.set_up((context, Task::Automorphisms), &graph, |_, extras| {
                extras.slot.fill(|| Strategy::new(context.config))
            });
        let walker = &mut search.tools.scout.walker;
        walker.partition.copy_from(node);
        walker.refiner.build_matrix(&graph);
        let (root, mut algorithms) =
            (search.begin(), AlgorithmsUsed::new(context.config.algorithm));
        let status = find_group(&mut search, root, &mut strategy, &mut algorithms);
        if status.is_ok() && search.reference.is_default() {
            on_path(
                &mut search.reference.levels().map(|level| level.size),
                search.reference.leaf(),
            );
        }
        finish_group(&context, &mut search, status, algorithms)
    }

    /// Like `canonical`, with groups by the lean policy.
    pub(crate) fn canonical_leanly<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        self.canonical_by(context, graph, (climb_with_least_code, None), |search, canonizer, _| {
            search.tools.scout.refine_root_without_matrix()?;
            canonizer.run(search)
        })
    }

    /// Like `canonical`, for a graph whose group is known: the size of each vertex's orbit, and
    /// factors of the order.
    #[cfg(feature = "reductions")]
    pub(crate) fn canonical_knowing<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
        [orbit_sizes, factors]: [&[I]; 2],
    ) -> Result<Labelling<'a, I>, Error> {
        self.canonical_by(context, graph, (climb_by_strategy, None), |search, canonizer, names| {
            search.tools.scout.refine_root()?;
            let size =
                |vertex| orbit_sizes[names.get(vertex).map_or(vertex, |name: &I| name.at())].at();
            if canonizer.run_knowing(search, size, factors)? {
                Ok(())
            } else {
                canonizer.run(search)
            }
        })
    }

    /// Like `canonical`, and also reports the generators and then the group.
    pub(crate) fn canonical_and_group<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
        on_generator: &mut OnGenerator<'_, I>,
        on_group: &mut OnGroup<'_, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        #[cfg(feature = "std")]
        if let Some(twins) = self.twin_cells(&context, Task::Canonical, &graph)? {
            let arena = &mut Arena::new(&mut self.arena, graph.vertex_count());
            let group = twins.group((&context, Algorithm::Exact), arena, on_generator);
            if let Status::Stopped(limit) = group.status {
                return Err(Error::Stopped(limit));
            }
            on_group(group);
            return Ok(twins.labelling(arena));
        }
        let reports = (climb_by_strategy as Climb<I>, Some(on_generator));
        self.canonical_by(context, graph, reports, |search, canonizer, names| {
            search.tools.scout.refine_root()?;
            canonizer.run_with_group(search, (&context, names), on_group)
        })
    }

    /// Takes the arena, and the root if that settles a small graph.
    #[cfg(feature = "std")]
    #[inline(always)]
    fn twin_cells(
        &mut self,
        context: &Context<'_, '_>,
        task: Task,
        graph: &Graph<'_, I>,
    ) -> Result<Option<TwinCells>, Error> {
        self.take_arena(context, task, graph.vertex_count())?;
        Ok(TwinCells::of(graph, context.meter).filter(|_| context.meter.count_node().is_ok()))
    }

    #[inline(always)]
    fn canonical_by<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
        (climb, on_generator): (Climb<I>, Option<&mut OnGenerator<'_, I>>),
        run: impl FnOnce(&mut Search<'a, '_, I>, &mut Canonizer<'a, I>, &[I]) -> Result<(), Stop>,
    ) -> Result<Labelling<'a, I>, Error> {
        let copy = self.prepare(context, Task::Canonical, &graph)?;
        let (mut search, mut canonizer) =
            self.set_up((context, Task::Canonical), &copy.or(graph), |search, mut extras| {
                if let Some(on_generator) = on_generator {
                    search.report_to(on_generator, copy.names());
                }
                extras.slot.fill(|| Canonizer::new(context.config, climb, &mut extras.arena))
            });
        let counted = search.tools.scout.count_root().map(drop);
        let result = counted.and_then(|()| run(&mut search, &mut canonizer, copy.names()));
        result.map_err(|stop| Error::Stopped(stop.limit()))?;
        Ok(Labelling::new(canonizer.take_labelling(copy.names())))
    }
}

impl<I: Index> Method<I> for Engine<I> {
    fn automorphisms<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'_, I>,
        on_generator: &mut OnGenerator<'_, I>,
    ) -> Result<Group<'a, I>, Error> {
        let (task, config) = (Task::Automorphisms, context.config);
        #[cfg(feature = "std")]
        if !config.plain
            && let Some(twins) = self.twin_cells(&context, task, &graph)?
        {
            let arena = &mut Arena::new(&mut self.arena, graph.vertex_count());
            return Ok(twins.group((&context, config.algorithm), arena, on_generator));
        }
        let copy = self.prepare(context, task, &graph)?;
        let (mut search, mut strategy) =
            self.set_up((context, task), &copy.or(graph), |search, extras| {
                search.report_to(on_generator, copy.names());
                extras.slot.fill(|| Strategy::new(config))
            });
        let mut algorithms = AlgorithmsUsed::new(config.algorithm);
        let refined = search.tools.scout.count_root().and_then(Scout::refine_root);
        let root = search.begin();
        let status =
            refined.and_then(|()| find_group(&mut search, root, &mut strategy, &mut algorithms));
        finish_group(&context, &mut search, status, algorithms)
    }

    fn isomorphism<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        [first, second]: [Graph<'_, I>; 2],
    ) -> Result<Comparison<'a, I>, Error> {
        self.take_arena(&context, Task::Isomorphism, first.vertex_count())?;
        let (mut search, (refined, mut strategy)) =
            self.set_up((context, Task::Isomorphism), &first, |search, mut extras| {
                let matrix = Matrix::new(context.workspace, extras.matrix_words);
                let refined = (search.tools.scout.count_root().and_then(Scout::refine_root))
                    .and_then(|()| search.admit(second, &mut extras.arena, matrix));
                (refined, extras.slot.fill(|| Strategy::new(context.config)))
            });
        let duel = search.begin_duel();
        let verdict = match refined.and_then(|()| are_isomorphic(&mut search, duel, &mut strategy))
        {
            Ok(answer) => answer.verdict(),
            Err(stop) => Verdict::Unknown(stop.limit()),
        };
        Ok(Comparison { verdict, stats: context.stats() })
    }

    fn canonical<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        #[cfg(feature = "std")]
        if let Some(twins) = self.twin_cells(&context, Task::Canonical, &graph)? {
            return Ok(twins.labelling(&mut Arena::new(&mut self.arena, graph.vertex_count())));
        }
        self.canonical_by(context, graph, (climb_by_strategy, None), |search, canonizer, _| {
            search.tools.scout.refine_root()?;
            canonizer.run(search)
        })
    }

    fn engine(&mut self) -> &mut Self {
        self
    }

    fn release(&mut self, workspace: &Workspace) {
        self.arena.release(workspace);
    }
}

/// It never fails. Returning the caller's own type spares a board's stack a second copy of the group.
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
fn finish_group<'a, I: Index>(
    context: &Context<'_, '_>,
    search: &mut Search<'a, '_, I>,
    status: Result<Conclusion, Stop>,
    AlgorithmsUsed { algorithm, fallback }: AlgorithmsUsed,
) -> Result<Group<'a, I>, Error> {
    let status = status.map_or_else(|stop| Status::Stopped(stop.limit()), Conclusion::status);
    let (factors, orbits, orbit_count) = search.take_group();
    Ok(Group { factors, orbits, orbit_count, status, algorithm, fallback, stats: context.stats() })
}
