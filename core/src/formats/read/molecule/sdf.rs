//! The records of a MOL or SDF file: a header, a connection table, and data fields.

use super::super::error::malformed;
use super::super::memory::collected;
use super::super::message::{Excerpt, excerpt};
use super::super::source::{Source, line_end};
use super::super::text::{has_part, is_digits, is_one_of, words};
use super::super::{Limits, Result};
use super::{Molecule, v2000, v3000};
use std::io::Read;
use std::vec::Vec;

/// The lines of free text before the line of counts.
const HEADER_LINES: u64 = 3;
/// No line of counts is this long.
const LONG_LINE: usize = 100;

pub(super) const CUT_SHORT: &str =
    "the molecule ends before its \"M  END\" line; is the file cut short?";

#[derive(Debug, Default)]
pub(super) enum Parser {
    #[default]
    AtStart,
    AfterRecord,
    /// The last record ran into another. The error waits until the last record has been used.
    InUnclosedRecord,
}

/// Whether the next lines are the header of a molecule, or what is left of it after blank lines.
/// It may wait for several lines, so `instead_of` asks `has_arrived` of a stream.
pub(in super::super) fn is_ahead(source: &mut Source<impl Read>) -> Result<bool> {
    Ok(lines_before_counts(source)?.is_some())
}

/// Like `is_ahead`, but it never waits: it looks only at the lines that are in the buffer.
pub(super) fn has_arrived(source: &mut Source<impl Read>) -> Result<bool> {
    let mut cursor = 0;
    for _ in 0..=HEADER_LINES {
        // Counts without a version take the line after them too.
        let after = |start: usize| Some(start + line_end(&source.buffered()[start..])?.end);
        if after(cursor).and_then(after).is_none() {
            break;
        } else if peek_counts(source, &mut cursor)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// One line more than a header is allowed for, which leaves room for a title above the file.
fn lines_before_counts(source: &mut Source<impl Read>) -> Result<Option<u64>> {
    let mut cursor = 0;
    for distance in 0..HEADER_LINES + 2 {
        if peek_counts(source, &mut cursor)? {
            return Ok(Some(distance));
        }
    }
    Ok(None)
}

/// Whether the line at `cursor` is one of counts. Old files have no version there, so an atom must
/// follow to show it.
fn peek_counts(source: &mut Source<impl Read>, cursor: &mut usize) -> Result<bool> {
    Ok(match source.peek_line(cursor)? {
        Some(line) if is_counts(line) => true,
        Some(line) if v2000::starts_with_counts(line) => {
            source.peek_line(&mut { *cursor })?.is_some_and(v2000::is_atom)
        }
        _ => false,
    })
}

pub(in super::super) fn is_counts(line: &[u8]) -> bool {
    version(line).is_some()
}

/// The version at the end of a line of counts.
fn version(line: &[u8]) -> Option<u32> {
    let (counts, tag) = line.trim_ascii().split_last_chunk::<5>()?;
    let are_counts =
        counts.len() > 8 && counts.iter().all(|b| matches!(b, b'0'..=b'9' | b' ' | b'\t'));
    match tag {
        [b'V' | b'v', major @ (b'2' | b'3'), b'0', b'0', b'0'] if are_counts => {
            Some(u32::from(major - b'0'))
        }
        _ => None,
    }
}

pub(super) fn is_end(line: &[u8]) -> bool {
    let mut words = words(line);
    ["M", "END"].iter().all(|known| words.next().is_some_and(|word| is_one_of(word, &[known])))
}

impl Parser {
    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        limits: &Limits,
    ) -> Result<Option<Molecule>> {
        let start = match self {
            // Detection has consumed the blank lines at the start, which may be the header.
            Self::AtStart => source.line.saturating_sub(HEADER_LINES),
            Self::AfterRecord => source.line,
            Self::InUnclosedRecord => {
                let cause = "a second molecule starts without a \"$$$$\" line before it";
                return Err(malformed!("{cause}").at(source.line + 1));
            }
        };
        let Some(counts) = counts_line(source, start)? else { return Ok(None) };
        let mut molecule = match version(&counts) {
            Some(3) => v3000::read(source, limits)?,
            version => v2000::read(&counts, version.is_some(), source, limits)?,
        };
        molecule.line = start + 1;
        *self = read_data(source, &mut molecule)?;
        Ok(Some(molecule))
    }
}

/// Skips the header of the record that began after line `start`. Returns `None` if only blank lines
/// are left.
fn counts_line(source: &mut Source<impl Read>, start: u64) -> Result<Option<Vec<u8>>> {
    let mut is_blank = true;
    loop {
        let is_past_header = source.line - start >= HEADER_LINES;
        let is_due = lines_before_counts(source)?.map_or(is_past_header, |lines| lines == 0);
        match source.next_line()?.map(<[u8]>::trim_ascii_end) {
            None if is_blank => return Ok(None),
            None => return Err(malformed!("the molecule has no line of counts; is it cut short?")),
            Some([]) => {}
            Some(line) if line.starts_with(b"$RXN") || line.starts_with(b"$MDL") => {
                return Err(malformed!(
                    "a reaction or a query with R groups is not supported; export its molecules \
                     as SDF"
                ));
            }
            Some(line) if is_due && line.len() < LONG_LINE => {
                return collected(line.iter().copied()).map(Some);
            }
            Some(line) if is_due => {
                return Err(malformed!(
                    "expected the counts of a molecule, found {}",
                    excerpt(line)
                ));
            }
            Some(_) => is_blank = false,
        }
    }
}

/// Reads to the end of the record. Most data fields describe the molecule, but one that has bonds
/// in its title and rows of atom numbers, as PubChem's `PUBCHEM_NONSTANDARDBOND` does, adds to it.
fn read_data(source: &mut Source<impl Read>, molecule: &mut Molecule) -> Result<Parser> {
    let mut field_of_bonds = None;
    while !peek_counts(source, &mut 0)? {
        match source.next_line()? {
            None | Some([b'$', b'$', b'$', b'$', ..]) => return Ok(Parser::AfterRecord),
            Some([b'>', header @ ..]) => field_of_bonds = title_about_bonds(header),
            Some(row) if words(row).take(2).map(is_digits).eq([true, true]) => {
                if let Some(title) = field_of_bonds.take() {
                    molecule.ignore(format_args!("the bonds in the data field {title}"))?;
                }
            }
            Some(_) => {}
        }
    }
    Ok(Parser::InUnclosedRecord)
}

fn title_about_bonds(header: &[u8]) -> Option<Excerpt> {
    let title = header.split(|byte| b"<>".contains(byte)).nth(1)?;

    // PubChem's annotations only say how to draw the bonds that are listed.
    (has_part(title, "BOND") && !has_part(title, "ANNOTATION")).then(|| excerpt(title))
}
