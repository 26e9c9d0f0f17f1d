//! Checks the families against what mathematics says of them.

use super::{draft, generate};
use crate::clock::Clock;
use crate::solvers::Answer;
use crate::solvers::nauty::{self, Engine, Solution};
use crate::staged::{Arrays, layered};
use vsep::GraphBuf;

fn solve(graph: &GraphBuf) -> Solution {
    nauty::solve(Engine::Traces, Arrays::of(graph.as_graph()), true, Clock::default()).unwrap()
}

fn form(recipe: &str, seed: u64) -> GraphBuf {
    let graph = generate(recipe, seed).unwrap();
    solve(&graph).form(graph.as_graph()).unwrap()
}

#[test]
fn traces_finds_the_orders_that_the_definitions_give() {
    let orders: [(&str, u64); 15] = [
        // All words: any order of the coordinates, and of each one's values.
        ("code 3 3 3", 6 * 6 * 6 * 6),
        // All words of even weight: their translations, and any order of the coordinates.
        ("even-code 5 4", 16 * 120),
        // x + y + z = 0: its 25 solutions, 4 scalars, and any order of the variables.
        ("multipede 5 3 1", 25 * 4 * 6),
        // Rows, columns, and the two sides of each column.
        ("memory-array 4 3", 24 * 6 * 8),
        // A binary tree of depth 3 from each end, and the reversal.
        ("butterfly 3", 128 * 128 * 2),
        ("bin-packing 4 3 1", 24 * 6),
        ("bin-packing 4 3 1 + uncolor", 24 * 6),
        ("round-robin 6", 720 * 120),
        ("block-design 4 5", 24 * 120),
        // The Desarguesian plane of order 9 with its dualities, and the Hall plane.
        ("translation-plane 3 0", 2 * 84_913_920),
        ("translation-plane 3 1", 311_040),
        ("petersen + hang cycle 5", 120 << 10),
        ("petersen + subdivide 2", 120),
        ("petersen + copies 3", 120 * 120 * 120 * 6),
        // Almost no random regular graph has symmetry, or is like another.
        ("random-regular 60 4 + union 3", 1),
    ];
    for (recipe, order) in orders {
        let graph = layered(generate(recipe, 1).unwrap().as_graph()).unwrap();
        let known = Answer::with_digits(&order.to_string()).unwrap();
        assert_eq!(solve(&graph).answer().conflict(&known), None, "{recipe}");
    }
}

#[test]
fn in_a_plane_of_order_49_two_points_share_one_line() {
    let planes =
        [1, 4].map(|reguli| generate(&format!("translation-plane 7 {reguli}"), 1).unwrap());
    assert_ne!(planes[0], planes[1]);
    for plane in planes.iter().map(GraphBuf::as_graph) {
        assert_eq!((plane.vertex_count(), plane.edge_count()), (4902, 2451 * 50));
        // Translations take every affine point to the first.
        let lines = plane.neighbors(0).iter();
        let mut seen = Vec::from_iter(lines.flat_map(|&line| plane.neighbors(line as usize)));
        seen.sort();
        seen.dedup();
        assert_eq!((plane.neighbors(0).len(), seen.len()), (50, 2451));
    }
}

/// With twice as many equations as variables, a changed sum leaves no solution.
#[test]
fn a_twist_and_a_switch_keep_the_degrees_and_change_the_graph() {
    let degrees = |graph: &GraphBuf| {
        let graph = graph.as_graph();
        let mut degrees =
            Vec::from_iter((0..graph.vertex_count()).map(|it| graph.neighbors(it).len()));
        degrees.sort();
        degrees
    };
    for pair in
        [["multipede 3 10 20", "multipede-twisted 3 10 20"], ["heawood", "heawood + switch"]]
    {
        let [plain, changed] = pair.map(|recipe| form(recipe, 1));
        assert_eq!(degrees(&plain), degrees(&changed), "{pair:?}");
        assert_ne!(plain, changed, "{pair:?}");
    }
}

#[test]
fn a_bad_recipe_is_an_error() {
    let recipes = ["code 4 5 2", "code 2 5", "code 2 x 2", "multipede 2 2 1", "petersen + grow"];
    for recipe in recipes.into_iter().chain(["complete 4 + switch", "translation-plane 2 1"]) {
        assert!(draft(recipe, 1).is_err(), "{recipe}");
    }
}
