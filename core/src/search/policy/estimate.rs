//! What it costs to refute the siblings of a vertex, in leaves, from the shape of the path under it.
//!
//! The paper stores the leaves under the level's vertex and refutes a sibling with one path. The
//! leaves under a deeper node of the first path do as well, with one path for each node that the
//! sibling has at that depth. Meeting in the middle, the two cost about the square root of the tree.

use crate::Index;
use crate::tuning::{LEAVES_PER_FILTER_LOAD, LEAVES_PER_PROBE, PLAN_DEPTH};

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
    filter_bits: usize,
    /// The size of each level's cell, and of the path's orbit in that.
    levels: heapless::Vec<(I, I), PLAN_DEPTH>,
}

impl<I: Index> Estimate<I> {
    pub(super) fn new(siblings: usize, filter_bits: usize) -> Self {
        Self { siblings, filter_bits: filter_bits.max(1), levels: heapless::Vec::new() }
    }

    pub(super) fn add_level(&mut self, size: usize, orbit: usize) {
        self.levels.push((I::of(size), I::of(orbit))).ok();
    }

    /// The cheapest choice, if the bouquet that starts `stored` levels down is there already.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn meeting_point(&self, stored: Option<usize>, most_skipped: usize) -> Meeting {
        let usable = stored.unwrap_or(most_skipped).min(most_skipped) + 1;
        let (mut best, mut probes) = (Meeting::AT_THE_VERTEX, self.siblings as u64);
        for (skipped, (size, orbit)) in self.levels.iter().enumerate().take(usable) {
            let leaves = self.leaves_from(skipped);
            let per_probe = LEAVES_PER_PROBE
                + leaves.saturating_mul(LEAVES_PER_FILTER_LOAD) / self.filter_bits as u64;
            let cost = probes
                .saturating_mul(per_probe)
                .saturating_add(if Some(skipped) == stored { 0 } else { leaves });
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
