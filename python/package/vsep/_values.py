"""Colors, sets of vertices and permutations, in the shapes in which programs hold them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, ItemsView, Iterable, Mapping, Sequence, ValuesView
from itertools import islice
from numbers import Integral
from typing import Any

from ._errors import warn
from ._vertices import Vertices


class InOrder(list[Hashable]):
    """Colors that were taken from the graph itself, so that their shape raises no doubt."""


def plain(items: Any) -> Any:
    """Turns a NumPy array or a Series into lists, whose items are quicker to read."""
    return items.tolist() if hasattr(items, "tolist") else items


def is_series(values: Any) -> bool:
    return hasattr(values, "index") and hasattr(values, "items") and hasattr(values, "tolist")


def are_columns_of_one_table(first: Any, second: Any) -> bool:
    return is_series(first) and is_series(second) and bool(first.index.equals(second.index))


def vertex_colors(values: Any, vertices: Vertices) -> list[Hashable]:
    """The color of each vertex in order, from colors that are in order or under their vertices."""
    names = vertices.names
    if is_series(values):
        values = _by_index_or_place(values, names)
    if not isinstance(values, Mapping):
        items, are_keyed = _items(values)
        if not are_keyed and not _are_keyed(values, _name_each_vertex(items, vertices), "vertex"):
            return _counted(items, len(names), "vertices")
        values = dict(items)
    try:
        return [values[name] for name in names]
    except KeyError as error:
        raise ValueError(f"the vertex {error.args[0]!r} has no color") from None


def edge_colors(
    values: Any, edges: Sequence[Any], directed: bool, indices: Sequence[int]
) -> list[Hashable]:
    """The color of each edge in order, from colors in order, or under ends or `indices`."""
    if is_series(values) and not all(isinstance(key, tuple) for key in values.index):
        values = _by_index_or_place(values, indices)
    items, are_keyed = _items(values)
    if are_keyed and items and all(isinstance(item[0], Integral) for item in items):
        by_index = dict(item for item in items if len(item) == 2)
        if by_index:
            try:
                return [by_index[index] for index in indices]
            except KeyError as error:
                raise ValueError(f"the edge of index {error.args[0]} has no color") from None

    def ends(edge: Any) -> Hashable:
        return (edge[0], edge[1]) if directed else frozenset((edge[0], edge[1]))

    rows = _edge_rows(items)
    if not are_keyed:
        fit = rows is not None and _same_tally((ends(edge) for edge, _ in rows), map(ends, edges))
        if not _are_keyed(values, bool(items) and fit, "edge"):
            return _counted(items, len(edges), "edges")
    if rows is None:
        raise TypeError("the key of an edge's color is its two ends, or its index")
    found: dict[Hashable, list[Hashable]] = {}
    for edge, color in rows:
        found.setdefault(ends(edge), []).append(color)
    copies = Counter(map(ends, edges))
    for edge in edges:
        colors, count = found.get(ends(edge), []), copies[ends(edge)]
        # One color may serve parallel edges, and an undirected edge may be listed from both ends.
        if len(colors) != count:
            if not colors or any(color != colors[0] for color in colors):
                raise ValueError(f"the edge {tuple(edge)!r} has {len(colors)} colors, not {count}")
            found[ends(edge)] = colors[:1] * count
    return [found[ends(edge)].pop() for edge in edges]


def _items(values: Any) -> tuple[list[Any], bool]:
    """The items of a collection, and whether its type says that each is a key with a value."""
    if isinstance(values, list):
        return values, False
    if hasattr(values, "columns"):
        raise TypeError("a table is no list of colors: give one of its columns")
    if hasattr(values, "items"):
        return list(values.items()), True
    items = list(plain(values))
    library = type(values).__module__.partition(".")[0]
    is_view = isinstance(values, ItemsView) or (
        library in ("networkx", "rustworkx") and not type(values).__name__.endswith("Values")
    )
    return items, is_view and all(isinstance(item, tuple) for item in items)


def _are_keyed(values: Any, look_keyed: bool, what: str) -> bool:
    """Whether to take items such as those of `zip(nodes, colors)` apart. A list stays whole."""
    if isinstance(values, InOrder):
        return False
    if look_keyed and (isinstance(values, (Sequence, ValuesView)) or hasattr(values, "tolist")):
        warn(
            f"each item of the list of colors names a {what}, and the whole item was taken for its "
            "color; if only the last part is the color, pass a dict or iter(the_list)"
        )
        return False
    return look_keyed


def _name_each_vertex(items: list[Any], vertices: Vertices) -> bool:
    are_pairs = bool(items) and all(isinstance(item, tuple) and len(item) == 2 for item in items)
    return are_pairs and _same_tally((item[0] for item in items), vertices.names)


def _edge_rows(items: list[Any]) -> list[tuple[Any, Hashable]] | None:
    """The edge and the value of items such as `((u, v), value)` and `(u, v, key, value)`."""
    rows = []
    for item in items:
        if not isinstance(item, tuple) or len(item) < 2:
            return None
        edge = item[0] if len(item) == 2 else item[:-1]
        if not isinstance(edge, tuple) or len(edge) not in (2, 3):
            return None
        rows.append((edge, item[-1]))
    return rows


def _same_tally(first: Iterable[Any], second: Iterable[Any]) -> bool:
    try:
        return Counter(first) == Counter(second)
    except TypeError:
        return False


def _by_index_or_place(series: Any, keys: Sequence[Any]) -> dict[Any, Any] | list[Any]:
    """A Series as a dict if its index has all the keys, and otherwise as a list."""
    labels, values = series.index.tolist(), series.tolist()
    by_label = dict(zip(labels, values, strict=True))
    only_counts = labels == list(range(len(labels)))
    if len(by_label) == len(labels) and all(key in by_label for key in keys):
        if only_counts and len(keys) == len(values) and [by_label[key] for key in keys] != values:
            warn(
                "the Series was read by its index, though that only counts its rows; pass "
                "series.to_dict() if that is right, or series.tolist() to read it in order"
            )
        return by_label
    if not only_counts and len(values) == len(keys):
        warn(
            "the index of the Series does not match the graph, so its values were read in order; "
            "pass series.tolist() if that is right"
        )
    return list(values)


def _counted(colors: list[Any], count: int, what: str) -> list[Hashable]:
    if len(colors) != count:
        raise ValueError(f"{len(colors)} colors were given for {count} {what}")
    return colors


def chosen(values: Any, vertices: Vertices) -> list[int]:
    """The numbers of the vertices in a collection, or of one vertex."""
    numbers, whole = vertices.numbers, values
    is_vertex = isinstance(values, (str, tuple, frozenset)) and values in numbers
    if not isinstance(values, Iterable) or (is_vertex and isinstance(values, str)):
        return vertices.numbered([values])
    parts = list(plain(values))
    if is_vertex and not all(part in numbers for part in parts):
        return vertices.numbered([whole])
    if parts and all(isinstance(part, bool) for part in parts) and len(parts) == len(numbers) > 2:
        raise TypeError("give the vertices themselves, not a mask of True and False")
    found = vertices.numbered(parts)
    if is_vertex or (isinstance(values, str) and len(parts) > 1):
        warn(f"{values!r} was taken for the vertices {parts!r}; put one vertex in a list")
    return found


def permutations(values: Any, vertices: Vertices) -> list[list[int]]:
    """Each way to read a permutation, best first, as the number of each vertex's image.

    An image that is no vertex gets a number that is none either.
    """
    names, numbers, count = vertices.names, vertices.numbers, len(vertices.names)
    if is_series(values) and not all(label in numbers for label in values.index):
        values = values.tolist()
    if hasattr(values, "items") or isinstance(values, ItemsView):
        moves = dict(values.items() if hasattr(values, "items") else values)
        if any(vertex not in numbers for vertex in moves):
            return []
        return [[numbers.get(moves.get(name, name), count) for name in names]]

    images = list(islice(plain(values), count + 1))
    if any(isinstance(image, tuple) and image not in numbers for image in images[:1]) and not any(
        isinstance(name, tuple) for name in names
    ):
        raise TypeError("a permutation is a mapping or a list of images, not of pairs or cycles")
    in_order = [numbers.get(image, count) for image in images]
    if len(images) != count or names == range(count):
        return [in_order]
    # igraph's lists hold places, whatever the vertices are called.
    places = [[int(image) for image in images]] if set(images) == set(range(count)) else []
    if count in in_order or not all(isinstance(name, Integral) for name in names):
        return places if count in in_order else [in_order]
    image_of = dict(zip(sorted(names), in_order, strict=True))
    by_number = [image_of[name] for name in names]
    return [by_number, in_order, *places] if places else [in_order, by_number]
