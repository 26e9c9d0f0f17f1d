//! METIS: `n m [format [weights]]`, and then a line of neighbors for each vertex, from 1.

use super::evidence::Evidence;
use super::numbered::{Listing, is_symmetric, with_blank_lines};
use crate::formats::Format;
use crate::formats::read::memory::{attempt, push, push_text};
use crate::formats::read::message::joined;
use crate::formats::read::table::load::{EMPTY, Table};
use crate::formats::read::{Result, error::malformed};

pub fn evidence(table: &Table) -> Result<Evidence> {
    // Every row is a vertex, which rules out nearly every edge list at once.
    let has_room = table.whole(table.row(0).cell(0)) >= Some(table.len() as u64 - 1);
    let is_hopeless = !has_room || table.len() == 1 && table.last_gap == 0;
    Ok(if is_hopeless || attempt(parse(table))?.is_none() {
        Evidence::None
    } else if table.len() == 1 {
        Evidence::Faint
    } else if table.is_even() {
        if table.row(0).width() == 2 { Evidence::Contested } else { Evidence::Likely }
    } else {
        Evidence::Sure
    })
}

pub fn parse(table: &Table) -> Result<Listing> {
    let header = table.row(0);
    let field = |column, what, default| match header.cell(column) {
        EMPTY if column > 1 => Ok(default),
        cell => table.expect_whole(cell, what, header.line),
    };
    let (vertices, edges) =
        (field(0, "the number of vertices", 0)?, field(1, "the number of edges", 0)?);
    let (code, constraints) =
        (field(2, "a format code", 0)?, field(3, "the number of weights", 1)?);
    let [sizes, weights, edge_weights] = [code / 100, code / 10 % 10, code % 10];
    if header.width() > 4 || sizes.max(weights).max(edge_weights) > 1 {
        return Err(malformed!("expected \"n m\", a format of up to three bits, and a count")
            .at(header.line));
    }
    let (leading, step) =
        ((sizes + weights * constraints.max(1)) as usize, 1 + edge_weights as usize);

    let mut listing = Listing::new(Format::Metis, vertices, 1);
    let mut listed = 0;
    for (vertex, row) in with_blank_lines(table, 1) {
        let parts =
            row.filled().split_at_checked(leading).filter(|(_, rest)| rest.len() % step == 0);
        let Some((own, neighbors)) = parts.filter(|_| leading == 0 || vertex == listed) else {
            return Err(
                malformed!("this row lacks a weight that the header announces").at(row.line)
            );
        };
        if vertex >= vertices {
            return Err(malformed!(
                "there are more than the {vertices} vertices declared; a blank line is a vertex"
            )
            .at(row.line));
        } else if weights != 0 {
            let own = own[sizes as usize..].iter().map(|&cell| table.text(cell));
            push_text(&mut listing.weights, joined(own, " "))?;
        }
        for entry in neighbors.chunks(step) {
            let to = listing.vertex(table, entry[0], row.line)?;
            push(&mut listing.edges, [vertex as u32, to, entry.get(1).copied().unwrap_or(EMPTY)])?;
        }
        listed = vertex + 1;
    }
    let entries = listing.edges.len() as u64;
    let loops = listing.edges.iter().filter(|[from, to, _]| from == to).count() as u64;
    // An editor may have removed the line end of a last, isolated vertex.
    let lines = listed + if leading == 0 { table.last_gap + 1 } else { 0 };
    let fault = if lines < vertices {
        malformed!(
            "{vertices} vertices are declared and {listed} have a line; is the file cut short?"
        )
    } else if entries != 2 * edges && entries + loops != 2 * edges {
        malformed!("{edges} edges are declared, but the rows list {entries} ends")
    } else if !is_symmetric(&listing.edges)? {
        malformed!("an edge is listed at only one of its ends, or with two weights")
    } else {
        listing.is_symmetric = true;
        return Ok(listing);
    };
    Err(fault.at(header.line))
}
