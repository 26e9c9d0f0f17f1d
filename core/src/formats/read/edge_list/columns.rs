//! Which columns hold an edge's ends and its color, going by a header row.

use super::super::text::is_one_of;
use super::row::Row;
use std::vec::Vec;

/// Pairs of titles for the two ends, in lower case and without punctuation.
const END_TITLES: &[[&str; 2]] = &[
    ["source", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["sourceid", "targetid"],
    ["sourcenode", "targetnode"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["from", "to"],
    ["fromid", "toid"],
    ["fromnode", "tonode"],
    ["fromnodeid", "tonodeid"],
    ["origin", "destination"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["parent", "child"],
];
const COLOR_TITLES: &[&str] = &["color", "colour", "weight", "value"];

#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    pub(super) color: usize,
}

impl Columns {
    pub(super) const UNTITLED: Self = Self { ends: [0, 1], color: 2 };

    /// The columns that a row names, if it has known titles for both ends.
    pub(super) fn titled(row: &Row) -> Option<Self> {
        let titles: Vec<Vec<u8>> = (0..row.len().min(256)).map(|at| plain(row.cell(at))).collect();
        let find = |wanted: &str| titles.iter().position(|title| is_one_of(title, &[wanted]));
        let ends = END_TITLES.iter().find_map(|[from, to]| Some([find(from)?, find(to)?]))?;
        let color = COLOR_TITLES.iter().find_map(|title| find(title));
        Some(Self { ends, color: color.unwrap_or(ends[0].max(ends[1]) + 1) })
    }
}

fn plain(title: &[u8]) -> Vec<u8> {
    title.iter().copied().filter(|byte| !b" _-.".contains(byte)).take(32).collect()
}
