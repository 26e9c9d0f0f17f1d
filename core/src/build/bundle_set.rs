//! Numbers the bundles as they are met, and ranks them once all are known.

use super::Space;
use super::merge::{Brief, Parallel, SortedEdges};
use crate::graph::bundles::{Bundles, TableWriter};
use crate::hash::{mix, mix_pair};
use crate::heapsort::heapsort_by;
use crate::meter::Meter;
use crate::workspace::Carver;
use crate::{GraphError, Index};

/// It keeps no strands, but only the place of one arc with each bundle. Its size is known in advance,
/// which that of a general hash table is not.
pub(super) struct BundleSet<S: Space> {
    /// The first arc of each bundle, by number. The rest is spare.
    examples: S::Array<Parallel>,
    /// Twice as many slots, each with one more than a number, or zero.
    slots: S::Array<u32>,
    len: usize,
    arcs: usize,
    /// Bundles that were met lately, with their numbers. They spare most arcs the way to an example.
    recent: [(Brief, u32); RECENT],
}

const RECENT: usize = if cfg!(feature = "std") { 32 } else { 0 };

/// No graph has more bundles than `arcs`.
const fn next_capacity(capacity: usize, arcs: usize) -> usize {
    let wanted = if capacity == 0 { 4 } else { capacity.saturating_mul(4) };
    if wanted < arcs { wanted } else { arcs }
}

/// What a set takes of a block as it grows to hold `bundles`, which are at most `arcs`.
pub(super) const fn bytes(bundles: usize, arcs: usize) -> usize {
    let (mut capacity, mut total) = (0, 0usize);
    while capacity < bundles {
        capacity = next_capacity(capacity, arcs);
        total = total
            .saturating_add(Carver::bytes::<Parallel>(capacity))
            .saturating_add(Carver::bytes::<u32>(capacity.saturating_mul(2)));
    }
    total
}

impl<S: Space> BundleSet<S> {
    pub(super) fn new(arcs: usize) -> Self {
        // No arc has two empty lists.
        let recent = [Default::default(); RECENT];
        Self { examples: Default::default(), slots: Default::default(), len: 0, arcs, recent }
    }

    /// The provisional number of an arc's bundle.
    #[inline(always)]
    pub(super) fn number<I: Index>(
        &mut self,
        space: &mut S,
        edges: &SortedEdges<'_>,
        (arc, brief): (Parallel, Option<Brief>),
        meter: &Meter<'_>,
    ) -> Result<I, GraphError> {
        let Some(brief) = brief else { return self.find_or_add(space, edges, arc, meter) };
        let place = scaled(hash_of_brief(brief), RECENT);
        if self.recent[place].0 != brief {
            self.recent[place] = (brief, self.find_or_add::<I>(space, edges, arc, meter)?.into());
        }
        Ok(I::of(self.recent[place].1 as usize))
    }

    fn find_or_add<I: Index>(
        &mut self,
        space: &mut S,
        edges: &SortedEdges<'_>,
        arc: Parallel,
        meter: &Meter<'_>,
    ) -> Result<I, GraphError> {
        let mut slot = self.find(edges, arc);
        if let Some(&number @ 1..) = self.slots.get(slot) {
            return Ok(I::of(number as usize - 1));
        }
        let limit = I::MAX_VERTICES - 1;
        if self.len == limit {
            return Err(GraphError::TooManyEdgeKinds { limit });
        } else if self.len == self.examples.len() {
            self.grow(space, edges, meter)?;
            slot = self.find(edges, arc);
        }
        self.examples[self.len] = arc;
        self.len += 1;
        self.slots[slot] = self.len as u32;
        Ok(I::of(self.len - 1))
    }

    /// The slot that has the arc's bundle, or would get it.
    fn find(&self, edges: &SortedEdges<'_>, arc: Parallel) -> usize {
        if let brief @ Some(short) = edges.brief(arc) {
            return self.probe(hash_of_brief(short), |example| edges.brief(example) == brief);
        }
        let [outgoing, incoming] = edges.bundle(arc);
        let mut hash = 1;
        for list in [outgoing, incoming] {
            for [high, low, count] in list {
                hash = mix_pair(mix_pair(hash, high as usize, low as usize), 0, count as usize);
            }
            hash = !hash;
        }
        self.probe(hash, |example| {
            let [there, back] = edges.bundle(example);
            there.eq(outgoing) && back.eq(incoming)
        })
    }

    #[inline(always)]
    fn probe(&self, hash: u64, is_alike: impl Fn(Parallel) -> bool) -> usize {
        let mut slot = scaled(hash, self.slots.len());
        while let Some(&number @ 1..) = self.slots.get(slot)
            && !is_alike(self.examples[number as usize - 1])
        {
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
        slot
    }

    #[cold]
    fn grow(
        &mut self,
        space: &mut S,
        edges: &SortedEdges<'_>,
        meter: &Meter<'_>,
    ) -> Result<(), GraphError> {
        // A set that is full has fewer bundles than an index can number, so its slots fit 32 bits.
        let capacity = next_capacity(self.len, self.arcs).min(i32::MAX as usize);
        let old = core::mem::replace(&mut self.examples, space.zeros(capacity)?);
        self.slots = space.zeros(2 * capacity)?;
        for (number, &arc) in old.iter().enumerate() {
            meter.spend(8)?;
            let slot = self.find(edges, arc);
            (self.examples[number], self.slots[slot]) = (arc, number as u32 + 1);
        }
        Ok(())
    }

    /// Turns each provisional number in `arc_kinds` into a rank, and returns the table of the bundles.
    pub(super) fn rank<I: Index>(
        mut self,
        space: &mut S,
        (edges, edge_count): (&SortedEdges<'_>, usize),
        arc_kinds: &mut [I],
        meter: &Meter<'_>,
    ) -> Result<S::Array<u32>, GraphError> {
        let (ascending, rank_of) = self.slots.split_at_mut(self.len);
        let example = |number: &u32| {
            meter.count(2);
            self.examples[*number as usize]
        };
        let bundle = |number: &u32| edges.bundle(example(number));
        ascending.iter_mut().zip(0..).for_each(|(entry, number)| *entry = number);
        heapsort_by(ascending, |a, b| {
            let (a, b) = (example(a), example(b));
            if let (Some(a), Some(b)) = (edges.brief(a), edges.brief(b)) {
                return a < b;
            }
            let ([a_there, a_back], [b_there, b_back]) = (edges.bundle(a), edges.bundle(b));
            a_there.cmp(b_there).then_with(|| a_back.cmp(b_back)).is_lt()
        });
        let strands = ascending.iter().flat_map(bundle).map(Iterator::count).sum();
        let mut table = space.zeros(Bundles::words(self.len, strands))?;
        let mut writer = TableWriter::new(&mut table, edges.rules.directed, edge_count, self.len);
        for (number, rank) in ascending.iter().zip(0..) {
            rank_of[*number as usize] = rank;
            bundle(number).into_iter().for_each(|list| _ = writer.add_list(list));
        }
        meter.spend(arc_kinds.len())?;
        arc_kinds.iter_mut().for_each(|kind| *kind = I::of(rank_of[kind.at()] as usize));
        Ok(table)
    }
}

#[inline(always)]
fn hash_of_brief([there, back]: Brief) -> u64 {
    mix_pair(mix(there.0, back.0), there.1 as usize, back.1 as usize)
}

/// A number below `bound`, from the high bits of `hash`.
#[inline(always)]
fn scaled(hash: u64, bound: usize) -> usize {
    (((hash >> 32) * bound as u64) >> 32) as usize
}
