//! The bit matrices of graph6 and digraph6.
//!
//! A graph6 matrix is symmetric by construction and gives each list in ascending order, so it goes
//! straight into the adjacency arrays with no sorting or checking. So does a small digraph6 matrix,
//! together with its transpose.

use super::super::error::malformed;
use super::super::{Limits, Result};
use crate::GraphBuf;
use crate::formats::{Format, SIX_BIAS};
use crate::graph::bundles::{Bundle, Bundles, PLAIN_STRAND, TableWriter};
use std::vec::Vec;

/// The six bits of each character, with the first in the lowest place.
const BITS: [u8; 256] = {
    let mut table = [0; 256];
    let mut value = 0u8;
    while value < 64 {
        table[(value + SIX_BIAS) as usize] = value.reverse_bits() >> 2;
        value += 1;
    }
    table
};

/// For each byte, the places of its set bits, and then how many there are.
static PLACES: [([u32; 8], u32); 256] = {
    let mut table = [([0; 8], 0); 256];
    let mut byte = 1;
    while byte < 256 {
        let top = usize::ilog2(byte);
        let (mut places, count) = table[byte - (1 << top)];
        places[count as usize] = top;
        table[byte] = (places, count + 1);
        byte += 1;
    }
    table
};

/// For each byte, its set bits one by one.
static SINGLE_BITS: [[u32; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 1;
    while byte < 256 {
        let top = 1 << usize::ilog2(byte);
        table[byte] = table[byte - top];
        table[byte][byte.count_ones() as usize - 1] = top as u32;
        byte += 1;
    }
    table
};

/// The most vertices for which a row and one more character fit a word.
pub(super) const SMALL: usize = 58;

#[inline]
fn check_length(format: Format, vertices: u64, bits: u128, body: &[u8]) -> Result<()> {
    let bits = u64::try_from(bits).unwrap_or(u64::MAX);
    let (needed, found) = (bits.div_ceil(6), body.len() as u64);
    if found != needed {
        let fault = if found < needed { "cut short" } else { "too long" };
        return Err(malformed!(
            "as {format} the line is {fault}: {vertices} vertices take {needed} characters after \
             the size, and it has {found}"
        ));
    }
    match body.last() {
        Some(&last) if BITS[usize::from(last)] >> (bits + 6 - 6 * needed) != 0 => {
            Err(malformed!("the line is damaged: it has bits set after the end of the matrix"))
        }
        _ => Ok(()),
    }
}

#[inline]
pub(super) fn check_triangle(vertices: u64, body: &[u8]) -> Result<()> {
    let bits = u128::from(vertices) * u128::from(vertices.saturating_sub(1)) / 2;
    check_length(Format::Graph6, vertices, bits, body)
}

/// The places of the set bits, ascending.
fn set_bits(body: &[u8]) -> impl Iterator<Item = u64> {
    body.iter().zip(0u64..).flat_map(|(&character, index)| {
        let (places, count) = &PLACES[usize::from(BITS[usize::from(character)])];
        places[..*count as usize].iter().map(move |&place| 6 * index + u64::from(place))
    })
}

pub(super) fn digraph6(
    vertices: usize,
    body: &[u8],
    mut add: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let side = vertices as u64;
    check_length(Format::Digraph6, side, u128::from(side) * u128::from(side), body)?;
    set_bits(body).try_for_each(|bit| add((bit / side) as usize, (bit % side) as usize))
}

#[inline]
pub(super) fn graph6(
    vertices: usize,
    body: &[u8],
    limits: &Limits,
    graph: &mut GraphBuf,
) -> Result<()> {
    check_triangle(vertices as u64, body)?;
    let arcs = 2 * limits.check_edges(count_ones(body))?;
    let GraphBuf { offsets, neighbors, .. } = graph.cleared();
    pad(offsets, vertices + 1)?;
    pad(neighbors, arcs + SPARE_ARCS)?;
    match vertices {
        0..=8 => fill_small::<1>(body, offsets, neighbors),
        9..=16 => fill_small::<2>(body, offsets, neighbors),
        17..=SMALL => fill_small::<8>(body, offsets, neighbors),
        _ => fill_large(body, offsets, neighbors),
    }
    neighbors.truncate(arcs);
    Ok(())
}

/// The same for a digraph of at most [`SMALL`] vertices.
#[inline]
pub(super) fn small_digraph6(
    vertices: usize,
    body: &[u8],
    limits: &Limits,
    graph: &mut GraphBuf,
) -> Result<()> {
    check_length(Format::Digraph6, vertices as u64, (vertices * vertices) as u128, body)?;
    let edges = limits.check_edges(count_ones(body))?;
    let graph = graph.cleared();
    // A refusal must leave a graph, which the offsets alone make without edges.
    graph.neighbors.try_reserve_exact(2 * edges + SPARE_ARCS)?;
    graph.arc_kinds.try_reserve_exact(2 * edges + SPARE_ARCS)?;
    graph.bundles.try_reserve_exact(Bundles::words(DIRECTED_BUNDLES.len(), 4))?;
    pad(&mut graph.offsets, vertices + 1)?;
    match vertices {
        0..=8 => fill_directed::<1>(body, edges, graph),
        9..=16 => fill_directed::<2>(body, edges, graph),
        _ => fill_directed::<8>(body, edges, graph),
    }
    Ok(())
}

#[inline]
fn count_ones(body: &[u8]) -> u64 {
    body.iter().map(|&character| u64::from(PLACES[usize::from(character - SIX_BIAS)].1)).sum()
}

/// Fills an empty array with zeros.
#[inline]
fn pad(array: &mut Vec<u32>, len: usize) -> Result<()> {
    array.try_reserve_exact(len)?;
    array.resize(len, 0);
    Ok(())
}

/// A matrix of 8 by 8 blocks, one word each with a byte for a row. No branch on the way through it
/// depends on the edges, so none is mispredicted.
struct Blocks<const SIDE: usize>([[u64; SIDE]; SIDE]);

/// The arcs of a byte are written eight at a time.
const SPARE_ARCS: usize = 8;

impl<const SIDE: usize> Blocks<SIDE> {
    /// The blocks in use along a side. For the smallest graphs it is a constant, which unrolls the loops.
    #[inline(always)]
    fn side(vertices: usize) -> usize {
        if SIDE <= 2 { SIDE } else { vertices.div_ceil(8).min(SIDE) }
    }

    /// Reads `length(vertex)` bits into the row of each vertex.
    #[inline(always)]
    fn read(body: &[u8], vertices: usize, length: impl Fn(usize) -> usize) -> Self {
        let mut blocks = [[0u64; SIDE]; SIDE];
        let mut characters = body.iter().map(|&character| u64::from(BITS[usize::from(character)]));
        let (mut pending, mut pending_bits) = (0u64, 0);
        for (vertex, length) in (0..vertices).map(|vertex| (vertex, length(vertex))) {
            while pending_bits < length {
                pending |= characters.next().unwrap_or(0) << pending_bits;
                pending_bits += 6;
            }
            let row = (pending & ((1 << length) - 1)).to_le_bytes();
            (pending, pending_bits) = (pending >> length, pending_bits - length);
            for (block, byte) in blocks[vertex / 8 % SIDE].iter_mut().zip(row) {
                *block |= u64::from(byte) << (vertex % 8 * 8);
            }
        }
        Self(blocks)
    }

    /// The byte of a vertex's row that starts at the column `8 * index`.
    #[inline(always)]
    fn byte(&self, vertex: usize, index: usize) -> u8 {
        (self.0[vertex / 8 % SIDE][index] >> (vertex % 8 * 8)) as u8
    }
}

/// Lists the columns of the `index`-th byte of a row, and says how many there are.
#[inline(always)]
fn list_columns(byte: u8, index: usize, neighbors: &mut [u32]) -> usize {
    let (places, count) = PLACES[usize::from(byte)];
    neighbors[..SPARE_ARCS].copy_from_slice(&places.map(|place| 8 * index as u32 + place));
    count as usize
}

#[inline]
fn fill_small<const SIDE: usize>(body: &[u8], offsets: &mut [u32], neighbors: &mut [u32]) {
    let vertices = offsets.len() - 1;
    let side = Blocks::<SIDE>::side(vertices);
    let mut blocks = Blocks::<SIDE>::read(body, vertices, |vertex| vertex);
    for row in 0..side {
        for column in 0..row + 1 {
            blocks.0[column][row] |= transposed(blocks.0[row][column]);
        }
    }
    let mut arc = 0;
    for (vertex, end) in offsets[1..].iter_mut().enumerate() {
        for index in 0..side {
            arc += list_columns(blocks.byte(vertex, index), index, &mut neighbors[arc..]);
        }
        *end = arc as u32;
    }
}

/// The bundles that a digraph without colors or repeats can have, ascending. The first two occur together.
const DIRECTED_BUNDLES: [Bundle<'_>; 3] =
    [[&[], &[PLAIN_STRAND]], [&[PLAIN_STRAND], &[]], [&[PLAIN_STRAND], &[PLAIN_STRAND]]];

/// The graph has its zeroed offsets, and room in its other arrays.
#[inline]
fn fill_directed<const SIDE: usize>(body: &[u8], edges: usize, graph: &mut GraphBuf) {
    let GraphBuf { offsets, neighbors, arc_kinds, bundles, loops, .. } = graph;
    let vertices = offsets.len() - 1;
    let side = Blocks::<SIDE>::side(vertices);
    let outgoing = Blocks::<SIDE>::read(body, vertices, |_| vertices);
    let (mut incoming, mut has_one_way, mut has_two_way) =
        (Blocks([[0; SIDE]; SIDE]), false, false);
    for row in 0..side {
        *loops += (outgoing.0[row][row] & 0x8040_2010_0804_0201).count_ones() as usize;
        for column in 0..side {
            let (there, back) = (outgoing.0[row][column], transposed(outgoing.0[column][row]));
            incoming.0[row][column] = back;
            (has_one_way, has_two_way) =
                (has_one_way | (there != back), has_two_way | (there & back != 0));
        }
    }

    neighbors.resize(2 * edges + SPARE_ARCS, 0);
    arc_kinds.resize(2 * edges + SPARE_ARCS, 0);
    let mut arc = 0;
    for (vertex, end) in offsets[1..].iter_mut().enumerate() {
        for index in 0..side {
            let (there, back) = (outgoing.byte(vertex, index), incoming.byte(vertex, index));
            let past_first = if has_one_way { u32::from(there) } else { 0 };
            let past_second = past_first & u32::from(back);
            let kind = |bit| u32::from(bit & past_first != 0) + u32::from(bit & past_second != 0);
            let kinds = SINGLE_BITS[usize::from(there | back)].map(kind);
            arc_kinds[arc..arc + SPARE_ARCS].copy_from_slice(&kinds);
            arc += list_columns(there | back, index, &mut neighbors[arc..]);
        }
        *end = arc as u32;
    }
    neighbors.truncate(arc);
    arc_kinds.truncate(arc);

    let present = &DIRECTED_BUNDLES[2 * usize::from(!has_one_way)..2 + usize::from(has_two_way)];
    let strands = present.as_flattened().iter().map(|list| list.len()).sum();
    bundles.resize(Bundles::words(present.len(), strands), 0);
    let mut writer = TableWriter::new(bundles, true, edges, present.len());
    present.as_flattened().iter().for_each(|list| _ = writer.add_list(list.iter().copied()));
}

/// Mirrors a block in its diagonal, by swapping the corners of its squares of side 2, 4 and 8.
#[inline]
fn transposed(block: u64) -> u64 {
    let corners = [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0xf0f0_f0f0)];
    corners.into_iter().fold(block, |block, (distance, corner)| {
        let changed = (block ^ block >> distance) & corner;
        block ^ changed ^ changed << distance
    })
}

/// Counts the degrees in one pass, and places the arcs in a second.
fn fill_large(body: &[u8], offsets: &mut [u32], neighbors: &mut [u32]) {
    for_each_arc(body, |from, _| offsets[from + 1] += 1);
    let mut start = 0;
    for offset in &mut *offsets {
        start += std::mem::replace(offset, start);
    }
    for_each_arc(body, |from, to| {
        neighbors[offsets[from + 1] as usize] = to as u32;
        offsets[from + 1] += 1;
    });
}

fn for_each_arc(body: &[u8], mut visit: impl FnMut(usize, usize)) {
    let (mut column, mut column_start) = (1, 0);
    set_bits(body).for_each(|bit| {
        while bit >= column_start + column {
            column_start += column;
            column += 1;
        }
        let row = (bit - column_start) as usize;
        visit(row, column as usize);
        visit(column as usize, row);
    });
}
