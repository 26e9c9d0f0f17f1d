//! Vsep-is: the second graph's root is one more sibling of the first graph's.
//!
//! That uses only the first graph's symmetry. If it takes longer than finding that group did, the
//! other's is found too, the orbits of both narrow the roots, and the graphs take turns at being first.

use super::effort::{Setback, in_turn};
use super::strategy::Strategy;
use crate::Index;
use crate::search::proof::{Decision, Duel, RootedSearch};
use crate::search::stop::Stop;
use crate::tuning::{GROWTH, LEAST_CROSS_TURN};

/// Compares the scout's two graphs.
pub(crate) fn are_isomorphic<'a, I: Index>(
    search: &mut RootedSearch<'a, '_, I>,
    mut duel: Duel,
    strategy: &mut Strategy<I>,
) -> Result<Decision<'a, I>, Stop> {
    strategy.allow_thinning();
    if let Some(answer) = duel.by_roots(&mut search.tools.scout) {
        return Ok(answer);
    }
    strategy.begin(search)?;
    // One path settles most pairs, before anything is known about the group.
    if (search.reference.height() == 0 || !strategy.is_published())
        && let Some(answer) = duel.by_one_path(search)?
    {
        return Ok(answer);
    }
    let mut turn = None;
    loop {
        let climbed = strategy.prove(search)?;
        let work = turn.unwrap_or(match strategy.is_published() {
            true => u64::MAX,
            false => search.tools.scout.work() + LEAST_CROSS_TURN,
        });
        // Splits by invariants may have shown a difference.
        let answer =
            in_turn(search, work, |search| match duel.by_roots(&mut search.tools.scout) {
                Some(answer) => Ok(answer),
                None => {
                    strategy.compare(search, &duel, &climbed).map_err(|setback| match setback {
                        Setback::Stop(stop) => stop,
                        _ => Stop::TurnOver,
                    })
                }
            })?;
        if let Some(answer) = answer {
            return Ok(answer);
        }
        if turn.replace(work.saturating_mul(GROWTH)).is_some() {
            duel.exchange_graphs(search, climbed);
        } else if let Some(answer) = duel.by_both_groups(search, climbed, |search| {
            strategy.begin(search)?;
            strategy.prove(search)
        })? {
            return Ok(answer);
        }
        strategy.begin(search)?;
    }
}
