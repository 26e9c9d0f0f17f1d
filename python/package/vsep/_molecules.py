"""RDKit's molecules. They pass through the reader of SMILES, to get the keys that files get."""

from __future__ import annotations

import re
import sys
from typing import Any

from . import _native
from ._errors import warn

# A compound has no bond orders, so all of these are written alike.
_CHEMICAL_BOND = re.compile(r"SINGLE|AROMATIC|.*PLE|DOUBLE|.*ANDAHALF|IONIC|DATIVE.*")
_OPEN_SITE = re.compile(r"\*|R#?\d*")


def compound(molecule: Any) -> tuple[_native.Graph, list[int]]:
    """The graph of a molecule, and the index of the atom that each of its vertices is."""
    chem = sys.modules["rdkit.Chem.rdchem"]
    if molecule.NeedsUpdatePropertyCache():
        molecule = chem.Mol(molecule)
        molecule.UpdatePropertyCache(strict=False)
    atoms = [molecule.GetAtomWithIdx(index) for index in range(molecule.GetNumAtoms())]
    if not atoms:
        return _native.Graph(0, [], [], [], False, False), []
    # Each bond is written as a ring closure, which leaves the atoms in the order of their indices.
    text = ".".join(_atom(atom) + "".join(map(_closure, atom.GetBonds())) for atom in atoms)
    graph, numbers, warnings, *_ = _native.parse(text, "smiles")
    for warning in warnings:
        warn(warning)
    ignored = {
        f"the brackets or data of a substance group ({group.GetProp('TYPE')})"
        for group in chem.GetMolSubstanceGroups(molecule)
        if group.GetProp("TYPE") not in ("SUP", "MUL")
    }
    ignored.update(label for atom in atoms if (label := _ignored_label(atom)))
    if ignored:
        warn(f"ignored what may change the molecule: {'; '.join(sorted(ignored))}")
    return graph, [number - 1 for number in numbers]


def _atom(atom: Any) -> str:
    symbol = atom.GetSymbol() if atom.GetAtomicNum() else "*"
    chirality = "@" if atom.GetChiralTag() else ""
    return (
        f"[{atom.GetIsotope()}{symbol}{chirality}H{atom.GetTotalNumHs()}"
        f"{atom.GetFormalCharge():+}:{atom.GetAtomMapNum()}]"
    )


def _closure(bond: Any) -> str:
    if not _CHEMICAL_BOND.fullmatch(kind := bond.GetBondType().name):
        symbol = "~"
    elif kind.startswith("DATIVE"):
        symbol = "->"
    else:
        # The reader warns of any such mark, whichever bond has it.
        symbol = "/" if bond.GetStereo() else ""
    return f"{symbol}%({bond.GetIdx()})"


def _ignored_label(atom: Any) -> str | None:
    if atom.HasProp("molFileAlias"):
        return f"the atom alias {atom.GetProp('molFileAlias')!r}"
    if atom.GetAtomicNum() == 0 and not _OPEN_SITE.fullmatch(atom.GetSymbol()):
        return f"the label {atom.GetSymbol()!r}"
    if atom.HasProp("atomLabel"):
        return f"the label {atom.GetProp('atomLabel')!r}"
    if atom.HasQuery() and not re.fullmatch(r"\[?\d*\*(:\d+)?\]?", atom.GetSmarts()):
        return "the queries of atoms"
    return None
