//! Breaks the symmetries of a CNF formula, so that a SAT solver does not search each case many times.
//!
//! It reads DIMACS CNF on standard input, and writes a formula that is satisfiable if and only if that
//! one is. Each model of the new formula is a model of the old.

use std::error::Error;
use std::io::{self, Read, Write};
use vsep::formats::{Format, ReadOptions, Reader, Record};
use vsep::{Config, Factor, FactorKind, Permutation, Solver};

/// Clauses of literals as DIMACS writes them: a variable counted from 1, negative when negated.
struct Formula {
    variables: i64,
    clauses: Vec<Vec<i64>>,
}

/// The reader makes a vertex of each literal, in the order 1, -1, 2, -2 and so on.
fn literal(vertex: u32) -> i64 {
    i64::from(vertex / 2 + 1) * if vertex.is_multiple_of(2) { 1 } else { -1 }
}

impl Formula {
    /// Demands that the first literals of `pairs`, read as a binary number, are at least the second.
    fn demand_order(&mut self, pairs: impl IntoIterator<Item = (u32, u32)>) {
        // The negation of a new variable, which is true if all pairs so far are equal.
        let mut unless_equal = None;
        for (high, low) in pairs.into_iter().map(|(high, low)| (literal(high), literal(low))) {
            self.variables += 1;
            let equal = self.variables;
            for clause in [[high, -low], [high, equal], [-low, equal]] {
                self.clauses.push(clause.into_iter().chain(unless_equal).collect());
            }
            unless_equal = Some(-equal);
        }
    }

    /// Of all the models that a factor maps to each other, the greatest meets these demands.
    fn break_factor(&mut self, factor: &Factor, generators: &[Permutation]) {
        let Some(matrix) = factor.matrix() else {
            let is_own = |vertex: u32| {
                vertex.is_multiple_of(2) && factor.vertices().binary_search(&vertex).is_ok()
            };
            for generator in generators {
                let mut moves =
                    Vec::from_iter(generator.moves().iter().copied().filter(|step| is_own(step.0)));
                moves.sort_unstable();
                self.demand_order(moves);
            }
            return;
        };
        let rows = Vec::from_iter(matrix);
        for pair in rows.windows(2) {
            self.demand_order(pair[0].iter().copied().zip(pair[1].iter().copied()));
        }
        if factor.kind() == FactorKind::RowsAndColumns {
            for column in 1..rows[0].len() {
                self.demand_order(rows.iter().map(|row| (row[column - 1], row[column])));
            }
        }
    }
}

/// Copies a formula from `input` to `output`, with clauses that break its symmetries.
pub fn break_symmetries(input: impl Read, output: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let (mut options, mut record) = (ReadOptions::default(), Record::default());
    options.format = Some(Format::Cnf);
    Reader::new(input, options).read_into(&mut record)?;
    let (graph, literals) = (record.graph(), record.literal_count().ok_or("there is no formula")?);

    // Any symmetries are worth having, so a hard graph need not be solved to the end.
    let mut config = Config::new();
    config.max_work = Some(10_000_000_000);
    let set = Vec::from_iter(0..literals as u32);
    let structure = Solver::new(config).structure_with(graph, Some(&set), &mut ())?;

    // Each vertex after the literals is a clause.
    let clause = |vertex| graph.neighbors(vertex).iter().copied().map(literal).collect();
    let clauses = (literals..graph.vertex_count()).map(clause).collect();
    let mut formula = Formula { variables: literals as i64 / 2, clauses };
    for factor in structure.factors() {
        formula.break_factor(factor, structure.symmetry().generators());
    }

    writeln!(output, "p cnf {} {}", formula.variables, formula.clauses.len())?;
    for clause in &formula.clauses {
        clause.iter().try_for_each(|literal| write!(output, "{literal} "))?;
        writeln!(output, "0")?;
    }
    Ok(output.flush()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    break_symmetries(io::stdin().lock(), &mut io::BufWriter::new(io::stdout().lock()))
}
