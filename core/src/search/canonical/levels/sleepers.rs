//! Rule: tied nodes that differ only away from the target's cluster are searched as one.
//!
//! Take two nodes whose cells have the same labels and order of birth, and the same vertices outside
//! some *region* of cells. Suppose that the target's cluster lies outside the region, and that each of its
//! vertices is alike to all those of the region. Then both nodes have that target and that cluster, and
//! a vertex of the cluster has the same kinds of arc to the same labels in both. So their children
//! correspond, have the same words, and again differ only in the region.
//!
//! The second node therefore *sleeps*: the first keeps its vertices for the region, and it is put
//! together again when the target's cluster comes near. The regions of a node's sets of sleepers are
//! disjoint, so it stands for every combination of them. Ties in independent clusters then add up, where
//! they would otherwise multiply.

use super::frontier::{Frontier, Node};
use crate::Index;
use crate::parts::Cluster;
use crate::search::walker::Walker;
use crate::workspace::{Array, NoRoom, Widening, Workspace};

/// For each position, a sleeper has its vertex and the two entries of that vertex in its classes.
const ENTRIES: usize = 3;

/// Sleepers with one region. Its positions are at `start`, and the sleepers follow.
#[derive(Clone, Copy)]
struct Set {
    start: usize,
    positions: usize,
    sleepers: usize,
    next: Option<usize>,
    _widening: Widening<5>,
}

/// Linked lists of sets, which a node shares with its descendants.
pub(super) struct Sleepers<'w, I> {
    sets: Array<'w, Set>,
    words: Array<'w, I>,
}

impl<'w, I: Index> Sleepers<'w, I> {
    pub(super) fn new(workspace: &'w Workspace) -> Self {
        Self { sets: workspace.empty(), words: workspace.empty() }
    }

    pub(super) fn clear(&mut self) {
        self.sets.clear();
        self.words.clear();
    }

    /// Puts the nodes at `fellows` to sleep in the walker's node, and returns its new list.
    ///
    /// They all have its births and its list. Nodes with one list agree in that list's regions, which
    /// nothing has touched since, so the new region is disjoint from those. `marks` is all false.
    pub(super) fn add(
        &mut self,
        frontier: &mut Frontier<'_, I>,
        fellows: core::ops::Range<usize>,
        walker: &Walker<'_, '_, I>,
        marks: &mut [bool],
    ) -> Result<usize, NoRoom> {
        let (partition, start) = (&walker.partition, self.words.len());
        let cell_at = |position: usize| partition.cell_of(partition.order[position].at());
        for &fellow in &frontier.nodes[fellows.clone()] {
            for (position, vertex) in frontier.order(fellow).iter().enumerate() {
                marks[cell_at(position)] |= partition.cell_of(vertex.at()) != cell_at(position);
            }
        }
        for position in (0..partition.vertices()).filter(|&position| marks[cell_at(position)]) {
            self.words.push(I::of(position))?;
        }
        marks.fill(false);
        let positions = self.words.len() - start;
        for fellow in fellows.clone() {
            let (order, classes) = frontier.open(frontier.nodes[fellow]);
            for at in start..start + positions {
                let vertex = order[self.words[at].at()];
                let known = (classes.class[vertex.at()], classes.ends_symmetry[vertex.at()]);
                self.words.extend([vertex, known.0, known.1].into_iter())?;
            }
        }
        let next = frontier.nodes[fellows.start].sleepers;
        let (sleepers, _widening) = (fellows.len(), Widening::default());
        self.sets.push(Set { start, positions, sleepers, next, _widening })?;
        Ok(self.sets.len() - 1)
    }

    /// Wakes the sleepers that the rule does not cover in the walker's node, which is at `index`. They
    /// join the frontier's end. A leaf has no `cluster`, and wakes them all. `marks` is all false.
    pub(super) fn wake(
        &mut self,
        (frontier, index): (&mut Frontier<'_, I>, usize),
        walker: &Walker<'_, '_, I>,
        cluster: Option<&Cluster<'_, I>>,
        marks: &mut [bool],
    ) -> Result<(), NoRoom> {
        let mut next = frontier.nodes[index].sleepers;
        while let Some(at) = next {
            let set = self.sets[at];
            next = set.next;
            let region = &self.words[set.start..][..set.positions];
            if cluster.is_none_or(|cluster| !is_apart(cluster, region, walker, marks)) {
                frontier.nodes[index].sleepers = self.without(frontier.nodes[index], at)?;
                self.rebuild(set, frontier, frontier.nodes[index])?;
            }
        }
        Ok(())
    }

    /// The list of `node` without the set at `unwanted`. The sets after that keep their places.
    fn without(&mut self, node: Node, unwanted: usize) -> Result<Option<usize>, NoRoom> {
        let (mut next, mut list) = (node.sleepers, self.sets[unwanted].next);
        while let Some(set) = next.filter(|&at| at != unwanted).map(|at| self.sets[at]) {
            self.sets.push(Set { next: list, ..set })?;
            (next, list) = (set.next, Some(self.sets.len() - 1));
        }
        Ok(list)
    }

    /// Adds a twin of `node` for each sleeper of `set`.
    fn rebuild(&self, set: Set, frontier: &mut Frontier<'_, I>, node: Node) -> Result<(), NoRoom> {
        let (region, rest) = self.words[set.start..].split_at(set.positions);
        let mut entries = rest.as_chunks::<ENTRIES>().0.iter();
        for _ in 0..set.sleepers {
            let twin = frontier.add_twin(Node { orbit_levels: 0, ..node })?;
            let (order, mut classes) = frontier.open(twin);
            for (position, &[vertex, class, ends_symmetry]) in region.iter().zip(&mut entries) {
                order[position.at()] = vertex;
                classes.class[vertex.at()] = class;
                classes.ends_symmetry[vertex.at()] = ends_symmetry;
            }
            classes.doubt_all();
        }
        Ok(())
    }
}

/// Whether each vertex of `cluster` is outside `region`, and has one kind of arc to all of it or none.
fn is_apart<I: Index>(
    cluster: &Cluster<'_, I>,
    region: &[I],
    walker: &Walker<'_, '_, I>,
    is_inside: &mut [bool],
) -> bool {
    let order = &walker.partition.order;
    region.iter().for_each(|position| is_inside[order[position.at()].at()] = true);
    // The region is made of cells, so one vertex speaks for each cell of the cluster.
    let apart = cluster.cells().iter().map(|cell| order[cell.at()]).all(|vertex| {
        let mut arcs = walker.graph.arcs_out(vertex.at()).filter(|&(to, _)| is_inside[to]);
        let is_alike = arcs.next().is_none_or(|(_, first)| {
            1 + arcs.filter(|&(_, kind)| kind == first).count() == region.len()
        });
        is_alike && !is_inside[vertex.at()]
    });
    region.iter().for_each(|position| is_inside[order[position.at()].at()] = false);
    apart
}
