//! A permutation of each of several variables, in six words.
//!
//! The four *points* of a narrow variable are the vectors of two bits, and their 24 permutations are just
//! the maps x -> Ax + b with A invertible. So a permutation is six bits, and a product is a few
//! bitwise operations, which a word does for 64 variables. Two vertices are the points 0 and 1,
//! which b exchanges. Three are the points 1, 2 and 3, which A permutes.
//!
//! A wide variable takes a whole word, with four bits for the image of each point.

use super::{MOST_POINTS, NARROW_POINTS};

const WORDS: usize = 6;
/// The first column of A, its second column, and b: each as a word of low and a word of high bits.
const NARROW_IDENTITY: [u64; WORDS] = [u64::MAX, 0, 0, u64::MAX, 0, 0];

/// The permutation of one variable: its six bits or its word, xor those of the identity.
pub(super) type Code = u64;

/// A variable's place in all rows. Blocks with even numbers hold narrow variables, and the others wide.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Column(u32);

impl Column {
    /// The column of the variable that comes after `rank` others of its sort.
    pub(super) fn new(is_wide: bool, rank: usize) -> Self {
        let slots = if is_wide { WORDS } else { 64 };
        Self::at((2 * (rank / slots) + usize::from(is_wide)) as u32, (rank % slots) as u32)
    }

    pub(super) fn at(block: u32, slot: u32) -> Self {
        Self(64 * block + slot)
    }

    /// The number of blocks that so many narrow and wide variables reach to.
    pub(super) fn blocks(narrow: usize, wide: usize) -> usize {
        2 * narrow.div_ceil(64).max(wide.div_ceil(WORDS))
    }

    pub(super) fn block(self) -> u32 {
        self.0 / 64
    }

    pub(super) fn slot(self) -> u32 {
        self.0 % 64
    }

    pub(super) fn is_wide(self) -> bool {
        self.block() % 2 == 1
    }

    pub(super) fn rank(self) -> usize {
        self.block() as usize / 2 * if self.is_wide() { WORDS } else { 64 } + self.slot() as usize
    }

    /// The image of `point` under a code for this column.
    #[inline]
    pub(super) fn image(self, code: Code, point: usize) -> usize {
        if self.is_wide() {
            return wide_image(code, point);
        }
        let bits = code as usize ^ 0b00_10_01;
        ((point & 1) * (bits & 3)) ^ ((point >> 1) * (bits >> 2 & 3)) ^ (bits >> 4 & 3)
    }
}

/// The point of the first vertex of a variable.
pub(super) fn first_point(size: usize) -> usize {
    usize::from(size == 3)
}

/// The number of points of a variable with this many vertices.
pub(super) fn points(size: usize) -> usize {
    size.max(NARROW_POINTS)
}

#[inline]
pub(super) fn wide_image(code: Code, point: usize) -> usize {
    (code >> (4 * point) & 15) as usize ^ point
}

/// The code of the permutation with these images.
#[inline]
pub(super) fn wide_code(images: impl Iterator<Item = usize>) -> Code {
    images
        .enumerate()
        .fold(0, |code, (point, image)| code | ((image ^ point) as Code) << (4 * point))
}

/// One permutation followed by another.
#[inline]
pub(super) fn wide_product(first: Code, second: Code) -> Code {
    wide_code((0..MOST_POINTS).map(|point| wide_image(second, wide_image(first, point))))
}

#[inline]
pub(super) fn wide_inverse(code: Code) -> Code {
    let part = |point| ((wide_image(code, point) ^ point) as Code) << (4 * wide_image(code, point));
    (0..MOST_POINTS).fold(0, |inverse, point| inverse | part(point))
}

/// Each word is stored xor that of the identity.
#[derive(Clone, Copy, Default)]
pub(super) struct Block([u64; WORDS]);

impl Block {
    #[inline(always)]
    pub(super) fn code(&self, column: Column) -> Code {
        match column.is_wide() {
            true => self.0[column.slot() as usize],
            false => self.0.iter().rfold(0, |code, word| code << 1 | word >> column.slot() & 1),
        }
    }

    /// Sets the code of a variable that does not move yet.
    pub(super) fn set(&mut self, column: Column, code: Code) {
        for (index, word) in (0..).zip(&mut self.0) {
            *word |= match column.is_wide() {
                true => code * u64::from(index == column.slot()),
                false => (code >> index & 1) << column.slot(),
            };
        }
    }

    /// A bit for each slot whose variable moves.
    #[inline(always)]
    pub(super) fn moved(&self, is_wide: bool) -> u64 {
        match is_wide {
            true => self.0.iter().rfold(0, |slots, &code| slots << 1 | u64::from(code != 0)),
            false => self.0.iter().fold(0, |slots, word| slots | word),
        }
    }

    /// Becomes itself followed by the inverse of `divisor`, and says what that cost.
    #[inline(always)]
    pub(super) fn divide(&mut self, divisor: &Self, is_wide: bool) -> u64 {
        if is_wide {
            for (code, &by) in self.0.iter_mut().zip(&divisor.0).filter(|(_, by)| **by != 0) {
                *code = wide_product(*code, wide_inverse(by));
            }
            return 4 * u64::from(divisor.moved(true).count_ones());
        }
        let flip = |words: [u64; WORDS]| core::array::from_fn(|at| words[at] ^ NARROW_IDENTITY[at]);
        let (mut words, [a, c, b, d, low, high]): ([u64; WORDS], _) =
            (flip(self.0), flip(divisor.0));
        words[4] ^= low;
        words[5] ^= high;
        // Over two elements, the inverse of the matrix (a b; c d) is (d b; c a).
        for [x, y] in words.as_chunks_mut().0 {
            (*x, *y) = (d & *x ^ b & *y, c & *x ^ a & *y);
        }
        debug_assert_eq!(words[0] & words[3] ^ words[1] & words[2], u64::MAX, "A is singular");
        self.0 = flip(words);
        2
    }
}
