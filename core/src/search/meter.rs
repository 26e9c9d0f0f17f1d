//! Counting nodes and work, reporting progress, and stopping.

use crate::tuning::{REPORT_INTERVAL, UNCOUNTED_WORK};
use crate::workspace::Workspace;
use crate::{Index, Limit, Observer, Stats};

/// Why a step of the search did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The caller's limit, or a full store that may not be thinned.
    Limit(Limit),
    /// The step used up the work that its policy allowed.
    Deadline,
    /// A whole method used up its turn, and another is to have the next.
    TurnOver,
}

impl Stop {
    /// The limit behind a stop that reached the solver. Whoever sets a deadline also handles it.
    pub(crate) fn limit(self) -> Limit {
        debug_assert!(matches!(self, Self::Limit(_)), "an inner stop escaped the search");
        match self {
            Self::Limit(limit) => limit,
            _ => Limit::Cancelled,
        }
    }
}

/// The statistics, the limits and the observer of one thread. *Work* is a repeatable measure of
/// time, in about the cost of following one arc.
pub(crate) struct Meter<'g, I: Index> {
    pub(crate) workspace: &'g Workspace,
    pub(crate) observer: &'g mut dyn Observer<I>,
    pub(crate) stats: Stats,
    pub(crate) max_nodes: u64,
    /// The work at which `Stop::Deadline` and `Stop::TurnOver` come.
    pub(crate) deadline: u64,
    pub(crate) turn_end: u64,
    next_report: u64,
}

impl<'g, I: Index> Meter<'g, I> {
    #[inline]
    pub(crate) fn new(
        workspace: &'g Workspace,
        observer: &'g mut dyn Observer<I>,
        max_nodes: Option<u64>,
    ) -> Self {
        Self {
            workspace,
            observer,
            stats: Stats { nodes: 1, ..Stats::default() },
            max_nodes: max_nodes.unwrap_or(u64::MAX),
            deadline: u64::MAX,
            turn_end: u64::MAX,
            next_report: REPORT_INTERVAL,
        }
    }

    /// Counts a node that is about to be visited, unless a limit forbids it.
    #[inline]
    pub(crate) fn count_node(&mut self, work: u64) -> Result<(), Stop> {
        if self.stats.nodes >= self.max_nodes {
            return Err(Stop::Limit(Limit::Nodes));
        }
        self.stats.nodes += 1;
        self.next_report = self.next_report.saturating_sub(UNCOUNTED_WORK);
        if self.stats.nodes == 2 {
            self.report(work)?;
        }
        self.check(work)
    }

    /// Reports progress if that is due, and says whether to go on.
    #[inline]
    pub(crate) fn check(&mut self, work: u64) -> Result<(), Stop> {
        if work >= self.next_report {
            self.report(work)?;
        }
        if work > self.turn_end {
            Err(Stop::TurnOver)
        } else if work > self.deadline {
            Err(Stop::Deadline)
        } else {
            Ok(())
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn report(&mut self, work: u64) -> Result<(), Stop> {
        self.next_report = work + REPORT_INTERVAL;
        self.stats.peak_bytes = self.workspace.peak();
        match self.observer.progress(&self.stats).is_break() {
            true => Err(Stop::Limit(Limit::Cancelled)),
            false => Ok(()),
        }
    }

    /// The statistics so far.
    #[inline]
    pub(crate) fn current_stats(&self) -> Stats {
        Stats { peak_bytes: self.workspace.peak(), ..self.stats }
    }
}
