use super::*;
use crate::GraphBuilder;
use std::collections::BTreeMap;
use std::vec;

type Listed = (usize, usize, u64);

fn build<I: Index>(vertices: usize, directed: bool, multi: bool, edges: &[Listed]) -> GraphBuf<I> {
    let mut builder = GraphBuilder::new(vertices).directed(directed).multi(multi);
    for &(from, to, color) in edges {
        builder.add_colored_edge(from, to, color).unwrap();
    }
    builder.build().unwrap()
}

#[test]
fn each_fault_in_the_arrays_is_named() {
    use GraphError::*;
    let fault = |offsets: &[u32], neighbors: &[u16]| Graph::new(offsets, neighbors).unwrap_err();
    assert_eq!(fault(&[], &[]), BadOffset { position: 0 });
    assert_eq!(fault(&[1, 1], &[0]), BadOffset { position: 0 });
    assert_eq!(fault(&[0, 9, 2], &[1, 0]), BadOffset { position: 2 });
    assert_eq!(fault(&[0, 1, 1], &[1, 0]), BadOffset { position: 2 });
    assert_eq!(fault(&[0, 2, 4], &[1, 1, 0, 0]), UnsortedNeighbors { vertex: 0 });
    assert_eq!(fault(&[0, 1], &[4]), VertexOutOfRange { vertex: 4, vertices: 1 });
    assert_eq!(fault(&[0, 1, 1], &[1]), OneSidedEdge { from: 0, to: 1 });
    assert_eq!(fault(&vec![0; 65_537], &[]), TooManyVertices { limit: 65_535 });

    let pair = Graph::<u16>::new(&[0, 0, 0], &[]).unwrap();
    assert_eq!(pair.with_colors(&[1]), Err(WrongLength { given: 1, vertices: 2 }));
    assert_eq!(pair.relabelled(&[1, 1]), Err(RepeatedLabel { label: 1 }));
    assert_eq!(pair.relabelled(&[0, 2]), Err(VertexOutOfRange { vertex: 2, vertices: 2 }));
    assert_eq!(pair.neighbors(usize::MAX), []);
}

#[test]
fn kinds_rank_bundles_by_outgoing_then_incoming_edges() {
    let built = build::<u32>(3, true, true, &[(0, 1, 5), (0, 2, 3), (0, 2, 3), (2, 2, 3)]);
    // ([], [3 twice]) < ([], [5]) < ([3], [3]) < ([3 twice], []) < ([5], [])
    assert_eq!(built.as_graph().arc_kinds, [4, 3, 1, 0, 2]);
}

#[test]
fn kinds_match_only_for_equal_values_and_direction() {
    let edge = |directed, color| build::<u32>(1, directed, true, &[(0, 0, color)]);
    assert!(!edge(false, 0).as_graph().has_kinds());
    assert!(edge(false, 1).as_graph().compare_outline(&edge(false, 1).as_graph()).is_ok());
    assert!(edge(false, 1).as_graph().compare_outline(&edge(false, 2).as_graph()).is_err());
    assert!(edge(false, 1).as_graph().compare_outline(&edge(true, 1).as_graph()).is_err());
    assert_ne!(build::<u32>(1, true, false, &[]), build(1, false, false, &[]));
}

#[test]
fn too_many_kinds_for_the_index_are_refused() {
    let with_kinds = |kinds| {
        let mut builder = GraphBuilder::<u16>::new(65_535);
        (0..kinds)
            .try_for_each(|vertex| builder.add_colored_edge(vertex, vertex, vertex as u64))?;
        builder.build().map(drop)
    };
    assert_eq!(with_kinds(65_534), Ok(()));
    assert_eq!(with_kinds(65_535), Err(GraphError::TooManyEdgeKinds { limit: 65_534 }));
}

#[test]
fn random_edges_come_back_sorted_and_survive_relabelling() {
    let mut state = 1u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    for round in 0..2000 {
        let (directed, multi, colors) = (round & 1 != 0, round & 2 != 0, 1 + round % 3);
        let n = 1 + below(7);
        let edges: Vec<_> =
            (0..below(20)).map(|_| (below(n), below(n), below(colors) as u64)).collect();
        let mut expected = BTreeMap::new();
        for &(from, to, color) in &edges {
            let ends = if directed || from < to { (from, to) } else { (to, from) };
            let count = expected.entry((ends, color)).or_insert(0);
            *count = if multi { *count + 1 } else { 1 };
        }
        let built = build::<u16>(n, directed, multi, &edges);
        let graph = built.as_graph();
        assert_eq!(graph.edge_count(), expected.values().sum::<u32>() as usize);
        assert!(graph.edges().map(|e| (((e.from, e.to), e.color), e.multiplicity)).eq(expected));
        assert_eq!(Graph::new(graph.offsets, graph.neighbors).unwrap().loops, graph.loops);

        let mut labels: Vec<u16> = (0..n as u16).collect();
        (0..n).for_each(|vertex| labels.swap(vertex, below(vertex + 1)));
        let moved: Vec<_> = edges
            .iter()
            .map(|&(u, v, color)| (labels[u].into(), labels[v].into(), color))
            .collect();
        assert_eq!(built.relabelled(&labels).unwrap(), build(n, directed, multi, &moved));
    }
}

#[cfg(not(feature = "edge-kinds"))]
#[test]
fn without_edge_kinds_only_simple_graphs_are_built() {
    let edge = |directed| {
        let mut builder = GraphBuilder::<u16>::new(2).directed(directed);
        builder.add_edge(0, 1).unwrap();
        builder.build().map(|graph| graph.as_graph().edge_count())
    };
    assert_eq!(edge(false), Ok(1));
    assert_eq!(edge(true), Err(super::GraphError::EdgeKindsDisabled));
}
