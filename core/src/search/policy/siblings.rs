//! Which open sibling to try next.

use crate::Index;
use crate::search::proof::{Proof, Sibling};
use crate::search::rules::Ruling;
use crate::search::walker::Walker;
use crate::tuning::SUSPECTS;

#[derive(Default)]
pub(super) struct Siblings<I> {
    /// Vertices refuted lately, and how many of them this level has yet to look at.
    suspects: heapless::Deque<I, SUSPECTS>,
    suspects_left: usize,
    /// A place in the cell, or in the second graph the least vertex that this round has not tried.
    cursor: usize,
    serial: u32,
    /// In the second graph, how often all open vertices have been tried.
    pub(super) rounds: u32,
}

impl<I: Index> Siblings<I> {
    /// Whether the proof has moved to a level that `next` has not seen.
    pub(super) fn is_new_level(&self, proof: &Proof<'_, '_, I>) -> bool {
        self.serial != proof.scope().serial
    }

    /// The proof has an open sibling, so the scan may go round a cell that keeps moving.
    pub(super) fn next<'p>(
        &mut self,
        walker: &Walker<'_, '_, I>,
        proof: &'p Proof<'_, '_, I>,
    ) -> Sibling<'p, I> {
        let scope = proof.scope();
        if self.is_new_level(proof) {
            (self.serial, self.suspects_left, self.cursor, self.rounds) =
                (scope.serial, self.suspects.len(), 0, 0);
        }
        loop {
            let vertex = if scope.across {
                let next = walker.next_member(scope.cell, self.cursor, &|_| true);
                self.cursor = next.map_or(0, |vertex| vertex + 1);
                self.rounds += u32::from(next.is_none());
                let Some(vertex) = next else { continue };
                vertex
            } else if let Some(suspect) = self.suspects.get(self.suspects_left.wrapping_sub(1)) {
                self.suspects_left -= 1;
                suspect.at()
            } else {
                self.cursor = if self.cursor == 0 { scope.size - 1 } else { self.cursor - 1 };
                walker.partition.order[scope.cell + self.cursor].at()
            };
            if let Some(sibling) = proof.sibling(walker, vertex) {
                return sibling;
            }
        }
    }

    pub(super) fn learn(&mut self, ruling: &Ruling) {
        if let Ruling::Refuted(refutation) = ruling
            && let vertex = I::of(refutation.vertex())
            && !self.suspects.iter().any(|&suspect| suspect == vertex)
        {
            if self.suspects.is_full() {
                self.suspects.pop_front();
            }
            self.suspects.push_back(vertex).ok();
        }
    }
}
