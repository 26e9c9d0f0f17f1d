"""The graphs in a file."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Literal

from . import _colors, _native, _settings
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
) -> Iterator[Graph]:
    """The graphs in any file that the command line reads, one at a time, with their names.

    The keywords are the command line's flags, which messages spell as in `--edge-colors`. The
    reader's warnings are `UserWarning`s. A file that cannot be read raises `OSError`, and one that
    is malformed or ambiguous `ValueError`.

    A vertex color that is not a whole number is left as its code. Labels that are too long for a
    canonical key are numbered, and compare only among the graphs of this call.
    """
    if directed and undirected:
        raise ValueError("a file cannot be read as both directed and undirected")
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
    return _graphs(reader, os.fsdecode(path), has_table=vertex_table is not None)


def _graphs(reader: _native.Reader, path: str, has_table: bool) -> Iterator[Graph]:
    reading, graph = os.urandom(8).hex(), None
    for native, names, warnings, format in reader:
        for warning in warnings:
            warn(warning)
        graph = Graph._of_codes(native, names)
        # DIMACS and postcard files may state any color as a number.
        if has_table or format not in ("dimacs", "postcard"):
            graph._palette = _colors.with_labels(graph._palette, _is_vertex_label, reading)
        if format != "postcard":
            graph._edge_palette = _colors.with_labels(graph._edge_palette, _is_edge_label, reading)
        yield graph
    if graph is None:
        warn(f"{path}: there is no graph")


def _is_vertex_label(code: int) -> bool:
    return code >= _FIRST_VERTEX_LABEL


def _is_edge_label(code: int) -> bool:
    return code != _MISSING_ON_EDGES and _native.edge_color_to_text(code) is None


def _size(name: str, size: int | str | None) -> int | None:
    return _settings.bytes_of(name, size) if isinstance(size, str) else size
