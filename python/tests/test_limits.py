import math
import pickle
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import vsep

PETERSEN = vsep.Graph.convert(nx.petersen_graph())


def rigid_steiner_graph(dimension):
    """The lines of a binary projective space, joined when they meet, after many Pasch switches.

    It is strongly regular and has little symmetry, so a search must try every vertex.
    """
    rng, points = random.Random(1), range(1, 2**dimension)
    third = {(a, b): a ^ b for a in points for b in points if a != b}
    for _ in range(40 * len(points)):
        a, b, d = rng.sample(points, 3)
        c, e = third[a, b], third[a, d]
        if c != d and (f := third[b, d]) == third[c, e]:
            for x, y, z in ((f, b, c), (f, d, e), (a, b, d), (a, c, e)):
                third[x, y] = third[y, x] = z
                third[x, z] = third[z, x] = y
                third[y, z] = third[z, y] = x
    lines = [(a, b, c) for (a, b), c in third.items() if a < b < c]
    through = {point: [at for at, line in enumerate(lines) if point in line] for point in points}
    pairs = ((u, v) for pencil in through.values() for u in pencil for v in pencil if u < v)
    return vsep.Graph(len(lines), pairs)


@pytest.fixture(scope="module")
def hard():
    return rigid_steiner_graph(8)


def test_an_unproven_order_is_none():
    statuses = set()
    for nodes in range(1, 40):
        group = vsep.automorphisms(PETERSEN, max_nodes=nodes)
        statuses.add(group.status)
        assert group.order == (120 if group.proven else None)
        assert ("not proven" in repr(group)) != group.proven
        assert group.order_at_least <= 120 and 120 % len(list(group)) == 0
    assert statuses == {"max_nodes", "proven"}


def test_a_limit_on_work_is_repeatable():
    hard = rigid_steiner_graph(6)
    whole = vsep.automorphisms(hard)
    assert vsep.automorphisms(hard, max_work=whole.work).proven
    first, second = (vsep.automorphisms(hard, max_work=whole.work // 10) for _ in range(2))
    assert (first.status, first.work, first.nodes) == ("max_work", second.work, second.nodes)
    assert 0 < first.work <= 0.12 * whole.work
    assert pickle.loads(pickle.dumps(first)).work == first.work


def test_a_stopped_search_has_no_verdict(hard):
    assert vsep.automorphisms(hard, timeout=0).status == "timeout"
    for limit, value in (("max_nodes", 1), ("max_work", 100), ("timeout", 0)):
        for call, graphs in (
            (vsep.isomorphism, 2),
            (vsep.is_isomorphic, 2),
            (vsep.isomorphisms, 2),
            (vsep.canonical_key, 1),
            (vsep.canonical_form, 1),
        ):
            with pytest.raises(vsep.LimitError) as caught:
                call(*[hard] * graphs, **{limit: value})
            assert caught.value.limit == limit


def test_the_budget_holds():
    with pytest.raises(vsep.BudgetError, match="512 bytes is too small") as caught:
        vsep.automorphisms(PETERSEN, memory="0.5 KiB")
    least = caught.value.minimum
    group = vsep.automorphisms(PETERSEN, memory=least, on_full="exact", timeout=math.inf)
    assert group.order == 120 and group.peak_bytes <= least
    with pytest.raises(vsep.BudgetError):
        vsep.automorphisms(PETERSEN, memory=f"{least - 1}b")


def test_threads_give_the_same_answers():
    graph = rigid_steiner_graph(5)
    with ThreadPoolExecutor(4) as pool:
        keys = pool.map(lambda threads: vsep.canonical_key(graph, threads=threads), [0, 1, 2, 3])
        orders = pool.map(
            lambda threads: vsep.automorphisms(PETERSEN, threads=threads).order, [0, 2]
        )
    assert len(set(keys)) == 1 and set(orders) == {120}


@pytest.mark.parametrize("search", [vsep.automorphisms, vsep.canonical_key])
def test_ctrl_c_ends_a_search_that_lets_other_threads_run(hard, search):
    """The second signal is sent only after the first was handled. For both to arrive during one
    search, it must release the GIL and poll for signals."""
    handled = threading.Semaphore(0)

    def send():
        for number in handlers:
            signal.raise_signal(number)
            handled.acquire()

    def interrupt(*_):
        raise InterruptedError

    handlers = {signal.SIGUSR1: lambda *_: handled.release(), signal.SIGINT: interrupt}
    previous = {number: signal.signal(number, handler) for number, handler in handlers.items()}
    thread = threading.Timer(0.05, send)
    try:
        with pytest.raises(InterruptedError):
            thread.start()
            search(hard)
    finally:
        handled.release(2)
        thread.join()
        for number, handler in previous.items():
            signal.signal(number, handler)


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
def test_a_refused_allocation_raises_memory_error():
    program = """
import resource, vsep
resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29))
for call in (lambda: vsep.Graph(10**9), lambda: vsep.automorphisms(vsep.Graph(2 * 10**7))):
    try:
        call()
    except MemoryError:
        print("refused")
"""
    assert subprocess.check_output([sys.executable, "-c", program]).split() == [b"refused"] * 2
