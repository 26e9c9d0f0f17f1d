//! Chooses among the readings of a table.
//!
//! A reading that stands alone is taken. Where another has a real case the file is refused, and
//! where it has a faint one there is a warning. The edge list comes last, and must make its case
//! like the others.

use super::load::{Separator, Table};
use super::weigh::block::Block;
use super::weigh::evidence::Evidence;
use super::weigh::header::Layout;
use super::weigh::numbered::Listing;
use super::weigh::{
    self, adjacency, case, counts, grid, header, matrix, metis, numbered, oddities, saucy, shape,
};
use crate::formats::Format;
use crate::formats::read::memory::{collected, push, push_text};
use crate::formats::read::message::{joined, lazily};
use crate::formats::read::{ReadError, ReadErrorKind, Result, error::malformed};
use std::{collections::VecDeque, fmt::Display, ops::Range, string::String, vec::Vec};

#[derive(Debug)]
pub(super) enum Reading {
    Edges(Format, Layout),
    Matrices(VecDeque<Block>),
    /// The rows of each graph's adjacency list.
    Lists(VecDeque<Range<usize>>),
    Grids(Format, VecDeque<Range<usize>>),
    Numbered(Listing),
    Incidence,
    /// Every graph has been read.
    Done,
}

/// The readings that a file's extension can settle on. The others have no extension in use.
const HINTED: [Format; 4] = [Format::Matrix, Format::AdjacencyList, Format::Metis, Format::Saucy];

pub(super) fn reading(table: &Table, warnings: &mut Vec<String>) -> Result<Reading> {
    let preamble = &table.preamble;
    let has_edges = preamble.titles.is_some() || preamble.is_konect;
    let has_lists = preamble.networkx_line.is_some();
    if table.len() == 0 && !has_edges && !has_lists && preamble.vertices.is_none() {
        return Err(malformed!("there are only comments; is the file cut short?"));
    }
    let format = match preamble.options.format {
        // The user's word still leaves the first row in doubt.
        Some(Format::EdgeList | Format::Csv)
            if preamble.titles.is_none() && counts::evidence(table)? != Evidence::None =>
        {
            if table.is_even() {
                push_text(warnings, doubt(Format::EdgeList, &[Format::CountedEdges]))?;
                Format::EdgeList
            } else {
                Format::CountedEdges
            }
        }
        Some(format) => format,
        None if has_lists => Format::AdjacencyList,
        None if table.separator == Separator::Colon => {
            adjacency::question(table, warnings).map(|()| Format::AdjacencyList)?
        }
        None if has_edges || table.len() == 0 || table.row(0).dictionary.is_some() => {
            Format::EdgeList
        }
        None => return by_shape(table, warnings),
    };
    match parse(table, format, warnings) {
        Err(error) if error.kind() == ReadErrorKind::Malformed && !format.is_grid() => {
            Err(match grid::fitting(table)? {
                Some(grid) => error.and(format_args!("the rows could be {}", options(&[grid]))),
                None => error,
            })
        }
        outcome => outcome,
    }
}

fn parse(table: &Table, format: Format, warnings: &mut Vec<String>) -> Result<Reading> {
    let (format, layout) = match format {
        Format::Matrix => {
            return matrix::blocks(table, warnings).map(|it| Reading::Matrices(it.into()));
        }
        Format::AdjacencyList => {
            return adjacency::parts(table).map(|it| Reading::Lists(it.into()));
        }
        _ if format.is_grid() => return Ok(Reading::Grids(format, grid::parts(table, format)?)),
        Format::Neighbors => return numbered::neighbors(table).map(Reading::Numbered),
        Format::Metis => return metis::parse(table).map(Reading::Numbered),
        Format::Saucy => return saucy::parse(table).map(Reading::Numbered),
        Format::Incidence => return Ok(Reading::Incidence),
        Format::CountedEdges => (format, counts::parse(table)?),
        _ => {
            let layout = header::settle(table, format == Format::IndexedEdges, warnings);
            let plain = if table.separator.is_csv() { Format::Csv } else { Format::EdgeList };
            let format = if format == Format::IndexedEdges { format } else { plain };
            (format, layout.map_err(|error| error.at(table.row(0).line))?)
        }
    };
    shape::check(table, &layout)?;
    if matches!(format, Format::EdgeList | Format::Csv) {
        case::make(table, &layout, warnings)?;
    }
    oddities::warn(table, &layout, warnings)?;
    Ok(Reading::Edges(format, layout))
}

fn by_shape(table: &Table, warnings: &mut Vec<String>) -> Result<Reading> {
    let cases = weigh::cases(table)?;
    let at_least = |least| {
        collected(cases.iter().filter(|(_, evidence)| *evidence >= least).map(|case| case.0))
    };
    let mut others = at_least(Evidence::Faint)?;
    let hint = table.preamble.options.hint;
    if let Some(hint) = hint.filter(|hint| others.contains(hint) && HINTED.contains(hint)) {
        if hint == Format::AdjacencyList {
            adjacency::question(table, warnings)?;
        }
        return parse(table, hint, warnings);
    }
    match (&at_least(Evidence::Contested)?[..], &at_least(Evidence::Likely)?[..]) {
        (&[format], [_]) => {
            let is_sure = at_least(Evidence::Sure)? == [format];
            others.retain(|&other| other != format && !(is_sure && other == Format::Incidence));
            if !is_sure && table.is_even() {
                push(&mut others, Format::EdgeList)?;
            }
            if !others.is_empty() {
                push_text(warnings, doubt(format, &others))?;
            } else if !is_sure {
                let taken = describe(format);
                push_text(
                    warnings,
                    format_args!("read this as {taken}, going by its shape alone"),
                )?;
            }
            parse(table, format, warnings)
        }
        (contested, _) => {
            if !others.is_empty() {
                push_text(warnings, doubt(Format::EdgeList, &others))?;
            }
            Err(match parse(table, Format::EdgeList, warnings) {
                Ok(reading) if contested.is_empty() => return Ok(reading),
                Ok(_) => {
                    push(&mut others, Format::EdgeList)?;
                    let others = with_grids(table, others)?;
                    let (rows, columns, options) =
                        (table.len(), table.row(0).width(), options(&others));
                    let seen = format_args!("the shape of this table, {rows} by {columns} cells,");
                    let cause =
                        malformed!("{seen} does not settle what it is; it could be {options}");
                    cause.at(table.row(0).line)
                }
                Err(error) if error.kind() != ReadErrorKind::Malformed => error,
                Err(fault) => refusal(table, fault, others)?,
            })
        }
    }
}

/// Adds the readings that fit, if any do, to what speaks against an edge list.
fn refusal(table: &Table, fault: ReadError, fitting: Vec<Format>) -> Result<ReadError> {
    if let Some(hint @ (Format::Metis | Format::Saucy)) = table.preamble.options.hint
        && table.row(0).cells.iter().all(|&cell| table.whole(cell).is_some())
        && let Err(error) = parse(table, hint, &mut Vec::new())
    {
        return Ok(error.and(format_args!("going by its name, this is {}", describe(hint))));
    }
    Ok(match &with_grids(table, weigh::worth_naming(table, fitting)?)?[..] {
        [] => fault.and("no other reading fits"),
        others => fault.and(format_args!("the rows could be {}", options(others))),
    })
}

/// A grid is read only when asked for, so it is no rival of the other readings until they fail.
fn with_grids(table: &Table, formats: Vec<Format>) -> Result<Vec<Format>> {
    let array = formats.contains(&Format::Matrix).then_some(Format::Array);
    collected(grid::fitting(table)?.into_iter().chain(formats).chain(array))
}

fn doubt(taken: Format, others: &[Format]) -> impl Display {
    lazily(move |f| {
        write!(f, "read this as {}; it could also be {}", options(&[taken]), options(others))
    })
}

/// Names each reading with its flag.
fn options(formats: &[Format]) -> impl Display {
    let named = |&format| lazily(move |f| write!(f, "{} (--format {format})", describe(format)));
    joined(formats.iter().map(named), ", or ")
}

fn describe(format: Format) -> &'static str {
    match format {
        Format::Matrix => "a matrix",
        Format::AdjacencyList => "an adjacency list, with a vertex and its neighbors in each row",
        Format::Neighbors => "the neighbors of each vertex in turn",
        Format::CountedEdges => "edges under a row that counts the vertices",
        Format::IndexedEdges => "edges after a column of row numbers",
        Format::Metis => "a METIS graph",
        Format::Saucy => "a saucy graph",
        Format::Incidence => "blocks, with the points of one in each row",
        Format::Array => "an array, whose rows and columns are permuted separately",
        Format::Latin => "a Latin square",
        Format::Hadamard => "a Hadamard matrix",
        Format::Graph6 => "graphs in graph6, each with a remark after it",
        _ => "an edge list",
    }
}
