//! Rounds of work on scoped threads.
//!
//! Each thread starts a round with a copy of the caller's node and a generator of its own.
//! It reads the rest of the search and writes only to memory of its own. The results come back in a
//! fixed order, so they depend on the number of threads and never on their timing.

use crate::bouquet::Store;
use crate::budget::{Arena, CrewLayout, Layout};
use crate::hash::mix;
use crate::refine::Matrix;
use crate::search::meter::{Meter, Stop};
use crate::search::rules::{Shelf, ThreadShare};
use crate::search::scout::Scout;
use crate::search::walker::Walker;
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Index, Limit, Observer, Stats};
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

/// The threads of a search, and their memory, which is allocated at the first round.
pub(crate) struct Team<'a, I> {
    layout: CrewLayout,
    members: Array<'a, Member<'a, I>>,
}

struct Member<'a, I> {
    annex: &'a Workspace,
    arena: Array<'a, I>,
    shelf: Shelf<'a, I>,
}

/// One thread's part of a round, before and after.
struct Shift<'m, 'a, 'g, I: Index, T> {
    start: Option<Start<'m, 'a, 'g, I>>,
    end: Option<(Result<T, Stop>, Stats, u64)>,
}

struct Start<'m, 'a, 'g, I: Index> {
    walkers: (Walker<'m, 'g, I>, Option<Walker<'m, 'g, I>>),
    has_matrix: [bool; 2],
    arena: Arena<'m, I>,
    annex: &'m Workspace,
    shelf: &'m mut Shelf<'a, I>,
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

impl<'a, I: Index> Team<'a, I> {
    #[inline]
    pub(crate) fn new(workspace: &'a Workspace, layout: &Layout) -> Self {
        Self { layout: layout.crew, members: workspace.empty() }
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
            self.members.push(Member { annex, arena: workspace.zeros(layout.arena_words)?, shelf })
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
                size_of::<Mutex<Shift<'_, '_, '_, I, T>>>()
                    + size_of::<Option<T>>()
                    + size_of::<Member<'_, I>>()
                    + size_of::<Workspace>()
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
                let start = Start::new(member, &layout, scout, ThreadShare { index, count });
                Mutex::new(Shift { start: Some(start), end: None })
            }));
        let (2.., Ok(shifts), Ok(mut results)) =
            (count, shifts, workspace.collected((0..count).map(|_| None)))
        else {
            return Ok(workspace.empty());
        };
        let (before, signals) = (scout.work(), Signals::default());
        let nodes = scout.meter.max_nodes.saturating_sub(scout.meter.stats.nodes) / count as u64;
        let deadline = before.saturating_add(work).min(scout.meter.turn_end);
        let run = |shift: &Mutex<Shift<'_, '_, '_, I, T>>| {
            let mut shift = shift.lock().unwrap_or_else(PoisonError::into_inner);
            shift.end = shift
                .start
                .take()
                .map(|start| start.run(&signals, (before, deadline, nodes), &job));
        };
        // The other half of the bookkeeping is in the arrays above.
        let unseen = CrewLayout::STACK_BYTES + CrewLayout::BOOKKEEPING_BYTES / 2;
        let Some(cancelled) = workspace
            .share_out(count, unseen, || run_all(&shifts, &run, &signals, &mut scout.meter))
        else {
            return Ok(workspace.empty());
        };

        let (mut total, mut longest, mut is_out_of_nodes) = (0, 0, false);
        for (shift, place) in shifts.into_iter().zip(results.iter_mut()) {
            let Some((result, stats, work)) =
                shift.into_inner().unwrap_or_else(PoisonError::into_inner).end
            else {
                continue;
            };
            scout.meter.stats.nodes += stats.nodes;
            (total, longest) = (total + work, longest.max(work));
            is_out_of_nodes |= matches!(result, Err(Stop::Limit(Limit::Nodes)));
            *place = result.ok();
        }
        scout.walker.refiner.work += total;
        scout.meter.stats.overlapped_work += total - longest;
        if is_out_of_nodes {
            // The few nodes that are left go to the caller alone.
            self.layout.size = 1;
        }
        cancelled?;
        scout.meter.check(scout.work()).map(|()| results)
    }
}

/// Runs each shift on a thread, and reports progress until all have ended. A shift whose thread cannot
/// be started runs here instead, with the same result.
fn run_all<I: Index, Shift: Sync>(
    shifts: &[Shift],
    run: &(impl Fn(&Shift) + Sync),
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
        let stats = Stats {
            nodes: meter.stats.nodes + signals.nodes.load(Relaxed),
            ..meter.current_stats()
        };
        if outcome.is_ok() && meter.observer.progress(&stats).is_break() {
            outcome = Err(Stop::Limit(Limit::Cancelled));
            signals.is_cancelled.store(true, Relaxed);
        }
    };
    let started = thread::scope(|scope| {
        let caller = &caller;
        let spawn = |shift| {
            let builder = thread::Builder::new().stack_size(CrewLayout::STACK_BYTES);
            builder
                .spawn_scoped(scope, move || {
                    let _finish = Finish(signals, caller);
                    run(shift)
                })
                .is_ok()
        };
        #[cfg(test)]
        let shifts = &shifts[..shifts.len().min(MOST_THREADS.get())];
        let started = shifts.iter().take_while(|&shift| spawn(shift)).count();
        while signals.finished.load(Relaxed) < started {
            thread::park_timeout(REPORT_INTERVAL);
            report();
        }
        started
    });
    for shift in &shifts[started..] {
        run(shift);
        report();
    }
    outcome
}

impl<'m, 'a, 'g, I: Index> Start<'m, 'a, 'g, I> {
    fn new(
        member: &'m mut Member<'a, I>,
        layout: &CrewLayout,
        scout: &mut Scout<'_, 'g, I>,
        share: ThreadShare,
    ) -> Self {
        let mut arena = Arena::new(&mut member.arena, scout.walker.partition.vertices());
        let annex = member.annex;
        let mut copy = |walker: &Walker<'_, 'g, I>| {
            let mut copy =
                Walker::new(walker.graph, &mut arena, Matrix::new(annex, layout.matrix_words));
            copy.join(walker);
            copy
        };
        let walkers = (copy(&scout.walker), scout.other.as_ref().map(copy));
        let has_matrix = [Some(&scout.walker), scout.other.as_ref()]
            .map(|walker| walker.is_some_and(|walker| walker.refiner.matrix.is_built()));
        Self {
            walkers,
            has_matrix,
            arena,
            annex,
            shelf: &mut member.shelf,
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
        let mut meter = Meter::new(self.annex, &mut lookout, Some(nodes));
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
        self.shelf.forget_bouquet();
        let result = job(&mut scout, self.shelf, self.share);
        (result, scout.meter.stats, scout.work() - before)
    }
}
