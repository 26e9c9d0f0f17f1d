//! The division of a budget. It uses no platform's sizes, so a host and a board divide alike.

use super::requirement::LEAST_STORE_BYTES;
use crate::{Config, Error, Index, Requirement, Task};

/// The most that each of a solver's buffers may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) arena_words: usize,
    /// Zero when the graph gets no bit matrix.
    pub(crate) matrix_words: usize,
    /// Whether there is room for a renumbered copy of the graph.
    pub(crate) has_copy: bool,
    pub(crate) store: StoreLayout,
}

/// The most that the store's two buffers may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StoreLayout {
    /// A power of two.
    pub(crate) buckets: usize,
    pub(crate) record_words: usize,
}

impl Layout {
    /// Divides the budget. A matrix of `matrix_words` or a copy of `copy_bytes`, of which no graph
    /// wants both, gets room if it takes at most half of what lies above the minimum. The store gets
    /// the rest.
    pub(crate) fn new<I: Index>(
        config: &Config,
        task: Task,
        vertices: usize,
        (matrix_words, copy_bytes): (usize, usize),
    ) -> Result<Self, Error> {
        let requirement = Requirement::new::<I>(task, vertices);
        let minimum = requirement.minimum();
        let given = config.memory.unwrap_or(minimum.saturating_add(Config::DEFAULT_HEADROOM));
        let spare = given.checked_sub(minimum).ok_or(Error::BudgetTooSmall { given, minimum })?;
        let matrix_words = if matrix_words <= spare / 16 { matrix_words } else { 0 };
        let copy_bytes = if copy_bytes <= spare / 2 { copy_bytes } else { 0 };
        Ok(Self {
            arena_words: requirement.arena_bytes() / size_of::<I>(),
            matrix_words,
            has_copy: copy_bytes != 0,
            store: StoreLayout::new::<I>(LEAST_STORE_BYTES + spare - matrix_words * 8 - copy_bytes),
        })
    }
}

impl StoreLayout {
    /// A buffer grows by this factor, and holds its old memory while it does.
    const GROWTH: usize = 8;
    /// Buffers start at the first size on their ladder that is at least this many entries.
    const FIRST_SIZE: usize = 256;
    /// Keys have 31 bits and records 32-bit offsets, so more than this would not help.
    const MOST_BYTES: usize = 0xE000_0000;

    fn new<I: Index>(bytes: usize) -> Self {
        let bytes = bytes.min(Self::MOST_BYTES);
        let buckets = 1 << (bytes / 16).ilog2();
        let rest = bytes - Self::table_bytes(buckets);
        // Only one buffer grows at a time, so the two share the room for the old memory.
        let grows = rest / size_of::<I>() >= Self::FIRST_SIZE * Self::GROWTH;
        let slack = if grows { rest / (Self::GROWTH + 1) + 1 } else { 0 };
        Self { buckets, record_words: (rest - slack) / size_of::<I>() }
    }

    /// Four bytes and a control byte for each bucket, and the widest group of control bytes.
    pub(crate) fn table_bytes(buckets: usize) -> usize {
        if buckets == 0 { 0 } else { buckets * 5 + 16 }
    }

    /// The least size on the ladder up to `most` that holds `wanted`, or else `most`.
    pub(crate) fn rung(most: usize, wanted: usize) -> usize {
        let mut size = most;
        while size / Self::GROWTH >= wanted.max(Self::FIRST_SIZE) {
            size /= Self::GROWTH;
        }
        size
    }
}
