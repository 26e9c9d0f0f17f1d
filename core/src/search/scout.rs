//! All that one thread needs to move through the tree and compare nodes.

use super::stop::Stop;
use super::walker::Walker;
use crate::budget::Arena;
use crate::extra::{Extra, is_ample};
use crate::group::{Candidate, Stabilizers};
use crate::hash::Random;
use crate::meter::Meter;
use crate::select::select_by;
use crate::tuning::{ENTRIES_PER_WORK, NODE_WORK};
use crate::workspace::Workspace;
use crate::{Generator, Index, Selector};

/// Takes each generator of a group, after its check.
pub(crate) type OnGenerator<'s, I> = dyn FnMut(Generator<'_, I>) + 's;

/// The work at which a policy's `Stop::Deadline` and `Stop::TurnOver` come.
#[derive(Clone, Copy)]
pub(crate) struct Deadlines {
    pub(crate) step: u64,
    pub(crate) turn: u64,
}

impl Deadlines {
    /// Says whether to go on, when the refiner's work stands at `work`.
    #[inline]
    pub(crate) fn check(&self, meter: &Meter<'_>, work: u64) -> Result<(), Stop> {
        meter.check()?;
        if work > self.turn {
            Err(Stop::TurnOver)
        } else if work > self.step {
            Err(Stop::Deadline)
        } else {
            Ok(())
        }
    }
}

/// A walker with its deadlines and its scratch memory. It knows nothing of proofs.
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
    /// Those of the last path that a rule asked about.
    pub(crate) stabilizers: Extra<Stabilizers<'g, I>>,
    pub(crate) random: Random,
    pub(crate) deadlines: Deadlines,
    /// `None` if nobody wants the generators.
    pub(crate) on_generator: Option<&'g mut OnGenerator<'g, I>>,
}

impl<'a, 'g, I: Index> Scout<'a, 'g, I> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn new(walker: Walker<'a, 'g, I>, arena: &mut Arena<'a, I>, seed: u64) -> Self {
        Self {
            walker,
            other: None,
            candidate: Candidate::new(arena),
            by_depth: arena.take(),
            marks: arena.take(),
            scratch: arena.take(),
            stabilizers: Extra::NONE,
            random: Random::new(seed),
            deadlines: Deadlines { step: u64::MAX, turn: u64::MAX },
            on_generator: None,
        }
    }

    #[inline]
    pub(crate) fn meter(&self) -> &'g Meter<'g> {
        self.walker.refiner.meter
    }

    pub(crate) fn workspace(&self) -> &'g Workspace {
        self.walker.refiner.matrix.workspace()
    }

    /// Whether to take the measures that need memory of their own.
    #[inline(always)]
    pub(crate) fn is_ample(&self) -> bool {
        is_ample(self.workspace().budget())
    }

    /// Says whether the limits and the deadlines let the search go on.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Stop> {
        self.deadlines.check(self.meter(), self.work())
    }

    /// Counts a plain pass over the vertices.
    #[inline]
    pub(crate) fn count_pass(&self) {
        self.meter().count(self.walker.partition.vertices() / ENTRIES_PER_WORK);
    }

    /// The work that policies go by.
    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.walker.refiner.work
    }

    /// Counts a node that is about to be visited, unless a limit forbids it.
    #[inline]
    pub(crate) fn count_node(&mut self) -> Result<(), Stop> {
        debug_assert_eq!(self.candidate.moved(), 0, "a mapping was neither taken nor dropped");
        self.walker.refiner.count(NODE_WORK);
        self.meter().count_node()?;
        self.check()
    }

    /// Runs `attempt`, which ends with `Stop::Deadline` if it needs more than `work`.
    #[inline]
    pub(crate) fn within<T>(&mut self, work: u64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.deadlines.step = self.work().saturating_add(work);
        let result = attempt(self);
        self.deadlines.step = u64::MAX;
        result
    }

    /// Counts the root as a node, unless a limit forbids it.
    #[inline]
    pub(crate) fn count_root(&mut self) -> Result<&mut Self, Stop> {
        self.meter().count_node()?;
        Ok(self)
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
        self.walker.refiner.begin_root(&self.walker.graph, &mut self.walker.partition)?;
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
        while self.walker.try_next_step()?.is_some() {
            self.check()?;
        }
        Ok(())
    }

    /// The cell that `rule` selects, or `None` at a leaf.
    #[inline]
    pub(crate) fn select(&mut self, rule: Selector) -> Result<Option<usize>, Stop> {
        if rule == Selector::Auto {
            return Ok(self.walker.select_since(0));
        }
        let (meter, Walker { graph, partition, refiner, .. }) = (self.meter(), &mut self.walker);
        select_by(rule, graph, partition, refiner, &mut |work| self.deadlines.check(meter, work))
    }

    /// A member of `cell`, each as likely as the others.
    pub(crate) fn random_member(&mut self, cell: usize) -> usize {
        self.walker.member_by_seed(cell, self.random.word())
    }

    /// A random member of a random open cell whose size is `allowed`.
    pub(crate) fn random_vertex(&mut self, allowed: impl Fn(usize) -> bool) -> Option<usize> {
        self.meter().count(self.walker.partition.cells());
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
