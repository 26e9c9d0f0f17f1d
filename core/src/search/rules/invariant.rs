//! Rule: the root's cells may be split by an invariant of each vertex. It is the paper's step S5a.
//!
//! The invariant is a hash of what happens when the vertex is fixed. Automorphisms keep it, so the
//! split root has the same group. Vertices of one known orbit share it, so one of each is enough.
//! Isomorphisms keep it too, so two graphs may be split by it together. `proof/root.rs` splits them.

use crate::hash::{mix, scramble};
use crate::refine::{Scratch, zero};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::{Index, s_code};

#[derive(Clone, Copy)]
pub(crate) enum Invariant {
    /// The paper's code of the child's partition.
    SCode,
    /// This many steps of the child's trace.
    Trace(usize),
    /// That of each grandchild in the smallest cell beside the vertex. It tells strongly regular parts
    /// apart, whose children all look alike.
    Nested(usize),
    /// For the members of one cell, how many vertices lie at each distance up to a radius. In a sparse
    /// regular graph that shows the few vertices that are near short cycles.
    Distances { cell: usize, radius: usize },
}

impl Invariant {
    /// Sixteen bits of the invariant of `vertex`, which is in an open cell of the current node.
    pub(crate) fn of<I: Index>(
        self,
        scout: &mut Scout<'_, '_, I>,
        vertex: usize,
    ) -> Result<usize, Stop> {
        let depth = scout.walker.depth;
        let hash = self.of_child(scout, vertex);
        scout.walker.back_to(depth);
        Ok((scramble(hash?) >> 48) as usize)
    }

    fn of_child<I: Index>(self, scout: &mut Scout<'_, '_, I>, vertex: usize) -> Result<u64, Stop> {
        if let (Self::Distances { cell, radius }, true) = (self, scout.is_ample()) {
            let is_member = scout.walker.partition.cell_of(vertex) == cell;
            return if is_member { count_by_distance(scout, vertex, radius) } else { Ok(0) };
        }
        let (Self::Trace(steps) | Self::Nested(steps)) = self else {
            scout.descend(vertex)?;
            let (walker, meter) = (&scout.walker, scout.meter());
            meter.count(walker.graph.arc_count());
            let label = |vertex| {
                meter.pulse(1);
                walker.partition.cell_of(vertex) as u32 + 1
            };
            return Ok(mix(0, s_code(walker.graph, label) as u64));
        };
        if matches!(self, Self::Trace(_)) {
            return trace_of(scout, vertex, steps);
        }
        scout.descend(vertex)?;
        let (mut sum, mut from, depth) = (scout.walker.refiner.trace, 0, scout.walker.depth);
        let cell = scout.walker.smallest_beside_last_vertex();
        while let Some(child) =
            cell.and_then(|cell| scout.walker.next_member(cell, from, &|_| true))
        {
            (sum, from) = (sum.wrapping_add(scramble(trace_of(scout, child, steps)?)), child + 1);
            scout.walker.back_to(depth);
        }
        Ok(sum)
    }
}

/// Moves to a child, and hashes `steps` of its refinement.
fn trace_of<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    vertex: usize,
    steps: usize,
) -> Result<u64, Stop> {
    scout.count_node()?;
    let (mark, walker) = (scout.walker.partition.cells(), &mut scout.walker);
    walker.push(vertex);
    let joins = if walker.refine_for(steps) { 0 } else { walker.quotient_since(mark) };
    Ok(mix(walker.refiner.trace, joins))
}

fn count_by_distance<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    vertex: usize,
    radius: usize,
) -> Result<u64, Stop> {
    let (graph, Scratch { counts: is_seen, list, .. }) =
        (scout.walker.graph, scout.walker.refiner.scratch());
    (list[0], is_seen[vertex]) = (I::of(vertex), I::of(1));
    let (mut layer, mut hash, mut arcs) = (0..1, 0, 0);
    for _ in 0..radius {
        let mut len = layer.end;
        for index in layer.clone() {
            let neighbors = graph.adjacent(list[index].at());
            for &neighbor in neighbors {
                list[len] = neighbor;
                len += 1 - core::mem::replace(&mut is_seen[neighbor.at()], I::of(1)).at();
            }
            arcs += neighbors.len();
        }
        (layer, hash) = (layer.end..len, mix(hash, len as u64));
    }
    zero(is_seen, &list[..layer.end]);
    scout.walker.refiner.count(1 + arcs / 2);
    scout.check().map(|()| hash)
}
