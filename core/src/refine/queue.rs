//! The order in which new cells serve as splitters. Canonical forms depend on it.

use crate::Index;
use crate::partition::Partition;

/// Cells that were singletons at birth go first, because they are cheap and tell paths apart
/// soonest. Within each class the oldest goes first.
pub(super) struct Queue<'a, I> {
    /// Singletons fill this from the front and the others from the back.
    pub(super) slots: &'a mut [I],
    singletons: (usize, usize),
    others: (usize, usize),
    /// The part of the trail that has been queued.
    seen: usize,
}

impl<'a, I: Index> Queue<'a, I> {
    pub(super) fn new(slots: &'a mut [I]) -> Self {
        Self { slots, singletons: (0, 0), others: (0, 0), seen: 0 }
    }

    /// Forgets everything, and will queue the cells born from `mark` on.
    #[inline]
    pub(super) fn restart(&mut self, mark: usize) {
        self.singletons = (0, 0);
        self.others = (self.slots.len(), self.slots.len());
        self.seen = mark;
    }

    /// Queues the cells born since the last call.
    #[inline(always)]
    pub(super) fn admit(&mut self, partition: &Partition<'_, I>) {
        for &cell in &partition.trail()[self.seen..] {
            if partition.size_of(cell.at()) == 1 {
                self.slots[self.singletons.1] = cell;
                self.singletons.1 += 1;
            } else {
                self.others.1 -= 1;
                self.slots[self.others.1] = cell;
            }
        }
        self.seen = partition.cells();
    }

    #[inline(always)]
    pub(super) fn peek(&self) -> Option<usize> {
        if self.singletons.0 < self.singletons.1 {
            Some(self.slots[self.singletons.0].at())
        } else {
            (self.others.0 > self.others.1).then(|| self.slots[self.others.0 - 1].at())
        }
    }

    /// Drops the cell that `peek` gave.
    #[inline(always)]
    pub(super) fn pop(&mut self) {
        if self.singletons.0 < self.singletons.1 {
            self.singletons.0 += 1;
        } else {
            self.others.0 -= 1;
        }
    }
}
