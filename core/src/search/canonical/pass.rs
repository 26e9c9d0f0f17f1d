//! One pass: a depth-first walk to the horizon along the paths with the least words.

use super::symmetry::{HAS_TIE, ONE_ORBIT, RIGID};
use super::{Canonizer, scheme};
use crate::Index;
use crate::search::Search;
use crate::search::stop::Stop;
use crate::tuning::EAGER_DISTANCE;
use core::cmp::Ordering;

impl<I: Index> Canonizer<'_, I> {
    /// Visits every path that is as good as the best, down to the horizon, and returns to its start.
    pub(super) fn pass(&mut self, search: &mut Search<'_, '_, I>) -> Result<(), Stop> {
        let top = search.tools.scout.walker.depth;
        self.shared = None;
        self.facts[top] = I::of(self.facts[top].at() & !HAS_TIE);
        let mut next = self.first_child(search);
        loop {
            let depth = search.tools.scout.walker.depth;
            if let Some(vertex) = next {
                if self.try_child(search, vertex)? {
                    self.inherit(depth, vertex);
                    if depth + 1 < self.horizon
                        && !search.tools.scout.walker.partition.is_discrete()
                    {
                        if self.horizon - depth > EAGER_DISTANCE && self.facts[depth + 1].at() == 0
                        {
                            self.learn_group(search)?;
                        }
                        next = self.first_child(search);
                        continue;
                    }
                    self.count_survivor(search, top);
                }
                search.tools.scout.walker.back_to(depth);
                next = self.next_child(search, vertex);
            } else if depth == top {
                return Ok(());
            } else {
                search.tools.scout.walker.back_to(depth - 1);
                next = self.next_child(search, search.tools.scout.walker.path[depth - 1].at());
            }
            self.orbits_until = 0;
        }
    }

    fn first_child(&self, search: &mut Search<'_, '_, I>) -> Option<usize> {
        let cell = scheme::target(&mut search.tools.scout.walker)?;
        match self.has(search.tools.scout.walker.depth, ONE_ORBIT) {
            true => Some(search.tools.scout.walker.last_member(cell)),
            false => search.tools.scout.walker.next_member(cell, 0, &|_| true),
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn next_child(&self, search: &Search<'_, '_, I>, previous: usize) -> Option<usize> {
        let (depth, cell) = (
            search.tools.scout.walker.depth,
            search.tools.scout.walker.partition.cell_of(previous),
        );
        let wanted = |vertex: usize| self.is_least(depth, vertex);
        if self.has(depth, ONE_ORBIT) {
            None
        } else {
            search.tools.scout.walker.next_member(cell, previous + 1, &wanted)
        }
    }

    /// Moves to a child, and says whether it is as good as the best and unlike its elder siblings.
    fn try_child(&mut self, search: &mut Search<'_, '_, I>, vertex: usize) -> Result<bool, Stop> {
        let depth = search.tools.scout.walker.depth;
        let comparison = self.compare_child(search, vertex)?;
        let may_repeat =
            self.has(depth, HAS_TIE) && !self.has(depth, RIGID) && self.slot(depth).is_none();
        if comparison == Ordering::Equal && may_repeat {
            search.tools.scout.walker.back_to(depth);
            self.learn_group(search)?;
            if self.has(depth, ONE_ORBIT) || !self.is_least(depth, vertex) {
                return Ok(false);
            }
            search.tools.scout.descend(vertex)?;
        }
        if comparison != Ordering::Greater {
            self.note(depth, HAS_TIE);
        }
        Ok(comparison != Ordering::Greater)
    }

    /// Refines a child for as long as its words are no worse than the best, which they replace if
    /// they are better or the first at their depth.
    #[cfg_attr(target_os = "none", inline(never))]
    fn compare_child(
        &mut self,
        search: &mut Search<'_, '_, I>,
        vertex: usize,
    ) -> Result<Ordering, Stop> {
        search.tools.scout.count_node()?;
        let (mut at, mark) = (
            self.word_end[search.tools.scout.walker.depth].at(),
            search.tools.scout.walker.partition.cells(),
        );
        search.tools.scout.walker.push(vertex);
        let depth = search.tools.scout.walker.depth;
        let mut comparison = if depth > self.known { Ordering::Less } else { Ordering::Equal };
        loop {
            let (word, is_last) = scheme::next_word(&mut search.tools.scout.walker, mark)?;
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
    #[cfg_attr(target_os = "none", inline(never))]
    fn count_survivor(&mut self, search: &mut Search<'_, '_, I>, top: usize) {
        let bound = if self.shared.is_some() { self.unbranched_until } else { usize::MAX };
        self.unbranched_until = bound.min(self.orbits_until);
        let walker = &mut search.tools.scout.walker;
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
