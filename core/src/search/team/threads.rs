//! Rounds of work on scoped threads.
//!
//! Each thread starts a round with a copy of the caller's node and a generator of its own.
//! It reads the rest of the search and writes only to memory of its own. The results come back in a
//! fixed order, so they depend on the number of threads and never on their timing.

use crate::bouquet::Store;
use crate::budget::{Arena, CrewLayout, allocate};
use crate::hash::mix;
use crate::refine::Matrix;
use crate::search::meter::{Meter, Stop};
use crate::search::rules::{Shelf, ThreadShare};
use crate::search::scout::Scout;
use crate::search::walker::Walker;
use crate::{Index, Limit, Observer, Stats};
use alloc::vec::Vec;
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use core::time::Duration;
use std::sync::{Mutex, PoisonError};
use std::thread;

/// How often the waiting caller reports progress.
const REPORT_INTERVAL: Duration = Duration::from_millis(5);

#[cfg(test)]
std::thread_local! {
    /// Stands in for a system that refuses to start more threads than this.
    pub(crate) static MOST_THREADS: core::cell::Cell<usize> = const { core::cell::Cell::new(usize::MAX) };
}

/// The memory of the threads. It is allocated at the first round.
#[derive(Default)]
pub(crate) struct Crew<I> {
    layout: CrewLayout,
    members: Vec<Member<I>>,
    /// The bytes that the statistics have counted.
    counted: usize,
}

#[derive(Default)]
struct Member<I> {
    arena: Vec<I>,
    matrices: [Vec<u64>; 2],
    store: Store<I>,
}

impl<I: Index> Crew<I> {
    /// Frees what the last graph used, and takes the layout for the next.
    #[inline]
    pub(crate) fn prepare(&mut self, layout: CrewLayout) -> Team<'_, I> {
        if self.layout.size != 0 || layout.size != 0 {
            *self = Self { layout, ..Self::default() };
        }
        Team { crew: self }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.counted
    }

    /// Allocates as many members as the allocator allows.
    fn hire(&mut self) {
        if self.members.is_empty() && self.members.try_reserve_exact(self.layout.size).is_ok() {
            while self.members.len() < self.layout.size {
                let mut member = Member::default();
                if allocate(&mut member.arena, self.layout.arena_words).is_err() {
                    break;
                }
                member.store.prepare(self.layout.store, None);
                self.members.push(member);
            }
        }
        self.layout.size = self.members.len().max(1);
    }
}

pub(crate) struct Team<'a, I> {
    crew: &'a mut Crew<I>,
}

/// One thread's part of a round, before and after.
struct Task<'m, 'g, I: Index, T> {
    start: Option<Start<'m, 'g, I>>,
    end: Option<(Result<T, Stop>, Stats, u64)>,
}

struct Start<'m, 'g, I: Index> {
    walkers: (Walker<'m, 'g, I>, Option<Walker<'m, 'g, I>>),
    has_matrix: [bool; 2],
    arena: Arena<'m, I>,
    store: &'m mut Store<I>,
    seed: u64,
    share: ThreadShare,
}

/// What the threads of a round and their caller tell each other.
#[derive(Default)]
struct Signals {
    is_cancelled: AtomicBool,
    nodes: AtomicU64,
    finished: AtomicUsize,
}

/// A thread's observer, and the nodes that it has passed on.
struct Lookout<'s>(&'s Signals, u64);

impl<I: Index> Observer<I> for Lookout<'_> {
    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.0.nodes.fetch_add(stats.nodes - core::mem::replace(&mut self.1, stats.nodes), Relaxed);
        if self.0.is_cancelled.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl<I: Index> Team<'_, I> {
    pub(crate) fn size(&self) -> usize {
        self.crew.layout.size
    }

    /// About what it costs a thread to start a round.
    pub(crate) fn setup_work(&self, scout: &Scout<'_, '_, I>) -> u64 {
        let arcs = if scout.walker.refiner.matrix.bytes() == 0 {
            0
        } else {
            scout.walker.graph.arc_count()
        };
        (arcs + self.crew.layout.arena_words / 4) as u64
    }

    /// Each thread's store, as the last round left it.
    pub(crate) fn stores(&self) -> impl Iterator<Item = &Store<I>> {
        self.crew.members.iter().map(|member| &member.store)
    }

    /// Runs `job` on each thread, from the scout's node and for at most `work`. A result is `None` if its
    /// job ran out of work or memory, and there are none if the threads have no memory.
    pub(crate) fn round<T: Send>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        work: u64,
        job: impl Fn(&mut Scout<'_, '_, I>, &mut Shelf<'_, I>, ThreadShare) -> Result<T, Stop> + Sync,
    ) -> Result<Vec<Option<T>>, Stop> {
        const {
            assert!(
                size_of::<Mutex<Task<'_, '_, I, T>>>()
                    + size_of::<Option<T>>()
                    + size_of::<Member<I>>()
                    <= CrewLayout::BOOKKEEPING_BYTES / 2
            )
        };
        self.crew.hire();
        let (count, layout) = (self.crew.members.len(), self.crew.layout);
        let (mut tasks, mut results) = (Vec::new(), Vec::new());
        if count < 2
            || tasks.try_reserve_exact(count).is_err()
            || results.try_reserve_exact(count).is_err()
        {
            return Ok(results);
        }
        for (index, member) in self.crew.members.iter_mut().enumerate() {
            let start = Start::new(member, &layout, scout, ThreadShare { index, count });
            tasks.push(Mutex::new(Task { start: Some(start), end: None }));
        }
        let (before, signals) = (scout.work(), Signals::default());
        let nodes = scout.meter.max_nodes.saturating_sub(scout.meter.stats.nodes) / count as u64;
        let deadline = before.saturating_add(work).min(scout.meter.turn_end);
        let run = |task: &Mutex<Task<'_, '_, I, T>>| {
            let mut task = task.lock().unwrap_or_else(PoisonError::into_inner);
            task.end =
                task.start.take().map(|start| start.run(&signals, (before, deadline, nodes), &job));
        };
        let cancelled = run_all(&tasks, &run, &signals, &mut scout.meter);

        let (mut total, mut longest, mut is_out_of_nodes) = (0, 0, false);
        for task in tasks {
            let Some((result, stats, work)) =
                task.into_inner().unwrap_or_else(PoisonError::into_inner).end
            else {
                continue;
            };
            scout.meter.stats.nodes += stats.nodes;
            (total, longest) = (total + work, longest.max(work));
            is_out_of_nodes |= matches!(result, Err(Stop::Limit(Limit::Nodes)));
            results.push(result.ok());
        }
        scout.walker.refiner.work += total;
        scout.meter.stats.overlapped_work += total - longest;
        let stores: usize = self.stores().map(Store::peak_bytes).sum();
        let bytes = stores + count * layout.fixed_bytes::<I>();
        scout.meter.stats.peak_bytes += bytes - core::mem::replace(&mut self.crew.counted, bytes);
        if is_out_of_nodes {
            // The few nodes that are left go to the caller alone.
            self.crew.layout.size = 1;
        }
        cancelled?;
        scout.meter.check(scout.work()).map(|()| results)
    }
}

/// Runs each task on a thread, and reports progress until all have ended. A task whose thread cannot
/// be started runs here instead, with the same result.
fn run_all<I: Index, Task: Sync>(
    tasks: &[Task],
    run: &(impl Fn(&Task) + Sync),
    signals: &Signals,
    meter: &mut Meter<'_, I>,
) -> Result<(), Stop> {
    /// Counts a thread as finished even if it unwinds.
    struct Finish<'s>(&'s Signals, &'s thread::Thread);
    impl Drop for Finish<'_> {
        fn drop(&mut self) {
            self.0.finished.fetch_add(1, Relaxed);
            self.1.unpark();
        }
    }
    let (caller, mut outcome) = (thread::current(), Ok(()));
    let mut report = || {
        let stats = Stats { nodes: meter.stats.nodes + signals.nodes.load(Relaxed), ..meter.stats };
        if outcome.is_ok() && meter.observer.progress(&stats).is_break() {
            outcome = Err(Stop::Limit(Limit::Cancelled));
            signals.is_cancelled.store(true, Relaxed);
        }
    };
    let started = thread::scope(|scope| {
        let caller = &caller;
        let spawn = |task| {
            let builder = thread::Builder::new().stack_size(CrewLayout::STACK_BYTES);
            builder
                .spawn_scoped(scope, move || {
                    let _finish = Finish(signals, caller);
                    run(task)
                })
                .is_ok()
        };
        #[cfg(test)]
        let tasks = &tasks[..tasks.len().min(MOST_THREADS.get())];
        let started = tasks.iter().take_while(|&task| spawn(task)).count();
        while signals.finished.load(Relaxed) < started {
            thread::park_timeout(REPORT_INTERVAL);
            report();
        }
        started
    });
    for task in &tasks[started..] {
        run(task);
        report();
    }
    outcome
}

impl<'m, 'g, I: Index> Start<'m, 'g, I> {
    fn new(
        member: &'m mut Member<I>,
        layout: &CrewLayout,
        scout: &mut Scout<'_, 'g, I>,
        share: ThreadShare,
    ) -> Self {
        let mut arena = Arena::new(&mut member.arena, scout.walker.partition.vertices());
        let [own_matrix, other_matrix] = &mut member.matrices;
        let mut copy = |walker: &Walker<'_, 'g, I>, matrix| {
            let mut copy = Walker::new(
                walker.graph,
                &mut arena,
                Matrix::new(Some((matrix, layout.matrix_words))),
            );
            copy.join(walker);
            copy
        };
        let walkers = (
            copy(&scout.walker, own_matrix),
            scout.other.as_ref().map(|other| copy(other, other_matrix)),
        );
        let has_matrix = [Some(&scout.walker), scout.other.as_ref()]
            .map(|walker| walker.is_some_and(|walker| walker.refiner.matrix.bytes() != 0));
        Self {
            walkers,
            has_matrix,
            arena,
            store: &mut member.store,
            seed: mix(scout.work(), share.index as u64),
            share,
        }
    }

    /// Returns the job's result, its statistics and its work.
    fn run<T>(
        mut self,
        signals: &Signals,
        (before, deadline, nodes): (u64, u64, u64),
        job: &impl Fn(&mut Scout<'_, '_, I>, &mut Shelf<'_, I>, ThreadShare) -> Result<T, Stop>,
    ) -> (Result<T, Stop>, Stats, u64) {
        let mut lookout = Lookout(signals, 0);
        let mut meter = Meter::new(&mut lookout, Some(nodes));
        (meter.stats.nodes, meter.deadline) = (0, deadline);
        let mut scout = Scout::new(self.walkers.0, &mut self.arena, self.seed, meter);
        (scout.other, scout.walker.refiner.work) = (self.walkers.1, before);
        for (walker, has_matrix) in [Some(&mut scout.walker), scout.other.as_mut()]
            .into_iter()
            .flatten()
            .zip(self.has_matrix)
        {
            if has_matrix {
                walker.refiner.matrix.build(&walker.graph);
            }
        }
        let result = job(&mut scout, &mut Shelf::new(self.store, &mut []), self.share);
        (result, scout.meter.stats, scout.work() - before)
    }
}
