//! Rounds of work on several threads, of which the caller's is the first.
//!
//! Each thread starts a round with a copy of the caller's node and a generator of its own.
//! It reads the rest of the search and writes only to memory of its own. The results come back in a
//! fixed order, so they depend on the number of threads and never on their timing.

use super::crew::Crew;
use crate::bouquet::Store;
use crate::budget::{Arena, CrewLayout, Layout};
use crate::hash::mix;
use crate::meter::{Meter, Watcher};
use crate::partition::Partition;
use crate::refine::Matrix;
use crate::search::rules::{Shelf, ThreadShare};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;
use crate::workspace::{Array, Held, NoRoom, Workspace};
use crate::{Config, Graph, Index, Limit, Stats};
use core::cell::Cell;
use core::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// The threads of a search, and their memory, which is allocated at the first round.
pub(crate) struct Team<'a, I> {
    layout: CrewLayout,
    members: Array<'a, Member<'a, I>>,
    crew: Option<Crew<'a>>,
}

struct Member<'a, I> {
    annex: &'a Workspace,
    arena: Array<'a, I>,
    shelf: Shelf<'a, I>,
    /// A thread's stack, and what the standard library keeps for it.
    _unseen: Held<'a>,
}

/// One thread's part of a round, before and after.
struct Shift<'m, 'a, I, T> {
    member: &'m mut Member<'a, I>,
    share: ThreadShare,
    /// The job's result, its statistics, and its work on the tree.
    end: Option<(Result<T, Stop>, Stats, u64)>,
}

/// Where all the threads of a round start, and how far they may go.
struct Start<'s, 'g, I: Index> {
    places: (Place<'s, 'g, I>, Option<Place<'s, 'g, I>>),
    matrix_words: usize,
    work: u64,
    deadline: u64,
    limits: Config,
}

/// The part of a walker that another thread may read.
struct Place<'s, 'g, I: Index> {
    graph: Graph<'g, I>,
    partition: &'s Partition<'s, I>,
    path: &'s [I],
    depth: usize,
    has_matrix: bool,
}

/// What the threads of a round and their caller tell each other.
#[derive(Default)]
struct Signals {
    is_cancelled: AtomicBool,
    nodes: AtomicU64,
    work: AtomicU64,
}

/// A thread's watcher, the nodes and work that it has passed on, and what it does after that.
struct Lookout<'s>(&'s Signals, Cell<(u64, u64)>, &'s dyn Fn());

impl Watcher for Lookout<'_> {
    fn cancels(&self, stats: &mut Stats) -> bool {
        let (nodes, work) = self.1.replace((stats.nodes, stats.work));
        self.0.nodes.fetch_add(stats.nodes - nodes, Relaxed);
        self.0.work.fetch_add(stats.work - work, Relaxed);
        self.2();
        self.0.is_cancelled.load(Relaxed)
    }
}

impl<'a, I: Index> Team<'a, I> {
    #[inline]
    pub(crate) fn new(workspace: &'a Workspace, layout: &Layout) -> Self {
        Self { layout: layout.crew, members: workspace.empty(), crew: None }
    }

    pub(crate) fn workspace(&self) -> &'a Workspace {
        self.members.workspace()
    }

    /// Allocates members until there are enough or the workspace refuses.
    fn hire(&mut self) -> Result<(), NoRoom> {
        let (workspace, layout) = (self.members.workspace(), self.layout);
        self.members.grow_to(layout.size)?;
        workspace.open_annexes(layout.size).iter().try_for_each(|annex| {
            let shelf = Shelf::new(Store::new(annex, layout.store, None), &mut []);
            // The other half of the bookkeeping is in the arrays of a round.
            let _unseen =
                workspace.hold(CrewLayout::STACK_BYTES + CrewLayout::BOOKKEEPING_BYTES / 2)?;
            self.members.push(Member {
                annex,
                arena: workspace.zeros(layout.arena_words)?,
                shelf,
                _unseen,
            })
        })
    }

    pub(crate) fn size(&self) -> usize {
        self.layout.size
    }

    /// About what it costs a thread to start a round.
    pub(crate) fn setup_work(&self, scout: &Scout<'_, '_, I>) -> u64 {
        let arcs =
            usize::from(scout.walker.refiner.matrix.is_built()) * scout.walker.graph.arc_count();
        (arcs + self.layout.arena_words / 4) as u64
    }

    /// Each thread's store, as the last round left it.
    pub(crate) fn stores(&self) -> impl Iterator<Item = &Store<'a, I>> {
        self.members.iter().map(|member| member.shelf.store())
    }

    /// Runs `job` on each thread, from the scout's node and for at most `work`. A result is `None` if its
    /// job ran out of work or memory, and there are none if the threads have no memory.
    pub(crate) fn round<T: Send>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        work: u64,
        job: impl Fn(&mut Scout<'_, '_, I>, &mut Shelf<'_, I>, ThreadShare) -> Result<T, Stop> + Sync,
    ) -> Result<Array<'a, Option<T>>, Stop> {
        const {
            assert!(
                size_of::<Mutex<Shift<'_, '_, I, T>>>()
                    + size_of::<Option<T>>()
                    + size_of::<Member<'_, I>>()
                    + size_of::<Workspace>()
                    + size_of::<std::thread::JoinHandle<()>>()
                    <= CrewLayout::BOOKKEEPING_BYTES / 2
            )
        };
        if self.members.is_empty() {
            // Fewer threads than were planned will do.
            _ = self.hire();
            self.layout.size = self.members.len().max(1);
        }
        let (workspace, count, layout) =
            (self.members.workspace(), self.members.len(), self.layout);
        let shifts =
            workspace.collected(self.members.iter_mut().enumerate().map(|(index, member)| {
                Mutex::new(Shift { member, share: ThreadShare { index, count }, end: None })
            }));
        let (2.., Ok(shifts), Ok(mut results)) =
            (count, shifts, workspace.collected((0..count).map(|_| None)))
        else {
            return Ok(workspace.empty());
        };
        let (meter, signals) = (scout.meter(), Signals::default());
        let start = Start {
            places: (Place::of(&scout.walker), scout.other.as_ref().map(Place::of)),
            matrix_words: layout.matrix_words,
            work: scout.work(),
            deadline: scout.work().saturating_add(work).min(scout.deadlines.turn),
            limits: meter.share(count),
        };
        let run = |index: usize, on_report: &dyn Fn()| {
            let shift = &mut *shifts[index].lock().unwrap_or_else(PoisonError::into_inner);
            let lookout = Lookout(&signals, Cell::default(), on_report);
            shift.end = Some(start.run((shift.member, shift.share), &lookout, &job));
        };
        let report = || {
            if meter.report_with(signals.nodes.load(Relaxed), signals.work.load(Relaxed)).is_err() {
                signals.is_cancelled.store(true, Relaxed);
            }
        };
        let crew = self.crew.get_or_insert_with(|| Crew::start(count - 1, workspace));
        // The caller also takes the shifts whose threads could not be started, with the same result.
        let own_shifts = (0..1).chain(crew.size() + 1..count);
        let run_own = || own_shifts.for_each(|index| run(index, &report));
        workspace.share_out(count, || crew.run(&|thread| run(thread + 1, &|| {}), run_own, report));

        let (mut total, mut longest) = (0, 0);
        for (shift, place) in shifts.into_iter().zip(results.iter_mut()) {
            let shift = shift.into_inner().unwrap_or_else(PoisonError::into_inner);
            let Some((result, stats, work_on_tree)) = shift.end else { continue };
            meter.stats.borrow_mut().nodes += stats.nodes;
            scout.walker.refiner.work += work_on_tree;
            (total, longest) = (total + stats.work, longest.max(stats.work));
            if matches!(result, Err(Stop::Limit(Limit::Nodes | Limit::Work))) {
                // The little that is left goes to the caller alone.
                self.layout.size = 1;
            }
            *place = result.ok();
        }
        meter.stats.borrow_mut().overlapped_work += total - longest;
        meter.count(total as usize);
        scout.check().map(|()| results)
    }
}

impl<'s, 'g, I: Index> Place<'s, 'g, I> {
    fn of(walker: &'s Walker<'_, 'g, I>) -> Self {
        let (graph, partition, depth) = (walker.graph, &walker.partition, walker.depth);
        Self {
            graph,
            partition,
            path: walker.path,
            depth,
            has_matrix: walker.refiner.matrix.is_built(),
        }
    }
}

impl<I: Index> Start<'_, '_, I> {
    fn run<T>(
        &self,
        (Member { annex, arena, shelf, .. }, share): (&mut Member<'_, I>, ThreadShare),
        lookout: &Lookout<'_>,
        job: &impl Fn(&mut Scout<'_, '_, I>, &mut Shelf<'_, I>, ThreadShare) -> Result<T, Stop>,
    ) -> (Result<T, Stop>, Stats, u64) {
        let meter = Meter::new(lookout, &self.limits);
        let mut arena = Arena::new(arena, self.places.0.graph.vertex_count());
        let mut walker_at = |place: &Place<'_, '_, I>, graph| {
            let matrix = Matrix::new(annex, self.matrix_words);
            let mut walker = Walker::new(graph, &mut arena, matrix, &meter);
            walker.join(place.partition, place.path, place.depth);
            if place.has_matrix {
                walker.refiner.build_matrix(&graph);
            }
            walker
        };
        let walker = walker_at(&self.places.0, self.places.0.graph);
        let other = self.places.1.as_ref().map(|place| walker_at(place, place.graph));
        let mut scout = Scout::new(walker, &mut arena, mix(self.work, share.index as u64));
        (scout.other, scout.walker.refiner.work) = (other, self.work);
        scout.deadlines.step = self.deadline;
        shelf.forget_bouquet();
        // A meter always allows one node, which is more than a share of none.
        let result = match self.limits.max_nodes {
            Some(0) => Err(Stop::Limit(Limit::Nodes)),
            _ => job(&mut scout, shelf, share),
        };
        (result, meter.current_stats(), scout.work() - self.work)
    }
}
