//! Gives each distinct text a number.

use super::Result;
use crate::GraphError;
use crate::formats::Names;
use hashbrown::HashTable;
use std::hash::{BuildHasher, RandomState};

/// Numbers stay below this, which leaves their top bit free for a mark.
const MOST_TEXTS: usize = i32::MAX as usize;

/// The texts met so far, numbered in order of appearance.
#[derive(Clone, Debug, Default)]
pub(super) struct Interner {
    texts: Names,
    numbers: HashTable<Entry>,
    hasher: RandomState,
}

/// Most texts are short, and are found without a second trip to memory.
#[derive(Clone, Debug)]
struct Entry {
    /// The length and the text, padded with zeros, or all zeros if the text is longer than this.
    short: Short,
    number: u32,
}

type Short = [u8; 12];

impl Interner {
    /// The number of a text, which is new if the text is.
    pub(super) fn number(&mut self, text: &str) -> Result<u32> {
        let (short, code) = self.key(text);
        if let Some(number) = self.find_by_key(text, short, code) {
            return Ok(number);
        } else if self.len() == MOST_TEXTS {
            return Err(GraphError::OutOfMemory.into());
        }
        let Self { texts, numbers, hasher } = self;
        let number = numbers.len() as u32;
        let rehash = |entry: &Entry| match entry.short {
            [0, ..] => hasher.hash_one(texts.text(entry.number as usize).as_bytes()),
            short => hasher.hash_one(&short[..]),
        };
        numbers.try_reserve(1, rehash).map_err(|_| GraphError::OutOfMemory)?;
        // Both have room before either changes, since a `Coloring` may outlive a refusal.
        let slot = numbers.entry(code, |_| false, rehash);
        texts.push(text)?;
        slot.insert(Entry { short, number });
        Ok(number)
    }

    pub(super) fn find(&self, text: &str) -> Option<u32> {
        let (short, code) = self.key(text);
        self.find_by_key(text, short, code)
    }

    #[inline]
    fn key(&self, text: &str) -> (Short, u64) {
        let mut short = Short::default();
        let Some(room) = short.get_mut(1..=text.len()) else {
            return (short, self.hasher.hash_one(text.as_bytes()));
        };
        room.copy_from_slice(text.as_bytes());
        short[0] = 1 + text.len() as u8;
        (short, self.hasher.hash_one(&short[..]))
    }

    #[inline]
    fn find_by_key(&self, text: &str, short: Short, code: u64) -> Option<u32> {
        let is_same = |entry: &Entry| {
            entry.short == short && (short[0] != 0 || self.text(entry.number) == text)
        };
        self.numbers.find(code, is_same).map(|entry| entry.number)
    }

    pub(super) fn len(&self) -> usize {
        self.texts.text_count()
    }

    #[inline]
    pub(super) fn text(&self, number: u32) -> &str {
        self.texts.text(number as usize)
    }

    /// Frees the table behind `number` and `find`, which must not be called again.
    pub(super) fn drop_index(&mut self) {
        self.numbers = HashTable::new();
    }

    pub(super) fn into_names(self) -> Names {
        self.texts
    }
}
