//! What a group is: its factors on disjoint sets, and which of them permute rows and columns.
//!
//! | File | Job |
//! |---|---|
//! | `parts` | Splits the orbits into parts that move independently |
//! | `levels`, `exchange` | Finds sparse generators and the order of each part |
//! | `solve` | Asks the solver about any part where that fails, and splits the parts into factors |
//! | `lines`, `table` | Proves that a factor permutes rows, or rows and columns |
//!
//! The solver knows nothing of this layer, and its memory is outside the budget.

mod exchange;
mod levels;
mod lines;
mod parts;
mod solve;
mod table;

use crate::{Index, Order, Symmetry};
use alloc::vec::Vec;

/// A group as the direct product of factors that move disjoint sets of vertices. No factor can be split
/// further in that way. [`Solver::structure`](crate::Solver::structure) makes one.
///
/// ```
/// use vsep::{Config, FactorKind, Graph, Solver};
///
/// // The path 0 - 1 - 2 - 3.
/// let path = Graph::<u32>::new(&[0, 1, 3, 5, 6], &[1, 0, 2, 1, 3, 2])?;
/// let structure = Solver::new(Config::new()).structure(path)?;
/// let [mirror] = structure.factors() else { panic!("both pairs move together") };
/// assert_eq!(mirror.kind(), FactorKind::Rows);
/// assert_eq!(mirror.matrix().unwrap().collect::<Vec<_>>(), [[0, 1], [3, 2]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Structure<I: Index = u32> {
    symmetry: Symmetry<I>,
    factors: Vec<Factor<I>>,
}

impl<I: Index> Structure<I> {
    /// The group. Its generators exchange two rows, two columns or the like wherever they can.
    pub fn symmetry(&self) -> &Symmetry<I> {
        &self.symmetry
    }

    /// The factors, by their least vertices. The trivial group has none. A group that is not proven is
    /// not split, and is [`FactorKind::Other`].
    pub fn factors(&self) -> &[Factor<I>] {
        &self.factors
    }
}

/// A factor of a [`Structure`].
#[derive(Clone, Debug)]
pub struct Factor<I: Index = u32> {
    order: Vec<I>,
    vertices: Vec<I>,
    table: Option<table::Table<I>>,
}

impl<I: Index> Factor<I> {
    /// What the factor is proven to be.
    pub fn kind(&self) -> FactorKind {
        self.table.as_ref().map_or(FactorKind::Other, |table| table.kind)
    }

    /// The order. It is a lower bound if the group is not proven.
    pub fn order(&self) -> Order<'_, I> {
        Order::new(&self.order)
    }

    /// The vertices that the factor moves, ascending.
    pub fn vertices(&self) -> &[I] {
        &self.vertices
    }

    /// The rows, unless the kind is [`FactorKind::Other`]. Any of the factor's vertices that are in no
    /// row follow those that are, as a constraint follows its variables.
    pub fn matrix(&self) -> Option<impl ExactSizeIterator<Item = &[I]> + Clone> {
        self.table.as_ref().map(|table| table.entries.chunks(table.columns))
    }
}

/// What a [`Factor`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FactorKind {
    /// All permutations of the rows of a matrix, each column of which is an orbit. Twins are rows of
    /// one entry.
    Rows,
    /// All permutations of the rows and, separately, of the columns of a matrix, which is one orbit.
    /// It has at least as many rows as columns.
    RowsAndColumns,
    /// Anything else.
    Other,
}

impl FactorKind {
    /// `rows`, `rows-and-columns` or `other`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rows => "rows",
            Self::RowsAndColumns => "rows-and-columns",
            Self::Other => "other",
        }
    }
}
