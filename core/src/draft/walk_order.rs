//! A copy of a large sparse graph in which neighbors have nearby numbers.
//!
//! Refinement goes from neighbor to neighbor. If their numbers are scattered over a graph that is
//! larger than the cache, it waits for memory at every step. The order of a walk cures most of that.

use super::Draft;
use crate::halt::Halt;
use crate::meter::Meter;
use crate::refine::sort_by_key;
use crate::tuning::*;
use crate::workspace::{Array, Workspace};
use crate::{Graph, Index};

/// The copy, and the old number of each of its vertices.
pub(crate) struct Renumbered<'w, I> {
    pub(crate) draft: Draft<'w, I>,
    pub(crate) names: Array<'w, I>,
}

impl<'w, I: Index> Renumbered<'w, I> {
    /// The bytes of a copy of `graph`, if it would pay.
    #[inline]
    pub(crate) fn bytes_wanted(graph: &Graph<'_, I>) -> Option<usize> {
        let (vertices, arcs) = (graph.vertex_count(), graph.arc_count());
        let pays = I::MAX_VERTICES >= LEAST_VERTICES_FOR_A_COPY
            && vertices >= LEAST_VERTICES_FOR_A_COPY
            && !graph.has_kinds()
            && arcs / MOST_AVERAGE_DEGREE_FOR_A_COPY <= vertices
            && is_scattered(graph);
        let wide = vertices + 1 + if graph.has_colors() { vertices } else { 0 };
        pays.then(|| wide.saturating_mul(4).saturating_add(size_of::<I>() * (arcs + vertices)))
    }

    /// Copies a graph without kinds. `scratch` has two words for each vertex, and two more.
    pub(crate) fn new(
        (workspace, meter): (&'w Workspace, &Meter<'_>),
        graph: &Graph<'_, I>,
        scratch: &mut [I],
    ) -> Result<Self, Halt> {
        let vertices = graph.vertex_count();
        let (mut draft, mut names) =
            (Draft::new(workspace, (0, 0), false)?, workspace.zeros(vertices)?);
        let Draft { offsets, neighbors, colors, loops, .. } = &mut draft;
        offsets.pad(vertices, 0)?;
        neighbors.pad(graph.arc_count(), I::default())?;
        let (numbers, stack) = scratch.split_at_mut(vertices);
        numbers.fill(I::default());
        Walk { offsets, neighbors, names: &mut names, seen: numbers, stack, height: 0 }
            .run(graph, meter)?;
        for (number, name) in names.iter().enumerate() {
            numbers[name.at()] = I::of(number);
        }
        for neighbor in neighbors.iter_mut() {
            *neighbor = numbers[neighbor.at()];
        }
        for ends in offsets.windows(2) {
            let list = &mut neighbors[ends[0] as usize..ends[1] as usize];
            meter.spend(list.len() + 1)?;
            sort_by_key(list, stack, vertices, I::at);
        }
        if graph.has_colors() {
            colors.extend(names.iter().map(|name| graph.color(name.at())))?;
        }
        *loops = graph.loop_count();
        Ok(Self { draft, names })
    }
}

fn is_scattered<I: Index>(graph: &Graph<'_, I>) -> bool {
    let is_far = |&vertex: &usize| {
        let neighbors = graph.adjacent(vertex);
        let nearest = neighbors.iter().map(|neighbor| neighbor.at().abs_diff(vertex));
        nearest
            .filter(|&distance| distance != 0)
            .min()
            .is_some_and(|distance| distance > NEAR_NUMBERS)
    };
    let samples =
        (0..SAMPLES_OF_SCATTER).map(|sample| sample * (graph.vertex_count() / SAMPLES_OF_SCATTER));
    samples.filter(is_far).count() > SAMPLES_OF_SCATTER / 2
}

/// A walk that numbers the vertices and copies their lists, still in the old numbers.
struct Walk<'a, I> {
    offsets: &'a mut [u32],
    neighbors: &'a mut [I],
    names: &'a mut [I],
    /// Nonzero for a vertex that has been on the stack.
    seen: &'a mut [I],
    stack: &'a mut [I],
    height: usize,
}

impl<I: Index> Walk<'_, I> {
    fn run(&mut self, graph: &Graph<'_, I>, meter: &Meter<'_>) -> Result<(), Halt> {
        let mut numbered = 0;
        for start in 0..graph.vertex_count() {
            self.visit(I::of(start));
            while self.height != 0 {
                let taken = self.height.min(FRONT_OF_A_WALK);
                self.height -= taken;
                self.names[numbered..][..taken]
                    .copy_from_slice(&self.stack[self.height..][..taken]);
                self.copy_lists(graph, numbered, numbered + taken);
                meter.spend(
                    2 * (self.offsets[numbered + taken] - self.offsets[numbered]) as usize + taken,
                )?;
                numbered += taken;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn visit(&mut self, vertex: I) {
        self.stack[self.height] = vertex;
        self.height += 1 - core::mem::replace(&mut self.seen[vertex.at()], I::of(1)).at();
    }

    /// Each pass reads one scattered array, with no step that has to wait for the one before.
    fn copy_lists(&mut self, graph: &Graph<'_, I>, from: usize, to: usize) {
        for vertex in from..to {
            let list = graph.adjacent(self.names[vertex].at());
            let start = self.offsets[vertex];
            self.offsets[vertex + 1] = start + list.len() as u32;
            // This starts the fetch of the list, which the copy below would wait for.
            if let Some(&first) = list.first() {
                self.neighbors[start as usize] = first;
            }
        }
        let arcs = |from: usize, to: usize| self.offsets[from] as usize..self.offsets[to] as usize;
        for vertex in from..to {
            let list = graph.adjacent(self.names[vertex].at());
            self.neighbors[arcs(vertex, vertex + 1)].copy_from_slice(list);
        }
        for arc in arcs(from, to) {
            self.visit(self.neighbors[arc]);
        }
    }
}
