//! Gives each name in a table a vertex.

use super::likeness;
use super::likeness::whole_number;
use crate::formats::formula_guard;
use crate::formats::read::memory::{collected, filled, push};
use crate::formats::read::table::load::{EMPTY, Separator, Table, Token};
use crate::formats::read::{Limits, Record, Result, error::malformed};
use crate::heapsort::heapsort;
use std::{collections::HashSet, string::ToString, vec::Vec};

const UNMET: u32 = u32::MAX;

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
    pub fn settle(
        &mut self,
        table: &Table,
        declared: Option<u64>,
        limits: &Limits,
        record: &mut Record,
    ) -> Result<usize> {
        let is_guarded = self.are_guarded(table);
        let name = |token| {
            if is_guarded { formula_guard::removed(table.text(token)) } else { table.text(token) }
        };
        let declared = declared.map(|count| limits.check_vertices(count)).transpose()?;
        let mut numbers = collected(self.met.iter().map_while(|&token| {
            let is_float = name(token).contains(['.', 'e', 'E']) && !table.is_quoted(token);
            Some((whole_number(name(token))?, is_float, token))
        }))?;
        if numbers.len() == self.met.len() {
            heapsort(&mut numbers[..]);
            self.name_numbers(&numbers, name, declared.unwrap_or(0), record)?;
        } else {
            self.met.iter().try_for_each(|&token| record.names.push(name(token)))?;
            add_unused_numbers(declared.unwrap_or(0), record)?;
        }
        let count = limits.check_vertices(record.names.text_count() as u64)?;
        if let Some(declared) = declared.filter(|&declared| declared < count) {
            record.warn(format_args!(
                "the header declares {declared} vertices and {count} occur; read them all"
            ));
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

    /// Takes the sorted value of each name, whether it is written as a float, and its token. A
    /// float is the same vertex as any other spelling of its value, since a column of numbers
    /// easily turns into floats. `7` and `07` stay apart, since nothing adds a zero by accident.
    fn name_numbers<'a>(
        &mut self,
        numbers: &[(i128, bool, Token)],
        name: impl Fn(Token) -> &'a str,
        declared: usize,
        record: &mut Record,
    ) -> Result<()> {
        let is_same =
            |one: &(i128, bool, Token), other: &(i128, bool, Token)| one.0 == other.0 && other.1;
        let mut isolated = declared.saturating_sub(numbers.chunk_by(is_same).count());
        let mut unused = numbers.first().map_or(0, |first| first.0.clamp(0, 1));
        let mut merged = None;
        for spellings in numbers.chunk_by(is_same) {
            let (value, is_float, token) = spellings[0];
            while isolated != 0 && unused < value {
                record.names.push(&unused.to_string())?;
                (unused, isolated) = (unused + 1, isolated - 1);
            }
            unused = unused.max(value.saturating_add(1));
            for &(.., token) in spellings {
                self.vertex_of_token[token as usize] = record.names.text_count() as u32;
            }
            merged = merged.or(spellings.get(1).map(|other| [name(token), name(other.2)]));
            // Nobody wants to read the 1.000000000000000000e+00 of numpy.savetxt.
            if is_float && name(token).contains('.') && name(token).contains(['e', 'E']) {
                record.names.push(&value.to_string())?;
            } else {
                record.names.push(name(token))?;
            }
        }
        (unused..).take(isolated).try_for_each(|number| record.names.push(&number.to_string()))?;
        if let Some([one, other]) = merged {
            record.warn(format_args!(
                "read {one:.40} and {other:.40} as one vertex, and so with other numbers; quotes \
                 keep them apart"
            ));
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
    Ok(unused.try_for_each(|number| record.names.push(&number.to_string()))?)
}
