//! A permutation under construction, and its check against the graph.

use crate::budget::Arena;
use crate::meter::Meter;
use crate::refine::{Scratch, has_bit, sort_by_key, zero};
use crate::{Generator, Graph, Index};

/// The identity between uses, so that every operation costs only the vertices that move.
/// Those are listed in the refiner's scratch, so no refinement may run until `clear`.
pub(crate) struct Candidate<'a, I> {
    image: &'a mut [I],
    moved: usize,
}

impl<'a, I: Index> Candidate<'a, I> {
    pub(crate) fn new(arena: &mut Arena<'a, I>) -> Self {
        let vertices = arena.vertices();
        Self { image: &mut arena.take_identity()[..vertices], moved: 0 }
    }

    pub(crate) fn image(&self) -> &[I] {
        self.image
    }

    pub(crate) fn take_image(&mut self) -> &'a [I] {
        core::mem::take::<&mut [I]>(&mut self.image)
    }

    pub(crate) fn moved(&self) -> usize {
        self.moved
    }

    /// Sends `from` to `to`. No vertex may be a `from` twice, or a `to` twice.
    #[inline(always)]
    pub(crate) fn map(&mut self, scratch: &mut Scratch<'_, '_, I>, from: I, to: I) {
        self.image[from.at()] = to;
        scratch.list[self.moved] = from;
        self.moved += usize::from(from != to);
    }

    /// Completes a partial map to a permutation, by sending the end of each chain to its start.
    pub(crate) fn close_chains(&mut self, scratch: &mut Scratch<'_, '_, I>) {
        let mapped = self.moved;
        for vertex in &scratch.list[..mapped] {
            scratch.counts[self.image[vertex.at()].at()] = I::of(1);
        }
        for index in 0..mapped {
            let start = scratch.list[index];
            if scratch.counts[start.at()].at() == 0 {
                let mut end = start;
                while self.image[end.at()] != end {
                    end = self.image[end.at()];
                }
                self.map(scratch, end, start);
            }
        }
        zero(scratch.counts, &scratch.list[..self.moved]);
    }

    /// Whether this permutation is an automorphism. Only edges at moved vertices can break.
    pub(crate) fn preserves(&self, graph: &Graph<'_, I>, scratch: &mut Scratch<'_, '_, I>) -> bool {
        let image = &*self.image;
        let moved = &scratch.list[..self.moved];
        if graph.has_colors()
            && moved.iter().any(|v| graph.color(v.at()) != graph.color(image[v.at()].at()))
        {
            return false;
        }
        let arcs = moved
            .first()
            .map_or(0, |vertex| graph.arcs(vertex.at()).len().saturating_mul(moved.len()));
        let whole = scratch.matrix.is_preserved_by(image, arcs / 2, scratch.other_list);
        // Firmware has no check of the whole matrix, but counts as a host does.
        let counts_whole = whole.is_some() || scratch.matrix.costs_less_than(arcs / 2, image.len());
        if counts_whole {
            scratch.meter.count(image.len() * image.len().div_ceil(64));
        }
        if let Some(preserved) = whole {
            return preserved;
        }
        // When most vertices move, it is cheaper to visit all and check each edge from one end.
        let from_one_end = self.moved * 4 > image.len() * 3;
        (0..if from_one_end { image.len() } else { self.moved }).all(|index| {
            let vertex = if from_one_end { index } else { scratch.list[index].at() };
            let target = image[vertex].at();
            let tell = if counts_whole { Meter::pulse } else { Meter::count };
            tell(scratch.meter, graph.arcs(vertex).len() + 1);
            if let Some(row) = scratch.matrix.row(target) {
                let mut neighbors = graph.adjacent(vertex);
                if from_one_end && neighbors.len() > 16 {
                    neighbors = &neighbors[..neighbors.partition_point(|n| n.at() <= vertex)];
                }
                neighbors.iter().fold(true, |all, n| all & has_bit(row, image[n.at()].at()))
            } else {
                self.carries_arcs([graph, graph], vertex, scratch.counts)
            }
        })
    }

    /// Whether this permutation carries `first` to `second`.
    pub(crate) fn carries(
        &self,
        first: &Graph<'_, I>,
        second: &Graph<'_, I>,
        scratch: &mut Scratch<'_, '_, I>,
    ) -> bool {
        self.image.iter().enumerate().all(|(vertex, target)| {
            scratch.meter.count(first.arcs(vertex).len() + 1);
            first.color(vertex) == second.color(target.at())
                && self.carries_arcs([first, second], vertex, scratch.counts)
        })
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    fn carries_arcs(&self, graphs: [&Graph<'_, I>; 2], vertex: usize, marks: &mut [I]) -> bool {
        let (target, map) = (self.image[vertex].at(), |neighbor: I| self.image[neighbor.at()]);
        same_arcs((graphs[0], vertex), (graphs[1], target), marks, map)
    }

    /// Becomes its own inverse. Only `image` keeps its meaning.
    pub(crate) fn invert(&mut self, scratch: &mut [I]) {
        scratch[..self.image.len()].copy_from_slice(self.image);
        for (vertex, image) in scratch[..self.image.len()].iter().enumerate() {
            self.image[image.at()] = I::of(vertex);
        }
    }

    /// Becomes the same permutation with each vertex `v` called `names[v]`.
    pub(crate) fn rename(&mut self, scratch: &mut Scratch<'_, '_, I>, names: &[I]) {
        let (moved, images) = (&mut scratch.list[..self.moved], &mut *scratch.other_list);
        for (vertex, image) in moved.iter_mut().zip(images.iter_mut()) {
            *image = names[core::mem::replace(&mut self.image[vertex.at()], *vertex).at()];
            *vertex = names[vertex.at()];
        }
        for (vertex, &image) in moved.iter().zip(images.iter()) {
            self.image[vertex.at()] = image;
        }
    }

    /// The permutation in cycles, each from its least vertex, in order of those.
    pub(crate) fn generator<'s>(&'s self, scratch: Scratch<'s, '_, I>) -> Generator<'s, I> {
        let Scratch { counts: seen, list, other_list: support, .. } = scratch;
        if self.moved > self.image.len() / 8 {
            // A scan costs less than sorting so many.
            let mut found = 0;
            for (vertex, image) in self.image.iter().enumerate() {
                list[found] = I::of(vertex);
                found += usize::from(image.at() != vertex);
            }
        } else {
            sort_by_key(&mut list[..self.moved], support, self.image.len(), I::at);
        }
        Generator::in_cycles(self.image, &list[..self.moved], support, seen)
    }

    pub(crate) fn clear(&mut self, scratch: &Scratch<'_, '_, I>) {
        for &vertex in &scratch.list[..self.moved] {
            self.image[vertex.at()] = vertex;
        }
        self.moved = 0;
    }
}

/// Whether the one-to-one `map` takes the arcs of one vertex onto those of another, kinds and all.
#[inline]
pub(crate) fn same_arcs<I: Index>(
    (graph, vertex): (&Graph<'_, I>, usize),
    (target_graph, target): (&Graph<'_, I>, usize),
    marks: &mut [I],
    map: impl Fn(I) -> I,
) -> bool {
    let (neighbors, targets) = (graph.adjacent(vertex), target_graph.adjacent(target));
    if neighbors.len() != targets.len() {
        return false;
    }
    let same = if graph.has_kinds() {
        for (neighbor, kind) in targets.iter().zip(target_graph.kinds(target)) {
            marks[neighbor.at()] = I::of(kind.at() + 1);
        }
        let mut arcs = neighbors.iter().zip(graph.kinds(vertex));
        arcs.all(|(&neighbor, kind)| marks[map(neighbor).at()].at() == kind.at() + 1)
    } else {
        for neighbor in targets {
            marks[neighbor.at()] = I::of(1);
        }
        neighbors.iter().all(|&neighbor| marks[map(neighbor).at()].at() != 0)
    };
    zero(marks, targets);
    same
}
