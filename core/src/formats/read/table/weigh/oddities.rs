//! Warns of rows and comments of an edge list that may have meant something else.

use super::counts;
use super::header::Layout;
use crate::formats::brief::bounded;
use crate::formats::read::Result;
use crate::formats::read::memory::{attempt, push_text};
use crate::formats::read::table::load::{Row, Table};
use std::{string::String, vec::Vec};

type Oddity = heapless::String<192>;

pub fn warn(table: &Table, layout: &Layout, warnings: &mut Vec<String>) -> Result<()> {
    let (preamble, options) = (&table.preamble, &table.preamble.options);
    let listed = layout.rows(table).count() as u64;
    if listed == 0 && layout.vertices.or(preamble.vertices).is_none() && preamble.sides.is_none() {
        push_text(warnings, "no edge follows the header, so the graph is empty")?;
    }
    // Collections differ on whether an edge that is listed from both ends counts twice.
    let fits =
        |edges: u64| [listed, 2 * listed].contains(&edges) || edges.checked_mul(2) == Some(listed);
    if let Some(edges) = preamble.edges.filter(|&edges| !fits(edges)) {
        let cut = if listed < edges { "is the file cut short?" } else { "read them all" };
        push_text(
            warnings,
            format_args!("the header declares {edges} edges and {listed} are listed; {cut}"),
        )?;
    }
    if layout.start == 0 && layout.titles.0.is_empty() && !preamble.is_konect {
        if let Some(oddity) = near_counts(table)
            && attempt(counts::parse(table))?.is_none()
        {
            push_text(warnings, oddity)?;
        }
        for oddity in [several_graphs(table), end_mark(table)].into_iter().flatten() {
            push_text(warnings, oddity)?;
        }
    }
    if preamble.mentions_direction && !options.directed && !options.undirected {
        push_text(
            warnings,
            "a comment speaks of a directed graph, and this was read as undirected; say which \
             with --directed or --undirected",
        )?;
    }
    Ok(())
}

/// A first row that looks like counts. If it does not fit as such, the file may be cut.
fn near_counts(table: &Table) -> Option<Oddity> {
    let first = table.row(0);
    let (one, other) = (table.whole(first.cell(0))?, table.whole(first.cell(1))?);
    let most = counts::ends(table, 1).map(|end| table.whole(end)).max()??;
    let (rows, is_size) = (table.len() as u64 - 1, |count: u64| count == most || count == most + 1);
    let is_near = is_size(one) && other > most + 1 && other.abs_diff(rows) <= other / 2 + 1
        || one > most && other == rows
        || is_size(other) && one == rows && one > most
        || first.width() == 3
            && table.whole(first.cell(2)) == Some(rows)
            && one.max(other) == most
            && one != other;
    (rows > 2 && is_near).then(|| {
        bounded(format_args!(
            "read \"{one} {other}\" in the first row as an edge; if these are counts, they are not \
             the numbers of vertices and edges that follow"
        ))
    })
}

/// Rows that are exactly several graphs, each under its own counts.
fn several_graphs(table: &Table) -> Option<Oddity> {
    let (mut rows, mut graphs) = (table.rows_from(0), 0);
    while let Some(counts) = rows.next() {
        let (vertices, edges) = (table.whole(counts.cell(0))?, table.whole(counts.cell(1))?);
        let is_within = |row: Row<'_>| {
            [0, 1].iter().all(|&at| table.whole(row.cell(at)).is_some_and(|end| end <= vertices))
        };
        if edges < 2 || !(0..edges).all(|_| rows.next().is_some_and(is_within)) {
            return None;
        }
        graphs += 1;
    }
    (graphs > 1).then(|| {
        bounded(format_args!(
            "read all rows as the edges of one graph; if they are {graphs} graphs, each under \
             its counts, give each its own file"
        ))
    })
}

/// Programming contests end a list with a row such as `0 0` or `-1 -1`.
fn end_mark(table: &Table) -> Option<Oddity> {
    let others = table.len().checked_sub(1).filter(|&others| others > 1)?;
    let (last, mark) = (table.row(others), table.row(others).cell(0));
    let is_mark = matches!(table.text(mark), "0" | "-1") && last.cell(1) == mark;
    (is_mark && table.rows(0..others).all(|row| row.cell(0) != mark && row.cell(1) != mark)).then(
        || {
            bounded(format_args!(
                "read line {} as a loop; if it only marks the end, remove it",
                last.line
            ))
        },
    )
}
