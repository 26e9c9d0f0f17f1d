//! The only source of the answer of an isomorphism test.

use super::Fingerprint;
use crate::Index;
use crate::search::meter::Stop;
use crate::search::reference::Reference;
use crate::search::rules::{Mapping, roots};
use crate::search::scout::Scout;

/// Either the scout's candidate holds a checked isomorphism, or it is proven that there is none.
#[must_use]
pub(crate) struct Answer {
    is_mapped: bool,
}

impl Answer {
    const DIFFERENT: Self = Self { is_mapped: false };

    /// Roots that differ belong to different graphs, provided that both were split alike.
    #[inline]
    pub(crate) fn of_roots<I: Index>(scout: &mut Scout<'_, '_, I>) -> Option<Self> {
        (!roots::agree(scout)).then_some(Self::DIFFERENT)
    }

    /// Tries one path in the second graph. Under a discrete root there is no other.
    #[inline]
    pub(crate) fn of_one_path<I: Index>(
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
    ) -> Result<Option<Self>, Stop> {
        let mapping = roots::map_along_one_path(scout, reference)?;
        Ok((mapping.is_some() || reference.height() == 0).then(|| Self::of_all_paths(mapping)))
    }

    /// Isomorphic graphs have groups that are alike.
    #[inline]
    pub(crate) fn of_groups(first: &Fingerprint, second: &Fingerprint) -> Option<Self> {
        (first != second).then_some(Self::DIFFERENT)
    }

    /// No path is left that could give a mapping.
    #[inline]
    pub(super) fn of_all_paths(mapping: Option<Mapping>) -> Self {
        Self { is_mapped: mapping.is_some() }
    }

    pub(crate) fn is_mapped(&self) -> bool {
        self.is_mapped
    }
}
