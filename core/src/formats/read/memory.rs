//! Vectors, text and boxes that report a lack of memory instead of aborting. A reader allocates
//! only through these and `try_reserve`.

use super::{ReadError, ReadErrorKind, Result};
use allocator_api2::boxed::Box;
use std::fmt::{self, Display, Write};
use std::string::String;
use std::vec::Vec;

#[inline]
pub(super) fn push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    list.try_reserve(1)?;
    list.push(item);
    Ok(())
}

/// Makes room for `more`. A list that takes much of the memory grows by a quarter, and not twofold.
#[inline]
pub(super) fn reserve_sparingly<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    if more > list.capacity() - list.len() {
        list.try_reserve_exact(more.max(list.len() / 4).max(64))?;
    }
    Ok(())
}

pub(super) fn filled<T: Clone>(item: T, count: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(count)?;
    list.resize(count, item);
    Ok(list)
}

pub(super) fn collected<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let (mut list, mut items) = (Vec::new(), items.into_iter());
    list.try_reserve_exact(items.size_hint().0)?;
    items.try_for_each(|item| push(&mut list, item))?;
    Ok(list)
}

/// Empties `buffer` and puts `bytes` in it.
pub(super) fn copy_into(buffer: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
    buffer.clear();
    append(buffer, bytes)
}

pub(super) fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
    buffer.try_reserve(bytes.len())?;
    buffer.extend_from_slice(bytes);
    Ok(())
}

pub(super) fn boxed<T>(item: T) -> Result<Box<T>> {
    Box::try_new(item).map_err(|_| ReadError::OUT_OF_MEMORY)
}

pub(super) fn owned(text: &str) -> Result<String> {
    let mut copy = String::new();
    copy.try_reserve_exact(text.len())?;
    copy.push_str(text);
    Ok(copy)
}

/// Like `to_string`.
pub(super) fn written(text: impl Display) -> Result<String> {
    struct Growing(String);

    impl Write for Growing {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            self.0.try_reserve(part.len()).map_err(|_| fmt::Error)?;
            self.0.write_str(part)
        }
    }

    let mut growing = Growing(String::new());
    write!(growing, "{text}").map_err(|_| ReadError::OUT_OF_MEMORY)?;
    Ok(growing.0)
}

pub(super) fn push_text(list: &mut Vec<String>, text: impl Display) -> Result<()> {
    push(list, written(text)?)
}

/// Like `ok`, for a reading that is only being tried. A lack of memory stays an error: taken for a
/// misfit, it would let another reading win, and so give another graph.
pub(super) fn attempt<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == ReadErrorKind::OutOfMemory => Err(error),
        outcome => Ok(outcome.ok()),
    }
}
