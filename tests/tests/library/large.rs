//! Graphs so large and so scattered in their numbering that the solver works on a copy.

use vsep::{Config, Solver, Task};
use vsep_tests::Sketch;
use vsep_tests::check::{Answer, Recorder, key, metered};
use vsep_tests::graphs::{path, product};
use vsep_tests::known::Known;
use vsep_tests::meter::{Refuse, Usage, measure};
use vsep_tests::settings::{budgets, config};

const SIDE: usize = 260;

fn grid() -> Sketch {
    product(&path(SIDE), &path(SIDE))
}

/// The orbits are counted by Burnside's lemma: a reflection in a diagonal fixes `SIDE` vertices,
/// and the other symmetries of a square of even side fix none.
fn grids() -> [Known; 3] {
    let diagonal = grid().colored(|vertex| u32::from(vertex / SIDE == vertex % SIDE));
    let loops = grid().plus((0..SIDE).map(|vertex| (vertex, vertex)));
    [
        Known::new("grid", grid().shuffled(1), 8u32, (SIDE * SIDE + 2 * SIDE) / 8),
        Known::new("colored diagonal", diagonal.shuffled(2), 4u32, (SIDE * SIDE + 2 * SIDE) / 4),
        Known::new("loops on one side", loops.shuffled(3), 2u32, SIDE * SIDE / 2),
    ]
}

#[test]
fn answers_are_in_the_callers_numbers_with_and_without_room_for_the_copy() {
    for known in grids() {
        let [least, _, ample] = budgets::<u32>(Task::Automorphisms, SIDE * SIDE);
        let [_, copied] = [least, ample].map(|memory| {
            let config = config(|config| config.memory = Some(memory));
            let answer = metered::<u32>(&known, config);
            answer.assert_proven(&known, config);
            answer.stats.peak_bytes
        });
        assert!(copied > least + 4 * SIDE * SIDE, "{} was not copied", known.name);
    }
}

#[test]
fn the_search_goes_on_if_the_allocator_refuses_the_copy() {
    let [known, ..] = grids();
    let graph = known.graph.build::<u32>();
    let solve =
        || Answer::with(&mut Solver::new(Config::new()), graph.as_graph(), Recorder::default());
    // The arrays of the copy are the last that the solver asks for.
    let Usage { requests, peak: copied, .. } = measure(Refuse::Nothing, solve).1;
    for request in requests - 4..requests {
        let answer = measure(Refuse::Only(request), solve).0.unwrap();
        answer.assert_proven(&known, request);
        assert!(answer.stats.peak_bytes < copied, "request {request} was not for the copy");
    }
}

#[test]
fn the_copy_has_the_same_key() {
    let in_order = grid().colored(|vertex| u32::from(vertex % 7 == 0));
    assert_eq!(
        key::<u32>(&in_order.shuffled(4), Config::new()),
        key::<u32>(&in_order, Config::new())
    );
}
