//! Turns the lines of a file into a table of cells.

mod cells;
mod marked;
mod padding;
mod preamble;
mod sample;
mod separator;
mod split;
mod titles;

pub use cells::{BLANKS_IN_NAMES, EMPTY, Row, Table, Tally, Token};
pub use marked::is_spreadsheet_error;
pub use separator::Separator;
pub use titles::{Titles, is_header, is_header_comment};

use crate::formats::Format;
use crate::formats::read::error::malformed;
use crate::formats::read::memory::{append, attempt, copy_into, push, reserve_sparingly};
use crate::formats::read::message::excerpt;
use crate::formats::read::text::{as_str, words};
use crate::formats::read::{ReadError, ReadErrorKind, ReadOptions, Result, source::Source};
use cells::Run;
use padding::Padding;
use preamble::Preamble;
use sample::{is_showg_title, plain_among_numbers, separator_of};
use separator::announced;
use split::{Cells, leaves_quote_open};
use std::{io::Read, string::String, vec::Vec};

#[derive(Default)]
struct Loader {
    table: Table,
    cells: Cells,
    padding: Padding,
    /// The tokens of the ten digits, which are nearly all the cells of a matrix.
    digits: [Token; 10],
    /// The blank lines since the last row.
    gap: u64,
    has_rows: bool,
    /// The rows of two or three cells, each of which lists an edge in every reading.
    edge_rows: u64,
    /// The first words of some comments after rows, with their lines.
    trailing_words: Vec<(Token, u64)>,
}

pub fn table(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Table> {
    // Detection has consumed the blank lines at the start.
    let mut loader = Loader { gap: source.line, ..Loader::default() };
    loader.table.preamble.options = *options;
    loader.table.token("", false)?;
    loader.table.separator = separator_of(source, options, warnings)?;
    loader.read_lines(source)?;
    let Loader { mut table, padding, gap, trailing_words, .. } = loader;
    table.last_gap = gap;
    marked::settle(&mut table, &trailing_words, warnings)?;
    padding.settle(&mut table, warnings)?;
    Ok(table)
}

impl Loader {
    fn read_lines(&mut self, source: &mut Source<impl Read>) -> Result<()> {
        let mut line = Vec::new();
        while let Some(text) = source.next_line()? {
            copy_into(&mut line, text)?;
            plain_among_numbers(&mut line)?;
            let number = source.line;
            match line.trim_ascii() {
                [] => self.gap += 1,
                text @ [b'#' | b'%', ..] if !self.is_in_second_cell(&line) => {
                    self.add_comment(text, &line, number)?
                }
                text if !self.has_rows && announced(text).is_some() => {}
                text if is_showg_title(text) => {
                    self.table.preamble.has_graph_titles = true;
                    self.gap += 1;
                }
                _ if self.table.separator == Separator::Brackets => {
                    self.add_bracketed(&line, number)?
                }
                _ => {
                    self.join_quoted_lines(source, &mut line).map_err(|error| error.at(number))?;
                    self.cells.split(&line, self.table.separator)?;
                    let is_first = !self.has_rows;
                    self.has_rows |= self.add_row(number, false)?;
                    // networkx writes no header, and a dictionary after every edge.
                    self.cells.has_plain_braces |= is_first
                        && self.has_rows
                        && !self.cells.has_dictionary()
                        && self.table.preamble.networkx_line.is_none()
                        && matches!(self.table.separator, Separator::Each(_));
                }
            }
        }
        if self.table.cells.len() != self.cells_in_rows() {
            return Err(malformed!("a bracket is not closed; is the file cut short?"));
        }
        Ok(())
    }

    /// Whether a mark follows an empty first cell, as in the header of a matrix with tabs.
    fn is_in_second_cell(&self, line: &[u8]) -> bool {
        self.table.separator == Separator::Each(b'\t')
            && matches!(line, [b'\t', b'#' | b'%', next, ..] if !next.is_ascii_whitespace())
            && line[2..].contains(&b'\t')
    }

    fn join_quoted_lines(&self, source: &mut Source<impl Read>, line: &mut Vec<u8>) -> Result<()> {
        let Separator::Each(separator) = self.table.separator else { return Ok(()) };
        let mut is_open = leaves_quote_open(line, separator, false);
        while is_open {
            let more = source.next_line()?.ok_or_else(|| malformed!("a quote is not closed"))?;
            is_open = leaves_quote_open(more, separator, true);
            append(line, b"\n")?;
            append(line, more)?;
            let limit = self.table.preamble.options.limits.line_bytes;
            if line.len() > limit {
                let cause = format_args!("a quoted row is longer than the limit of {limit} bytes");
                return Err(ReadError::new(ReadErrorKind::LineTooLong, cause));
            }
        }
        Ok(())
    }

    /// A line that begins like a comment is kept as a marked row if it could be one.
    fn add_comment(&mut self, text: &[u8], line: &[u8], number: u64) -> Result<()> {
        let (table, first) = (&self.table, self.table.row(0));
        let is_under_words = self.has_rows
            && table.len() == 1
            && first.cells.iter().any(|&cell| table.is_text(cell));
        if is_under_words && Preamble::is_statement(&text[1..]) {
            return Err(malformed!(
                "this comment describes the graph, so it must come first; if line {} is a title, \
                 start it with '#'",
                first.line
            ));
        }
        let preamble = &mut self.table.preamble;
        preamble.note_comment(&text[1..], self.has_rows, number)?;
        let is_spaced = text.get(1).is_none_or(u8::is_ascii_whitespace);
        let is_delimited = matches!(self.table.separator, Separator::Each(_));
        let is_header = !self.has_rows && preamble.last_header_line == number;
        if (!is_spaced || is_delimited && self.has_rows)
            && !is_header
            && !text.contains(&0)
            && attempt(self.cells.split(line, self.table.separator))?.is_some()
            && !(is_spaced && self.cells.padding(1)[0] != 0)
        {
            self.add_row(number, true)?;
        }
        Ok(())
    }

    /// Adds the cells that were just split, and returns whether any holds something.
    fn add_row(&mut self, line: u64, is_marked: bool) -> Result<bool> {
        let count = self.cells.len();
        if (0..count).all(|column| self.cells.cell(column).is_empty()) {
            self.gap += 1;
            return Ok(false);
        }
        let first_cell = self.table.cells.len();
        reserve_sparingly(&mut self.table.cells, count)?;
        for column in 0..count {
            let token = match *self.cells.cell(column) {
                [digit @ b'0'..=b'9'] if !self.cells.is_quoted(column) => self.digit(digit)?,
                _ => self.text_token(column)?,
            };
            self.padding.note(self.table.cells.len(), self.cells.padding(column))?;
            self.table.cells.push(token);
        }
        if let Some(word) = self.cells.trailing_word().filter(|_| self.trailing_words.len() < 1000)
        {
            let token = self.table.token(as_str(word)?, false)?;
            push(&mut self.trailing_words, (token, line))?;
        }
        self.edge_rows += u64::from(!is_marked && (2..=3).contains(&count));
        // METIS lists each edge twice. The exact count is checked when the graph is built.
        let limits = self.table.preamble.options.limits;
        if self.edge_rows / 2 > (limits.edges as u64).saturating_add(1 << 10) {
            limits.check_edges(self.edge_rows)?;
        }
        let (gap, has_dictionary) = (std::mem::take(&mut self.gap), self.cells.has_dictionary());
        let run = Run { first_cell, has_dictionary, line, gap, is_marked, ..Run::default() };
        self.table.end_row(run).map(|()| true)
    }

    #[inline]
    fn digit(&mut self, digit: u8) -> Result<Token> {
        let token = &mut self.digits[usize::from(digit - b'0')];
        if *token == EMPTY {
            *token = self.table.token(as_str(&[digit])?, false)?;
        }
        Ok(*token)
    }

    fn text_token(&mut self, column: usize) -> Result<Token> {
        let bytes = self.cells.cell(column);
        if bytes.contains(&0) {
            let shown = excerpt(bytes);
            return Err(malformed!("{shown} is binary data, not a vertex name"));
        }
        self.table.token(as_str(bytes)?, self.cells.is_quoted(column))
    }

    /// A closing bracket ends a row, and a line end does not, since NumPy wraps long rows.
    fn add_bracketed(&mut self, line: &[u8], number: u64) -> Result<()> {
        self.has_rows = true;
        for part in line.split_inclusive(|&byte| byte == b']') {
            for cell in words(part).flat_map(|word| word.split(|byte| b"[],".contains(byte))) {
                if !cell.is_empty() {
                    let token = self.table.token(as_str(cell)?, false)?;
                    push(&mut self.table.cells, token)?;
                }
            }
            let first_cell = self.cells_in_rows();
            if part.ends_with(b"]") && first_cell != self.table.cells.len() {
                let gap = std::mem::take(&mut self.gap);
                self.table.end_row(Run { first_cell, line: number, gap, ..Run::default() })?;
            } else if part.ends_with(b"]") {
                // Only brackets may show where an array ends, whereas a matrix is square.
                let format = self.table.preamble.options.format;
                self.gap += u64::from(format.is_some_and(Format::is_grid));
            }
        }
        Ok(())
    }

    fn cells_in_rows(&self) -> usize {
        self.table.runs.last().map_or(0, |run| run.first_cell + run.rows * run.width)
    }
}
