//! Finds the separator of a table from a sample of its first lines.

use super::separator::{COMMA, Separator, announced, list_colon};
use super::split::Cells;
use super::titles::{is_header, is_header_comment};
use crate::formats::Format;
use crate::formats::read::memory::{append, attempt, copy_into, push, push_text};
use crate::formats::read::{ReadOptions, Result, source::Source, text::make_blanks_plain};
use std::{io::Read, string::String, vec::Vec};

const SAMPLE_ROWS: usize = 32;
/// The sample ends early once it is this long.
const SAMPLE_BYTES: usize = 1 << 20;

/// The first rows of a file.
#[derive(Default)]
struct Sample {
    rows: Vec<Vec<u8>>,
    announced: Option<Separator>,
    has_header_comment: bool,
}

pub fn separator_of(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Separator> {
    let sample = Sample::take(source)?;
    if let Some(separator) = sample.announced.or_else(|| sample.special_layout(options.format)) {
        return Ok(separator);
    }
    let Some(first) = sample.telling_row()? else { return Ok(Separator::Blanks) };
    let guess = Separator::of(first);
    if guess == COMMA || width(first, COMMA)? <= Some(1) {
        return Ok(guess);
    } else if options.format == Some(Format::Csv) {
        if sample.is_even(guess)? && guess != Separator::Blanks {
            push_text(
                warnings,
                "split the rows at commas, though they also hold tabs or semicolons; --format \
                 edgelist splits at those",
            )?;
        }
        return Ok(COMMA);
    }
    Ok(if sample.is_even(COMMA)? && !sample.is_even(guess)? { COMMA } else { guess })
}

fn width(row: &[u8], separator: Separator) -> Result<Option<usize>> {
    let mut cells = Cells::default();
    // The splitter falls back on blanks in a row without tabs, which is no evidence for tabs.
    let lacks_tab = separator == Separator::Each(b'\t') && !row.contains(&b'\t');
    Ok(attempt(cells.split(row, separator))?.filter(|()| !lacks_tab).map(|()| cells.len()))
}

impl Sample {
    fn take(source: &mut Source<impl Read>) -> Result<Self> {
        let (mut sample, mut marked, mut cursor) = (Self::default(), Vec::new(), 0);
        let mut is_in_quotes = false;
        let has_room = |sample: &Self, cursor| {
            sample.rows.len() < SAMPLE_ROWS
                && cursor < SAMPLE_BYTES << (4 * u8::from(sample.rows.len() < 2))
        };
        while has_room(&sample, cursor) {
            let Some(line) = source.peek_line(&mut cursor)? else { break };
            let text = line.trim_ascii();
            let toggles = line.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
            let list = match (text, sample.rows.last_mut()) {
                (_, Some(open)) if is_in_quotes => {
                    append(open, b"\n")?;
                    append(open, line)?;
                    is_in_quotes = !toggles;
                    continue;
                }
                ([], _) => continue,
                (_, None) if announced(text).is_some() => {
                    sample.announced = announced(text);
                    break;
                }
                ([b'#' | b'%', comment @ ..], last) => {
                    sample.has_header_comment |= last.is_none() && is_header_comment(comment)?;
                    if marked.len() == SAMPLE_ROWS || comment.starts_with(b" ") {
                        continue;
                    }
                    &mut marked
                }
                _ if is_showg_title(text) => continue,
                _ => {
                    let opens = |pair: &[u8]| matches!(pair, [b',' | b';' | b'\t', b'"']);
                    is_in_quotes = toggles && (text[0] == b'"' || text.windows(2).any(opens));
                    &mut sample.rows
                }
            };
            let mut row = Vec::new();
            append(&mut row, line)?;
            plain_among_numbers(&mut row)?;
            push(list, row)?;
        }
        if sample.rows.is_empty() {
            sample.rows = marked;
        }
        Ok(sample)
    }

    /// The header, or else the first row of several cells. A title or a count above the table has
    /// no separator to show.
    fn telling_row(&self) -> Result<Option<&[u8]>> {
        for row in self.rows.iter().take(4) {
            if is_header(row)? {
                return Ok(Some(row));
            }
        }
        for row in &self.rows {
            if width(row, Separator::of(row))?.is_none_or(|count| count > 1) {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn special_layout(&self, format: Option<Format>) -> Option<Separator> {
        let first = self.rows.first()?.trim_ascii();
        let allows =
            |wanted| !self.has_header_comment && format.is_none_or(|given| given == wanted);
        let is_numeric = |byte: &u8| b"0123456789+-.eE[], \t".contains(byte);
        let has_tuples = |row: &Vec<u8>| row.windows(3).any(|three| three == b") (");
        let is_matrix = allows(Format::Matrix) && first.iter().all(is_numeric);
        if (is_matrix || format.is_some_and(Format::is_grid))
            && first.starts_with(b"[")
            && !first.starts_with(b"[,")
        {
            Some(Separator::Brackets)
        } else if allows(Format::AdjacencyList)
            && self.rows.iter().all(|row| list_colon(row).is_some())
        {
            Some(Separator::Colon)
        } else if first.starts_with(b"(")
            && self.rows.iter().any(has_tuples)
            && (self.rows.len() > 1 || first.ends_with(b"}"))
        {
            Some(Separator::Tuples)
        } else {
            None
        }
    }

    /// Whether a separator gives every row the same number of cells, and more than one.
    fn is_even(&self, separator: Separator) -> Result<bool> {
        let mut first = None;
        for row in &self.rows {
            let width = width(row, separator)?;
            if width <= Some(1) || width != *first.get_or_insert(width) {
                return Ok(false);
            }
        }
        Ok(first.is_some())
    }
}

/// A no-break space may be part of a name, but between numbers it is a blank.
#[inline]
pub fn plain_among_numbers(line: &mut [u8]) -> Result<()> {
    if line.is_ascii()
        || line.iter().any(|byte| byte.is_ascii_alphabetic() && !b"eE".contains(byte))
    {
        return Ok(());
    }
    let mut plain = Vec::new();
    copy_into(&mut plain, line)?;
    make_blanks_plain(&mut plain);
    if plain.is_ascii() && !plain.contains(&b'"') && plain.iter().any(u8::is_ascii_digit) {
        line.copy_from_slice(&plain);
    }
    Ok(())
}

/// Whether a line is such as `Graph 1, order 6.`, which nauty's showg prints above each graph.
#[inline]
pub fn is_showg_title(line: &[u8]) -> bool {
    line.starts_with(b"Graph ")
        && line.ends_with(b".")
        && line.iter().filter(|byte| !byte.is_ascii_digit()).eq(b"Graph , order .")
}
