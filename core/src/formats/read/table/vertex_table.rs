//! A second file that lists vertices by name, and perhaps their colors.

use super::build::likeness;
use super::build::likeness::whole_number;
use super::load::{self, EMPTY, Row, Separator, Table};
use crate::GraphBuilder;
use crate::formats::brief::brief;
use crate::formats::read::error::malformed;
use crate::formats::read::interner::Interner;
use crate::formats::read::memory::{collected, filled, push, push_text, written};
use crate::formats::read::message::{excerpt, joined, listing};
use crate::formats::read::source::Source;
use crate::formats::read::{Coloring, Limits, ReadError, ReadOptions, Record, Result};
use crate::formats::{Format, Name, formula_guard, vertex_color};
use std::{borrow::Cow, string::String};
use std::{collections::HashMap, io::Read, vec::Vec};

/// The titles of a column of names, best first.
const NAME_TITLES: &[&str] =
    &["id", "name", "node", "vertex", "nodeid", "label", "nodes", "vertices"];

/// A table with a row for each vertex: its name and, if wanted, its color. Names that the graph
/// does not have become isolated vertices.
///
/// ```
/// use vsep::formats::{Limits, ReadOptions, Reader, VertexTable};
///
/// let table = VertexTable::read(&b"name,color\na,1\nb,2\nc,2\n"[..], Limits::default())?;
/// let mut reader = Reader::new(&b"source,target\na,b\n"[..], ReadOptions::default());
/// reader.coloring_mut().vertex_table = Some(table);
/// let record = reader.next().unwrap()?;
/// assert_eq!((record.graph().vertex_count(), record.graph().color(2)), (3, 2));
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct VertexTable {
    table: Table,
    warnings: Vec<String>,
}

/// The graph's vertices, to be found by name.
struct Directory {
    names: Interner,
    /// A table may write 7 where the edges have 7.0. Each value that only one name has is here.
    by_value: HashMap<i128, Option<u32>>,
}

/// Where the names and the colors are.
struct Layout {
    start: usize,
    /// `None` if each whole row is a name with blanks in it.
    names: Option<usize>,
    colors: Option<usize>,
}

impl VertexTable {
    /// Reads a table, with any of the encodings and separators that an edge list may have.
    pub fn read(input: impl Read, limits: Limits) -> std::result::Result<Self, ReadError> {
        Self::read_with(input, &ReadOptions { limits, ..ReadOptions::default() })
    }

    /// Like [`VertexTable::read`], with the encoding and the limits of `options`.
    pub fn read_with(
        input: impl Read,
        options: &ReadOptions,
    ) -> std::result::Result<Self, ReadError> {
        let options = ReadOptions {
            format: Some(Format::EdgeList),
            encoding: options.encoding,
            limits: Limits { edges: options.limits.vertices, ..options.limits },
            ..ReadOptions::default()
        };
        let (mut source, mut warnings) = (Source::new(input, &options), Vec::new());
        let table =
            source.expect_text().and_then(|()| load::table(&mut source, &options, &mut warnings));
        let table = table.map_err(|error| source.locate(error))?;
        if let Some(doubt) = source.lines.take_doubt(true) {
            push_text(&mut warnings, doubt)?;
        }
        Ok(Self { table, warnings })
    }

    pub(in super::super) fn apply(
        &self,
        coloring: &mut Coloring,
        limits: &Limits,
        record: &mut Record,
    ) -> Result<()> {
        let (table, count) = (&self.table, record.graph().vertex_count());
        let mut directory = Directory::new(record)?;
        let layout = self.layout(&directory, coloring.vertex_attribute.as_deref(), record)?;
        let is_modelled = record.literals.is_some() || record.grid.is_some();
        if is_modelled || layout.colors.is_some() && record.graph().has_colors() {
            return Err(malformed!(
                "the vertices have colors already, which the vertex table would replace"
            ));
        }
        let (mut colors, mut known) = (filled(None, count)?, 0);
        for row in table.rows_from(layout.start) {
            let in_table = |error: ReadError| {
                let place = format_args!("line {} of the vertex table", row.line);
                ReadError::new(error.kind(), format_args!("{place}: {}", error.cause()))
            };
            let name = self.name(row, layout.names)?;
            let vertex = directory.find_or_add(&name, limits).map_err(in_table)?;
            if vertex == colors.len() {
                push(&mut colors, None)?;
            }
            let color = layout
                .colors
                .map_or(Ok(0), |column| coloring.vertex_color(table.label(row.cell(column))))
                .map_err(in_table)?;
            known += usize::from(vertex < count && colors[vertex].is_none());
            if colors[vertex].replace(color).is_some_and(|earlier| earlier != color) {
                return Err(in_table(malformed!("{} has two colors", excerpt(name.as_bytes()))));
            }
        }
        for warning in &self.warnings {
            record.warn(format_args!("in the vertex table, {warning}"))?;
        }
        if known == 0 && count != 0 && layout.colors.is_some() {
            return Err(malformed!("no name in the vertex table is a vertex of the graph"));
        } else if let Some(vertex) = colors.iter().position(Option::is_none) {
            let (name, others) =
                (excerpt(directory.names.text(vertex as u32).as_bytes()), count - known - 1);
            let fate =
                if layout.colors.is_some() { "; they share a color of their own" } else { "" };
            record.warn(format_args!(
                "the vertex table lacks {name} and {others} more of the graph's vertices{fate}"
            ))?;
        }
        let colors = layout.colors.map(|_| &colors[..]);
        rebuild(directory.names, colors, record)
    }

    fn name(&self, row: Row<'_>, column: Option<usize>) -> Result<Cow<'_, str>> {
        let words = row.filled().iter().map(|&cell| self.table.text(cell));
        Ok(match column {
            Some(column) => self.table.text(row.cell(column)).into(),
            None => written(joined(words, " "))?.into(),
        })
    }

    /// Whether some whole row is the name of a vertex, with blanks in it.
    fn is_unsplit(&self, directory: &Directory) -> Result<bool> {
        if self.table.separator == Separator::Blanks {
            for row in self.table.rows_from(0).filter(|row| row.width() > 1) {
                if directory.find(&self.name(row, None)?).is_some() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn layout(
        &self,
        directory: &Directory,
        wanted: Option<&str>,
        record: &mut Record,
    ) -> Result<Layout> {
        let table = &self.table;
        let (first, titles) = (table.row(0), table.titles(0)?);
        let is_unsplit = self.is_unsplit(directory)?;
        // The names are in the column that has most of the graph's.
        let titled = NAME_TITLES.iter().filter_map(|title| titles.find(&[title]));
        let candidates = titled.chain([usize::from(titles.is_untitled(0) && first.width() > 1), 0]);
        let matches = |&column: &usize| {
            table.column(0, column).filter_map(|cell| directory.find(table.text(cell))).count()
        };
        let names = candidates.rev().max_by_key(matches).filter(|_| !is_unsplit);

        let named = wanted.and_then(|title| titles.find(&[title]));
        let usual = titles.find(&["color", "colour"]);
        let column = names.unwrap_or(0);
        let is_over_numbers = |column| {
            table.len() > 1
                && table.is_text(first.cell(column))
                && table.column(1, column).all(|cell| table.is_number(cell))
        };
        let first_name = self.name(first, names)?;
        let starts_with_vertex = directory.find(&first_name).is_some();
        let has_header = named.or(usual).is_some_and(|found| found != column)
            || titles.is_untitled(0)
            || !starts_with_vertex
                && (titles.find(NAME_TITLES).is_some() || (0..first.width()).any(is_over_numbers));
        if !has_header && table.len() != 0 && !starts_with_vertex {
            let name = excerpt(first_name.as_bytes());
            record.warn(format_args!(
                "read {name} in the vertex table's first row as a vertex; if it is a title, \
                 make it \"name\""
            ))?;
        }
        if let Some(row) =
            table.rows_from(1).find(|row| names.is_some() && row.width() > first.cells.len())
        {
            return Err(malformed!(
                "line {} of the vertex table has more columns than the first; names with blanks \
                 need quotes",
                row.line
            ));
        }

        let is_value = |&other: &usize| {
            names.is_some()
                && other != column
                && !(has_header
                    && (titles.is_untitled(other) || NAME_TITLES.contains(&&*titles.plain(other))))
        };
        let is_filled = |other| table.column(0, other).any(|cell| cell != EMPTY);
        let values =
            collected((0..titles.0.len()).filter(|&other| is_value(&other) && is_filled(other)))?;
        let value_titles = || listing(values.iter().map(|&column| &*titles.0[column]));
        let colors = match (wanted, &values[..]) {
            (Some(_), _) if named.is_some() => named,
            (Some(_), &[only]) if !has_header => Some(only),
            (Some(title), _) => {
                let numbered = title.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                Some(numbered.filter(|number| values.contains(number)).ok_or_else(|| {
                    malformed!(
                        "the vertex table has no column {title:?} for --vertex-color; its first \
                         row has {}",
                        value_titles()
                    )
                })?)
            }
            (None, _) if has_header && usual.is_some() => usual,
            (None, []) => None,
            (None, &[only]) => Some(only),
            (None, _) => {
                record.warn(format_args!(
                    "ignored the columns {} of the vertex table; --vertex-color picks one by \
                     title or number",
                    value_titles()
                ))?;
                None
            }
        };
        Ok(Layout { start: has_header.into(), names, colors })
    }
}

impl Directory {
    fn new(record: &Record) -> Result<Self> {
        let mut directory = Self { names: Interner::default(), by_value: HashMap::new() };
        for vertex in 0..record.graph().vertex_count() {
            let name = match record.names.get(vertex) {
                Name::Text(text) => text,
                number => &brief(number),
            };
            if directory.names.number(name)? as usize != vertex {
                return Err(malformed!(
                    "two vertices are called {}, so a table cannot tell them apart",
                    excerpt(name.as_bytes())
                ));
            } else if let Some(value) = whole_number(name) {
                directory.by_value.try_reserve(1)?;
                let entry = directory.by_value.entry(value);
                entry.and_modify(|only| *only = None).or_insert(Some(vertex as u32));
            }
        }
        Ok(directory)
    }

    fn find(&self, name: &str) -> Option<usize> {
        let is_float = |name: &str| name.contains(['.', 'e', 'E']);
        let by_value = || {
            let vertex = (*self.by_value.get(&whole_number(name)?)?)?;
            (is_float(name) != is_float(self.names.text(vertex))).then_some(vertex)
        };
        let unguarded = || self.names.find(formula_guard::removed(name.trim_ascii_end()));
        self.names.find(name).or_else(unguarded).or_else(by_value).map(|vertex| vertex as usize)
    }

    fn find_or_add(&mut self, name: &str, limits: &Limits) -> Result<usize> {
        if name.is_empty() {
            return Err(malformed!("the name is missing"));
        } else if let Some(vertex) = self.find(name) {
            return Ok(vertex);
        }
        limits.check_vertices(self.names.len() as u64 + 1)?;
        Ok(self.names.number(name)? as usize)
    }
}

/// Makes the record's graph again, on all of `names` and with `colors` if there are any.
fn rebuild(names: Interner, colors: Option<&[Option<u32>]>, record: &mut Record) -> Result<()> {
    let graph = record.graph();
    let (old_count, count) = (graph.vertex_count(), names.len());
    let mut builder = GraphBuilder::new(count).directed(graph.is_directed()).multi(true);
    for edge in graph.edges() {
        (0..edge.multiplicity)
            .try_for_each(|_| builder.add_colored_edge(edge.from, edge.to, edge.color))?;
    }
    for vertex in 0..if colors.is_some() { count } else { old_count } {
        let given = colors.map(|colors| colors[vertex].unwrap_or(vertex_color::MISSING));
        builder.set_color(vertex, given.unwrap_or_else(|| graph.color(vertex)))?;
    }
    record.graph = builder.build()?;
    if count != old_count {
        record.names = names.into_names();
        let earlier = std::mem::take(&mut record.warnings);
        likeness::check(record)?;
        record.warnings.retain(|warning| !earlier.contains(warning));
        record.warn_first(earlier.into_iter())?;
    }
    Ok(())
}
