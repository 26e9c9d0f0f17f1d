//! The search for the canonical leaf, which `scheme` defines. Nothing here affects which leaf it is.
//!
//! A depth-first search for a least path wastes whole subtrees each time it finds a better prefix.
//! So the search goes in passes to a horizon. After each it *commits* to the prefix that all best
//! paths share, and never returns above that. Children are pruned by the exact group of their
//! parent, which an ordinary search finds.

mod scheme;

use super::{Search, Stop};
use crate::budget::Arena;
use crate::{Index, OnFull, Selector};
use core::cmp::Ordering;

/// Nodes on the path whose orbits can be held at once: one bit of an index for each.
const SLOTS: usize = 16;
/// A node this far above the horizon gets its group at once, and not only after two children tie.
const EAGER_DISTANCE: usize = 4;

// What is known of a node on the path.
/// No automorphism fixes it, so all its children are inequivalent.
const RIGID: usize = 1;
/// Its target cell is one orbit.
const ONE_ORBIT: usize = 2;
/// One of its children was as good as the best.
const HAS_TIE: usize = 4;

/// The state of a search for the canonical leaf.
pub(crate) struct Canonizer<'a, I> {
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
}

impl<'a, I: Index> Canonizer<'a, I> {
    pub(crate) fn new(arena: &mut Arena<'a, I>) -> Self {
        let vertices = arena.vertices();
        Self {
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
        }
    }

    /// The vertex at each label and the label of each vertex, after `run`. If the search ran on a
    /// renumbered copy, `names` has the caller's number for each vertex.
    pub(crate) fn into_labelling(self, names: &[I]) -> (&'a [I], &'a [I]) {
        for (label, vertex) in self.leaf_order.iter_mut().enumerate().take(names.len()) {
            *vertex = names[vertex.at()];
            self.leaf_position[vertex.at()] = I::of(label);
        }
        (self.leaf_order, self.leaf_position)
    }

    /// Finds the canonical leaf. The search is at the root of its tree.
    pub(crate) fn run(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        (search.plain, search.selector) = (false, Selector::Auto);
        (search.on_full, search.reports_generators) = (OnFull::Exact, false);
        if search.walker.partition.is_discrete() {
            self.keep_leaf(search.walker.partition.order);
            return Ok(());
        }
        self.facts[0] = I::default();
        self.learn_group(search)?;
        if scheme::split_by_orbit_size(search) {
            (self.facts[0], self.slot_holder[0]) = (I::default(), I::default());
            self.learn_group(search)?;
        }
        self.word_end[0] = I::default();
        let mut stride = 1;
        loop {
            // The search for the group has already walked a path with no choice left on it.
            if self.orbits_until == search.first.depth && !search.escalation.has_restarted {
                self.keep_leaf(search.first.leaf);
                return Ok(());
            }
            let committed = search.walker.depth;
            if self.orbits_until > committed {
                self.commit_through_orbits(search)?;
            } else {
                self.horizon = self.known + stride;
                self.pass(search)?;
                if self.has_leaf {
                    return Ok(());
                }
                self.commit_shared(search)?;
            }
            stride = if search.walker.depth == committed { 2 * stride } else { 1 };
            if search.walker.partition.is_discrete() {
                self.keep_leaf(search.walker.partition.order);
                return Ok(());
            }
            if search.walker.depth > committed && !self.has(search.walker.depth, RIGID) {
                self.learn_group(search)?;
            }
        }
    }

    fn keep_leaf(&mut self, order: &[I]) {
        self.leaf_order.copy_from_slice(order);
        for (label, vertex) in order.iter().enumerate() {
            self.leaf_position[vertex.at()] = I::of(label);
        }
        self.has_leaf = true;
    }

    fn has(&self, depth: usize, fact: usize) -> bool {
        self.facts[depth].at() & fact != 0
    }

    fn note(&mut self, depth: usize, fact: usize) {
        self.facts[depth] = I::of(self.facts[depth].at() | fact);
    }

    /// The bit that holds the orbits of the node at `depth`, if one does.
    fn slot(&self, depth: usize) -> Option<usize> {
        (self.slot_holder[depth % SLOTS].at() == depth + 1).then_some(1 << (depth % SLOTS))
    }

    /// Finds the group of the current node, and keeps what it says about the node's children.
    fn learn_group(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        let (depth, mark) = (search.walker.depth, search.walker.partition.cells());
        search.begin()?;
        search.prove()?;
        search.walker.undo_to(mark);
        // A first path that was planned does not use the scheme's cells.
        self.orbits_until =
            depth + if !search.escalation.has_restarted { search.orbit_levels() } else { 0 };
        if self.orbits_until > depth {
            self.note(depth, ONE_ORBIT);
            return Ok(());
        }
        let Some(cell) = scheme::target(&mut search.walker) else { return Ok(()) };
        let factors = search.first.orbit[depth..search.first.depth].iter();
        let order = factors.fold(1usize, |order, factor| order.saturating_mul(factor.at()));
        let bit = 1 << (depth % SLOTS);
        let with = |bits: I, set: bool| I::of(if set { bits.at() | bit } else { bits.at() & !bit });
        search.orbits.flatten();
        for vertex in search.walker.partition.members(cell).iter().map(|vertex| vertex.at()) {
            self.least_child[vertex] =
                with(self.least_child[vertex], search.orbits.find(vertex) == vertex);
            self.rigid_child[vertex] =
                with(self.rigid_child[vertex], search.orbits.size_of(vertex) == order);
        }
        self.slot_holder[depth % SLOTS] = I::of(depth + 1);
        Ok(())
    }

    /// Sets what is known of `vertex`, the child that the path has just moved to from `parent`.
    fn inherit(&mut self, parent: usize, vertex: usize) {
        let rigid = self.has(parent, RIGID)
            || self.slot(parent).is_some_and(|bit| self.rigid_child[vertex].at() & bit != 0);
        let one_orbit = parent + 1 < self.orbits_until;
        self.facts[parent + 1] =
            I::of(usize::from(rigid) * RIGID + usize::from(one_orbit) * ONE_ORBIT);
        if self.slot(parent + 1).is_some() {
            self.slot_holder[(parent + 1) % SLOTS] = I::default();
        }
    }

    fn commit(&mut self, search: &mut Search<'_, '_, I>, vertex: usize) -> Result<(), Stop> {
        search.descend(vertex)?;
        let depth = search.walker.depth;
        self.inherit(depth - 1, vertex);
        if depth >= self.known {
            (self.known, self.word_end[depth]) = (depth, I::default());
        }
        Ok(())
    }

    fn commit_through_orbits(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        while search.walker.depth < self.orbits_until
            && let Some(cell) = scheme::target(&mut search.walker)
        {
            self.commit(search, search.walker.last_member(cell))?;
        }
        Ok(())
    }

    fn commit_shared(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        self.orbits_until = 0;
        for depth in search.walker.depth..self.shared.unwrap_or(0) {
            self.commit(search, self.winner[depth].at())?;
        }
        Ok(())
    }

    /// Visits every path that is as good as the best, down to the horizon, and returns to its start.
    fn pass(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        let top = search.walker.depth;
        self.shared = None;
        self.facts[top] = I::of(self.facts[top].at() & !HAS_TIE);
        let mut next = self.first_child(search);
        loop {
            let depth = search.walker.depth;
            if let Some(vertex) = next {
                if self.try_child(search, vertex)? {
                    self.inherit(depth, vertex);
                    if depth + 1 < self.horizon && !search.walker.partition.is_discrete() {
                        if self.horizon - depth > EAGER_DISTANCE && self.facts[depth + 1].at() == 0
                        {
                            self.learn_group(search)?;
                        }
                        next = self.first_child(search);
                        continue;
                    }
                    self.count_survivor(search, top);
                }
                search.walker.back_to(depth);
                next = self.next_child(search, vertex);
            } else if depth == top {
                return Ok(());
            } else {
                search.walker.back_to(depth - 1);
                next = self.next_child(search, search.walker.path[depth - 1].at());
            }
            self.orbits_until = 0;
        }
    }

    fn first_child(&self, search: &mut Search<'_, '_, I>) -> Option<usize> {
        let cell = scheme::target(&mut search.walker)?;
        match self.has(search.walker.depth, ONE_ORBIT) {
            true => Some(search.walker.last_member(cell)),
            false => search.walker.next_member(cell, 0, |_| true),
        }
    }

    fn next_child(&self, search: &Search<'_, '_, I>, previous: usize) -> Option<usize> {
        let (depth, cell) = (search.walker.depth, search.walker.partition.cell_of(previous));
        let wanted = |vertex: usize| self.is_least(depth, vertex);
        if self.has(depth, ONE_ORBIT) {
            None
        } else {
            search.walker.next_member(cell, previous + 1, wanted)
        }
    }

    fn is_least(&self, depth: usize, vertex: usize) -> bool {
        self.slot(depth).is_none_or(|bit| self.least_child[vertex].at() & bit != 0)
    }

    /// Moves to a child, and says whether it is as good as the best and unlike its elder siblings.
    fn try_child(&mut self, search: &mut Search<'_, '_, I>, vertex: usize) -> Result<bool, Stop> {
        let depth = search.walker.depth;
        let comparison = self.compare_child(search, vertex)?;
        let may_repeat =
            self.has(depth, HAS_TIE) && !self.has(depth, RIGID) && self.slot(depth).is_none();
        if comparison == Ordering::Equal && may_repeat {
            search.walker.back_to(depth);
            self.learn_group(search)?;
            if self.has(depth, ONE_ORBIT) || !self.is_least(depth, vertex) {
                return Ok(false);
            }
            search.descend(vertex)?;
        }
        if comparison != Ordering::Greater {
            self.note(depth, HAS_TIE);
        }
        Ok(comparison != Ordering::Greater)
    }

    /// Refines a child for as long as its words are no worse than the best, which they replace if
    /// they are better or the first at their depth.
    fn compare_child(
        &mut self,
        search: &mut Search<'_, '_, I>,
        vertex: usize,
    ) -> Result<Ordering, Stop> {
        search.count_node()?;
        let (mut at, mark) =
            (self.word_end[search.walker.depth].at(), search.walker.partition.cells());
        search.walker.push(vertex);
        let depth = search.walker.depth;
        let mut comparison = if depth > self.known { Ordering::Less } else { Ordering::Equal };
        loop {
            let (word, is_last) = scheme::next_word(&mut search.walker, mark);
            if comparison == Ordering::Equal {
                comparison = word.cmp(&self.words[at].at());
                match comparison {
                    Ordering::Greater => return Ok(comparison),
                    // What lies below will be searched in a later pass, if this prefix lasts.
                    Ordering::Less => self.horizon = depth,
                    Ordering::Equal => {}
                }
            }
            self.words[at] = I::of(word);
            at += 1;
            if is_last {
                break;
            }
        }
        if comparison == Ordering::Less {
            (self.known, self.word_end[depth]) = (depth, I::of(at));
            (self.shared, self.has_leaf) = (None, false);
        }
        Ok(comparison)
    }

    /// Takes note of a best path that has reached the horizon or a leaf.
    fn count_survivor(&mut self, search: &mut Search<'_, '_, I>, top: usize) {
        let walker = &mut search.walker;
        let path = &walker.path[top..walker.depth];
        if walker.partition.is_discrete() {
            if !self.has_leaf || scheme::leaf_is_less(walker, self.leaf_order, self.leaf_position) {
                self.keep_leaf(walker.partition.order);
            }
        } else if let Some(shared) = self.shared {
            let common =
                path.iter().zip(&self.winner[top..shared]).take_while(|(a, b)| a == b).count();
            self.shared = Some(top + common);
        } else {
            self.winner[top..walker.depth].copy_from_slice(path);
            self.shared = Some(walker.depth);
        }
    }
}
