"""Keys of scheme 2. Of the labelling, these tests rely only on its rising colors."""

import collections
import enum
import hashlib
import itertools
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import brute
import networkx as nx
import numpy as np
import pytest

import vsep

pytestmark = pytest.mark.filterwarnings("error")

Port = collections.namedtuple("Port", "name number")
Kind = enum.Enum("Kind", {"SPLITTER": "splitter"}, type=str)

# Each row is one color, in the rising order that docs/canonical-key.md defines.
RISING = [
    [None],
    [-math.inf, np.float32("-inf"), Decimal("-Infinity")],
    [-(10**400), Fraction(-(10**400)), Decimal("-1e400")],
    [-0.5, Fraction(-1, 2), Decimal("-0.50"), np.float16(-0.5)],
    [0, -0.0, False, 0j, np.bool_(False)],
    [0.1],
    [1, 1.0, True, np.uint8(1), Decimal(1)],
    [2**64, 2.0**64],
    [2**64 + 1],
    [1e300, int(1e300)],
    [Fraction(1, 10), Decimal("0.1")],
    [1j, np.complex64(1j)],
    [""],
    ["1"],
    ["splitter", np.str_("splitter"), Kind.SPLITTER],
    ["é\0😀" * 100],
    [b"1", np.bytes_(b"1")],
    [()],
    [(1,), (True,)],
    [("in", 2), Port("in", 2.0)],
    [((), None)],
]


def key(graph, **keywords):
    return vsep.canonical_key(graph, scheme=2, **keywords)


def loop(color, edge_color):
    return vsep.Graph(1, [(0, 0)], [color], edge_colors=[edge_color])


def test_a_key_holds_each_color_by_value():
    keys = set()
    for row in RISING:
        for make in (lambda color: loop(color, 0), lambda color: loop("x", color)):
            (only,) = {key(make(color)) for color in row}
            assert only.to_graph() == make(row[0])
            keys.add(only)
    assert len(keys) == 2 * len(RISING)


def test_colors_are_ranked_in_the_defined_order():
    colors = [row[0] for row in RISING]
    shuffled = random.Random(1).sample(colors, len(colors))
    assert (
        vsep.canonical_form(vsep.Graph(len(colors), [], shuffled), scheme=2).graph.colors == colors
    )
    loops = vsep.Graph(1, [(0, 0)] * len(colors), edge_colors=shuffled)
    # The one vertex has no choice of label, and its loops are listed by rank.
    alone = [bytes(key(loop(0, (color,))))[5:-1] for color in colors]
    assert bytes(key(loops)).endswith(b"".join(alone))


def test_keys_agree_with_brute_force_whatever_order_the_colors_are_met_in():
    palette = ("beam splitter", ("port", 1))
    graphs = [brute.random_graph(seed, palette) for seed in range(150)]
    keys = [key(graph, **brute.COLORS) for graph in graphs]
    for seed, (graph, own) in enumerate(zip(graphs, keys, strict=True)):
        assert key(brute.shuffled(graph, seed), **brute.COLORS) == own
        assert vsep.is_isomorphic(own.to_graph(), graph, **brute.COLORS)
    for (first, one), (second, other) in itertools.combinations(zip(graphs, keys, strict=True), 2):
        if len(first) == len(second) and first.is_directed() == second.is_directed():
            assert (one == other) == bool(brute.isomorphisms(first, second))


def test_a_form_has_the_key_s_graph_and_survives_pickling():
    colors = {"a": "splitter", "b": ("arm", 1.5), "c": ("arm", 1.5), "d": None}
    graph = vsep.Graph("abcd", ["ab", "ac", "ad"], colors, edge_colors=[b"x", b"x", 2**70])
    form = vsep.canonical_form(graph, scheme=2)
    for copy in (form, pickle.loads(pickle.dumps(form))):
        labels = copy.labelling
        assert copy.key == key(graph) == key(copy.graph) and copy.group.order == 2
        assert [copy.graph.colors[labels[name]] for name in colors] == list(colors.values())
        assert {*map(frozenset, copy.graph.edges)} == {
            frozenset((labels["a"], labels[name])) for name in "bcd"
        }


def test_the_schemes_stay_apart():
    first, second = vsep.canonical_key(nx.path_graph(3)), key(nx.path_graph(3))
    assert (first.scheme, second.scheme) == (1, 2) and first != second
    assert vsep.CanonicalKey(str(second)) == second
    assert second.digest() == hashlib.sha256(bytes.fromhex(str(second))).digest() != first.digest()
    with pytest.raises(vsep.UnstableColorError, match="scheme=2"):
        vsep.canonical_key(loop("splitter", 0))
    for scheme in (0, 3, "2", None):
        with pytest.raises(ValueError, match="scheme must be 1 or 2"):
            vsep.canonical_key(nx.path_graph(3), scheme=scheme)


class Term(str):
    """Text that does not equal plain text, like a term of RDF."""

    def __eq__(self, other):
        return type(other) is Term and str(self) == str(other)

    __hash__ = str.__hash__


@pytest.mark.parametrize(
    "color",
    [object(), frozenset([1]), Term("a"), "\ud800", Fraction(1, 3**99), np.datetime64(1, "ns")],
)
def test_other_colors_are_refused_by_name(color):
    with pytest.raises(vsep.UnstableColorError, match=f"{type(color).__name__}, in an edge color"):
        key(loop(0, ("fine", color)))


def test_nan_is_no_color_inside_a_tuple_either():
    with pytest.raises(vsep.UnstableColorError, match="nan"):
        key(loop((math.nan,), 0))


def test_tuples_may_be_nested_past_the_recursion_limit():
    color = ()
    for _ in range(3000):
        color = (color,)
    assert key(key(loop(color, 0)).to_graph()) == key(loop(color, 0)) != key(loop((color,), 0))


def test_a_small_budget_is_an_error_that_says_what_would_do():
    graph = nx.petersen_graph()
    with pytest.raises(vsep.BudgetError) as caught:
        key(graph, memory=100)
    assert key(graph, memory=caught.value.minimum) == key(graph)
