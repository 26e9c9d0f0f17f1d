//! Collecting a bouquet: the keys under one node of the first path. It is the paper's PART1.
//!
//! The walk may leave out any subtree that is a copy of one that it collects:
//!
//! - The levels of the first path are settled, so at its own nodes one child of each orbit will do.
//! - If a leaf matches an earlier one, the automorphism fixes both paths down to their fork, and maps
//!   a finished subtree onto the current one.
//! - Other children can be left out by [`repeats`](super::repeats) and [`stocked`].
//!
//! The first leaf is not stored. A path that matches it is found by its trace.

use super::keys::{self, Advice, End, Hit, Reaction};
use super::mapping::match_reference;
use super::repeats::Repeats;
use super::shelf::{Extent, Unfinished};
use super::trace::Stride;
use super::{Fit, Likeness, Mapping, Scope, Shelf, ThreadShare, reached, stocked};
use crate::Index;
use crate::hash::{mix, scramble};
use crate::search::proof::{Proof, Reference};
use crate::search::scout::Scout;
use crate::search::stop::Stop;

/// The bouquet that a policy asks for.
#[derive(Clone, Copy)]
pub(crate) struct BouquetSpec {
    /// The levels between the scope's vertex and the node whose bouquet it is.
    pub(crate) skipped: usize,
    /// How many levels above the scope could still use it. Each costs an index a leaf.
    pub(crate) reach: usize,
    pub(crate) cut_off: usize,
    pub(crate) fit: Fit,
}

/// Collects a bouquet, adding to that of a lower node if it can, and returns to the scope's node.
pub(crate) fn collect<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
    shelf: &mut Shelf<'_, I>,
    spec: &BouquetSpec,
    advice: &mut dyn Advice,
) -> Result<(), Stop> {
    let mut walk = Collector::new(reference, proof.scope(), shelf, spec, ThreadShare::ALL);
    if walk.stored == Some(walk.depth) {
        return Ok(());
    }
    let mut builder = walk.open(scout, shelf, spec);
    let extent = walk.run(scout, reference, proof, &mut builder, advice)?;
    builder.finish(extent);
    Ok(())
}

/// One share of a bouquet, collected by a thread in a store of its own.
#[cfg(feature = "std")]
pub(crate) struct Portion {
    share: ThreadShare,
    extent: Extent,
    leaves: usize,
}

/// Collects into `own` one share of what `collect` would add to `shelf`.
#[cfg(feature = "std")]
pub(crate) fn collect_portion<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    (reference, proof): (&Reference<'_, I>, &Proof<'_, '_, I>),
    (shelf, own): (&Shelf<'_, I>, &mut Shelf<'_, I>),
    (spec, share): (&BouquetSpec, ThreadShare),
    advice: &mut dyn Advice,
) -> Result<Portion, Stop> {
    let mut walk = Collector::new(reference, proof.scope(), shelf, spec, share);
    let mut builder = own.begin(walk.base_depth, Fit::Whole);
    let extent = walk.run(scout, reference, proof, &mut builder, advice)?;
    Ok(Portion { share, extent, leaves: own.store().len() })
}

/// Adds the portions to the shelf. The bouquet is finished if they are all the shares, in order, each
/// with a store that still has its leaves.
#[cfg(feature = "std")]
pub(crate) fn merge_portions<'p, I: Index>(
    scout: &mut Scout<'_, '_, I>,
    (reference, proof): (&Reference<'_, I>, &Proof<'_, '_, I>),
    shelf: &mut Shelf<'_, I>,
    spec: &BouquetSpec,
    portions: impl Iterator<Item = (Portion, &'p crate::bouquet::Store<'p, I>)>,
) -> Result<(), Stop> {
    let walk = Collector::new(reference, proof.scope(), shelf, spec, ThreadShare::ALL);
    let mut builder = walk.open(scout, shelf, spec);
    for (index, (portion, store)) in portions.enumerate() {
        if portion.share.index != index || portion.leaves != store.len() {
            break;
        }
        for (key, base) in store.leaves() {
            if builder.shelf.store().find(key, None).is_none() {
                builder.keep(scout.meter(), key, base)?;
            }
        }
        if index + 1 == portion.share.count {
            builder.finish(portion.extent);
            break;
        }
    }
    Ok(())
}

struct Collector {
    /// The depth of the bouquet's node, and of the node below whose leaves are there already.
    depth: usize,
    stored: Option<usize>,
    base_depth: usize,
    cut_off: usize,
    /// The path's nodes down to this depth are the first path's.
    first_until: usize,
    /// The children that this walk takes.
    share: ThreadShare,
}

impl Collector {
    #[cfg_attr(target_os = "none", inline(never))]
    fn new<I: Index>(
        reference: &Reference<'_, I>,
        scope: &Scope,
        shelf: &Shelf<'_, I>,
        spec: &BouquetSpec,
        share: ThreadShare,
    ) -> Self {
        let depth = (scope.depth + 1 + spec.skipped).min(reference.depth());
        let stored = shelf.reusable(scope, depth, spec.cut_off, spec.fit);
        let base_depth = match stored {
            Some(_) => shelf.base_depth(),
            None => scope.depth.saturating_sub(spec.reach).max(reference.root().depth),
        };
        Self { depth, stored, base_depth, cut_off: spec.cut_off, first_until: usize::MAX, share }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn open<'s, 'a, I: Index>(
        &self,
        scout: &mut Scout<'_, '_, I>,
        shelf: &'s mut Shelf<'a, I>,
        spec: &BouquetSpec,
    ) -> Unfinished<'s, 'a, I> {
        if self.stored.is_some() {
            reached("a bouquet grows");
            return shelf.reopen();
        }
        scout.meter().stats.borrow_mut().bouquet = 1;
        shelf.begin(self.base_depth, spec.fit)
    }

    /// The bouquet is always that of the first graph.
    fn run<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
        builder: &mut Unfinished<'_, '_, I>,
        advice: &mut dyn Advice,
    ) -> Result<Extent, Stop> {
        let level = proof.scope();
        scout.swap_graphs(level.across);
        let scope = self.skip_levels(scout, reference, level);
        let result = self.walk(scout, reference, proof, &scope, builder, advice);
        scout.walker.back_to(level.depth);
        scout.swap_graphs(level.across);
        let floor = if result? { None } else { Some(scope.floor) };
        Ok(Extent { depth: self.depth, floor, cut_off: self.cut_off })
    }

    /// Moves to the parent of the bouquet's node, and returns the scope that it would have.
    #[cfg_attr(target_os = "none", inline(never))]
    fn skip_levels<I: Index>(
        &self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        level: &Scope,
    ) -> Scope {
        let mut scope = Scope { across: false, ..*level };
        while scope.depth + 1 < self.depth {
            reference.retrace(&mut scout.walker, scope.vertex);
            (scope.depth, scope.floor) = (scout.walker.depth, scout.walker.partition.cells());
            scope.vertex = reference.likely_child(&scout.walker);
        }
        scope
    }

    /// Says whether the first path ran to its full leaf.
    fn walk<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
        scope: &Scope,
        builder: &mut Unfinished<'_, '_, I>,
        advice: &mut dyn Advice,
    ) -> Result<bool, Stop> {
        let (mut stride, mut vertex) = (Stride::quick(scope.depth), scope.vertex);
        let (repeats, mut is_full) = (Repeats { top: scope.depth }, false);
        loop {
            scout.count_node()?;
            let (parent, parent_mark) = (scout.walker.depth, scout.walker.partition.cells());
            let on_trace = stride.advance(&mut scout.walker, reference, proof, vertex)?;
            let is_first = parent < self.first_until;
            let resume = if is_first && self.stored == Some(parent + 1) {
                is_full = true;
                parent
            } else if on_trace && scout.walker.newest_open(scope.floor).is_some() {
                vertex = reference.likely_child(&scout.walker);
                scout.by_depth[parent + 1] = I::of(vertex);
                repeats.enter(scout, reference.target(&scout.walker));
                continue;
            } else if is_first {
                is_full = scout.walker.partition.is_discrete();
                parent
            } else if let Some((mapping, fork)) = self.take_leaf(
                scout,
                reference,
                scope,
                builder,
                advice,
                End { on_trace, parent_mark },
            )? {
                reached("a subtree is a copy");
                repeats.mark_cycles(scout, &mapping, fork);
                // The stabilizer is known in full, so this brings nothing new.
                mapping.discard(scout);
                fork
            } else {
                parent
            };
            match self.next_branch(scout, (reference, proof), repeats, resume) {
                Some(child) => vertex = child,
                None => return Ok(is_full),
            }
        }
    }

    /// Keeps a leaf, or maps an earlier one to it and returns the depth at which their paths fork.
    fn take_leaf<I: Index>(
        &self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        scope: &Scope,
        builder: &mut Unfinished<'_, '_, I>,
        advice: &mut dyn Advice,
        end: End,
    ) -> Result<Option<(Mapping, usize)>, Stop> {
        if end.on_trace
            && let Some(mapping) = match_reference(scout, reference, scope)
        {
            return Ok(Some((mapping, self.first_until)));
        }
        let mut steps = self.cut_off;
        let mut key = end.key(&mut scout.walker, scope.floor, steps);
        while let Some(record) = builder.shelf.store().find(key.value, None) {
            let (store, work) = (builder.shelf.store(), scout.work());
            let (is_misleading, is_discrete) =
                (store.is_misleading(record), scout.walker.partition.is_discrete());
            let hit = Hit {
                is_misleading,
                is_cut_short: key.is_cut_short,
                is_discrete,
                stored: store.len(),
                work,
            };
            match advice.hit(hit) {
                // The first key is in the store, and a second beside it can only add a hit.
                Reaction::LongerKey if key.is_cut_short => {
                    steps = steps.saturating_mul(2).max(1);
                    key = end.key(&mut scout.walker, scope.floor, steps);
                    advice.wasted(None, scout.work() - work);
                }
                Reaction::Compare => {
                    let found = keys::compare(
                        scout,
                        reference,
                        scope,
                        builder.shelf.path(record, scope.depth),
                        advice,
                    );
                    if matches!(found, Err(Likeness::Unlike)) {
                        builder.mark_misleading(record);
                    }
                    return Ok(found.ok());
                }
                _ => return Ok(None),
            }
        }
        let base = &scout.walker.path[self.base_depth..scout.walker.depth];
        builder.keep(scout.meter(), key.value, base).map(|()| None)
    }

    /// Whether a child of the node at `depth` is in this walk's share. One branch off the first path can
    /// hold most of the leaves, so the shares are of the children of such branches, unless they have none.
    ///
    /// The least child of an orbit is never left out as a copy, so the share that has it collects it.
    fn has<I: Index>(
        &self,
        child: usize,
        depth: usize,
        reference: &Reference<'_, I>,
        proof: &Proof<'_, '_, I>,
    ) -> bool {
        self.share.count == 1 || {
            let fork = self.first_until;
            let are_leaves = fork + 1 == reference.depth() || proof.is_decisive(fork);
            depth != fork + usize::from(!are_leaves)
                || self.share.has(scramble(mix(1, child as u64)) as u16 as usize)
        }
    }

    /// Moves back to the node at `depth` or above that has a child left to try, and returns that.
    #[cfg_attr(target_os = "none", inline(never))]
    fn next_branch<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        (reference, proof): (&Reference<'_, I>, &Proof<'_, '_, I>),
        repeats: Repeats,
        from: usize,
    ) -> Option<usize> {
        let walker = &mut scout.walker;
        for depth in (repeats.top + 1..=from).rev() {
            walker.back_to(depth);
            self.first_until = self.first_until.min(depth);
            let (first, previous) = (scout.by_depth[depth].at(), walker.path[depth].at());
            let (cell, is_settled) =
                (walker.partition.cell_of(previous), depth == self.first_until);
            if is_settled && proof.orbit_size(depth) == walker.partition.size_of(cell) {
                continue;
            }
            let place = (&*walker, &mut scout.stabilizers, &mut scout.random);
            let group =
                (!is_settled).then(|| stocked::stabilizer(place, reference, proof)).flatten();
            let is_wanted = |vertex: usize| match is_settled {
                _ if vertex == first => false,
                true => proof.stands_for_an_orbit(vertex, depth),
                false => {
                    !repeats.is_marked(scout.marks, vertex, depth)
                        && !stocked::is_copy(group, vertex, first)
                }
            };
            let mut from = if previous == first { 0 } else { previous + 1 };
            while let Some(child) = walker.next_member(cell, from, &is_wanted) {
                if !cfg!(feature = "std") || self.has(child, depth, reference, proof) {
                    return Some(child);
                }
                from = child + 1;
            }
        }
        None
    }
}
