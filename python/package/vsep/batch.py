"""Many graphs in one call, straight from NumPy's arrays and on several threads.

A batch is laid out as in PyTorch Geometric, and anything that NumPy converts will do for an array.

edge_index: The ends of the edges, in the shape (2, E). All graphs' vertices are numbered in one
    range. Equal edges are merged, so an undirected one may be listed once or from both ends.
ptr: Rising numbers from 0. Graph i has the vertices from `ptr[i]` up to `ptr[i + 1]`.
colors, edge_colors: A value for each vertex, or for each column of `edge_index`. Of a matrix of
    features, each row is a tuple, and a single column is its values.
directed: Whether each edge points from its first end to its second.

`Settings` describes the other keywords. Here `threads` share out the graphs, and the default is one
a core. The `timeout` is for the whole call, and the budget and the other limits for each graph.
Every answer is proven: a limit raises `LimitError`, with a note that names the graph.

>>> import vsep
>>> edge_index, ptr = [[0, 1, 3], [1, 2, 4]], [0, 3, 5]
>>> vsep.batch.orbits(edge_index, ptr).tolist(), vsep.batch.orders(edge_index, ptr)
([0, 1, 0, 3, 3], [2, 2])
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from . import _arrays, _group, _key, _native, _settings
from ._key import CanonicalKey
from ._settings import Settings

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray
    from typing_extensions import Unpack

__all__ = ["keys", "orbits", "orders"]


def orbits(
    edge_index: Any,
    ptr: Any,
    colors: Any = None,
    *,
    edge_colors: Any = None,
    directed: bool = False,
    **settings: Unpack[Settings],
) -> NDArray[numpy.int64]:
    """For each vertex of the batch, the least vertex of its orbit. The module describes a batch."""
    import numpy

    batch = _arrays.checked(edge_index, ptr, colors, edge_colors)
    least, _ = _native.batch("orbits", batch.arrays, bool(directed), _parsed(settings))
    return numpy.frombuffer(least, numpy.int64)


def orders(
    edge_index: Any,
    ptr: Any,
    colors: Any = None,
    *,
    edge_colors: Any = None,
    directed: bool = False,
    **settings: Unpack[Settings],
) -> list[int]:
    """The exact order of each graph's group. The module describes a batch."""
    batch = _arrays.checked(edge_index, ptr, colors, edge_colors)
    answers = _native.batch("orders", batch.arrays, bool(directed), _parsed(settings))
    return [_group.product(memoryview(factors).cast("Q").tolist()) for factors in _split(*answers)]


def keys(
    edge_index: Any,
    ptr: Any,
    colors: Any = None,
    *,
    edge_colors: Any = None,
    directed: bool = False,
    scheme: int = 1,
    **settings: Unpack[Settings],
) -> list[CanonicalKey]:
    """Each graph's key, as `canonical_key` gives it. The module describes a batch."""
    batch = _arrays.checked(edge_index, ptr, colors, edge_colors)
    values = _key.values_for(scheme, batch.palette, batch.edge_palette)
    answers = _native.batch("keys", batch.arrays, bool(directed), _parsed(settings), scheme, values)
    return [_key.trusted_key(bytes(key)) for key in _split(*answers)]


def _parsed(settings: Settings) -> _native.Settings:
    if settings.get("threads") is None:
        settings["threads"] = 0
    return _settings.parse(_settings.for_proof(settings))


def _split(answers: bytearray, lengths: bytearray) -> Iterator[bytearray]:
    bounds = itertools.accumulate(memoryview(lengths).cast("Q"), initial=0)
    return (answers[start:end] for start, end in itertools.pairwise(bounds))
