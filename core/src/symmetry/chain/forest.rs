//! One forest that is a Schreier tree for every level.
//!
//! The levels are added from the deepest up, and each edge joins two trees by a generator. So the
//! path between two vertices of one orbit of a level uses only that level's elements. A tree for
//! each level would take memory that is quadratic in the size of a class of twins.

use super::Strong;
use super::sifter::Sifter;
use crate::heapsort::heapsort_by_key;
use crate::symmetry::fallible;
use crate::symmetry::union_find::UnionFind;
use crate::tuning::MOST_ATTACHMENT_DEPTH;
use crate::{Error, Index};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

const NONE: usize = usize::MAX;

/// A generator or its inverse.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hop {
    pub(super) generator: usize,
    pub(super) forward: bool,
}

impl Hop {
    fn reversed(self) -> Self {
        Self { forward: !self.forward, ..self }
    }
}

/// A vertex's parent, and the step that takes the vertex there.
type Link<I> = Option<(I, Hop)>;

/// The links from `vertex` up to its root.
fn ascent<I: Index>(links: &[Link<I>], vertex: I) -> impl Iterator<Item = (I, Hop)> {
    core::iter::successors(links[vertex.at()], |(parent, _)| links[parent.at()])
}

#[derive(Clone, Debug, Default)]
pub(super) struct SchreierForest<I> {
    links: Vec<Link<I>>,
    depth: Vec<usize>,
    /// The vertices, arranged so that every orbit of every level is a run.
    members: Vec<I>,
    position: Vec<usize>,
    /// For each level, the first member and the size of its base vertex's orbit.
    orbit_heads: Vec<I>,
    orbit_sizes: Vec<I>,
    /// For each tree of more than one vertex, its run of `members`.
    trees: Vec<Range<usize>>,
    is_used: Vec<bool>,
}

impl<I: Index> SchreierForest<I> {
    /// The forest of `generators`, which are sorted from the deepest level up. Some of them are
    /// replaced by conjugates, which leaves the group of each level as it was.
    pub(super) fn grow(
        vertices: usize,
        base: &[I],
        generators: &mut [Strong<I>],
        sifter: &mut Sifter<I>,
    ) -> Result<Self, Error> {
        let mut growth = Growth::new(vertices)?;
        let mut orbit_heads = fallible::filled(base.len(), I::default())?;
        let mut orbit_sizes = fallible::filled(base.len(), I::default())?;
        let mut start = 0;
        for (level, &vertex) in base.iter().enumerate().rev() {
            let end = generators.partition_point(|generator| generator.level >= level);
            for index in start..end {
                growth.aim_at_root(generators, index, vertex, sifter)?;
            }
            growth.add_level(generators, start..end)?;
            let head = growth.trees.leader(vertex.at());
            (orbit_heads[level], orbit_sizes[level]) = (I::of(head), I::of(growth.size[head]));
            start = end;
        }

        let mut forest = Self { orbit_heads, orbit_sizes, ..growth.finish()? };
        forest.is_used = fallible::filled(generators.len(), false)?;
        for (_, step) in forest.links.iter().flatten() {
            forest.is_used[step.generator] = true;
        }
        Ok(forest)
    }

    /// The orbit of a level's base vertex under that level's generators.
    pub(super) fn orbit(&self, level: usize) -> &[I] {
        &self.members[self.run(level)]
    }

    pub(super) fn reaches(&self, level: usize, vertex: I) -> bool {
        self.run(level).contains(&self.position[vertex.at()])
    }

    fn run(&self, level: usize) -> Range<usize> {
        let start = self.position[self.orbit_heads[level].at()];
        start..start + self.orbit_sizes[level].at()
    }

    pub(super) fn orbit_sizes(&self) -> &[I] {
        &self.orbit_sizes
    }

    /// The orbits of the whole group, without its fixed points.
    pub(super) fn trees(&self) -> impl Iterator<Item = &[I]> {
        self.trees.iter().map(|run| &self.members[run.clone()])
    }

    /// Whether some edge has this generator.
    pub(super) fn uses(&self, generator: usize) -> bool {
        self.is_used[generator]
    }

    pub(super) fn depth(&self, vertex: I) -> usize {
        self.depth[vertex.at()]
    }

    /// The steps from `vertex` to its root.
    pub(super) fn steps_up(&self, vertex: I) -> impl Iterator<Item = Hop> {
        ascent(&self.links, vertex).map(|(_, step)| step)
    }

    /// A bound on the steps of any path.
    pub(super) fn longest_path(&self) -> usize {
        2 * self.depth.iter().max().unwrap_or(&0)
    }

    /// Sets `path`, which has the room, to the steps between two vertices of one tree.
    pub(super) fn path(&self, from: I, to: I, path: &mut Vec<Hop>) {
        let (mut ends, mut lengths) = ([from, to], [0, 0]);
        while ends[0] != ends[1] {
            let lower = usize::from(self.depth(ends[0]) < self.depth(ends[1]));
            let Some((parent, _)) = self.links[ends[lower].at()] else { break };
            ends[lower] = parent;
            lengths[lower] += 1;
        }
        debug_assert_eq!(ends[0], ends[1]);
        path.clear();
        path.extend(self.steps_up(from).take(lengths[0]));
        path.extend(self.steps_up(to).take(lengths[1]).map(Hop::reversed));
        path[lengths[0]..].reverse();
    }
}

/// A move of one of the level's generators that leads from one tree to another.
#[derive(Clone, Copy)]
struct Crossing<I> {
    from: I,
    to: I,
    step: Hop,
    /// The next crossing out of the same tree.
    next: usize,
}

/// A forest to which levels are being added. A tree's leader heads the list of its members.
struct Growth<I> {
    links: Vec<Link<I>>,
    trees: UnionFind,
    next_member: Vec<usize>,
    /// These three are kept at leaders.
    last_member: Vec<usize>,
    size: Vec<usize>,
    first_crossing: Vec<usize>,
    crossings: Vec<Crossing<I>>,
}

impl<I: Index> Growth<I> {
    fn new(vertices: usize) -> Result<Self, Error> {
        Ok(Self {
            links: fallible::filled(vertices, None)?,
            trees: UnionFind::singletons(vertices)?,
            next_member: fallible::filled(vertices, NONE)?,
            last_member: fallible::collected(0..vertices)?,
            size: fallible::filled(vertices, 1)?,
            first_crossing: fallible::filled(vertices, NONE)?,
            crossings: Vec::new(),
        })
    }

    /// Conjugates a generator by deeper ones, so that it takes its base vertex to a root. It stays
    /// as sparse as it was, and a path of transpositions becomes a shallow tree.
    fn aim_at_root(
        &self,
        generators: &mut [Strong<I>],
        index: usize,
        base_vertex: I,
        sifter: &mut Sifter<I>,
    ) -> Result<(), Error> {
        let target = generators[index].permutation.image(base_vertex);
        if ascent(&self.links, target).nth(MOST_ATTACHMENT_DEPTH).is_some() {
            ascent(&self.links, target).for_each(|(_, step)| sifter.apply(step, generators));
            let generator = &mut generators[index].permutation;
            *generator = generator.renamed(|vertex| sifter.image(vertex))?;
            sifter.clear();
        }
        Ok(())
    }

    /// Joins the trees that a level's generators connect, breadth first from the largest.
    fn add_level(&mut self, generators: &[Strong<I>], level: Range<usize>) -> Result<(), Error> {
        let mut starts = self.list_crossings(generators, level)?;
        heapsort_by_key(&mut starts, |&leader| Reverse(self.size[leader]));
        let mut queue = fallible::with_room(starts.len())?;
        for start in starts {
            queue.clear();
            queue.push(start);
            let mut done = 0;
            while let Some(&tree) = queue.get(done) {
                done += 1;
                let mut index = core::mem::replace(&mut self.first_crossing[tree], NONE);
                while let Some(&crossing) = self.crossings.get(index) {
                    index = crossing.next;
                    let other = self.trees.leader(crossing.to.at());
                    if other != start {
                        self.graft(start, other, crossing);
                        queue.push(other);
                    }
                }
            }
        }
        Ok(())
    }

    /// Lists the crossings out of each tree, in the order of the generators. Returns the leaders of
    /// the trees that have any.
    fn list_crossings(
        &mut self,
        generators: &[Strong<I>],
        level: Range<usize>,
    ) -> Result<Vec<usize>, Error> {
        let mut leaders = Vec::new();
        self.crossings.clear();
        for generator in level.rev() {
            for &(vertex, image) in generators[generator].permutation.moves() {
                if self.trees.leader(vertex.at()) == self.trees.leader(image.at()) {
                    continue;
                }
                for (from, to, forward) in [(vertex, image, true), (image, vertex, false)] {
                    let leader = self.trees.leader(from.at());
                    let next = self.first_crossing[leader];
                    if next == NONE {
                        fallible::push(&mut leaders, leader)?;
                    }
                    self.first_crossing[leader] = self.crossings.len();
                    let step = Hop { generator, forward };
                    fallible::push(&mut self.crossings, Crossing { from, to, step, next })?;
                }
            }
        }
        Ok(leaders)
    }

    /// Hangs the tree of `other` under that of `leader`, by reversing the links above the crossing.
    fn graft(&mut self, leader: usize, other: usize, crossing: Crossing<I>) {
        let (mut vertex, mut link) = (crossing.to, (crossing.from, crossing.step.reversed()));
        while let Some((parent, step)) = self.links[vertex.at()].replace(link) {
            (vertex, link) = (parent, (vertex, step.reversed()));
        }
        self.trees.absorb(leader, other);
        self.next_member[self.last_member[leader]] = other;
        self.last_member[leader] = self.last_member[other];
        self.size[leader] += self.size[other];
    }

    fn finish(mut self) -> Result<SchreierForest<I>, Error> {
        let vertices = self.links.len();
        let (mut members, mut trees) = (fallible::with_room(vertices)?, Vec::new());
        let mut position = fallible::filled(vertices, 0)?;
        for leader in (0..vertices).filter(|&vertex| self.trees.leader(vertex) == vertex) {
            if self.size[leader] > 1 {
                fallible::push(&mut trees, members.len()..members.len() + self.size[leader])?;
            }
            let mut member = leader;
            while member != NONE {
                position[member] = members.len();
                members.push(I::of(member));
                member = self.next_member[member];
            }
        }
        let depth = depths(&self.links)?;
        Ok(SchreierForest {
            links: self.links,
            depth,
            members,
            position,
            trees,
            ..SchreierForest::default()
        })
    }
}

fn depths<I: Index>(links: &[Link<I>]) -> Result<Vec<usize>, Error> {
    let mut depth = fallible::collected(links.iter().map(|link| link.map_or(0, |_| NONE)))?;
    let mut unknown = Vec::new();
    for mut vertex in 0..links.len() {
        while let (NONE, Some((parent, _))) = (depth[vertex], links[vertex]) {
            fallible::push(&mut unknown, vertex)?;
            vertex = parent.at();
        }
        while let Some(child) = unknown.pop() {
            depth[child] = depth[vertex] + 1;
            vertex = child;
        }
    }
    Ok(depth)
}
