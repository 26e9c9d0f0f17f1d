//! An owned permutation, in sparse form.

use super::error::in_range;
use super::{SymmetryError, fallible};
use crate::heapsort::heapsort;
use crate::{Error, GraphError, Index};
use alloc::vec::Vec;
use core::fmt;

/// A permutation of vertices, which takes memory only for those that it moves.
///
/// It displays as its cycles.
///
/// ```
/// let swaps = vsep::Permutation::<u32>::from_cycles([[0, 3], [1, 2]])?;
/// assert_eq!(swaps.to_string(), "(0 3)(1 2)");
/// assert_eq!(swaps.to_images(5)?, [3, 2, 1, 0, 4]);
/// # Ok::<(), vsep::SymmetryError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Permutation<I: Index = u32> {
    /// Each moved vertex and its image, along one cycle after another.
    pub(super) moves: Vec<(I, I)>,
}

impl<I: Index> Permutation<I> {
    /// The permutation with these cycles, in which no vertex may occur twice.
    pub fn from_cycles(
        cycles: impl IntoIterator<Item = impl AsRef<[I]>>,
    ) -> Result<Self, SymmetryError> {
        let mut permutation = Self::from_disjoint_cycles(cycles, 0)?;
        let mut listed = fallible::collected(permutation.moves.iter().map(|&(vertex, _)| vertex))?;
        heapsort(&mut listed);
        if let Some(pair) = listed.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(GraphError::RepeatedLabel { label: pair[0].at() }.into());
        }
        permutation.moves.retain(|(vertex, image)| vertex != image);
        Ok(permutation)
    }

    pub(super) fn from_disjoint_cycles(
        cycles: impl IntoIterator<Item = impl AsRef<[I]>>,
        expected_moves: usize,
    ) -> Result<Self, Error> {
        let mut moves = fallible::with_room(expected_moves)?;
        for cycle in cycles {
            let cycle = cycle.as_ref();
            for (&vertex, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                fallible::push(&mut moves, (vertex, image))?;
            }
        }
        Ok(Self { moves })
    }

    /// The cycles that `images` has through the `moved` vertices. They leave the identity behind.
    pub(crate) fn taken_from(images: &mut [I], moved: &[I]) -> Result<Self, Error> {
        let mut moves = fallible::with_room(moved.len())?;
        for mut vertex in moved.iter().copied() {
            while images[vertex.at()] != vertex {
                let image = core::mem::replace(&mut images[vertex.at()], vertex);
                fallible::push(&mut moves, (vertex, image))?;
                vertex = image;
            }
        }
        Ok(Self { moves })
    }

    /// Each moved vertex with its image.
    pub fn moves(&self) -> &[(I, I)] {
        &self.moves
    }

    /// The cycles, without fixed points.
    pub fn cycles(&self) -> impl Iterator<Item = impl ExactSizeIterator<Item = I> + Clone> {
        let cycles = self.moves.chunk_by(|step, next| step.1 == next.0);
        cycles.map(|cycle| cycle.iter().map(|&(vertex, _)| vertex))
    }

    /// The image of one vertex, in time that grows with the number of moved vertices.
    pub fn image(&self, vertex: I) -> I {
        self.moves.iter().find(|step| step.0 == vertex).map_or(vertex, |step| step.1)
    }

    /// For each vertex below `vertex_count`, its image.
    pub fn to_images(&self, vertex_count: usize) -> Result<Vec<I>, SymmetryError> {
        self.check(vertex_count)?;
        let mut images = fallible::collected((0..vertex_count).map(I::of))?;
        self.moves.iter().for_each(|&(vertex, image)| images[vertex.at()] = image);
        Ok(images)
    }

    /// Checks that this permutes the vertices of a graph with `vertex_count` of them.
    pub(super) fn check(&self, vertex_count: usize) -> Result<(), GraphError> {
        if vertex_count > I::MAX_VERTICES {
            return Err(GraphError::TooManyVertices { limit: I::MAX_VERTICES });
        }
        self.support().try_for_each(|vertex| in_range(vertex, vertex_count))
    }

    /// The moved vertices.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> {
        self.moves.iter().map(|step| step.0.at())
    }

    /// The conjugate by the permutation `rename`: the same cycles on the renamed vertices.
    pub(crate) fn renamed(&self, rename: impl Fn(I) -> I) -> Result<Self, Error> {
        let moves = self.moves.iter().map(|&(vertex, image)| (rename(vertex), rename(image)));
        Ok(Self { moves: fallible::collected(moves)? })
    }
}

impl<I: Index> fmt::Display for Permutation<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.moves.is_empty() {
            return f.write_str("()");
        }
        self.cycles().try_for_each(|cycle| {
            for (place, vertex) in cycle.enumerate() {
                write!(f, "{}{}", if place == 0 { '(' } else { ' ' }, vertex.at())?;
            }
            f.write_str(")")
        })
    }
}
