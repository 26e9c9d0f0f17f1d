//! A bare union-find: an array in which no vertex has a greater parent.

use crate::Index;

#[inline(always)]
pub(crate) fn join<I: Index>(parent: &mut [I], a: I, b: I) {
    let (a, b) = (root(parent, a), root(parent, b));
    parent[a.max(b).at()] = a.min(b);
}

/// Gives each vertex its least fellow, and counts the orbits.
#[cfg(feature = "reductions")]
pub(crate) fn flatten<I: Index>(parent: &mut [I]) -> usize {
    let mut count = 0;
    for vertex in 0..parent.len() {
        parent[vertex] = parent[parent[vertex].at()];
        count += usize::from(parent[vertex].at() == vertex);
    }
    count
}

#[inline(always)]
fn root<I: Index>(parent: &mut [I], mut vertex: I) -> I {
    while parent[vertex.at()] != vertex {
        parent[vertex.at()] = parent[parent[vertex.at()].at()];
        vertex = parent[vertex.at()];
    }
    vertex
}
