//! Finds the rows and the columns of one orbit. A *line* is a row or a column.

use super::parts::Parts;
use crate::heapsort::heapsort;
use crate::symmetry::{Movers, UnionFind, fallible};
use crate::{Error, Index, Limit, Observer, Stats};
use alloc::vec::Vec;

/// A partition of the places in an orbit.
pub(super) struct Lines {
    /// For each place, its line. Lines are numbered as they first occur.
    pub(super) line_of: Vec<usize>,
    /// For each line, its first place.
    pub(super) firsts: Vec<usize>,
}

impl Lines {
    pub(super) fn new(classes: UnionFind) -> Result<Self, Error> {
        let (mut line_of, mut firsts) = (classes.into_leaders(), Vec::new());
        for place in 0..line_of.len() {
            if line_of[place] == place {
                line_of[place] = firsts.len();
                fallible::push(&mut firsts, place)?;
            } else {
                line_of[place] = line_of[line_of[place]];
            }
        }
        Ok(Self { line_of, firsts })
    }

    pub(super) fn count(&self) -> usize {
        self.firsts.len()
    }
}

/// What the generators do to one orbit. All lines that it gives are *kept*: they go to lines.
pub(super) struct Action<'a, I> {
    pub(super) orbit: &'a [I],
    pub(super) parts: &'a Parts<'a, I>,
    pub(super) movers: &'a Movers<I>,
}

impl<I: Index> Action<'_, I> {
    fn place(&self, vertex: I) -> usize {
        self.parts.place_in(self.orbit, vertex)
    }

    /// Each generator that takes the vertex at `place` out of its line, with the line that it goes to.
    pub(super) fn departures(
        &self,
        lines: &Lines,
        place: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let movers = self.movers.of(self.orbit[place]).iter();
        let targets =
            movers.map(|&(generator, image)| (generator, lines.line_of[self.place(image)]));
        targets.filter(move |target| target.1 != lines.line_of[place])
    }

    /// The rows and the columns, in one pass, if each generator exchanges two lines. Say that the first
    /// exchanges two rows. Then those that move a vertex within those two are the exchanges of columns,
    /// and their orbits are the rows.
    pub(super) fn lines_of_exchanges(&self) -> Result<Option<[Lines; 2]>, Error> {
        let Some(&(first, _)) = self.movers.of(self.orbit[0]).first() else { return Ok(None) };
        let is_in_rows = |&vertex: &I| self.movers.image(first, vertex) != vertex;
        let movers = self.orbit.iter().copied().filter(is_in_rows).flat_map(|v| self.movers.of(v));
        let across = movers.filter(|(generator, image)| *generator != first && is_in_rows(image));
        let mut across = fallible::collected(across.map(|mover| mover.0))?;
        heapsort(&mut across);
        across.dedup();

        let size = self.orbit.len();
        let (mut rows, mut columns) = (UnionFind::singletons(size)?, UnionFind::singletons(size)?);
        for (place, &vertex) in self.orbit.iter().enumerate() {
            for &(generator, image) in
                self.movers.of(vertex).iter().filter(|mover| mover.1 < vertex)
            {
                let lines =
                    if across.binary_search(&generator).is_ok() { &mut rows } else { &mut columns };
                lines.join(place, self.place(image));
            }
        }
        let both = [Lines::new(rows)?, Lines::new(columns)?];
        let are_kept = |lines: &Lines| {
            let first = |place| lines.firsts[lines.line_of[place]];
            (0..size).all(|at| self.departures(lines, at).eq(self.departures(lines, first(at))))
        };
        Ok(both.iter().all(are_kept).then_some(both))
    }

    /// Lines of two directions in the numbers of `shape`, whatever the generators are. It tries each
    /// vertex in line with the first.
    pub(super) fn crossing_lines(
        &self,
        shape: [usize; 2],
        observer: &mut dyn Observer<I>,
    ) -> Result<Option<[Lines; 2]>, Error> {
        let mut known = None::<Lines>;
        for fellow in 1..self.orbit.len() {
            if known.as_ref().is_some_and(|known| known.line_of[fellow] == 0) {
                continue;
            }
            if observer.progress(&Stats::default()).is_break() {
                return Err(Limit::Cancelled.into());
            }
            let lines = self.finest_lines(fellow)?;
            match known.take() {
                Some(first) if first.count() * lines.count() == self.orbit.len() => {
                    return Ok(Some([first, lines]));
                }
                first => known = first.or(shape.contains(&lines.count()).then_some(lines)),
            }
        }
        Ok(None)
    }

    /// The finest lines that have the place `fellow` with the first, by Atkinson's method: if two vertices
    /// share a line, so do their images.
    fn finest_lines(&self, fellow: usize) -> Result<Lines, Error> {
        let mut lines = UnionFind::singletons(self.orbit.len())?;
        let mut pending = fallible::with_room(self.orbit.len())?;
        lines.join(0, fellow);
        pending.push([self.orbit[0], self.orbit[fellow]]);
        while let Some([one, other]) = pending.pop() {
            for (one, other) in [(one, other), (other, one)] {
                for &(generator, image) in self.movers.of(one) {
                    let images = [image, self.movers.image(generator, other)];
                    if lines.join(self.place(images[0]), self.place(images[1])) {
                        pending.push(images);
                    }
                }
            }
        }
        Lines::new(lines)
    }
}
