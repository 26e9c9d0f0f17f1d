//! A *cluster* is a component of the joins between open cells, so it holds whole parts. A vertex outside
//! it is alike to all vertices of each of its cells. So fixing a vertex splits no cell of another
//! cluster, and a node's group is the direct product of the groups of its clusters.

use super::find_joins;
use crate::hash::{mix_pair, scramble};
use crate::partition::Partition;
use crate::refine::Scratch;
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Graph, Index};

pub(crate) struct Cluster<'w, I> {
    /// Room for every open cell. The first `len` are the cluster's.
    cells: Array<'w, I>,
    len: usize,
    /// By label, whether it is one of those.
    has_cell: Array<'w, bool>,
}

impl<'w, I: Index> Cluster<'w, I> {
    pub(crate) fn new(workspace: &'w Workspace, vertices: usize) -> Result<Self, NoRoom> {
        Ok(Self {
            cells: workspace.zeros(vertices / 2)?,
            len: 0,
            has_cell: workspace.zeros(vertices)?,
        })
    }

    /// Becomes the cluster of the open cell `first`.
    pub(crate) fn find(
        &mut self,
        (graph, partition): (&Graph<'_, I>, &Partition<'_, I>),
        mut scratch: Scratch<'_, '_, I>,
        first: usize,
    ) {
        for cell in &self.cells[..core::mem::take(&mut self.len)] {
            self.has_cell[cell.at()] = false;
        }
        self.admit(I::of(first));
        let mut done = 0;
        while let Some(cell) = self.cells().get(done) {
            let joins = find_joins(graph, partition, &mut scratch, cell.at());
            scratch.list[..joins].iter().for_each(|&other| self.admit(other));
            done += 1;
        }
    }

    fn admit(&mut self, cell: I) {
        if !core::mem::replace(&mut self.has_cell[cell.at()], true) {
            self.cells[self.len] = cell;
            self.len += 1;
        }
    }

    pub(crate) fn cells(&self) -> &[I] {
        &self.cells[..self.len]
    }

    pub(crate) fn members<'p>(
        &'p self,
        partition: &'p Partition<'_, I>,
    ) -> impl Iterator<Item = I> + 'p {
        self.cells().iter().flat_map(|cell| partition.members(cell.at())).copied()
    }

    /// The number of cells that are still to be born in it.
    pub(crate) fn births_left(&self, partition: &Partition<'_, I>) -> usize {
        self.cells().iter().map(|cell| partition.size_of(cell.at()) - 1).sum()
    }

    /// A hash of which vertex is in which cell.
    pub(crate) fn hash(&self, partition: &Partition<'_, I>) -> u64 {
        let term = |vertex: I| scramble(mix_pair(1, partition.cell_of(vertex.at()), vertex.at()));
        self.members(partition).map(term).fold(0, u64::wrapping_add)
    }
}
