//! The example that breaks symmetries, with the SAT solver CaDiCaL.

#[path = "../../../../core/examples/cnf_symmetries.rs"]
#[expect(dead_code, reason = "its `main`")]
mod example;

use super::small::closure;
use fastrand::Rng;
use std::io::Write;
use std::process::{Command, Stdio};

/// Variable `x` has the literals `2 * x` and `2 * x + 1`.
type Clauses = Vec<Vec<usize>>;

const CONFLICTS: &str = "2000";

/// A random numbering of the variables with random signs, as the image of each literal.
fn signed_shuffle(rng: &mut Rng, variables: usize) -> Vec<usize> {
    let mut positives = Vec::from_iter((0..variables).map(|x| 2 * x + rng.usize(..2)));
    rng.shuffle(&mut positives);
    positives.into_iter().flat_map(|literal| [literal, literal ^ 1]).collect()
}

/// The formula as DIMACS, in a random numbering and with random signs.
fn disguised(rng: &mut Rng, variables: usize, clauses: &Clauses) -> Vec<u8> {
    let images = signed_shuffle(rng, variables);
    let name = |&at: &usize| format!("{}{} ", ["", "-"][images[at] % 2], images[at] / 2 + 1);
    let lines = clauses.iter().map(|clause| String::from_iter(clause.iter().map(name)) + "0\n");
    format!("p cnf {variables} {}\n{}", clauses.len(), String::from_iter(lines)).into_bytes()
}

fn broken(formula: &[u8]) -> Vec<u8> {
    let mut output = Vec::new();
    example::break_symmetries(formula, &mut output).unwrap();
    output
}

/// `None` if the conflicts run out.
fn is_satisfiable(formula: &[u8]) -> Option<bool> {
    let mut command = Command::new("cadical");
    command.args(["-q", "-c", CONFLICTS]).stdin(Stdio::piped()).stdout(Stdio::null());
    let mut solver = command.spawn().expect("cadical, which tests/run installs");
    solver.stdin.take().unwrap().write_all(formula).unwrap();
    match solver.wait().unwrap().code() {
        Some(0) => None,
        Some(code @ (10 | 20)) => Some(code == 10),
        code => panic!("cadical ended with {code:?}"),
    }
}

fn pigeonhole(rng: &mut Rng, pigeons: usize, holes: usize) -> Vec<u8> {
    let (sits, mut clauses) = (|pigeon, hole| 2 * (pigeon * holes + hole), Clauses::new());
    for pigeon in 0..pigeons {
        clauses.push((0..holes).map(|hole| sits(pigeon, hole)).collect());
        for other in 0..pigeon {
            clauses
                .extend((0..holes).map(|hole| vec![sits(pigeon, hole) + 1, sits(other, hole) + 1]));
        }
    }
    disguised(rng, pigeons * holes, &clauses)
}

#[test]
fn thirty_pigeons_are_refuted_in_few_conflicts() {
    let rng = &mut Rng::with_seed(1);
    assert_eq!(is_satisfiable(&pigeonhole(rng, 30, 29)), None);
    for _ in 0..4 {
        assert_eq!(is_satisfiable(&broken(&pigeonhole(rng, 30, 29))), Some(false));
    }
}

#[test]
fn satisfiable_formulas_stay_satisfiable() {
    let rng = &mut Rng::with_seed(2);
    for (pigeons, holes) in [(2, 2), (3, 7), (8, 8), (12, 12)] {
        assert_eq!(is_satisfiable(&broken(&pigeonhole(rng, pigeons, holes))), Some(true));
    }
    let mut answers = [0, 0];
    for round in 0..60 {
        // Random clauses, with their images under any one symmetry, or under all permutations of 3 rows.
        let along_rows =
            |rows: [usize; 3]| Vec::from_iter((0..18).map(|at| rows[at / 6] * 6 + at % 6));
        let symmetries = match round % 2 {
            0 => vec![signed_shuffle(rng, 9)],
            _ => vec![along_rows([1, 0, 2]), along_rows([0, 2, 1])],
        };
        let seeds = (0..rng.usize(2..8)).map(|_| Vec::from_iter((0..3).map(|_| rng.usize(..18))));
        let clauses = Clauses::from_iter(seeds.flat_map(|seed| closure(seed, &symmetries)));
        let is_true = |bits: usize, literal: &usize| bits >> (literal / 2) & 1 == literal % 2;
        let is_model =
            |bits| clauses.iter().all(|clause| clause.iter().any(|literal| is_true(bits, literal)));
        let expected = (0..1 << 9).any(is_model);
        assert_eq!(
            is_satisfiable(&broken(&disguised(rng, 9, &clauses))),
            Some(expected),
            "{clauses:?}"
        );
        answers[usize::from(expected)] += 1;
    }
    assert!(answers[0] > 0 && answers[1] > 20, "{answers:?}");
}
