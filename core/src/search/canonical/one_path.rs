//! The canonical leaf from one path, when the group's order shows that the tree leaves no choice.
//!
//! Each target on a path contains the orbit of the path's vertex under its node's group, and the sizes
//! of those orbits multiply to the order. So if the product of the targets' sizes divides the order,
//! each target is one orbit. Then all leaves are equivalent.

use super::Canonizer;
use crate::Index;
use crate::search::meter::Stop;
use crate::search::parts::Search;

impl<I: Index> Canonizer<'_, I> {
    /// Lays a path from the walker's node, and keeps its leaf if the node's group leaves no choice.
    /// `factors` multiply to its order. Without them, the search has just found that group.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn try_one_path(
        &mut self,
        search: &mut Search<'_, '_, I>,
        factors: Option<&[I]>,
    ) -> Result<bool, Stop> {
        let Search { tools, reference, proof, .. } = search;
        let (depth, scout) = (tools.scout.walker.depth, &mut tools.scout);
        reference.begin_at(&scout.walker);
        reference.lay_default(scout)?;
        scout.walker.back_to(depth);
        let factors = factors.unwrap_or_else(|| proof.factors_from(depth)).iter();
        let sizes = reference.levels().map(|level| level.size);
        let exponents = scout.walker.refiner.scratch().counts;
        let is_only = divides(sizes, factors.map(|factor| factor.at()), exponents);
        if is_only {
            self.keep_leaf(reference.leaf());
        }
        Ok(is_only)
    }
}

/// Whether the first product divides the second, which divides *n*! for an *n* that no factor passes.
/// `exponents` has an entry for each number up to *n*, and is zero before and after.
fn divides<I: Index>(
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
fn primes_of(mut number: usize) -> impl Iterator<Item = usize> {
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
