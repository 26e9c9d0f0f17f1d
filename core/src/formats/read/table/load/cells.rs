//! A table in memory: each distinct text once, and four bytes for each cell.

use super::preamble::Preamble;
use super::separator::Separator;
use super::titles::Titles;
use crate::formats::read::error::malformed;
use crate::formats::read::memory::{filled, push, reserve_sparingly};
use crate::formats::read::message::{Excerpt, excerpt};
use crate::formats::read::{Result, interner::Interner};
use std::{ops::Range, vec::Vec};

/// The number of a cell's text. Cells are equal exactly if their tokens are.
pub type Token = u32;

/// The token of the empty text.
pub const EMPTY: Token = 0;

pub const BLANKS_IN_NAMES: &str =
    "names with blanks need another separator, as with delimiter=',' in networkx, and --format csv";

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub separator: Separator,
    pub preamble: Preamble,
    /// The blank lines after the last row.
    pub last_gap: u64,
    texts: Interner,
    /// For each token, its value as a number, or NaN.
    values: Vec<f64>,
    /// For each token, whether it ever stood in quotes, or is as exact for another reason.
    quoted: Vec<bool>,
    pub cells: Vec<Token>,
    pub runs: Vec<Run>,
}

/// Rows of one shape on consecutive lines. An edge list is a single run, so its rows cost nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Run {
    pub first_row: usize,
    pub first_cell: usize,
    pub rows: usize,
    /// The cells of each row, with the dictionary if there is one.
    pub width: usize,
    pub has_dictionary: bool,
    pub line: u64,
    pub gap: u64,
    /// This is one row that begins like a comment.
    pub is_marked: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Row<'a> {
    pub cells: &'a [Token],
    /// The attributes that networkx writes after an edge.
    pub dictionary: Option<Token>,
    pub line: u64,
    /// The blank lines just before it.
    pub gap: u64,
}

impl<'a> Row<'a> {
    /// A cell, which is empty if the row is too short to have it.
    #[inline]
    pub fn cell(&self, column: usize) -> Token {
        self.cells.get(column).copied().unwrap_or(EMPTY)
    }

    /// The cells up to the last that is not empty.
    #[inline]
    pub fn filled(&self) -> &'a [Token] {
        &self.cells[..self.cells.iter().rposition(|&cell| cell != EMPTY).map_or(0, |last| last + 1)]
    }

    pub fn width(&self) -> usize {
        self.filled().len()
    }

    /// Whether the row has the columns of `first`.
    pub fn fits_under(&self, first: &Row<'_>) -> bool {
        self.width() <= first.cells.len() && self.cells.len() >= first.width()
    }
}

impl Table {
    pub fn token(&mut self, text: &str, is_quoted: bool) -> Result<Token> {
        let token = self.texts.number(text)?;
        if token as usize == self.values.len() {
            reserve_sparingly(&mut self.values, 1)?;
            self.values.push(value_of(text));
            push(&mut self.quoted, false)?;
        }
        if is_quoted {
            self.quoted[token as usize] = true;
        }
        Ok(token)
    }

    /// Makes a row of the cells from `run.first_cell` on.
    pub fn end_row(&mut self, mut run: Run) -> Result<()> {
        (run.first_row, run.rows, run.width) = (self.len(), 1, self.cells.len() - run.first_cell);
        let shape = |run: &Run| (run.width, run.has_dictionary, run.is_marked);
        match self.runs.last_mut() {
            Some(last)
                if shape(last) == shape(&run)
                    && !run.is_marked
                    && run.gap == 0
                    && last.line + last.rows as u64 == run.line =>
            {
                last.rows += 1;
                Ok(())
            }
            _ => push(&mut self.runs, run),
        }
    }

    pub fn len(&self) -> usize {
        self.runs.last().map_or(0, |run| run.first_row + run.rows)
    }

    pub fn token_count(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn row_of_run(&self, run: &Run, offset: usize) -> Row<'_> {
        let cells = &self.cells[run.first_cell + offset * run.width..][..run.width];
        let (cells, dictionary) = cells.split_at(run.width - usize::from(run.has_dictionary));
        let gap = if offset == 0 { run.gap } else { 0 };
        Row { cells, dictionary: dictionary.first().copied(), line: run.line + offset as u64, gap }
    }

    /// A row, which is empty beyond the end.
    pub fn row(&self, index: usize) -> Row<'_> {
        self.rows(index..index + 1).next().unwrap_or_default()
    }

    pub fn rows(&self, range: Range<usize>) -> impl Iterator<Item = Row<'_>> + Clone {
        let Range { start, end } = range;
        let first_run = self.runs.partition_point(|run| run.first_row + run.rows <= start);
        let runs = self.runs[first_run..].iter().take_while(move |run| run.first_row < end);
        runs.flat_map(move |run| {
            let offsets = start.saturating_sub(run.first_row)..run.rows.min(end - run.first_row);
            offsets.map(move |offset| self.row_of_run(run, offset))
        })
    }

    pub fn rows_from(&self, start: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows(start..self.len())
    }

    /// Whether all rows have the same two or more columns, as those of an edge list do.
    pub fn is_even(&self) -> bool {
        let first = self.row(0);
        let fits = |run: &Run| {
            self.row_of_run(run, 0).cells.len() == first.cells.len()
                || (0..run.rows).all(|offset| self.row_of_run(run, offset).fits_under(&first))
        };
        first.width() > 1 && self.runs.iter().all(fits)
    }

    pub fn titles(&self, row: usize) -> Result<Titles> {
        Titles::new(self.row(row).cells.iter().map(|&cell| self.text(cell)))
    }

    /// One cell of each row from `start` on.
    pub fn column(&self, start: usize, column: usize) -> impl Iterator<Item = Token> + Clone {
        self.rows_from(start).map(move |row| row.cell(column))
    }

    #[inline]
    pub fn text(&self, token: Token) -> &str {
        self.texts.text(token)
    }

    /// A token as a color, to which only quotes or a clash with another cell give blanks at its
    /// ends.
    pub fn label(&self, token: Token) -> &str {
        if self.is_quoted(token) { self.text(token) } else { self.text(token).trim_ascii() }
    }

    /// A token for a message.
    pub fn shown(&self, token: Token) -> Excerpt {
        excerpt(self.text(token).as_bytes())
    }

    pub fn find(&self, text: &str) -> Option<Token> {
        self.texts.find(text)
    }

    /// Frees what `find` and `token` need, for a table whose reading has been chosen.
    pub fn drop_index(&mut self) {
        self.texts.drop_index();
    }

    pub fn is_quoted(&self, token: Token) -> bool {
        self.quoted[token as usize]
    }

    #[inline]
    pub fn value(&self, token: Token) -> Option<f64> {
        Some(self.values[token as usize]).filter(|value| !value.is_nan())
    }

    pub fn is_number(&self, token: Token) -> bool {
        self.value(token).is_some()
    }

    pub fn is_text(&self, token: Token) -> bool {
        token != EMPTY && !self.is_number(token)
    }

    /// The value of a token that is 0, 1, 2 and so on, however it is written.
    #[inline]
    pub fn whole(&self, token: Token) -> Option<u64> {
        let value = self.values[token as usize];
        Some(value as u64).filter(|&whole| whole < 1 << 53 && whole as f64 == value)
    }

    /// Like `whole`. `what` names the number in an error.
    pub fn expect_whole(&self, cell: Token, what: &str, line: u64) -> Result<u64> {
        self.whole(cell).ok_or_else(|| match cell {
            EMPTY => malformed!("{what} is missing; is the file cut short?").at(line),
            _ => malformed!("expected {what}, found {}", self.shown(cell)).at(line),
        })
    }

    /// Whether the tokens count up from 0 or 1.
    pub fn is_serial(&self, mut tokens: impl Iterator<Item = Token>) -> bool {
        let Some(first @ 0..=1) = tokens.next().and_then(|token| self.whole(token)) else {
            return false;
        };
        tokens.zip(first + 1..).all(|(token, number)| self.whole(token) == Some(number))
    }

    /// How often each token occurs among `tokens`.
    pub fn tally(&self, tokens: impl Iterator<Item = Token>) -> Result<Tally> {
        let mut counts = filled(0u32, self.token_count())?;
        tokens.for_each(|token| counts[token as usize] = counts[token as usize].saturating_add(1));
        Ok(Tally(counts))
    }
}

pub struct Tally(Vec<u32>);

impl Tally {
    pub fn has(&self, token: Token) -> bool {
        self.0[token as usize] != 0
    }

    /// The tokens that occur, with their counts.
    pub fn entries(&self) -> impl Iterator<Item = (Token, usize)> + Clone {
        (0..).zip(self.0.iter().map(|&count| count as usize)).filter(|&(_, count)| count != 0)
    }

    pub fn distinct(&self) -> usize {
        self.entries().count()
    }

    pub fn has_repeats(&self) -> bool {
        self.0.iter().any(|&count| count > 1)
    }
}

/// Words such as `inf` and `nan` are text.
fn value_of(text: &str) -> f64 {
    let is_numeric = text.bytes().all(|byte| b"0123456789+-.eE".contains(&byte));
    text.parse().ok().filter(|value: &f64| is_numeric && value.is_finite()).unwrap_or(f64::NAN)
}
