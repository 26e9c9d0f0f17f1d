//! The prime factors of an order.

use super::fallible;
use crate::group::primes_of;
use crate::refine::sort_by_key;
use crate::{Error, Index, Order};
use alloc::vec::Vec;

impl<I: Index> Order<'_, I> {
    /// Each prime that divides the order, ascending, with its exponent.
    ///
    /// ```
    /// assert_eq!(vsep::Order::new(&[10u32, 12]).prime_factors()?, [(2, 3), (3, 1), (5, 1)]);
    /// # Ok::<(), vsep::Error>(())
    /// ```
    pub fn prime_factors(&self) -> Result<Vec<(u32, u64)>, Error> {
        let primes = self.factors().flat_map(|factor| primes_of(factor as usize));
        let mut primes = fallible::collected(primes.map(I::of))?;
        let largest = primes.iter().max().map_or(0, |prime| prime.at());
        let mut buffer = fallible::filled(primes.len(), I::default())?;
        sort_by_key(&mut primes, &mut buffer, largest, I::at);
        let powers = primes.chunk_by(|a, b| a == b);
        fallible::collected(powers.map(|power| (power[0].into(), power.len() as u64)))
    }
}
