//! The edge stream of sparse6, and its incremental form.

use super::super::draft::Draft;
use super::super::error::malformed;
use super::super::{Limits, ReadOptions, Result};
use crate::Graph;
use crate::formats::{SIX_BIAS, sparse6_width};
use crate::heapsort::heapsort;
use std::vec::Vec;

/// Calls `add` with each edge, smaller end first.
pub(super) fn edges(
    vertices: usize,
    body: &[u8],
    mut add: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let width = sparse6_width(vertices);
    let mut characters = body.iter();
    let (mut pending, mut pending_bits) = (0u64, 0);
    let mut current = 0;
    let surplus = body.iter().rev().take_while(|&&character| character == b'~').count();
    loop {
        // Padding fills the last character, and some writers add whole characters of ones, which
        // nauty reads too. Anything else has to be a whole, valid item.
        let may_be_padding = pending_bits < 6 && characters.len() <= surplus;
        while pending_bits <= width {
            match characters.next() {
                Some(character) => pending = pending << 6 | u64::from(character - SIX_BIAS),
                None if may_be_padding => return Ok(()),
                None => return Err(malformed!("the line is cut short inside an edge")),
            }
            pending_bits += 6;
        }
        pending_bits -= width + 1;
        let item = pending >> pending_bits;
        current += (item >> width & 1) as usize;
        let other = (item & ((1 << width) - 1)) as usize;
        match current.max(other) {
            last if last >= vertices && may_be_padding => return Ok(()),
            last if last >= vertices => {
                return Err(malformed!(
                    "vertex {last} is out of range: there are {vertices}, numbered from 0"
                ));
            }
            _ if other > current => current = other,
            _ => add(other, current)?,
        }
    }
}

/// An undirected graph as a sorted list of distinct edges.
#[derive(Debug)]
pub(super) struct EdgeSet {
    vertices: usize,
    edges: Vec<[u32; 2]>,
}

impl EdgeSet {
    pub(super) fn of(graph: Graph<'_>) -> Result<Self> {
        if graph.has_kinds() {
            return Err(malformed!("a difference from a graph with repeated edges is undefined"));
        }
        let mut edges = Vec::new();
        edges.try_reserve_exact(graph.edge_count())?;
        edges.extend(graph.edges().map(|edge| [edge.from as u32, edge.to as u32]));
        Ok(Self { vertices: graph.vertex_count(), edges })
    }

    /// Adds each listed edge that is absent, and removes each that is present.
    pub(super) fn toggle(&mut self, changes: &[u8], limits: &Limits) -> Result<()> {
        let (list, mut listed) = (&mut self.edges, 0);
        edges(self.vertices, changes, |from, to| {
            listed += 1;
            limits.check_edges(listed)?;
            list.try_reserve(1)?;
            list.push([from as u32, to as u32]);
            Ok(())
        })?;
        heapsort(&mut list[..]);
        let mut kept = 0;
        for next in 0..list.len() {
            if kept > 0 && list[kept - 1] == list[next] {
                kept -= 1;
            } else {
                list[kept] = list[next];
                kept += 1;
            }
        }
        list.truncate(kept);
        Ok(())
    }

    pub(super) fn draft(&self, options: &ReadOptions) -> Result<Draft> {
        let mut draft = Draft::new(self.vertices, ReadOptions { directed: false, ..*options })?;
        for &[from, to] in &self.edges {
            draft.add(from as usize, to as usize)?;
        }
        Ok(draft)
    }
}
