//! The count of a task's work and nodes, and its limits.
//!
//! Every long loop tells the task's one [`Meter`] what it costs. The meter reports progress when that is
//! due, and remembers a limit once it is reached. So a loop that cannot end halfway only counts, and the
//! next place that can end sees the limit.

use crate::tuning::REPORT_INTERVAL;
use crate::{Config, Limit, Stats};
use core::cell::{Cell, RefCell};

/// Whoever hears a meter's reports. `()` lets everything go on.
pub(crate) trait Watcher {
    /// Takes a report of progress.
    fn cancels(&self, stats: &mut Stats) -> bool;

    fn has_enough_generators(&self) -> bool {
        false
    }
}

impl Watcher for () {
    fn cancels(&self, _: &mut Stats) -> bool {
        false
    }
}

/// The statistics and limits of one task on one thread.
pub(crate) struct Meter<'w> {
    /// The peak is filled in for each report, and the work includes the credit.
    pub(crate) stats: RefCell<Stats>,
    pub(crate) max_nodes: Cell<u64>,
    max_work: u64,
    /// The work that may be done before a report is due, or the limit is passed.
    credit: Cell<usize>,
    reached: Cell<Option<Limit>>,
    watcher: &'w dyn Watcher,
}

impl<'w> Meter<'w> {
    /// A meter with the limits of `config`.
    #[inline]
    pub(crate) fn new(watcher: &'w dyn Watcher, config: &Config) -> Self {
        let max_work = config.max_work.unwrap_or(u64::MAX);
        let credit = max_work.min(REPORT_INTERVAL);
        Self {
            stats: RefCell::new(Stats { work: credit, ..Stats::default() }),
            max_nodes: Cell::new(config.max_nodes.unwrap_or(u64::MAX)),
            max_work,
            credit: Cell::new(credit as usize),
            reached: Cell::new(None),
            watcher,
        }
    }

    /// A meter that only its watcher can stop.
    #[inline]
    pub(crate) fn unlimited(watcher: &'w dyn Watcher) -> Self {
        Self::new(watcher, &const { Config::new() })
    }

    /// Counts work that is done whatever the limits say.
    #[inline]
    pub(crate) fn count(&self, work: usize) {
        match self.credit.get().checked_sub(work) {
            Some(left) => self.credit.set(left),
            None => self.count_and_report(work),
        }
    }

    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.stats.borrow().work - self.credit.get() as u64
    }

    /// Says whether a step may start that will count this much `work`. Firmware saves the code that
    /// looks ahead, since its steps are short.
    #[inline]
    pub(crate) fn allow(&self, work: impl FnOnce() -> usize) -> Result<(), Limit> {
        let looks_ahead = cfg!(feature = "std") && self.max_work != u64::MAX;
        if looks_ahead && self.work() + work() as u64 > self.max_work {
            self.report();
            self.reach(Limit::Work);
        }
        self.check()
    }

    /// Counts work that is about to be done, unless a limit forbids it.
    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<(), Limit> {
        self.allow(|| work)?;
        self.count(work);
        self.check()
    }

    /// Says that this much time is passing inside a step whose work is counted as a whole. A report may
    /// then come in the middle of the step, which only a slow processor needs.
    #[inline]
    pub(crate) fn pulse(&self, work: usize) {
        if !cfg!(feature = "std") {
            match self.credit.get().checked_sub(work) {
                Some(left) => {
                    self.stats.borrow_mut().work -= work as u64;
                    self.credit.set(left);
                }
                None => self.count_and_report(0),
            }
        }
    }

    /// Says whether to go on.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Limit> {
        self.reached.get().map_or(Ok(()), Err)
    }

    /// Counts a node that is about to be visited, unless a limit forbids it. The first is always allowed.
    #[inline]
    pub(crate) fn count_node(&self) -> Result<(), Limit> {
        self.check()?;
        let nodes = self.nodes();
        if nodes >= self.max_nodes.get() && nodes != 0 {
            return Err(Limit::Nodes);
        }
        self.stats.borrow_mut().nodes = nodes + 1;
        // Even a short search can be cancelled before it branches.
        if nodes == 1 {
            self.report();
        }
        self.check()
    }

    /// Says whether one more generator may be reported.
    #[inline]
    pub(crate) fn admit_generator(&self) -> Result<(), Limit> {
        if self.stats.borrow().generators != 0 && self.watcher.has_enough_generators() {
            self.reach(Limit::Cancelled);
        }
        self.check()
    }

    /// Reports progress, unless the watcher has cancelled.
    #[inline]
    pub(crate) fn report(&self) {
        self.count_and_report(0);
    }

    /// Reports go on past the limit: a watchdog needs them while the task winds up, and a stopped
    /// labelling has no result to hold its count.
    #[cold]
    #[inline(never)]
    fn count_and_report(&self, work: usize) {
        let stats = &mut *self.stats.borrow_mut();
        stats.work = stats.work - self.credit.get() as u64 + work as u64;
        if self.reached.get() != Some(Limit::Cancelled) && self.watcher.cancels(stats) {
            self.reached.set(Some(Limit::Cancelled));
        }
        let left = self.max_work.checked_sub(stats.work);
        if left.is_none() {
            self.reach(Limit::Work);
        }
        let credit = left.unwrap_or(u64::MAX).min(REPORT_INTERVAL);
        self.credit.set(credit as usize);
        stats.work += credit;
    }

    fn reach(&self, limit: Limit) {
        self.reached.set(self.reached.get().or(Some(limit)));
    }

    #[inline]
    pub(crate) fn nodes(&self) -> u64 {
        self.stats.borrow().nodes
    }

    /// The statistics so far, without the peak.
    #[inline]
    pub(crate) fn current_stats(&self) -> Stats {
        Stats { work: self.work(), ..*self.stats.borrow() }
    }
}

/// What a round of threads needs of its caller's meter.
#[cfg(feature = "std")]
impl Meter<'_> {
    /// The limits of each of `threads` meters that share what is left.
    pub(crate) fn share(&self, threads: usize) -> Config {
        let part = |most: u64, spent: u64| Some(most.saturating_sub(spent) / threads as u64);
        Config {
            max_nodes: part(self.max_nodes.get(), self.nodes()),
            max_work: part(self.max_work, self.work()),
            ..Config::new()
        }
    }

    /// Reports progress with what the running threads have done so far.
    pub(crate) fn report_with(&self, nodes: u64, work: u64) -> Result<(), Limit> {
        let mut stats = self.current_stats();
        (stats.nodes, stats.work) = (stats.nodes + nodes, stats.work + work);
        if self.check().is_ok() && self.watcher.cancels(&mut stats) {
            self.reach(Limit::Cancelled);
        }
        self.check()
    }
}
