//! When planning, collecting and probing are shared among threads. Whatever a thread leaves undone, the
//! caller's does alone, so none of this has to handle the rare cases.

use super::alarms::Keys;
use super::bouquets::siblings_to_decide;
use super::plan::{PlannedPath, Planner};
use crate::Index;
use crate::search::Tools;
use crate::search::proof::{GuardedProof, Proof, Reference};
use crate::search::rules::collect::{BouquetSpec, collect_portion, merge_portions};
use crate::search::rules::mapping::match_images;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::{Refutation, Ruling, Shelf};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::team::Team;
use crate::tuning::*;

/// The work for each thread in one round, if there are threads and the graph has proved hard. All
/// together get one part in `share` of the work so far.
pub(super) fn round_work<I: Index>(
    scout: &Scout<'_, '_, I>,
    team: &Team<'_, I>,
    share: u64,
) -> Option<u64> {
    let least = LEAST_ROUND.max(team.setup_work(scout).saturating_mul(ROUND_SHARE));
    (team.size() > 1 && scout.work() >= WORK_BEFORE_THREADS)
        .then(|| least.max(scout.work() / share / team.size() as u64))
}

/// The best plan that any thread makes from `start`.
pub(super) fn plan<I: Index>(
    Tools { scout, team, .. }: &mut Tools<'_, '_, I>,
    planner: &Planner<'_, '_, I>,
    start: PlannedPath<I>,
) -> Result<PlannedPath<I>, Stop> {
    if round_work(scout, team, ROUND_SHARE).is_some() {
        scout.walker.back_to(planner.root);
        let plans = team.round(scout, u64::MAX, |scout, _, _| {
            planner.run(scout, start.clone(), SHARES_OF_A_PLAN)
        })?;
        if let Some((_, plan)) = plans.into_iter().flatten().min_by_key(|&(leaves, _)| leaves) {
            return Ok(plan);
        }
    }
    Ok(planner.run(scout, start, 1)?.1)
}

/// Collects a bouquet of about `leaves` on all threads. `None` if that is left to the caller.
pub(super) fn collect<I: Index>(
    (scout, shelf, team): (&mut Scout<'_, '_, I>, &mut Shelf<'_, I>, &mut Team<'_, I>),
    reference: &Reference<'_, I>,
    proof: &Proof<'_, '_, I>,
    spec: &BouquetSpec,
    (keys, expects_repeats): (Keys, bool),
    leaves: Option<u64>,
) -> Option<Result<(), Stop>> {
    round_work(scout, team, ROUND_SHARE)?;
    if leaves?.saturating_mul(reference.work()) / LEAVES_PER_PATH < LEAST_ROUND * 2 {
        return None;
    }
    let work = scout.deadlines.step.saturating_sub(scout.work());
    let portions = team.round(scout, work, |scout, own, share| {
        let mut keys = keys;
        collect_portion(
            scout,
            (reference, proof),
            (shelf, own),
            (spec, share),
            &mut keys.for_collecting(expects_repeats),
        )
    });
    match portions {
        Err(stop) => Some(Err(stop)),
        Ok(portions) if portions.is_empty() || portions.iter().any(Option::is_none) => None,
        Ok(portions) => Some(merge_portions(
            scout,
            (reference, proof),
            shelf,
            spec,
            portions.into_iter().flatten().zip(team.stores()),
        )),
    }
}

/// What one thread did in a round of probes.
#[derive(Default)]
struct Probes {
    refutations: heapless::Vec<Refutation, REFUTATIONS_PER_ROUND>,
    /// Whether its store has a mapping.
    has_mapping: bool,
    is_stuck: bool,
}

/// Probes open siblings on all threads, if each costs about `probe_work` and that is enough. Hands the
/// refutations to the proof, and returns the rest of the ruling. `None` leaves the next sibling to the
/// caller. After a probe that needs more than `limit`, `probe_work` is zero until the caller sets it.
pub(super) fn probe<I: Index>(
    tools: &mut Tools<'_, '_, I>,
    reference: &Reference<'_, I>,
    proof: &mut GuardedProof<'_, '_, I>,
    keys: Keys,
    (probe_work, limit): (&mut u64, u64),
) -> Result<Option<Ruling>, Stop> {
    let Tools { scout, shelf, team } = tools;
    let Some(quota) = round_work(scout, team, ROUND_SHARE).filter(|_| *probe_work > 0) else {
        return Ok(None);
    };
    let siblings = siblings_to_decide(scout, proof) as u64;
    if siblings < 2 || probe_work.saturating_mul(siblings) < LEAST_ROUND * 2 {
        *probe_work = 0;
        return Ok(None);
    }
    let scope = *proof.scope();
    let rounds = team.round(scout, quota.saturating_add(limit), |scout, own, share| {
        let (mut probes, mut keys, mut from, started) = (Probes::default(), keys, 0, scout.work());
        let is_wanted = |vertex: usize| {
            proof.is_open(vertex) && (scope.across || proof.orbits().find(vertex) == vertex)
        };
        for number in 0.. {
            let next = scout.walker.next_member(scope.cell, from, &is_wanted);
            let Some(sibling) = next.and_then(|vertex| proof.sibling(&scout.walker, vertex)) else {
                break;
            };
            from = sibling.vertex() + 1;
            let Some(bouquet) = shelf.shared(proof).filter(|_| share.has(number)) else {
                continue;
            };
            match seek(scout, reference, sibling, &mut Aid::Bouquet(bouquet, &mut keys.for_probe()))
            {
                Ok(Ruling::Refuted(refutation)) => _ = probes.refutations.push(refutation),
                Ok(Ruling::Mapped(mapping)) => {
                    let (store, image) = (own.vacate(), scout.candidate.image());
                    store.lend(image.len());
                    probes.has_mapping = store.loan().len() == image.len();
                    probes.is_stuck = !probes.has_mapping;
                    store.loan().iter_mut().zip(image).for_each(|(word, &vertex)| *word = vertex);
                    mapping.discard(scout);
                    break;
                }
                Ok(Ruling::Undecided) | Err(Stop::Deadline) => probes.is_stuck = true,
                Err(stop) => return Err(stop),
            }
            if probes.is_stuck || probes.refutations.is_full() || scout.work() - started >= quota {
                break;
            }
        }
        Ok(probes)
    })?;
    if rounds.is_empty()
        || rounds.iter().any(|probes| probes.as_ref().is_none_or(|probes| probes.is_stuck))
    {
        *probe_work = 0;
    }
    rounds
        .iter()
        .flatten()
        .flat_map(|probes| &probes.refutations)
        .for_each(|refutation| proof.refute(refutation));
    for (_, store) in rounds
        .iter()
        .zip(team.stores())
        .filter(|(probes, _)| probes.as_ref().is_some_and(|probes| probes.has_mapping))
    {
        match match_images(scout, proof, store.lent_words()) {
            Some(mapping) if scope.across => return Ok(Some(Ruling::Mapped(mapping))),
            Some(mapping) => proof.take(scout, mapping)?,
            None => *probe_work = 0,
        }
    }
    Ok(Some(Ruling::Undecided))
}

#[test]
fn a_thread_that_cannot_start_changes_nothing() {
    let plane = crate::families::build("hall-plane", &[25], 0).unwrap();
    let [none, one, all] = [0, 1, 2].map(|most| {
        crate::search::team::MOST_THREADS.set(most);
        let mut solver = crate::Solver::new(crate::Config { threads: 3, ..crate::Config::new() });
        let mut generators = alloc::vec::Vec::new();
        let group = solver
            .automorphisms(plane.as_graph(), |generator| {
                generators.push(generator.images().to_vec())
            })
            .unwrap();
        assert_eq!(group.order().and_then(|order| order.to_u128()), Some(3_600_000));
        assert!(group.stats().overlapped_work > 0);
        (*group.stats(), generators)
    });
    assert!(none == all && one == all);
}
