//! The paper's step S5a: splitting the root by an invariant of each vertex.

use super::{Search, Stop};
use crate::hash::{mix, scramble};
use crate::{Index, s_code};

/// Pairs of vertices that are compared to see whether sorting by an invariant would split a cell.
const INVARIANT_TRIALS: usize = 8;
/// Steps of a vertex's refinement that its invariant covers.
const INVARIANT_STEPS: usize = 64;

impl<I: Index> Search<'_, '_, I> {
    /// Splits the root's cells by an invariant of each vertex, if a few trials show that
    /// it tells any apart. The second graph of an isomorphism test would need the same, so not there.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn sort_root(&mut self) -> Result<bool, Stop> {
        if self.escalation.has_sorted || self.other.is_some() || !self.invariants_differ()? {
            return Ok(false);
        }
        let work = self.escalation.allowance().saturating_mul(8);
        match self.within(work, Self::compute_invariants) {
            Err(Stop::Deadline) => return Ok(false),
            other => other?,
        }
        let (least_fellow, _) = self.orbits.flatten();
        self.walker.split_node(|vertex| self.spare[least_fellow[vertex].at()].at());
        self.escalation.has_sorted = true;
        self.root_mark = self.walker.partition.cells();
        self.plan.clear();
        Ok(true)
    }

    fn invariants_differ(&mut self) -> Result<bool, Stop> {
        for _ in 0..INVARIANT_TRIALS {
            let Some(vertex) = self.random_vertex(|_| true) else { break };
            let fellow = self.random_member(self.walker.partition.cell_of(vertex));
            if self.invariant(vertex)? != self.invariant(fellow)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Leaves the invariant of each known orbit in `spare`, at the orbit's least vertex.
    fn compute_invariants(&mut self) -> Result<(), Stop> {
        self.orbits.flatten();
        for vertex in 0..self.walker.partition.vertices() {
            let is_open = self.walker.partition.size_of(self.walker.partition.cell_of(vertex)) > 1;
            if is_open && self.orbits.find(vertex) == vertex {
                self.spare[vertex] = I::of(self.invariant(vertex)?);
            }
        }
        Ok(())
    }

    /// Sixteen bits of the S-code of a child of the root or, more cheaply, of the start of its trace.
    fn invariant(&mut self, vertex: usize) -> Result<usize, Stop> {
        self.count_node()?;
        self.walker.push(vertex);
        let hash = if self.plain {
            self.walker.refine();
            let code = s_code(self.walker.graph, |vertex| {
                self.walker.partition.cell_of(vertex) as u32 + 1
            });
            mix(0, code as u64)
        } else if self.walker.refine_for(INVARIANT_STEPS) {
            self.walker.refiner.trace
        } else {
            mix(self.walker.refiner.trace, self.walker.quotient_since(self.root_mark))
        };
        self.walker.back_to(self.root_depth);
        Ok((scramble(hash) >> 48) as usize)
    }
}
