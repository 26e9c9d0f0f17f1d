//! The ranks of some sequences, in an order that no numbering of the vertices affects. Canonical forms
//! depend on it.

use crate::halt::Halt;
use crate::hash::{mix, scramble};
use crate::heapsort::heapsort_by_key;
use crate::meter::Meter;
use crate::workspace::{Array, NoRoom, Workspace};

/// Sequences that are written one after another, and numbered from 1.
pub(crate) struct Ranking<'w> {
    items: Array<'w, u32>,
    starts: Array<'w, usize>,
}

/// Each sequence's place among the distinct ones, in lexicographic order and from 0.
pub(crate) struct Ranks<'w> {
    pub(crate) by_sequence: Array<'w, u32>,
    pub(crate) distinct: u32,
}

impl Ranks<'_> {
    #[inline]
    pub(crate) fn of(&self, number: u32) -> u32 {
        self.by_sequence[number as usize - 1]
    }
}

impl<'w> Ranking<'w> {
    pub(crate) fn new(workspace: &'w Workspace) -> Self {
        Self { items: workspace.empty(), starts: workspace.empty() }
    }

    /// Starts a sequence, and gives its number.
    #[inline]
    pub(crate) fn begin(&mut self) -> Result<u32, NoRoom> {
        self.starts.push(self.items.len())?;
        Ok(self.starts.len() as u32)
    }

    /// Adds to the last sequence.
    #[inline]
    pub(crate) fn push(&mut self, item: u32) -> Result<(), NoRoom> {
        self.items.push(item)
    }

    /// Ranks the sequences, and forgets them.
    pub(crate) fn finish(&mut self, meter: &Meter<'_>) -> Result<Ranks<'w>, Halt> {
        let (workspace, count) = (self.items.workspace(), self.starts.len());
        let sequence = |index: u32| {
            let end = self.starts.get(index as usize + 1).copied().unwrap_or(self.items.len());
            &self.items[self.starts[index as usize]..end]
        };
        // Most are usually copies, so only the first of each is sorted.
        let mut table = workspace.filled((2 * count).next_power_of_two(), u32::MAX)?;
        let (mut by_sequence, mut firsts) = (workspace.with_room(count)?, workspace.empty());
        for index in 0..count as u32 {
            let own = sequence(index);
            meter.spend(own.len() + 4)?;
            let hash = own.iter().fold(1, |hash, &item| mix(hash, item.into()));
            let mut place = scramble(hash) as usize & (table.len() - 1);
            while table[place] != u32::MAX && sequence(firsts[table[place] as usize]) != own {
                place = (place + 1) & (table.len() - 1);
            }
            if table[place] == u32::MAX {
                table[place] = firsts.len() as u32;
                firsts.push(index)?;
            }
            by_sequence.push(table[place])?;
        }
        meter.spend(firsts.len().saturating_mul(4 * firsts.len().max(1).ilog2() as usize))?;
        heapsort_by_key(&mut firsts, |&index| sequence(index));
        for (rank, &index) in (0..).zip(firsts.iter()) {
            table[by_sequence[index as usize] as usize] = rank;
        }
        by_sequence.iter_mut().for_each(|first| *first = table[*first as usize]);
        self.items.clear();
        self.starts.clear();
        Ok(Ranks { by_sequence, distinct: firsts.len() as u32 })
    }
}
