//! A graph's edges as its user gave them: with direction, color and multiplicity.

use super::bundles::{PLAIN_STRAND, Strand, color_of};
use super::{Graph, Index};
use core::ops::Range;

/// The edges of one color from one vertex to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// Where the edge starts. In an undirected graph, its smaller end.
    pub from: usize,
    /// Where the edge ends.
    pub to: usize,
    /// The edge's color, or 0 if it has none.
    pub color: u64,
    /// How often the edge occurs: 1, except in a multigraph.
    pub multiplicity: u32,
}

impl<'a, I: Index> Graph<'a, I> {
    /// Every edge once, sorted by `from`, then `to`, then `color`.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + Clone + use<'a, I> {
        let graph = *self;
        (0..graph.vertex_count()).flat_map(move |from| graph.edges_from(from))
    }

    /// The part of `edges` that starts at `from`.
    pub(crate) fn edges_from(self, from: usize) -> impl Iterator<Item = Edge> + Clone + use<'a, I> {
        let mut arcs = self.arcs(from);
        if !self.is_directed() {
            arcs.start += self.adjacent(from).partition_point(|to| to.at() < from);
        }
        self.edges_along(from, arcs)
    }

    /// The edges that leave `from` along some of its arcs.
    pub(crate) fn edges_along(
        self,
        from: usize,
        arcs: Range<usize>,
    ) -> impl Iterator<Item = Edge> + Clone + use<'a, I> {
        arcs.flat_map(move |arc| {
            let to = self.neighbors[arc].at();
            let edge =
                move |&strand| Edge { from, to, color: color_of(strand), multiplicity: strand[2] };
            self.outgoing(arc).iter().map(edge)
        })
    }

    /// The edges that leave along an arc.
    #[inline]
    pub(crate) fn outgoing(&self, arc: usize) -> &'a [Strand] {
        match self.bundles.len() {
            0 => &[PLAIN_STRAND],
            _ => self.bundles.get(self.arc_kinds[arc].at())[0],
        }
    }
}
