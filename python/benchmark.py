"""Times the Python module beside igraph, networkx and pynauty, and prints a Markdown table."""

from __future__ import annotations

import importlib.metadata
import itertools
import os
import platform
import random
import signal
import statistics
import time
import timeit
from collections.abc import Callable, Iterator
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

import igraph
import networkx as nx
import numpy as np
import pynauty
from rdkit import Chem, RDConfig, rdBase

import vsep

ROUNDS = 7
ROUND_SECONDS = 0.05
PATIENCE_SECONDS = 10
BATCH_SIZE = 20_000

Call = Callable[[], object]


class Row(NamedTuple):
    task: str
    ours: Call
    peer_name: str
    peer: Call
    is_comparable: bool = True
    """Whether both must give equal answers. Canonical forms differ between solvers."""


def molecule() -> Any:
    """2,2,4,4-tetramethylpentan-3-ol, C9H20O, with all its 30 atoms."""
    graph = nx.Graph([(0, 1), (1, 2), (1, 9), (0, 3), (0, 4), (0, 5), (2, 6), (2, 7), (2, 8)])
    nx.set_node_attributes(graph, {atom: 8 if atom == 9 else 6 for atom in graph}, "color")
    for atom, element in list(graph.nodes(data="color")):
        for _ in range({6: 4, 8: 2}[element] - graph.degree(atom)):
            hydrogen = len(graph)
            graph.add_node(hydrogen, color=1)
            graph.add_edge(atom, hydrogen)
    assert len(graph) == 30
    return graph


def shuffled(graph: Any, seed: int) -> Any:
    """A copy on the vertices 0 to n - 1, which are listed in order."""
    numbers = dict(
        zip(graph, random.Random(seed).sample(range(len(graph)), len(graph)), strict=True)
    )
    copy = nx.empty_graph(len(graph))
    copy.add_nodes_from((numbers[vertex], data) for vertex, data in graph.nodes(data=True))
    copy.add_edges_from((numbers[start], numbers[end]) for start, end in graph.edges)
    return copy


def colors_of(graph: Any) -> list[int] | None:
    return list(nx.get_node_attributes(graph, "color").values()) or None


def to_pynauty(graph: Any) -> Any:
    cells = nx.utils.groups(nx.get_node_attributes(graph, "color"))
    coloring = [cells[color] for color in sorted(cells)]
    adjacency = {vertex: list(neighbors) for vertex, neighbors in graph.adjacency()}
    return pynauty.Graph(len(graph), adjacency_dict=adjacency, vertex_coloring=coloring)


def prebuilt_rows(first: Any, second: Any) -> Iterator[Row]:
    """Each library gets graphs of its own kind."""
    own, own_other = (vsep.Graph(len(g), g.edges, colors_of(g)) for g in (first, second))
    peer, peer_other = (igraph.Graph(len(g), list(g.edges)) for g in (first, second))
    colors, other_colors = colors_of(first), colors_of(second)
    nauty = to_pynauty(first)
    yield Row(
        "Order, prebuilt",
        lambda: vsep.automorphisms(own).order,
        "igraph",
        lambda: peer.count_automorphisms(color=colors),
    )
    yield Row(
        "Isomorphism, prebuilt",
        lambda: vsep.is_isomorphic(own, own_other),
        "igraph",
        lambda: peer.isomorphic_bliss(peer_other, color1=colors, color2=other_colors),
    )
    yield Row(
        "Key, prebuilt",
        lambda: vsep.canonical_key(own),
        "igraph",
        lambda: peer.canonical_permutation(color=colors),
        is_comparable=False,
    )
    yield Row(
        "Key of scheme 2, prebuilt",
        lambda: vsep.canonical_key(own, scheme=2),
        "igraph",
        lambda: peer.canonical_permutation(color=colors),
        is_comparable=False,
    )
    yield Row(
        "Orbits, prebuilt",
        lambda: len(vsep.automorphisms(own).orbits),
        "pynauty",
        lambda: pynauty.autgrp(nauty)[4],
    )


def networkx_rows(first: Any, second: Any) -> Iterator[Row]:
    """Each library starts from networkx graphs, so converting them is part of its time."""
    label = "color" if colors_of(first) else None
    match = label and nx.isomorphism.categorical_node_match(label, None)
    yield Row(
        "`nx.is_isomorphic`",
        lambda: nx.is_isomorphic(first, second, match, backend="vsep"),
        "networkx",
        lambda: nx.is_isomorphic(first, second, match, backend="networkx"),
    )
    yield Row(
        "`nx.vf2pp_is_isomorphic`",
        lambda: nx.vf2pp_is_isomorphic(first, second, label, backend="vsep"),
        "networkx",
        lambda: nx.vf2pp_is_isomorphic(first, second, label, backend="networkx"),
    )
    yield Row(
        "Key of a networkx graph",
        lambda: vsep.canonical_key(first, vertex_color=label),
        "pynauty",
        lambda: pynauty.certificate(to_pynauty(first)),
        is_comparable=False,
    )


def nci_molecules() -> Iterator[Any]:
    """The molecules that come with RDKit, without their hydrogens and colored by element."""
    lines = (Path(RDConfig.RDDataDir) / "NCI" / "first_5K.smi").read_text().splitlines()
    with rdBase.BlockLogs():
        parsed = [Chem.MolFromSmiles(line) for line in lines]
    for one in filter(None, parsed):
        graph = nx.Graph(Chem.GetAdjacencyMatrix(one))
        for vertex, data in graph.nodes(data=True):
            data["color"] = one.GetAtomWithIdx(vertex).GetAtomicNum()
        yield graph


def batch_line() -> str:
    """Our time includes checking the arrays and building the graphs, and pynauty's does not."""
    sources = itertools.islice(itertools.cycle(nci_molecules()), BATCH_SIZE)
    graphs = [shuffled(graph, seed) for seed, graph in enumerate(sources)]
    built = [to_pynauty(graph) for graph in graphs]
    ptr = np.cumsum([0, *map(len, graphs)])
    firsts = ptr[:-1].tolist()
    arcs = [
        (first + start, first + end)
        for graph, first in zip(graphs, firsts, strict=True)
        for start, neighbors in graph.adjacency()
        for end in neighbors
    ]
    edge_index = np.array(arcs).T.copy()
    colors = np.concatenate([colors_of(graph) or [] for graph in graphs])

    def ours(threads: int = 0) -> Any:
        return vsep.batch.orbits(edge_index, ptr, colors, threads=threads)

    def peer() -> list[list[int]]:
        return [pynauty.autgrp(graph)[3] for graph in built]

    if (ours() != np.concatenate(peer()) + ptr[:-1].repeat(np.diff(ptr))).any():
        raise AssertionError("the batch's orbits are not pynauty's")
    row = Row("Batch", ours, "pynauty", peer, is_comparable=False)
    elapsed, alone = measured(row, time.perf_counter), measured(row._replace(ours=lambda: ours(1)))
    return (
        f"The orbits of {BATCH_SIZE:,} molecules, elapsed on {os.cpu_count()} cores: "
        f"{cell(*elapsed)}. On one thread: {cell(*alone)}."
    )


def give_up(_signal: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def first_run(call: Call) -> tuple[object, float] | None:
    """The answer and its time, or `None` if it takes too long."""
    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE_SECONDS)
    start = time.perf_counter()
    try:
        return call(), time.perf_counter() - start
    except TimeoutError:
        return None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def measured(row: Row, timer: Callable[[], float] = time.process_time) -> list[float | None]:
    """The median seconds of our call and of the peer's, which take turns."""
    runs = {call: run for call in (row.ours, row.peer) if (run := first_run(call))}
    if row.is_comparable and len({answer for answer, _ in runs.values()}) > 1:
        raise AssertionError(f"{row.task}: vsep and {row.peer_name} disagree")
    times: dict[Call, list[float]] = {call: [] for call in runs}
    counts = {call: max(1, int(ROUND_SECONDS / seconds)) for call, (_, seconds) in runs.items()}
    for _ in range(ROUNDS):
        for call, count in counts.items():
            times[call].append(timeit.timeit(call, timer=timer, number=count) / count)
            counts[call] = max(1, int(ROUND_SECONDS / max(times[call][-1], 1e-7)))
    return [
        statistics.median(times[call]) if call in times else None for call in (row.ours, row.peer)
    ]


def readable(seconds: float | None) -> str:
    if seconds is None:
        return f"over {PATIENCE_SECONDS} s"
    scale, unit = (1e6, "µs") if seconds < 1e-3 else (1e3, "ms") if seconds < 1 else (1, "s")
    return f"{seconds * scale:.1f} {unit}"


def cell(ours: float | None, peer: float | None) -> str:
    ratio = f" ({ours / peer:.2g})" if ours and peer else ""
    return f"{readable(ours)}, {readable(peer)}{ratio}"


def main() -> None:
    graphs = {
        "Petersen": nx.petersen_graph(),
        "Molecule, 30 atoms": molecule(),
        "Random cubic, 200": nx.random_regular_graph(3, 200, seed=1),
    }
    packages = ("igraph", "networkx", "pynauty")
    versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in packages)
    print(f"Python {platform.python_version()} on {platform.machine()}, with {versions}.\n")
    cells: dict[str, list[str]] = {}
    for graph in graphs.values():
        pair = shuffled(graph, 1), shuffled(graph, 2)
        for row in (*prebuilt_rows(*pair), *networkx_rows(*pair)):
            cells.setdefault(row.task, [row.task, row.peer_name]).append(cell(*measured(row)))
    print("| Task | Peer |", " | ".join(graphs), "|\n|---|---|" + "--:|" * len(graphs))
    for line in cells.values():
        print("|", " | ".join(line), "|")
    print(f"\n{batch_line()}")


if __name__ == "__main__":
    main()
