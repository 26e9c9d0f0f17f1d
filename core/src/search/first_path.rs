//! The first path of the tree, against which every other path is compared.

use super::walker::Walker;
use crate::Index;
use crate::budget::Arena;
use crate::hash::mix;
use crate::refine::Step;

/// The `check` of a cell that was not the first of its step.
const INSIDE_STEP: usize = 2;

/// The trace of the first path, indexed by the number of cells, and what is known of its levels.
pub(crate) struct FirstPath<'a, I> {
    /// The vertex at each position of the first leaf.
    pub(crate) leaf: &'a mut [I],
    /// The label of each new cell.
    born: &'a mut [I],
    /// The cell that acted: a level's target cell, or a step's splitter.
    actor: &'a mut [I],
    /// At a step, an odd hash of the trace after it. At a node, a hash of its joins, times four.
    check: &'a mut [I],
    /// By depth: the size of the orbit of this path's vertex, as far as it is known.
    pub(crate) orbit: &'a mut [I],
    /// By depth: nonzero if every sibling outside that orbit leaves the trace in its own refinement.
    decisive: &'a mut [I],
    /// The depth of the first leaf.
    pub(crate) depth: usize,
}

/// One level of the first path.
#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub(crate) cell: usize,
    pub(crate) size: usize,
}

fn step_check(trace: u64) -> usize {
    (trace >> 48) as usize | 1
}

/// Covers what the trace of a child leaves out. A leaf needs none: it is checked edge by edge.
fn node_check<I: Index>(walker: &mut Walker<'_, '_, I>, parent_mark: usize) -> usize {
    if walker.partition.is_discrete() {
        0
    } else {
        (walker.quotient_since(parent_mark) >> 50) as usize * 4
    }
}

impl<'a, I: Index> FirstPath<'a, I> {
    #[inline]
    pub(crate) fn new(arena: &mut Arena<'a, I>) -> Self {
        let vertices = arena.vertices();
        Self {
            leaf: &mut arena.take()[..vertices],
            born: arena.take(),
            actor: arena.take(),
            check: arena.take(),
            orbit: arena.take(),
            decisive: arena.take(),
            depth: 0,
        }
    }

    /// Moves to the child `vertex`, refines it, and records the trace.
    pub(crate) fn record(&mut self, walker: &mut Walker<'_, '_, I>, vertex: usize) {
        let mark = walker.partition.cells();
        self.actor[mark] = walker.partition.cell_of[vertex];
        walker.push(vertex);
        self.born[mark] = walker.partition.position[vertex];
        while let Some(step) = walker.next_step() {
            for (index, &cell) in walker.partition.trail().iter().enumerate().skip(step.mark) {
                (self.born[index], self.actor[index]) = (cell, I::of(step.splitter));
                self.check[index] = I::of(INSIDE_STEP);
            }
            self.check[step.mark] = I::of(step_check(walker.refiner.trace));
        }
        let check = node_check(walker, mark);
        self.check[walker.partition.cells()] = I::of(check);
    }

    /// Starts a path at the node with `mark` cells.
    pub(crate) fn begin(&mut self, mark: usize, depth: usize) {
        (self.check[mark], self.depth) = (I::default(), depth);
    }

    /// Whether the recorded path has a node with `mark` cells.
    #[inline]
    fn has_node(&self, mark: usize) -> bool {
        self.check[mark].at().is_multiple_of(4)
    }

    /// Moves to the child `vertex` and refines it for as long as it keeps to the recorded trace.
    /// Says whether it did to the end.
    pub(crate) fn follow(&self, walker: &mut Walker<'_, '_, I>, vertex: usize) -> bool {
        let parent_mark = walker.partition.cells();
        walker.push(vertex);
        while let Some(step) = walker.next_step() {
            if !self.agrees(walker, step) {
                return false;
            }
        }
        let cells = walker.partition.cells();
        let check = node_check(walker, parent_mark);
        walker.refiner.trace = mix(walker.refiner.trace, check as u64);
        self.check[cells].at() == check
    }

    /// Like `follow`, but runs only the splitters that split something on the first path. A node
    /// equivalent to the first path's comes out the same, and another may pass unnoticed.
    pub(crate) fn replay(&self, walker: &mut Walker<'_, '_, I>, vertex: usize) -> bool {
        walker.push(vertex);
        self.replay_steps(walker)
    }

    /// Replays the refinement of the vertex just fixed. After a departure, an ordinary refinement
    /// can take over.
    pub(crate) fn replay_steps(&self, walker: &mut Walker<'_, '_, I>) -> bool {
        let parent_mark = walker.partition.cells() - 1;
        loop {
            let mark = walker.partition.cells();
            if self.has_node(mark) {
                return true;
            }
            let splitter = self.actor[mark].at();
            let split = walker.partition.size_of(splitter) != 0
                && walker.refiner.split_by(&walker.graph, &mut walker.partition, splitter);
            if !split || !self.agrees(walker, Step { mark, splitter }) {
                walker.refiner.resume(parent_mark);
                return false;
            }
        }
    }

    /// The labels are compared in full, so a node that keeps to the trace has exactly the first
    /// path's cells whatever the hash does.
    #[inline]
    fn agrees(&self, walker: &Walker<'_, '_, I>, step: Step) -> bool {
        let born = &walker.partition.trail()[step.mark..];
        self.check[step.mark].at() == step_check(walker.refiner.trace)
            && born.iter().zip(&self.born[step.mark..]).all(|(ours, first)| ours == first)
    }

    /// The target cell of a node on the trace that is not discrete.
    #[inline]
    pub(crate) fn target(&self, walker: &Walker<'_, '_, I>) -> usize {
        self.actor[walker.partition.cells()].at()
    }

    /// The child to try first at such a node: the first path's own, which moves fewest vertices.
    #[inline]
    pub(crate) fn likely_child(&self, walker: &Walker<'_, '_, I>) -> usize {
        let cell = self.target(walker);
        let own = self.leaf[self.born[walker.partition.cells()].at()].at();
        if walker.partition.cell_of(own) == cell { own } else { walker.last_member(cell) }
    }

    /// The levels of the recorded path, from the node with `mark` cells down.
    pub(crate) fn levels(&self, mark: usize) -> impl Iterator<Item = Target> + Clone {
        (mark..self.leaf.len()).filter(|&index| self.has_node(index)).map(|index| {
            let cell = self.actor[index].at();
            Target { cell, size: self.born[index].at() + 1 - cell }
        })
    }

    /// The vertex that the first path fixes in `target`.
    pub(crate) fn vertex(&self, target: Target) -> usize {
        self.leaf[target.cell + target.size - 1].at()
    }

    pub(crate) fn is_decisive(&self, depth: usize) -> bool {
        self.decisive[depth].at() != 0
    }

    pub(crate) fn set_decisive(&mut self, depth: usize, decisive: bool) {
        self.decisive[depth] = I::of(decisive.into());
    }
}
