//! One pass: a depth-first walk to the horizon along the paths with the least words.

use super::symmetry::{HAS_TIE, ONE_ORBIT, RIGID};
use super::{Canonizer, scheme};
use crate::Index;
use crate::search::{Search, Stop};
use core::cmp::Ordering;

/// A node this far above the horizon gets its group at once, and not only after two children tie.
const EAGER_DISTANCE: usize = 4;

impl<I: Index> Canonizer<'_, I> {
    /// Visits every path that is as good as the best, down to the horizon, and returns to its start.
    pub(super) fn pass(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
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
        let bound = if self.shared.is_some() { self.unbranched_until } else { usize::MAX };
        self.unbranched_until = bound.min(self.orbits_until);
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
