//! Decides whether the first row is a header, and says so where there is room for doubt.

use super::super::error::{excerpt, malformed};
use super::super::{Record, Result};
use super::table::{Table, is_text};
use crate::formats::Format;
use std::format;

pub(super) const NO_ROWS: &str = "no edge follows the header, so the graph is empty";

/// Whether the first row holds titles and not an edge.
pub(super) fn settle(table: &Table, record: &mut Record) -> Result<bool> {
    let Table { first, vertices, rest, .. } = table;
    let [from, to] = first.ends.map(|end| excerpt(vertices.name(end as usize).as_bytes()));
    let doubt = format!(
        "read {from} and {to} in the first row as an edge; if they are column titles, start the \
         row with '#'"
    );
    let is_joined = rest.edges.iter().flatten().any(|end| first.ends.contains(end));
    let is_number = |name: usize| vertices.value(name).is_some();
    let values_have_title = is_text(&first.value) && rest.has_values && !rest.has_text_values;
    let are_of_a_series = first.has_known_titles && titles_are_of_a_series(table);

    if is_joined || are_of_a_series && !values_have_title {
        // Other columns than the first two have been read, so it is too late to see an edge here.
        if values_have_title || table.columns.ends != [0, 1] {
            return Err(malformed!(
                "this looks like a header, but {from} or {to} also looks like a vertex"
            ));
        } else if first.has_known_titles {
            record.warn(doubt);
        }
        return Ok(false);
    } else if first.has_known_titles {
        if rest.edges.is_empty() {
            record.warn(NO_ROWS);
        }
        return Ok(true);
    } else if rest.edges.is_empty() || first.ends.iter().any(|&end| is_number(end as usize)) {
        return Ok(false);
    }
    if values_have_title || later_names(table).all(is_number) {
        record.warn(format_args!("skipped {from} and {to} in the first row as column titles"));
        return Ok(true);
    }
    // Where every edge is on its own, the first row does not stand out.
    if record.format == Format::Csv || vertices.count() < 2 * (rest.edges.len() + 1) {
        record.warn(doubt);
    }
    Ok(false)
}

/// The names that are not in the first row.
fn later_names(table: &Table) -> impl Iterator<Item = usize> {
    table.first.ends[1] as usize + 1..table.vertices.count()
}

/// Whether the titles are such as `node1` and `node2`, and there is also a vertex such as `node3`.
fn titles_are_of_a_series(table: &Table) -> bool {
    let [from, to] = table.first.ends.map(|end| table.vertices.name(end as usize));
    let Some((stem, _)) = from.split_at_checked(from.len() - 1) else { return false };
    let is_member = |name: &str| {
        name.strip_prefix(stem).is_some_and(|tail| tail.len() == 1 || tail.parse::<u64>().is_ok())
    };
    is_member(to) && later_names(table).any(|name| is_member(table.vertices.name(name)))
}
