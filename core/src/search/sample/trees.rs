//! Which paths are sampled: the paper's TABLE1 and TREE4.

use super::Sampler;
use crate::search::keys::Leaf;
use crate::search::plan::PLAN_DEPTH;
use crate::search::{Search, Stop};
use crate::{Index, Sampling};

/// Unless told its patience, TREE4 ends when at least this many automorphisms in a row are not new.
const IDLE_MATCHES: u32 = 2;
/// Unless told its depth, a tree branches at the last levels, as few as have this many leaves.
const LEAVES_TO_SAMPLE_FROM: usize = 128;

/// The shape of a reduced regular search tree.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    width: u16,
    /// The levels that branch, counted from the root of the whole tree.
    levels: (usize, usize),
    /// Whether the leaf is a uniform sample, fit to count toward an error bound.
    uniform: bool,
}

impl Shape {
    /// One uniform random walk.
    pub(super) const WALK: Self = Self { width: 1, levels: (0, 0), uniform: true };
}

impl<I: Index> Search<'_, '_, I> {
    /// TREE4: rounds of TABLE1 with growing trees, until they stop finding anything new.
    pub(super) fn tree4(&mut self, sampler: &mut Sampler, cell: usize) -> Result<(), Stop> {
        let Sampling { patience, width, depth, extra_width, extra_depth } = self.config.sampling;
        let height = self.first.depth - self.root_depth;
        let (branching, usual_width) = self.usual_tree();
        let width = width.unwrap_or(if depth.is_some() { 2 } else { usual_width }).max(1);
        let mut idle_rounds = 0;
        for width in width..=width.saturating_add(extra_width.unwrap_or(u16::MAX)) {
            for extra in 0..=usize::from(extra_depth.unwrap_or(0)).min(PLAN_DEPTH) {
                let levels = match depth {
                    Some(depth) => (1, 1 + (usize::from(depth) + extra).min(PLAN_DEPTH)),
                    None => {
                        (height.saturating_sub((branching + extra).min(PLAN_DEPTH)).max(1), height)
                    }
                };
                let novelties = sampler.novelties;
                self.table1(sampler, cell, Shape { width, levels, uniform: false })?;
                idle_rounds = if sampler.novelties == novelties { idle_rounds + 1 } else { 0 };
                if patience.is_some_and(|patience| idle_rounds >= u32::from(patience))
                    || self.is_saturated(sampler)
                {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// How many of the last levels branch, and how widely. The leaves of a tree share the nodes
    /// above them, but so few are taken that two trees seldom meet more than once.
    fn usual_tree(&self) -> (usize, u16) {
        let sizes = self.first.levels(self.root_mark).map(|level| level.size);
        let (above, last) = sizes.fold((1, 1), |(_, last), size| (last, size));
        match last {
            LEAVES_TO_SAMPLE_FROM.. => (1, 10),
            _ if last.saturating_mul(above) >= LEAVES_TO_SAMPLE_FROM => (2, 3),
            _ => (3, 2),
        }
    }

    fn is_saturated(&mut self, sampler: &Sampler) -> bool {
        // The more leaves it took to get here, the more a first vertex in a wrong orbit would cost.
        let idle_matches = IDLE_MATCHES + (self.store.len() / 2048).min(3) as u32;
        let is_idle =
            self.config.sampling.patience.is_none() && sampler.idle_matches >= idle_matches;
        is_idle || self.top_cell_is_an_orbit()
    }

    /// TABLE1: a *fork*, which is one path under each known orbit, then a tree under each.
    fn table1(&mut self, sampler: &mut Sampler, cell: usize, tree: Shape) -> Result<(), Stop> {
        for shape in [Shape { levels: (0, 0), ..tree }, tree] {
            for root in 0..self.walker.partition.vertices() {
                if self.walker.partition.cell_of(root) == cell && self.orbits.find(root) == root {
                    self.sample_tree(sampler, root, shape)?;
                    if self.is_saturated(sampler) {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }

    /// Samples under `root`: `width` random children at each level that branches, and one elsewhere.
    /// It ends early at a repeated key, whose comparison leaves the walker at the root.
    pub(super) fn sample_tree(
        &mut self,
        sampler: &mut Sampler,
        root: usize,
        shape: Shape,
    ) -> Result<(), Stop> {
        // For each branching node on the path, the children still to try.
        let mut untried = heapless::Vec::<u16, PLAN_DEPTH>::new();
        let mut vertex = root;
        sampler.tree_start = self.store.next_record();
        loop {
            self.count_node()?;
            let leaf = match self.first.replay(&mut self.walker, vertex) {
                true => self.walker.partition.is_discrete().then_some(Leaf::ON_TRACE),
                false => Some(self.wander()?),
            };
            if let Some(leaf) = leaf {
                let repeated = self.sample_leaf(sampler, leaf, shape.uniform)?;
                while untried.last().is_some_and(|&left| repeated || left == 0) {
                    untried.pop();
                }
                let Some(left) = untried.last_mut() else { break };
                *left -= 1;
                self.walker.back_to(self.root_depth + shape.levels.0 + untried.len() - 1);
            } else if (shape.levels.0..shape.levels.1)
                .contains(&(self.walker.depth - self.root_depth))
            {
                untried.push(shape.width - 1).ok();
            }
            vertex = self.random_member(self.first.target(&self.walker));
        }
        self.walker.back_to(self.root_depth);
        Ok(())
    }
}
