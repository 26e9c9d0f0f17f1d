//! Splits a row into cells.

use super::separator::{Separator, dictionary_start, list_colon};
use crate::formats::read::error::malformed;
use crate::formats::read::memory::{attempt, collected, push};
use crate::formats::read::message::excerpt;
use crate::formats::read::{Result, text::words};
use std::vec::Vec;

/// The cells of one row, without their quotes. Its memory is reused from row to row.
#[derive(Default)]
pub struct Cells {
    text: Vec<u8>,
    cells: Vec<Cell>,
    has_dictionary: bool,
    /// The file has shown that braces in it are text like any other.
    pub has_plain_braces: bool,
    /// Where `text` holds the first word of a comment such as `#remark` after the cells.
    trailing_word: Option<usize>,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    end: usize,
    is_quoted: bool,
    /// The blanks before and after a cell without quotes.
    padding: [u8; 2],
}

impl Separator {
    #[inline]
    fn ends_cell(self, byte: u8) -> bool {
        match self {
            Self::Each(separator) => byte == separator,
            _ => byte.is_ascii_whitespace(),
        }
    }

    #[inline]
    fn skip_padding(self, text: &[u8]) -> &[u8] {
        let is_padding = |&&byte: &&u8| byte.is_ascii_whitespace() && self != Self::Each(byte);
        &text[text.iter().take_while(is_padding).count()..]
    }
}

/// Whether a quoted cell goes on in the next line. `is_open` says that one came from the last.
#[inline]
pub fn leaves_quote_open(line: &[u8], separator: u8, mut is_open: bool) -> bool {
    if memchr::memchr(b'"', line).is_none() {
        return is_open;
    }
    let line = &line[..dictionary_start(line).filter(|_| !is_open).unwrap_or(line.len())];
    let mut may_open = true;
    for &byte in line {
        // A doubled quote closes the cell and opens it again.
        if byte == b'"' && (is_open || may_open) {
            (is_open, may_open) = (!is_open, true);
        } else {
            may_open = byte == separator || may_open && byte.is_ascii_whitespace();
        }
    }
    is_open
}

impl Cells {
    pub fn split(&mut self, line: &[u8], separator: Separator) -> Result<()> {
        self.text.clear();
        self.cells.clear();
        self.text.try_reserve(line.len())?;
        (self.has_dictionary, self.trailing_word) = (false, None);
        if separator == Separator::Colon {
            return self.split_list(line);
        }
        // In a quoted cell, or as the second of two cells, braces are part of a name.
        if let Some(start) = dictionary_start(line).filter(|_| !self.has_plain_braces)
            && attempt(self.split_plain(&line[..start - 1], separator))?.is_some()
            && (self.len() >= 2 || separator != Separator::Each(b','))
        {
            self.text.truncate(self.cells.last().map_or(0, |cell| cell.end));
            self.text.extend_from_slice(line[start..].trim_ascii_end());
            (self.has_dictionary, self.trailing_word) = (true, None);
            return self.end_cell(Cell::default());
        }
        self.text.clear();
        self.cells.clear();
        self.split_plain(line, separator)
    }

    fn split_plain(&mut self, line: &[u8], mut separator: Separator) -> Result<()> {
        if separator == Separator::Each(b'\t') && !line.trim_ascii().contains(&b'\t') {
            let is_delimited =
                line.ends_with(b"\t") || line.starts_with(b"\t") && words(line).count() == 1;
            separator = if is_delimited { separator } else { Separator::Blanks };
        }
        let is_delimited = matches!(separator, Separator::Each(_));
        let mut rest = line;
        loop {
            let start = separator.skip_padding(rest);
            let before = if is_delimited { rest.len() - start.len() } else { 0 };
            rest = match start {
                [] if !is_delimited => return Ok(()),
                [b'#' | b'%', ..] if !is_delimited && self.starts_comment(start) => return Ok(()),
                [b'"', quoted @ ..] => self.take_quoted(quoted, separator)?,
                _ => self.take_plain(start, separator, before)?,
            };
            let Some((_, after)) = rest.split_first() else { return Ok(()) };
            rest = after;
        }
    }

    /// Among blanks, a mark begins a name if it is one of an edge's ends and no blank follows it.
    fn starts_comment(&mut self, text: &[u8]) -> bool {
        let word = words(text).next().unwrap_or_default();
        let is_rgb = word.len() == 7 && word[1..].iter().all(u8::is_ascii_hexdigit);
        if word.len() > 1 && (self.len() < 2 || is_rgb) {
            return false;
        } else if word.len() > 1 {
            self.trailing_word = Some(self.text.len());
            self.text.extend_from_slice(word);
        }
        true
    }

    /// Takes a cell, and returns the rest from the separator on.
    #[inline]
    fn take_plain<'a>(
        &mut self,
        text: &'a [u8],
        separator: Separator,
        before: usize,
    ) -> Result<&'a [u8]> {
        let is_blanks = separator == Separator::Blanks;
        let is_braced = is_blanks && self.len() == 2 && text.starts_with(b"{");
        let length = match separator {
            _ if is_braced => text.len(),
            Separator::Tuples => tuple_length(text),
            _ => text.iter().take_while(|&&byte| !separator.ends_cell(byte)).count(),
        };
        let mut cell = text[..length].trim_ascii_end();
        let mut after = length - cell.len();
        if is_blanks && self.len() < 2 && matches!(cell, [.., b',' | b';']) {
            return Err(malformed!("{} mixes separators; the first row has blanks", excerpt(cell)));
        }
        let is_last = self.len() != 0 && length == text.len();
        if is_last && let Some(comment) = cell.windows(3).position(|three| three == b" # ") {
            let kept = cell[..comment].trim_ascii_end();
            // To cut "Room # 5" and "Room # 6" short would make one vertex of two.
            if !is_braced && !kept.iter().all(|byte| b"0123456789+-.eE".contains(byte)) {
                let shown = excerpt(cell);
                return Err(malformed!("{shown} could hold a comment; quote it if it is a name"));
            }
            (cell, after) = (kept, 0);
        }
        if is_braced && dictionary_start(&collected(b"_ ".iter().chain(cell).copied())?).is_some() {
            self.has_dictionary = true;
        }
        self.text.extend_from_slice(cell);
        let padding = [before, after].map(|count| count.min(255) as u8);
        self.end_cell(Cell { padding, ..Cell::default() })?;
        Ok(&text[length..])
    }

    fn take_quoted<'a>(&mut self, mut text: &'a [u8], separator: Separator) -> Result<&'a [u8]> {
        loop {
            text = match text {
                [] => return Err(malformed!("a quote is not closed on its line")),
                [b'"', b'"', rest @ ..] => {
                    self.text.push(b'"');
                    rest
                }
                [b'"', rest @ ..] => {
                    let is_delimited = matches!(separator, Separator::Each(_));
                    let rest = if is_delimited { separator.skip_padding(rest) } else { rest };
                    if rest.first().is_some_and(|&next| !separator.ends_cell(next)) {
                        let shown = excerpt(rest);
                        return Err(malformed!("unexpected {shown} after a closing quote"));
                    }
                    self.end_cell(Cell { is_quoted: true, ..Cell::default() })?;
                    return Ok(rest);
                }
                [byte, rest @ ..] => {
                    self.text.push(*byte);
                    rest
                }
            };
        }
    }

    fn split_list(&mut self, line: &[u8]) -> Result<()> {
        let colon = list_colon(line).ok_or_else(|| {
            malformed!(
                "{} has no vertex and colon, as the rows above it do",
                excerpt(line.trim_ascii())
            )
        })?;
        let neighbors = words(&line[colon + 1..]).take_while(|word| *word != b"#");
        let cells = neighbors.flat_map(|word| word.split(|byte| b",;[]{}".contains(byte)));
        for cell in words(&line[..colon]).chain(cells).filter(|cell| !cell.is_empty()) {
            self.text.extend_from_slice(cell);
            self.end_cell(Cell::default())?;
        }
        Ok(())
    }

    #[inline]
    fn end_cell(&mut self, cell: Cell) -> Result<()> {
        push(&mut self.cells, Cell { end: self.text.len(), ..cell })
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn cell(&self, column: usize) -> &[u8] {
        let start = column.checked_sub(1).map_or(0, |before| self.cells[before].end);
        &self.text[start..self.cells[column].end]
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.cells[column].is_quoted
    }

    pub fn padding(&self, column: usize) -> [u8; 2] {
        self.cells.get(column).map_or([0, 0], |cell| cell.padding)
    }

    /// Whether the last cell is a dictionary of attributes.
    pub fn has_dictionary(&self) -> bool {
        self.has_dictionary
    }

    pub fn trailing_word(&self) -> Option<&[u8]> {
        self.trailing_word.map(|start| &self.text[start..])
    }
}

/// The length of a word, in which parentheses may hold blanks.
fn tuple_length(text: &[u8]) -> usize {
    let mut depth = 0usize;
    let is_inside = |&&byte: &&u8| {
        depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        depth != 0 || !byte.is_ascii_whitespace()
    };
    text.iter().take_while(is_inside).count()
}
