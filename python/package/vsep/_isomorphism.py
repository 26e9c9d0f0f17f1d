"""Isomorphisms between two graphs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from . import _native, _settings
from ._graph import Graph, as_graph
from ._settings import Settings
from ._sources import ColorSource

if TYPE_CHECKING:
    from typing_extensions import Unpack


def isomorphism(
    first: object,
    second: object,
    *,
    vertex_color: ColorSource = None,
    edge_color: ColorSource = None,
    **settings: Unpack[Settings],
) -> dict[Any, Any] | None:
    """A mapping from the vertices of `first` onto those of `second`, or `None` if there is none.

    It preserves the edges, their directions and all colors. `Graph.convert` describes the graphs
    and their colors, and `Settings` the other keywords. The answer is exact under any budget, and a
    limit that stops the search raises `LimitError`.

    >>> isomorphism(Graph(2, [(0, 1)], directed=True), Graph("ab", ["ba"], directed=True))
    {0: 'b', 1: 'a'}
    """
    source, target = _pair(first, second, vertex_color, edge_color)
    parsed = _settings.parse(settings)
    images = _native.isomorphism(source._colored_like(target), target._native, parsed)
    return None if images is None else _mapping(source, target, images)


def is_isomorphic(
    first: object,
    second: object,
    *,
    vertex_color: ColorSource = None,
    edge_color: ColorSource = None,
    **settings: Unpack[Settings],
) -> bool:
    """Whether `isomorphism` finds a mapping."""
    source, target = _pair(first, second, vertex_color, edge_color)
    parsed = _settings.parse(settings)
    return _native.isomorphism(source._colored_like(target), target._native, parsed) is not None


def isomorphisms(
    first: object,
    second: object,
    *,
    vertex_color: ColorSource = None,
    edge_color: ColorSource = None,
    **settings: Unpack[Settings],
) -> Iterator[dict[Any, Any]]:
    """Every mapping that `isomorphism` could give, once each and made one at a time.

    The search is over when this returns. The list is never partial: `on_full` is "exact" by
    default, and a search that ends without a proof raises `LimitError`.
    """
    source, target = _pair(first, second, vertex_color, edge_color)
    parsed = _settings.parse(_settings.for_proof(settings))
    found = _native.isomorphisms(source._colored_like(target), target._native, parsed)
    return (_mapping(source, target, images) for images in found or ())


def _pair(
    first: object, second: object, vertex_color: ColorSource, edge_color: ColorSource
) -> tuple[Graph, Graph]:
    """Converts both graphs. If only one is a `Graph`, the keywords are for the other."""
    if isinstance(first, Graph):
        return first, as_graph(second, vertex_color, edge_color)
    source = as_graph(first, vertex_color, edge_color)
    if isinstance(second, Graph):
        return source, second
    return source, as_graph(second, vertex_color, edge_color)


def _mapping(source: Graph, target: Graph, images: list[int]) -> dict[Any, Any]:
    return dict(zip(source._vertices.names, target._vertices.named(images), strict=True))
