//! When a reduction is worth its time. No group or verdict depends on that.

use crate::tuning::*;
use crate::{Graph, Index};

/// A share of a whole, in sixteenths.
#[derive(Clone, Copy)]
pub(crate) struct Sixteenths(pub(crate) u64);

impl Sixteenths {
    pub(crate) fn of(self, whole: usize) -> usize {
        ((whole as u64).saturating_mul(self.0) / 16).try_into().unwrap_or(usize::MAX)
    }

    /// Whether `part` is not zero, and at least this share of `whole`.
    pub(crate) fn is_met(self, part: usize, whole: usize) -> bool {
        part != 0 && part as u64 * 16 >= whole as u64 * self.0
    }
}

/// Rows of the tuning table. Scheme 2 fixes its own, and tests replace them, so that graphs of a few vertices
/// are reduced.
pub(crate) struct Thresholds {
    pub(crate) least_vertices: usize,
    pub(crate) most_steps: usize,
    pub(crate) gain: Sixteenths,
    pub(crate) leaves: Sixteenths,
    pub(crate) pieces: Sixteenths,
    pub(crate) largest_piece: usize,
    pub(crate) path_vertices: Sixteenths,
    pub(crate) path_edges: Sixteenths,
    pub(crate) twins: Sixteenths,
    pub(crate) clique_arcs: Sixteenths,
    pub(crate) least_clique: usize,
    pub(crate) vertices_per_sample: usize,
    pub(crate) walks: usize,
    pub(crate) classes_before_forms: usize,
}

impl Thresholds {
    pub(crate) fn has_enough_leaves<I: Index>(&self, count: usize, graph: &Graph<'_, I>) -> bool {
        self.leaves.is_met(count, graph.arc_count() / 2)
    }

    pub(crate) fn has_enough_paths<I: Index>(&self, inner: usize, graph: &Graph<'_, I>) -> bool {
        self.path_vertices.is_met(inner, graph.vertex_count())
            && self.path_edges.is_met(inner, graph.arc_count() / 2)
    }
}

pub(crate) const THRESHOLDS: Thresholds = Thresholds {
    least_vertices: LEAST_VERTICES_FOR_REDUCTIONS,
    most_steps: MOST_REDUCTION_STEPS,
    gain: Sixteenths(SHARE_OF_A_GAIN),
    leaves: Sixteenths(SHARE_OF_LEAVES),
    pieces: Sixteenths(SHARE_OF_PIECES),
    largest_piece: MOST_VERTICES_OF_A_PIECE,
    path_vertices: Sixteenths(SHARE_OF_PATH_VERTICES),
    path_edges: Sixteenths(SHARE_OF_PATH_EDGES),
    twins: Sixteenths(SHARE_OF_TWINS),
    clique_arcs: Sixteenths(SHARE_OF_CLIQUE_ARCS),
    least_clique: LEAST_CLIQUE,
    vertices_per_sample: VERTICES_PER_SAMPLE,
    walks: WALKS,
    classes_before_forms: CLASSES_BEFORE_FORMS,
};
