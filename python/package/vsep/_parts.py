"""Colors by value, as the flat lists of parts that `src/colors.rs` takes and gives."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from ._errors import UnstableColorError

Part = tuple[Any, ...]

_CLOSE = object()
_RULE = (
    "text, bytes, a number, None, or a tuple of those. An object of another class counts if it "
    "equals such a value, and a fraction if both its terms are below 2**127"
)


def of_color(color: Hashable, what: str) -> list[Part]:
    """The parts of the color of a vertex or an edge, as `what` says."""
    parts: list[Part] = []
    pending = [color]
    while pending:
        value = pending.pop()
        if value is _CLOSE:
            parts.append(("close",))
        elif isinstance(value, tuple) and type(value).__eq__ is tuple.__eq__:
            parts.append(("open",))
            pending += (_CLOSE, *reversed(value))
        elif part := _part(value):
            parts.append(part)
        else:
            raise UnstableColorError(
                f"a key cannot hold {value!r}, of the class {type(value).__name__}, in {what} "
                f"color. It takes {_RULE}"
            )
    return parts


def _part(value: Any) -> Part | None:
    try:
        plain = _plain(value)
        # Python may tell a value from the plain one, as with the terms of RDF, and a key must too.
        if plain is not value and value not in {plain}:
            return None
        if isinstance(plain, str):
            plain.encode()
    except (ArithmeticError, TypeError, ValueError):
        return None
    if plain is None:
        return ("missing",)
    if isinstance(plain, int):
        return ("whole", plain < 0, abs(plain).to_bytes((plain.bit_length() + 7) // 8, "big"))
    if isinstance(plain, (str, bytes)):
        return ("text" if isinstance(plain, str) else "bytes", plain)
    # Floats come this way too, and the key drops an imaginary part of 0.
    if isinstance(plain, complex):
        return ("complex", plain.real, plain.imag)
    terms = plain.as_integer_ratio()
    return ("fraction", *terms) if max(map(abs, terms)) < 2**127 else None


def _plain(value: Any) -> Any:
    """The nearest value of a built-in class, or a `Fraction`."""
    if value is None or type(value) in (int, str, bytes):
        return value
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, (bytes, memoryview)):
        return bytes(value)
    # NumPy's booleans are not registered as numbers.
    if not isinstance(value, numbers.Number) and not hasattr(value, "dtype"):
        return None
    if isinstance(value, numbers.Integral):
        return int(value)
    try:
        if (rounded := complex(value)) == value:
            return rounded
    except OverflowError:
        pass
    if not hasattr(value, "as_integer_ratio"):
        return None
    exact = _fraction(*value.as_integer_ratio())
    return exact.numerator if exact.denominator == 1 else exact


def _fraction(*terms: Any) -> Any:
    # The import takes longer than that of this whole package, and few programs need it.
    from fractions import Fraction

    return Fraction(*terms)


_VALUE_OF: dict[str, Callable[[Any], Hashable]] = {
    "missing": lambda _: None,
    "whole": lambda magnitude: int.from_bytes(magnitude, "big"),
    "negative": lambda magnitude: -int.from_bytes(magnitude, "big"),
    "float": float,
    "fraction": _fraction,
    "complex": lambda text: complex(*map(float, text.split())),
    "text": str,
    "bytes": bytes,
}


def colors(pairs: Iterable[tuple[int, list[Part]]]) -> Callable[[int], Hashable]:
    """What each number stands for: the color with the parts beside it, or else the number."""
    values = {number: _color(parts) for number, parts in pairs}
    return lambda number: values.get(number, number)


def _color(parts: Iterable[Part]) -> Hashable:
    """The color that has these parts."""
    tuples: list[list[Hashable]] = [[]]
    for kind, content in parts:
        if kind == "open":
            tuples.append([])
        else:
            value = tuple(tuples.pop()) if kind == "close" else _VALUE_OF[kind](content)
            tuples[-1].append(value)
    return tuples[0][0]
