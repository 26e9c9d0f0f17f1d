//! Incidence lists: each row is a block of a design, a code or a hypergraph, and lists its points.

use super::evidence::Evidence;
use crate::formats::read::Result;
use crate::formats::read::memory::filled;
use crate::formats::read::table::load::{EMPTY, Row, Table, Token};

/// The Fano plane has this many blocks. Fewer rows are regular by chance.
const FEWEST_BLOCKS: usize = 7;

pub fn points(row: Row<'_>) -> impl Iterator<Item = Token> {
    row.cells.iter().copied().filter(|&cell| cell != EMPTY)
}

/// Whether the cells are all whole numbers or all words, and none is twice in one row.
pub fn has_sets(table: &Table) -> Result<bool> {
    let is_numbered = table.is_number(table.row(0).cell(0));
    let mut last_block = filled(usize::MAX, table.token_count())?;
    for (block, row) in table.rows_from(0).enumerate() {
        for point in points(row) {
            let is_point =
                if is_numbered { table.whole(point).is_some() } else { table.is_text(point) };
            if !is_point || std::mem::replace(&mut last_block[point as usize], block) == block {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// It never amounts to a reading, since nothing tells blocks from edges with values.
pub fn evidence(table: &Table) -> Result<Evidence> {
    if table.row(0).width() < 3 || table.len() < 2 || !has_sets(table)? {
        return Ok(Evidence::None);
    }
    let degrees = table.tally(table.rows_from(0).flat_map(points))?;
    let counts = degrees.entries().map(|(_, count)| count);
    let is_regular = counts.clone().min() == counts.max() && degrees.has_repeats();
    let ends = table.tally(table.rows_from(0).flat_map(|row| points(row).take(2)))?;
    let values = || table.rows_from(0).flat_map(|row| points(row).skip(2));
    let are_values_ends = 2 * values().filter(|&value| ends.has(value)).count() >= values().count();
    let has_colors = table.preamble.options.edge_colors;
    // Words that are ends in one row and values in another are more likely names with blanks.
    let is_wordy = table.is_text(table.row(0).cell(0))
        && table.row(0).width() > 3
        && values().any(|value| ends.has(value));
    let is_design = is_regular && table.len() >= FEWEST_BLOCKS;
    Ok(if !has_colors && table.is_even() && (is_design || is_wordy) {
        Evidence::Contested
    } else if is_regular || are_values_ends && !has_colors {
        Evidence::Faint
    } else {
        Evidence::None
    })
}
