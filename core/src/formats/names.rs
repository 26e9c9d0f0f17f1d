//! What a file calls its vertices.

use std::collections::TryReserveError;
use std::fmt;
use std::string::String;
use std::vec::Vec;

/// The names of a graph's vertices: consecutive numbers, or text. The default counts from 0.
///
/// ```
/// use vsep::formats::{Format, Names, Writer};
///
/// let edge = vsep::Graph::new(&[0, 1, 2], &[1, 0])?;
/// let mut file = Vec::new();
/// Writer::new(Format::Csv).write(&mut file, edge, &Names::numbered_from(1))?;
/// assert_eq!(file, b"source,target\n1,2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    /// 0 if the names are text, so that equal names compare equal.
    first_number: u32,
    /// The text names, end to end.
    text: String,
    /// Where each text name ends. Empty if the vertices are numbered.
    ends: Vec<usize>,
}

/// The name of one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name<'a> {
    /// From a format that numbers its vertices.
    Number(u64),
    /// From a format that names them. It may hold any character.
    Text(&'a str),
}

impl Names {
    /// Consecutive numbers, of which vertex 0 has `first`.
    pub fn numbered_from(first: u32) -> Self {
        Self { first_number: first, ..Self::default() }
    }

    /// The number of vertex 0, or `None` if the names are text.
    #[inline]
    pub fn first_number(&self) -> Option<u32> {
        self.ends.is_empty().then_some(self.first_number)
    }

    /// The name of a vertex. One that has no text name gets its number.
    #[inline]
    pub fn get(&self, vertex: usize) -> Name<'_> {
        if vertex < self.ends.len() {
            Name::Text(self.text(vertex))
        } else {
            Name::Number((vertex as u64).saturating_add(self.first_number.into()))
        }
    }

    pub(super) fn text_count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn text(&self, vertex: usize) -> &str {
        let start = vertex.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[vertex]]
    }

    /// Makes room for `count` more names of `bytes` in all.
    pub(super) fn reserve(&mut self, count: usize, bytes: usize) -> Result<(), TryReserveError> {
        self.text.try_reserve_exact(bytes)?;
        self.ends.try_reserve_exact(count)
    }

    /// Names the next vertex.
    pub(super) fn push(&mut self, name: &str) -> Result<(), TryReserveError> {
        self.text.try_reserve(name.len())?;
        self.ends.try_reserve(1)?;
        self.first_number = 0;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        Ok(())
    }

    #[inline]
    pub(super) fn renumber_from(&mut self, first: u32) {
        self.first_number = first;
        self.text.clear();
        self.ends.clear();
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
