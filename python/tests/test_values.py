"""Colors, vertices and permutations in the shapes in which other libraries give them."""

import collections
import itertools

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
import scipy.sparse
from sympy.combinatorics import Permutation, PermutationGroup

import vsep

pytestmark = pytest.mark.filterwarnings("error")

# A hexagon whose vertices are not in rising order, with two opposite ones marked.
CYCLE = [3, 0, 5, 1, 4, 2]
MARKS = {vertex: int(vertex in (3, 1)) for vertex in range(6)}


def hexagon(kind=nx.Graph):
    graph = kind()
    nx.add_cycle(graph, CYCLE, w=0)
    nx.set_node_attributes(graph, MARKS, "c")
    for *ends, data in graph.edges(data=True):
        data["w"] = int(set(ends) in ({3, 0}, {1, 4}))
    return graph


@pytest.mark.parametrize(
    "colors",
    [
        lambda graph: graph.nodes(data="c"),
        lambda graph: MARKS.items(),
        lambda graph: {**MARKS, "other": 7}.items(),
        lambda graph: zip(MARKS, MARKS.values(), strict=True),
        lambda graph: enumerate(MARKS.values()),
        lambda graph: pd.Series(MARKS)[::-1],
        lambda graph: pd.Series(MARKS).items(),
        lambda graph: collections.Counter([1, 3]),
        lambda graph: [MARKS[vertex] for vertex in graph],
        lambda graph: zip([MARKS[vertex] for vertex in graph], "aaaaaa", strict=True),
    ],
)
def test_vertex_colors_find_their_vertices(colors):
    graph = hexagon()
    assert vsep.automorphisms(graph, vertex_color=colors(graph)).orbits == [[3, 1], [0, 5, 4, 2]]
    own = vsep.Graph(graph, graph.edges, colors(graph))
    assert vsep.automorphisms(own).orbits == [[3, 1], [0, 5, 4, 2]]


def test_degrees_are_colors():
    star = nx.star_graph(3)
    for degrees in (star.degree, star.degree()):
        assert vsep.Graph.convert(star, vertex_color=degrees).colors == [3, 1, 1, 1]
    with pytest.raises(ValueError, match="'a' has no color"):
        vsep.automorphisms(nx.path_graph("abcd"), vertex_color=star.degree())


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "colors",
    [
        lambda graph: graph.edges.data("w"),
        lambda graph: reversed(list(graph.edges.data("w"))),
        lambda graph: nx.get_edge_attributes(graph, "w"),
        lambda graph: nx.get_edge_attributes(graph, "w").items(),
        lambda graph: pd.Series(nx.get_edge_attributes(graph, "w")).sort_index(),
        lambda graph: nx.to_pandas_edgelist(graph)["w"],
    ],
)
def test_edge_colors_find_their_edges(kind, colors):
    graph = hexagon(kind)
    if graph.is_multigraph():
        graph.add_edge(3, 0, w=2)
    expected = vsep.Graph.convert(graph, edge_color="w")
    assert vsep.Graph.convert(graph, edge_color=colors(graph)) == expected


def test_an_undirected_edge_is_found_from_either_end():
    path = [(0, 1), (1, 2)]
    colors = {(1, 0): "a", (1, 2): "b", (2, 1): "b"}
    assert vsep.Graph(3, path, edge_colors=colors).edge_colors == ["a", "b"]
    with pytest.raises(ValueError, match=r"\(0, 1\) has 0 colors"):
        vsep.Graph(3, path, directed=True, edge_colors=colors)
    with pytest.raises(ValueError, match=r"\(1, 2\) has 2 colors"):
        vsep.Graph(3, path, edge_colors={**colors, (2, 1): "c"})
    with pytest.raises(TypeError, match="two ends"):
        vsep.Graph(3, path, edge_colors={"first": 1, "second": 2})


def test_rustworkx_s_mappings_are_read_by_index():
    path = rx.generators.path_graph(5)
    path.remove_node(0)
    degrees, loads = rx.degree_centrality(path), rx.edge_betweenness_centrality(path)
    for shape in (lambda mapping: mapping, lambda mapping: mapping.items()):
        own = vsep.Graph.convert(path, vertex_color=shape(degrees), edge_color=shape(loads))
        assert own.colors == [degrees[vertex] for vertex in (1, 2, 3, 4)]
        assert own.edge_colors == [loads[edge] for edge in (1, 2, 3)]
    group = vsep.automorphisms(path, edge_color=path.weighted_edge_list())
    assert group.order == 2
    assert [mapping in group for mapping in rx.vf2_mapping(path, path)] == [True, True]


def test_a_series_whose_index_is_in_doubt():
    with pytest.warns(UserWarning, match="only counts its rows"):
        assert vsep.Graph([1, 0], [], pd.Series(["a", "b"])).colors == ["b", "a"]
    with pytest.warns(UserWarning, match="does not match"):
        assert vsep.Graph("xy", [], pd.Series(["a", "b"], [4, 7])).colors == ["a", "b"]
    assert vsep.Graph("xy", [], pd.Series(["a", "b"])).colors == ["a", "b"]
    table = pd.DataFrame({"id": [1, 0], "color": ["a", "b"]})
    assert vsep.Graph(table["id"], [], table["color"]).colors == ["a", "b"]
    with pytest.raises(TypeError, match="one of its columns"):
        vsep.Graph(2, [], table)


def test_a_list_stays_a_list_of_colors():
    pair = nx.Graph([(0, 1, {"w": 1})])
    nx.set_node_attributes(pair, {vertex: {"part": 1, "port": 2} for vertex in pair})
    for colors, doubt in [([(0, "a"), (1, "a")], "whole item"), (["part", "port"], "attributes")]:
        with pytest.warns(UserWarning, match=doubt) as caught:
            assert vsep.Graph.convert(pair, vertex_color=colors).colors == colors
        assert caught[0].filename == __file__
    for colors in ([(0, "a"), (0, "b")], ["part", "whole"]):
        assert vsep.Graph.convert(pair, vertex_color=colors).colors == colors
    nx.set_node_attributes(pair, {0: (0, 5), 1: (1, 5)}, "position")
    assert vsep.automorphisms(pair, vertex_color="position").order == 1
    with pytest.warns(UserWarning, match="whole item"):
        vsep.automorphisms(pair, edge_color=list(pair.edges.data("w")))


def test_entries_that_may_or_may_not_be_edges_get_a_warning():
    weightless = nx.to_scipy_sparse_array(nx.Graph([(0, 1, {"weight": 0}), (1, 2)]))
    masked = np.ma.masked_invalid([[np.inf, 0], [0, np.inf]])
    distances = np.array([[0, 1, np.inf], [1, 0, 1], [np.inf, 1, 0]])
    for matrix, doubt in [(weightless, "stores zeros"), (masked, "zeros"), (distances, "inf")]:
        for edge_color in (None, True, False):
            with pytest.warns(UserWarning, match=doubt):
                vsep.automorphisms(matrix, edge_color=edge_color)
    assert vsep.automorphisms(scipy.sparse.bsr_array(np.eye(4), blocksize=(2, 2))).order == 24


def test_one_vertex_is_not_taken_apart():
    star = nx.star_graph(["hub", "1", "2", "12", (0, 1)])
    for vertex in ("12", (0, 1)):
        assert [vertex] in vsep.automorphisms(star, fix=vertex).orbits
        assert vsep.automorphisms(star).stabilizer(vertex).order == 6
    assert vsep.automorphisms(nx.cycle_graph(5), fix=0).order == 2
    with pytest.warns(UserWarning, match=r"the vertices \['2', '1'\]"):
        assert vsep.automorphisms(star, fix="21").order == 2
    with pytest.raises(TypeError, match="mask"):
        vsep.automorphisms(nx.cycle_graph(3), fix=np.array([False, False, True]))


def test_a_list_is_indexed_by_vertex():
    graph = nx.Graph([(2, 0), (0, 3), (3, 1)])
    group = vsep.automorphisms(graph)
    with pytest.warns(UserWarning, match="test a dict"):
        members = [images for images in itertools.permutations(range(4)) if images in group]
        assert np.array(members[1]) in group and Permutation(members[1]) in group
    assert members == [(0, 1, 2, 3), (3, 2, 1, 0)]
    with pytest.warns(UserWarning, match="test a dict"):
        assert list(graph) not in group


def test_permutations_pass_to_and_from_other_libraries():
    named = igraph.Graph.TupleList(["ba", "bc", "bd", "de"])
    group = vsep.automorphisms(named)
    (swap,) = named.automorphism_group()
    assert swap in group and [1, 0, 2, 3, 4] not in group
    assert group.generators[0].to_list() == swap
    moves = {"a": "c", "c": "a"}
    assert pd.Series(moves) in group and moves.items() in group
    assert pd.Series(list("bcade")) in group and pd.Series({"a": "d", "d": "a"}) not in group
    with pytest.raises(TypeError, match="cycles"):
        group.__contains__([("a", "c")])

    group = vsep.automorphisms(hexagon(), vertex_color="c")
    theirs = PermutationGroup([Permutation(one.to_list()) for one in group.generators])
    assert theirs.order() == 4 and {1, 3} in theirs.orbits()
