//! The threads' shares of a workspace.
//!
//! Each thread allocates in an *annex*, which is a workspace of its own, so no count is shared. The
//! peaks of a round are added up, which makes the total independent of the threads' timing.

use super::Workspace;
use alloc::vec::Vec;

impl Workspace {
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
    /// allocate. Each thread also holds `overhead` bytes that no allocator sees. `None` if they do not fit.
    pub(crate) fn share_out<T>(
        &self,
        count: usize,
        overhead: usize,
        round: impl FnOnce() -> T,
    ) -> Option<T> {
        let (annexes, held) = (&self.annexes()[..count], self.held());
        let share = self.room().checked_div(count)?.checked_sub(overhead)?;
        let used = || annexes.iter().map(|annex| annex.used.get()).sum::<usize>();
        let elsewhere = held - used();
        for annex in annexes {
            annex.budget.set(annex.used.get() + share);
            annex.peak.set(annex.used.get());
        }
        let result = round();
        debug_assert_eq!(self.held() - used(), elsewhere, "the caller allocated during a round");
        let peaks: usize = annexes.iter().map(|annex| annex.peak() + overhead).sum();
        self.peak.set(self.peak().max(elsewhere + peaks));
        annexes.iter().for_each(|annex| annex.budget.set(annex.used.get()));
        Some(result)
    }
}
