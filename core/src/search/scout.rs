//! All that one thread needs to move through the tree and compare nodes.

use super::meter::{Meter, Stop};
use super::walker::Walker;
use crate::budget::Arena;
use crate::group::Candidate;
use crate::hash::Random;
use crate::select::select_by;
use crate::tuning::NODE_WORK;
use crate::{Index, Selector};

/// A walker with its meter and its scratch memory. It knows nothing of proofs.
pub(crate) struct Scout<'a, 'g, I: Index> {
    pub(crate) walker: Walker<'a, 'g, I>,
    /// In an isomorphism test, the graph that `walker` is not in.
    pub(crate) other: Option<Walker<'a, 'g, I>>,
    pub(crate) candidate: Candidate<'a, I>,
    /// Scratch arrays of one entry a vertex. None holds anything from one rule to the next. A walk
    /// keeps its branches in the first two, so what it calls may use only the third.
    pub(crate) by_depth: &'a mut [I],
    pub(crate) marks: &'a mut [I],
    pub(crate) scratch: &'a mut [I],
    pub(crate) random: Random,
    pub(crate) meter: Meter<'g, I>,
}

impl<'a, 'g, I: Index> Scout<'a, 'g, I> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn new(
        walker: Walker<'a, 'g, I>,
        arena: &mut Arena<'a, I>,
        seed: u64,
        meter: Meter<'g, I>,
    ) -> Self {
        Self {
            walker,
            other: None,
            candidate: Candidate::new(arena),
            by_depth: arena.take(),
            marks: arena.take(),
            scratch: arena.take(),
            random: Random::new(seed),
            meter,
        }
    }

    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.walker.refiner.work
    }

    /// Counts a node that is about to be visited, unless a limit forbids it.
    #[inline]
    pub(crate) fn count_node(&mut self) -> Result<(), Stop> {
        debug_assert_eq!(self.candidate.moved(), 0, "a mapping was neither taken nor dropped");
        self.walker.refiner.work += NODE_WORK;
        self.meter.count_node(self.work())
    }

    /// Runs `attempt`, which ends with `Stop::Deadline` if it needs more than `work`.
    #[inline]
    pub(crate) fn within<T>(&mut self, work: u64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.meter.deadline = self.work().saturating_add(work);
        let result = attempt(self);
        self.meter.deadline = u64::MAX;
        result
    }

    /// Refines the unit partition to the root of the tree.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn refine_root(&mut self) -> Result<(), Stop> {
        self.refine_root_without_matrix()?;
        // The matrix costs more to build than a root refinement, which may settle everything.
        if !self.walker.partition.is_discrete() {
            self.walker.refiner.build_matrix(&self.walker.graph);
        }
        Ok(())
    }

    /// The same for a search that keeps to the adjacency lists, and so needs less code.
    #[inline]
    pub(crate) fn refine_root_without_matrix(&mut self) -> Result<(), Stop> {
        self.walker.refiner.begin_root(&self.walker.graph, &mut self.walker.partition);
        self.refine()
    }

    /// Moves to a child and refines it.
    pub(crate) fn descend(&mut self, vertex: usize) -> Result<(), Stop> {
        self.count_node()?;
        self.walker.push(vertex);
        self.refine()
    }

    #[inline]
    fn refine(&mut self) -> Result<(), Stop> {
        while self.walker.next_step().is_some() {
            self.meter.check(self.work())?;
        }
        Ok(())
    }

    /// The cell that `rule` selects, or `None` at a leaf.
    #[inline]
    pub(crate) fn select(&mut self, rule: Selector) -> Result<Option<usize>, Stop> {
        if rule == Selector::Auto {
            return Ok(self.walker.select_since(0));
        }
        let Walker { graph, partition, refiner, .. } = &mut self.walker;
        select_by(rule, graph, partition, refiner, &mut |work| self.meter.check(work))
    }

    /// A member of `cell`, each as likely as the others.
    pub(crate) fn random_member(&mut self, cell: usize) -> usize {
        self.walker.member_by_seed(cell, self.random.word())
    }

    /// A random member of a random open cell whose size is `allowed`.
    pub(crate) fn random_vertex(&mut self, allowed: impl Fn(usize) -> bool) -> Option<usize> {
        let (partition, mut chosen, mut seen) = (&self.walker.partition, None, 0);
        for cell in partition.trail().iter().map(|cell| cell.at()) {
            if partition.size_of(cell) > 1 && allowed(partition.size_of(cell)) {
                seen += 1;
                if self.random.below(seen) == 0 {
                    chosen = Some(cell);
                }
            }
        }
        chosen.map(|cell| self.random_member(cell))
    }

    /// If `across`, exchanges the walkers of the two graphs. The count of work goes on.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn swap_graphs(&mut self, across: bool) {
        if let Some(other) = self.other.as_mut().filter(|_| across) {
            other.refiner.work = self.walker.refiner.work;
            core::mem::swap(&mut self.walker, other);
        }
    }
}
