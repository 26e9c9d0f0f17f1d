"""An automorphism."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from . import _stored
from ._vertices import Vertices


class Permutation(Mapping[Any, Any]):
    """An automorphism: a read-only mapping from every vertex to its image.

    It stores only the vertices that it moves, and `dict(permutation)` lists them all.
    """

    __slots__ = ("_moves", "_vertices")

    def __init__(self, vertices: Vertices, moves: dict[Any, Any]) -> None:
        """Only a `Group` makes these."""
        self._vertices = vertices
        self._moves = moves

    def cycles(self) -> list[tuple[Any, ...]]:
        """The cycles, without fixed points."""
        cycles, left = [], dict(self._moves)
        for vertex in self._moves:
            cycle = []
            while vertex in left:
                cycle.append(vertex)
                vertex = left.pop(vertex)
            if cycle:
                cycles.append(tuple(cycle))
        return cycles

    def to_list(self) -> list[int]:
        """The images as a list, which SymPy and igraph take. `list(permutation)` gives the keys.

        If the vertices are the numbers from 0 to n - 1, in any order, item i is the image of vertex
        i. Otherwise each vertex stands for its place in the graph's order.
        """
        names, numbers = self._vertices.names, self._vertices.numbers
        if all(number in numbers for number in range(len(names))):
            return [int(self[number]) for number in range(len(names))]
        return [numbers[self[name]] for name in names]

    def __getitem__(self, vertex: Any) -> Any:
        if vertex in self._moves:
            return self._moves[vertex]
        return self._vertices.names[self._vertices.numbers[vertex]]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._vertices.names)

    def __len__(self) -> int:
        return len(self._vertices.names)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Permutation) and other._vertices is self._vertices:
            return self._moves == other._moves
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(frozenset(self._moves.items()))

    def __repr__(self) -> str:
        return f"<vsep.Permutation {''.join(map(repr, self.cycles())) or '()'}>"

    def __getstate__(self) -> tuple[Any, ...]:
        return (_stored.VERSION, self._vertices.names, self._moves)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        names, self._moves = _stored.opened(state)
        self._vertices = Vertices(names)


def from_cycles(vertices: Vertices, cycles: list[list[int]]) -> Permutation:
    moves: dict[Any, Any] = {}
    for cycle in map(vertices.named, cycles):
        moves.update(zip(cycle, cycle[1:] + cycle[:1], strict=True))
    return Permutation(vertices, moves)


def from_images(vertices: Vertices, images: list[int]) -> Permutation:
    names = vertices.names
    moves = {names[vertex]: names[image] for vertex, image in enumerate(images) if vertex != image}
    return Permutation(vertices, moves)
