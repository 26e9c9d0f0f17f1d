//! That each rule does its job. The random policy shows that they are sound, which an idle rule is too.

use super::graphs::{family, parities, union};
use super::script::{LARGE_STORE, lay, least_open, order, prove, script};
use super::{shuffled, with_search};
use crate::GraphBuf;
use crate::search::Tools;
use crate::search::proof::driver::climb;
use crate::search::proof::{Proof, Reference, RootedSearch, Sibling};
use crate::search::rules::collect::{BouquetSpec, collect, collect_portion, merge_portions};
use crate::search::rules::dive::dive;
use crate::search::rules::invariant::Invariant;
use crate::search::rules::mapping::match_images;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::{
    Advice, Fit, Hit, Likeness, Reaction, Ruling, Shelf, ThreadShare, published, small_cells,
};
use crate::search::stop::Stop;
use crate::workspace::Workspace;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

const SPEC: BouquetSpec = BouquetSpec { skipped: 0, reach: 0, cut_off: 12, fit: Fit::Whole };

/// Gives one answer to every hit.
struct Always(Reaction);

impl Advice for Always {
    fn wants_key(&mut self) -> bool {
        true
    }

    fn missed(&mut self) {}

    fn hit(&mut self, _: Hit) -> Reaction {
        self.0
    }

    fn wasted(&mut self, _: Option<Likeness>, _: u64) {}
}

/// Climbs to the root's level, and runs `check` there with an open sibling.
fn at_the_root(
    graph: &GraphBuf,
    seed: u64,
    mut check: impl FnMut(
        &mut Tools<'_, '_, u32>,
        &Reference<'_, u32>,
        &Proof<'_, '_, u32>,
        Sibling<'_, u32>,
    ),
) {
    with_search(shuffled(graph, seed).as_graph(), None, LARGE_STORE, |search, _| {
        search.tools.scout.meter().max_nodes.set(u64::MAX);
        lay(search);
        let mut policy = script(|tools, reference, proof| {
            (proof.scope().depth == 0).then(|| {
                let sibling = least_open(&tools.scout.walker, proof);
                check(tools, reference, proof, sibling);
                Err(Stop::TurnOver)
            })
        });
        assert!(matches!(climb(search, &mut policy), Err(Stop::TurnOver)));
    });
}

fn keys(shelf: &Shelf<'_, u32>) -> BTreeSet<u32> {
    shelf.store().leaves().map(|(key, _)| key).collect()
}

/// The nodes that `step` visits.
fn nodes(tools: &mut Tools<'_, '_, u32>, step: impl FnOnce(&mut Tools<'_, '_, u32>)) -> u64 {
    let before = tools.scout.meter().nodes();
    step(tools);
    tools.scout.meter().nodes() - before
}

#[test]
fn shares_add_up_to_the_bouquet_and_comparing_leaves_loses_no_key() {
    let (mut saved, mut stored) = (0, 0);
    for seed in 0..4 {
        let graph = match seed {
            0 => family("hall-plane", &[9], 0),
            _ => family("random-steiner", &[19], seed),
        };
        at_the_root(&graph, seed, |tools, reference, proof, _| {
            let [whole, compared] = [Reaction::Pass, Reaction::Compare].map(|reaction| {
                tools.shelf.vacate();
                let nodes = nodes(tools, |Tools { scout, shelf, .. }| {
                    collect(scout, reference, proof, shelf, &SPEC, &mut Always(reaction)).unwrap()
                });
                assert_eq!(tools.shelf.depth_for(proof.scope()), Some(1));
                (nodes, keys(&tools.shelf))
            });
            assert_eq!(whole.1, compared.1);
            (saved, stored) = (saved + whole.0 - compared.0, stored + whole.1.len());

            tools.shelf.vacate();
            let workspace = Workspace::on_heap(usize::MAX);
            let (mut owns, mut portions) = (super::shelves(&workspace, 3), Vec::new());
            let shared = nodes(tools, |Tools { scout, shelf, .. }| {
                for (index, own) in owns.iter_mut().enumerate() {
                    let shelves = (&*shelf, own);
                    let (share, advice) =
                        (ThreadShare { index, count: 3 }, &mut Always(Reaction::Pass));
                    portions.push(
                        collect_portion(scout, (reference, proof), shelves, (&SPEC, share), advice)
                            .unwrap(),
                    );
                }
            });
            // Each share walks the first path, and at most one path under each branch off it.
            let height = reference.height();
            let above_leaves = reference.levels().take(height - 1).skip(1);
            let branches: usize = above_leaves.map(|level| level.size - 1).sum();
            let repeated = (shared - whole.0) as usize;
            assert!((2 * height..=2 * (height + branches * (height - 1))).contains(&repeated));
            assert!(whole.1.len() < 30 || owns.iter().all(|own| own.store().len() > 0));
            let (Tools { scout, shelf, .. }, portions) =
                (tools, portions.into_iter().zip(owns.iter().map(Shelf::store)));
            merge_portions(scout, (reference, proof), shelf, &SPEC, portions).unwrap();
            assert_eq!((shelf.depth_for(proof.scope()), keys(shelf)), (Some(1), whole.1));
        });
    }
    assert!(saved > 0 && stored > 100, "{saved} {stored}");
}

#[test]
fn a_probe_refutes_a_sibling_of_a_rigid_graph_in_a_few_nodes() {
    let (mut searched, mut probed) = (0, 0);
    for seed in 0..4 {
        at_the_root(
            &family("random-steiner", &[25], seed),
            seed,
            |tools, reference, proof, sibling| {
                let advice = &mut Always(Reaction::Pass);
                collect(&mut tools.scout, reference, proof, &mut tools.shelf, &SPEC, advice)
                    .unwrap();
                searched += nodes(tools, |tools| {
                    let ruling = seek(&mut tools.scout, reference, sibling, &mut Aid::None);
                    assert!(matches!(ruling, Ok(Ruling::Refuted(_))));
                });
                probed += nodes(tools, |Tools { scout, shelf, .. }| {
                    let aid = &mut Aid::Bouquet(shelf.finished(proof).unwrap(), advice);
                    assert!(matches!(seek(scout, reference, sibling, aid), Ok(Ruling::Refuted(_))));
                });
            },
        );
    }
    assert!(4 * probed < searched, "{probed} {searched}");
}

#[test]
fn dives_with_retries_map_what_a_search_maps() {
    let (mut mapped, mut at_once) = (0, 0);
    for seed in 0..12 {
        at_the_root(&family("shrikhande", &[], 0), seed, |tools, reference, _, sibling| {
            for (retries, count) in [(0, &mut at_once), (200, &mut mapped)] {
                if let Ok(Ruling::Mapped(mapping)) =
                    dive(&mut tools.scout, reference, sibling, retries)
                {
                    mapping.discard(&mut tools.scout);
                    *count += 1;
                }
            }
        });
    }
    // The graph is vertex-transitive, but a vertex's stabilizer has two orbits on its non-neighbors.
    assert!(mapped == 12 && at_once < 12, "{mapped} {at_once}");
}

#[test]
fn invariants_tell_apart_what_refinement_cannot() {
    let rings = union(&[&family("cycle", &[3], 0), &family("cycle", &[6], 0)]);
    let regular = union(&[&family("shrikhande", &[], 0), &family("lattice", &[4], 0)]);
    for (graph, invariant, cells, expected) in [
        (&rings, Invariant::SCode, 2, 6 * 12),
        (&rings, Invariant::Trace(64), 2, 6 * 12),
        (&regular, Invariant::Trace(64), 1, 192 * 1152),
        (&regular, Invariant::Nested(16), 2, 192 * 1152),
    ] {
        with_search(shuffled(graph, 1).as_graph(), None, 0, |search, _| {
            let RootedSearch { tools: Tools { scout, .. }, reference, proof, .. } = &mut **search;
            reference.split_by_invariant(scout, proof, invariant).unwrap();
            assert_eq!(scout.walker.partition.cells(), cells);
            let _ = prove(search);
            assert_eq!(order(search), expected);
        });
    }
}

#[test]
fn a_list_is_a_mapping_only_if_it_keeps_the_edges_and_fixes_the_node() {
    with_search(family("cycle", &[5], 0).as_graph(), None, 0, |search, _| {
        lay(search);
        let mut policy = script(|Tools { scout, .. }, _, proof| {
            let (fixed, is_root) = (scout.walker.path[0], proof.scope().depth == 0);
            let lists = [
                [1, 0, 2, 3, 4],
                [1, 2, 3, 4, 0],
                [0, 1, 2, 3, 4].map(|v| (2 * fixed + 5 - v) % 5),
            ];
            let are_mappings = lists.map(|images| {
                let mapping = match_images(scout, proof, &images);
                assert!(mapping.is_none() || scout.candidate.image() == images);
                mapping.map(|mapping| mapping.discard(scout)).is_some()
            });
            assert_eq!(are_mappings, [false, is_root, true]);
            None
        });
        let _ = climb(search, &mut policy).unwrap();
    });
}

#[test]
fn the_published_rule_decides_alone_and_never_after_another_has_refuted() {
    for is_mixed in [false, true] {
        let graph = shuffled(&family("chang", &[3], 0), 1);
        with_search(graph.as_graph(), None, LARGE_STORE, |search, _| {
            lay(search);
            let RootedSearch { tools, reference, .. } = &mut **search;
            published::begin(&mut tools.scout, reference, &mut tools.shelf, false);
            let (mut attempts, mut declined) = (0, 0);
            let policy = script(|Tools { scout, shelf, .. }, reference, proof| {
                attempts += 1;
                assert!(attempts <= 28 * reference.height());
                if !is_mixed {
                    return Some(published::decide(scout, reference, proof, shelf, least_open));
                }
                if proof.refutations() > 0 {
                    let before = scout.meter().nodes();
                    let ruling = published::decide(scout, reference, proof, shelf, least_open);
                    assert!(
                        matches!(ruling, Ok(Ruling::Undecided)) && scout.meter().nodes() == before
                    );
                    declined += 1;
                }
                None
            });
            let _ = climb(search, &mut { policy }).unwrap();
            assert_eq!((order(search), declined > 0), (96, is_mixed));
            assert_eq!(
                search.tools.scout.meter().current_stats().cases.iter().sum::<u64>() > 0,
                !is_mixed
            );
        });
    }
}

#[test]
fn a_bouquet_serves_only_its_own_climb_and_is_reused_only_if_it_was_made_alike() {
    let graph = family("random-steiner", &[19], 1);
    with_search(graph.as_graph(), None, LARGE_STORE, |search, _| {
        for _ in 0..2 {
            lay(search);
            let mut policy = script(|tools, reference, proof| {
                assert_eq!(tools.shelf.depth_for(proof.scope()), None);
                if proof.scope().depth > 0 {
                    return None;
                }
                let thinned = BouquetSpec { fit: Fit::Thinned, ..SPEC };
                let specs = [SPEC, SPEC, thinned, BouquetSpec { cut_off: 5, ..thinned }];
                let is_collected = specs.map(|spec| {
                    let advice = &mut Always(Reaction::Pass);
                    nodes(tools, |Tools { scout, shelf, .. }| {
                        collect(scout, reference, proof, shelf, &spec, advice).unwrap()
                    }) > 0
                });
                assert_eq!(is_collected, [true, false, true, true]);
                assert!(tools.shelf.shared(proof).is_some());
                Some(Err(Stop::TurnOver))
            });
            assert!(matches!(climb(search, &mut policy), Err(Stop::TurnOver)));
        }
    });
}

#[test]
fn algebra_finds_the_orbits_that_a_search_finds_and_decides_every_sibling() {
    let graph = shuffled(&parities(6, false), 1);
    let [searched, solved] = [false, true].map(|uses_algebra| {
        with_search(graph.as_graph(), None, LARGE_STORE, |search, _| {
            lay(search);
            let mut policy = script(|Tools { scout, .. }, reference, proof| {
                if !uses_algebra {
                    return None;
                }
                if proof.solved_node().is_none() {
                    assert!(small_cells::settle(scout, (reference, proof), 2).unwrap());
                    return Some(Ok(Ruling::Undecided));
                }
                let aid = &mut Aid::SmallCells(small_cells::compare);
                let ruling = seek(scout, reference, least_open(&scout.walker, proof), aid);
                assert!(matches!(ruling, Ok(Ruling::Mapped(_) | Ruling::Refuted(_))));
                Some(ruling)
            });
            let _ = climb(search, &mut policy).unwrap();
            search.take_group().1.to_vec()
        })
    });
    assert_eq!(searched, solved);
}
