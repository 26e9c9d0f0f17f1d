//! A limit on work or on generators stops any task on time, alike on every run, and with a true result.

use num_bigint::BigUint;
use std::ops::ControlFlow;
use vsep::{Config, Error, Generator, GraphBuf, Limit, Observer, Order, Solver, Stats, Status};
use vsep::{Task, Verdict};
use vsep_tests::check::{Answer, Recorder, key, order_of, widen};
use vsep_tests::graphs::{self, Multipede};
use vsep_tests::known::{self, Known};
use vsep_tests::meter::{Refuse, measure};
use vsep_tests::settings::{ALGORITHMS, budgets, changed, config};
use vsep_tests::{Sketch, schreier_sims};

fn within(work: u64) -> Config {
    config(|config| config.max_work = Some(work))
}

fn samples() -> impl Iterator<Item = Known> {
    known::all().into_iter().chain(known::composite())
}

#[test]
fn a_limit_on_work_gives_part_of_the_group() {
    for (number, known) in samples().enumerate() {
        let unlimited = config(|config| {
            let memory = budgets::<u32>(Task::Automorphisms, known.graph.vertex_count());
            (config.algorithm, config.memory) =
                (ALGORITHMS[number % 4], Some(memory[1 + number % 2]));
        });
        let whole = Answer::new(&known.graph, unlimited);
        for eighths in 0..=8 {
            let config = changed(unlimited, |c| c.max_work = Some(whole.stats.work * eighths / 8));
            let answer = Answer::new(&known.graph, config);
            answer.assert_sound(&known, config);
            if eighths == 8 {
                assert_eq!(answer, whole, "{} needs more than its own work", known.name);
            } else if answer.status != whole.status {
                assert_eq!(answer.status, Status::Stopped(Limit::Work), "{}", known.name);
            }
        }
    }
}

/// A refusal can end the reductions after some generators, and the search then starts afresh.
#[test]
fn a_limit_after_a_refused_allocation_keeps_the_orbits_of_earlier_generators() {
    let (star, petersen) = (graphs::tree(3, 1), graphs::petersen());
    let sketch = graphs::union(&[&graphs::cycle(120), &star, &petersen, &star, &petersen]);
    let graph = sketch.build::<u32>();
    let run = |refuse, config| {
        measure(refuse, || {
            Answer::with(&mut Solver::new(config), graph.as_graph(), Recorder::default())
        })
    };
    let mut stops = 0;
    for refuse in (0..run(Refuse::Nothing, Config::new()).1.requests).map(Refuse::Only) {
        let Ok(whole) = run(refuse, Config::new()).0 else { continue };
        for share in 1..48 {
            let Ok(part) = run(refuse, within(whole.stats.work * share / 48)).0 else { continue };
            assert_eq!(part.orbits, schreier_sims::orbits(sketch.vertex_count(), &part.generators));
            stops += usize::from(part.status != Status::Proven && !part.generators.is_empty());
        }
    }
    assert!(stops > 20, "{stops}");
}

#[test]
fn no_limit_on_work_gives_a_wrong_verdict_or_key() {
    let alike = samples().map(|known| (known.graph.clone(), known.graph, true));
    let unlike = known::different_pairs().into_iter().map(|(_, one, other)| (one, other, false));
    for (first, second, are_isomorphic) in alike.chain(unlike) {
        let expected = key::<u32>(&first, Config::new());
        let [first, second]: [GraphBuf; 2] =
            [first.shuffled(1).build(), second.shuffled(2).build()];
        for limit in (0..20).map(|step| (1 << step) + step) {
            let (mut solver, mut bytes) = (Solver::new(within(limit)), Vec::<u8>::new());
            match solver.isomorphism(first.as_graph(), second.as_graph()).unwrap().verdict {
                Verdict::Unknown(limit) => assert_eq!(limit, Limit::Work),
                verdict => assert_eq!(verdict != Verdict::NotIsomorphic, are_isomorphic),
            }
            match solver.write_key(first.as_graph(), &mut |more| bytes.extend(more), &mut ()) {
                Ok(_) => assert_eq!(bytes, expected.as_bytes()),
                Err(error) => assert_eq!(error, Error::Stopped(Limit::Work)),
            }
        }
    }
}

/// Between them they spend their time in the reductions, the root, the algebra, the tree and the checks.
fn laborious_graphs() -> [Sketch; 8] {
    let circulant = (0..3000).flat_map(|v| [1, 7, 50, 333, 901].map(|step| (v, (v + step) % 3000)));
    [
        graphs::path(20_000),
        graphs::tree(3, 8),
        graphs::product(&graphs::path(90), &graphs::path(100)),
        Sketch::new(3000, circulant),
        Multipede::random(2, 150, 15, 1).graph(false),
        graphs::latin(14, 200, 1),
        graphs::paley(401),
        graphs::hypercube(9).edge_colored(|from, to| u64::from(from ^ to < 16)),
    ]
}

/// Keeps the last count, which a stopped labelling has no result for.
struct LastWork(u64);

impl Observer<u32> for LastWork {
    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        assert!(stats.work >= self.0);
        self.0 = stats.work;
        ControlFlow::Continue(())
    }
}

#[test]
fn a_tenth_of_the_work_is_passed_by_at_most_a_fifth() {
    for sketch in laborious_graphs() {
        let [first, second]: [GraphBuf; 2] = [1, 2].map(|seed| sketch.shuffled(seed).build());
        let (first, second) = (first.as_graph(), second.as_graph());
        let work_of = |task, config| {
            let (mut solver, mut last) = (Solver::new(config), LastWork(0));
            let stats = match task {
                Task::Automorphisms => Ok(*solver.automorphisms(first, |_| {}).unwrap().stats()),
                Task::Isomorphism => Ok(solver.isomorphism(first, second).unwrap().stats),
                _ => solver.write_key(first, &mut |_| {}, &mut last).map(|form| *form.stats()),
            };
            stats.map_or(last.0, |stats| stats.work)
        };
        for task in vsep_tests::settings::TASKS {
            let tenth = work_of(task, Config::new()) / 10;
            let spent = work_of(task, within(tenth));
            assert!(spent * 5 <= tenth * 6, "{spent} of {tenth}: {task:?}, {}", first.edge_count());
            assert_eq!(spent, work_of(task, within(tenth)));
        }
    }
}

#[test]
fn threads_count_and_stop_alike_on_every_run() {
    let graph = known::small_group_plane().graph;
    let threaded = config(|config| config.threads = 2);
    let whole = Answer::new(&graph, threaded);
    assert!(whole.stats.overlapped_work > 0, "no thread ran");
    assert_eq!(whole.stats.work, Answer::new(&graph, threaded).stats.work);
    for tenths in [1, 5, 9] {
        let limit = whole.stats.work * tenths / 10;
        let run = || {
            let part = Answer::new(&graph, changed(threaded, |c| c.max_work = Some(limit)));
            (part.status, part.stats.work, part.stats.nodes, part.generators)
        };
        let part = run();
        assert!(part.0 == Status::Stopped(Limit::Work) && part.1 * 5 <= limit * 6, "{part:?}");
        assert_eq!(part, run());
    }
}

struct Sated {
    generators: Vec<Vec<usize>>,
    wanted: usize,
}

impl Observer<u32> for Sated {
    fn generator(&mut self, generator: Generator<'_>) {
        self.generators.push(widen(generator.images()));
    }

    fn wants_more_generators(&mut self) -> bool {
        self.generators.len() < self.wanted
    }
}

#[test]
fn a_limit_on_generators_gives_their_orbits_and_no_larger_order() {
    let star = graphs::tree(40, 1);
    for sketch in samples().map(|known| known.graph).chain([star]) {
        let (graph, all) = (sketch.build::<u32>(), Answer::new(&sketch, Config::new()).generators);
        for wanted in 1..all.len().min(5) {
            let (mut solver, mut sated) =
                (Solver::new(Config::new()), Sated { generators: Vec::new(), wanted });
            let group = solver.automorphisms_with(graph.as_graph(), &mut sated).unwrap();
            assert_eq!(group.status(), Status::Stopped(Limit::Cancelled));
            assert_eq!(sated.generators, all[..wanted]);
            let orbits = schreier_sims::orbits(sketch.vertex_count(), &sated.generators);
            assert_eq!(widen(group.orbits()), orbits);
            assert!(order_of(&group) <= schreier_sims::order(&sated.generators));
        }
    }
}

#[test]
fn the_digits_of_a_huge_order_come_whole_or_not_at_all() {
    let factors = Vec::from_iter(1..=30_000u32);
    let (order, mut digits) = (Order::new(&factors), Vec::<u8>::new());
    for reports in [0, 3] {
        let cancel = &mut Recorder::cancelling_after(reports);
        let stopped = order.write_digits(None, &mut |more| digits.extend(more), cancel);
        assert_eq!((stopped, digits.len()), (Err(Error::Stopped(Limit::Cancelled)), 0));
    }
    order.write_digits(None, &mut |more| digits.extend(more), &mut ()).unwrap();
    assert_eq!(digits, factors.iter().product::<BigUint>().to_string().as_bytes());
}
