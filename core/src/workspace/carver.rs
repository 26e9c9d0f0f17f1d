//! Arrays that are cut from a block one after another, and last as long as it does.

use core::mem::MaybeUninit;

pub(crate) struct Carver<'b>(pub(crate) &'b mut [MaybeUninit<u8>]);

impl<'b> Carver<'b> {
    /// The most that an array of `len` items takes of a block at any address.
    pub(crate) const fn bytes<T>(len: usize) -> usize {
        len.saturating_mul(size_of::<T>()).saturating_add(size_of::<T>() - 1)
    }

    /// `None` if the rest of the block is too small.
    pub(crate) fn filled<T: Copy>(&mut self, len: usize, item: T) -> Option<&'b mut [T]> {
        let skipped = self.0.as_ptr().addr().wrapping_neg() % align_of::<T>();
        let end = len.checked_mul(size_of::<T>())?.checked_add(skipped)?;
        let start = self.0.split_off_mut(..end)?[skipped..].as_mut_ptr().cast::<T>();
        // SAFETY: these bytes are aligned, are no longer in the block, and are written before they are lent.
        unsafe {
            (0..len).for_each(|index| start.add(index).write(item));
            Some(core::slice::from_raw_parts_mut(start, len))
        }
    }
}
