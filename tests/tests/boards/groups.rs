//! The boards' answers, against known groups and against the host.

use crate::rig::{BOARDS, LM3S6965, MICROBIT, Rig, family};
use std::path::Path;
use std::process::Command;
use vsep::wire::{ClientError, Fault};
use vsep::{Algorithm, Config, Limit, OnFull, Solver, Status, Verdict};
use vsep_tests::check::{Answer, Recorder, changed, config, widen};
use vsep_tests::known::{self, Known};
use vsep_tests::{Sketch, graphs};

fn thinning() -> Config {
    config(|config| config.on_full = OnFull::Exact)
}

/// The plane over the near-field of order 9, and settings under which its bouquet does not fit.
pub fn overflowing() -> (Known, Config) {
    let known = Known::new("near-field plane", graphs::nearfield_plane(), 311_040u32, 4);
    (known, config(|config| (config.plain, config.store_capacity) = (true, Some(2))))
}

fn is_plain_kind(graph: &Sketch) -> bool {
    let repeats = graph.arcs().windows(2).any(|pair| pair[0] == pair[1]);
    !graph.directed && !repeats && graph.edges.iter().all(|&(_, _, color)| color == 0)
}

#[test]
fn the_microbit_proves_two_sporadic_graphs() {
    let mut rig = Rig::boot(MICROBIT);
    for (name, order) in [("hoffman-singleton", 252_000u32), ("higman-sims", 88_704_000)] {
        let known = Known::new(name, family(name, &[]), order, 1);
        rig.solve(&known.graph, Config::new()).answer.assert_proven(&known, MICROBIT);
    }
}

#[test]
fn the_lm3s6965_proves_the_120_cell() {
    let known = Known::new("120-cell", family("120-cell", &[]), 14_400u32, 1);
    Rig::boot(LM3S6965).solve(&known.graph, Config::new()).answer.assert_proven(&known, LM3S6965);
}

/// The plane pp-16-14 has no short construction, so it joins in when the corpus is at hand.
#[test]
fn the_lm3s6965_proves_non_desarguesian_planes() {
    let mut rig = Rig::boot(LM3S6965);
    let (known, _) = overflowing();
    rig.solve(&known.graph, thinning()).answer.assert_proven(&known, LM3S6965);
    if let Some(corpus) = std::env::var_os("VSEP_CORPUS") {
        let plane = read_gzipped_dimacs(&Path::new(&corpus).join("bench/pp-16-14.dimacs.gz"));
        let answer = rig.solve(&plane, thinning()).answer;
        assert_eq!((answer.order, answer.status), (2304u32.into(), Status::Proven));
    }
}

fn read_gzipped_dimacs(path: &Path) -> Sketch {
    let text =
        String::from_utf8(Command::new("gzip").arg("-dc").arg(path).output().unwrap().stdout);
    let mut graph = Sketch::default();
    for line in text.unwrap().lines() {
        let number = |word: &str| word.parse::<usize>().unwrap();
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["p", _, vertices, _] => graph.colors = vec![0; number(vertices)],
            ["e", from, to] => graph.edges.push((number(from) - 1, number(to) - 1, 0)),
            _ => {}
        }
    }
    graph
}

#[test]
fn every_known_group_is_proven_or_refused_for_its_kind_or_size() {
    for board in BOARDS {
        let mut rig = Rig::boot(board);
        for known in known::all() {
            match rig.try_solve(&known.graph, thinning()) {
                Ok(solved) => solved.answer.assert_proven(&known, board),
                Err(ClientError::Unsupported) if !is_plain_kind(&known.graph) => {}
                Err(ClientError::Refused(Fault::TooLarge { .. }))
                    if board == MICROBIT
                        && (known.graph.vertex_count() > 100 || known.graph.edges.len() > 1100) => {
                }
                Err(error) => panic!("{} on {board}: {error}", known.name),
            }
        }
    }
}

#[test]
fn a_full_store_falls_back_thins_or_stops_as_asked() {
    let (known, tight) = overflowing();
    let mut rig = Rig::boot(LM3S6965);
    let mut under = |policy| rig.solve(&known.graph, changed(tight, |c| c.on_full = policy)).answer;

    let answer = under(OnFull::Heuristic);
    assert!(matches!(answer.fallback, Some(Algorithm::Orb | Algorithm::Sch)), "{answer:?}");
    answer.assert_sound(&known, "a fallback");
    answer.assert_whole(&known, "a fallback");

    let answer = under(OnFull::Exact);
    assert!(answer.fallback.is_none() && answer.stats.thinnings > 0);
    answer.assert_proven(&known, "thinning");

    let answer = under(OnFull::Fail);
    assert_eq!(answer.status, Status::Stopped(Limit::StoreFull));
    answer.assert_sound(&known, "a stop");
}

#[test]
fn host_and_board_find_the_same_generators_by_the_same_search() {
    let cases = [graphs::hoffman_singleton(), graphs::latin(6, 3, 1), family("cfi", &[6])];
    let algorithms = [Algorithm::Exact, Algorithm::Orb, Algorithm::Sch, Algorithm::Auto];
    for board in BOARDS {
        let mut rig = Rig::boot(board);
        for (seed, graph) in (1..).zip(&cases) {
            for (algorithm, plain) in algorithms.into_iter().flat_map(|a| [(a, false), (a, true)]) {
                let mut config = config(|config| config.store_capacity = Some(16));
                (config.algorithm, config.plain, config.seed) = (algorithm, plain, seed);
                let on_board = rig.solve(graph, config);

                config.memory = Some(on_board.usage.budget_bytes as usize);
                let (mut solver, built) = (Solver::<u16>::new(config), graph.build());
                let on_host = Answer::with(&mut solver, built.as_graph(), Recorder::default());
                assert_eq!(on_board.answer, on_host.unwrap(), "{board} under {config:?}");
            }
        }
    }
}

#[test]
fn isomorphism_gives_a_mapping_or_a_proven_no() {
    let colored = graphs::petersen().colored(|vertex| vertex as u32 % 3).plus([(4, 4)]);
    let pairs = [
        (graphs::hoffman_singleton(), graphs::hoffman_singleton().shuffled(1), true),
        (colored.shuffled(2), colored, true),
        (graphs::empty(0), graphs::empty(0), true),
        (graphs::shrikhande(), graphs::rook(4, 4), false),
        (family("cfi", &[6]), family("cfi-twisted", &[6]), false),
        (graphs::path(3), graphs::path(40), false),
    ];
    for board in BOARDS {
        let mut rig = Rig::boot(board);
        for (first, second, expected) in &pairs {
            let mut client = rig.client();
            let built = (first.build(), second.build());
            let (comparison, usage) = client
                .isomorphism(built.0.as_graph(), built.1.as_graph(), Config::new(), &mut ())
                .unwrap();
            match comparison.verdict {
                Verdict::Isomorphic { first_to_second } if *expected => {
                    assert!(first.relabelled(&widen(first_to_second)) == *second);
                }
                Verdict::NotIsomorphic if !expected => {}
                verdict => panic!("{verdict:?} on {board}"),
            }
            drop(client);
            rig.peak_stack = rig.peak_stack.max(usage.peak_stack_bytes);
        }
    }
}
