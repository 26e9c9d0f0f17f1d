//! Checks and decodes a key's bytes, without allocating.

use super::KeyError;
use super::layout::{Entry, LARGEST_PLAIN, Layout, MAX_COUNT, TABLE_FLAGS, scheme_byte};
use crate::Scheme;
use core::ops::Range;

/// A key, split where its sections start.
pub(super) struct Sections<'a> {
    pub layout: Layout,
    edge_count: u64,
    colors: &'a [u8],
    edges: &'a [u8],
    /// For the vertices, and for the edges.
    pub has_table: [bool; 2],
    /// All that follows the edges.
    pub tables: &'a [u8],
}

impl<'a> Sections<'a> {
    /// Up to the end of the edges, accepts exactly the bytes that encoding some labelled graph would give.
    pub fn checked(bytes: &'a [u8]) -> Result<Self, KeyError> {
        let mut sections = Self::after_header(bytes)?;
        let layout = sections.layout;
        let mut due =
            Layout { directed: layout.directed, ..Layout::from_flags(layout.vertices, 0) };
        sections.edges = sections.color_runs(|_, color| {
            due.vertex_colors |= color != 0;
            Ok(())
        })?;
        let (mut entries, mut edge_count) = (0, 0u64);
        let tables = sections.entries(|entry| {
            due.admit(entry.color, entry.multiplicity);
            entries += 1;
            edge_count = edge_count.saturating_add(entry.multiplicity);
            require(edge_count <= MAX_COUNT, "too many edges")
        })?;
        due.choose_form(entries);
        require(due == layout, "the flags do not suit the graph")?;
        Ok(Self { edge_count, tables, ..sections })
    }

    /// Reads the header, which tells where the colors start.
    fn after_header(mut bytes: &'a [u8]) -> Result<Self, KeyError> {
        let scheme = scheme(bytes)?;
        let [_, mut flags] = fixed(&mut bytes)?;
        let has_table = TABLE_FLAGS.map(|flag| scheme != Scheme::One && flags & flag != 0);
        if has_table.contains(&true) {
            flags &= !(TABLE_FLAGS[0] | TABLE_FLAGS[1]);
        }
        let layout = Layout::from_flags(number(&mut bytes)?, flags);
        require(layout.flags() == flags, "an unknown flag is set")?;
        require(layout.vertices <= MAX_COUNT, "too many vertices")?;
        Ok(Self { layout, edge_count: 0, colors: bytes, edges: &[], has_table, tables: &[] })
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
        while start < self.layout.vertices {
            let (color, len) = match self.layout.vertex_colors {
                true => (number(&mut rest)?, number(&mut rest)?),
                false => (0, self.layout.vertices),
            };
            require(color <= LARGEST_PLAIN[0], "a vertex color is too large")?;
            require(previous.replace(color) != Some(color), "a run of one color is split")?;
            require(len != 0 && len <= self.layout.vertices - start, "a run has a wrong length")?;
            visit(start as usize..(start + len) as usize, color as u32)?;
            start += len;
        }
        Ok(rest)
    }

    /// Visits the entries in ascending order, and returns the bytes after the last.
    pub fn entries(
        &self,
        mut visit: impl FnMut(Entry) -> Result<(), KeyError>,
    ) -> Result<&'a [u8], KeyError> {
        let cells = self.layout.cells();
        let visit = |entry: Entry| {
            require(entry.cell < cells, "an edge is outside the graph")?;
            visit(entry)
        };
        if self.layout.listed { self.list(visit) } else { self.matrix(visit) }
    }

    fn matrix(
        &self,
        visit: impl FnMut(Entry) -> Result<(), KeyError>,
    ) -> Result<&'a [u8], KeyError> {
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
    ) -> Result<&'a [u8], KeyError> {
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

pub(super) fn scheme(key: &[u8]) -> Result<Scheme, KeyError> {
    let &byte = key.first().ok_or(KeyError::Truncated)?;
    let mut schemes = [Scheme::One, Scheme::Two].into_iter();
    schemes.find(|&scheme| scheme_byte(scheme) == byte).ok_or(KeyError::UnknownScheme(byte))
}

/// Takes `LEN` bytes off the front of `bytes`.
pub(super) fn fixed<const LEN: usize>(bytes: &mut &[u8]) -> Result<[u8; LEN], KeyError> {
    let (&taken, rest) = bytes.split_first_chunk().ok_or(KeyError::Truncated)?;
    *bytes = rest;
    Ok(taken)
}

/// Takes one number off the front of `bytes`.
pub(super) fn number(bytes: &mut &[u8]) -> Result<u64, KeyError> {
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

pub(super) fn require(holds: bool, broken_rule: &'static str) -> Result<(), KeyError> {
    if holds { Ok(()) } else { Err(KeyError::Malformed(broken_rule)) }
}
