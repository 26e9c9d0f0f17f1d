//! Carries a canonical order of a reduced graph back to the graph that it came from. Canonical forms
//! depend on it.

use super::step::Step;
use crate::Index;
use crate::draft::Draft;
use crate::halt::Halt;
use crate::heapsort::heapsort;
use crate::meter::Meter;
use crate::workspace::{Array, NoRoom};

impl<'w, I: Index> Step<'w, I> {
    /// The vertices that were dropped, in their order, and the earlier number of each of the others.
    /// `None` if the reduced graph stands for more than that.
    pub(crate) fn as_renaming(&self) -> Option<(&[I], &[I])> {
        let is_renaming = self.vertices.starts.is_empty() && self.arcs.is_none();
        is_renaming.then_some((&self.fixed, &self.vertices.members))
    }

    /// Hands the reduced graph over, and keeps only what `lift_order` reads.
    pub(crate) fn take_graph(&mut self) -> Result<Draft<'w, I>, NoRoom> {
        let mut lists = Draft::new(self.fixed.workspace(), (0, 0), false)?;
        self.vertices.runs.release();
        if let Some(paths) = &mut self.arcs {
            paths.runs.release();
            lists.offsets.extend(self.reduced.offsets[1..].iter().copied())?;
            lists.neighbors.extend(self.reduced.neighbors.iter().copied())?;
        }
        self.reduced.trim();
        Ok(core::mem::replace(&mut self.reduced, lists))
    }

    /// What the vertices in `order` stand for, and then the paths of each arc from an earlier vertex to a
    /// later one.
    pub(crate) fn lift_order(&self, order: &[I], meter: &Meter<'_>) -> Result<Array<'w, I>, Halt> {
        let workspace = self.fixed.workspace();
        let on_paths = self.arcs.as_ref().map_or(0, |paths| paths.members.len() / 2);
        meter.spend(self.vertices.members.len() + on_paths)?;
        let mut lifted = workspace.with_room(self.vertices.members.len() + on_paths)?;
        for vertex in order {
            lifted.extend(self.vertices.get(vertex.at()).iter().copied())?;
        }
        let Some(paths) = &self.arcs else { return Ok(lifted) };
        let (mut place_of, mut later) = (workspace.zeros(order.len())?, workspace.empty());
        order.iter().enumerate().for_each(|(place, vertex)| place_of[vertex.at()] = I::of(place));
        let Draft { offsets, neighbors, .. } = &self.reduced;
        for vertex in order.iter().map(|vertex| vertex.at()) {
            later.clear();
            for arc in offsets[vertex]..offsets[vertex + 1] {
                let place = place_of[neighbors[arc as usize].at()];
                if place > place_of[vertex] {
                    later.push((place, arc))?;
                }
            }
            meter.spend(8 * later.len())?;
            heapsort(&mut later);
            for &(_, arc) in later.iter() {
                lifted.extend(paths.get(arc as usize).iter().copied())?;
            }
        }
        Ok(lifted)
    }
}
