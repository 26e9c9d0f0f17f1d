//! Vsep-e: from the first leaf up, find the orbit of each vertex of the first path.
//!
//! When a level is reached, the stabilizer of its vertex is known in full. Each sibling is then
//! either mapped to that vertex or refuted, and the product of the orbit sizes is the group's order.

use super::explore::{Mode, Outcome};
use super::plan::PLAN_DEPTH;
use super::{Scope, Search, Stop};
use crate::Index;

/// A tree with at most this many levels that need backtracking has a size worth estimating.
const SHALLOW_LEVELS: usize = 5;

/// Random dives are worth trying where one leaf in this many, or more, would match.
const MOST_LEAVES_FOR_DIVES: u64 = 64;

pub(super) const LEAST_PROBE_LIMIT: u64 = 1 << 20;

/// Stored bases start this many levels above their bouquet's, so that those levels can reuse it.
const BASE_MARGIN: usize = 12;

/// Vertices refuted lately. A level above is likely to have to refute their orbits again.
type Suspects<I> = heapless::Deque<I, 8>;

/// The work on one level.
pub(super) struct Level {
    pub(super) scope: Scope,
    /// Whether the store holds the bouquet of the scope's vertex.
    has_bouquet: bool,
    /// Work spent on searching without it, and how much of that is allowed before building it.
    spent: u64,
    patience: u64,
    /// The work after which a probe counts as stuck.
    pub(super) probe_limit: u64,
}

impl Level {
    pub(super) fn new(scope: Scope) -> Self {
        Self { scope, has_bouquet: false, spent: 0, patience: 0, probe_limit: u64::MAX }
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Settles every level. It starts at the first leaf and ends at the root.
    pub(crate) fn climb(&mut self) -> Result<(), Stop> {
        if self.first.depth == self.root_depth {
            return Ok(());
        }
        self.stats.bouquet = 1;
        (self.bouquet.stored_subtree, self.bouquet.work) = (None, 0);
        if self.plain {
            self.begin_plain_bouquet();
        }
        let mut suspects = Suspects::new();
        for depth in (self.root_depth..self.first.depth).rev() {
            self.walker.back_to(depth);
            if depth == self.root_depth {
                self.orbits.take_back();
            }
            let (mark, vertex) = (self.walker.partition.cells(), self.walker.path[depth].at());
            let floor = if self.plain { 0 } else { mark };
            self.settle(
                &mut Level::new(Scope { depth, mark, vertex, floor, across: false }),
                &mut suspects,
            )?;
        }
        Ok(())
    }

    fn settle(&mut self, level: &mut Level, suspects: &mut Suspects<I>) -> Result<(), Stop> {
        let (depth, cell) = (level.scope.depth, self.walker.partition.cell_of(level.scope.vertex));
        let size = self.walker.partition.size_of(cell);
        let (mut decisive, mut suspects_left, mut cursor) = (true, suspects.len(), 0);
        self.orbits.begin_level(depth);
        // Above a level with symmetry, siblings often match whatever the last search found.
        self.escalation.expects_refutation &=
            depth + 1 == self.first.depth || self.first.orbit[depth + 1].at() == 1;
        loop {
            let orbit = self.orbits.size_of(level.scope.vertex);
            self.first.orbit[depth] = I::of(orbit);
            if orbit + self.orbits.refuted() >= size {
                self.first.set_decisive(depth, decisive);
                return Ok(());
            }
            // The count above ends the level, so the scan may go round a cell that keeps moving.
            let sibling = loop {
                let vertex = if let Some(&suspect) = suspects.get(suspects_left.wrapping_sub(1)) {
                    suspects_left -= 1;
                    suspect
                } else {
                    cursor = if cursor == 0 { size - 1 } else { cursor - 1 };
                    self.walker.partition.order[cell + cursor]
                };
                let in_cell = self.walker.partition.cell_of(vertex.at()) == cell;
                if in_cell && self.orbits.is_undecided(vertex.at(), level.scope.vertex) {
                    break vertex;
                }
            };
            if depth - self.root_depth < PLAN_DEPTH {
                level.probe_limit =
                    (self.work() - self.escalation.started).saturating_add(LEAST_PROBE_LIMIT);
            }
            let outcome = self.decide(level, sibling.at())?;
            decisive &= outcome != Outcome::Refuted;
            if self.orbits.is_undecided(sibling.at(), level.scope.vertex) {
                self.orbits.refute(sibling.at());
                if !suspects.iter().any(|&suspect| suspect == sibling) {
                    if suspects.is_full() {
                        suspects.pop_front();
                    }
                    suspects.push_back(sibling).ok();
                }
                self.escalation.count_refutation(self.walker.partition.vertices())?;
            }
        }
    }

    /// Maps the level's vertex to `sibling` or refutes it, by the cheapest means that will do.
    pub(super) fn decide(&mut self, level: &mut Level, sibling: usize) -> Result<Outcome, Stop> {
        if self.plain {
            return self.decide_plainly(level.scope, sibling);
        }
        if !level.has_bouquet
            && let Some(outcome) = self.try_diving(level, sibling)?
        {
            return Ok(outcome);
        }
        loop {
            let mode = if level.has_bouquet { Mode::Probe } else { Mode::Seek };
            let work = if level.has_bouquet {
                level.probe_limit
            } else {
                level.patience.saturating_sub(level.spent)
            };
            let started = self.work();
            let result = self.within(work, |search| search.explore(level.scope, sibling, mode));
            level.spent += self.work() - started;
            self.escalation.hard_work += self.work() - started;
            match result {
                Err(Stop::WeakKeys) => self.lengthen_cut_off(),
                Err(Stop::Deadline) if level.has_bouquet => return Err(Stop::Stuck),
                Err(Stop::Deadline) => {}
                done => {
                    self.escalation.expects_refutation = done != Ok(Outcome::Matched);
                    return done;
                }
            }
            self.build_bouquet(level)?;
        }
    }

    /// PART1 below the root, where every leaf joins the bouquet, and PART2 at the root.
    fn decide_plainly(&mut self, scope: Scope, sibling: usize) -> Result<Outcome, Stop> {
        if scope.depth == self.root_depth {
            return self.explore(scope, sibling, Mode::Probe);
        }
        let started = self.work();
        let work = self.escalation.allowance().saturating_sub(self.escalation.hard_work);
        let result = self.within(work, |search| search.explore(scope, sibling, Mode::Collect));
        self.escalation.hard_work += self.work() - started;
        result.map_err(|stop| if stop == Stop::Deadline { Stop::Hard } else { stop })
    }

    /// Dives once, and if matching leaves are not rare, a few more times at random.
    fn try_diving(&mut self, level: &mut Level, sibling: usize) -> Result<Option<Outcome>, Stop> {
        let started = self.work();
        let mut outcome = self.dive(level.scope, sibling, 0)?;
        // A level below that needed a bouquet has shown that this one will too.
        if self.bouquet.stored_subtree.is_none() {
            level.patience = level.patience.max(4 * (self.work() - started) + 1000);
        }
        if outcome.is_none() && !self.escalation.expects_refutation {
            self.swap_graphs(level.scope);
            let leaves = self.leaves_below(level.scope);
            self.swap_graphs(level.scope);
            if let Some(leaves) = leaves.filter(|&leaves| leaves <= MOST_LEAVES_FOR_DIVES) {
                outcome = self.dive(level.scope, sibling, 5 * (leaves - 1))?;
            }
        }
        Ok(outcome)
    }

    /// Tries to store the bouquet of the level's vertex. If that takes too long, the search
    /// without it gets more time, so the total stays within a constant of the better way.
    fn build_bouquet(&mut self, level: &mut Level) -> Result<(), Stop> {
        level.patience = level.patience.max(level.spent).max(self.bouquet.work).saturating_mul(4);
        self.swap_graphs(level.scope);
        let result = self.collect_within(Scope { across: false, ..level.scope }, level.patience);
        self.swap_graphs(level.scope);
        level.has_bouquet = result.is_ok();
        result.or_else(|stop| if stop == Stop::Deadline { Ok(()) } else { Err(stop) })
    }

    fn collect_within(&mut self, scope: Scope, patience: u64) -> Result<(), Stop> {
        let leaves = self.leaves_below(scope);
        let path_work = self.escalation.path_work;
        let work = leaves
            .map_or(0, |leaves| leaves.saturating_mul(path_work).saturating_mul(8))
            .max(patience);
        let left = self.escalation.work_left(leaves, self.walker.partition.vertices())?;
        let started = self.work();
        let result = self.within(work.min(left), |search| search.collect(scope));
        self.escalation.hard_work += self.work() - started;
        self.bouquet.work += self.work() - started;
        // A tree that is far larger than its estimate has hard parts off the first path.
        let is_hard =
            left <= work || (leaves.is_some() && left != u64::MAX && self.escalation.is_compact);
        result.map_err(|stop| if stop == Stop::Deadline && is_hard { Stop::Hard } else { stop })
    }

    /// PART1: stores the bouquet of the scope's vertex, adding to that of a lower level if it can.
    fn collect(&mut self, scope: Scope) -> Result<(), Stop> {
        if self.bouquet.stored_subtree.is_none() || scope.depth < self.bouquet.base_depth {
            self.clear_store(scope.depth.saturating_sub(BASE_MARGIN).max(self.root_depth));
            self.stats.bouquet = 1;
        }
        self.bouquet.reached_full_leaf = false;
        let result = self.explore(scope, scope.vertex, Mode::Collect);
        // Paths that end early at this level go on further at the levels above.
        let is_reusable = result.is_ok() && self.bouquet.reached_full_leaf;
        self.bouquet.stored_subtree = is_reusable.then_some(scope.depth + 1);
        result.map(drop)
    }

    /// An estimate of the inequivalent leaves under the scope's vertex, if its tree is shallow.
    #[cfg_attr(target_os = "none", inline(never))]
    fn leaves_below(&mut self, scope: Scope) -> Option<u64> {
        let (mut leaves, mut branching) = (1u64, 0);
        self.first.replay(&mut self.walker, scope.vertex);
        while branching <= SHALLOW_LEVELS && self.walker.newest_open(scope.floor).is_some() {
            let size = self.walker.partition.size_of(self.first.target(&self.walker));
            let orbit = self.first.orbit[self.walker.depth].at();
            leaves = leaves.saturating_mul(size.div_ceil(orbit) as u64);
            branching += usize::from(orbit < size);
            let child = self.first.likely_child(&self.walker);
            self.first.replay(&mut self.walker, child);
        }
        self.walker.back_to(scope.depth);
        (branching <= SHALLOW_LEVELS).then_some(leaves)
    }
}
