//! The first thing asked of an edge list: every row has the same columns, and both ends.

use super::column::is_syntax;
use super::header::Layout;
use crate::formats::read::error::malformed;
use crate::formats::read::message::{Excerpt, lazily};
use crate::formats::read::table::load::{BLANKS_IN_NAMES, EMPTY, Row, Separator, Table, Token};
use crate::formats::read::{ReadError, Result};

/// What surrounds the rows, if it shows that they are not edges.
pub fn frame(table: &Table) -> Option<&'static str> {
    let clauses = || table.rows_from(0).filter(|row| table.text(row.cell(0)) != "c");
    let is_closed = |row: Row<'_>| row.filled().last().is_some_and(|&last| table.text(last) == "0");
    let is_negated = |&cell: &Token| table.value(cell).is_some_and(|v| v < 0.0 && v.fract() == 0.0);
    Some(if table.preamble.options.format.is_some() {
        return None;
    } else if table.separator == Separator::Brackets {
        "the rows stand in square brackets, and are not plainly a matrix"
    } else if table.preamble.has_graph_titles {
        "the rows stand under titles such as \"Graph 1, order 6.\", and are not plainly matrices"
    } else if clauses().all(is_closed)
        && clauses().any(|row| row.width() > 2 && row.cells.iter().any(is_negated))
    {
        "every row ends in 0 like a clause, but a formula needs a \"p cnf\" line, and MaxSAT's \
         weighted clauses (WCNF) are not read"
    } else {
        return None;
    })
}

pub fn check(table: &Table, layout: &Layout) -> Result<()> {
    let first = table.row(layout.header.unwrap_or(layout.start));
    if let Some(seen) = frame(table).filter(|_| layout.titles.ends().is_none()) {
        return Err(malformed!("{seen}").at(first.line));
    }
    let most = first.cells.len().max(layout.header.map_or(0, |_| layout.titles.0.len()));
    // Under known titles, a row may leave out its last cells.
    let least =
        if layout.header.is_some() && layout.titles.ends().is_some() { 0 } else { first.width() };
    for row in table.rows_from(layout.start) {
        let count = row.cells.len();
        if row.dictionary.is_some() && count > 2 {
            let seen =
                format_args!("{count} words stand before the dictionary, and an edge has two");
            return Err(malformed!("{seen}; {BLANKS_IN_NAMES}").at(row.line));
        } else if row.width() > most || count < least {
            return Err(uneven(table, first, row).at(row.line));
        }
    }
    let lacks_end = |row: &Row<'_>| layout.ends.iter().any(|&end| row.cell(end) == EMPTY);
    let Some(row) = layout.rows(table).find(lacks_end) else { return Ok(()) };
    Err(malformed!("an edge has two ends, and one is missing in {}", shown(table, row))
        .at(row.line))
}

fn uneven(table: &Table, first: Row<'_>, odd: Row<'_>) -> ReadError {
    let is_word = |&cell: &Token| table.is_text(cell) && !is_syntax(table, cell);
    // A row with several numbers may say something about the graph, and so is no mere title.
    let is_title = is_word(&first.cell(0))
        && first.filled().iter().filter(|cell| !is_word(cell)).count() < 2
        && table.rows_from(1).all(|row| row.width() == odd.width());
    let has_blanks = table.separator == Separator::Blanks && odd.width() > 2;
    let hint = lazily(|f| {
        if table.rows_from(0).any(|row| row.dictionary.is_some()) {
            write!(f, "; {BLANKS_IN_NAMES}")
        } else if is_title && table.len() > 2 {
            write!(f, "; if line {} is only a title, start it with '#'", first.line)
        } else if has_blanks && odd.cells.iter().all(is_word) {
            f.write_str("; names with blanks need quotes")
        } else {
            Ok(())
        }
    });
    let [this, that] = [odd, first].map(|row| {
        lazily(move |f| write!(f, "{} in line {} has {}", shown(table, row), row.line, row.width()))
    });
    malformed!("an edge list has one edge a row, but {this} cells and {that}{hint}")
}

fn shown(table: &Table, row: Row<'_>) -> Excerpt {
    let separator = if let Separator::Each(byte) = table.separator { byte } else { b' ' };
    let cells = row.cells.iter().take(40).map(|&cell| table.text(cell));
    cells.flat_map(|cell| [separator].into_iter().chain(cell.bytes())).skip(1).collect()
}
