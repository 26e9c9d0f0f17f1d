//! Arrays, Latin squares and Hadamard matrices, and the order of the vertices that stand for them.

use super::write::Cell;
use super::{Format, Name, Names};
use crate::GraphError;
use crate::formats::brief::brief;
use crate::graph::zeros;
use crate::heapsort::heapsort_by_key;
use std::fmt;
use std::vec::Vec;

/// An array, a Latin square or a Hadamard matrix. It prints as a file of its format.
///
/// | Format | The vertices of its graph, in order |
/// |---|---|
/// | [`Format::Array`] | The rows `r1`, `r2`, ... and the columns `c1`, `c2`, ... |
/// | [`Format::Hadamard`] | The same, each followed by its negation: `r1`, `-r1`, ... |
/// | [`Format::Latin`] | The rows, the columns, the symbols such as `s1`, those three roles, and the cells |
///
/// ```
/// use vsep::formats::{Format, ReadOptions, Reader};
///
/// let mut options = ReadOptions::default();
/// options.format = Some(Format::Latin);
/// let record = Reader::new(&b"b a c\nc b a\na c b\n"[..], options).next().unwrap()?;
/// let mut solver = vsep::Solver::new(vsep::Config::new());
/// let canonical = solver.canonical(record.graph())?;
/// let (form, _names) = record.grid().unwrap().relabelled(canonical.label_of_vertex())?;
/// assert_eq!(form.to_string(), "1 2 3\n2 3 1\n3 1 2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    pub(super) format: Format,
    /// The numbers of rows and of columns. Neither is 0.
    pub(super) size: [usize; 2],
    /// Row by row, each entry's place among the symbols. In a Hadamard matrix, 1 is a minus.
    pub(super) entries: Vec<u32>,
    pub(super) symbols: Names,
}

/// The letters that begin the names of rows, columns and symbols.
pub(super) const ROLES: [char; 3] = ['r', 'c', 's'];

impl Grid {
    /// How many vertices stand for rows, columns, symbols and their signs. They come first, and an
    /// isomorphism is settled by what it does to them.
    pub fn shown_count(&self) -> usize {
        let [rows, columns] = self.size;
        match self.format {
            Format::Latin => 3 * rows,
            Format::Hadamard => 2 * (rows + columns),
            _ => rows + columns,
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        let hidden = ROLES.len() + self.entries.len();
        self.shown_count() + if self.format == Format::Latin { hidden } else { 0 }
    }

    pub(super) fn entry(&self, row: usize, column: usize) -> u32 {
        self.entries[row * self.size[1] + column]
    }

    /// The row, the column and the entry of each cell.
    pub(super) fn cells(&self) -> impl Iterator<Item = [usize; 3]> {
        let cell = |(at, &entry)| [at / self.size[1], at % self.size[1], entry as usize];
        self.entries.iter().enumerate().map(cell)
    }

    /// The equivalent grid that a labelling of the graph selects, and what that grid calls each of
    /// the [shown](Self::shown_count) vertices. A canonical labelling selects a canonical form.
    ///
    /// A Latin square comes out reduced, on the symbols from 1, and a Hadamard matrix with no minus
    /// in its first row and column.
    pub fn relabelled(&self, label_of_vertex: &[u32]) -> Result<(Self, Names), GraphError> {
        let (given, vertices) = (label_of_vertex.len(), self.vertex_count());
        if given != vertices {
            return Err(GraphError::WrongLength { given, vertices });
        }
        let (entries, symbols) = (zeros(self.entries.len())?, Names::numbered_from(1));
        let (mut form, mut names) = (Self { entries, symbols, ..*self }, Names::default());
        match self.format {
            Format::Latin => self.reduce(label_of_vertex, &mut form, &mut names)?,
            Format::Hadamard => self.normalize(label_of_vertex, &mut form, &mut names)?,
            _ => self.permute(label_of_vertex, &mut form, &mut names)?,
        }
        Ok((form, names))
    }

    /// Whether it has words only in its first row and column, which a reader would take for labels.
    fn needs_labels(&self) -> bool {
        let mut words = self.cells().filter(|cell| is_word(self.symbols.text(cell[2]))).peekable();
        self.format == Format::Array
            && !self.size.contains(&1)
            && words.peek().is_some()
            && words.all(|[row, column, _]| row == 0 || column == 0)
    }

    fn permute(
        &self,
        labels: &[u32],
        form: &mut Self,
        names: &mut Names,
    ) -> Result<(), GraphError> {
        let [rows, columns] = self.size;
        let places = [ranks(rows, |row| labels[row])?, ranks(columns, |at| labels[rows + at])?];
        for [row, column, entry] in self.cells() {
            form.entries[places[0][row] * columns + places[1][column]] = entry as u32;
        }
        for symbol in 0..self.symbols.text_count() {
            form.symbols.push(self.symbols.text(symbol))?;
        }
        for (role, places) in ROLES.iter().zip(&places) {
            places
                .iter()
                .try_for_each(|at| names.push(&brief(format_args!("{role}{}", at + 1))))?;
        }
        Ok(())
    }

    fn normalize(
        &self,
        labels: &[u32],
        form: &mut Self,
        names: &mut Names,
    ) -> Result<(), GraphError> {
        let ([rows, columns], pairs) = (self.size, labels.as_chunks::<2>().0);
        let least = |line: usize| pairs[line][0].min(pairs[line][1]);
        let places = [ranks(rows, least)?, ranks(columns, |column| least(rows + column))?];
        let [top, left] = [0, 1].map(|side| places[side].iter().position(|&at| at == 0));
        let (top, left) = (top.unwrap_or(0), left.unwrap_or(0));
        let row_sign = |row| self.entry(row, left);
        let column_sign = |column| self.entry(top, column) ^ row_sign(top);
        for [row, column, entry] in self.cells() {
            form.entries[places[0][row] * columns + places[1][column]] =
                entry as u32 ^ row_sign(row) ^ column_sign(column);
        }
        let signs: [&dyn Fn(usize) -> u32; 2] = [&row_sign, &column_sign];
        for ((role, places), sign) in ROLES.iter().zip(&places).zip(signs) {
            for (line, at) in places.iter().enumerate() {
                for minus in if sign(line) == 0 { ["", "-"] } else { ["-", ""] } {
                    names.push(&brief(format_args!("{minus}{role}{}", at + 1)))?;
                }
            }
        }
        Ok(())
    }

    fn reduce(&self, labels: &[u32], form: &mut Self, names: &mut Names) -> Result<(), GraphError> {
        let order = self.size[0];
        let new_roles = ranks(ROLES.len(), |role| labels[3 * order + role])?;
        let of_role = |role: usize| ranks(order, |line| labels[role * order + line]);
        let mut places = [of_role(0)?, of_role(1)?, of_role(2)?];
        let mut old_roles = [0, 1, 2];
        heapsort_by_key(&mut old_roles, |&role| new_roles[role]);
        let [row, column, symbol] = old_roles;
        // Symbols are numbered along the first row, and then rows down the first column.
        for (first, from, to) in [(row, column, symbol), (column, symbol, row)] {
            for cell in self.cells() {
                if places[first][cell[first]] == 0 {
                    places[to][cell[to]] = places[from][cell[from]];
                }
            }
        }
        for cell in self.cells() {
            let [row, column, symbol] = old_roles.map(|role| places[role][cell[role]]);
            form.entries[row * order + column] = symbol as u32;
        }
        for (&role, places) in new_roles.iter().zip(&places) {
            let role = ROLES[role];
            places
                .iter()
                .try_for_each(|at| names.push(&brief(format_args!("{role}{}", at + 1))))?;
        }
        Ok(())
    }
}

/// The place of each of `count` things when they are sorted by `key`.
pub(super) fn ranks<K: Ord>(
    count: usize,
    key: impl Fn(usize) -> K,
) -> Result<Vec<usize>, GraphError> {
    let (mut sorted, mut ranks) = (zeros::<usize>(count)?, zeros(count)?);
    sorted.iter_mut().enumerate().for_each(|(at, thing)| *thing = at);
    heapsort_by_key(&mut sorted, |&thing| key(thing));
    sorted.iter().enumerate().for_each(|(rank, &thing)| ranks[thing] = rank);
    Ok(ranks)
}

/// Whether a text could be the label of a row or a column.
pub(super) fn is_word(text: &str) -> bool {
    text.contains(char::is_alphabetic) && text.parse::<f64>().is_err()
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Between blanks, a quoted entry must end on its line.
        let has_lines =
            (0..self.symbols.text_count()).any(|it| self.symbols.text(it).contains('\n'));
        let separator = if has_lines { "," } else { " " };
        let is_framed = self.needs_labels();
        if is_framed {
            f.write_str("\"\"")?;
            (1..=self.size[1]).try_for_each(|column| write!(f, "{separator}c{column}"))?;
            f.write_str("\n")?;
        }
        for [row, column, entry] in self.cells() {
            if is_framed && column == 0 {
                write!(f, "r{}{separator}", row + 1)?;
            }
            let before = if column == 0 { "" } else { separator };
            match self.symbols.get(entry) {
                _ if self.format == Format::Hadamard => f.write_str(["+", "-"][entry])?,
                // Alone in its row, a word would be read as an entry for each of its characters.
                Name::Text(text) if self.size[1] == 1 && text.len() > 1 => {
                    write!(f, "\"{}\"", text.replace('"', "\"\""))?;
                }
                name => write!(f, "{before}{}", Cell { name, guard: false })?,
            }
            if column + 1 == self.size[1] {
                f.write_str("\n")?;
            }
        }
        Ok(())
    }
}
