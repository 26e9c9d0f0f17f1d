//! The policy for a graph that a few branchings leave with only small cells.

use super::effort::Setback;
use super::plan::PlannedPath;
use super::siblings::Siblings;
use super::tactics::Tactics;
use crate::algebra::{Dimensions, Survey};
use crate::search::Tools;
use crate::search::proof::driver::{Policy, climb};
use crate::search::proof::{Climbed, GuardedProof, Reference, RootedSearch};
use crate::search::rules::dive::dive;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::{Ruling, small_cells};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::*;
use crate::{Index, Selector};

/// Climbs by algebra, if that applies and has not been tried in this round. The walker is at the root.
#[inline]
pub(super) fn try_once<I: Index>(
    search: &mut RootedSearch<'_, '_, I>,
    Tactics { effort, shortcuts, siblings, .. }: &mut Tactics<I>,
) -> Result<Option<Climbed>, Stop> {
    let Some(shortcuts) = shortcuts.get_mut() else { return Ok(None) };
    // A shallow tree without parts has few leaves under any node with small cells, and a bouquet is quicker.
    let is_shallow = effort.is_compact && search.reference.height() <= SHALLOW_LEVELS;
    if effort.round < shortcuts.next_algebra_round || is_shallow {
        return Ok(None);
    }
    let Some((path, node)) = find_path(&mut search.tools.scout)? else { return Ok(None) };
    let allowances = match node.smallest_wide() {
        None => ALGEBRA_ALLOWANCES,
        // Their groups cost more than most searches, so the search gets one whole allowance first.
        Some(_) if effort.may_plan => return Ok(None),
        Some(_) => WIDE_ALGEBRA_ALLOWANCES,
    };
    shortcuts.next_algebra_round = effort.round + 1;
    search.tools.shelf.vacate().release();
    if node.least_bytes() > search.tools.scout.workspace().room() {
        return Ok(None);
    }
    search.reference.lay(&mut search.tools.scout, &path, Selector::Auto)?;
    let (depth, allowance) = (search.reference.root().depth + path.len(), effort.allowance());
    let deadline = search.tools.scout.work().saturating_add(allowance.saturating_mul(allowances));
    match climb(search, &mut Algebraic { siblings, depth, deadline, allowance }) {
        Err(Setback::Stop(stop)) => Err(stop),
        result => Ok(result.ok()),
    }
}

/// Looks for a short path from the current node to one that is worth solving, and gives its dimensions.
/// Wide variables are costly, so a longer path is taken if it splits the widest.
fn find_path<I: Index>(
    scout: &mut Scout<'_, '_, I>,
) -> Result<Option<(PlannedPath<I>, Dimensions)>, Stop> {
    let (root, mut path, mut found) = (scout.walker.depth, PlannedPath::new(), None);
    loop {
        let cell = match small_cells::survey(scout) {
            Survey::BranchOn(cell) => Some(cell),
            Survey::Applies(node) => {
                let is_better = |(_, best): &(_, Dimensions)| best.is_wider_than(&node);
                if node.weight() >= LEAST_VARIABLES && found.as_ref().is_none_or(is_better) {
                    found = Some((path.clone(), node));
                }
                node.smallest_wide()
            }
        };
        let Some(cell) = cell.filter(|_| path.len() < MOST_LEVELS_ABOVE_ALGEBRA) else { break };
        let vertex = scout.walker.last_member(cell);
        path.push(I::of(vertex)).ok();
        scout.descend(vertex)?;
    }
    scout.walker.back_to(root);
    Ok(found)
}

/// Whether the first path comes to a node with only narrow variables within a few levels. The walker is on
/// that path, and if there is no such node it returns to where it was.
#[inline(never)]
pub(super) fn applies_to_first_path<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
) -> bool {
    let level = reference.levels().nth(MOST_LEVELS_ABOVE_ALGEBRA);
    let has_small_cells = level
        .is_some_and(|level| level.mark >= reference.leaf().len() / MOST_MEAN_CELL_FOR_ALGEBRA);
    let (here, depth) = (scout.walker.depth, reference.root().depth + MOST_LEVELS_ABOVE_ALGEBRA);
    if !has_small_cells || here < depth || reference.height() <= SHALLOW_LEVELS {
        return false;
    }
    scout.walker.back_to(depth);
    if matches!(small_cells::survey(scout), Survey::Applies(node) if node.weight() >= LEAST_VARIABLES && node.smallest_wide().is_none())
    {
        return true;
    }
    while scout.walker.depth < here {
        let child = reference.likely_child(&scout.walker);
        reference.retrace(&mut scout.walker, child);
    }
    false
}

/// Solves the first path's node at `depth`, and compares the nodes at that depth with it.
pub(super) struct Algebraic<'p, I> {
    pub(super) siblings: &'p mut Siblings<I>,
    pub(super) depth: usize,
    /// The count of work at which it gives up.
    pub(super) deadline: u64,
    /// What comparing may take once the node is solved, beyond a few more solves.
    pub(super) allowance: u64,
}

impl<I: Index> Policy<I> for Algebraic<'_, I> {
    type Setback = Setback;

    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut GuardedProof<'_, '_, I>,
    ) -> Result<Ruling, Setback> {
        let scout = &mut tools.scout;
        let result = scout.within(self.deadline.saturating_sub(scout.work()), |scout| {
            if proof.scope().depth >= self.depth {
                let started = scout.work();
                let is_settled = small_cells::settle(scout, (reference, proof), self.depth)?;
                let solves = (scout.work() - started).saturating_mul(SOLVES_TO_COMPARE);
                self.deadline = scout.work().saturating_add(solves).saturating_add(self.allowance);
                return Ok(is_settled.then_some(Ruling::Undecided));
            }
            let sibling = self.siblings.next(&scout.walker, proof);
            // A dive costs far less than two solves.
            let ruling = match dive(scout, reference, sibling, 0)? {
                Ruling::Undecided => {
                    seek(scout, reference, sibling, &mut Aid::SmallCells(small_cells::compare))?
                }
                decided => decided,
            };
            Ok(Some(ruling).filter(|ruling| !matches!(ruling, Ruling::Undecided)))
        });
        match result {
            Ok(None) | Err(Stop::Deadline) => Err(Setback::Hard),
            Ok(Some(ruling)) => Ok(ruling),
            Err(stop) => Err(stop.into()),
        }
    }
}
