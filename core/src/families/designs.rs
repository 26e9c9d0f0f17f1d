//! Graphs of combinatorial designs: Hadamard matrices, Latin squares and Steiner triple systems.

use super::basic::join_rows_and_columns;
use super::error::require;
use super::field::{Field, characteristic};
use super::sketch::{Built, Sketch, pair_count, pairs, table};
use super::{FamilyError, Random};
use alloc::vec::Vec;

/// Each row and each column has a vertex for either sign, and the two are joined. A signed row is
/// joined to a signed column when their entry is the product of the signs.
pub(super) fn hadamard(n: usize) -> Built {
    let mut sketch = Sketch::new(4 * n as u128, 2 * n as u128 * (n as u128 + 1))?;
    let matrix = Hadamard::new(n)?;
    (0..2 * n).for_each(|line| sketch.join(2 * line, 2 * line + 1));
    for (row, column) in (0..n * n).map(|cell| (cell / n, cell % n)) {
        let flip = usize::from(matrix.is_negative(row, column));
        (0..2).for_each(|sign| sketch.join(2 * row + sign, 2 * (n + column) + (sign ^ flip)));
    }
    Ok(sketch)
}

/// The Kronecker product of a Sylvester matrix and, if there is a field, a Paley matrix.
struct Hadamard {
    paley_order: usize,
    field: Option<Field>,
}

impl Hadamard {
    fn new(n: usize) -> Result<Self, FamilyError> {
        if n.is_power_of_two() {
            return Ok(Self { paley_order: 1, field: None });
        }
        let halves = (0..n.trailing_zeros().saturating_sub(1)).map(|doublings| n >> doublings);
        for paley_order in halves.filter(|&order| order > 0) {
            for (q, residue) in [(paley_order - 1, 3), (paley_order / 2 - 1, 1)] {
                if q % 4 == residue && characteristic(q).is_some() {
                    return Ok(Self { paley_order, field: Some(Field::new(q)?) });
                }
            }
        }
        let rule = "N must be a power of 2, or a multiple of 4 that is a power of 2 times one more \
                    than an odd prime power";
        Err(FamilyError::Argument { rule })
    }

    fn is_negative(&self, row: usize, column: usize) -> bool {
        let order = self.paley_order;
        let sylvester = ((row / order) & (column / order)).count_ones() % 2 == 1;
        let paley = |field| is_negative_in_paley(field, row % order, column % order);
        sylvester ^ self.field.as_ref().is_some_and(paley)
    }
}

/// Paley's first construction if the field's order is 3 modulo 4, and his second otherwise.
fn is_negative_in_paley(field: &Field, row: usize, column: usize) -> bool {
    let q = field.order;
    let non_square = |a, b| a < q && b < q && !field.is_power(field.subtract(a, b), 2);
    if q % 4 == 3 {
        non_square(row, column) || (row < q && column == q)
    } else if row / 2 == column / 2 {
        (row | column) & 1 == 1
    } else {
        non_square(row / 2, column / 2) ^ (row & column & 1 == 1)
    }
}

pub(super) fn latin(n: usize, random: Option<&mut Random>) -> Built {
    let mut sketch = Sketch::new((n as u128).pow(2), 3 * n as u128 * pair_count(n))?;
    let counts = table(n.pow(3), |at| i8::from((at / n / n + at / n) % n == at % n))?;
    let mut cube = Cube { n, counts };
    if let Some(random) = random.filter(|_| n > 1) {
        (0..4 * n * n / n.isqrt()).for_each(|_| cube.walk_to_next_square(random));
    }
    join_rows_and_columns(&mut sketch, n);
    for symbol in 0..n {
        let cells: Vec<usize> = (0..n * n).filter(|at| cube.counts[at * n + symbol] == 1).collect();
        sketch.join_all(n, |row| cells[row]);
    }
    Ok(sketch)
}

/// A Latin square as a count for each row, column and symbol, so that every line sums to 1.
struct Cube {
    n: usize,
    counts: Vec<i8>,
}

impl Cube {
    fn count(&mut self, [row, column, symbol]: [usize; 3]) -> &mut i8 {
        &mut self.counts[(row * self.n + column) * self.n + symbol]
    }

    /// The walk of Jacobson and Matthews. It adds 1 and -1 at alternate corners of a box, which
    /// keeps the sums, and goes on from the far corner for as long as that is negative.
    fn walk_to_next_square(&mut self, random: &mut Random) {
        let mut near = [(); 3].map(|()| random.below(self.n));
        loop {
            let far = [0, 1, 2].map(|axis| self.random_one(near, axis, random));
            for corner in 0..8u8 {
                let at = [0, 1, 2].map(|axis| [near, far][usize::from(corner >> axis & 1)][axis]);
                *self.count(at) += if corner.count_ones() % 2 == 0 { 1 } else { -1 };
            }
            if *self.count(far) >= 0 {
                return;
            }
            near = far;
        }
    }

    /// Where one of the ones lies on the line through `at` along `axis`.
    fn random_one(&mut self, mut at: [usize; 3], axis: usize, random: &mut Random) -> usize {
        let mut ones = (0..self.n).filter(|&place| {
            at[axis] = place;
            *self.count(at) == 1
        });
        if random.below(2) == 0 { ones.next() } else { ones.next_back() }.unwrap_or(0)
    }
}

pub(super) fn steiner(v: usize, random: Option<&mut Random>) -> Built {
    require(v % 6 == 1 || v % 6 == 3, "V must be 1 or 3 more than a multiple of 6")?;
    let mut sketch = Sketch::new(pair_count(v) / 3, v as u128 * pair_count(v / 2))?;
    let mut system = Triples { v, thirds: table(v * v, |_| None)? };
    match random {
        Some(random) => system.climb(random),
        None => system.construct(),
    }
    let mut triples_at = table(v, |_| Vec::new())?;
    let triples =
        pairs(v).filter_map(|(a, b)| Some([a, b, system.third(a, b).filter(|&c| c > b)?]));
    for (index, triple) in triples.enumerate() {
        triple.into_iter().for_each(|point| triples_at[point].push(index));
    }
    triples_at.iter().for_each(|triples| sketch.join_all(triples.len(), |at| triples[at]));
    Ok(sketch)
}

/// A partial triple system: the third point, if any, for each pair.
struct Triples {
    v: usize,
    thirds: Vec<Option<usize>>,
}

impl Triples {
    fn third(&self, a: usize, b: usize) -> Option<usize> {
        self.thirds[a * self.v + b]
    }

    fn set(&mut self, [a, b, c]: [usize; 3], present: bool) {
        for [x, y, z] in [[a, b, c], [b, c, a], [c, a, b]] {
            self.thirds[x * self.v + y] = present.then_some(z);
            self.thirds[y * self.v + x] = present.then_some(z);
        }
    }

    /// The construction of Bose for an odd `v / 3` and of Skolem for an even one: three layers,
    /// with the triples between them given by a commutative quasigroup that halves sums.
    fn construct(&mut self) {
        let size = self.v / 3;
        let halve = |sum: usize| sum % size / 2 + sum % size % 2 * size.div_ceil(2);
        let point = |x: usize, layer: usize| 3 * x + layer % 3;
        for layer in 0..3 {
            for (x, y) in pairs(size) {
                self.set([point(x, layer), point(y, layer), point(halve(x + y), layer + 1)], true);
            }
            for x in 0..size {
                let triple = match halve(2 * x) {
                    same if same == x => [0, 1, 2].map(|layer| point(x, layer)),
                    other => [self.v - 1, point(x, layer), point(other, layer + 1)],
                };
                self.set(triple, true);
            }
        }
    }

    /// Stinson's hill climb: make a triple of two free pairs, and evict the one in its way.
    fn climb(&mut self, random: &mut Random) {
        let mut missing = pair_count(self.v) / 3;
        while missing > 0 {
            let a = random.below(self.v);
            let mut free: Vec<usize> =
                (0..self.v).filter(|&b| b != a && self.third(a, b).is_none()).collect();
            random.shuffle(&mut free);
            let [b, c, ..] = free[..] else { continue };
            match self.third(b, c) {
                Some(evicted) => self.set([b, c, evicted], false),
                None => missing -= 1,
            }
            self.set([a, b, c], true);
        }
    }
}
