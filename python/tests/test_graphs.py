import enum
import os
import subprocess
import sys
import warnings
from fractions import Fraction

import brute
import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
import scipy.sparse

import vsep


def test_every_library_gives_the_same_graph():
    for seed in range(60):
        graph = brute.shuffled(brute.random_graph(seed, (1, 2, "x")), seed)
        own = vsep.Graph.convert(graph, **brute.COLORS)
        colors = [kind for _, kind in graph.nodes(data="kind")]
        pairs, kinds = list(graph.edges()), [kind for *_, kind in graph.edges(data="kind")]
        directed = graph.is_directed()
        assert own == vsep.Graph(len(graph), pairs, colors, directed, edge_colors=kinds, multi=True)

        other = igraph.Graph(len(graph), pairs, directed)
        other.vs["kind"], other.es["kind"] = colors, kinds
        assert own == vsep.Graph.convert(other, **brute.COLORS)
        assert own == vsep.Graph.convert(other, vertex_color=lambda v: v["kind"], edge_color=kinds)

        other = rustworkx.PyDiGraph() if directed else rustworkx.PyGraph()
        other.add_nodes_from([{"kind": color} for color in colors])
        other.add_edges_from(list(graph.edges(data="kind")))
        assert own == vsep.Graph.convert(other, vertex_color="kind", edge_color=True)


def test_results_use_each_library_s_names():
    named = igraph.Graph.TupleList([("x", "y"), ("y", "z")])
    assert vsep.automorphisms(named).orbits == [["x", "z"], ["y"]]
    named.vs["name"] = ["H", "O", "H"]
    assert vsep.automorphisms(named).orbits == [[0, 2], [1]]
    holed = rustworkx.generators.path_graph(4)
    holed.remove_node(0)
    assert vsep.automorphisms(holed).orbits == [[1, 3], [2]]
    mixed = nx.Graph([((0, 1), "b"), ("b", 2.5)])
    assert vsep.isomorphism(mixed, holed)["b"] == 2
    assert vsep.automorphisms(nx.cycle_graph(5).subgraph([1, 2, 3])).orbits == [[1, 3], [2]]


@pytest.mark.parametrize(
    "make",
    [
        np.array,
        np.asfortranarray,
        scipy.sparse.csc_array,
        scipy.sparse.coo_matrix,
        scipy.sparse.lil_array,
    ],
)
def test_matrices(make):
    def convert(rows, **colors):
        return vsep.Graph.convert(make(np.array(rows)), **colors)

    assert convert([[True, True], [True, False]]) == vsep.Graph(2, [(0, 0), (0, 1)])
    assert convert([[0, 1], [0, 0]], vertex_color=["a", "b"]) == vsep.Graph(2, [(0, 1)], "ab", True)
    assert convert([[0, 0], [0, 0]]) == vsep.Graph(2)
    turn = [[0, 1, 0], [0, 0, 1], [1, 0, 0]]
    assert convert(turn) == vsep.Graph(3, [(0, 1), (1, 2), (2, 0)], directed=True)

    lopsided = [[0, 2.5], [-1, 0]]
    both_ways = vsep.Graph(2, [(0, 1), (1, 0)], directed=True, edge_colors=[2.5, -1])
    assert convert(lopsided, edge_color=True) == both_ways
    assert convert([[0, 3], [3, 0]], edge_color=True) == vsep.Graph(2, [(0, 1)], edge_colors=[3])
    with pytest.warns(UserWarning, match="other than 0 and 1") as caught:
        assert convert(lopsided) == vsep.Graph(2, [(0, 1)])
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert convert(lopsided, edge_color=False) == vsep.Graph(2, [(0, 1)])


def test_stored_zeros_and_cancelling_entries_are_no_edges():
    matrix = scipy.sparse.coo_array(([0, 1, -1, 1], ([0, 1, 1, 2], [1, 2, 2, 2])), shape=(3, 3))
    with pytest.warns(UserWarning, match="stores zeros"):
        assert vsep.Graph.convert(matrix).edges == [(2, 2)]
    assert matrix.nnz == 4


def test_edges_come_in_many_shapes():
    path = vsep.Graph(3, [(0, 1), (1, 2)])
    for edges in ([[1, 0], [2, 1], [0, 1]], np.array([[0, 1], [1, 2]]), iter(path.edges)):
        assert vsep.Graph(np.int64(3), edges) == path
    assert vsep.Graph(3, list(np.array(path.edges))) == path
    assert len({path, vsep.Graph(range(3), path.edges, dict.fromkeys(range(3), 0))}) == 1
    assert vsep.Graph(2, [(0, 1), (1, 0)], multi=True).edges == [(0, 1), (0, 1)]
    nothing = vsep.Graph(0)
    assert (vsep.automorphisms(nothing).order, vsep.isomorphism(nothing, nx.Graph())) == (1, {})


Bond = enum.Enum("Bond", "SINGLE DOUBLE")
EQUAL = [(1, 1.0), (1, True), (1, np.True_), (2, np.int8(2)), (0.5, Fraction(1, 2)), (0, -0.0)]
UNEQUAL = [(1, "1"), (0, None), ("", None), (-1, -2), (2**53, 2**53 + 1), (float("inf"), "inf")]
UNEQUAL += [(1 / 3, Fraction(1, 3)), (Bond.SINGLE, Bond.DOUBLE), ("a", b"a"), ("\ud800", "é")]


@pytest.mark.parametrize(("first", "second"), EQUAL + UNEQUAL)
def test_colors_are_equal_when_python_says_so(first, second):
    for build in (
        lambda *colors: vsep.Graph(len(colors), colors=colors),
        lambda *colors: vsep.Graph(2, [(0, 0), (1, 1)][: len(colors)], edge_colors=colors),
    ):
        assert vsep.is_isomorphic(build(first), build(second)) == (first == second)
        assert vsep.is_isomorphic(build(first, second), build(second, first))
        assert vsep.automorphisms(build(first, second)).order == (2 if first == second else 1)


@pytest.mark.parametrize("color", [(1, 2), "a long label", "7", Bond.SINGLE, object(), 2**53 + 1])
def test_a_key_needs_stable_colors(color):
    with pytest.raises(vsep.UnstableColorError, match="vertex color"):
        vsep.canonical_key(vsep.Graph(1, colors=[color]))
    with pytest.raises(vsep.UnstableColorError, match="edge color"):
        vsep.canonical_form(vsep.Graph(1, [(0, 0)], edge_colors=[color]))


PATH = nx.path_graph(3)


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda: vsep.Graph(-1), ValueError, "from 0 to"),
        (lambda: vsep.Graph(10**30), ValueError, "from 0 to"),
        (lambda: vsep.Graph(2.5), TypeError, "float"),
        (lambda: vsep.Graph(2, [(0, 2)]), ValueError, "vertex 2 is out of range"),
        (lambda: vsep.Graph(2, [(0, -1)]), ValueError, r"\(0, -1\) is not a pair"),
        (lambda: vsep.Graph(2, [(0, 1, 5)]), ValueError, "not a pair"),
        (lambda: vsep.Graph(2, [range(10**12)]), ValueError, "not a pair"),
        (lambda: vsep.Graph(2, [0, 1]), ValueError, "not a pair"),
        (lambda: vsep.Graph(2, 1), TypeError, "not iterable"),
        (lambda: vsep.Graph(PATH), TypeError, "Graph.convert"),
        (lambda: vsep.Graph("aba", []), ValueError, "'a' is listed twice"),
        (lambda: vsep.Graph("ab", ["ac"]), ValueError, "'c', which is not a vertex"),
        (lambda: vsep.Graph(2, colors=[1]), ValueError, "1 colors were given for 2 vertices"),
        (lambda: vsep.Graph(2, colors={0: 1}), ValueError, "1 has no color"),
        (lambda: vsep.Graph(1, colors=[[]]), TypeError, "hashable"),
        (lambda: vsep.Graph(1, colors=[float("nan")]), ValueError, "equal itself"),
        (lambda: vsep.Graph(2, [(0, 1)], edge_colors=[]), ValueError, "for 1 edges"),
        (lambda: vsep.automorphisms([(0, 1)]), TypeError, "not list"),
        (lambda: vsep.automorphisms(np.ones((3, 2))), ValueError, "square"),
        (lambda: vsep.automorphisms(np.array([["a"]])), TypeError, "holds numbers"),
        (lambda: vsep.automorphisms(np.array([[np.nan]])), ValueError, "NaN"),
        (lambda: vsep.automorphisms(np.eye(2), vertex_color="x"), TypeError, "no attributes"),
        (lambda: vsep.automorphisms(vsep.Graph(1), vertex_color="x"), TypeError, "no attributes"),
        (lambda: vsep.automorphisms(PATH, vertex_color="x"), ValueError, "no vertex has"),
        (lambda: vsep.automorphisms(PATH, fix=[3]), ValueError, "3 is not a vertex"),
        (lambda: vsep.automorphisms(PATH, memory="lots"), ValueError, "such as 64K"),
        (lambda: vsep.automorphisms(PATH, memory=-1), ValueError, "memory must be"),
        (lambda: vsep.automorphisms(PATH, threads=1.5), TypeError, "threads must be"),
        (lambda: vsep.automorphisms(PATH, timeout=float("nan")), ValueError, "timeout must be"),
        (lambda: vsep.automorphisms(PATH, algorithm="best"), ValueError, "one of"),
        (lambda: vsep.automorphisms(PATH, budget=1), TypeError, "'budget'"),
        (lambda: vsep.CanonicalKey("0g"), ValueError, "hexadecimal"),
        (lambda: vsep.CanonicalKey(b"\x01"), ValueError, "ends too early"),
        (lambda: vsep.CanonicalKey(7), TypeError, "bytes-like"),
    ],
)
def test_bad_input_raises_an_ordinary_exception(call, error, text):
    with pytest.raises(error, match=text):
        call()


def test_the_module_needs_no_other_package():
    program = """
import importlib.util, vsep
assert importlib.util.find_spec("networkx") is None and importlib.util.find_spec("numpy") is None
print(vsep.automorphisms(vsep.Graph(5, [(v, (v + 1) % 5) for v in range(5)])).order, vsep.__file__)
"""
    order, home = subprocess.check_output([sys.executable, "-S", "-c", program], text=True).split()
    assert order == "10" and home.startswith(os.environ["PYTHONPATH"])
