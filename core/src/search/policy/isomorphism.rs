//! Vsep-is: the second graph's root is one more sibling of the first graph's.
//!
//! That uses only the first graph's symmetry. If it takes longer than finding that group did, the
//! other's is found too, the orbits of both narrow the roots, and the graphs take turns at being first.

use super::effort::{Setback, in_turn};
use super::strategy::Strategy;
use super::tuning::{GROWTH, LEAST_CROSS_TURN};
use crate::Index;
use crate::search::meter::Stop;
use crate::search::parts::Search;
use crate::search::proof::{Answer, Conclusion, Fingerprint};

/// Compares the scout's two graphs.
pub(crate) fn are_isomorphic<I: Index>(
    search: &mut Search<'_, '_, I>,
    strategy: &mut Strategy<I>,
) -> Result<Answer, Stop> {
    search.proof.reports_generators = false;
    strategy.allow_thinning();
    if let Some(answer) = Answer::of_roots(&mut search.tools.scout) {
        return Ok(answer);
    }
    search.begin();
    let mark = search.reference.root().mark;
    strategy.begin(search)?;
    // One path settles most pairs, before anything is known about the group.
    if (search.reference.height() == 0 || !strategy.is_published())
        && let Some(answer) = Answer::of_one_path(&mut search.tools.scout, &search.reference)?
    {
        return Ok(answer);
    }
    let mut climbed = strategy.prove(search)?;
    let mut turn = if strategy.is_published() {
        u64::MAX
    } else {
        search.tools.scout.work() + LEAST_CROSS_TURN
    };
    let mut swaps = 0u32;
    loop {
        if let Some(answer) = in_turn(search, turn, |search| compare(search, strategy, &climbed))? {
            if answer.is_mapped() && swaps % 2 == 1 {
                let scout = &mut search.tools.scout;
                scout.candidate.invert(scout.scratch);
            }
            return Ok(answer);
        }
        if swaps > 0 {
            search.tools.scout.swap_graphs(true);
            search.begin();
        } else if let Some(answer) = narrow_by_both_groups(search, strategy, &climbed, mark)? {
            return Ok(answer);
        }
        strategy.begin(search)?;
        climbed = strategy.prove(search)?;
        (turn, swaps) = (turn.saturating_mul(GROWTH), swaps + 1);
    }
}

fn compare<I: Index>(
    search: &mut Search<'_, '_, I>,
    strategy: &mut Strategy<I>,
    climbed: &Conclusion,
) -> Result<Answer, Stop> {
    // Splits by invariants may have shown a difference, or left nothing to choose.
    if let Some(answer) = Answer::of_roots(&mut search.tools.scout) {
        return Ok(answer);
    }
    if search.reference.height() == 0
        && let Some(answer) = Answer::of_one_path(&mut search.tools.scout, &search.reference)?
    {
        return Ok(answer);
    }
    strategy.compare(search, climbed).map_err(|setback| match setback {
        Setback::Stop(stop) => stop,
        _ => Stop::TurnOver,
    })
}

/// Finds the second graph's group and makes that graph the first. Splits both roots, which had `mark`
/// cells, by orbit size. That may show the graphs to differ.
#[cfg_attr(target_os = "none", inline(never))]
fn narrow_by_both_groups<I: Index>(
    search: &mut Search<'_, '_, I>,
    strategy: &mut Strategy<I>,
    climbed: &Conclusion,
    mark: usize,
) -> Result<Option<Answer>, Stop> {
    let first = Fingerprint::split_by_orbit_size(
        &mut search.tools.scout.walker,
        &search.proof,
        climbed,
        mark,
    );
    let first_mark = search.tools.scout.walker.partition.cells();
    search.tools.scout.swap_graphs(true);
    search.tools.scout.walker.undo_to(mark);
    search.begin();
    strategy.begin(search)?;
    let climbed = strategy.prove(search)?;
    let scout = &mut search.tools.scout;
    let second = Fingerprint::split_by_orbit_size(&mut scout.walker, &search.proof, &climbed, mark);
    scout.other.iter_mut().for_each(|other| other.undo_to(first_mark));
    // The root keeps its group, so the orbits stay as a head start.
    search.reference.begin_at(&scout.walker);
    Ok(Answer::of_groups(&first, &second).or_else(|| Answer::of_roots(scout)))
}
