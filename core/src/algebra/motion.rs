//! How a permutation of a few variables acts on tuples.
//!
//! A *tuple* describes a vertex by its arcs to the variables of a *scope*. It has a byte for each
//! variable, and in that byte two bits for each point.

use super::MOST_ARITY;
use super::row::{CODE_BITS, images};

/// The columns of the variables of one constraint.
#[derive(Default)]
pub(super) struct Columns {
    columns: [u32; MOST_ARITY],
    len: usize,
}

impl Columns {
    /// Takes the first [`MOST_ARITY`] columns.
    #[inline]
    pub(super) fn of(columns: impl IntoIterator<Item = u32>) -> Self {
        let mut scope = Self::default();
        for (slot, column) in scope.columns.iter_mut().zip(columns) {
            *slot = column;
            scope.len += 1;
        }
        scope
    }

    #[inline]
    pub(super) fn columns(&self) -> &[u32] {
        &self.columns[..self.len]
    }
}

/// For each distance from -3 to 3, the bits of the points that move so far.
pub(super) struct Motion([u64; 7]);

impl Motion {
    /// The permutation with these codes, as `Row::codes` gives them, or its inverse.
    pub(super) fn new(mut codes: u64, is_inverse: bool) -> Self {
        let mut masks = [0; 7];
        let mut shift = 0;
        while codes != 0 {
            for (point, image) in images(codes as usize).into_iter().enumerate() {
                let (from, to) = if is_inverse { (image, point) } else { (point, image) };
                masks[3 + to - from] |= 3 << (shift + 2 * from);
            }
            codes >>= CODE_BITS;
            shift += 8;
        }
        // The variables after the last one that moves stay as they are.
        masks[3] |= u64::MAX.checked_shl(shift as u32).unwrap_or(0);
        Self(masks)
    }

    #[inline]
    pub(super) fn apply(&self, tuple: u64) -> u64 {
        let [a, b, c, d, e, f, g] = self.0;
        let down = (tuple & a) >> 6 | (tuple & b) >> 4 | (tuple & c) >> 2;
        down | tuple & d | (tuple & e) << 2 | (tuple & f) << 4 | (tuple & g) << 6
    }
}
