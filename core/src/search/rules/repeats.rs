//! Rule: of the children in one cycle of an automorphism, only the least needs to be collected.
//!
//! An automorphism that fixes a path down to some node permutes the children of that node and of each
//! node above it. Children in one cycle have the same keys under them, and the least is never marked.

use super::{Mapping, reached};
use crate::Index;
use crate::search::scout::Scout;

/// Levels below the top of a walk that can mark children: one bit of an index for each.
const MARKED_LEVELS: usize = 16;

/// The marks of a walk whose first vertex is a child of the node at `top`. They are in `scout.marks`.
#[derive(Clone, Copy)]
pub(super) struct Repeats {
    pub(super) top: usize,
}

impl Repeats {
    /// The bit of the node at `depth`, which is below the top. Zero if it is too deep.
    fn bit(self, depth: usize) -> usize {
        let level = depth - self.top - 1;
        if level < MARKED_LEVELS { 1 << level } else { 0 }
    }

    /// Starts on the children of the current node, which are the members of `cell`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn enter<I: Index>(self, scout: &mut Scout<'_, '_, I>, cell: usize) {
        let bit = self.bit(scout.walker.depth);
        if bit != 0 {
            for vertex in scout.walker.partition.members(cell) {
                let marks = &mut scout.marks[vertex.at()];
                *marks = I::of(marks.at() & !bit);
            }
        }
    }

    /// Marks by the cycles of a mapping that fixes the path down to `fork`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn mark_cycles<I: Index>(
        self,
        scout: &mut Scout<'_, '_, I>,
        _: &Mapping,
        fork: usize,
    ) {
        let bits = (1 << (fork - self.top).min(MARKED_LEVELS)) - 1;
        for cycle in scout.candidate.generator(scout.walker.refiner.scratch()).cycles() {
            for vertex in &cycle[1..] {
                scout.marks[vertex.at()] = I::of(scout.marks[vertex.at()].at() | bits);
            }
        }
    }

    /// Marks a child of the node at `depth` that is equivalent to one that has been tried.
    pub(super) fn mark<I: Index>(self, marks: &mut [I], vertex: usize, depth: usize) {
        marks[vertex] = I::of(marks[vertex].at() | self.bit(depth));
    }

    pub(super) fn is_marked<I: Index>(self, marks: &[I], vertex: usize, depth: usize) -> bool {
        let is_marked = marks[vertex].at() & self.bit(depth) != 0;
        if is_marked {
            reached("a child in an earlier cycle");
        }
        is_marked
    }
}

#[test]
#[cfg(feature = "std")]
fn each_level_has_marks_of_its_own_and_a_cycle_marks_those_down_to_the_fork() {
    let (ring, repeats) = (crate::families::build("cycle", &[4], 0).unwrap(), Repeats { top: 3 });
    let marked = |marks: &[u32], vertex| -> alloc::vec::Vec<usize> {
        (4..40).filter(|&depth| repeats.is_marked(marks, vertex, depth)).collect()
    };
    for depth in 4..40 {
        let mut marks = [0];
        (0..2).for_each(|_| repeats.mark(&mut marks, 0, depth));
        assert_eq!(marked(&marks, 0), [depth][..usize::from(depth < 20)]);
    }
    crate::search::tests::with_search(ring.as_graph(), None, 0, |search, _| {
        let (scout, scope) = (&mut search.tools.scout, super::Scope::default());
        let mirror = super::mapping::match_lists(scout, &scope, 0..4, &[2, 1, 0, 3]).unwrap();
        scout.marks.fill(0);
        (0..2).for_each(|_| repeats.mark_cycles(scout, &mirror, 5));
        let found = [0, 1, 2, 3].map(|vertex| marked(scout.marks, vertex));
        assert_eq!(found, [&[][..], &[], &[4, 5], &[]]);
    });
}
