//! Tells whether the first row and column of a grid hold labels or entries.

use super::sheet::Line;
use crate::formats::read::memory::collected;
use crate::formats::read::{Result, interner::Interner};
use crate::formats::{Format, grid::is_word};
use std::vec::Vec;

pub struct Border<'a> {
    format: Format,
    /// R leaves it out, so that its first row is one cell short.
    pub corner: Option<&'a str>,
    /// The first row and the first column, without the corner.
    sides: [Vec<&'a str>; 2],
    /// The texts of all other cells.
    inner: Interner,
}

impl<'a> Border<'a> {
    /// `None` if the rows leave no room for labels.
    pub fn of(rows: &[Line<'a>], format: Format) -> Result<Option<Self>> {
        let [top, below @ ..] = rows else { return Ok(None) };
        let width = below.first().map_or(0, |row| row.entries.len());
        let (corner, titles) = match &top.entries[..] {
            _ if width < 2 => return Ok(None),
            [corner, titles @ ..] if titles.len() + 1 == width => (Some(*corner), titles),
            titles if titles.len() + 1 == width => (None, titles),
            _ => return Ok(None),
        };
        let mut inner = Interner::default();
        for entry in below.iter().flat_map(|row| &row.entries[1..]) {
            inner.number(entry)?;
        }
        let firsts = collected(below.iter().map(|row| row.entries[0]))?;
        Ok(Some(Self {
            format,
            corner,
            sides: [collected(titles.iter().copied())?, firsts],
            inner,
        }))
    }

    /// Whether the corner shows that both sides are labels: it is empty, or it is the sign of the
    /// operation in a Cayley table.
    pub fn is_framed(&self) -> Result<bool> {
        let Some(corner) = self.corner else { return Ok(false) };
        let order = self.inner.len();
        if self.format == Format::Latin && self.sides.iter().all(|side| side.len() == order) {
            return Ok(order > 1 && self.inner.find(corner).is_none());
        }
        Ok(corner.is_empty() && are_labels(&self.sides[0])? && are_labels(&self.sides[1])?)
    }

    /// Whether the first row, and the first column, are words unlike the entries.
    pub fn worded_sides(&self) -> Result<[bool; 2]> {
        let mut inner = (0..self.inner.len() as u32).map(|text| self.inner.text(text));
        let is_closed = match self.format {
            // Any word is an entry of an array that has words.
            Format::Array => !inner.any(is_word),
            // The last cell of a square of order 2 lacks one of its symbols.
            Format::Latin => self.inner.len() > 1,
            _ => true,
        };
        let is_label = |text: &str| is_closed && is_word(text) && self.inner.find(text).is_none();
        let are_words = |side: &[&str]| -> Result<bool> {
            let is_new = |&text: &&str| is_label(text) && Some(text) != self.corner;
            Ok(side.iter().all(is_new) && are_labels(side)?)
        };
        let [top, left] = [are_words(&self.sides[0])?, are_words(&self.sides[1])?];
        Ok(match self.corner {
            None => [top && are_labels(&self.sides[1])?; 2],
            Some(corner) if top && left || is_label(corner) => [top, left],
            Some(_) => [false; 2],
        })
    }
}

/// Whether the texts are distinct words, or count from 0 or 1.
fn are_labels(texts: &[&str]) -> Result<bool> {
    let mut words = Interner::default();
    for text in texts.iter().filter(|text| is_word(text)) {
        words.number(text)?;
    }
    let counts_from = |first| texts.iter().zip(first..).all(|(text, it)| text.parse() == Ok(it));
    Ok(words.len() == texts.len() || counts_from(0usize) || counts_from(1))
}
