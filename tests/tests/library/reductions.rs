//! Graphs large enough to be reduced, through the public interface: the answers, the generators,
//! and every promise about budgets and limits.

use fastrand::Rng;
use num_bigint::BigUint;
use vsep::{Algorithm, Config, Error, GraphBuf, Index, Limit, OnFull, Requirement, Solver};
use vsep::{Status, Task, Verdict};
use vsep_tests::Sketch;
use vsep_tests::check::{Answer, Recorder, isomorphic, metered, widen};
use vsep_tests::graphs::*;
use vsep_tests::known::Known;
use vsep_tests::meter::{Refuse, measure, unmetered};
use vsep_tests::schreier_sims::orbit_count;
use vsep_tests::settings::{ALGORITHMS, changed, config};

/// A small budget that has room for reductions.
const SMALL_BUDGET: usize = 128 << 10;

fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

/// The graph of the formula that puts each pigeon in a hole, and no two in the same one.
pub fn pigeonhole(pigeons: usize, holes: usize) -> Sketch {
    let variables = pigeons * holes;
    let mut graph = Sketch::new(2 * variables, (0..variables).map(|x| (x, variables + x)));
    let mut add_clause = |literals: Vec<usize>| {
        let clause = graph.append(&empty(1).colored(|_| 1));
        graph.edges.extend(literals.into_iter().map(|literal| (clause, literal, 0)));
    };
    for pigeon in 0..pigeons {
        add_clause((0..holes).map(|hole| pigeon * holes + hole).collect());
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |h| (other, h))) {
            add_clause([pigeon, other].map(|p| variables + p * holes + hole).to_vec());
        }
    }
    graph
}

fn subdivided(graph: &Sketch, inner: usize) -> Sketch {
    let mut whole = Sketch { edges: Vec::new(), ..graph.clone() };
    for &(from, to, color) in &graph.edges {
        let first = whole.append(&path(inner));
        whole.edges.extend([(from, first, color), (first + inner - 1, to, color)]);
    }
    whole
}

/// One graph for each rule, and one for components. The orders are those of wreath products.
pub fn reducible() -> Vec<Known> {
    let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
    let (shrikhande, rook) = (shrikhande(), rook(4, 4));
    let squares = union(&[[&shrikhande; 5].as_slice(), &[&rook; 3]].concat());
    let known = [
        Known::new("trees", hang(&cycle(19), &tree(2, 2)), power(8, 19) * 38u8, 4),
        Known::new("paths", subdivided(&petersen(), 9), 120u8, 6),
        Known::new("twins", blow_up(&cycle(64), &complete(2)), power(2, 64) * 128u8, 1),
        Known::new("pigeonhole", pigeonhole(7, 6), factorial(7) * factorial(6), 4),
        Known::new("components", squares, power(192, 5) * 120u8 * power(1152, 3) * 6u8, 2),
    ];
    known.map(|known| Known { graph: known.graph.shuffled(1), ..known }).into()
}

/// The search as published makes no reductions.
fn unreduced() -> Solver {
    Solver::new(config(|c| (c.plain, c.on_full) = (true, OnFull::Exact)))
}

/// A board could have this much, so a host does without reductions too.
const BOARD_BUDGET: usize = (64 << 10) - 1;

#[test]
fn each_kind_of_graph_is_reduced_and_gets_its_group() {
    for known in reducible() {
        let before = Answer::new(&known.graph, config(|config| config.memory = Some(BOARD_BUDGET)));
        let answer = metered::<u32>(&known, config(|config| config.memory = Some(SMALL_BUDGET)));
        answer.assert_proven(&known, "the least budget");
        assert_ne!(answer.generators, before.generators, "{} was not reduced", known.name);
        for algorithm in ALGORITHMS {
            let config = config(|c| (c.algorithm, c.memory) = (algorithm, Some(1 << 20)));
            assert_eq!(metered::<u16>(&known, config).order, known.order, "{}", known.name);
        }
        assert!(isomorphic::<u16>(&known.graph, &known.graph.shuffled(2), Config::new()));
    }
}

/// Only a search of the graph as it is takes all the arrays of the minimum.
#[test]
fn a_budget_that_a_board_could_have_gets_no_reductions() {
    for known in reducible() {
        let requirement = Requirement::new::<u32>(Task::Automorphisms, known.graph.vertex_count());
        let arrays = requirement.minimum() - requirement.parts().last().unwrap().1;
        let [unreduced, reduced] = [BOARD_BUDGET, BOARD_BUDGET + 1]
            .map(|memory| metered::<u32>(&known, config(|config| config.memory = Some(memory))));
        assert!(unreduced.stats.peak_bytes >= arrays, "{}", known.name);
        assert_ne!(reduced.generators, unreduced.generators, "{}", known.name);
    }
}

/// An exchange of two holes moves 2 in `holes` of the vertices, and one of two pigeons about twice
/// as many, since each binary clause names two pigeons. That holds at the least budget too.
#[test]
fn the_generators_of_a_pigeonhole_formula_exchange_two_rows() {
    let (pigeons, holes) = (21, 20);
    let graph = pigeonhole(pigeons, holes).shuffled(1);
    let least = Requirement::new::<u32>(Task::Automorphisms, graph.vertex_count()).minimum();
    let answer = Answer::new(&graph, config(|config| config.memory = Some(least)));
    assert_eq!(answer.order, factorial(pigeons) * factorial(holes));
    assert_eq!(answer.generators.len(), pigeons + holes - 2);
    for images in &answer.generators {
        let moved = (0..images.len()).filter(|&vertex| images[vertex] != vertex).count();
        assert!(moved * holes <= 4 * images.len(), "{moved} of {}", images.len());
    }
}

/// A graph of at least 128 vertices, with some of everything that can be reduced.
fn composite(rng: &mut Rng, kind: Kind) -> Sketch {
    let mut graph = random_nested(rng, kind, 12);
    while graph.vertex_count() < 128 {
        let size = rng.usize(1..=4);
        let piece = random_nested(rng, kind, size);
        graph = match rng.u8(..6) {
            0 => hang(&graph, &tree(2, 1)),
            1 if graph.edges.len() < 200 => subdivided(&graph, rng.usize(1..=3)),
            2 if graph.edges.len() < 200 => blow_up(&graph, &piece),
            3 => join(&[&union(&[&graph, &graph]), &piece]),
            4 => union(&[&graph, &graph, &random(rng, kind, 6)]),
            _ => union(&[&graph, &piece, &piece, &cycle(5)]),
        };
    }
    graph.shuffled(rng.u64(..))
}

#[test]
fn composite_graphs_of_every_kind_agree_with_the_unreduced_search() {
    let mut rng = Rng::with_seed(1);
    for (round, kind) in (0..6).flat_map(|_| Kind::all()).enumerate() {
        let sketch = composite(&mut rng, kind);
        let (graph, vertices) = (sketch.build(), sketch.vertex_count());
        let mut solver = unreduced();
        let expected = Answer::with(&mut solver, graph.as_graph(), Recorder::default()).unwrap();
        let known = Known::new("composite", sketch, expected.order, orbit_count(&expected.orbits));
        let least = Requirement::new::<u32>(Task::Automorphisms, vertices).minimum();
        let memory = least.max(SMALL_BUDGET) << (round % 3 * 2);
        let answer = metered::<u32>(&known, config(|config| config.memory = Some(memory)));
        answer.assert_whole(&known, (round, kind));
        assert_eq!((answer.status, answer.orbits), (Status::Proven, expected.orbits), "{round}");
        for generator in answer.generators.iter().step_by(8) {
            assert!(graph.relabelled(&narrow(generator)).unwrap() == graph, "{round}");
        }

        let mut other = known.graph.shuffled(2);
        assert!(isomorphic::<u32>(&known.graph, &other, Config::new()), "{round}");
        if let [first, .., last] = &mut other.edges[..] {
            (first.1, last.1) = (last.1, first.1);
        }
        let mut solver = unreduced();
        let verdict =
            solver.isomorphism(graph.as_graph(), other.build().as_graph()).unwrap().verdict;
        let found = isomorphic::<u32>(&known.graph, &other, Config::new());
        assert_eq!(found, verdict != Verdict::NotIsomorphic, "{round}");
    }
}

fn narrow(vertices: &[usize]) -> Vec<u32> {
    vertices.iter().map(|&vertex| vertex as u32).collect()
}

/// Refinement cannot tell these components apart, so only their classes can.
#[test]
fn unions_of_many_regular_graphs_are_compared_by_class() {
    let mut rng = Rng::with_seed(1);
    let pieces: Vec<_> = (0..41).map(|_| random_regular(&mut rng, 14, 4)).collect();
    let of = |names: Vec<usize>| union(&names.iter().map(|&i| &pieces[i]).collect::<Vec<_>>());
    let twice = || (0..40).chain(0..40);
    let graph = of(twice().collect());
    let mut expected = BigUint::from(1u8) << 40;
    for (index, piece) in pieces.iter().enumerate() {
        assert!(pieces[..index].iter().all(|other| !vsep_tests::brute::isomorphic(piece, other)));
        expected *= vsep_tests::brute::group(piece).0.pow(if index < 40 { 2 } else { 0 });
    }
    assert_eq!(Answer::new(&graph.shuffled(1), Config::new()).order, expected);
    assert!(isomorphic::<u32>(&graph, &graph.shuffled(2), Config::new()));
    for last in [38, 40] {
        let other = of(twice().take(79).chain([last]).collect()).shuffled(3);
        assert!(!isomorphic::<u32>(&graph, &other, Config::new()));
        assert!(!isomorphic::<u32>(&other, &graph, Config::new()));
    }
}

#[test]
fn a_limit_leaves_a_true_part_of_the_group_and_no_wrong_verdict() {
    for known in reducible() {
        let [graph, copy]: [GraphBuf; 2] = [known.graph.build(), known.graph.shuffled(2).build()];
        let needed = Answer::new(&known.graph, Config::new()).stats.nodes;
        for limit in [0, 1, needed / 2, needed - 1, needed] {
            let config = config(|config| config.max_nodes = Some(limit));
            let answer = Answer::new(&known.graph, config);
            answer.assert_sound(&known, config);
            let status =
                if limit.max(1) < needed { Status::Stopped(Limit::Nodes) } else { Status::Proven };
            assert!(answer.status == status && answer.stats.nodes <= limit.max(1), "{config:?}");
            let mut solver = Solver::new(config);
            let found = solver.isomorphism(graph.as_graph(), copy.as_graph()).unwrap();
            assert!(found.verdict != Verdict::NotIsomorphic && found.stats.nodes <= limit.max(1));
        }
        let mut solver = Solver::new(Config::new());
        for reports in [0, 1, 3] {
            let recorder = Recorder::cancelling_after(reports);
            let answer = Answer::with(&mut solver, graph.as_graph(), recorder).unwrap();
            answer.assert_sound(&known, reports);
            assert!(reports > 0 || answer.status == Status::Stopped(Limit::Cancelled));
        }
        let observer = &mut Recorder::cancelling_after(0);
        let found = solver.isomorphism_with(graph.as_graph(), copy.as_graph(), observer).unwrap();
        assert_eq!(found.verdict, Verdict::Unknown(Limit::Cancelled));
    }
}

/// The plane is too hard for a heuristic to prove, and the rest needs no search.
#[test]
fn the_status_is_that_of_the_least_certain_part() {
    let plane = vsep_tests::known::nearfield();
    let graph = union(&[&plane.graph, &hang(&path(40), &tree(2, 1))]);
    for error_bits in [0, 12] {
        let config = config(|c| {
            (c.algorithm, c.error_bits, c.sampling.width) = (Algorithm::Sch, error_bits, Some(3));
        });
        let answer = Answer::new(&graph, config);
        let Status::Heuristic { error_bits: bound, .. } = answer.status else {
            panic!("{:?}", answer.status)
        };
        assert_eq!(bound, (error_bits != 0).then_some(error_bits));
        assert!(bound.is_none() || answer.order == plane.order.clone() << 41);
    }
    let full = config(|c| (c.store_capacity, c.max_nodes) = (Some(1), Some(50_000)));
    assert!(Answer::new(&graph, full).fallback.is_some());
    let failing = changed(full, |config| config.on_full = OnFull::Fail);
    assert_eq!(Answer::new(&graph, failing).status, Status::Stopped(Limit::StoreFull));
}

/// Does both tasks, checks their answers, and returns the most bytes that either reports.
fn both_tasks<I: Index>(
    solver: &mut Solver<I>,
    known: &Known,
    [graph, copy]: &[GraphBuf<I>; 2],
) -> Result<usize, Error> {
    let answer = Answer::with(solver, graph.as_graph(), Recorder::default())?;
    let bytes = answer.stats.peak_bytes;
    unmetered(move || answer.assert_whole(known, "a measurement"));
    let found = solver.isomorphism(graph.as_graph(), copy.as_graph())?;
    let Verdict::Isomorphic { first_to_second } = found.verdict else { panic!("{}", known.name) };
    assert!(unmetered(
        || known.graph.relabelled(&widen(first_to_second)) == Sketch::of(copy.as_graph())
    ));
    Ok(bytes.max(found.stats.peak_bytes))
}

#[test]
fn a_refused_allocation_gives_an_error_or_a_right_answer() {
    for known in reducible() {
        let graphs = [known.graph.build::<u32>(), known.graph.shuffled(2).build()];
        let run = |refuse| {
            measure(refuse, || both_tasks(&mut Solver::new(Config::new()), &known, &graphs))
        };
        let (mut answered, requests) = (0, run(Refuse::Nothing).1.requests);
        for refuse in (0..requests).flat_map(|number| [Refuse::Only(number), Refuse::From(number)])
        {
            let (result, usage) = run(refuse);
            assert!(matches!(result, Ok(_) | Err(Error::OutOfMemory { .. })) && usage.live == 0);
            answered += usize::from(result.is_ok());
        }
        assert!(answered >= requests, "{}: one refusal was fatal", known.name);
    }
}

/// The budgets run from one in which few reductions fit to one in which all do.
#[test]
fn one_solver_stays_inside_one_budget_whatever_fits() {
    let dense = blow_up(&subdivided(&complete(12), 1), &empty(12));
    let order = factorial(12).pow(12 + 66 + 1);
    let large = [
        Known::new("dense twins", dense, order, 2),
        Known::new("formula", pigeonhole(13, 12), factorial(13) * factorial(12), 4),
        Known::new("cycle", cycle(1200), 2400u16, 1),
        Known::new("path", path(1260), 2u8, 630),
    ];
    let jobs = large.into_iter().chain(reducible()).map(|known| {
        let graphs = [known.graph.build::<u32>(), known.graph.shuffled(2).build()];
        (known, graphs)
    });
    let jobs: Vec<_> = jobs.collect();
    let least = Requirement::new::<u32>(Task::Isomorphism, 1261).minimum();
    for memory in [least, least * 5 / 4, 2 * least, 4 * least] {
        let (reported, usage) = measure(Refuse::Nothing, || {
            let mut solver = Solver::new(config(|config| config.memory = Some(memory)));
            jobs.iter().chain(jobs.iter().rev()).fold(0, |most, (known, graphs)| {
                let bytes = both_tasks(&mut solver, known, graphs).unwrap();
                let small = vsep::Graph::new(&[0, 1, 2], &[1, 0]).unwrap();
                solver.canonical(small).unwrap();
                most.max(bytes)
            })
        });
        assert!(usage.peak <= memory && reported <= memory && usage.live == 0, "{usage:?}");
    }
}

/// So large and so scattered that both graphs are renumbered first.
#[test]
fn a_mapping_between_renumbered_copies_is_in_the_callers_numbers() {
    let grid = product(&path(260), &path(260)).colored(|vertex| u32::from(vertex % 1000 == 0));
    let grid = grid.plus([(5, 5)]);
    let [first, second]: [GraphBuf; 2] = [grid.build(), grid.shuffled(1).build()];
    let mut solver = Solver::new(Config::new());
    let found = solver.isomorphism(first.as_graph(), second.as_graph()).unwrap();
    let Verdict::Isomorphic { first_to_second } = found.verdict else {
        panic!("{:?}", found.verdict)
    };
    assert!(first.relabelled(first_to_second).unwrap() == second);
    let least = Requirement::new::<u32>(Task::Isomorphism, 260 * 260).minimum();
    assert!(found.stats.peak_bytes > least + 8 * 260 * 260, "there were no copies");
}
