//! Vectors that report a refusal by the allocator instead of aborting.

use crate::Error;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

fn refused<T>(count: usize) -> Error {
    Error::OutOfMemory { bytes: count.saturating_mul(size_of::<T>()) }
}

/// An empty vector with room for `capacity` items.
pub(crate) fn with_room<T>(capacity: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity).map_err(|_| refused::<T>(capacity))?;
    Ok(items)
}

pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>, Error> {
    let mut items = with_room(len)?;
    items.resize(len, value);
    Ok(items)
}

pub(crate) fn collected<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut source = source.into_iter();
    let mut items = with_room(source.size_hint().0)?;
    source.try_for_each(|item| push(&mut items, item))?;
    Ok(items)
}

pub(crate) fn try_collected<T>(
    source: impl Iterator<Item = Result<T, Error>>,
) -> Result<Vec<T>, Error> {
    let mut items = with_room(source.size_hint().0)?;
    for item in source {
        push(&mut items, item?)?;
    }
    Ok(items)
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Error> {
    items.try_reserve(1).map_err(|_| refused::<T>(items.len() + 1))?;
    items.push(item);
    Ok(())
}

pub(crate) fn push_on_heap<T: Ord>(heap: &mut BinaryHeap<T>, item: T) -> Result<(), Error> {
    heap.try_reserve(1).map_err(|_| refused::<T>(heap.len() + 1))?;
    heap.push(item);
    Ok(())
}
