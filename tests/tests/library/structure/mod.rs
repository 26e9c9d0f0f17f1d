//! The structure of a group, the group on a set, and sparse generators.

mod breaking;
mod models;
mod small;

use std::mem::MaybeUninit;
use vsep::{Config, Error, FactorKind, Limit, Requirement, Solver, Status, Structure};
use vsep::{SymmetryError, Task};
use vsep_tests::check::{Recorder, order_of};
use vsep_tests::meter::{Refuse, measure};
use vsep_tests::settings::config;
use vsep_tests::{Sketch, graphs};

/// The kind of each factor, with its numbers of rows and columns.
fn shapes(structure: &Structure) -> Vec<(FactorKind, usize, usize)> {
    let shapes = structure.factors().iter().map(|factor| {
        let rows = Vec::from_iter(factor.matrix().into_iter().flatten());
        (factor.kind(), rows.len(), rows.first().map_or(0, |row| row.len()))
    });
    shapes.collect()
}

/// Four variables that can be permuted freely, and three equal constraints on each.
fn repeated_constraints() -> Sketch {
    Sketch::new(16, (0..12).map(|at| (at % 4, 4 + at))).colored(|vertex| u32::from(vertex >= 4))
}

#[test]
fn the_group_on_a_set_fits_its_least_budget_and_never_allocates() {
    let built = repeated_constraints().build::<u16>();
    let least = Requirement::new::<u16>(Task::Automorphisms, 16).minimum() + 17 * (2 * 2 + 4);
    for bytes in [100, least - 1, least] {
        let block = vec![MaybeUninit::uninit(); bytes].leak();
        let mut solver = Solver::in_block(Config::new(), block);
        let (found, usage) = measure(Refuse::Nothing, || {
            let found =
                solver.automorphisms_on(built.as_graph(), &|v| v < 4, &mut Recorder::default())?;
            let group = found.as_group();
            Ok((group.order().and_then(|order| order.to_u128()), group.orbit_count()))
        });
        assert_eq!(usage.requests, 0);
        match found {
            Err(SymmetryError::Solver(Error::BudgetTooSmall { minimum, .. })) => {
                assert!(bytes < least && minimum == least)
            }
            found => assert_eq!((bytes, found), (least, Ok((Some(24), 13)))),
        }
    }
}

#[test]
fn a_set_must_be_kept_and_in_range() {
    let (path, mut solver) = (graphs::path(3).build::<u32>(), Solver::new(Config::new()));
    let mut errors = |set| {
        let structure = solver.structure_with(path.as_graph(), Some(set), &mut ()).unwrap_err();
        [structure, solver.symmetry_on(path.as_graph(), set, &mut ()).unwrap_err()]
    };
    for error in errors(&[1, 2]) {
        assert!(matches!(error, SymmetryError::SetNotKept { inside: 2, outside: 0, .. }));
    }
    assert!(errors(&[3]).iter().all(|error| matches!(error, SymmetryError::Graph(_))));
}

#[test]
fn the_stabilizer_of_a_set_may_move_its_members() {
    let built = graphs::complete(7).build::<u32>();
    let colors = built.as_graph().colors_keeping(&[1, 4, 5, 4]).unwrap();
    let graph = built.as_graph().with_colors(&colors).unwrap();
    let structure = Solver::new(Config::new()).structure(graph).unwrap();
    assert_eq!(shapes(&structure), [(FactorKind::Rows, 4, 1), (FactorKind::Rows, 3, 1)]);
    assert_eq!(structure.symmetry().order().unwrap().prime_factors().unwrap(), [(2, 4), (3, 2)]);
}

#[test]
fn a_limit_gives_a_lower_bound_and_no_kind() {
    let built = repeated_constraints().build::<u32>();
    let (graph, set, mut stops) = (built.as_graph(), [0, 1, 2, 3], 0);
    for max_work in (0..30).map(|step| Some(step * step * 20)) {
        let mut solver = Solver::new(config(|config| config.max_work = max_work));
        let structure = solver.structure_with(graph, Some(&set), &mut ()).unwrap();
        for group in [structure.symmetry(), &solver.symmetry_on(graph, &set, &mut ()).unwrap()] {
            let generated = group.chain().unwrap();
            assert!(group.order_at_least() <= generated.order());
            assert!(group.order().is_none_or(|order| order.to_u128() == Some(24)));
        }
        if structure.symmetry().status() == Status::Stopped(Limit::Work) {
            stops += 1;
            assert!(structure.factors().iter().all(|factor| factor.kind() == FactorKind::Other));
        } else {
            assert_eq!(shapes(&structure), [(FactorKind::Rows, 4, 1)]);
        }
    }
    assert!((2..30).contains(&stops), "{stops}");
}

#[test]
fn a_cancel_or_a_refused_allocation_never_gives_a_wrong_kind() {
    let built = graphs::union(&[&graphs::rook(3, 4), &graphs::shrikhande()]).build::<u32>();
    let run = |observer: &mut Recorder| {
        Solver::new(Config::new()).structure_with(built.as_graph(), None, observer)
    };
    let check = |structure: Structure| match structure.symmetry().order() {
        Some(_) => {
            assert_eq!(order_of(&structure.symmetry().as_group()), (144u32 * 192).into());
            assert_eq!(
                shapes(&structure),
                [(FactorKind::RowsAndColumns, 4, 3), (FactorKind::Other, 0, 0)]
            );
        }
        None => assert!(shapes(&structure).iter().all(|shape| shape.0 == FactorKind::Other)),
    };
    (0..12).for_each(|reports| check(run(&mut Recorder::cancelling_after(reports)).unwrap()));
    let (result, usage) = measure(Refuse::Nothing, || run(&mut Recorder::default()));
    assert!(result.unwrap().symmetry().order().is_some());
    for request in 0..usage.requests {
        match measure(Refuse::From(request), || run(&mut Recorder::default())).0 {
            Ok(structure) => check(structure),
            Err(error) => assert!(
                matches!(error, SymmetryError::Solver(Error::OutOfMemory { .. })),
                "{error}"
            ),
        }
    }
}
