//! Tells the format from the first lines.
//!
//! Nearly any text is a valid edge list, so it is the last resort: whatever resembles another
//! format, even a damaged or unsupported one, must get that format's error instead.

use super::error::malformed;
use super::source::Source;
use super::text::{is_digits, is_one_of, words};
use super::{ReadOptions, Result, dimacs, dreadnaut, edge_list, matrix_market, six};
use crate::formats::Format;
use std::io::Read;

/// How many lines other than comments may come before dreadnaut's `n=`.
const LOOKAHEAD_LINES: usize = 8;
/// How much input is held in memory while only comments have been seen.
const LOOKAHEAD_BYTES: usize = 16 << 20;

/// The format of the input, or `None` if it is blank.
pub(super) fn format(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
) -> Result<Option<Format>> {
    #[cfg(feature = "postcard")]
    {
        let has_magic = source.signature()?.starts_with(crate::formats::postcard_file::MAGIC);
        if options.format.map_or(has_magic, |format| format == Format::Postcard) {
            return Ok(Some(Format::Postcard));
        }
    }
    source.expect_text()?;
    loop {
        match source.peek_line(&mut 0)? {
            None => return Ok(None),
            Some(line) if line.trim_ascii().is_empty() => source.next_line()?,
            Some(_) if options.format.is_some() => return Ok(options.format),
            Some(_) => return from_content(source, options.hint).map(Some),
        };
    }
}

fn from_content(source: &mut Source<impl Read>, hint: Option<Format>) -> Result<Format> {
    let mut evidence =
        Evidence { hint, lines: 0, c_lines: 0, starts_with_pair: false, suspected: None };
    let mut cursor = 0;
    let first_line = source.line + 1;
    while evidence.lines < LOOKAHEAD_LINES && cursor < LOOKAHEAD_BYTES {
        let Some(line) = source.peek_line(&mut cursor)? else { break };
        if let Some(format) = evidence.weigh(line.trim_ascii()).map_err(|e| e.at(first_line))? {
            return Ok(format);
        }
    }
    let only_comments = evidence.lines == 0 && evidence.c_lines != 0;
    let suspected = evidence.suspected.or(only_comments.then_some(Format::Dimacs));
    // An extension counts where the content is an edge list only for want of anything better.
    let hint = hint.filter(|&hint| match hint {
        Format::EdgeList | Format::Csv => true,
        Format::Dimacs | Format::Dreadnaut | Format::MatrixMarket => !evidence.starts_with_pair,
        _ => false,
    });
    Ok(hint.or(suspected).unwrap_or(Format::EdgeList))
}

struct Evidence {
    hint: Option<Format>,
    /// The lines seen that are a comment in no format.
    lines: usize,
    /// The lines seen that are prose after a `c`.
    c_lines: usize,
    /// The first line is two numbers, with which no other format starts.
    starts_with_pair: bool,
    /// The format to assume if nothing settles the matter.
    suspected: Option<Format>,
}

impl Evidence {
    /// Looks at one more line, and returns the format if that settles it.
    fn weigh(&mut self, line: &[u8]) -> Result<Option<Format>> {
        let is_first = self.lines == 0;
        match line {
            _ if matrix_market::is_banner(line) => return Ok(Some(Format::MatrixMarket)),
            [b'#', comment @ ..] if edge_list::is_header_comment(comment) && is_first => {
                return Ok(Some(Format::EdgeList));
            }
            [] | [b'#' | b'%', ..] => return Ok(None),
            _ if is_first && self.c_lines == 0 && six::is_certain(line) => {
                return Ok(Some(Format::Graph6));
            }
            _ if dimacs::is_header(line) => return Ok(Some(Format::Dimacs)),
            _ if is_first && edge_list::is_header(line) => return Ok(Some(Format::EdgeList)),
            [b'!', ..] if is_first => self.suspected = Some(Format::Dreadnaut),
            [b'c' | b'C'] | [b'c' | b'C', b' ' | b'\t' | b'-' | b'=' | b'*', ..] => {
                // "c d" may be an edge.
                self.c_lines += usize::from(words(line).count() != 2 || line.contains(&b':'));
            }
            _ if dreadnaut::is_opening(line) => {
                return Ok(Some(Format::Dreadnaut));
            }
            _ => {
                self.lines += 1;
                if is_first {
                    self.suspect(line)?;
                }
            }
        }
        Ok(None)
    }

    fn suspect(&mut self, first: &[u8]) -> Result<()> {
        if let Some(name) = unsupported(first) {
            return Err(malformed!("this looks like {name}, which is not supported"));
        }
        let cells = first.split(|byte| b" \t,;".contains(byte)).filter(|cell| !cell.is_empty());
        self.starts_with_pair = cells.clone().map(is_digits).eq([true, true]);
        let is_one_word = cells.count() == 1;
        if dimacs::is_entry(first) {
            self.suspected = Some(Format::Dimacs);
        } else if six::is_plausible(first) || is_one_word && self.hint.is_some_and(Format::is_six) {
            self.suspected = Some(Format::Graph6);
        }
        Ok(())
    }
}

fn unsupported(line: &[u8]) -> Option<&'static str> {
    let first_word = words(line).next()?;
    let opens_graph = is_one_of(first_word, &["graph", "digraph", "strict"]);
    match line {
        [b'<', b'?' | b'!', ..] => Some("XML"),
        _ if line.starts_with(b"<graphml") || line.starts_with(b"<gexf") => Some("XML"),
        [b'{' | b'[', rest @ ..]
            if matches!(rest.trim_ascii_start(), [] | [b'"' | b'[' | b'{', ..]) =>
        {
            Some("JSON")
        }
        _ if line.get(257..262) == Some(b"ustar") => Some("a tar archive"),
        _ if opens_graph && line.contains(&b'{') => Some("Graphviz DOT"),
        _ if opens_graph && line.ends_with(b"[")
            || first_word == b"Creator" && line.ends_with(b"\"") =>
        {
            Some("GML")
        }
        _ if is_one_of(first_word, &["*vertices", "*network"]) => Some("Pajek"),
        _ if line.starts_with(b">>planar_code") => Some("planar code"),
        _ => None,
    }
}
