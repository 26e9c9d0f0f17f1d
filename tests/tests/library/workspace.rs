//! One solver on every road: its count of bytes, a block in place of the heap, and each refusal.

use crate::allocation::{Job, survives_each_refusal};
use crate::reductions::{pigeonhole, reducible};
use num_bigint::BigUint;
use std::mem::MaybeUninit;
use vsep::{Config, Error, OnFull, Requirement, Solver, Stats, Task};
use vsep_tests::Sketch;
use vsep_tests::check::{Answer, Recorder};
use vsep_tests::graphs::*;
use vsep_tests::known::Known;
use vsep_tests::meter::{Refuse, measure};
use vsep_tests::settings::{TASKS, config};

fn factorial(n: u32) -> BigUint {
    (1..=n).product()
}

fn tori() -> Sketch {
    union(&[&product(&cycle(11), &cycle(13)); 5])
}

/// The tori hide the formulas from the rules until the graph has been split.
fn formulas_beside_tori() -> Known {
    let formula = pigeonhole(7, 6);
    let graph = union(&[&formula, &formula, &tori()]).shuffled(1);
    let of_tori = BigUint::from(4u32 * 11 * 13).pow(5) * factorial(5);
    Known::new(
        "formulas beside tori",
        graph,
        (factorial(7) * factorial(6)).pow(2) * 2u8 * of_tori,
        5,
    )
}

/// The algebra solves it in a fraction of the nodes that a search takes.
fn multipede() -> Known {
    let system = Multipede::random(3, 60, 1, 1);
    let graph = system.graph(false).shuffled(1);
    let mut solver = Solver::<u32>::new(Config::new());
    let built = graph.build();
    let searched = solver.lean_automorphisms(built.as_graph(), |_| {}).unwrap();
    assert!(4 * Answer::new(&graph, Config::new()).stats.nodes < searched.stats().nodes);
    Known::new("multipede", graph, system.order(), searched.orbit_count())
}

/// A graph for each reduction, for parts, for parts that are reduced again, and for the algebra. Their
/// canonical forms go by one path, in passes and by levels.
fn jobs() -> Vec<Job<u32>> {
    reducible().into_iter().chain([formulas_beside_tori(), multipede()]).map(Job::new).collect()
}

fn within(memory: usize) -> Config {
    config(|config| (config.memory, config.on_full) = (Some(memory), OnFull::Exact))
}

fn block(skipped: usize, bytes: usize) -> &'static mut [MaybeUninit<u8>] {
    &mut vec![MaybeUninit::uninit(); skipped + bytes].leak()[skipped..]
}

#[test]
fn a_solver_in_a_block_works_as_one_on_the_heap_does_and_never_allocates() {
    let config = within(4 << 20);
    let mut in_block = Solver::in_block(config, block(3, 4 << 20));
    for (job, task) in jobs().iter().flat_map(|job| TASKS.map(|task| (job, task))) {
        let expected = job.run(&mut Solver::new(config), task).unwrap();
        let mut reserved = Solver::new(config);
        reserved.reserve(task, job.vertices()).unwrap();
        for solver in [&mut reserved, &mut in_block] {
            let (stats, usage) = measure(Refuse::Nothing, || job.run(solver, task));
            assert_eq!((stats, usage.requests), (Ok(expected), 0), "{task:?} on {}", job.name());
        }
    }
}

#[test]
fn a_block_of_the_minimum_is_enough_at_any_address_and_one_byte_less_is_refused() {
    for (skipped, job) in jobs().iter().enumerate() {
        for task in TASKS {
            let least = Requirement::new::<u32>(task, job.vertices()).minimum();
            let config = config(|config| (config.on_full, config.threads) = (OnFull::Exact, 2));
            for bytes in [least, least + (70 << 10), 2 * least] {
                let mut solver = Solver::in_block(config, block(2 * skipped + 1, bytes));
                let (stats, usage) = measure(Refuse::Nothing, || job.run(&mut solver, task));
                assert!(
                    stats.unwrap().peak_bytes <= bytes && usage.requests == 0,
                    "{}",
                    job.name()
                );
            }
            let mut solver = Solver::in_block(config, block(0, least - 1));
            for refused in
                [job.run(&mut solver, task).map(drop), solver.reserve(task, job.vertices())]
            {
                let Err(Error::BudgetTooSmall { given, minimum, .. }) = refused else { panic!() };
                assert_eq!((given, minimum), (least - 1, least));
            }
        }
    }
}

#[test]
fn the_peak_is_the_allocators_on_every_road() {
    for (job, task) in jobs().iter().flat_map(|job| TASKS.map(|task| (job, task))) {
        let least = Requirement::new::<u32>(task, job.vertices()).minimum();
        for memory in [least, least + (70 << 10), least + (300 << 10), 64 << 20] {
            let (stats, usage) = job.measure(task, within(memory), Refuse::Nothing);
            let run = format!("{task:?} on {} in {memory}", job.name());
            assert_eq!((stats.unwrap().peak_bytes, usage.live), (usage.peak, 0), "{run}");
            assert!(usage.peak <= memory, "{run}");
        }
    }
}

#[test]
fn the_peak_is_the_allocators_after_a_limit() {
    let mut rng = fastrand::Rng::with_seed(1);
    // So many parts look alike that canonical forms sort them.
    let pieces: Vec<_> = (0..12).map(|_| random_regular(&mut rng, 14, 4)).collect();
    let unlike = union(&pieces.iter().collect::<Vec<_>>());
    for sketch in [unlike, formulas_beside_tori().graph] {
        let [graph, copy] = [sketch.build::<u32>(), sketch.shuffled(2).build()];
        let needed = Answer::new(&sketch, Config::new()).stats.nodes;
        for limit in (0..needed).step_by(needed as usize / 40 + 1) {
            let config = config(|config| config.max_nodes = Some(limit));
            let check = |task: &dyn Fn(&mut Solver) -> Stats| {
                let (stats, usage) = measure(Refuse::Nothing, || task(&mut Solver::new(config)));
                assert_eq!((stats.peak_bytes, usage.live), (usage.peak, 0), "{limit} nodes");
            };
            check(&|solver| *solver.automorphisms(graph.as_graph(), |_| {}).unwrap().stats());
            check(&|solver| solver.isomorphism(graph.as_graph(), copy.as_graph()).unwrap().stats);
        }
    }
}

fn survives(known: Known, task: Task) {
    let job = Job::new(known);
    let answered = survives_each_refusal(&job, task, within(1 << 20));
    assert!(answered > 0, "{task:?} on {} never made do with less", job.name());
}

/// The tests of `allocation` do the same for a search, and those of `reductions` for each rule.
#[test]
fn each_allocation_for_parts_and_for_the_group_of_a_form_can_be_refused() {
    survives(formulas_beside_tori(), Task::Automorphisms);
    survives(formulas_beside_tori(), Task::Isomorphism);
    reducible().into_iter().take(4).for_each(|known| survives(known, Task::Canonical));
}

#[test]
fn each_allocation_of_the_algebra_can_be_refused() {
    survives(multipede(), Task::Automorphisms);
}

/// The reductions leave nothing of a formula to search.
#[test]
fn a_part_is_reduced_again() {
    let known = formulas_beside_tori();
    let answer = Answer::new(&known.graph, Config::new());
    answer.assert_proven(&known, "the default");
    let of_tori = Answer::new(&tori().shuffled(1), Config::new()).stats.nodes;
    assert!(answer.stats.nodes <= of_tori + 10, "{:?} against {of_tori}", answer.stats);
}

#[test]
fn a_solver_keeps_its_bytes_right_when_an_observer_panics() {
    let known = formulas_beside_tori();
    let graph = known.graph.build::<u32>();
    let config = within(1 << 20);
    let expected = Answer::new(&known.graph, config);
    let mut solver = Solver::in_block(config, block(0, 1 << 20));
    for last in 0..expected.generators.len() {
        let mut seen = 0;
        let interrupted = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            _ = solver.automorphisms(graph.as_graph(), |_| {
                if seen == last {
                    std::panic::resume_unwind(Box::new(()));
                }
                seen += 1;
            });
        }));
        assert!(interrupted.is_err());
        let answer = Answer::with(&mut solver, graph.as_graph(), Recorder::default());
        assert_eq!(answer.unwrap(), expected);
    }
}

#[test]
fn a_solver_keeps_its_auto_traits() {
    use std::panic::{RefUnwindSafe, UnwindSafe};
    fn moved<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(value: T) -> T {
        std::thread::spawn(|| value).join().unwrap()
    }
    let graph = petersen().build::<u16>();
    let mut solver = Solver::in_block(Config::new(), block(0, 2000));
    for _ in 0..2 {
        assert_eq!(solver.automorphisms(graph.as_graph(), |_| {}).unwrap().orbit_count(), 1);
        solver = moved(solver);
    }
}
