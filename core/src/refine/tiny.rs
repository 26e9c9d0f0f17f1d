//! Refinement for up to 15 vertices, where all cells serve as splitters at once. Canonical forms
//! depend on these rules.
//!
//! A vertex's degrees toward all cells fit in one word, its *signature*, with four bits for each
//! label. So a few steps do the work of a dozen, which on such graphs is most of the time spent.

use crate::hash::mix;
use crate::partition::Partition;
use crate::{Graph, Index};

pub(super) const MOST_VERTICES: usize = 15;
pub(super) const SLOTS: usize = MOST_VERTICES + 1;

#[inline(always)]
pub(super) fn is_tiny<I: Index>(graph: &Graph<'_, I>) -> bool {
    graph.vertex_count() <= MOST_VERTICES && !graph.has_kinds()
}

/// Sorts each cell by rising signature and splits it. New cells are born from the front, and each
/// adds its signature and label to the trace.
#[inline(never)]
pub(super) fn split_by_all<I: Index>(
    graph: &Graph<'_, I>,
    partition: &mut Partition<'_, I>,
    trace: &mut u64,
) {
    let vertices = partition.vertices();
    let (mut shifts, mut open_cells) = ([0u8; SLOTS], 1u32);
    if partition.cells() > 1 {
        open_cells = 0;
        for index in (0..SLOTS).take_while(|&index| index < vertices) {
            shifts[index] = 4 * (partition.cell_of(index) % SLOTS) as u8;
            open_cells |= u32::from(partition.size_of(index) > 1) << index;
        }
    }
    // The vertex sits below its signature, so that no two keys are equal.
    let mut keys = [0u64; SLOTS];
    while open_cells != 0 {
        let cell = open_cells.trailing_zeros() as usize;
        open_cells &= open_cells - 1;
        let members = partition.members(cell);
        let (mut any, mut all) = (0, u64::MAX);
        for (key, vertex) in keys.iter_mut().zip(members) {
            let neighbors = graph.adjacent(vertex.at());
            let signature = match cfg!(feature = "std") && members.len() == vertices {
                true => neighbors.len() as u64,
                false => neighbors
                    .iter()
                    .take(SLOTS)
                    .map(|neighbor| 1u64.wrapping_shl(shifts[neighbor.at() % SLOTS].into()))
                    .sum(),
            };
            (any, all) = (any | signature, all & signature);
            *key = signature << 4 | vertex.at() as u64;
        }
        if any & !all != 0 {
            let size = members.len().min(SLOTS);
            split_by_keys(partition, trace, cell, &keys, &ascending(&keys[..size])[..size]);
        }
    }
}

/// The indexes of `keys` in sorted order. Counting the lesser keys has no branch to mispredict.
#[inline(always)]
fn ascending(keys: &[u64]) -> [u8; SLOTS] {
    let mut sorted = [0; SLOTS];
    if cfg!(feature = "std")
        && let &[a, b] = keys
    {
        (sorted[0], sorted[1]) = (u8::from(a > b), u8::from(a < b));
        return sorted;
    }
    for (index, &key) in (0..).zip(keys) {
        sorted[keys.iter().filter(|&&other| other < key).count() % SLOTS] = index;
    }
    sorted
}

#[inline(always)]
fn split_by_keys<I: Index>(
    partition: &mut Partition<'_, I>,
    trace: &mut u64,
    cell: usize,
    keys: &[u64; SLOTS],
    sorted: &[u8],
) {
    let key_at = |place: usize| keys[usize::from(sorted[place - cell]) % SLOTS];
    let (mut label, mut previous, mut newborn) = (cell, key_at(cell), 0u32);
    for place in cell..cell + sorted.len() {
        let key = key_at(place);
        let (vertex, starts_cell) = (key as usize % SLOTS, (key ^ previous) >> 4 != 0);
        label = core::hint::select_unpredictable(starts_cell, place, label);
        newborn |= u32::from(starts_cell) << place;
        (partition.order[place], partition.position[vertex]) = (I::of(vertex), I::of(place));
        (partition.cell_of[vertex], partition.size[label]) =
            (I::of(label), I::of(place + 1 - label));
        previous = key;
    }
    while newborn != 0 {
        let label = newborn.trailing_zeros() as usize;
        newborn &= newborn - 1;
        partition.record_birth(label);
        *trace = mix(*trace, key_at(label) & !15 | label as u64);
    }
}
