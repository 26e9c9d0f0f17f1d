//! The search tree and every walk over it. One [`Search`] holds the state, and each file adds a job.
//!
//! | File | Job |
//! |---|---|
//! | `walker`, `first_path` | The current node, and the path that others are compared with |
//! | `plan`, `pick` | Choosing and laying the first path; choosing a vertex at random |
//! | `climb` | Vsep-e: settling each level's orbit, from the leaf up |
//! | `decide`, `dive` | The cheapest way to decide one sibling, which is mostly one path under it |
//! | `collect`, `estimate` | Storing a bouquet, at the depth where that and its probes cost least |
//! | `explore`, `branches` | The depth-first walk under one vertex, and its pruning |
//! | `keys` | The keys of leaves, and the bouquet that holds them |
//! | `matching` | Turning two nodes into a checked automorphism |
//! | `cases` | The paper's CS1 to CS4 |
//! | `escalate`, `invariant`, `sample` | What hard graphs get: invariants, TABLE1 and TREE4, a new first path |
//! | `isomorphism`, `canonical` | The two other tasks |
//!
//! On a board, side branches are marked `inline(never)`. Inlined, their locals would stay on the
//! stack under every deeper call, and the firmware's tests hold the stack to 2 KiB.

mod branches;
mod canonical;
mod cases;
mod climb;
mod collect;
mod decide;
mod dive;
mod escalate;
mod estimate;
mod explore;
mod first_path;
mod invariant;
mod isomorphism;
mod keys;
mod matching;
mod pick;
mod plan;
mod sample;
mod walker;

pub(crate) use canonical::Canonizer;
pub(crate) use sample::{Goal, Sampled};

use crate::bouquet::Store;
use crate::budget::Arena;
use crate::group::{Candidate, Orbits};
use crate::hash::Random;
use crate::refine::Matrix;
use crate::{Config, Graph, Index, Limit, Observer, OnFull, Selector, Stats};
use branches::Branches;
use escalate::Escalation;
use first_path::FirstPath;
use keys::Bouquet;
use plan::Plan;
use walker::Walker;

/// Work between two reports of progress: a millisecond or so on a desktop.
const REPORT_INTERVAL: u64 = 1 << 19;

/// Why a part of the search did not finish.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The caller's limit, or a full store that may not be thinned.
    Limit(Limit),
    /// The `deadline` passed.
    Deadline,
    /// Too many equal keys came from inequivalent nodes.
    WeakKeys,
    /// The graph is hard enough to be worth a better first path.
    Hard,
    /// The sibling just tried would make a much better first path.
    Turn,
}

impl Stop {
    /// The limit behind a stop that reached the solver. The search handles the other kinds itself.
    pub(crate) fn limit(self) -> Limit {
        debug_assert!(matches!(self, Self::Limit(_)), "an inner stop escaped the search");
        match self {
            Self::Limit(limit) => limit,
            _ => Limit::Cancelled,
        }
    }
}

/// The part of the tree that a walk covers: the subtrees of one node of the first path.
#[derive(Clone, Copy)]
struct Scope {
    /// The depth of that node, its number of cells, and the first path's child of it.
    depth: usize,
    mark: usize,
    vertex: usize,
    /// A path ends when all cells born from this mark on are singletons. Zero asks for full leaves.
    floor: usize,
    /// Whether the walker is in the second graph of an isomorphism test.
    across: bool,
}

/// A search over one graph. Results borrow the solver's memory, `'a`, and outlive the graph, `'g`.
pub(crate) struct Search<'a, 'g, I: Index> {
    config: &'a Config,
    /// These three start as the config says. A fallback or another task changes them.
    pub(crate) plain: bool,
    pub(crate) selector: Selector,
    pub(crate) on_full: OnFull,
    pub(crate) walker: Walker<'a, 'g, I>,
    /// In an isomorphism test, the graph that `walker` is not in.
    other: Option<Walker<'a, 'g, I>>,
    /// The depth and the number of cells of the node whose group is sought.
    root_depth: usize,
    root_mark: usize,
    first: FirstPath<'a, I>,
    branches: Branches<'a, I>,
    pub(crate) orbits: Orbits<'a, I>,
    candidate: Candidate<'a, I>,
    /// One side of a mapping while the other side is refined; also scratch.
    spare: &'a mut [I],
    store: &'a mut Store<I>,
    bouquet: Bouquet,
    /// The best path that the planner has found from this root.
    plan: Plan<I>,
    escalation: Escalation,
    random: Random,
    observer: &'g mut dyn Observer<I>,
    /// Whether generators go to the observer.
    reports_generators: bool,
    /// The caller's number for each vertex, if the graph is a renumbered copy. Otherwise empty.
    pub(crate) names: &'g [I],
    pub(crate) stats: Stats,
    /// The work at which the current attempt gives up.
    deadline: u64,
    last_report: u64,
}

impl<'a, 'g, I: Index> Search<'a, 'g, I> {
    // Inlined, it builds the search in its slot. A copy would take 2% of a small graph's time.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn new(
        config: &'a Config,
        graph: Graph<'g, I>,
        arena: &mut Arena<'a, I>,
        matrix: Matrix<'a>,
        store: &'a mut Store<I>,
        observer: &'g mut dyn Observer<I>,
    ) -> Self {
        Self {
            config,
            plain: config.plain,
            selector: config.selector,
            on_full: config.on_full,
            walker: Walker::new(graph, arena, matrix),
            other: None,
            root_depth: 0,
            root_mark: 0,
            first: FirstPath::new(arena),
            branches: Branches::new(arena),
            orbits: Orbits::new(arena),
            candidate: Candidate::new(arena),
            spare: arena.take(),
            store,
            bouquet: Bouquet::new(),
            plan: Plan::new(),
            escalation: Escalation::default(),
            random: Random::new(config.seed),
            observer,
            reports_generators: true,
            names: &[],
            stats: Stats { nodes: 1, peak_bytes: arena.bytes(), ..Stats::default() },
            deadline: u64::MAX,
            last_report: 0,
        }
    }

    /// Makes the current node the root, with nothing known about its group.
    pub(crate) fn begin(&mut self) -> Result<(), Stop> {
        self.orbits.reset();
        self.root_depth = self.walker.depth;
        self.begin_again()
    }

    /// Lays a first path from the root, which may have more cells than before.
    fn begin_again(&mut self) -> Result<(), Stop> {
        self.escalation = Escalation::default();
        self.escalation.started = self.work();
        self.root_mark = self.walker.partition.cells();
        self.first.depth = self.root_depth;
        self.plan.clear();
        if self.plain && self.selector == Selector::Auto {
            self.selector = self.choose_selector()?;
        }
        let has_parts = self.lay_first_path(&[], self.selector)?;
        self.escalation.is_compact =
            !has_parts && self.first.depth - self.root_depth <= plan::PLAN_DEPTH;
        self.escalation.may_plan = self.escalation.is_compact && self.selector == Selector::Auto;
        Ok(())
    }

    /// Whether the known orbits have joined all the children of the root.
    fn top_cell_is_an_orbit(&mut self) -> bool {
        let top = self.first.levels(self.root_mark).next();
        top.is_none_or(|top| self.orbits.size_of(self.first.vertex(top)) == top.size)
    }

    /// How many levels from the root down have a target cell that is one orbit.
    fn orbit_levels(&self) -> usize {
        let levels = self.first.levels(self.root_mark).zip(&self.first.orbit[self.root_depth..]);
        levels.take_while(|(level, orbit)| level.size == orbit.at()).count()
    }

    /// The whole tree, to its full leaves.
    fn root_scope(&self, across: bool) -> Scope {
        Scope {
            depth: self.root_depth,
            mark: self.root_mark,
            vertex: self.escalation.first_vertex,
            floor: 0,
            across,
        }
    }

    #[inline]
    fn work(&self) -> u64 {
        self.walker.refiner.work
    }

    /// Counts a node that is about to be visited, unless a limit forbids it.
    #[inline]
    fn count_node(&mut self) -> Result<(), Stop> {
        if self.config.max_nodes.is_some_and(|most| self.stats.nodes >= most) {
            return Err(Stop::Limit(Limit::Nodes));
        }
        self.stats.nodes += 1;
        self.walker.refiner.work += 16;
        if self.stats.nodes == 2 || self.work().abs_diff(self.last_report) >= REPORT_INTERVAL {
            self.report_progress()?;
        }
        if self.work() > self.deadline { Err(Stop::Deadline) } else { Ok(()) }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn report_progress(&mut self) -> Result<(), Stop> {
        self.last_report = self.work();
        let stats = self.stats_so_far();
        match self.observer.progress(&stats).is_break() {
            true => Err(Stop::Limit(Limit::Cancelled)),
            false => Ok(()),
        }
    }

    /// Runs `attempt`, which ends with `Stop::Deadline` if it needs more than `work`.
    fn within<T>(&mut self, work: u64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.deadline = self.work().saturating_add(work);
        let result = attempt(self);
        self.deadline = u64::MAX;
        result
    }

    /// The statistics, with the memory that is not part of the arena added in.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn stats_so_far(&self) -> Stats {
        let other_matrix = self.other.as_ref().map_or(0, |other| other.refiner.matrix.bytes());
        let elastic = self.walker.refiner.matrix.bytes() + other_matrix + self.store.peak_bytes();
        Stats { peak_bytes: self.stats.peak_bytes + elastic, ..self.stats }
    }

    /// The factors of the order, each vertex's least fellow, and the number of orbits.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take_group(&mut self) -> (&'a [I], &'a [I], usize) {
        let (_, orbit_count) = self.orbits.flatten();
        if self.first.depth > 0 {
            // The whole group may move the first vertex further than a stopped climb got to see.
            self.first.orbit[0] = I::of(self.orbits.size_of(self.escalation.first_vertex));
        }
        let factors = &core::mem::take(&mut self.first.orbit)[..self.first.depth];
        if self.is_renumbered() {
            self.orbits.rename(self.names);
        }
        (factors, self.orbits.take_least_vertices(), orbit_count)
    }

    /// Only large graphs are, so firmware with 16-bit indexes drops the code for it.
    #[inline(always)]
    fn is_renumbered(&self) -> bool {
        size_of::<I>() > 2 && !self.names.is_empty()
    }
}
