//! The group of the caller's graph as far as it is known. Every generator is checked here.

use crate::group::{flatten, join, keeps};
use crate::halt::Halt;
use crate::meter::Meter;
use crate::refine::sort_by_key;
use crate::search::OnGenerator;
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Generator, Graph, Index};

pub(super) struct Findings<'g, 'w, I: Index> {
    graph: Graph<'g, I>,
    /// The identity between generators.
    image: Array<'w, I>,
    /// All zero between uses.
    marks: Array<'w, I>,
    /// A union-find in which no vertex has a greater parent.
    parent: Array<'w, I>,
    pub(super) factors: Array<'w, I>,
}

impl<'g, 'w, I: Index> Findings<'g, 'w, I> {
    /// It holds no memory until `allocate`.
    pub(super) fn new(workspace: &'w Workspace, graph: Graph<'g, I>) -> Self {
        let [image, marks, parent, factors] = [(); 4].map(|()| workspace.empty());
        Self { graph, image, marks, parent, factors }
    }

    pub(super) fn allocate(&mut self, factors: usize) -> Result<(), NoRoom> {
        let identity = (0..self.graph.vertex_count()).map(I::of);
        self.parent.extend(identity.clone())?;
        self.factors.grow_to(factors)?;
        self.marks.pad(identity.len(), I::default())?;
        self.image.extend(identity)
    }

    /// Checks that the pairs are an automorphism, and then reports it and joins its orbits. Their
    /// memory serves as scratch.
    pub(super) fn accept(
        &mut self,
        pairs: &mut [[I; 2]],
        meter: &Meter<'_>,
        on_generator: &mut OnGenerator<'_, I>,
    ) -> Result<(), Halt> {
        let (words, mut count) = (pairs.as_flattened_mut(), 0);
        for pair in (0..words.len()).step_by(2) {
            let (vertex, image) = (words[pair], words[pair + 1]);
            (self.image[vertex.at()], words[count]) = (image, vertex);
            count += usize::from(vertex != image);
        }
        let (moved, support) = words[..2 * count].split_at_mut(count);
        let (graph, image) = (&self.graph, &*self.image);
        let holds = !moved.is_empty()
            && is_onto_itself(moved, image, &mut self.marks)
            && moved.iter().all(|vertex| {
                meter.count(graph.arcs(vertex.at()).len() + 8);
                keeps([graph; 2], vertex.at(), image, &mut self.marks)
            });
        debug_assert!(holds, "a lifted generator is no automorphism");
        if !holds {
            return Err(Halt::Declined);
        }
        if !moved.is_sorted() {
            sort_by_key(moved, support, self.image.len(), I::at);
        }
        on_generator(Generator::in_cycles(&self.image, moved, support, &mut self.marks));
        for &vertex in &*moved {
            let image = core::mem::replace(&mut self.image[vertex.at()], vertex);
            join(&mut self.parent, vertex, image);
        }
        Ok(())
    }

    /// The factors of the order, each vertex's least fellow, and the number of orbits.
    pub(super) fn finish(mut self) -> Result<(Array<'w, I>, Array<'w, I>, usize), NoRoom> {
        // A limit can come before `allocate`.
        self.parent.extend((self.parent.len()..self.graph.vertex_count()).map(I::of))?;
        let count = flatten(&mut self.parent);
        Ok((self.factors, self.parent, count))
    }

    /// The union-find, if any generator has been reported.
    pub(super) fn into_reported_orbits(self) -> Option<Array<'w, I>> {
        let is_joined = self.parent.iter().enumerate().any(|(vertex, up)| up.at() != vertex);
        is_joined.then_some(self.parent)
    }
}

/// Whether `vertices` are distinct and `image` permutes them. If so, `marks` is all zero again.
fn is_onto_itself<I: Index>(vertices: &[I], image: &[I], marks: &mut [I]) -> bool {
    vertices.iter().for_each(|vertex| marks[vertex.at()] = I::of(1));
    vertices.iter().all(|vertex| core::mem::take(&mut marks[image[vertex.at()].at()]).at() == 1)
}
