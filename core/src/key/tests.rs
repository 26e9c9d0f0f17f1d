//! Pins the encoding apart from the labelling: each graph is encoded as it is numbered.

use super::{CanonicalKey, KeyError};
use crate::{Canonical, Graph, GraphBuf, GraphBuilder, Scheme, Stats};
use std::string::ToString;
use std::vec::Vec;

/// What `make` gives for the labelling that leaves `graph` as it is.
pub(super) fn as_numbered<T>(
    graph: Graph<'_>,
    scheme: Scheme,
    make: impl Fn(&Canonical<'_>) -> T,
) -> T {
    let same: &Vec<u32> = &(0..graph.vertex_count() as u32).collect();
    let stats = Stats::default();
    make(&Canonical { graph, label_of_vertex: same, vertex_of_label: same, scheme, stats })
}

fn encoded(graph: &GraphBuf) -> CanonicalKey {
    as_numbered(graph.as_graph(), Scheme::One, |canonical| canonical.key()).unwrap()
}

pub(super) fn graph(
    n: usize,
    directed: bool,
    colors: &[u32],
    edges: &[(usize, usize, u64)],
) -> GraphBuf {
    let mut builder = GraphBuilder::new(n).directed(directed).multi(true);
    for (vertex, &color) in colors.iter().enumerate() {
        builder.set_color(vertex, color).unwrap();
    }
    for &(from, to, color) in edges {
        builder.add_colored_edge(from, to, color).unwrap();
    }
    builder.build().unwrap()
}

/// Graphs with the bytes that the specification gives them.
fn samples() -> [(GraphBuf, &'static str); 10] {
    [
        (graph(0, false, &[], &[]), "010000"),
        (graph(0, true, &[], &[]), "010100"),
        (graph(3, false, &[], &[(0, 2, 0), (1, 2, 0)]), "01000318"),
        (graph(3, true, &[], &[(0, 1, 0), (2, 2, 0)]), "0101030201"),
        (graph(3, false, &[1, 1, 300], &[(0, 0, 0)]), "0102030102ac020101"),
        (graph(3, false, &[], &[(0, 2, 2), (1, 2, 1), (1, 2, 1)]), "011c0302030201010102"),
        (graph(1, true, &[], &[(0, 0, 0), (0, 0, u64::MAX)]), "01150102000000ffffffffffffffffff01"),
        (graph(11, false, &[], &[]), "01100b00"),
        (graph(11, false, &[], &[(10, 10, 0)]), "01000b000000000000000002"),
        (graph(200, false, &[], &[(0, 1, 0), (0, 16, 0)]), "0110c80102018701"),
    ]
}

#[test]
fn bytes_follow_the_specification_and_decode() {
    for (graph, text) in samples() {
        let key = encoded(&graph);
        let view = graph.as_graph();
        assert_eq!(key.to_string(), text);
        assert_eq!(text.to_uppercase().parse(), Ok(key.clone()));
        assert_eq!(CanonicalKey::from_bytes(key.as_bytes()), Ok(key.clone()));
        assert_eq!(key.graph_size(), (view.vertex_count(), view.edge_count()));
        assert_eq!(key.to_graph(), Ok(graph));
    }
}

#[test]
fn a_cut_key_is_refused() {
    for (_, text) in samples() {
        for len in (0..text.len()).step_by(2) {
            assert_eq!(text[..len].parse::<CanonicalKey>(), Err(KeyError::Truncated), "{text}");
        }
    }
}

#[test]
fn a_changed_key_is_refused_or_is_the_encoding_of_another_graph() {
    let mut accepted = 0;
    for (graph, _) in samples() {
        let original = encoded(&graph);
        for (place, byte) in
            (0..original.bytes.len()).flat_map(|at| (0..=255).map(move |b| (at, b)))
        {
            let mut bytes = original.bytes.clone();
            bytes[place] = byte;
            if let Ok(key) = CanonicalKey::from_bytes(&bytes) {
                let graph = key.to_graph().unwrap();
                let again =
                    as_numbered(graph.as_graph(), key.scheme(), |canonical| canonical.key());
                assert_eq!(again, Ok(key));
                accepted += 1;
            }
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn a_refusal_names_its_cause() {
    for (text, cause) in [
        ("01000", "hexadecimal"),
        ("0100é", "hexadecimal"),
        ("030000", "scheme 3"),
        ("012000", "unknown flag"),
        ("01008000", "padded"),
        ("0100ffffffffffffffffff02", "number is too large"),
        ("0110808080800800", "too many vertices"),
        ("01180101008080808008", "too many edges"),
        ("01000000", "bytes follow"),
        ("01000340", "outside the graph"),
        ("01100300", "flags do not suit"),
        ("010201000100", "flags do not suit"),
        ("0102020101010100", "split"),
        ("010202010300", "wrong length"),
        ("01020180808080100100", "vertex color is too large"),
        ("011064020100", "out of order"),
        ("011801010000", "multiplicity is zero"),
    ] {
        let message = text.parse::<CanonicalKey>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_huge_graph_is_measured_without_being_built() {
    let key: CanonicalKey = "0110ffffffff0700".parse().unwrap();
    assert_eq!(key.graph_size(), (i32::MAX as usize, 0));
    assert!(matches!(key.to_graph::<u16>(), Err(KeyError::Graph(_))));
}
