"""Compares the factors that `vsep aut --structure` gives with SymPy's groups.

Each graph is a few models side by side, in a random numbering. SymPy gets the generators of a
search that knows nothing of the structure.
"""

import json
import random
import subprocess
import sys
from itertools import combinations, product
from math import factorial, prod

from sympy import factorint
from sympy.combinatorics import Permutation, PermutationGroup


def assignment(jobs, machines):
    cells = list(product(range(jobs), range(machines)))
    return [
        [("x", *cell) for cell in cells if cell[axis] == at]
        for axis in (0, 1)
        for at in {cell[axis] for cell in cells}
    ]


def pairs_across(left, right):
    return [[("a", a), ("b", b)] for a, b in product(range(left), range(right))]


def triangles(points):
    return [
        [("e", *pair) for pair in combinations(three, 2)]
        for three in combinations(range(points), 3)
    ]


def ring(length):
    return [[("r", at), ("r", (at + 1) % length)] for at in range(length)]


def repeated(count):
    return [[("v", at), ("w", at)] for at in range(count)] * 2


def dimacs(models, source):
    """The graph of lists of constraints, and its number of variables."""
    constraints = [
        [(name, *term) for term in terms] for name, model in enumerate(models) for terms in model
    ]
    variables = sorted({term for terms in constraints for term in terms})
    source.shuffle(variables)
    source.shuffle(constraints)
    number = {variable: at + 1 for at, variable in enumerate(variables)}
    kinds = sorted({variable[:2] for variable in variables})
    lines = [f"n {at} {1 + kinds.index(variable[:2])}" for variable, at in number.items()]
    rows = enumerate(constraints, len(variables) + 1)
    edges = [f"e {number[term]} {row}" for row, terms in rows for term in terms]
    head = f"p edge {len(variables) + len(constraints)} {len(edges)}"
    return "\n".join([head, *lines, *edges, ""]), len(variables)


def acting_on(vertices, generators):
    place = {vertex: at for at, vertex in enumerate(vertices)}
    cycles = (
        [[place[v] for v in cycle] for cycle in one if cycle[0] in place] for one in generators
    )
    return PermutationGroup([Permutation(one, size=len(place)) for one in cycles])


def check_matrix(factor, generators):
    rows, is_free = factor["matrix"], factor["kind"] == "rows-and-columns"
    height, width = len(rows), len(rows[0])
    assert int(factor["order"]) == factorial(height) * (factorial(width) if is_free else 1)
    group = acting_on([vertex for row in rows for vertex in row], generators)
    exchanges = [
        [[r * width + c, (r + 1) * width + c] for c in range(width)] for r in range(height - 1)
    ]
    if is_free:
        exchanges += [
            [[r * width + c, r * width + c + 1] for r in range(height)] for c in range(width - 1)
        ]
    assert all(Permutation(cycles, size=height * width) in group for cycles in exchanges)


def check(vsep, graph, shown, flags):
    def solve(*more):
        command = [vsep, "aut", "--json", *more]
        return json.loads(subprocess.check_output(command, input=graph, text=True))

    generators, found = solve("--plain")["generators"], solve("--structure", *flags)
    vertices = range(1, (shown or found["vertices"]) + 1)
    order = acting_on(vertices, generators).order()
    assert int(found["order"]) == order == acting_on(vertices, found["generators"]).order()
    assert dict(found["order_factors"]) == factorint(order)
    assert prod(int(factor["order"]) for factor in found["structure"]) == order
    for factor in found["structure"]:
        own = set(factor["vertices"])
        assert acting_on(own, generators).order() == int(factor["order"])
        orbits = [set(orbit) for orbit in found["orbits"] if orbit[0] in own]
        for size in range(1, len(orbits) // 2 + 1):
            for side in (set().union(*some) for some in combinations(orbits, size)):
                halves = (acting_on(half, generators).order() for half in (side, own - side))
                assert prod(halves) > int(factor["order"]), "a factor splits further"
        if "matrix" in factor:
            check_matrix(factor, generators)
    return sorted(factor["kind"] for factor in found["structure"])


def main(vsep):
    source = random.Random(1)
    graph, variables = dimacs(
        [assignment(6, 4), pairs_across(5, 3), triangles(6), ring(7), repeated(4)], source
    )
    kinds = check(vsep, graph, variables, ["--restrict-first", str(variables)])
    assert kinds == ["other"] * 2 + ["rows"] * 3 + ["rows-and-columns"], kinds
    graph, _ = dimacs([assignment(5, 4), pairs_across(4, 3), repeated(3)], source)
    kinds = check(vsep, graph, None, [])
    assert kinds == ["other"] + ["rows-and-columns"] * 2, kinds
    print("The factors agree with SymPy.")


if __name__ == "__main__":
    main(sys.argv[1])
