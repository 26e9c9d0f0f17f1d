//! Adjacency lists: each row is a vertex and then its neighbors.

use super::evidence::Evidence;
use super::numbered::{Entry, is_symmetric};
use crate::formats::Format;
use crate::formats::read::memory::{collected, push, push_text};
use crate::formats::read::table::load::{EMPTY, Row, Separator, Table, Token};
use crate::formats::read::{Result, error::malformed};
use std::{ops::Range, string::String, vec::Vec};

fn neighbors(row: Row<'_>) -> impl Iterator<Item = Token> + Clone {
    row.cells.iter().skip(1).copied().filter(|&cell| cell != EMPTY)
}

pub fn entries(row: Row<'_>) -> impl Iterator<Item = Entry> {
    neighbors(row).map(move |neighbor| [row.cell(0), neighbor, EMPTY])
}

pub fn evidence(table: &Table) -> Result<Evidence> {
    let is_hinted = table.preamble.options.hint == Some(Format::AdjacencyList);
    if is_multiline(table, 0..table.len()) {
        return Ok(Evidence::Sure);
    } else if table.len() > table.token_count()
        || table.rows_from(0).any(|row| row.dictionary.is_some())
    {
        return Ok(Evidence::None);
    }
    let heads = table.tally(table.column(0, 0))?;
    let widest = table.rows_from(0).map(|row| row.width()).max().unwrap_or(0);
    let is_even = table.is_even();
    if heads.has_repeats() || heads.has(EMPTY) || is_even && widest == 2 {
        return Ok(Evidence::None);
    } else if !table.rows_from(0).flat_map(neighbors).all(|neighbor| heads.has(neighbor)) {
        return Ok(if is_hinted { Evidence::Faint } else { Evidence::None });
    }
    let is_mutual = is_symmetric(&collected(table.rows_from(0).flat_map(entries))?)?;
    let first = table.row(0);
    let is_first_apart =
        first.width() == 1 && !table.rows_from(1).flat_map(neighbors).any(|n| n == first.cell(0));
    Ok(match widest {
        1 if is_hinted => Evidence::Faint,
        1 => Evidence::None,
        // A count or a title above edges is much more common than this graph.
        _ if first.width() == 1 && table.rows_from(1).all(|row| row.width() == 2) => {
            Evidence::Faint
        }
        _ if is_first_apart && table.whole(first.cell(0)) == Some(table.len() as u64 - 1) => {
            Evidence::Contested
        }
        3 if is_even && table.rows_from(0).any(|row| row.cell(1) == row.cell(2)) => Evidence::None,
        _ if is_even && !is_mutual => Evidence::Faint,
        3 if is_even && (table.preamble.options.edge_colors || table.len() <= 4) => Evidence::Faint,
        3 if is_even => Evidence::Contested,
        _ if is_even || widest == 2 || is_first_apart => Evidence::Likely,
        // These may be edges of which some have a weight.
        3 if !is_mutual && table.rows_from(0).all(|row| row.width() > 1) => Evidence::Contested,
        _ => Evidence::Sure,
    })
}

/// Questions rows that only their colons or the file's extension made an adjacency list.
pub fn question(table: &Table, warnings: &mut Vec<String>) -> Result<()> {
    let (heads, first) = (table.tally(table.column(0, 0))?, table.row(0));
    let listed = table.tally(table.rows_from(0).flat_map(neighbors))?;
    let names = || listed.entries().map(|(name, _)| name);
    let is_numbered = table.is_number(first.cell(0));
    let is_remark =
        |row: &Row<'_>| row.gap != 0 && table.is_text(row.cell(0)) && !listed.has(row.cell(0));
    if table.separator != Separator::Colon {
        if !is_numbered && table.is_number(table.row(1).cell(0))
            || first.width() == 1 && !listed.has(first.cell(0))
            || names().any(|name| !heads.has(name))
        {
            push_text(
                warnings,
                "read every row as a vertex; if the first is a title, start it with '#'",
            )?;
        }
    } else if let Some(row) = table.rows_from(1).find(is_remark).filter(|_| is_numbered) {
        let word = table.shown(row.cell(0));
        return Err(malformed!("{word} stands apart, under numbered vertices").at(row.line));
    } else if table.len() > 1
        && !names().any(|name| heads.has(name))
        && names().any(|name| !is_numbered || table.whole(name).is_none())
    {
        push_text(
            warnings,
            "read this as an adjacency list, though no neighbor has a row of its own; --format \
             adjlist says that it is one",
        )?;
    }
    Ok(())
}

/// The rows of each graph. A new one begins where a blank line is followed by the first vertex
/// again.
pub fn parts(table: &Table) -> Result<Vec<Range<usize>>> {
    let (mut parts, mut start) = (Vec::new(), 0);
    let first = table.row(0).cell(0);
    if !is_multiline(table, 0..table.len()) {
        for (index, row) in table.rows_from(0).enumerate() {
            if index != 0 && row.gap != 0 && row.cell(0) == first {
                push(&mut parts, std::mem::replace(&mut start, index)..index)?;
            }
        }
    }
    push(&mut parts, start..table.len())?;
    Ok(parts)
}

/// In networkx's multiline list, a row has a vertex and a count, and that many rows follow, each
/// with a neighbor and a dictionary.
pub fn is_multiline(table: &Table, rows: Range<usize>) -> bool {
    let mut rows = table.rows(rows);
    let (mut has_edges, mut vertices) = (false, 0);
    while let Some(row) = rows.next() {
        let Some(count) =
            table.whole(row.cell(1)).filter(|_| row.cells.len() == 2 && row.dictionary.is_none())
        else {
            return false;
        };
        let is_neighbor = |row: Row<'_>| row.cells.len() == 1 && row.dictionary.is_some();
        if !(0..count).all(|_| rows.next().is_some_and(is_neighbor)) {
            return false;
        }
        (has_edges, vertices) = (has_edges || count != 0, vertices + 1);
    }
    // Without edges, it differs from a plain list in that no row is that of vertex 0 alone.
    has_edges || vertices != 0 && table.preamble.networkx_line.is_some()
}
