//! Generators that wait to be printed, in constant memory.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::time::{Duration, Instant};
use vsep::Permutation;

/// The word after the last vertex of a cycle. No vertex has so high a number.
pub const END_OF_CYCLE: u32 = u32::MAX;
/// The word after the last cycle of a generator.
pub const END_OF_GENERATOR: u32 = u32::MAX - 1;

/// How many words stay in memory: 256 KiB.
const BLOCK: usize = 1 << 16;

/// The generators of one group. A result gives the order first, which is known last, and the
/// generators together can outweigh any budget. So whole blocks of them go to a temporary file.
#[derive(Default)]
pub struct Spool {
    recent: Vec<[u8; 4]>,
    file: Option<File>,
    spilled_blocks: usize,
    spill_time: Duration,
    /// The solver's callback cannot fail, so an error waits here for the reader.
    error: Option<io::Error>,
    count: u64,
    moves: Moves,
    /// Cycles of this vertex and higher ones are left out.
    first_hidden: Option<u32>,
}

/// How many shown vertices the generators move.
#[derive(Clone, Copy, Default)]
pub struct Moves {
    /// The sum over all generators.
    pub total: u64,
    /// The first three different counts of one generator, and then zeros.
    pub counts: [u64; 3],
}

impl Moves {
    fn add(&mut self, count: u64) {
        self.total += count;
        if let Some(slot) = self.counts.iter_mut().find(|slot| [0, count].contains(slot)) {
            *slot = count;
        }
    }
}

impl Spool {
    pub fn clear(&mut self) {
        self.recent.clear();
        self.file = None;
        self.error = None;
        self.spilled_blocks = 0;
        self.spill_time = Duration::ZERO;
        self.count = 0;
        self.moves = Moves::default();
    }

    /// From now on, keeps only the cycles of the vertices below `count`, or all of them.
    pub fn show_only(&mut self, count: Option<usize>) {
        self.first_hidden = count.map(|count| count as u32);
    }

    /// How many vertices the generators tell of, unless that is all of them.
    pub fn shown(&self) -> Option<usize> {
        self.first_hidden.map(|hidden| hidden as usize)
    }

    /// Adds a generator, given as its cycles.
    pub fn push<'a>(&mut self, cycles: impl IntoIterator<Item = &'a [u32]>) {
        self.push_cycles(cycles.into_iter().map(|cycle| cycle.iter().copied()));
    }

    /// Forgets the generators so far, and keeps these.
    pub fn replace_with(&mut self, generators: &[Permutation]) {
        self.clear();
        generators.iter().for_each(|generator| self.push_cycles(generator.cycles()));
    }

    #[inline]
    fn push_cycles(
        &mut self,
        cycles: impl Iterator<Item = impl ExactSizeIterator<Item = u32> + Clone>,
    ) {
        let mut moves = 0;
        for cycle in cycles {
            if cycle.clone().next().is_some_and(|first| self.shows(first)) {
                moves += cycle.len() as u64;
                cycle.for_each(|vertex| self.push_word(vertex));
                self.push_word(END_OF_CYCLE);
            }
        }
        self.push_word(END_OF_GENERATOR);
        self.moves.add(moves);
    }

    pub fn shows(&self, vertex: u32) -> bool {
        self.first_hidden.is_none_or(|hidden| vertex < hidden)
    }

    pub fn moves(&self) -> Moves {
        self.moves
    }

    /// Adds a vertex or an end mark.
    #[inline]
    pub fn push_word(&mut self, word: u32) {
        if self.recent.len() == self.recent.capacity() {
            self.make_room();
        }
        self.count += u64::from(word == END_OF_GENERATOR);
        self.recent.push(word.to_ne_bytes());
    }

    /// The number of generators.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The time spent on the file, which is no part of the solver's.
    pub fn spill_time(&self) -> Duration {
        self.spill_time
    }

    /// Fails if some generators could not be kept.
    pub fn check(&self) -> io::Result<()> {
        let Some(error) = &self.error else { return Ok(()) };
        if error.kind() == io::ErrorKind::OutOfMemory {
            return Err(error.kind().into());
        }
        Err(io::Error::other(format!(
            "the generators need a temporary file in {}: {error}; set TMPDIR, or use --summary",
            std::env::temp_dir().display()
        )))
    }

    /// Every word, in order and in native byte order. Only valid if `check` passes.
    pub fn blocks(&self) -> impl Iterator<Item = io::Result<Cow<'_, [[u8; 4]]>>> {
        (0..=self.spilled_blocks).map(|index| self.block(index))
    }

    fn block(&self, index: usize) -> io::Result<Cow<'_, [[u8; 4]]>> {
        match &self.file {
            Some(file) if index < self.spilled_blocks => read_block(file, index).map(Cow::Owned),
            _ if index == self.spilled_blocks => Ok(Cow::Borrowed(&self.recent)),
            _ => Err(io::Error::other("the generators are cut short")),
        }
    }

    /// The same words, one at a time.
    pub fn words(&self) -> Words<'_> {
        Words { spool: self, blocks_read: 0, block: Cow::Borrowed(&[]), at: 0 }
    }

    #[cold]
    fn make_room(&mut self) {
        let length = self.recent.len();
        if length == BLOCK {
            self.spill();
        } else if let Err(lack) = self.recent.try_reserve_exact(length.max(16)) {
            self.error = Some(lack.into());
            self.recent.clear();
        }
    }

    fn spill(&mut self) {
        let start = Instant::now();
        if self.error.is_none() {
            self.error = self.write_block().err();
        }
        self.recent.clear();
        self.spill_time += start.elapsed();
    }

    fn write_block(&mut self) -> io::Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            None => self.file.insert(tempfile::tempfile()?),
        };
        file.write_all(self.recent.as_flattened())?;
        self.spilled_blocks += 1;
        Ok(())
    }
}

/// A place in a spool.
pub struct Words<'a> {
    spool: &'a Spool,
    blocks_read: usize,
    block: Cow<'a, [[u8; 4]]>,
    at: usize,
}

impl Words<'_> {
    /// The next word. There must be one.
    #[inline]
    pub fn next(&mut self) -> io::Result<u32> {
        while self.at == self.block.len() {
            (self.block, self.at) = (self.spool.block(self.blocks_read)?, 0);
            self.blocks_read += 1;
        }
        self.at += 1;
        Ok(u32::from_ne_bytes(self.block[self.at - 1]))
    }

    /// Moves past the next word if it is this one, and returns whether it was.
    #[inline]
    pub fn skip(&mut self, word: u32) -> io::Result<bool> {
        let found = self.next()? == word;
        self.at -= usize::from(!found);
        Ok(found)
    }
}

fn read_block(mut file: &File, index: usize) -> io::Result<Vec<[u8; 4]>> {
    let mut block = Vec::new();
    block.try_reserve_exact(BLOCK)?;
    block.resize(BLOCK, [0; 4]);
    file.seek(SeekFrom::Start(index as u64 * 4 * BLOCK as u64))?;
    file.read_exact(block.as_flattened_mut())?;
    Ok(block)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spilled_generators_come_back_in_order() {
        let mut spool = Spool::default();
        let mut expected = Vec::new();
        for vertex in 0..BLOCK as u32 {
            spool.push([&[vertex, vertex + 1][..]]);
            expected.extend([vertex, vertex + 1, END_OF_CYCLE, END_OF_GENERATOR]);
        }
        assert_eq!((spool.count(), spool.spilled_blocks), (BLOCK as u64, 3));
        let words = spool.blocks().flat_map(|block| block.unwrap().into_owned());
        let mut one_by_one = spool.words();
        assert!(expected.iter().all(|&word| one_by_one.next().unwrap() == word));
        assert!(words.map(u32::from_ne_bytes).eq(expected));
    }
}
