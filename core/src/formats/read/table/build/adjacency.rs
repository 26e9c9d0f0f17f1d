//! Builds the graph of an adjacency list.

use super::dictionary::color_key;
use super::job::Job;
use super::values::Values;
use crate::formats::Format;
use crate::formats::read::memory::{collected, push};
use crate::formats::read::table::load::{BLANKS_IN_NAMES, EMPTY, Row, Separator};
use crate::formats::read::table::weigh::adjacency::{entries, is_multiline};
use crate::formats::read::table::weigh::numbered::{Entry, is_symmetric};
use crate::formats::read::{Result, draft::Draft, error::malformed};
use crate::heapsort::heapsort;
use std::{ops::Range, vec::Vec};

pub fn read(rows: Range<usize>, job: Job<'_>) -> Result<Draft> {
    let Job { table, options, coloring, vertices, record } = job;
    record.start(Format::AdjacencyList, table.row(rows.start).line.max(1), 0);
    let is_multiline = is_multiline(table, rows.clone());
    let (mut listed, mut head) = (Vec::new(), EMPTY);
    // In these lists, a second row for a vertex is the rest of a name with a blank in it.
    let is_from_networkx = table.preamble.networkx_line.is_some();
    let has_one_row_each = is_from_networkx || table.separator == Separator::Colon;
    vertices.clear();
    for row in table.rows(rows.clone()) {
        match row.dictionary {
            Some(dictionary) if is_multiline => push(&mut listed, [head, row.cell(0), dictionary])?,
            Some(_) => {
                let cause = "a row of an adjacency list has no dictionary";
                return Err(malformed!("{cause}, and {BLANKS_IN_NAMES}").at(row.line));
            }
            None => {
                head = row.cell(0);
                if has_one_row_each && vertices.has_met(head) {
                    let head = table.shown(head);
                    let way = "a blank line must part two graphs";
                    let fault = malformed!("{head} has a second row; {way}, and {BLANKS_IN_NAMES}");
                    return Err(fault.at(row.line));
                }
                vertices.meet(head).map_err(|error| error.at(row.line))?;
                entries(row)
                    .filter(|_| !is_multiline)
                    .try_for_each(|entry| push(&mut listed, entry))?;
            }
        }
    }
    if let Some(&[_, stranger, _]) = listed.iter().find(|entry| !vertices.has_met(entry[1]))
        && is_from_networkx
    {
        let name = table.shown(stranger);
        return Err(malformed!(
            "{name} has no row, so the file is cut short, or {BLANKS_IN_NAMES}"
        ));
    }
    listed.iter().try_for_each(|entry| vertices.meet(entry[1]))?;
    let count = vertices.settle(table, table.preamble.vertices, 0, &options.limits, record)?;
    for entry in &mut listed {
        (entry[0], entry[1]) = (vertices.get(entry[0]) as u32, vertices.get(entry[1]) as u32);
    }

    let is_undirected = !options.directed || options.undirected;
    let is_halved = is_undirected && is_symmetric(&listed)?;
    if !options.directed && !options.undirected && !is_halved && has_mutual_pair(&listed)? {
        record.warn(
            "some edges are listed from both ends and some from one; --directed reads them as arcs",
        )?;
    }
    let (mut draft, mut missing) = (Draft::new(count, options)?, 0);
    let key = color_key(table, listed.iter().map(|entry| entry[2]), &options, coloring, record)?;
    let values = key.map_or(Values::None, Values::Key);
    for &[from, to, dictionary] in listed.iter().filter(|[from, to, _]| !is_halved || from <= to) {
        let row = Row { dictionary: Some(dictionary), ..Row::default() };
        let color = values.color(table, row, coloring, &mut missing)?;
        draft.add_colored(from as usize, to as usize, color)?;
    }
    values.warn_of_missing(missing, record)?;
    Ok(draft)
}

fn has_mutual_pair(listed: &[Entry]) -> Result<bool> {
    let mut pairs = collected(listed.iter().map(|&[a, b, _]| (a.min(b), a.max(b), a > b)))?;
    heapsort(&mut pairs[..]);
    Ok(pairs.windows(2).any(|two| (two[0].0, two[0].1, !two[0].2) == two[1]))
}
