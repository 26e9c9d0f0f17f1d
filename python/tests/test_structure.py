"""The structure of a group, its restriction to a set, and the stabilizer of a set."""

import itertools
import math
import pickle
import random

import brute
import networkx as nx
import pytest
import sympy

import vsep


def assignment(jobs, machines):
    """A model with a variable for each job and machine, and a constraint for each of those."""
    variables = list(itertools.product(range(jobs), "ABCDEFG"[:machines]))
    edges = [(variable, end) for variable in variables for end in variable]
    graph = nx.Graph(random.Random(1).sample(edges, len(edges)))
    return vsep.Graph.convert(graph, vertex_color={v: type(v).__name__ for v in graph}), variables


def test_jobs_and_machines_are_rows_and_columns():
    graph, variables = assignment(5, 3)
    found = vsep.automorphisms(graph, restrict=variables)
    for group in (found, pickle.loads(pickle.dumps(found))):
        (factor,) = group.structure
        assert (factor["kind"], factor["order"]) == ("rows-and-columns", 720)
        assert sorted(factor["vertices"]) == sorted(group.orbits[0]) == variables
        rows = factor["matrix"]
        assert sorted(map(sorted, rows)) == [variables[at : at + 3] for at in range(0, 15, 3)]
        assert all(
            len({machine for _, machine in column}) == 1 for column in zip(*rows, strict=True)
        )
        assert group.order_factors == [(2, 4), (3, 2), (5, 1)]
        moved = [sum(map(len, one.cycles())) for one in group.sparse_generators]
        assert sorted(moved) == [6, 6, 6, 6, 10, 10]
        assert all(one in group for one in group.sparse_generators)


def test_factors_are_of_each_kind():
    graph = nx.union(nx.cycle_graph("abcde"), nx.star_graph(3))
    assert vsep.automorphisms(graph).structure == [
        {"kind": "other", "order": 10, "vertices": list("abcde")},
        {"kind": "rows", "order": 6, "vertices": [1, 2, 3], "matrix": [[1], [2], [3]]},
    ]
    assert [factor["order"] for factor in vsep.automorphisms(graph, fix=["a", 1]).structure] == [
        2,
        2,
    ]
    rigid = vsep.automorphisms(nx.frucht_graph())
    assert rigid.structure == rigid.order_factors == rigid.sparse_generators == []


def test_a_large_order_has_sympy_s_prime_factors():
    expected = sorted(sympy.factorint(math.factorial(300)).items())
    assert vsep.automorphisms(vsep.Graph(300)).order_factors == expected


def test_a_limit_gives_no_structure():
    group = vsep.automorphisms(nx.petersen_graph(), max_nodes=1)
    assert group.order_factors is None
    with pytest.raises(vsep.LimitError, match="node limit"):
        _ = group.structure


def test_sets_agree_with_brute_force():
    refused = 0
    for seed in range(200):
        graph, rng = brute.random_graph(seed), random.Random(seed)
        first, second = ({name for name in graph if rng.random() < 0.5} for _ in range(2))
        whole = brute.isomorphisms(graph, graph)
        keeping = [one for one in whole if {one[name] for name in first} == first]
        group = vsep.automorphisms(graph, fix_set=first, **brute.COLORS)
        assert brute.tally(group) == brute.tally(keeping)
        both = [one for one in keeping if {one[name] for name in second} == second]
        assert brute.tally(group.set_stabilizer(second)) == brute.tally(both)

        group = vsep.automorphisms(graph, fix_set=first, restrict=first, **brute.COLORS)
        actions = {frozenset((name, one[name]) for name in first) for one in keeping}
        assert brute.tally(group) == dict.fromkeys(actions, 1) and group.order == len(actions)
        assert set(map(frozenset, group.orbits)) == {
            frozenset(one[name] for one in keeping) for name in first
        }
        assert all(one.cycles() and one.keys() == first for one in group.generators)
        assert math.prod(factor["order"] for factor in group.structure) == group.order
        if keeping != whole:
            refused += 1
            with pytest.raises(ValueError, match=r"maps '.' to '.', which is not in restrict"):
                vsep.automorphisms(graph, restrict=first, **brute.COLORS)
    assert refused > 20


def test_a_restricted_group_has_stabilizers_and_no_edge_orbits():
    graph, variables = assignment(3, 2)
    group = vsep.automorphisms(graph, restrict=variables)
    stabilizer = group.stabilizer([(0, "A")])
    assert stabilizer.order == 2 and stabilizer.base[0] in variables
    assert len(stabilizer.random_element()) == len(variables)
    with pytest.raises(ValueError, match="does not act on the edges"):
        _ = group.edge_orbits
