"""Arrays, Latin squares and Hadamard matrices. They pass through the reader of such files."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from typing import Any

from . import _values

FORMATS = ("array", "latin", "hadamard")


def text(rows: Iterable[Iterable[Any]], format: str) -> str:
    """The table as a file that leaves the reader nothing to guess."""
    if format not in FORMATS:
        raise ValueError(f"format must be one of {FORMATS}, not {format!r}")
    if hasattr(rows, "columns"):
        raise TypeError("give the values of the data frame, as from its to_numpy()")
    table = [[_cell(entry) for entry in _values.plain(row)] for row in _values.plain(rows)]
    widths = sorted({len(row) for row in table})
    if len(widths) != 1 or widths == [0]:
        raise ValueError(f"a table has rows of one length above 0, and these have {widths}")
    if format == "latin" and widths != [len(table)]:
        raise ValueError(f"a Latin square cannot have {len(table)} rows and {widths[0]} columns")
    # An empty corner says that the first row and column are labels, so no entry is taken for one.
    if len(table) > 1:
        table = [[f"r{number}", *row] for number, row in enumerate(table, 1)]
        table.insert(0, ["", *(f"c{column + 1}" for column in range(widths[0]))])
    return "".join(",".join(row) + "\n" for row in table)


def _cell(entry: Any) -> str:
    entry = _values.plain(entry)
    if isinstance(entry, numbers.Integral):
        entry = str(int(entry))
    elif isinstance(entry, float) and entry == entry:
        entry = repr(entry)
    elif not isinstance(entry, str) or not entry:
        raise TypeError(f"an entry of a table is an int, a float or some text, not {entry!r}")
    return '"' + str.replace(entry, '"', '""') + '"'
