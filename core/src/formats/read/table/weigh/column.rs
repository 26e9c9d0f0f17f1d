//! What the cells of a column look like.

use crate::formats::read::Result;
use crate::formats::read::table::load::{Table, Tally, Token};

/// The style of a name. The vertices of one graph are mostly named in one style.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Whole,
    /// Two numbers with a mark between them, such as `0.5` or `1-2`.
    Pair,
    Lowercase,
    Uppercase,
    /// Letters of both cases, or of none.
    Other,
}

impl Kind {
    const ALL: [Self; 5] = [Self::Whole, Self::Pair, Self::Lowercase, Self::Uppercase, Self::Other];

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Whole | Self::Pair)
    }

    pub fn of(table: &Table, cell: Token) -> Self {
        let text = table.text(cell);
        let marks = || text.chars().filter(|c| !c.is_ascii_digit());
        match table.value(cell) {
            Some(value) if value.fract() == 0.0 => Self::Whole,
            Some(_) => Self::Pair,
            None => match (text.contains(char::is_lowercase), text.contains(char::is_uppercase)) {
                (true, false) => Self::Lowercase,
                (false, true) => Self::Uppercase,
                _ if text.is_ascii() && text.len() > 2 && marks().count() == 1 => Self::Pair,
                _ => Self::Other,
            },
        }
    }
}

pub struct Column {
    pub cells: Tally,
    pub distinct: usize,
    /// The kind of most cells.
    pub kind: Kind,
}

impl Column {
    pub fn new(table: &Table, cells: impl Iterator<Item = Token>) -> Result<Self> {
        let (cells, mut votes) = (table.tally(cells)?, [0; Kind::ALL.len()]);
        cells.entries().for_each(|(cell, count)| votes[Kind::of(table, cell) as usize] += count);
        let kind = Kind::ALL.into_iter().max_by_key(|&kind| votes[kind as usize]);
        Ok(Self { distinct: cells.distinct(), kind: kind.unwrap_or(Kind::Other), cells })
    }

    /// How many cells pass a test.
    pub fn count(&self, test: impl Fn(Token) -> bool) -> usize {
        self.cells.entries().filter(|&(cell, _)| test(cell)).map(|(_, count)| count).sum()
    }
}

/// Whether a cell without quotes looks like a piece of some notation rather than like a name:
/// `->`, `(0`, `a--b`, `1:`, `u=1`, `1,2,3` or `6 bcde`.
pub fn is_syntax(table: &Table, cell: Token) -> bool {
    let text = table.text(cell);
    let is_list = |list: &str| list.chars().all(|c| c.is_ascii_digit() || " ,;".contains(c));
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase());
    table.is_text(cell)
        && !table.is_quoted(cell)
        && (is_marks(text)
            || is_unbalanced(text)
            || text.ends_with([':', ';', ','])
            || text.contains("--")
            || text.contains(char::is_control)
            || text.split_once('=').is_some_and(|(key, _)| is_word(key))
            || text.split_once(' ').is_some_and(|(count, rest)| is_list(count) && is_word(rest))
            || is_list(text.trim_matches(['[', ']', '{', '}'])))
}

pub fn is_marks(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_punctuation())
}

pub fn is_unbalanced(text: &str) -> bool {
    text.matches(['(', '[', '{', '<']).count() != text.matches([')', ']', '}', '>']).count()
}
