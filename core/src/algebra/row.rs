//! A permutation of every variable at once, 64 variables to a block of six words.
//!
//! The four *points* of a variable are the vectors of two bits, and their 24 permutations are just
//! the maps x -> Ax + b with A invertible. So a permutation is six bits, and a product is a few
//! bitwise operations, which a word does for 64 variables. Two vertices are the points 0 and 1,
//! which b exchanges. Three are the points 1, 2 and 3, which A permutes.

use super::motion::Columns;
use crate::workspace::{Array, NoRoom, Widening, Workspace};

/// The first column of A, its second column, and b: each as a word of low and a word of high bits.
pub(super) type Block = [u64; CODE_BITS];
pub(super) const CODE_BITS: usize = 6;
const IDENTITY: Block = [u64::MAX, 0, 0, u64::MAX, 0, 0];

/// A *code* is the six bits of one variable, xor these. So the identity has code 0.
const IDENTITY_BITS: usize = 0b00_10_01;

/// The point of the first vertex of a variable.
pub(super) fn first_point(size: usize) -> usize {
    usize::from(size == 3)
}

/// Codes that generate a variable's symmetric group, each with a prime. The group of the codes
/// from any one on has the group of those after it as a normal subgroup, of that index.
pub(super) fn series(size: usize) -> &'static [(u8, u8)] {
    // A transposition, a 3-cycle and two double transpositions.
    const SERIES: [(u8, u8); 4] = [(0b00_11_11, 2), (0b00_01_11, 3), (1 << 5, 2), (1 << 4, 2)];
    match size {
        2 => &SERIES[3..],
        3 => &SERIES[..2],
        _ => &SERIES,
    }
}

/// The image of each point under the code in the low bits of `code`.
#[inline]
pub(super) fn images(code: usize) -> [usize; 4] {
    let bits = code ^ IDENTITY_BITS;
    let (first, second, offset) = (bits & 3, bits >> 2 & 3, bits >> 4 & 3);
    [offset, first ^ offset, second ^ offset, first ^ second ^ offset]
}

/// The identity outside its blocks. Each variable has a *column*, which is its place in all rows.
pub(super) struct Row<'w> {
    pub(super) blocks: Array<'w, Block>,
    first_block: u32,
    /// The index, in the group that this row and the later ones generate, of the later ones' group.
    pub(super) prime: u32,
    _widening: Widening<4>,
}

impl<'w> Row<'w> {
    /// The identity, with `len` blocks from that of `column` on.
    pub(super) fn identity(
        column: u32,
        len: usize,
        workspace: &'w Workspace,
    ) -> Result<Self, NoRoom> {
        let (first_block, _widening) = (column / 64, Default::default());
        Ok(Self { blocks: workspace.filled(len, IDENTITY)?, first_block, prime: 1, _widening })
    }

    /// The permutation of one variable by an entry of its [`series`].
    pub(super) fn single(
        column: u32,
        (code, prime): (u8, u8),
        workspace: &'w Workspace,
    ) -> Result<Self, NoRoom> {
        let mut row = Self::identity(column, 1, workspace)?;
        row.prime = prime.into();
        for (bit, word) in row.blocks[0].iter_mut().enumerate() {
            *word ^= u64::from(code >> bit & 1) << (column % 64);
        }
        Ok(row)
    }

    /// The codes of the variables of `scope`, the first one's in the lowest bits.
    #[inline(always)]
    pub(super) fn codes(&self, scope: &Columns) -> u64 {
        let mut codes = 0;
        for &column in scope.columns().iter().rev() {
            codes <<= CODE_BITS;
            let index = (column / 64).wrapping_sub(self.first_block);
            if let Some(block) = self.blocks.get(index as usize) {
                let bit = 1 << (column % 64);
                let bits = block.iter().rfold(0u64, |bits, word| bits.rotate_left(1) | word & bit);
                codes |= bits.rotate_right(column % 64) ^ IDENTITY_BITS as u64;
            }
        }
        codes
    }

    /// Becomes itself followed by the inverse of `divisor`, whose blocks start no sooner.
    #[inline]
    pub(super) fn divide(&mut self, divisor: &Self) -> Result<(), NoRoom> {
        debug_assert!(divisor.first_block >= self.first_block);
        let start = (divisor.first_block - self.first_block) as usize;
        let (len, end) = (self.blocks.len(), start + divisor.blocks.len());
        if len < end {
            self.blocks.grow_to(end)?;
            self.blocks.pad(end - len, IDENTITY)?;
        }
        for (block, &[a, c, b, d, low, high]) in
            self.blocks[start..].iter_mut().zip(&*divisor.blocks)
        {
            block[4] ^= low;
            block[5] ^= high;
            // Over two elements, the inverse of the matrix (a b; c d) is (d b; c a).
            for [x, y] in block.as_chunks_mut().0 {
                (*x, *y) = (d & *x ^ b & *y, c & *x ^ a & *y);
            }
            debug_assert_eq!(block[0] & block[3] ^ block[1] & block[2], u64::MAX, "A is singular");
        }
        Ok(())
    }

    /// Visits the columns of the variables that move.
    pub(super) fn for_each_moved(&self, mut visit: impl FnMut(u32)) {
        for (index, block) in (self.first_block..).zip(&*self.blocks) {
            let mut moved = !block[0] | block[1] | block[2] | !block[3] | block[4] | block[5];
            while moved != 0 {
                visit(64 * index + moved.trailing_zeros());
                moved &= moved - 1;
            }
        }
    }
}
