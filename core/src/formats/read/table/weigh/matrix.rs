//! Finds the matrices in a table, and says how sure it is that they are matrices.

use super::block::{Block, Shape, Style, View, is_entry};
use super::evidence::Evidence;
use super::incidence;
use crate::formats::read::memory::{push, push_text};
use crate::formats::read::table::load::{EMPTY, Table, Titles, Token};
use crate::formats::read::{ReadError, Result, error::malformed, text::is_digits};
use std::{string::String, vec::Vec};

fn styles() -> impl Iterator<Item = Style> {
    let style = |is_sized, (has_header, has_index)| Style { is_sized, has_header, has_index };
    let labels = [(true, true), (false, false), (true, false), (false, true)];
    [false, true].into_iter().flat_map(move |is_sized| labels.map(|labels| style(is_sized, labels)))
}

/// Square matrices that fill the table.
struct Stack {
    blocks: Vec<Block>,
    evidence: Evidence,
    /// Something other than their shape shows where each ends.
    is_parted: bool,
}

pub fn evidence(table: &Table) -> Result<Evidence> {
    let squares = best_stack(table, false)?.map_or(Evidence::None, |stack| stack.evidence);
    if squares > Evidence::Faint {
        return Ok(squares);
    }
    Ok(squares.max(evidence_for_rectangle(table)?))
}

/// The matrices of a table that is known to hold them.
pub fn blocks(table: &Table, warnings: &mut Vec<String>) -> Result<Vec<Block>> {
    if let Some(stack) = best_stack(table, true)? {
        if !stack.is_parted && stack.evidence < Evidence::Sure {
            push_text(
                warnings,
                "read the rows as several square matrices; if they are one rectangle, write its \
                 transpose",
            )?;
        }
        return Ok(stack.blocks);
    }
    let mut blocks = Vec::new();
    let (mut start, is_spaced) = (0, is_double_spaced(table));
    while start < table.len() {
        let length =
            table.rows_from(start + 1).take_while(|row| row.gap == 0 || is_spaced).count() + 1;
        let Some(block) = rectangle(table, start, start + length)? else {
            return Err(misfit(table, start));
        };
        let view = View::new(table, &block)?;
        if view.shares_labels && !table.is_serial(view.row_labels.iter().copied()) {
            push_text(
                warnings,
                "some labels are on both a row and a column, and are read as two vertices each",
            )?;
        }
        start = block.rows.end;
        push(&mut blocks, block)?;
    }
    Ok(blocks)
}

fn misfit(table: &Table, start: usize) -> ReadError {
    let second = table.row(start + 1);
    let odd = table.rows_from(start + 1).find(|row| row.width() != second.width());
    malformed!(
        "these rows are no matrix: each needs as many numbers as the others, under at most a size \
         and a row of labels; a title needs a '#' before it"
    )
    .at(odd.unwrap_or(table.row(start)).line)
}

/// Some programs put a blank line after every row.
fn is_double_spaced(table: &Table) -> bool {
    table.rows_from(1).all(|row| row.gap != 0)
}

fn best_stack(table: &Table, is_known: bool) -> Result<Option<Stack>> {
    let mut best = None::<Stack>;
    for style in styles() {
        let stack = stack(table, style, is_known)?;
        if stack.as_ref().map(|stack| stack.evidence) > best.as_ref().map(|stack| stack.evidence) {
            best = stack;
        }
    }
    Ok(best)
}

/// `is_known` says that the table holds matrices, so that only their layout is in question.
fn stack(table: &Table, style: Style, is_known: bool) -> Result<Option<Stack>> {
    let mut stack = Stack { blocks: Vec::new(), evidence: Evidence::Sure, is_parted: true };
    // Rows that each hold the numbers up to their length once are orders, rather than weights.
    let mut may_be_orders = true;
    let (mut start, is_spaced) = (0, is_double_spaced(table));
    while start < table.len() {
        let Some(block) = Block::at(table, start, style, None) else { return Ok(None) };
        let view = View::new(table, &block)?;
        let shape = view.shape();
        let titles =
            if style.has_header { table.titles(block.rows.start - 1)? } else { Titles::default() };
        let Some(mut evidence) = weigh(table, &block, &view, shape, &titles) else {
            return Ok(None);
        };
        let (size, sum) =
            (block.columns, |row| (0..block.columns).map(|at| view.entry(row, at).0).sum::<f64>());
        let is_sum_up_to =
            |last: usize| (0..size).all(|row| (last * (last + 1) / 2) as f64 == sum(row));
        may_be_orders &= size > 3 && (is_sum_up_to(size - 1) || is_sum_up_to(size));
        if !is_spaced && table.rows(block.rows.start + 1..block.rows.end).any(|row| row.gap != 0) {
            // A blank line inside may part two rectangles, unless the whole is plainly a graph.
            if !(shape.is_symmetric && shape.is_hollow) {
                return Ok(None);
            }
        }
        if start != 0 || block.rows.end != table.len() {
            let border = if start == 0 { block.rows.end } else { start };
            let is_parted =
                style.is_sized || style.has_header || table.row(border).gap != 0 && !is_spaced;
            stack.is_parted &= is_parted;
            if !is_parted && !shape.is_symmetric && !shape.is_hollow {
                return Ok(None);
            } else if !is_parted && (!shape.is_symmetric || block.columns == 3 && !block.is_packed)
            {
                evidence = evidence.min(Evidence::Likely);
            }
            if !is_known && evidence <= Evidence::Faint {
                return Ok(None);
            }
        }
        stack.evidence = stack.evidence.min(evidence);
        start = block.rows.end;
        push(&mut stack.blocks, block)?;
    }
    if may_be_orders && incidence::has_sets(table)? {
        stack.evidence = Evidence::Contested;
    }
    Ok(Some(stack).filter(|stack| !stack.blocks.is_empty()))
}

/// The case for one square block, or `None` if its labels are none.
fn weigh(
    table: &Table,
    block: &Block,
    view: &View<'_>,
    shape: Shape,
    titles: &Titles,
) -> Option<Evidence> {
    let Style { is_sized, has_header, has_index } = block.style;
    let Shape { is_binary, is_symmetric, is_hollow, .. } = shape;
    let is_serial = |labels: &[Token]| table.is_serial(labels.iter().copied());
    let are_numbers = |labels: &[Token]| labels.iter().all(|&label| is_entry(table, label));
    let (rows, columns, size) = (&view.row_labels[..], view.column_labels, block.columns);
    if !view.has_distinct_labels {
        return None;
    } else if block.is_packed {
        return Some(Evidence::Sure);
    } else if has_header && has_index {
        return weigh_labelled(table, block, view, shape, titles);
    }
    // A row or a column of numbers is labels only if that leaves something like a graph.
    let labels = if has_header { columns } else { rows };
    let is_graph = size > 2
        && (is_binary
            || is_symmetric
            || is_serial(labels) && (is_hollow || has_header && size > 3));
    if (has_header || has_index) && are_numbers(labels) && !is_graph {
        return None;
    }
    let evidence = weigh_entries(size, shape, table);
    let first_column_varies = (1..size).any(|row| view.entry(row, 0).0 != view.entry(0, 0).0);
    Some(match size {
        _ if has_header && titles.are_of_edges() => Evidence::None,
        1 if is_sized || has_header || has_index => Evidence::None,
        2 if is_binary && is_sized => Evidence::Likely,
        2 if is_binary && has_index => Evidence::Contested,
        // A count above a list of things, each with some numbers, looks the same.
        3 if is_sized && has_index && !is_binary && !is_symmetric => Evidence::Faint,
        3 if is_sized => evidence.max(Evidence::Faint),
        3 if has_index && are_numbers(labels) => evidence.min(Evidence::Likely),
        4.. if is_sized && (evidence >= Evidence::Likely || first_column_varies) => Evidence::Sure,
        _ => evidence,
    })
}

fn weigh_labelled(
    table: &Table,
    block: &Block,
    view: &View<'_>,
    shape: Shape,
    titles: &Titles,
) -> Option<Evidence> {
    let is_serial = |labels: &[Token]| table.is_serial(labels.iter().copied());
    let (size, header) = (block.columns, table.row(block.rows.start - 1));
    let has_number_in_corner = header.width() > size && is_entry(table, header.cell(0));
    // Two numbers above rows of three are more likely counts than labels.
    let are_counts = header.width() == size
        && !is_serial(view.column_labels)
        && view
            .column_labels
            .iter()
            .all(|&label| table.is_number(label) && !table.is_quoted(label));
    let is_graph = view.has_same_labels && shape.is_binary && size > 2;
    if size == 1 && header.cell(0) != EMPTY
        || size < 4 && are_counts
        || has_number_in_corner && !is_graph
    {
        return None;
    } else if view.has_same_labels {
        // pandas writes an edge list with just these labels if it has as many rows as columns.
        return Some(match size {
            2 if is_serial(&view.row_labels) && !(shape.is_symmetric && shape.is_hollow) => {
                if shape.is_binary { Evidence::Contested } else { Evidence::Faint }
            }
            3 if is_serial(&view.row_labels) => {
                weigh_entries(size, shape, table).max(Evidence::Faint)
            }
            _ => Evidence::Sure,
        });
    }
    // R and pandas number the side that has no names. Two sets of names are a bipartite graph.
    let is_numbered = |labels: &[Token]| {
        let number = |&label: &Token| {
            table.text(label).trim_start_matches(['V', 'X', '.']).parse::<usize>().ok()
        };
        [0, 1].iter().any(|&first| labels.iter().map(number).eq((first..first + size).map(Some)))
    };
    let is_renamed = |(&row, &column): (&Token, &Token)| {
        let letters = |label| {
            table.text(label).trim_start_matches('X').chars().filter(|c| c.is_alphanumeric())
        };
        letters(row).eq(letters(column))
    };
    if view.row_labels.iter().zip(view.column_labels).all(is_renamed) {
        return Some(Evidence::Sure);
    } else if !is_numbered(&view.row_labels) && !is_numbered(view.column_labels) {
        return None;
    }
    let is_edge_list = size < 3 || titles.ends().is_some();
    Some(if is_edge_list { Evidence::None } else { weigh_entries(size, shape, table) })
}

/// The case that the entries make by themselves. Three columns may well be weighted edges.
fn weigh_entries(size: usize, shape: Shape, table: &Table) -> Evidence {
    let Shape { is_binary, is_symmetric, is_hollow, zeros, .. } = shape;
    let options = &table.preamble.options;
    match size {
        1 if is_hollow => Evidence::Sure,
        // The rows 0 1 and 1 0 are one edge either way.
        2 if is_binary && is_symmetric && is_hollow && zeros == 1 && !options.multi => {
            Evidence::None
        }
        2 if is_binary => Evidence::Faint,
        0..=2 => Evidence::None,
        _ if is_binary => Evidence::Sure,
        3 if is_symmetric && is_hollow => Evidence::Likely,
        _ if shape.has_fractions_first && zeros != 0 && !is_symmetric => Evidence::Likely,
        3 if is_hollow => Evidence::Contested,
        3 if is_symmetric || zeros != 0 => Evidence::Faint,
        3 => Evidence::None,
        _ if is_symmetric => Evidence::Sure,
        _ if is_hollow => Evidence::Likely,
        4 if zeros == 0 => Evidence::Faint,
        _ => Evidence::Contested,
    }
}

/// The rectangle in these rows. Labels must show themselves by not being numbers.
fn rectangle(table: &Table, start: usize, end: usize) -> Result<Option<Block>> {
    let plain_first = |style: &Style| usize::from(style.has_header) + usize::from(style.has_index);
    for labels in 0..=2 {
        for style in styles().filter(|style| plain_first(style) == labels) {
            let Some(mut block) = Block::at(table, start, style, Some(end)) else { continue };
            let view = View::new(table, &block)?;
            let has_text = |labels: &[Token]| labels.iter().any(|&label| !is_entry(table, label));
            if view.has_distinct_labels
                && (labels != 1 || has_text(view.column_labels) || has_text(&view.row_labels))
            {
                let is_square = block.rows.len() == block.columns;
                block.is_bipartite = !is_square || labels == 2 && !view.has_same_labels;
                return Ok(Some(block));
            }
        }
    }
    Ok(None)
}

/// A rectangle is never read unasked, since it could as well be edges with more columns.
fn evidence_for_rectangle(table: &Table) -> Result<Evidence> {
    let first = table.row(table.len().min(2) - 1);
    let word = table.text(first.cell(0));
    let is_word = first.width() == 1 && word.len() > 2 && is_digits(word.as_bytes());
    if first.width() < 3 && !is_word || table.titles(0)?.ends().is_some() {
        return Ok(Evidence::None);
    }
    let Some(block) = rectangle(table, 0, table.len())? else {
        return Ok(if is_mostly_bits(table) { Evidence::Contested } else { Evidence::None });
    };
    let view = View::new(table, &block)?;
    let (shape, [rows, columns]) = (view.shape(), [block.rows.len(), block.columns]);
    let is_small = |row| (0..columns).all(|column| view.entry(row, column).0.abs() < 10.0);
    let has_named_rows = view.row_labels.iter().any(|&label| !is_entry(table, label));
    let has_loops = table.rows_from(0).any(|row| row.cell(0) == row.cell(1));
    let is_small_and_wide = rows > 2 && columns > rows && (0..rows).all(is_small);
    Ok(match columns {
        _ if block.is_packed => Evidence::Contested,
        _ if block.style.has_header && has_named_rows && (shape.is_binary || columns > 2) => {
            Evidence::Contested
        }
        0..=2 => Evidence::None,
        3 if shape.is_binary && rows <= 2 => Evidence::Faint,
        _ if shape.is_binary => Evidence::Contested,
        _ if block.style.is_sized && columns > 3 => Evidence::Contested,
        _ if block.style != Style::default() && 4 * shape.zeros < rows * columns => Evidence::None,
        _ if block.style != Style::default() => Evidence::Faint,
        _ if shape.has_fractions_first => Evidence::Faint,
        3 => Evidence::None,
        _ if is_small_and_wide => Evidence::Contested,
        _ if 8 * shape.zeros >= rows * columns && (rows <= columns || has_loops) => {
            Evidence::Contested
        }
        _ => Evidence::Faint,
    })
}

/// Whether the table is a square of zeros and ones but for a few marks, as on its diagonal.
fn is_mostly_bits(table: &Table) -> bool {
    let size = table.len();
    let cells = table.rows_from(0).flat_map(|row| row.cells.iter().copied());
    let is_square = size > 2 && table.row(0).width() == size && table.is_even();
    is_square
        && cells.filter(|&cell| table.whole(cell).is_none_or(|value| value > 1)).count() <= size
}
