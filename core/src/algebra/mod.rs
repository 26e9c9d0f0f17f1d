//! The stabilizer and a canonical leaf of a node with small cells, by algebra instead of search.
//!
//! A *node* is a graph with an equitable partition that respects vertex colors and loops. Its small
//! open cells are *variables*, whose values are their permutations. The arcs between two variables are
//! a *constraint*, and so is a *dependent* cell, which is joined only to a few smaller variables. Each
//! variable has a solvable group: all permutations of a *narrow* one, of up to four vertices, and for a
//! *wide* one those that keep one of its constraints. The product of those groups is solvable, so it can
//! be cut down to the stabilizer of one constraint after another. docs/small-cells.md has the
//! argument.
//!
//! Canonical forms depend on where the method applies, and on its leaf.
//!
//! [`survey`] says whether the method applies, [`solve`] runs it, and a [`Solution`] is the answer.

mod agenda;
mod block;
mod local_group;
mod motion;
mod row;
mod series;
mod solution;
mod survey;
mod system;
#[cfg(test)]
mod tests;
mod tower;

pub(crate) use solution::Solution;
pub(crate) use survey::{Dimensions, Survey, survey};

use crate::halt::Halt;
use crate::partition::Partition;
use crate::refine::Scratch;
use crate::workspace::{NoRoom, Workspace};
use crate::{Graph, Index};
use system::System;
use tower::Tower;

/// The most vertices of a narrow variable. Larger symmetric groups are not solvable.
const NARROW_POINTS: usize = 4;
/// The most vertices of any variable. Its permutation then fits one word, and two of them one tuple.
const MOST_POINTS: usize = 16;
/// The most variables of one constraint. A tuple has a byte or more for each.
const MOST_ARITY: usize = 8;
/// The most images that one constraint may have.
const MOST_IMAGES: usize = 1 << 12;

/// Why a solve gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Declined {
    /// A constraint has too many images or kinds of arc, or a wide variable has no small solvable group.
    /// Given room, every equivalent node ends the same way.
    TooLarge,
    /// The workspace refused memory. An equivalent node may still fit.
    NoRoom,
    /// The caller said to stop.
    Stopped,
}

impl From<NoRoom> for Declined {
    fn from(_: NoRoom) -> Self {
        Self::NoRoom
    }
}

impl From<Halt> for Declined {
    fn from(halt: Halt) -> Self {
        if matches!(halt, Halt::Limit(_)) { Self::Stopped } else { Self::NoRoom }
    }
}

/// Is told the work, in arcs, since its last call, and may answer `Declined::Stopped`.
type Spend<'s> = dyn FnMut(u64) -> Result<(), Declined> + 's;

/// Solves the node that `dimensions` were measured on.
#[inline(never)]
pub(crate) fn solve<'w, I: Index>(
    (graph, partition): (&Graph<'_, I>, &Partition<'_, I>),
    scratch: &mut Scratch<'_, '_, I>,
    dimensions: &Dimensions,
    workspace: &'w Workspace,
    spend: &mut Spend<'_>,
) -> Result<Solution<'w, I>, Declined> {
    let mut leaf = workspace.collected(partition.order.iter().copied())?;
    let mut system = System::new(workspace, dimensions)?;
    system.read(graph, partition, scratch, &mut leaf, spend)?;
    let groups = local_group::find_all(graph, &system, scratch.meter, spend)?;
    let mut tower = Tower::new(workspace, dimensions)?;
    agenda::impose_all(&mut system, &groups, &mut tower, spend)?;
    tower.write_leaf(&system, &mut leaf, spend)?;
    debug_assert!(
        leaf.iter()
            .zip(&*partition.order)
            .all(|(a, b)| partition.cell_of(a.at()) == partition.cell_of(b.at())),
        "a vertex left its cell"
    );
    spend((graph.arc_count() + 4 * dimensions.members) as u64)?;
    let hash = solution::hash_leaf(&leaf, graph, partition, scratch);
    Ok(Solution { system, rows: tower.rows, leaf, hash })
}
