//! A first column that only counts the rows, where no title says so.

use super::evidence::Evidence;
use super::header::{INDEX_TITLES, Layout};
use crate::formats::read::table::load::Table;
use crate::formats::read::{Result, coloring::COLOR_TITLES};

pub fn evidence(table: &Table) -> Result<Evidence> {
    let start = usize::from(table.is_text(table.row(0).cell(0)));
    let titled = Layout::titled(table, 0)?;
    let is_settled = start == 1
        && (titled.ends != [0, 1]
            || titled.titles.are_a_pair(0)
            || titled.titles.find(COLOR_TITLES) == Some(2));
    if table.row(0).width() < 3
        || table.len() < start + 3 - usize::from(table.whole(table.row(start).cell(0)) == Some(0))
        || is_settled
        || !table.is_even()
        || !table.is_serial(table.column(start, 0))
    {
        return Ok(Evidence::None);
    }
    let seconds = table.tally(table.column(start, 1))?;
    let is_shared = table.column(start, 2).any(|third| seconds.has(third));
    let mut pairs =
        table.rows_from(start).map(|row| [1, 2].map(|column| table.whole(row.cell(column))));
    if pairs.clone().all(|pair| pair == [None, None]) {
        let are_words = table.column(start, 2).all(|third| table.is_text(third));
        let least = if are_words { Evidence::Faint } else { Evidence::None };
        return Ok(if is_shared { Evidence::Likely } else { least });
    } else if pairs.clone().any(|pair| pair.contains(&None)) {
        return Ok(Evidence::None);
    }
    let has_index_title = start == 1 && INDEX_TITLES.contains(&&*titled.titles.plain(0));
    // Edges as libraries list them: sorted, or each from its lesser end.
    // A weighted path also has such rows, and each begins where the last one ends.
    let is_path = table
        .rows_from(start)
        .zip(table.rows_from(start + 1))
        .all(|(row, next)| row.cell(1) == next.cell(0));
    let is_listing = table.len() > 5
        && !is_path
        && is_shared
        && (pairs.clone().is_sorted_by_key(|pair| pair[0]) && seconds.has_repeats()
            || pairs.all(|[from, to]| from < to));
    let needs_values = table.preamble.options.edge_colors && table.row(0).width() == 3;
    Ok(if has_index_title || is_listing && !needs_values {
        Evidence::Contested
    } else {
        Evidence::Faint
    })
}
