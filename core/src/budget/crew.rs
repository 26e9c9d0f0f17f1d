//! The share of a budget that goes to threads.

use super::StoreLayout;
use crate::Index;

/// Arrays of one index a vertex: for each of a thread's walkers, and for the rest of its scout.
const WALKER_ARRAYS: usize = 10;
const SCOUT_ARRAYS: usize = 4;
/// A thread with a smaller store than this and one array would have little to bring back.
const LEAST_STORE_BYTES: usize = 16 << 10;

/// How many threads there is room for, and what each may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct CrewLayout {
    /// Zero if the caller works alone.
    pub(crate) size: usize,
    pub(crate) arena_words: usize,
    graphs: usize,
    pub(crate) matrix_words: usize,
    pub(crate) store: StoreLayout,
}

impl CrewLayout {
    /// The search does not recurse, so this is ample.
    pub(crate) const STACK_BYTES: usize = 128 << 10;
    /// For a thread's task and result, and for what the standard library allocates to start it.
    pub(crate) const BOOKKEEPING_BYTES: usize = 8 << 10;

    /// Takes at most half of `spare` bytes, and returns what is left.
    #[inline]
    pub(super) fn new<I: Index>(
        threads: u16,
        vertices: usize,
        (graphs, matrix_words): (usize, usize),
        spare: usize,
    ) -> (Self, usize) {
        if threads < 2 {
            return (Self::default(), spare);
        }
        let arena_words = (vertices + 1).saturating_mul(graphs * WALKER_ARRAYS + SCOUT_ARRAYS);
        let mut layout = Self { arena_words, graphs, matrix_words, ..Self::default() };
        let fixed = layout.fixed_bytes::<I>();
        let least = fixed.saturating_add(LEAST_STORE_BYTES).saturating_add(arena_words);
        layout.size = (spare / 2 / least).min(threads.into());
        if layout.size < 2 {
            return (Self::default(), spare);
        }
        layout.store = StoreLayout::new::<I>(spare / 2 / layout.size - fixed);
        (layout, spare - spare / 2)
    }

    /// What a thread takes apart from its store.
    fn fixed_bytes<I: Index>(&self) -> usize {
        let arrays = self.arena_words.saturating_mul(size_of::<I>());
        arrays
            .saturating_add(self.graphs * self.matrix_words * 8)
            .saturating_add(Self::STACK_BYTES + Self::BOOKKEEPING_BYTES)
    }
}
