//! A permutation of every variable at once. A row holds only the blocks in which it has moved any.

use super::MOST_ARITY;
use super::block::{Block, Code, Column};
use super::motion::Columns;
use crate::workspace::{Array, NoRoom, Widening, Workspace};

/// The codes of the variables of a scope, and then zeros.
pub(super) type Codes = [Code; MOST_ARITY];

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) number: u32,
    /// Whether the tower has this row in its list for the block.
    pub(super) is_listed: bool,
    block: Block,
}

impl Entry {
    /// A bit for each slot whose variable moves.
    #[inline(always)]
    pub(super) fn moved(&self) -> u64 {
        self.block.moved(self.number % 2 == 1)
    }
}

pub(super) struct Row<'w> {
    /// By rising number.
    entries: Array<'w, Entry>,
    /// The index, in the group that this row and the later ones generate, of the later ones' group.
    pub(super) prime: u64,
    _widening: Widening<4>,
}

impl<'w> Row<'w> {
    pub(super) fn identity(workspace: &'w Workspace, prime: u64) -> Self {
        Self { entries: workspace.empty(), prime, _widening: Widening::default() }
    }

    /// Becomes the identity, which adds nothing to a group.
    pub(super) fn clear(&mut self) {
        self.entries.release();
        self.prime = 1;
    }

    /// Sets the code of a variable that does not move yet.
    pub(super) fn set(&mut self, column: Column, code: Code) -> Result<&mut Entry, NoRoom> {
        let place = self.place_of(column.block(), 0)?;
        self.entries[place].block.set(column, code);
        Ok(&mut self.entries[place])
    }

    /// The place of a block, which is `from` or later. It is added if need be.
    #[inline(always)]
    fn place_of(&mut self, number: u32, from: usize) -> Result<usize, NoRoom> {
        let has =
            |place: usize| self.entries.get(place).is_some_and(|entry| entry.number == number);
        if has(from) {
            return Ok(from);
        }
        let place = from + self.entries[from..].partition_point(|entry| entry.number < number);
        if !has(place) {
            self.entries
                .insert(place, Entry { number, is_listed: false, block: Block::default() })?;
        }
        Ok(place)
    }

    #[inline(always)]
    fn find(&self, number: u32) -> Option<usize> {
        self.entries.binary_search_by_key(&number, |entry| entry.number).ok()
    }

    #[inline(always)]
    pub(super) fn entry(&mut self, number: u32) -> Option<&mut Entry> {
        self.find(number).map(|place| &mut self.entries[place])
    }

    #[inline]
    pub(super) fn codes(&self, scope: &Columns) -> Codes {
        let mut codes = Codes::default();
        for (code, &(column, _)) in codes.iter_mut().zip(scope.variables()) {
            *code =
                self.find(column.block()).map_or(0, |place| self.entries[place].block.code(column));
        }
        codes
    }

    /// Becomes itself followed by the inverse of `divisor`, and says what that cost. Each entry that
    /// changes is passed to `on_change`.
    #[inline]
    pub(super) fn divide(
        &mut self,
        divisor: &Self,
        mut on_change: impl FnMut(&mut Entry) -> Result<(), NoRoom>,
    ) -> Result<u64, NoRoom> {
        let (mut from, mut work) = (0, 4 + divisor.entries.len() as u64);
        for by in divisor.entries.iter().filter(|by| by.moved() != 0) {
            from = self.place_of(by.number, from)? + 1;
            let entry = &mut self.entries[from - 1];
            work += entry.block.divide(&by.block, by.number % 2 == 1);
            on_change(entry)?;
        }
        Ok(work)
    }

    /// Visits the columns of the variables that move.
    pub(super) fn for_each_moved(&self, mut visit: impl FnMut(Column)) {
        for entry in self.entries.iter() {
            let mut moved = entry.moved();
            while moved != 0 {
                visit(Column::at(entry.number, moved.trailing_zeros()));
                moved &= moved - 1;
            }
        }
    }
}
