//! The guards of the proof that no choice of a policy is sure to reach, each on a graph made for it.

use super::graphs::{colored, family, union};
use super::{shuffled, with_search};
use crate::group::Sifted;
use crate::search::meter::Stop;
use crate::search::parts::{Search, Tools};
use crate::search::proof::driver::{Policy, climb, compare};
use crate::search::proof::{
    Answer, Bound, Bounded, Conclusion, Fingerprint, Product, Proof, Subgroup,
};
use crate::search::reference::Reference;
use crate::search::rules::mapping::match_reference;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::{Ledger, Mapping, Scope, Verdict, small_cells};
use crate::{GraphBuf, Limit, Order, Status};
use alloc::vec::Vec;

/// Seeds for which `with_search` has a store of 960 and of 40,000 bytes.
const SMALL_STORE: u64 = 10;
pub(super) const LARGE_STORE: u64 = 5;

/// A policy that asks its closure first, and otherwise searches under an open sibling.
pub(super) struct Script<F>(F);

pub(super) fn script<F>(step: F) -> Script<F>
where
    F: FnMut(
        &mut Tools<'_, '_, u32>,
        &Reference<'_, u32>,
        &mut Proof<'_, '_, u32>,
        usize,
    ) -> Option<Result<Verdict, Stop>>,
{
    Script(step)
}

impl<F> Policy<u32> for Script<F>
where
    F: FnMut(
        &mut Tools<'_, '_, u32>,
        &Reference<'_, u32>,
        &mut Proof<'_, '_, u32>,
        usize,
    ) -> Option<Result<Verdict, Stop>>,
{
    type Setback = Stop;

    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, u32>,
        reference: &Reference<'_, u32>,
        proof: &mut Proof<'_, '_, u32>,
    ) -> Result<Verdict, Stop> {
        let is_open = |vertex| proof.is_open(vertex);
        let sibling = tools.scout.walker.next_member(proof.scope().cell, 0, is_open).unwrap();
        (self.0)(tools, reference, proof, sibling)
            .unwrap_or_else(|| seek(&mut tools.scout, reference, proof, sibling, &mut Aid::None))
    }
}

pub(super) fn prove(search: &mut Search<'_, '_, u32>) -> Conclusion {
    search.reference.lay_default(&mut search.tools.scout).unwrap();
    climb(search, &mut script(|_, _, _, _| None)).unwrap()
}

/// The end of a search whose root was split by a guess.
fn unproven() -> Conclusion {
    with_search(family("cycle", &[3], 0).as_graph(), None, 0, |search, _| {
        search.reference.split_root(&mut search.tools.scout.walker, true, |vertex| vertex / 2);
        prove(search)
    })
}

pub(super) fn order(search: &mut Search<'_, '_, u32>) -> u128 {
    Order::new(search.proof.take_group().0).to_u128().unwrap()
}

/// The automorphism of a random leaf. The first path has been laid.
fn random_automorphism(search: &mut Search<'_, '_, u32>) -> Mapping {
    let (scout, reference) = (&mut search.tools.scout, &search.reference);
    loop {
        scout.walker.back_to(0);
        let mut on_trace = true;
        while on_trace && !scout.walker.partition.is_discrete() {
            let child = scout.random_member(reference.target(&scout.walker));
            on_trace = reference.replay(&mut scout.walker, child);
        }
        if on_trace && let Some(mapping) = match_reference(scout, reference, &Scope::default()) {
            scout.walker.back_to(0);
            return mapping;
        }
    }
}

/// Finds an automorphism that turns a 7-cycle.
fn rotation(search: &mut Search<'_, '_, u32>) -> Mapping {
    loop {
        let mapping = random_automorphism(search);
        if search.tools.scout.candidate.moved() == 7 {
            return mapping;
        }
        mapping.discard(&mut search.tools.scout);
    }
}

#[test]
fn a_root_that_was_split_by_a_guess_proves_nothing() {
    for (is_guess, splits) in [(true, true), (true, false), (false, true)] {
        let graph = match is_guess {
            true => family("petersen", &[], 0),
            false => union(&[&family("cycle", &[4], 0), &family("cycle", &[3], 0)]),
        };
        with_search(graph.as_graph(), None, 0, |search, _| {
            assert!(Conclusion::of_discrete(&search.tools.scout.walker.partition).is_none());
            let key = |vertex: usize| usize::from(splits && vertex < if is_guess { 1 } else { 4 });
            search.reference.split_root(&mut search.tools.scout.walker, is_guess, key);
            let (conclusion, is_proof) = (prove(search), !(is_guess && splits));
            assert_eq!(conclusion.is_proof(), is_proof);
            assert_eq!(conclusion.status(None) == Status::Proven, is_proof);
            assert_eq!(
                order(search),
                if !is_guess {
                    8 * 6
                } else if splits {
                    12
                } else {
                    120
                }
            );
        });
    }
    with_search(colored(&family("path", &[2], 0), |v| v).as_graph(), None, 0, |search, _| {
        assert!(Conclusion::of_discrete(&search.tools.scout.walker.partition).unwrap().is_proof());
    });
}

#[test]
fn a_generator_is_reported_only_if_it_is_new_or_needed() {
    with_search(family("cycle", &[7], 0).as_graph(), None, 0, |search, _| {
        search.reference.lay_default(&mut search.tools.scout).unwrap();
        for (is_needed, reports, joins, reported) in [
            (false, true, true, 1),
            (false, true, false, 1),
            (true, true, false, 2),
            (true, false, false, 2),
        ] {
            let mapping = rotation(search);
            search.proof.reports_generators = reports;
            assert_eq!(search.proof.add(&mut search.tools.scout, mapping, is_needed), joins);
            assert_eq!(search.tools.scout.meter.stats.generators, reported);
        }
    });
}

#[test]
fn a_climb_does_not_take_the_whole_groups_orbits_for_a_stabilizers() {
    with_search(family("cycle", &[7], 0).as_graph(), None, 0, |search, _| {
        search.reference.lay_default(&mut search.tools.scout).unwrap();
        let mapping = rotation(search);
        search.proof.add(&mut search.tools.scout, mapping, false);
        assert!(prove(search).is_proof());
        assert_eq!(order(search), 14);
    });
}

#[test]
fn a_stopped_search_gives_a_lower_bound_from_its_orbits() {
    for (has_rotation, has_climbed, expected) in
        [(false, false, 1), (true, false, 7), (true, true, 7)]
    {
        with_search(family("cycle", &[7], 0).as_graph(), None, 0, |search, _| {
            search.reference.lay_default(&mut search.tools.scout).unwrap();
            if has_rotation {
                let mapping = rotation(search);
                search.proof.add(&mut search.tools.scout, mapping, false);
            }
            if has_climbed {
                search.reference.lay_default(&mut search.tools.scout).unwrap();
                assert!(
                    climb(search, &mut script(|_, _, _, _| Some(Err(Stop::TurnOver)))).is_err()
                );
            }
            let (factors, orbits, count) = search.proof.take_group();
            assert_eq!(Order::new(factors).to_u128(), Some(expected));
            let least: Vec<u32> =
                (0..7).map(|vertex| if has_rotation { 0 } else { vertex }).collect();
            assert_eq!((orbits, count), (&least[..], if has_rotation { 1 } else { 7 }));
        });
    }
}

#[test]
fn levels_that_algebra_settled_claim_nothing_about_their_siblings() {
    let graph = colored(&family("triangles", &[4], 0), |vertex| vertex / 3);
    with_search(graph.as_graph(), None, 0, |search, _| {
        search.reference.lay_default(&mut search.tools.scout).unwrap();
        let mut policy = script(|tools, _, proof, _| {
            let is_due = proof.solved_node().is_none();
            is_due.then(|| {
                assert_eq!(small_cells::settle(&mut tools.scout, proof, 2, 1 << 20), Ok(true));
                Ok(Verdict::Undecided)
            })
        });
        assert!(climb(search, &mut policy).unwrap().is_proof());
        let facts = |depth| {
            let proof = &search.proof;
            let all_stand = (0..12).all(|vertex| proof.stands_for_an_orbit(vertex, depth));
            (proof.orbit_size(depth), proof.is_decisive(depth), all_stand)
        };
        assert_eq!([1, 2, 3].map(facts), [(2, true, false), (1, false, true), (1, false, true)]);
        assert_eq!(order(search), 6u128.pow(4));
    });
}

#[test]
fn a_refutation_in_the_first_graph_says_nothing_of_the_second() {
    let graph = union(&[&family("cycle", &[4], 0), &family("cycle", &[3], 0)]);
    let reversed = union(&[&family("cycle", &[3], 0), &family("cycle", &[4], 0)]);
    with_search(graph.as_graph(), Some(reversed.as_graph()), 0, |search, _| {
        let mut kept = Vec::new();
        search.reference.lay_default(&mut search.tools.scout).unwrap();
        let mut keeper = script(|tools, reference, proof, sibling| {
            match seek(&mut tools.scout, reference, proof, sibling, &mut Aid::None).unwrap() {
                Verdict::Refuted(refutation) => kept.push(refutation),
                verdict => return Some(Ok(verdict)),
            }
            None
        });
        let climbed = climb(search, &mut keeper).unwrap();
        assert!(
            kept.iter().any(|refutation| refutation.sibling_in(search.proof.scope()).is_some())
        );
        let mut offerer = script(|_, _, proof, _| {
            let open = proof.open_siblings();
            kept.iter().for_each(|refutation| proof.refute(refutation));
            assert_eq!(proof.open_siblings(), open);
            None
        });
        assert!(compare(search, &climbed, &mut offerer).unwrap().is_mapped());
    });
}

#[test]
fn roots_differ_by_their_cells_their_colors_or_their_joins() {
    let matching = union(&[&family("path", &[2], 0); 4]);
    let within = colored(&matching, |vertex| vertex / 4);
    for (other, differs) in [
        (shuffled(&within, 1), false),
        (colored(&matching, |vertex| vertex / 4 * 2), true),
        (colored(&matching, |vertex| vertex % 2), true),
        (colored(&matching, |vertex| vertex / 6), true),
        (colored(&family("empty", &[8], 0), |vertex| vertex / 4), true),
    ] {
        with_search(within.as_graph(), Some(other.as_graph()), 0, |search, _| {
            let answer = Answer::of_roots(&mut search.tools.scout);
            assert_eq!(answer.map(|answer| answer.is_mapped()), differs.then_some(false));
        });
    }
}

#[test]
fn one_path_refutes_only_under_a_discrete_root() {
    let rings = |sizes: [u32; 2]| union(&sizes.map(|size| family("cycle", &[size], 0)).each_ref());
    let path = |color: fn(usize) -> usize| colored(&family("path", &[3], 0), color);
    for (first, second, expected) in [
        (rings([3, 5]), rings([4, 4]), None),
        (rings([4, 4]), shuffled(&rings([4, 4]), 1), Some(true)),
        (path(|v| v), path(|v| 2 - v), Some(true)),
        (path(|v| v), path(|v| (v + 1) % 3), Some(false)),
    ] {
        with_search(first.as_graph(), Some(second.as_graph()), 0, |search, _| {
            search.reference.lay_default(&mut search.tools.scout).unwrap();
            let answer = Answer::of_one_path(&mut search.tools.scout, &search.reference).unwrap();
            assert_eq!(answer.map(|answer| answer.is_mapped()), expected);
        });
    }
}

#[test]
fn groups_differ_by_their_order_or_their_number_of_orbits() {
    let print = |graph: &GraphBuf| {
        with_search(graph.as_graph(), None, 0, |search, _| {
            let (climbed, walker) = (prove(search), &mut search.tools.scout.walker);
            let print = Fingerprint::split_by_orbit_size(walker, &search.proof, &climbed, 1);
            (print, walker.partition.cells())
        })
    };
    let cycle = |length| family("cycle", &[length], 0);
    let (mixed, cells) = print(&union(&[&cycle(3), &cycle(4)]));
    assert_eq!(cells, 2);
    assert!(Answer::of_groups(&mixed, &print(&union(&[&cycle(4), &cycle(3)])).0).is_none());
    // The first has the same order, and the second as many orbits.
    for other in [cycle(24), union(&[&cycle(3), &cycle(5)])] {
        assert!(!Answer::of_groups(&mixed, &print(&other).0).unwrap().is_mapped());
    }
    // Both have one orbit and the order 48, from other factors.
    assert!(
        Answer::of_groups(&print(&cycle(24)).0, &print(&family("hypercube", &[3], 0)).0).is_none()
    );
}

#[test]
fn the_chances_of_a_false_bound_add_up_to_less_than_the_bound() {
    const BITS: u8 = 5;
    let (mut samplings, mut chance) = (0, 0.0);
    for _ in 0..6 {
        let mut bound = Bound::new(BITS, &mut samplings);
        for novelties in 0..1 << 16 {
            (0..if novelties < 8 { 100 } else { 1 }).for_each(|_| bound.count(false, false));
            let mut streak = 0;
            while bound.met().is_none() && streak < 64 {
                bound.count(false, true);
                streak += 1;
            }
            assert_eq!(bound.novelties(), novelties);
            chance += 0.5f64.powi(streak);
            if novelties == 0 {
                assert_eq!(
                    unproven().status(bound.met()),
                    Status::Heuristic { error_bits: Some(BITS) }
                );
            }
            bound.count(true, true);
        }
    }
    let allowed = 0.5f64.powi(BITS.into());
    assert!(allowed / 2.0 < chance && chance < allowed, "{chance}");
    let status = unproven().status(Some(Bounded::NONE));
    assert_eq!(status, Status::Heuristic { error_bits: None });
}

#[test]
fn a_product_is_as_weak_as_its_weakest_part_and_no_proof_while_one_is_open() {
    let (bounded, unbounded) =
        [Some(9), None].map(|error_bits| Status::Heuristic { error_bits }).into();
    let stopped = Status::Stopped(Limit::Nodes);
    for (parts, expected) in [
        (&[Status::Proven; 2][..], Status::Proven),
        (&[Status::Proven], unbounded),
        (&[bounded], unbounded),
        (&[bounded, Status::Proven], Status::Heuristic { error_bits: Some(7) }),
        (&[unbounded, bounded], unbounded),
        (&[bounded, unbounded], unbounded),
        (&[bounded, stopped], stopped),
    ] {
        let mut product = Product::new(9);
        product.add_single_vertices(3);
        parts.iter().for_each(|&status| product.add(3, status, 7));
        assert_eq!(product.status(), expected, "{parts:?}");
    }
}

#[test]
fn both_kinds_of_chain_find_the_order_and_prove_it_only_if_all_cells_are_orbits() {
    let mixed = union(&[&family("cycle", &[5], 0), &family("cycle", &[4], 0)]);
    for (graph, expected, is_proof) in [
        (family("hypercube", &[4], 0), 384, true),
        (family("petersen", &[], 0), 120, true),
        (family("complete", &[6], 0), 720, true),
        (mixed, 80, false),
    ] {
        for (seed, is_whole) in [(SMALL_STORE, false), (LARGE_STORE, true)] {
            with_search(shuffled(&graph, seed).as_graph(), None, seed, |search, _| {
                search.reference.lay_default(&mut search.tools.scout).unwrap();
                let store = search.tools.shelf.vacate();
                let mut subgroup = Subgroup::new(store, &search.reference, 20, 24).unwrap();
                assert_eq!(matches!(subgroup, Subgroup::Whole(_)), is_whole);
                let sifted: Vec<_> = (0..60).map(|_| sift_one(search, &mut subgroup)).collect();
                assert!(sifted[40..].iter().all(|&sifted| sifted == Sifted::Known));
                let Search { tools, reference, proof, .. } = search;
                let memory = tools.shelf.store().lent_words();
                let conclusion = subgroup.conclude(&mut tools.scout, reference, proof, memory);
                assert_eq!((conclusion.is_proof(), order(search)), (is_proof, expected));
            });
        }
    }
}

#[test]
fn a_chain_says_when_it_has_no_room() {
    let graph = family("complete", &[12], 0);
    for (seed, least) in [(SMALL_STORE, 20), (LARGE_STORE, 1)] {
        with_search(graph.as_graph(), None, seed, |search, _| {
            search.reference.lay_default(&mut search.tools.scout).unwrap();
            let store = search.tools.shelf.vacate();
            let mut subgroup = Subgroup::new(store, &search.reference, least, 2).unwrap();
            let sifted: Vec<_> = (0..12).map(|_| sift_one(search, &mut subgroup)).collect();
            let count = |kind| sifted.iter().filter(|&&sifted| sifted == kind).count();
            assert!(count(Sifted::Added) == 2 && count(Sifted::NoRoom) > 0);
        });
    }
    with_search(graph.as_graph(), None, 0, |search, _| {
        search.reference.lay_default(&mut search.tools.scout).unwrap();
        assert!(Subgroup::new(search.tools.shelf.vacate(), &search.reference, 1, 1).is_none());
    });
}

#[test]
fn a_renumbered_search_reports_by_the_callers_numbers() {
    let path = family("path", &[3], 0);
    with_search(path.as_graph(), None, 0, |search, _| {
        (search.proof.names, search.proof.reports_generators) = (&[1, 0, 2], false);
        assert!(prove(search).is_proof());
        assert_eq!(search.proof.take_group().1, [0, 1, 1]);
    });
}

#[test]
fn flat_orbits_are_named_by_their_least_vertices() {
    for seed in 0..4 {
        with_search(
            shuffled(&family("petersen", &[], 0), seed).as_graph(),
            None,
            0,
            |search, _| {
                assert!(prove(search).is_proof());
                search.proof.flatten_orbits();
                assert!((0..10).all(|vertex| search.proof.orbits().find(vertex) == 0));
            },
        );
    }
}

/// Sifts a random automorphism, and gives it to the proof.
fn sift_one(search: &mut Search<'_, '_, u32>, subgroup: &mut Subgroup) -> Sifted {
    let mapping = random_automorphism(search);
    let (scout, memory) = (&mut search.tools.scout, search.tools.shelf.vacate().loan());
    let image = scout.candidate.image().to_vec();
    let (sifted, mapping) = subgroup.sift(scout, &search.reference, memory, mapping);
    assert_eq!(scout.candidate.image(), image);
    search.proof.add(scout, mapping.unwrap(), false);
    sifted
}
