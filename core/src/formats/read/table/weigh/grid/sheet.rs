//! Finds the entries of a grid among the rows of a table, without its size and its labels.

use super::border::Border;
use crate::formats::read::Result;
use crate::formats::read::error::malformed;
use crate::formats::read::memory::{collected, push};
use crate::formats::read::table::load::{EMPTY, Row, Table};
use crate::formats::read::table::weigh::column::is_unbalanced;
use crate::formats::{Format, formula_guard};
use std::{collections::VecDeque, ops::Range, vec::Vec};

/// The entries of one grid, in rows of one length.
pub struct Sheet<'a> {
    pub rows: Vec<Line<'a>>,
    /// Those of the rows and of the columns. A side may have none.
    pub labels: [Vec<&'a str>; 2],
    /// Only their spelling told the labels from entries.
    pub has_guessed_labels: bool,
}

pub struct Line<'a> {
    pub number: u64,
    pub entries: Vec<&'a str>,
}

/// The rows of each grid in a table.
pub fn parts(table: &Table, format: Format) -> Result<VecDeque<Range<usize>>> {
    // Some programs put a blank line after every row, but an array may well have only one row.
    let least_gap = table.rows_from(1).map(|row| row.gap).min();
    let spacing = least_gap.filter(|_| format != Format::Array).unwrap_or(0);
    let width_of = |row| entries(table, table.row(row), format).map(|entries| entries.len());
    let (mut parts, mut start) = (Vec::new(), 0);
    while start < table.len() {
        let below = table.rows_from(start + 1).take_while(|row| row.gap <= spacing).count();
        let (mut end, mut height) = (start + below + 1, below + 1);
        if table.rows(start..end).all(|row| is_whole_square(table, row, format)) {
            height = 1;
        } else if format == Format::Latin {
            // A square shows where it ends, though blank lines be missing or stand inside it.
            let order = width_of(start)?.max(width_of(end - 1)?);
            let last = start + order - 1;
            if height.is_multiple_of(order) {
                height = order;
            } else if height < order && is_last_of_run(table, last) && width_of(last)? == order {
                (end, height) = (last + 1, order);
            }
        }
        (start..end).step_by(height).try_for_each(|top| push(&mut parts, top..top + height))?;
        start = end;
    }
    Ok(parts.into())
}

fn is_last_of_run(table: &Table, row: usize) -> bool {
    row + 1 == table.len() || table.row(row + 1).gap != 0
}

/// Catalogues have a square on each line, with a word for each of its rows.
fn is_whole_square(table: &Table, row: Row<'_>, format: Format) -> bool {
    let (order, first) = (row.width(), table.text(row.cell(0)));
    let is_row = |word: &str| match format {
        _ if word.len() != order => false,
        Format::Latin => {
            first.char_indices().all(|(at, it)| word.contains(it) && first.find(it) == Some(at))
        }
        Format::Hadamard => word.bytes().all(|sign| b"+-01".contains(&sign)),
        _ => false,
    };
    order > 2 && row.filled().iter().all(|&cell| is_row(table.text(cell)))
}

fn characters(word: &str) -> impl Iterator<Item = &str> {
    word.split_inclusive(|_| true)
}

/// The entries of a row, at least one. A row that is a single word has one in each character.
fn entries<'a>(table: &'a Table, row: Row<'_>, format: Format) -> Result<Vec<&'a str>> {
    let text = |&cell| match formula_guard::removed(table.label(cell)) {
        text if table.is_quoted(cell) => text,
        // MATLAB ends each row like this.
        text => text.trim_end_matches(';'),
    };
    let is_stray = |&&cell: &&_| {
        !table.is_quoted(cell) && table.text(cell).len() > 1 && is_unbalanced(table.text(cell))
    };
    let inner = row.filled().split_last().map_or(&[][..], |(_, inner)| inner);
    let is_mixed = |&&cell: &&_| !table.is_quoted(cell) && table.text(cell).ends_with([',', ';']);
    let odd = row.cells.iter().find(is_stray).or(inner.iter().find(is_mixed));
    if let Some(&cell) = odd.or(row.dictionary.as_ref()) {
        let (shown, way) = (table.shown(cell), "write one row a line, with one separator");
        return Err(malformed!("{shown} does not look like an entry; {way}").at(row.line));
    }
    let &[cell] = row.filled() else { return collected(row.filled().iter().map(text)) };
    let word = text(&cell);
    let is_number = table.is_number(cell) && !word.bytes().all(|byte| byte.is_ascii_digit());
    if word.trim().is_empty() {
        Err(malformed!("this row has no entries, only {}", table.shown(cell)).at(row.line))
    } else if format == Format::Array && (table.is_quoted(cell) || is_number) || word == "-1" {
        collected([word])
    } else if word.contains(char::is_whitespace) {
        collected(word.split_whitespace())
    } else {
        collected(characters(word))
    }
}

impl<'a> Sheet<'a> {
    pub fn new(table: &'a Table, part: Range<usize>, format: Format) -> Result<Self> {
        let (first, mut rows) = (table.row(part.start), Vec::new());
        if part.len() == 1 && is_whole_square(table, first, format) {
            for &word in first.filled() {
                let entries = collected(characters(table.text(word)))?;
                push(&mut rows, Line { number: first.line, entries })?;
            }
            return Ok(Self { rows, labels: Default::default(), has_guessed_labels: false });
        }
        // A spreadsheet's table need not start in its first column.
        let indent = |row: Row<'_>| row.cells.iter().take_while(|&&cell| cell == EMPTY).count();
        let margin = table.rows(part.clone()).map(indent).min().unwrap_or(0);
        for row in table.rows(part) {
            let entries = entries(table, Row { cells: &row.cells[margin..], ..row }, format)?;
            push(&mut rows, Line { number: row.line, entries })?;
        }
        if let [above, next, ..] = &rows[..] {
            let [height, width] = [rows.len() - 1, next.entries.len()].map(|it| Some(it as u64));
            let size = first.filled().iter().map(|&cell| table.whole(cell));
            let is_size = size.clone().eq([height, width]) || height == width && size.eq([height]);
            if is_size && above.entries.len() != next.entries.len() {
                rows.remove(0);
            }
        }
        let mut sheet = Self { rows, labels: Default::default(), has_guessed_labels: false };
        sheet.take_labels(format)?;
        sheet.check_rows().map(|()| sheet)
    }

    fn take_labels(&mut self, format: Format) -> Result<()> {
        let Some(border) = Border::of(&self.rows, format)? else { return Ok(()) };
        let is_framed = border.is_framed()?;
        let [has_header, has_index] = if is_framed { [true; 2] } else { border.worded_sides()? };
        let has_corner = has_index && border.corner.is_some();
        self.has_guessed_labels =
            format == Format::Array && !is_framed && (has_header || has_index);
        if has_header {
            self.labels[1] = self.rows.remove(0).entries;
            self.labels[1].drain(..usize::from(has_corner));
        }
        if has_index {
            self.labels[0] = collected(self.rows.iter_mut().map(|row| row.entries.remove(0)))?;
        }
        Ok(())
    }

    fn check_rows(&self) -> Result<()> {
        let (first, last) = (&self.rows[0], &self.rows[self.rows.len() - 1]);
        for row in &self.rows {
            let (count, expected) = (row.entries.len(), first.entries.len());
            if let Some(at) = row.entries.iter().position(|entry| entry.is_empty()) {
                return Err(malformed!("entry {} of this row is empty", at + 1).at(row.number));
            } else if count != expected {
                let is_title = row.number == self.rows[self.rows.len().min(2) - 1].number
                    && count == last.entries.len();
                let advice = if is_title { "; a title needs a '#' before it" } else { "" };
                let cause = malformed!(
                    "the rows are not equally long: line {} has {count} entries, and line {} has \
                     {expected}{advice}",
                    row.number,
                    first.number
                );
                return Err(cause.at(row.number));
            }
        }
        Ok(())
    }
}
