//! Seeded graphs that are rich in symmetry and in near misses.

use crate::draft::{Draft, Edge};
use crate::families::{self, equations};
use anyhow::Result;
use fastrand::Rng;

/// A graph stops growing at about this many vertices, which keeps nauty quick.
const SIZE: usize = 48;

/// Sets of graphs that refinement cannot tell apart.
const LOOKALIKES: &[&[&str]] = &[
    &["cycle 6", "triangles 2"],
    &["cycle 9", "triangles 3"],
    &["complete-bipartite 3 3", "generalized-petersen 3 1"],
    &["hypercube 3", "random-regular 8 3"],
    &["petersen", "generalized-petersen 5 1"],
    &["frucht", "generalized-petersen 6 2", "generalized-petersen 6 1"],
    &["heawood", "generalized-petersen 7 2"],
    &["shrikhande", "lattice 4"],
    &["latin 4", "random-latin 4"],
    &["dodecahedron", "generalized-petersen 10 3"],
    &["paley 25", "latin 5", "random-latin 5"],
    &["steiner 13", "random-steiner 13"],
    &["chang 1", "chang 2", "chang 3", "johnson 8 2"],
    &["steiner 15", "random-steiner 15"],
    &["latin 6", "random-latin 6"],
    &["hadamard 8"],
    &["projective-plane 3"],
    &["cfi 4", "cfi-twisted 4"],
    &["cfi 8", "cfi-twisted 8"],
    &["cfi-ladder 3", "cfi-ladder-twisted 3"],
];

/// Two recipes that differ only in `detail` make graphs that look alike, and may be isomorphic.
pub struct Recipe {
    pub shape: Rng,
    pub detail: Rng,
    pub directed: bool,
    /// Whether edges get colors and repeats.
    pub rich_edges: bool,
}

impl Recipe {
    pub fn draft(&mut self) -> Result<Draft> {
        let mut draft = self.parts()?;
        for _ in 0..self.shape.usize(0..4) {
            if (1..SIZE).contains(&draft.len()) {
                self.grow(&mut draft)?;
            }
        }
        if self.shape.u8(0..8) == 0 {
            self.decorate(&mut draft);
        }
        Ok(draft)
    }

    /// One piece, or the union or join of several that are equal or only look so.
    fn parts(&mut self) -> Result<Draft> {
        let (joined, equal) = (self.shape.u8(0..3) == 0, self.shape.bool());
        let count = if self.shape.bool() { 1 } else { self.shape.usize(2..6) };
        let (shape, detail) = (self.shape.clone(), self.detail.clone());
        let mut draft = self.piece()?;
        for _ in 1..count.min(SIZE / draft.len().max(1) + 1) {
            self.shape = shape.clone();
            if equal {
                self.detail = detail.clone();
            }
            let piece = self.piece()?;
            if joined { draft.join(&piece) } else { _ = draft.append(&piece) }
        }
        Ok(draft)
    }

    fn piece(&mut self) -> Result<Draft> {
        let most = [5, 9, 14, 30, 80][self.shape.usize(0..5)];
        let n = self.shape.usize(1..most);
        let recipe = match self.shape.u8(0..13) {
            0 | 1 => format!("gnp {} {} 16", n - 1, self.shape.u8(0..=16)),
            2 => format!("gnp {n} 1 {n}"),
            3 | 4 => format!("random-regular {} {}", 6 + n / 2 * 2, self.shape.u8(1..6)),
            5 => format!("random-tree {n}"),
            6 | 7 => return Ok(self.cyclic_cover(n)),
            8 | 9 => return Ok(self.equations(n)),
            10 => return self.sparse_regular(n),
            _ => {
                let set = LOOKALIKES[self.shape.usize(..LOOKALIKES.len())];
                set[self.detail.usize(..set.len())].into()
            }
        };
        let mut draft = families::draft(&recipe, self.detail.u64(..))?;
        if self.shape.u8(0..4) == 0 {
            self.decorate(&mut draft);
        }
        Ok(draft)
    }

    fn equations(&mut self, about: usize) -> Draft {
        let Self { shape, detail, directed, .. } = self;
        let mut draft = match shape.u8(0..8) {
            0 => equations::affine_system(about, *directed, shape, detail),
            _ => equations::linear_system(2 * about, shape, detail),
        };
        if self.shape.u8(0..8) == 0 {
            self.decorate(&mut draft);
        }
        draft
    }

    /// Replaces all edges, or every second or third, by one path or by several side by side.
    fn subdivide(&mut self, draft: &mut Draft) {
        let (strands, inner) =
            ([1, 1, 2, 3][self.shape.usize(..4)], [1, 1, 2, 3][self.shape.usize(..4)]);
        let keeps_edges = self.shape.u8(0..4) == 0;
        let least_stride = draft.edges.len() * strands * inner / (3 * SIZE) + 1;
        let stride = [1, 1, 2, 3][self.shape.usize(..4)].max(least_stride);
        for (index, edge) in std::mem::take(&mut draft.edges).into_iter().enumerate() {
            if index % stride == 0 {
                draft.add_paths(edge, strands, inner);
            }
            if index % stride != 0 || keeps_edges {
                draft.edges.push(edge);
            }
        }
    }

    /// A few orbits of a rotation, with edges that respect it. Directions and colors do too.
    fn cyclic_cover(&mut self, about: usize) -> Draft {
        let orbits = self.shape.usize(1..4);
        let turn = about / orbits + 2;
        let mut draft = Draft::empty(orbits * turn);
        for _ in 0..self.shape.usize(1..=3 * orbits) {
            let [from, to] = [(); 2].map(|()| turn * self.shape.usize(..orbits));
            let (jump, one_way) = (self.detail.usize(1..turn), self.shape.bool());
            let color = if self.rich_edges { self.shape.u64(0..3) } else { 0 };
            let edge = |at| Edge { from: from + at, to: to + (at + jump) % turn, color, one_way };
            draft.edges.extend((0..turn).map(edge));
        }
        draft
    }

    /// Gives a few or many vertices colors or loops, and edges directions, colors or repeats.
    pub fn decorate(&mut self, draft: &mut Draft) {
        let mut random = self.shape.fork();
        let (rarity, loops) = (random.usize(2..12), random.u8(0..3) == 0);
        for vertex in 0..draft.len() {
            match random.usize(..rarity) {
                0 if loops => draft.connect(vertex, vertex),
                0 => draft.colors[vertex] = [1, 2, 1000][random.usize(0..3)],
                _ => {}
            }
        }
        for index in 0..draft.edges.len() {
            draft.edges[index].one_way |= self.directed && random.usize(..rarity) < 2;
            match random.usize(..2 * rarity) {
                0 if self.rich_edges => draft.edges[index].color = random.u64(1..3),
                1 if self.rich_edges => draft.edges.push(draft.edges[index]),
                _ => {}
            }
        }
    }

    fn grow(&mut self, draft: &mut Draft) -> Result<()> {
        let size = draft.len();
        // Changing every vertex, or every second or third one, keeps much of the symmetry.
        let stride = [1, 2, 3, size][self.shape.usize(0..4)];
        let chosen = (self.detail.usize(..stride.min(size))..size).step_by(stride);
        match self.shape.u8(0..12) {
            0 | 1 => {
                let (copies, adjacent) = (self.shape.usize(1..3), self.shape.bool());
                chosen
                    .for_each(|vertex| (0..copies).for_each(|_| draft.add_twin(vertex, adjacent)));
            }
            2 | 3 => {
                let tree = format!("random-tree {}", self.shape.usize(1..=2 + 8 * stride / size));
                let mut tree = families::draft(&tree, self.detail.u64(..))?;
                if self.shape.bool() {
                    self.decorate(&mut tree);
                }
                for vertex in chosen {
                    let root = draft.append(&tree);
                    draft.connect(vertex, root);
                }
            }
            4 => draft.complement(),
            5 => _ = draft.append(&self.parts()?),
            6 => draft.join(&self.piece()?),
            7 | 8 => self.subdivide(draft),
            9 | 10 => self.hang_blocks(draft, chosen, 2 * SIZE)?,
            _ => _ = draft.append(&draft.clone()),
        }
        Ok(())
    }
}
