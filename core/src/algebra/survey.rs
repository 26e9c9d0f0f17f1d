//! Whether the method applies to a node, and what it needs.

use super::block::{Column, points};
use super::row::{Entry, Row};
use super::system::{Cell, Join, Member};
use super::tower::{FIXED_BYTES, Strip};
use super::{MOST_ARITY, MOST_IMAGES, MOST_POINTS, NARROW_POINTS, series};
use crate::partition::Partition;
use crate::parts::find_joins;
use crate::refine::Scratch;
use crate::{Graph, Index};

/// The same for all equivalent nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Survey {
    /// Every open cell is a variable or is dependent.
    Applies(Dimensions),
    /// The label of the smallest cell that is neither narrow nor dependent. The larger ones often depend
    /// on its parts.
    BranchOn(usize),
}

/// The sizes of a node's tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dimensions {
    leaf_bytes: usize,
    pub(super) cells: usize,
    pub(super) joins: usize,
    pub(super) members: usize,
    pub(super) patterns: usize,
    /// The numbers of narrow and of wide variables.
    pub(super) variables: [usize; 2],
    /// The rows that the narrow ones begin with.
    pub(super) rows: usize,
    smallest_wide: Option<(usize, usize)>,
    most_points: usize,
    orbit_words: usize,
}

impl Dimensions {
    /// The number of variables. With none, the open cells are only sets of twins.
    pub(crate) fn variables(&self) -> usize {
        self.variables[0] + self.variables[1]
    }

    /// The number of variables, where a wide one counts as the three narrow ones that have as many values.
    pub(crate) fn weight(&self) -> usize {
        self.variables[0] + 3 * self.variables[1]
    }

    /// The label of the smallest wide variable. A node with one may turn out to have no solution.
    pub(crate) fn smallest_wide(&self) -> Option<usize> {
        self.smallest_wide.map(|(_, cell)| cell)
    }

    /// Whether its largest variable is wide, and wider than that of `other`.
    pub(crate) fn is_wider_than(&self, other: &Self) -> bool {
        self.most_points > other.most_points
    }

    pub(super) fn blocks(&self) -> usize {
        Column::blocks(self.variables[0], self.variables[1])
    }

    /// The bytes of the tables. No solve succeeds in fewer.
    pub(crate) fn least_bytes(&self) -> usize {
        total(&[
            (self.leaf_bytes + size_of::<Row<'_>>() + FIXED_BYTES, 1),
            (self.cells, size_of::<Cell>() + size_of::<u32>()),
            (self.joins, size_of::<Join>()),
            (self.members, size_of::<Member>()),
            (self.patterns + 2 * self.variables(), size_of::<u32>()),
            (self.rows, size_of::<Row<'_>>()),
            (self.blocks(), size_of::<Strip<'_>>() + size_of::<Entry>() / 2),
        ])
    }

    /// Bytes that suffice. Most solves take far fewer, as rows are few and short.
    #[cfg(any(test, feature = "scheme-2"))]
    pub(crate) fn most_bytes(&self) -> usize {
        let row_bytes = 4 * self.blocks() * (size_of::<Entry>() + size_of::<u32>());
        let wide_rows = self.variables[1] * series::MOST_ELEMENTS.ilog2() as usize;
        total(&[
            (self.least_bytes(), 1),
            (self.rows + wide_rows + 1, row_bytes),
            (wide_rows, 4 * size_of::<Row<'_>>()),
            // The lists of a local group, and of its commutators.
            (wide_rows.min(1), 8 * series::MOST_ELEMENTS * size_of::<u64>()),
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
        if obstacle.is_some_and(|best| size <= NARROW_POINTS || size >= partition.size_of(best)) {
            continue;
        }
        let joins = find_joins(graph, partition, scratch, cell);
        let mut images = if size > NARROW_POINTS { MOST_IMAGES } else { 24 * 24 };
        if is_dependent(partition, cell, &scratch.list[..joins]) {
            images = scratch.list[..joins].iter().fold(1usize, |images, other| {
                let factors = 1..=partition.size_of(other.at());
                factors.fold(images, |images, factor| MOST_IMAGES.min(images * factor))
            });
        } else if size <= MOST_POINTS {
            let is_wide = size > NARROW_POINTS;
            dimensions.most_points = dimensions.most_points.max(points(size));
            dimensions.variables[usize::from(is_wide)] += 1;
            if is_wide {
                let smallest = dimensions.smallest_wide.get_or_insert((size, cell));
                *smallest = (*smallest).min((size, cell));
            } else {
                dimensions.rows += series::of_narrow(size).len();
            }
            let small = scratch.list[..joins]
                .iter()
                .filter(|other| partition.size_of(other.at()) <= MOST_POINTS);
            dimensions.patterns += size * small.count();
        } else {
            obstacle = Some(cell);
        }
        dimensions.cells += 1;
        dimensions.joins += joins;
        dimensions.members += size;
        dimensions.orbit_words = dimensions.orbit_words.max(size.saturating_mul(images + 2));
    }
    let branch_on = |cell| Survey::BranchOn(dimensions.smallest_wide().unwrap_or(cell));
    obstacle.map_or(Survey::Applies(dimensions), branch_on)
}

/// Whether `cell` is joined only to a few cells that are small, and smaller than itself. Those are
/// then variables, because each is joined to a larger cell.
pub(super) fn is_dependent<I: Index>(
    partition: &Partition<'_, I>,
    cell: usize,
    joins: &[I],
) -> bool {
    let most = MOST_POINTS.min(partition.size_of(cell) - 1);
    let sizes = || joins.iter().map(|other| partition.size_of(other.at()));
    joins.len() <= MOST_ARITY
        && sizes().all(|size| size <= most)
        && sizes().map(points).sum::<usize>() <= 32
}
