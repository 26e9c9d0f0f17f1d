//! What becomes of a sampled path: its key is stored, or it meets another and gives an automorphism.

use super::Sampler;
use crate::Index;
use crate::bouquet::key_of;
use crate::group::Sifted;
use crate::hash::mix;
use crate::search::keys::Leaf;
use crate::search::matching::Likeness;
use crate::search::{Search, Stop};

/// Sampling gives up after this many leaves, or false alarms, without an automorphism. With few
/// stored leaves to meet, it gives up sooner.
const MOST_BARREN_LEAVES: usize = 1 << 21;
const MOST_FALSE_ALARMS: u32 = 1 << 12;

impl<I: Index> Search<'_, '_, I> {
    /// Ends a walk that has left the trace. If its refinement ends before the cut-off, the key
    /// would be shared by many nodes, so the walk goes on at random.
    pub(super) fn wander(&mut self) -> Result<Leaf, Stop> {
        let (mut steps_left, mut hash, mut is_equitable) = (self.bouquet.cut_off, 0, false);
        let departed_at = self.walker.depth;
        while steps_left > 0 {
            if let Some(weight) = self.walker.weighed_step() {
                steps_left = steps_left.saturating_sub(weight);
            } else if !core::mem::replace(&mut is_equitable, true) {
                // The selector is independent of the numbering only in an equitable partition.
                self.walker.refiner.resume(self.root_mark);
            } else if let Some(cell) = self.walker.select_since(0) {
                self.count_node()?;
                hash = mix(hash, self.walker.refiner.trace);
                let vertex = self.random_member(cell);
                self.walker.push(vertex);
                // The steps so far were those of many nodes, so the first new vertex starts afresh.
                steps_left = if self.walker.depth == departed_at + 1 {
                    self.bouquet.cut_off
                } else {
                    steps_left - 1
                };
            } else {
                hash = mix(hash, self.walker.sampled_quotient_since(0));
                break;
            }
        }
        let key = key_of(mix(mix(hash, self.walker.refiner.trace), self.walker.depth as u64));
        Ok(Leaf { key, ..Leaf::OFF_TRACE })
    }

    /// Stores a leaf, or compares it with the stored one of its key and returns true.
    pub(super) fn sample_leaf(
        &mut self,
        sampler: &mut Sampler,
        mut leaf: Leaf,
        uniform: bool,
    ) -> Result<bool, Stop> {
        sampler.barren_leaves += 1;
        sampler.leaves_left = sampler.leaves_left.checked_sub(1).ok_or(Stop::Deadline)?;
        if sampler.barren_leaves as usize / 256
            > (self.store.len() + 4).min(MOST_BARREN_LEAVES / 256)
            || sampler.false_alarms > MOST_FALSE_ALARMS
        {
            return Err(Stop::Deadline);
        }
        let scope = self.root_scope(false);
        if leaf.on_trace {
            if self.match_first_path(scope) {
                self.take_sample(sampler, uniform);
                return Ok(true);
            }
            leaf.key = key_of(self.walker.sampled_quotient_since(0));
        }
        let base = &self.walker.path[self.root_depth..self.walker.depth];
        let Some(record) = self.store.find(leaf.key, None) else {
            // A full store just stops growing, and later leaves can still meet those in it.
            self.store.insert(leaf.key, base).ok();
            return Ok(false);
        };
        let started = self.work();
        // Random children can repeat inside one tree, which says nothing about the group.
        let is_repeat = record >= sampler.tree_start && self.store.base(record) == base;
        if is_repeat || self.store.is_misleading(record) {
            if !is_repeat && !leaf.on_trace && self.count_blind_hits(1, self.store.len() + 256) {
                self.sample_afresh(sampler);
            }
            return Ok(false);
        }
        let likeness = self.match_record(scope, record, self.root_depth, self.walker.depth);
        if likeness == Likeness::Equivalent {
            self.take_sample(sampler, uniform);
            return Ok(true);
        }
        sampler.false_alarms += 1;
        self.count_false_alarm(record, likeness, started);
        // In a deep tree the two paths' random ends often differ by chance, and deserve more tries.
        if self.escalation.is_compact || self.random.below(16) == 0 {
            self.store.mark_misleading(record);
        }
        if self.are_alarms_costly() {
            self.sample_afresh(sampler);
        }
        Ok(true)
    }

    /// Starts again with stronger keys. The leaves spent on the weak ones do not count as barren.
    fn sample_afresh(&mut self, sampler: &mut Sampler) {
        self.lengthen_cut_off();
        sampler.barren_leaves = 0;
    }

    /// Takes in the automorphism that the candidate holds.
    #[cfg_attr(target_os = "none", inline(never))]
    fn take_sample(&mut self, sampler: &mut Sampler, uniform: bool) {
        let seen = self.walker.refiner.scratch().counts;
        let sifted = sampler
            .chain
            .as_mut()
            .map(|chain| chain.sift(self.store.loan(), self.candidate.image(), seen));
        self.walker.refiner.work +=
            self.spare.len() as u64 * (self.first.depth - self.root_depth) as u64;
        if sifted == Some(Sifted::NoRoom) {
            sampler.chain = None;
        }
        let enlarged = sifted == Some(Sifted::Added);
        if self.accept_generator(enlarged) || enlarged {
            (sampler.novelties, sampler.idle_matches, sampler.streak) =
                (sampler.novelties + 1, 0, 0);
            self.limit_head_start(sampler);
        } else {
            sampler.idle_matches += 1;
            sampler.streak += u32::from(uniform);
        }
        (sampler.barren_leaves, sampler.false_alarms) = (0, 0);
    }
}
