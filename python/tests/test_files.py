import gzip
import pickle
from pathlib import Path

import networkx as nx
import pytest
from rdkit import Chem
from scipy.linalg import hadamard
from test_storage import command_line_key

import vsep

pytestmark = pytest.mark.filterwarnings("error")
SAMPLES = Path(__file__).parents[2] / "tests" / "samples"


@pytest.fixture
def read(tmp_path):
    def read(name, content, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return list(vsep.read(tmp_path / name, **options))

    return read


@pytest.mark.filterwarnings("ignore")
def test_every_sample_is_the_bull():
    paths = list(SAMPLES.glob("bull.*"))
    assert len(paths) >= 18
    for path in paths:
        (graph,) = vsep.read(path)
        assert vsep.is_isomorphic(graph, nx.bull_graph()), path


def test_graphs_have_the_file_s_names(read):
    (graph,) = read("a.csv.gz", gzip.compress(b"source,target\nann,bob\nbob,cy\n"), directed=True)
    assert (graph.edges, graph.directed) == ([("ann", "bob"), ("bob", "cy")], True)
    (graph,) = read("a.col", "p edge 3 1\ne 1 3\n")
    assert vsep.automorphisms(graph, fix=[2]).orbits == [[1, 3], [2]]
    assert pickle.loads(pickle.dumps(graph)) == graph
    assert read("a.cnf", "p cnf 1 1\n1 0\n")[0].vertices[:2] == [1, -1]
    assert read("a.txt", "C([H])O", format="smiles")[0].vertices == [1, 3]
    assert read("b.csv", b"from,to\n\xe8,x\n", encoding="windows-1250")[0].vertices == ["č", "x"]


def test_graphs_come_one_at_a_time_and_errors_give_the_line(tmp_path):
    path = tmp_path / "cut.g6"
    path.write_text("Bw\nBg\nD?\n")
    graphs = vsep.read(str(path))
    assert [len(next(graphs).edges) for _ in range(2)] == [3, 2]
    with pytest.raises(ValueError, match=r"cut\.g6, line 3"):
        next(graphs)
    with pytest.raises(ValueError, match="limit of 2"):
        next(vsep.read(path, max_vertices=2, max_line="1K"))
    with pytest.raises(FileNotFoundError, match="absent"):
        vsep.read(tmp_path / "absent")
    for option in ("format", "encoding", "molecules"):
        with pytest.raises(ValueError, match=f"{option} is .*nonsense"):
            vsep.read(path, **{option: "nonsense"})


def test_the_reader_s_warnings_are_python_s(read):
    twice = "p edge 2 2\ne 1 2\ne 1 2\n"
    with pytest.warns(UserWarning, match=r"a\.col, line 1: merged 1 repeated") as caught:
        read("a.col", twice)
    assert caught[0].filename == __file__
    assert len(read("a.col", twice, multi=True)[0].edges) == 2
    with pytest.warns(UserWarning, match="no graph"):
        assert read("empty", "") == []


def test_colors_mean_what_they_do_in_python(read, tmp_path):
    (tmp_path / "table.csv").write_text("name,color\na,red\nb,7\n")
    options = {"edge_colors": True, "vertex_table": tmp_path / "table.csv"}
    (graph,) = read("a.csv", "source,target,weight\na,b,2.5\n", **options)
    own = vsep.Graph(2, [(0, 1)], [7, "red"], edge_colors=[2.5])
    assert vsep.canonical_key(graph) == vsep.canonical_key(own) and graph.edge_colors == [2.5]
    (high,) = read("a.col", "p edge 1 0\nn 1 4000000000\n")
    assert vsep.canonical_key(high) == vsep.canonical_key(vsep.Graph(1, colors=[4_000_000_000]))


@pytest.mark.parametrize(
    ("statement", "option"),
    [('{0} [kind="{1}"]', "vertex_color"), ('{0} -- hub [kind="{1}"]', "edge_color")],
)
def test_long_labels_compare_only_within_one_call(read, statement, option):
    def dot(*labels):
        return f"graph {{ {'; '.join(statement.format(*pair) for pair in enumerate(labels))} }}\n"

    a, b = "dark green", "light green"
    text = dot(a, a, b) + dot(b, a, a) + dot(b, b, a)
    first, same, other = read("a.dot", text, **{option: "kind"})
    assert vsep.automorphisms(first).order == 2
    assert vsep.is_isomorphic(first, same) and not vsep.is_isomorphic(first, other)
    with pytest.raises(ValueError, match="only among the graphs of that call"):
        vsep.is_isomorphic(first, *read("b.dot", dot(b, b, a), **{option: "kind"}))
    with pytest.raises(vsep.UnstableColorError, match="long label"):
        vsep.canonical_key(first)


@pytest.mark.parametrize("scheme", [1, 2])
def test_scheme_2_has_the_file_s_values_as_the_command_line_does(read, tmp_path, scheme):
    colors = ["beam splitter", "red", -2.5, 2**31, 2**70 + 1, "naïve", None]
    vertices = "".join(f'{at} [kind="{color}"];' for at, color in enumerate(colors[:-1]))
    edges = "".join(f'{at} -- 6 [kind="{color}"];' for at, color in enumerate(colors[:-1]))
    text = f"graph {{ {vertices} {edges} 6 -- 6 }}"
    with pytest.warns(UserWarning, match="no"):
        (graph,) = read("a.dot", text, vertex_color="kind", edge_color="kind", scheme=scheme)
    own = vsep.Graph(7, [(at, 6) for at in range(7)], colors, edge_colors=colors)
    key = vsep.canonical_key(own, scheme=2)
    assert vsep.canonical_key(pickle.loads(pickle.dumps(graph)), scheme=2) == key
    if scheme == 2:
        assert graph.colors == graph.edge_colors == colors and vsep.is_isomorphic(graph, own)
    flags = ["--scheme", "2", "--vertex-color", "kind", "--edge-color", "kind"]
    assert command_line_key(tmp_path / "a.dot", *flags) == str(key)


def test_scheme_2_reads_a_molecule_as_rdkit_s_compound(read, tmp_path):
    toluene = Chem.MolFromSmiles("Cc1ccccc1*")
    (graph,) = read("a.mol", Chem.MolToMolBlock(toluene), scheme=2)
    key = vsep.canonical_key(toluene, scheme=2)
    assert vsep.canonical_key(graph, scheme=2) == key
    assert command_line_key(tmp_path / "a.mol", "--scheme", "2") == str(key)


@pytest.mark.parametrize(
    ("rows", "format", "order"),
    [
        (hadamard(16), "hadamard", 10_321_920),
        (hadamard(4) > 0, "hadamard", 192),
        # The table of a cyclic group of order n has 6 * n^2 * phi(n) automorphisms.
        ([[(row + column) % 5 for column in range(5)] for row in range(5)], "latin", 600),
        (["abc", "bca", "cab"], "latin", 108),
        ([[12], [12], [0.5]], "array", 2),
        ([[7, 7, 0]], "array", 2),
        ([["name", "x, y"], ["x, y", "name"]], "array", 2),
    ],
)
def test_a_table_in_memory_is_read_as_its_file_is(read, rows, format, order):
    graph = vsep.Graph.from_table(rows, format)
    assert vsep.automorphisms(graph).order == order
    text = "".join(",".join(f'"{entry}"' for entry in row) + "\n" for row in rows)
    assert read("a.csv", text, format=format, scheme=2) == [graph]


@pytest.mark.parametrize(
    ("rows", "format", "message"),
    [
        ([[1, 2], [1, 2]], "latin", "column 1 has .1. twice"),
        ([[1, 2]] * 5, "latin", "5 rows and 2 columns"),
        ([[1, 2], [1, 1]], "hadamard", "column 2 is no sign"),
        ([[1, 2], [1]], "array", r"have \[1, 2\]"),
        ([], "array", "above 0"),
        ([[1, None]], "array", "not None"),
        ([[1]], "csv", "format must be"),
    ],
)
def test_a_bad_table_is_refused_with_the_cause(rows, format, message):
    with pytest.raises((TypeError, ValueError), match=message):
        vsep.Graph.from_table(rows, format)
