//! The proof that a group is all permutations of some rows, or of rows and columns.
//!
//! A *line* is a row or a column. Suppose that the generators take rows to rows and columns to columns, and
//! give every permutation of each. If the group's order is the number of those permutations, it has no other
//! elements. Nothing here depends on which generators the group was given by, except for the time.

use super::FactorKind;
use super::parts::Parts;
use crate::heapsort::{heapsort, heapsort_by, heapsort_by_key};
use crate::symmetry::{Movers, UnionFind, fallible};
use crate::{Error, Index, Limit, Observer, Order, Permutation, StabilizerChain};
use crate::{Stats, SymmetryError};
use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub(super) struct Table<I> {
    pub(super) kind: FactorKind,
    /// Row after row.
    pub(super) entries: Vec<I>,
    pub(super) columns: usize,
}

/// A partition of an orbit that the group keeps.
struct Lines {
    /// For each place in the orbit, its line. Lines are numbered as they first occur.
    line_of: Vec<usize>,
    count: usize,
}

pub(super) struct Recognizer<'a, I: Index> {
    pub(super) parts: &'a Parts<'a, I>,
    pub(super) movers: Movers<I>,
    pub(super) observer: &'a mut dyn Observer<I>,
}

impl<I: Index> Recognizer<'_, I> {
    /// The table of the group that acts on `orbits` and has this `order` there, if it has one.
    pub(super) fn table(
        &mut self,
        orbits: &[&[I]],
        order: Order<'_, I>,
    ) -> Result<Option<Table<I>>, SymmetryError> {
        let mut sizes = fallible::collected(orbits.iter().map(|orbit| orbit.len()))?;
        heapsort(&mut sizes);
        sizes.dedup();
        for size in sizes {
            let alike = orbits.iter().copied().filter(|orbit| orbit.len() == size);
            for columns in (1..=size.isqrt()).filter(|&columns| size.is_multiple_of(columns)) {
                let shape = [size / columns, columns];
                if Order::new(&factorials(&shape)?) != order {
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
        let rows = Lines { line_of: fallible::collected(0..first.len())?, count: first.len() };
        if !self.permutes_freely(first, &[&rows])? {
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
        let columns = by_column.len() / rows.count;
        let entry = |at: usize| by_column[at % columns * rows.count + at / columns];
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
        // Exchanges take a vertex along its row and its column, which saves trying all the others.
        for is_thorough in [false, true] {
            for orbit in orbits.clone() {
                let images = self.movers.of(orbit[0]).iter().map(|mover| mover.1);
                let fellows = match is_thorough {
                    false => fallible::collected(images)?,
                    true => fallible::collected(orbit[1..].iter().copied())?,
                };
                if let Some([rows, columns]) = self.crossing_lines(orbit, &fellows, shape)?
                    && let Some(entries) = entries(orbit, &rows, &columns)?
                    && self.permutes_freely(orbit, &[&rows, &columns])?
                {
                    let (kind, columns) = (FactorKind::RowsAndColumns, columns.count);
                    return Ok(Some(Table { kind, entries, columns }));
                }
            }
        }
        Ok(None)
    }

    /// Rows and columns, each made by putting one of `fellows` in line with the orbit's first vertex.
    fn crossing_lines(
        &mut self,
        orbit: &[I],
        fellows: &[I],
        shape: [usize; 2],
    ) -> Result<Option<[Lines; 2]>, Error> {
        let mut first = None::<Lines>;
        for &fellow in fellows {
            let place = self.parts.place_in(orbit, fellow);
            if first.as_ref().is_some_and(|first| first.line_of[place] == 0) {
                continue;
            }
            let lines = self.finest_lines(orbit, fellow)?;
            match first.take() {
                Some(first) if first.count * lines.count == orbit.len() => {
                    let mut both = [first, lines];
                    // Of equally many, the rows are those that the numbering runs along.
                    heapsort_by(&mut both, |a, b| (b.count, &a.line_of) < (a.count, &b.line_of));
                    return Ok(Some(both));
                }
                known => first = known.or(shape.contains(&lines.count).then_some(lines)),
            }
        }
        Ok(None)
    }

    /// The finest lines that have `fellow` with the orbit's first vertex, by Atkinson's method: if two
    /// vertices share a line, so do their images.
    fn finest_lines(&mut self, orbit: &[I], fellow: I) -> Result<Lines, Error> {
        if self.observer.progress(&Stats::default()).is_break() {
            return Err(Limit::Cancelled.into());
        }
        let place = |vertex| self.parts.place_in(orbit, vertex);
        let mut lines = UnionFind::singletons(orbit.len())?;
        let mut pending = fallible::with_room(orbit.len())?;
        lines.join(0, place(fellow));
        pending.push([orbit[0], fellow]);
        while let Some([one, other]) = pending.pop() {
            for (one, other) in [(one, other), (other, one)] {
                for &(generator, image) in self.movers.of(one) {
                    let images = [image, self.movers.image(generator, other)];
                    if lines.join(place(images[0]), place(images[1])) {
                        pending.push(images);
                    }
                }
            }
        }
        let (mut line_of, mut count) = (lines.into_leaders(), 0);
        for place in 0..line_of.len() {
            let is_first = line_of[place] == place;
            line_of[place] = if is_first { count } else { line_of[line_of[place]] };
            count += usize::from(is_first);
        }
        Ok(Lines { line_of, count })
    }

    /// Whether the group gives all permutations of the lines of each direction, independently.
    fn permutes_freely(
        &mut self,
        orbit: &[I],
        directions: &[&Lines],
    ) -> Result<bool, SymmetryError> {
        // Each generator's moves of the lines, which are numbered through all directions.
        let (mut moves, mut total) = (Vec::new(), 0);
        for Lines { line_of, .. } in directions {
            let offset = total;
            for (&vertex, &line) in orbit.iter().zip(line_of) {
                if offset + line != total {
                    continue;
                }
                total += 1;
                for &(generator, image) in self.movers.of(vertex) {
                    let target = line_of[self.parts.place_in(orbit, image)];
                    if target != line {
                        let ends = [line, target].map(|line| I::of(offset + line));
                        fallible::push(&mut moves, (generator, ends))?;
                    }
                }
            }
        }
        heapsort_by_key(&mut moves, |step| step.0);
        let generators = moves.chunk_by(|a, b| a.0 == b.0);
        // Transpositions that connect the lines of a direction generate all their permutations.
        let mut connected = UnionFind::singletons(total)?;
        let transpositions =
            generators.clone().filter(|moves| moves.len() == 2).map(|moves| moves[0].1);
        let joins =
            transpositions.filter(|[one, other]| connected.join(one.at(), other.at())).count();
        if joins + directions.len() == total {
            return Ok(true);
        }
        let mut images = fallible::collected((0..total).map(I::of))?;
        let generators = fallible::try_collected(generators.map(|moves| {
            moves.iter().for_each(|&(_, [line, target])| images[line.at()] = target);
            let moved = fallible::collected(moves.iter().map(|step| step.1[0]))?;
            Permutation::taken_from(&mut images, &moved)
        }))?;
        let counts = fallible::collected(directions.iter().map(|lines| lines.count))?;
        let chain = StabilizerChain::new(total, &generators, None, self.observer)?;
        Ok(chain.order() == Order::new(&factorials(&counts)?))
    }
}

/// The vertex where each row meets each column, unless two vertices share both.
fn entries<I: Index>(orbit: &[I], rows: &Lines, columns: &Lines) -> Result<Option<Vec<I>>, Error> {
    let mut entries = fallible::filled(orbit.len(), None)?;
    for (place, &vertex) in orbit.iter().enumerate() {
        entries[rows.line_of[place] * columns.count + columns.line_of[place]] = Some(vertex);
    }
    let entries = fallible::collected(entries.into_iter().flatten())?;
    Ok((entries.len() == orbit.len()).then_some(entries))
}

/// The factors of the product of the factorials of `counts`.
fn factorials<I: Index>(counts: &[usize]) -> Result<Vec<I>, Error> {
    fallible::collected(counts.iter().flat_map(|&count| 2..=count).map(I::of))
}
