//! Decides whether the first row is a header, and says so where there is room for doubt.

use crate::formats::read::memory::{push, push_text};
use crate::formats::read::table::load::{EMPTY, Row, Table, Titles, Token};
use crate::formats::read::{Result, coloring::COLOR_TITLES, error::malformed, text::is_one_of};
use crate::formats::{COLOR_COLUMN, COPY_COLUMN};
use std::{string::String, vec::Vec};

/// Titles under which a first column of consecutive numbers may only count the rows.
pub const INDEX_TITLES: &[&str] =
    &["id", "index", "idx", "edge", "edgeid", "no", "nr", "row", "x", "#"];

/// Where the edges are.
#[derive(Debug, Default)]
pub struct Layout {
    /// The first row that is an edge.
    pub start: usize,
    /// The row that holds the titles, if one does.
    pub header: Option<usize>,
    /// Empty if there are none.
    pub titles: Titles,
    pub ends: [usize; 2],
    /// The first columns only number the rows.
    pub index_columns: usize,
    /// The number of vertices, if a row above the edges has it.
    pub vertices: Option<u64>,
}

impl Layout {
    pub fn untitled(start: usize, index_columns: usize) -> Self {
        let ends = [index_columns, index_columns + 1];
        Self { start, ends, index_columns, ..Self::default() }
    }

    /// The layout if row `header` holds titles.
    pub fn titled(table: &Table, header: usize) -> Result<Self> {
        let mut titles = table.titles(header)?;
        if lacks_index_title(table, header)? {
            push(&mut titles.0, String::new())?;
            titles.0.rotate_right(1);
        }
        let is_index = |&column: &usize| titles.is_untitled(column) && column + 2 < titles.0.len();
        let mut index_columns = (0..).take_while(is_index).count();
        let is_pair = |first| {
            let [one, other] = [first, first + 1].map(|column| titles.plain(column));
            let is_spelled = |pair: &&str| pair.strip_prefix(&*one) == Some(&other);
            titles.are_a_pair(first) || ["uv", "ij"].iter().any(is_spelled)
        };
        let follows = !is_pair(index_columns) && is_pair(index_columns + 1);
        let first = index_columns + usize::from(follows);
        let ends = titles.ends().unwrap_or([first, first + 1]);
        let has_index_title = INDEX_TITLES.contains(&&*titles.plain(index_columns));
        if has_index_title && !ends.contains(&index_columns) {
            index_columns += 1;
        }
        Ok(Self {
            start: header + 1,
            header: Some(header),
            titles,
            ends,
            index_columns,
            vertices: None,
        })
    }

    /// The rows of edges. Files that were joined repeat their header.
    pub fn rows<'a>(&self, table: &'a Table) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        let header = self.header.map(|row| table.row(row).filled());
        table
            .rows_from(self.start)
            .filter(move |row| header.is_none_or(|header| row.filled() != header))
    }

    fn names<'a>(&self, table: &'a Table) -> impl Iterator<Item = Token> + Clone + use<'a> {
        let ends = self.ends;
        self.rows(table).flat_map(move |row| ends.map(|end| row.cell(end)))
    }

    /// The column in which Gephi, Cytoscape and our own writer state the direction of each edge.
    /// Its values must be directions too, since a `type` column may hold anything.
    pub fn direction_column(&self, table: &Table) -> Option<usize> {
        let holds_directions = |&column: &usize| {
            let is_flag = self.titles.plain(column) == "directed";
            let mut cells = self.rows(table).map(|row| row.cell(column));
            let is_direction = |cell: Token| {
                let text = table.label(cell).as_bytes();
                is_one_of(text, &["directed", "undirected"])
                    || is_flag && is_one_of(text, &["true", "false", "1", "0"])
            };
            // Only the header shows that a graph without edges is directed.
            (cells.clone().next().is_none() || cells.clone().any(|cell| cell != EMPTY))
                && cells.all(|cell| cell == EMPTY || is_direction(cell))
        };
        ["type", "directed", "direction"]
            .iter()
            .filter_map(|title| self.titles.find(&[title]))
            .find(holds_directions)
    }

    /// Whether the titles are beyond doubt, even if a vertex has one of them as its name.
    fn is_certain(&self, table: &Table) -> Result<bool> {
        let has_index = self.titles.is_untitled(0)
            && self.index_columns != 0
            && !table.tally(table.column(self.start, 0))?.has(EMPTY);
        Ok(has_index
            || self.titles.find(&[COLOR_COLUMN, COPY_COLUMN]).is_some()
            || self.titles.ends().is_some() && self.direction_column(table).is_some())
    }
}

/// R's `write.table` gives the column of row names no title, and puts them in quotes.
fn lacks_index_title(table: &Table, header: usize) -> Result<bool> {
    let (titles, mut rows) = (table.row(header), table.rows_from(header + 1));
    let is_from_r =
        |row: Row<'_>| table.is_quoted(row.cell(0)) || table.text(titles.cell(0)) == "V1";
    Ok(titles.width() > 1
        && table.len() > header + 1
        && titles.cells.iter().all(|&title| table.is_text(title))
        && rows.all(|row| row.cells.len() == titles.cells.len() + 1 && is_from_r(row))
        && !table.tally(table.column(header + 1, 0))?.has_repeats())
}

/// The row of known titles under one or two rows of another shape, which are then a caption.
fn header_under_caption(table: &Table) -> Result<Option<usize>> {
    for header in 0..table.len().min(4) {
        if table.titles(header)?.ends().is_some() {
            let width = table.row(header).width();
            return Ok(table.rows(0..header).all(|row| row.width() != width).then_some(header));
        }
    }
    Ok(None)
}

/// Whether the table has titles that only an edge list would have.
pub fn has_sure_header(table: &Table) -> Result<bool> {
    Ok(header_under_caption(table)?.is_some() || Layout::titled(table, 0)?.is_certain(table)?)
}

/// Finds the edges of a table without counts. `is_indexed` says that its rows are numbered.
pub fn settle(table: &Table, is_indexed: bool, warnings: &mut Vec<String>) -> Result<Layout> {
    let untitled = Layout::untitled(0, is_indexed.into());
    if table.preamble.titles.is_some() || table.preamble.is_konect {
        let titles = table.preamble.titles.iter().flat_map(|titles| &titles.0);
        return Ok(Layout { titles: Titles::new(titles.map(String::as_str))?, ..untitled });
    }
    let header = header_under_caption(table)?.unwrap_or(0);
    let mut titled = Layout::titled(table, header)?;
    if header != 0 {
        let line = table.row(header).line;
        push_text(warnings, format_args!("skipped what is above the titles in line {line}"))?;
        return Ok(titled);
    } else if table.row(0).width() < 2 {
        return Ok(untitled);
    } else if titled.is_certain(table)? {
        return Ok(titled);
    } else if is_indexed && titled.titles.ends().is_none() {
        (titled.ends, titled.index_columns) = ([1, 2], 1);
        if table.is_text(table.row(0).cell(0)) && table.is_number(table.row(1).cell(0)) {
            return Ok(titled);
        }
    }
    Ok(if holds_titles(table, &titled, warnings)? { titled } else { untitled })
}

/// Whether the first row holds titles and not an edge.
fn holds_titles(table: &Table, titled: &Layout, warnings: &mut Vec<String>) -> Result<bool> {
    let (first, titles) = (table.row(0), &titled.titles);
    let own = titled.ends.map(|end| first.cell(end));
    let [from, to] = own.map(|name| table.shown(name));
    let doubt = format_args!(
        "read {from} and {to} in the first row as an edge; if they are column titles, start the \
         row with '#'"
    );
    let skipped = format_args!("skipped {from} and {to} in the first row as column titles");
    let is_known = titles.ends().is_some();
    let is_repeated = !is_known && titled.rows(table).count() + 1 != table.len();
    let names = table.tally(titled.names(table))?;
    let is_joined = own.iter().any(|&name| names.has(name));
    let has_rows = titled.rows(table).next().is_some();
    let values_have_title = values_have_title(table, titled);
    let are_of_a_series =
        (is_known || titles.are_a_pair(titled.ends[0])) && is_of_a_series(table, titled);
    let are_numbers = has_rows && titled.names(table).all(|name| table.is_number(name));

    if table.is_serial(first.filled().iter().copied()) && table.whole(first.cell(0)) == Some(0) {
        // These are the titles that pandas gives to columns without any.
        if has_rows && titled.names(table).all(|name| !table.is_number(name)) {
            push_text(warnings, skipped)?;
            return Ok(true);
        } else if has_rows
            && (table.separator.is_csv()
                || !names.has(own[0]) && table.len() > 3 && first.width() > 2)
        {
            push_text(
                warnings,
                format_args!(
                    "{doubt}; pandas writes such titles, and a row \"source,target\" above \
                     settles it"
                ),
            )?;
        }
        return Ok(false);
    } else if is_joined || are_of_a_series && !values_have_title {
        if values_have_title || is_known && titled.ends != [0, 1] {
            return Err(malformed!(
                "this looks like a header, but {from} or {to} also looks like a vertex"
            ));
        }
        let has_lone_word = are_numbers && own.iter().any(|&name| table.is_text(name));
        if is_known || !is_joined || has_lone_word {
            push_text(warnings, doubt)?;
        }
        return Ok(false);
    } else if is_known {
        return Ok(true);
    } else if !has_rows || own.iter().all(|&name| table.is_number(name)) {
        return Ok(false);
    } else if own.iter().any(|&name| table.is_number(name)) {
        if are_numbers {
            push_text(warnings, doubt)?;
        }
        return Ok(false);
    } else if values_have_title || are_numbers || titles.are_a_pair(titled.ends[0]) {
        push_text(warnings, skipped)?;
        return Ok(true);
    }
    // Where every edge is on its own, the first row does not stand out.
    if table.separator.is_csv() || names.has_repeats() || is_repeated {
        push_text(warnings, doubt)?;
    }
    Ok(false)
}

/// Whether the cell after the ends is a word above numbers, or a usual title that no row repeats.
fn values_have_title(table: &Table, titled: &Layout) -> bool {
    let column = titled.titles.find(COLOR_TITLES).unwrap_or(titled.ends[0].max(titled.ends[1]) + 1);
    let title = table.row(0).cell(column);
    let values = || titled.rows(table).map(|row| row.cell(column)).filter(|&value| value != EMPTY);
    let is_word = |cell: Token| {
        !matches!(table.text(cell).as_bytes(), [] | [b'0'..=b'9' | b'-' | b'+' | b'.', ..])
    };
    let is_usual =
        titled.titles.find(COLOR_TITLES).is_some() && values().all(|value| value != title);
    is_word(title) && values().next().is_some() && (is_usual || !values().any(is_word))
}

/// Whether the titles are such as `node1` and `node2`, and there is also a vertex such as `node3`.
fn is_of_a_series(table: &Table, titled: &Layout) -> bool {
    let [from, to] = titled.ends.map(|end| table.text(table.row(0).cell(end)));
    let Some((stem, _)) = from.split_at_checked(from.len().saturating_sub(1)) else { return false };
    let is_member = |name: &str| {
        name.strip_prefix(stem).is_some_and(|tail| tail.len() == 1 || tail.parse::<u64>().is_ok())
    };
    is_member(to) && titled.names(table).any(|name| is_member(table.text(name)))
}
