//! Checks the families and the bridges to the peers against orders from the literature.

use super::nauty::{self, Engine};
use super::{Answer, bliss};
use crate::staged::{Arrays, layered};
use crate::{clock::Clock, families::generate};

const ORDERS: &[(&str, u128)] = &[
    ("empty 6", 720),
    ("complete 7", 5040),
    ("complete-bipartite 3 4", 6 * 24),
    ("path 9", 2),
    ("cycle 11", 22),
    ("star 6", 120),
    ("grid 5 5", 8),
    ("torus 5 7", 10 * 14),
    ("triangles 4", 6 * 6 * 6 * 6 * 24),
    ("hypercube 6", 64 * 720),
    ("lattice 5", 2 * 120 * 120),
    ("generalized-petersen 10 3", 240),
    ("johnson 7 3", 5040),
    ("johnson 8 4", 2 * 40_320),
    ("kneser 8 3", 40_320),
    ("paley 29", 29 * 14),
    ("paley 125", 125 * 62 * 3),
    // Twice the collineations, for the dualities.
    ("projective-plane 4", 2 * 120_960),
    ("projective-plane 9", 2 * 84_913_920),
    ("affine-plane 8", 64 * 63 * 56 * 3),
    ("hall-plane 9", 311_040),
    // Twice the matrix's group, for the transpose.
    ("hadamard 8", 2 * 21_504),
    ("hadamard 12", 2 * 190_080),
    ("hadamard 28", 2 * 58_968),
    // 6 n^2 phi(n).
    ("latin 7", 6 * 49 * 6),
    ("latin 10", 6 * 100 * 4),
    ("steiner 7", 5040),
    ("steiner 9", 6 * 6 * 6 * 6 * 24),
    // Almost all of these have no symmetry.
    ("random-latin 13", 1),
    ("random-steiner 27", 1),
    ("random-regular 200 4", 1),
    ("gnp 100 1 2", 1),
    // The cycle space of the base, times its group: K4, and a ladder whose end rungs are doubled.
    ("cfi 4", 8 * 24),
    ("cfi-twisted 4", 8 * 24),
    ("cfi 200", 1 << 101),
    ("cfi-ladder 7", 256 * 16),
    ("cfi-ladder-twisted 7", 256 * 16),
    ("petersen", 120),
    ("frucht", 1),
    ("heawood", 336),
    ("clebsch", 1920),
    ("shrikhande", 192),
    ("dodecahedron", 120),
    ("chang 1", 384),
    ("chang 2", 360),
    ("chang 3", 96),
    ("tutte-coxeter", 1440),
    ("hoffman-singleton", 252_000),
    ("gewirtz", 80_640),
    ("m22", 887_040),
    ("higman-sims", 88_704_000),
    ("600-cell", 14_400),
    ("120-cell", 14_400),
];

#[test]
fn the_peers_find_the_known_orders() {
    let clock = Clock::default();
    let mut wrong = Vec::new();
    for &(recipe, order) in ORDERS {
        let graph = generate(recipe, 1).unwrap();
        let arrays = || Arrays::of(graph.as_graph());
        let known = Answer::with_digits(&order.to_string()).unwrap();
        let answers = [
            nauty::solve(Engine::Nauty, arrays(), false, clock).unwrap().answer(),
            nauty::solve(Engine::Traces, arrays(), true, clock).unwrap().answer(),
            bliss::solve(arrays(), false, clock).unwrap().answer,
        ];
        if answers
            .iter()
            .any(|answer| answer.conflict(&known).or(answer.conflict(&answers[0])).is_some())
        {
            wrong.push((recipe, answers[0].order.map(|order| 10f64.powf(order.log10))));
        }
    }
    assert_eq!(wrong, []);
}

/// Of the three peers, only Traces is quick on this plane.
#[test]
fn traces_finds_the_order_of_the_hall_plane_of_order_16() {
    let arrays = Arrays::of(generate("hall-plane 16", 1).unwrap().as_graph());
    let answer = nauty::solve(Engine::Traces, arrays, false, Clock::default()).unwrap().answer();
    assert_eq!(answer.conflict(&Answer::with_digits("921600").unwrap()), None);
}

#[test]
fn a_twist_changes_the_graph_and_a_shuffle_does_not() {
    for family in ["cfi", "cfi-ladder"] {
        let plain = generate(&format!("{family} 8"), 1).unwrap();
        let twisted = generate(&format!("{family}-twisted 8"), 1).unwrap();
        let shuffled = vsep::families::shuffled(plain.as_graph(), 5).unwrap();
        let [plain, twisted, shuffled] = [plain, twisted, shuffled].map(|graph| {
            let solution =
                nauty::solve(Engine::Nauty, Arrays::of(graph.as_graph()), true, Clock::default());
            solution.unwrap().form(graph.as_graph()).unwrap()
        });
        assert_eq!(plain, shuffled);
        assert_ne!(plain, twisted);
    }
}

/// Directions leave a hexagon its 6 rotations. Alternating colors leave 3 and, without directions,
/// 3 reflections.
#[test]
fn the_peers_see_directions_and_edge_colors() {
    for (directed, colors, order) in [(true, 1, "6"), (true, 2, "3"), (false, 2, "6")] {
        let mut hexagon = vsep::GraphBuilder::new(6).directed(directed);
        for vertex in 0..6 {
            hexagon.add_colored_edge(vertex, (vertex + 1) % 6, vertex as u64 % colors).unwrap();
        }
        let arrays = Arrays::of(layered(hexagon.build().unwrap().as_graph()).unwrap().as_graph());
        let known = Answer::with_digits(order).unwrap();
        let by_nauty = nauty::solve(Engine::Nauty, arrays.clone(), false, Clock::default());
        assert_eq!(by_nauty.unwrap().answer().conflict(&known), None);
        let by_bliss = bliss::solve(arrays, false, Clock::default());
        assert_eq!(by_bliss.unwrap().answer.conflict(&known), None);
    }
}

#[test]
fn a_wrong_last_digit_is_a_conflict() {
    let answer = |last| Answer::with_digits(&format!("{}{last}", "7".repeat(40))).unwrap();
    assert_eq!(answer(1).conflict(&answer(1)), None);
    assert_eq!(answer(1).conflict(&answer(2)), Some("order"));
}
