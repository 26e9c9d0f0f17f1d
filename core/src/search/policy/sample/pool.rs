//! What becomes of a sampled path: its key is stored, or it meets another and gives an automorphism.

use crate::Index;
use crate::bouquet::{Record, Store, key_of};
use crate::search::policy::alarms::Keys;
use crate::search::proof::{Bound, GuardedProof, Reference};
use crate::search::rules::Likeness;
use crate::search::rules::walks::{Leaf, Sample, Tree, Uniform, match_paths, sample_tree};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::{MOST_BLIND_SAMPLES, TRIES_OF_A_KEY};

/// The stored leaves, and the tally of the automorphisms that they have given.
pub(super) struct Pool<'p, 'a, 'g, I: Index> {
    pub(super) reference: &'p Reference<'a, I>,
    pub(super) proof: &'p mut GuardedProof<'a, 'g, I>,
    pub(super) store: &'p mut Store<'a, I>,
    pub(super) keys: &'p mut Keys,
    pub(super) bound: Bound,
    pub(super) is_compact: bool,
    /// Whether the store has turned a leaf away, and whether it has since it was last emptied.
    pub(super) is_small: bool,
    is_full: bool,
    /// The most leaves with keys of this length that it has held.
    pub(super) stored: usize,
    /// Automorphisms since the last that brought something new.
    pub(super) idle_matches: u32,
    /// Leaves in all. Leaves and false alarms since the last automorphism.
    pub(super) leaves: u64,
    pub(super) barren_leaves: usize,
    pub(super) false_alarms: u32,
    /// What threads have spent on leaves that the pool has not taken.
    #[cfg(feature = "std")]
    pub(super) work_ahead: u64,
    /// The current tree's leaves are stored from here on, and whether its first vertex was uniform.
    tree_start: Record,
    uniform: Option<Uniform>,
}

/// What a leaf met among those stored. A match `is_own` if both leaves are of one tree.
enum Met {
    Match { sample: Sample, is_own: bool },
    Nothing { ends_tree: bool },
}

impl<'p, 'a, 'g, I: Index> Pool<'p, 'a, 'g, I> {
    pub(super) fn new(
        reference: &'p Reference<'a, I>,
        proof: &'p mut GuardedProof<'a, 'g, I>,
        store: &'p mut Store<'a, I>,
        keys: &'p mut Keys,
        bound: Bound,
        is_compact: bool,
    ) -> Self {
        let tree_start = store.next_record();
        Self {
            reference,
            proof,
            store,
            keys,
            bound,
            is_compact,
            is_small: false,
            is_full: false,
            stored: 0,
            idle_matches: 0,
            leaves: 0,
            barren_leaves: 0,
            false_alarms: 0,
            #[cfg(feature = "std")]
            work_ahead: 0,
            tree_start,
            uniform: None,
        }
    }

    /// The work so far, as one thread would count it.
    fn clock(&self, scout: &Scout<'_, '_, I>) -> u64 {
        #[cfg(feature = "std")]
        return scout.work() - self.work_ahead;
        #[cfg(not(feature = "std"))]
        scout.work()
    }

    /// A full store is emptied for the new tree, since many automorphisms come from two leaves of one
    /// tree, or of the few orbits that are left. For an error bound those do not count.
    pub(super) fn begin_tree(&mut self, tree: &Tree) {
        if tree.uniform().is_none() && core::mem::take(&mut self.is_full) {
            self.store.drop_leaves();
        }
        (self.tree_start, self.uniform) = (self.store.next_record(), tree.uniform());
    }

    /// Takes the leaves of `tree`.
    #[inline]
    pub(super) fn walk(&mut self, scout: &mut Scout<'_, '_, I>, tree: &Tree) -> Result<(), Stop> {
        sample_tree(scout, self.reference, tree, self.keys.cut_off, &mut |scout, leaf| {
            self.take_leaf(scout, leaf, scout.walker.depth)
        })
    }

    /// Takes the end of the walker's path, which is at `depth`, and says whether its tree should end.
    pub(super) fn take_leaf(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        leaf: Leaf,
        depth: usize,
    ) -> Result<bool, Stop> {
        self.leaves += 1;
        self.barren_leaves += 1;
        let (sample, uniform) = match leaf {
            Leaf::First(sample) => (sample, self.uniform),
            Leaf::Other { hash, on_trace } => match self.meet(scout, key_of(hash), on_trace, depth)
            {
                Met::Match { sample, is_own } => (sample, self.uniform.filter(|_| !is_own)),
                Met::Nothing { ends_tree } => return Ok(ends_tree),
            },
        };
        self.take_sample(scout, sample, uniform).map(|()| true)
    }

    /// Stores a leaf, or compares it with the one that has its key.
    #[cfg_attr(target_os = "none", inline(never))]
    fn meet(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        key: u32,
        on_trace: bool,
        depth: usize,
    ) -> Met {
        let root = self.reference.root().depth;
        let base = &scout.walker.path[root..depth];
        let Some(record) = self.store.find(key, None) else {
            self.is_full |= self.store.insert(key, base, scout.meter()).is_err();
            self.is_small |= self.is_full;
            self.stored = self.stored.max(self.store.len());
            return Met::Nothing { ends_tree: false };
        };
        // Random children can repeat inside one tree, which says nothing about the group.
        let is_own = record >= self.tree_start;
        if is_own && self.store.base(record) == base {
            return Met::Nothing { ends_tree: false };
        }
        if self.store.is_misleading(record) {
            let is_too_weak =
                !on_trace && self.keys.count_blind_hits(1, self.stored + MOST_BLIND_SAMPLES);
            if is_too_weak {
                self.lengthen_keys(scout);
            }
            return Met::Nothing { ends_tree: is_too_weak };
        }
        let started = scout.work();
        match match_paths(scout, self.reference, self.store.base(record), depth) {
            Ok(sample) => Met::Match { sample, is_own },
            Err(likeness) => {
                if likeness == Likeness::Unlike
                    || self.is_compact
                    || scout.random.below(TRIES_OF_A_KEY) == 0
                {
                    self.store.mark_misleading(record);
                }
                self.count_false_alarm(scout, likeness, started);
                Met::Nothing { ends_tree: true }
            }
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn count_false_alarm(
        &mut self,
        scout: &Scout<'_, '_, I>,
        likeness: Likeness,
        started: u64,
    ) {
        self.false_alarms += 1;
        self.keys.count_alarm(Some(likeness), scout.work() - started);
        if self.keys.are_alarms_costly(self.clock(scout)) {
            self.lengthen_keys(scout);
        }
    }

    /// Starts again with stronger keys. The leaves spent on the weak ones do not count as barren.
    fn lengthen_keys(&mut self, scout: &Scout<'_, '_, I>) {
        self.keys.lengthen(self.reference.leaf().len(), self.clock(scout));
        self.store.drop_leaves();
        (self.barren_leaves, self.stored, self.is_small, self.is_full) = (0, 0, false, false);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn take_sample(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        sample: Sample,
        uniform: Option<Uniform>,
    ) -> Result<(), Stop> {
        let memory = self.store.loan();
        let is_new =
            self.bound.take(scout, (self.reference, self.proof), memory, (sample, uniform))?;
        self.idle_matches = if is_new { 0 } else { self.idle_matches + 1 };
        (self.barren_leaves, self.false_alarms) = (0, 0);
        Ok(())
    }
}
