//! What the comments of a table say about it.

use super::titles::{Titles, is_header_comment};
use crate::formats::read::memory::{copy_into, owned, push};
use crate::formats::read::text::{as_str, is_one_of, make_blanks_plain, number, words};
use crate::formats::read::{ReadOptions, Result};
use std::{string::String, vec::Vec};

#[derive(Clone, Debug, Default)]
pub struct Preamble {
    /// The options in force, with those that a comment states.
    pub options: ReadOptions,
    /// The titles of the columns, if a comment has them. Then the first row is an edge.
    pub titles: Option<Titles>,
    pub vertices: Option<u64>,
    pub edges: Option<u64>,
    /// The first comment is that of a KONECT network.
    pub is_konect: bool,
    /// Each column is a side of its own. The sizes are 0 until they are stated.
    pub sides: Option<[u64; 2]>,
    /// The line of the time stamp that networkx puts above an adjacency list.
    pub networkx_line: Option<u64>,
    /// A comment has the word "directed", in a sentence that is too free to obey.
    pub mentions_direction: bool,
    /// A line such as `Graph 1, order 6.` was skipped.
    pub has_graph_titles: bool,
    /// The first few comments of one word, which may be headings for the rows below them.
    pub headings: Vec<String>,
    pub last_header_line: u64,
}

impl Preamble {
    /// Takes the text after the mark of a comment.
    pub fn note_comment(&mut self, text: &[u8], follows_rows: bool, line: u64) -> Result<()> {
        let mut comment = Vec::new();
        copy_into(&mut comment, text)?;
        make_blanks_plain(&mut comment);
        if words(&comment).count() == 1 && comment[0] == b' ' && self.headings.len() < 64 {
            push(&mut self.headings, owned(as_str(comment.trim_ascii())?)?)?;
        }
        if follows_rows {
            return Ok(());
        }
        self.options.obey_comment(&comment);
        if is_header_comment(&comment)? {
            self.titles = Some(Titles::of_line(comment.trim_ascii())?);
            self.last_header_line = line;
        } else if self.note_statement(&comment, line) {
            self.last_header_line = line;
        } else {
            let mut parts = comment.split(|byte| !byte.is_ascii_alphabetic());
            self.mentions_direction |= parts.any(|word| is_one_of(word, &["directed", "digraph"]));
        }
        Ok(())
    }

    /// Whether a comment at the start of a file would change how it is read.
    pub fn is_statement(comment: &[u8]) -> bool {
        let mut blank = Self::default();
        blank.options.obey_comment(comment);
        blank.options != ReadOptions::default() || blank.note_statement(comment, 0)
    }

    /// Looks for the statements of SNAP, KONECT and networkx, and returns whether there was one.
    fn note_statement(&mut self, comment: &[u8], line: u64) -> bool {
        let parts = words(comment).flat_map(|word| word.split(|byte| b":=,;".contains(byte)));
        let parts: heapless::Vec<&[u8], 8> =
            parts.filter(|part| !part.is_empty()).take(8).collect();
        let count = |word: &[u8]| number(Some(word), "").ok();
        match parts[..] {
            [kind, ref weights @ ..]
                if is_one_of(kind, &["sym", "asym", "bip"]) && are_konect_weights(weights) =>
            {
                self.is_konect = true;
                self.options.directed |= is_one_of(kind, &["asym"]);
                self.sides = is_one_of(kind, &["bip"]).then_some([0, 0]);
            }
            [edges, first, second] if self.is_konect && self.edges.is_none() => {
                let [Some(edges), Some(first), Some(second)] = [edges, first, second].map(count)
                else {
                    return false;
                };
                self.edges = Some(edges);
                match &mut self.sides {
                    Some(sides) => *sides = [first, second],
                    None => self.vertices = Some(first.max(second)),
                }
            }
            [key, word] if is_one_of(key, &["type"]) && is_one_of(word, &["directed"]) => {
                self.options.directed = true
            }
            [b"n", vertices] | [b"n", vertices, b"m", _] if count(vertices).is_some() => {
                self.vertices = count(vertices)
            }
            [vertices, word] | [vertices, word, _, b"edges"]
                if is_one_of(word, &["nodes", "vertices"]) && count(vertices).is_some() =>
            {
                self.vertices = count(vertices);
            }
            [word, ref rest @ ..] if is_one_of(word, &["directed", "digraph"]) => {
                let nouns = &["graph", "network", "multigraph", "true", "yes", "1"];
                let is_stated = rest.first().is_none_or(|next| is_one_of(next, nouns));
                self.options.directed |= is_stated;
                return is_stated || is_one_of(rest[0], &["false", "no", "0"]);
            }
            [b"GMT", _, _, _, _, _, _, _] => self.networkx_line = Some(line),
            [word, vertices, ref rest @ ..]
                if is_one_of(word, &["nodes", "vertices"])
                    && comment.iter().any(|byte| b":=".contains(byte)) =>
            {
                self.edges = match *rest {
                    [] => self.edges,
                    [word, edges, ..] if is_one_of(word, &["edges", "arcs"]) => count(edges),
                    _ => return false,
                };
                self.vertices = count(vertices);
            }
            _ => return false,
        }
        true
    }
}

/// Whether the words are one of KONECT's kinds of weight, or none.
fn are_konect_weights(words: &[&[u8]]) -> bool {
    let [word] = words else { return words.is_empty() };
    let ends_with = |end: &&str| is_one_of(&word[word.len().saturating_sub(end.len())..], &[end]);
    ["weighted", "positive", "signed", "dynamic"].iter().any(ends_with)
}
