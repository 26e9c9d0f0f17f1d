//! The order of the group that sampled automorphisms generate, for Vsep-sch.

use super::path_chain::PathChain;
use super::{Bounded, Conclusion, Proven, Reference, RootedSearch, WholeRoot};
use crate::Index;
use crate::bouquet::Store;
use crate::group::{PermutationChain, Sifted};
use crate::refine::Scratch;
use crate::search::rules::walks::Sample;
use crate::search::scout::Scout;

/// A stabilizer chain whose base is the first path. It lives in a loan from the store.
#[derive(Clone, Copy)]
pub(crate) enum Subgroup {
    /// Keeps each generator as a permutation.
    Whole(PermutationChain),
    /// Keeps only a path for each, and is slower.
    Paths(PathChain),
}

impl Subgroup {
    /// The trivial group, with room for the `wanted` generators or at least for `least`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn new<I: Index>(
        store: &mut Store<'_, I>,
        reference: &Reference<'_, I>,
        least: usize,
        wanted: usize,
    ) -> Option<Self> {
        let vertices = reference.leaf().len();
        let base = reference.levels().map(|level| (reference.vertex(level), level.size));
        let chain = if PermutationChain::words(vertices, base.clone(), least) <= store.most_loan() {
            store.lend(PermutationChain::words(vertices, base.clone(), wanted));
            PermutationChain::new(store.loan(), vertices, base).map(Self::Whole)
        } else {
            store.lend(PathChain::words(reference.height(), wanted));
            PathChain::new(store.loan(), reference).map(Self::Paths)
        };
        if chain.is_none() {
            store.clear();
        }
        chain
    }

    /// Sifts an automorphism of the root, and hands it back.
    pub(super) fn sift<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        memory: &mut [I],
        sample: Sample,
    ) -> (Sifted, Option<Sample>) {
        match self {
            Self::Whole(chain) => {
                scout
                    .walker
                    .refiner
                    .count(reference.leaf().len().saturating_mul(reference.height()));
                let Scratch { counts: seen, meter, .. } = scout.walker.refiner.scratch();
                (chain.sift(memory, scout.candidate.image(), seen, meter), Some(sample))
            }
            Self::Paths(chain) => chain.sift(scout, reference, memory, sample),
        }
    }

    /// Makes the chain's order the result: the product of its orbits, one for each level of the first
    /// path. No orbit can be larger than its cell, so if each fills it, the subgroup is the whole group.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn conclude<I: Index>(
        self,
        RootedSearch { tools, reference, proof, .. }: &mut RootedSearch<'_, '_, I>,
        _: WholeRoot,
        bound: Option<Bounded>,
    ) -> Conclusion {
        let (memory, proof) = (tools.shelf.store().lent_words(), &mut proof.0);
        let mut is_whole = true;
        for (level, target) in reference.levels().enumerate() {
            let size = match self {
                Self::Whole(chain) => chain.orbit_sizes(memory).nth(level).map_or(1, I::at),
                Self::Paths(chain) => chain.orbit_size(&mut tools.scout, reference, memory, level),
            };
            proof.factors[reference.root().depth + level] = I::of(size);
            is_whole &= size == target.size;
            if level == 0 {
                proof.first_vertex = reference.vertex(target);
            }
        }
        (proof.factor_count, proof.solved) = (reference.depth(), None);
        if is_whole { Proven(()).into() } else { Conclusion::unproven(bound) }
    }
}
