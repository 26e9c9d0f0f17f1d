//! Making the next frontier from the best children of a level.

use super::children::fix_on_stride;
use super::frontier::Node;
use super::{Levels, finished};
use crate::Index;
use crate::halt::Halt;
use crate::hash::mix;
use crate::heapsort::heapsort_by_key;
use crate::search::Search;
use crate::search::canonical::scheme;
use crate::search::walker::Walker;
use core::cmp::Ordering;

impl<I: Index> Levels<'_, I> {
    /// Makes the ties the frontier, and returns the base.
    pub(super) fn store_ties(&mut self, search: &mut Search<'_, '_, I>) -> Result<usize, Halt> {
        let scout = &mut search.tools.scout;
        let mut loaded = self.base.is_none().then_some(0);
        let base = *self.base.get_or_insert(scout.walker.partition.cells());
        self.next.clear();
        for (index, child) in self.ties.iter().map(|&(index, child)| (index as usize, child)) {
            let (walker, parent) = (&mut scout.walker, self.frontier.nodes[index]);
            if loaded.replace(index) != Some(index) {
                self.frontier.load(parent, walker, base);
            }
            let model =
                Node { orbit_levels: parent.orbit_levels.saturating_sub(self.stride), ..parent };
            let node = self.next.add_from(&self.frontier, model)?;
            let mut classes = self.next.classes(node);
            if classes.ends_symmetry[child.at()].at() != 0 {
                self.cluster.find(
                    (&walker.graph, &walker.partition),
                    walker.refiner.scratch(),
                    walker.partition.cell_of(child.at()),
                );
                classes.separate(&self.cluster, &walker.partition);
            }
            let mark = walker.partition.cells();
            for level in 0..self.stride {
                fix_on_stride(scout, child.at(), level)?;
                scout.walker.refine();
            }
            let walker = &mut scout.walker;
            let key = scheme::target(walker).map(|cell| {
                self.cluster.find(
                    (&walker.graph, &walker.partition),
                    walker.refiner.scratch(),
                    cell,
                );
                mix(
                    self.cluster.hash(&walker.partition),
                    node.sleepers.map_or(0, |at| at as u64 + 1),
                )
            });
            self.next.save(walker, base, key);
            walker.undo_to(mark);
        }
        core::mem::swap(&mut self.frontier, &mut self.next);
        Ok(base)
    }

    /// Keeps one of each run of nodes that seem to share their target's cluster, and lets the others
    /// sleep. Waking checks whether they do. A node that is left without rivals goes to the walker.
    pub(super) fn put_to_sleep(
        &mut self,
        walker: &mut Walker<'_, '_, I>,
        base: usize,
    ) -> Result<(), Halt> {
        let frontier = &mut self.frontier;
        heapsort_by_key(&mut frontier.nodes, |node| node.key);
        let (mut kept, mut at) = (0, 0);
        while let Some(mut first) = frontier.nodes.get(at).copied() {
            let fellows = frontier.nodes[at + 1..].iter().take_while(|other| {
                (other.key.is_some() && other.key == first.key)
                    && other.sleepers == first.sleepers
                    && frontier.born(**other) == frontier.born(first)
            });
            let run = at + 1..at + 1 + fellows.count();
            at = run.end;
            if !run.is_empty() {
                frontier.load(first, walker, base);
            }
            let mut fellows = run.start..run.start;
            for index in run {
                let other = frontier.nodes[index];
                match finished::compare(walker, frontier.order(other)) {
                    Some(Ordering::Greater) => {
                        first = other;
                        frontier.load(first, walker, base);
                    }
                    Some(_) => {}
                    None => {
                        frontier.nodes[fellows.end] = other;
                        fellows.end += 1;
                    }
                }
            }
            if !fellows.is_empty() {
                first.sleepers =
                    Some(self.sleepers.add(frontier, fellows, walker, &mut self.marks)?);
            }
            frontier.nodes[kept] = first;
            kept += 1;
        }
        frontier.nodes.truncate(kept);
        if let [only] = frontier.nodes[..]
            && only.sleepers.is_none()
        {
            frontier.load(only, walker, base);
            self.base = None;
            self.sleepers.clear();
        }
        Ok(())
    }
}
