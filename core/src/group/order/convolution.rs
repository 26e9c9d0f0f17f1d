//! The column sums of a long multiplication, by a number-theoretic transform.

use crate::Error;
use crate::meter::Meter;
use crate::tuning::MOST_LIMBS_SUMMED_DIRECTLY;
use crate::workspace::{Array, Workspace};
use core::hint::select_unpredictable;

/// 2^64 - 2^32 + 1. It has roots of unity of order 2^32, and products reduce without division.
const PRIME: u64 = 0xffff_ffff_0000_0001;
/// 2^64 modulo [`PRIME`].
const WRAP: u64 = 0xffff_ffff;
const PRIMITIVE_ROOT: u64 = 7;

/// Where the arithmetic takes its memory and counts its work.
#[derive(Clone, Copy)]
pub(super) struct Calculator<'w> {
    pub(super) workspace: &'w Workspace,
    pub(super) meter: &'w Meter<'w>,
}

impl<'w> Calculator<'w> {
    /// Entry `k` is the sum of `left[i] * right[k - i]`, which must be below [`PRIME`].
    pub(super) fn convolve(self, left: &[u32], right: &[u32]) -> Result<Array<'w, u64>, Error> {
        if left.len().min(right.len()) <= MOST_LIMBS_SUMMED_DIRECTLY {
            return self.convolve_directly(left, right);
        }
        let size =
            u32::try_from(left.len() + right.len()).ok().and_then(u32::checked_next_power_of_two);
        let size = size.ok_or(Error::OutOfMemory { bytes: usize::MAX })?;
        let root = power(PRIMITIVE_ROOT, (PRIME - 1) / u64::from(size));
        let roots = self.roots_in_bit_reversed_order(root, size as usize / 2)?;
        let mut columns = self.transform(left, &roots)?;
        let scale = inverse(size.into());
        for (column, other) in columns.iter_mut().zip(self.transform(right, &roots)?) {
            self.meter.pulse(8);
            *column = multiply(multiply(*column, other), scale);
        }
        let inverse_roots = self.roots_in_bit_reversed_order(inverse(root), roots.len())?;
        self.transform_back(&mut columns, &inverse_roots).map(|()| columns)
    }

    fn convolve_directly(self, left: &[u32], right: &[u32]) -> Result<Array<'w, u64>, Error> {
        let mut columns = self.workspace.zeros::<u64>(left.len() + right.len())?;
        for (shift, &factor) in right.iter().enumerate() {
            self.meter.spend(left.len() / 2)?;
            for (column, &limb) in columns[shift..].iter_mut().zip(left) {
                *column += u64::from(limb) * u64::from(factor);
            }
        }
        Ok(columns)
    }

    /// The first `count` powers of `root`. In this order each block of a pass needs just one of them.
    fn roots_in_bit_reversed_order(self, root: u64, count: usize) -> Result<Array<'w, u64>, Error> {
        let (mut roots, mut value) = (self.workspace.zeros(count)?, 1);
        for exponent in 0..count {
            self.meter.spend(4)?;
            roots[exponent.reverse_bits() >> (usize::BITS - count.ilog2())] = value;
            value = multiply(value, root);
        }
        Ok(roots)
    }

    /// Evaluates the polynomial with coefficients `limbs` at twice as many points as `roots`.
    fn transform(self, limbs: &[u32], roots: &[u64]) -> Result<Array<'w, u64>, Error> {
        let mut values = self.workspace.zeros(2 * roots.len())?;
        values.iter_mut().zip(limbs).for_each(|(value, &limb)| *value = limb.into());
        for level in (0..=roots.len().ilog2()).rev() {
            self.pass(&mut values, roots, 1 << level, |low, high, root| {
                let turned = multiply(high, root);
                (add(low, turned), subtract(low, turned))
            })?;
        }
        Ok(values)
    }

    /// Undoes [`Self::transform`], but for a factor of the length.
    fn transform_back(self, values: &mut [u64], inverse_roots: &[u64]) -> Result<(), Error> {
        (0..=inverse_roots.len().ilog2()).try_for_each(|level| {
            self.pass(values, inverse_roots, 1 << level, |low, high, root| {
                (add(low, high), multiply(subtract(low, high), root))
            })
        })
    }

    /// Applies `mix` to each pair of values that lie `half` apart in a block of twice that length.
    fn pass(
        self,
        values: &mut [u64],
        roots: &[u64],
        half: usize,
        mix: impl Fn(u64, u64, u64) -> (u64, u64),
    ) -> Result<(), Error> {
        self.meter.spend(values.len())?;
        for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
            let (lows, highs) = block.split_at_mut(half);
            for (low, high) in lows.iter_mut().zip(highs) {
                self.meter.pulse(4);
                (*low, *high) = mix(*low, *high, root);
            }
        }
        Ok(())
    }
}

fn subtract(a: u64, b: u64) -> u64 {
    let (difference, borrowed) = a.overflowing_sub(b);
    select_unpredictable(borrowed, difference.wrapping_add(PRIME), difference)
}

fn add(a: u64, b: u64) -> u64 {
    subtract(a, PRIME - b)
}

/// Modulo [`PRIME`], 2^64 is [`WRAP`] and 2^96 is -1.
fn multiply(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    let (low, high) = (product as u64, (product >> 64) as u64);
    add(subtract(subtract(low, PRIME), high >> 32), (high & WRAP) * WRAP)
}

fn power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS).rev().fold(1, |result, bit| {
        multiply(multiply(result, result), if exponent >> bit & 1 == 1 { base } else { 1 })
    })
}

fn inverse(value: u64) -> u64 {
    power(value, PRIME - 2)
}
