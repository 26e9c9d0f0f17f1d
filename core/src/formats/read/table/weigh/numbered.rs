//! Tables whose vertices are numbered: what they parse into, and plain rows of neighbors.

use super::evidence::Evidence;
use crate::formats::Format;
use crate::formats::read::memory::{attempt, collected, push};
use crate::formats::read::table::load::{EMPTY, Row, Table, Token};
use crate::formats::read::{Result, error::malformed, text};
use crate::heapsort::heapsort;
use std::{string::String, vec::Vec};

/// The two ends of an edge, and its value or `EMPTY`.
pub type Entry = [u32; 3];

/// A graph that has been parsed, and so has made its case, but is not yet built.
#[derive(Debug)]
pub struct Listing {
    pub format: Format,
    pub vertices: u64,
    pub first_number: u32,
    pub edges: Vec<Entry>,
    /// Each edge is listed from both of its ends.
    pub is_symmetric: bool,
    /// Where each color after the first begins.
    pub color_starts: Vec<usize>,
    /// The weights of each vertex, if it has any.
    pub weights: Vec<String>,
}

impl Listing {
    pub fn new(format: Format, vertices: u64, first_number: u32) -> Self {
        let (edges, color_starts, weights) = Default::default();
        Self { format, vertices, first_number, edges, is_symmetric: false, color_starts, weights }
    }

    /// The index of the vertex in a cell.
    pub fn vertex(&self, table: &Table, cell: Token, line: u64) -> Result<u32> {
        let number = table.expect_whole(cell, "a vertex number", line)?;
        let vertices = self.vertices.min(u32::MAX.into()) as usize;
        let index = text::vertex(number, self.first_number.into(), vertices);
        index.map(|index| index as u32).map_err(|error| error.at(line))
    }
}

/// Whether each edge is listed as often from one end as from the other, with the same value.
pub fn is_symmetric(edges: &[Entry]) -> Result<bool> {
    // Sums tell most lists apart without sorting them.
    let sum = |end: usize| {
        edges.iter().fold(0u64, |sum, edge| sum.wrapping_add(u64::from(edge[end]).pow(2)))
    };
    if sum(0) != sum(1) {
        return Ok(false);
    }
    let mut there = collected(edges.iter().copied().filter(|[from, to, _]| from < to))?;
    let back = edges.iter().filter(|[from, to, _]| from > to);
    let mut back = collected(back.map(|&[from, to, value]| [to, from, value]))?;
    heapsort(&mut there[..]);
    heapsort(&mut back[..]);
    Ok(there == back)
}

/// The rows from `start` on, each with its place among the lines that are rows or blank.
pub fn with_blank_lines(
    table: &Table,
    start: usize,
) -> impl Iterator<Item = (u64, Row<'_>)> + Clone {
    table.rows_from(start).scan(0, |next, row| {
        let place = *next + row.gap;
        *next = place + 1;
        Some((place, row))
    })
}

/// Row i lists the neighbors of vertex i, and a blank line is a vertex without any.
pub fn neighbors(table: &Table) -> Result<Listing> {
    let rows = with_blank_lines(table, 0);
    let listed = rows.clone().last().map_or(0, |(place, _)| place + 1);
    let numbers =
        || table.rows_from(0).flat_map(|row| row.filled()).filter_map(|&cell| table.whole(cell));
    let (vertices, most) = (listed + table.last_gap, numbers().max().unwrap_or(0));
    let bases: &[u32] = match numbers().min() {
        Some(0) => &[0],
        _ if most >= vertices => &[1],
        _ => &[1, 0],
    };
    // Where neither 0 nor n occurs, only the symmetry of the lists shows the first number.
    for &base in bases {
        let mut listing = Listing::new(Format::Neighbors, vertices, base);
        for (place, row) in rows.clone() {
            for &cell in row.filled() {
                let to = listing.vertex(table, cell, row.line)?;
                push(&mut listing.edges, [place as u32, to, EMPTY])?;
            }
        }
        listing.is_symmetric = is_symmetric(&listing.edges)?;
        if listing.is_symmetric || bases.len() == 1 {
            return Ok(listing);
        }
    }
    Err(malformed!(
        "nothing shows whether the vertices count from 0 or from 1; begin each row with its \
         vertex, and use --format adjlist"
    ))
}

pub fn evidence_for_neighbors(table: &Table) -> Result<Evidence> {
    // Every row is a vertex that some other row names, which rules out most edge lists at once.
    if !(2..table.token_count()).contains(&table.len()) {
        return Ok(Evidence::None);
    }
    let is_simple = |listing: &Listing| listing.edges.iter().all(|[from, to, _]| from != to);
    if !attempt(neighbors(table))?.is_some_and(|it| it.is_symmetric && is_simple(&it)) {
        return Ok(Evidence::None);
    }
    Ok(match table.row(0).width() {
        _ if !table.is_even() => Evidence::Likely,
        // These rows are a triangle either way.
        2 if table.len() == 3
            && table.last_gap == 0
            && table.rows_from(0).all(|row| row.gap == 0) =>
        {
            Evidence::None
        }
        2 => Evidence::Faint,
        3 if table.preamble.options.edge_colors => Evidence::Faint,
        _ => Evidence::Contested,
    })
}
