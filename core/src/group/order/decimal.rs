//! Long products, computed in decimal so that printing them needs no division.
//!
//! Big-integer crates abort when the allocator refuses. Here every refusal is a `None`.

use super::convolution::{convolve, zeros};
use crate::tuning::LEAF_LIMBS;
use alloc::{string::String, vec::Vec};
use core::fmt::Write;

const LIMB_DIGITS: usize = 6;
const BASE: u64 = 10u64.pow(LIMB_DIGITS as u32);
/// The most products of two limbs whose sum [`convolve`] keeps exact.
const MAX_TERMS: usize = 1 << 24;

/// A number's limbs, least significant first, without leading zeros.
type Limbs = Vec<u32>;

/// The decimal digits of the product of `factors`.
pub(super) fn product(factors: impl Iterator<Item = u32>) -> Option<String> {
    let mut factors = factors.peekable();
    // Lengths at least halve up the stack, so operands are of like size, as in a balanced tree.
    let mut pending: Vec<Limbs> = Vec::new();
    loop {
        let mut number = leaf(&mut factors)?;
        let last = factors.peek().is_none();
        while let Some(top) = pending.pop_if(|top| last || top.len() < 2 * number.len()) {
            number = multiply(&top, &number)?;
        }
        if last {
            return digits(&number);
        }
        pending.try_reserve(1).ok()?;
        pending.push(number);
    }
}

/// The product of the next few factors.
fn leaf(factors: &mut impl Iterator<Item = u32>) -> Option<Limbs> {
    // The last factor adds at most two limbs.
    let mut number: Limbs = zeros(LEAF_LIMBS + 2)?;
    number[0] = 1;
    for factor in factors {
        let mut carry = 0;
        for limb in &mut number {
            carry += u64::from(*limb) * u64::from(factor);
            *limb = (carry % BASE) as u32;
            carry /= BASE;
        }
        if number[LEAF_LIMBS..] != [0, 0] {
            break;
        }
    }
    Some(trimmed(number))
}

fn multiply(left: &[u32], right: &[u32]) -> Option<Limbs> {
    let mut product: Limbs = zeros(left.len() + right.len())?;
    for (index, piece) in right.chunks(MAX_TERMS).enumerate() {
        let mut columns = convolve(left, piece)?.into_iter();
        let mut carry = 0;
        for limb in &mut product[index * MAX_TERMS..] {
            carry += u64::from(*limb) + columns.next().unwrap_or(0);
            *limb = (carry % BASE) as u32;
            carry /= BASE;
        }
    }
    Some(trimmed(product))
}

fn trimmed(mut number: Limbs) -> Limbs {
    number.truncate(number.iter().rposition(|&limb| limb != 0).unwrap_or(0) + 1);
    number
}

fn digits(number: &[u32]) -> Option<String> {
    let mut text = String::new();
    text.try_reserve_exact(number.len().checked_mul(LIMB_DIGITS)?).ok()?;
    let (top, rest) = number.split_last()?;
    write!(text, "{top}").ok()?;
    for limb in rest.iter().rev() {
        write!(text, "{limb:0LIMB_DIGITS$}").ok()?;
    }
    Some(text)
}
