//! The keys that `--unique` has met.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;
use std::io;
use std::ops::Range;

/// A set of byte strings. They lie end to end in one array, because a stream has millions of keys
/// that are each smaller than an allocation's overhead.
#[derive(Default)]
pub struct Seen {
    bytes: Vec<u8>,
    /// Each key's hash is kept, so that the table can grow without visiting the keys.
    table: HashTable<(u64, Range<usize>)>,
    hasher: DefaultHashBuilder,
}

impl Seen {
    /// Adds a key, and returns whether it is new.
    pub fn insert(&mut self, key: &[u8]) -> io::Result<bool> {
        let hash = self.hasher.hash_one(key);
        if self.table.find(hash, |(_, range)| self.bytes[range.clone()] == *key).is_some() {
            return Ok(false);
        }
        if self.table.try_reserve(1, |entry| entry.0).is_err()
            || self.bytes.try_reserve(key.len()).is_err()
        {
            return Err(no_memory());
        }
        let start = self.bytes.len();
        self.bytes.extend_from_slice(key);
        self.table.insert_unique(hash, (hash, start..self.bytes.len()), |entry| entry.0);
        Ok(true)
    }
}

pub fn no_memory() -> io::Error {
    io::Error::other("no memory for more keys of --unique")
}
