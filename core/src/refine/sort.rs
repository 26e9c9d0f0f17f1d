//! Sorting by small integer keys, without recursion or allocation.

use crate::Index;
use crate::tuning::{MOST_INSERTED, MOST_INSERTED_BY_ONE_DIGIT};

/// Smaller digits save stack on a board. The sort is stable, so the result is the same.
const DIGIT_BITS: u32 = if cfg!(feature = "std") { 6 } else { 4 };
const BUCKETS: usize = 1 << DIGIT_BITS;

/// Sorts `items` by keys in `0..=most`. `buffer` is scratch, at least as long as `items`.
#[inline]
pub(crate) fn sort_by_key<I: Index>(
    items: &mut [I],
    buffer: &mut [I],
    most: usize,
    key: impl Fn(I) -> usize,
) {
    if items.len() <= if most < BUCKETS { MOST_INSERTED_BY_ONE_DIGIT } else { MOST_INSERTED } {
        insertion_sort(items, key);
    } else {
        radix_sort(items, buffer, most, key);
    }
}

#[inline]
fn insertion_sort<I: Index>(items: &mut [I], key: impl Fn(I) -> usize) {
    for next in 1..items.len() {
        let (item, mut hole) = (items[next], next);
        let item_key = key(item);
        while hole > 0 && key(items[hole - 1]) > item_key {
            items[hole] = items[hole - 1];
            hole -= 1;
        }
        items[hole] = item;
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn radix_sort<I: Index>(items: &mut [I], buffer: &mut [I], most: usize, key: impl Fn(I) -> usize) {
    let buffer = &mut buffer[..items.len()];
    let (mut remaining, mut shift) = (most, 0);
    while remaining != 0 {
        let digit = |item: I| (key(item) >> shift) % BUCKETS;
        let mut starts = [I::default(); BUCKETS];
        for (copy, &item) in buffer.iter_mut().zip(items.iter()) {
            *copy = item;
            let bucket = &mut starts[digit(item)];
            *bucket = I::of(bucket.at() + 1);
        }
        let mut total = 0;
        for start in &mut starts[..=remaining.min(BUCKETS - 1)] {
            total += core::mem::replace(start, I::of(total)).at();
        }
        for &item in buffer.iter() {
            let start = &mut starts[digit(item)];
            items[start.at()] = item;
            *start = I::of(start.at() + 1);
        }
        remaining >>= DIGIT_BITS;
        shift += DIGIT_BITS;
    }
}
