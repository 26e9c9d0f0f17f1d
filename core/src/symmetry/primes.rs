//! The prime factors of an order.

use super::{Symmetry, fallible};
use crate::{Error, Index};
use alloc::vec::Vec;

impl<I: Index> Symmetry<I> {
    /// Each prime that divides [`order_at_least`](Self::order_at_least), ascending, with its exponent.
    pub fn prime_factors(&self) -> Result<Vec<(u32, u32)>, Error> {
        let largest = self.factors.iter().max().map_or(0, |factor| factor.at());
        let mut exponents = fallible::filled(largest + 1, 0)?;
        for prime in self.factors.iter().flat_map(|factor| primes_of(factor.at())) {
            exponents[prime] += 1;
        }
        fallible::collected((0..).zip(exponents).filter(|&(_, exponent)| exponent != 0))
    }
}

/// The prime factors, with repeats.
pub(super) fn primes_of(mut number: usize) -> impl Iterator<Item = usize> {
    let mut prime = 2;
    core::iter::from_fn(move || {
        while number > 1 && !number.is_multiple_of(prime) {
            prime = if prime > number / prime { number } else { prime + 1 };
        }
        (number > 1).then(|| {
            number /= prime;
            prime
        })
    })
}
