//! Reads the entries of an array, a Latin square or a Hadamard matrix, and checks them.

mod border;
mod sheet;

pub use sheet::{Sheet, parts};

use crate::formats::grid::ranks;
use crate::formats::read::error::malformed;
use crate::formats::read::memory::{attempt, collected, filled};
use crate::formats::read::message::excerpt;
use crate::formats::read::table::load::Table;
use crate::formats::read::text::is_one_of;
use crate::formats::read::{Result, interner::Interner};
use crate::formats::{Format, Grid, Names, edge_color, edge_color_from_text};
use std::{ops::Range, vec::Vec};

/// The grid that a sheet holds.
pub fn parse(sheet: &Sheet<'_>, format: Format) -> Result<Grid> {
    let size = [sheet.rows.len(), sheet.rows[0].entries.len()];
    let (mut texts, mut entries) = (Interner::default(), Vec::new());
    entries.try_reserve_exact(size[0] * size[1])?;
    for text in sheet.rows.iter().flat_map(|row| &row.entries) {
        entries.push(texts.number(text)?);
    }
    let mut grid = Grid { format, size, entries, symbols: texts.into_names() };
    if format == Format::Hadamard {
        read_signs(&mut grid, sheet)?;
        return Ok(grid);
    }
    sort_symbols(&mut grid)?;
    if format == Format::Latin {
        check_latin(&grid, sheet)?;
    }
    Ok(grid)
}

/// The format whose rules the first grid of a table obeys, for a refusal to name.
pub fn fitting(table: &Table) -> Result<Option<Format>> {
    // This spares a long edge list a copy of its cells. A size and labels may stand above a square.
    let may_be_square = |part: &Range<usize>| {
        let bytes = table.row(part.end - 1).cells.iter().map(|&cell| table.text(cell).len());
        part.len() <= 2 + bytes.sum::<usize>()
    };
    for format in [Format::Latin, Format::Hadamard] {
        let first = || {
            let Some(part) = parts(table, format)?.pop_front().filter(may_be_square) else {
                return Ok(None);
            };
            parse(&Sheet::new(table, part, format)?, format).map(Some)
        };
        let Some(grid) = attempt(first())?.flatten() else { continue };
        let has_minus = || (0..grid.symbols.text_count()).any(|it| is_minus(grid.symbols.text(it)));
        if grid.size[1] > 2 && (format == Format::Latin || has_minus() || is_hadamard(&grid)) {
            return Ok(Some(format));
        }
    }
    Ok(None)
}

/// Makes one symbol of the spellings of a number, and puts numbers in their order before words.
fn sort_symbols(grid: &mut Grid) -> Result<()> {
    let (mut symbols, mut symbol_of_text) = (Interner::default(), Vec::new());
    symbol_of_text.try_reserve_exact(grid.symbols.text_count())?;
    for text in (0..grid.symbols.text_count()).map(|text| grid.symbols.text(text)) {
        let shortest = edge_color_from_text(text).and_then(edge_color::spelling);
        symbol_of_text.push(symbols.number(shortest.as_deref().unwrap_or(text))?);
    }
    let text = |symbol: usize| symbols.text(symbol as u32);
    let places = ranks(symbols.len(), |it| (text(it).parse().unwrap_or(i64::MAX), text(it)))?;
    for entry in &mut grid.entries {
        *entry = places[symbol_of_text[*entry as usize] as usize] as u32;
    }
    grid.symbols = Names::default();
    let mut by_place = filled("", places.len())?;
    places.iter().enumerate().for_each(|(symbol, &place)| by_place[place] = text(symbol));
    Ok(by_place.iter().try_for_each(|text| grid.symbols.push(text))?)
}

fn check_latin(grid: &Grid, sheet: &Sheet<'_>) -> Result<()> {
    let ([rows, columns], count) = (grid.size, grid.symbols.text_count());
    let shown = |symbol| excerpt(grid.symbols.text(symbol).as_bytes());
    let refused = |row: usize, cause: std::fmt::Arguments<'_>| {
        Err(malformed!("this is no Latin square: {cause}").at(sheet.rows[row].number))
    };
    if rows != columns {
        return refused(0, format_args!("its rows and columns number {rows} and {columns}"));
    } else if count > rows {
        let mut uses = filled(0usize, count)?;
        grid.cells().for_each(|[.., symbol]| uses[symbol] += 1);
        let [row, _, rarest] = grid.cells().min_by_key(|cell| uses[cell[2]]).unwrap_or_default();
        let rarest = shown(rarest);
        return refused(
            row,
            format_args!("it has {rows} rows but {count} symbols, such as {rarest}"),
        );
    }
    for (side, name) in ["row", "column"].into_iter().enumerate() {
        let mut is_used = filled(false, rows * count)?;
        for cell @ [row, _, symbol] in grid.cells() {
            if std::mem::replace(&mut is_used[cell[side] * count + symbol], true) {
                let (line, symbol) = (cell[side] + 1, shown(symbol));
                return refused(row, format_args!("{name} {line} has {symbol} twice"));
            }
        }
    }
    Ok(())
}

/// Text from a page of print has a true minus sign, or a dash.
fn is_minus(text: &str) -> bool {
    let size = text.strip_prefix(['-', '\u{2212}', '\u{2013}']);
    size.is_some_and(|size| size.is_empty() || size.parse() == Ok(1.0))
}

/// A minus is written as one, or else as 0.
fn read_signs(grid: &mut Grid, sheet: &Sheet<'_>) -> Result<()> {
    let texts = (0..grid.symbols.text_count()).map(|symbol| grid.symbols.text(symbol));
    let has_minus = texts.clone().any(is_minus);
    let signs = collected(texts.map(|text| match text.parse::<f64>() {
        _ if is_minus(text) => Some(1),
        Ok(0.0) if !has_minus => Some(1),
        Ok(1.0) => Some(0),
        _ if is_one_of(text.as_bytes(), &["false"]) => Some(1),
        _ => is_one_of(text.as_bytes(), &["+", "true"]).then_some(0),
    }))?;
    if let Some([row, column, odd]) = grid.cells().find(|cell| signs[cell[2]].is_none()) {
        let cause = malformed!(
            "{} in column {} is no sign: a Hadamard matrix has only + and -, or 1 and -1, or 1 and 0",
            excerpt(grid.symbols.text(odd).as_bytes()),
            column + 1
        );
        return Err(cause.at(sheet.rows[row].number));
    }
    grid.entries.iter_mut().for_each(|entry| *entry = signs[*entry as usize].unwrap_or(0));
    Ok(())
}

fn is_hadamard(grid: &Grid) -> bool {
    grid.size[0] == grid.size[1] && oblique_rows(grid).is_none()
}

/// The first two rows of signs that are not orthogonal.
pub fn oblique_rows(grid: &Grid) -> Option<[usize; 2]> {
    let rows = || grid.entries.chunks(grid.size[1]).enumerate();
    let is_orthogonal = |one: &[u32], other: &[u32]| {
        2 * one.iter().zip(other).map(|(a, b)| a ^ b).sum::<u32>() as usize == one.len()
    };
    rows().find_map(|(second, row)| {
        let (first, _) = rows().take(second).find(|(_, other)| !is_orthogonal(row, other))?;
        Some([first, second])
    })
}
