//! Small groups, element by element.

use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};
use vsep::{Config, FactorKind, Permutation, Solver};
use vsep_tests::check::widen;
use vsep_tests::graphs::{self, Kind};
use vsep_tests::{Sketch, brute, schreier_sims};

type Elements = BTreeSet<Vec<usize>>;

/// Everything that the generators make of `start`.
pub(super) fn closure(start: Vec<usize>, generators: &[Vec<usize>]) -> Elements {
    let (mut all, mut pending) = (Elements::from([start.clone()]), vec![start]);
    while let Some(list) = pending.pop() {
        let images = generators.iter().map(|to| Vec::from_iter(list.iter().map(|&v| to[v])));
        pending.extend(images.filter(|image| all.insert(image.clone())));
    }
    all
}

fn dense(vertices: usize, generators: &[Permutation<u16>]) -> Vec<Vec<usize>> {
    generators.iter().map(|sparse| widen(&sparse.to_images(vertices).unwrap())).collect()
}

fn factorial(count: usize) -> usize {
    (1..=count).product()
}

/// The members of `all` that `bits` picks.
fn subset<T>(all: &[T], bits: usize) -> impl Iterator<Item = &T> {
    all.iter().enumerate().filter(move |(at, _)| bits >> at & 1 == 1).map(|(_, member)| member)
}

/// The kind of a factor by its definition.
fn kind(orbits: &[&Vec<usize>], order: usize, generators: &[Vec<usize>]) -> FactorKind {
    let is_faithful = |orbit: &&&Vec<usize>| closure(orbit.to_vec(), generators).len() == order;
    for orbit in orbits.iter().filter(|orbit| orbit.len() <= 12).filter(is_faithful) {
        if factorial(orbit.len()) == order {
            return FactorKind::Rows;
        }
        // A line is a set whose images partition the orbit.
        let sets = (1..1 << orbit.len())
            .step_by(2)
            .map(|bits| Vec::from_iter(subset(orbit, bits).copied()));
        let lines = Vec::from_iter(sets.filter(|set| orbit.len() % set.len() == 0).filter(|set| {
            let images = closure(set.clone(), generators).into_iter().map(BTreeSet::from_iter);
            BTreeSet::from_iter(images).len() * set.len() == orbit.len()
        }));
        let cross = |row: &Vec<usize>, column: &Vec<usize>| {
            row.len() * column.len() == orbit.len()
                && row.iter().filter(|vertex| column.contains(vertex)).count() == 1
                && factorial(row.len()) * factorial(column.len()) == order
        };
        if lines.iter().any(|row| lines.iter().any(|column| cross(row, column))) {
            return FactorKind::RowsAndColumns;
        }
    }
    FactorKind::Other
}

/// Compares the structure on `set` with brute force, and gives its kinds.
fn check(graph: &Sketch, set: &[usize]) -> Vec<FactorKind> {
    let (built, n, mut solver) =
        (graph.build::<u16>(), graph.vertex_count(), Solver::new(Config::new()));
    let generators = dense(n, solver.symmetry(built.as_graph()).unwrap().generators());
    let (order, least) = brute::group(graph);
    assert!(generators.iter().all(|images| graph.relabelled(images) == *graph));
    assert_eq!(schreier_sims::order(&generators), order);
    let order_on = |vertices: Vec<usize>| closure(vertices, &generators).len();
    let elements = closure(set.to_vec(), &generators);

    let narrow = Vec::from_iter(set.iter().map(|&vertex| vertex as u16));
    let structure = solver.structure_with(built.as_graph(), Some(&narrow), &mut ()).unwrap();
    let on_set = solver.symmetry_on(built.as_graph(), &narrow, &mut ()).unwrap();
    let sparse = on_set.as_group().sparse_generators(built.as_graph(), &mut ()).unwrap();
    for group in [structure.symmetry(), &on_set] {
        assert_eq!(group.order().unwrap().to_u128(), Some(elements.len() as u128), "{graph:?}");
        let orbit = |vertex| if set.contains(&vertex) { least[vertex] } else { vertex };
        assert_eq!(widen(group.orbits()), Vec::from_iter((0..n).map(orbit)));
    }
    for found in [structure.symmetry().generators(), on_set.generators()]
        .into_iter()
        .chain(sparse.as_deref())
    {
        assert_eq!(closure(set.to_vec(), &dense(n, found)), elements, "{graph:?}");
        assert!(found.iter().all(|generator| !generator.moves().is_empty()));
        assert!(found.iter().flat_map(Permutation::moves).all(|step| narrow.contains(&step.0)));
    }

    let mut orbits = BTreeMap::<usize, Vec<usize>>::new();
    set.iter().for_each(|&vertex| orbits.entry(least[vertex]).or_default().push(vertex));
    let orbits = Vec::from_iter(orbits.into_values().filter(|orbit| orbit.len() > 1));
    let vertices = |bits| Vec::from_iter(subset(&orbits, bits).flatten().copied());
    let splits =
        |&bits: &usize| order_on(vertices(bits)) * order_on(vertices(!bits)) == elements.len();
    let splits = Vec::from_iter((1..1 << orbits.len()).filter(splits));
    let finest = splits
        .iter()
        .filter(|&&bits| splits.iter().all(|&other| other == bits || other & !bits != 0));
    let mut expected = Vec::from_iter(finest.map(|&bits| {
        let (order, own) = (order_on(vertices(bits)), Vec::from_iter(subset(&orbits, bits)));
        (BTreeSet::from_iter(vertices(bits)), order as u128, kind(&own, order, &generators))
    }));
    expected.sort_by(|a, b| a.0.cmp(&b.0));
    let found = structure.factors().iter().map(|factor| {
        (
            BTreeSet::from_iter(widen(factor.vertices())),
            factor.order().to_u128().unwrap(),
            factor.kind(),
        )
    });
    assert_eq!(Vec::from_iter(found), expected, "{graph:?} on {set:?}");

    for factor in structure.factors() {
        let Some(rows) = factor.matrix() else { continue };
        let rows = Vec::from_iter(rows.map(widen));
        let (width, images) = (rows[0].len(), closure(rows.concat(), &generators));
        let is_free = factor.kind() == FactorKind::RowsAndColumns;
        assert_eq!(
            images.len(),
            factorial(rows.len()) * if is_free { factorial(width) } else { 1 }
        );
        let place = |vertex: &usize| rows.concat().iter().position(|v| v == vertex).unwrap();
        for image in images {
            let places = Vec::from_iter(image.iter().map(place));
            for (from, to) in places.iter().enumerate() {
                let column = if is_free { places[from % width] % width } else { from % width };
                assert_eq!((to / width, to % width), (places[from - from % width] / width, column));
            }
        }
    }
    expected.iter().map(|factor| factor.2).collect()
}

fn assert_every_kind(kinds: &[FactorKind]) {
    for kind in [FactorKind::Rows, FactorKind::RowsAndColumns, FactorKind::Other] {
        assert!(kinds.contains(&kind), "no {kind:?}");
    }
}

#[test]
fn the_factors_of_small_graphs_are_those_of_brute_force() {
    let (rng, mut kinds) = (&mut Rng::with_seed(1), Vec::new());
    for (round, kind) in (0..300).zip(Vec::from_iter(Kind::all()).into_iter().cycle()) {
        let size = rng.usize(..=10);
        let graph = match round % 5 {
            0 => graphs::random_nested(rng, kind, size),
            1 => graphs::product(&graphs::complete(2), &graphs::random(rng, kind, size / 2)),
            _ => graphs::random(rng, kind, size),
        };
        let ((order, least), hidden) = (brute::group(&graph), rng.u32(..) & rng.u32(..));
        if order <= 600u32.into() {
            for hidden in [0, hidden] {
                let is_shown = |&vertex: &usize| hidden >> least[vertex] & 1 == 0;
                kinds.extend(check(&graph, &Vec::from_iter((0..least.len()).filter(is_shown))));
            }
        }
    }
    assert_every_kind(&kinds);
}

/// Variables in a few blocks, and constraints on them that some random permutations keep.
#[test]
fn the_factors_on_the_variables_are_those_of_brute_force() {
    let (rng, mut kinds) = (&mut Rng::with_seed(2), Vec::new());
    for _ in 0..250 {
        let (block, variables) =
            [(2, 6), (2, 8), (3, 6), (3, 9), (4, 8), (4, 4), (6, 6)][rng.usize(..7)];
        let generators = Vec::from_iter((0..rng.usize(1..=3)).map(|_| {
            let mut images = Vec::from_iter(0..variables);
            for block in images.chunks_mut(block) {
                let shuffled = if rng.bool() { block.len() } else { rng.usize(..=block.len()) };
                rng.shuffle(&mut block[..shuffled]);
            }
            images
        }));
        let mut graph = Sketch::new(variables, []).colored(|vertex| (vertex / block) as u32);
        for color in 10..rng.u32(11..=12) {
            let terms = Vec::from_iter((0..rng.usize(2..=4)).map(|_| rng.usize(..variables)));
            for terms in closure(terms, &generators) {
                let constraint = graph.colors.len();
                graph.colors.push(color);
                graph
                    .edges
                    .extend(terms.into_iter().zip(0..).map(|(v, at)| (v, constraint, at / 2)));
            }
        }
        if graph.vertex_count() <= 40 && brute::group(&graph).0 <= 5000u32.into() {
            let images = graph.shuffle(rng.u64(..));
            kinds.extend(check(&graph.relabelled(&images), &images[..variables]));
        }
    }
    assert_every_kind(&kinds);
}

/// Refinement does not show the orbits of a Shrikhande graph's stabilizers, so the search for exchanges
/// mostly fails, and the solver's generators have to do.
#[test]
fn kinds_are_found_where_no_exchanges_are() {
    let pendant = graphs::join(&[&graphs::complete(1), &graphs::shrikhande()]);
    for (frame, kind) in
        [(graphs::rook(3, 2), FactorKind::RowsAndColumns), (graphs::complete(4), FactorKind::Rows)]
    {
        let graph = graphs::hang(&frame, &pendant);
        let images = graph.shuffle(1);
        assert_eq!(check(&graph.relabelled(&images), &images[..frame.vertex_count()]), [kind]);
    }
}
