//! The regular graphs that compositions are made of.

use super::compose::Composer;
use crate::draft::{Draft, Edge};
use crate::families::{self, equations};
use anyhow::Result;

/// Sets of graphs that refinement cannot tell apart, after their number of vertices.
const LOOKALIKES: &[(usize, &[&str])] = &[
    (2, &["complete 2"]),
    (2, &["empty 2"]),
    (3, &["complete 3"]),
    (4, &["cycle 4"]),
    (5, &["cycle 5"]),
    (5, &["complete 5"]),
    (6, &["cycle 6", "triangles 2"]),
    (6, &["complete-bipartite 3 3", "generalized-petersen 3 1"]),
    (8, &["hypercube 3", "random-regular 8 3"]),
    (9, &["paley 9", "random-regular 9 4"]),
    (10, &["petersen", "generalized-petersen 5 1"]),
    (12, &["frucht", "generalized-petersen 6 2", "generalized-petersen 6 1"]),
    (13, &["paley 13"]),
    (14, &["heawood", "generalized-petersen 7 2"]),
    (16, &["shrikhande", "lattice 4"]),
    (16, &["latin 4", "random-latin 4"]),
    (16, &["clebsch"]),
    (20, &["dodecahedron", "generalized-petersen 10 3"]),
    (25, &["paley 25", "latin 5", "random-latin 5"]),
    (26, &["steiner 13", "random-steiner 13"]),
    (26, &["projective-plane 3"]),
    (28, &["chang 1", "chang 2", "chang 3", "johnson 8 2"]),
    (32, &["hadamard 8"]),
    (35, &["steiner 15", "random-steiner 15"]),
    (35, &["random-steiner 15"]),
    (36, &["latin 6", "random-latin 6"]),
    (40, &["cfi 4", "cfi-twisted 4"]),
    (48, &["hadamard 12"]),
    (49, &["latin 7", "random-latin 7"]),
    (50, &["hoffman-singleton"]),
    (57, &["steiner 19", "random-steiner 19"]),
    (60, &["cfi-ladder 3", "cfi-ladder-twisted 3"]),
    (64, &["latin 8", "random-latin 8"]),
    (100, &["cfi 10", "cfi-twisted 10"]),
    (182, &["projective-plane 9", "hall-plane 9"]),
];

/// Graphs whose descendants are strongly regular, of many kinds and with little symmetry, after the
/// descendants' number of vertices.
const ANCESTORS: [(usize, &[&str]); 2] =
    [(25, &["steiner 13", "random-steiner 13"]), (35, &["latin 6", "random-latin 6"])];

/// The primes whose squares make a tournament.
const TOURNAMENT_PRIMES: [usize; 11] = [3, 7, 11, 19, 23, 31, 43, 47, 67, 103, 199];

/// A graph, and its recipe in words.
pub struct Part {
    pub draft: Draft,
    pub name: String,
}

impl Composer {
    /// A piece of up to about `room` vertices. Larger pieces are more likely.
    pub fn piece(&mut self, room: usize) -> Result<Part> {
        let room = room.max(3);
        let size = self.shape.usize(3..=room).max(self.shape.usize(3..=room));
        Ok(match self.shape.u8(0..15) {
            0..=3 if self.directed => self.tournament(size),
            4 | 5 => self.circulant(size),
            6 if size >= 6 => {
                let (size, degree) = (size / 2 * 2, self.shape.usize(2..6));
                self.family(&[&format!("random-regular {size} {degree}")])?
            }
            7 if size >= 24 => {
                let mut sums = self.detail();
                let draft = equations::linear_system(size, &mut self.shape, &mut sums);
                Part { name: format!("equations {}", draft.len()), draft }
            }
            8..=11 if room >= ANCESTORS[0].0 => {
                let fitting = ANCESTORS.partition_point(|&(vertices, _)| vertices <= room);
                let recipes = ANCESTORS[self.shape.usize(..fitting)].1;
                let Part { draft, name } = self.family(recipes)?;
                let draft = draft.descendant(self.detail().usize(..draft.len()));
                Part { draft, name: format!("descendant({name})") }
            }
            _ => {
                let fitting = LOOKALIKES.partition_point(|&(vertices, _)| vertices <= room);
                let chosen = self.shape.usize(..fitting).max(self.shape.usize(..fitting));
                self.family(LOOKALIKES[chosen].1)?
            }
        })
    }

    fn family(&mut self, recipes: &[&str]) -> Result<Part> {
        let mut detail = self.detail();
        let mut draft = families::draft(recipes[detail.usize(..recipes.len())], detail.u64(..))?;
        let color = self.edge_color();
        draft.edges.iter_mut().for_each(|edge| edge.color = color);
        Ok(Part { draft, name: recipes.join(" / ") })
    }

    /// A tournament that a rotation preserves: Paley's, or one with random directions.
    pub fn tournament(&mut self, room: usize) -> Part {
        let size = TOURNAMENT_PRIMES[TOURNAMENT_PRIMES.partition_point(|&prime| prime <= room) - 1];
        let (is_paley, mut detail) = (self.shape.bool(), self.detail());
        let mut draft = Draft::empty(size);
        for step in 1..=size / 2 {
            let is_square = (1..size).any(|root| root * root % size == step);
            let forward = if is_paley { is_square } else { detail.bool() };
            draft.rotate(if forward { step } else { size - step }, 0, true);
        }
        let kind = if is_paley { "paley" } else { "circulant" };
        Part { draft, name: format!("{kind}-tournament {size}") }
    }

    fn circulant(&mut self, size: usize) -> Part {
        let mut steps: Vec<usize> = (1..size.div_ceil(2)).collect();
        self.detail().shuffle(&mut steps);
        let most = if self.shape.bool() { steps.len() } else { steps.len().min(3) };
        steps.truncate(self.shape.usize(1..=most));
        let mut draft = Draft::empty(size);
        for &step in &steps {
            draft.rotate(step, self.edge_color(), self.one_way());
        }
        Part { draft, name: format!("circulant {size} of {} steps", steps.len()) }
    }
}

impl Draft {
    /// Isolates `pivot` by swapping edges and non-edges between its neighbors and the other vertices,
    /// and then removes it. All edges must be of one kind.
    fn descendant(&self, pivot: usize) -> Self {
        let mut joined = vec![vec![false; self.len()]; self.len()];
        for edge in &self.edges {
            (joined[edge.from][edge.to], joined[edge.to][edge.from]) = (true, true);
        }
        let kept: Vec<usize> = (0..self.len()).filter(|&vertex| vertex != pivot).collect();
        let mut draft = Self::empty(kept.len());
        for (to, &second) in kept.iter().enumerate() {
            for (from, &first) in kept[..to].iter().enumerate() {
                if joined[first][second] ^ joined[pivot][first] ^ joined[pivot][second] {
                    draft.edges.push(Edge { from, to, ..self.edges[0] });
                }
            }
        }
        draft
    }

    /// Joins each vertex to the one that is `step` further round.
    fn rotate(&mut self, step: usize, color: u64, one_way: bool) {
        let size = self.len();
        let edge = |from| Edge { from, to: (from + step) % size, color, one_way };
        self.edges.extend((0..size).map(edge));
    }
}

#[test]
fn each_set_of_lookalikes_has_its_stated_size_and_one_number_of_edges() {
    assert!(LOOKALIKES.is_sorted_by_key(|&(vertices, _)| vertices));
    for &(vertices, recipes) in LOOKALIKES {
        let graphs: Vec<_> =
            recipes.iter().map(|recipe| families::generate(recipe, 1).unwrap()).collect();
        for graph in graphs.iter().map(|graph| graph.as_graph()) {
            assert_eq!(graph.vertex_count(), vertices, "{recipes:?}");
            assert_eq!(graph.edge_count(), graphs[0].as_graph().edge_count(), "{recipes:?}");
        }
    }
}

#[test]
fn descendants_are_regular() {
    for ((vertices, recipes), degree) in ANCESTORS.into_iter().zip([12, 18]) {
        let ancestor = families::draft(recipes[1], 1).unwrap();
        let graph = ancestor.descendant(7).build::<u32>(false, false).unwrap();
        let degrees = (0..vertices).map(|vertex| graph.as_graph().neighbors(vertex).len());
        assert_eq!(degrees.collect::<Vec<_>>(), vec![degree; vertices]);
    }
}
