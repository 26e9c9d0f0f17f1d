//! The graph of an array, a Latin square or a Hadamard matrix.
//!
//! Canonical keys hold these graphs, so they must never change.

use super::job::Job;
use crate::formats::grid::ROLES;
use crate::formats::read::memory::{filled, written};
use crate::formats::read::message::{Excerpt, excerpt, lazily};
use crate::formats::read::table::weigh::grid::{Sheet, oblique_rows, parse};
use crate::formats::read::{Coloring, ReadOptions, Record, Result};
use crate::formats::read::{draft::Draft, interner::Interner};
use crate::formats::{Format, Grid, Names};
use std::{fmt::Display, ops::Range, vec::Vec};

const TITLE: &str = "a title needs a '#' before it";

pub fn read(format: Format, part: Range<usize>, job: Job<'_>) -> Result<Draft> {
    let Job { table, options, coloring, record, .. } = job;
    let (line, is_alone) = (table.row(part.start).line, part.len() == table.len());
    record.start(format, line, 0);
    let sheet = Sheet::new(table, part, format)?;
    let is_stray_row = sheet.rows.len() == 1 && !is_alone;
    let grid = parse(&sheet, format)
        .map_err(|error| if is_stray_row { error.and(TITLE) } else { error })?;
    let mut build = || {
        let count = options.limits.check_vertices(grid.vertex_count() as u64)?;
        let mut draft = Draft::new(count, ReadOptions { directed: false, ..options })?;
        match format {
            Format::Latin => join_cells(&grid, &mut draft)?,
            Format::Hadamard => join_signs(&grid, &mut draft)?,
            _ => join_entries(&grid, coloring, &mut draft)?,
        }
        Result::Ok(draft)
    };
    let draft = build().map_err(|error| error.at(line))?;
    warn(&grid, &sheet, is_stray_row, record)?;
    record.names = names(&grid, &sheet.labels)?;
    if record.names.text_count() != grid.vertex_count() {
        record.names = names(&grid, &Default::default())?;
    }
    record.grid = Some(grid);
    Ok(draft)
}

/// An entry other than 0 is an edge of that color. An array of zeros and ones needs no colors.
fn join_entries(grid: &Grid, coloring: &mut Coloring, draft: &mut Draft) -> Result<()> {
    let mut colors = filled(0, grid.symbols.text_count())?;
    for (symbol, color) in colors.iter_mut().enumerate() {
        *color = coloring.edge_color(grid.symbols.text(symbol))?;
    }
    let (rows, is_binary) = (grid.size[0], colors.iter().all(|&color| color <= 1));
    for [row, column, entry] in grid.cells().filter(|cell| colors[cell[2]] != 0) {
        draft.add_colored(row, rows + column, if is_binary { 0 } else { colors[entry] })?;
    }
    draft.color_second_side(rows..grid.vertex_count())
}

/// A row or column is joined to its negation, and a row to the columns in which it has a plus.
fn join_signs(grid: &Grid, draft: &mut Draft) -> Result<()> {
    let (first_column, count) = (2 * grid.size[0], grid.vertex_count());
    (0..count).step_by(2).try_for_each(|vertex| draft.add(vertex, vertex + 1))?;
    for [row, column, minus] in grid.cells() {
        for negated in 0..2 {
            draft.add(2 * row + negated, first_column + 2 * column + (minus ^ negated))?;
        }
    }
    draft.color_second_side(first_column..count)
}

/// A cell is joined to its row, column and symbol, and each of those to its role.
fn join_cells(grid: &Grid, draft: &mut Draft) -> Result<()> {
    let (order, first_role) = (grid.size[0], grid.shown_count());
    let first_cell = first_role + ROLES.len();
    (0..first_role).try_for_each(|vertex| draft.add(vertex, first_role + vertex / order))?;
    for (cell, vertex) in grid.cells().zip(first_cell..) {
        (0..ROLES.len()).try_for_each(|role| draft.add(role * order + cell[role], vertex))?;
        draft.builder.set_color(vertex, 2)?;
    }
    draft.color_second_side(first_role..first_cell)
}

/// The distinct names of the vertices. They are too few if some `labels` are the same.
fn names(grid: &Grid, labels: &[Vec<&str>; 2]) -> Result<Names> {
    let mut names = Interner::default();
    let mut add = |name: &dyn Display| names.number(&written(name)?).map(drop);
    let name = |side: usize, line: usize| {
        lazily(move |f| match labels[side].get(line) {
            // A number alone would not say whether it is a row or a column.
            Some(label) if !label.is_empty() && label.parse::<f64>().is_err() => f.write_str(label),
            _ => write!(f, "{}{}", ROLES[side], line + 1),
        })
    };
    let signs = if grid.format == Format::Hadamard { &["", "-"][..] } else { &[""] };
    for (side, count) in grid.size.into_iter().enumerate() {
        for line in 0..count {
            signs.iter().try_for_each(|sign| add(&format_args!("{sign}{}", name(side, line))))?;
        }
    }
    if grid.format == Format::Latin {
        (0..grid.size[0]).try_for_each(|it| add(&format_args!("s{}", grid.symbols.text(it))))?;
        ["all rows", "all columns", "all symbols"].iter().try_for_each(|role| add(role))?;
        grid.cells().try_for_each(|[row, at, _]| add(&format_args!("r{}c{}", row + 1, at + 1)))?;
    }
    Ok(names.into_names())
}

fn warn(grid: &Grid, sheet: &Sheet<'_>, is_stray_row: bool, record: &mut Record) -> Result<()> {
    const STILL: &str = "it was read as a matrix of signs";
    let [rows, columns] = grid.size;
    if sheet.has_guessed_labels {
        record.warn(
            "read the words in the first row or column as labels; an empty corner cell says that \
             both hold labels",
        )?;
    }
    if is_stray_row {
        record.warn(format_args!(
            "read one row by itself, since blank lines part several; {TITLE}"
        ))?;
    } else if grid.format == Format::Array
        && columns == 1
        && grid.symbols.text(grid.entries[0] as usize).len() > 2
    {
        record.warn("read each row as one entry; without quotes, each character is an entry")?;
    }
    if grid.format == Format::Array
        && let Some(word) = stray_word(grid)
    {
        record.warn(format_args!("{word} stands once among numbers, and is a color of its own"))
    } else if grid.format != Format::Hadamard {
        Ok(())
    } else if rows != columns {
        record.warn(format_args!(
            "this is no Hadamard matrix, since it has {rows} rows and {columns} columns; {STILL}, \
             and only blank lines part several"
        ))
    } else if let Some([one, other]) = oblique_rows(grid).map(|rows| rows.map(|row| row + 1)) {
        record.warn(format_args!(
            "this is no Hadamard matrix, since rows {one} and {other} are not orthogonal; {STILL}"
        ))
    } else {
        Ok(())
    }
}

/// The one entry that is no number, as a spreadsheet's error or a slip of the hand would be.
fn stray_word(grid: &Grid) -> Option<Excerpt> {
    let text = |symbol: usize| grid.symbols.text(symbol);
    let is_word = |&symbol: &usize| !text(symbol).parse().is_ok_and(f64::is_finite);
    let mut words = (0..grid.symbols.text_count()).filter(is_word);
    let word = words.next().filter(|_| words.next().is_none() && grid.entries.len() > 2)?;
    (grid.cells().filter(|cell| cell[2] == word).count() == 1)
        .then(|| excerpt(text(word).as_bytes()))
}
