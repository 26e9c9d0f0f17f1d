//! Other ways to write a graph, which would also parse as an edge list and give a wrong one.

use super::super::error::{excerpt, malformed};
use super::super::text::{is_digits, is_one_of, words};
use super::super::{Record, Result};
use super::row::Row;
use super::table::Table;

const LINKS: &[&str] = &["-", "--", "---", "->", "-->", "<-", "<->", "=>", "–", "—", "→"];

/// Refuses punctuation that would end up in the names. A header turns this check off.
pub(super) fn check_first_row(row: &Row) -> Result<()> {
    let (from, to) = (row.cell(0), row.cell(1));
    let count = |brackets: &[u8]| from.iter().filter(|byte| brackets.contains(byte)).count();
    let layout = if from.ends_with(b":") || to == b":" {
        "an adjacency list"
    } else if row.filled() > 2 && is_one_of(to, LINKS) {
        "an edge with a sign between its ends"
    } else if count(b"([{") > count(b")]}") {
        "an edge in brackets"
    } else {
        return Ok(());
    };
    Err(malformed!(
        "this looks like {layout}, which is not supported; if {} and {} are the names, put a \
         header such as \"# source target\" before them",
        excerpt(from),
        excerpt(to)
    ))
}

/// Looks for the layouts that only the whole table shows.
pub(super) fn check_table(table: &Table, record: &mut Record) -> Result<()> {
    let Table { first, vertices, rest, .. } = table;
    let is_up_to =
        |most: i128, name: usize| vertices.value(name).is_some_and(|v| (0..=most).contains(&v));
    let is_square = first.filled > 2 && first.filled == rest.edges.len() + 1;
    if is_square && (0..vertices.count()).all(|name| is_up_to(1, name)) {
        return Err(malformed!("this looks like an adjacency matrix, which is not supported"));
    }
    if let [Some(size), Some(count)] = first.ends.map(|end| vertices.value(end as usize))
        && count == rest.edges.len() as i128
        && count != 0
        && rest.edges.iter().flatten().all(|&end| is_up_to(size, end as usize))
    {
        record.warn(format_args!(
            "read \"{size} {count}\" in the first row as an edge; if these are the numbers of \
             vertices and edges, start the row with '#'"
        ));
    }
    let [from, to] = first.ends.map(|end| vertices.name(end as usize).as_bytes());
    if is_digits(to) && words(from).nth(2).is_some_and(is_number_start) {
        record.warn(format_args!(
            "read {} and {} as the ends of an edge; if the comma is in a number, make it a point",
            excerpt(from),
            excerpt(to)
        ));
    }
    Ok(())
}

/// Whether a word could stand before a decimal comma.
fn is_number_start(word: &[u8]) -> bool {
    is_digits(word.strip_prefix(b"-").unwrap_or(word))
}
