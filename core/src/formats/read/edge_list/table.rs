//! The rows of an edge list. Whether the first is a header is settled when all are known.

use super::super::draft::{self, Draft, IGNORED_VALUES};
use super::super::error::{excerpt, malformed};
use super::super::{ReadError, ReadOptions, Record, Result};
use super::columns::Columns;
use super::row::Row;
use super::vertices::Vertices;
use crate::formats::Format;
use std::vec::Vec;

pub(super) struct Table {
    options: ReadOptions,
    columns: Columns,
    first: FirstRow,
    vertices: Vertices,
    /// The edges after the first row.
    edges: Vec<[u32; 2]>,
    /// Their colors, if colors are read.
    colors: Vec<u64>,
    has_values: bool,
    has_text_values: bool,
}

struct FirstRow {
    line: u64,
    /// A comment was the header, so this row is not.
    follows_header: bool,
    has_known_titles: bool,
    cells: usize,
    filled: usize,
    ends: [u32; 2],
    color: std::result::Result<u64, ReadError>,
    has_text_value: bool,
    /// How often the row is repeated, as a header is when files are joined.
    repeats: usize,
    /// One of its names is in an edge of another row.
    is_joined: bool,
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
        let columns = titled.unwrap_or(Columns::UNTITLED);
        let mut vertices = Vertices::default();
        let [from, to] = columns.ends.map(|end| vertices.number(row.cell(end), &options.limits));
        let value = row.cell(columns.color);
        let first = FirstRow {
            line,
            follows_header,
            has_known_titles: titled.is_some(),
            cells: row.len(),
            filled: row.filled(),
            ends: [from?, to?],
            color: color(row, columns, &options),
            has_text_value: is_text(value),
            repeats: 0,
            is_joined: false,
        };
        let (edges, colors) = (Vec::new(), Vec::new());
        Ok(Self {
            options,
            columns,
            first,
            vertices,
            edges,
            colors,
            has_values: false,
            has_text_values: false,
        })
    }

    pub(super) fn add(&mut self, row: &Row) -> Result<()> {
        let Self { first, vertices, options, columns, .. } = self;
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
        let ends = [from?, to?];
        let value = row.cell(columns.color);
        if ends == first.ends
            && first.has_known_titles
            && (value.is_empty() || first.has_text_value)
        {
            first.repeats += 1;
            return Ok(());
        }
        first.is_joined |= ends.iter().any(|end| first.ends.contains(end));
        options.limits.check_edges(self.edges.len() as u64 + 1)?;
        self.edges.try_reserve(1)?;
        self.edges.push(ends);
        if options.edge_colors {
            if value.is_empty() && first.filled > columns.color {
                return Err(malformed!("this edge has no color"));
            }
            self.colors.try_reserve(1)?;
            self.colors.push(color(row, *columns, options)?);
        }
        self.has_values |= row.filled() > 2;
        self.has_text_values |= is_text(value);
        Ok(())
    }

    pub(super) fn finish(self, format: Format, record: &mut Record) -> Result<()> {
        let line = self.first.line;
        record.start(format, line, 0);
        let has_header = self.settle_first_row(format, record).map_err(|error| error.at(line))?;
        let Self { options, first, vertices, edges, colors, has_values, .. } = self;
        let titles = if has_header { first.ends[1] as usize + 1 } else { 0 };
        let count = options.limits.check_vertices((vertices.count() - titles) as u64)?;
        let vertex_of_name = vertices.finish(titles, record)?;

        let mut draft = Draft::new(count, options);
        let mut add = |ends: [u32; 2], color| {
            let [from, to] = ends.map(|end| vertex_of_name[end as usize] as usize);
            draft.builder.add_colored_edge(from, to, color)
        };
        if !has_header {
            options.limits.check_edges((edges.len() + first.repeats + 1) as u64)?;
            let color = first.color.map_err(|error| error.at(line))?;
            (0..=first.repeats).try_for_each(|_| add(first.ends, color))?;
        }
        let colors = colors.into_iter().chain(std::iter::repeat(0));
        edges.into_iter().zip(colors).try_for_each(|(ends, color)| add(ends, color))?;
        if !options.edge_colors && (has_values || !has_header && first.filled > 2) {
            record.warn(IGNORED_VALUES);
        }
        draft.finish(record)
    }

    /// Decides whether the first row is a header, and says so where there is room for doubt.
    fn settle_first_row(&self, format: Format, record: &mut Record) -> Result<bool> {
        let Self { first, vertices, edges, .. } = self;
        if first.follows_header {
            return Ok(false);
        }
        self.check_for_other_layouts(record)?;
        let [from, to] = first.ends.map(|end| excerpt(vertices.name(end as usize).as_bytes()));
        let is_number = |name: usize| vertices.value(name).is_some();
        let values_have_title = first.has_text_value && self.has_values && !self.has_text_values;
        if first.is_joined {
            if values_have_title || first.has_known_titles && self.columns.ends != [0, 1] {
                return Err(malformed!(
                    "this looks like a header, but {from} or {to} is also a vertex"
                ));
            } else if first.has_known_titles && edges.iter().flatten().all(|&end| end != 0) {
                record.warn(format_args!(
                    "read {from} and {to} as an edge, as {to} is also a vertex"
                ));
            }
            return Ok(false);
        } else if first.has_known_titles {
            return Ok(true);
        } else if edges.is_empty() || first.ends.iter().any(|&end| is_number(end as usize)) {
            return Ok(false);
        }
        let ends_have_titles = (first.ends[1] as usize + 1..vertices.count()).all(is_number);
        if ends_have_titles || values_have_title {
            record.warn(format_args!("skipped {from} and {to} in the first row as column titles"));
            return Ok(true);
        }
        // Where every edge is on its own, the first row does not stand out.
        if format == Format::Csv || vertices.count() < 2 * (edges.len() + 1) {
            record.warn(format_args!(
                "read {from} and {to} in the first row as an edge; if they are column titles, \
                 start the row with '#'"
            ));
        }
        Ok(false)
    }

    /// Two other layouts of numbers also parse as an edge list.
    fn check_for_other_layouts(&self, record: &mut Record) -> Result<()> {
        let Self { first, vertices, edges, .. } = self;
        let all_up_to =
            |most: i128, name: usize| vertices.value(name).is_some_and(|v| (0..=most).contains(&v));
        let is_square = first.filled > 2 && first.filled == edges.len() + 1;
        if is_square && (0..vertices.count()).all(|name| all_up_to(1, name)) {
            return Err(malformed!("this looks like an adjacency matrix, which is not supported"));
        }
        if let [Some(size), Some(count)] = first.ends.map(|end| vertices.value(end as usize))
            && count == edges.len() as i128
            && count != 0
            && edges.iter().flatten().all(|&end| all_up_to(size, end as usize))
        {
            record.warn(format_args!(
                "read \"{size} {count}\" in the first row as an edge; if these are the numbers of \
                 vertices and edges, start the row with '#'"
            ));
        }
        Ok(())
    }
}

fn color(row: &Row, columns: Columns, options: &ReadOptions) -> Result<u64> {
    match row.cell(columns.color) {
        value if options.edge_colors && !value.is_empty() => draft::color(value),
        _ => Ok(0),
    }
}

fn is_text(value: &[u8]) -> bool {
    !matches!(value, [] | [b'0'..=b'9' | b'-' | b'+' | b'.', ..])
}
