//! PART1: storing a bouquet, and choosing whose.
//!
//! The paper stores the leaves under the level's vertex and refutes a sibling with one path. The
//! leaves under a deeper node of the first path do as well, with one path for each node that the
//! sibling has at that depth. Meeting in the middle, the two cost about the square root of the tree.

use super::decide::Level;
use super::estimate::{Estimate, Meeting};
use super::explore::Mode;
use super::plan::PLAN_DEPTH;
use super::{Scope, Search, Stop};
use crate::Index;

/// A tree with at most this many levels that need backtracking has a size worth estimating.
const SHALLOW_LEVELS: usize = 5;
/// Siblings that sampling put in the vertex's orbit are likely to join it after this many matches.
const MATCHES_TO_JOIN: usize = 4;

impl<I: Index> Search<'_, '_, I> {
    /// Tries to store a bouquet for the level. If that takes too long, the search without it gets
    /// more time, so the total stays within a constant of the better way.
    pub(super) fn build_bouquet(&mut self, level: &mut Level) -> Result<(), Stop> {
        level.patience = level.patience.max(level.spent).max(self.bouquet.work).saturating_mul(4);
        self.swap_graphs(level.scope);
        let scope = self.move_to_meeting_point(level);
        let is_stored =
            scope.depth > level.scope.depth && self.bouquet.stored_subtree == Some(scope.depth + 1);
        let result = if is_stored { Ok(()) } else { self.collect_within(scope, level.patience) };
        self.walker.back_to(level.scope.depth);
        self.swap_graphs(level.scope);
        // Paths that ended early in a deeper bouquet would go on further in a probe from here.
        let is_usable = scope.depth == level.scope.depth || self.bouquet.stored_subtree.is_some();
        level.has_bouquet = result.is_ok() && is_usable;
        if result.is_ok() && !is_usable {
            level.most_skipped = 0;
        }
        result.or_else(|stop| if stop == Stop::Deadline { Ok(()) } else { Err(stop) })
    }

    /// Moves down the first path to where the bouquet should start, and returns the scope there.
    #[cfg_attr(target_os = "none", inline(never))]
    fn move_to_meeting_point(&mut self, level: &mut Level) -> Scope {
        level.meeting = self.meeting_point(level.scope, level.most_skipped);
        let mut scope = Scope { across: false, ..level.scope };
        for _ in 0..level.meeting.skipped {
            self.first.replay(&mut self.walker, scope.vertex);
            let (depth, mark) = (self.walker.depth, self.walker.partition.cells());
            let vertex = self.first.likely_child(&self.walker);
            scope = Scope { depth, mark, vertex, floor: mark, across: false };
        }
        scope
    }

    /// Only after sampling do the known orbits say how many siblings there are to refute.
    fn meeting_point(&mut self, scope: Scope, most_skipped: usize) -> Meeting {
        let bases_start_lower =
            self.bouquet.stored_subtree.is_some() && scope.depth < self.bouquet.base_depth;
        if !self.escalation.is_over || !self.escalation.is_compact || bases_start_lower {
            return Meeting::AT_THE_VERTEX;
        }
        let mut estimate = Estimate::<I>::new(self.siblings_to_decide(scope));
        let orbits = &self.first.orbit[scope.depth..];
        for (level, orbit) in self.first.levels(scope.mark).zip(orbits).skip(1) {
            estimate.add_level(level.size, orbit.at());
        }
        let stored = self.bouquet.stored_subtree.map(|depth| depth - scope.depth - 1);
        estimate.meeting_point(stored, most_skipped)
    }

    /// The known orbits in the scope's cell that will need a search.
    fn siblings_to_decide(&mut self, scope: Scope) -> usize {
        let cell = self.walker.partition.members(self.walker.partition.cell_of(scope.vertex));
        if scope.across {
            return cell.len();
        }
        let (mut fellows, mut others) = (0, 0);
        for sibling in cell.iter().map(|sibling| sibling.at()) {
            if self.orbits.find(sibling) == sibling
                && self.orbits.is_undecided(sibling, scope.vertex)
            {
                let is_fellow = self.orbits.were_together(sibling, scope.vertex);
                *(if is_fellow { &mut fellows } else { &mut others }) += 1;
            }
        }
        others + fellows.min(MATCHES_TO_JOIN)
    }

    fn collect_within(&mut self, scope: Scope, patience: u64) -> Result<(), Stop> {
        let (work, is_hard) = self.work_to_collect(scope, patience)?;
        let started = self.work();
        let result = self.within(work, |search| search.collect(scope));
        self.escalation.hard_work += self.work() - started;
        self.bouquet.work += self.work() - started;
        result.map_err(|stop| if stop == Stop::Deadline && is_hard { Stop::Hard } else { stop })
    }

    /// The work that the scope's bouquet may take, and whether needing more makes the graph hard.
    #[cfg_attr(target_os = "none", inline(never))]
    fn work_to_collect(&mut self, scope: Scope, patience: u64) -> Result<(u64, bool), Stop> {
        let leaves = self.leaves_below(scope);
        let expected = leaves.unwrap_or(0).saturating_mul(self.escalation.path_work);
        let work = expected.saturating_mul(8).max(patience);
        // Sampling is slow to find a small group, and quick to find a large one.
        let stabilizer = &self.first.orbit[scope.depth + 1..self.first.depth];
        let is_small = stabilizer.iter().all(|orbit| orbit.at() <= 3);
        let cheap_leaves = if is_small { 2 * self.walker.partition.vertices() } else { 0 };
        let levels_left = scope.depth + 1 - self.root_depth;
        let left = self.escalation.work_left(leaves, levels_left, cheap_leaves)?;
        // A tree that is far larger than its estimate has hard parts off the first path.
        let is_hard =
            left <= work || (leaves.is_some() && left != u64::MAX && self.escalation.is_compact);
        Ok((work.min(left), is_hard))
    }

    /// Stores the bouquet of the scope's vertex, adding to that of a lower level if it can.
    fn collect(&mut self, scope: Scope) -> Result<(), Stop> {
        if self.bouquet.stored_subtree.is_none() || scope.depth < self.bouquet.base_depth {
            // Stored bases start above the bouquet's level, by more than a meeting point can skip,
            // so that those levels can use it.
            self.clear_store(scope.depth.saturating_sub(PLAN_DEPTH).max(self.root_depth));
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
    pub(super) fn leaves_below(&mut self, scope: Scope) -> Option<u64> {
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
