//! Pendant blocks: small 2-connected pieces that share one vertex with the rest of a graph.

use super::recipe::Recipe;
use crate::draft::Draft;
use crate::families;
use anyhow::Result;

/// Sets of blocks with equally many vertices and edges. Some are not transitive, so that it matters
/// by which vertex they hang.
const BLOCKS: &[&[&str]] = &[
    &["cycle 3"],
    &["cycle 3"],
    &["cycle 4"],
    &["cycle 5"],
    &["cycle 7"],
    &["complete 4"],
    &["complete-bipartite 2 3"],
    &["grid 2 3"],
    &["complete-bipartite 3 3", "generalized-petersen 3 1"],
    &["hypercube 3", "random-regular 8 3"],
    &["petersen", "generalized-petersen 5 1"],
    &["frucht", "generalized-petersen 6 1"],
];

impl Recipe {
    /// Hangs blocks of one shape on the `hooks`, until the graph has `most` vertices. They are equal,
    /// or of two kinds that only look so.
    pub fn hang_blocks(
        &mut self,
        draft: &mut Draft,
        hooks: impl Iterator<Item = usize>,
        most: usize,
    ) -> Result<()> {
        let (depth, each) =
            ([0, 0, 1, 2][self.shape.usize(..4)], [1, 1, 1, 2, 3][self.shape.usize(..5)]);
        let (is_mixed, shape) = (self.shape.u8(0..3) == 0, self.shape.clone());
        let usual = self.block(depth)?;
        self.shape = shape;
        let other = self.block(depth)?;
        for hook in hooks.flat_map(|hook| std::iter::repeat_n(hook, each)) {
            if draft.len() + usual.len() > most {
                break;
            }
            draft.hang(if is_mixed && self.detail.u8(0..4) == 0 { &other } else { &usual }, hook);
        }
        Ok(())
    }

    /// A block to hang by its first vertex, with others on it down to `depth` more levels.
    fn block(&mut self, depth: u8) -> Result<Draft> {
        let set = BLOCKS[self.shape.usize(..BLOCKS.len()).min(self.shape.usize(..BLOCKS.len()))];
        let mut block = families::draft(set[self.detail.usize(..set.len())], self.detail.u64(..))?;
        match self.shape.u8(0..6) {
            0 | 1 => self.decorate(&mut block),
            2 => block.edges.iter_mut().for_each(|edge| edge.one_way = true),
            _ => {}
        }
        let size = block.len();
        if depth > 0 {
            let (inner, stride) = (self.block(depth - 1)?, [2, size][self.shape.usize(..2)]);
            (1..size).step_by(stride).for_each(|hook| block.hang(&inner, hook));
        }
        block.exchange(0, self.detail.usize(..size));
        if self.shape.u8(0..5) != 0 {
            return Ok(block);
        }
        let mut stalk = families::draft("path 2", 0)?;
        stalk.hang(&block, 1);
        Ok(stalk)
    }
}

impl Draft {
    /// Gives two vertices each other's numbers.
    fn exchange(&mut self, one: usize, other: usize) {
        self.colors.swap(one, other);
        for end in self.edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]) {
            if *end == one || *end == other {
                *end = one + other - *end;
            }
        }
    }
}
