//! Tells the format from the first lines.
//!
//! Most formats have a keyword or a character set of their own. Text that has none is a table of
//! cells, which only the whole file can settle: `table` weighs those readings, and refuses what
//! fits none. A damaged file in a format that is read must get that format's error instead.

use super::error::malformed;
use super::memory::copy_into;
use super::source::Source;
use super::text::{cells, is_digits, is_one_of, make_blanks_plain, words};
use super::{ReadOptions, Result, cnf, dimacs, dreadnaut, matrix_market, molecule, six, table};
use crate::formats::Format;
use std::io::Read;
use std::vec::Vec;

/// How many lines other than comments may come before a keyword such as dreadnaut's `n=`.
const LOOKAHEAD_LINES: usize = 8;
/// How much input is held in memory while only comments have been seen.
const LOOKAHEAD_BYTES: usize = 16 << 20;

/// The format of the input, or `None` if it is blank. `EdgeList` stands for every table.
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
            Some(_) => break,
        };
    }
    let format = from_content(source, options.hint)?;
    Ok(molecule::instead_of(format, source, options)?.or(Some(format)))
}

fn from_content(source: &mut Source<impl Read>, hint: Option<Format>) -> Result<Format> {
    // A molecule's title may be anything. Without the extension, one that is a whole graph6 graph
    // is taken for that, because a stream of those must not wait for more lines.
    if hint == Some(Format::Sdf) && molecule::is_ahead(source)? {
        return Ok(Format::Sdf);
    }
    let mut evidence = Evidence { hint, ..Evidence::default() };
    let (mut cursor, mut line) = (0, Vec::new());
    let first_line = source.line + 1;
    while evidence.lines < LOOKAHEAD_LINES && cursor < LOOKAHEAD_BYTES {
        let Some(text) = source.peek_line(&mut cursor)? else { break };
        if evidence.lines == 0 && !evidence.has_prose && six::is_certain(text.trim_ascii()) {
            return Ok(Format::Graph6);
        }
        copy_into(&mut line, text)?;
        make_blanks_plain(&mut line);
        if let Some(format) = evidence.weigh(line.trim_ascii()).map_err(|e| e.at(first_line))? {
            return Ok(format);
        }
    }
    let only_comments = evidence.lines == 0 && evidence.has_prose;
    let suspected = evidence.suspected.or(only_comments.then_some(Format::Dimacs));
    // An extension counts where the content is a table only for want of anything better.
    let hint = hint.filter(|&hint| match hint {
        Format::EdgeList | Format::Csv | Format::AdjacencyList => true,
        Format::Dimacs | Format::Dreadnaut | Format::MatrixMarket => !evidence.starts_with_pair,
        Format::GraphMl | Format::Gml | Format::Dot | Format::Json | Format::Cnf | Format::Sdf => {
            !evidence.starts_with_pair
        }
        _ => false,
    });
    Ok(hint.or(suspected).unwrap_or(Format::EdgeList))
}

#[derive(Default)]
struct Evidence {
    hint: Option<Format>,
    /// The lines seen that are a comment in no format.
    lines: usize,
    /// There was prose after a `c`.
    has_prose: bool,
    /// The first line is two numbers, with which only a table starts.
    starts_with_pair: bool,
    /// The last line was the start of `graph name {` or `graph [`, without the bracket.
    awaits_bracket: bool,
    /// The format to assume if nothing settles the matter.
    suspected: Option<Format>,
}

impl Evidence {
    /// Looks at one more line, and returns the format if that settles it.
    fn weigh(&mut self, line: &[u8]) -> Result<Option<Format>> {
        let is_first = self.lines == 0;
        if matches!(line, [b'0'..=b'9' | b'#', ..]) {
            // A word above numbers or comments is not graph6 that is cut short.
            self.suspected.take_if(|suspected| *suspected == Format::Graph6);
        }
        match line {
            _ if matrix_market::is_banner(line) => return Ok(Some(Format::MatrixMarket)),
            [b'#', comment @ ..] if is_first && table::is_header_comment(comment)? => {
                return Ok(Some(Format::EdgeList));
            }
            [] | [b'#' | b'%', ..] => return Ok(None),
            _ if molecule::is_counts(line) => return Ok(Some(Format::Sdf)),
            _ if dimacs::is_header(line) => {
                let is_formula =
                    cells(line).nth(1).is_some_and(|word| is_one_of(word, &["cnf", "wcnf"]));
                return Ok(Some(if is_formula { Format::Cnf } else { Format::Dimacs }));
            }
            [b'!', ..] if is_first => self.suspected = Some(Format::Dreadnaut),
            [b'c' | b'C'] | [b'c' | b'C', b' ' | b'\t' | b'-' | b'=' | b'*', ..] => {
                if is_first && table::is_header(line)? {
                    return Ok(Some(Format::EdgeList));
                }
                // "c d" may be an edge.
                self.has_prose |= words(line).count() != 2 || line.contains(&b':');
            }
            _ => {
                if let Some(format) = self.keyword_format(line)? {
                    return Ok(Some(format));
                }
                self.lines += 1;
                if is_first {
                    self.suspect(line)?;
                }
            }
        }
        Ok(None)
    }

    /// The format that opens with this line. A title may stand above it, for its parser to refuse.
    fn keyword_format(&mut self, line: &[u8]) -> Result<Option<Format>> {
        let is_first = self.lines == 0;
        let word_length = line.iter().take_while(|b| b.is_ascii_alphanumeric()).count();
        let (word, rest) = line.split_at(word_length);
        let opens_graph = is_one_of(word, &["graph", "digraph", "strict"])
            && matches!(rest, [] | [b' ' | b'\t' | b'{' | b'[' | b'"', ..]);
        let awaited = std::mem::replace(&mut self.awaits_bracket, opens_graph);
        let rest = rest.trim_ascii_start();
        let first_word = cells(line).next().unwrap_or_default();
        // The row `graph x {'weight': 1}` is an edge from networkx.
        let is_edge = rest.windows(2).any(|pair| pair == b"{'")
            || rest.ends_with(b" {}") && words(line).count() == 3;
        Ok(Some(match line {
            [b'<', b'?' | b'!', ..] => Format::GraphMl,
            _ if line.starts_with(b"<graph") || line.starts_with(b"<gexf") => Format::GraphMl,
            [b'[', ..] if awaited => Format::Gml,
            [b'{', ..] if awaited => Format::Dot,
            _ if opens_graph && rest.starts_with(b"[") => Format::Gml,
            _ if opens_graph && rest.contains(&b'{') && !is_edge => Format::Dot,
            [b'/', b'*', ..] | [b'/', b'/'] | [b'/', b'/', b' ', ..] if is_first => Format::Dot,
            [b'{', rest @ ..]
                if matches!(rest.trim_ascii_start(), [] | [b'"', ..] | [b'}'])
                    && self.lines < 2 =>
            {
                Format::Json
            }
            [b'[', rest @ ..] if is_first && matches!(rest.trim_ascii_start(), [] | [b'{', ..]) => {
                Format::Json
            }
            _ if is_one_of(first_word, &["*vertices", "*network"]) => Format::Pajek,
            _ if word == b"Creator" && line.windows(7).any(|part| part == b"graph [") => {
                Format::Gml
            }
            _ if is_first && table::is_header(line)? => Format::EdgeList,
            _ if dreadnaut::is_opening(line) => Format::Dreadnaut,
            _ => return Ok(None),
        }))
    }

    fn suspect(&mut self, first: &[u8]) -> Result<()> {
        if first.get(257..262) == Some(b"ustar") {
            return Err(malformed!("this is a tar archive; unpack it first"));
        }
        self.starts_with_pair = cells(first).map(is_digits).eq([true, true]);
        let is_six = cells(first).count() == 1 || cells(first).next().is_some_and(six::is_certain);
        if dimacs::is_entry(first) {
            self.suspected = Some(Format::Dimacs);
        } else if self.has_prose
            && cnf::is_clause(first)
            && (first[0] == b'h' || first.contains(&b'-'))
        {
            self.suspected = Some(Format::Cnf);
        } else if six::is_plausible(first) && !first.contains(&b'|')
            || is_six && self.hint.is_some_and(Format::is_six)
        {
            self.suspected = Some(Format::Graph6);
        }
        Ok(())
    }
}
