//! Scheme 1: which leaf is canonical. Stored keys depend on every detail, so none may change.
//!
//! The root is split by the sizes of the true orbits, which breaks up the regular graphs with small
//! groups, whose trees are otherwise the largest. Each node's children are the vertices of its
//! `target`, and each child has a list of words. The canonical leaf has the least words along its
//! path, and among those, the least relabelled graph.

use crate::group::compare_leaves;
use crate::hash::{mix, scramble};
use crate::search::walker::Walker;
use crate::{Index, Limit};

/// The cell whose vertices are a node's children.
pub(super) fn target<I: Index>(walker: &mut Walker<'_, '_, I>) -> Option<usize> {
    walker.select_since(0)
}

/// The next 16-bit word of a child whose parent had `mark` cells, and whether it is the last.
///
/// Each step gives a word, the lesser the more cells it makes, so that the least path is a short
/// one. The last word is above all those, covers the joins of the new cells, and tells a leaf from
/// an inner node. So paths with equal words end at the same depth.
pub(crate) fn next_word<I: Index>(
    walker: &mut Walker<'_, '_, I>,
    mark: usize,
) -> Result<(usize, bool), Limit> {
    if let Some(step) = walker.try_next_step()? {
        let new_cells = (walker.partition.cells() - step.mark).min(63);
        return Ok(((63 - new_cells) << 10 | (walker.refiner.trace >> 54) as usize, false));
    }
    let joins = scramble(mix(walker.refiner.trace, walker.quotient_since(mark)));
    let inner = usize::from(!walker.partition.is_discrete());
    Ok((63 << 10 | inner << 9 | (joins >> 55) as usize, true))
}

/// Whether the walker's leaf gives a lesser graph than another leaf.
#[inline]
pub(super) fn leaf_is_less<I: Index>(
    walker: &mut Walker<'_, '_, I>,
    order: &[I],
    position: &[I],
) -> bool {
    let node = (&walker.graph, &walker.partition);
    compare_leaves(node, walker.refiner.scratch(), (order, position)).is_lt()
}
