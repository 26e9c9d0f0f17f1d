import math
import random
import signal
import threading

import networkx as nx
import numpy as np
import pytest
from test_limits import rigid_steiner_graph

import vsep

ATLAS = nx.graph_atlas_g()[:209]


def arrays(graphs):
    ptr = np.cumsum([0, *(len(graph.vertices) for graph in graphs)])
    edges = [np.reshape(graph.edges, (-1, 2)) + at for graph, at in zip(graphs, ptr, strict=False)]
    return np.concatenate(edges).astype(int).T, ptr


@pytest.mark.parametrize("threads", [None, 1, 3])
def test_orbits_and_orders_are_those_of_networkx(threads):
    edge_index, ptr = arrays([vsep.Graph.convert(graph) for graph in ATLAS])
    groups = [list(nx.isomorphism.GraphMatcher(g, g).isomorphisms_iter()) for g in ATLAS]
    least = [
        first + min(element[vertex] for element in group)
        for graph, group, first in zip(ATLAS, groups, ptr, strict=False)
        for vertex in graph
    ]
    both_ends = np.hstack([edge_index, edge_index[::-1]])
    shuffled = np.random.default_rng(1).permutation(both_ends, axis=1).astype(">u2")
    for edges in (edge_index, shuffled, edge_index.tolist()):
        found = vsep.batch.orbits(edges, ptr, threads=threads)
        assert found.tolist() == least and found.dtype == np.int64 and found.flags.writeable
        assert vsep.batch.orders(edges, ptr, threads=threads) == [len(group) for group in groups]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("palette", "schemes"),
    [
        ([6, 8], [1, 2]),
        ([False, True], [1, 2]),
        ([-1, 0.5], [1, 2]),
        (["C", "Cl"], [1, 2]),
        ([2**40, 7], [2]),
        ([(6, 0), (6, -1)], [2]),
    ],
)
def test_each_graph_has_the_answers_that_it_has_alone(palette, schemes, directed):
    rng, graphs = random.Random(1), []
    for graph in ATLAS[::3]:
        colors = [rng.choices(palette, [3, 1], k=count) for count in (len(graph), graph.size())]
        graphs.append(
            vsep.Graph(len(graph), graph.edges, colors[0], directed, edge_colors=colors[1])
        )
    edge_index, ptr = arrays(graphs)
    order = np.random.default_rng(1).permutation(edge_index.shape[1])
    batch = edge_index[:, order], ptr, np.array([c for graph in graphs for c in graph.colors])
    edge_colors = np.array([color for graph in graphs for color in graph.edge_colors])[order]
    keywords = {"edge_colors": edge_colors, "directed": directed}
    assert vsep.batch.orders(*batch, **keywords) == [vsep.automorphisms(g).order for g in graphs]
    for scheme in schemes:
        alone = [vsep.canonical_key(graph, scheme=scheme) for graph in graphs]
        assert vsep.batch.keys(*batch, **keywords, scheme=scheme) == alone
    if 1 not in schemes:
        with pytest.raises(vsep.UnstableColorError, match="scheme=2"):
            vsep.batch.keys(*batch, **keywords)


def test_batches_without_edges_or_graphs():
    assert vsep.batch.orders([], [0, 0, 30]) == [1, math.factorial(30)]
    assert vsep.batch.orbits(np.empty((2, 0)), [0]).tolist() == vsep.batch.keys([], [0]) == []
    assert vsep.batch.orbits([], [0, 4], [1, "1", 1.0, None]).tolist() == [0, 1, 0, 3]
    assert vsep.batch.keys([], [0, 1], np.array([[7]])) == vsep.batch.keys([], [0, 1], [7])


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"edge_index": [[0, 1], [1, 2], [3, 4]]}, ValueError, r"\(3, 2\); pass its transpose"),
        ({"edge_index": [0, 1]}, ValueError, r"shape \(2, E\)"),
        ({"edge_index": [[0], [1, 2]]}, ValueError, "edge_index is not an array"),
        ({"edge_index": [[0.0], [1.0]]}, TypeError, "integers, not float64"),
        ({"edge_index": None}, TypeError, "edge_index must hold integers"),
        ({"edge_index": [[0, 4], [1, 5]]}, ValueError, r"column 1 .*\[4, 5\].*range\(5\)"),
        ({"edge_index": [[-1], [1]]}, ValueError, r"column 0 .*\[-1, 1\]"),
        ({"edge_index": [[0, 2], [1, 3]]}, ValueError, "column 1 .* joins the graphs 0 and 1"),
        ({"ptr": [1, 3, 5]}, ValueError, "starts with 0 and not 1"),
        ({"ptr": [0, 3, 2, 5]}, ValueError, "falls from 3 to 2"),
        ({"ptr": []}, ValueError, "shape cannot be"),
        ({"ptr": [0, 3, 2**40]}, ValueError, "graph 1 has 1099511627773 vertices"),
        ({"colors": [1, 2]}, ValueError, "2 entries for 5 vertices"),
        ({"colors": "CCCOO"}, TypeError, "not str"),
        ({"colors": np.zeros((5, 1, 1))}, TypeError, "shape"),
        ({"colors": np.full((5, 2), np.nan)}, ValueError, "does not equal itself"),
        ({"edge_colors": [1]}, ValueError, "1 entries for 3 columns"),
        ({"thread": 1}, TypeError, "unexpected keyword"),
    ],
)
def test_bad_arrays_are_refused_with_the_cause(change, error, message):
    with pytest.raises(error, match=message):
        vsep.batch.orbits(**{"edge_index": [[0, 1, 3], [1, 2, 4]], "ptr": [0, 3, 5], **change})


def test_an_error_names_the_first_graph_that_has_one():
    small, large = vsep.Graph(1), vsep.Graph.convert(nx.cycle_graph(2000))
    batch = arrays([small] * 700 + [large] * 3)
    for call in (vsep.batch.orbits, vsep.batch.orders, vsep.batch.keys):
        for limit, error in (
            ({"memory": "16K"}, vsep.BudgetError),
            ({"max_work": 2000}, vsep.LimitError),
        ):
            with pytest.raises(error) as caught:
                call(*batch, threads=4, **limit)
            assert caught.value.__notes__ == ["in graph 700 of the batch"]


def test_a_timeout_and_ctrl_c_end_a_batch():
    """The timer's thread runs only if the GIL is free."""
    batch = arrays([vsep.Graph(1), *[rigid_steiner_graph(6)] * 20])
    with pytest.raises(vsep.LimitError, match="time ran out"):
        vsep.batch.keys(*batch, timeout=0)
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    # A job in the background starts with the signal ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            vsep.batch.keys(*batch)
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)


def test_the_page_on_chemistry_is_right(run_examples):
    assert len(run_examples("chemistry.md")["keys"]) == 3
