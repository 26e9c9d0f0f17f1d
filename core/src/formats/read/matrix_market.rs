//! Matrix Market: a square matrix is an adjacency matrix, and any other is a bipartite graph.

use super::draft::Draft;
use super::error::malformed;
use super::message::{excerpt, joined};
use super::source::Source;
use super::text::{self, cells, is_one_of, mentions, number, without_fortran_exponent, words};
use super::{Coloring, ReadOptions, Record, Result};
use crate::formats::Format;
use std::io::Read;

/// What the first line says.
struct Banner {
    /// Every value is listed, column by column, with no coordinates.
    dense: bool,
    /// The numbers in each value: 0 for a pattern, 2 for a complex number.
    parts: usize,
    /// Only one triangle is stored.
    symmetric: bool,
    skew: bool,
}

struct Matrix {
    banner: Banner,
    rows: usize,
    columns: usize,
    entries: u64,
    /// The row and column of the next value of a dense matrix.
    next: (usize, usize),
    /// Whether a comment above the size has the word "undirected", and "bipartite".
    is_called: [bool; 2],
}

pub(super) fn is_banner(line: &[u8]) -> bool {
    let [b'%' | b'"', ..] = line.trim_ascii_start() else { return false };
    let mut words = banner_words(line);
    let is_marked = line.trim_ascii_start().starts_with(b"%%");
    words.next().is_some_and(|word| is_one_of(word, &["MatrixMarket"]))
        && (is_marked || words.next().is_some_and(|word| is_one_of(word, &["matrix"])))
}

/// A spreadsheet or an editor may have changed what stands between the words.
fn banner_words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    cells(line).flat_map(|cell| cell.split(|&byte| byte == b'%')).filter(|word| !word.is_empty())
}

pub(super) fn read(
    source: &mut Source<impl Read>,
    mut options: ReadOptions,
    coloring: &mut Coloring,
    record: &mut Record,
) -> Result<()> {
    let mut matrix = read_header(source, &mut options)?;
    let size_line = source.line;
    record.start(Format::MatrixMarket, size_line, 1);
    let bipartite = matrix.rows != matrix.columns;
    let first_column = if bipartite { matrix.rows } else { 0 };
    let vertices = options.limits.check_vertices((first_column + matrix.columns) as u64)?;
    options.directed = !bipartite && !matrix.banner.symmetric;

    let mut draft = Draft::new(vertices, options)?;
    let (declared, mut listed, mut zeros) = (matrix.entries, 0, 0u64);
    while let Some(line) = source.next_words()? {
        if is_banner(line) {
            return Err(malformed!("a second matrix starts here; give each its own file"));
        } else if is_blank_or_comment(line) {
            continue;
        } else if listed == declared {
            return Err(malformed!("there are more than the {declared} entries declared"));
        }
        listed += 1;
        if let Some(Entry { row, column, value }) = matrix.entry(line)? {
            zeros += u64::from(matrix.banner.parts == 1 && value.is_some_and(has_only_zeros));
            let value = value.map(without_fortran_exponent).transpose()?;
            draft.add_valued([row, first_column + column], value.as_deref(), coloring)?;
        }
    }
    if listed < declared {
        let counts = format_args!("{declared} entries are declared and {listed} are listed");
        return Err(malformed!("{counts}; is the file cut short?").at(size_line));
    }
    if zeros != 0 && !options.edge_colors {
        record
            .warn(format_args!("read the entries that are zero, {zeros} in all, as edges too"))?;
    }
    matrix.check_comments(&options, record)?;
    if bipartite {
        draft.tell_rows_from_columns([matrix.rows, matrix.columns], record)?;
    }
    draft.finish(record)
}

fn is_blank_or_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [] | [b'%', ..])
}

fn read_header(source: &mut Source<impl Read>, options: &mut ReadOptions) -> Result<Matrix> {
    let (mut banner, mut is_called) = (None, [false; 2]);
    while let Some(line) = source.next_words()? {
        if is_banner(line) {
            banner = Some(Banner::parse(line, options)?);
        } else if is_blank_or_comment(line) {
            options.obey_comment(line.trim_ascii_start().get(1..).unwrap_or_default());
            is_called[0] |= mentions(line, "undirected");
            is_called[1] |= mentions(line, "bipartite");
        } else {
            let missing = || malformed!("the %%MatrixMarket line is missing before the size");
            let matrix = Matrix::parse(banner.ok_or_else(missing)?, line, options)?;
            return Ok(Matrix { is_called, ..matrix });
        }
    }
    Err(malformed!("the size of the matrix is missing; is the file cut short?"))
}

impl Banner {
    fn parse(line: &[u8], options: &ReadOptions) -> Result<Self> {
        let mut words = banner_words(line).skip(1);
        let mut choose = |choices: &[&str]| {
            let word = words.next().unwrap_or_default();
            let chosen = choices.iter().position(|choice| is_one_of(word, &[choice]));
            let expected = joined(choices, " or ");
            chosen.ok_or_else(|| malformed!("expected {expected}, found {}", excerpt(word)))
        };
        choose(&["matrix"])?;
        let dense = choose(&["coordinate", "array"])? == 1;
        let parts = [0, 1, 1, 1, 2][choose(&["pattern", "integer", "real", "double", "complex"])?];
        let symmetry = choose(&["general", "symmetric", "hermitian", "skew-symmetric"])?;
        let skew = symmetry == 3;
        if dense && parts == 0 {
            return Err(malformed!("an array cannot be a pattern"));
        }
        if options.edge_colors && (skew || parts == 2) {
            return Err(malformed!("complex and skew-symmetric values cannot be edge colors"));
        }
        Ok(Self { dense, parts, symmetric: symmetry != 0, skew })
    }
}

/// Goes by the digits before the exponent, which Fortran marks with a `D`.
fn is_zero(value: &[u8]) -> Result<bool> {
    let digits = value.split(|byte| b"eEdDqQ".contains(byte)).next().unwrap_or_default();
    let number = str::from_utf8(digits).ok().and_then(|digits| digits.parse::<f64>().ok());
    let number = number.ok_or_else(|| malformed!("expected a number, found {}", excerpt(value)))?;
    Ok(number == 0.0)
}

/// Like `is_zero`, for a value that need not be a number, and quick to say no.
fn has_only_zeros(value: &[u8]) -> bool {
    let mut digits = value.iter().take_while(|byte| !b"eEdDqQ".contains(byte));
    digits.all(|byte| b"0.+-".contains(byte)) && is_zero(value).is_ok_and(|zero| zero)
}

/// An edge.
struct Entry<'a> {
    row: usize,
    column: usize,
    value: Option<&'a [u8]>,
}

impl Matrix {
    fn parse(banner: Banner, line: &[u8], options: &ReadOptions) -> Result<Self> {
        let (mut words, limits) = (words(line), options.limits);
        let rows = limits.check_vertices(number(words.next(), "the number of rows")?)?;
        let columns = limits.check_vertices(number(words.next(), "the number of columns")?)?;
        if banner.symmetric && rows != columns {
            return Err(malformed!("a symmetric matrix cannot be {rows} by {columns}"));
        }
        let (height, width) = (rows as u64, columns as u64);
        let entries = match banner {
            Banner { dense: false, .. } => {
                limits.check_edges(number(words.next(), "the number of entries")?)? as u64
            }
            Banner { skew: true, .. } => height * height.saturating_sub(1) / 2,
            Banner { symmetric: true, .. } => height * (height + 1) / 2,
            _ => height * width,
        };
        if let Some(word) = words.next() {
            return Err(malformed!("unexpected {} after the size", excerpt(word)));
        }
        let next = (usize::from(banner.skew), 0);
        Ok(Self { banner, rows, columns, entries, next, is_called: [false; 2] })
    }

    /// Collections say in a comment what kind of graph a matrix stands for.
    fn check_comments(&self, options: &ReadOptions, record: &mut Record) -> Result<()> {
        match self.is_called {
            _ if !options.directed => {}
            [_, true] => record.warn(
                "a comment speaks of a bipartite graph, but the matrix is square, so row i and \
                 column i were read as one vertex",
            )?,
            [true, _] if !options.undirected => record.warn(
                "a comment speaks of an undirected graph, but a general matrix is directed; \
                 --undirected drops the directions",
            )?,
            _ => {}
        }
        Ok(())
    }

    /// Reads a line of data. A zero in a dense matrix is no edge.
    fn entry<'a>(&mut self, line: &'a [u8]) -> Result<Option<Entry<'a>>> {
        let mut words = words(line);
        let (row, column) = if self.banner.dense {
            self.advance()
        } else {
            let row = text::vertex(number(words.next(), "a row number")?, 1, self.rows)?;
            (row, text::vertex(number(words.next(), "a column number")?, 1, self.columns)?)
        };
        let (found, parts) = (words.clone().count(), self.banner.parts);
        // Some collections put weights in a file that they call a pattern.
        if found != parts && (parts, found) != (0, 1) {
            return Err(malformed!("expected {parts} values in this entry, found {found}"));
        }
        let all_zero = |so_far, word| is_zero(word).map(|zero| so_far && zero);
        if self.banner.dense && words.clone().try_fold(true, all_zero)? {
            return Ok(None);
        }
        Ok(Some(Entry { row, column, value: words.next() }))
    }

    fn advance(&mut self) -> (usize, usize) {
        let (row, column) = self.next;
        self.next = if row + 1 < self.rows {
            (row + 1, column)
        } else if self.banner.symmetric {
            (column + 1 + usize::from(self.banner.skew), column + 1)
        } else {
            (0, column + 1)
        };
        (row, column)
    }
}
