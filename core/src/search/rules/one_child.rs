//! Rule: sometimes one failed child shows that its parent is unlike the first path's node.
//!
//! If the two nodes were equivalent, their children would correspond. When the first path's cell is
//! one orbit, every child would then succeed. When the first path's other children all left the trace
//! at once, every child that keeps to the trace would.

use super::reached;
use crate::Index;
use crate::search::proof::Proof;

/// Whether a failed child decides the node at `depth`, whose target cell has `size` vertices.
/// `on_trace` says whether that child kept to the trace in its own refinement.
#[inline]
pub(super) fn decides<I: Index>(
    proof: &Proof<'_, '_, I>,
    depth: usize,
    size: usize,
    on_trace: bool,
) -> bool {
    if proof.orbit_size(depth) == size {
        reached("one child of an orbit");
        true
    } else if on_trace && proof.is_decisive(depth) {
        reached("one child on the trace");
        true
    } else {
        false
    }
}
