//! Whether one product of small numbers divides another, without working out either.

use crate::Index;

/// Whether the first product divides the second, which divides *n*! for an *n* that no factor passes.
/// `exponents` has an entry for each number up to *n*, and is zero before and after.
pub(crate) fn divides<I: Index>(
    divisor: impl Iterator<Item = usize>,
    multiple: impl Iterator<Item = usize> + Clone,
    exponents: &mut [I],
) -> bool {
    for prime in multiple.clone().flat_map(primes_of) {
        exponents[prime] = I::of(exponents[prime].at() + 1);
    }
    let divides = divisor.flat_map(primes_of).all(|prime| {
        let left = exponents[prime].at().checked_sub(1);
        left.map(|left| exponents[prime] = I::of(left)).is_some()
    });
    multiple.flat_map(primes_of).for_each(|prime| exponents[prime] = I::default());
    divides
}

/// The prime factors, with repeats.
pub(crate) fn primes_of(mut number: usize) -> impl Iterator<Item = usize> {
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

#[test]
fn products_divide_as_their_values_do() {
    let mut exponents = [0u16; 14];
    for [a, b, c, d] in (0..13usize.pow(4)).map(|at| [1, 13, 169, 2197].map(|by| at / by % 13 + 1))
    {
        let found = divides([a, b].into_iter(), [c, d].into_iter(), &mut exponents);
        assert_eq!((found, exponents), ((c * d) % (a * b) == 0, [0; 14]), "{a} {b} {c} {d}");
    }
}
