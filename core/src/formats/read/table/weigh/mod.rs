//! Has each reading of a table make its case.

pub mod adjacency;
pub mod block;
pub mod case;
mod column;
pub mod counts;
pub mod evidence;
pub mod grid;
pub mod header;
pub mod incidence;
pub mod matrix;
pub mod metis;
pub mod numbered;
pub mod oddities;
mod row_numbers;
pub mod saucy;
pub mod shape;

use super::load::{Table, Token};
use crate::formats::Format;
use crate::formats::read::memory::{collected, push};
use crate::formats::read::{Result, six};
use column::{Column, Kind, is_syntax};
use evidence::Evidence;
use std::vec::Vec;

/// How strongly the table speaks for each reading other than the plain edge list.
pub fn cases(table: &Table) -> Result<Vec<(Format, Evidence)>> {
    let mut cases = collected([(Format::Matrix, matrix::evidence(table)?)])?;
    let is_open = cases[0].1 != Evidence::Sure && shape::frame(table).is_none();
    if is_open && !header::has_sure_header(table)? {
        let others = [
            (Format::Metis, metis::evidence(table)?),
            (Format::Saucy, saucy::evidence(table)?),
            (Format::CountedEdges, counts::evidence(table)?),
            (Format::AdjacencyList, adjacency::evidence(table)?),
            (Format::Neighbors, numbered::evidence_for_neighbors(table)?),
            (Format::IndexedEdges, row_numbers::evidence(table)?),
            (Format::Incidence, incidence::evidence(table)?),
            (Format::Graph6, evidence_for_graph6(table)?),
        ];
        others.into_iter().try_for_each(|case| push(&mut cases, case))?;
    }
    Ok(cases)
}

/// The readings to name for a table that is no edge list, given those that made some case.
pub fn worth_naming(table: &Table, mut fitting: Vec<Format>) -> Result<Vec<Format>> {
    let (first, second) = (table.row(0), table.row(1));
    let has_names = first.width() > 1 && !first.cells.iter().any(|&cell| is_syntax(table, cell));
    // Any rectangle is a matrix or some blocks, but one with a fixed column rather holds records.
    let is_fixed = |at: usize| table.column(1, at).all(|cell| cell == second.cell(at));
    let is_binary = table.cells.iter().all(|&cell| table.whole(cell) < Some(2));
    let has_records =
        table.len() > 2 && [0, 1, second.width().max(1) - 1].into_iter().any(is_fixed);
    fitting.retain(|format| match format {
        Format::Matrix => is_binary || !has_records,
        Format::Incidence => has_names && !has_records,
        _ => true,
    });
    // Uneven rows of names allow these two, though nothing speaks for them.
    if fitting.is_empty() && has_names && !table.is_even() && incidence::has_sets(table)? {
        if !table.tally(table.column(0, 0))?.has_repeats() {
            push(&mut fitting, Format::AdjacencyList)?;
        }
        push(&mut fitting, Format::Incidence)?;
    }
    Ok(fitting)
}

/// Names such as `Cy` and `Frodo` are whole graphs too, and are told by the names beside them.
fn evidence_for_graph6(table: &Table) -> Result<Evidence> {
    let is_graph = |cell: Token| six::is_certain(table.text(cell).as_bytes());
    if !table.column(0, 0).all(is_graph) || table.column(0, 1).all(is_graph) {
        return Ok(Evidence::None);
    }
    let graphs = Column::new(table, table.column(0, 0))?;
    let is_word = |text: &str| text.len() < 7 && text.bytes().all(|b| b.is_ascii_alphabetic());
    let is_alike = graphs.kind == Kind::of(table, table.row(0).cell(1)) && graphs.distinct < 3;
    let are_names = graphs.count(|cell| !is_word(table.text(cell))) == 0
        && (is_alike || graphs.distinct < table.len());
    let is_joined = table.column(0, 1).any(|cell| graphs.cells.has(cell));
    Ok(if are_names || is_joined { Evidence::None } else { Evidence::Contested })
}
