//! Vectors and text that report a lack of memory instead of aborting, as in the core's readers.

use super::Result;
use crate::room::ensure_room;
use std::fmt::{self, Display, Write};
use std::io;
use vsep::GraphError;
use vsep::formats::ReadError;

pub fn out_of_memory() -> ReadError {
    GraphError::OutOfMemory.into()
}

pub fn push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    list.try_reserve(1)?;
    list.push(item);
    Ok(())
}

pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(items.len())?;
    list.extend(items);
    Ok(list)
}

pub fn append(text: &mut String, part: &str) -> Result<()> {
    text.try_reserve(part.len())?;
    text.push_str(part);
    Ok(())
}

pub fn owned(text: &str) -> Result<String> {
    let mut copy = String::new();
    append(&mut copy, text).map(|()| copy)
}

pub fn lowercase(text: &str) -> Result<String> {
    let mut copy = owned(text)?;
    copy.make_ascii_lowercase();
    Ok(copy)
}

/// Like `to_string`.
pub fn written(text: impl Display) -> Result<String> {
    struct Growing(String);

    impl Write for Growing {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            append(&mut self.0, part).map_err(|_| fmt::Error)
        }
    }

    let mut growing = Growing(String::new());
    write!(growing, "{text}").map_err(|_| out_of_memory())?;
    Ok(growing.0)
}

/// The length of the token that quick-xml or serde_json is reading. They abort if they cannot
/// allocate, so a long token goes on only while there is room for their copies of it.
pub struct TokenLength {
    bytes: usize,
    next_check: usize,
}

impl TokenLength {
    /// A buffer that doubles, and the copies for a name, an unescaped value or a message.
    const COPIES: usize = 6;

    pub fn new() -> Self {
        Self { bytes: 0, next_check: 2 << 10 }
    }

    #[inline]
    pub fn grow(&mut self, bytes: usize) {
        self.bytes += bytes;
    }

    #[inline]
    pub fn check(&mut self) -> io::Result<()> {
        if self.bytes >= self.next_check {
            ensure_room(self.bytes.saturating_mul(Self::COPIES))?;
            self.next_check = self.bytes + self.bytes / 4;
        }
        Ok(())
    }
}
