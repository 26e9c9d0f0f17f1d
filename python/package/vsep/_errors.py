"""The module's own exceptions and warnings. Other bad input raises `TypeError` or `ValueError`."""

import sys
import warnings

_REASONS = {
    "timeout": "the time ran out",
    "max_nodes": "the node limit was reached",
    "max_work": "the limit on work was reached",
    "store_full": "the bouquet store is full",
    "heuristic": "a heuristic ended without proving the whole group",
}


class Error(Exception):
    """The base of this module's exceptions."""


class BudgetError(Error, ValueError):
    """The budget of `given` bytes is below the `minimum` that the graph needs."""

    def __init__(self, given: int, minimum: int) -> None:
        super().__init__(given, minimum)
        self.given = given
        self.minimum = minimum

    def __str__(self) -> str:
        return (
            f"a budget of {self.given} bytes is too small: "
            f"the minimum for this graph is {self.minimum} bytes"
        )


class LimitError(Error):
    """A limit stopped work that has no partial result. `limit` is as in `Group.status`."""

    def __init__(self, limit: str) -> None:
        super().__init__(limit)
        self.limit = limit

    def __str__(self) -> str:
        return f"there is no answer, because {_REASONS.get(self.limit, self.limit)}"


class UnstableColorError(Error, ValueError):
    """A canonical form was asked of a graph with a color that has no stable value."""


class SetNotKept(Exception):
    """From the native part only: a vertex of a set, and one of its orbit outside the set."""


def warn(message: str) -> None:
    """Gives a `UserWarning` that names the first line outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
