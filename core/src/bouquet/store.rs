//! The bounded store of leaves: for each, a key and the base that regenerates it.

use crate::Index;
use crate::budget::StoreLayout;
use crate::hash::{mix, scramble};
use crate::meter::Meter;
use crate::workspace::{Array, Padded, Workspace};
use hashbrown::HashTable;

/// A record is the key's two halves, the length of the base, and the base.
const HEADER: usize = 3;
/// Keys have 31 bits. The bit above them marks a record as misleading.
pub(super) const ALL_KEYS: u32 = 1 << 31;
const MISLEADING: usize = 1 << 15;

/// The key of a leaf with this hash.
pub(crate) fn key_of(hash: u64) -> u32 {
    (scramble(hash) >> 33) as u32
}

/// The store has no room for another leaf.
pub(crate) struct Full;

/// The place of a stored leaf. It is valid until the store is thinned or cleared.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Record(u32);

/// Leaves by key. Equal keys prove nothing: they only say which leaves are worth comparing.
pub(crate) struct Store<'w, I> {
    table: HashTable<Record, Padded<'w>>,
    /// `lent` words on loan to the caller, then the records.
    words: Array<'w, I>,
    lent: usize,
    buckets: usize,
    /// Lowered to what can be had if the workspace refuses to grow a buffer.
    layout: StoreLayout,
    most_leaves: usize,
    /// Only keys below this are kept.
    threshold: u32,
}

impl<'w, I: Index> Store<'w, I> {
    /// A store that holds no memory yet.
    #[inline]
    pub(crate) fn new(
        workspace: &'w Workspace,
        layout: StoreLayout,
        most_leaves: Option<u32>,
    ) -> Self {
        Self {
            table: HashTable::new_in(Padded(workspace)),
            words: workspace.empty(),
            lent: 0,
            buckets: 0,
            layout,
            most_leaves: most_leaves.map_or(usize::MAX, |most| most as usize),
            threshold: ALL_KEYS,
        }
    }

    pub(crate) fn workspace(&self) -> &'w Workspace {
        self.words.workspace()
    }

    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }

    /// Drops the leaves, and ends any loan.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.lent = 0;
        self.drop_leaves();
    }

    #[inline]
    pub(crate) fn drop_leaves(&mut self) {
        self.table.clear();
        self.words.truncate(self.lent);
        self.threshold = ALL_KEYS;
    }

    /// The most words that `lend` gives.
    pub(crate) fn most_loan(&self) -> usize {
        self.layout.record_words / 4 * 3
    }

    /// Empties the store and frees its memory, so that something else can have those bytes for a while.
    pub(crate) fn release(&mut self) {
        let layout = StoreLayout::new::<I>(self.layout.bytes);
        *self = Self {
            most_leaves: self.most_leaves,
            ..Self::new(self.words.workspace(), layout, None)
        };
    }

    /// Clears the store and lends `wanted` words of it, or `most_loan`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn lend(&mut self, wanted: usize) {
        self.clear();
        let words = wanted.min(self.most_loan());
        if self.grow_words(words).is_ok() && self.words.pad(words, I::default()).is_ok() {
            self.lent = words;
        }
    }

    pub(crate) fn loan(&mut self) -> &mut [I] {
        &mut self.words[..self.lent]
    }

    pub(crate) fn lent_words(&self) -> &[I] {
        &self.words[..self.lent]
    }

    /// The key and the base of each leaf, oldest first.
    #[cfg(feature = "std")]
    pub(crate) fn leaves(&self) -> impl Iterator<Item = (u32, &[I])> {
        let mut next = self.lent;
        core::iter::from_fn(move || {
            let record = (next < self.words.len()).then_some(Record(next as u32))?;
            next += HEADER + self.base(record).len();
            Some((key_at(&self.words, record), self.base(record)))
        })
    }

    /// Whether a leaf with this key would have been kept. Only then does its absence mean anything.
    #[inline]
    pub(crate) fn covers(&self, key: u32) -> bool {
        key < self.threshold
    }

    /// The oldest leaf with this key that is newer than `after`.
    pub(crate) fn find(&self, key: u32, after: Option<Record>) -> Option<Record> {
        let probed = self.table.iter_hash(spread(key)).copied();
        probed.filter(|&record| Some(record) > after && key_at(&self.words, record) == key).min()
    }

    /// Where the next leaf will go. Later records compare as greater.
    pub(crate) fn next_record(&self) -> Record {
        Record(self.words.len() as u32)
    }

    pub(crate) fn base(&self, record: Record) -> &[I] {
        let start = record.0 as usize + HEADER;
        &self.words[start..start + self.words[start - 1].at()]
    }

    /// Whether a leaf with this record's key has turned out not to be equivalent to it.
    pub(crate) fn is_misleading(&self, Record(start): Record) -> bool {
        self.words[start as usize].at() & MISLEADING != 0
    }

    pub(crate) fn mark_misleading(&mut self, Record(start): Record) {
        self.words[start as usize] = I::of(self.words[start as usize].at() | MISLEADING);
    }

    pub(crate) fn insert(&mut self, key: u32, base: &[I], meter: &Meter<'_>) -> Result<(), Full> {
        if self.len() >= self.most_leaves {
            return Err(Full);
        }
        if self.len() == self.table.capacity() {
            self.grow_table(self.buckets + 1, meter)?;
        }
        let record = self.next_record();
        self.grow_words(self.words.len() + HEADER + base.len())?;
        let header = [key as usize >> 16, key as usize & 0xFFFF, base.len()];
        for words in [&header.map(I::of), base] {
            self.words.extend(words.iter().copied()).map_err(|_| Full)?;
        }
        self.index(record, meter);
        Ok(())
    }

    /// Halves the threshold and drops the leaves above it. Removing them one by one would leave
    /// tombstones that make the table grow, so it is refilled instead.
    pub(crate) fn thin(&mut self, meter: &Meter<'_>) {
        self.threshold /= 2;
        self.table.clear();
        let (mut from, mut to) = (self.lent, self.lent);
        while from < self.words.len() {
            let record = Record(from as u32);
            let size = HEADER + self.base(record).len();
            meter.count(size);
            if self.covers(key_at(&self.words, record)) {
                for offset in 0..size {
                    self.words[to + offset] = self.words[from + offset];
                }
                self.index(Record(to as u32), meter);
                to += size;
            }
            from += size;
        }
        self.words.truncate(to);
    }

    /// Adds a record to the table, which has room for it.
    fn index(&mut self, record: Record, meter: &Meter<'_>) {
        let hash = hasher(&self.words, meter);
        self.table.insert_unique(hash(&record), record, hash);
    }

    fn grow_table(&mut self, wanted: usize, meter: &Meter<'_>) -> Result<(), Full> {
        let buckets = self.layout.rung(self.layout.buckets, wanted);
        if buckets < wanted {
            return Err(Full);
        }
        let more = buckets / 8 * 7 - self.len();
        if self.table.try_reserve(more, hasher(&self.words, meter)).is_err() {
            self.layout.buckets = self.buckets;
            return Err(Full);
        }
        self.buckets = buckets;
        Ok(())
    }

    /// If the workspace refuses, as a block with holes may, it asks for an eighth less each time.
    fn grow_words(&mut self, wanted: usize) -> Result<(), Full> {
        while wanted > self.words.capacity() {
            let words = self.layout.rung(self.layout.record_words, wanted);
            if words < wanted {
                return Err(Full);
            } else if self.words.grow_to(words).is_err() {
                self.layout.record_words = (words - words.div_ceil(8)).max(self.words.capacity());
            }
        }
        Ok(())
    }
}

fn key_at<I: Index>(words: &[I], Record(start): Record) -> u32 {
    ((words[start as usize].at() & !MISLEADING) << 16 | words[start as usize + 1].at()) as u32
}

/// A growing table calls it for every record.
fn hasher<I: Index>(words: &[I], meter: &Meter<'_>) -> impl Fn(&Record) -> u64 {
    |&record| {
        meter.pulse(2);
        spread(key_at(words, record))
    }
}

/// Thinning zeroes the top bits of the keys, and the table needs good bits at both ends.
pub(super) fn spread(key: u32) -> u64 {
    mix(0, key.into())
}
