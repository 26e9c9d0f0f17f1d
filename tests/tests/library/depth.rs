//! Searches 10,000 levels deep run on a 64 KiB stack.

use num_bigint::BigUint;
use vsep::{Config, GraphBuf, Limit, Solver, Status, Verdict};
use vsep_tests::Sketch;
use vsep_tests::check::order_of;
use vsep_tests::graphs::{cycle, hang, path};
use vsep_tests::settings::config;

const LEVELS: usize = 10_000;

/// A pentagon hangs from each vertex of a path. Each can be flipped alone, so every base has a
/// vertex in each, and there are no twins, trees or components to take away.
fn pentagons() -> Sketch {
    hang(&path(LEVELS).colored(|vertex| u32::from(vertex == 0)), &cycle(5))
}

fn on_a_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let builder = std::thread::Builder::new().stack_size(64 << 10);
    std::thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn group(graph: &GraphBuf, config: Config) -> (Status, BigUint) {
    on_a_small_stack(|| {
        let mut solver = Solver::new(config);
        let group = solver.automorphisms(graph.as_graph(), |_| {}).unwrap();
        (group.status(), order_of(&group))
    })
}

#[test]
fn the_default_search() {
    let expected = (Status::Proven, BigUint::from(1u8) << LEVELS);
    assert!(group(&pentagons().shuffled(1).build(), Config::new()) == expected);
}

/// As published, each level costs a whole path, so this stops after the first few paths. It can
/// have found an automorphism only by reaching a leaf.
#[test]
fn the_plain_search() {
    let config = config(|config| {
        (config.plain, config.selector) = (true, vsep::Selector::MostJoinsSmallest);
        config.max_nodes = Some(3 * LEVELS as u64);
    });
    let (status, order) = group(&pentagons().build(), config);
    assert_eq!(status, Status::Stopped(Limit::Nodes));
    assert!(order > BigUint::from(1u8));
}

#[test]
fn isomorphism_and_canonical_forms() {
    let [first, second]: [GraphBuf; 2] = [1, 2].map(|seed| pentagons().shuffled(seed).build());
    on_a_small_stack(|| {
        let mut solver = Solver::new(Config::new());
        let verdict = solver.isomorphism(first.as_graph(), second.as_graph()).unwrap().verdict;
        let Verdict::Isomorphic { first_to_second } = verdict else { panic!("{verdict:?}") };
        assert!(first.relabelled(first_to_second).unwrap() == second);
        for scheme in [vsep::Scheme::One, vsep::Scheme::Two] {
            let mut solver = Solver::new(config(|config| config.scheme = scheme));
            let mut key =
                |graph: &GraphBuf| solver.canonical(graph.as_graph()).unwrap().key().unwrap();
            assert!(key(&first) == key(&second));
        }
    });
}
