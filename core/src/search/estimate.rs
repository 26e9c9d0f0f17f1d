//! What it costs to refute the siblings of a vertex, in leaves, from the shape of the path under it.

use super::plan::PLAN_DEPTH;
use crate::Index;

/// A probe starts at the bouquet's depth and refines each node down to its cut-off, where the
/// leaves of a bouquet share their ancestors.
const LEAVES_PER_PROBE: u64 = 4;

/// A choice of the node whose bouquet is stored.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    /// The levels between the vertex and that node.
    pub(super) skipped: usize,
    /// Its cost, and that of the best choice that skips fewer levels.
    pub(super) cost: u64,
    pub(super) cost_higher_up: u64,
}

impl Meeting {
    /// The paper's choice.
    pub(super) const AT_THE_VERTEX: Self =
        Self { skipped: 0, cost: u64::MAX, cost_higher_up: u64::MAX };
}

/// The siblings to refute, and the levels under their vertex.
pub(super) struct Estimate<I> {
    siblings: usize,
    /// The size of each level's cell, and of the path's orbit in that.
    levels: heapless::Vec<(I, I), PLAN_DEPTH>,
}

impl<I: Index> Estimate<I> {
    pub(super) fn new(siblings: usize) -> Self {
        Self { siblings, levels: heapless::Vec::new() }
    }

    pub(super) fn add_level(&mut self, size: usize, orbit: usize) {
        self.levels.push((I::of(size), I::of(orbit))).ok();
    }

    /// The cheapest choice, if the bouquet that starts `stored` levels down is there already.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn meeting_point(&self, stored: Option<usize>, most_skipped: usize) -> Meeting {
        let usable = stored.unwrap_or(most_skipped).min(most_skipped) + 1;
        let mut best = Meeting::AT_THE_VERTEX;
        let mut probes = self.siblings as u64 * LEAVES_PER_PROBE;
        for (skipped, (size, orbit)) in self.levels.iter().enumerate().take(usable) {
            let leaves = if Some(skipped) == stored { 0 } else { self.leaves_from(skipped) };
            let cost = probes.saturating_add(leaves);
            if cost < best.cost {
                best = Meeting { skipped, cost, cost_higher_up: best.cost };
            }
            // A cell that is one orbit needs one child, since any of them would do.
            probes = probes.saturating_mul(if orbit == size { 1 } else { size.at() as u64 });
        }
        best
    }

    fn leaves_from(&self, level: usize) -> u64 {
        let choices =
            self.levels[level..].iter().map(|(size, orbit)| size.at().div_ceil(orbit.at()));
        choices.fold(1, |leaves, choices| leaves.saturating_mul(choices as u64))
    }
}
