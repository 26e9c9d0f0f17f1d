//! Pendant trees become colors of the vertices that they hang from.
//!
//! All leaves are taken off at once, round after round, except two that are joined only to each
//! other. An automorphism keeps each round, so it permutes the vertices that remain and carries
//! their trees along. A vertex's *shape* is its color, its children's shapes in ascending order,
//! and the kind of the arc to its parent, so equal shapes are isomorphic trees. An automorphism
//! that fixes what remains can only permute siblings of one shape, and those are the runs.

use super::kept::{induced, number_the_rest};
use super::{Kit, Reduced};
use crate::graph::none;
use crate::halt::Halt;
use crate::heapsort::heapsort_by_key;
use crate::reduce::palette::BLANK;
use crate::reduce::step::{Blocks, Run, Step};
use crate::tuning::LEAVES_PER_FETCH;
use crate::workspace::Array;
use crate::{Graph, Index};
use core::ops::Range;

/// What is known of one vertex. It is one record so that a visit waits for memory only once.
#[derive(Clone, Copy)]
struct Node<I> {
    /// The neighbors that have not been taken off.
    degree: I,
    /// `BLANK` until the vertex is taken off.
    shape: u32,
    /// The size of its tree, then that tree's place in its parent's, and last its place in all.
    extent: I,
}

struct Forest<'w, I> {
    nodes: Array<'w, Node<I>>,
    /// Each vertex that became a leaf, in that order, with its parent if it was taken off.
    leaves: Array<'w, [I; 2]>,
    /// Until the trees are laid out, a run starts with the name of its first child.
    runs: Array<'w, Run>,
    children: Array<'w, (u32, I)>,
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn apply<'w, I: Index>(graph: &Graph<'_, I>, kit: &mut Kit<'_, 'w>) -> Reduced<'w, I> {
    let (workspace, vertices) = (kit.workspace, graph.vertex_count());
    let node =
        |v| Node { degree: I::of(graph.degree_without_loop(v)), shape: BLANK, extent: I::of(1) };
    let mut forest = Forest {
        nodes: workspace.collected((0..vertices).map(node))?,
        leaves: workspace.with_room(vertices)?,
        runs: workspace.empty(),
        children: workspace.empty(),
    };
    forest.take_leaves_off(graph, kit)?;
    let is_kept = |node: &Node<I>| if node.shape == BLANK { I::default() } else { none() };
    let mut number = workspace.collected(forest.nodes.iter().map(is_kept))?;
    let kept = number_the_rest((workspace, kit.meter), &mut number)?;
    if !kit.thresholds.has_enough_leaves(vertices - kept.len(), graph) {
        return Ok(None);
    }
    let reduced = induced((workspace, kit.meter), graph, (&kept, &number), |vertex| {
        if forest.nodes[vertex].degree.at() == graph.arcs(vertex).len() {
            return kit.colors.describe(BLANK, graph, vertex);
        }
        forest.adopt_children(graph, vertex, kit)
    })?;
    drop(number);
    Ok(Some(Step::new(workspace, reduced, forest.lay_out(&kept, kit)?)))
}

impl<'w, I: Index> Forest<'w, I> {
    fn take_leaves_off(&mut self, graph: &Graph<'_, I>, kit: &mut Kit<'_, 'w>) -> Result<(), Halt> {
        for (vertex, _) in self.nodes.iter().enumerate().filter(|(_, node)| node.degree.at() == 1) {
            self.leaves.push([I::of(vertex), none()])?;
        }
        let (mut round, mut least_shape) = (0..self.leaves.len(), 1);
        while !round.is_empty() {
            for index in round.clone() {
                if (index - round.start).is_multiple_of(LEAVES_PER_FETCH) {
                    let leaves = index..round.end.min(index + LEAVES_PER_FETCH);
                    kit.meter.spend(16 * leaves.len())?;
                    self.fetch(graph, leaves);
                }
                self.leaves[index][1] = self.take_off(graph, self.leaves[index][0].at(), kit)?;
            }
            if let Some(ranks) = kit.colors.ranks(kit.meter)? {
                for [leaf, _] in self.leaves[round.clone()].iter().filter(|it| it[1] != none()) {
                    let shape = &mut self.nodes[leaf.at()].shape;
                    *shape = least_shape + ranks.of(*shape);
                }
                least_shape += ranks.distinct;
            }
            // Degrees change only between rounds, so the order within one does not matter.
            for index in round.clone() {
                let parent = self.leaves[index][1];
                if let Some(node) = self.nodes.get_mut(parent.at()) {
                    node.degree = I::of(node.degree.at() - 1);
                    if node.degree.at() == 1 {
                        self.leaves.push([parent, none()])?;
                    }
                }
            }
            round = round.end..self.leaves.len();
        }
        Ok(())
    }

    /// Reads what the next leaves will need. No read waits for a branch, so the cache misses overlap.
    fn fetch(&self, graph: &Graph<'_, I>, leaves: Range<usize>) {
        let mut sum = 0;
        for [leaf, _] in &self.leaves[leaves] {
            let list = graph.adjacent(leaf.at());
            for vertex in [*leaf, list[0], list[list.len() / 2], list[list.len() - 1]] {
                sum ^= self.nodes[vertex.at()].shape;
            }
        }
        core::hint::black_box(sum);
    }

    /// Gives `leaf` its shape and returns its parent, or `none` if it is a center of a tree.
    #[inline(always)]
    fn take_off(
        &mut self,
        graph: &Graph<'_, I>,
        leaf: usize,
        kit: &mut Kit<'_, 'w>,
    ) -> Result<I, Halt> {
        let upward = graph.arcs_out(leaf).find(|&(end, _)| self.nodes[end].shape == BLANK);
        let Some((parent, kind)) = upward.filter(|&(end, _)| self.nodes[end].degree.at() > 1)
        else {
            return Ok(none());
        };
        let shape = match graph.arcs(leaf).len() {
            1 => kit.colors.describe(BLANK, graph, leaf)?,
            _ => self.adopt_children(graph, leaf, kit)?,
        };
        self.nodes[leaf].shape = kit.colors.add_kind(shape, graph, kind)?;
        Ok(I::of(parent))
    }

    /// Places the children of `vertex` behind it. Returns its shape, but for the last arc.
    fn adopt_children(
        &mut self,
        graph: &Graph<'_, I>,
        vertex: usize,
        kit: &mut Kit<'_, 'w>,
    ) -> Result<u32, Halt> {
        kit.meter.spend(8 * graph.arcs(vertex).len())?;
        self.children.clear();
        for &child in graph.adjacent(vertex) {
            let shape = self.nodes[child.at()].shape;
            if shape != BLANK {
                self.children.push((shape, child))?;
            }
        }
        heapsort_by_key(&mut self.children, |&(shape, _)| shape);
        let (mut shape, mut size) = (kit.colors.describe(BLANK, graph, vertex)?, 1);
        for alike in self.children.chunk_by(|a, b| a.0 == b.0) {
            let (child_shape, first) = alike[0];
            let (len, pieces) = (self.nodes[first.at()].extent.into(), alike.len() as u32);
            if pieces > 1 {
                self.runs.push(Run { start: first.into(), len, pieces })?;
            }
            for (_, child) in alike {
                shape = kit.colors.extend(shape, child_shape)?;
                self.nodes[child.at()].extent = I::of(size);
                size += len as usize;
            }
        }
        self.nodes[vertex].extent = I::of(size);
        Ok(shape)
    }

    /// Lists each tree with every vertex before its children.
    fn lay_out(mut self, roots: &[I], kit: &Kit<'_, 'w>) -> Result<Blocks<'w, I>, Halt> {
        let mut members = kit.workspace.zeros(self.nodes.len())?;
        let mut starts = kit.workspace.with_room(roots.len() + 1)?;
        let mut start = 0;
        for &root in roots {
            starts.push(start as u32)?;
            members[start] = root;
            start += core::mem::replace(&mut self.nodes[root.at()].extent, I::of(start)).at();
        }
        starts.push(start as u32)?;
        for &[child, parent] in self.leaves.iter().rev().filter(|leaf| leaf[1] != none()) {
            let place = self.nodes[parent.at()].extent.at() + self.nodes[child.at()].extent.at();
            (self.nodes[child.at()].extent, members[place]) = (I::of(place), child);
        }
        for run in self.runs.iter_mut() {
            run.start = self.nodes[run.start as usize].extent.into();
        }
        Ok(Blocks { members, starts, runs: self.runs })
    }
}
