//! What the titles of a header say about the columns.

use super::separator::Separator;
use super::split::Cells;
use crate::formats::brief::Brief;
use crate::formats::read::memory::{attempt, push_text};
use crate::formats::read::{Result, coloring::COLOR_TITLES, text::as_str};
use std::{string::String, vec::Vec};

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
    ["startid", "endid"],
];

/// Titles beyond this many are not searched for the ends.
const MOST_TITLES: usize = 256;

/// The titles of the columns, as they were written.
#[derive(Clone, Debug, Default)]
pub struct Titles(pub Vec<String>);

impl Titles {
    pub fn new<'a>(cells: impl Iterator<Item = &'a str>) -> Result<Self> {
        let mut titles = Vec::new();
        for title in cells.take(MOST_TITLES) {
            push_text(&mut titles, format_args!("{title:.256}"))?;
        }
        Ok(Self(titles))
    }

    pub fn of_line(line: &[u8]) -> Result<Self> {
        let mut cells = Cells::default();
        let count = attempt(cells.split(line, Separator::of(line)))?.map_or(0, |()| cells.len());
        Self::new((0..count).map(|column| as_str(cells.cell(column)).unwrap_or_default()))
    }

    /// A title in lower case and without punctuation. It is empty beyond the last.
    pub fn plain(&self, column: usize) -> Brief {
        plain(self.0.get(column).map_or("", String::as_str))
    }

    /// The column of the first of these titles that is there.
    pub fn find(&self, wanted: &[&str]) -> Option<usize> {
        let exact = |wanted: &&str| self.0.iter().position(|title| title == wanted);
        let alike = |wanted: &&str| {
            let wanted = plain(wanted);
            self.0.iter().position(|title| plain(title) == wanted && !wanted.is_empty())
        };
        wanted.iter().find_map(|wanted| exact(wanted).or_else(|| alike(wanted)))
    }

    /// The columns of the two ends, if they have known titles.
    pub fn ends(&self) -> Option<[usize; 2]> {
        let mut columns = [[None; 2]; END_TITLES.len()];
        for (column, title) in self.0.iter().map(|title| plain(title)).enumerate() {
            let slots = columns.as_flattened_mut().iter_mut().zip(END_TITLES.as_flattened());
            for (slot, _) in slots.filter(|&(_, &known)| title == known) {
                slot.get_or_insert(column);
            }
        }
        columns.into_iter().find_map(|[from, to]| Some([from?, to?]))
    }

    /// Whether the ends have known titles, or the values after two other columns have one.
    pub fn are_of_edges(&self) -> bool {
        self.ends().is_some() || self.find(COLOR_TITLES) == Some(2)
    }

    /// Whether two titles differ only as `atom1` and `atom2` do, or `from_city` and `to_city`.
    pub fn are_a_pair(&self, first: usize) -> bool {
        let [one, other] = [first, first + 1].map(|column| self.plain(column));
        let words = [
            ["from", "to"],
            ["source", "target"],
            ["src", "dst"],
            ["start", "end"],
            ["head", "tail"],
        ];
        let is_worded = words.iter().any(|[a, b]| {
            one.strip_prefix(a).is_some_and(|stem| other.strip_prefix(b) == Some(stem))
                || one.strip_suffix(a).is_some_and(|stem| other.strip_suffix(b) == Some(stem))
        });
        is_worded
            || [['1', '2'], ['0', '1'], ['a', 'b'], ['x', 'y'], ['i', 'j'], ['u', 'v']].iter().any(
                |&[a, b]| {
                    let is_stem = |stem: &str| {
                        stem.len() > 2 && !stem.ends_with(|c: char| c.is_ascii_digit())
                            || a == '1' && matches!(stem, "v" | "x")
                    };
                    one.strip_suffix(a)
                        .is_some_and(|stem| is_stem(stem) && other.strip_suffix(b) == Some(stem))
                },
            )
    }

    /// Whether a column has no title, or the one that pandas or R gives such a column.
    pub fn is_untitled(&self, column: usize) -> bool {
        let title = self.plain(column);
        column < self.0.len()
            && (title.is_empty() || title.starts_with("unnamed") || self.0[column] == "...1")
    }
}

fn plain(title: &str) -> Brief {
    title
        .chars()
        .filter(|c| !" _-.:".contains(*c))
        .take(32)
        .map(|c| c.to_ascii_lowercase())
        .collect()
}

/// Whether a line has known titles for the two ends of an edge.
pub fn is_header(line: &[u8]) -> Result<bool> {
    let has_letters = line.iter().take(1 << 12).any(u8::is_ascii_alphabetic);
    Ok(has_letters && Titles::of_line(line)?.ends().is_some())
}

/// Whether a comment is a header, as SNAP writes it. Then the first row is an edge.
pub fn is_header_comment(comment: &[u8]) -> Result<bool> {
    Ok(Titles::of_line(comment.trim_ascii())?.ends() == Some([0, 1]))
}
