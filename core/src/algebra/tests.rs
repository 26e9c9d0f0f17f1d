//! The method against a plain search through all maps of cell to cell, and against linear algebra.

use super::{Declined, Solution, Survey, solve, survey};
use crate::budget::Arena;
use crate::hash::Random;
use crate::partition::Partition;
use crate::refine::{Matrix, Refiner, Scratch};
use crate::workspace::Workspace;
use crate::{Graph, GraphBuf, GraphBuilder};
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

#[derive(Clone, Default)]
struct Draft {
    directed: bool,
    colors: Vec<u32>,
    edges: Vec<(usize, usize, u64)>,
}

impl Draft {
    /// Adds vertices of a new color, and returns the first.
    fn add_cell(&mut self, size: usize) -> usize {
        let first = self.colors.len();
        self.colors.resize(first + size, first as u32);
        first
    }

    fn build(&self, names: &[usize]) -> GraphBuf<u16> {
        let mut builder = GraphBuilder::new(names.len()).directed(self.directed).multi(true);
        for (&name, &color) in names.iter().zip(&self.colors) {
            builder.set_color(name, color).unwrap();
        }
        for &(from, to, color) in &self.edges {
            builder.add_colored_edge(names[from], names[to], color).unwrap();
        }
        builder.build().unwrap()
    }

    fn shuffled(&self, random: &mut Random) -> GraphBuf<u16> {
        self.build(&permutation(self.colors.len(), random))
    }
}

fn permutation(len: usize, random: &mut Random) -> Vec<usize> {
    let mut images: Vec<usize> = (0..len).collect();
    (1..len).for_each(|last| images.swap(last, random.below(last + 1)));
    images
}

/// Small cells with regular joins, and larger cells that depend on them. `shape` decides all that
/// refinement can see, and `twist` how the joins are turned.
fn random_draft(sizes: &[[usize; 2]], shape: &mut Random, twist: &mut Random) -> Draft {
    let has_kinds = cfg!(feature = "edge-kinds") && shape.below(2) == 0;
    let mut draft = Draft { directed: has_kinds && shape.below(2) == 0, ..Draft::default() };
    let sizes = sizes[shape.below(sizes.len())];
    let sizes: Vec<usize> = (0..1 + shape.below(if sizes[0] > 4 { 2 } else { 4 }))
        .map(|_| sizes[shape.below(2)])
        .collect();
    let mut cells: Vec<_> = sizes.iter().map(|&size| (draft.add_cell(size), size)).collect();
    let small = cells.len();
    cells.extend(
        (0..shape.below(2)).map(|_| [6, 8][shape.below(2)]).map(|n| (draft.add_cell(n), n)),
    );
    let mut pairs = BTreeSet::new();
    for _ in 0..shape.below(10) {
        let ((a, a_size), (b, b_size)) =
            (cells[shape.below(cells.len())], cells[shape.below(small)]);
        if a_size % b_size != 0 || !pairs.insert((a.min(b), a.max(b))) {
            continue;
        }
        let (left, mut right) = (permutation(a_size, twist), permutation(b_size, twist));
        if a == b {
            right = left.clone();
        }
        let is_cyclic = b_size != 4 || shape.below(2) == 0;
        for step in 0..b_size {
            for _ in 0..shape.below(if has_kinds { 3 } else { 2 }) {
                let color = if has_kinds { shape.below(3) as u64 } else { 0 };
                for (index, from) in left.iter().enumerate() {
                    let to = if is_cyclic { index + step } else { index ^ step };
                    draft.edges.push((a + from, b + right[to % b_size], color));
                }
            }
        }
    }
    if !has_kinds {
        let ends = draft.edges.iter().map(|&(u, v, _)| (u.min(v), u.max(v), 0));
        draft.edges = ends.collect::<BTreeSet<_>>().into_iter().collect();
    }
    draft
}

fn at_root<T>(
    graph: Graph<'_, u16>,
    run: impl FnOnce(&Partition<'_, u16>, &mut Scratch<'_, '_, u16>) -> T,
) -> T {
    let mut block = vec![0; 8 * (graph.vertex_count() + 1)];
    let mut arena = Arena::new(&mut block, graph.vertex_count());
    let workspace = Workspace::on_heap(0);
    let mut partition = Partition::unit(&mut arena);
    let meter = crate::meter::Meter::unlimited(&());
    let mut refiner = Refiner::new(&mut arena, Matrix::new(&workspace, 0), &meter);
    refiner.begin_root(&graph, &mut partition).unwrap();
    while refiner.next_step(&graph, &mut partition).is_some() {}
    let result = run(&partition, &mut refiner.scratch());
    assert!(refiner.scratch().counts.iter().all(|&count| count == 0));
    result
}

/// The outcome and the peak, within `bytes` or else within the dimensions's upper bound.
fn attempt(
    graph: Graph<'_, u16>,
    bytes: Option<usize>,
    go_on: &mut dyn FnMut(u64) -> bool,
) -> (Result<Solution<'static, u16>, Declined>, usize) {
    at_root(graph, |partition, scratch| {
        let Survey::Applies(dimensions) = survey(&graph, partition, scratch) else {
            panic!("too large")
        };
        let for_wide = dimensions.smallest_wide().map_or(0, |_| 1 << 22);
        let workspace = Box::leak(Box::new(Workspace::on_heap(
            bytes.unwrap_or(dimensions.most_bytes() + for_wide),
        )));
        let mut spend = |work| if go_on(work) { Ok(()) } else { Err(Declined::Stopped) };
        let outcome = solve((&graph, partition), scratch, &dimensions, workspace, &mut spend);
        assert!(outcome.is_err() || workspace.peak() >= dimensions.least_bytes());
        (outcome, workspace.peak())
    })
}

fn solved(graph: Graph<'_, u16>) -> Solution<'static, u16> {
    attempt(graph, None, &mut |_| true).0.unwrap()
}

fn arc(graph: Graph<'_, u16>, from: usize, to: usize) -> Option<u16> {
    let index = graph.adjacent(from).binary_search(&(to as u16)).ok()?;
    Some(if graph.has_kinds() { graph.kinds(from)[index] } else { 0 })
}

/// Whether the last vertex of a partial map agrees with those before it.
fn last_fits(first: Graph<'_, u16>, second: Graph<'_, u16>, map: &[usize]) -> bool {
    let last = map.len() - 1;
    first.color(last) == second.color(map[last])
        && !map[..last].contains(&map[last])
        && (0..=last).all(|other| arc(first, last, other) == arc(second, map[last], map[other]))
}

fn is_isomorphism(first: Graph<'_, u16>, second: Graph<'_, u16>, map: &[usize]) -> bool {
    (1..=map.len()).all(|len| last_fits(first, second, &map[..len]))
}

fn extends(first: Graph<'_, u16>, second: Graph<'_, u16>, map: &[usize]) -> bool {
    (map.is_empty() || last_fits(first, second, map))
        && (map.len() == first.vertex_count()
            || (0..first.vertex_count()).any(|to| extends(first, second, &[map, &[to]].concat())))
}

fn order_by_search(graph: Graph<'_, u16>) -> usize {
    let vertices = graph.vertex_count();
    let orbit = |fixed: usize| {
        let maps = (fixed..vertices).map(|to| (0..fixed).chain([to]).collect::<Vec<_>>());
        maps.filter(|map| extends(graph, graph, map)).count()
    };
    (0..vertices).map(orbit).product()
}

fn checked_generators(graph: Graph<'_, u16>, solution: &Solution<'static, u16>) -> Vec<Vec<usize>> {
    let maps = solution.generators().map(|generator| {
        let mut map: Vec<usize> = (0..graph.vertex_count()).collect();
        generator.for_each_move(&mut |from, to| {
            assert!(from != to && core::mem::replace(&mut map[from], to) == from);
        });
        assert!(is_isomorphism(graph, graph, &map));
        map
    });
    maps.collect()
}

fn closure_size(generators: &[Vec<usize>], vertices: usize) -> usize {
    let (mut group, mut fresh) = (BTreeSet::new(), vec![(0..vertices).collect::<Vec<_>>()]);
    while let Some(element) = fresh.pop() {
        if group.insert(element.clone()) {
            fresh.extend(generators.iter().map(|map| element.iter().map(|&v| map[v]).collect()));
        }
    }
    group.len()
}

fn leaves_match(first: Graph<'_, u16>, second: Graph<'_, u16>) -> bool {
    let (one, other) = (solved(first), solved(second));
    let mut map = vec![0; first.vertex_count()];
    for (&from, &to) in one.leaf().iter().zip(other.leaf()) {
        map[usize::from(from)] = to.into();
    }
    let matches = is_isomorphism(first, second, &map);
    assert_eq!(one.hash() == other.hash(), matches);
    matches
}

#[test]
fn groups_and_leaves_agree_with_a_plain_search() {
    compare_with_a_plain_search(&[[2, 2], [2, 4], [3, 3], [4, 4], [3, 4]], 1500, 100);
}

#[test]
fn so_do_those_of_wide_variables() {
    compare_with_a_plain_search(&[[5, 5], [6, 6], [6, 3], [6, 2]], 1000, 20);
}

fn compare_with_a_plain_search(sizes: &[[usize; 2]], seeds: u64, least_of_each_verdict: usize) {
    let (mut random, mut verdicts) = (Random::new(1), [0; 2]);
    for seed in 0..seeds {
        let [draft, twisted] =
            [0, 1].map(|_| random_draft(sizes, &mut Random::new(seed), &mut random));
        // The search is quick when the vertices of a cell are numbered together.
        let plain = draft.build(&(0..draft.colors.len()).collect::<Vec<_>>());
        let (graph, other) = (draft.shuffled(&mut random), twisted.shuffled(&mut random));
        let (plain, graph, other) = (plain.as_graph(), graph.as_graph(), other.as_graph());
        let declines =
            |graph| attempt(graph, None, &mut |_| true).0.err() == Some(Declined::TooLarge);
        if sizes[0][0] > 4 && (declines(plain) || declines(other)) {
            assert_eq!(declines(plain), declines(graph), "seed {seed}");
            continue;
        }
        let solution = solved(graph);
        let generators = checked_generators(graph, &solution);
        let mut order = 1;
        for (index, generator) in solution.generators().enumerate() {
            order *= generator.factor();
            if order <= 200 {
                assert_eq!(closure_size(&generators[..=index], graph.vertex_count()), order);
            }
        }
        assert_eq!(order, order_by_search(plain), "seed {seed}");
        assert!(leaves_match(plain, graph), "seed {seed}");
        let are_isomorphic = extends(plain, other, &[]);
        assert_eq!(leaves_match(graph, other), are_isomorphic, "seed {seed}");
        verdicts[usize::from(are_isomorphic)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > least_of_each_verdict), "{verdicts:?}");
}

/// A pair for each unknown, and for each equation a cell with a vertex for each of its solutions.
/// An equation is the set of its unknowns, as bits. Only the first may sum to 1.
fn parity_draft(unknowns: usize, equations: &[u128], first_sum: u32) -> Draft {
    let mut draft = Draft::default();
    (0..unknowns).for_each(|_| _ = draft.add_cell(2));
    for (index, equation) in equations.iter().enumerate() {
        let terms: Vec<usize> = (0..unknowns).filter(|bit| equation >> bit & 1 == 1).collect();
        let sum = if index == 0 { first_sum } else { 0 };
        let solutions = (0..1usize << terms.len()).filter(|bits| bits.count_ones() % 2 == sum);
        for (vertex, bits) in (draft.add_cell(1 << (terms.len() - 1))..).zip(solutions) {
            let ends = terms.iter().enumerate().map(|(at, term)| 2 * term + (bits >> at & 1));
            draft.edges.extend(ends.map(|end| (vertex, end, 0)));
        }
    }
    draft
}

fn random_equations(unknowns: usize, count: usize, random: &mut Random) -> Vec<u128> {
    let equation = |_| {
        let terms = [2, 3, 3, 3, 3, 3, 4, 5][random.below(8)];
        permutation(unknowns, random)[..terms].iter().map(|term| 1 << term).sum()
    };
    (0..count).map(equation).collect()
}

fn rank(equations: &[u128]) -> usize {
    let mut basis: Vec<u128> = Vec::new();
    for &equation in equations {
        let rest = basis.iter().fold(equation, |rest, vector| rest.min(rest ^ vector));
        basis.extend((rest != 0).then_some(rest));
    }
    basis.len()
}

#[test]
fn parity_systems_have_the_group_and_the_twists_that_their_rank_says() {
    let (mut random, mut verdicts) = (Random::new(2), [0; 2]);
    for count in (70..150).step_by(8) {
        let mut equations = random_equations(120, count, &mut random);
        equations[count - 1] = 0xFF << 60;
        let [even, odd] = [0, 1].map(|sum| parity_draft(120, &equations, sum));
        let [graph, copy, odd] = [&even, &even, &odd].map(|draft| draft.shuffled(&mut random));
        let solution = solved(graph.as_graph());
        assert!(solution.generators().all(|generator| generator.factor() == 2));
        assert_eq!(checked_generators(graph.as_graph(), &solution).len(), 120 - rank(&equations));
        assert!(leaves_match(graph.as_graph(), copy.as_graph()));
        let is_solvable = rank(&equations[1..]) < rank(&equations);
        assert_eq!(leaves_match(graph.as_graph(), odd.as_graph()), is_solvable);
        verdicts[usize::from(is_solvable)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
}

/// The rank of some rows modulo a prime.
fn rank_modulo(prime: usize, mut rows: Vec<Vec<usize>>) -> usize {
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|&entry| entry != 0) else { continue };
        for row in &mut rows {
            let times = prime - row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(own, by)| *own = (*own * pivot[column] + times * by) % prime);
        }
        rank += 1;
    }
    rank
}

/// Equations x + y + z = 0 that connect all unknowns keep just the shifts that solve them, and one
/// common factor. The first may have the sum 1 instead.
#[test]
fn systems_modulo_a_prime_have_the_group_and_the_twists_that_their_rank_says() {
    let (mut random, mut verdicts) = (Random::new(6), [0; 2]);
    for (prime, count) in [(5, 14), (5, 20), (5, 26), (7, 16), (7, 28)] {
        let ring = (0..10).map(|at| vec![2 * at, 2 * at + 1, (2 * at + 2) % 20]);
        let equations: Vec<_> =
            ring.chain((10..count).map(|_| permutation(20, &mut random)[..3].to_vec())).collect();
        let [graph, copy, twisted] = [0, 0, 1].map(|first_sum| {
            let mut draft = Draft::default();
            (0..20).for_each(|_| _ = draft.add_cell(prime));
            for (index, terms) in equations.iter().enumerate() {
                let (first, sum) =
                    (draft.add_cell(prime * prime), if index == 0 { first_sum } else { 0 });
                for (x, y) in (0..prime * prime).map(|both| (both / prime, both % prime)) {
                    let ends = terms.iter().zip([x, y, (2 * prime + sum - x - y) % prime]);
                    draft.edges.extend(
                        ends.map(|(term, value)| (first + x * prime + y, term * prime + value, 0)),
                    );
                }
            }
            draft.shuffled(&mut random)
        });
        let row =
            |terms: &Vec<usize>| (0..20).map(|term| usize::from(terms.contains(&term))).collect();
        let [rank, rank_of_rest] =
            [0, 1].map(|from| rank_modulo(prime, equations[from..].iter().map(row).collect()));
        let solution = solved(graph.as_graph());
        checked_generators(graph.as_graph(), &solution);
        let order: usize = solution.generators().map(|generator| generator.factor()).product();
        assert_eq!(order, (prime - 1) * prime.pow(20 - rank as u32));
        assert!(leaves_match(graph.as_graph(), copy.as_graph()));
        assert_eq!(leaves_match(graph.as_graph(), twisted.as_graph()), rank_of_rest < rank);
        verdicts[usize::from(rank_of_rest < rank)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
}

#[test]
fn twins_in_a_constraint_do_not_slow_the_search_for_a_variable_s_group() {
    let mut draft = Draft::default();
    let ([a, b, c], solutions) = ([5; 3].map(|size| draft.add_cell(size)), draft.add_cell(50));
    for (vertex, x, y) in (0..50).map(|at| (solutions + at, at / 5 % 5, at % 5)) {
        draft.edges.extend([a + x, b + y, c + (10 - x - y) % 5].map(|end| (vertex, end, 0)));
    }
    let (graph, mut work) = (draft.shuffled(&mut Random::new(7)), 0);
    let (solution, _) = attempt(graph.as_graph(), None, &mut |more| {
        work += more;
        work < 1 << 20
    });
    // Two free shifts, a common factor, and the exchange of each of 25 pairs.
    let order: u64 = solution.unwrap().generators().map(|one| one.factor() as u64).product();
    assert_eq!(order, (25 * 4) << 25);
}

#[test]
fn a_solve_needs_exactly_its_peak_and_stops_when_told() {
    let mut random = Random::new(3);
    let graph = parity_draft(90, &random_equations(90, 80, &mut random), 0).shuffled(&mut random);
    let (graph, mut calls) = (graph.as_graph(), 0);
    let (_, peak) = attempt(graph, None, &mut |_| {
        calls += 1;
        true
    });
    assert!(attempt(graph, Some(peak), &mut |_| true).0.is_ok());
    for bytes in (0..peak).rev().step_by(97) {
        let (outcome, used) = attempt(graph, Some(bytes), &mut |_| true);
        assert!(outcome.err() == Some(Declined::NoRoom) && used <= bytes);
    }
    for mut left in 1..=calls {
        let (outcome, _) = attempt(graph, None, &mut |_| {
            left -= 1;
            left > 0
        });
        assert_eq!(outcome.err(), Some(Declined::Stopped));
    }
}

#[test]
fn a_constraint_with_too_many_images_is_declined() {
    let (mut draft, mut random) = (Draft::default(), Random::new(4));
    let large = draft.add_cell(8);
    for _ in 0..5 {
        let small = draft.add_cell(4);
        let ends = permutation(8, &mut random).into_iter().enumerate();
        draft.edges.extend(ends.map(|(from, to)| (large + from, small + to / 2, 0)));
    }
    let (outcome, _) = attempt(draft.shuffled(&mut random).as_graph(), None, &mut |_| true);
    assert_eq!(outcome.err(), Some(Declined::TooLarge));
}

#[test]
fn the_survey_names_the_smallest_cell_in_the_way() {
    let branch_size = |draft: &Draft| {
        let graph = draft.shuffled(&mut Random::new(5));
        at_root(graph.as_graph(), |partition, scratch| {
            match survey(&graph.as_graph(), partition, scratch) {
                Survey::BranchOn(cell) => Some(partition.size_of(cell)),
                Survey::Applies(_) => None,
            }
        })
    };
    let mut draft = parity_draft(9, &[0x1FF], 0);
    assert_eq!(branch_size(&draft), Some(256));
    draft.add_cell(5);
    for len in [9, 7, 8] {
        let first = draft.add_cell(len);
        draft.edges.extend((0..len).map(|at| (first + at, first + (at + 1) % len, 0)));
    }
    assert_eq!(branch_size(&draft), Some(7));
    assert_eq!(branch_size(&Draft::default()), None);
}
