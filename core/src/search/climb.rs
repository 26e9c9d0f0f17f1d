//! Vsep-e: from the first leaf up, find the orbit of each vertex of the first path.
//!
//! When a level is reached, the stabilizer of its vertex is known in full. Each sibling is then
//! either mapped to that vertex or refuted, and the product of the orbit sizes is the group's order.

use super::decide::Level;
use super::explore::Outcome;
use super::{Scope, Search, Stop};
use crate::Index;

/// Vertices refuted lately. A level above is likely to have to refute their orbits again.
type Suspects<I> = heapless::Deque<I, 8>;

fn remember<I: Index>(suspects: &mut Suspects<I>, vertex: I) {
    if !suspects.iter().any(|&suspect| suspect == vertex) {
        if suspects.is_full() {
            suspects.pop_front();
        }
        suspects.push_back(vertex).ok();
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Settles every level. It starts at the first leaf and ends at the root.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn climb(&mut self) -> Result<(), Stop> {
        if self.first.depth == self.root_depth {
            return Ok(());
        }
        self.stats.bouquet = 1;
        (self.bouquet.stored_subtree, self.bouquet.work) = (None, 0);
        if self.plain {
            self.begin_plain_bouquet();
        }
        let mut suspects = Suspects::new();
        for depth in (self.root_depth..self.first.depth).rev() {
            self.walker.back_to(depth);
            if depth == self.root_depth {
                self.orbits.take_back();
            }
            let (mark, vertex) = (self.walker.partition.cells(), self.walker.path[depth].at());
            let floor = if self.plain { 0 } else { mark };
            self.settle(
                &mut Level::new(Scope { depth, mark, vertex, floor, across: false }),
                &mut suspects,
            )?;
        }
        Ok(())
    }

    fn settle(&mut self, level: &mut Level, suspects: &mut Suspects<I>) -> Result<(), Stop> {
        let (depth, cell) = (level.scope.depth, self.walker.partition.cell_of(level.scope.vertex));
        let size = self.walker.partition.size_of(cell);
        let (mut decisive, mut suspects_left, mut cursor) = (true, suspects.len(), 0);
        self.orbits.begin_level(depth);
        // Above a level with symmetry, siblings often match whatever the last search found.
        self.escalation.expects_refutation &=
            depth + 1 == self.first.depth || self.first.orbit[depth + 1].at() == 1;
        loop {
            let orbit = self.orbits.size_of(level.scope.vertex);
            self.first.orbit[depth] = I::of(orbit);
            if orbit + self.orbits.refuted() >= size {
                self.first.set_decisive(depth, decisive);
                return Ok(());
            }
            // The count above ends the level, so the scan may go round a cell that keeps moving.
            let sibling = loop {
                let vertex = if let Some(&suspect) = suspects.get(suspects_left.wrapping_sub(1)) {
                    suspects_left -= 1;
                    suspect
                } else {
                    cursor = if cursor == 0 { size - 1 } else { cursor - 1 };
                    self.walker.partition.order[cell + cursor]
                };
                let in_cell = self.walker.partition.cell_of(vertex.at()) == cell;
                if in_cell && self.orbits.is_undecided(vertex.at(), level.scope.vertex) {
                    break vertex;
                }
            };
            let outcome =
                self.decide_or_turn(level, sibling.at(), size - orbit - self.orbits.refuted())?;
            decisive &= outcome != Outcome::Refuted;
            if self.orbits.is_undecided(sibling.at(), level.scope.vertex) {
                self.orbits.refute(sibling.at());
                remember(suspects, sibling);
                self.escalation.count_refutation(self.walker.partition.vertices())?;
            }
        }
    }
}
