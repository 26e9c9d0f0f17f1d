//! The components of a graph, each of which can be had as a graph of its own.

use crate::draft::Draft;
use crate::graph::none;
use crate::halt::Halt;
use crate::hash::{mix_pair, scramble};
use crate::meter::Meter;
use crate::workspace::Array;
use crate::{Graph, Index};
use core::ops::Range;

/// One component.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    /// Equal for isomorphic components.
    pub(crate) key: u64,
    /// Which graph it is in.
    pub(crate) side: u8,
    start: u32,
    pub(crate) vertices: u32,
    pub(crate) arcs: u32,
}

impl Part {
    fn places(&self) -> Range<usize> {
        self.start as usize..(self.start + self.vertices) as usize
    }
}

/// The vertices of a graph, grouped by component.
pub(crate) struct Components<'w, I: Index> {
    /// The vertices of each component, ascending until `rearrange`.
    members: Array<'w, I>,
    /// For each vertex, its first place among those of its component.
    local: Array<'w, I>,
}

impl<'w, I: Index> Components<'w, I> {
    /// Appends the components of `graph` to `parts`.
    pub(crate) fn new(
        (graph, side): (Graph<'_, I>, u8),
        parts: &mut Array<'w, Part>,
        meter: &Meter<'_>,
    ) -> Result<Self, Halt> {
        let (workspace, vertices, first_part) =
            (parts.workspace(), graph.vertex_count(), parts.len());
        let (mut members, mut local) =
            (workspace.zeros::<I>(vertices)?, workspace.filled(vertices, none())?);
        let mut len = 0;
        for root in 0..vertices {
            if local[root] != none() {
                continue;
            }
            // For now `members` is the queue of a walk, and `local` names each vertex's part.
            let (start, part, mut key) = (len, I::of(parts.len() - first_part), 0u64);
            (members[len], local[root]) = (I::of(root), part);
            len += 1;
            let mut next = start;
            while next < len && len < vertices {
                meter.spend(graph.arcs(members[next].at()).len())?;
                for &end in graph.adjacent(members[next].at()) {
                    if local[end.at()] == none() {
                        (members[len], local[end.at()]) = (end, part);
                        len += 1;
                    }
                }
                next += 1;
            }
            for vertex in members[start..len].iter().map(|vertex| vertex.at()) {
                let traits = mix_pair(1, graph.color(vertex) as usize, graph.arcs(vertex).len());
                key = key.wrapping_add(scramble(traits));
            }
            let (vertices, arcs) =
                ((len - start) as u32, graph.arc_count_from(&members[start..len]));
            meter.spend(vertices as usize)?;
            parts.push(Part { key, side, start: start as u32, vertices, arcs: arcs as u32 })?;
        }
        let own = &mut parts[first_part..];
        own.iter_mut().for_each(|part| part.vertices = 0);
        for (vertex, local) in local.iter_mut().enumerate() {
            let part = &mut own[local.at()];
            members[part.places().end] = I::of(vertex);
            *local = I::of(part.vertices as usize);
            part.vertices += 1;
        }
        Ok(Self { members, local })
    }

    pub(crate) fn members(&self, part: &Part) -> &[I] {
        &self.members[part.places()]
    }

    pub(crate) fn is_whole(&self, part: &Part) -> bool {
        part.vertices as usize == self.members.len()
    }

    /// The component as a graph, in which its members are numbered in order.
    pub(crate) fn extract<'d>(
        &self,
        (graph, part): (Graph<'d, I>, &Part),
        draft: &'d mut Draft<'_, I>,
        meter: &Meter<'_>,
    ) -> Result<Graph<'d, I>, Halt> {
        if self.is_whole(part) {
            return Ok(graph);
        }
        let color = |vertex| {
            meter.spend(2 * graph.arcs(vertex).len() + 2)?;
            Ok::<_, Halt>(graph.color(vertex))
        };
        draft.induce(&graph, self.members(part), |end| self.local[end], color)?;
        Ok(draft.graph())
    }

    /// Lists the members of `part` in the given order. It cannot be extracted after that.
    pub(crate) fn rearrange(&mut self, part: &Part, order: &[I]) {
        let members = &mut self.members[part.places()];
        // The part's entries in `local` have no further use, so they can hold the new places.
        for (place, old_place) in order.iter().enumerate() {
            self.local[members[old_place.at()].at()] = I::of(place);
        }
        for place in 0..members.len() {
            while self.local[members[place].at()].at() != place {
                members.swap(place, self.local[members[place].at()].at());
            }
        }
    }
}
