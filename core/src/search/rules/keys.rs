//! Rule: the key of a path's end stands in for all the leaves below it.
//!
//! A path that has left the trace runs a fixed number of further steps, the *cut-off*, and its key is
//! a hash of those steps. That depends on no numbering, so equivalent nodes have the same set of keys
//! under them. Equal keys prove nothing. They only say which paths are worth comparing.

use super::mapping::{Likeness, Pair, match_pair};
use super::{Mapping, Scope, reached};
use crate::Index;
use crate::bouquet::key_of;
use crate::hash::mix;
use crate::search::proof::Reference;
use crate::search::scout::Scout;
use crate::search::walker::Walker;

/// Where a path has stopped: at the step that left the trace, or at its end.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) on_trace: bool,
    /// The number of cells of the node above.
    pub(super) parent_mark: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Key {
    pub(super) value: u32,
    /// Whether the cut-off ended the refinement, so that a longer one would say more.
    pub(super) is_cut_short: bool,
}

impl End {
    /// Runs `cut_off` more steps if the path is off the trace, and returns the key.
    pub(super) fn key<I: Index>(
        self,
        walker: &mut Walker<'_, '_, I>,
        floor: usize,
        cut_off: usize,
    ) -> Key {
        if self.on_trace {
            // A full leaf's key must not depend on the level, since higher levels look it up too.
            let floor = if walker.partition.is_discrete() { 0 } else { floor };
            return Key {
                value: key_of(walker.sampled_quotient_since(floor)),
                is_cut_short: false,
            };
        }
        let is_cut_short = walker.refine_for(cut_off);
        let joins = if is_cut_short { 0 } else { walker.sampled_quotient_since(self.parent_mark) };
        let value = key_of(mix(mix(walker.refiner.trace, joins), walker.depth as u64));
        Key { value, is_cut_short }
    }
}

/// A leaf whose key is that of a stored one.
#[derive(Clone, Copy)]
pub(crate) struct Hit {
    /// Whether an earlier leaf with this key turned out to be unlike the stored one.
    pub(crate) is_misleading: bool,
    pub(crate) is_cut_short: bool,
    pub(crate) is_discrete: bool,
    /// The number of stored leaves, and the work so far.
    pub(crate) stored: usize,
    pub(crate) work: u64,
}

/// What to do about a hit. Any choice is sound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reaction {
    Pass,
    /// Walk both paths again and try to map one to the other.
    Compare,
    /// While collecting, refine further for a second key. In a probe, leave the sibling undecided.
    LongerKey,
}

/// The choices inside a walk that only affect its time. The policy makes them.
pub(crate) trait Advice {
    /// Whether the next leaf of a probe is worth a key.
    fn wants_key(&mut self) -> bool;
    /// A missing key has refuted a node.
    fn missed(&mut self);
    fn hit(&mut self, hit: Hit) -> Reaction;
    /// This much work went into a comparison that failed or, with `None`, into a longer key.
    fn wasted(&mut self, likeness: Option<Likeness>, work: u64);
}

/// Tries to map a stored path, given from the scope's depth on, to the current one. Returns the depth
/// at which they fork. After a failure, the walker is at the leaf's parent.
pub(super) fn compare<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    scope: &Scope,
    stored: &[I],
    advice: &mut dyn Advice,
) -> Result<(Mapping, usize), Likeness> {
    let started = scout.work();
    let pair = pair_with(&scout.walker, scope, stored, true);
    let likeness = match match_pair(scout, reference, scope, &pair) {
        Ok(mapping) => return Ok((mapping, pair.fork)),
        Err(likeness) => likeness,
    };
    reached("a false alarm");
    retrace(&mut scout.walker, reference, pair.fork..pair.depth - 1);
    advice.wasted(Some(likeness), scout.work() - started);
    Err(likeness)
}

/// Walks these levels of the walker's path again.
#[cfg_attr(target_os = "none", inline(never))]
fn retrace<I: Index>(
    walker: &mut Walker<'_, '_, I>,
    reference: &Reference<'_, I>,
    levels: core::ops::Range<usize>,
) {
    for level in levels {
        reference.retrace(walker, walker.path[level].at());
    }
}

/// A stored path, given from the scope's depth on, and the walker's.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn pair_with<'p, I: Index>(
    walker: &Walker<'_, '_, I>,
    scope: &Scope,
    stored: &'p [I],
    on_trace: bool,
) -> Pair<'p, I> {
    let pairs = walker.path[scope.depth..walker.depth].iter().zip(stored);
    let shared = pairs.take_while(|(ours, stored)| !scope.across && ours == stored).count();
    Pair { fork: scope.depth + shared, earlier: &stored[shared..], depth: walker.depth, on_trace }
}
