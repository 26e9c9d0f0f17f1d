"""A lack of memory is a MemoryError, and the interpreter lives on."""

import subprocess
import sys

import pytest

# Python keeps the numbers up to 256 ready, so these graphs have more vertices than that.
SETUP = """
import sys
import vsep

def path(size):
    return vsep.Graph(range(size), [(at, at + 1) for at in range(size - 1)])
"""

REFUSE_IN_TURN = """
import _testcapi
from array import array
from vsep import _native

graph, settings = path(260)._native, _native.Settings()
*_, found = _native.automorphisms(graph, None, settings)
cycles = found.generators()
chain = _native.Chain(260, cycles, None, settings)
parts = vsep._parts.of_color(("text", b"bytes", -(2**70), 0.5, 1j, None), "a vertex")
key = _native.canonical_key(graph, settings, 2, _native.Values([(0, parts)], []))
arrays = tuple(bytes(array(*one)) for one in zip("qqIIIQ", ([0, 3], [0, 1], [0], [1], [], [])))
calls = [
    found.orbits,
    found.generators,
    graph.edges,
    graph.colors,
    chain.strong_generators,
    lambda: graph.vertex_count,
    lambda: graph.edge_orbits(cycles),
    lambda: chain.element([1]),
    lambda: _native.automorphisms(graph, None, settings)[:4],
    lambda: _native.isomorphism(graph, graph, settings),
    lambda: _native.canonical_labels(graph, settings),
    lambda: _native.structure(graph, None, settings),
    lambda: _native.decode_key(key)[1:],
    lambda: _native.canonical_key(graph, settings, 2, _native.Values([(0, parts)], [])),
    lambda: _native.batch("orbits", arrays, False, settings),
    lambda: next(_native.Reader(sys.argv[1]))[1:],
    lambda: next(_native.Reader(sys.argv[2]))[1:],
]

def refused(call, number):
    # Lists and tuples that Python keeps for reuse would spare the call its requests.
    held = [([], (at,), (at, at), (at, at, at, at)) for at in range(100)]
    _testcapi.set_nomemory(number, number + 1)
    try:
        return call()
    except MemoryError:
        return held and MemoryError
    finally:
        _testcapi.remove_mem_hooks()

for call in calls:
    expected, number, answers = call(), 0, 0
    while answers < 20:
        outcome = refused(call, number)
        assert outcome is MemoryError or outcome == expected
        number, answers = number + 1, 0 if outcome is MemoryError else answers + 1
    assert number > 20, "nothing was refused"
"""

LIMIT_ADDRESS_SPACE = """
import resource

size = 100_000
group = vsep.automorphisms(path(size))
_, most = resource.getrlimit(resource.RLIMIT_AS)

def first_that_fits(call):
    with open("/proc/self/statm") as sizes:
        used = int(sizes.read().split()[0]) * resource.getpagesize()
    for spare in (0, *(1 << bits for bits in range(20, 31))):
        resource.setrlimit(resource.RLIMIT_AS, (used + spare, most))
        try:
            return spare, call()
        except MemoryError:
            pass
        finally:
            resource.setrlimit(resource.RLIMIT_AS, (most, most))

name = sys.argv[1]
read = lambda: next(vsep.read(sys.argv[2])).vertices
spare, found = first_that_fits(read if name == "read" else lambda: getattr(group, name))
assert spare > 0, "nothing was refused"
assert len(found) == {"generators": 1, "read": size}.get(name, size // 2)
"""


def run(script, *arguments):
    command = [sys.executable, "-c", SETUP + script, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=300)
    assert (done.returncode, done.stderr) == (0, "")


def test_each_allocation_of_python_may_be_refused(tmp_path):
    pytest.importorskip("_testcapi")
    (tmp_path / "a.cnf").write_text("p cnf 9 1\n1 -2 0\n")
    (tmp_path / "b.dimacs").write_text("p edge 300 2\ne 1 2\ne 1 2\n")
    run(REFUSE_IN_TURN, tmp_path / "a.cnf", tmp_path / "b.dimacs")


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
@pytest.mark.parametrize("name", ["generators", "orbits", "edge_orbits", "read"])
def test_a_full_address_space_is_a_memory_error(tmp_path, name):
    rows = "".join(f"left{at},right{at}\n" for at in range(50_000))
    (tmp_path / "a.csv").write_text("source,target\n" + rows)
    run(LIMIT_ADDRESS_SPACE, name, tmp_path / "a.csv")
