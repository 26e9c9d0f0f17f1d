//! A stabilizer chain that fits the least budget.
//!
//! An automorphism is known by its images of the first path's vertices: walking them gives a leaf, and
//! that leaf against the first is the permutation. So a generator takes one index a level. No Schreier
//! vector is kept either. The one that a step needs is worked out in scratch memory.

use super::Reference;
use crate::Index;
use crate::group::Sifted;
use crate::search::rules::walks::{Sample, match_first_leaf};
use crate::search::scout::Scout;

/// The memory holds paths: the base, the automorphism being sifted, what is left of it, and then the
/// generators.
const WORKING_PATHS: usize = 3;
/// In a Schreier vector, the base point. Any other vertex of the orbit has this plus one plus the
/// number of the generator that takes it one step nearer.
const BASE_POINT: usize = 1;

#[derive(Clone, Copy)]
pub(crate) struct PathChain {
    levels: usize,
    generators: usize,
}

impl PathChain {
    pub(super) fn words(levels: usize, generators: usize) -> usize {
        levels.saturating_mul(generators.saturating_add(WORKING_PATHS))
    }

    /// The chain of the trivial group, unless `memory` is too small for one generator.
    pub(super) fn new<I: Index>(memory: &mut [I], reference: &Reference<'_, I>) -> Option<Self> {
        let levels = reference.height();
        if memory.len() < Self::words(levels, 1) {
            return None;
        }
        for (point, level) in memory.iter_mut().zip(reference.levels()) {
            *point = I::of(reference.vertex(level));
        }
        Some(Self { levels, generators: 0 })
    }

    /// Sifting needs the walker, so the automorphism is dropped first and found again afterwards.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn sift<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        memory: &mut [I],
        sample: Sample,
    ) -> (Sifted, Option<Sample>) {
        let levels = self.levels;
        for level in 0..levels {
            let image = scout.candidate.image()[memory[level].at()];
            (memory[levels + level], memory[2 * levels + level]) = (image, image);
        }
        sample.discard(scout);
        let mut sifted = Sifted::Known;
        if !(0..levels).all(|level| self.strip(scout, reference, memory, level)) {
            let slot = Self::words(levels, self.generators);
            sifted = Sifted::NoRoom;
            if slot + levels <= memory.len() && self.generators + BASE_POINT + 1 < I::MAX_VERTICES {
                memory.copy_within(2 * levels..3 * levels, slot);
                (self.generators, sifted) = (self.generators + 1, Sifted::Added);
            }
        }
        walk(scout, reference, &memory[levels..2 * levels]);
        let sample = match_first_leaf(scout, reference);
        scout.walker.back_to(reference.root().depth);
        (sifted, sample)
    }

    /// Makes the residue fix the base point of `level`, and says whether that could be done.
    fn strip<I: Index>(
        self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        memory: &mut [I],
        level: usize,
    ) -> bool {
        let place = 2 * self.levels + level;
        if memory[place] == memory[level] {
            return true;
        }
        self.orbit_size(scout, reference, memory, level);
        for (position, vertex) in reference.leaf().iter().enumerate() {
            scout.marks[vertex.at()] = I::of(position);
        }
        loop {
            let step = scout.scratch[memory[place].at()].at();
            if step <= BASE_POINT {
                return step == BASE_POINT;
            }
            walk(scout, reference, self.generator(memory, step - BASE_POINT - 1));
            while scout.scratch[memory[place].at()].at() == step {
                for image in &mut memory[place..3 * self.levels] {
                    *image = scout.walker.partition.order[scout.marks[image.at()].at()];
                }
            }
        }
    }

    /// The size of a basic orbit. Its Schreier vector is left in `scout.scratch`.
    pub(super) fn orbit_size<I: Index>(
        self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        memory: &[I],
        level: usize,
    ) -> usize {
        scout.scratch.fill(I::default());
        scout.scratch[memory[level].at()] = I::of(BASE_POINT);
        let (mut size, mut idle) = (1, 0);
        for number in (0..self.generators).cycle() {
            let (path, size_before) = (self.generator(memory, number), size);
            if path[..level] == memory[..level] {
                walk(scout, reference, path);
                scout.count_pass();
                let (vector, position) = (&mut *scout.scratch, &*scout.walker.partition.position);
                for start in 0..reference.leaf().len() {
                    let mut vertex = start;
                    while vector[vertex].at() != 0 {
                        vertex = reference.leaf()[position[vertex].at()].at();
                        if vector[vertex].at() != 0 {
                            break;
                        }
                        (vector[vertex], size) = (I::of(BASE_POINT + 1 + number), size + 1);
                    }
                }
            }
            idle = if size == size_before { idle + 1 } else { 1 };
            if idle == self.generators {
                break;
            }
        }
        size
    }

    fn generator<I>(self, memory: &[I], number: usize) -> &[I] {
        &memory[Self::words(self.levels, number)..][..self.levels]
    }
}

/// Moves to the leaf of an image of the first path.
fn walk<I: Index>(scout: &mut Scout<'_, '_, I>, reference: &Reference<'_, I>, path: &[I]) {
    scout.walker.back_to(reference.root().depth);
    for vertex in path {
        let on_trace = reference.retrace(&mut scout.walker, vertex.at());
        debug_assert!(on_trace, "the path is not an image of the first");
    }
}
