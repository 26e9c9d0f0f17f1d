//! What smaller graphs need: above all, a view of arrays that the crate has made itself.

use super::{Graph, Index};

impl<'a, I: Index> Graph<'a, I> {
    /// Views arrays that [`Graph::new`] would accept. `arc_kinds` is empty, or has a kind for each
    /// arc that determines the kind of the opposite arc. The kinds stand for no bundles and may
    /// leave gaps, so the graph can be searched, but not written out or given a key.
    pub(crate) fn from_trusted(
        (offsets, neighbors, arc_kinds): (&'a [u32], &'a [I], &'a [I]),
        colors: &'a [u32],
        loops: usize,
    ) -> Self {
        Self { offsets, neighbors, colors, arc_kinds, bundles: Default::default(), loops }
    }
}

#[cfg(feature = "reductions")]
impl<I: Index> Graph<'_, I> {
    /// Whether the lists are sorted and symmetric, and the loops are counted right.
    pub(crate) fn is_well_formed(&self) -> bool {
        super::validate::adjacency(self.offsets, self.neighbors) == Ok(self.loops)
    }

    /// The number of other vertices that `vertex` is joined to.
    #[inline(always)]
    pub(crate) fn degree_without_loop(&self, vertex: usize) -> usize {
        self.arcs(vertex).len() - usize::from(self.has_loops() && self.loop_kind(vertex).is_some())
    }

    /// The number of arcs that leave `vertices`.
    pub(crate) fn arc_count_from(&self, vertices: &[I]) -> usize {
        vertices.iter().map(|vertex| self.arcs(vertex.at()).len()).sum()
    }

    /// The vertices with this many arcs.
    pub(crate) fn count_lists_of_length(&self, length: u32) -> usize {
        let ends = self.offsets.iter().zip(&self.offsets[1..]);
        ends.map(|(start, end)| u32::from(end - start == length)).sum::<u32>() as usize
    }

    /// The graph without kinds, if all its arcs have one.
    #[cfg(feature = "scheme-2")]
    #[inline]
    pub(crate) fn without_an_only_kind(self) -> Self {
        match self.has_kinds() && self.bundles.len() == 1 {
            true => Self { arc_kinds: &[], bundles: Default::default(), ..self },
            false => self,
        }
    }

    pub(crate) fn loop_count(&self) -> usize {
        self.loops
    }
}
