//! The portable kernel: one refinement step by walking adjacency lists.

use super::Refiner;
use super::sort::sort_by_key;
use super::split::{split_by_counts, split_in_two};
use crate::partition::Partition;
use crate::{Graph, Index};

impl<I: Index> Refiner<'_, I> {
    /// Splits every cell into the neighbors of `vertex` and the rest.
    #[inline]
    pub(super) fn split_by_vertex(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        vertex: usize,
    ) {
        let mut touched = 0;
        for &neighbor in graph.adjacent(vertex) {
            gather(partition, self.list, &mut touched, neighbor);
        }
        let mut splitting = 0;
        for index in 0..touched {
            let cell = self.list[index];
            if partition.size[cell.at() + 1] == partition.size[cell.at()] {
                partition.size[cell.at() + 1] = I::default();
            } else {
                self.list[splitting] = cell;
                splitting += 1;
            }
        }
        let (cells, _) = sorted_cells(self.list, splitting);
        for cell in cells {
            let hits = core::mem::take(&mut partition.size[cell.at() + 1]).at();
            split_in_two(partition, &mut self.trace, cell.at(), hits, 1);
        }
    }

    /// Counts each vertex's neighbors in `splitter`. Lists the vertices reached, and says how many.
    #[inline]
    pub(super) fn count_neighbors(&mut self, graph: &Graph<'_, I>, splitter: &[I]) -> usize {
        let (counts, list) = (&mut *self.counts, &mut *self.list);
        let mut reached = 0;
        for member in splitter {
            for &neighbor in graph.adjacent(member.at()) {
                let count = &mut counts[neighbor.at()];
                list[reached] = neighbor;
                reached += usize::from(count.at() == 0);
                *count = I::of(count.at() + 1);
            }
        }
        reached
    }

    /// Splits every cell by the counts of the first `reached` vertices in the list.
    #[inline]
    pub(super) fn split_reached(&mut self, partition: &mut Partition<'_, I>, reached: usize) {
        // The list of cells overwrites the list of vertices, and never overtakes it.
        let mut touched = 0;
        for index in 0..reached {
            let vertex = self.list[index];
            if !gather(partition, self.list, &mut touched, vertex) {
                self.counts[vertex.at()] = I::default();
            }
        }
        let (cells, buffer) = sorted_cells(self.list, touched);
        for cell in cells {
            let hits = core::mem::take(&mut partition.size[cell.at() + 1]).at();
            split_by_counts(partition, &mut self.trace, self.counts, buffer, cell.at(), hits);
        }
    }
}

/// Moves `vertex` to the back of its cell and lists the cell once. False if it is a singleton.
#[inline(always)]
fn gather<I: Index>(
    partition: &mut Partition<'_, I>,
    cells: &mut [I],
    touched: &mut usize,
    vertex: I,
) -> bool {
    let cell = partition.cell_of(vertex.at());
    let size = partition.size_of(cell);
    if size == 1 {
        return false;
    }
    let hits = partition.size[cell + 1].at();
    partition.size[cell + 1] = I::of(hits + 1);
    cells[*touched] = I::of(cell);
    *touched += usize::from(hits == 0);
    partition.move_to(vertex, cell + size - 1 - hits);
    true
}

/// Sorts the first `len` labels, so that vertex numbers do not decide the order of the splits.
/// Those cells are open, so the rest of the list, also returned, is as long as any one of them.
#[inline(always)]
fn sorted_cells<I: Index>(list: &mut [I], len: usize) -> (&[I], &mut [I]) {
    let most = list.len();
    let (cells, buffer) = list.split_at_mut(len);
    sort_by_key(cells, buffer, most, I::at);
    (cells, buffer)
}
