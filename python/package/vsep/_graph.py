"""The module's own graph."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, SupportsIndex

from . import _colors, _molecules, _native, _parts, _sources, _stored, _tables, _values
from ._colors import Palette
from ._errors import warn
from ._sources import ColorSource
from ._vertices import Vertices

MAX_VERTICES = 2**31 - 1


class Graph:
    """An immutable graph. Build one to spend the least on each call.

    vertices: A count, for the vertices 0 to count - 1, or the vertices' hashable names.
    edges: Pairs of vertices. Equal ends make a loop.
    colors: A hashable value for each vertex, in order, or under the vertices as in a dict, a
        Series or a view of (vertex, value) pairs.
    directed: Whether each edge points from its first end to its second.
    edge_colors: A hashable value for each edge, in order, or likewise under the edges' ends.
    multi: Whether a repeated edge counts each time. Otherwise equal edges are merged.

    Two graphs are equal when they have the same vertices in the same order, and the same edges and
    colors. No color is the same as the color 0.

    >>> water = Graph(3, [(0, 1), (0, 2)], colors=["O", "H", "H"])
    >>> water.edges
    [(0, 1), (0, 2)]
    """

    __slots__ = ("_edge_palette", "_native", "_palette", "_vertices")

    def __init__(
        self,
        vertices: SupportsIndex | Iterable[Hashable],
        edges: Iterable[Any] | None = None,
        colors: Mapping[Any, Hashable] | Iterable[Hashable] | None = None,
        directed: bool = False,
        *,
        edge_colors: Mapping[Any, Hashable] | Iterable[Hashable] | None = None,
        multi: bool = False,
    ) -> None:
        if edges is None and isinstance(vertices, Iterable):
            # A list of edges or another library's graph would pass for a list of names.
            raise TypeError("give the vertices and then the edges, or use Graph.convert(graph)")
        pairs = _values.plain(() if edges is None else edges)
        if edge_colors is not None:
            pairs = list(pairs)
        given_pairs = pairs
        if isinstance(vertices, Iterable):
            self._vertices = Vertices(list(_values.plain(vertices)))
            pairs = _numbered_edges(self._vertices, pairs)
        elif 0 <= operator.index(vertices) <= MAX_VERTICES:
            self._vertices = Vertices(range(vertices))
        else:
            raise ValueError(f"a graph has from 0 to {MAX_VERTICES} vertices, not {vertices}")
        names = self._vertices.names

        codes: list[int] = []
        edge_codes: list[int] = []
        self._palette = self._edge_palette = _colors.PLAIN
        if colors is not None:
            if _values.are_columns_of_one_table(vertices, colors):
                colors = _values.plain(colors)
            codes, self._palette = _colors.of_vertices(
                _values.vertex_colors(colors, self._vertices)
            )
        if edge_colors is not None:
            listed = _values.edge_colors(edge_colors, given_pairs, directed, range(len(pairs)))
            edge_codes, self._edge_palette = _colors.of_edges(listed)
        self._native = _native.Graph(
            len(names), pairs, codes, edge_codes, bool(directed), bool(multi)
        )

    @staticmethod
    def convert(
        graph: object, *, vertex_color: ColorSource = None, edge_color: ColorSource = None
    ) -> Graph:
        """Copies a networkx, igraph or rustworkx graph, an adjacency matrix or an RDKit molecule.

        Every search does this to a graph that is not a `Graph`, and takes the same two keywords.
        Each of them is the name of an attribute, a function of a vertex's or an edge's data, `True`
        for that data itself, or the colors as `Graph` takes them. Attributes that are not asked for
        are ignored. A missing attribute is the color `None`.

        The vertices of an igraph graph are its attribute "name" if that is unique, and otherwise
        their numbers. In a matrix each nonzero entry is an edge, whose data is the entry, and the
        graph is undirected if the matrix is symmetric. A molecule is read as a compound, which has
        its own colors, and its vertices are the indices of its atoms other than plain hydrogens.
        """
        return as_graph(graph, vertex_color, edge_color)

    @staticmethod
    def from_table(
        rows: Iterable[Iterable[Any]], format: Literal["array", "latin", "hadamard"] = "array"
    ) -> Graph:
        """The graph that `read` gives for a file of these rows, such as a NumPy array's.

        Its vertices are the rows "r1", "r2", ... and the columns "c1", "c2", ..., and in a Hadamard
        matrix their negations, such as "-r1". A Latin square of order n has its rows, columns and
        symbols first, so `restrict=graph.vertices[: 3 * n]` leaves out the rest. As in a file, text
        that spells a number is that number.

        >>> automorphisms(Graph.from_table([[1, 1], [1, -1]], "hadamard")).order
        8
        """
        native, names, warnings, _, *values = _native.parse(_tables.text(rows, format), format)
        for warning in warnings:
            warn(warning)
        return Graph._of_values(native, names, *map(_parts.colors, values))

    @property
    def vertices(self) -> Sequence[Any]:
        """The vertices, in order."""
        names = self._vertices.names
        return names if isinstance(names, range) else list(names)

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """The edges, sorted by the order of the vertices. A repeated edge is listed each time."""
        names = self._vertices.names
        return [(names[start], names[end]) for start, end in _listed_edges(self._native)[0]]

    @property
    def colors(self) -> list[Any]:
        """The color of each vertex."""
        return [self._palette.values[code] for code in self._native.colors()]

    @property
    def edge_colors(self) -> list[Any]:
        """The color of each of `edges`."""
        return [self._edge_palette.values[code] for code in _listed_edges(self._native)[1]]

    @property
    def directed(self) -> bool:
        """Whether edges have a direction."""
        return self._native.directed

    def _is_stable(self) -> bool:
        return not (self._palette.unstable or self._edge_palette.unstable)

    def _colored_like(self, other: Graph) -> _native.Graph:
        """This graph, with the numbers that `other` has for the same colors."""
        if self._is_stable() and other._is_stable():
            return self._native
        vertex_codes = _colors.translation(self._palette, other._palette)
        edge_codes = _colors.translation(self._edge_palette, other._edge_palette)
        edges, codes = _listed_edges(self._native)
        colors = [vertex_codes[code] for code in self._native.colors()]
        edge_colors = [edge_codes[code] for code in codes]
        return _native.Graph(len(colors), edges, colors, edge_colors, self.directed, True)

    @staticmethod
    def _of(native: _native.Graph, palette: Palette, edge_palette: Palette) -> Graph:
        graph = object.__new__(Graph)
        graph._native, graph._vertices = native, Vertices(range(native.vertex_count))
        graph._palette, graph._edge_palette = palette, edge_palette
        return graph

    @staticmethod
    def _of_codes(native: _native.Graph, names: Sequence[Any]) -> Graph:
        """A graph whose colors are stable. Those of the vertices are left as their codes."""
        edge_codes = {edge[2] for edge in native.edges()}
        palette = Palette({code: code for code in native.colors()})
        edge_palette = Palette({code: _colors.edge_value(code) for code in edge_codes})
        graph = Graph._of(native, palette, edge_palette)
        graph._vertices = Vertices(names)
        return graph

    @staticmethod
    def _of_values(
        native: _native.Graph,
        names: Sequence[Any],
        value_of: Callable[[int], Hashable],
        edge_value_of: Callable[[int], Hashable],
    ) -> Graph:
        """A graph whose colors are the values of the numbers in `native`."""
        edges, edge_codes = _listed_edges(native)
        colors = _values.InOrder(map(value_of, native.colors()))
        edge_colors = _values.InOrder(map(edge_value_of, edge_codes))
        graph = Graph(
            len(names), edges, colors, native.directed, edge_colors=edge_colors, multi=True
        )
        graph._vertices = Vertices(names)
        return graph

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        same_names = list(self._vertices.names) == list(other._vertices.names)
        return same_names and self._colored_like(other) == other._native

    def __hash__(self) -> int:
        return hash((self._native.vertex_count, *(edge[:2] for edge in self._native.edges())))

    def __repr__(self) -> str:
        kind = "arcs" if self.directed else "edges"
        native = self._native
        return f"<vsep.Graph with {native.vertex_count} vertices and {native.edge_count} {kind}>"

    def __getstate__(self) -> tuple[Any, ...]:
        edges, edge_codes = _listed_edges(self._native)
        codes = self._native.colors()
        return (
            _stored.VERSION,
            self._vertices.names,
            edges,
            codes if any(codes) else [],
            edge_codes if any(edge_codes) else [],
            self.directed,
            tuple(self._palette),
            tuple(self._edge_palette),
        )

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        names, edges, codes, edge_codes, directed, palette, edge_palette = _stored.opened(state)
        self._vertices = Vertices(names)
        self._native = _native.Graph(len(names), edges, codes, edge_codes, directed, True)
        self._palette, self._edge_palette = Palette(*palette), Palette(*edge_palette)


def as_graph(graph: object, vertex_color: ColorSource, edge_color: ColorSource) -> Graph:
    if isinstance(graph, Graph):
        if vertex_color is not None or edge_color is not None:
            raise TypeError("a vsep.Graph has no attributes: give it its colors when you build it")
        return graph
    if _sources.is_one_of(graph, "rdkit.Chem.rdchem", ["Mol"]):
        if vertex_color is not None or edge_color is not None:
            raise TypeError("a molecule is read as a compound, which has its own colors")
        return Graph._of_codes(*_molecules.compound(graph))
    parts = _sources.read(graph, vertex_color, edge_color)
    return Graph(*parts[:4], edge_colors=parts.edge_colors, multi=parts.multi)


def _listed_edges(native: _native.Graph) -> tuple[list[tuple[int, int]], list[int]]:
    """The ends and the color of each edge, as numbers."""
    edges = [edge for edge in native.edges() for _ in range(edge[3])]
    return [edge[:2] for edge in edges], [edge[2] for edge in edges]


def _numbered_edges(vertices: Vertices, edges: Iterable[Any]) -> list[tuple[int, int]]:
    numbers = vertices.numbers
    if len(numbers) != len(vertices.names):
        twice = next(name for at, name in enumerate(vertices.names) if numbers[name] != at)
        raise ValueError(f"the vertex {twice!r} is listed twice")
    try:
        return [(numbers[start], numbers[end]) for start, end in edges]
    except KeyError as error:
        raise ValueError(f"an edge has the end {error.args[0]!r}, which is not a vertex") from None
    except ValueError as error:
        raise ValueError(f"an edge is not a pair of vertices: {error}") from error
