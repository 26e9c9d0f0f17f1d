//! Numbers the bundles as they are met, and ranks them once all are known.

use super::Space;
use super::merge::{Parallel, SortedEdges};
use crate::graph::bundles::{Bundles, TableWriter};
use crate::hash::mix_pair;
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
}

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
        Self { examples: Default::default(), slots: Default::default(), len: 0, arcs }
    }

    /// The provisional number of an arc's bundle.
    #[inline]
    pub(super) fn number<I: Index>(
        &mut self,
        space: &mut S,
        edges: &SortedEdges<'_>,
        arc: Parallel,
        meter: &Meter<'_>,
    ) -> Result<I, GraphError> {
        // A plain digraph has three bundles, and looking at each is quicker than hashing.
        if cfg!(feature = "std")
            && let counts @ Some(_) = edges.multiplicities(arc)
            && let few = &self.examples[..self.len.min(3)]
            && let Some(number) =
                few.iter().position(|&other| edges.multiplicities(other) == counts)
        {
            return Ok(I::of(number));
        }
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
        let [outgoing, incoming] = edges.bundle(arc);
        let mut hash = 1;
        for list in [outgoing, incoming] {
            for [high, low, count] in list {
                hash = mix_pair(mix_pair(hash, high as usize, low as usize), 0, count as usize);
            }
            hash = !hash;
        }
        let mut slot = (((hash >> 32) * self.slots.len() as u64) >> 32) as usize;
        while let Some(&number @ 1..) = self.slots.get(slot) {
            let [there, back] = edges.bundle(self.examples[number as usize - 1]);
            if there.eq(outgoing) && back.eq(incoming) {
                break;
            }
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
        let bundle = |number: &u32| {
            meter.count(2);
            edges.bundle(self.examples[*number as usize])
        };
        ascending.iter_mut().zip(0..).for_each(|(entry, number)| *entry = number);
        heapsort_by(ascending, |a, b| {
            let ([a_there, a_back], [b_there, b_back]) = (bundle(a), bundle(b));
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
