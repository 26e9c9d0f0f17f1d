"""The graphs in a file."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Literal

from . import _colors, _native, _parts, _settings
from ._colors import Palette
from ._errors import warn
from ._graph import Graph

# The readers number the vertex labels that have no stable color from here up.
_FIRST_VERTEX_LABEL = 3 << 30
# The color of an edge that lacks the attribute, which is that of the empty label.
_MISSING_ON_EDGES = 0x7FF << 52 | 1


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    encoding: str | None = None,
    molecules: Literal["compound", "drawn"] | None = None,
    directed: bool = False,
    undirected: bool = False,
    multi: bool = False,
    edge_colors: bool = False,
    edge_color: str | None = None,
    vertex_color: str | None = None,
    vertex_table: str | os.PathLike[str] | None = None,
    max_vertices: int | None = None,
    max_edges: int | None = None,
    max_line: int | str | None = None,
    max_unpacked: int | str | None = None,
    scheme: int = 1,
) -> Iterator[Graph]:
    """The graphs in any file that the command line reads, one at a time, with their names.

    The keywords are the command line's flags, which messages spell as in `--edge-colors`. The
    reader's warnings are `UserWarning`s. A file that cannot be read raises `OSError`, and one that
    is malformed or ambiguous `ValueError`.

    With `scheme=2`, each color is the file's own number or text, or `None`, and molecules are
    compounds by default. Otherwise a vertex color that is not a whole number is left as its code,
    and labels that are too long for a key of scheme 1 compare only among the graphs of this call.
    Either way, keys of scheme 2 hold the file's values.
    """
    if directed and undirected:
        raise ValueError("a file cannot be read as both directed and undirected")
    if _settings.checked_scheme(scheme) != 1:
        molecules = molecules or "compound"
    reader = _native.Reader(
        os.fsdecode(path),
        format=format,
        encoding=encoding,
        molecules=molecules,
        directed=directed,
        undirected=undirected,
        multi=multi,
        edge_colors=edge_colors,
        edge_color=edge_color,
        vertex_color=vertex_color,
        vertex_table=None if vertex_table is None else os.fsdecode(vertex_table),
        max_vertices=max_vertices,
        max_edges=max_edges,
        max_line=_size("max_line", max_line),
        max_unpacked=_size("max_unpacked", max_unpacked),
    )
    return _graphs(reader, os.fsdecode(path), scheme, has_table=vertex_table is not None)


def _graphs(reader: _native.Reader, path: str, scheme: int, has_table: bool) -> Iterator[Graph]:
    reading, graph = os.urandom(8).hex(), None
    for native, names, warnings, format, *values in reader:
        for warning in warnings:
            warn(warning)
        if scheme != 1 and any(values):
            graph = Graph._of_values(native, names, *map(_parts.colors, values))
        else:
            graph = Graph._of_codes(native, names)
            # DIMACS and postcard files may state any color as a number.
            if has_table or format not in ("dimacs", "postcard"):
                graph._palette = _colors.with_labels(graph._palette, _is_vertex_label, reading)
            if format != "postcard":
                graph._edge_palette = _colors.with_labels(
                    graph._edge_palette, _is_edge_label, reading
                )
            graph._palette = _with_values(graph._palette, values[0])
            graph._edge_palette = _with_values(graph._edge_palette, values[1])
        yield graph
    if graph is None:
        warn(f"{path}: there is no graph")


def _with_values(palette: Palette, values: list[tuple[int, list[_parts.Part]]]) -> Palette:
    if not values and not palette.unstable:
        return palette
    value_of = _parts.colors(values)
    return palette._replace(in_file={code: value_of(code) for code in palette.values})


def _is_vertex_label(code: int) -> bool:
    return code >= _FIRST_VERTEX_LABEL


def _is_edge_label(code: int) -> bool:
    return code != _MISSING_ON_EDGES and _native.edge_color_to_text(code) is None


def _size(name: str, size: int | str | None) -> int | None:
    return _settings.bytes_of(name, size) if isinstance(size, str) else size
