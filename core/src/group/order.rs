//! The exact order of a group.

mod compare;
mod convolution;
mod decimal;

use crate::meter::Meter;
use crate::observer::SharedObserver;
use crate::workspace::Workspace;
use crate::{Error, Index, Observer};
use alloc::string::String;
use convolution::Calculator;
use core::fmt;
use core::mem::MaybeUninit;

/// An exact positive integer of any size, kept as a product of small factors.
///
/// It displays with every digit, in nearly linear time. Beyond 128 bits that takes a few bytes of
/// heap a digit, outside any solver's budget, and fails with [`fmt::Error`] if they are refused.
/// Orders compare exactly, by value, whatever their factors are.
///
/// ```
/// let factors: Vec<u32> = (1..=40).collect();
/// let order = vsep::Order::new(&factors);
/// assert_eq!(order.to_u128(), None);
/// assert_eq!(order.to_string(), "815915283247897734345611269596115894272000000000");
/// ```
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

    /// Passes the decimal digits to `sink`, in short pieces, once all are known. So after an error it has
    /// had none. The arithmetic takes its memory from `block`, or without one from the heap.
    pub fn write_digits(
        &self,
        block: Option<&mut [MaybeUninit<u8>]>,
        sink: &mut dyn FnMut(&[u8]),
        observer: &mut dyn Observer<I>,
    ) -> Result<(), Error> {
        let observer = SharedObserver::new(observer, None);
        let mut write = |workspace: &Workspace| {
            let meter = &Meter::unlimited(&observer);
            decimal::write_digits(&Calculator { workspace, meter }.product(self.factors())?, sink);
            Ok(())
        };
        match block {
            Some(block) => Workspace::within(block, write),
            None => write(&Workspace::on_heap(usize::MAX)),
        }
    }
}

impl<I: Index> fmt::Display for Order<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(small) = self.to_u128() {
            return small.fmt(f);
        }
        let mut text = String::new();
        // The logarithm is off by far less than one.
        text.try_reserve_exact(self.log10() as usize + 2).or(Err(fmt::Error))?;
        let mut append = |digits: &[u8]| text.extend(digits.iter().map(|&digit| char::from(digit)));
        self.write_digits(None, &mut append, &mut ()).or(Err(fmt::Error))?;
        f.pad_integral(true, "", &text)
    }
}

#[cfg(test)]
mod tests {
    use super::Order;
    use alloc::{format, string::ToString, vec::Vec};

    #[test]
    fn prints_both_sides_of_128_bits() {
        assert_eq!(Order::<u32>::new(&[]).to_string(), "1");
        assert_eq!(Order::new(&[2u16; 127]).to_string(), (1u128 << 127).to_string());
        assert_eq!(Order::new(&[2u16; 128]).to_string(), "340282366920938463463374607431768211456");
    }

    #[test]
    fn keeps_inner_zeros_and_pads_like_an_integer() {
        assert_eq!(format!("{:>4}", Order::new(&[3u32, 1, 4])), "  12");
        let power = format!("1{}", "0".repeat(5000));
        assert_eq!(format!("{:>5002}", Order::new(&[10u32; 5000])), format!(" {power}"));
    }

    /// A wrong digit anywhere changes the remainder by a large prime.
    #[test]
    fn long_products_have_the_right_length_and_remainder() {
        const PRIME: u64 = 1_000_000_007;
        let factorial = |n: u32| (1..=n).collect::<Vec<_>>();
        let largest = [u32::MAX; 3000].into();
        for factors in [factorial(35), factorial(700), factorial(30_000), largest] {
            let order = Order::new(&factors);
            let digits = order.to_string();
            assert_eq!(digits.len(), order.log10() as usize + 1);
            assert_eq!(
                digits.bytes().fold(0, |rest, digit| (rest * 10 + u64::from(digit - b'0')) % PRIME),
                factors.iter().fold(1, |rest, &factor| rest * u64::from(factor) % PRIME)
            );
        }
    }
}
