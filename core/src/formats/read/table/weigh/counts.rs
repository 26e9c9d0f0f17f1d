//! The counts above an edge list: `n`, `n m`, `n` and `m` on two lines, or `n n m`.

use super::case;
use super::evidence::Evidence;
use super::header::Layout;
use super::numbered::is_symmetric;
use crate::formats::read::memory::{attempt, collected};
use crate::formats::read::table::load::{Row, Table, Token};
use crate::formats::read::{Result, error::malformed};

pub fn ends(table: &Table, start: usize) -> impl Iterator<Item = Token> + Clone {
    table.rows_from(start).flat_map(|row| [row.cell(0), row.cell(1)])
}

/// Reads the counts, and checks that they fit the rows below.
pub fn parse(table: &Table) -> Result<Layout> {
    let (first, second) = (table.row(0), table.row(1));
    let vertices = table.expect_whole(first.cell(0), "the number of vertices", first.line)?;
    let edge_count = |cell| table.expect_whole(cell, "the number of edges", first.line).map(Some);
    let (rows, edges) = match *first.filled() {
        [_] if second.width() == 1 => (2, edge_count(second.cell(0))?),
        [_] => (1, None),
        [_, edges] => (1, edge_count(edges)?),
        [one, other, edges] if one == other => (1, edge_count(edges)?),
        _ => return Err(malformed!("expected the numbers of vertices and edges").at(first.line)),
    };
    let listed = (table.len() - rows) as u64;
    if let Some(edges) = edges
        && listed != edges
        && !(listed == 2 * edges && is_listed_twice(table, rows)?)
    {
        let cut = if listed < edges { "; is the file cut short?" } else { "" };
        let fault = malformed!("{edges} edges are declared and {listed} are listed{cut}");
        return Err(fault.at(first.line));
    }
    let distinct = table.tally(ends(table, rows))?.distinct() as u64;
    let numbers = ends(table, rows).map(|end| table.whole(end));
    let span = numbers.clone().min().flatten().zip(numbers.max().flatten());
    let is_in_range = match span {
        Some((least, most)) => most < vertices + least.min(1),
        None => distinct <= vertices,
    };
    if !is_in_range {
        let fault = malformed!("the edges have more or higher ends than {vertices} vertices allow");
        return Err(fault.at(first.line));
    }
    Ok(Layout { vertices: Some(vertices), ..Layout::untitled(rows, 0) })
}

fn is_listed_twice(table: &Table, start: usize) -> Result<bool> {
    let edges = collected(table.rows_from(start).map(|row| [row.cell(0), row.cell(1), 0]));
    is_symmetric(&edges?)
}

pub fn evidence(table: &Table) -> Result<Evidence> {
    let Some(layout) = attempt(parse(table))? else { return Ok(Evidence::None) };
    let (rows, vertices) = (layout.start, layout.vertices.unwrap_or(0));
    let (first, body) = (table.row(0), table.row(rows));
    let is_lone = rows == 1 && first.width() == 1;
    if table.len() == rows {
        let fits = if !is_lone && vertices != 0 { Evidence::Faint } else { Evidence::None };
        return Ok(if rows == 2 { Evidence::Contested } else { fits });
    } else if body.width() < 2 || !table.rows_from(rows).all(|row| row.fits_under(&body)) {
        return Ok(Evidence::None);
    }
    let names = table.tally(ends(table, rows))?;
    let used = names.distinct() as u64;
    if !table.is_even() {
        // A lone count may as well be that of the rows, whether they are edges or anything else.
        let may_count_rows = is_lone && vertices == (table.len() - 1) as u64;
        let is_unlike_edges = table.is_number(body.cell(0)) != table.is_number(body.cell(1))
            || vertices > 1 && table.column(1, 0).all(|cell| cell == body.cell(0));
        return Ok(
            if may_count_rows && is_unlike_edges || is_lone && case::fails(table, &layout)? {
                Evidence::None
            } else if may_count_rows && used < vertices {
                Evidence::Contested
            } else if 2 * used < vertices || is_lone && (used < vertices || body.width() > 3) {
                Evidence::Likely
            } else {
                Evidence::Sure
            },
        );
    }
    // The first row could be an edge. It is a natural one if it joins the rest and leaves no gap
    // in the numbers.
    let own = [first.cell(0), first.cell(1)];
    let joined = own.iter().filter(|&&end| names.has(end)).count();
    let numbers = ends(table, 0).filter_map(|end| table.whole(end));
    let span = numbers.clone().max().unwrap_or(0) + 1 - numbers.min().unwrap_or(0).min(1);
    let has_gap = span > table.tally(ends(table, 0))?.distinct() as u64;
    let is_ascending = |row: Row<'_>| table.whole(row.cell(0)) < table.whole(row.cell(1));
    let breaks_order = table.len() > 3
        && !names.has(own[0])
        && !is_ascending(first)
        && table.rows_from(1).all(is_ascending);
    Ok(match joined {
        0 if has_gap && used == vertices => Evidence::Sure,
        0 if table.len() == 2 && !has_gap => Evidence::Contested,
        0 => Evidence::Likely,
        1 if has_gap || breaks_order => Evidence::Likely,
        _ => Evidence::Contested,
    })
}
