"""The version of pickles. Each holds a tuple of this number and plain Python values."""

from __future__ import annotations

from typing import Any

# Before version 3, a group had no sets and a palette no values from a file. In version 1, a
# group had no count of work.
VERSION = 3


def opened(state: tuple[Any, ...]) -> tuple[Any, ...]:
    """The values of a pickled state."""
    if state[0] not in range(1, VERSION + 1):
        raise ValueError(
            f"this pickle has version {state[0]!r}, and this release of vsep reads 1 to {VERSION}"
        )
    return state[1:]
