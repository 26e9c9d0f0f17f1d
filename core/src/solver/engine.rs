//! One search of one graph as it is given, in the memory that a solver keeps.

use super::memory::{Loan, Memory};
use super::renumber::Renumbering;
use super::slot::{Room, Slot};
use crate::budget::Arena;
use crate::refine::Matrix;
use crate::search::{
    AlgorithmsUsed, Canonizer, Conclusion, Search, Stop, Strategy, are_isomorphic, find_group,
    prove_leanly,
};
use crate::{
    Algorithm, Canonical, Comparison, Config, Error, Graph, Group, Index, Observer, Status, Task,
    Verdict,
};

/// Sets up a search for each task, and gathers its result.
pub(crate) struct Engine<I: Index> {
    pub(super) memory: Memory<I>,
    slot: Slot<I>,
}

/// What a task is lent besides its search.
struct Extras<'a, I: Index> {
    arena: Arena<'a, I>,
    second_matrix: Matrix<'a>,
    copy: &'a Renumbering<I>,
    room: &'a mut Room<Canonizer<'static, I>>,
}

impl<I: Index> Engine<I> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { memory: Memory::default(), slot: Slot::new() }
    }

    /// Makes the search for `task`, and passes it to `prepare`.
    // On a board, all that is needed only for this must leave the stack before the search goes deep.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn set_up<'a: 'g, 'g, T>(
        &'a mut self,
        (config, task): (&'a Config, Task),
        graph: &Graph<'g, I>,
        observer: &'g mut dyn Observer<I>,
        prepare: impl FnOnce(&mut Search<'a, 'g, I>, Extras<'a, I>) -> T,
    ) -> Result<(&'g mut Search<'a, 'g, I>, T), Error> {
        let Loan { mut arena, elastic, second_matrix, copy } =
            self.memory.lend(config, task, graph)?;
        let Slot { search, task: room } = &mut self.slot;
        let search = search.fill(|| {
            let graph = if task == Task::Isomorphism { *graph } else { copy.of(*graph) };
            Search::new(config, graph, &mut arena, elastic, observer)
        });
        let prepared = prepare(search, Extras { arena, second_matrix, copy, room });
        Ok((search, prepared))
    }

    pub(crate) fn automorphisms<'a>(
        &'a mut self,
        config: &'a Config,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'a, I>, Error> {
        let (search, strategy) =
            self.set_up((config, Task::Automorphisms), &graph, observer, |search, extras| {
                use_copy(search, extras.copy);
                extras.room.fill(|| Strategy::new(config))
            })?;
        let mut route = AlgorithmsUsed::new(config.algorithm);
        let refined = search.tools.scout.refine_root();
        let root = search.begin();
        let status = refined.and_then(|()| find_group(search, root, strategy, &mut route));
        finish_group(search, status, route)
    }

    /// Like `automorphisms`, by the lean policy.
    pub(crate) fn automorphisms_leanly<'a>(
        &'a mut self,
        config: &'a Config,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'a, I>, Error> {
        let (search, ()) =
            self.set_up((config, Task::Automorphisms), &graph, observer, |search, extras| {
                use_copy(search, extras.copy);
            })?;
        let refined = search.tools.scout.refine_root_without_matrix();
        let root = search.begin();
        let status = refined.and_then(|()| prove_leanly(search, root));
        finish_group(search, status, AlgorithmsUsed::new(Algorithm::Exact))
    }

    /// The two graphs have the same numbers of vertices and arcs, and the same kinds of arc.
    pub(crate) fn isomorphism<'a>(
        &'a mut self,
        config: &'a Config,
        first: Graph<'_, I>,
        second: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Comparison<'a, I>, Error> {
        let (search, (refined, strategy)) =
            self.set_up((config, Task::Isomorphism), &first, observer, |search, mut extras| {
                let refined = (search.tools.scout.refine_root())
                    .and_then(|()| search.admit(second, &mut extras.arena, extras.second_matrix));
                (refined, extras.room.fill(|| Strategy::new(config)))
            })?;
        let duel = search.begin_duel();
        let verdict = match refined.and_then(|()| are_isomorphic(search, duel, strategy)) {
            Ok(answer) => answer.verdict(),
            Err(stop) => Verdict::Unknown(stop.limit()),
        };
        Ok(Comparison { verdict, stats: search.stats() })
    }

    pub(crate) fn canonical<'a>(
        &'a mut self,
        config: &'a Config,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        self.canonical_by(config, graph, observer, |search, canonizer, _| canonizer.run(search))
    }

    /// Like `canonical`, for a graph whose group is known: the size of each vertex's orbit, and
    /// factors of the order.
    #[cfg(not(target_os = "none"))]
    pub(crate) fn canonical_knowing<'a>(
        &'a mut self,
        config: &'a Config,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
        (orbit_size, factors): (&dyn Fn(usize) -> usize, &[I]),
    ) -> Result<Canonical<'a, I>, Error> {
        self.canonical_by(config, graph, observer, |search, canonizer, copy| {
            let names = copy.names(graph.vertex_count());
            let size =
                |vertex: usize| orbit_size(names.get(vertex).map_or(vertex, |name| name.at()));
            if canonizer.run_knowing(search, size, factors)? {
                Ok(())
            } else {
                canonizer.run(search)
            }
        })
    }

    #[inline(always)]
    fn canonical_by<'a>(
        &'a mut self,
        config: &'a Config,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
        run: impl FnOnce(
            &mut Search<'a, '_, I>,
            &mut Canonizer<'a, I>,
            &Renumbering<I>,
        ) -> Result<(), Stop>,
    ) -> Result<Canonical<'a, I>, Error> {
        let (search, (copy, canonizer)) =
            self.set_up((config, Task::Canonical), &graph, observer, |search, mut extras| {
                search.tools.scout.meter.stats.peak_bytes += extras.copy.bytes();
                (extras.copy, extras.room.fill(|| Canonizer::new(config, &mut extras.arena)))
            })?;
        let result = search.tools.scout.refine_root().and_then(|()| run(search, canonizer, copy));
        finish_labelling(search, canonizer, result, (&graph, copy))
    }
}

/// If the search is of a renumbered copy, has it report by the caller's numbers.
#[inline]
fn use_copy<'g, I: Index>(search: &mut Search<'_, 'g, I>, copy: &'g Renumbering<I>) {
    search.report_by(copy.names(search.tools.scout.walker.graph.vertex_count()));
    search.tools.scout.meter.stats.peak_bytes += copy.bytes();
}

/// It never fails. Returning the caller's own type spares a board's stack a second copy of the group.
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
fn finish_group<'a, I: Index>(
    search: &mut Search<'a, '_, I>,
    status: Result<Conclusion, Stop>,
    AlgorithmsUsed { algorithm, fallback }: AlgorithmsUsed,
) -> Result<Group<'a, I>, Error> {
    let status = status.map_or_else(|stop| Status::Stopped(stop.limit()), Conclusion::status);
    let (factors, orbits, orbit_count) = search.take_group();
    Ok(Group { factors, orbits, orbit_count, status, algorithm, fallback, stats: search.stats() })
}

#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
fn finish_labelling<'a, I: Index>(
    search: &Search<'_, '_, I>,
    canonizer: &mut Canonizer<'a, I>,
    result: Result<(), Stop>,
    (&graph, copy): (&Graph<'a, I>, &Renumbering<I>),
) -> Result<Canonical<'a, I>, Error> {
    result.map_err(|stop| Error::Stopped(stop.limit()))?;
    let (vertex_of_label, label_of_vertex) =
        canonizer.take_labelling(copy.names(graph.vertex_count()));
    Ok(Canonical { graph, label_of_vertex, vertex_of_label, stats: search.stats() })
}
