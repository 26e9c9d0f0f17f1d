//! Recipes for graphs that are large enough for reductions and algebra to start.

use super::recipe::Recipe;
use crate::draft::Draft;
use crate::families::{self, equations};
use anyhow::Result;
use std::ops::RangeInclusive;

/// About how many vertices they have. None has fewer than the first.
pub const SIZES: RangeInclusive<usize> = 128..=600;

impl Recipe {
    pub fn large_draft(&mut self) -> Result<Draft> {
        let size = self.shape.usize(SIZES).min(self.shape.usize(SIZES));
        let has_blocks = self.shape.bool();
        let core = if has_blocks { size / self.shape.usize(3..=8) } else { size };
        let mut draft = match self.shape.u8(0..8) {
            0 | 1 if has_blocks => self.draft()?,
            0..=3 => {
                equations::affine_system(core, self.directed, &mut self.shape, &mut self.detail)
            }
            4 | 5 => equations::linear_system(core, &mut self.shape, &mut self.detail),
            _ => self.sparse_regular(core)?,
        };
        if has_blocks {
            let hooks = (0..draft.len()).step_by([1, 1, 2, 3][self.shape.usize(..4)]);
            self.hang_blocks(&mut draft, hooks, *SIZES.end())?;
        }
        if self.shape.u8(0..8) == 0 {
            self.decorate(&mut draft);
        }
        let part = if draft.len() > 0 { draft.clone() } else { Draft::empty(1) };
        while draft.len() < *SIZES.start() {
            draft.append(&part);
        }
        Ok(draft)
    }

    /// A graph of about `size` vertices, all of one degree from 2 to 5, with or without symmetry.
    pub fn sparse_regular(&mut self, size: usize) -> Result<Draft> {
        let even = |count: usize| (count / 2 * 2).max(6);
        let (degree, parts) = ([2, 3, 3, 3, 4, 5][self.shape.usize(..6)], self.shape.usize(2..=5));
        let part = format!("random-regular {} {degree}", even(size / parts));
        let recipe = match self.shape.u8(0..9) {
            0 | 1 => format!("random-regular {} {degree}", even(size)),
            2 => format!("{part} + {} {parts}", if self.shape.bool() { "copies" } else { "union" }),
            3 | 4 => {
                let base = families::draft(&part, self.shape.u64(..))?;
                return Ok(base.cover(parts, || self.detail.usize(..parts)));
            }
            5 => {
                let half = even(size) / 2;
                format!("generalized-petersen {half} {}", self.detail.usize(1..half.div_ceil(2)))
            }
            6 => format!("torus {} {}", parts + 2, (size / (parts + 2)).max(3)),
            _ => {
                let twist = if self.detail.bool() { "-twisted" } else { "" };
                return families::draft(
                    &format!("cfi{twist} {}", even(size / 10)),
                    self.shape.u64(..),
                );
            }
        };
        families::draft(&recipe, self.detail.u64(..))
    }
}

#[test]
fn large_graphs_have_their_stated_sizes() {
    for seed in 0..200 {
        let [shape, detail] = [seed, !seed].map(|seed| fastrand::Rng::with_seed(seed).fork());
        let mut recipe =
            Recipe { shape, detail, directed: seed % 2 == 0, rich_edges: seed % 3 == 0 };
        let vertices = recipe.large_draft().unwrap().len();
        assert!((*SIZES.start()..=2 * SIZES.end()).contains(&vertices), "seed {seed}: {vertices}");
    }
}
