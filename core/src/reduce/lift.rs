//! Carries a map between two reduced graphs back to the graphs that they came from.

use super::reduction::Reduction;
use super::step::{Blocks, Step};
use crate::Index;
use crate::graph::none;
use crate::workspace::{Array, NoRoom, Workspace};

/// A map as a list of vertices with their images. Lifting costs only the vertices that are listed,
/// and their arcs, so an automorphism leaves out what it fixes.
pub(crate) struct Lifter<'w, I> {
    pairs: Array<'w, [I; 2]>,
    lifted: Array<'w, [I; 2]>,
    /// The two lists change places at each step, so each has room for every second graph. This says
    /// whether `pairs` is the one for the graphs after an odd number of steps.
    is_odd: bool,
    /// For each vertex of a graph whose arcs stand for paths: its image, or `none` between uses.
    image: Array<'w, I>,
    /// For each such vertex, its place among the neighbors of the vertex last looked at.
    place: Array<'w, I>,
}

impl<'w, I: Index> Lifter<'w, I> {
    /// A lifter for maps that start in any graph of `reduction`.
    pub(crate) fn new(
        workspace: &'w Workspace,
        reduction: &Reduction<'_, 'w, I>,
    ) -> Result<Self, NoRoom> {
        let before = reduction.steps.iter().map(|step| {
            step.vertices.members.len() + step.fixed.len() + step.arcs.as_ref().map_or(0, inner)
        });
        let mut most = [0; 2];
        for (level, vertices) in before.chain([reduction.graph().vertex_count()]).enumerate() {
            most[level % 2] = most[level % 2].max(vertices);
        }
        let with_paths = reduction.steps.iter().filter(|step| step.arcs.is_some());
        let ends = with_paths.map(|step| step.vertices.members.len()).max().unwrap_or(0);
        Ok(Self {
            pairs: workspace.with_room(most[0])?,
            lifted: workspace.with_room(most[1])?,
            is_odd: false,
            image: workspace.filled(ends, none())?,
            place: workspace.zeros(ends)?,
        })
    }

    /// Starts a map in the graph that `steps` lead to.
    pub(crate) fn begin(&mut self, steps: &[Step<'_, I>]) {
        if self.is_odd != (steps.len() % 2 == 1) {
            self.change_lists();
        }
        self.pairs.clear();
    }

    fn change_lists(&mut self) {
        core::mem::swap(&mut self.pairs, &mut self.lifted);
        self.is_odd ^= true;
    }

    #[inline(always)]
    pub(crate) fn map(&mut self, from: I, to: I) -> Result<(), NoRoom> {
        self.pairs.push([from, to])
    }

    pub(crate) fn map_block(&mut self, from: &[I], to: &[I]) -> Result<(), NoRoom> {
        append(&mut self.pairs, from, to)
    }

    /// Lifts an automorphism of the graph that `steps` lead to.
    pub(crate) fn automorphism(&mut self, steps: &[Step<'_, I>]) -> Result<&mut [[I; 2]], NoRoom> {
        for step in steps.iter().rev() {
            self.lift(step, step)?;
        }
        Ok(&mut self.pairs)
    }

    /// Lifts a map of all the vertices. If the two reductions differ in what they dropped, the result
    /// is no isomorphism, and may not even be one-to-one.
    pub(crate) fn isomorphism(
        &mut self,
        from: &[Step<'_, I>],
        to: &[Step<'_, I>],
    ) -> Result<&[[I; 2]], NoRoom> {
        for (from, to) in from.iter().zip(to).rev() {
            self.lift(from, to)?;
            self.map_block(&from.fixed, &to.fixed)?;
        }
        Ok(&self.pairs)
    }

    fn lift(&mut self, from: &Step<'_, I>, to: &Step<'_, I>) -> Result<(), NoRoom> {
        self.lifted.clear();
        for [vertex, image] in self.pairs.iter() {
            append(&mut self.lifted, from.vertices.get(vertex.at()), to.vertices.get(image.at()))?;
        }
        if let (Some(from_paths), Some(to_paths)) = (&from.arcs, &to.arcs) {
            self.lift_paths((from, from_paths), (to, to_paths))?;
        }
        self.change_lists();
        Ok(())
    }

    /// Sends the paths of each arc at a listed vertex to those of the arc's image.
    fn lift_paths(
        &mut self,
        (from, from_paths): (&Step<'_, I>, &Blocks<'_, I>),
        (to, to_paths): (&Step<'_, I>, &Blocks<'_, I>),
    ) -> Result<(), NoRoom> {
        for &[vertex, image] in self.pairs.iter() {
            self.image[vertex.at()] = image;
        }
        for &[vertex, image] in self.pairs.iter() {
            let (first_arc, ends) = list_of(from, vertex);
            let (first_image, image_ends) = list_of(to, image);
            for (place, end) in image_ends.iter().enumerate() {
                self.place[end.at()] = I::of(place);
            }
            for (arc, &end) in (first_arc..).zip(ends) {
                let image = match self.image[end.at()] {
                    unlisted if unlisted == none() => end,
                    // An arc between two listed vertices is lifted from the lesser.
                    _ if end < vertex => continue,
                    image => image,
                };
                let place = self.place[image.at()].at();
                if place < image_ends.len() {
                    append(
                        &mut self.lifted,
                        from_paths.get(arc),
                        to_paths.get(first_image + place),
                    )?;
                }
            }
        }
        for [vertex, _] in self.pairs.iter() {
            self.image[vertex.at()] = none();
        }
        Ok(())
    }
}

/// The vertices on paths. Each is listed from both ends.
fn inner<I: Index>(paths: &Blocks<'_, I>) -> usize {
    paths.members.len() / 2
}

/// The number of the first arc of `vertex`, and its neighbors.
#[inline(always)]
fn list_of<'s, I: Index>(step: &'s Step<'_, I>, vertex: I) -> (usize, &'s [I]) {
    let offsets = &step.reduced.offsets;
    let (start, end) = (offsets[vertex.at()] as usize, offsets[vertex.at() + 1] as usize);
    (start, &step.reduced.neighbors[start..end])
}

#[inline(always)]
fn append<I: Index>(pairs: &mut Array<'_, [I; 2]>, from: &[I], to: &[I]) -> Result<(), NoRoom> {
    pairs.extend(from.iter().zip(to).map(|(&vertex, &image)| [vertex, image]))
}
