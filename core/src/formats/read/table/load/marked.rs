//! Decides which lines that begin with `#` or `%` are rows, since names may begin that way too.

use super::cells::{Row, Table, Tally, Token};
use super::separator::Separator;
use crate::formats::brief::brief;
use crate::formats::read::Result;
use crate::formats::read::memory::{collected, push_text};
use std::{string::String, vec::Vec};

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Row,
    LikelyRow,
    LikelyComment,
    Comment,
}

struct Evidence<'a> {
    table: &'a Table,
    /// The cells that are surely not the start of a comment.
    known: Tally,
    /// The first row without a mark.
    first: Option<Row<'a>>,
    has_text_names: bool,
}

/// Drops the marked rows that are comments, and warns where it had to guess.
pub fn settle(
    table: &mut Table,
    trailing_words: &[(Token, u64)],
    warnings: &mut Vec<String>,
) -> Result<()> {
    if trailing_words.is_empty() && !table.runs.iter().any(|run| run.is_marked) {
        return Ok(());
    }
    let evidence = Evidence::new(table)?;
    let verdicts = collected(table.runs.iter().map(|run| {
        if run.is_marked { evidence.weigh(table.row_of_run(run, 0)) } else { Verdict::Row }
    }))?;
    let first_with = |wanted| {
        let run = &table.runs[verdicts.iter().position(|&verdict| verdict == wanted)?];
        let others = verdicts.iter().filter(|&&verdict| verdict == wanted).count() - 1;
        let lines = match others {
            0 => brief(format_args!("line {}", run.line)),
            _ => brief(format_args!("line {} and {others} more like it", run.line)),
        };
        Some((lines, table.shown(table.cells[run.first_cell])))
    };
    if let Some((lines, name)) = first_with(Verdict::LikelyRow) {
        push_text(
            warnings,
            format_args!(
                "read {lines} as a row, with the name {name}; a comment needs a blank after its \
                 mark"
            ),
        )?;
    }
    if let Some((lines, name)) = first_with(Verdict::LikelyComment) {
        push_text(
            warnings,
            format_args!("skipped {lines} as a comment; if {name} is a name, quote it"),
        )?;
    }
    if let Some(&(word, line)) = trailing_words.iter().find(|(word, _)| evidence.known.has(*word)) {
        let way = format_args!("if {} is a name, quote it", table.shown(word));
        push_text(warnings, format_args!("skipped the end of line {line} as a comment; {way}"))?;
    }

    let (mut verdicts, mut rows, mut gap) = (verdicts.into_iter(), 0, 0);
    table.runs.retain_mut(|run| {
        let is_row = matches!(verdicts.next(), Some(Verdict::Row | Verdict::LikelyRow));
        gap += run.gap;
        if is_row {
            (run.first_row, run.gap) = (rows, std::mem::take(&mut gap));
            rows += run.rows;
        }
        is_row
    });
    table.last_gap += gap;
    Ok(())
}

impl<'a> Evidence<'a> {
    fn new(table: &'a Table) -> Result<Self> {
        let plain = || table.runs.iter().filter(|run| !run.is_marked);
        let cells = || {
            plain().flat_map(|run| &table.cells[run.first_cell..][..run.rows * run.width]).copied()
        };
        // A marked name in second place is a name, even if its row begins with a mark too.
        let seconds = table.runs.iter().filter(|run| run.is_marked && run.width > 1);
        let seconds = seconds.map(|run| table.cells[run.first_cell + 1]);
        let known =
            table.tally(cells().chain(seconds.filter(|&cell| is_marked_name(table, cell))))?;
        let first = plain().next().map(|run| table.row_of_run(run, 0));
        let last = plain().next_back().map(|run| table.row_of_run(run, run.rows - 1));
        let has_text_names =
            last.is_none_or(|row| row.cells.iter().take(2).any(|&c| table.is_text(c)));
        Ok(Self { table, known, first, has_text_names })
    }

    fn weigh(&self, row: Row<'_>) -> Verdict {
        let Self { table, known, first, .. } = self;
        let (name, other_end) = (table.text(row.cell(0)), row.cell(1));
        if let Some(stamp) = table.preamble.networkx_line {
            // networkx writes no comment after the three that open its file.
            if row.line < stamp {
                return Verdict::Comment;
            } else if is_marked_name(table, row.cell(0)) {
                return if known.has(row.cell(0)) { Verdict::Row } else { Verdict::LikelyRow };
            }
        }
        let bare = name.trim_start_matches(['#', '%', ' ']);
        let is_switched_off =
            bare.parse::<u64>().is_ok() || table.find(bare).is_some_and(|t| known.has(t));
        let is_delimited = matches!(table.separator, Separator::Each(_));
        let is_leading = first.is_none_or(|first| row.line < first.line);
        let fits = first.is_none_or(|first| {
            row.cells.len() == first.cells.len() || row.width() == first.width()
        });
        let could_be_end = self.has_text_names || !table.is_text(other_end);
        if name.is_empty() {
            Verdict::Comment
        } else if known.has(row.cell(0)) || is_spreadsheet_error(name) {
            Verdict::Row
        } else if !fits || !could_be_end || first.is_none() && row.width() < 2 {
            Verdict::Comment
        } else if is_switched_off || !is_marked_name(table, row.cell(0)) && name.len() > 1 {
            Verdict::LikelyComment
        } else if is_marked_name(table, other_end) || row.dictionary.is_some() {
            Verdict::Row
        } else if is_delimited && (!is_leading || known.has(other_end)) {
            Verdict::LikelyRow
        } else {
            Verdict::LikelyComment
        }
    }
}

/// Whether a cell is a mark with something right after it.
fn is_marked_name(table: &Table, cell: Token) -> bool {
    matches!(table.text(cell).as_bytes(), [b'#' | b'%', next, ..] if !next.is_ascii_whitespace())
}

/// Whether a name is what a spreadsheet shows in place of a value.
pub fn is_spreadsheet_error(name: &str) -> bool {
    let errors = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!"];
    errors.contains(&name)
}
