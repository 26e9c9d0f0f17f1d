//! What the group of each node on the path says about its children.

use super::{Canonizer, scheme};
use crate::Index;
use crate::search::Search;
use crate::search::policy::climb_leanly;
use crate::search::proof::{Climbed, Proven, RootedSearch};
use crate::search::stop::Stop;

/// Nodes on the path whose orbits can be held at once: one bit of an index for each.
pub(super) const SLOTS: usize = 16;

// What is known of a node on the path.
/// No automorphism fixes it, so all its children are inequivalent.
pub(super) const RIGID: usize = 1;
/// Its target cell is one orbit.
pub(super) const ONE_ORBIT: usize = 2;
/// One of its children was as good as the best.
pub(super) const HAS_TIE: usize = 4;

/// A way to find the group of a search's root. It is a pointer, so that a program links only its own.
pub(crate) type Climb<I> =
    fn(&mut Canonizer<'_, I>, &mut RootedSearch<'_, '_, I>) -> Result<Climbed, Stop>;

pub(crate) fn climb_by_strategy<I: Index>(
    canonizer: &mut Canonizer<'_, I>,
    search: &mut RootedSearch<'_, '_, I>,
) -> Result<Climbed, Stop> {
    canonizer.strategy.begin(search)?;
    canonizer.strategy.prefer_levels();
    // A hard search lays other paths later, from a root that it may have split.
    canonizer.has_parts = search.reference.has_parts();
    canonizer.strategy.prove(search)
}

pub(crate) fn climb_with_least_code<I: Index>(
    _: &mut Canonizer<'_, I>,
    search: &mut RootedSearch<'_, '_, I>,
) -> Result<Climbed, Stop> {
    search.tools.shelf.forget_bouquet();
    climb_leanly(search)
}

impl<I: Index> Canonizer<'_, I> {
    pub(super) fn has(&self, depth: usize, fact: usize) -> bool {
        self.facts[depth].at() & fact != 0
    }

    pub(super) fn note(&mut self, depth: usize, fact: usize) {
        self.facts[depth] = I::of(self.facts[depth].at() | fact);
    }

    /// The bit that holds the orbits of the node at `depth`, if one does.
    pub(super) fn slot(&self, depth: usize) -> Option<usize> {
        (self.slot_holder[depth % SLOTS].at() == depth + 1).then_some(1 << (depth % SLOTS))
    }

    /// Finds the group of the current node, and keeps what it says about the node's children.
    pub(super) fn learn_group(&mut self, search: &mut Search<'_, '_, I>) -> Result<Proven, Stop> {
        let (depth, mark) =
            (search.tools.scout.walker.depth, search.tools.scout.walker.partition.cells());
        let root = search.begin();
        let proven = root.prove((self.climb)(self, search)?);
        search.tools.scout.walker.undo_to(mark);
        self.keep_group(search, depth, &proven);
        Ok(proven)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn keep_group(&mut self, search: &mut Search<'_, '_, I>, depth: usize, _: &Proven) {
        // Only the default selector's path has the scheme's cells.
        let levels =
            search.reference.levels().zip(depth..).take_while(|_| search.reference.is_default());
        self.orbits_until = depth
            + levels
                .take_while(|(level, depth)| level.size == search.proof.orbit_size(*depth))
                .count();
        if self.orbits_until > depth {
            self.note(depth, ONE_ORBIT);
        } else {
            self.mark_children(search);
        }
    }

    /// Marks the children of the current node by the group that the search has just found for it.
    pub(super) fn mark_children(&mut self, search: &mut Search<'_, '_, I>) {
        let depth = search.tools.scout.walker.depth;
        let Some(cell) = scheme::target(&mut search.tools.scout.walker) else { return };
        let factors = search.proof.factors_from(depth).iter();
        let order = factors.fold(1usize, |order, factor| order.saturating_mul(factor.at()));
        let bit = 1 << (depth % SLOTS);
        let with = |bits: I, set: bool| I::of(if set { bits.at() | bit } else { bits.at() & !bit });
        search.flatten_orbits();
        for vertex in
            search.tools.scout.walker.partition.members(cell).iter().map(|vertex| vertex.at())
        {
            self.least_child[vertex] =
                with(self.least_child[vertex], search.proof.orbits().find(vertex) == vertex);
            self.rigid_child[vertex] =
                with(self.rigid_child[vertex], search.proof.orbits().size_of(vertex) == order);
        }
        self.slot_holder[depth % SLOTS] = I::of(depth + 1);
    }

    /// Sets what is known of `vertex`, the child that the path has just moved to from `parent`.
    pub(super) fn inherit(&mut self, parent: usize, vertex: usize) {
        let rigid = self.has(parent, RIGID)
            || self.slot(parent).is_some_and(|bit| self.rigid_child[vertex].at() & bit != 0);
        let one_orbit = parent + 1 < self.orbits_until;
        self.facts[parent + 1] =
            I::of(usize::from(rigid) * RIGID + usize::from(one_orbit) * ONE_ORBIT);
        if self.slot(parent + 1).is_some() {
            self.slot_holder[(parent + 1) % SLOTS] = I::default();
        }
    }

    pub(super) fn is_least(&self, depth: usize, vertex: usize) -> bool {
        self.slot(depth).is_none_or(|bit| self.least_child[vertex].at() & bit != 0)
    }
}
