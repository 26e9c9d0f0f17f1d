//! Splits a row of an edge list into cells.

use super::super::error::{excerpt, malformed};
use super::super::text::{is_digits, words};
use super::super::{ReadError, Result};
use std::vec::Vec;

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    /// Any run of spaces and tabs.
    Blanks,
    /// Each occurrence of one character, so that cells may be empty or hold spaces.
    Each(u8),
}

impl Separator {
    /// The separator that a file's first row uses.
    pub(super) fn of(line: &[u8]) -> Self {
        let is_indented = matches!(line, [b'\t', b'\t' | b'0'..=b'9', ..]);
        let line = line.trim_ascii();
        let (mut quoted, mut previous) = (false, b' ');
        let (mut tab, mut semicolon, mut comma, mut aligned) = (false, false, false, false);
        for &byte in line {
            match byte {
                b'"' if quoted || b" \t,;\"".contains(&previous) => quoted = !quoted,
                _ if quoted => {}
                b'#' | b'{' if previous == b' ' => break,
                b'\t' if previous == b'\t' => aligned = true,
                b'\t' => tab |= !matches!(previous, b',' | b';'),
                b';' => semicolon = true,
                b',' => comma = true,
                _ => {}
            }
            previous = byte;
        }
        // In "1 2 0,5" and "1 2<tab>5" the ends are plain to see.
        let first_cell = line.split(|&byte| byte == b'\t').next().unwrap_or_default();
        let two_numbers = words(first_cell).take_while(|word| is_digits(word)).count() >= 2;
        match (tab, semicolon, comma) {
            _ if two_numbers || aligned || is_indented && tab => Self::Blanks,
            (true, ..) => Self::Each(b'\t'),
            (_, true, _) => Self::Each(b';'),
            (.., true) => Self::Each(b','),
            _ => Self::Blanks,
        }
    }

    fn ends_cell(self, byte: u8) -> bool {
        match self {
            Self::Blanks => byte.is_ascii_whitespace(),
            Self::Each(separator) => byte == separator,
        }
    }

    fn skip_padding(self, text: &[u8]) -> &[u8] {
        let is_padding = |&&byte: &&u8| byte.is_ascii_whitespace() && self != Self::Each(byte);
        &text[text.iter().take_while(is_padding).count()..]
    }
}

/// The cells of one row, without their quotes. Its memory is reused from row to row.
#[derive(Default)]
pub(super) struct Row {
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Row {
    pub(super) fn split(&mut self, line: &[u8], mut separator: Separator) -> Result<()> {
        if separator == Separator::Each(b'\t') && !line.trim_ascii().contains(&b'\t') {
            separator = if line.ends_with(b"\t") { separator } else { Separator::Blanks };
        }
        self.text.clear();
        self.ends.clear();
        self.text.try_reserve(line.len())?;
        let mut rest = separator.skip_padding(line);
        loop {
            rest = match rest {
                [b'#' | b'%', ..] if self.len() >= 2 && separator == Separator::Blanks => {
                    return Ok(());
                }
                [b'#' | b'%', ..] if self.len() < 2 => return Err(comment_or_name(rest)),
                [b'"', quoted @ ..] => self.take_quoted(quoted, separator)?,
                _ => self.take_plain(rest, separator)?,
            };
            self.ends.try_reserve(1)?;
            self.ends.push(self.text.len());
            let Some((_, after)) = rest.split_first() else { return Ok(()) };
            rest = separator.skip_padding(after);
            if rest.is_empty() && separator == Separator::Blanks {
                return Ok(());
            }
        }
    }

    /// Takes a cell, and returns the rest from the separator on.
    fn take_plain<'a>(&mut self, text: &'a [u8], separator: Separator) -> Result<&'a [u8]> {
        let is_blanks = separator == Separator::Blanks;
        // NetworkX ends each row with a dictionary, which holds blanks.
        let is_dictionary = is_blanks && self.len() == 2 && text.starts_with(b"{");
        let length =
            text.iter().take_while(|&&byte| is_dictionary || !separator.ends_cell(byte)).count();
        let mut cell = text[..length].trim_ascii_end();
        if is_blanks && self.len() < 2 && matches!(cell, [.., b',' | b';']) {
            return Err(malformed!("{} mixes separators; the first row has blanks", excerpt(cell)));
        }
        let is_last = self.len() != 0 && length == text.len();
        if is_last && let Some(comment) = cell.windows(3).position(|three| three == b" # ") {
            let before = cell[..comment].trim_ascii_end();
            // To cut "Room # 5" and "Room # 6" short would make one vertex of two.
            if !is_dictionary && !before.iter().all(|byte| b"0123456789+-.eE".contains(byte)) {
                return Err(comment_or_name(cell));
            }
            cell = before;
        }
        if !(is_dictionary && cell == b"{}") {
            self.text.extend_from_slice(cell);
        }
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
                    let is_blanks = separator == Separator::Blanks;
                    let rest = if is_blanks { rest } else { separator.skip_padding(rest) };
                    if rest.first().is_some_and(|&next| !separator.ends_cell(next)) {
                        return Err(malformed!(
                            "unexpected {} after a closing quote",
                            excerpt(rest)
                        ));
                    }
                    return Ok(rest);
                }
                [byte, rest @ ..] => {
                    self.text.push(*byte);
                    rest
                }
            };
        }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn filled(&self) -> usize {
        (0..self.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// A cell, which is empty if the row is too short to have it.
    pub(super) fn cell(&self, column: usize) -> &[u8] {
        let Some(&end) = self.ends.get(column) else { return &[] };
        &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }
}

fn comment_or_name(text: &[u8]) -> ReadError {
    malformed!("{} could hold a comment; quote it if it is a name", excerpt(text))
}
