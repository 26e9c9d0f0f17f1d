//! Builds the graph of an edge list: one edge a row, between named vertices.

use super::job::Job;
use super::values::Values;
use crate::formats::read::draft::{Draft, warn_of_mixed_directions};
use crate::formats::read::table::load::{Row, Table};
use crate::formats::read::table::weigh::header::Layout;
use crate::formats::read::{Limits, ReadError, Result, error::malformed, text::is_one_of};
use crate::formats::{COPY_COLUMN, Format};

pub fn read(format: Format, layout: &Layout, job: Job<'_>) -> Result<Draft> {
    let Job { table, mut options, coloring, vertices, record } = job;
    let line = table.row(0).line.max(1);
    record.start(format, line, 0);
    let sides = table.preamble.sides.map(|sizes| sides(table, layout, sizes, &options.limits));
    let sides = sides.transpose().map_err(|error| error.at(line))?;
    let count = if let Some([first, second]) = sides {
        first + second
    } else {
        let mut names = layout.rows(table).flat_map(|row| layout.ends.map(|end| row.cell(end)));
        names.try_for_each(|name| vertices.meet(name))?;
        let declared = layout.vertices.or(table.preamble.vertices);
        vertices
            .settle(table, declared, 0, &options.limits, record)
            .map_err(|error| error.at(line))?
    };
    let vertex = |row: &Row<'_>, side: usize| match (sides, row.cell(layout.ends[side])) {
        (Some([first, _]), cell) => side * first + table.whole(cell).unwrap_or(1) as usize - 1,
        (None, cell) => vertices.get(cell),
    };
    let direction = layout.direction_column(table);
    let rows = layout.rows(table);
    let is_forced = options.directed;
    let is_arc = |row: &Row<'_>| {
        let stated = direction.map_or("", |column| table.label(row.cell(column)));
        is_forced || is_one_of(stated.as_bytes(), &["directed", "true", "1"])
    };
    options.directed |= direction.is_some()
        && (rows.clone().next().is_none() || rows.clone().any(|row| is_arc(&row)));
    options.multi |= layout.titles.find(&[COPY_COLUMN]).is_some();
    let values = Values::new(table, layout, direction, &options, coloring, record)
        .map_err(|error| error.at(line))?;
    let (mut draft, mut doubled, mut missing) = (Draft::new(count, options)?, 0, 0);
    for row in rows {
        let at_row = |error: ReadError| error.at(row.line);
        let (from, to) = (vertex(&row, 0), vertex(&row, 1));
        let color = values.color(table, row, coloring, &mut missing).map_err(at_row)?;
        draft.add_colored(from, to, color).map_err(at_row)?;
        if options.directed && !options.undirected && !is_arc(&row) && from != to {
            draft.add_colored(to, from, color).map_err(at_row)?;
            doubled += 1;
        }
    }
    values.warn_of_missing(missing, record)?;
    if doubled != 0 {
        warn_of_mixed_directions(doubled, record)?;
    }
    if let Some(sides) = sides {
        draft.tell_rows_from_columns(sides, record)?;
    }
    Ok(draft)
}

/// The sizes of two sides, each of which one column numbers from 1.
fn sides(
    table: &Table,
    layout: &Layout,
    mut sizes: [u64; 2],
    limits: &Limits,
) -> Result<[usize; 2]> {
    for row in layout.rows(table) {
        for (size, end) in sizes.iter_mut().zip(layout.ends) {
            let number = table.expect_whole(row.cell(end), "a vertex number", row.line)?;
            if number == 0 {
                return Err(malformed!("each side of a \"bip\" network counts from 1").at(row.line));
            }
            *size = number.max(*size);
        }
    }
    limits.check_vertices(sizes[0].saturating_add(sizes[1]))?;
    Ok(sizes.map(|size| size as usize))
}
