//! The count of work on the boards, and how long they go without a report of progress.

use crate::rig::{BOARDS, LM3S6965, MICROBIT, RISCV_VIRT, Rig};
use fastrand::Rng;
use vsep::wire::ClientError;
use vsep::{Algorithm, Config, Limit, Status, Task};
use vsep_tests::Sketch;
use vsep_tests::graphs::{self, Multipede};
use vsep_tests::known;
use vsep_tests::settings::{TASKS, config};

const MOST_SILENT_INSTRUCTIONS: u64 = 250_000;

#[test]
fn a_limit_on_work_stops_both_processors_at_one_place() {
    let known = known::Known::new("Hoffman-Singleton", graphs::hoffman_singleton(), 252_000u32, 1);
    let limited = |max_work| config(|c| (c.memory, c.max_work) = (Some(6000), max_work));
    let [first, second] = BOARDS.map(|board| {
        let mut rig = Rig::boot(board);
        let whole = rig.solve(&known.graph, limited(None)).answer;
        whole.assert_proven(&known, board);
        let half = whole.stats.work / 2;
        let part = rig.solve(&known.graph, limited(Some(half))).answer;
        part.assert_sound(&known, board);
        assert_eq!(part.status, Status::Stopped(Limit::Work));
        assert!((half..half + half / 5).contains(&part.stats.work), "{part:?}");
        let key = rig.try_key(&known.graph, limited(Some(half)));
        assert!(matches!(key, Err(ClientError::Stopped(Limit::Work))), "{key:?}");
        (whole, part)
    });
    assert_eq!(first, second);
}

/// Sparse, dense and labelled graphs of about this many vertices.
fn graphs_of(vertices: usize) -> Vec<(&'static str, Sketch)> {
    let (rng, side, few) = (&mut Rng::with_seed(1), vertices.isqrt(), (4 * vertices).isqrt() + 16);
    let lattice = graphs::product(&graphs::path(side), &graphs::cycle(side - 2));
    let petersen = graphs::petersen();
    vec![
        ("empty", graphs::empty(vertices / 2)),
        ("path", graphs::path(vertices)),
        ("star", graphs::tree(vertices / 2, 1)),
        ("tree", graphs::tree(2, vertices.ilog2() - 1)),
        ("cubic", graphs::random_regular(rng, vertices, 3)),
        (
            "colored",
            graphs::cycle(vertices).colored(|vertex| (vertex as u32).wrapping_mul(0x9E37_79B9)),
        ),
        ("union", graphs::union(&vec![&petersen; vertices / 20])),
        ("labelled", lattice.clone().oriented().edge_colored(|from, to| (from + to) as u64 % 7)),
        ("lattice", lattice),
        ("complete", graphs::complete(few)),
        ("dense", Sketch::from_fn(few, |_, _| rng.bool())),
        ("latin", graphs::latin(few.isqrt(), 50, 1)),
        ("plane", if vertices < 200 { graphs::shrikhande() } else { graphs::nearfield_plane() }),
        ("multipede", Multipede::random(2, vertices.clamp(128, 400) / 8, 2, 1).graph(false)),
    ]
}

/// The most instructions that the job runs without a report. QEMU takes a nanosecond for each.
fn longest_silence(rig: &mut Rig, graph: &Sketch, task: Task, config: Config) -> u64 {
    let rate = u64::from(rig.settle().ticks_per_second);
    let ([first, second], mut client) =
        ([1, 2].map(|seed| graph.shuffled(seed).build()), rig.client());
    let (first, second) = (first.as_graph(), second.as_graph());
    let result = match task {
        Task::Automorphisms => client.automorphisms(first, config, &mut ()).map(drop),
        Task::Isomorphism => client.isomorphism(first, second, config, &mut ()).map(drop),
        _ => client.canonical(first, config, &mut ()).map(drop),
    };
    assert!(matches!(result, Ok(()) | Err(ClientError::Stopped(Limit::Work))), "{result:?}");
    u64::from(client.longest_silence().unwrap()) * 1_000_000_000 / rate
}

fn assert_never_silent(board: &'static str, vertices: usize) {
    let (mut rig, mut too_long) = (Rig::boot(board), Vec::new());
    for (name, graph) in graphs_of(vertices) {
        let heuristics = [Algorithm::Orb, Algorithm::Sch].map(|one| (Task::Automorphisms, one));
        for (task, algorithm) in
            TASKS.map(|task| (task, Algorithm::Exact)).into_iter().chain(heuristics)
        {
            let config = config(|c| (c.algorithm, c.max_work) = (algorithm, Some(400_000)));
            let silence = longest_silence(&mut rig, &graph, task, config);
            if !(1..=MOST_SILENT_INSTRUCTIONS).contains(&silence) {
                too_long.push(format!("{name}, {task:?} by {algorithm:?}: {silence}"));
            }
        }
    }
    assert!(too_long.is_empty(), "{too_long:#?}");
}

#[test]
fn the_microbit_is_never_silent_for_long() {
    assert_never_silent(MICROBIT, 100);
}

#[test]
fn the_lm3s6965_is_never_silent_for_long() {
    assert_never_silent(LM3S6965, 600);
}

#[test]
fn the_whole_solver_is_never_silent_for_long() {
    assert_never_silent(RISCV_VIRT, 1000);
}
