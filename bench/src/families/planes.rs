//! Translation planes of order p^2, for an odd prime p.
//!
//! The points are the vectors of F^2, where F is the field of p^2 elements. A *spread* is a set of
//! subspaces over the prime field, each of p^2 vectors, with every nonzero vector in exactly one.
//! Their cosets are the lines. The subspaces over F itself are the Desarguesian spread.
//!
//! Take a basis of F^2, and its span B over the prime field. The p + 1 members of that spread which
//! meet B are a *regulus*. The multiples of B cover the same vectors, and so can take its place.

use super::is_prime;
use crate::draft::Draft;
use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use std::collections::BTreeSet;

/// Early reguli may leave no room for the rest, so the choice starts again after this many draws.
const DRAWS: usize = 500;
const STARTS: usize = 200;

/// The element a + b√n of F, where n is no square modulo p.
type Scalar = [usize; 2];
type Vector = [Scalar; 2];
type Subspace = BTreeSet<Vector>;

const ZERO: Vector = [[0; 2]; 2];

/// The incidence graph of the projective plane.
pub fn translation_plane(prime: usize, reguli: usize, random: &mut Rng) -> Result<Draft> {
    ensure!(is_prime(prime) && (3..=13).contains(&prime), "the prime must be from 3 to 13");
    let space = Space::new(prime);
    let spread = (0..STARTS).find_map(|_| space.spread(reguli, random));
    Ok(space.plane(&spread.context("so many disjoint reguli were not found")?))
}

struct Space {
    prime: usize,
    non_square: usize,
    scalars: Vec<Scalar>,
    /// In rising order.
    vectors: Vec<Vector>,
}

impl Space {
    fn new(prime: usize) -> Self {
        let is_square = |number| (1..prime).any(|root| root * root % prime == number);
        let non_square = (1..prime).find(|&it| !is_square(it)).expect("the prime is odd");
        let scalars = all_pairs(&Vec::from_iter(0..prime));
        Self { prime, non_square, vectors: all_pairs(&scalars), scalars }
    }

    fn add(&self, left: Vector, right: Vector) -> Vector {
        [0, 1].map(|axis| [0, 1].map(|part| (left[axis][part] + right[axis][part]) % self.prime))
    }

    fn scale(&self, [a, b]: Scalar, vector: Vector) -> Vector {
        vector.map(|[c, d]| {
            [a * c + self.non_square * b * d, a * d + b * c].map(|it| it % self.prime)
        })
    }

    /// The member of the Desarguesian spread that holds a nonzero vector.
    fn multiples(&self, vector: Vector) -> Subspace {
        self.scalars.iter().map(|&scalar| self.scale(scalar, vector)).collect()
    }

    /// The members of the Desarguesian spread that hold the nonzero `vectors`.
    fn members(&self, vectors: &[Vector]) -> BTreeSet<Subspace> {
        vectors.iter().filter(|&&it| it != ZERO).map(|&it| self.multiples(it)).collect()
    }

    fn spread(&self, reguli: usize, random: &mut Rng) -> Option<Vec<Subspace>> {
        let slopes = self.scalars.iter().map(|&slope| [[1, 0], slope]).chain([[[0, 0], [1, 0]]]);
        let (mut kept, mut reversed) = (self.members(&Vec::from_iter(slopes)), BTreeSet::new());
        for _ in 0..reguli {
            let span = (0..DRAWS).find_map(|_| {
                let span = self.random_span(random)?;
                span[1..].iter().all(|&it| kept.contains(&self.multiples(it))).then_some(span)
            })?;
            kept = &kept - &self.members(&span);
            let multiple =
                |&scalar| span.iter().map(|&it| self.scale(scalar, it)).collect::<Subspace>();
            reversed.extend(self.scalars[1..].iter().map(multiple));
        }
        Some(kept.into_iter().chain(reversed).collect())
    }

    /// The span over the prime field of two random vectors, from zero on, if they are a basis of F^2.
    fn random_span(&self, random: &mut Rng) -> Option<Vec<Vector>> {
        let [one, other] = [(); 2].map(|()| self.vectors[random.usize(1..self.vectors.len())]);
        let combine =
            |&[a, b]: &[usize; 2]| self.add(self.scale([a, 0], one), self.scale([b, 0], other));
        (!self.multiples(one).contains(&other)).then(|| self.scalars.iter().map(combine).collect())
    }

    fn plane(&self, spread: &[Subspace]) -> Draft {
        let mut draft = Draft::empty(self.vectors.len());
        let horizon = draft.add_vertex(0);
        for subspace in spread {
            let direction = draft.add_vertex(0);
            draft.connect(direction, horizon);
            let mut is_covered = vec![false; self.vectors.len()];
            for (place, &start) in self.vectors.iter().enumerate() {
                if is_covered[place] {
                    continue;
                }
                let line = draft.add_vertex(0);
                draft.connect(direction, line);
                for point in subspace.iter().map(|&step| self.add(start, step)) {
                    let point = self.vectors.partition_point(|&it| it < point);
                    is_covered[point] = true;
                    draft.connect(point, line);
                }
            }
        }
        draft
    }
}

fn all_pairs<T: Copy>(items: &[T]) -> Vec<[T; 2]> {
    items.iter().flat_map(|&first| items.iter().map(move |&second| [first, second])).collect()
}
