//! Gives each name in an edge list a vertex.

use super::super::error::{excerpt, malformed};
use super::super::{Limits, Record, Result};
use super::likeness;
use crate::GraphError;
use crate::formats::Names;
use crate::heapsort::heapsort;
use hashbrown::HashTable;
use std::hash::{BuildHasher, RandomState};
use std::string::String;
use std::vec::Vec;

/// The names met so far, numbered in order of appearance.
#[derive(Default)]
pub(super) struct Vertices {
    names: Names,
    numbers: HashTable<Entry>,
    hasher: RandomState,
    has_latin1: bool,
}

/// Most names are short, and are found without a second trip to memory for their text.
struct Entry {
    /// The name, padded with zeros, or all zeros if it is longer than this.
    short_name: [u8; 12],
    number: u32,
}

impl Vertices {
    pub(super) fn number(&mut self, name: &[u8], limits: &Limits) -> Result<u32> {
        if name.is_empty() {
            return Err(malformed!("an edge needs two vertex names, and one is missing"));
        } else if name.contains(&0) {
            return Err(malformed!("{} is binary data, not a vertex name", excerpt(name)));
        }
        match str::from_utf8(name) {
            Ok(name) => self.number_of_text(name, limits),
            Err(_) => {
                self.has_latin1 = true;
                self.number_of_text(&latin1(name)?, limits)
            }
        }
    }

    fn number_of_text(&mut self, name: &str, limits: &Limits) -> Result<u32> {
        let Self { names, numbers, hasher, .. } = self;
        let mut short_name = [0; 12];
        if let Some(start) = short_name.get_mut(..name.len()) {
            start.copy_from_slice(name.as_bytes());
        }
        let is_short = short_name[0] != 0;
        let code = hasher.hash_one(if is_short { &short_name } else { name.as_bytes() });
        let is_same = |entry: &Entry| {
            entry.short_name == short_name
                && (is_short || names.text(entry.number as usize) == name)
        };
        if let Some(entry) = numbers.find(code, is_same) {
            return Ok(entry.number);
        }
        // Two names may yet turn out to be column titles.
        limits.check_vertices((numbers.len() as u64).saturating_sub(1))?;
        let number = numbers.len() as u32;
        names.push(name)?;
        let rehash = |entry: &Entry| match entry.short_name {
            [0, ..] => hasher.hash_one(names.text(entry.number as usize).as_bytes()),
            short_name => hasher.hash_one(&short_name[..]),
        };
        numbers.try_reserve(1, rehash).map_err(|_| GraphError::OutOfMemory)?;
        numbers.insert_unique(code, Entry { short_name, number }, rehash);
        Ok(number)
    }

    pub(super) fn count(&self) -> usize {
        self.names.text_count()
    }

    pub(super) fn name(&self, number: usize) -> &str {
        self.names.text(number)
    }

    pub(super) fn value(&self, number: usize) -> Option<i128> {
        likeness::whole_number(self.name(number))
    }

    /// Names the graph's vertices, leaving out the first `skipped` names. They are in numerical
    /// order if all are numbers. Returns the vertex of each name.
    pub(super) fn finish(self, skipped: usize, record: &mut Record) -> Result<Vec<u32>> {
        let mut order = Vec::new();
        order.try_reserve_exact(self.count())?;
        order.extend((skipped..self.count()).map(|number| (self.value(number), number)));
        if order.iter().all(|(value, _)| value.is_some()) {
            heapsort(&mut order[..]);
        }
        if self.has_latin1 {
            record.warn("read vertex names that are not UTF-8 as Latin-1");
        }
        let mut vertex_of_name = Vec::new();
        vertex_of_name.try_reserve_exact(self.count())?;
        vertex_of_name.resize(self.count(), 0);
        for (vertex, &(_, number)) in order.iter().enumerate() {
            record.names.push(self.name(number))?;
            vertex_of_name[number] = vertex as u32;
        }
        likeness::check(record)?;
        Ok(vertex_of_name)
    }
}

/// Decodes text that is not UTF-8 as Latin-1, in which every byte is a character.
fn latin1(text: &[u8]) -> Result<String> {
    let mut decoded = String::new();
    decoded.try_reserve_exact(2 * text.len())?;
    decoded.extend(text.iter().copied().map(char::from));
    Ok(decoded)
}
