//! One matrix within a table: where its entries and labels are, and what shape they have.

use crate::formats::read::memory::collected;
use crate::formats::read::table::load::{EMPTY, Row, Table, Token};
use crate::formats::read::{Result, text::fortran_exponent};
use crate::heapsort::heapsort;
use std::{ops::Range, vec::Vec};

/// What surrounds the entries.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Style {
    /// A row above has the size.
    pub is_sized: bool,
    /// A row above has the labels of the columns.
    pub has_header: bool,
    /// Each row begins with its label.
    pub has_index: bool,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub style: Style,
    /// The rows of entries.
    pub rows: Range<usize>,
    pub columns: usize,
    /// Each row is one word of zeros and ones.
    pub is_packed: bool,
    pub is_bipartite: bool,
}

impl Block {
    /// The block that begins at row `start`, with as many rows as columns unless `end` is given.
    /// Returns `None` unless every row fits.
    pub fn at(table: &Table, start: usize, style: Style, end: Option<usize>) -> Option<Self> {
        let first_entries = start + usize::from(style.is_sized) + usize::from(style.has_header);
        let first = table.row(first_entries);
        // An empty cell is plainly an entry only between labels, or in a square of nothing but ones.
        let has_only_ones = table.token_count() == 2 && table.find("1").is_some();
        let has_gaps = style.has_header && style.has_index || has_only_ones && end.is_none();
        let width = |row: Row<'_>| if has_gaps { row.cells.len() } else { row.width() };
        let is_packed = !style.has_header
            && !style.has_index
            && first.width() == 1
            && table.text(first.cell(0)).len() > 1;
        let columns = if is_packed {
            table.text(first.cell(0)).len()
        } else {
            width(first).checked_sub(style.has_index.into())?
        };
        let rows = first_entries..end.unwrap_or(first_entries + columns);
        if columns == 0 || rows.is_empty() || rows.end > table.len() {
            return None;
        }
        let block = Self { style, rows, columns, is_packed, is_bipartite: end.is_some() };
        let is_entry = |&cell: &Token| is_entry(table, cell) || has_gaps && cell == EMPTY;
        let fits = |row: Row<'_>| {
            let word = table.text(row.cell(0));
            row.dictionary.is_none()
                && width(row) == width(first)
                && if is_packed {
                    word.len() == columns && word.bytes().all(|bit| matches!(bit, b'0' | b'1'))
                } else {
                    row.cells[style.has_index.into()..width(row)].iter().all(is_entry)
                }
        };
        (block.has_right_size(table) && table.rows(block.rows.clone()).all(fits)).then_some(block)
    }

    pub fn first_row(&self) -> usize {
        self.rows.start - usize::from(self.style.is_sized) - usize::from(self.style.has_header)
    }

    fn has_right_size(&self, table: &Table) -> bool {
        let size = table.row(self.first_row()).filled().iter().map(|&cell| table.whole(cell));
        let [rows, columns] = [self.rows.len(), self.columns].map(|count| Some(count as u64));
        let has_size = size.clone().eq([rows, columns]) || rows == columns && size.eq([rows]);
        let header = table.row(self.rows.start.saturating_sub(1)).width();
        let has_corner = self.style.has_index && header == self.columns + 1;
        (!self.style.is_sized || has_size)
            && (!self.style.has_header || header == self.columns || has_corner)
    }
}

/// Whether a cell could be an entry of a matrix.
pub fn is_entry(table: &Table, cell: Token) -> bool {
    table.is_number(cell) || unusual_value(table.text(cell)).is_some()
}

/// A block with its rows at hand.
pub struct View<'a> {
    table: &'a Table,
    is_packed: bool,
    columns: usize,
    rows: Vec<&'a [Token]>,
    pub row_labels: Vec<Token>,
    pub column_labels: &'a [Token],
    /// For each vertex, its column. Empty if the columns are in the order of the rows.
    column_of_vertex: Vec<usize>,
    /// No label is empty, and none is repeated among the rows or among the columns.
    pub has_distinct_labels: bool,
    pub has_same_labels: bool,
    pub shares_labels: bool,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub is_binary: bool,
    pub is_symmetric: bool,
    /// The diagonal is zero.
    pub is_hollow: bool,
    /// All entries above the diagonal are zero, or all below it.
    pub is_triangular: bool,
    /// The first two columns hold a fraction, as the ends of edges hardly do.
    pub has_fractions_first: bool,
    /// How many entries are zero, outside the first column.
    pub zeros: usize,
}

impl<'a> View<'a> {
    pub fn new(table: &'a Table, block: &Block) -> Result<Self> {
        let Style { has_header, has_index, .. } = block.style;
        let all = || table.rows(block.rows.clone());
        let rows = collected(all().map(|row| &row.cells[has_index.into()..]))?;
        let row_labels = collected(all().filter(|_| has_index).map(|row| row.cell(0)))?;
        let header = if has_header { table.row(block.rows.start - 1).filled() } else { &[] };
        let column_labels = &header[header.len().saturating_sub(block.columns)..];
        let sorted = |labels: &[Token]| -> Result<Vec<(Token, usize)>> {
            let mut sorted = collected(labels.iter().copied().zip(0..))?;
            heapsort(&mut sorted[..]);
            Ok(sorted)
        };
        let (of_rows, of_columns) = (sorted(&row_labels)?, sorted(column_labels)?);
        let are_distinct = |labels: &[(Token, usize)]| {
            labels.iter().all(|label| label.0 != EMPTY)
                && labels.windows(2).all(|two| two[0].0 != two[1].0)
        };
        let column_of = |label: Token| {
            of_columns.binary_search_by_key(&label, |entry| entry.0).ok().map(|at| of_columns[at].1)
        };
        let mut column_of_vertex =
            collected(row_labels.iter().filter_map(|&label| column_of(label)))?;
        let shares_labels = !column_of_vertex.is_empty();
        let has_same_labels =
            shares_labels && column_of_vertex.len() == rows.len().max(block.columns);
        if !has_same_labels || block.is_bipartite {
            column_of_vertex.clear();
        }
        Ok(Self {
            table,
            is_packed: block.is_packed,
            columns: block.columns,
            rows,
            has_distinct_labels: are_distinct(&of_rows) && are_distinct(&of_columns),
            row_labels,
            column_labels,
            column_of_vertex,
            has_same_labels,
            shares_labels,
        })
    }

    /// The value of an entry, and its cell if that is plainly a number.
    #[inline]
    pub fn entry(&self, row: usize, column: usize) -> (f64, Option<Token>) {
        let cells = self.rows[row];
        if self.is_packed {
            return (f64::from(self.table.text(cells[0]).as_bytes()[column] - b'0'), None);
        }
        let cell = cells[self.column_of_vertex.get(column).copied().unwrap_or(column)];
        match self.table.value(cell) {
            Some(value) => (value, Some(cell)),
            None => (unusual_value(self.table.text(cell)).unwrap_or(0.0), None),
        }
    }

    pub fn shape(&self) -> Shape {
        let is_square = self.rows.len() == self.columns;
        let mut shape = Shape {
            is_binary: true,
            is_symmetric: is_square,
            is_hollow: is_square,
            is_triangular: false,
            has_fractions_first: false,
            zeros: 0,
        };
        let mut is_filled = [false; 2];
        for row in 0..self.rows.len() {
            for column in 0..self.columns {
                let value = self.entry(row, column).0;
                shape.is_binary &= value == 0.0 || value == 1.0;
                shape.is_hollow &= row != column || value == 0.0;
                shape.is_symmetric =
                    shape.is_symmetric && (column <= row || value == self.entry(column, row).0);
                shape.has_fractions_first |= column < 2 && value.fract() != 0.0;
                shape.zeros += usize::from(value == 0.0 && column != 0);
                is_filled[usize::from(row < column)] |= value != 0.0 && row != column;
            }
        }
        Shape { is_triangular: is_filled != [true; 2], ..shape }
    }
}

/// The value of a cell that is not plainly a number: a truth value, a missing value, which is no
/// edge, or a number with a decimal comma or a Fortran exponent.
fn unusual_value(text: &str) -> Option<f64> {
    let is = |words: &[&str]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    if is(&["true"]) {
        return Some(1.0);
    } else if is(&["false", "nan", "na", "inf", ".", "-"]) {
        return Some(0.0);
    } else if !text.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '+') {
        return None;
    }
    // The longest exact spelling of an `f64` has 1,077 characters.
    let mut number = heapless::Vec::<u8, 2048>::new();
    number.extend_from_slice(text.trim_end_matches(';').as_bytes()).ok()?;
    if let Some(comma) = number.iter().position(|&byte| byte == b',') {
        number[comma] = b'.';
    }
    if let Some(letter) = fortran_exponent(&number) {
        number[letter] = b'e';
    }
    str::from_utf8(&number).ok()?.parse().ok().filter(|number: &f64| number.is_finite())
}
