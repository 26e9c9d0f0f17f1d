//! The bit kernel: one refinement step by intersecting rows of the matrix with the splitter.

use super::Refiner;
use super::matrix::{fill_row, has_bit};
use super::split::{split_by_counts, split_in_two, zero};
use crate::Index;
use crate::meter::Meter;
use crate::partition::Partition;

impl<I: Index> Refiner<'_, I> {
    /// Gives the same cells and trace as the list kernel. Inlined into a copy for each processor.
    #[inline(always)]
    pub(super) fn split_by_bits(&mut self, partition: &mut Partition<'_, I>, splitter: usize) {
        if let &[vertex] = partition.members(splitter) {
            return self.split_by_row(partition, vertex.at());
        }
        let width = self.matrix.width;
        let (rows, scratch) = self.matrix.bits.split_at_mut(partition.vertices() * width);
        let mask = &mut scratch[..width];
        fill_row(mask, partition.members(splitter));
        split_by_mask(partition, (&mut self.trace, self.meter), self.counts, self.list, rows, mask);
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    fn split_by_row(&mut self, partition: &mut Partition<'_, I>, vertex: usize) {
        let row = &self.matrix.bits[vertex * self.matrix.width..][..self.matrix.width];
        let mut from = 0;
        while let Some(cell) = partition.next_open(from) {
            let size = partition.size_of(cell);
            from = cell + size;
            let mut hits = 0;
            for vertex in partition.members(cell) {
                hits += usize::from(has_bit(row, vertex.at()));
            }
            if hits == 0 || hits == size {
                continue;
            }
            let members = &mut partition.order[cell..cell + size];
            // Neighbors go to the back, without a branch on the bit.
            let mut misses = 0;
            for index in 0..size {
                let miss = !has_bit(row, members[index].at());
                members.swap(index, misses);
                misses += usize::from(miss);
            }
            partition.reindex(cell, cell + size);
            split_in_two(partition, &mut self.trace, cell, hits, 1);
        }
    }
}

/// The cost of a step on rows of `width` words, in arcs followed.
#[inline(always)]
pub(super) fn bit_cost<I: Index>(
    width: usize,
    partition: &Partition<'_, I>,
    splitter_size: usize,
) -> usize {
    let vertices = partition.vertices();
    let open_at_most = vertices.min(2 * (vertices - partition.cells()));
    match width {
        0 => usize::MAX,
        1 => open_at_most / 4,
        _ if splitter_size == 1 => open_at_most / 3 + partition.cells() / 4,
        _ => open_at_most * (1 + width / 8) + partition.cells() / 4,
    }
}

/// Splits every cell by the number of bits that a vertex's row shares with `mask`.
#[inline(always)]
pub(super) fn split_by_mask<I: Index>(
    partition: &mut Partition<'_, I>,
    (trace, meter): (&mut u64, &Meter<'_>),
    counts: &mut [I],
    buffer: &mut [I],
    rows: &[u64],
    mask: &[u64],
) {
    let width = mask.len();
    let mut from = 0;
    while let Some(cell) = partition.next_open(from) {
        let members = partition.members(cell);
        let size = members.len();
        meter.pulse(size * width);
        let uniform = if let [mask] = *mask {
            count_cell(
                members,
                counts,
                #[inline(always)]
                |vertex| (rows[vertex] & mask).count_ones(),
            )
        } else {
            count_cell(
                members,
                counts,
                #[inline(always)]
                |vertex| common_bits(&rows[vertex * width..][..width], mask),
            )
        };
        if !uniform {
            split_by_counts(partition, (trace, None), counts, buffer, cell, size);
        }
        from = cell + size;
    }
}

/// Says whether all members have one count. If not, their counts are left in `counts`.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn count_cell<I: Index>(
    members: &[I],
    counts: &mut [I],
    count: impl Fn(usize) -> u32,
) -> bool {
    // Plain loops, because an iterator method that is not inlined loses the tuned instructions.
    let (first, mut differences) = (count(members[0].at()), 0);
    for vertex in members {
        let own = count(vertex.at());
        counts[vertex.at()] = I::of(own as usize);
        differences |= own ^ first;
    }
    if differences == 0 {
        zero(counts, members);
    }
    differences == 0
}

#[inline(always)]
fn common_bits(row: &[u64], mask: &[u64]) -> u32 {
    let ((row_vectors, row_rest), (mask_vectors, mask_rest)) =
        (row.as_chunks::<8>(), mask.as_chunks::<8>());
    if row_vectors.is_empty() {
        let mut count = 0;
        for (row, mask) in row_rest.iter().zip(mask_rest) {
            count += (row & mask).count_ones();
        }
        return count;
    }
    let mut lanes = [0u64; 8];
    for (row, mask) in row_vectors.iter().zip(mask_vectors) {
        for lane in 0..8 {
            lanes[lane] += u64::from((row[lane] & mask[lane]).count_ones());
        }
    }
    let [a, b, c, d, e, f, g, h] = lanes;
    (a + b + c + d + e + f + g + h) as u32
}
