//! The proof that a group is all permutations of some rows, or of rows and columns.
//!
//! Suppose that the generators take rows to rows and columns to columns, and
//! give every permutation of each. If the group's order is the number of those permutations, it has no other
//! elements. Nothing here depends on which generators the group was given by, except for the time.

use super::FactorKind;
use super::lines::{Action, Lines};
use super::parts::Parts;
use crate::SymmetryError;
use crate::heapsort::{heapsort, heapsort_by, heapsort_by_key};
use crate::symmetry::{Movers, UnionFind, fallible};
use crate::{Error, Index, Observer, Order, Permutation, StabilizerChain};
use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub(super) struct Table<I> {
    pub(super) kind: FactorKind,
    /// Row after row.
    pub(super) entries: Vec<I>,
    pub(super) columns: usize,
}

pub(super) struct Recognizer<'a, I: Index> {
    pub(super) parts: &'a Parts<'a, I>,
    pub(super) movers: Movers<I>,
    pub(super) observer: &'a mut dyn Observer<I>,
    /// Whether to accept only generators that each exchange two lines, with none to spare. That is quick.
    pub(super) wants_exchanges: bool,
}

impl<I: Index> Recognizer<'_, I> {
    /// The table of the group that acts on `orbits` and has at most this `order` there, if that is proven.
    pub(super) fn table(
        &mut self,
        orbits: &[&[I]],
        order: Order<'_, I>,
    ) -> Result<Option<Table<I>>, SymmetryError> {
        let mut sizes = fallible::collected(orbits.iter().map(|orbit| orbit.len()))?;
        heapsort(&mut sizes);
        sizes.dedup();
        // The factorial of any more rows has more digits than the order.
        let (mut most_rows, mut digits_left) = (1, order.log10() + 1.0);
        while digits_left > 0.0 {
            most_rows += 1;
            digits_left -= libm::log10(most_rows as f64);
        }
        for size in sizes {
            let alike = orbits.iter().copied().filter(|orbit| orbit.len() == size);
            for columns in (1..=size.isqrt()).filter(|&columns| size.is_multiple_of(columns)) {
                let shape = [size / columns, columns];
                if shape[0] > most_rows || Order::new(&factorials(&shape)?) != order {
                    continue;
                }
                let table = match columns {
                    1 => self.rows(alike.clone())?,
                    _ => self.rows_and_columns(alike.clone(), shape)?,
                };
                if table.is_some() {
                    return Ok(table);
                }
            }
        }
        Ok(None)
    }

    /// Each of `orbits` has as many vertices as there are to be rows.
    fn rows<'o>(
        &mut self,
        mut orbits: impl Iterator<Item = &'o [I]>,
    ) -> Result<Option<Table<I>>, SymmetryError> {
        let Some(first) = orbits.next() else { return Ok(None) };
        let rows = first.len();
        if !self.permutes_freely(first, &[Lines::new(UnionFind::singletons(rows)?)?])? {
            return Ok(None);
        }
        let mut by_column = fallible::collected(first.iter().copied())?;
        for orbit in orbits {
            let is_like = |vertex: &&I| self.have_same_movers(first[0], **vertex);
            for &start in orbit.iter().filter(is_like) {
                if let Some(column) = self.column_beside(first, start)? {
                    column
                        .into_iter()
                        .flatten()
                        .try_for_each(|v| fallible::push(&mut by_column, v))?;
                    break;
                }
            }
        }
        let columns = by_column.len() / rows;
        let entry = |at: usize| by_column[at % columns * rows + at / columns];
        let entries = fallible::collected((0..by_column.len()).map(entry))?;
        Ok(Some(Table { kind: FactorKind::Rows, entries, columns }))
    }

    fn have_same_movers(&self, one: I, other: I) -> bool {
        let numbers = |vertex| self.movers.of(vertex).iter().map(|mover| mover.0);
        numbers(one).eq(numbers(other))
    }

    /// The column that begins with `start`, if there is one that every generator moves as it does `first`.
    fn column_beside(&self, first: &[I], start: I) -> Result<Option<Vec<Option<I>>>, Error> {
        let mut column = fallible::filled(first.len(), None)?;
        let mut pending = fallible::with_room(first.len())?;
        column[0] = Some(start);
        pending.push((first[0], start));
        while let Some((vertex, beside)) = pending.pop() {
            if !self.have_same_movers(vertex, beside) {
                return Ok(None);
            }
            for (&(_, image), &(_, wanted)) in
                self.movers.of(vertex).iter().zip(self.movers.of(beside))
            {
                match column[self.parts.place_in(first, image)].replace(wanted) {
                    None => pending.push((image, wanted)),
                    Some(known) if known != wanted => return Ok(None),
                    Some(_) => {}
                }
            }
        }
        Ok(Some(column))
    }

    /// Each of `orbits` has as many vertices as the matrix is to have.
    fn rows_and_columns<'o>(
        &mut self,
        orbits: impl Iterator<Item = &'o [I]> + Clone,
        shape: [usize; 2],
    ) -> Result<Option<Table<I>>, SymmetryError> {
        let thorough = (!self.wants_exchanges).then_some(true);
        for is_thorough in [false].into_iter().chain(thorough) {
            for orbit in orbits.clone() {
                let action = Action { orbit, parts: self.parts, movers: &self.movers };
                let lines = match is_thorough {
                    false => action.lines_of_exchanges()?,
                    true => action.crossing_lines(shape, self.observer)?,
                };
                let Some(mut lines) = lines else { continue };
                // Of equally many, the rows are those that the numbering runs along.
                heapsort_by(&mut lines, |a, b| (b.count(), &a.line_of) < (a.count(), &b.line_of));
                let [rows, columns] = &lines;
                if [rows.count(), columns.count()] == shape
                    && let Some(entries) = entries(orbit, rows, columns)?
                    && self.permutes_freely(orbit, &lines)?
                {
                    let (kind, columns) = (FactorKind::RowsAndColumns, columns.count());
                    return Ok(Some(Table { kind, entries, columns }));
                }
            }
        }
        Ok(None)
    }

    /// Whether the group gives all permutations of the lines of each direction, independently.
    fn permutes_freely(
        &mut self,
        orbit: &[I],
        directions: &[Lines],
    ) -> Result<bool, SymmetryError> {
        let action = Action { orbit, parts: self.parts, movers: &self.movers };
        // Each generator's moves of the lines, which are numbered through all directions.
        let (mut moves, mut total) = (Vec::new(), 0);
        for lines in directions {
            for (line, &first) in lines.firsts.iter().enumerate() {
                for (generator, target) in action.departures(lines, first) {
                    let ends = [line, target].map(|line| I::of(total + line));
                    fallible::push(&mut moves, (generator, ends))?;
                }
            }
            total += lines.count();
        }
        heapsort_by_key(&mut moves, |step| step.0);
        let generators = moves.chunk_by(|a, b| a.0 == b.0);
        // Transpositions that connect the lines of a direction generate all their permutations.
        let mut connected = UnionFind::singletons(total)?;
        let transpositions =
            generators.clone().filter(|moves| moves.len() == 2).map(|moves| moves[0].1);
        let joins =
            transpositions.filter(|[one, other]| connected.join(one.at(), other.at())).count();
        let are_connected = joins + directions.len() == total;
        if self.wants_exchanges {
            return Ok(are_connected && moves.len() == 2 * joins);
        } else if are_connected {
            return Ok(true);
        }
        let mut images = fallible::collected((0..total).map(I::of))?;
        let generators = fallible::try_collected(generators.map(|moves| {
            moves.iter().for_each(|&(_, [line, target])| images[line.at()] = target);
            let moved = fallible::collected(moves.iter().map(|step| step.1[0]))?;
            Permutation::taken_from(&mut images, &moved)
        }))?;
        let counts = fallible::collected(directions.iter().map(Lines::count))?;
        let chain = StabilizerChain::new(total, &generators, None, self.observer)?;
        Ok(chain.order() == Order::new(&factorials(&counts)?))
    }
}

/// The vertex where each row meets each column, unless two vertices share both.
fn entries<I: Index>(orbit: &[I], rows: &Lines, columns: &Lines) -> Result<Option<Vec<I>>, Error> {
    let mut entries = fallible::filled(orbit.len(), None)?;
    for (place, &vertex) in orbit.iter().enumerate() {
        entries[rows.line_of[place] * columns.count() + columns.line_of[place]] = Some(vertex);
    }
    let entries = fallible::collected(entries.into_iter().flatten())?;
    Ok((entries.len() == orbit.len()).then_some(entries))
}

/// The factors of the product of the factorials of `counts`, ascending.
fn factorials<I: Index>(counts: &[usize]) -> Result<Vec<I>, Error> {
    let mut factors = fallible::collected(counts.iter().flat_map(|&count| 2..=count).map(I::of))?;
    heapsort(&mut factors);
    Ok(factors)
}
