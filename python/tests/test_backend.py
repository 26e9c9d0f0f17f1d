import json
import os
import subprocess
import sys
import warnings
from pathlib import Path

import brute
import networkx as nx
import pytest
from networkx.algorithms import isomorphism as iso


def test_networkx_s_own_suite_passes_and_reaches_the_solver(tmp_path):
    environment = {
        **os.environ,
        "NETWORKX_TEST_BACKEND": "vsep",
        "NETWORKX_FALLBACK_TO_NX": "True",
        "PYTHONPATH": os.pathsep.join([os.environ["PYTHONPATH"], str(Path(__file__).parent)]),
        "CALL_COUNTS": str(tmp_path / "counts.json"),
    }
    command = [sys.executable, "-m", "pytest", "-q", "-p", "count_calls", "-p", "no:cacheprovider"]
    command += ["--pyargs", "networkx.algorithms.isomorphism"]
    subprocess.run(command, env=environment, cwd=tmp_path, check=True)
    searches = json.loads((tmp_path / "counts.json").read_text())
    print(searches)
    assert searches["is_isomorphic"] >= 10 and searches["vf2pp_isomorphism"] >= 50


def test_answers_agree_with_brute_force():
    node_match = iso.categorical_node_match("kind", None)
    edge_match = iso.categorical_edge_match(["kind", "absent"], [None, 0])
    for seed in range(200):
        graph = brute.random_graph(seed, ("x", ("y",), None))
        for other in (brute.shuffled(graph, 1), brute.random_graph(seed + 4, ("x", ("y",)))):
            if not graph.is_multigraph():
                found = nx.is_isomorphic(graph, other, node_match, edge_match, backend="vsep")
                assert found == bool(brute.isomorphisms(graph, other))
            pair = graph.copy(), other.copy()
            for one in pair:
                nx.set_edge_attributes(one, 0, "kind")
            expected = brute.isomorphisms(*pair)
            arguments = {"node_label": "kind", "backend": "vsep"}
            found = nx.vf2pp_all_isomorphisms(graph, other, **arguments)
            assert brute.tally(found) == brute.tally(expected)
            assert nx.vf2pp_isomorphism(graph, other, **arguments) in (expected or [None])
            assert nx.vf2pp_is_isomorphic(graph, other, **arguments) == bool(expected)
            assert nx.is_isomorphic(graph, other, node_match, backend="vsep") == bool(expected)


def labelled(value, kind=nx.Graph):
    graph = kind([(0, 1, {"x": value})])
    nx.set_node_attributes(graph, {0: value, 1: value}, "x")
    return graph


NAN = float("nan")


@pytest.mark.parametrize(
    ("first", "second", "matches", "answer"),
    [
        (labelled(1.0), labelled(1 + 1e-9), [iso.numerical_node_match("x", 0)], True),
        (labelled(1), labelled(2), [lambda a, b: a["x"] < b["x"]], True),
        (labelled([1]), labelled([1]), [iso.categorical_node_match("x", 0)], True),
        (labelled(NAN), labelled(NAN), [None, iso.categorical_edge_match("x", 0)], False),
        (
            labelled(1, nx.MultiGraph),
            labelled(2, nx.MultiGraph),
            [None, iso.categorical_multiedge_match("x", 0)],
            False,
        ),
    ],
)
def test_networkx_answers_what_it_cannot_do_exactly(first, second, matches, answer):
    assert nx.is_isomorphic(first, second, *matches, backend="vsep") == answer
    with nx.config(backend_priority=["vsep"]):
        assert nx.is_isomorphic(first, second, *matches) == answer


def test_it_sees_changes_and_leaves_no_trace():
    first, second = labelled(1), labelled(1)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert nx.is_isomorphic(first, first, backend="vsep")
        assert nx.vf2pp_is_isomorphic(first, second, "x", backend="vsep")
        second.nodes[0]["x"] = 2
        assert not nx.vf2pp_is_isomorphic(first, second, "x", backend="vsep")
    assert not first.__networkx_cache__.get("backends")


def test_an_unchanged_program_uses_it():
    program = """
import sys, networkx as nx
print(nx.is_isomorphic(nx.petersen_graph(), nx.kneser_graph(5, 2)), "vsep._backend" in sys.modules)
"""
    environment = {**os.environ, "NETWORKX_BACKEND_PRIORITY": "vsep"}
    output = subprocess.check_output(
        [sys.executable, "-W", "error", "-c", program], env=environment
    )
    assert output.split() == [b"True", b"True"]
