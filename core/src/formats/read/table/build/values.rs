//! What stands beside the ends of the edges: colors, or values that are ignored.

use super::dictionary::{color_key, value_of};
use crate::formats::read::coloring::COLOR_TITLES;
use crate::formats::read::error::malformed;
use crate::formats::read::message::{lazily, listing};
use crate::formats::read::table::load::{EMPTY, Row, Table};
use crate::formats::read::table::weigh::header::Layout;
use crate::formats::read::{Coloring, ReadOptions, Record, Result, draft::IGNORED_VALUES};
use crate::formats::{COLOR_COLUMN, COPY_COLUMN, formula_guard};
use std::string::String;

/// Where the color of each edge comes from.
pub enum Values {
    None,
    Column {
        column: usize,
        /// The user named the column, so an empty cell in it is no sign of a wrong guess.
        is_named: bool,
        /// Our own writer made it, and guarded its labels against spreadsheets.
        is_guarded: bool,
    },
    /// A key of each edge's dictionary.
    Key(String),
}

impl Values {
    pub fn new(
        table: &Table,
        layout: &Layout,
        direction: Option<usize>,
        options: &ReadOptions,
        coloring: &Coloring,
        record: &mut Record,
    ) -> Result<Self> {
        let (titles, rows) = (&layout.titles, layout.rows(table));
        if rows.clone().any(|row| row.dictionary.is_some()) {
            let dictionaries = rows.map(|row| row.dictionary.unwrap_or(EMPTY));
            let key = color_key(table, dictionaries, options, coloring, record)?;
            return Ok(key.map_or(Self::None, Self::Key));
        }
        let (own, copies) = (titles.find(&[COLOR_COLUMN]), titles.find(&[COPY_COLUMN]));
        let is_value = |column: usize| {
            column >= layout.index_columns
                && !layout.ends.contains(&column)
                && ![direction, copies].contains(&Some(column))
        };
        let has_value = |row: Row<'_>, other_than: Option<usize>| {
            (0..row.cells.len()).any(|column| {
                row.cell(column) != EMPTY && is_value(column) && Some(column) != other_than
            })
        };
        let has_values = rows.clone().any(|row| row.cells.len() > 2 && has_value(row, None));
        let after_ends = (layout.ends[0].max(layout.ends[1]) + 1..)
            .find(|&column| is_value(column))
            .unwrap_or(2);
        // Under titles that are not known, the column after the ends has always been the color.
        let usual = titles.find(COLOR_TITLES).filter(|&column| {
            is_value(column)
                && layout.header.is_some()
                && (titles.ends().is_some() || layout.ends != [0, 1])
        });
        let guess = own.or(usual).unwrap_or(after_ends);
        let value_columns = (0..titles.0.len()).filter(|&column| is_value(column));
        let value_titles = || listing(value_columns.clone().map(|column| &*titles.0[column]));

        let column = match &coloring.edge_attribute {
            _ if rows.clone().next().is_none() => return Ok(Self::None),
            Some(name) => {
                let numbered = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                let is_only = (titles.0.len() <= 2 || own.is_some())
                    && !rows.clone().any(|row| has_value(row, Some(guess)));
                let column = titles.find(&[name]).or(numbered).or(Some(guess).filter(|_| is_only));
                let is_used = |&column: &usize| {
                    !layout.ends.contains(&column)
                        && rows.clone().any(|row| row.cell(column) != EMPTY)
                };
                column.filter(is_used).ok_or_else(|| {
                    malformed!(
                        "no column of values is called {name:?}, for --edge-color; the titles \
                         are {}, and a number picks a column by its place",
                        value_titles()
                    )
                })?
            }
            None if !has_values => return Ok(Self::None),
            None if options.edge_colors || own.is_some() => {
                if usual.or(own).is_none() && rows.clone().any(|row| has_value(row, Some(guess))) {
                    let column = guess + 1;
                    record.warn(format_args!(
                        "read column {column} as the colors and ignored the others; \
                         --edge-color picks one by title or number"
                    ))?;
                }
                guess
            }
            None => {
                let is_guess_used = rows.clone().any(|row| row.cell(guess) != EMPTY);
                if is_guess_used || titles.0.is_empty() {
                    record.warn(IGNORED_VALUES)?;
                } else {
                    record.warn(format_args!(
                        "ignored the columns {}; --edge-color NAME reads one as colors",
                        value_titles()
                    ))?;
                }
                return Ok(Self::None);
            }
        };
        let (is_named, is_guarded) = (coloring.edge_attribute.is_some(), own == Some(column));
        Ok(Self::Column { column, is_named, is_guarded })
    }

    /// The color of a row's edge. `missing` counts the edges that have no value.
    #[inline]
    pub fn color(
        &self,
        table: &Table,
        row: Row<'_>,
        coloring: &mut Coloring,
        missing: &mut usize,
    ) -> Result<u64> {
        match *self {
            Self::None => Ok(0),
            Self::Key(ref key) => {
                let value = value_of(table.text(row.dictionary.unwrap_or(EMPTY)), key)?;
                *missing += usize::from(value.is_none());
                coloring.edge_color(&value.unwrap_or_default())
            }
            Self::Column { column, is_named: false, .. } if row.cell(column) == EMPTY => {
                let way =
                    "--edge-color picks a column by title or number, and lets its cells be empty";
                Err(malformed!("this edge has no color in column {}; {way}", column + 1))
            }
            Self::Column { column, is_guarded, .. } => {
                let value = table.label(row.cell(column));
                *missing += usize::from(value.is_empty());
                coloring.edge_color(if is_guarded { formula_guard::removed(value) } else { value })
            }
        }
    }

    pub fn warn_of_missing(&self, missing: usize, record: &mut Record) -> Result<()> {
        let lack = lazily(|f| match self {
            Self::Key(key) => write!(f, "no {key:?}"),
            _ => f.write_str("an empty cell"),
        });
        if missing != 0 {
            record.warn(format_args!(
                "{missing} of the edges have {lack}, and share a color of their own"
            ))?;
        }
        Ok(())
    }
}
