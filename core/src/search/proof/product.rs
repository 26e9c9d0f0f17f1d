//! Results that are put together from those of a graph's parts: the status of a group, and a mapping.

use super::{Conclusion, Decision};
use crate::group::keeps;
use crate::meter::Meter;
use crate::workspace::{Array, Kept};
use crate::{Graph, Index, Status};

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

/// Each vertex's image under an isomorphism that has passed its check, and can no longer be changed.
pub(crate) struct CheckedImage<'w, I>(Array<'w, I>);

impl<'w, I: Index> CheckedImage<'w, I> {
    /// `marks` has a zero for each vertex.
    pub(crate) fn new(
        graphs: [&Graph<'_, I>; 2],
        image: Array<'w, I>,
        (marks, meter): (&mut [I], &Meter<'_>),
    ) -> Option<Self> {
        let is_one_to_one = image.iter().all(|target| {
            marks
                .get_mut(target.at())
                .is_some_and(|mark| core::mem::replace(mark, I::of(1)).at() == 0)
        });
        marks.fill(I::default());
        let holds = is_one_to_one
            && (0..marks.len()).all(|vertex| {
                meter.count(2 * graphs[0].arcs(vertex).len() + 1);
                keeps(graphs, vertex, &image, marks)
            });
        holds.then_some(Self(image))
    }

    pub(crate) fn keep_in(self, kept: &mut Kept<I>) -> Decision<'_, I> {
        kept.set(self.0);
        Decision(Some(kept))
    }
}
