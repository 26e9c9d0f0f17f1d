//! Formulas and integer programs, whose groups are known from how they are made.

use super::shapes;
use fastrand::Rng;
use vsep::{Config, FactorKind, Permutation, Solver, Structure};
use vsep_tests::{Sketch, graphs};

/// A graph whose first vertices are variables, or literals.
struct Model {
    graph: Sketch,
    variables: usize,
}

fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> + Clone {
    (0..count).flat_map(|high| (0..high).map(move |low| [low, high]))
}

impl Model {
    fn new(variables: usize) -> Self {
        Self { graph: Sketch::new(variables, []), variables }
    }

    /// Variable `x` has the literals `2 * x` and `2 * x + 1`.
    fn formula(variables: usize) -> Self {
        let negations = (0..variables).map(|x| (2 * x, 2 * x + 1));
        Self { graph: Sketch::new(2 * variables, negations), variables: 2 * variables }
    }

    fn constrain(&mut self, color: u32, terms: impl IntoIterator<Item = usize>) {
        let constraint = self.graph.vertex_count();
        self.graph.colors.push(color);
        self.graph.edges.extend(terms.into_iter().map(|term| (term, constraint, 0)));
    }

    /// Each vertex of `graph` has one of the colors, and neighbors differ. The pigeonhole formula colors a clique.
    fn coloring(graph: &Sketch, colors: usize, at_most_one: bool) -> Self {
        let (mut model, has) =
            (Self::formula(graph.vertex_count() * colors), |v, c| 2 * (v * colors + c));
        for vertex in 0..graph.vertex_count() {
            model.constrain(1, (0..colors).map(|color| has(vertex, color)));
            for pair in pairs(colors).filter(|_| at_most_one) {
                model.constrain(1, pair.map(|color| has(vertex, color) + 1));
            }
        }
        for &(one, other, _) in &graph.edges {
            (0..colors).for_each(|c| model.constrain(1, [has(one, c) + 1, has(other, c) + 1]));
        }
        model
    }

    /// The structure on the variables, and of the whole graph, in a random numbering.
    fn structures(&self, seed: u64) -> [Structure; 2] {
        let images = self.graph.shuffle(seed);
        let built = self.graph.relabelled(&images).build();
        let set = Vec::from_iter(images[..self.variables].iter().map(|&vertex| vertex as u32));
        let mut solver = Solver::new(Config::new());
        [Some(&set[..]), None]
            .map(|set| solver.structure_with(built.as_graph(), set, &mut ()).unwrap())
    }
}

#[test]
fn pigeons_colors_and_jobs_get_their_rows_and_columns_in_any_numbering() {
    let mut jobs = Model::new(14 * 5);
    (0..14).for_each(|job| jobs.constrain(1, (0..5).map(|machine| job * 5 + machine)));
    (0..5).for_each(|machine| jobs.constrain(2, (0..14).map(|job| job * 5 + machine)));
    let pigeons = Model::coloring(&graphs::complete(12), 11, false);
    let colors = Model::coloring(&graphs::frucht(), 7, true);
    for seed in 0..5 {
        for (model, rows, columns) in [(&jobs, 14, 5), (&pigeons, 12, 11)] {
            for structure in model.structures(seed) {
                assert_eq!(shapes(&structure), [(FactorKind::RowsAndColumns, rows, columns)]);
            }
        }
        // A color has two literals for each of 12 vertices, and a clause for each of 18 edges.
        for (structure, columns) in colors.structures(seed).iter().zip([24, 24 + 18]) {
            assert_eq!(shapes(structure), [(FactorKind::Rows, 7, columns)]);
        }
    }
}

#[test]
fn clauses_alone_do_not_hold_factors_together() {
    let mut model = Model::formula(9 + 6);
    (0..9).for_each(|x| (9..15).for_each(|y| model.constrain(1, [2 * x, 2 * y])));
    let [on_literals, whole] = model.structures(1);
    let mut found = shapes(&on_literals);
    found.sort_by_key(|shape| shape.1);
    assert_eq!(found, [(FactorKind::Rows, 6, 2), (FactorKind::Rows, 9, 2)]);
    assert_eq!(shapes(&whole), [(FactorKind::RowsAndColumns, 9, 6)]);
}

#[test]
fn exchanges_that_the_solver_found_are_not_sought_again() {
    let (items, weights, bins) = (40, 8, 12);
    let mut model = Model::new(items * bins);
    (0..items).for_each(|item| {
        model.constrain(1 + (item % weights) as u32, item * bins..(item + 1) * bins)
    });
    (0..bins).for_each(|bin| model.constrain(100, (0..items).map(|item| item * bins + bin)));
    let group =
        Solver::new(Config::new()).symmetry(model.graph.shuffled(1).build::<u32>().as_graph());
    let work = group.unwrap().as_group().stats().work;
    let exchanges = (items - weights) * 2 * bins + (bins - 1) * 2 * items;
    for (structure, constraints) in model.structures(1).iter().zip([0, items - weights + bins - 1])
    {
        let group = structure.symmetry();
        let moves = group.generators().iter().map(|one| one.moves().len()).sum::<usize>();
        assert_eq!(moves, exchanges + 2 * constraints);
        assert!(group.as_group().stats().work <= 3 * work);
    }
}

/// Each two teams meet in one round, and each team plays once in each round.
#[test]
fn a_schedule_is_generated_by_exchanges_of_two_teams_or_two_rounds() {
    let rng = &mut Rng::with_seed(1);
    for teams in [6, 8, 12] {
        let (rounds, games) = (teams - 1, Vec::from_iter(pairs(teams)));
        let mut model = Model::new(games.len() * rounds);
        (0..games.len()).for_each(|game| model.constrain(1, game * rounds..(game + 1) * rounds));
        for (team, round) in (0..teams * rounds).map(|at| (at / rounds, at % rounds)) {
            let own = (0..games.len()).filter(|&game| games[game].contains(&team));
            model.constrain(1, own.map(|game| game * rounds + round));
        }
        let of_teams = 2 * (teams - 2) * (rounds + 1) + 2 * rounds;
        let of_rounds = 2 * (games.len() + teams);
        let expected = (teams - 1) * of_teams + (rounds - 1) * of_rounds;
        let moves = |all: &[Permutation]| all.iter().map(|one| one.moves().len()).sum::<usize>();
        let [on_variables, whole] = model.structures(rng.u64(..));
        assert_eq!(moves(whole.symmetry().generators()), expected);
        assert_eq!(on_variables.symmetry().generators().len(), teams - 1 + rounds - 1);

        let (built, mut solver) =
            (model.graph.shuffled(rng.u64(..)).build(), Solver::new(Config::new()));
        let group = solver.automorphisms(built.as_graph(), |_| {}).unwrap();
        let sparse = group.sparse_generators(built.as_graph(), &mut ()).unwrap().unwrap();
        assert_eq!(moves(&sparse), expected);
    }
}
