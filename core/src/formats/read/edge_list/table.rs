//! The rows of an edge list, kept until it is settled whether the first is a header.

use super::super::draft::{self, Draft, IGNORED_VALUES};
use super::super::error::{excerpt, malformed};
use super::super::{ReadOptions, Record, Result};
use super::columns::Columns;
use super::row::Row;
use super::vertices::Vertices;
use super::{header, layouts};
use crate::formats::Format;
use std::vec::Vec;

pub(super) struct Table {
    options: ReadOptions,
    pub(super) columns: Columns,
    pub(super) first: FirstRow,
    pub(super) vertices: Vertices,
    pub(super) rest: LaterRows,
}

pub(super) struct FirstRow {
    line: u64,
    /// A comment was the header, so this row is not.
    follows_header: bool,
    pub(super) has_known_titles: bool,
    cells: usize,
    pub(super) filled: usize,
    pub(super) ends: [u32; 2],
    /// The cell in the column of colors.
    pub(super) value: Vec<u8>,
}

#[derive(Default)]
pub(super) struct LaterRows {
    pub(super) edges: Vec<[u32; 2]>,
    /// One for each edge, if colors are read.
    colors: Vec<u64>,
    /// The first line with no color, if colors are read.
    uncolored_line: Option<u64>,
    /// How often known titles are repeated, as they are when files are joined.
    repeated_titles: usize,
    pub(super) has_values: bool,
    pub(super) has_text_values: bool,
}

impl Table {
    pub(super) fn new(
        row: &Row,
        line: u64,
        follows_header: bool,
        options: ReadOptions,
    ) -> Result<Self> {
        if row.filled() < 2 {
            return Err(malformed!(
                "expected an edge or a header of two columns, found {}; if this is a title, \
                 start it with '#'",
                excerpt(row.cell(0))
            ));
        }
        let titled = Columns::titled(row).filter(|_| !follows_header);
        if titled.is_none() && !follows_header {
            layouts::check_first_row(row)?;
        }
        let columns = titled.unwrap_or(Columns::UNTITLED);
        let mut vertices = Vertices::default();
        let [from, to] = columns.ends.map(|end| vertices.number(row.cell(end), &options.limits));
        let mut value = Vec::new();
        value.try_reserve_exact(row.cell(columns.color).len())?;
        value.extend_from_slice(row.cell(columns.color));
        let first = FirstRow {
            line,
            follows_header,
            has_known_titles: titled.is_some(),
            cells: row.len(),
            filled: row.filled(),
            ends: [from?, to?],
            value,
        };
        Ok(Self { options, columns, first, vertices, rest: LaterRows::default() })
    }

    pub(super) fn add(&mut self, row: &Row, line: u64) -> Result<()> {
        let Self { options, columns, first, vertices, rest } = self;
        // Rows of uneven length may be adjacency lists, or names with blanks in them.
        if row.filled() > first.cells || row.len() < first.filled && !first.has_known_titles {
            return Err(malformed!(
                "this row has {} columns and line {} has {}; an edge list has one edge a row",
                row.filled(),
                first.line,
                first.filled
            ));
        }
        let [from, to] = columns.ends.map(|end| vertices.number(row.cell(end), &options.limits));
        let (ends, value) = ([from?, to?], row.cell(columns.color));
        if first.has_known_titles && ends == first.ends && value == first.value {
            rest.repeated_titles += 1;
            return Ok(());
        }
        options.limits.check_edges(rest.edges.len() as u64 + 1)?;
        rest.edges.try_reserve(1)?;
        rest.edges.push(ends);
        if options.edge_colors {
            let color = color(value, options)?;
            rest.uncolored_line = rest.uncolored_line.or(color.is_none().then_some(line));
            rest.colors.try_reserve(1)?;
            rest.colors.push(color.unwrap_or(0));
        }
        rest.has_values |= row.filled() > 2;
        rest.has_text_values |= is_text(value);
        Ok(())
    }

    pub(super) fn finish(self, format: Format, record: &mut Record) -> Result<()> {
        let line = self.first.line;
        record.start(format, line, 0);
        let has_header = self.has_header_row(record).map_err(|error| error.at(line))?;
        self.check_values(has_header, record)?;
        let Self { options, first, vertices, rest, .. } = self;
        let titles = if has_header { first.ends[1] as usize + 1 } else { 0 };
        let count = options.limits.check_vertices((vertices.count() - titles) as u64)?;
        let vertex_of_name = vertices.finish(titles, record)?;

        let mut draft = Draft::new(count, options);
        let mut add = |ends: [u32; 2], color| {
            let [from, to] = ends.map(|end| vertex_of_name[end as usize] as usize);
            draft.builder.add_colored_edge(from, to, color)
        };
        if !has_header {
            options.limits.check_edges((rest.edges.len() + rest.repeated_titles + 1) as u64)?;
            let color = color(&first.value, &options).map_err(|error| error.at(line))?.unwrap_or(0);
            (0..=rest.repeated_titles).try_for_each(|_| add(first.ends, color))?;
        }
        let colors = rest.colors.into_iter().chain(std::iter::repeat(0));
        rest.edges.into_iter().zip(colors).try_for_each(|(ends, color)| add(ends, color))?;
        draft.finish(record)
    }

    fn has_header_row(&self, record: &mut Record) -> Result<bool> {
        if self.first.follows_header {
            return Ok(false);
        }
        layouts::check_table(self, record)?;
        header::settle(self, record)
    }

    /// If there is more than the ends, each edge needs a color, or the user hears what was ignored.
    fn check_values(&self, has_header: bool, record: &mut Record) -> Result<()> {
        let Self { options, columns, first, rest, .. } = self;
        if !rest.has_values && (has_header || first.filled == 2) {
            return Ok(());
        } else if !options.edge_colors {
            record.warn(IGNORED_VALUES);
            return Ok(());
        }
        let first_lacks_color = !has_header && first.value.is_empty();
        match first_lacks_color.then_some(first.line).or(rest.uncolored_line) {
            Some(line) => Err(malformed!(
                "this edge has no color in column {}; the title \"color\" picks another column",
                columns.color + 1
            )
            .at(line)),
            None => Ok(()),
        }
    }
}

/// The color in a cell, unless the cell is empty or colors are not read.
fn color(value: &[u8], options: &ReadOptions) -> Result<Option<u64>> {
    (options.edge_colors && !value.is_empty()).then(|| draft::color(value)).transpose()
}

pub(super) fn is_text(value: &[u8]) -> bool {
    !matches!(value, [] | [b'0'..=b'9' | b'-' | b'+' | b'.', ..])
}
