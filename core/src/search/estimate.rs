//! What it costs to refute the siblings of a vertex, in leaves, from the shape of the path under it.

use super::plan::PLAN_DEPTH;

/// A probe refines every node on its path, where the leaves of a bouquet share theirs.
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

/// Costs by the number of levels between the vertex and the node whose bouquet is stored.
pub(super) struct Estimate {
    siblings: u64,
    /// For each choice of that node: the probes under one sibling, and the leaves under the node.
    choices: heapless::Vec<(u64, u64), PLAN_DEPTH>,
    probes: u64,
}

impl Estimate {
    pub(super) fn new(siblings: usize) -> Self {
        Self { siblings: siblings as u64, choices: heapless::Vec::new(), probes: 1 }
    }

    /// Adds the next level down: the size of its cell, and of the path's orbit in that.
    pub(super) fn add_level(&mut self, size: usize, orbit: usize) {
        self.choices.push((self.probes, 1)).ok();
        for (_, leaves) in &mut self.choices {
            *leaves = leaves.saturating_mul(size.div_ceil(orbit) as u64);
        }
        // A cell that is one orbit needs one child, since any of them would do.
        self.probes = self.probes.saturating_mul(if orbit == size { 1 } else { size as u64 });
    }

    /// The cheapest choice, if the bouquet that starts `stored` levels down is there already.
    pub(super) fn meeting_point(&self, stored: Option<usize>, most_skipped: usize) -> Meeting {
        let usable = stored.unwrap_or(most_skipped).min(most_skipped) + 1;
        let mut best = Meeting::AT_THE_VERTEX;
        for (skipped, &(probes, leaves)) in self.choices.iter().enumerate().take(usable) {
            let leaves = if Some(skipped) == stored { 0 } else { leaves };
            let cost =
                probes.saturating_mul(self.siblings * LEAVES_PER_PROBE).saturating_add(leaves);
            if cost < best.cost {
                best = Meeting { skipped, cost, cost_higher_up: best.cost };
            }
        }
        best
    }
}
