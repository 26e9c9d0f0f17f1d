//! The canonical leaf from one path, when the group's order shows that the tree leaves no choice.
//!
//! Each target on a path contains the orbit of the path's vertex under its node's group, and the sizes
//! of those orbits multiply to the order. So if the product of the targets' sizes divides the order,
//! each target is one orbit. Then all leaves are equivalent.

use super::Canonizer;
use crate::Index;
use crate::group::divides;
use crate::search::Search;
use crate::search::proof::RootedSearch;
use crate::search::stop::Stop;

impl<I: Index> Canonizer<'_, I> {
    /// Lays a path from the walker's node, and keeps its leaf if the node's group leaves no choice.
    /// `factors` multiply to its order. Without them, the search has just found that group.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn try_one_path(
        &mut self,
        search: &mut Search<'_, '_, I>,
        factors: Option<&[I]>,
    ) -> Result<bool, Stop> {
        search.begin_with_known_group();
        let RootedSearch { tools, reference, proof, .. } = &mut **search;
        let (depth, scout) = (tools.scout.walker.depth, &mut tools.scout);
        reference.lay_default(scout)?;
        scout.walker.back_to(depth);
        let meter = scout.meter();
        let counted = |number: usize| {
            meter.count(8);
            number
        };
        let factors = factors.unwrap_or_else(|| proof.factors_from(depth)).iter();
        let sizes = reference.levels().map(|level| counted(level.size));
        let exponents = scout.walker.refiner.scratch().counts;
        let is_only = divides(sizes, factors.map(|factor| counted(factor.at())), exponents);
        if is_only {
            self.keep_leaf(reference.leaf());
        }
        Ok(is_only)
    }
}
