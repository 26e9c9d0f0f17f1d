"""Automorphism groups."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict, TypeVar

from . import _native, _settings, _stored, _values
from ._errors import SetNotKept, warn
from ._graph import Graph, as_graph
from ._lazy import lazy
from ._permutation import Permutation, from_cycles, from_images
from ._settings import Settings
from ._sources import ColorSource
from ._vertices import Vertices

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Item = TypeVar("_Item")


class Sets(NamedTuple):
    """Which subgroup is wanted, and on which vertices, by their numbers in the graph."""

    fixed: list[int]
    kept: list[list[int]]
    shown: list[int] | None


WHOLE = Sets([], [], None)


class Factor(TypedDict, total=False):
    """A factor of a group, in `Group.structure`. Only "matrix" may be absent.

    kind: "rows" if the factor is proven to be all permutations of the rows of "matrix",
        "rows-and-columns" if also, separately, of its columns, and otherwise "other".
    order: The number of its elements.
    vertices: Those that it moves.
    matrix: A list of rows, each a list of vertices. Twins are rows of one entry.
    """

    kind: str
    order: int
    vertices: list[Any]
    matrix: list[list[Any]]


def automorphisms(
    graph: object,
    *,
    fix: Iterable[Hashable] | None = None,
    fix_set: Iterable[Hashable] | None = None,
    restrict: Iterable[Hashable] | None = None,
    vertex_color: ColorSource = None,
    edge_color: ColorSource = None,
    **settings: Unpack[Settings],
) -> Group:
    """The automorphism group of a graph, or a part of it.

    fix: Vertices that must each stay in place.
    fix_set: Vertices that must be mapped among themselves.
    restrict: The only vertices to speak of, such as a model's variables. The result is the group
        as it acts on them. An automorphism that maps one of them outside is a `ValueError`.

    `Graph.convert` describes the graphs and their colors, and `Settings` the other keywords. If a
    limit stops the search, the result holds what was found and is not `proven`.

    >>> group = automorphisms(Graph("abc", ["ab", "bc"]))
    >>> group.order, group.orbits
    (2, [['a', 'c'], ['b']])
    """
    own = as_graph(graph, vertex_color, edge_color)
    if fix is fix_set is restrict is None:
        return Group(own, WHOLE, settings)
    sets = Sets(
        [] if fix is None else _values.chosen(fix, own._vertices),
        [] if fix_set is None else [_values.chosen(fix_set, own._vertices)],
        None if restrict is None else sorted(set(_values.chosen(restrict, own._vertices))),
    )
    return Group(own, sets, settings)


class Group:
    """An automorphism group, as `automorphisms` gives it.

    `permutation in group` tests a mapping of the vertices, in which those left out stay fixed, or a
    list of their images, as `Permutation.to_list` describes. A list of the images' own names in the
    order of the vertices works too. Iteration makes the elements one at a time, the identity first.

    Unless the group is `proven`, its `order` is `None`, and everything else describes the subgroup
    that was found. Membership, iteration, random elements, the base and the strong generators build
    a stabilizer chain at their first use. That is outside the budget and under the timeout.
    """

    def __init__(self, graph: Graph, sets: Sets, settings: Settings) -> None:
        self._graph, self._sets, self._settings = graph, sets, settings
        self._work: int | None
        self._status, self._factors, self._nodes, self._peak_bytes, self._work, self._found = (
            self._search(_native.automorphisms, settings)
        )

    @property
    def proven(self) -> bool:
        """Whether it is proven that this is the whole group."""
        return self._status == "proven"

    @property
    def status(self) -> str:
        """How the search ended: "proven", "heuristic", "store_full", or the name of a limit."""
        return self._status

    @property
    def order(self) -> int | None:
        """The number of automorphisms, or `None` unless it is proven."""
        return product(self._factors) if self._status == "proven" else None

    @property
    def order_at_least(self) -> int:
        """A lower bound on the order. It is the order itself when that is proven."""
        return product(self._factors)

    @property
    def order_factors(self) -> list[tuple[int, int]] | None:
        """Each prime that divides the order, ascending, with its exponent. `None` unless proven."""
        numbers = _native.prime_factors(self._factors)
        return list(zip(numbers[::2], numbers[1::2], strict=True)) if self.proven else None

    @property
    def nodes(self) -> int:
        """The nodes of the search tree that were visited."""
        return self._nodes

    @property
    def work(self) -> int | None:
        """The work of the search, which `max_work` limits. An older pickle does not say."""
        return self._work

    @property
    def peak_bytes(self) -> int:
        """The most of the budget that was in use."""
        return self._peak_bytes

    @lazy
    def orbits(self) -> list[list[Any]]:
        """The classes of equivalent vertices, in the order of the vertices."""
        return _classes(self._vertices.names, self._least)

    @lazy
    def edge_orbits(self) -> list[list[tuple[Any, Any]]]:
        """The classes of equivalent edges. Parallel edges are listed once for each color."""
        if self._sets.shown is not None:
            raise ValueError("a restricted group does not act on the edges")
        native, names = self._graph._native, self._graph._vertices.names
        edges = [(names[edge[0]], names[edge[1]]) for edge in native.edges()]
        return _classes(edges, native.edge_orbits(self._cycles))

    @lazy
    def generators(self) -> list[Permutation]:
        """Automorphisms that generate the group."""
        return [from_cycles(self._vertices, cycles) for cycles in self._cycles]

    @lazy
    def structure(self) -> list[Factor]:
        """The group as a product of factors that move disjoint vertices and cannot be split.

        The first use of this or of `sparse_generators` runs searches with equal settings. Their
        answer is proven, or else they raise `LimitError`.

        >>> automorphisms(Graph("abcd", ["ab", "bc", "cd"])).structure[0]["matrix"]
        [['a', 'b'], ['d', 'c']]
        """
        named, factors = self._graph._vertices.named, []
        for kind, order, vertices, rows in self._structure[0]:
            factors.append(Factor(kind=kind, order=product(order), vertices=named(vertices)))
            if rows:
                factors[-1]["matrix"] = [named(row) for row in rows]
        return factors

    @lazy
    def sparse_generators(self) -> list[Permutation]:
        """Generators that move few vertices, such as the exchanges of two rows of `structure`."""
        return [from_cycles(self._vertices, cycles) for cycles in self._placed(self._structure[1])]

    @lazy
    def base(self) -> list[Any]:
        """Vertices that only the identity fixes all together."""
        return self._vertices.named(self._chain.base())

    @lazy
    def strong_generators(self) -> list[Permutation]:
        """Generators among which those that fix `base[:i]` generate its stabilizer, for each i."""
        return [from_cycles(self._vertices, cycles) for cycles in self._chain.strong_generators()]

    def stabilizer(self, vertices: Iterable[Hashable]) -> Group:
        """The automorphisms that also fix each of `vertices`, from a search with equal settings."""
        fixed = self._sets.fixed + _values.chosen(vertices, self._graph._vertices)
        return Group(self._graph, self._sets._replace(fixed=fixed), self._settings)

    def set_stabilizer(self, vertices: Iterable[Hashable]) -> Group:
        """Like `stabilizer`, for the automorphisms that map `vertices` among themselves."""
        kept = [*self._sets.kept, _values.chosen(vertices, self._graph._vertices)]
        return Group(self._graph, self._sets._replace(kept=kept), self._settings)

    def random_element(self, seed: int | random.Random | None = None) -> Permutation:
        """A uniformly random element, from a seed, a generator, or else the module `random`."""
        if seed is None:
            below = random.randrange
        else:
            below = (seed if isinstance(seed, random.Random) else random.Random(seed)).randrange
        images = self._chain.element([below(size) for size in self._chain.orbit_sizes()])
        return from_images(self._vertices, images)

    def __contains__(self, permutation: Mapping[Any, Any] | Iterable[Any]) -> bool:
        readings = _values.permutations(permutation, self._vertices)
        answers = [self._chain.contains(images) for images in readings]
        if len(set(answers)) > 1:
            warn(
                "the vertices are numbers that are not in rising order, and the answer depends on "
                "which vertex each place of the list stands for; test a dict instead"
            )
        return bool(answers) and answers[0]

    def __iter__(self) -> Iterator[Permutation]:
        return (from_images(self._vertices, images) for images in self._chain.elements())

    def _search(
        self,
        search: Callable[[_native.Graph, _native.Sets | None, _native.Settings], _Item],
        settings: Settings,
    ) -> _Item:
        sets = None if self._sets is WHOLE else _native.Sets(*self._sets)
        try:
            return search(self._graph._native, sets, _settings.parse(settings))
        except SetNotKept as error:
            inside, outside = self._graph._vertices.named(error.args)
            raise ValueError(
                f"an automorphism maps {inside!r} to {outside!r}, which is not in restrict; color "
                "those vertices apart from the rest, or also give them as fix_set"
            ) from None

    @lazy
    def _structure(self) -> tuple[list[Any], list[list[list[int]]]]:
        return self._search(_native.structure, _settings.for_proof(self._settings))

    @property
    def _vertices(self) -> Vertices:
        """Those that the group acts on. Cycles and the chain hold places among them."""
        return self._graph._vertices if self._sets.shown is None else self._shown_vertices

    @lazy
    def _shown_vertices(self) -> Vertices:
        return Vertices(self._graph._vertices.named(self._sets.shown or []))

    def _placed(self, generators: list[list[list[int]]]) -> list[list[list[int]]]:
        if self._sets.shown is None:
            return generators
        place = {vertex: at for at, vertex in enumerate(self._sets.shown)}
        return [[[place[vertex] for vertex in cycle] for cycle in one] for one in generators]

    # An unpickled group has these two from the start, and no `_found`.
    @lazy
    def _least(self) -> list[int]:
        least = self._found.orbits()
        return least if self._sets.shown is None else [least[at] for at in self._sets.shown]

    @lazy
    def _cycles(self) -> list[list[list[int]]]:
        return self._placed(self._found.generators())

    @lazy
    def _chain(self) -> _native.Chain:
        factors = self._factors if self.proven else None
        settings = _settings.parse(self._settings)
        return _native.Chain(len(self._vertices.names), self._cycles, factors, settings)

    def __repr__(self) -> str:
        # Python refuses to print an int of many digits.
        digits = sum(map(math.log10, self._factors))
        order = str(self.order_at_least) if digits < 30 else f"about 10^{digits:.2f}"
        if self.proven:
            return f"<vsep.Group of order {order}>"
        return f"<vsep.Group, not proven ({self._status}), of order at least {order}>"

    def __getstate__(self) -> tuple[Any, ...]:
        found = self._status, self._factors, self._least, self._cycles
        asked = self._graph, self._sets.fixed, self._settings, self._sets.kept, self._sets.shown
        return (_stored.VERSION, asked, found, (self._nodes, self._peak_bytes, self._work))

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        asked, found, (self._nodes, self._peak_bytes, *work) = _stored.opened(state)
        self._work = work[0] if work else None
        self._graph, fixed, self._settings, *sets = asked
        self._sets = Sets(fixed, *sets) if sets else Sets(fixed, [], None)
        self._status, self._factors, self._least, self._cycles = found


def product(factors: list[int]) -> int:
    """Multiplies numbers of like size, since one long running product takes quadratic time."""
    while len(factors) > 64:
        factors = [math.prod(factors[at : at + 2]) for at in range(0, len(factors), 2)]
    return math.prod(factors)


def _classes(items: Iterable[_Item], labels: list[int]) -> list[list[_Item]]:
    classes: dict[int, list[_Item]] = {}
    for item, label in zip(items, labels, strict=True):
        classes.setdefault(label, []).append(item)
    return list(classes.values())
