//! The board with reductions and algebra, against a host with the same budget.

use crate::rig::{PATIENCE, RISCV_VIRT, Rig, Solved, script};
use std::time::Duration;
use vsep::wire::{ClientError, Fault, Usage};
use vsep::{Config, Solver, Verdict};
use vsep_tests::Sketch;
use vsep_tests::check::{Answer, Recorder, widen};
use vsep_tests::graphs::{self, Multipede};
use vsep_tests::known;
use vsep_tests::settings::config;

fn host_with_the_budget_of(usage: &Usage) -> Solver<u16> {
    Solver::new(config(|config| config.memory = Some(usage.budget_bytes as usize)))
}

/// Solves on the board, and holds all that it reports against the host.
fn solve_on_both(rig: &mut Rig, graph: &Sketch) -> Answer {
    let Solved { answer, usage } = rig.solve(graph, Config::new());
    let (mut host, built) = (host_with_the_budget_of(&usage), graph.build());
    let on_host = Answer::with(&mut host, built.as_graph(), Recorder::default()).unwrap();
    assert_eq!(answer.stats, on_host.stats, "{} vertices", graph.vertex_count());
    assert_eq!(answer, on_host);
    assert_eq!(answer.status, vsep::Status::Proven);
    answer
}

/// Graphs with twins, pendant trees, equal components and modules.
fn reducible_graphs() -> [Sketch; 5] {
    let (petersen, star) = (graphs::petersen(), graphs::tree(3, 1));
    [
        graphs::tree(3, 4),
        graphs::blow_up(&petersen, &graphs::empty(4)),
        graphs::hang(&graphs::shrikhande(), &star),
        graphs::union(&[&petersen, &graphs::frucht(), &petersen, &star, &petersen]),
        graphs::join(&[&graphs::cycle(5), &graphs::cycle(5), &graphs::path(4)]),
    ]
}

#[test]
fn multipedes_take_the_search_of_a_host() {
    let mut rig = Rig::boot(RISCV_VIRT);
    for (modulus, unknowns, extra) in [(2, 100, 10), (2, 60, 0), (3, 40, 4)] {
        let system = Multipede::random(modulus, unknowns, extra, 1);
        for graph in [system.graph(false), system.shrunken(false)] {
            assert_eq!(solve_on_both(&mut rig, &graph.shuffled(1)).order, system.order());
        }
    }
}

#[cfg(corpus)]
#[test]
fn published_multipedes_take_the_search_of_a_host() {
    let mut rig = Rig::boot(RISCV_VIRT);
    for name in ["multipede-t2-0624", "multipede-r2-1080"] {
        let graph = vsep_tests::corpus::read("hard", &format!("{name}.dimacs.gz"), "").remove(0);
        solve_on_both(&mut rig, &Sketch::of(graph.as_graph()));
    }
}

#[test]
fn reducible_graphs_take_the_search_of_a_host() {
    let mut rig = Rig::boot(RISCV_VIRT);
    for graph in reducible_graphs() {
        solve_on_both(&mut rig, &graph.shuffled(1));
    }
}

#[test]
fn every_known_group_takes_the_search_of_a_host() {
    let mut rig = Rig::boot(RISCV_VIRT);
    for known in known::all() {
        solve_on_both(&mut rig, &known.graph).assert_whole(&known, RISCV_VIRT);
    }
}

#[test]
fn keys_take_the_search_of_a_host() {
    let mut rig = Rig::boot(RISCV_VIRT);
    let multipede = Multipede::random(2, 40, 4, 1).graph(false);
    let labelled = graphs::rook(4, 5).oriented().edge_colored(|from, to| (from + to) as u64 % 3);
    for graph in reducible_graphs().into_iter().chain([multipede, labelled]) {
        let graph = graph.shuffled(1);
        let (key, stats, usage) = rig.try_label(&graph, Config::new()).unwrap();
        let (mut host, built) = (host_with_the_budget_of(&usage), graph.build());
        let on_host = host.canonical(built.as_graph()).unwrap();
        assert_eq!((key, stats), (on_host.key().unwrap(), *on_host.stats()));
    }
}

#[test]
fn comparisons_take_the_search_of_a_host() {
    let mut rig = Rig::boot(RISCV_VIRT);
    let system = Multipede::random(2, 60, 6, 1);
    let twisted = (system.graph(false), system.graph(true), system.can_untwist());
    let copies = reducible_graphs().into_iter().chain([system.graph(false)]);
    for (first, second, expected) in copies.map(|one| (one.clone(), one, true)).chain([twisted]) {
        let second = second.shuffled(1);
        let (mapping, stats, usage) = rig.compare(&first, &second);
        assert_eq!(mapping.is_some(), expected);
        let (mut host, built) = (host_with_the_budget_of(&usage), (first.build(), second.build()));
        let on_host = host.isomorphism(built.0.as_graph(), built.1.as_graph()).unwrap();
        assert_eq!(stats, on_host.stats);
        match on_host.verdict {
            Verdict::Isomorphic { first_to_second } => {
                assert_eq!(mapping, Some(widen(first_to_second)));
            }
            verdict => assert!(!expected && matches!(verdict, Verdict::NotIsomorphic)),
        }
    }
}

#[test]
fn the_demo_runs_on_this_board() {
    let pigeons = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/pigeons.cnf");
    let output = script("run").args(["--board", RISCV_VIRT, "--json", pigeons]).output().unwrap();
    let json = String::from_utf8_lossy(&output.stdout);
    assert!(json.contains("\"order\":\"12\"") && json.contains("instructions"), "{output:?}");
}

/// The emulated machine has far more RAM than a chip would.
#[test]
fn the_heap_is_nearly_all_of_512_kib_and_no_more() {
    let heap = Rig::boot(RISCV_VIRT).settle().heap_bytes;
    assert!((480 * 1024..512 * 1024).contains(&heap), "{heap} bytes");
}

/// With 2^10 nanoseconds for each instruction, this search outlasts a 32-bit count of cycles.
#[test]
fn the_timer_follows_the_instructions_at_any_speed() {
    let graph = Multipede::random(2, 100, 10, 1).graph(false);
    let [fast, slow] = ["shift=0", "shift=10"].map(|icount| {
        let mut rig = Rig::boot_with(&[RISCV_VIRT], &["-icount", icount]);
        let rate = rig.settle().ticks_per_second;
        rig.solve(&graph, Config::new()).usage.ticks as f64 / f64::from(rate)
    });
    assert!(slow > 4.3 && (slow / fast / 1024.0 - 1.0).abs() < 0.01, "{slow} s and {fast} s");
}

#[test]
fn the_board_reports_a_panic_or_an_overflow_and_restarts() {
    let graph = graphs::path(2).build();
    let mut rig = Rig::boot_build(&[RISCV_VIRT, "--example", "faulty"]);
    let mut provoke = |seed, patience| {
        rig.client().greet().unwrap();
        let (mut client, config) = (rig.client_with(patience), config(|c| c.seed = seed));
        client.automorphisms(graph.as_graph(), config, &mut ()).unwrap_err()
    };
    for (seed, expected) in [(1, Fault::Crash), (0, Fault::Panic), (1, Fault::Crash)] {
        let error = provoke(seed, PATIENCE);
        assert!(matches!(error, ClientError::Refused(fault) if fault == expected), "{error}");
    }
    assert!(matches!(provoke(2, Duration::from_millis(300)), ClientError::Silent(_)));
}
