//! Linear codes as graphs.
//!
//! There is a vertex for each coordinate, one for each of its values, and one for each word, joined
//! to its value in every coordinate. Refinement sees nothing until several words are fixed.

use super::is_prime;
use crate::draft::Draft;
use anyhow::{Result, ensure};
use fastrand::Rng;

const MOST_WORDS: usize = 1 << 22;

/// A column of a generator matrix: the linear form that gives one coordinate of a message's word.
type Column = Vec<usize>;

pub fn random_code(
    prime: usize,
    length: usize,
    dimension: usize,
    random: &mut Rng,
) -> Result<Draft> {
    Ok(graph(prime, dimension, &columns(prime, length, dimension, random)?))
}

pub fn even_code(length: usize, dimension: usize, random: &mut Rng) -> Result<Draft> {
    ensure!(dimension < length, "the dimension must be below the length");
    let mut columns = columns(2, length - 1, dimension, random)?;
    let parity = |row: usize| columns.iter().map(|column| column[row]).sum::<usize>() % 2;
    columns.push((0..dimension).map(parity).collect());
    Ok(graph(2, dimension, &columns))
}

/// An identity matrix, which gives the full rank, and then random columns.
fn columns(prime: usize, length: usize, dimension: usize, random: &mut Rng) -> Result<Vec<Column>> {
    ensure!(is_prime(prime), "{prime} is not a prime");
    ensure!(dimension <= length, "the dimension must not be over the length");
    let words = prime.checked_pow(dimension as u32);
    ensure!(words.is_some_and(|words| words <= MOST_WORDS), "over {MOST_WORDS} words");
    let mut entry = |row, column| match column < dimension {
        true => usize::from(row == column),
        false => random.usize(..prime),
    };
    Ok((0..length).map(|column| (0..dimension).map(|row| entry(row, column)).collect()).collect())
}

fn graph(prime: usize, dimension: usize, columns: &[Column]) -> Draft {
    let mut draft = Draft::empty(columns.len() * prime);
    for coordinate in 0..columns.len() {
        let hub = draft.add_vertex(0);
        (0..prime).for_each(|value| draft.connect(coordinate * prime + value, hub));
    }
    for message in 0..prime.pow(dimension as u32) {
        let digits =
            Vec::from_iter((0..dimension as u32).map(|at| message / prime.pow(at) % prime));
        let word = draft.add_vertex(0);
        for (coordinate, column) in columns.iter().enumerate() {
            let value: usize = digits.iter().zip(column).map(|(digit, entry)| digit * entry).sum();
            draft.connect(coordinate * prime + value % prime, word);
        }
    }
    draft
}
