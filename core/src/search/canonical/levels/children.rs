//! Finding the children of one node that are as good as the best of their level.

use super::Levels;
use crate::Index;
use crate::halt::Halt;
use crate::search::Search;
use crate::search::canonical::{Canonizer, scheme};
use crate::search::scout::Scout;
use core::cmp::Ordering;

impl<I: Index> Levels<'_, I> {
    /// Adds the best of `children` to the ties, one from each orbit. The walker is at the node at
    /// `index`. Its group is sought only if two children tie that its classes do not tell apart.
    pub(super) fn try_children(
        &mut self,
        canonizer: &mut Canonizer<'_, I>,
        search: &mut Search<'_, '_, I>,
        index: usize,
        mut is_confirmed: bool,
    ) -> Result<(), Halt> {
        let node = self.frontier.nodes[index];
        if is_confirmed {
            self.drop_repeats(index, 0);
        }
        if let ([only], None) = (&self.children[..], self.base) {
            return Ok(self.ties.push((index as u64, *only))?);
        }
        // The classes of this node's ties are marked.
        let mut tried = 0;
        while let Some(&child) = self.children.get(tried) {
            let comparison = self.compare(&mut search.tools.scout, child.at())?;
            let class = self.frontier.classes(node).class[child.at()].at();
            if comparison == Ordering::Less {
                self.unmark_ties(index);
                self.ties.clear();
            } else if comparison == Ordering::Equal && !is_confirmed && self.marks[class] {
                self.unmark_ties(index);
                self.learn_orbits(canonizer, search, index)?;
                self.drop_repeats(index, tried);
                is_confirmed = true;
                continue;
            }
            if comparison != Ordering::Greater {
                self.ties.push((index as u64, child))?;
                self.marks[class] = true;
            }
            tried += 1;
        }
        self.unmark_ties(index);
        Ok(())
    }

    fn unmark_ties(&mut self, index: usize) {
        let classes = self.frontier.classes(self.frontier.nodes[index]);
        for (_, child) in self.ties.iter().rev().take_while(|tie| tie.0 == index as u64) {
            self.marks[classes.class[child.at()].at()] = false;
        }
    }

    /// Drops each child after the first `kept` that has the class of an earlier one.
    fn drop_repeats(&mut self, index: usize, kept: usize) {
        let (classes, mut seen) = (self.frontier.classes(self.frontier.nodes[index]), 0);
        self.children.retain(|child| {
            seen += 1;
            !core::mem::replace(&mut self.marks[classes.class[child.at()].at()], true)
                || seen <= kept
        });
        self.children.iter().for_each(|child| self.marks[classes.class[child.at()].at()] = false);
    }

    /// Whether any two children have one class.
    pub(super) fn has_repeats(&mut self, index: usize) -> bool {
        let classes = self.frontier.classes(self.frontier.nodes[index]);
        let named = self.children.iter().map(|child| classes.class[child.at()].at());
        let repeats = named.clone().any(|class| core::mem::replace(&mut self.marks[class], true));
        named.for_each(|class| self.marks[class] = false);
        repeats
    }

    /// Refines a child, and the rest of its stride, for as long as its words are no worse than the
    /// best, which they replace if they are better or the first. The walker comes back.
    fn compare(&mut self, scout: &mut Scout<'_, '_, I>, child: usize) -> Result<Ordering, Halt> {
        let (parent, mut at) = (scout.walker.partition.cells(), 0);
        let mut comparison = if self.ties.is_empty() { Ordering::Less } else { Ordering::Equal };
        for level in 0..self.stride {
            let (mark, mut is_last) = (scout.walker.partition.cells(), false);
            fix_on_stride(scout, child, level)?;
            while !is_last && comparison != Ordering::Greater {
                let word;
                (word, is_last) = scheme::next_word(&mut scout.walker, mark)?;
                comparison = comparison.then_with(|| word.cmp(&self.words[at].at()));
                if comparison == Ordering::Less {
                    self.words[at] = I::of(word);
                }
                at += 1;
            }
            if comparison == Ordering::Greater {
                break;
            }
        }
        scout.walker.undo_to(parent);
        Ok(comparison)
    }
}

/// Fixes the vertex at `level` of the stride that starts with `child`. Below that any vertex will do.
pub(super) fn fix_on_stride<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    child: usize,
    level: usize,
) -> Result<(), Halt> {
    scout.count_node()?;
    let walker = &mut scout.walker;
    let target = if level == 0 { None } else { scheme::target(walker) };
    walker.fix(target.map_or(child, |cell| walker.last_member(cell)));
    Ok(())
}
