//! The adjacency matrix as bits, for small and for dense graphs.

use super::dispatch::Processor;
#[cfg(feature = "std")]
use super::kind_tables::KindShape;
use super::permuted;
use super::tiny::is_tiny;
use crate::meter::Meter;
use crate::tuning::ENTRIES_PER_WORK;
use crate::workspace::{Array, Workspace};
use crate::{Graph, Index};

/// One row of bits for each vertex, then scratch. It is built on demand, if at all. If arcs have
/// kinds, the same memory holds the tables of `kind_tables` instead.
pub(crate) struct Matrix<'a> {
    /// The most words that it may take, until `build` has tried.
    most_words: usize,
    pub(super) bits: Array<'a, u64>,
    /// Words in a row; zero while there is no matrix, and if arcs have kinds.
    pub(super) width: usize,
    #[cfg(feature = "std")]
    pub(super) kind_shape: KindShape,
    pub(super) processor: Processor,
}

impl<'a> Matrix<'a> {
    pub(crate) fn new(workspace: &'a Workspace, most_words: usize) -> Self {
        Self {
            most_words,
            bits: workspace.empty(),
            width: 0,
            #[cfg(feature = "std")]
            kind_shape: KindShape::default(),
            processor: Processor::PORTABLE,
        }
    }

    pub(crate) fn workspace(&self) -> &'a Workspace {
        self.bits.workspace()
    }

    /// Rows wider than four words are padded to whole 512-bit vectors.
    pub(super) fn width(vertices: usize) -> usize {
        let words = vertices.div_ceil(64);
        if words <= 4 { words } else { words.next_multiple_of(8) }
    }

    /// The words of a matrix on `vertices` vertices.
    fn words(vertices: usize) -> usize {
        let width = Self::width(vertices);
        let scratch = if width < 8 { width } else { width.max(permuted::SCRATCH_WORDS) };
        width.saturating_mul(vertices).saturating_add(scratch)
    }

    /// The words of a matrix for `graph`, or zero if its lists are the faster form.
    pub(crate) fn words_wanted<I: Index>(graph: &Graph<'_, I>) -> usize {
        #[cfg(feature = "std")]
        if graph.has_kinds() {
            return KindShape::of(graph).words();
        }
        let words = Self::words(graph.vertex_count());
        let pays = graph.vertex_count() <= 64 || graph.arc_count() / 2 >= words;
        if pays && !graph.has_kinds() && !is_tiny(graph) { words } else { 0 }
    }

    /// Builds the matrix the first time, if it is wanted, fits and can be allocated.
    pub(crate) fn build<I: Index>(&mut self, graph: &Graph<'_, I>, meter: &Meter<'_>) {
        let most_words @ 1.. = core::mem::take(&mut self.most_words) else { return };
        let words = Self::words_wanted(graph);
        let work = || graph.arc_count() / if graph.has_kinds() { 1 } else { ENTRIES_PER_WORK };
        if words == 0
            || words > most_words
            || meter.allow(work).is_err()
            || self.bits.pad(words, 0).is_err()
        {
            return;
        }
        self.processor = Processor::fastest();
        #[cfg(feature = "std")]
        if graph.has_kinds() {
            meter.count(graph.arc_count());
            self.kind_shape = KindShape::of(graph);
            return self.kind_shape.fill(graph, &mut self.bits);
        }
        self.width = Self::width(graph.vertex_count());
        for vertex in 0..graph.vertex_count() {
            meter.count(graph.arcs(vertex).len() / ENTRIES_PER_WORK);
            meter.pulse(graph.arcs(vertex).len());
            fill_row(&mut self.bits[vertex * self.width..][..self.width], graph.adjacent(vertex));
        }
    }

    #[cfg(feature = "std")]
    pub(crate) fn is_built(&self) -> bool {
        !self.bits.is_empty()
    }

    /// Whether checking the whole matrix of a simple graph costs less than checking `arcs` arcs.
    #[inline]
    pub(crate) fn costs_less_than(&self, arcs: usize, vertices: usize) -> bool {
        self.width >= 8 && arcs / 2 >= self.width * vertices
    }

    /// Whether `image` keeps every edge, if checking the whole matrix costs less than `arcs` arcs.
    pub(crate) fn is_preserved_by<I: Index>(
        &mut self,
        image: &[I],
        arcs: usize,
        scratch: &mut [I],
    ) -> Option<bool> {
        #[cfg(feature = "std")]
        if self.kind_shape.width >= 8 {
            return self.are_planes_preserved_by(image, arcs, scratch);
        }
        let words = self.width * image.len();
        // The check gives the same answer either way, so a board saves its code.
        if !cfg!(feature = "std") || !self.costs_less_than(arcs, image.len()) {
            return None;
        }
        let preimage = invert(image, scratch);
        let (rows, block) = self.bits.split_at_mut(words);
        let matrix = (&*rows, &*rows, self.width);
        Some(self.processor.run(
            #[inline(always)]
            || permuted::is_automorphism(matrix, block, image, preimage),
        ))
    }

    #[cfg(feature = "std")]
    fn are_planes_preserved_by<I: Index>(
        &mut self,
        image: &[I],
        arcs: usize,
        scratch: &mut [I],
    ) -> Option<bool> {
        let (planes, block) = self.kind_shape.planes(&mut self.bits);
        // A permutation that keeps a plane keeps its transpose.
        let mut kinds =
            (0..planes.reverse.len()).filter(|&kind| kind as u64 <= planes.reverse[kind]);
        if arcs < kinds.clone().count() * planes.width * image.len() {
            return None;
        }
        let preimage = invert(image, scratch);
        Some(kinds.all(|kind| {
            let matrix = (planes.outgoing(kind), planes.incoming(kind), planes.width);
            self.processor.run(
                #[inline(always)]
                || permuted::is_automorphism(matrix, block, image, preimage),
            )
        }))
    }

    /// The neighbors of `vertex`, if there is a matrix and arcs have no kinds.
    #[inline(always)]
    pub(crate) fn row(&self, vertex: usize) -> Option<&[u64]> {
        (self.width != 0).then(|| &self.bits[vertex * self.width..][..self.width])
    }
}

fn invert<'s, I: Index>(image: &[I], scratch: &'s mut [I]) -> &'s [I] {
    for (vertex, target) in image.iter().enumerate() {
        scratch[target.at()] = I::of(vertex);
    }
    &scratch[..image.len()]
}

/// Makes `row` the set of `vertices`.
#[inline(always)]
pub(super) fn fill_row<I: Index>(row: &mut [u64], vertices: &[I]) {
    if let [word] = row {
        *word = vertices.iter().fold(0, |word, vertex| word | 1 << (vertex.at() % 64));
    } else {
        row.fill(0);
        for vertex in vertices {
            row[vertex.at() / 64] |= 1 << (vertex.at() % 64);
        }
    }
}

#[inline(always)]
pub(crate) fn has_bit(row: &[u64], vertex: usize) -> bool {
    row[vertex / 64] >> (vertex % 64) & 1 != 0
}
