//! saucy: `n m colors`, then where each color after the first begins, then the edges, from 0.

use super::evidence::Evidence;
use super::numbered::Listing;
use crate::formats::Format;
use crate::formats::read::memory::{attempt, push};
use crate::formats::read::table::load::{EMPTY, Table};
use crate::formats::read::{Result, error::malformed};

pub fn evidence(table: &Table) -> Result<Evidence> {
    let has_pairs = || table.rows_from(2).all(|row| row.width() <= 2);
    Ok(if table.row(0).width() < 3 || !has_pairs() || attempt(parse(table))?.is_none() {
        Evidence::None
    } else if table.is_even() {
        Evidence::Faint
    } else {
        Evidence::Sure
    })
}

/// Line ends mean nothing in this format.
pub fn parse(table: &Table) -> Result<Listing> {
    let mut cells =
        table.rows_from(0).flat_map(|row| row.filled().iter().map(move |&cell| (cell, row.line)));
    let last_line = table.row(table.len().saturating_sub(1)).line;
    let mut next = || cells.next().unwrap_or((EMPTY, last_line));
    let mut number = |what| {
        let (cell, line) = next();
        table.expect_whole(cell, what, line).map(|number| (number, line))
    };
    let (vertices, line) = number("the number of vertices")?;
    let (edges, colors) = (number("the number of edges")?.0, number("the number of colors")?.0);
    if colors > vertices.max(1) || colors == 0 && vertices != 0 {
        return Err(malformed!("{vertices} vertices cannot have {colors} colors").at(line));
    }
    let mut listing = Listing::new(Format::Saucy, vertices, 0);
    for _ in 1..colors {
        let (start, line) = number("the start of a color")?;
        if start >= vertices || start as usize <= listing.color_starts.last().copied().unwrap_or(0)
        {
            return Err(
                malformed!("the starts of the colors must rise, between 0 and {vertices}").at(line)
            );
        }
        push(&mut listing.color_starts, start as usize)?;
    }
    for _ in 0..edges {
        let [from, to] = [next(), next()].map(|(cell, line)| listing.vertex(table, cell, line));
        push(&mut listing.edges, [from?, to?, EMPTY])?;
    }
    match cells.next() {
        Some((_, line)) => {
            Err(malformed!("there are more than the {edges} edges declared").at(line))
        }
        None => Ok(listing),
    }
}
