//! The search by levels, for a graph with independent parts and a budget with room to spare.
//!
//! It keeps all the best nodes of one depth and goes on to the best of their children, so no level is
//! walked twice. If they do not fit, the passes take over from the last node that had no rival.
//!
//! | File | Job |
//! |---|---|
//! | `subgraph` | The group of the cluster that holds a target cell |
//! | `known` | Orbits, and when a node may keep an ancestor's |
//! | `groups` | Whether to find the group of a cluster or of a whole node |
//! | `frontier`, `sleepers`, `finished` | The best nodes; those that need no search of their own yet; those that never will |
//! | `children`, `ties` | The best children of one node; making the next frontier of them |

mod children;
mod finished;
mod frontier;
mod groups;
mod known;
mod sleepers;
mod subgraph;
mod ties;

use super::{Canonizer, scheme};
use crate::halt::Halt;
use crate::parts::Cluster;
use crate::search::Search;
use crate::search::stop::Stop;
use crate::tuning::{LEAST_BYTES_FOR_LEVELS, LEAST_VERTICES_FOR_LEVELS, VERTICES_PER_NODE};
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Graph, Index};
use frontier::{Frontier, Node};
use groups::Pace;
use sleepers::Sleepers;
use subgraph::Subgraph;

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop.limit())
    }
}

struct Levels<'w, I: Index> {
    /// The best nodes of this depth, and of the next.
    frontier: Frontier<'w, I>,
    next: Frontier<'w, I>,
    sleepers: Sleepers<'w, I>,
    /// The cells of the last node that had no rival. `None` if that is this depth's node, which
    /// then lives in the walker and has only its classes in the frontier.
    base: Option<usize>,
    /// The cluster and the members of the current node's target.
    cluster: Cluster<'w, I>,
    children: Array<'w, I>,
    subgraph: Subgraph<'w, I>,
    /// The best children so far, each after its parent's index, and their words.
    ties: Array<'w, (u64, I)>,
    words: Array<'w, I>,
    /// By vertex or label. All false between uses.
    marks: Array<'w, bool>,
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
        let (graph, workspace) = (search.tools.scout.walker.graph, search.tools.scout.workspace());
        search.tools.shelf.vacate().release();
        if graph.vertex_count() < LEAST_VERTICES_FOR_LEVELS
            || workspace.room() < LEAST_BYTES_FOR_LEVELS
        {
            return Ok(false);
        }
        let Ok(mut levels) = Levels::new(workspace, &graph) else { return Ok(false) };
        match levels.run(self, search) {
            Ok(()) => Ok(true),
            Err(Halt::Limit(limit)) => Err(Stop::Limit(limit)),
            Err(_) => {
                let walker = &mut search.tools.scout.walker;
                walker.undo_to(levels.base.unwrap_or(walker.partition.cells()));
                drop(levels);
                (self.has_leaf, self.facts[walker.depth]) = (false, I::default());
                self.slot_holder.fill(I::default());
                self.learn_group(search).map(|_| false)
            }
        }
    }
}

impl<'w, I: Index> Levels<'w, I> {
    fn new(workspace: &'w Workspace, graph: &Graph<'_, I>) -> Result<Self, NoRoom> {
        let vertices = graph.vertex_count();
        let mut frontier = Frontier::new(workspace, vertices);
        frontier.add(Node::default())?;
        Ok(Self {
            frontier,
            next: Frontier::new(workspace, vertices),
            sleepers: Sleepers::new(workspace),
            base: None,
            cluster: Cluster::new(workspace, vertices)?,
            children: workspace.with_room(vertices)?,
            subgraph: Subgraph::new(workspace, graph.has_kinds())?,
            ties: workspace.empty(),
            words: workspace.zeros(vertices)?,
            marks: workspace.zeros(vertices)?,
            stride: 1,
            pace: Pace::default(),
        })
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
                        classes.separate(&self.cluster, &search.tools.scout.walker.partition);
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
        scout.check()?;
        let walker = &mut scout.walker;
        if let Some(base) = self.base {
            self.frontier.load(node, walker, base);
        }
        let target = scheme::target(walker).inspect(|&cell| {
            self.cluster.find((&walker.graph, &walker.partition), walker.refiner.scratch(), cell)
        });
        let cluster = target.map(|_| &self.cluster);
        self.sleepers.wake((&mut self.frontier, index), walker, cluster, &mut self.marks)?;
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
            self.children.push(partition.order[cell])?;
            return self.try_children(canonizer, search, index, true);
        }
        self.children.extend(partition.members(cell).iter().copied())?;
        let is_confirmed = self.frontier.classes(node).inherit(&self.cluster, partition);
        let scanned = self.children.len() + partition.cells() / VERTICES_PER_NODE;
        if self.base.is_none()
            && self.wants_whole_group(scout, is_confirmed)
            && self.has_repeats(index)
        {
            return Ok(self.learn_whole_group(canonizer, search, index)?);
        }
        search.tools.scout.meter().count(scanned);
        self.pace.spend(self.cluster.cells().len() + scanned / VERTICES_PER_NODE);
        self.try_children(canonizer, search, index, is_confirmed)
    }
}
