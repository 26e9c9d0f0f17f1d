//! Splitting one cell by the counts of its vertices. Canonical forms depend on these rules.
//!
//! The fragments are put in order of rising count, and then those up to and including the first
//! largest are reversed. So a largest fragment keeps the cell's label, and only the others are
//! relabelled and used as splitters, which is what bounds a refinement by O(m log n). New cells
//! are born from the back, and each adds its label and count to the trace.

use super::sort::sort_by_key;
use crate::Index;
use crate::hash::mix_pair;
use crate::meter::Meter;
use crate::partition::Partition;

/// Splits `cell`, whose last `hits` vertices have one count, `count`, and the others zero.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn split_in_two<I: Index>(
    partition: &mut Partition<'_, I>,
    trace: &mut u64,
    cell: usize,
    hits: usize,
    count: usize,
) {
    let size = partition.size_of(cell);
    let misses = size - hits;
    let (at, count) = if misses >= hits {
        (cell + misses, count)
    } else {
        for offset in 0..misses {
            partition.move_to(partition.order[cell + offset], cell + hits + offset);
        }
        (cell + hits, 0)
    };
    partition.split_off(cell, at);
    *trace = mix_pair(*trace, at, count);
}

/// Splits `cell` by `counts`, which are zero outside its last `hits` vertices, and zeroes them. Wide keys
/// take long to sort, and come with a `meter`. Within a step, a board has no stack left for a report.
pub(super) fn split_by_counts<I: Index>(
    partition: &mut Partition<'_, I>,
    (trace, meter): (&mut u64, Option<&Meter<'_>>),
    counts: &mut [I],
    buffer: &mut [I],
    cell: usize,
    hits: usize,
) {
    let end = cell + partition.size_of(cell);
    let first_hit = end - hits;
    let (least, most) = range_of(counts, &partition.order[first_hit..end]);
    if least == most {
        zero(counts, &partition.order[first_hit..end]);
        if first_hit != cell {
            split_in_two(partition, trace, cell, hits, most);
        }
        return;
    }
    let hit = &mut partition.order[first_hit..end];
    sort_by_key(hit, buffer, most - least, |vertex| {
        if let Some(meter) = meter
            && vertex.at().is_multiple_of(64)
        {
            meter.pulse(64);
        }
        counts[vertex.at()].at() - least
    });
    let (moved_from, largest_size) = put_largest_first(partition, counts, cell, first_hit);
    split_off_fragments(partition, trace, counts, cell, cell + largest_size);
    zero(counts, &partition.order[moved_from..end]);
    debug_assert_eq!(partition.size_of(cell), largest_size, "a largest fragment keeps the label");
}

#[cfg_attr(target_os = "none", inline(never))]
fn range_of<I: Index>(counts: &[I], vertices: &[I]) -> (usize, usize) {
    let counts = vertices.iter().map(|vertex| counts[vertex.at()].at());
    counts.fold((usize::MAX, 0), |(least, most), count| (least.min(count), most.max(count)))
}

/// Takes a cell that is sorted from `first_hit` on. Returns the first position that has changed,
/// and the size of the fragment that is now at the front.
#[cfg_attr(target_os = "none", inline(never))]
fn put_largest_first<I: Index>(
    partition: &mut Partition<'_, I>,
    counts: &[I],
    cell: usize,
    first_hit: usize,
) -> (usize, usize) {
    let end = cell + partition.size_of(cell);
    let (largest_end, largest_size) =
        first_largest(&partition.order[first_hit..end], counts, first_hit - cell);
    let moved_from = if largest_end == 0 { first_hit } else { cell };
    partition.order[moved_from..first_hit + largest_end].reverse();
    partition.reindex(moved_from, end);
    (moved_from, largest_size)
}

/// Makes a cell of each run of equal counts from the back of `cell` down to `kept_end`.
#[cfg_attr(target_os = "none", inline(never))]
fn split_off_fragments<I: Index>(
    partition: &mut Partition<'_, I>,
    trace: &mut u64,
    counts: &[I],
    cell: usize,
    kept_end: usize,
) {
    let mut at = cell + partition.size_of(cell);
    while at > kept_end {
        let count = counts[partition.order[at - 1].at()];
        while counts[partition.order[at - 1].at()] == count {
            at -= 1;
        }
        partition.split_off(cell, at);
        *trace = mix_pair(*trace, at, count.at());
    }
}

/// The end in `sorted` and the size of the first largest fragment. The `misses` come first, at 0.
#[inline(always)]
fn first_largest<I: Index>(sorted: &[I], counts: &[I], misses: usize) -> (usize, usize) {
    let (mut largest, mut end) = ((0, misses), 0);
    if misses < sorted.len() {
        for fragment in sorted.chunk_by(|a, b| counts[a.at()] == counts[b.at()]) {
            end += fragment.len();
            if fragment.len() > largest.1 {
                largest = (end, fragment.len());
            }
        }
    }
    largest
}

#[inline(always)]
pub(crate) fn zero<I: Index>(counts: &mut [I], vertices: &[I]) {
    for vertex in vertices {
        counts[vertex.at()] = I::default();
    }
}
