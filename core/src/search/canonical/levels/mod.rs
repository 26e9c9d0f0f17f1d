//! The search by levels, for a graph with independent parts and a budget with room to spare.
//!
//! It keeps all the best nodes of one depth and goes on to the best of their children, so no level is
//! walked twice. If they do not fit, the passes take over from the last node that had no rival.
//!
//! | File | Job |
//! |---|---|
//! | `part`, `subgraph` | The independent part that holds a target cell; its group |
//! | `classes` | Orbits, and when a node may keep an ancestor's |
//! | `groups` | Whether to find the group of a part or of a whole node |
//! | `frontier`, `sleepers`, `finished` | The best nodes; those that need no search of their own yet; those that never will |
//! | `children`, `ties` | The best children of one node; making the next frontier of them |
//! | `room` | The bytes in use |

mod children;
mod classes;
mod finished;
mod frontier;
mod groups;
mod part;
mod room;
mod sleepers;
mod subgraph;
mod ties;

use super::{Canonizer, scheme};
use crate::Index;
use crate::budget::StoreLayout;
use crate::search::Search;
use crate::search::meter::Stop;
use crate::tuning::{LEAST_BYTES_FOR_LEVELS, LEAST_VERTICES_FOR_LEVELS, VERTICES_PER_NODE};
use alloc::vec::Vec;
use frontier::{Frontier, Node};
use groups::Pace;
use part::Part;
use room::Room;
use sleepers::Sleepers;
use subgraph::Subgraph;

/// Why the search by levels ended early.
enum Halt {
    Stop(Stop),
    NoRoom,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

struct Levels<I> {
    room: Room,
    /// The best nodes of this depth, and of the next.
    frontier: Frontier<I>,
    next: Frontier<I>,
    sleepers: Sleepers<I>,
    /// The cells of the last node that had no rival. `None` if that is this depth's node, which
    /// then lives in the walker and has only its classes in the frontier.
    base: Option<usize>,
    /// The part and the members of the current node's target.
    part: Part<I>,
    children: Vec<I>,
    subgraph: Subgraph<I>,
    /// The best children so far, each after its parent's index, and their words.
    ties: Vec<(usize, I)>,
    words: Vec<I>,
    /// By vertex or label. All false between uses.
    marks: Vec<bool>,
    /// The levels that this step goes down. It is more than one only if no node has a choice in them.
    stride: usize,
    pace: Pace,
}

impl<I: Index> Canonizer<'_, I> {
    /// Tries the search by levels from the root, whose group is known. Says whether it found the leaf.
    #[inline(never)]
    pub(super) fn search_by_levels(
        &mut self,
        search: &mut Search<'_, '_, I>,
    ) -> Result<bool, Stop> {
        let vertices = search.tools.scout.walker.partition.vertices();
        let bytes = search.tools.shelf.store().releasable_bytes();
        if vertices < LEAST_VERTICES_FOR_LEVELS || bytes < LEAST_BYTES_FOR_LEVELS {
            return Ok(false);
        }
        limit_store(search, bytes / 2);
        let mut levels = Levels::new(vertices, bytes / 2);
        let result = levels.allocate(vertices).ok().map(|()| levels.run(self, search));
        let (base, peak) = (levels.base, levels.room.peak);
        drop(levels);
        limit_store(search, bytes);
        // The store's peak may be from when it had all the bytes, so the sum can overstate.
        let (config, stats) = (search.config, &mut search.tools.scout.meter.stats);
        stats.peak_bytes = config.memory.unwrap_or(usize::MAX).min(stats.peak_bytes + peak);
        match result {
            None => Ok(false),
            Some(Ok(())) => Ok(true),
            Some(Err(Halt::Stop(stop))) => Err(stop),
            Some(Err(Halt::NoRoom)) => {
                let walker = &mut search.tools.scout.walker;
                walker.undo_to(base.unwrap_or(walker.partition.cells()));
                (self.has_leaf, self.facts[walker.depth]) = (false, I::default());
                self.slot_holder.fill(I::default());
                self.learn_group(search).map(|_| false)
            }
        }
    }
}

fn limit_store<I: Index>(search: &mut Search<'_, '_, I>, bytes: usize) {
    let (config, store) = (search.config, search.tools.shelf.vacate());
    store.release();
    store.prepare(StoreLayout::new::<I>(bytes), config.store_capacity);
}

impl<I: Index> Levels<I> {
    fn new(vertices: usize, bytes: usize) -> Self {
        Self {
            room: Room::new(bytes),
            frontier: Frontier::new(vertices),
            next: Frontier::new(vertices),
            sleepers: Sleepers::default(),
            base: None,
            part: Part::default(),
            children: Vec::new(),
            subgraph: Subgraph::default(),
            ties: Vec::new(),
            words: Vec::new(),
            marks: Vec::new(),
            stride: 1,
            pace: Pace::default(),
        }
    }

    fn allocate(&mut self, vertices: usize) -> Result<(), Halt> {
        self.frontier.add_blank(&mut self.room)?;
        self.part = Part::new(vertices, &mut self.room)?;
        self.room.reserve(&mut self.children, vertices)?;
        self.room.pad(&mut self.words, vertices)?;
        self.room.pad(&mut self.marks, vertices)
    }

    fn run(
        &mut self,
        canonizer: &mut Canonizer<'_, I>,
        search: &mut Search<'_, '_, I>,
    ) -> Result<(), Halt> {
        self.take_whole_group(canonizer, search, (0, 0));
        while !canonizer.has_leaf {
            if self.base.is_none() {
                let levels = core::mem::take(&mut self.frontier.nodes[0].orbit_levels);
                canonizer.orbits_until = search.tools.scout.walker.depth + levels;
                canonizer.commit_through_orbits(search)?;
            }
            // Sleepers may have to wake at any level.
            let free = |node: &Node| if node.sleepers.is_some() { 0 } else { node.orbit_levels };
            self.stride = self.frontier.nodes.iter().map(free).min().unwrap_or(0).max(1);
            self.ties.clear();
            let mut index = 0;
            while index < self.frontier.nodes.len() {
                self.visit(canonizer, search, index)?;
                index += 1;
            }
            match (&self.ties[..], self.base) {
                ([], _) => {}
                (&[(_, child)], None) => {
                    let mut classes = self.frontier.classes(self.frontier.nodes[0]);
                    if classes.ends_symmetry[child.at()].at() != 0 {
                        classes.separate(&self.part, &search.tools.scout.walker.partition);
                    }
                    canonizer.commit(search, child.at())?;
                }
                _ => {
                    let base = self.store_ties(search)?;
                    self.put_to_sleep(&mut search.tools.scout.walker, base)?;
                }
            }
        }
        Ok(())
    }

    /// Takes note of the node at `index` if it is a leaf, and otherwise of its best children. A node
    /// without rivals may get its whole group instead, and is then visited again.
    fn visit(
        &mut self,
        canonizer: &mut Canonizer<'_, I>,
        search: &mut Search<'_, '_, I>,
        index: usize,
    ) -> Result<(), Halt> {
        let (scout, node) = (&mut search.tools.scout, self.frontier.nodes[index]);
        scout.meter.check(scout.walker.refiner.work)?;
        let walker = &mut scout.walker;
        if let Some(base) = self.base {
            self.frontier.load(node, walker, base);
        }
        let target = scheme::target(walker).inspect(|&cell| self.part.find(walker, cell));
        let (part, tools) = (target.map(|_| &self.part), (&mut self.marks[..], &mut self.room));
        self.sleepers.wake((&mut self.frontier, index), walker, part, tools)?;
        let Some(cell) = target else {
            if !canonizer.has_leaf
                || scheme::leaf_is_less(walker, canonizer.leaf_order, canonizer.leaf_position)
            {
                canonizer.keep_leaf(walker.partition.order);
            }
            return Ok(());
        };
        let partition = &walker.partition;
        self.children.clear();
        if node.orbit_levels > 0 {
            self.children.push(partition.order[cell]);
            return self.try_children(canonizer, search, index, true);
        }
        self.children.extend(partition.members(cell));
        let is_confirmed = self.frontier.classes(node).inherit(&self.part, partition);
        let scanned = self.children.len() + partition.cells() / VERTICES_PER_NODE;
        if self.base.is_none()
            && self.wants_whole_group(scout, is_confirmed)
            && self.has_repeats(index)
        {
            return Ok(self.learn_whole_group(canonizer, search, index)?);
        }
        self.pace.spend(self.part.cells.len() + scanned / VERTICES_PER_NODE);
        self.try_children(canonizer, search, index, is_confirmed)
    }
}
