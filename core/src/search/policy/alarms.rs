//! How strong keys are, and when a repeated one is worth a comparison.

use crate::search::rules::{Advice, Hit, Likeness, Reaction};
use crate::tuning::*;

/// The length of keys, and what has been learnt of them since the store was last emptied.
#[derive(Clone, Copy)]
pub(super) struct Keys {
    /// Steps that a path runs after it leaves the trace, to make its key.
    pub(super) cut_off: usize,
    /// Stored keys that a probe must meet before it compares leaves.
    hits_before_comparing: u64,
    /// When the store was emptied, and the work since then that went into *false alarms*:
    /// comparisons of leaves whose equal keys meant nothing.
    emptied_at: u64,
    alarm_work: u64,
    /// The false alarms that a longer cut-off might have avoided, and the rest.
    avoidable_alarms: u64,
    other_alarms: u64,
    /// Leaves that met a key already known to mislead.
    blind_hits: usize,
}

impl Keys {
    pub(super) const fn new(cut_off: usize, work: u64) -> Self {
        Self {
            cut_off,
            hits_before_comparing: 0,
            emptied_at: work,
            alarm_work: 0,
            avoidable_alarms: 0,
            other_alarms: 0,
            blind_hits: 0,
        }
    }

    /// Takes note that the store has been emptied.
    pub(super) fn forget(&mut self, work: u64) {
        *self = Self::new(self.cut_off, work);
    }

    /// Makes keys stronger. No refinement has more steps than the graph has `vertices`.
    pub(super) fn lengthen(&mut self, vertices: usize, work: u64) {
        let cut_off = self.cut_off.saturating_mul(self.cut_off + CUT_OFF_SCALE) / CUT_OFF_SCALE;
        *self = Self::new(cut_off.min(vertices.max(FIRST_CUT_OFF)), work);
    }

    /// Counts `leaves` that met a misleading key, and says whether `most` have done so.
    pub(super) fn count_blind_hits(&mut self, leaves: usize, most: usize) -> bool {
        self.blind_hits = self.blind_hits.saturating_add(leaves);
        self.blind_hits >= most
    }

    pub(super) fn count_alarm(&mut self, likeness: Option<Likeness>, work: u64) {
        self.alarm_work += work;
        self.avoidable_alarms += u64::from(likeness == Some(Likeness::Unlike));
        self.other_alarms += u64::from(likeness == Some(Likeness::Unknown));
    }

    /// Whether a longer cut-off would save much of the time that goes into false alarms.
    pub(super) fn are_alarms_costly(&self, work: u64) -> bool {
        self.avoidable_alarms >= self.other_alarms.max(LEAST_ALARMS_TO_JUDGE)
            && !self.alarms_within(COSTLY_ALARM_SHARE, work)
    }

    fn alarms_within(&self, share: u64, work: u64) -> bool {
        self.alarm_work.saturating_mul(share) <= work.saturating_sub(self.emptied_at)
    }

    /// Advice for one probe.
    pub(super) fn for_probe(&mut self) -> Counsel<'_> {
        Counsel { keys: self, purpose: Purpose::Probe, hits: 0, leaves: 0 }
    }

    /// Advice for collecting. Repeated subtrees are worth finding only under a node with symmetry.
    pub(super) fn for_collecting(&mut self, expects_repeats: bool) -> Counsel<'_> {
        let purpose = if expects_repeats { Purpose::FindRepeats } else { Purpose::Collect };
        Counsel { keys: self, purpose, hits: 0, leaves: 0 }
    }
}

#[derive(PartialEq, Eq)]
enum Purpose {
    Probe,
    Collect,
    FindRepeats,
}

/// The state of the advice to one walk.
pub(super) struct Counsel<'k> {
    keys: &'k mut Keys,
    purpose: Purpose,
    /// Hits since the last miss.
    hits: u64,
    leaves: u32,
}

impl Counsel<'_> {
    fn leaves_per_key(&self) -> u32 {
        if self.hits < HITS_BEFORE_SKIPPING_KEYS {
            1
        } else {
            self.hits.min(MOST_LEAVES_PER_KEY) as u32
        }
    }
}

impl Advice for Counsel<'_> {
    fn wants_key(&mut self) -> bool {
        self.leaves = self.leaves.wrapping_add(1);
        self.leaves.is_multiple_of(self.leaves_per_key())
    }

    fn missed(&mut self) {
        self.hits = 0;
        self.keys.blind_hits = self.keys.blind_hits.saturating_sub(BLIND_HITS_PER_MISS);
    }

    fn hit(&mut self, hit: Hit) -> Reaction {
        self.hits += 1;
        let is_affordable = self.keys.alarms_within(ALARM_SHARE, hit.work);
        let is_due = match self.purpose {
            Purpose::Probe => self.hits > self.keys.hits_before_comparing,
            _ => self.purpose == Purpose::FindRepeats,
        };
        if is_due && hit.is_misleading {
            // Such keys hide repeated subtrees, and a probe that keeps hitting them never refutes.
            let is_too_weak = match self.purpose {
                Purpose::Probe => self.keys.count_blind_hits(
                    self.leaves_per_key() as usize,
                    MOST_BLIND_HITS + hit.stored / 2,
                ),
                _ => is_affordable,
            };
            return if is_too_weak && hit.is_cut_short {
                Reaction::LongerKey
            } else {
                Reaction::Pass
            };
        }
        // A leaf that was cut short or is discrete gives a clear answer, so it goes before others.
        let is_clear = hit.is_cut_short || hit.is_discrete;
        let may_compare =
            is_affordable && (is_clear || self.keys.alarms_within(UNCLEAR_ALARM_SHARE, hit.work));
        if is_due && may_compare { Reaction::Compare } else { Reaction::Pass }
    }

    fn wasted(&mut self, likeness: Option<Likeness>, work: u64) {
        self.keys.count_alarm(likeness, work);
        if self.purpose == Purpose::Probe {
            self.keys.hits_before_comparing =
                (self.keys.hits_before_comparing + 1).min(MOST_HITS_BEFORE_COMPARING);
        }
    }
}
