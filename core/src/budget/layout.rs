//! The division of a budget. It uses no platform's sizes, so a host and a board divide alike.

#[cfg(feature = "std")]
use super::CrewLayout;
use super::{LEAST_STORE_BYTES, StoreLayout};
use crate::Index;

/// The most that each of a search's optional tables may hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    /// The words of each graph's bit matrix, or zero.
    pub(crate) matrix_words: usize,
    pub(crate) store: StoreLayout,
    #[cfg(feature = "std")]
    pub(crate) crew: CrewLayout,
}

impl Layout {
    /// Divides the `room` that is left beside the arena. The matrices of the `graphs` get theirs if they
    /// take at most half of what lies above the minimum. Threads may take half of what is left, and the
    /// store gets the rest.
    #[cfg_attr(not(feature = "std"), expect(unused_variables))]
    pub(crate) fn new<I: Index>(
        room: usize,
        (graphs, vertices, matrix_words): (usize, usize, usize),
        threads: u16,
    ) -> Self {
        let spare = room.saturating_sub(LEAST_STORE_BYTES);
        let matrix_words = if matrix_words <= spare / 16 / graphs { matrix_words } else { 0 };
        let spare = spare - graphs * matrix_words * 8;
        #[cfg(feature = "std")]
        let (crew, spare) = CrewLayout::new::<I>(threads, vertices, (graphs, matrix_words), spare);
        Self {
            matrix_words,
            store: StoreLayout::new::<I>(LEAST_STORE_BYTES + spare),
            #[cfg(feature = "std")]
            crew,
        }
    }
}
