//! Finite fields. An element is a polynomial, written as a number in the characteristic's base.

use super::FamilyError;
use super::sketch::table;
use alloc::vec::Vec;

pub(super) struct Field {
    pub(super) order: usize,
    prime: usize,
    /// The powers of a generator of the nonzero elements.
    powers: Vec<usize>,
    logarithms: Vec<usize>,
}

/// The prime of which `order` is a power, if there is one.
pub(super) fn characteristic(order: usize) -> Option<usize> {
    let prime = (2..=order).find(|&divisor| order.is_multiple_of(divisor))?;
    (prime.pow(order.ilog(prime)) == order).then_some(prime)
}

impl Field {
    pub(super) fn new(order: usize) -> Result<Self, FamilyError> {
        let prime = characteristic(order);
        let prime = prime.ok_or(FamilyError::Argument { rule: "Q must be a prime power" })?;
        let mut field = Self {
            order,
            prime,
            powers: table(order - 1, |_| 1)?,
            logarithms: table(order, |_| 0)?,
        };
        // Some polynomial of each degree is primitive. One without a constant term is not.
        for tail in (1..order).filter(|tail| tail % prime != 0) {
            if field.tabulate(tail) {
                break;
            }
        }
        Ok(field)
    }

    /// Lists the powers of x, given that x to the field's degree is `tail`. True if all differ.
    fn tabulate(&mut self, tail: usize) -> bool {
        for exponent in 1..self.order - 1 {
            let shifted = self.powers[exponent - 1] * self.prime;
            let power = self.add_multiple(shifted % self.order, shifted / self.order, tail);
            if power == 1 {
                return false;
            }
            self.powers[exponent] = power;
            self.logarithms[power] = exponent;
        }
        true
    }

    /// `a + count * b`, coefficient by coefficient.
    fn add_multiple(&self, mut a: usize, count: usize, mut b: usize) -> usize {
        let (mut sum, mut place) = (0, 1);
        while place < self.order {
            sum += (a + count * (b % self.prime)) % self.prime * place;
            (a, b, place) = (a / self.prime, b / self.prime, place * self.prime);
        }
        sum
    }

    pub(super) fn add(&self, a: usize, b: usize) -> usize {
        self.add_multiple(a, 1, b)
    }

    pub(super) fn subtract(&self, a: usize, b: usize) -> usize {
        self.add_multiple(a, self.prime - 1, b)
    }

    pub(super) fn multiply(&self, a: usize, b: usize) -> usize {
        if a == 0 || b == 0 { 0 } else { self.power(self.logarithms[a] + self.logarithms[b]) }
    }

    /// A power of the generator.
    pub(super) fn power(&self, exponent: usize) -> usize {
        self.powers[exponent % (self.order - 1)]
    }

    /// Whether `a` is 0 or a `degree`-th power. The degree must divide the order less 1.
    pub(super) fn is_power(&self, a: usize, degree: usize) -> bool {
        self.logarithms[a].is_multiple_of(degree)
    }
}
