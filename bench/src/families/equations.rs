//! Systems of linear equations as graphs: multipedes, CFI graphs and the graphs of XOR formulas.
//!
//! A variable is a cell with a vertex for each value, and an equation a cell with a vertex for each
//! solution. Refinement cannot see the right-hand sides, so systems that differ only there look alike.

use crate::draft::{Draft, Edge};
use anyhow::{Result, ensure};
use fastrand::Rng;
use std::ops::Range;

/// The values of a variable, under addition.
#[derive(Clone, Copy)]
enum Values {
    Modulo(usize),
    /// Two bits, under XOR.
    BitPairs,
}

impl Values {
    fn count(self) -> usize {
        match self {
            Self::Modulo(count) => count,
            Self::BitPairs => 4,
        }
    }

    fn subtract(self, left: usize, right: usize) -> usize {
        match self {
            Self::Modulo(count) => (left + count - right) % count,
            Self::BitPairs => left ^ right,
        }
    }
}

/// A system of about `size` vertices, and never under three variables. `detail` draws the
/// right-hand sides alone.
pub fn linear_system(size: usize, shape: &mut Rng, detail: &mut Rng) -> Draft {
    use Values::{BitPairs, Modulo};
    let values =
        [Modulo(2), Modulo(2), Modulo(2), Modulo(3), Modulo(4), BitPairs][shape.usize(..6)];
    let cell = values.count();
    // Few equations leave many solutions, as in a CFI graph, and many make a rigid multipede.
    let equations_in_six = [4, 6, 7, 12][shape.usize(..4)];
    let variables = (6 * size / (6 * cell + equations_in_six * cell * cell)).max(3);
    let (colored, has_pairs, marks_cells) = (shape.bool(), shape.u8(0..4) == 0, shape.bool());
    let mut draft = Draft::empty(variables * cell);
    for vertex in 0..draft.len() {
        draft.colors[vertex] = if colored { 1 + (vertex / cell) as u32 } else { 0 };
        if marks_cells {
            (vertex - vertex % cell..vertex).for_each(|sibling| draft.connect(sibling, vertex));
        }
    }
    let mut unused = Vec::new();
    for _ in 0..(variables * equations_in_six).div_ceil(6) {
        let arity = if has_pairs && shape.u8(0..3) == 0 { 2 } else { 3 };
        // Dealing the variables from a shuffled pack makes them about equally frequent.
        if unused.len() < arity {
            unused = (0..variables).collect();
            shape.shuffle(&mut unused);
        }
        let scope = unused.split_off(unused.len() - arity);
        add_equation(&mut draft, values, &scope, [1; 3], detail.usize(..cell));
    }
    draft
}

/// Each equation adds three random variables up to 0, except that the first gives `twist`.
pub fn multipede(
    modulus: usize,
    variables: usize,
    equations: usize,
    twist: usize,
    random: &mut Rng,
) -> Result<Draft> {
    ensure!(modulus >= 2 && variables >= 3, "the least modulus is 2, with 3 variables");
    let mut draft = Draft::empty(variables * modulus);
    for equation in 0..equations {
        let sum = if equation == 0 { twist } else { 0 };
        add_equation(
            &mut draft,
            Values::Modulo(modulus),
            &three_of(variables, random),
            [1; 3],
            sum,
        );
    }
    Ok(draft)
}

/// A system modulo 5 or 7 of about `size` vertices, and never under three variables. Marks inside
/// the cells leave each a cyclic, a dihedral or a larger affine group. `detail` draws the right-hand
/// sides alone.
pub fn affine_system(size: usize, directed: bool, shape: &mut Rng, detail: &mut Rng) -> Draft {
    let prime = [5, 5, 7][shape.usize(..3)];
    let equations_in_six = [3, 5, 6, 8][shape.usize(..4)];
    let variables = (6 * size / (6 * prime + equations_in_six * prime * prime)).max(3);
    let (colored, has_pairs, scaled, mixed) =
        (shape.bool(), shape.bool(), shape.bool(), shape.u8(0..4) == 0);
    let mut draft = Draft::empty(variables * prime);
    let usual_mark = shape.usize(..CELL_MARKS.len());
    for variable in 0..variables {
        let cell = variable * prime..(variable + 1) * prime;
        draft.colors[cell.clone()].fill(if colored { 3 + variable as u32 } else { 0 });
        let mark = if mixed { shape.usize(..CELL_MARKS.len()) } else { usual_mark };
        mark_cell(&mut draft, cell, CELL_MARKS[mark], directed);
    }
    for _ in 0..(variables * equations_in_six).div_ceil(6) {
        let arity = if has_pairs && shape.u8(0..3) == 0 { 2 } else { 3 };
        let divisors = [(); 3].map(|()| if scaled { shape.usize(1..prime) } else { 1 });
        // Sums of 0 keep the multiples of a solution, and so the whole local group.
        let sum = if detail.u8(0..4) == 0 { detail.usize(..prime) } else { 0 };
        let scope = &three_of(variables, shape)[..arity];
        add_equation(&mut draft, Values::Modulo(prime), scope, divisors, sum);
    }
    draft
}

/// Edges from each value to those that are some steps higher, and whether they have a direction.
/// They leave the maps x -> ax + b whose a permutes the steps.
const CELL_MARKS: [(&[usize], bool); 5] =
    [(&[], false), (&[], false), (&[1], false), (&[1], true), (&[1, 2, 4], true)];

fn mark_cell(
    draft: &mut Draft,
    cell: Range<usize>,
    (steps, one_way): (&[usize], bool),
    directed: bool,
) {
    for (value, from) in cell.clone().enumerate() {
        for to in steps.iter().map(|step| cell.start + (value + step) % cell.len()) {
            if one_way && !directed {
                // A path through two colors shows the direction.
                let [tail, head] = [1, 2].map(|color| draft.add_vertex(color));
                [(from, tail), (tail, head), (head, to)]
                    .into_iter()
                    .for_each(|(a, b)| draft.connect(a, b));
            } else {
                draft.edges.push(Edge { from, to, color: 0, one_way });
            }
        }
    }
}

fn three_of(variables: usize, random: &mut Rng) -> [usize; 3] {
    loop {
        let [x, y, z] = [(); 3].map(|()| random.usize(..variables));
        if x != y && y != z && x != z {
            return [x, y, z];
        }
    }
}

/// The two or three variables of `scope`, each over its divisor, add up to `sum`. With two, a
/// solution is just an edge.
fn add_equation(
    draft: &mut Draft,
    values: Values,
    scope: &[usize],
    divisors: [usize; 3],
    sum: usize,
) {
    let cell = values.count();
    let vertex = |term: usize, value: usize| scope[term] * cell + value * divisors[term] % cell;
    for first in 0..cell {
        let rest = values.subtract(sum, first);
        if scope.len() == 2 {
            draft.connect(vertex(0, first), vertex(1, rest));
            continue;
        }
        for second in 0..cell {
            let solution = draft.add_vertex(0);
            let terms = [first, second, values.subtract(rest, second)].into_iter().enumerate();
            terms.for_each(|(term, value)| draft.connect(vertex(term, value), solution));
        }
    }
}

#[test]
fn the_marks_leave_a_cell_of_seven_a_dihedral_a_cyclic_and_a_frobenius_group() {
    use crate::solvers::{Answer, bliss};
    for directed in [false, true] {
        for (&mark, order) in CELL_MARKS[2..].iter().zip(["14", "7", "21"]) {
            let mut cell = Draft::empty(7);
            mark_cell(&mut cell, 0..7, mark, directed);
            let arrays = crate::staged::Arrays::of(cell.build(directed, false).unwrap().as_graph());
            let found = bliss::solve(arrays, false, Default::default()).unwrap().answer;
            assert_eq!(found.conflict(&Answer::with_digits(order).unwrap()), None, "{mark:?}");
        }
    }
}
