"""Reads the graphs of other libraries, without importing any that the program has not."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeGuard

from ._errors import warn
from ._values import InOrder, edge_colors

ColorSource: TypeAlias = (
    str | bool | Callable[[Any], Hashable] | Mapping[Any, Hashable] | Iterable[Hashable] | None
)


class Parts(NamedTuple):
    """The arguments of `Graph`."""

    vertices: int | Iterable[Hashable]
    edges: Iterable[Any]
    colors: Any
    directed: bool
    edge_colors: Any
    multi: bool


def is_one_of(graph: object, module: str, names: list[str]) -> bool:
    """Whether `graph` is of one of these classes, if the program has imported their module."""
    library = sys.modules.get(module)
    return library is not None and any(
        isinstance(graph, getattr(library, name, ())) for name in names
    )


def read(graph: Any, vertex_color: ColorSource, edge_color: ColorSource) -> Parts:
    for module, names, reader in _READERS:
        if is_one_of(graph, module, names):
            return reader(graph, vertex_color, edge_color)
    raise TypeError(
        "expected a vsep.Graph, a networkx, igraph or rustworkx graph, an RDKit molecule, or a "
        f"NumPy or SciPy matrix, not {type(graph).__name__}"
    )


def _colors(source: ColorSource, what: str, data: Callable[[], Iterable[Any]]) -> Any:
    """The colors that `source` picks out of the data of the vertices or the edges."""
    if source is None or source is False:
        return None
    if source is True:
        return InOrder(data())
    if isinstance(source, str):
        missing = object()
        found = [
            item.get(source, missing)
            if isinstance(item, (dict, Mapping))
            else getattr(item, source, missing)
            for item in data()
        ]
        if found and all(value is missing for value in found):
            raise ValueError(f"no {what} has the attribute {source!r}")
        return InOrder([None if value is missing else value for value in found])
    if _is_function(source):
        return InOrder(map(source, data()))
    if isinstance(source, (list, tuple)) and source and _name_attributes(source, data):
        warn(
            f"{source!r} names attributes, but a list is taken for the colors themselves; to "
            "combine attributes, pass a function that gives a tuple of them"
        )
    return source


def _is_function(source: object) -> TypeGuard[Callable[[Any], Hashable]]:
    # networkx's views can be called too.
    return callable(source) and (isinstance(source, type) or not isinstance(source, Iterable))


def _name_attributes(names: Sequence[Any], data: Callable[[], Iterable[Any]]) -> bool:
    def has(item: Any, name: str) -> bool:
        return name in item if isinstance(item, (dict, Mapping)) else hasattr(item, name)

    are_distinct_words = all(type(name) is str for name in names) and len(set(names)) == len(names)
    return are_distinct_words and all(any(has(item, name) for item in data()) for name in names)


def _networkx(graph: Any, vertex_color: ColorSource, edge_color: ColorSource) -> Parts:
    return Parts(
        graph,
        graph.edges(),
        _colors(vertex_color, "vertex", graph.nodes.values),
        graph.is_directed(),
        _colors(edge_color, "edge", lambda: (data for _, _, data in graph.edges(data=True))),
        graph.is_multigraph(),
    )


def _igraph(graph: Any, vertex_color: ColorSource, edge_color: ColorSource) -> Parts:
    def colors(source: ColorSource, what: str, items: Any) -> Any:
        if isinstance(source, str) and source in items.attributes():
            return InOrder(items[source])
        return _colors(source, what, lambda: (item.attributes() for item in items))

    vertices, edges = graph.vcount(), graph.get_edgelist()
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    if names and all(isinstance(name, Hashable) for name in names) and len(set(names)) == vertices:
        vertices, edges = names, [(names[start], names[end]) for start, end in edges]
    return Parts(
        vertices,
        edges,
        colors(vertex_color, "vertex", graph.vs),
        graph.is_directed(),
        colors(edge_color, "edge", graph.es),
        True,
    )


def _rustworkx(graph: Any, vertex_color: ColorSource, edge_color: ColorSource) -> Parts:
    edges, directed = list(graph.edge_list()), isinstance(graph, sys.modules["rustworkx"].PyDiGraph)
    colors = _colors(edge_color, "edge", graph.edges)
    # The indices of the edges have gaps where edges were removed, which `Graph` cannot know.
    if colors is not None and not isinstance(colors, list):
        colors = InOrder(edge_colors(colors, edges, directed, list(graph.edge_indices())))
    vertex_colors = _colors(vertex_color, "vertex", graph.nodes)
    return Parts(graph.node_indices(), edges, vertex_colors, directed, colors, True)


def _dense(matrix: Any, vertex_color: ColorSource, edge_color: ColorSource) -> Parts:
    numpy = sys.modules["numpy"]
    _check_matrix(matrix)
    if hasattr(matrix, "filled") and matrix.mask.any() and (matrix == 0).filled(False).any():
        warn("the matrix has zeros that are not masked, and they are no edges either")
    matrix = numpy.asarray(matrix.filled(0) if hasattr(matrix, "filled") else matrix)
    rows, columns = matrix.nonzero()
    return _entries(len(matrix), rows, columns, matrix[rows, columns], vertex_color, edge_color)


def _sparse(matrix: Any, vertex_color: ColorSource, edge_color: ColorSource) -> Parts:
    _check_matrix(matrix)
    # These two formats pad their blocks and diagonals with zeros.
    if matrix.format not in ("bsr", "dia") and not matrix.tocoo().data.all():
        warn(
            "the matrix stores zeros, which were taken for no edges; give such edges another "
            "value, or call matrix.eliminate_zeros() if they are none"
        )
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    entries = matrix.tocoo()
    size = matrix.shape[0]
    return _entries(size, entries.row, entries.col, entries.data, vertex_color, edge_color)


def _check_matrix(matrix: Any) -> None:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(
            f"an adjacency matrix is square, and this has the shape {matrix.shape}; "
            "for an array of edges, use vsep.Graph(vertices, edges)"
        )
    if matrix.dtype.kind not in "biufc":
        raise TypeError(f"an adjacency matrix holds numbers, and this holds {matrix.dtype}")


def _entries(
    size: int,
    rows: Any,
    columns: Any,
    values: Any,
    vertex_color: ColorSource,
    edge_color: ColorSource,
) -> Parts:
    """The graph of a matrix's nonzero entries, which are sorted by row and then by column."""
    if (values != values).any():
        raise ValueError("the matrix holds NaN, which is neither an edge nor the lack of one")
    if isinstance(vertex_color, (str, bool)) and vertex_color is not False:
        raise TypeError("a matrix has no attributes: give vertex_color a color for each vertex")
    if values.dtype.kind == "f" and (abs(values) == math.inf).any():
        warn("the matrix holds inf, which was taken for an edge; write 0 where there is none")
    elif edge_color is None and (values != 1).any():
        warn(
            "the matrix has values other than 0 and 1, which are ignored; pass edge_color=True "
            "to make them colors, or edge_color=False to ignore them without this warning"
        )
    if isinstance(edge_color, str) and edge_color == "weight":
        edge_color = True
    elif not (edge_color is None or isinstance(edge_color, bool) or _is_function(edge_color)):
        raise TypeError("edge_color for a matrix is True, False or a function of an entry")
    colors = _colors(edge_color, "edge", values.tolist)

    mirror = columns.argsort(kind="stable")
    symmetric = bool((rows == columns[mirror]).all() and (columns == rows[mirror]).all())
    if symmetric and colors is not None:
        symmetric = colors == [colors[entry] for entry in mirror.tolist()]
    # An undirected edge is listed from both ends, and the two are merged.
    edges = zip(rows.tolist(), columns.tolist(), strict=True)
    vertex_colors = _colors(vertex_color, "vertex", lambda: range(size))
    return Parts(size, edges, vertex_colors, not symmetric, colors, False)


_READERS = [
    ("networkx", ["Graph"], _networkx),
    ("igraph", ["Graph"], _igraph),
    ("rustworkx", ["PyGraph", "PyDiGraph"], _rustworkx),
    ("numpy", ["ndarray"], _dense),
    ("scipy.sparse", ["sparray", "spmatrix"], _sparse),
]
