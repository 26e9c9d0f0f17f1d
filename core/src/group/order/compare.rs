//! Exact comparison of orders, whatever their factors are.

use super::{Calculator, Order};
use crate::Index;
use crate::meter::Meter;
use crate::workspace::Workspace;
use core::cmp::Ordering;

impl<I: Index> PartialEq for Order<'_, I> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<I: Index> Eq for Order<'_, I> {}

impl<I: Index> PartialOrd for Order<'_, I> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<I: Index> Ord for Order<'_, I> {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Some(left), Some(right)) = (self.to_u128(), other.to_u128()) {
            return left.cmp(&right);
        }
        if self.factors().eq(other.factors()) {
            return Ordering::Equal;
        }
        // Each factor adds at most a few roundings to the error of a logarithm.
        let (left, right) = (self.log10(), other.log10());
        let roundings = 4.0 * (self.factors.len() + other.factors.len()) as f64;
        if (left - right).abs() > roundings * f64::EPSILON * left.max(right) {
            return left.total_cmp(&right);
        }
        by_digits(self, other).unwrap_or_else(|| by_remainders(self, other))
    }
}

/// Takes nearly linear time. `None` if the allocator refuses.
fn by_digits<I: Index>(left: &Order<'_, I>, right: &Order<'_, I>) -> Option<Ordering> {
    let calculator =
        Calculator { workspace: &Workspace::on_heap(usize::MAX), meter: &Meter::unlimited(&()) };
    let (left, right) =
        (calculator.product(left.factors()).ok()?, calculator.product(right.factors()).ok()?);
    Some(left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev())))
}

/// Takes cubic time, and no memory.
///
/// Let `M` be the product of the primes up to `top`, and far above the difference `D`. By the
/// Chinese remainder theorem, `D / M` is a sum of one fraction for each prime, modulo 1. If that
/// sum is too near 0 to show its sign, then `D` is also far below the next smaller `M`.
fn by_remainders<I: Index>(left: &Order<'_, I>, right: &Order<'_, I>) -> Ordering {
    let is_prime = |&number: &u64| (2..=number.isqrt()).all(|divisor| number % divisor != 0);
    let primes = |top: u64| (2..=top).filter(is_prime);
    let mut digits_wanted = left.log10().max(right.log10()) + 2.0;
    let highest = primes(u64::MAX).find(|&prime| {
        digits_wanted -= libm::log10(prime as f64);
        digits_wanted < 0.0
    });
    for top in primes(highest.unwrap_or(0)).rev() {
        let fractions = primes(top).map(|prime| {
            let times = |product: u64, factor: u64| product * factor % prime;
            let remainder = |order: &Order<'_, I>| order.factors().map(u64::from).fold(1, times);
            let difference = (remainder(left) + prime - remainder(right)) % prime;
            let others = primes(top).filter(|&other| other != prime).fold(1, times);
            let share = (0..prime).find(|&share| times(share, others) == difference).unwrap_or(0);
            ((u128::from(share) << 64) / u128::from(prime)) as u64
        });
        // Each fraction is short by less than one unit, and there are fewer than `top`.
        let sum = fractions.fold(0, u64::wrapping_add) as i64;
        if sum.unsigned_abs() > top {
            return sum.cmp(&0);
        }
    }
    Ordering::Equal
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    #[test]
    fn every_method_orders_close_and_equal_products() {
        let padded = |factors: &[u32]| (2..60).chain(factors.iter().copied()).collect::<Vec<_>>();
        // 2^64 - 1, 2^64 twice, and 2^64 + 4, which is (2^31 + 2^16 + 1)(2^31 - 2^16 + 1) 4.
        let ranked = [
            (0, padded(&[])),
            (1, padded(&[u32::MAX, 641, 6_700_417])),
            (2, padded(&[2; 64])),
            (2, padded(&[1 << 16, 1, 1 << 24, 1 << 24])),
            (3, padded(&[(1 << 31) + (1 << 16) + 1, (1 << 31) - (1 << 16) + 1, 4])),
        ];
        for (left_rank, left) in &ranked {
            for (right_rank, right) in &ranked {
                let (left, right) = (Order::new(left), Order::new(right));
                let expected = left_rank.cmp(right_rank);
                assert_eq!(left.cmp(&right), expected);
                assert_eq!(by_digits(&left, &right), Some(expected));
                assert_eq!(by_remainders(&left, &right), expected);
            }
        }
        assert_eq!(Order::new(&[6u16, 2]), Order::new(&[3, 4]));
        assert!(Order::new(&[5u16]) < Order::new(&[2; 200]));
    }
}
