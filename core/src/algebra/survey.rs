//! Whether the method applies to a node, and what it needs.

use super::row::{Block, Row, series};
use super::system::{Cell, Join, Member};
use super::tower::FIXED_BYTES;
use super::{MOST_ARITY, MOST_IMAGES, MOST_POINTS};
use crate::partition::Partition;
use crate::parts::find_joins;
use crate::refine::Scratch;
use crate::{Graph, Index};

/// The same for all equivalent nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Survey {
    /// Every open cell is a variable or is dependent.
    Applies(Dimensions),
    /// The label of the smallest cell that is neither. The larger ones often depend on its parts.
    BranchOn(usize),
}

/// The sizes of a node's tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dimensions {
    leaf_bytes: usize,
    pub(super) cells: usize,
    pub(super) joins: usize,
    pub(super) members: usize,
    variables: usize,
    rows: usize,
    orbit_words: usize,
}

impl Dimensions {
    /// The number of variables. With none, the open cells are only sets of twins.
    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    /// The bytes of the tables. No solve succeeds in fewer.
    pub(crate) fn least_bytes(&self) -> usize {
        total(&[
            (self.leaf_bytes + size_of::<Row<'_>>() + FIXED_BYTES, 1),
            (self.cells, size_of::<Cell>() + size_of::<u32>()),
            (self.joins, size_of::<Join>()),
            (self.members, size_of::<Member>()),
            (self.variables, 2 * size_of::<u32>()),
            (self.variables.div_ceil(64), size_of::<Block>()),
        ])
    }

    /// Bytes that always suffice. Most solves take far fewer, as few rows are alive at once.
    #[cfg(test)]
    pub(crate) fn most_bytes(&self) -> usize {
        let row_bytes = self.variables.div_ceil(64) * size_of::<Block>() + 3 * size_of::<Row<'_>>();
        total(&[
            (self.least_bytes(), 1),
            (self.rows + 1, row_bytes),
            (self.orbit_words, 2 * size_of::<u64>()),
        ])
    }
}

fn total(tables: &[(usize, usize)]) -> usize {
    tables.iter().fold(0, |sum, &(len, bytes)| sum.saturating_add(len.saturating_mul(bytes)))
}

/// Reads the arcs of at most one vertex of each open cell, and allocates nothing.
#[inline(never)]
pub(crate) fn survey<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    scratch: &mut Scratch<'_, '_, I>,
) -> Survey {
    let mut dimensions =
        Dimensions { leaf_bytes: size_of_val(partition.order), ..Dimensions::default() };
    let mut obstacle: Option<usize> = None;
    let mut from = 0;
    while let Some(cell) = partition.next_open(from) {
        let size = partition.size_of(cell);
        from = cell + size;
        if obstacle.is_some_and(|best| size <= MOST_POINTS || size >= partition.size_of(best)) {
            continue;
        }
        let joins = find_joins(graph, partition, scratch, cell);
        let mut images = 24 * 24;
        if is_dependent(partition, cell, &scratch.list[..joins]) {
            images = scratch.list[..joins].iter().fold(1, |images, other| {
                MOST_IMAGES.min(images * (1..=partition.size_of(other.at())).product::<usize>())
            });
        } else if size <= MOST_POINTS {
            dimensions.variables += 1;
            dimensions.rows += series(size).len();
        } else {
            obstacle = Some(cell);
        }
        dimensions.cells += 1;
        dimensions.joins += joins;
        dimensions.members += size;
        dimensions.orbit_words = dimensions.orbit_words.max(size.saturating_mul(images + 2));
    }
    obstacle.map_or(Survey::Applies(dimensions), Survey::BranchOn)
}

/// Whether `cell` is joined only to a few cells that are small, and smaller than itself. Those are
/// then variables, because each is joined to a larger cell.
pub(super) fn is_dependent<I: Index>(
    partition: &Partition<'_, I>,
    cell: usize,
    joins: &[I],
) -> bool {
    let most = MOST_POINTS.min(partition.size_of(cell) - 1);
    joins.len() <= MOST_ARITY && joins.iter().all(|other| partition.size_of(other.at()) <= most)
}
