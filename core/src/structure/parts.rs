//! The parts of a group that move independently, from its orbits alone.
//!
//! Two orbits are *joined* unless all pairs of a vertex from each have the same arc, or none. If they lay
//! in different factors, the group would take any such pair to any other, so joined orbits share a factor.
//! And an automorphism stays one if it is undone on all but one connected set of joined orbits. So those
//! sets, the *parts*, are exactly the factors of the whole group.

use crate::refine::sort_by_key;
use crate::symmetry::{UnionFind, fallible};
use crate::{Error, Graph, GraphBuf, GraphBuilder, GraphError, Index};
use alloc::vec::Vec;

pub(super) struct Parts<'a, I> {
    /// For each vertex, the least of its orbit.
    pub(super) least: &'a [I],
    pub(super) in_set: &'a [bool],
    /// The moved vertices, part after part and orbit after orbit. In a part, those of the set come first.
    vertices: Vec<I>,
    /// For each moved vertex, its place among them.
    place: Vec<I>,
    /// For each orbit's least vertex, that of its part.
    part_of: Vec<usize>,
    /// The same if only joins inside the set count.
    linked_to: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Part<'a, I> {
    pub(super) vertices: &'a [I],
    /// The first of those, which are in the set.
    pub(super) shown: &'a [I],
}

impl<'a, I: Index> Parts<'a, I> {
    pub(super) fn new(
        graph: &Graph<'_, I>,
        least: &'a [I],
        in_set: &'a [bool],
    ) -> Result<Self, Error> {
        let count = least.len();
        let mut sizes = fallible::filled(count, 0u32)?;
        least.iter().for_each(|first| sizes[first.at()] += 1);
        let (mut parts, mut links) = (UnionFind::singletons(count)?, UnionFind::singletons(count)?);
        // For each orbit, the kind of one arc into it from the vertex at hand, and how many have that kind.
        let mut arcs_into = fallible::filled(count, (I::default(), 0u32))?;
        for first in (0..count).filter(|&first| sizes[first] > 1) {
            let arcs = graph.arcs_out(first).map(|(end, kind)| (least[end].at(), kind));
            for (orbit, kind) in arcs.clone() {
                let (usual, arcs) = &mut arcs_into[orbit];
                if *arcs == 0 || *usual == kind {
                    (*usual, *arcs) = (kind, *arcs + 1);
                }
            }
            for (orbit, _) in arcs {
                let arcs = core::mem::take(&mut arcs_into[orbit].1);
                if arcs != 0 && arcs != sizes[orbit] {
                    parts.join(first, orbit);
                    if in_set[first] && in_set[orbit] {
                        links.join(first, orbit);
                    }
                }
            }
        }
        let (part_of, linked_to) = (parts.into_leaders(), links.into_leaders());
        let (mut vertices, _) = moved_vertices(least)?;
        let mut place = fallible::filled(count, I::default())?;
        let orbit = |vertex: I| least[vertex.at()].at();
        sort(&mut vertices, &mut place, count, orbit);
        sort(&mut vertices, &mut place, 1, |vertex| usize::from(!in_set[vertex.at()]));
        sort(&mut vertices, &mut place, count, |vertex| part_of[orbit(vertex)]);
        vertices.iter().enumerate().for_each(|(at, vertex)| place[vertex.at()] = I::of(at));
        Ok(Self { least, in_set, vertices, place, part_of, linked_to })
    }

    /// The parts that move a vertex of the set.
    pub(super) fn iter(&self) -> impl Iterator<Item = Part<'_, I>> {
        let parts = self.vertices.chunk_by(|a, b| self.part_of(a.at()) == self.part_of(b.at()));
        parts.filter(|vertices| self.in_set[vertices[0].at()]).map(|vertices| {
            let shown = vertices.partition_point(|vertex| self.in_set[vertex.at()]);
            Part { vertices, shown: &vertices[..shown] }
        })
    }

    fn part_of(&self, vertex: usize) -> usize {
        self.part_of[self.least[vertex].at()]
    }

    pub(super) fn orbits<'v>(&self, vertices: &'v [I]) -> impl Iterator<Item = &'v [I]> + Clone {
        vertices.chunk_by(|a, b| self.least[a.at()] == self.least[b.at()])
    }

    /// Whether the group moves nothing outside the set.
    pub(super) fn are_all_shown(&self) -> bool {
        self.vertices.iter().all(|vertex| self.in_set[vertex.at()])
    }

    /// Whether the moved `vertex` is one of `part.shown`.
    pub(super) fn shows(&self, part: Part<'_, I>, vertex: I) -> bool {
        let first = self.place[part.shown[0].at()].at();
        (first..first + part.shown.len()).contains(&self.place[vertex.at()].at())
    }

    /// Whether joins inside the set connect the part's orbits there. If so, they are one factor.
    pub(super) fn is_linked(&self, part: Part<'_, I>) -> bool {
        let link = |vertex: &I| self.linked_to[self.least[vertex.at()].at()];
        part.shown.iter().all(|vertex| link(vertex) == link(&part.shown[0]))
    }

    /// The place of `vertex` in `run`, a run of the moved vertices that has it.
    pub(super) fn place_in(&self, run: &[I], vertex: I) -> usize {
        self.place[vertex.at()].at() - self.place[run[0].at()].at()
    }

    /// A graph on the places of the part's vertices, whose group is the part's.
    pub(super) fn graph_of(
        &self,
        part: Part<'_, I>,
        graph: &Graph<'_, I>,
    ) -> Result<GraphBuf<I>, GraphError> {
        let mut builder = GraphBuilder::new(part.vertices.len()).directed(graph.has_kinds());
        for (from, vertex) in part.vertices.iter().map(|vertex| vertex.at()).enumerate() {
            builder.set_color(from, self.least[vertex].into())?;
            for (end, kind) in graph.arcs_out(vertex) {
                if self.part_of(end) == self.part_of(vertex) && (graph.has_kinds() || vertex < end)
                {
                    let to = self.place_in(part.vertices, I::of(end));
                    builder.add_colored_edge(from, to, kind.at() as u64)?;
                }
            }
        }
        builder.build()
    }
}

/// A stable sort by keys up to `most`. Most large groups have one part, and leave little to sort.
pub(super) fn sort<I: Index>(
    items: &mut [I],
    buffer: &mut [I],
    most: usize,
    key: impl Fn(I) -> usize,
) {
    if !items.is_sorted_by_key(|&item| key(item)) {
        sort_by_key(items, buffer, most, key);
    }
}

/// The vertices that share their orbit with another: as a list, and as a flag for each vertex.
pub(super) fn moved_vertices<I: Index>(least: &[I]) -> Result<(Vec<I>, Vec<bool>), Error> {
    let mut is_moved = fallible::filled(least.len(), false)?;
    for (vertex, first) in least.iter().enumerate().filter(|(vertex, first)| first.at() != *vertex)
    {
        (is_moved[vertex], is_moved[first.at()]) = (true, true);
    }
    let moved = (0..least.len()).filter(|&vertex| is_moved[vertex]);
    Ok((fallible::collected(moved.map(I::of))?, is_moved))
}
