//! The threads' shares of a workspace.
//!
//! Each thread allocates in an *annex*, which is a workspace of its own, so no count is shared. The
//! peaks of a round are added up, which makes the total independent of the threads' timing.

use super::{NoRoom, Workspace};
use alloc::vec::Vec;

/// Bytes that count against the budget, though no allocator sees them.
pub(crate) struct Held<'w>(&'w Workspace, usize);

impl Drop for Held<'_> {
    fn drop(&mut self) {
        self.0.used.set(self.0.used.get() - self.1);
    }
}

impl Workspace {
    pub(crate) fn hold(&self, bytes: usize) -> Result<Held<'_>, NoRoom> {
        if bytes > self.room() {
            return Err(NoRoom { bytes });
        }
        self.charge(bytes);
        Ok(Held(self, bytes))
    }

    #[inline]
    pub(super) fn annexes(&self) -> &[Self] {
        self.annexes.get().map_or(&[], Vec::as_slice)
    }

    /// Up to `count` annexes. The first call of a task makes them, and they last to its end.
    pub(crate) fn open_annexes(&self, count: usize) -> &[Self] {
        let (bytes, mut annexes) = (count * size_of::<Self>(), Vec::new());
        if self.annexes.get().is_none()
            && bytes <= self.room()
            && annexes.try_reserve_exact(count).is_ok()
        {
            annexes.resize_with(count, || Self::on_heap(0));
            self.annexes.get_or_init(|| annexes);
            self.charge(bytes);
        }
        &self.annexes()[..count.min(self.annexes().len())]
    }

    #[inline]
    pub(super) fn close_annexes(&mut self) {
        if let Some(annexes) = self.annexes.take() {
            self.used.set(self.used.get() - size_of_val(&*annexes));
        }
    }

    /// Runs `round`, in which the first `count` annexes share the free bytes and this workspace may not
    /// allocate.
    pub(crate) fn share_out(&self, count: usize, round: impl FnOnce()) {
        let (annexes, held) = (&self.annexes()[..count], self.held());
        let share = self.room() / count.max(1);
        let used = || annexes.iter().map(|annex| annex.used.get()).sum::<usize>();
        let elsewhere = held - used();
        for annex in annexes {
            annex.budget.set(annex.used.get() + share);
            annex.peak.set(annex.used.get());
        }
        round();
        debug_assert_eq!(self.held() - used(), elsewhere, "the caller allocated during a round");
        let peaks: usize = annexes.iter().map(Self::peak).sum();
        self.peak.set(self.peak().max(elsewhere + peaks));
        annexes.iter().for_each(|annex| annex.budget.set(annex.used.get()));
    }
}
