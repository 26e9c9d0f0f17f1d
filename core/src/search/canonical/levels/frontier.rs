//! Stored nodes of one depth, so that moving between them needs no refinement.

use super::known::{CLASS_ARRAYS, KnownOrbits};
use crate::Index;
use crate::search::walker::Walker;
use crate::workspace::{Array, NoRoom, Widening, Workspace};

/// A node's vertices by position, the labels born since the base, and its classes.
const ARRAYS: usize = 2 + CLASS_ARRAYS;

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub(super) start: usize,
    pub(super) births: usize,
    /// The first of the node's sets of sleepers.
    pub(super) sleepers: Option<usize>,
    /// A hash of its sleepers and of its target's cluster. A leaf has none.
    pub(super) key: Option<u64>,
    /// The levels from here down whose targets are known to be single orbits.
    pub(super) orbit_levels: usize,
    pub(super) _widening: Widening<5>,
}

/// All the nodes descend from one, the *base*.
pub(super) struct Frontier<'w, I> {
    vertices: usize,
    arrays: Array<'w, I>,
    pub(super) nodes: Array<'w, Node>,
}

impl<'w, I: Index> Frontier<'w, I> {
    pub(super) fn new(workspace: &'w Workspace, vertices: usize) -> Self {
        Self { vertices, arrays: workspace.empty(), nodes: workspace.empty() }
    }

    pub(super) fn clear(&mut self) {
        self.arrays.clear();
        self.nodes.clear();
    }

    /// Adds a node like `model`, whose arrays are all zero.
    pub(super) fn add(&mut self, model: Node) -> Result<Node, NoRoom> {
        let node = Node { start: self.arrays.len(), ..model };
        self.arrays.pad(ARRAYS * self.vertices, I::default())?;
        self.nodes.push(node).map(|()| node)
    }

    pub(super) fn add_twin(&mut self, node: Node) -> Result<Node, NoRoom> {
        let twin = self.add(node)?;
        self.arrays.copy_within(node.start..node.start + ARRAYS * self.vertices, twin.start);
        Ok(twin)
    }

    pub(super) fn add_from(&mut self, from: &Self, model: Node) -> Result<Node, NoRoom> {
        let node = Node { start: self.arrays.len(), ..model };
        self.arrays.extend(from.arrays[model.start..][..ARRAYS * self.vertices].iter().copied())?;
        self.nodes.push(node).map(|()| node)
    }

    pub(super) fn order(&self, node: Node) -> &[I] {
        &self.arrays[node.start..][..self.vertices]
    }

    pub(super) fn born(&self, node: Node) -> &[I] {
        &self.arrays[node.start + self.vertices..][..node.births]
    }

    /// The node's vertices by position, and its classes.
    pub(super) fn open(&mut self, node: Node) -> (&mut [I], KnownOrbits<'_, I>) {
        let arrays = &mut self.arrays[node.start..][..ARRAYS * self.vertices];
        let (order, rest) = arrays.split_at_mut(self.vertices);
        (order, KnownOrbits::new(&mut rest[self.vertices..]))
    }

    pub(super) fn classes(&mut self, node: Node) -> KnownOrbits<'_, I> {
        self.open(node).1
    }

    /// Gives the newest node the walker's partition and `key`. The base has `base` cells.
    pub(super) fn save(&mut self, walker: &Walker<'_, '_, I>, base: usize, key: Option<u64>) {
        let Some(node) = self.nodes.last_mut() else { return };
        let born = &walker.partition.trail()[base..];
        (node.births, node.key) = (born.len(), key);
        let (order, rest) = self.arrays[node.start..].split_at_mut(self.vertices);
        order.copy_from_slice(walker.partition.order);
        rest[..born.len()].copy_from_slice(born);
    }

    /// Gives the walker the partition of `node`. Its depth and path stay those of the base.
    pub(super) fn load(&self, node: Node, walker: &mut Walker<'_, '_, I>, base: usize) {
        walker.undo_to(base);
        let partition = &mut walker.partition;
        partition.order.copy_from_slice(self.order(node));
        partition.reindex(0, self.vertices);
        for label in self.born(node).iter().map(|label| label.at()) {
            partition.split_off(partition.cell_of(partition.order[label].at()), label);
        }
        walker.refiner.count(self.vertices);
    }
}
