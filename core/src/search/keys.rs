//! The keys of leaves: making them, storing them, and deciding when a repeated one is worth a look.

use super::explore::{Mode, Walk};
use super::matching::Likeness;
use super::{Search, Stop};
use crate::bouquet::{Full, Record, key_of};
use crate::hash::mix;
use crate::{Index, Limit, OnFull};

const FIRST_CUT_OFF: usize = 12;
/// A bouquet has far fewer leaves to tell apart than sampling had, so it starts with at most this.
pub(super) const CUT_OFF_AFTER_SAMPLING: usize = 16;
const MOST_HITS_BEFORE_COMPARING: u64 = 8;
const MOST_BLIND_HITS: usize = 16;

/// The end of a path. Equivalent leaves have equal keys.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    /// Whether it looks like the first leaf.
    pub(super) on_trace: bool,
    pub(super) key: u32,
    /// If the cut-off ended its refinement, the number of cells of its parent.
    pub(super) resumable_from: Option<usize>,
}

impl Leaf {
    /// Leaves whose keys have not been worked out, since they may never be needed.
    pub(super) const ON_TRACE: Self = Self { on_trace: true, key: 0, resumable_from: None };
    pub(super) const OFF_TRACE: Self = Self { on_trace: false, ..Self::ON_TRACE };
}

/// What the store holds, and what has been learnt about its keys.
#[derive(Default)]
pub(super) struct Bouquet {
    /// Steps that a path runs after it leaves the trace, to make its key.
    pub(super) cut_off: usize,
    /// The depth from which stored bases start.
    pub(super) base_depth: usize,
    /// The depth of the first path's node whose whole bouquet, to full leaves, is in the store.
    pub(super) stored_subtree: Option<usize>,
    /// Whether the bouquet being collected follows the first path to its end.
    pub(super) reached_full_leaf: bool,
    /// The key of the first leaf, in a plain search.
    pub(super) first_key: u32,
    /// Stored keys that a probe must meet before it compares leaves. False alarms raise it.
    hits_before_comparing: u64,
    /// What the stored leaves cost to collect.
    pub(super) work: u64,
    /// When the store was last emptied, and the work since then that went into *false alarms*:
    /// comparisons of leaves whose equal keys meant nothing.
    emptied_at: u64,
    alarm_work: u64,
    /// The false alarms that a longer cut-off might have avoided, and the rest.
    avoidable_alarms: u64,
    other_alarms: u64,
    /// Leaves that met a key already known to mislead.
    blind_hits: usize,
}

impl Bouquet {
    pub(super) fn new() -> Self {
        Self { cut_off: FIRST_CUT_OFF, ..Self::default() }
    }

    /// Keys that refute a node now and then are strong enough.
    pub(super) fn forgive_blind_hits(&mut self) {
        self.blind_hits = self.blind_hits.saturating_sub(2);
    }
}

impl<I: Index> Search<'_, '_, I> {
    /// Ends a path that has left the trace, `steps` later. Its key depends on no numbering, so it
    /// stands in for all the leaves below it.
    pub(super) fn cut_off_leaf(&mut self, parent_mark: usize, steps: usize) -> Leaf {
        let goes_on = self.walker.refine_for(steps);
        let joins = if goes_on { 0 } else { self.walker.sampled_quotient_since(parent_mark) };
        let key = key_of(mix(mix(self.walker.refiner.trace, joins), self.walker.depth as u64));
        Leaf { on_trace: false, key, resumable_from: goes_on.then_some(parent_mark) }
    }

    /// Looks a leaf up. A key that is known to mislead would hide repeated subtrees, so when those
    /// matter the leaf is refined further for another key, which the store may hold beside the first.
    pub(super) fn look_up(&mut self, walk: &Walk, leaf: &mut Leaf) -> Option<Record> {
        let mut steps = self.bouquet.cut_off;
        loop {
            let record = self.store.find(leaf.key, None)?;
            match leaf.resumable_from {
                Some(mark)
                    if walk.expects_repeats
                        && self.store.is_misleading(record)
                        && self.can_afford_alarm() =>
                {
                    let started = self.work();
                    steps = steps.saturating_mul(2);
                    *leaf = self.cut_off_leaf(mark, steps);
                    self.bouquet.alarm_work += self.work() - started;
                }
                _ => return Some(record),
            }
        }
    }

    /// Compares the current leaf with the stored ones of its key, from `record` on, if that is
    /// likely to pay. Returns where the paths of a matching pair fork.
    pub(super) fn match_bouquet(
        &mut self,
        walk: &mut Walk,
        leaf: Leaf,
        record: Record,
    ) -> Result<Option<usize>, Stop> {
        walk.hits += 1;
        // A comparison costs as much as many leaves, and the next leaf of a probe may refute it.
        let is_due = match walk.mode {
            Mode::Probe => walk.hits > self.bouquet.hits_before_comparing,
            _ => walk.expects_repeats,
        };
        if walk.mode == Mode::Probe && is_due && !self.plain && self.store.is_misleading(record) {
            // A probe whose keys keep hitting and cannot be trusted never refutes.
            if self.count_blind_hits(walk.leaves_per_key(), MOST_BLIND_HITS + self.store.len() / 2)
                && leaf.resumable_from.is_some()
            {
                return Err(Stop::WeakKeys);
            }
        }
        // A leaf that was cut short or is discrete gives a clear answer, so it goes before others.
        let is_clear = leaf.resumable_from.is_some() || self.walker.partition.is_discrete();
        let is_affordable = self.can_afford_alarm()
            && (is_clear || self.bouquet.alarm_work <= self.work_since_emptied() / 16);
        let is_promising = is_due && is_affordable && !self.store.is_misleading(record);
        if !self.plain && !is_promising {
            return Ok(None);
        }
        let (depth, mut next) = (self.walker.depth, Some(record));
        while let Some(record) = next {
            let (started, fork) = (self.work(), self.fork_from_record(walk.scope, record));
            let likeness = self.match_record(walk.scope, record, fork, depth);
            if likeness == Likeness::Equivalent {
                return Ok(Some(fork));
            }
            // Back to the leaf's parent, or in a plain search to the leaf, which is yet to be counted.
            for level in fork..depth - usize::from(!self.plain) {
                let vertex = self.walker.path[level].at();
                match self.plain {
                    true => self.descend(vertex)?,
                    false => _ = self.first.replay(&mut self.walker, vertex),
                }
            }
            self.count_false_alarm(record, likeness, started);
            next = self.store.find(leaf.key, next);
        }
        if walk.mode == Mode::Probe {
            let hits = &mut self.bouquet.hits_before_comparing;
            *hits = (*hits + 1).min(MOST_HITS_BEFORE_COMPARING);
        }
        Ok(None)
    }

    /// Counts `leaves` that met a misleading key, and says whether `most` have done so.
    pub(super) fn count_blind_hits(&mut self, leaves: usize, most: usize) -> bool {
        self.bouquet.blind_hits = self.bouquet.blind_hits.saturating_add(leaves);
        self.bouquet.blind_hits >= most
    }

    /// Comparing is optional, so false alarms may take only a part of the time.
    fn can_afford_alarm(&self) -> bool {
        self.bouquet.alarm_work <= self.work_since_emptied() / 8
    }

    fn work_since_emptied(&self) -> u64 {
        self.work().abs_diff(self.bouquet.emptied_at)
    }

    /// Takes note that `record` did not match a leaf of its key, in a comparison begun at `started`.
    pub(super) fn count_false_alarm(&mut self, record: Record, likeness: Likeness, started: u64) {
        self.bouquet.alarm_work += self.work() - started;
        match likeness {
            Likeness::Unlike => {
                self.store.mark_misleading(record);
                self.bouquet.avoidable_alarms += 1;
            }
            // The random ends of the two paths may only have been unlucky.
            _ => self.bouquet.other_alarms += 1,
        }
    }

    /// Whether a longer cut-off would save much of the time that goes into false alarms.
    pub(super) fn are_alarms_costly(&self) -> bool {
        self.bouquet.avoidable_alarms >= self.bouquet.other_alarms.max(8)
            && self.bouquet.alarm_work > self.work_since_emptied() / 3
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn keep_leaf(&mut self, key: u32) -> Result<(), Stop> {
        self.stats.bouquet += 1;
        let base = &self.walker.path[self.bouquet.base_depth..self.walker.depth];
        while self.store.covers(key) && matches!(self.store.insert(key, base), Err(Full)) {
            if self.on_full != OnFull::Exact {
                return Err(Stop::Limit(Limit::StoreFull));
            }
            self.store.thin();
            self.stats.thinnings = self.stats.thinnings.saturating_add(1);
        }
        Ok(())
    }

    /// Empties the store for leaves whose bases start at `base_depth`.
    pub(super) fn clear_store(&mut self, base_depth: usize) {
        self.store.clear();
        self.forget_leaves(base_depth, self.bouquet.cut_off);
    }

    /// Makes keys stronger, by more each time. The stored ones become useless.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn lengthen_cut_off(&mut self) {
        self.store.drop_leaves();
        let cut_off = self.bouquet.cut_off.saturating_mul(self.bouquet.cut_off + 16) / 16;
        // No refinement has more steps than vertices.
        let most = self.walker.partition.vertices().max(FIRST_CUT_OFF);
        self.forget_leaves(self.bouquet.base_depth, cut_off.min(most));
    }

    fn forget_leaves(&mut self, base_depth: usize, cut_off: usize) {
        self.bouquet =
            Bouquet { base_depth, cut_off, emptied_at: self.work(), ..Bouquet::default() };
    }
}
