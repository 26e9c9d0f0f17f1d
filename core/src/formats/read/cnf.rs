//! DIMACS CNF, as a graph whose automorphisms are the symmetries of the formula.
//!
//! Each literal is a vertex, joined to its negation. Each distinct clause is a vertex of color 1,
//! joined to its literals. Literals are joined to no other literal, so an automorphism respects
//! negation. No two clauses have the same neighbors, so it is settled by the literals alone.

use super::draft::Draft;
use super::error::malformed;
use super::memory::{collected, filled, push};
use super::message::{excerpt, joined};
use super::source::Source;
use super::text::{is_digits, is_one_of, number, words};
use super::{Limits, ReadOptions, Record, Result};
use crate::formats::Format;
use crate::formats::brief::brief;
use crate::heapsort::{heapsort, heapsort_by_key};
use std::io::Read;
use std::vec::Vec;

struct Formula {
    line: u64,
    variables: usize,
    declared: u64,
    /// The vertices of the literals, clause after clause.
    literals: Vec<u32>,
    /// Where each clause ends.
    ends: Vec<usize>,
}

/// How the comments begin in which model counters state weights and projections.
const ANNOTATIONS: [(&[&str], &str); 5] = [
    (&["c", "p", "weight"], "the weights of the literals (\"c p weight\")"),
    (&["c", "weights"], "the weights of the literals (\"c weights\")"),
    (&["c", "p", "show"], "the projection set (\"c p show\")"),
    (&["c", "ind"], "the projection or sampling set (\"c ind\")"),
    (&["c", "max"], "the variables to maximize over (\"c max\")"),
];

const WEIGHTED: &str = "MaxSAT's weighted clauses (WCNF) are not read";

pub(super) fn read(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
    record: &mut Record,
) -> Result<()> {
    let mut ignored = Vec::new();
    let mut formula = parse(source, &options.limits, &mut ignored)?;
    record.start(Format::Cnf, formula.line, 1);
    if !ignored.is_empty() {
        let ignored = joined(&ignored, " and ");
        record
            .warn(format_args!("ignored {ignored}, which some of these symmetries may not keep"))?;
    }
    formula.check_count(record)?;
    let clauses = formula.distinct_clauses()?;
    let literals = 2 * formula.variables;
    let vertices = options.limits.check_vertices((literals + clauses.len()) as u64)?;
    let mut draft = Draft::new(vertices, ReadOptions { directed: false, ..*options })?;
    for variable in 0..formula.variables {
        draft.add(2 * variable, 2 * variable + 1)?;
        record.names.push(&brief(format_args!("{}", variable + 1)))?;
        record.names.push(&brief(format_args!("-{}", variable + 1)))?;
    }
    let mut is_used = filled(false, formula.variables)?;
    for (vertex, &clause) in (literals..).zip(&clauses) {
        record.names.push(&brief(format_args!("c{}", clause + 1)))?;
        for &literal in formula.clause(clause) {
            is_used[literal as usize / 2] = true;
            draft.add(literal as usize, vertex)?;
        }
    }
    let unused = is_used.iter().filter(|is_used| !**is_used).count();
    if unused != 0 {
        record.warn(format_args!(
            "{unused} of the declared variables occur in no clause, and add to the symmetries"
        ))?;
    }
    draft.color_second_side(literals..vertices)?;
    record.literals = Some(literals);
    draft.finish(record)
}

fn parse(
    source: &mut Source<impl Read>,
    limits: &Limits,
    ignored: &mut Vec<&str>,
) -> Result<Formula> {
    let mut formula = None::<Formula>;
    let mut has_ended = false;
    loop {
        let line = source.line + 1;
        let Some(text) = source.next_words()? else { break };
        match (text.trim_ascii(), &mut formula) {
            // The SATLIB files end with a percent sign and a stray zero.
            (b"%", Some(_)) => has_ended = true,
            (b"0", _) if has_ended => {}
            (comment @ ([] | [b'c' | b'C' | b'#' | b'%', ..]), _) => {
                if let Some(what) = annotation(comment).filter(|what| !ignored.contains(what)) {
                    push(ignored, what)?;
                }
            }
            ([b'p' | b'P', rest @ ..], None) => formula = Some(header(rest, line, limits)?),
            ([b'p' | b'P', ..], Some(_)) => {
                return Err(malformed!("a second formula starts here; give each its own file"));
            }
            (text, Some(formula)) => {
                has_ended = false;
                refuse_extension(text)?;
                words(text).try_for_each(|word| formula.add(word, limits))?;
            }
            (text, None) => {
                let fault = malformed!("expected the \"p cnf\" line, found {}", excerpt(text));
                return Err(if is_clause(text) { fault.and(WEIGHTED) } else { fault });
            }
        }
    }
    formula.ok_or_else(|| malformed!("there is no \"p cnf\" line; is the file cut short?"))
}

/// What a comment states, if it begins with known words and a number.
fn annotation(comment: &[u8]) -> Option<&'static str> {
    let matches = |start: &[&str]| {
        let mut words = words(comment);
        start.iter().all(|known| words.next().is_some_and(|word| is_one_of(word, &[known])))
            && matches!(words.next(), Some([b'0'..=b'9' | b'-' | b'.', ..]))
    };
    ANNOTATIONS.iter().find(|(start, _)| matches(start)).map(|&(_, what)| what)
}

/// Refuses the lines that other kinds of formula add. Without them the group would be another.
fn refuse_extension(line: &[u8]) -> Result<()> {
    let cause = match line {
        [b'x' | b'X', ..] => "XOR clauses are not read",
        [b'a' | b'e' | b'd', b' ' | b'\t', ..] => "quantifiers (QDIMACS) are not read",
        [b'h', b' ' | b'\t', ..] => WEIGHTED,
        [b'w', b' ' | b'\t', ..] => "weights of literals are not read",
        _ => return Ok(()),
    };
    Err(malformed!("expected a literal, found {}; {cause}, only plain CNF", excerpt(line)))
}

/// Whether a line is whole numbers up to a 0, perhaps after the `h` of a hard clause.
pub(super) fn is_clause(line: &[u8]) -> bool {
    let is_literal = |word: &[u8]| is_digits(word.strip_prefix(b"-").unwrap_or(word));
    let literals = line.strip_prefix(b"h ").unwrap_or(line);
    line.ends_with(b" 0") && words(literals).all(is_literal)
}

fn header(text: &[u8], line: u64, limits: &Limits) -> Result<Formula> {
    let mut words = words(text);
    let problem = words.next().unwrap_or_default();
    if is_one_of(problem, &["wcnf"]) {
        return Err(malformed!("this is \"p wcnf\", and {WEIGHTED}, only plain CNF"));
    } else if !is_one_of(problem, &["cnf"]) {
        return Err(malformed!("expected \"p cnf\" with blanks, found {}", excerpt(problem)));
    }
    let variables = number(words.next(), "the number of variables")?;
    let variables = limits.check_vertices(variables.saturating_mul(2))? / 2;
    let declared = number(words.next(), "the number of clauses")?;
    Ok(Formula { line, variables, declared, literals: Vec::new(), ends: Vec::new() })
}

impl Formula {
    fn add(&mut self, word: &[u8], limits: &Limits) -> Result<()> {
        let digits = word.strip_prefix(b"-").or(word.strip_prefix(b"+")).unwrap_or(word);
        let variable = number(Some(digits).filter(|digits| !digits.is_empty()), "a literal")?;
        limits.check_edges(self.literals.len().max(self.ends.len()) as u64)?;
        if variable == 0 {
            return self.end_clause();
        } else if variable > self.variables as u64 {
            return Err(malformed!(
                "variable {variable} is out of range: there are {}",
                self.variables
            ));
        }
        push(&mut self.literals, 2 * (variable as u32 - 1) + u32::from(word[0] == b'-'))
    }

    fn end_clause(&mut self) -> Result<()> {
        let start = self.ends.last().copied().unwrap_or(0);
        heapsort(&mut self.literals[start..]);
        push(&mut self.ends, self.literals.len())
    }

    fn check_count(&mut self, record: &mut Record) -> Result<()> {
        if self.ends.last().copied().unwrap_or(0) != self.literals.len() {
            self.end_clause()?;
            record.warn("the last clause does not end with 0; is the file cut short?")?;
        }
        let (declared, listed) = (self.declared, self.ends.len() as u64);
        let counts = format_args!("the header declares {declared} clauses and {listed} are listed");
        if listed < declared {
            return Err(malformed!("{counts}; is the file cut short?").at(self.line));
        } else if listed > declared {
            record.warn(format_args!("{counts}; read them all"))?;
        }
        Ok(())
    }

    /// The sorted literals of a clause.
    fn clause(&self, index: usize) -> &[u32] {
        &self.literals[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    /// The first clause with each set of literals, in the order of the file.
    fn distinct_clauses(&mut self) -> Result<Vec<usize>> {
        self.drop_repeated_literals();
        let mut order = collected(0..self.ends.len())?;
        heapsort_by_key(&mut order[..], |&index| (self.clause(index), index));
        order.dedup_by_key(|index| self.clause(*index));
        heapsort(&mut order[..]);
        Ok(order)
    }

    fn drop_repeated_literals(&mut self) {
        let (mut start, mut kept) = (0, 0);
        for end in &mut self.ends {
            let first = kept;
            for at in start..*end {
                if kept == first || self.literals[kept - 1] != self.literals[at] {
                    self.literals[kept] = self.literals[at];
                    kept += 1;
                }
            }
            start = std::mem::replace(end, kept);
        }
    }
}
