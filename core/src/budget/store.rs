//! The division of a store's bytes between its table and its records.

use crate::Index;

/// The most that the store's two buffers may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StoreLayout {
    /// A power of two.
    pub(crate) buckets: usize,
    pub(crate) record_words: usize,
    /// What the two may take together.
    pub(crate) bytes: usize,
}

impl StoreLayout {
    /// A buffer grows by this factor, and holds its old memory while it does.
    const GROWTH: usize = 8;
    /// More than a block loses by rounding all the sizes of both buffers.
    const ROUNDING: usize = 1024;
    /// Buffers start at the first size on their ladder that is at least this many entries.
    const FIRST_SIZE: usize = 256;
    /// A store of up to this size takes all its memory at once. Growing would leave holes in a small
    /// heap, where the last step then finds no room.
    const MOST_BYTES_AT_ONCE: usize = 128 << 10;
    /// Keys have 31 bits and records 32-bit offsets, so more than this would not help.
    const MOST_BYTES: usize = 0xE000_0000;

    pub(crate) fn new<I: Index>(bytes: usize) -> Self {
        let bytes = bytes.min(Self::MOST_BYTES);
        let buckets = 1 << (bytes / 16).ilog2();
        // There is room for all the smaller sizes as well. In a block they leave holes that no larger
        // size fits, and the store would otherwise end smaller there than on the heap.
        let grows = bytes > Self::MOST_BYTES_AT_ONCE;
        let slack = if grows { bytes / Self::GROWTH + Self::ROUNDING } else { 0 };
        let rest = bytes - Self::table_bytes(buckets);
        Self { buckets, record_words: (rest - slack) / size_of::<I>(), bytes }
    }

    /// Four bytes and a control byte for each bucket, and the widest group of control bytes.
    fn table_bytes(buckets: usize) -> usize {
        buckets * 5 + 16
    }

    /// The least size on the ladder up to `most` that holds `wanted`, or else `most`.
    pub(crate) fn rung(&self, most: usize, wanted: usize) -> usize {
        let mut size = most;
        while self.bytes > Self::MOST_BYTES_AT_ONCE
            && size / Self::GROWTH >= wanted.max(Self::FIRST_SIZE)
        {
            size /= Self::GROWTH;
        }
        size
    }
}
