//! Graphs on the subsets of a set, numbered in colexicographic order.

use super::error::require;
use super::sketch::{Built, Sketch};
use alloc::vec::Vec;

pub(super) fn johnson(n: usize, k: usize) -> Built {
    require(k >= 1 && k < n, "K must be at least 1 and less than N")?;
    let k = k.min(n - k);
    by_difference(n, k, 1)
}

pub(super) fn kneser(n: usize, k: usize) -> Built {
    require(k >= 1 && k <= n / 2, "K must be at least 1 and at most half of N")?;
    by_difference(n, k, k)
}

/// Joins two `k`-subsets of `n` points when each has `difference` points that the other lacks.
/// The size limits keep `k` below 15 and `n` below 15,000, so the working vectors are small.
fn by_difference(n: usize, k: usize, difference: usize) -> Built {
    let degree = binomial(k, difference).saturating_mul(binomial(n - k, difference));
    let mut sketch = Sketch::new(binomial(n, k), binomial(n, k).saturating_mul(degree) / 2)?;
    let points: Vec<usize> = (0..n).collect();
    let mut neighbor = Vec::new();
    for_each_subset(&points, k, |subset| {
        let vertex = rank(subset);
        let outside: Vec<usize> = (0..n).filter(|point| !subset.contains(point)).collect();
        for_each_subset(subset, k - difference, |kept| {
            for_each_subset(&outside, difference, |added| {
                neighbor.clear();
                neighbor.extend(kept.iter().chain(added));
                neighbor.sort_unstable();
                if vertex < rank(&neighbor) {
                    sketch.join(vertex, rank(&neighbor));
                }
            });
        });
    });
    Ok(sketch)
}

/// `n` choose `k`, or the largest value if that overflows.
fn binomial(n: usize, k: usize) -> u128 {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    (0..k.min(rest) as u128)
        .try_fold(1u128, |value, taken| Some(value.checked_mul(n as u128 - taken)? / (taken + 1)))
        .unwrap_or(u128::MAX)
}

/// The number of an ascending subset.
fn rank(subset: &[usize]) -> usize {
    subset.iter().enumerate().map(|(place, &point)| binomial(point, place + 1) as usize).sum()
}

/// Visits each way to keep `size` of `points`, which must have that many.
fn for_each_subset(points: &[usize], size: usize, mut visit: impl FnMut(&[usize])) {
    let mut chosen: Vec<usize> = (0..size).collect();
    let mut subset = points[..size].to_vec();
    loop {
        visit(&subset);
        let can_advance = |&place: &usize| chosen[place] + size - place < points.len();
        let Some(first) = (0..size).rfind(can_advance) else { return };
        for (place, index) in (first..size).zip(chosen[first] + 1..) {
            chosen[place] = index;
            subset[place] = points[index];
        }
    }
}
