//! Which child a depth-first walk tries next, and which it may leave out.

use super::explore::Mode;
use super::{Scope, Search};
use crate::Index;
use crate::budget::Arena;
use crate::group::same_arcs;

/// Levels below the scope that can mark children: one bit of an index for each.
const MARKED_LEVELS: usize = 16;

/// What a depth-first walk keeps for each node on its path.
pub(super) struct Branches<'a, I> {
    /// By depth: the child that was tried first. The others follow by number.
    first_child: &'a mut [I],
    /// By vertex: a bit for each level at which it is equivalent to another child that gets tried.
    redundant: &'a mut [I],
}

impl<'a, I: Index> Branches<'a, I> {
    #[inline]
    pub(super) fn new(arena: &mut Arena<'a, I>) -> Self {
        Self { first_child: arena.take(), redundant: arena.take() }
    }

    /// The bit of the node at `depth`, which is below the scope's node. Zero if it is too deep.
    pub(super) fn bit(scope: Scope, depth: usize) -> usize {
        let level = depth - scope.depth - 1;
        if level < MARKED_LEVELS { 1 << level } else { 0 }
    }

    /// The bits of all nodes below the scope's node, down to `depth`.
    pub(super) fn bits_through(scope: Scope, depth: usize) -> usize {
        (1 << (depth - scope.depth).min(MARKED_LEVELS)) - 1
    }

    pub(super) fn mark_redundant(&mut self, vertex: usize, bits: usize) {
        self.redundant[vertex] = I::of(self.redundant[vertex].at() | bits);
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Starts on the children of the current node, of which `child` is to be the first.
    pub(super) fn enter(&mut self, scope: Scope, mode: Mode, child: usize) {
        let depth = self.walker.depth;
        self.branches.first_child[depth] = I::of(child);
        let bit = Branches::<I>::bit(scope, depth);
        if mode == Mode::Collect && bit != 0 {
            for vertex in self.walker.partition.members(self.walker.partition.cell_of(child)) {
                let marks = &mut self.branches.redundant[vertex.at()];
                *marks = I::of(marks.at() & !bit);
            }
        }
    }

    /// Moves back to the node at `depth` or above that has a child left to try, and returns that.
    /// `on_trace` says whether the child just tried kept to the trace in its own refinement.
    pub(super) fn next_branch(
        &mut self,
        scope: Scope,
        mode: Mode,
        mut depth: usize,
        mut on_trace: bool,
    ) -> Option<usize> {
        let seeks_first_leaf = mode != Mode::Collect && !self.plain;
        while depth > scope.depth {
            self.walker.back_to(depth);
            let previous = self.walker.path[depth].at();
            let cell = self.walker.partition.cell_of(previous);
            let is_decided = seeks_first_leaf && self.child_decides(cell, on_trace);
            if !is_decided && let Some(child) = self.next_child(scope, mode, cell, previous) {
                return Some(child);
            }
            depth = if seeks_first_leaf { self.highest_failed(scope) } else { depth } - 1;
            on_trace = true;
        }
        None
    }

    /// The child of the current node to try after `previous`.
    #[cfg_attr(target_os = "none", inline(never))]
    fn next_child(&self, scope: Scope, mode: Mode, cell: usize, previous: usize) -> Option<usize> {
        let depth = self.walker.depth;
        let first = self.branches.first_child[depth].at();
        let bit = if mode == Mode::Collect { Branches::<I>::bit(scope, depth) } else { 0 };
        // The first path's own nodes are settled, and each other orbit there had a vertex refuted.
        let is_settled = mode == Mode::Collect
            && (scope.depth..depth).all(|level| self.keeps_to_first_path(level));
        if is_settled && self.first.orbit[depth].at() == self.walker.partition.size_of(cell) {
            return None;
        }
        let wanted = |vertex: usize| match is_settled {
            _ if vertex == first => false,
            true => self.orbits.may_have_been_refuted(vertex, depth),
            false => self.branches.redundant[vertex].at() & bit == 0,
        };
        self.walker.next_member(cell, if previous == first { 0 } else { previous + 1 }, wanted)
    }

    /// Whether one failed child shows that the current node is unlike the first path's.
    ///
    /// If the two nodes were equivalent, their children would correspond. When the first path's
    /// cell is one orbit, every child would then succeed. When its other children all left the
    /// trace at once, every child that keeps to the trace would.
    fn child_decides(&self, cell: usize, on_trace: bool) -> bool {
        let depth = self.walker.depth;
        self.first.orbit[depth].at() == self.walker.partition.size_of(cell)
            || (on_trace && self.first.is_decisive(depth))
    }

    /// The depth of the highest ancestor that fails because the current node did.
    ///
    /// Take an ancestor since which only singletons were split off. The graph is then that fixed
    /// part and a rest, with only trivial joins between them. If the fixed part matches the first
    /// path's, no other way of matching it can help the rest, so the ancestor fails too.
    #[cfg_attr(target_os = "none", inline(never))]
    fn highest_failed(&mut self, scope: Scope) -> usize {
        let here = self.walker.depth;
        let Some(newest_open) = self.walker.newest_open(scope.floor) else { return here };
        let partition = &self.walker.partition;
        let (mut depth, mut fixed_from) = (here, partition.cells());
        for index in (newest_open + 1..partition.cells()).rev() {
            let starts_level =
                partition.trail()[index] == partition.position[self.walker.path[depth - 1].at()];
            if starts_level && depth - 1 > scope.depth {
                (depth, fixed_from) = (depth - 1, index);
            }
        }
        let first_graph = self
            .other
            .as_ref()
            .filter(|_| scope.across)
            .map_or(self.walker.graph, |other| other.graph);
        let marks = self.walker.refiner.scratch().counts;
        let to_first = |vertex: I| self.first.leaf[partition.position[vertex.at()].at()];
        let matches = partition.trail()[fixed_from..].iter().all(|cell| {
            let vertex = partition.order[cell.at()];
            same_arcs(
                (&self.walker.graph, vertex.at()),
                (&first_graph, to_first(vertex).at()),
                marks,
                to_first,
            )
        });
        if matches { depth } else { here }
    }
}
