//! The stabilizer and a canonical leaf of a node with small cells, by algebra instead of search.
//!
//! A *node* is a graph with an equitable partition that respects vertex colors and loops. Its open
//! cells of up to four vertices are *variables*, whose values are their permutations. The arcs
//! between two variables are a *constraint*, and so is a *dependent* cell, which is joined only to
//! a few smaller variables. The product of the variables' symmetric groups is solvable, so it can
//! be cut down to the stabilizer of one constraint after another. docs/small-cells.md has the
//! argument.
//!
//! [`survey`] says whether the method applies, [`solve`] runs it, and a [`Solution`] is the answer.

mod agenda;
mod motion;
mod room;
mod row;
mod solution;
mod survey;
mod system;
#[cfg(test)]
mod tests;
mod tower;

pub(crate) use solution::Solution;
pub(crate) use survey::{Plan, Survey, survey};

use crate::partition::Partition;
use crate::refine::Scratch;
use crate::{Graph, Index};
use room::Room;
use tower::Tower;

/// The most vertices of a variable. Larger symmetric groups are not solvable.
const MOST_POINTS: usize = 4;
/// The most variables of one constraint, which has a byte of a word for each.
const MOST_ARITY: usize = 8;
/// The most images that one constraint may have.
const MOST_IMAGES: usize = 1 << 12;

/// Why a solve gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Declined {
    /// A constraint has too many images. Given room, every equivalent node ends the same way.
    LargeOrbit,
    /// The bytes did not suffice, or the allocator refused. An equivalent node may still fit.
    NoRoom,
    /// The caller said to stop.
    Stopped,
}

/// What a solve may spend, and what it has.
pub(crate) struct Allowance<'a> {
    room: Room,
    go_on: &'a mut dyn FnMut(u64) -> bool,
}

impl<'a> Allowance<'a> {
    /// `go_on` is told the work, in arcs, since its last call. It returns false to stop.
    pub(crate) fn new(bytes: usize, go_on: &'a mut dyn FnMut(u64) -> bool) -> Self {
        Self { room: Room::new(bytes), go_on }
    }

    /// The most bytes that were held at once, whether or not the solve gave an answer.
    pub(crate) fn peak_bytes(&self) -> usize {
        self.room.peak()
    }

    fn spend(&mut self, work: u64) -> Result<(), Declined> {
        if (self.go_on)(work) { Ok(()) } else { Err(Declined::Stopped) }
    }
}

/// Solves the node that `plan` was made for. An allowance serves one solve.
#[inline(never)]
pub(crate) fn solve<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    scratch: &mut Scratch<'_, '_, I>,
    plan: &Plan,
    allowance: &mut Allowance<'_>,
) -> Result<Solution<I>, Declined> {
    let mut solution = Solution::empty();
    allowance.room.reserve(&mut solution.leaf, partition.vertices())?;
    solution.leaf.extend_from_slice(partition.order);
    solution.system.read(graph, partition, scratch, plan, &mut solution.leaf, allowance)?;
    let mut tower = Tower::new(&mut solution.rows, plan, &mut allowance.room)?;
    agenda::impose_all(&mut solution.system, &mut tower, allowance)?;
    tower.write_leaf(&solution.system, &mut solution.leaf, &mut allowance.room)?;
    solution.hash_leaf(graph, partition, scratch.list);
    allowance.spend((graph.arc_count() + 4 * plan.members) as u64)?;
    Ok(solution)
}
