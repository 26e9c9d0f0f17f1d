//! Rule: of the children in one orbit of automorphisms that fix their parent, any one will do.
//!
//! The proof's stock holds checked automorphisms of the root, and their products that fix a path are
//! automorphisms of its node. They carry the paths and keys under one child to those under another.
//! A walk that takes the least child of each orbit so misses nothing. At the scope's node the same
//! products map siblings without any search, and are checked like every generator.

use super::mapping::match_lists;
use super::reached;
use crate::Index;
use crate::extra::Extra;
use crate::group::{Stabilizer, Stabilizers};
use crate::hash::Random;
use crate::search::proof::{GuardedProof, Proof, Reference};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;
use core::ops::Range;

/// A scout's walker, stabilizers and source of random choices.
type Place<'p, 's, 'a, 'g, I> =
    (&'p Walker<'a, 'g, I>, &'s mut Extra<Stabilizers<'g, I>>, &'p mut Random);

/// The known group of the walker's node, which is in the first graph.
#[inline(always)]
pub(super) fn stabilizer<'s, I: Index>(
    place: Place<'_, 's, '_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
) -> Option<Stabilizer<'s, I>> {
    stabilizer_at(reference.root().depth..place.0.depth, place, proof)
}

/// A lower bound on the order of the root's group. The walker is at a leaf.
#[inline(always)]
pub(crate) fn least_order<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
) -> usize {
    let (root, mut order) = (reference.root().depth, 1u32);
    for depth in root..scout.walker.depth {
        let place = (&scout.walker, &mut scout.stabilizers, &mut scout.random);
        let Some(Stabilizer { least, .. }) = stabilizer_at(root..depth, place, proof) else {
            break;
        };
        let own = least[scout.walker.path[depth].at()];
        order = order.saturating_mul(least.iter().filter(|&&orbit| orbit == own).count() as u32);
    }
    order as usize
}

/// The known group that fixes these levels of the walker's path.
#[inline(always)]
fn stabilizer_at<'s, I: Index>(
    levels: Range<usize>,
    (walker, stabilizers, random): Place<'_, 's, '_, '_, I>,
    proof: &Proof<'_, '_, I>,
) -> Option<Stabilizer<'s, I>> {
    let (stock, refiner) = (proof.stock()?, &walker.refiner);
    if stabilizers.get().is_none() {
        let vertices = walker.partition.vertices();
        stabilizers.set(Some(Stabilizers::new(refiner.matrix.workspace(), vertices)));
    }
    stabilizers.get_mut()?.of(&walker.path[levels], stock, (random, refiner.meter))
}

/// Whether `child` can be left out by a walk that began with `first` and takes the others by number.
#[inline(always)]
pub(super) fn is_copy<I: Index>(
    group: Option<Stabilizer<'_, I>>,
    child: usize,
    first: usize,
) -> bool {
    let is_copy = group.is_some_and(|Stabilizer { least, .. }| {
        least[child].at() != child || least[first].at() == child
    });
    if is_copy {
        reached("a child in a stocked orbit");
    }
    is_copy
}

/// Hands the proof those automorphisms of the scope's node that join orbits of siblings.
pub(crate) fn map_siblings<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &mut GuardedProof<'_, '_, I>,
) -> Result<(), Stop> {
    let (scope, vertices) = (*proof.scope(), reference.leaf().len());
    for number in (0..).take_while(|_| !scope.across) {
        let place = (&scout.walker, &mut scout.stabilizers, &mut scout.random);
        let group = stabilizer(place, reference, proof);
        let Some(image) = group.and_then(|group| group.elements.chunks(vertices).nth(number))
        else {
            break;
        };
        let (orbits, siblings) = (proof.orbits(), scout.walker.partition.members(scope.cell));
        scout.walker.refiner.meter.count(siblings.len());
        if siblings.iter().all(|v| orbits.find(v.at()) == orbits.find(image[v.at()].at())) {
            continue;
        }
        let images = core::mem::take(&mut scout.scratch);
        images[..vertices].copy_from_slice(image);
        let mapping = match_lists(scout, &scope, (0..vertices).map(I::of), images);
        scout.scratch = images;
        if let Some(mapping) = mapping {
            reached("the stock maps");
            proof.take_again(scout, mapping)?;
        }
    }
    Ok(())
}
