import random
import warnings
from pathlib import Path

import pytest
from rdkit import Chem, RDConfig, rdBase

import vsep


def orbits_in_rdkit(molecule):
    orbits = {}
    ranks = Chem.CanonicalRankAtoms(molecule, breakTies=False, includeChirality=False)
    for index, rank in enumerate(ranks):
        orbits.setdefault(rank, []).append(index + 1)
    return list(orbits.values())


def redrawn(molecule, rng):
    """The same compound with its atoms shuffled, and its double bonds placed anew."""
    order = rng.sample(range(molecule.GetNumAtoms()), molecule.GetNumAtoms())
    other = Chem.RenumberAtoms(molecule, order)
    Chem.Kekulize(other, clearAromaticFlags=True, canonical=False)
    return other


@pytest.mark.filterwarnings("ignore:.*(stereochemistry|dative)")
def test_the_nci_compounds_have_rdkit_s_orbits_and_classes(tmp_path):
    lines = (Path(RDConfig.RDDataDir) / "NCI" / "first_5K.smi").read_text().splitlines()
    with rdBase.BlockLogs():
        parsed = [(line, Chem.MolFromSmiles(line)) for line in lines]
    lines, molecules = zip(*(pair for pair in parsed if pair[1]), strict=True)
    assert len(molecules) > 4900
    rng = random.Random(1)
    others = [redrawn(molecule, rng) for molecule in molecules]

    def read(name, records):
        (tmp_path / name).write_text("".join(records))
        return list(vsep.read(tmp_path / name, molecules="compound"))

    def sdf(molecule):
        return Chem.MolToMolBlock(molecule, includeStereo=False) + "$$$$\n"

    from_smiles = read("first.smi", (line + "\n" for line in lines))
    from_sdf = read("first.sdf", map(sdf, molecules))
    expected = [orbits_in_rdkit(molecule) for molecule in molecules]
    for graphs in (from_smiles, from_sdf):
        found = [vsep.automorphisms(graph).orbits for graph in graphs]
        assert sum(one != other for one, other in zip(found, expected, strict=True)) <= 5

    keys = [vsep.canonical_key(graph) for graph in from_smiles]
    compounds = [Chem.MolToSmiles(molecule) for molecule in molecules]
    assert len(set(keys)) == len(set(compounds)) == len(set(zip(keys, compounds, strict=True)))
    second_smiles = read(
        "second.smi", (Chem.MolToSmiles(m, canonical=False) + "\n" for m in others)
    )
    for graphs in (from_sdf, read("second.sdf", map(sdf, others)), second_smiles):
        assert [vsep.canonical_key(graph) for graph in graphs] == keys
    assert [vsep.canonical_key(molecule) for molecule in molecules[::10]] == keys[::10]


def test_a_molecule_is_a_compound_on_its_atom_indices():
    toluene = Chem.MolFromSmiles("Cc1ccccc1")
    assert vsep.automorphisms(toluene).orbits == [[0], [1], [2, 6], [3, 5], [4]]
    assert vsep.automorphisms(toluene, fix=[2]).order == 1
    backwards = Chem.RenumberAtoms(Chem.AddHs(toluene), list(range(15))[::-1])
    assert vsep.automorphisms(backwards).orbits == [[8, 12], [9, 11], [10], [13], [14]]
    assert vsep.isomorphism(toluene, backwards)[0] == 14
    assert len(list(vsep.isomorphisms(toluene, Chem.RWMol(toluene)))) == 2
    assert vsep.is_isomorphic(toluene, Chem.MolFromSmiles("CC1=CC=CC=C1", sanitize=False))
    assert not vsep.is_isomorphic(toluene, Chem.MolFromSmiles("CC1CCCCC1"))
    assert vsep.canonical_form(toluene).group.order == 2
    assert vsep.automorphisms(Chem.Mol()).orbits == []
    with pytest.raises(TypeError, match="own colors"):
        vsep.automorphisms(toluene, vertex_color="symbol")


ODD = "[CH2]C=C [CH3] [O][O] [C-]#[O+] [2H]O[2H] [H][H] [H+] [H-].[Na+] [Na] [LiH] [AlH4-].[Li+]"
ODD += " C[SnH](C)C C[Pb]C [SiH2] O=[PH2]O C[IH]C C[Tl] [Xe](F)F c1cc[te]c1 [cH-]1cccc1 *C [2*]C"
ODD += " C[*:3] N->[Cu]<-N CN(=O)=O O=n1ccccc1 CN=N#N OCl(=O)(=O)=O [238U] C[Mg]Br [Fe+3] C[S+](C)C"


@pytest.mark.filterwarnings("ignore:.*dative")
@pytest.mark.parametrize("smiles", ODD.split())
def test_files_and_objects_give_one_key(smiles, tmp_path):
    molecule = Chem.MolFromSmiles(smiles)
    key = vsep.canonical_key(molecule)
    blocks = [Chem.MolToMolBlock(molecule), Chem.MolToV3KMolBlock(molecule)]
    for name, text in [("a.smi", smiles), ("b.mol", blocks[0]), ("c.mol", blocks[1])]:
        (tmp_path / name).write_text(text)
        (graph,) = vsep.read(tmp_path / name, molecules="compound")
        assert vsep.canonical_key(graph) == key, text


@pytest.mark.parametrize(
    ("molecule", "named"),
    [
        (Chem.MolFromSmiles("F[C@H](Cl)Br"), "stereochemistry"),
        (Chem.MolFromSmiles("F/C=C/F"), "stereochemistry"),
        (Chem.MolFromSmiles("[CH3:1]C"), "atom mapping"),
        (Chem.MolFromSmiles("*CC* |Sg:n:1,2::ht|"), "brackets"),
        (Chem.MolFromSmiles("*C |$Ph;$|"), "Ph"),
        (Chem.MolFromSmarts("C[N,O]"), "queries"),
    ],
)
def test_what_a_compound_leaves_out_is_named(molecule, named):
    with pytest.warns(UserWarning, match=named) as caught:
        vsep.automorphisms(molecule)
    assert caught[0].filename == __file__


def test_r_groups_from_a_mol_block_count_without_a_warning():
    site = Chem.MolFromSmiles("C[2*]")
    site.GetAtomWithIdx(1).SetIntProp("_MolFileRLabel", 2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert vsep.is_isomorphic(Chem.MolFromMolBlock(Chem.MolToMolBlock(site)), site)
        assert not vsep.is_isomorphic(Chem.MolFromSmiles("C[1*]"), site)
