//! The exact order of a group.

use crate::Index;

/// An exact positive integer of any size, kept as a product of small factors.
#[derive(Clone, Copy, Debug)]
pub struct Order<'a, I: Index = u32> {
    factors: &'a [I],
}

impl<'a, I: Index> Order<'a, I> {
    /// The product of `factors`, each of which is at least 1.
    pub fn new(factors: &'a [I]) -> Self {
        Self { factors }
    }

    /// Factors above 1 whose product is the order. They need not be prime.
    pub fn factors(&self) -> impl Iterator<Item = u32> + use<'a, I> {
        self.factors.iter().map(|&factor| factor.into()).filter(|&factor: &u32| factor != 1)
    }

    /// The order, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.factors().try_fold(1u128, |product, factor| product.checked_mul(factor.into()))
    }

    /// The order's logarithm to base 10.
    pub fn log10(&self) -> f64 {
        self.factors().fold(0.0, |sum, factor| sum + libm::log10(factor.into()))
    }
}
