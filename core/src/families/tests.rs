//! Checks each construction against its defining property, without a solver.

use super::sketch::pairs;
use super::{FamilyError, all, build, shuffled};
use crate::GraphBuf;
use alloc::{collections::BTreeSet, string::ToString, vec::Vec};

fn lists(graph: &GraphBuf) -> Vec<Vec<u32>> {
    (0..graph.as_graph().vertex_count())
        .map(|vertex| graph.as_graph().adjacent(vertex).to_vec())
        .collect()
}

fn built(name: &str, arguments: &[u32]) -> Vec<Vec<u32>> {
    lists(&build(name, arguments, 1).unwrap())
}

fn common(graph: &[Vec<u32>], a: usize, b: usize) -> usize {
    graph[a].iter().filter(|vertex| graph[b].binary_search(vertex).is_ok()).count()
}

fn edge_count(graph: &[Vec<u32>]) -> usize {
    graph.iter().map(Vec::len).sum::<usize>() / 2
}

#[test]
fn strongly_regular_graphs_have_their_parameters() {
    let cases: &[(&str, &[u32], [usize; 4])] = &[
        ("petersen", &[], [10, 3, 0, 1]),
        ("kneser", &[7, 2], [21, 10, 3, 6]),
        ("johnson", &[8, 6], [28, 12, 6, 4]),
        ("chang", &[1], [28, 12, 6, 4]),
        ("chang", &[2], [28, 12, 6, 4]),
        ("chang", &[3], [28, 12, 6, 4]),
        ("clebsch", &[], [16, 5, 0, 2]),
        ("shrikhande", &[], [16, 6, 2, 2]),
        ("lattice", &[5], [25, 8, 3, 2]),
        ("paley", &[29], [29, 14, 6, 7]),
        ("paley", &[81], [81, 40, 19, 20]),
        ("latin", &[6], [36, 15, 6, 6]),
        ("random-latin", &[11], [121, 30, 11, 6]),
        ("steiner", &[19], [57, 24, 11, 9]),
        ("steiner", &[21], [70, 27, 12, 9]),
        ("random-steiner", &[25], [100, 33, 14, 9]),
        ("hoffman-singleton", &[], [50, 7, 0, 1]),
        ("gewirtz", &[], [56, 10, 0, 2]),
        ("m22", &[], [77, 16, 0, 4]),
        ("higman-sims", &[], [100, 22, 0, 6]),
    ];
    for &(name, arguments, [vertices, degree, if_joined, if_apart]) in cases {
        let graph = built(name, arguments);
        assert_eq!(graph.len(), vertices, "{name}");
        assert!(graph.iter().all(|list| list.len() == degree), "{name}");
        for (a, b) in pairs(vertices) {
            let expected = if graph[a].contains(&(b as u32)) { if_joined } else { if_apart };
            assert_eq!(common(&graph, a, b), expected, "{name}");
        }
    }
}

#[test]
fn regular_graphs_have_their_size_and_degree() {
    let cases: &[(&str, &[u32], usize, usize)] = &[
        ("complete", &[7], 7, 6),
        ("cycle", &[9], 9, 2),
        ("torus", &[3, 5], 15, 4),
        ("triangles", &[4], 12, 2),
        ("hypercube", &[5], 32, 5),
        ("johnson", &[8, 3], 56, 15),
        ("kneser", &[9, 4], 126, 5),
        ("cfi", &[12], 120, 3),
        ("cfi-ladder-twisted", &[4], 80, 3),
        ("random-regular", &[30, 7], 30, 7),
        ("gnp", &[9, 1, 1], 9, 8),
        ("frucht", &[], 12, 3),
        ("tutte-coxeter", &[], 30, 3),
        ("600-cell", &[], 120, 12),
        ("120-cell", &[], 600, 4),
    ];
    for &(name, arguments, vertices, degree) in cases {
        let graph = built(name, arguments);
        assert_eq!(graph.len(), vertices, "{name}");
        assert!(graph.iter().all(|list| list.len() == degree), "{name}");
    }
}

#[test]
fn two_points_of_a_plane_lie_on_one_line() {
    for (name, q, points) in [
        ("affine-plane", 2, 4),
        ("affine-plane", 9, 81),
        ("projective-plane", 7, 57),
        ("projective-plane", 8, 73),
        ("hall-plane", 9, 91),
        ("hall-plane", 16, 273),
    ] {
        let graph = built(name, &[q]);
        assert!(graph[..points].iter().all(|lines| lines.len() == q as usize + 1), "{name} {q}");
        assert!(pairs(points).all(|(a, b)| common(&graph, a, b) == 1), "{name} {q}");
    }
}

#[test]
fn two_rows_of_a_hadamard_matrix_agree_in_half_their_entries() {
    for n in (4..=88).step_by(4) {
        let graph = built("hadamard", &[n as u32]);
        assert!(pairs(n).all(|(a, b)| common(&graph, 2 * a, 2 * b) == n / 2), "{n}");
    }
}

#[test]
fn a_random_tree_is_connected_by_the_fewest_edges() {
    let tree = built("random-tree", &[300]);
    let (mut reached, mut pending) = (BTreeSet::from([0]), Vec::from([0]));
    while let Some(vertex) = pending.pop() {
        pending.extend(tree[vertex as usize].iter().filter(|&&next| reached.insert(next)));
    }
    assert_eq!((reached.len(), edge_count(&tree)), (300, 299));
}

#[test]
fn gnp_has_about_the_expected_edges() {
    // The mean is 19,950 and the standard deviation 122.
    assert!(edge_count(&built("gnp", &[400, 1, 4])).abs_diff(19_950) < 500);
}

#[test]
fn the_seed_decides_a_shuffle() {
    let path = build("path", &[40], 0).unwrap();
    let shuffle = |seed| lists(&shuffled(path.as_graph(), seed).unwrap());
    assert_eq!(shuffle(1), shuffle(1));
    assert_ne!(shuffle(1), shuffle(2));
    assert_eq!(edge_count(&shuffle(1)), 39);
}

#[test]
fn any_arguments_give_a_simple_graph_or_a_refusal() {
    const VALUES: [u32; 10] = [0, 1, 2, 3, 4, 5, 6, 9, 1 << 31, u32::MAX];
    for family in all() {
        let arity = family.parameters().len() as u32;
        for code in 0..VALUES.len().pow(arity) {
            let pick = |place| VALUES[code / VALUES.len().pow(place) % VALUES.len()];
            let arguments: Vec<u32> = (0..arity).map(pick).collect();
            match build(family.name(), &arguments, 0) {
                Ok(graph) => assert!(!graph.as_graph().has_loops(), "{family}: {arguments:?}"),
                Err(FamilyError::Argument { .. } | FamilyError::TooLarge) => {}
                Err(error) => panic!("{family}: {arguments:?}: {error}"),
            }
        }
    }
}

#[test]
fn refusals_name_the_cause() {
    let message = |name, arguments: &[u32]| build(name, arguments, 0).unwrap_err().to_string();
    assert!(message("petersn", &[]).contains("petersn"));
    assert!(message("kneser", &[5]).contains("kneser N K"));
    assert!(message("projective-plane", &[6]).contains("prime power"));
    assert!(message("complete", &[100_000]).contains("too large"));
}
