//! The portable kernel: one refinement step by walking adjacency lists.

use super::Refiner;
use super::sort::sort_by_key;
use super::split::{split_by_counts, split_in_two};
use crate::partition::Partition;
use crate::{Graph, Index};

impl<I: Index> Refiner<'_, I> {
    /// Splits every cell into the neighbors of `vertex` and the rest.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn split_by_vertex(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        vertex: usize,
    ) {
        let mut open = 0;
        let (list, size) = (&mut *self.list, &*partition.size);
        for &neighbor in graph.adjacent(vertex) {
            list[open] = neighbor;
            open += usize::from(size[partition.cell_of(neighbor.at())].at() != 1);
        }
        if open != 0 {
            self.split_off_listed(partition, open, 1);
        }
    }

    /// Splits every cell by one `count` for the first `open` vertices in the list, and zero for the rest.
    /// Those vertices are in open cells.
    #[inline(always)]
    pub(super) fn split_off_listed(
        &mut self,
        partition: &mut Partition<'_, I>,
        open: usize,
        count: usize,
    ) {
        let touched = gather(partition, self.list, open);
        let mut splitting = 0;
        for index in 0..touched {
            let cell = self.list[index].at();
            let splits = partition.size[cell + 1] != partition.size[cell];
            partition.size[cell + 1] = I::of(partition.size[cell + 1].at() * usize::from(splits));
            self.list[splitting] = I::of(cell);
            splitting += usize::from(splits);
        }
        let (cells, _) = sorted_cells(self.list, splitting);
        for cell in cells {
            let hits = core::mem::take(&mut partition.size[cell.at() + 1]).at();
            split_in_two(partition, &mut self.trace, cell.at(), hits, count);
        }
    }

    /// Counts each vertex's neighbors in `splitter`. Lists the vertices reached, and says how many.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn count_neighbors(&mut self, graph: &Graph<'_, I>, splitter: &[I]) -> usize {
        let (counts, list) = (&mut *self.counts, &mut *self.list);
        let mut reached = 0;
        for member in splitter {
            self.meter.pulse(graph.arcs(member.at()).len());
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
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn split_reached(&mut self, partition: &mut Partition<'_, I>, reached: usize) {
        if Self::scan_pays(partition, reached) {
            return self.scan(partition);
        }
        let mut open = 0;
        let (counts, list, size) = (&mut *self.counts, &mut *self.list, &*partition.size);
        for index in 0..reached {
            let vertex = list[index];
            let is_open = usize::from(size[partition.cell_of(vertex.at())].at() != 1);
            counts[vertex.at()] = I::of(counts[vertex.at()].at() * is_open);
            list[open] = vertex;
            open += is_open;
        }
        let touched = gather(partition, self.list, open);
        self.meter.pulse(open);
        let (cells, buffer) = sorted_cells(self.list, touched);
        for cell in cells {
            let hits = core::mem::take(&mut partition.size[cell.at() + 1]).at();
            split_by_counts(
                partition,
                (&mut self.trace, None),
                self.counts,
                buffer,
                cell.at(),
                hits,
            );
        }
    }
}

/// Moves the first `len` vertices of `list`, all in open cells, to the backs of their cells. Those
/// cells replace them in the list, and their number is returned.
///
/// The loops of this kernel avoid branches on the data, whose outcomes no processor can predict.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
fn gather<I: Index>(partition: &mut Partition<'_, I>, list: &mut [I], len: usize) -> usize {
    let vertices = partition.vertices();
    let (order, position) = (&mut partition.order[..vertices], &mut partition.position[..vertices]);
    let (cell_of, size, list) =
        (&partition.cell_of[..vertices], &mut *partition.size, &mut list[..len]);
    let mut touched = 0;
    for index in 0..len {
        let vertex = list[index];
        let cell = cell_of[vertex.at()].at();
        let hits = size[cell + 1].at();
        size[cell + 1] = I::of(hits + 1);
        list[touched] = I::of(cell);
        touched += usize::from(hits == 0);
        let (from, to) = (position[vertex.at()], cell + size[cell].at() - 1 - hits);
        let other = core::mem::replace(&mut order[to], vertex);
        order[from.at()] = other;
        position[other.at()] = from;
        position[vertex.at()] = I::of(to);
    }
    touched
}

/// Sorts the first `len` labels, so that vertex numbers do not decide the order of the splits.
/// Those cells are open, so the rest of the list, also returned, is as long as any one of them.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
fn sorted_cells<I: Index>(list: &mut [I], len: usize) -> (&[I], &mut [I]) {
    let most = list.len();
    let (cells, buffer) = list.split_at_mut(len);
    if (5..=32).contains(&len) {
        // Counting the lesser labels does more work than insertion, but in vectors and with no branch.
        for &cell in &*cells {
            buffer[cells.iter().map(|&other| u32::from(other < cell)).sum::<u32>() as usize] = cell;
        }
        cells.copy_from_slice(&buffer[..len]);
    } else {
        sort_by_key(cells, buffer, most, I::at);
    }
    (cells, buffer)
}
