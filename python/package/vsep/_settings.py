"""The budget and the limits of a call."""

from __future__ import annotations

import operator
import re
import sys
from typing import Any, Literal, TypedDict

from . import _native


class Settings(TypedDict, total=False):
    """The keywords that every search takes. `None` stands for the default.

    memory: A hard bound on the search's heap, in bytes or as text such as "64K" or "2GiB". The
        graph and the result are outside it. The default is the graph's minimum plus 256 MiB.
    timeout: The most seconds that the search may take.
    max_nodes: The most nodes of the search tree. With one thread, it ends alike on every run.
    max_work: The most work, as `Group.work` counts it. It is as repeatable, and bounds the time
        far better.
    threads: The most threads for the search, or 0 for one a core. The default is 1.
    algorithm: How a group is found. The default, "exact", proves it.
    on_full: What an exact search for a group does when its store fills the budget: go on with a
        "heuristic" (the default), stay "exact" and take longer, or "fail".
    seed: The seed of all random choices. The default is 0.
    error_bits: A heuristic goes on until its chance of having missed part of the group is at most
        2 to the minus this. The default is 10.
    """

    memory: int | str | None
    timeout: float | None
    max_nodes: int | None
    max_work: int | None
    threads: int | None
    algorithm: Literal["exact", "orb", "sch", "auto"] | None
    on_full: Literal["heuristic", "exact", "fail"] | None
    seed: int | None
    error_bits: int | None


_DEFAULT = _native.Settings()
_LARGEST = {
    "memory": sys.maxsize,
    "max_nodes": 2**64 - 1,
    "max_work": 2**64 - 1,
    "threads": 2**16 - 1,
    "seed": 2**64 - 1,
    "error_bits": 255,
}


def parse(settings: Settings) -> _native.Settings:
    """Checks the settings, and gives them in the form that the searches take."""
    if not settings:
        return _DEFAULT
    return _native.Settings(**{name: _checked(name, value) for name, value in settings.items()})


def for_proof(settings: Settings) -> Settings:
    """For a call that needs the whole group, so `on_full` is "exact" by default."""
    return {**settings, "on_full": settings.get("on_full") or "exact"}


def _checked(name: str, value: Any) -> Any:
    if name not in Settings.__annotations__:
        known = ", ".join(Settings.__annotations__)
        raise TypeError(f"unexpected keyword argument {name!r}; the settings are {known}")
    if value is None:
        return None
    if name == "memory" and isinstance(value, str):
        value = bytes_of(name, value)
    if name in _LARGEST:
        if not hasattr(value, "__index__"):
            raise TypeError(f"{name} must be a whole number, not {value!r}")
        if not 0 <= operator.index(value) <= _LARGEST[name]:
            raise ValueError(f"{name} must be from 0 to {_LARGEST[name]}, not {value!r}")
    elif name == "timeout":
        if not hasattr(value, "__float__"):
            raise TypeError(f"timeout must be a number of seconds, not {value!r}")
        if not value >= 0:
            raise ValueError(f"timeout must be at least 0, not {value!r}")
    elif not isinstance(value, str):
        raise TypeError(f"{name} must be text, not {value!r}")
    return value


def checked_scheme(scheme: int) -> int:
    if scheme not in (1, 2):
        raise ValueError(f"scheme must be 1 or 2, not {scheme!r}")
    return scheme


def bytes_of(name: str, size: str) -> int:
    """Reads a size as the command line does. Every unit is a power of 1024."""
    match = re.fullmatch(r"(\d+) *B?|(\d+\.?\d*|\.\d+) *([KMGT])(?:I?B)?", size.strip().upper())
    if match is None:
        raise ValueError(f"{name} must be bytes, or a size such as 64K, 16M or 2GiB, not {size!r}")
    whole, number, unit = match.groups()
    return int(whole) if whole else int(float(number) * 1024 ** (1 + "KMGT".index(unit)))
