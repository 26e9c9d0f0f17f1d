//! Rule: the paper's own way to decide a sibling, with full leaves and its selector at every node.
//!
//! Below the root (PART1), every leaf under the sibling is compared with those met before and then
//! joins them. A match with a leaf under an earlier sibling decides this one, and a match under the
//! same sibling shows a subtree to be a copy. When the root is reached, the store therefore has a key
//! for every leaf under the first vertex, and one missing key refutes a sibling (PART2). That needs
//! every refutation so far to have come from this rule, which the shelf counts.

use super::keys::pair_with;
use super::mapping::{match_pair, match_reference};
use super::repeats::Repeats;
use super::shelf::{Presence, Published};
use super::{Fit, Mapping, Refutation, Ruling, Scope, Shelf, computed_orbits, reached};
use crate::bouquet::key_of;
use crate::search::proof::{GuardedProof, Proof, Reference, Sibling};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;
use crate::{Index, Selector};

/// Starts the bouquet. It does nothing unless the walker is at the first leaf.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn begin<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    shelf: &mut Shelf<'_, I>,
    may_thin: bool,
) {
    if scout.walker.partition.order == reference.leaf() && scout.walker.partition.is_discrete() {
        shelf.begin(reference.root().depth, if may_thin { Fit::Thinned } else { Fit::Whole });
        shelf.published = Some(Published {
            siblings: 0,
            is_new: true,
            first_key: key_of(scout.walker.quotient_since(0)),
        });
    }
}

/// Decides the sibling that `choose` picks, and returns to the scope's node.
/// Below the root, a mapping goes straight to the proof, and the ruling is `Undecided`.
pub(crate) fn decide<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &mut GuardedProof<'_, '_, I>,
    shelf: &mut Shelf<'_, I>,
    choose: impl for<'p> FnOnce(&Walker<'_, '_, I>, &'p Proof<'p, 'p, I>) -> Sibling<'p, I>,
) -> Result<Ruling, Stop> {
    let sibling = choose(&scout.walker, proof).vertex();
    let scope = Scope { floor: 0, ..*proof.scope() };
    let is_whole = |bouquet: &Published| {
        bouquet.siblings == proof.refutations() && proof.solved_node().is_none()
    };
    // Other paths have to choose their cells as the first did, or none might be its image.
    let Some((mut bouquet, selector)) =
        shelf.published.take().filter(is_whole).zip(reference.selector())
    else {
        reached("a published bouquet with a gap");
        return Ok(Ruling::Undecided);
    };
    let walk = PublishedWalk {
        scope,
        selector,
        first_key: bouquet.first_key,
        collects: scope.depth > reference.root().depth,
    };
    let ruling = walk.run(scout, reference, proof, shelf, sibling);
    scout.walker.back_to(scope.depth);
    bouquet.siblings += usize::from(matches!(ruling, Ok(Ruling::Refuted(_))));
    // A walk that is cut short leaves an unfinished subtree in the store, which spoils it.
    shelf.published = Some(bouquet).filter(|_| ruling.is_ok() || !walk.collects);
    ruling
}

struct PublishedWalk {
    scope: Scope,
    selector: Selector,
    first_key: u32,
    collects: bool,
}

impl PublishedWalk {
    /// `scout.by_depth` holds the label of each target cell on the path.
    fn run<I: Index>(
        &self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &mut GuardedProof<'_, '_, I>,
        shelf: &mut Shelf<'_, I>,
        sibling: usize,
    ) -> Result<Ruling, Stop> {
        let (repeats, mut next) = (Repeats { top: self.scope.depth }, Some(sibling));
        scout.by_depth[self.scope.depth] = I::of(self.scope.cell);
        while let Some(vertex) = next {
            scout.descend(vertex)?;
            let depth = scout.walker.depth;
            if let Some(cell) = scout.select(self.selector)? {
                scout.by_depth[depth] = I::of(cell);
                repeats.enter(scout, cell);
                next = scout.walker.next_member(cell, 0, &|_| true);
                continue;
            }
            let key = key_of(scout.walker.quotient_since(0));
            let mut resume = depth - 1;
            if let Some((mapping, fork)) = self.find_match(scout, reference, shelf, key)? {
                if !self.collects {
                    return Ok(Ruling::Mapped(mapping));
                }
                reached("a published leaf matches");
                repeats.mark_cycles(scout, &mapping, fork);
                proof.take(scout, mapping)?;
                computed_orbits::prune(scout, reference, proof, depth, Some(fork));
                if fork == self.scope.depth {
                    return Ok(Ruling::Undecided);
                }
                resume = fork;
            } else if self.collects {
                computed_orbits::prune(scout, reference, proof, depth, None);
                let base = &scout.walker.path[shelf.base_depth()..depth];
                shelf.reopen().keep(scout.meter(), key, base)?;
            } else if matches!(shelf.presence(key), Presence::Absent) {
                reached("missing from the published bouquet");
                break;
            }
            next = next_branch(scout, repeats, resume);
        }
        Ok(Refutation::ruling(&self.scope, sibling, false))
    }

    /// The paper's COMP. Returns a mapping and the depth at which the two paths fork, or else leaves
    /// the walker at its leaf.
    fn find_match<I: Index>(
        &self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        shelf: &Shelf<'_, I>,
        key: u32,
    ) -> Result<Option<(Mapping, usize)>, Stop> {
        if key == self.first_key
            && let Some(mapping) = match_reference(scout, reference, &self.scope)
        {
            return Ok(Some((mapping, self.scope.depth)));
        }
        let mut next = shelf.store().find(key, None);
        while let Some(record) = next {
            let pair =
                pair_with(&scout.walker, &self.scope, shelf.path(record, self.scope.depth), false);
            if let Ok(mapping) = match_pair(scout, reference, &self.scope, &pair) {
                return Ok(Some((mapping, pair.fork)));
            }
            for level in pair.fork..pair.depth {
                scout.descend(scout.walker.path[level].at())?;
            }
            next = shelf.store().find(key, next);
        }
        Ok(None)
    }
}

/// Moves back to the node at depth `from` or above that has a child left to try, and returns that.
#[cfg_attr(target_os = "none", inline(never))]
fn next_branch<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    repeats: Repeats,
    from: usize,
) -> Option<usize> {
    (repeats.top + 1..=from).rev().find_map(|depth| {
        scout.walker.back_to(depth);
        let (cell, previous) = (scout.by_depth[depth].at(), scout.walker.path[depth].at());
        scout.walker.next_member(cell, previous + 1, &|vertex| {
            !repeats.is_marked(scout.marks, vertex, depth)
        })
    })
}
