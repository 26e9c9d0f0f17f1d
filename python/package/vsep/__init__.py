"""Graph automorphism groups, isomorphism and canonical forms inside a fixed memory budget.

>>> import vsep
>>> square = vsep.Graph(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
>>> vsep.automorphisms(square).order
8

A graph is a `vsep.Graph`, a networkx, igraph or rustworkx graph, a NumPy or SciPy adjacency
matrix, or an RDKit molecule. `Graph.convert` says how each is read, `read` opens files, and
`Settings` lists the budget and the limits. The module `batch` takes many graphs in NumPy's arrays.
"""

from . import batch
from ._errors import BudgetError, Error, LimitError, UnstableColorError
from ._files import read
from ._graph import Graph
from ._group import Factor, Group, automorphisms
from ._isomorphism import is_isomorphic, isomorphism, isomorphisms
from ._key import CanonicalForm, CanonicalKey, canonical_form, canonical_key
from ._native import VERSION as _VERSION
from ._permutation import Permutation
from ._settings import Settings

__version__: str = _VERSION
__all__ = [
    "BudgetError",
    "CanonicalForm",
    "CanonicalKey",
    "Error",
    "Factor",
    "Graph",
    "Group",
    "LimitError",
    "Permutation",
    "Settings",
    "UnstableColorError",
    "automorphisms",
    "batch",
    "canonical_form",
    "canonical_key",
    "is_isomorphic",
    "isomorphism",
    "isomorphisms",
    "read",
]

# A pickle records where its class lives, and only the public names are promised to last.
for _name in set(__all__) - {"batch"}:
    globals()[_name].__module__ = __name__
