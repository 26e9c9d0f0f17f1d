//! graph6, sparse6 and digraph6: one graph a line, in any mixture.

mod dense;
mod sparse;

use super::draft::Draft;
use super::error::malformed;
use super::message::excerpt;
use super::source::{Source, line_end, unmarked};
use super::{ReadError, ReadOptions, Record, Result};
use crate::formats::{Format, SIX_BIAS};
use std::io::Read;
use std::vec::Vec;

const HEADERS: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];

/// Remembers the previous graph, from which an incremental sparse6 line is a difference.
#[derive(Debug, Default)]
pub(super) struct Parser {
    /// The last line that stood alone. Keeping its text costs less than keeping its graph.
    base_line: Vec<u8>,
    /// The previous graph, if its line was a difference.
    changed: Option<sparse::EdgeSet>,
    /// A remark after a graph has had its warning.
    has_remarks: bool,
}

impl Parser {
    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        options: &ReadOptions,
        record: &mut Record,
    ) -> Result<bool> {
        loop {
            let number = source.line + 1;
            let Some(line) = source.next_line()?.map(content) else { return Ok(false) };
            match line {
                [] => continue,
                [b';', changes @ ..] => {
                    record.start(Format::Sparse6, number, 0);
                    self.apply(changes, options, record)?;
                }
                _ => {
                    record.start(format_of(line), number, 0);
                    let line = match parse(line, options, record) {
                        Ok(()) => line,
                        Err(error) => self.parse_before_remark(line, error, options, record)?,
                    };
                    self.changed = None;
                    self.base_line.clear();
                    self.base_line.try_reserve(line.len())?;
                    self.base_line.extend_from_slice(line);
                }
            }
            return Ok(true);
        }
    }

    /// Reads a line that has a name or an invariant after its graph, and returns the graph's text.
    #[cold]
    fn parse_before_remark<'a>(
        &mut self,
        line: &'a [u8],
        error: ReadError,
        options: &ReadOptions,
        record: &mut Record,
    ) -> Result<&'a [u8]> {
        let length = line.iter().position(|byte| b" \t,".contains(byte)).ok_or(error)?;
        let (graph, remark) = line.split_at(length);
        parse(graph, options, record)?;
        if !std::mem::replace(&mut self.has_remarks, true) {
            let remark = excerpt(remark[1..].trim_ascii());
            record.warn(format_args!("ignored {remark} after the graph, and so in later lines"))?;
        }
        Ok(graph)
    }

    fn apply(&mut self, changes: &[u8], options: &ReadOptions, record: &mut Record) -> Result<()> {
        check_characters(changes)?;
        let mut edges = match self.changed.take() {
            Some(edges) => edges,
            None if matches!(self.base_line[..], [] | [b'&', ..]) => {
                return Err(malformed!(
                    "a line that starts with ';' needs an undirected graph before it"
                ));
            }
            None => {
                let mut base = Record::default();
                parse(&self.base_line, options, &mut base)?;
                sparse::EdgeSet::of(base.graph())?
            }
        };
        edges.toggle(changes, &options.limits)?;
        edges.draft(options)?.finish(record)?;
        self.changed = Some(edges);
        Ok(())
    }
}

/// A line without its blanks and its header.
#[inline]
fn content(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii();
    if !line.starts_with(b">>") {
        return line;
    }
    HEADERS.iter().find_map(|header| line.strip_prefix(*header)).unwrap_or(line).trim_ascii()
}

#[inline]
fn format_of(line: &[u8]) -> Format {
    match line {
        [b':' | b';', ..] => Format::Sparse6,
        [b'&' | b'+', ..] => Format::Digraph6,
        _ => Format::Graph6,
    }
}

#[inline]
fn parse(line: &[u8], options: &ReadOptions, record: &mut Record) -> Result<()> {
    if line.starts_with(b"+") {
        return Err(malformed!(
            "this is the old digraph6 of GAP, which starts with '+' and is not supported; \
             write it again with a current Digraphs package"
        ));
    }
    let format = format_of(line);
    let line = &line[usize::from(format != Format::Graph6)..];
    check_characters(line)?;
    let (vertices, body) = split_size(line).ok_or_else(|| malformed!("the size is cut short"))?;
    let vertices = options.limits.check_vertices(vertices)?;
    if format == Format::Graph6 {
        return dense::graph6(vertices, body, &options.limits, &mut record.graph);
    }
    let directed = format == Format::Digraph6;
    if directed && !options.undirected && vertices <= dense::SMALL {
        options.limits.check_budget(vertices)?;
        return dense::small_digraph6(vertices, body, &options.limits, &mut record.graph);
    }
    let mut draft = Draft::new(vertices, ReadOptions { directed, ..*options })?;
    let add = |from, to| draft.add(from, to);
    if directed {
        dense::digraph6(vertices, body, add)?;
    } else {
        sparse::edges(vertices, body, add)?;
    }
    draft.finish(record)
}

#[inline]
fn is_six_bit(byte: u8) -> bool {
    byte.wrapping_sub(SIX_BIAS) < 64
}

#[inline]
fn check_characters(text: &[u8]) -> Result<()> {
    // With no early exit, the loop is vectorised.
    if text.iter().fold(true, |valid, &byte| valid & is_six_bit(byte)) {
        return Ok(());
    }
    let valid = text.iter().take_while(|&&byte| is_six_bit(byte)).count();
    Err(malformed!(
        "graph6, sparse6 and digraph6 use only the characters ? to ~, but here is {}",
        excerpt(&text[valid..])
    ))
}

/// Splits valid characters into the number of vertices and the rest.
#[inline]
fn split_size(text: &[u8]) -> Option<(u64, &[u8])> {
    let (digits, body) = match text {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6)?,
        [b'~', rest @ ..] => rest.split_at_checked(3)?,
        _ => text.split_at_checked(1)?,
    };
    Some((digits.iter().fold(0, |size, digit| size << 6 | u64::from(digit - SIX_BIAS)), body))
}

/// Whether a line has the characters of these formats, though perhaps not the right length.
pub(super) fn is_plausible(line: &[u8]) -> bool {
    let marked = usize::from(format_of(line) != Format::Graph6);
    line.len() > marked && line[marked..].iter().copied().all(is_six_bit)
}

/// Whether a line can only be in one of these formats.
pub(super) fn is_certain(line: &[u8]) -> bool {
    let fits = |(vertices, body)| dense::check_triangle(vertices, body).is_ok();
    HEADERS.iter().any(|header| line.starts_with(header))
        || is_plausible(line)
            && (format_of(line) != Format::Graph6 || split_size(line).is_some_and(fits))
}

/// Whether `text` begins with a whole line that holds a graph.
#[inline]
pub(super) fn starts_with_graph(text: &[u8]) -> bool {
    line_end(text).is_some_and(|end| !content(unmarked(&text[..end.start])).is_empty())
}
