"""Checks the arrays of a batch. Only a batch needs NumPy, so each function imports it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from . import _colors
from ._colors import Palette
from ._graph import MAX_VERTICES


class Batch(NamedTuple):
    arrays: tuple[bytes, ...]
    """As `src/batch.rs` describes them."""
    palette: Palette
    edge_palette: Palette


def checked(edge_index: Any, ptr: Any, colors: Any, edge_colors: Any) -> Batch:
    import numpy

    ends, starts = _whole_numbers("edge_index", edge_index), _whole_numbers("ptr", ptr)
    if ends.shape == (0,):
        ends = ends.reshape(2, 0)
    if ends.ndim != 2 or len(ends) != 2:
        hint = "; pass its transpose" if ends.shape[1:] == (2,) else ""
        raise ValueError(f"edge_index must have the shape (2, E), not {ends.shape}{hint}")
    _check_starts(starts)
    owners = _owners(ends, starts)
    codes, palette = _codes("colors", colors, int(starts[-1]), "vertices", _colors.of_vertices)
    edge_codes, edge_palette = _codes(
        "edge_colors", edge_colors, len(owners), "columns of edge_index", _colors.of_edges
    )
    if (owners[1:] < owners[:-1]).any():
        order = owners.argsort(kind="stable")
        owners, ends = owners[order], ends[:, order]
        edge_codes = edge_codes if edge_colors is None else edge_codes[order]
    edge_starts = owners.searchsorted(numpy.arange(len(starts), dtype=owners.dtype))
    lists = (starts, edge_starts, *ends, codes, edge_codes)
    types = ("int64", "int64", "uint32", "uint32", "uint32", "uint64")
    arrays = (one.astype(to, copy=False).tobytes() for one, to in zip(lists, types, strict=True))
    return Batch(tuple(arrays), palette, edge_palette)


def _whole_numbers(name: str, values: Any) -> Any:
    import numpy

    try:
        array = numpy.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} is not an array: {error}") from error
    if array.size and array.dtype.kind not in "iu":
        raise TypeError(f"{name} must hold integers, not {array.dtype}")
    return array.astype("int64", copy=False)


def _check_starts(starts: Any) -> None:
    rule = "ptr has the first vertex of each graph, and then the number of all vertices"
    if starts.ndim != 1 or not starts.size:
        raise ValueError(f"{rule}, so its shape cannot be {starts.shape}")
    if starts[0] != 0:
        raise ValueError(f"{rule}, so it starts with 0 and not {starts[0]}")
    falls = starts[1:] < starts[:-1]
    if falls.any():
        at = falls.argmax()
        raise ValueError(f"{rule}, but it falls from {starts[at]} to {starts[at + 1]} at {at + 1}")
    sizes = starts[1:] - starts[:-1]
    if sizes.max(initial=0) > MAX_VERTICES:
        raise ValueError(
            f"graph {sizes.argmax()} has {sizes.max()} vertices, and the most is {MAX_VERTICES}"
        )


def _owners(ends: Any, starts: Any) -> Any:
    """The graph that each edge belongs to."""
    import numpy

    # Without its sign, a negative end is too large.
    count, unsigned = int(starts[-1]), ends.view("uint64")
    if ends.size and unsigned.max() >= count:
        column = (unsigned >= count).any(axis=0).argmax()
        raise ValueError(
            f"column {column} of edge_index is {ends[:, column].tolist()}, but ptr ends at "
            f"{count}, so the vertices are range({count})"
        )
    graphs = numpy.arange(len(starts) - 1, dtype=numpy.min_scalar_type(len(starts)))
    first, second = graphs.repeat(numpy.diff(starts)).take(ends)
    if (first != second).any():
        column = (first != second).argmax()
        raise ValueError(
            f"column {column} of edge_index is {ends[:, column].tolist()}, which joins the graphs "
            f"{first[column]} and {second[column]}"
        )
    return first


def _codes(
    name: str,
    colors: Any,
    count: int,
    what: str,
    numbered: Callable[[Sequence[Hashable]], tuple[list[int], Palette]],
) -> tuple[Any, Palette]:
    """The number of each color, and what the numbers mean."""
    import numpy

    if colors is None:
        return numpy.zeros(0, "uint64"), _colors.PLAIN
    # NumPy would turn a list's numbers into text or floats, if it has those too.
    array = numpy.asarray(colors) if hasattr(colors, "__array__") else None
    if not isinstance(colors, (list, tuple, range)) and (array is None or array.ndim not in (1, 2)):
        given = type(colors).__name__ if array is None else f"of the shape {array.shape}"
        raise TypeError(f"{name} must be a list, or an array of values or of rows, not {given}")
    if len(colors) != count:
        raise ValueError(f"{name} has {len(colors)} entries for {count} {what}")
    if array is not None:
        array = array[:, 0] if array.shape[1:] == (1,) else array
        are_whole = array.ndim == 1 and array.dtype.kind in "biu"
        if are_whole and array.min(initial=0) >= 0 and int(array.max(initial=0)) < 2**32:
            return array, _colors.PLAIN
        colors = array.tolist()
    codes, palette = numbered([_from_row(row) if type(row) is list else row for row in colors])
    return numpy.array(codes, "uint64"), palette


def _from_row(row: list[Hashable]) -> Hashable:
    if any(value != value for value in row):
        raise ValueError(f"{row} cannot be a color, because NaN does not equal itself")
    return row[0] if len(row) == 1 else tuple(row)
