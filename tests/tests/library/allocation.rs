//! What the solver asks of the allocator, and what it does when it is refused.

use std::cell::RefCell;
use vsep::{
    Algorithm, CanonicalKey, Config, Error, GraphBuf, Index, OnFull, Requirement, Solver, Stats,
    Status, Task, Verdict,
};
use vsep_tests::check::{Answer, Recorder, key, widen};
use vsep_tests::graphs::{cycle, latin, petersen};
use vsep_tests::known::{self, Known};
use vsep_tests::meter::{Refuse, Usage, measure, unmetered};
use vsep_tests::settings::{ALGORITHMS, TASKS, budgets, changed, config};

/// A graph with all that it takes to check any task on it.
pub struct Job<I: Index> {
    known: Known,
    graph: GraphBuf<I>,
    copy: GraphBuf<I>,
    key: CanonicalKey,
    /// The answers that have passed their check, which takes far longer than a search.
    sound: RefCell<Vec<Answer>>,
}

impl<I: Index> Job<I> {
    pub fn new(known: Known) -> Self {
        let (graph, copy) = (known.graph.build(), known.graph.shuffled(1).build());
        let (key, sound) = (key::<I>(&known.graph, Config::new()), RefCell::default());
        Self { known, graph, copy, key, sound }
    }

    pub fn name(&self) -> &str {
        &self.known.name
    }

    pub fn vertices(&self) -> usize {
        self.known.graph.vertex_count()
    }

    /// Does the task, checks the answer unmetered, and returns the solver's statistics.
    pub fn run(&self, solver: &mut Solver<I>, task: Task) -> Result<Stats, Error> {
        let (name, config) = (&self.known.name, *solver.config());
        match task {
            Task::Automorphisms => {
                let answer = Answer::with(solver, self.graph.as_graph(), Recorder::default())?;
                let reported = answer.stats;
                unmetered(|| {
                    if (config.algorithm, config.on_full) == (Algorithm::Exact, OnFull::Exact) {
                        assert_eq!(answer.status, Status::Proven, "{name}: {config:?}");
                    }
                    let answer = Answer { stats: Stats::default(), ..answer };
                    if !self.sound.borrow().contains(&answer) {
                        answer.assert_sound(&self.known, config);
                        self.sound.borrow_mut().push(answer);
                    }
                });
                Ok(reported)
            }
            Task::Isomorphism => {
                let found = solver.isomorphism(self.graph.as_graph(), self.copy.as_graph())?;
                let Verdict::Isomorphic { first_to_second } = found.verdict else {
                    panic!("{name}: {:?} under {config:?}", found.verdict)
                };
                let maps = || {
                    self.known.graph.relabelled(&widen(first_to_second))
                        == self.known.graph.shuffled(1)
                };
                assert!(unmetered(maps), "{name}: a wrong mapping under {config:?}");
                Ok(found.stats)
            }
            _ => {
                let found = solver.canonical(self.copy.as_graph())?;
                unmetered(|| assert_eq!(found.key().unwrap(), self.key, "{name}: {config:?}"));
                Ok(*found.stats())
            }
        }
    }

    pub fn measure(
        &self,
        task: Task,
        config: Config,
        refuse: Refuse,
    ) -> (Result<Stats, Error>, Usage) {
        measure(refuse, || self.run(&mut Solver::new(config), task))
    }
}

fn jobs<I: Index>() -> Vec<Job<I>> {
    let square = Known::by_brute_force("Latin square 8", latin(8, 3, 1));
    known::all().into_iter().chain([square]).map(Job::new).collect()
}

fn exact_within(memory: usize) -> Config {
    config(|config| (config.memory, config.on_full) = (Some(memory), OnFull::Exact))
}

#[test]
fn the_minimum_for_a_group_is_within_its_stated_bounds() {
    for n in (0..=65_535).chain([1_000_000, 20_000_000]) {
        let narrow = Requirement::new::<u16>(Task::Automorphisms, n);
        let wide = Requirement::new::<u32>(Task::Automorphisms, n);
        assert!(narrow.minimum() <= 48 * n + 1024 && wide.minimum() <= 96 * n + 4096, "{n}");
    }
}

#[test]
fn the_parts_add_up_to_the_minimum() {
    for task in TASKS {
        let requirement = Requirement::new::<u32>(task, 1234);
        assert_eq!(
            requirement.parts().map(|(_, bytes)| bytes).sum::<usize>(),
            requirement.minimum()
        );
    }
}

#[test]
fn the_minimum_is_a_constant_expression_and_does_not_wrap() {
    const HEAP: usize = Requirement::new::<u16>(Task::Automorphisms, 10).minimum();
    let graph = petersen().build::<u16>();
    let mut solver = Solver::new(exact_within(HEAP));
    let group = solver.automorphisms(graph.as_graph(), |_| {}).unwrap();
    assert_eq!(group.order().unwrap().to_u128(), Some(120));
    for task in TASKS {
        assert!(Requirement::new::<u32>(task, usize::MAX / 2).minimum() >= usize::MAX / 2);
        assert!(Solver::<u32>::new(Config::new()).reserve(task, usize::MAX).is_err());
    }
}

fn one_byte_below_the_minimum_is_refused<I: Index>() {
    for (job, task) in jobs::<I>().iter().flat_map(|job| TASKS.map(|task| (job, task))) {
        let least = Requirement::new::<I>(task, job.vertices()).minimum();
        let below = least - 1;
        let (result, usage) = job.measure(task, exact_within(below), Refuse::Nothing);
        let Err(error @ Error::BudgetTooSmall { given, minimum, .. }) = result else {
            panic!("{task:?} on {}: {result:?}", job.known.name)
        };
        assert_eq!((given, minimum, usage.peak), (below, least, 0));
        assert!(error.to_string().contains(&least.to_string()));
    }
}

#[test]
fn a_budget_below_the_minimum_is_refused_with_the_minimum() {
    one_byte_below_the_minimum_is_refused::<u16>();
    one_byte_below_the_minimum_is_refused::<u32>();
}

fn every_task_stays_inside_the_budget<I: Index>() {
    for (job, task) in jobs::<I>().iter().flat_map(|job| TASKS.map(|task| (job, task))) {
        let [least, middling, ample] = budgets::<I>(task, job.vertices());
        for memory in [least, least + 1, least + 100, least + 777, middling, 3 * middling, ample] {
            let (result, usage) = job.measure(task, exact_within(memory), Refuse::Nothing);
            let run = format!("{task:?} on {} in {memory}: {result:?}, {usage:?}", job.known.name);
            assert!(
                result.is_ok_and(|stats| stats.peak_bytes == usage.peak && usage.peak <= memory),
                "{run}"
            );
            assert_eq!(usage.live, 0, "{run}");
        }
    }
}

#[test]
fn the_minimum_works_and_no_budget_is_passed() {
    every_task_stays_inside_the_budget::<u16>();
    every_task_stays_inside_the_budget::<u32>();
}

#[test]
fn a_small_graph_touches_kilobytes_of_a_large_budget() {
    for job in jobs::<u32>().iter().filter(|job| job.vertices() <= 12) {
        for (task, memory) in
            TASKS.into_iter().flat_map(|task| [(task, None), (task, Some(usize::MAX))])
        {
            let (result, usage) = job.measure(task, config(|c| c.memory = memory), Refuse::Nothing);
            assert!(result.is_ok() && usage.peak <= 16 << 10, "{}: {usage:?}", job.known.name);
        }
    }
}

/// Refuses each request in turn: once alone, and once with all that follow it.
pub fn survives_each_refusal(job: &Job<u32>, task: Task, config: Config) -> usize {
    let requests = job.measure(task, config, Refuse::Nothing).1.requests;
    let mut answered = 0;
    for refuse in (0..requests).flat_map(|number| [Refuse::Only(number), Refuse::From(number)]) {
        let mut solver = Solver::new(config);
        let (result, usage) = measure(refuse, || job.run(&mut solver, task));
        assert!(usage.refused > 0);
        match result {
            Ok(_) => answered += 1,
            Err(Error::OutOfMemory { .. }) => _ = job.run(&mut solver, task).unwrap(),
            Err(error) => panic!("{task:?} on {} with {refuse:?}: {error}", job.known.name),
        }
    }
    answered
}

#[test]
fn a_refused_allocation_gives_an_error_or_a_right_answer() {
    let exact = config(|config| config.on_full = OnFull::Exact);
    let mut answered = 0;
    for job in jobs().iter().filter(|job| (10..=70).contains(&job.vertices())) {
        for task in TASKS {
            answered += survives_each_refusal(job, task, exact);
        }
        for algorithm in ALGORITHMS {
            let plain = config(|config| (config.algorithm, config.plain) = (algorithm, true));
            answered += survives_each_refusal(job, Task::Automorphisms, plain);
        }
    }
    assert!(answered > 0, "the solver never made do with less");
}

#[test]
fn a_refused_allocation_for_a_key_is_an_error() {
    let graph = cycle(300).colored(|vertex| vertex as u32 % 3).build::<u32>();
    let mut solver = Solver::new(Config::new());
    let canonical = solver.canonical(graph.as_graph()).unwrap();
    let (key, encoding) = measure(Refuse::Nothing, || canonical.key().unwrap());
    let decoding = measure(Refuse::Nothing, || key.to_graph::<u32>()).1;
    assert!(encoding.requests > 0 && decoding.requests > 0);
    for number in 0..encoding.requests {
        let result = measure(Refuse::Only(number), || canonical.key()).0;
        assert!(matches!(result, Err(Error::OutOfMemory { .. })));
    }
    for number in 0..decoding.requests {
        assert!(measure(Refuse::Only(number), || key.to_graph::<u32>()).0.is_err());
    }
    assert!(measure(Refuse::From(0), || CanonicalKey::from_bytes(key.as_bytes())).0.is_err());
}

#[test]
fn a_solver_that_has_reserved_never_allocates() {
    let jobs = jobs::<u16>();
    let largest = jobs.iter().map(Job::vertices).max().unwrap();
    let group_runs = ALGORITHMS.map(|algorithm| (Task::Automorphisms, algorithm));
    let other_runs = [Task::Isomorphism, Task::Canonical].map(|task| (task, Algorithm::Exact));
    for (task, algorithm) in group_runs.into_iter().chain(other_runs) {
        for memory in [budgets::<u16>(task, largest)[0], 1 << 20] {
            let mut solver =
                Solver::new(changed(exact_within(memory), |c| c.algorithm = algorithm));
            let (result, usage) = measure(Refuse::Nothing, || solver.reserve(task, largest));
            assert!(result.is_ok() && usage.peak <= memory, "{result:?}, {usage:?}");
            for job in &jobs {
                let (result, usage) = measure(Refuse::Nothing, || job.run(&mut solver, task));
                assert!(result.is_ok(), "{task:?} on {}: {result:?}", job.known.name);
                assert_eq!(usage.requests, 0, "{task:?} on {} in {memory}", job.known.name);
            }
        }
    }
}

#[test]
fn a_graph_beyond_the_reservation_is_refused_without_allocating() {
    let small = Job::<u16>::new(Known::new("Petersen", petersen(), 120u8, 1));
    let large = Job::<u16>::new(Known::new("cycle 300", cycle(300), 600u16, 1));
    for task in TASKS {
        let mut solver = Solver::new(exact_within(budgets::<u16>(task, 10)[1]));
        solver.reserve(task, 10).unwrap();
        let (result, usage) = measure(Refuse::Nothing, || large.run(&mut solver, task));
        let refused =
            matches!(result, Err(Error::BeyondReservation { .. } | Error::BudgetTooSmall { .. }));
        assert!(refused && usage.requests == 0, "{result:?}, {usage:?}");
        small.run(&mut solver, task).unwrap();
    }
}

#[test]
fn one_solver_serves_all_sizes_and_tasks_inside_one_budget() {
    let mut jobs = jobs::<u32>();
    fastrand::Rng::with_seed(1).shuffle(&mut jobs);
    let largest = jobs.iter().map(Job::vertices).max().unwrap();
    let least = TASKS.map(|task| budgets::<u32>(task, largest)[0]).into_iter().max().unwrap();
    for memory in [least, 2 * least] {
        let ((), usage) = measure(Refuse::Nothing, || {
            let mut solver = Solver::new(exact_within(memory));
            for (job, task) in jobs.iter().chain(jobs.iter().rev()).zip(TASKS.into_iter().cycle()) {
                job.run(&mut solver, task).unwrap();
            }
        });
        assert!(usage.peak <= memory && usage.live == 0, "{usage:?} in {memory}");
    }
}

#[test]
fn earlier_work_does_not_change_a_later_answer() {
    for algorithm in ALGORITHMS {
        let config = config(|config| config.algorithm = algorithm);
        let mut solver = Solver::<u32>::new(config);
        for known in known::all() {
            let graph = known.graph.build();
            let reused = Answer::with(&mut solver, graph.as_graph(), Recorder::default()).unwrap();
            let fresh = Answer::new(&known.graph, config);
            assert_eq!(Answer { stats: fresh.stats, ..reused }, fresh, "{}", known.name);
        }
    }
}

/// Its root is discrete, and the tables for its directions are built before that shows.
#[test]
fn the_peak_counts_the_tables_of_a_rigid_dense_digraph() {
    let order = vsep_tests::graphs::complete(75).oriented();
    let known = Known::new("transitive tournament", order, 1u8, 75);
    let config = exact_within(1 << 20);
    vsep_tests::check::metered::<u32>(&known, config).assert_proven(&known, config);
}
