//! Makes a line of graph6, sparse6 or digraph6.

use crate::formats::{SIX_BIAS, sparse6_width};
use crate::{Graph, GraphError};
use std::vec::Vec;

/// Packs bits into characters, highest first. The line must have room for them.
struct Packer<'a> {
    line: &'a mut Vec<u8>,
    pending: u64,
    pending_bits: u32,
}

impl<'a> Packer<'a> {
    /// Starts a line with its mark and size, and makes room for `bits` more.
    #[inline]
    fn start(
        line: &'a mut Vec<u8>,
        mark: &[u8],
        vertices: usize,
        bits: u64,
    ) -> Result<Self, GraphError> {
        line.clear();
        line.try_reserve(usize::try_from(bits / 6 + 12).map_err(|_| GraphError::OutOfMemory)?)?;
        line.extend_from_slice(mark);
        let mut packer = Self { line, pending: 0, pending_bits: 0 };
        match vertices as u64 {
            size @ 0..63 => packer.put(size, 6),
            size @ 63..258_048 => packer.put(0o77 << 18 | size, 24),
            size => packer.put(0o7777 << 36 | size, 48),
        }
        Ok(packer)
    }

    /// Appends the `count` bits of `value`, at most 58.
    #[inline]
    fn put(&mut self, value: u64, count: u32) {
        self.pending = self.pending << count | value;
        let (pending, bits) = (self.pending, self.pending_bits + count);
        let character = |index| SIX_BIAS + (pending >> (bits - 6 - 6 * index) & 63) as u8;
        self.line.extend((0..bits / 6).map(character));
        self.pending_bits = bits % 6;
    }

    /// The bits that the last character lacks.
    fn missing_bits(&self) -> u32 {
        (6 - self.pending_bits) % 6
    }

    #[inline]
    fn finish(mut self, padding: u64) {
        self.put(padding, self.missing_bits());
        self.line.push(b'\n');
    }

    /// Ends the line with a matrix of `bits` bits, of which `ones` are set.
    fn finish_with_matrix(self, bits: u64, ones: impl Iterator<Item = u64>) {
        let start = self.line.len();
        self.line.resize(start + bits.div_ceil(6) as usize, SIX_BIAS);
        ones.for_each(|bit| self.line[start + (bit / 6) as usize] += 32 >> (bit % 6));
        self.finish(0);
    }

    /// Ends the line with the first `length(row)` bits of each row of a relabelled matrix, whose side is
    /// at most [`SMALL`].
    #[inline(always)]
    fn finish_with_rows(
        mut self,
        graph: Graph<'_>,
        label: impl Fn(usize) -> usize,
        length: impl Fn(usize) -> usize,
    ) {
        let vertices = graph.vertex_count();
        let rows: &[u64] = match vertices {
            0..=16 => &relabelled_rows::<16>(graph, label),
            _ => &relabelled_rows::<64>(graph, label),
        };
        // Rows are gathered, because each `put` has a loop whose end is hard to predict.
        let (mut gathered, mut bits) = (0, 0);
        for (row, length) in rows[..vertices].iter().zip((0..).map(|row| length(row) as u32)) {
            if bits + length > SMALL as u32 {
                self.put(gathered, bits);
                (gathered, bits) = (0, 0);
            }
            (gathered, bits) = (gathered << length | row >> 1 >> (63 - length), bits + length);
        }
        self.put(gathered, bits);
        self.finish(0);
    }
}

/// The adjacency matrix of a graph of at most `SIDE` vertices, with the first column in the highest bit.
#[inline(always)]
fn relabelled_rows<const SIDE: usize>(
    graph: Graph<'_>,
    label: impl Fn(usize) -> usize,
) -> [u64; SIDE] {
    let (vertices, first_outgoing) = (graph.vertex_count(), graph.bundles.first_outgoing() as u32);
    // An arc's bit is in the second table, unless the arc only arrives.
    let (mut rows, mut bits) = ([0; SIDE], [[0u64; SIDE]; 2]);
    (0..vertices).for_each(|vertex| bits[1][vertex % SIDE] = 1 << 63 >> label(vertex));
    let bit = |to: u32, leaves: bool| bits[usize::from(leaves)][to as usize % SIDE];
    for vertex in 0..vertices {
        let neighbors = graph.adjacent(vertex).iter();
        rows[label(vertex) % SIDE] = match first_outgoing {
            0 => neighbors.map(|&to| bit(to, true)).sum(),
            _ => neighbors
                .zip(graph.kinds(vertex))
                .map(|(&to, &kind)| bit(to, kind >= first_outgoing))
                .sum(),
        };
    }
    rows
}

/// The most vertices for which `Packer::put` takes a whole row.
const SMALL: usize = 58;

/// Writes the graph with each vertex renamed by `label`, a permutation.
#[inline]
pub(super) fn graph6(
    line: &mut Vec<u8>,
    graph: Graph<'_>,
    label: impl Fn(usize) -> usize,
) -> Result<(), GraphError> {
    let vertices = graph.vertex_count();
    let triangle = |side: usize| side as u64 * (side as u64).saturating_sub(1) / 2;
    let packer = Packer::start(line, b"", vertices, triangle(vertices))?;
    if vertices > SMALL {
        let ends = graph.edges().map(|edge| (label(edge.from), label(edge.to)));
        let ones = ends.map(|(from, to)| triangle(from.max(to)) + from.min(to) as u64);
        packer.finish_with_matrix(triangle(vertices), ones);
        return Ok(());
    }
    packer.finish_with_rows(graph, label, |row| row);
    Ok(())
}

/// Writes the graph with each vertex renamed by `label`, a permutation.
#[inline]
pub(super) fn digraph6(
    line: &mut Vec<u8>,
    graph: Graph<'_>,
    label: impl Fn(usize) -> usize,
) -> Result<(), GraphError> {
    let vertices = graph.vertex_count();
    let side = vertices as u64;
    let packer = Packer::start(line, b"&", vertices, side * side)?;
    if vertices > SMALL {
        let (label, first_outgoing) = (&label, graph.bundles.first_outgoing() as u32);
        let ones = (0..vertices).flat_map(|from| {
            let arcs = graph.arcs_and_loop(from).filter(|&(_, kind)| kind >= first_outgoing);
            arcs.map(move |(to, _)| label(from) as u64 * side + label(to) as u64)
        });
        packer.finish_with_matrix(side * side, ones);
        return Ok(());
    }
    packer.finish_with_rows(graph, label, |_| vertices);
    Ok(())
}

pub(super) fn sparse6(line: &mut Vec<u8>, graph: Graph<'_>) -> Result<(), GraphError> {
    let vertices = graph.vertex_count();
    let width = sparse6_width(vertices);
    let items = (graph.edge_count() + graph.edge_count().min(vertices)) as u64;
    let mut packer = Packer::start(line, b":", vertices, items * u64::from(width + 1))?;
    let step = 1 << width;
    let mut current = 0;
    for vertex in 0..vertices {
        let earlier = graph.edges_along(vertex, graph.arcs(vertex)).take_while(|e| e.to <= vertex);
        for edge in earlier {
            for _ in 0..edge.multiplicity {
                if vertex > current + 1 {
                    packer.put(step | vertex as u64, width + 1);
                }
                packer
                    .put(if vertex == current + 1 { step } else { 0 } | edge.to as u64, width + 1);
                current = vertex;
            }
        }
    }
    // Padding of all ones would step to the last vertex and read as a loop on it.
    let missing = packer.missing_bits();
    let reads_as_loop = missing > width && vertices as u64 == step && current + 2 == vertices;
    packer.finish((1 << (missing - u32::from(reads_as_loop))) - 1);
    Ok(())
}
