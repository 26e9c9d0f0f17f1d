//! The first path of the tree, against which every other path is compared.

use crate::budget::Arena;
use crate::hash::mix;
use crate::refine::{Split, is_equitable};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;
use crate::{Index, Selector};

/// The `check` of a cell that was not the first of its step.
const INSIDE_STEP: usize = 2;

/// The node whose group is sought.
#[derive(Clone, Copy, Default)]
pub(crate) struct Root {
    pub(crate) depth: usize,
    /// Its number of cells.
    pub(crate) mark: usize,
    /// Whether it was split after the search began.
    pub(super) is_split: bool,
}

/// The trace of the first path, indexed by the number of cells. Laying it takes `&mut`, and a climb
/// holds it by `&`, so it cannot change under a proof.
pub(crate) struct Reference<'a, I> {
    pub(super) root: Root,
    /// The vertex at each position of the first leaf.
    leaf: &'a mut [I],
    /// The label of each new cell.
    born: &'a mut [I],
    /// The cell that acted: a level's target cell, or a step's splitter.
    actor: &'a mut [I],
    /// At a step, an odd hash of the trace after it. At a node, a hash of its joins, times four.
    check: &'a mut [I],
    depth: usize,
    is_default: bool,
    /// The selector that chose every target cell below the root, if one did.
    selector: Option<Selector>,
    has_parts: bool,
    work: u64,
}

/// One level of the first path.
#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub(crate) cell: usize,
    pub(crate) size: usize,
    /// The number of cells of the node that it belongs to.
    pub(crate) mark: usize,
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

/// Laying the path.
impl<'a, I: Index> Reference<'a, I> {
    #[inline]
    pub(crate) fn new(arena: &mut Arena<'a, I>) -> Self {
        let vertices = arena.vertices();
        Self {
            root: Root::default(),
            leaf: &mut arena.take()[..vertices],
            born: arena.take(),
            actor: arena.take(),
            check: arena.take(),
            depth: 0,
            is_default: false,
            selector: None,
            has_parts: false,
            work: 0,
        }
    }

    /// Walks from the root to a leaf by the default selector.
    pub(crate) fn lay_default(&mut self, scout: &mut Scout<'_, '_, I>) -> Result<(), Stop> {
        self.lay_by(scout, &[], &mut |scout| Ok(scout.walker.select_since(0)))?;
        (self.is_default, self.selector) = (!self.root.is_split, Some(Selector::Auto));
        Ok(())
    }

    /// Walks from the root to a leaf: along `plan`, and by `selector` after that.
    pub(crate) fn lay(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        plan: &[I],
        selector: Selector,
    ) -> Result<(), Stop> {
        if plan.is_empty() && selector == Selector::Auto {
            return self.lay_default(scout);
        }
        self.lay_by(scout, plan, &mut |scout| scout.select(selector))?;
        self.selector = (plan.len() <= 1).then_some(selector);
        Ok(())
    }

    /// Walks from the root to a leaf: along `plan`, and through the cells of `select` after that.
    pub(crate) fn lay_by(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        plan: &[I],
        select: &mut Select<'_, I>,
    ) -> Result<(), Stop> {
        let started = scout.work();
        scout.walker.back_to(self.root.depth);
        debug_assert_eq!(scout.walker.partition.cells(), self.root.mark);
        self.check[self.root.mark] = I::default();
        (self.is_default, self.selector, self.has_parts) = (false, None, false);
        loop {
            let vertex = match plan.get(scout.walker.depth - self.root.depth) {
                Some(vertex) => vertex.at(),
                None => match select(scout)? {
                    Some(cell) => scout.walker.last_member(cell),
                    None => break,
                },
            };
            let mark = scout.walker.partition.cells();
            self.record(scout, vertex)?;
            self.has_parts |= scout.walker.newest_open(0).is_some_and(|newest| newest < mark);
        }
        scout.count_pass();
        self.leaf.copy_from_slice(scout.walker.partition.order);
        (self.depth, self.work) = (scout.walker.depth, scout.work() - started);
        Ok(())
    }

    /// Moves to the child `vertex`, refines it, and records the trace.
    fn record(&mut self, scout: &mut Scout<'_, '_, I>, vertex: usize) -> Result<(), Stop> {
        scout.count_node()?;
        let (walker, deadlines) = (&mut scout.walker, &scout.deadlines);
        let mark = walker.partition.cells();
        self.actor[mark] = walker.partition.cell_of[vertex];
        walker.push(vertex);
        self.born[mark] = walker.partition.position[vertex];
        while let Some(step) = walker.try_next_step()? {
            for (index, &cell) in walker.partition.trail().iter().enumerate().skip(step.mark) {
                (self.born[index], self.actor[index]) = (cell, I::of(step.splitter));
                self.check[index] = I::of(INSIDE_STEP);
            }
            self.check[step.mark] = I::of(step_check(walker.refiner.trace));
            deadlines.check(walker.refiner.meter, walker.refiner.work)?;
        }
        debug_assert!(!cfg!(test) || is_equitable(&walker.graph, &walker.partition));
        let check = node_check(walker, mark);
        self.check[walker.partition.cells()] = I::of(check);
        Ok(())
    }
}

type Select<'s, I> = dyn FnMut(&mut Scout<'_, '_, I>) -> Result<Option<usize>, Stop> + 's;

/// Reading the path.
impl<I: Index> Reference<'_, I> {
    #[inline]
    pub(crate) fn root(&self) -> Root {
        self.root
    }

    /// The vertex at each position of the first leaf.
    #[inline]
    pub(crate) fn leaf(&self) -> &[I] {
        self.leaf
    }

    /// The depth of the first leaf.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// The number of levels below the root.
    pub(crate) fn height(&self) -> usize {
        self.depth - self.root.depth
    }

    /// Whether every target cell is the default selector's, from a root that was not split.
    pub(crate) fn is_default(&self) -> bool {
        self.is_default
    }

    pub(crate) fn selector(&self) -> Option<Selector> {
        self.selector
    }

    /// Whether some level finished an independent part of the graph before the rest.
    pub(crate) fn has_parts(&self) -> bool {
        self.has_parts
    }

    /// What the path cost to lay.
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// The levels, from the node with `mark` cells down.
    pub(crate) fn levels_from(&self, mark: usize) -> impl Iterator<Item = Target> + Clone {
        (mark..self.leaf.len()).filter(|&index| self.has_node(index)).map(|index| {
            let cell = self.actor[index].at();
            Target { cell, size: self.born[index].at() + 1 - cell, mark: index }
        })
    }

    /// The levels, from the root down.
    pub(crate) fn levels(&self) -> impl Iterator<Item = Target> + Clone {
        self.levels_from(self.root.mark)
    }

    /// The vertex that the path fixes in `target`.
    pub(crate) fn vertex(&self, target: Target) -> usize {
        self.leaf[target.cell + target.size - 1].at()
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

    /// Whether the path has a node with `mark` cells.
    #[inline]
    fn has_node(&self, mark: usize) -> bool {
        self.check[mark].at().is_multiple_of(4)
    }

    /// Moves to the child `vertex` and refines it for as long as it keeps to the trace. Says whether
    /// it did to the end.
    pub(crate) fn follow(
        &self,
        walker: &mut Walker<'_, '_, I>,
        vertex: usize,
    ) -> Result<bool, Stop> {
        let parent_mark = walker.partition.cells();
        walker.push(vertex);
        while let Some(step) = walker.try_next_step()? {
            if !self.agrees(walker, step) {
                return Ok(false);
            }
        }
        let cells = walker.partition.cells();
        let check = node_check(walker, parent_mark);
        walker.refiner.trace = mix(walker.refiner.trace, check as u64);
        Ok(self.check[cells].at() == check)
    }

    /// Like `follow`, but runs only the splitters that split something on the first path. A node
    /// that passes `follow` passes this too, with the same cells. Another may pass unnoticed.
    pub(crate) fn replay(
        &self,
        walker: &mut Walker<'_, '_, I>,
        vertex: usize,
    ) -> Result<bool, Stop> {
        let parent_mark = walker.partition.cells();
        walker.push(vertex);
        loop {
            if let Some(on_trace) = self.replay_step(walker, parent_mark) {
                return Ok(on_trace);
            }
            walker.refiner.meter.check()?;
        }
    }

    /// A replay that no limit ends, for a caller that cannot do with half a node.
    pub(crate) fn retrace(&self, walker: &mut Walker<'_, '_, I>, vertex: usize) -> bool {
        walker.push(vertex);
        self.retrace_steps(walker)
    }

    /// Retraces the refinement of the vertex just fixed.
    pub(crate) fn retrace_steps(&self, walker: &mut Walker<'_, '_, I>) -> bool {
        let parent_mark = walker.partition.cells() - 1;
        loop {
            if let Some(on_trace) = self.replay_step(walker, parent_mark) {
                return on_trace;
            }
        }
    }

    /// At the end of a replay, says whether it kept to the trace. After a departure, an ordinary
    /// refinement can take over.
    #[inline]
    fn replay_step(&self, walker: &mut Walker<'_, '_, I>, parent_mark: usize) -> Option<bool> {
        let mark = walker.partition.cells();
        if self.has_node(mark) {
            return Some(true);
        }
        let splitter = self.actor[mark].at();
        let split = walker.partition.size_of(splitter) != 0
            && walker.refiner.split_by(&walker.graph, &mut walker.partition, splitter);
        if split && self.agrees(walker, Split { mark, splitter }) {
            return None;
        }
        walker.refiner.resume(parent_mark);
        Some(false)
    }

    /// The splitter and the labels are compared in full, so a node that keeps to the trace has
    /// exactly the first path's cells whatever the hash does.
    #[inline]
    fn agrees(&self, walker: &Walker<'_, '_, I>, step: Split) -> bool {
        let born = &walker.partition.trail()[step.mark..];
        self.check[step.mark].at() == step_check(walker.refiner.trace)
            && self.actor[step.mark].at() == step.splitter
            && born.iter().zip(&self.born[step.mark..]).all(|(ours, first)| ours == first)
    }
}
