//! The order in which new cells serve as splitters. Canonical forms depend on it.

use crate::Index;
use crate::partition::Partition;

/// Cells that were singletons at birth go first, because they are cheap and tell paths apart
/// soonest. Within each class the newest goes first, as it has the most to say.
pub(super) struct Queue<'a, I> {
    /// Two stacks: singletons from the front, and the others from the back.
    pub(super) slots: &'a mut [I],
    singletons_end: usize,
    others_start: usize,
    /// The part of the trail that has been queued.
    seen: usize,
}

impl<'a, I: Index> Queue<'a, I> {
    pub(super) fn new(slots: &'a mut [I]) -> Self {
        Self { singletons_end: 0, others_start: slots.len(), seen: 0, slots }
    }

    /// Forgets everything, and will queue the cells born from `mark` on.
    #[inline]
    pub(super) fn restart(&mut self, mark: usize) {
        (self.singletons_end, self.others_start, self.seen) = (0, self.slots.len(), mark);
    }

    /// Queues the cells born since the last call.
    #[inline(always)]
    pub(super) fn admit(&mut self, partition: &Partition<'_, I>) {
        for &cell in &partition.trail()[self.seen..] {
            // There is always a free slot, so writing to both tops saves a branch.
            debug_assert!(self.singletons_end < self.others_start);
            let is_singleton = usize::from(partition.size_of(cell.at()) == 1);
            self.slots[self.singletons_end] = cell;
            self.slots[self.others_start - 1] = cell;
            self.singletons_end += is_singleton;
            self.others_start -= 1 - is_singleton;
        }
        self.seen = partition.cells();
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let top = self.singletons_end.checked_sub(1).unwrap_or(self.others_start);
        let cell = self.slots.get(top)?;
        self.others_start += usize::from(self.singletons_end == 0);
        self.singletons_end = self.singletons_end.saturating_sub(1);
        Some(cell.at())
    }
}
