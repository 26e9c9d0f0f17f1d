//! The only source of [`Status::Proven`].

use super::{Bounded, Proof};
use crate::partition::Partition;
use crate::search::reference::{Reference, Root};
use crate::{Index, Status};

/// The end of a search that was not stopped.
#[must_use]
pub(crate) struct Conclusion {
    is_proof: bool,
}

impl Conclusion {
    /// No sibling is open. That settles the root's group, which is the whole group unless the root
    /// was split by a guess.
    pub(super) fn of_climb(root: Root) -> Self {
        Self { is_proof: !root.is_guessed }
    }

    /// A node without open cells has only the identity.
    #[inline]
    pub(crate) fn of_discrete<I: Index>(root: &Partition<'_, I>) -> Option<Self> {
        root.is_discrete().then_some(Self { is_proof: true })
    }

    /// A graph's parts are all proven, except for these.
    #[cfg(not(target_os = "none"))]
    pub(super) fn of_parts(open_parts: usize) -> Self {
        Self { is_proof: open_parts == 0 }
    }

    /// Takes the order from the basic orbits of a subgroup, one for each level of the first path.
    /// No orbit can be larger than its cell, so if each fills it, the subgroup is the whole group.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn of_subgroup<I: Index>(
        proof: &mut Proof<'_, '_, I>,
        reference: &Reference<'_, I>,
        mut orbit_size: impl FnMut(usize) -> usize,
    ) -> Self {
        let (root, mut is_proof) = (reference.root(), !reference.root().is_guessed);
        for (level, target) in reference.levels().enumerate() {
            let size = orbit_size(level);
            proof.factors[root.depth + level] = I::of(size);
            is_proof &= size == target.size;
            if level == 0 {
                proof.first_vertex = reference.vertex(target);
            }
        }
        (proof.factor_count, proof.solved) = (reference.depth(), None);
        Self { is_proof }
    }

    pub(crate) fn is_proof(&self) -> bool {
        self.is_proof
    }

    /// `bound` is what sampling showed, if the search rested on that.
    pub(crate) fn status(self, bound: Option<Bounded>) -> Status {
        match self.is_proof {
            true => Status::Proven,
            false => Status::Heuristic { error_bits: bound.and_then(Bounded::error_bits) },
        }
    }
}
