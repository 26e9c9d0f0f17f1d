//! The orbits of the automorphisms found so far.

use crate::Index;
use crate::budget::{Arena, fill_identity};

/// A union-find over the vertices, which also tallies the orbits ruled out at the current level.
pub(crate) struct Orbits<'a, I> {
    parent: &'a mut [I],
    /// At a root, the size of its orbit.
    size: &'a mut [I],
    /// At a root, the `stamp` of the level that last ruled its orbit out.
    refuted_at: &'a mut [I],
    stamp: I,
    refuted: usize,
    /// The orbits from before the last `set_aside`, as a representative for each vertex. Between
    /// climbs it can hold the marks of `cross_out` instead.
    earlier: &'a mut [I],
    has_earlier: bool,
    count: usize,
}

impl<'a, I: Index> Orbits<'a, I> {
    /// The arrays mean nothing until `reset`.
    pub(crate) fn new(arena: &mut Arena<'a, I>) -> Self {
        let vertices = arena.vertices();
        Self {
            parent: &mut arena.take()[..vertices],
            size: arena.take(),
            refuted_at: arena.take(),
            stamp: I::default(),
            refuted: 0,
            earlier: arena.take(),
            has_earlier: false,
            count: vertices,
        }
    }

    /// Puts each vertex in an orbit of its own.
    pub(crate) fn reset(&mut self) {
        fill_identity(self.parent);
        self.size.fill(I::of(1));
        self.refuted_at.fill(I::default());
        (self.has_earlier, self.count) = (false, self.parent.len());
    }

    /// Starts again from single vertices, since a stabilizer's orbits cannot use what was found
    /// for the whole group. `take_back` brings that back.
    pub(crate) fn set_aside(&mut self) {
        debug_assert!(!self.has_earlier, "a climb is under way");
        for vertex in 0..self.parent.len() {
            self.earlier[vertex] = I::of(self.find(vertex));
        }
        self.reset();
        self.has_earlier = true;
    }

    #[inline]
    pub(crate) fn take_back(&mut self) {
        if core::mem::take(&mut self.has_earlier) {
            for vertex in 0..self.parent.len() {
                self.join(vertex, self.earlier[vertex].at());
            }
        }
    }

    /// The representative of an orbit. Joins keep the trees shallow, so threads can share this.
    #[inline]
    pub(crate) fn find(&self, mut vertex: usize) -> usize {
        while self.parent[vertex].at() != vertex {
            vertex = self.parent[vertex].at();
        }
        vertex
    }

    /// Finds the representative, and halves the way there.
    #[inline]
    fn find_and_shorten(&mut self, mut vertex: usize) -> usize {
        while self.parent[vertex].at() != vertex {
            self.parent[vertex] = self.parent[self.parent[vertex].at()];
            vertex = self.parent[vertex].at();
        }
        vertex
    }

    pub(crate) fn vertices(&self) -> usize {
        self.size.len() - 1
    }

    #[inline]
    pub(crate) fn size_of(&self, vertex: usize) -> usize {
        let root = self.find(vertex);
        self.size[root].at()
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// A lower bound on the order of the group: the least common multiple of its orbit sizes.
    pub(crate) fn least_order(&self) -> usize {
        let mut order = 1u32;
        for vertex in 0..self.parent.len() {
            let size = self.size_of(vertex);
            order =
                order.saturating_mul((size / greatest_common_divisor(size, order as usize)) as u32);
        }
        order as usize
    }

    /// Whether the two were in one of the orbits that were set aside.
    pub(crate) fn were_together(&self, a: usize, b: usize) -> bool {
        self.has_earlier && self.earlier[a] == self.earlier[b]
    }

    /// How many of `vertices` are in the orbit of `vertex`.
    pub(crate) fn fellows_among(&self, vertex: usize, vertices: &[I]) -> usize {
        let root = self.find(vertex);
        vertices.iter().filter(|other| self.find(other.at()) == root).count()
    }

    /// Says whether the two were in different orbits.
    #[inline]
    pub(crate) fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find_and_shorten(a), self.find_and_shorten(b));
        if a == b {
            return false;
        }
        let (root, child) = if self.size[a] >= self.size[b] { (a, b) } else { (b, a) };
        if (self.refuted_at[a] == self.stamp) != (self.refuted_at[b] == self.stamp) {
            let newly = if self.refuted_at[a] == self.stamp { b } else { a };
            self.refuted += self.size[newly].at();
            self.refuted_at[root] = self.stamp;
        }
        self.parent[child] = I::of(root);
        self.count -= 1;
        self.size[root] = I::of(self.size[a].at() + self.size[b].at());
        true
    }

    /// Forgets which orbits were ruled out. Each level begins at most once after a `reset`.
    pub(crate) fn begin_level(&mut self, level: usize) {
        (self.stamp, self.refuted) = (I::of(level + 1), 0);
    }

    /// Rules out the orbit of `vertex`, which is not ruled out yet.
    pub(crate) fn refute(&mut self, vertex: usize) {
        let root = self.find(vertex);
        self.refuted_at[root] = self.stamp;
        self.refuted += self.size[root].at();
    }

    /// Starts a tally of vertices of another graph, which have no orbits here.
    pub(crate) fn begin_crossing_out(&mut self) {
        debug_assert!(!self.has_earlier, "a climb is under way");
        self.earlier.fill(I::default());
        self.refuted = 0;
    }

    pub(crate) fn cross_out(&mut self, vertex: usize) {
        self.refuted += usize::from(!self.is_crossed_out(vertex));
        self.earlier[vertex] = I::of(1);
    }

    pub(crate) fn is_crossed_out(&self, vertex: usize) -> bool {
        self.earlier[vertex].at() != 0
    }

    /// True for at least one vertex of each orbit that was ruled out at `level`. Only the levels
    /// above it can have replaced its stamps.
    pub(crate) fn may_have_been_refuted(&self, vertex: usize, level: usize) -> bool {
        (1..=level + 1).contains(&self.refuted_at[vertex].at())
    }

    /// The number of vertices ruled out at this level.
    pub(crate) fn refuted(&self) -> usize {
        self.refuted
    }

    /// Whether `vertex` is neither with `first` nor ruled out.
    #[inline]
    pub(crate) fn is_undecided(&self, vertex: usize, first: usize) -> bool {
        let root = self.find(vertex);
        self.refuted_at[root] != self.stamp && root != self.find(first)
    }

    /// Makes each vertex's least fellow its direct parent. Marks of refutation lose their meaning.
    pub(crate) fn flatten(&mut self) {
        debug_assert!(!self.has_earlier, "a climb is under way");
        let is_flat = self.count == self.parent.len();
        for vertex in 0..if is_flat { 0 } else { self.parent.len() } {
            let root = self.find(vertex);
            if root >= vertex {
                self.size[vertex] = self.size[root];
                self.parent[root] = I::of(vertex);
            }
            self.parent[vertex] = I::of(root.min(vertex));
        }
    }

    /// After `flatten`, calls each vertex `v` by `names[v]`. Only the parents keep their meaning.
    pub(crate) fn rename(&mut self, names: &[I]) {
        let (root_of, least_name) = (&mut *self.earlier, &mut *self.size);
        root_of[..names.len()].copy_from_slice(self.parent);
        least_name[..names.len()].copy_from_slice(names);
        for (root, &name) in root_of.iter().zip(names) {
            least_name[root.at()] = least_name[root.at()].min(name);
        }
        for (root, name) in root_of.iter().zip(names) {
            self.parent[name.at()] = least_name[root.at()];
        }
    }

    /// The parents, as `flatten` left them.
    pub(crate) fn take_least_vertices(&mut self) -> &'a [I] {
        core::mem::take::<&mut [I]>(&mut self.parent)
    }
}

fn greatest_common_divisor(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
