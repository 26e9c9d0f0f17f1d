//! How a permutation of a few variables acts on tuples.
//!
//! A *tuple* describes a vertex by its arcs to the variables of a *scope*. It has two bits for each
//! point of each variable, the first variable's lowest.

use super::block::Column;
use super::row::Codes;
use super::{MOST_ARITY, MOST_POINTS};

/// The variables of one constraint, each as its column and its number of points.
#[derive(Default)]
pub(super) struct Columns {
    variables: [(Column, u32); MOST_ARITY],
    len: usize,
}

impl Columns {
    /// Takes the first [`MOST_ARITY`] variables.
    #[inline]
    pub(super) fn of(variables: impl IntoIterator<Item = (Column, u32)>) -> Self {
        let mut scope = Self::default();
        for (slot, variable) in scope.variables.iter_mut().zip(variables) {
            *slot = variable;
            scope.len += 1;
        }
        scope
    }

    #[inline]
    pub(super) fn variables(&self) -> &[(Column, u32)] {
        &self.variables[..self.len]
    }
}

/// For each distance that some points move, their bits and the rotation that moves those.
pub(super) struct Motion(heapless::Vec<(u64, u32), { 2 * MOST_POINTS }>);

impl Motion {
    /// The permutation with these codes, or its inverse.
    pub(super) fn new(scope: &Columns, codes: &Codes, is_inverse: bool) -> Self {
        let (mut masks, mut shift) = ([0u64; 2 * MOST_POINTS], 0);
        for (&(column, points), &code) in scope.variables().iter().zip(codes) {
            for point in 0..points as usize {
                let image = column.image(code, point);
                let (from, to) = if is_inverse { (image, point) } else { (point, image) };
                masks[MOST_POINTS + to - from] |= 3 << (shift + 2 * from);
            }
            shift += 2 * points as usize;
        }
        let rotations = (64 - 2 * MOST_POINTS as u32..).step_by(2);
        Self(masks.into_iter().zip(rotations).filter(|&(mask, _)| mask != 0).collect())
    }

    #[inline]
    pub(super) fn apply(&self, tuple: u64) -> u64 {
        self.0.iter().fold(0, |moved, &(mask, bits)| moved | (tuple & mask).rotate_left(bits))
    }
}
