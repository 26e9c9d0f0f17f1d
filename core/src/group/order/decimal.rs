//! Long products, computed in decimal so that printing them needs no division.
//!
//! Big-integer crates abort when the allocator refuses, and cannot be stopped or kept in a block.

use super::convolution::Calculator;
use crate::Error;
use crate::tuning::LEAF_LIMBS;
use crate::workspace::Array;

const LIMB_DIGITS: usize = 6;
const BASE: u64 = 10u64.pow(LIMB_DIGITS as u32);
/// The most products of two limbs whose sum a convolution keeps exact.
const MAX_TERMS: usize = 1 << 24;

/// A number's limbs, least significant first, without leading zeros.
pub(super) type Limbs<'w> = Array<'w, u32>;

impl<'w> Calculator<'w> {
    pub(super) fn product(self, factors: impl Iterator<Item = u32>) -> Result<Limbs<'w>, Error> {
        let mut factors = factors.peekable();
        // Lengths at least halve up the stack, so operands are of like size, as in a balanced tree.
        let mut pending = self.workspace.empty::<Limbs<'w>>();
        loop {
            let mut number = self.leaf(&mut factors)?;
            let last = factors.peek().is_none();
            while let Some(top) = pending.last().filter(|top| last || top.len() < 2 * number.len())
            {
                number = self.multiply(top, &number)?;
                pending.pop();
            }
            if last {
                return Ok(number);
            }
            pending.push(number)?;
        }
    }

    /// The product of the next few factors.
    fn leaf(self, factors: &mut impl Iterator<Item = u32>) -> Result<Limbs<'w>, Error> {
        // The last factor adds at most two limbs.
        let mut number: Limbs<'w> = self.workspace.zeros(LEAF_LIMBS + 2)?;
        number[0] = 1;
        for factor in factors {
            self.meter.spend(4 * number.len())?;
            let mut carry = 0;
            for limb in number.iter_mut() {
                carry += u64::from(*limb) * u64::from(factor);
                *limb = (carry % BASE) as u32;
                carry /= BASE;
            }
            if number[LEAF_LIMBS..] != [0, 0] {
                break;
            }
        }
        Ok(trimmed(number))
    }

    fn multiply(self, left: &[u32], right: &[u32]) -> Result<Limbs<'w>, Error> {
        let mut product: Limbs<'w> = self.workspace.zeros(left.len() + right.len())?;
        for (index, piece) in right.chunks(MAX_TERMS).enumerate() {
            let mut columns = self.convolve(left, piece)?.into_iter();
            let mut carry = 0;
            for limb in &mut product[index * MAX_TERMS..] {
                self.meter.pulse(4);
                carry += u64::from(*limb) + columns.next().unwrap_or(0);
                *limb = (carry % BASE) as u32;
                carry /= BASE;
            }
        }
        Ok(trimmed(product))
    }
}

fn trimmed(mut number: Limbs<'_>) -> Limbs<'_> {
    number.truncate(number.iter().rposition(|&limb| limb != 0).unwrap_or(0) + 1);
    number
}

/// Passes on the digits, those of one limb at a time.
pub(super) fn write_digits(number: &[u32], sink: &mut dyn FnMut(&[u8])) {
    for (place, &limb) in number.iter().rev().enumerate() {
        let (mut digits, mut rest) = ([0; LIMB_DIGITS], limb);
        for digit in digits.iter_mut().rev() {
            (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
        let shown =
            if place == 0 { limb.checked_ilog10().unwrap_or(0) as usize + 1 } else { LIMB_DIGITS };
        sink(&digits[LIMB_DIGITS - shown..]);
    }
}
