import copy
import doctest
import itertools
import json
import os
import pickle
import subprocess
import sys

import brute
import dask
import networkx as nx
import pytest
from dask.distributed import Client

import vsep


def command_line_key(path, *flags):
    command = [os.environ["VSEP"], "canon", "--json", *flags, path]
    return json.loads(subprocess.check_output(command))["key"]


def key_from_the_command_line(tmp_path, name, text, *flags):
    (tmp_path / name).write_text(text)
    return command_line_key(tmp_path / name, *flags)


@pytest.mark.parametrize(
    ("graph", "name", "text", "flags"),
    [
        (nx.petersen_graph(), "a.g6", nx.to_graph6_bytes(nx.petersen_graph()).decode(), []),
        (
            nx.MultiDiGraph(["ab", "ab", "bc", "cc"]),
            "a.edges",
            "a b\na b\nb c\nc c\n",
            ["-d", "--multi"],
        ),
        (
            vsep.Graph(3, [(0, 1), (1, 2)], [2**32 - 1, 0, 7]),
            "a.dimacs",
            "p edge 3 2\nn 1 4294967295\nn 3 7\ne 1 2\ne 2 3\n",
            [],
        ),
        (
            vsep.Graph(5, itertools.pairwise(range(5)), edge_colors=[2, -1.5, "aromatic", 1e300]),
            "a.edges",
            "0 1 2\n1 2 -1.5\n2 3 aromatic\n3 4 1e300\n",
            ["--edge-colors"],
        ),
    ],
)
def test_keys_are_the_command_line_s(tmp_path, graph, name, text, flags):
    assert str(vsep.canonical_key(graph)) == key_from_the_command_line(tmp_path, name, text, *flags)


def test_attributes_give_the_command_line_s_key(tmp_path):
    graph = nx.path_graph(5)
    nx.set_node_attributes(graph, {0: "Cl", 1: "carbon", 2: "C", 3: "-x-"}, "kind")
    text = "\n".join(nx.generate_graphml(graph))
    expected = key_from_the_command_line(tmp_path, "a.graphml", text, "--vertex-color", "kind")
    assert str(vsep.canonical_key(graph, vertex_color="kind")) == expected


def test_keys_are_ordered_as_their_text_and_read_back():
    keys = [vsep.canonical_key(graph) for graph in nx.graph_atlas_g()[:209]]
    assert len(set(keys)) == 209
    assert sorted(keys) == sorted(keys, key=str) and min(keys) <= keys[5] != str(keys[5])
    for key in keys:
        assert (
            vsep.CanonicalKey(str(key)) == vsep.CanonicalKey(bytes(key)) == eval(repr(key)) == key
        )
    colors = [2, -1.5, "x"]
    loops = vsep.Graph(1, [(0, 0)] * 3, edge_colors=colors)
    assert set(vsep.canonical_key(loops).to_graph().edge_colors) == set(colors)


def test_a_key_has_one_hash_in_every_process():
    program = "import vsep; print(hash(vsep.canonical_key(vsep.Graph(3, [(0, 1)]))))"
    there = subprocess.check_output(
        [sys.executable, "-c", program], env={**os.environ, "PYTHONHASHSEED": "5"}
    )
    assert int(there) == hash(vsep.canonical_key(vsep.Graph(3, [(1, 2)])))


@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
def test_everything_survives_pickling(protocol):
    def again(value):
        return copy.deepcopy(pickle.loads(pickle.dumps(value, protocol)))

    for seed in range(40):
        source = brute.random_graph(seed, [("C", 1), (("a", 1), None)][seed % 3 == 0])
        graph = vsep.Graph.convert(source, **brute.COLORS)
        assert again(graph) == graph and again(graph).edge_colors == graph.edge_colors
        group = vsep.automorphisms(graph, timeout=60)
        elements = list(group)
        for name in ("order", "status", "orbits", "edge_orbits", "generators", "base", "nodes"):
            assert getattr(again(group), name) == getattr(group, name)
        assert list(again(group)) == again(elements) == elements
        if seed % 3 != 0:
            form = vsep.canonical_form(graph)
            for name in ("key", "labelling", "graph"):
                assert getattr(again(form), name) == getattr(form, name)
    assert again(vsep.automorphisms(nx.petersen_graph(), max_nodes=1)).order is None
    assert again(vsep.BudgetError(1, 2)).minimum == 2
    assert again(vsep.LimitError("timeout")).limit == "timeout"


def stored(kind, state):
    """Opens a pickle of one of the module's classes whose state is given."""
    body = pickle.dumps(state, 2)[2:-1]
    return pickle.loads(b"\x80\x02cvsep\n" + kind.encode() + b"\n)\x81" + body + b"b.")


def test_pickles_of_version_1_open():
    palettes = ({0: ("H",), 1: ("O",)}, (("H",),)), ({3: 3}, ())
    path = stored(
        "Graph", (1, ["a", "b", "c"], [(0, 1), (1, 2)], [0, 1, 0], [3, 3], False, *palettes)
    )
    assert path == vsep.Graph("abc", ["ab", "bc"], [("H",), ("O",), ("H",)], edge_colors=[3, 3])
    swap = stored("Permutation", (1, ["a", "b", "c"], {"a": "c", "c": "a"}))
    assert swap == {"a": "c", "b": "b", "c": "a"}
    group = stored("Group", (1, (path, [], {}), ("proven", [2], [0, 1, 0], [[[0, 2]]]), (3, 900)))
    assert (group.order, group.generators, swap in group) == (2, [swap], True)
    assert (group.nodes, group.peak_bytes, group.work) == (3, 900, None)
    key = stored("CanonicalKey", (1, bytes([1, 0, 2, 2])))
    assert key.to_graph() == vsep.Graph(2, [(0, 1)])
    form = stored("CanonicalForm", (1, vsep.Graph("xy", ["xy"]), {}, key, [1, 0]))
    assert (form.key, form.labelling, form.group.order) == (key, {"x": 1, "y": 0}, 2)
    for value in (path, swap, group, key, form):
        assert b"vsep._" not in pickle.dumps(value)
        with pytest.raises(ValueError, match="version 4"):
            stored(type(value).__name__, (4,))


def test_the_docstrings_are_right():
    modules = [module for name, module in sys.modules.items() if name.split(".")[0] == "vsep"]
    results = [doctest.testmod(module, extraglobs=vars(vsep)) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) >= 9


def test_dask_removes_duplicates_on_a_local_cluster(run_examples, tmp_path):
    examples = run_examples("python.md")
    pairs = list(itertools.combinations(range(5), 2))
    lines = []
    for bits in range(1024):
        graph = nx.empty_graph(5)
        graph.add_edges_from(pair for at, pair in enumerate(pairs) if bits >> at & 1)
        lines.append(nx.to_graph6_bytes(graph, header=False))
    for part in range(4):
        (tmp_path / f"{part}.g6").write_bytes(b"".join(lines[part::4]))

    local = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    no_pages = {"distributed.scheduler.http.routes": [], "distributed.worker.http.routes": []}
    with dask.config.set(no_pages), Client(n_workers=2, threads_per_worker=1, **local) as client:
        examples["remove_duplicates"](f"{tmp_path}/*.g6", f"{tmp_path}/unique/*.g6")
        assert client.submit(vsep.automorphisms, vsep.Graph(4)).result().order == 24

    kept = [line for file in tmp_path.glob("unique/*") for line in file.read_bytes().split()]
    graphs = [nx.from_graph6_bytes(line) for line in kept]
    # There are 34 graphs on five vertices.
    assert len(graphs) == 34
    assert not any(nx.is_isomorphic(*pair) for pair in itertools.combinations(graphs, 2))
