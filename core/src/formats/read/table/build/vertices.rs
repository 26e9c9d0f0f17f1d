//! Gives each name in a table a vertex.

use super::likeness;
use super::likeness::whole_number;
use crate::formats::brief::brief;
use crate::formats::formula_guard;
use crate::formats::read::memory::{filled, push};
use crate::formats::read::table::load::{EMPTY, Separator, Table, Token};
use crate::formats::read::{Limits, Record, Result, error::malformed};
use crate::heapsort::heapsort;
use std::{collections::HashSet, vec::Vec};

const UNMET: u32 = u32::MAX;

/// A name that is a whole number. Padding would make it half as large again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed)]
struct Number {
    value: i128,
    is_float: bool,
    token: Token,
}

impl Number {
    /// A float is the same vertex as any other spelling of its value, since a column of numbers
    /// easily turns into floats. `7` and `07` stay apart, since nothing adds a zero by accident.
    fn includes(&self, next: &Self) -> bool {
        self.value == next.value && next.is_float
    }
}

/// The names met so far. Its memory is reused from graph to graph of a table.
#[derive(Debug, Default)]
pub struct Vertices {
    vertex_of_token: Vec<u32>,
    /// In order of appearance.
    met: Vec<Token>,
}

impl Vertices {
    pub fn new(table: &Table) -> Result<Self> {
        Ok(Self { vertex_of_token: filled(UNMET, table.token_count())?, met: Vec::new() })
    }

    pub fn clear(&mut self) {
        self.met.drain(..).for_each(|token| self.vertex_of_token[token as usize] = UNMET);
    }

    #[inline]
    pub fn meet(&mut self, token: Token) -> Result<()> {
        if token == EMPTY {
            return Err(malformed!("an edge needs two vertex names, and one is missing"));
        } else if !self.has_met(token) {
            self.vertex_of_token[token as usize] = self.met.len() as u32;
            push(&mut self.met, token)?;
        }
        Ok(())
    }

    #[inline]
    pub fn has_met(&self, token: Token) -> bool {
        self.vertex_of_token[token as usize] != UNMET
    }

    #[inline]
    pub fn get(&self, token: Token) -> usize {
        self.vertex_of_token[token as usize] as usize
    }

    /// Names the vertices in the record, and returns their number. They are in numerical order if
    /// all are whole numbers. A `declared` count adds isolated vertices, under unused numbers.
    /// The caller will add `later` more.
    pub fn settle(
        &mut self,
        table: &Table,
        declared: Option<u64>,
        later: usize,
        limits: &Limits,
        record: &mut Record,
    ) -> Result<usize> {
        let is_guarded = self.are_guarded(table);
        let name = |token| {
            if is_guarded { formula_guard::removed(table.text(token)) } else { table.text(token) }
        };
        let declared = declared.map(|count| limits.check_vertices(count)).transpose()?;
        let mut numbers = Vec::new();
        numbers.try_reserve_exact(self.met.len())?;
        numbers.extend(self.met.iter().map_while(|&token| {
            let is_float = name(token).contains(['.', 'e', 'E']) && !table.is_quoted(token);
            Some(Number { value: whole_number(name(token))?, is_float, token })
        }));
        let mut numbers = Some(numbers).filter(|numbers| numbers.len() == self.met.len());
        let occurring = numbers.as_mut().map_or(self.met.len(), |numbers| {
            heapsort(&mut numbers[..]);
            numbers.chunk_by(Number::includes).count()
        });
        let count = limits.check_vertices(occurring.max(declared.unwrap_or(0)) as u64)?;
        limits.check_budget(count + later)?;
        record.names.reserve(count, self.met.iter().map(|&token| name(token).len()).sum())?;
        if let Some(numbers) = numbers {
            self.name_numbers(&numbers, name, count - occurring, record)?;
        } else {
            self.met.iter().try_for_each(|&token| record.names.push(name(token)))?;
            add_unused_numbers(count, record)?;
        }
        if let Some(declared) = declared.filter(|&declared| declared < count) {
            record.warn(format_args!(
                "the header declares {declared} vertices and {count} occur; read them all"
            ))?;
        }
        likeness::check(record)?;
        Ok(count)
    }

    /// Whether every name that a spreadsheet would run has the apostrophe of our CSV writer.
    fn are_guarded(&self, table: &Table) -> bool {
        let is_exposed = |name: &str| formula_guard::is_needed(name) && !name.starts_with('\'');
        table.separator == Separator::Each(b',')
            && !self.met.iter().any(|&token| is_exposed(table.text(token)))
    }

    /// Names the sorted `numbers`, and `isolated` more vertices in their gaps and after them.
    fn name_numbers<'a>(
        &mut self,
        numbers: &[Number],
        name: impl Fn(Token) -> &'a str,
        mut isolated: usize,
        record: &mut Record,
    ) -> Result<()> {
        let mut unused = numbers.first().map_or(0, |first| first.value.clamp(0, 1));
        let mut merged = None;
        for spellings in numbers.chunk_by(Number::includes) {
            let Number { value, is_float, token } = spellings[0];
            while isolated != 0 && unused < value {
                record.names.push(&brief(unused))?;
                (unused, isolated) = (unused + 1, isolated - 1);
            }
            unused = unused.max(value.saturating_add(1));
            for &Number { token, .. } in spellings {
                self.vertex_of_token[token as usize] = record.names.text_count() as u32;
            }
            merged = merged.or(spellings.get(1).map(|other| [name(token), name(other.token)]));
            // Nobody wants to read the 1.000000000000000000e+00 of numpy.savetxt.
            if is_float && name(token).contains('.') && name(token).contains(['e', 'E']) {
                record.names.push(&brief(value))?;
            } else {
                record.names.push(name(token))?;
            }
        }
        (unused..).take(isolated).try_for_each(|number| record.names.push(&brief(number)))?;
        if let Some([one, other]) = merged {
            record.warn(format_args!(
                "read {one:.40} and {other:.40} as one vertex, and so with other numbers; quotes \
                 keep them apart"
            ))?;
        }
        Ok(())
    }
}

/// Names isolated vertices until there are `declared` in all.
fn add_unused_numbers(declared: usize, record: &mut Record) -> Result<()> {
    let count = record.names.text_count();
    if declared <= count {
        return Ok(());
    }
    let mut used = HashSet::new();
    used.try_reserve(count)?;
    used.extend((0..count).filter_map(|vertex| whole_number(record.names.text(vertex))));
    let mut unused = (1..).filter(|number| !used.contains(number)).take(declared - count);
    Ok(unused.try_for_each(|number| record.names.push(&brief(number)))?)
}
