//! The guards of the proof that no choice of a policy is sure to reach, each on a graph made for it.

use super::driver::climb;
use super::{Bound, Climbed, Conclusion, Decision, Product, RootedSearch, Subgroup};
use crate::group::Sifted;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::walks::{Sample, match_first_leaf};
use crate::search::rules::{Ruling, small_cells};
use crate::search::stop::Stop;
use crate::search::tests::graphs::{colored, family, is_isomorphism, parities, union};
use crate::search::tests::script::{
    LARGE_STORE, SMALL_STORE, lay, least_open, order, prove, script,
};
use crate::search::tests::{shuffled, with_search};
use crate::{GraphBuf, Limit, Order, Status};
use alloc::vec::Vec;

fn is_mapped(answer: Decision<'_, u32>) -> bool {
    answer.verdict() != crate::Verdict::NotIsomorphic
}

/// The automorphism of a random leaf. The first path has been laid.
fn random_automorphism(search: &mut RootedSearch<'_, '_, u32>) -> Sample {
    let (scout, reference) = (&mut search.tools.scout, &search.reference);
    loop {
        scout.walker.back_to(0);
        let mut on_trace = true;
        while on_trace && !scout.walker.partition.is_discrete() {
            let child = scout.random_member(reference.target(&scout.walker));
            on_trace = reference.retrace(&mut scout.walker, child);
        }
        if on_trace && let Some(sample) = match_first_leaf(scout, reference) {
            scout.walker.back_to(0);
            return sample;
        }
    }
}

/// Gives the proof an automorphism that turns a 7-cycle, and says whether it joined orbits.
fn add_rotation(search: &mut RootedSearch<'_, '_, u32>, is_needed: bool) -> bool {
    loop {
        let sample = random_automorphism(search);
        if search.tools.scout.candidate.moved() == 7 {
            return search.proof.0.add(&mut search.tools.scout, is_needed).unwrap();
        }
        sample.discard(&mut search.tools.scout);
    }
}

#[test]
fn a_root_that_was_split_by_a_guess_proves_nothing() {
    let unproven = Status::Heuristic { error_bits: None };
    for (has_rotation, expected) in [(false, (unproven, 1)), (true, (Status::Proven, 14))] {
        with_search(family("cycle", &[7], 0).as_graph(), None, 0, |search, _| {
            let root = search.begin();
            lay(search);
            assert!(Climbed::of_discrete(&search.reference).is_none());
            assert!(!has_rotation || add_rotation(search, false));
            let conclusion = match (root.guess_known_orbits(search), prove(search)) {
                (Ok(whole), climbed) => whole.prove(climbed).into(),
                (Err(guessed), climbed) => guessed.conclude(climbed, None),
            };
            assert_eq!((conclusion.status(), order(search)), expected);
        });
    }
    with_search(colored(&family("path", &[2], 0), |v| v).as_graph(), None, 0, |search, _| {
        assert!(Climbed::of_discrete(&search.reference).is_some());
    });
}

#[test]
fn a_generator_is_reported_only_if_it_is_new_or_needed() {
    with_search(family("cycle", &[7], 0).as_graph(), None, 0, |search, _| {
        lay(search);
        for (is_needed, reports, joins, reported) in [
            (false, true, true, 1),
            (false, true, false, 1),
            (true, true, false, 2),
            (true, false, false, 2),
        ] {
            search.tools.scout.on_generator.take_if(|_| !reports);
            assert_eq!(add_rotation(search, is_needed), joins);
            assert_eq!(search.tools.scout.meter().current_stats().generators, reported);
        }
    });
}

#[test]
fn a_climb_does_not_take_the_whole_groups_orbits_for_a_stabilizers() {
    with_search(family("cycle", &[7], 0).as_graph(), None, 0, |search, _| {
        lay(search);
        add_rotation(search, false);
        let _ = prove(search);
        assert_eq!(order(search), 14);
    });
}

#[test]
fn a_stopped_search_gives_a_lower_bound_from_its_orbits() {
    for (has_rotation, has_climbed, expected) in
        [(false, false, 1), (true, false, 7), (true, true, 7)]
    {
        with_search(family("cycle", &[7], 0).as_graph(), None, 0, |search, _| {
            lay(search);
            if has_rotation {
                add_rotation(search, false);
            }
            if has_climbed {
                lay(search);
                assert!(climb(search, &mut script(|_, _, _| Some(Err(Stop::TurnOver)))).is_err());
            }
            let (factors, orbits, count) = search.take_group();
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
        lay(search);
        let mut policy = script(|tools, reference, proof| {
            let too_deep = reference.depth();
            assert_eq!(
                small_cells::settle(&mut tools.scout, (reference, proof), too_deep),
                Ok(false)
            );
            let is_due = proof.solved_node().is_none();
            is_due.then(|| {
                assert_eq!(small_cells::settle(&mut tools.scout, (reference, proof), 2), Ok(true));
                Ok(Ruling::Undecided)
            })
        });
        let _ = climb(search, &mut policy).unwrap();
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
fn algebra_settles_a_root_and_compares_it_with_the_second() {
    for is_twisted in [false, true] {
        let [first, second] = [(false, 1), (is_twisted, 2)]
            .map(|(is_twisted, seed)| shuffled(&parities(6, is_twisted), seed));
        with_search(first.as_graph(), Some(second.as_graph()), 0, |search, _| {
            let duel = search.begin_duel();
            lay(search);
            let mut policy = script(|tools, reference, proof| {
                assert_eq!(small_cells::settle(&mut tools.scout, (reference, proof), 0), Ok(true));
                Some(Ok(Ruling::Undecided))
            });
            let climbed = climb(search, &mut policy).unwrap();
            let answer = duel.by_all_paths(search, &climbed, &mut policy).unwrap();
            assert_eq!(is_mapped(answer), !is_twisted);
        });
    }
    // Four triangles of four colors.
    let graph = colored(&family("triangles", &[4], 0), |vertex| vertex / 3);
    with_search(graph.as_graph(), None, 0, |search, _| {
        lay(search);
        let mut policy = script(|tools, reference, proof| {
            assert_eq!(small_cells::settle(&mut tools.scout, (reference, proof), 0), Ok(true));
            Some(Ok(Ruling::Undecided))
        });
        let _ = climb(search, &mut policy).unwrap();
        assert_eq!(order(search), 6u128.pow(4));
    });
}

#[test]
fn a_refutation_in_the_first_graph_says_nothing_of_the_second() {
    let graph = union(&[&family("cycle", &[4], 0), &family("cycle", &[3], 0)]);
    let reversed = union(&[&family("cycle", &[3], 0), &family("cycle", &[4], 0)]);
    with_search(graph.as_graph(), Some(reversed.as_graph()), 0, |search, _| {
        let (duel, mut kept) = (search.begin_duel(), Vec::new());
        lay(search);
        let keeper = script(|tools, reference, proof| {
            let sibling = least_open(&tools.scout.walker, proof);
            match seek(&mut tools.scout, reference, sibling, &mut Aid::None).unwrap() {
                Ruling::Refuted(refutation) => kept.push(refutation),
                ruling => return Some(Ok(ruling)),
            }
            None
        });
        let climbed = climb(search, &mut { keeper }).unwrap();
        assert!(
            kept.iter().any(|refutation| refutation.sibling_in(search.proof.scope()).is_some())
        );
        let mut offerer = script(|_, _, proof| {
            let open = proof.open_siblings();
            kept.iter().for_each(|refutation| proof.refute(refutation));
            assert_eq!(proof.open_siblings(), open);
            None
        });
        assert!(is_mapped(duel.by_all_paths(search, &climbed, &mut offerer).unwrap()));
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
            let duel = search.begin_duel();
            assert_eq!(
                duel.by_roots(&mut search.tools.scout).map(is_mapped),
                differs.then_some(false)
            );
            lay(search);
            assert!(duel.by_roots(&mut search.tools.scout).is_none(), "a leaf is no root");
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
            let duel = search.begin_duel();
            lay(search);
            assert_eq!(duel.by_one_path(search).unwrap().map(is_mapped), expected);
        });
    }
}

#[test]
fn groups_differ_by_their_order_or_their_number_of_orbits() {
    let cycles = |lengths: &[u32]| {
        let cycles: Vec<_> = lengths.iter().map(|&length| family("cycle", &[length], 0)).collect();
        union(&cycles.iter().collect::<Vec<_>>())
    };
    let compare = |first: GraphBuf, second: GraphBuf| {
        with_search(first.as_graph(), Some(second.as_graph()), 0, |search, _| {
            let (mut duel, climbed) = (search.begin_duel(), prove(search));
            let answer = duel.by_both_groups(search, climbed, |search| Ok(prove(search))).unwrap();
            (answer.map(is_mapped), search.tools.scout.walker.partition.cells())
        })
    };
    assert_eq!(compare(cycles(&[3, 4]), cycles(&[4, 3])), (None, 2));
    // The orbits have the same sizes, and the orders are 24 * 6 and 12 * 12 * 2 * 6.
    assert_eq!(compare(cycles(&[12, 3]), cycles(&[6, 6, 3])), (Some(false), 2));
    assert_eq!(compare(cycles(&[7]), cycles(&[4, 3])), (Some(false), 2));
}

#[test]
fn an_isomorphism_goes_from_the_callers_first_graph_however_often_they_were_exchanged() {
    let first = family("frucht", &[], 0);
    let second = shuffled(&first, 1);
    for exchanges in 0..3 {
        with_search(first.as_graph(), Some(second.as_graph()), 0, |search, _| {
            let mut duel = search.begin_duel();
            for _ in 0..exchanges {
                let climbed = prove(search);
                duel.exchange_graphs(search, climbed);
            }
            let climbed = prove(search);
            let answer = duel.by_all_paths(search, &climbed, &mut script(|_, _, _| None)).unwrap();
            let crate::Verdict::Isomorphic { first_to_second } = answer.verdict() else { panic!() };
            assert!(is_isomorphism(first.as_graph(), second.as_graph(), first_to_second));
        });
    }
}

#[test]
fn the_chances_of_a_false_bound_add_up_to_less_than_the_bound() {
    const BITS: u8 = 5;
    let [bounds @ .., waived] =
        with_search(family("cycle", &[3], 0).as_graph(), None, 0, |search, _| {
            [BITS, BITS, BITS, BITS, BITS, BITS, 0]
                .map(|bits| Bound::new(bits, &mut search.proof, None))
        });
    let mut chance = 0.0;
    for mut bound in bounds {
        assert!(bound.waived().is_none());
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
                    Conclusion::unproven(bound.met()).status(),
                    Status::Heuristic { error_bits: Some(BITS) }
                );
            }
            bound.count(true, true);
        }
    }
    let allowed = 0.5f64.powi(BITS.into());
    assert!(allowed / 2.0 < chance && chance < allowed, "{chance}");
    let status = Conclusion::unproven(Some(waived.waived().unwrap())).status();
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
                let root = search.begin();
                lay(search);
                let mut subgroup = new_subgroup(search, 20, 24).unwrap();
                assert_eq!(matches!(subgroup, Subgroup::Whole(_)), is_whole);
                let sifted: Vec<_> = (0..60).map(|_| sift_one(search, &mut subgroup)).collect();
                assert!(sifted[40..].iter().all(|&sifted| sifted == Sifted::Known));
                let status = subgroup.conclude(search, root, None).status();
                assert_eq!((status == Status::Proven, order(search)), (is_proof, expected));
            });
        }
    }
}

#[test]
fn a_chain_says_when_it_has_no_room() {
    let graph = family("complete", &[12], 0);
    for (seed, least) in [(SMALL_STORE, 20), (LARGE_STORE, 1)] {
        with_search(graph.as_graph(), None, seed, |search, _| {
            lay(search);
            let mut subgroup = new_subgroup(search, least, 2).unwrap();
            let sifted: Vec<_> = (0..12).map(|_| sift_one(search, &mut subgroup)).collect();
            let count = |kind| sifted.iter().filter(|&&sifted| sifted == kind).count();
            assert!(count(Sifted::Added) == 2 && count(Sifted::NoRoom) > 0);
        });
    }
    with_search(graph.as_graph(), None, 0, |search, _| {
        lay(search);
        assert!(new_subgroup(search, 1, 1).is_none());
    });
}

#[test]
fn a_renumbered_search_reports_by_the_callers_numbers() {
    fn ignore(_: crate::Generator<'_>) {}
    let path = family("path", &[3], 0);
    with_search(path.as_graph(), None, 0, |search, _| {
        search.report_to(alloc::boxed::Box::leak(alloc::boxed::Box::new(ignore)), &[1, 0, 2]);
        let _ = prove(search);
        assert_eq!(search.take_group().1, [0, 1, 1]);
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
                let _ = prove(search);
                search.flatten_orbits();
                assert!((0..10).all(|vertex| search.proof.orbits().find(vertex) == 0));
            },
        );
    }
}

fn new_subgroup(
    search: &mut RootedSearch<'_, '_, u32>,
    least: usize,
    wanted: usize,
) -> Option<Subgroup> {
    Subgroup::new(search.tools.shelf.vacate(), &search.reference, least, wanted)
}

/// Sifts a random automorphism, and gives it to the proof.
fn sift_one(search: &mut RootedSearch<'_, '_, u32>, subgroup: &mut Subgroup) -> Sifted {
    let mapping = random_automorphism(search);
    let (scout, memory) = (&mut search.tools.scout, search.tools.shelf.vacate().loan());
    let image = scout.candidate.image().to_vec();
    let (sifted, mapping) = subgroup.sift(scout, &search.reference, memory, mapping);
    assert_eq!(scout.candidate.image(), image);
    assert!(mapping.is_some());
    search.proof.0.add(scout, false).unwrap();
    sifted
}
