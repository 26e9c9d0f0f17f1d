//! Checks and decodes a key's bytes, without allocating.

use super::KeyError;
use super::layout::{Entry, Layout, MAX_COUNT, SCHEME};
use core::ops::Range;

/// A key, split where its sections start.
pub(super) struct Sections<'a> {
    pub layout: Layout,
    edge_count: u64,
    colors: &'a [u8],
    edges: &'a [u8],
}

impl<'a> Sections<'a> {
    /// Accepts exactly the bytes that encoding some labelled graph would give.
    pub fn checked(bytes: &'a [u8]) -> Result<Self, KeyError> {
        let (layout, colors) = header(bytes)?;
        let mut sections = Self { layout, edge_count: 0, colors, edges: &[] };
        let mut due =
            Layout { directed: layout.directed, ..Layout::from_flags(layout.vertices, 0) };
        sections.edges = sections.color_runs(|_, color| {
            due.vertex_colors |= color != 0;
            Ok(())
        })?;
        let (mut entries, mut edge_count) = (0, 0u64);
        sections.entries(|entry| {
            due.admit(entry.color, entry.multiplicity);
            entries += 1;
            edge_count = edge_count.saturating_add(entry.multiplicity);
            require(edge_count <= MAX_COUNT, "too many edges")
        })?;
        due.choose_form(entries);
        require(due == layout, "the flags do not suit the graph")?;
        Ok(Self { edge_count, ..sections })
    }

    /// The numbers of vertices and of edges.
    pub fn size(&self) -> (usize, usize) {
        (self.layout.vertices as usize, self.edge_count as usize)
    }

    /// Visits each run of vertices of one color, and returns the bytes after the last.
    pub fn color_runs(
        &self,
        mut visit: impl FnMut(Range<usize>, u32) -> Result<(), KeyError>,
    ) -> Result<&'a [u8], KeyError> {
        let mut rest = self.colors;
        let (mut start, mut previous) = (0, None);
        while self.layout.vertex_colors && start < self.layout.vertices {
            let (color, len) = (number(&mut rest)?, number(&mut rest)?);
            require(color <= u32::MAX.into(), "a vertex color is too large")?;
            require(previous.replace(color) != Some(color), "a run of one color is split")?;
            require(len != 0 && len <= self.layout.vertices - start, "a run has a wrong length")?;
            visit(start as usize..(start + len) as usize, color as u32)?;
            start += len;
        }
        Ok(rest)
    }

    /// Visits the entries in ascending order.
    pub fn entries(
        &self,
        mut visit: impl FnMut(Entry) -> Result<(), KeyError>,
    ) -> Result<(), KeyError> {
        let cells = self.layout.cells();
        let visit = |entry: Entry| {
            require(entry.cell < cells, "an edge is outside the graph")?;
            visit(entry)
        };
        let rest = if self.layout.listed { self.list(visit)? } else { self.matrix(visit)? };
        require(rest.is_empty(), "bytes follow its end")
    }

    fn matrix(&self, visit: impl FnMut(Entry) -> Result<(), KeyError>) -> Result<&[u8], KeyError> {
        let len = usize::try_from(self.layout.cells().div_ceil(8)).unwrap_or(usize::MAX);
        let (bits, rest) = self.edges.split_at_checked(len).ok_or(KeyError::Truncated)?;
        (0..8 * len as u64)
            .filter(|cell| bits[(cell / 8) as usize] >> (cell % 8) & 1 == 1)
            .map(|cell| Entry { cell, color: 0, multiplicity: 1 })
            .try_for_each(visit)?;
        Ok(rest)
    }

    fn list(
        &self,
        mut visit: impl FnMut(Entry) -> Result<(), KeyError>,
    ) -> Result<&[u8], KeyError> {
        let mut rest = self.edges;
        let (mut cell, mut previous) = (0u64, None);
        for _ in 0..number(&mut rest)? {
            cell = cell.saturating_add(number(&mut rest)?);
            let color = if self.layout.edge_colors { number(&mut rest)? } else { 0 };
            let multiplicity = if self.layout.multiplicities { number(&mut rest)? } else { 1 };
            let place = Some((cell, color));
            require(previous < place, "the edges are out of order")?;
            require(multiplicity != 0, "a multiplicity is zero")?;
            previous = place;
            visit(Entry { cell, color, multiplicity })?;
        }
        Ok(rest)
    }
}

/// The layout, and the bytes after the header.
fn header(bytes: &[u8]) -> Result<(Layout, &[u8]), KeyError> {
    let (flags, mut rest) = match bytes {
        [SCHEME, flags, rest @ ..] => (*flags, rest),
        [] | [SCHEME] => return Err(KeyError::Truncated),
        [scheme, ..] => return Err(KeyError::UnknownScheme(*scheme)),
    };
    let layout = Layout::from_flags(number(&mut rest)?, flags);
    require(layout.flags() == flags, "an unknown flag is set")?;
    require(layout.vertices <= MAX_COUNT, "too many vertices")?;
    Ok((layout, rest))
}

/// Takes one number off the front of `bytes`.
fn number(bytes: &mut &[u8]) -> Result<u64, KeyError> {
    let (mut value, mut shift) = (0, 0);
    loop {
        let &byte = bytes.split_off_first().ok_or(KeyError::Truncated)?;
        require(shift < 63 || byte <= 1, "a number is too large")?;
        require(shift == 0 || byte != 0, "a number is padded")?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(value);
        }
        shift += 7;
    }
}

fn require(holds: bool, broken_rule: &'static str) -> Result<(), KeyError> {
    if holds { Ok(()) } else { Err(KeyError::Malformed(broken_rule)) }
}
