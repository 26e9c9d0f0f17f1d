//! Which tree is sampled next.
//!
//! TABLE1 takes a *fork*, which is one path under each known orbit, and then a small tree under each.
//! TREE4 repeats that in rounds, whose trees may grow. For an error bound, trees under uniform vertices
//! follow. A copy of a schedule gives the same trees, so threads can walk them ahead of their turn.

use crate::group::Orbits;
use crate::search::proof::Reference;
use crate::search::rules::walks::{Branching, Tree};
use crate::search::walker::Walker;
use crate::tuning::*;
use crate::{Index, Sampling};

#[derive(Clone, Copy)]
pub(super) struct Schedule<'s> {
    settings: &'s Sampling,
    /// The seed of the last tree. It goes up by one for each, also for those that are left out.
    seed: u64,
    /// Each round goes over the vertices twice: for the fork, and for the trees.
    pass: u32,
    vertex: usize,
    /// Whether trees start at uniform vertices, and not at one of each known orbit.
    pub(super) is_uniform: bool,
}

impl<'s> Schedule<'s> {
    pub(super) fn new(settings: &'s Sampling, salt: u64) -> Self {
        Self { settings, seed: salt / 2, pass: 0, vertex: 0, is_uniform: false }
    }

    /// The rounds of TABLE1 before that of the last tree.
    pub(super) fn round(&self) -> u32 {
        self.pass / 2
    }

    /// The walker is at the root. `None` after the last round that the settings allow.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn next<I: Index>(
        &mut self,
        walker: &Walker<'_, '_, I>,
        reference: &Reference<'_, I>,
        orbits: &Orbits<'_, I>,
    ) -> Option<Tree> {
        let cell = reference.target(walker);
        loop {
            self.seed += 1;
            if self.is_uniform {
                return Some(Tree::under_any(
                    walker,
                    cell,
                    self.seed,
                    self.usual_tree(reference, 0),
                ));
            }
            if self.vertex == walker.partition.vertices() {
                (self.pass, self.vertex) = (self.pass.checked_add(1)?, 0);
            }
            let vertex = self.vertex;
            self.vertex += 1;
            if walker.partition.cell_of(vertex) == cell && orbits.find(vertex) == vertex {
                let tree = self.tree_of_round(reference)?;
                let shape = if self.pass.is_multiple_of(2) { Branching::ONE_PATH } else { tree };
                return Some(Tree::under(vertex, self.seed, shape));
            }
        }
    }

    /// Each width is tried with each of the extra depths.
    fn tree_of_round<I: Index>(&self, reference: &Reference<'_, I>) -> Option<Branching> {
        let Sampling { width, depth, extra_width, extra_depth, .. } = *self.settings;
        let depths = 1 + u32::from(extra_depth.unwrap_or(0)).min(PLAN_DEPTH as u32);
        // A large tree meets another many times over, so they grow only for a caller who counts rounds.
        let round = if *self.settings == Sampling::new() { 0 } else { self.round() };
        let (wider, deeper) = (round / depths, (round % depths) as usize);
        let usual = match depth {
            Some(depth) => Branching {
                width: 2,
                levels: (1, 1 + (usize::from(depth) + deeper).min(PLAN_DEPTH)),
            },
            None => self.usual_tree(reference, deeper),
        };
        let wider =
            u16::try_from(wider).ok().filter(|&by| by <= extra_width.unwrap_or(u16::MAX))?;
        Some(Branching { width: width.unwrap_or(usual.width).max(1).checked_add(wider)?, ..usual })
    }

    /// A tree that branches at the last levels, and `extra` more. Its leaves share the nodes above them,
    /// but so few are taken that two trees seldom meet more than once.
    fn usual_tree<I: Index>(&self, reference: &Reference<'_, I>, extra: usize) -> Branching {
        let sizes = reference.levels().map(|level| level.size);
        let (above, last) = sizes.fold((1usize, 1), |(_, last), size| (last, size));
        let is_few = |leaves: usize| usize::from(leaves < LEAVES_TO_SAMPLE_FROM);
        let branching = 1 + is_few(last) + is_few(above.saturating_mul(last));
        let height = reference.height();
        let levels = (height.saturating_sub((branching + extra).min(PLAN_DEPTH)).max(1), height);
        let widths = [WIDTH_OF_ONE_LEVEL, WIDTH_OF_TWO_LEVELS, WIDTH_OF_THREE_LEVELS];
        Branching { width: widths[branching - 1], levels }
    }
}
