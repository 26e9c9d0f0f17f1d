"""Canonical keys and forms."""

from __future__ import annotations

import zlib
from functools import total_ordering
from typing import TYPE_CHECKING, Any

from . import _colors, _native, _parts, _settings, _stored
from ._colors import Palette
from ._errors import UnstableColorError
from ._graph import Graph, as_graph
from ._group import WHOLE, Group
from ._lazy import lazy
from ._settings import Settings
from ._sources import ColorSource

if TYPE_CHECKING:
    from typing_extensions import Unpack


def canonical_key(
    graph: object,
    *,
    vertex_color: ColorSource = None,
    edge_color: ColorSource = None,
    scheme: int = 1,
    **settings: Unpack[Settings],
) -> CanonicalKey:
    """A value that two graphs share exactly when they are isomorphic.

    `Graph.convert` describes the graphs and their colors, and `Settings` the other keywords. The
    key is the same under all settings, and a limit that stops the search raises `LimitError`.

    Keys of different schemes are never equal. Scheme 2 is far faster on hard graphs, and its colors
    are any text, bytes, numbers, `None`, and tuples of those. Scheme 1 takes numbers and short
    ASCII labels. Any other color raises `UnstableColorError`, whose message gives the rules.

    >>> canonical_key(Graph(3, [(0, 1)])) == canonical_key(Graph("xyz", ["yz"]))
    True
    """
    own = as_graph(graph, vertex_color, edge_color)
    values = values_for(scheme, own._palette, own._edge_palette)
    return trusted_key(
        _native.canonical_key(own._native, _settings.parse(settings), scheme, values)
    )


def canonical_form(
    graph: object,
    *,
    vertex_color: ColorSource = None,
    edge_color: ColorSource = None,
    scheme: int = 1,
    **settings: Unpack[Settings],
) -> CanonicalForm:
    """What `canonical_key` gives, with the labelling, the relabelled graph and the group."""
    return CanonicalForm(as_graph(graph, vertex_color, edge_color), settings, scheme)


@total_ordering
class CanonicalKey:
    """A graph's whole canonical form, so two keys never collide. It is hashable and ordered.

    `str(key)` is the hexadecimal text that the command line prints, and `bytes(key)` is half as
    long. Both are safe to store, and `CanonicalKey(stored)` reads either back.
    """

    __slots__ = ("_bytes",)

    def __init__(self, stored: str | bytes) -> None:
        if isinstance(stored, str):
            try:
                stored = bytes.fromhex(stored)
            except ValueError:
                raise ValueError("the key is not pairs of hexadecimal digits") from None
        self._bytes = bytes(memoryview(stored))
        _native.check_key(self._bytes)

    @property
    def scheme(self) -> int:
        """The scheme that made the key: 1 or 2."""
        return self._bytes[0]

    def digest(self) -> bytes:
        """The SHA-256 of `bytes(key)`: 32 bytes for any graph, as a database column wants."""
        # The import loads OpenSSL, which few programs need.
        import hashlib

        return hashlib.sha256(self._bytes).digest()

    def to_graph(self) -> Graph:
        """The canonical form. In scheme 1, vertex colors other than whole numbers become codes."""
        native, *tables = _native.decode_key(self._bytes)
        names = range(native.vertex_count)
        if self.scheme == 1:
            return Graph._of_codes(native, names)
        return Graph._of_values(native, names, *(_parts.colors(enumerate(one)) for one in tables))

    def __bytes__(self) -> bytes:
        return self._bytes

    def __str__(self) -> str:
        return self._bytes.hex()

    def __repr__(self) -> str:
        return f"vsep.CanonicalKey('{self}')"

    def __eq__(self, other: object) -> bool:
        return self._bytes == other._bytes if isinstance(other, CanonicalKey) else NotImplemented

    def __lt__(self, other: CanonicalKey) -> bool:
        return self._bytes < other._bytes if isinstance(other, CanonicalKey) else NotImplemented

    def __hash__(self) -> int:
        # The hash of bytes differs between processes, and clusters share out work by hash.
        return zlib.crc32(self._bytes)

    def __getstate__(self) -> tuple[Any, ...]:
        return (_stored.VERSION, self._bytes)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        (self._bytes,) = _stored.opened(state)
        _native.check_key(self._bytes)


class CanonicalForm:
    """A graph's canonical labelling and what follows from it, as `canonical_form` gives it."""

    def __init__(self, graph: Graph, settings: Settings, scheme: int = 1) -> None:
        self._source, self._settings = graph, settings
        values = values_for(scheme, graph._palette, graph._edge_palette)
        parsed = _settings.parse(settings)
        key, self._labels = _native.canonical_labels(graph._native, parsed, scheme, values)
        self._key = trusted_key(key)

    @property
    def key(self) -> CanonicalKey:
        """The canonical key."""
        return self._key

    @lazy
    def labelling(self) -> dict[Any, int]:
        """For each vertex, its number in the canonical form."""
        return dict(zip(self._source._vertices.names, self._labels, strict=True))

    @lazy
    def graph(self) -> Graph:
        """The graph on those numbers, which is equal for all isomorphic graphs."""
        if self._key.scheme != 1:
            return self._key.to_graph()
        native, _, _ = _native.decode_key(bytes(self._key))
        return Graph._of(native, self._source._palette, self._source._edge_palette)

    @lazy
    def group(self) -> Group:
        """The automorphism group on the original vertices. Its search runs at the first use."""
        return Group(self._source, WHOLE, self._settings)

    def __repr__(self) -> str:
        return f"<vsep.CanonicalForm of {self._source!r}>"

    def __getstate__(self) -> tuple[Any, ...]:
        return (_stored.VERSION, self._source, self._settings, self._key, self._labels)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._source, self._settings, self._key, self._labels = _stored.opened(state)


def trusted_key(content: bytes) -> CanonicalKey:
    key = object.__new__(CanonicalKey)
    key._bytes = content
    return key


def values_for(scheme: int, palette: Palette, edge_palette: Palette) -> _native.Values | None:
    """Checks that the scheme can hold these colors. Gives their values, unless the codes do."""
    if _settings.checked_scheme(scheme) == 1:
        if palette.unstable:
            raise _unstable("vertex", palette, _colors.STABLE_ON_VERTICES)
        if edge_palette.unstable:
            raise _unstable("edge", edge_palette, _colors.STABLE_ON_EDGES)
    elif not (_is_plain(palette) and _is_plain(edge_palette)):
        return _native.Values(_table(palette, "a vertex"), _table(edge_palette, "an edge"))
    return None


def _is_plain(palette: Palette) -> bool:
    if palette is _colors.PLAIN:
        return True
    values = [value for value in palette.values.values() if type(value) is int]
    return palette.in_file is None and values == list(palette.values)


def _table(palette: Palette, what: str) -> list[tuple[int, list[_parts.Part]]]:
    values = _colors.true_values(palette)
    return [(code, _parts.of_color(value, what)) for code, value in values.items()]


def _unstable(what: str, palette: Palette, rule: str) -> UnstableColorError:
    return UnstableColorError(
        f"the {what} color {palette.unstable[0]!r} has no stable value, and scheme 1 needs one: "
        f"{rule}. Text must not spell a number. With scheme=2, a key holds any text, bytes, "
        "number or tuple of those"
    )
