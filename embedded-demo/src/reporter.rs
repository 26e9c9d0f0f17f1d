//! Streams a search's generators, progress and result to the host, and times the rest.

use core::ops::ControlFlow;
use vsep::wire::{END_OF_CYCLE, Fault, List, Outcome, Response, Usage};
use vsep::{Canonical, Comparison, Generator, Group, Limit, Observer, Stats, Verdict};
use vsep_firmware::{board, heap, link::Link, stack};

/// The least time between two signs of life. Each waits for a report of progress from the solver.
const HEARTBEAT_TICKS: u32 = board::TICKS_PER_SECOND / 20;

/// What sending takes of the stack. A report from deep in a search leaves its sign of life to a later one.
const STACK_TO_SEND: usize = 448;

/// Ends a request without a result.
#[inline(never)]
pub fn refuse(fault: Fault, link: &mut Link) {
    log!("refused: {}", fault);
    link.send(&Response::Refused(fault));
}

pub struct Reporter<'a> {
    link: &'a mut Link,
    budget: usize,
    ticks: u64,
    /// The ticks since the last sign of life, since the last report of progress, and the most of the latter.
    since_heartbeat: u32,
    silence: u32,
    longest_silence: u32,
    /// As of the last report.
    work: u64,
    counts_work: bool,
}

impl<'a> Reporter<'a> {
    pub fn new(link: &'a mut Link, budget: usize, counts_work: bool) -> Self {
        Self {
            link,
            budget,
            ticks: 0,
            since_heartbeat: 0,
            silence: 0,
            longest_silence: 0,
            work: 0,
            counts_work,
        }
    }

    #[inline(never)]
    pub fn group(&mut self, group: &Group<'_, u16>) {
        self.pause();
        self.link.send_list(List::Orbits, &mut group.orbits().iter().copied());
        self.link.send_list(
            List::Factors,
            &mut group.order_at_least().factors().map(|factor| factor as u16),
        );
        let (status, algorithm, fallback) = (group.status(), group.algorithm(), group.fallback());
        self.finish(Outcome::Group { status, algorithm, fallback }, group.stats());
    }

    #[inline(never)]
    pub fn comparison(&mut self, comparison: &Comparison<'_, u16>) {
        self.pause();
        let outcome = match comparison.verdict {
            Verdict::Isomorphic { first_to_second } => {
                self.link.send_list(List::Mapping, &mut first_to_second.iter().copied());
                Outcome::Isomorphic
            }
            Verdict::NotIsomorphic => Outcome::NotIsomorphic,
            Verdict::Unknown(limit) => Outcome::Unknown(limit),
        };
        self.finish(outcome, &comparison.stats);
    }

    #[inline(never)]
    pub fn labelling(&mut self, canonical: &Canonical<'_, u16>) {
        self.pause();
        self.link.send_list(List::Labels, &mut canonical.label_of_vertex().iter().copied());
        self.finish(Outcome::Canonical, canonical.stats());
    }

    /// Ends a task that has no partial result, and so no statistics.
    #[inline(never)]
    pub fn stopped(&mut self, limit: Limit) {
        self.pause();
        self.finish(Outcome::Unknown(limit), &Stats::default());
    }

    #[inline(never)]
    pub fn out_of_memory(&mut self) {
        refuse(Fault::OutOfMemory, self.link);
    }

    /// Says whether a larger budget would do, or only a larger board.
    #[cfg(feature = "riscv-virt")]
    pub fn lacks_budget(&mut self, given: usize, minimum: usize) {
        let outside_budget = heap::size() - heap::free() + crate::job::ROUNDING;
        let (needed, available) = (outside_budget as u64 + minimum as u64, heap::size() as u32);
        let fault = if needed > available.into() {
            Fault::TooLarge { needed, available }
        } else {
            Fault::BudgetTooSmall { given: given as u32, minimum: minimum as u32 }
        };
        refuse(fault, self.link);
    }

    /// Counts the time since the timer's restart. What follows, up to the next one, is not counted.
    fn pause(&mut self) {
        let ticks = board::ticks();
        self.ticks += u64::from(ticks);
        self.silence = self.silence.saturating_add(ticks);
        self.longest_silence = self.longest_silence.max(self.silence);
    }

    #[inline(never)]
    fn send_heartbeat(&mut self, nodes: u64) {
        self.since_heartbeat = 0;
        self.link.send(&Response::Working { nodes });
    }

    fn finish(&mut self, outcome: Outcome, stats: &Stats) {
        if self.counts_work {
            let (work, longest_silence) = (self.work.max(stats.work), self.longest_silence);
            self.link.send(&Response::Worked { work, longest_silence });
        }
        let usage = Usage {
            budget_bytes: self.budget as u32,
            peak_heap_bytes: heap::take_peak() as u32,
            peak_stack_bytes: stack::take_peak() as u32,
            ticks: self.ticks,
        };
        log!("solved: {} after {} nodes, {}", outcome, stats.nodes, usage);
        self.link.send(&Response::Solved { outcome, stats: *stats, usage });
    }
}

impl Observer<u16> for Reporter<'_> {
    fn generator(&mut self, generator: Generator<'_, u16>) {
        self.pause();
        let mut numbers =
            generator.cycles().flat_map(|cycle| cycle.iter().copied().chain([END_OF_CYCLE]));
        self.link.send_list(List::Generator, &mut numbers);
        board::restart_timer();
    }

    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.pause();
        self.work = stats.work;
        self.since_heartbeat =
            self.since_heartbeat.saturating_add(core::mem::take(&mut self.silence));
        if self.since_heartbeat >= HEARTBEAT_TICKS && stack::room() >= STACK_TO_SEND {
            self.send_heartbeat(stats.nodes);
        }
        // A host is silent while it waits. A byte means that it gave up, or that a new one is here.
        let interrupted = board::try_read().is_some();
        board::restart_timer();
        if interrupted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
