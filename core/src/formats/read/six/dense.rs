//! The bit matrices of graph6 and digraph6.
//!
//! A graph6 matrix is symmetric by construction and gives each list in ascending order, so it goes
//! straight into the adjacency arrays with no sorting or checking.

use super::super::error::malformed;
use super::super::{Limits, Result};
use crate::GraphBuf;
use crate::formats::{Format, SIX_BIAS};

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

/// The most vertices for which a column and one more character fit a word.
const SMALL: usize = 58;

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
    let ones = |&character: &u8| u64::from(PLACES[usize::from(character - SIX_BIAS)].1);
    let arcs = 2 * limits.check_edges(body.iter().map(ones).sum())?;

    let (offsets, neighbors) = graph.clear_for_simple();
    offsets.try_reserve_exact(vertices + 1)?;
    // `fill_small` writes eight entries at a time.
    neighbors.try_reserve_exact(arcs + 8)?;
    offsets.resize(vertices + 1, 0);
    neighbors.resize(arcs + 8, 0);
    match vertices {
        0..=16 => fill_small::<2>(body, offsets, neighbors),
        17..=SMALL => fill_small::<8>(body, offsets, neighbors),
        _ => fill_large(body, offsets, neighbors),
    }
    neighbors.truncate(arcs);
    Ok(())
}

/// Goes through a matrix of 8 by 8 blocks, one word each with a byte for a row. No branch depends
/// on the edges, so none is mispredicted.
#[inline]
fn fill_small<const SIDE: usize>(body: &[u8], offsets: &mut [u32], neighbors: &mut [u32]) {
    let vertices = offsets.len() - 1;
    let side = vertices.div_ceil(8).min(SIDE);
    let mut blocks = [[0u64; SIDE]; SIDE];
    let mut characters = body.iter().map(|&character| u64::from(BITS[usize::from(character)]));
    let (mut pending, mut pending_bits) = (0u64, 0);
    for vertex in 1..vertices {
        while pending_bits < vertex {
            pending |= characters.next().unwrap_or(0) << pending_bits;
            pending_bits += 6;
        }
        let earlier = (pending & ((1 << vertex) - 1)).to_le_bytes();
        (pending, pending_bits) = (pending >> vertex, pending_bits - vertex);
        for (block, byte) in blocks[vertex / 8 % SIDE].iter_mut().zip(earlier) {
            *block |= u64::from(byte) << (vertex % 8 * 8);
        }
    }
    for (row, column) in (0..side).flat_map(|row| (0..row + 1).map(move |column| (row, column))) {
        blocks[column][row] |= transposed(blocks[row][column]);
    }

    let mut arc = 0;
    for (vertex, end) in offsets[1..].iter_mut().enumerate() {
        for (block, first) in blocks[vertex / 8 % SIDE][..side].iter().zip((0u32..).step_by(8)) {
            let (places, count) = PLACES[usize::from((block >> (vertex % 8 * 8)) as u8)];
            neighbors[arc..arc + 8].copy_from_slice(&places.map(|place| first + place));
            arc += count as usize;
        }
        *end = arc as u32;
    }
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
