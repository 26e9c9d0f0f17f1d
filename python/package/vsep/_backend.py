"""The networkx backend. What it cannot do exactly, it hands back to networkx.

networkx passes the arguments by position, whatever it calls them in a given release.
"""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, TypeVar

import networkx as nx
from networkx.algorithms.isomorphism import categorical_node_match

from ._graph import Graph
from ._isomorphism import is_isomorphic as own_is_isomorphic
from ._isomorphism import isomorphism, isomorphisms

_Result = TypeVar("_Result")
_Color = Callable[[Any], Any]
# `categorical_edge_match` is a copy of the same code.
_ONE_ATTRIBUTE = categorical_node_match("", None).__code__
_SEVERAL_ATTRIBUTES = categorical_node_match([], []).__code__


def convert_from_nx(graph: Any, *_: object, **__: object) -> Any:
    """Leaves the graph as it is. Each call reads it afresh, so a change to it is never missed."""
    # networkx is about to cache the result here, and would warn of stale data on the next call.
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("vsep", None)
    return graph


def convert_to_nx(result: Any, **_: object) -> Any:
    return result


def _or_networkx(function: Callable[..., _Result]) -> Callable[..., _Result]:
    """Has networkx answer where `function` raises `NotImplementedError`. On its own, networkx does
    that only if the caller has not asked for this backend by name."""

    @functools.wraps(function)
    def answer(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except NotImplementedError:
            return getattr(nx, function.__name__)(*arguments, **keywords, backend="networkx")

    return answer


@_or_networkx
def is_isomorphic(first: Any, second: Any, node_match: Any = None, edge_match: Any = None) -> bool:
    if first.is_directed() != second.is_directed():
        raise nx.NetworkXError("Graphs G1 and G2 are not of the same type.")
    if edge_match is not None and (first.is_multigraph() or second.is_multigraph()):
        raise NotImplementedError("vsep takes no edge_match for a multigraph")
    pair = _converted(first, second, _color_of(node_match), _color_of(edge_match))
    return pair is not None and own_is_isomorphic(*pair)


@_or_networkx
def vf2pp_is_isomorphic(
    first: Any, second: Any, node_label: Any = None, default_label: Any = None
) -> bool:
    pair = _labelled(first, second, node_label, default_label)
    return pair is not None and own_is_isomorphic(*pair)


@_or_networkx
def vf2pp_isomorphism(
    first: Any, second: Any, node_label: Any = None, default_label: Any = None
) -> dict[Any, Any] | None:
    pair = _labelled(first, second, node_label, default_label)
    return None if pair is None else isomorphism(*pair)


@_or_networkx
def vf2pp_all_isomorphisms(
    first: Any, second: Any, node_label: Any = None, default_label: Any = None
) -> Iterator[dict[Any, Any]]:
    # This is no generator itself, because a refusal must come before it returns.
    pair = _labelled(first, second, node_label, default_label)
    return iter(()) if pair is None else isomorphisms(*pair)


def _labelled(first: Any, second: Any, label: Any, default: Any) -> tuple[Graph, Graph] | None:
    # To the vf2pp functions, a graph without nodes is isomorphic to nothing.
    if len(first) == 0 or len(second) == 0:
        return None
    if first.is_directed() != second.is_directed() or isinstance(label, bool):
        raise NotImplementedError("vsep leaves these arguments to networkx, which varies on them")
    return _converted(first, second, lambda data: (data.get(label, default),), None)


def _color_of(match: Any) -> _Color | None:
    """The values that a categorical match compares. Any other match may not be an equivalence."""
    if match is None:
        return None
    code = match.__code__ if inspect.isfunction(match) else None
    if code is not _ONE_ATTRIBUTE and code is not _SEVERAL_ATTRIBUTES:
        raise NotImplementedError("vsep takes only the categorical match functions")
    held = inspect.getclosurevars(match).nonlocals
    attributes = [(held["attr"], held["default"])] if code is _ONE_ATTRIBUTE else held["attrs"]
    return lambda data: tuple([data.get(name, default) for name, default in attributes])


def _converted(
    first: Any, second: Any, node_color: _Color | None, edge_color: _Color | None
) -> tuple[Graph, Graph] | None:
    """Both graphs with their colors in one numbering, or `None` if their degrees differ."""
    if len(first) != len(second) or _degrees(first) != _degrees(second):
        return None
    numbers: dict[tuple[Hashable, ...], int] = {}

    def numbered(color: _Color | None, items: Iterable[Any]) -> list[int] | None:
        if color is None:
            return None
        try:
            return [numbers.setdefault(color(data), len(numbers)) for data in items]
        except TypeError as error:
            raise NotImplementedError("vsep needs attributes that are hashable") from error

    def convert(graph: Any) -> Graph:
        return Graph(
            graph,
            graph.edges(),
            numbered(node_color, graph.nodes.values()),
            graph.is_directed(),
            edge_colors=numbered(edge_color, (data for _, _, data in graph.edges(data=True))),
            multi=graph.is_multigraph(),
        )

    pair = convert(first), convert(second)
    if any(value != value for values in numbers for value in values):
        raise NotImplementedError("vsep needs attributes that equal themselves")
    return pair


def _degrees(graph: Any) -> list[int]:
    """A cheap invariant, since programs compare many graphs that plainly differ."""
    return sorted([len(neighbors) for _, neighbors in graph.adjacency()])
