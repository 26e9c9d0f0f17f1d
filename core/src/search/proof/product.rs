//! The status of a group that is put together from the groups of a graph's parts.

use super::Conclusion;
use crate::Status;

/// The parts that are still open, and the weakest status among the others.
pub(crate) struct Product {
    open_parts: usize,
    weakest: Option<Status>,
}

impl Product {
    pub(crate) fn new(parts: usize) -> Self {
        Self { open_parts: parts, weakest: None }
    }

    /// Takes the status of `copies` isomorphic parts. The whole has the error bound `bound` only if
    /// every part that is not proven has a bound of its own.
    pub(crate) fn add(&mut self, copies: usize, status: Status, bound: u8) {
        self.open_parts = self.open_parts.saturating_sub(copies);
        self.weakest = match (self.weakest, status) {
            (weakest, Status::Proven) => weakest,
            (Some(Status::Heuristic { error_bits: None }), Status::Heuristic { .. }) => {
                self.weakest
            }
            (_, Status::Heuristic { error_bits }) => {
                Some(Status::Heuristic { error_bits: error_bits.and(Some(bound)) })
            }
            (_, stopped) => Some(stopped),
        };
    }

    /// Takes `copies` parts of one vertex, which need no search.
    pub(crate) fn add_single_vertices(&mut self, copies: usize) {
        self.open_parts = self.open_parts.saturating_sub(copies);
    }

    /// The whole is proven only if no part is open and each is proven.
    pub(crate) fn status(self) -> Status {
        let weakest = self.weakest.filter(|_| self.open_parts == 0);
        weakest.unwrap_or(Conclusion::of_parts(self.open_parts).status())
    }
}
