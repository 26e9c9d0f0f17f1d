//! The check of a map that was lifted from reduced graphs.

use super::same_arcs;
use crate::{Graph, Index};

/// Whether the one-to-one `image` keeps the color and the arcs of `vertex`.
#[inline(always)]
pub(crate) fn keeps<I: Index>(
    [from, to]: [&Graph<'_, I>; 2],
    vertex: usize,
    image: &[I],
    marks: &mut [I],
) -> bool {
    let target = image[vertex].at();
    let map = |end: I| image[end.at()];
    from.color(vertex) == to.color(target)
        && match (from.adjacent(vertex), to.adjacent(target), from.has_kinds()) {
            // Most vertices that were reduced away are like these.
            (&[end], &[other], false) => map(end) == other,
            (&[a, b], &[least, greatest], false) => {
                (map(a).min(map(b)), map(a).max(map(b))) == (least, greatest)
            }
            _ => same_arcs((from, vertex), (to, target), marks, map),
        }
}
