//! What the matrix's memory holds for a graph whose arcs have kinds.
//!
//! A dense graph gets a *plane* for each kind: the bit matrix of the arcs of that kind. A graph with
//! many kinds gets *buckets*, in which a step sorts its splitter's arcs by kind.

use super::Refiner;
use super::matrix::Matrix;
use super::permuted::SCRATCH_WORDS;
use crate::tuning::{LEAST_KINDS_FOR_BUCKETS, MOST_KINDS_FOR_PLANES};
use crate::{Graph, Index};

/// The sizes of the tables. All are zero if there are none.
#[derive(Clone, Copy, Default)]
pub(super) struct KindShape {
    pub(super) kinds: usize,
    /// Words in a row of a plane, or zero without planes.
    pub(super) width: usize,
    plane_words: usize,
    /// The most arcs that the buckets hold. Without planes, that is all arcs.
    pub(super) bucket_arcs: usize,
}

pub(super) struct Planes<'m> {
    rows: &'m mut [u64],
    plane_words: usize,
    pub(super) width: usize,
    /// For each kind, the kind of the same arcs as seen from their other ends.
    pub(super) reverse: &'m mut [u64],
}

pub(super) struct Buckets<'m> {
    /// One for each kind. All zero between steps.
    pub(super) ends: &'m mut [u64],
    pub(super) kinds_met: &'m mut [u64],
    pub(super) neighbors: &'m mut [u64],
}

impl KindShape {
    /// The tables that pay for `graph`.
    pub(super) fn of<I: Index>(graph: &Graph<'_, I>) -> Self {
        if !Refiner::<I>::IS_TUNED {
            return Self::default();
        }
        let (vertices, arcs) = (graph.vertex_count(), graph.arc_count());
        let last_kind = (0..vertices).flat_map(|vertex| graph.kinds(vertex)).copied().max();
        let (kinds, width) = (last_kind.map_or(0, |kind| kind.at() + 1), Matrix::width(vertices));
        let plane_words = width.saturating_mul(vertices);
        let all_words = plane_words.saturating_mul(kinds);
        let is_dense = arcs / 2 >= plane_words.max(2 * vertices) && arcs >= all_words / 2;
        if is_dense && kinds <= MOST_KINDS_FOR_PLANES {
            // A splitter with more arcs is quicker on the planes.
            let bucket_arcs = arcs.min(kinds * vertices * (1 + width / 8) / 2);
            Self { kinds, width, plane_words, bucket_arcs }
        } else if kinds >= LEAST_KINDS_FOR_BUCKETS {
            Self { kinds, bucket_arcs: arcs, ..Self::default() }
        } else {
            Self::default()
        }
    }

    fn scratch_words(&self) -> usize {
        if self.width < 8 { self.width } else { self.width.max(SCRATCH_WORDS) }
    }

    pub(super) fn words(&self) -> usize {
        let by_kind = self.kinds.saturating_mul(self.plane_words + 3);
        by_kind.saturating_add(self.scratch_words()).saturating_add(self.bucket_arcs)
    }

    /// The planes, and scratch for a row or for the check of a permutation.
    #[inline(always)]
    pub(super) fn planes<'m>(&self, words: &'m mut [u64]) -> (Planes<'m>, &'m mut [u64]) {
        let (rows, rest) = words.split_at_mut(self.kinds * self.plane_words);
        let (scratch, rest) = rest.split_at_mut(self.scratch_words());
        let (width, plane_words) = (self.width, self.plane_words);
        (Planes { rows, plane_words, width, reverse: &mut rest[..self.kinds] }, scratch)
    }

    #[inline(always)]
    pub(super) fn buckets<'m>(&self, words: &'m mut [u64]) -> Buckets<'m> {
        let start = words.len() - 2 * self.kinds - self.bucket_arcs;
        let (ends, rest) = words[start..].split_at_mut(self.kinds);
        let (kinds_met, neighbors) = rest.split_at_mut(self.kinds);
        Buckets { ends, kinds_met, neighbors }
    }

    pub(super) fn fill<I: Index>(&self, graph: &Graph<'_, I>, words: &mut [u64]) {
        self.buckets(words).ends.fill(0);
        if self.width == 0 {
            return;
        }
        let (planes, _) = self.planes(words);
        planes.rows.fill(0);
        for (kind, reverse) in (0..).zip(planes.reverse.iter_mut()) {
            *reverse = kind;
        }
        let mut kinds_met = 0u64;
        for vertex in 0..graph.vertex_count() {
            for (neighbor, kind) in graph.adjacent(vertex).iter().zip(graph.kinds(vertex)) {
                let (neighbor, kind) = (neighbor.at(), kind.at());
                let row = kind * self.plane_words + vertex * self.width;
                planes.rows[row + neighbor / 64] |= 1 << (neighbor % 64);
                if kinds_met >> kind & 1 == 0 {
                    kinds_met |= 1 << kind;
                    let back = graph.adjacent(neighbor).partition_point(|end| end.at() < vertex);
                    planes.reverse[kind] = graph.kinds(neighbor)[back].at() as u64;
                }
            }
        }
    }
}

impl Planes<'_> {
    /// For each vertex, the row of those that it has an arc of this kind to.
    #[inline(always)]
    pub(super) fn outgoing(&self, kind: usize) -> &[u64] {
        &self.rows[kind * self.plane_words..][..self.plane_words]
    }

    /// For each vertex, the row of those that have an arc of this kind to it.
    #[inline(always)]
    pub(super) fn incoming(&self, kind: usize) -> &[u64] {
        self.outgoing(self.reverse[kind] as usize)
    }
}
