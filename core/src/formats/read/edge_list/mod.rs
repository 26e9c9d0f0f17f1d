//! Edge lists and CSV: one edge a row, between named vertices.

mod columns;
mod header;
mod layouts;
mod likeness;
mod row;
mod table;
mod vertices;

use super::draft::Draft;
use super::error::malformed;
use super::source::Source;
use super::{ReadOptions, Record, Result};
use crate::formats::Format;
use columns::Columns;
use row::{Row, Separator};
use std::io::Read;
use table::Table;

pub(super) fn read(
    source: &mut Source<impl Read>,
    mut options: ReadOptions,
    record: &mut Record,
) -> Result<()> {
    let (mut separator, mut header_in_comment) = (None, false);
    let (mut row, mut table) = (Row::default(), None::<Table>);
    loop {
        let number = source.line + 1;
        let Some(line) = source.next_line()? else { break };
        match line.trim_ascii() {
            [] => {}
            [b'#' | b'%', comment @ ..] if table.is_none() => {
                options.obey_comment(comment);
                header_in_comment |= is_header_comment(comment);
            }
            [b'#' | b'%', ..] => {}
            // Spreadsheets announce their separator like this.
            [b's', b'e', b'p', b'=', named] if table.is_none() => {
                separator = Some(Separator::Each(*named));
            }
            _ => {
                row.split(line, *separator.get_or_insert_with(|| Separator::of(line)))?;
                match &mut table {
                    _ if row.filled() == 0 => {}
                    Some(table) => table.add(&row, number)?,
                    None => table = Some(Table::new(&row, number, header_in_comment, options)?),
                }
            }
        }
    }
    let is_csv = matches!(separator, Some(Separator::Each(b',' | b';')));
    let format = if is_csv { Format::Csv } else { Format::EdgeList };
    match table {
        Some(table) => table.finish(format, record),
        None if header_in_comment => {
            record.start(format, source.line, 0);
            record.warn(header::NO_ROWS);
            Draft::new(0, options).finish(record)
        }
        None => Err(malformed!("there are only comments; is the file cut short?")),
    }
}

/// Whether a line has known titles for the two ends of an edge.
pub(super) fn is_header(line: &[u8]) -> bool {
    titles(line).is_some()
}

/// Whether a comment is a header, as SNAP writes it. Then the first row is an edge.
pub(super) fn is_header_comment(comment: &[u8]) -> bool {
    titles(comment.trim_ascii()).is_some_and(|columns| columns.ends == [0, 1])
}

fn titles(line: &[u8]) -> Option<Columns> {
    let mut row = Row::default();
    row.split(line, Separator::of(line)).ok()?;
    Columns::titled(&row)
}
