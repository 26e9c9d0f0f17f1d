"""Colors of any hashable type, as the numbers that the solver compares.

A value is *stable* if its number depends on nothing but the value. These numbers are the command
line's, and keys of scheme 1 hold them. If any value is not stable, all are numbered as they appear,
and the numbers mean something only within one graph.
"""

from __future__ import annotations

import numbers
import re
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from . import _native
from ._errors import UnstableColorError


class Palette(NamedTuple):
    """The colors of a graph's vertices, or of its edges."""

    values: dict[int, Hashable]
    """The value that each number stands for."""
    unstable: tuple[Hashable, ...] = ()
    """The first value that is not stable, if there is one."""
    in_file: dict[int, Hashable] | None = None
    """Where `values` shows a reader's codes, the file's own values, which scheme 2 needs."""


PLAIN = Palette({0: 0})
STABLE_ON_VERTICES = (
    "a whole number from 0 to 2**31 - 1, text of up to 4 ASCII characters, "
    "a decimal number or a word of up to 6 characters, or None"
)
STABLE_ON_EDGES = "a number that a float holds exactly, or text of up to 8 ASCII characters"
_LABEL = "a long label in a file"
_BEGINS_LIKE_A_NUMBER = re.compile(r"[+-]?\.?[0-9]")


def of_vertices(colors: Sequence[Hashable]) -> tuple[list[int], Palette]:
    """The number of each vertex's color, and what the numbers mean."""
    distinct = _distinct(colors)
    # The upper half of 32 bits stands for text, unless a graph has only numbers as in DIMACS.
    wholes = [_as_number(value) for value in distinct]
    if all(isinstance(whole, int) and 0 <= whole < 2**32 for whole in wholes):
        return _encoded(colors, distinct, wholes)
    codes = [_stable(value, _native.vertex_color_from_text) for value in distinct]
    return _encoded(colors, distinct, codes)


def of_edges(colors: Sequence[Hashable]) -> tuple[list[int], Palette]:
    """The number of each edge's color, and what the numbers mean."""
    distinct = _distinct(colors)
    codes = [_stable(value, _native.edge_color_from_text) for value in distinct]
    return _encoded(colors, distinct, codes)


def edge_value(code: int) -> Hashable:
    """The value that has this stable number, or else the number itself."""
    text = _native.edge_color_to_text(code)
    if text is None or not _BEGINS_LIKE_A_NUMBER.match(text):
        return code if text is None else text
    return _as_number(float(text))


def translation(source: Palette, target: Palette) -> dict[int, int]:
    """For each of the numbers of `source`, that of the same value in `target`, or an unused one."""
    if not source.unstable and not target.unstable:
        return {code: code for code in source.values}
    if source.unstable and target.unstable and _reading(source) != _reading(target):
        raise ValueError(
            "the long labels that vsep.read numbers compare only among the graphs of that call; "
            "use the shorter labels or numbers that a canonical key can hold"
        )
    code_of = {value: code for code, value in target.values.items()}
    unused = next(code for code in range(len(target.values) + 1) if code not in target.values)
    return {code: code_of.get(value, unused) for code, value in source.values.items()}


def with_labels(palette: Palette, is_label: Callable[[int], bool], reading: str) -> Palette:
    """Marks the numbers that stand for labels, and so mean something only within one `reading`."""
    labels = {code: (_LABEL, code, reading) for code in palette.values if is_label(code)}
    return Palette({**palette.values, **labels}, tuple(labels.values())[:1])


def true_values(palette: Palette) -> dict[int, Hashable]:
    """The value that each number stands for in a key of scheme 2."""
    if palette.in_file is not None:
        return palette.in_file
    if palette.unstable and _reading(palette):
        raise UnstableColorError(
            "this old pickle lacks the file's long labels: read the file again"
        )
    return palette.values


def _reading(palette: Palette) -> Hashable:
    value = palette.unstable[0]
    return value[-1] if isinstance(value, tuple) and value[:1] == (_LABEL,) else None


def _distinct(colors: Sequence[Hashable]) -> list[Hashable]:
    try:
        distinct = list(dict.fromkeys(colors))
    except TypeError as error:
        raise TypeError(f"colors must be hashable: {error}") from error
    for value in distinct:
        if value != value:
            raise ValueError(f"{value!r} cannot be a color, because it does not equal itself")
    return distinct


def _encoded(
    colors: Sequence[Hashable], distinct: list[Hashable], codes: list[Any]
) -> tuple[list[int], Palette]:
    unstable: tuple[Hashable, ...] = ()
    if None in codes:
        unstable, codes = (distinct[codes.index(None)],), list(range(len(distinct)))
    code_of = dict(zip(distinct, codes, strict=True))
    palette = Palette(dict(zip(codes, distinct, strict=True)), unstable)
    return [code_of[color] for color in colors], palette


def _stable(value: Hashable, code_of_text: Callable[[str], int | None]) -> int | None:
    # A file cannot tell "2" from 2, or an empty value from a missing one, and Python can.
    if value is None:
        return code_of_text("")
    if isinstance(value, str):
        if not value or not value.isascii():
            return None
        is_number = _BEGINS_LIKE_A_NUMBER.match(value) and (
            _native.edge_color_from_text(value) is not None
        )
        return None if is_number else code_of_text(value)
    number = _as_number(value)
    return None if number is None else code_of_text(repr(float(number)))


def _as_number(value: Any) -> int | float | None:
    """The plain int or float that equals `value`, if a finite float does."""
    # NumPy's booleans are not registered as numbers.
    if not isinstance(value, (int, float, numbers.Number)) and not hasattr(value, "dtype"):
        return None
    try:
        number = float(value.real)
        plain = int(number) if int(number) == number else number
    except (AttributeError, OverflowError, TypeError, ValueError):
        return None
    return plain if plain == value and hash(plain) == hash(value) else None
