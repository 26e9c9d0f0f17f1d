//! A stabilizer chain by random Schreier-Sims, with Schreier trees in borrowed memory.

use crate::Index;
use crate::meter::Meter;

/// A level is its base point, the room in its tree, the size of its orbit, and then the tree.
const LEVEL_HEADER: usize = 3;
/// A node of a tree is a point, the index of its parent, and the generator that leads here.
const NODE: usize = 3;

/// What became of a permutation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sifted {
    /// The chain already accounts for it.
    Known,
    /// It enlarged the chain.
    Added,
    /// It is new, but the memory holds no more generators.
    NoRoom,
}

/// The shape of a chain. Its memory holds the levels, two permutations of scratch, and then the
/// generators, each a permutation followed by the number of base points that it fixes.
#[derive(Clone, Copy)]
pub(crate) struct PermutationChain {
    vertices: usize,
    level_words: usize,
    generators: usize,
}

impl PermutationChain {
    /// The memory for `generators` generators on `base`: its points, each with a bound on its orbit.
    pub(crate) fn words(
        vertices: usize,
        base: impl Iterator<Item = (usize, usize)>,
        generators: usize,
    ) -> usize {
        let permutations = (vertices + 1).saturating_mul(generators.saturating_add(2));
        base.fold(permutations, |words, (_, room)| words.saturating_add(LEVEL_HEADER + NODE * room))
    }

    /// The chain of the trivial group, unless `memory` is too small for one generator.
    pub(crate) fn new<I: Index>(
        memory: &mut [I],
        vertices: usize,
        base: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Option<Self> {
        if memory.len() < Self::words(vertices, base.clone(), 1) {
            return None;
        }
        let mut level_words = 0;
        for (point, room) in base {
            memory[level_words..][..=LEVEL_HEADER]
                .copy_from_slice(&[point, room, 1, point].map(I::of));
            level_words += LEVEL_HEADER + NODE * room;
        }
        Some(Self { vertices, level_words, generators: 0 })
    }

    /// The size of each basic orbit. Their product is at most the order of the group.
    pub(crate) fn orbit_sizes<I: Index>(self, memory: &[I]) -> impl Iterator<Item = I> {
        let mut levels = &memory[..self.level_words];
        core::iter::from_fn(move || {
            let &[_, room, size, ..] = levels else { return None };
            levels = &levels[LEVEL_HEADER + NODE * room.at()..];
            Some(size)
        })
    }

    /// Strips `permutation` through the levels, and keeps what is left. `seen` is zeroed scratch.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn sift<I: Index>(
        &mut self,
        memory: &mut [I],
        permutation: &[I],
        seen: &mut [I],
        meter: &Meter<'_>,
    ) -> Sifted {
        let stride = self.vertices + 1;
        let (levels, rest) = memory.split_at_mut(self.level_words);
        let (scratch, generators) = rest.split_at_mut(2 * stride);
        let (residue, product) = scratch.split_at_mut(stride);
        residue[..self.vertices].copy_from_slice(permutation);
        let Some(fixed) = self.strip(levels, generators, residue, product, meter) else {
            return Sifted::Known;
        };
        let slot = generators.chunks_exact_mut(stride).nth(self.generators);
        let Some(slot) = slot.filter(|_| self.generators < I::MAX_VERTICES) else {
            return Sifted::NoRoom;
        };
        residue[self.vertices] = I::of(fixed);
        slot.copy_from_slice(residue);
        self.generators += 1;
        let mut start = 0;
        for depth in 0..=fixed {
            let end = start + LEVEL_HEADER + NODE * levels[start + 1].at();
            self.grow_tree(&mut levels[start..end], depth, generators, seen, meter);
            start = end;
        }
        Sifted::Added
    }

    /// Returns the first level whose tree cannot make `residue` fix its base point.
    fn strip<I: Index>(
        &self,
        mut levels: &[I],
        generators: &[I],
        residue: &mut [I],
        product: &mut [I],
        meter: &Meter<'_>,
    ) -> Option<usize> {
        let (residue, product) = (&mut residue[..self.vertices], &mut product[..self.vertices]);
        let mut depth = 0;
        while let &[point, room, size, ref rest @ ..] = levels {
            let tree = &rest[..NODE * size.at()];
            let leads_to_point = |node: &[I]| residue[node[0].at()] == point;
            let Some(mut node) = tree.chunks_exact(NODE).position(leads_to_point) else {
                return Some(depth);
            };
            // Composing with the path from the root to that node needs no inverses.
            while node != 0 {
                meter.pulse(self.vertices / 2);
                let generator = &generators[tree[NODE * node + 2].at() * (self.vertices + 1)..];
                for (entry, image) in product.iter_mut().zip(generator) {
                    *entry = residue[image.at()];
                }
                residue.copy_from_slice(product);
                node = tree[NODE * node + 1].at();
            }
            levels = &rest[NODE * room.at()..];
            depth += 1;
        }
        None
    }

    /// Rebuilds a tree breadth first, which keeps it shallow.
    fn grow_tree<I: Index>(
        &self,
        level: &mut [I],
        depth: usize,
        generators: &[I],
        seen: &mut [I],
        meter: &Meter<'_>,
    ) {
        let (header, tree) = level.split_at_mut(LEVEL_HEADER);
        let generators = generators.chunks_exact(self.vertices + 1).take(self.generators);
        seen[header[0].at()] = I::of(1);
        let (mut node, mut size) = (0, 1);
        while node < size {
            meter.count(self.generators);
            for (index, generator) in generators.clone().enumerate() {
                let image = generator[tree[NODE * node].at()];
                let has_room = size < header[1].at();
                if generator[self.vertices].at() >= depth && seen[image.at()].at() == 0 && has_room
                {
                    seen[image.at()] = I::of(1);
                    tree[NODE * size..][..NODE].copy_from_slice(&[
                        image,
                        I::of(node),
                        I::of(index),
                    ]);
                    size += 1;
                }
            }
            node += 1;
        }
        header[2] = I::of(size);
        for node in tree.chunks_exact(NODE).take(size) {
            seen[node[0].at()] = I::default();
        }
    }
}
