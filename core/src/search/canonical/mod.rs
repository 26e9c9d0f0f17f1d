//! The search for the canonical leaf, which `scheme` defines. Nothing here affects which leaf it is.
//!
//! A depth-first search for a least path wastes whole subtrees each time it finds a better prefix.
//! So the search goes in passes to a horizon. After each it *commits* to the prefix that all best
//! paths share, and never returns above that. Children are pruned by the exact group of their
//! parent, which an ordinary search finds. That needs no memory beyond the minimum. With more, a
//! graph with independent parts goes to `levels` first.

#[cfg(feature = "reductions")]
mod levels;
mod one_path;
mod pass;
mod root_group;
mod scheme;
mod symmetry;

use super::Search;
use super::policy::Strategy;
use super::proof::{Proven, RootedSearch};
use super::stop::Stop;
use crate::budget::Arena;
use crate::{Config, Index};
#[cfg(feature = "scheme-2")]
pub(crate) use scheme::next_word;
pub(super) use symmetry::{Climb, climb_by_strategy, climb_with_least_code};
use symmetry::{RIGID, SLOTS};

/// The state of a search for the canonical leaf.
pub(crate) struct Canonizer<'a, I: Index> {
    /// How the groups of nodes are found.
    climb: Climb<I>,
    strategy: Strategy<I>,
    /// The best path's words. Those of the node at depth `d` end at `word_end[d]`.
    words: &'a mut [I],
    word_end: &'a mut [I],
    /// The depth down to which `words` is filled in, and down to which this pass goes.
    known: usize,
    horizon: usize,
    /// A best path of this pass, and the depth to which all of them agree with it.
    winner: &'a mut [I],
    shared: Option<usize>,
    /// The best leaf in both directions, if this pass has reached one.
    leaf_order: &'a mut [I],
    leaf_position: &'a mut [I],
    has_leaf: bool,
    /// By depth.
    facts: &'a mut [I],
    /// By vertex, a bit for each slot: it is its orbit's least child; its stabilizer is trivial.
    least_child: &'a mut [I],
    rigid_child: &'a mut [I],
    /// By slot, one more than the depth of the node that holds it, or zero.
    slot_holder: [I; SLOTS],
    /// The path's cells are known to be single orbits above this depth.
    orbits_until: usize,
    /// So are those of all the best paths of the last pass, which the next can follow at no risk.
    unbranched_until: usize,
    /// Whether the scheme's first path from the last node that got its group had independent parts.
    has_parts: bool,
}

impl<'a, I: Index> Canonizer<'a, I> {
    pub(crate) fn new(config: &Config, climb: Climb<I>, arena: &mut Arena<'a, I>) -> Self {
        let vertices = arena.vertices();
        Self {
            climb,
            strategy: Strategy::new(config),
            words: arena.take(),
            word_end: arena.take(),
            known: 0,
            horizon: 0,
            winner: arena.take(),
            shared: None,
            leaf_order: &mut arena.take()[..vertices],
            leaf_position: &mut arena.take()[..vertices],
            has_leaf: false,
            facts: arena.take(),
            least_child: arena.take(),
            rigid_child: arena.take(),
            slot_holder: [I::default(); SLOTS],
            orbits_until: 0,
            unbranched_until: 0,
            has_parts: false,
        }
    }

    /// After `run`: the vertex at each label, the label of each vertex, and a free array. If the search
    /// ran on a renumbered copy, `names` has the caller's number for each vertex.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take_labelling(&mut self, names: &[I]) -> (&'a [I], &'a [I], &'a mut [I]) {
        for (label, vertex) in self.leaf_order.iter_mut().enumerate().take(names.len()) {
            *vertex = names[vertex.at()];
            self.leaf_position[vertex.at()] = I::of(label);
        }
        (
            core::mem::take::<&mut [I]>(&mut self.leaf_order),
            core::mem::take::<&mut [I]>(&mut self.leaf_position),
            core::mem::take(&mut self.words),
        )
    }

    /// Splits the root by a group that was found elsewhere, and says whether that gave the canonical
    /// leaf. If not, `run` goes on from there.
    #[cfg(feature = "reductions")]
    pub(crate) fn run_knowing(
        &mut self,
        search: &mut Search<'_, '_, I>,
        orbit_size: impl Fn(usize) -> usize,
        factors: &[I],
    ) -> Result<bool, Stop> {
        search.tools.scout.walker.split_node(orbit_size);
        self.try_one_path(search, Some(factors))
    }

    /// Finds the canonical leaf. The search is at the root of its tree.
    pub(crate) fn run(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        self.run_observing(search, |_, _, _| {})
    }

    /// The same, with a call once the root's group has been searched for and proven.
    fn run_observing(
        &mut self,
        search: &mut Search<'_, '_, I>,
        on_proof: impl FnOnce(&mut Self, &mut Search<'_, '_, I>, &Proven),
    ) -> Result<(), Stop> {
        self.strategy.drop_settings();
        if search.tools.scout.walker.partition.is_discrete() {
            self.keep_leaf(search.tools.scout.walker.partition.order);
            return Ok(());
        }
        self.facts[0] = I::default();
        let proven = self.learn_group(search)?;
        on_proof(self, search, &proven);
        let RootedSearch { tools, proof, .. } = &mut **search;
        let is_split = proof.split_by_orbit_size(&mut tools.scout.walker, proven);
        if (is_split || !search.reference.is_default()) && self.try_one_path(search, None)? {
            return Ok(());
        }
        if is_split {
            // The root keeps its group, but has other children and another first path.
            (self.facts[0], self.orbits_until) = (I::default(), 0);
            self.mark_children(search);
        }
        self.word_end[0] = I::default();
        #[cfg(feature = "reductions")]
        if self.has_parts && !self.is_settled(search) && self.search_by_levels(search)? {
            return Ok(());
        }
        let mut stride = 1;
        loop {
            if self.is_settled(search) {
                self.keep_leaf(search.reference.leaf());
                return Ok(());
            }
            let committed = search.tools.scout.walker.depth;
            if self.orbits_until > committed {
                self.commit_through_orbits(search)?;
            } else {
                self.horizon = (self.known + stride).max(self.unbranched_until);
                self.pass(search)?;
                if self.has_leaf {
                    return Ok(());
                }
                self.commit_shared(search)?;
            }
            stride = if search.tools.scout.walker.depth == committed { 2 * stride } else { 1 };
            if search.tools.scout.walker.partition.is_discrete() {
                self.keep_leaf(search.tools.scout.walker.partition.order);
                return Ok(());
            }
            if search.tools.scout.walker.depth > committed
                && !self.has(search.tools.scout.walker.depth, RIGID)
            {
                self.learn_group(search)?;
            }
        }
    }

    /// Whether the search for the group has already walked a path with no choice left on it.
    #[inline(always)]
    fn is_settled(&self, search: &Search<'_, '_, I>) -> bool {
        self.orbits_until == search.reference.depth() && search.reference.is_default()
    }

    fn keep_leaf(&mut self, order: &[I]) {
        self.leaf_order.copy_from_slice(order);
        for (label, vertex) in order.iter().enumerate() {
            self.leaf_position[vertex.at()] = I::of(label);
        }
        self.has_leaf = true;
    }

    fn commit(&mut self, search: &mut Search<'_, '_, I>, vertex: usize) -> Result<(), Stop> {
        search.tools.scout.descend(vertex)?;
        let depth = search.tools.scout.walker.depth;
        self.inherit(depth - 1, vertex);
        if depth >= self.known {
            (self.known, self.word_end[depth]) = (depth, I::default());
        }
        Ok(())
    }

    fn commit_through_orbits(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        while search.tools.scout.walker.depth < self.orbits_until
            && let Some(cell) = scheme::target(&mut search.tools.scout.walker)
        {
            self.commit(search, search.tools.scout.walker.last_member(cell))?;
        }
        Ok(())
    }

    fn commit_shared(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        self.orbits_until = 0;
        for depth in search.tools.scout.walker.depth..self.shared.unwrap_or(0) {
            self.commit(search, self.winner[depth].at())?;
        }
        Ok(())
    }
}
