//! Rule: a key that a finished bouquet lacks refutes the node above it at the bouquet's depth.
//!
//! The bouquet has the keys under one node of the first path, and an equivalent node has the same
//! keys under it. If that node is the level's vertex, one missing key refutes the sibling. If it is
//! deeper, each of the sibling's nodes at that depth has to be refuted in turn.

use super::keys::{self, Advice, End, Hit, Reaction};
use super::shelf::Presence;
use super::{Finished, Likeness, Mapping, Scope, reached};
use crate::Index;
use crate::search::proof::Reference;
use crate::search::scout::Scout;

/// What the end of one path showed.
pub(crate) enum Finding {
    Mapped(Mapping),
    /// The path's node at this depth is unlike the first path's.
    Fails(usize),
    GiveUp,
}

/// Looks up the end of a path, which does not match the first leaf.
pub(super) fn look_up<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    scope: &Scope,
    bouquet: &mut Finished<'_, '_, I>,
    advice: &mut dyn Advice,
    end: End,
) -> Finding {
    let depth = scout.walker.depth;
    if depth <= bouquet.depth() || !advice.wants_key() {
        return Finding::Fails(depth);
    }
    let key = end.key(&mut scout.walker, scope.floor, bouquet.cut_off());
    let record = match bouquet.presence(key.value) {
        Presence::Stored(record) => record,
        Presence::Unknown => return Finding::Fails(depth),
        Presence::Absent => {
            let is_deep = bouquet.depth() > scope.depth + 1;
            reached(if is_deep {
                "missing from a deep bouquet"
            } else {
                "missing from the bouquet"
            });
            advice.missed();
            return Finding::Fails(bouquet.depth());
        }
    };
    let hit = Hit {
        is_misleading: bouquet.store().is_misleading(record),
        is_cut_short: key.is_cut_short,
        is_discrete: scout.walker.partition.is_discrete(),
        stored: bouquet.store().len(),
        work: scout.work(),
    };
    match advice.hit(hit) {
        Reaction::Pass => {}
        Reaction::LongerKey => return Finding::GiveUp,
        Reaction::Compare => {
            match keys::compare(scout, reference, scope, bouquet.path(record, scope.depth), advice)
            {
                Ok((mapping, _)) => {
                    reached("a probe maps");
                    return Finding::Mapped(mapping);
                }
                Err(Likeness::Unlike) => bouquet.mark_misleading(record),
                // The random ends of the two paths may only have been unlucky.
                Err(Likeness::Unknown) => {}
            }
        }
    }
    Finding::Fails(depth)
}
