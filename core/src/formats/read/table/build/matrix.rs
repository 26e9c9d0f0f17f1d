//! Adjacency matrices, alone or stacked, and rectangular matrices as bipartite graphs.

use super::job::Job;
use crate::formats::Format;
use crate::formats::brief::brief;
use crate::formats::read::table::load::{Table, Token};
use crate::formats::read::table::weigh::block::{Block, View};
use crate::formats::read::{Coloring, ReadOptions, Record, Result, draft::Draft, error::malformed};

pub fn read(block: &Block, job: Job<'_>) -> Result<Draft> {
    let Job { table, mut options, coloring, record, .. } = job;
    let line = table.row(block.first_row()).line;
    record.start(Format::Matrix, line, 0);
    let view = View::new(table, block)?;
    let [rows, columns] = [block.rows.len(), block.columns];
    let first_column = if block.is_bipartite { rows } else { 0 };
    let count = options
        .limits
        .check_vertices((first_column + columns) as u64)
        .map_err(|error| error.at(line))?;
    let shape = view.shape();
    let is_symmetric = !block.is_bipartite && shape.is_symmetric;
    options.directed = !block.is_bipartite && (options.directed || !is_symmetric);
    let is_halved = is_symmetric && (!options.directed || options.undirected);
    let mut draft = Draft::new(count, options)?;
    for row in 0..rows {
        for column in if is_halved { row } else { 0 }..columns {
            let (value, token) = view.entry(row, column);
            if value != 0.0 {
                let entry = (value, token.map(|token| table.text(token)));
                add([row, first_column + column], entry, &options, coloring, &mut draft)
                    .map_err(|error| error.at(table.row(block.rows.start + row).line))?;
            }
        }
    }
    if !shape.is_binary && !options.edge_colors && !options.multi {
        record.warn(
            "read every nonzero entry as one plain edge; --edge-colors reads them as colors, \
             and --multi as counts",
        )?;
    }
    let is_told = table.preamble.options.directed || options.undirected;
    if shape.is_triangular && options.directed && !is_told {
        record.warn(
            "the matrix is triangular, and so read as directed; --undirected reads it as half \
             of a symmetric one",
        )?;
    }
    name_vertices(&view, block, table, &mut draft, record)?;
    Ok(draft)
}

/// `text` is the cell, unless only its value can be read as a number.
fn add(
    [from, to]: [usize; 2],
    (value, text): (f64, Option<&str>),
    options: &ReadOptions,
    coloring: &mut Coloring,
    draft: &mut Draft,
) -> Result<()> {
    if options.edge_colors {
        let color = match text {
            Some(text) => coloring.edge_color(text)?,
            None => coloring.edge_color(&brief(format_args!("{value:?}")))?,
        };
        return draft.add_colored(from, to, color);
    } else if !options.multi {
        return draft.add(from, to);
    } else if value < 0.0 || value.fract() != 0.0 {
        return Err(malformed!(
            "{value} is not a number of edges; --edge-colors reads it as a color"
        ));
    }
    options.limits.check_edges(draft.listed.saturating_add(value as u64))?;
    (0..value as u64).try_for_each(|_| draft.add(from, to))
}

fn name_vertices(
    view: &View<'_>,
    block: &Block,
    table: &Table,
    draft: &mut Draft,
    record: &mut Record,
) -> Result<()> {
    let sides = [block.rows.len(), block.columns];
    let (row_labels, column_labels) = (&view.row_labels, view.column_labels);
    let mut name = |labels: &[Token]| {
        labels.iter().try_for_each(|&label| record.names.push(table.text(label)))
    };
    if !block.is_bipartite {
        // Row numbers say less than the titles of the columns, unless those are V1, V2 and so on.
        let prefers_rows = column_labels.is_empty()
            || view.has_same_labels
            || !table.is_serial(row_labels.iter().copied()) && !row_labels.is_empty();
        return Ok(name(if prefers_rows { row_labels } else { column_labels })?);
    } else if row_labels.is_empty() || column_labels.is_empty() || view.shares_labels {
        return draft.tell_rows_from_columns(sides, record);
    }
    name(row_labels)?;
    name(column_labels)?;
    draft.color_second_side(sides[0]..sides[0] + sides[1])
}
