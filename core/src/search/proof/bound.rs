//! The error bound of the heuristics.
//!
//! Take a way of sampling that picks children uniformly and decides by keys alone. It then treats all
//! the images of a leaf alike. So when it matches a leaf with one from before it began, the
//! automorphism is uniform in the whole group. If the known group is a proper subgroup, that brings
//! something new with a chance of at least a half.
//!
//! A run of `k` such matches without anything new therefore happens by chance at most once in 2^k.
//! The bound is split over the samplings, and over the runs between novelties in each, in shares that
//! sum to less than one.

use super::{GuardedProof, Reference, Subgroup};
use crate::Index;
use crate::group::Sifted;
use crate::search::rules::walks::{Sample, Uniform};
use crate::search::scout::Scout;
use crate::search::stop::Stop;

/// The tally of one sampling.
pub(crate) struct Bound {
    /// For Vsep-sch, the group of the samples, for as long as it has room for them.
    subgroup: Option<Subgroup>,
    error_bits: u8,
    /// How many samplings there have been, this one included.
    samplings: u32,
    novelties: u32,
    /// Uniform automorphisms since the last novelty.
    streak: u32,
}

/// Says that a sampling has met its bound.
#[derive(Clone, Copy)]
pub(crate) struct Bounded(u8);

impl Bounded {
    pub(super) fn error_bits(self) -> Option<u8> {
        Some(self.0).filter(|&bits| bits != 0)
    }
}

impl Bound {
    /// Begins one more sampling.
    pub(crate) fn new<I: Index>(
        error_bits: u8,
        GuardedProof(proof): &mut GuardedProof<'_, '_, I>,
        subgroup: Option<Subgroup>,
    ) -> Self {
        // Turns grow so fast that a search for a bound has far fewer.
        proof.samplings = proof.samplings.saturating_add(1);
        Self { subgroup, error_bits, samplings: proof.samplings.into(), novelties: 0, streak: 0 }
    }

    /// Gives a sample to the proof and to the subgroup in `memory`, and says whether it was new.
    #[inline]
    pub(crate) fn take<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        (reference, proof): (&Reference<'_, I>, &mut GuardedProof<'_, '_, I>),
        memory: &mut [I],
        (sample, uniform): (Sample, Option<Uniform>),
    ) -> Result<bool, Stop> {
        let (sifted, sample) = match &mut self.subgroup {
            Some(subgroup) => subgroup.sift(scout, reference, memory, sample),
            None => (Sifted::Known, Some(sample)),
        };
        if sifted == Sifted::NoRoom || sample.is_none() {
            self.subgroup = None;
        }
        if sample.is_some() {
            proof.0.restock(scout);
        }
        let enlarges = sifted == Sifted::Added;
        let is_new = sample.is_none() || proof.0.add(scout, enlarges)? || enlarges;
        self.count(is_new, uniform.is_some());
        Ok(is_new)
    }

    pub(super) fn count(&mut self, is_new: bool, is_uniform: bool) {
        self.novelties += u32::from(is_new);
        self.streak = if is_new { 0 } else { self.streak + u32::from(is_uniform) };
    }

    pub(crate) fn novelties(&self) -> u32 {
        self.novelties
    }

    pub(crate) fn subgroup(&self) -> Option<Subgroup> {
        self.subgroup
    }

    /// For a caller who asked for no bound. It claims none.
    pub(crate) fn waived(&self) -> Option<Bounded> {
        (self.error_bits == 0).then_some(Bounded(0))
    }

    pub(crate) fn met(&self) -> Option<Bounded> {
        let share = 2 * (self.novelties + 1).next_power_of_two().ilog2() + 1 + self.samplings;
        (self.streak >= u32::from(self.error_bits) + share).then_some(Bounded(self.error_bits))
    }
}
