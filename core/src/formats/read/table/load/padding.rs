//! Decides whether the blanks around a cell without quotes are layout or part of a name.
//!
//! People type `a, b` and align columns, while programs write the names `a ` and `a` as they are.
//! Blanks are layout where the whole column has them. So are those before a cell, where no two
//! cells differ by them.

use super::cells::{EMPTY, Table, Token};
use crate::formats::read::Result;
use crate::formats::read::memory::{collected, filled, push_text, written};
use std::{string::String, vec::Vec};

/// The blanks before and after each cell, up to the last cell that has any.
#[derive(Default)]
pub struct Padding(Vec<[u8; 2]>);

/// What the rows after the first have in one column. The first may be a header.
#[derive(Clone, Default)]
struct Column {
    rows: usize,
    padded: [usize; 2],
    first_is_padded: [bool; 2],
    /// The last cell, and whether any differed from the one before. One name proves no habit.
    last: Option<Token>,
    varies: bool,
    /// The least and the greatest width of a cell with its blanks.
    widths: Option<[usize; 2]>,
}

impl Column {
    fn is_all_padded(&self, side: usize) -> bool {
        let is_aligned = self.rows > 2
            && self.varies
            && self.padded != [0, 0]
            && self.widths.is_some_and(|[least, most]| least == most);
        is_aligned || self.padded[side] == self.rows && (self.varies || self.first_is_padded[side])
    }

    /// A blank after a comma is layout already if half of the rows have it.
    fn is_layout(&self, side: usize) -> bool {
        let padded = self.padded[side] + usize::from(self.first_is_padded[side]);
        self.is_all_padded(side) || side == 0 && 2 * padded > self.rows
    }
}

impl Padding {
    #[inline]
    pub fn note(&mut self, cell: usize, padding: [u8; 2]) -> Result<()> {
        if padding != [0, 0] {
            self.0.try_reserve(cell + 1 - self.0.len())?;
            self.0.resize(cell, [0, 0]);
            self.0.push(padding);
        }
        Ok(())
    }

    fn of(&self, cell: usize) -> [u8; 2] {
        self.0.get(cell).copied().unwrap_or_default()
    }

    /// Gives the cells back the blanks that are not layout.
    pub fn settle(&self, table: &mut Table, warnings: &mut Vec<String>) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        let columns = self.columns(table)?;
        let kept = |is_layout: fn(&Column, usize) -> bool, cell: usize, column: usize| {
            [0, 1]
                .map(|side| if is_layout(&columns[column], side) { 0 } else { self.of(cell)[side] })
        };
        let clashes = |is_layout| -> Result<Vec<bool>> {
            let (mut first, mut clashes) =
                (filled(None, table.token_count())?, filled(false, table.token_count())?);
            for (cell, column, _) in places(table) {
                let (token, padding) = (table.cells[cell], kept(is_layout, cell, column));
                clashes[token as usize] |= table.is_text(token)
                    && *first[token as usize].get_or_insert(padding) != padding;
            }
            Ok(clashes)
        };
        let (clashing, doubtful) = (clashes(Column::is_layout)?, clashes(Column::is_all_padded)?);
        if let Some(token) = (0..clashing.len()).find(|&token| doubtful[token] && !clashing[token])
        {
            let name = table.shown(token as u32);
            push_text(
                warnings,
                format_args!(
                    "read {name} with and without a blank before it as the same; quotes keep a \
                     blank"
                ),
            )?;
        }
        let restored = collected(places(table).filter_map(|(cell, column, _)| {
            let (token, [before, after]) =
                (table.cells[cell], kept(Column::is_layout, cell, column));
            let padding = [if clashing[token as usize] { before } else { 0 }, after];
            (table.is_text(token) && padding != [0, 0]).then_some((cell, padding))
        }))?;
        let mut has_warned = false;
        for (cell, padding) in restored {
            let [before, after] = padding.map(usize::from);
            let (bare, text) = (table.cells[cell], table.text(table.cells[cell]));
            let clashes = clashing[bare as usize];
            let padded = written(format_args!("{:before$}{text}{:after$}", "", ""))?;
            table.cells[cell] = table.token(&padded, clashes)?;
            if clashes && !std::mem::replace(&mut has_warned, true) {
                let (padded, bare) = (table.shown(table.cells[cell]), table.shown(bare));
                push_text(
                    warnings,
                    format_args!("kept the blanks of {padded}, so it is not the same as {bare}"),
                )?;
            }
        }
        Ok(())
    }

    fn columns(&self, table: &Table) -> Result<Vec<Column>> {
        let width = table.runs.iter().map(|run| run.width).max().unwrap_or(0);
        let mut columns = filled(Column::default(), width)?;
        for (cell, column, is_first_row) in places(table) {
            let (column, padding, token) = (&mut columns[column], self.of(cell), table.cells[cell]);
            if is_first_row {
                column.first_is_padded = padding.map(|count| count != 0);
            } else if token != EMPTY && (padding != [0, 0] || !table.is_quoted(token)) {
                column.rows += 1;
                column.varies |= column.last.replace(token).is_some_and(|last| last != token);
                (0..2).for_each(|side| column.padded[side] += usize::from(padding[side] != 0));
                let width = table.text(token).chars().count()
                    + usize::from(padding[0])
                    + usize::from(padding[1]);
                let [least, most] = column.widths.unwrap_or([width; 2]);
                column.widths = Some([least.min(width), most.max(width)]);
            }
        }
        Ok(columns)
    }
}

/// The index and the column of each cell, and whether it is in the first row.
fn places(table: &Table) -> impl Iterator<Item = (usize, usize, bool)> {
    table.runs.iter().flat_map(|run| {
        let is_first_row = |offset| run.first_row == 0 && offset < run.width;
        (0..run.rows * run.width)
            .map(move |at| (run.first_cell + at, at % run.width, is_first_row(at)))
    })
}
