//! Finding the newest cell that is not a singleton.

use crate::Index;
use crate::budget::Arena;
use crate::partition::Partition;

/// Answers "which open cell was born last?" in constant amortized time along a descent.
pub(crate) struct OpenCells<'a, I> {
    /// Trail indexes from `unscanned..seen` that were open when last looked at.
    stack: &'a mut [I],
    height: usize,
    seen: usize,
    /// The trail below this index has not been looked at.
    unscanned: usize,
}

impl<'a, I: Index> OpenCells<'a, I> {
    pub(crate) fn new(arena: &mut Arena<'a, I>) -> Self {
        Self { stack: arena.take(), height: 0, seen: 0, unscanned: 0 }
    }

    /// To be called after every undo, which can reopen any cell.
    #[inline]
    pub(crate) fn reset(&mut self, partition: &Partition<'_, I>) {
        (self.height, self.seen, self.unscanned) = (0, partition.cells(), partition.cells());
    }

    /// The trail index of the newest open cell, unless it is below `floor`.
    pub(crate) fn newest(&mut self, partition: &Partition<'_, I>, floor: usize) -> Option<usize> {
        let trail = partition.trail();
        if partition.is_discrete() {
            return None;
        }
        let is_open = |index: usize| partition.size_of(trail[index].at()) > 1;
        for index in self.seen..trail.len() {
            self.stack[self.height] = I::of(index);
            self.height += usize::from(is_open(index));
        }
        self.seen = trail.len();
        while let Some(top) = self.stack[..self.height].last() {
            if is_open(top.at()) {
                return Some(top.at()).filter(|&index| index >= floor);
            }
            self.height -= 1;
        }
        while self.unscanned > floor {
            if is_open(self.unscanned - 1) {
                return Some(self.unscanned - 1);
            }
            self.unscanned -= 1;
        }
        None
    }
}
