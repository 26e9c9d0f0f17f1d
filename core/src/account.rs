//! The work of all steps and searches for one task, added up as if it were one search.

use crate::difference::Difference;
use crate::tuning::REDUCTION_REPORT_INTERVAL;
use crate::workspace::{NoRoom, Workspace};
use crate::{Config, Generator, Index, Limit, Observer, Stats};
use core::ops::ControlFlow;

/// Why work on smaller graphs ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The caller's limit.
    Limit(Limit),
    /// The two graphs of an isomorphism test have turned out to differ.
    Different(Difference),
    /// The step has no room, nothing to gain, or a result that failed its check. The graph is left to
    /// a search of it as it is.
    Declined,
}

impl From<NoRoom> for Halt {
    fn from(_: NoRoom) -> Self {
        Self::Declined
    }
}

impl From<Difference> for Halt {
    fn from(difference: Difference) -> Self {
        Self::Different(difference)
    }
}

/// The caller's limits and observer, and what has been spent so far.
pub(crate) struct Account<'w, I: Index> {
    pub(crate) workspace: &'w Workspace,
    pub(crate) config: Config,
    pub(crate) spent: Stats,
    /// Whether the caller wants the generators.
    pub(crate) passes_generators: bool,
    observer: &'w mut dyn Observer<I>,
    /// Arcs followed since the last report of progress.
    work: usize,
}

impl<'w, I: Index> Account<'w, I> {
    pub(crate) fn new(
        workspace: &'w Workspace,
        config: Config,
        observer: &'w mut dyn Observer<I>,
    ) -> Self {
        Self {
            workspace,
            config,
            spent: Stats::default(),
            passes_generators: true,
            observer,
            work: 0,
        }
    }

    /// The totals. The root counts as a node even if nothing was left to search.
    pub(crate) fn stats(&self) -> Stats {
        let total = self.stats_with(&Stats::default());
        Stats { nodes: total.nodes.max(1), ..total }
    }

    /// The totals, with a search that is under way. Its generators are counted as they are reported.
    fn stats_with(&self, search: &Stats) -> Stats {
        let mut total = *search;
        total.nodes += self.spent.nodes;
        total.generators = self.spent.generators;
        total.bouquet = if search.nodes == 0 { self.spent.bouquet } else { search.bouquet };
        total.thinnings = search.thinnings.saturating_add(self.spent.thinnings);
        total.threaded_work += self.spent.threaded_work;
        total.overlapped_work += self.spent.overlapped_work;
        total.peak_bytes = self.workspace.peak();
        total
    }

    /// Adds a search that has ended, and returns the totals.
    pub(crate) fn charge(&mut self, search: &Stats) -> Stats {
        self.spent = self.stats_with(search);
        self.spent
    }

    /// Counts work outside a search, and reports progress when there has been enough.
    #[inline(always)]
    pub(crate) fn tick(&mut self, work: usize) -> Result<(), Halt> {
        self.work = self.work.saturating_add(work);
        if self.work < REDUCTION_REPORT_INTERVAL { Ok(()) } else { self.report_progress() }
    }

    #[cold]
    pub(crate) fn report_progress(&mut self) -> Result<(), Halt> {
        self.work = 0;
        match self.observer.progress(&self.stats_with(&Stats::default())) {
            ControlFlow::Break(()) => Err(Halt::Limit(Limit::Cancelled)),
            ControlFlow::Continue(()) => Ok(()),
        }
    }

    pub(crate) fn report_generator(&mut self, generator: Generator<'_, I>) {
        if self.passes_generators {
            self.spent.generators += 1;
            self.observer.generator(generator);
        }
    }

    /// The caller's settings, with the nodes that are left.
    pub(crate) fn remaining(&self) -> Config {
        let max_nodes = self.config.max_nodes.map(|most| most.saturating_sub(self.spent.nodes));
        Config { max_nodes, ..self.config }
    }

    /// The settings for one more search. As without reductions, the first root is always refined.
    pub(crate) fn next_search(&self) -> Result<Config, Halt> {
        let config = self.remaining();
        let is_spent = config.max_nodes == Some(0) && self.spent.nodes != 0;
        if is_spent { Err(Halt::Limit(Limit::Nodes)) } else { Ok(config) }
    }

    /// An observer for one search, whose generators go to `on_generator` if there is one.
    pub(crate) fn relay<'r>(
        &'r mut self,
        on_generator: Option<&'r mut OnGenerator<'r, 'w, I>>,
    ) -> Relay<'r, 'w, I> {
        let (latest, allowance) = (Stats::default(), u64::MAX);
        Relay { account: self, on_generator, latest, allowance, health: Ok(()) }
    }
}

type OnGenerator<'r, 'w, I> =
    dyn FnMut(&mut Account<'w, I>, Generator<'_, I>) -> Result<(), Halt> + 'r;

/// The observer of one search. It passes totals to the caller's.
pub(crate) struct Relay<'r, 'w, I: Index> {
    account: &'r mut Account<'w, I>,
    on_generator: Option<&'r mut OnGenerator<'r, 'w, I>>,
    /// The search's own statistics at its last report.
    pub(crate) latest: Stats,
    /// The search is asked to stop at its first report after this many nodes.
    pub(crate) allowance: u64,
    /// Once this is an error, the search is asked to stop, and its result must not be used.
    pub(crate) health: Result<(), Halt>,
}

impl<I: Index> Observer<I> for Relay<'_, '_, I> {
    fn generator(&mut self, generator: Generator<'_, I>) {
        if let (Ok(()), Some(on_generator)) = (self.health, &mut self.on_generator) {
            self.health = on_generator(self.account, generator);
        }
    }

    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        (self.latest, self.account.work) = (*stats, 0);
        if self.health.is_err() || stats.nodes > self.allowance {
            return ControlFlow::Break(());
        }
        self.account.observer.progress(&self.account.stats_with(stats))
    }
}
