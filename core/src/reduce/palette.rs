//! Numbers for sequences, so that a color can say exactly what a vertex stands for.

use super::ranking::{Ranking, Ranks};
use crate::halt::Halt;
use crate::hash::mix_pair;
use crate::meter::Meter;
use crate::workspace::{Array, Workspace};
use crate::{Graph, Index};

/// The number of the empty sequence.
pub(super) const BLANK: u32 = 0;

/// Two sequences get the same number only if they are equal: both sorts hold them, not hashes.
pub(super) enum Palette<'w> {
    /// A sequence has its number at once, and for every graph that shares the palette.
    AsMet(Trie<'w>),
    /// For a canonical form. Only the latest sequence can be extended, and a number says nothing until
    /// it has been exchanged for a rank.
    Ranked(Ranking<'w>),
}

pub(super) struct Trie<'w> {
    workspace: &'w Workspace,
    /// Open addressing, at most half full. The length is a power of two, or zero.
    entries: Array<'w, Entry>,
    count: u32,
}

/// A sequence, as a shorter one and a last item. A free entry has the number `BLANK`.
#[derive(Clone, Copy, Default)]
struct Entry {
    prefix: u32,
    item: u32,
    number: u32,
}

impl<'w> Palette<'w> {
    pub(super) fn new(workspace: &'w Workspace, is_ranked: bool) -> Self {
        match is_ranked {
            true => Self::Ranked(Ranking::new(workspace)),
            false => Self::AsMet(Trie { workspace, entries: workspace.empty(), count: 0 }),
        }
    }

    /// The number of the sequence `prefix` with `item` added.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn extend(&mut self, prefix: u32, item: u32) -> Result<u32, Halt> {
        match self {
            Self::AsMet(trie) => trie.extend(prefix, item),
            Self::Ranked(ranking) => {
                let number = if prefix == BLANK { ranking.begin()? } else { prefix };
                Ok(ranking.push(item).map(|()| number)?)
            }
        }
    }

    /// The ranks for the numbers since the last call, unless those numbers are good as they are.
    pub(super) fn ranks(&mut self, meter: &Meter<'_>) -> Result<Option<Ranks<'w>>, Halt> {
        match self {
            Self::AsMet(_) => Ok(None),
            Self::Ranked(ranking) => ranking.finish(meter).map(Some),
        }
    }

    /// Exchanges the numbers since the last call for one more than their ranks, if they need that.
    pub(super) fn settle<'n>(
        &mut self,
        numbers: impl Iterator<Item = &'n mut u32>,
        meter: &Meter<'_>,
    ) -> Result<(), Halt> {
        if let Some(ranks) = self.ranks(meter)? {
            numbers.filter(|number| **number != BLANK).for_each(|it| *it = 1 + ranks.of(*it));
        }
        Ok(())
    }

    /// Adds the color of `vertex`, and its loop if the graph has any.
    #[inline(always)]
    pub(super) fn describe<I: Index>(
        &mut self,
        prefix: u32,
        graph: &Graph<'_, I>,
        vertex: usize,
    ) -> Result<u32, Halt> {
        let colored = self.extend(prefix, graph.color(vertex))?;
        if !graph.has_loops() {
            return Ok(colored);
        }
        self.extend(colored, graph.loop_kind(vertex).map_or(0, |kind| kind as u32 + 1))
    }

    /// Adds the kind of an arc, if the graph's arcs have kinds.
    #[inline(always)]
    pub(super) fn add_kind<I: Index>(
        &mut self,
        prefix: u32,
        graph: &Graph<'_, I>,
        kind: I,
    ) -> Result<u32, Halt> {
        if graph.has_kinds() { self.extend(prefix, kind.into()) } else { Ok(prefix) }
    }
}

impl Trie<'_> {
    /// The number is below 2^31.
    #[inline(always)]
    fn extend(&mut self, prefix: u32, item: u32) -> Result<u32, Halt> {
        if 2 * self.count as usize >= self.entries.len() {
            self.grow()?;
        }
        let entry = find(&mut self.entries, prefix, item);
        if entry.number == BLANK {
            self.count += 1;
            *entry = Entry { prefix, item, number: self.count };
        }
        Ok(entry.number)
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Halt> {
        if self.count >= 1 << 30 {
            return Err(Halt::Declined);
        }
        let mut larger = self.workspace.zeros((2 * self.entries.len()).max(64))?;
        for &entry in self.entries.iter().filter(|entry| entry.number != BLANK) {
            *find(&mut larger, entry.prefix, entry.item) = entry;
        }
        self.entries = larger;
        Ok(())
    }
}

/// The entry of a sequence, or the free one where it belongs.
#[inline(always)]
fn find(entries: &mut [Entry], prefix: u32, item: u32) -> &mut Entry {
    let hash = mix_pair(0, prefix as usize, item as usize);
    let mut place = (hash >> (64 - entries.len().ilog2())) as usize;
    loop {
        let entry = entries[place];
        if (entry.prefix, entry.item) == (prefix, item) || entry.number == BLANK {
            return &mut entries[place];
        }
        place = (place + 1) & (entries.len() - 1);
    }
}
