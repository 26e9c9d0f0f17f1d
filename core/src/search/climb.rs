//! Vsep-e: from the first leaf up, find the orbit of each vertex of the first path.
//!
//! When a level is reached, the stabilizer of its vertex is known in full. Each sibling is then
//! either mapped to that vertex or refuted, and the product of the orbit sizes is the group's order.

use super::explore::{Mode, Outcome};
use super::{Scope, Search, Stop};
use crate::Index;

/// A tree with at most this many levels that need backtracking has a size worth estimating.
const SHALLOW_LEVELS: usize = 5;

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
}

impl Level {
    pub(super) fn new(scope: Scope) -> Self {
        Self { scope, has_bouquet: false, spent: 0, patience: 0 }
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Settles every level. It starts at the first leaf and ends at the root.
    pub(crate) fn climb(&mut self) -> Result<(), Stop> {
        self.stats.bouquet = u64::from(self.first.depth > self.root_depth);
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
        if !level.has_bouquet {
            let started = self.work();
            let outcome = self.dive(level.scope, sibling);
            self.walker.back_to(level.scope.depth);
            if let Some(outcome) = outcome? {
                return Ok(outcome);
            }
            level.patience = level.patience.max(4 * (self.work() - started) + 1000);
        }
        loop {
            let started = self.work();
            let result = if level.has_bouquet {
                self.explore(level.scope, sibling, Mode::Probe)
            } else {
                let work = level.patience.saturating_sub(level.spent);
                self.within(work, |search| search.explore(level.scope, sibling, Mode::Seek))
            };
            level.spent += self.work() - started;
            self.escalation.hard_work += self.work() - started;
            match result {
                Err(Stop::Deadline | Stop::WeakKeys) => self.build_bouquet(level)?,
                done => return done,
            }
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

    /// Follows one path under `vertex`, with no backtracking. That decides nearly every sibling.
    pub(super) fn dive(
        &mut self,
        scope: Scope,
        mut vertex: usize,
    ) -> Result<Option<Outcome>, Stop> {
        loop {
            self.count_node()?;
            let on_trace = self.first.replay(&mut self.walker, vertex).is_ok();
            let steps = self.walker.depth - scope.depth;
            if !on_trace {
                return Ok((steps == 1).then_some(Outcome::RefutedAtOnce));
            }
            let ended = self.walker.newest_open(scope.floor).is_none();
            // A small automorphism shows long before the path ends. Failed looks stay a fraction.
            let worth_a_look = ended || (steps.is_power_of_two() && !scope.across);
            if worth_a_look && self.match_first_path(scope) {
                self.accept(scope);
                return Ok(Some(Outcome::Matched));
            }
            if ended {
                return Ok(None);
            }
            vertex = self.first.likely_child(&self.walker);
        }
    }

    /// Tries to store the bouquet of the level's vertex. If that takes too long, the search
    /// without it gets more time, so the total stays within a constant of the better way.
    fn build_bouquet(&mut self, level: &mut Level) -> Result<(), Stop> {
        level.patience = level.patience.max(level.spent).saturating_mul(4);
        let mut work = level.patience;
        let below = self.leaves_below(level.scope);
        if self.is_worth_escalating(level.scope, below) {
            self.escalation.check_allowance()?;
        } else if let Some(leaves) = below {
            work = work.max(leaves.saturating_mul(self.escalation.path_work).saturating_mul(8));
        }
        self.swap_graphs(level.scope);
        let started = self.work();
        self.store.clear();
        self.stats.bouquet = 1;
        let scope = Scope { across: false, ..level.scope };
        let result = self.within(work, |search| search.explore(scope, scope.vertex, Mode::Collect));
        self.escalation.hard_work += self.work() - started;
        self.swap_graphs(level.scope);
        level.has_bouquet = result.is_ok();
        match result {
            Ok(_) | Err(Stop::Deadline | Stop::WeakKeys) => Ok(()),
            Err(stop) => Err(stop),
        }
    }

    /// An estimate of the inequivalent leaves under the level's vertex, if its tree is shallow.
    fn leaves_below(&self, scope: Scope) -> Option<u64> {
        let (mut leaves, mut branching) = (1u64, 0);
        for (level, depth) in self.first.levels(scope.mark).zip(scope.depth..).skip(1) {
            let orbit = self.first.orbit[depth].at();
            leaves = leaves.saturating_mul(level.size.div_ceil(orbit) as u64);
            branching += usize::from(orbit < level.size);
            if branching > SHALLOW_LEVELS {
                return None;
            }
        }
        Some(leaves)
    }

    /// Whether the bouquet under the first vertex may be much larger than the graph.
    fn is_worth_escalating(&self, scope: Scope, below: Option<u64>) -> bool {
        let above = self.first.levels(self.root_mark).skip(1).take(scope.depth - self.root_depth);
        let leaves = above.take(64).fold(below.unwrap_or(u64::MAX), |leaves, level| {
            leaves.saturating_mul(level.size as u64)
        });
        !self.escalation.is_over && leaves > 8 * self.walker.partition.vertices() as u64 + 2000
    }
}
