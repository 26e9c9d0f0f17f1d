//! The column sums of a long multiplication, by a number-theoretic transform.

use crate::tuning::MOST_LIMBS_SUMMED_DIRECTLY;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

/// 2^64 - 2^32 + 1. It has roots of unity of order 2^32, and products reduce without division.
const PRIME: u64 = 0xffff_ffff_0000_0001;
/// 2^64 modulo [`PRIME`].
const WRAP: u64 = 0xffff_ffff;
const PRIMITIVE_ROOT: u64 = 7;

/// A vector of zeros, unless the allocator refuses it.
pub(super) fn zeros<T: Clone + Default>(len: usize) -> Option<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(len).ok()?;
    vector.resize(len, T::default());
    Some(vector)
}

/// Entry `k` is the sum of `left[i] * right[k - i]`, which must be below [`PRIME`].
pub(super) fn convolve(left: &[u32], right: &[u32]) -> Option<Vec<u64>> {
    if left.len().min(right.len()) <= MOST_LIMBS_SUMMED_DIRECTLY {
        return convolve_directly(left, right);
    }
    let size = u32::try_from(left.len() + right.len()).ok()?.checked_next_power_of_two()?;
    let root = power(PRIMITIVE_ROOT, (PRIME - 1) / u64::from(size));
    let roots = roots_in_bit_reversed_order(root, size as usize / 2)?;
    let mut columns = transform(left, &roots)?;
    let scale = inverse(size.into());
    for (column, other) in columns.iter_mut().zip(transform(right, &roots)?) {
        *column = multiply(multiply(*column, other), scale);
    }
    transform_back(&mut columns, &roots_in_bit_reversed_order(inverse(root), roots.len())?);
    Some(columns)
}

fn convolve_directly(left: &[u32], right: &[u32]) -> Option<Vec<u64>> {
    let mut columns: Vec<u64> = zeros(left.len() + right.len())?;
    for (shift, &factor) in right.iter().enumerate() {
        for (column, &limb) in columns[shift..].iter_mut().zip(left) {
            *column += u64::from(limb) * u64::from(factor);
        }
    }
    Some(columns)
}

/// The first `count` powers of `root`. In this order each block of a pass needs just one of them.
fn roots_in_bit_reversed_order(root: u64, count: usize) -> Option<Vec<u64>> {
    let mut roots = zeros(count)?;
    let mut value = 1;
    for exponent in 0..count {
        roots[exponent.reverse_bits() >> (usize::BITS - count.ilog2())] = value;
        value = multiply(value, root);
    }
    Some(roots)
}

/// Evaluates the polynomial with coefficients `limbs` at twice as many points as `roots`.
fn transform(limbs: &[u32], roots: &[u64]) -> Option<Vec<u64>> {
    let mut values = zeros(2 * roots.len())?;
    values.iter_mut().zip(limbs).for_each(|(value, &limb)| *value = limb.into());
    for level in (0..=roots.len().ilog2()).rev() {
        pass(&mut values, roots, 1 << level, |low, high, root| {
            let turned = multiply(high, root);
            (add(low, turned), subtract(low, turned))
        });
    }
    Some(values)
}

/// Undoes [`transform`], but for a factor of the length.
fn transform_back(values: &mut [u64], inverse_roots: &[u64]) {
    for level in 0..=inverse_roots.len().ilog2() {
        pass(values, inverse_roots, 1 << level, |low, high, root| {
            (add(low, high), multiply(subtract(low, high), root))
        });
    }
}

/// Applies `mix` to each pair of values that lie `half` apart in a block of twice that length.
fn pass(values: &mut [u64], roots: &[u64], half: usize, mix: impl Fn(u64, u64, u64) -> (u64, u64)) {
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (lows, highs) = block.split_at_mut(half);
        for (low, high) in lows.iter_mut().zip(highs) {
            (*low, *high) = mix(*low, *high, root);
        }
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
