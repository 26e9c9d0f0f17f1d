from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, final

from typing_extensions import Self

__all__ = [
    "VERSION",
    "Chain",
    "Elements",
    "Found",
    "Graph",
    "Reader",
    "Sets",
    "Settings",
    "Values",
    "automorphisms",
    "batch",
    "canonical_key",
    "canonical_labels",
    "check_key",
    "decode_key",
    "edge_color_from_text",
    "edge_color_to_text",
    "isomorphism",
    "isomorphisms",
    "parse",
    "prime_factors",
    "structure",
    "vertex_color_from_text",
]

VERSION: str

@final
class Settings:
    def __new__(
        cls,
        *,
        memory: int | None = None,
        timeout: float | None = None,
        max_nodes: int | None = None,
        max_work: int | None = None,
        threads: int | None = None,
        algorithm: str | None = None,
        on_full: str | None = None,
        seed: int | None = None,
        error_bits: int | None = None,
    ) -> Self: ...

@final
class Graph:
    def __new__(
        cls,
        vertex_count: int,
        edges: Iterable[object],
        colors: list[int],
        edge_colors: list[int],
        directed: bool,
        multi: bool,
    ) -> Self: ...
    @property
    def vertex_count(self) -> int: ...
    @property
    def edge_count(self) -> int: ...
    @property
    def directed(self) -> bool: ...
    def colors(self) -> list[int]: ...
    def edges(self) -> list[tuple[int, int, int, int]]: ...
    def edge_orbits(self, generators: list[list[list[int]]]) -> list[int]: ...

_Parts: TypeAlias = list[tuple[Any, ...]]
_Values: TypeAlias = list[tuple[int, _Parts]]
_Record: TypeAlias = tuple[Graph, Sequence[Any], list[str], str, _Values, _Values]

@final
class Values:
    def __new__(cls, of_vertices: _Values, of_edges: _Values) -> Self: ...

@final
class Sets:
    def __new__(
        cls, fixed: Iterable[int], kept: Iterable[Iterable[int]], shown: Iterable[int] | None
    ) -> Self: ...

@final
class Found:
    def orbits(self) -> list[int]: ...
    def generators(self) -> list[list[list[int]]]: ...

@final
class Elements:
    def __iter__(self) -> Self: ...
    def __next__(self) -> list[int]: ...

@final
class Chain:
    def __new__(
        cls,
        vertex_count: int,
        generators: list[list[list[int]]],
        factors: list[int] | None,
        settings: Settings,
    ) -> Self: ...
    def base(self) -> list[int]: ...
    def orbit_sizes(self) -> list[int]: ...
    def strong_generators(self) -> list[list[list[int]]]: ...
    def contains(self, images: Iterable[int]) -> bool: ...
    def element(self, choices: Iterable[int]) -> list[int]: ...
    def elements(self) -> Elements: ...

@final
class Reader:
    def __new__(
        cls,
        path: str,
        *,
        format: str | None = None,
        encoding: str | None = None,
        molecules: str | None = None,
        directed: bool = False,
        undirected: bool = False,
        multi: bool = False,
        edge_colors: bool = False,
        edge_color: str | None = None,
        vertex_color: str | None = None,
        vertex_table: str | None = None,
        max_vertices: int | None = None,
        max_edges: int | None = None,
        max_line: int | None = None,
        max_unpacked: int | None = None,
    ) -> Self: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> _Record: ...

def parse(text: str, format: str) -> _Record: ...
def automorphisms(
    graph: Graph, sets: Sets | None, settings: Settings
) -> tuple[str, list[int], int, int, int, Found]: ...
def structure(
    graph: Graph, sets: Sets | None, settings: Settings
) -> tuple[list[tuple[str, list[int], list[int], list[list[int]]]], list[list[list[int]]]]: ...
def prime_factors(factors: Iterable[int]) -> list[int]: ...
def isomorphism(first: Graph, second: Graph, settings: Settings) -> list[int] | None: ...
def isomorphisms(first: Graph, second: Graph, settings: Settings) -> Elements | None: ...
def canonical_key(
    graph: Graph, settings: Settings, scheme: int = 1, values: Values | None = None
) -> bytes: ...
def canonical_labels(
    graph: Graph, settings: Settings, scheme: int = 1, values: Values | None = None
) -> tuple[bytes, list[int]]: ...
def batch(
    question: str,
    arrays: tuple[bytes, ...],
    directed: bool,
    settings: Settings,
    scheme: int = 1,
    values: Values | None = None,
) -> tuple[bytearray, bytearray]: ...
def decode_key(key: bytes) -> tuple[Graph, list[_Parts], list[_Parts]]: ...
def check_key(key: bytes) -> None: ...
def edge_color_from_text(value: str) -> int | None: ...
def edge_color_to_text(color: int) -> str | None: ...
def vertex_color_from_text(value: str) -> int | None: ...
