//! Molecules as compounds, SMILES, the variants of MOL, and the warnings for what is left out.

use fastrand::Rng;
use std::io::{self, Read};
use vsep::formats::{Format, Molecules, ReadError, Reader, Record};
use vsep::{CanonicalKey, Config, Solver};
use vsep_tests::files::{self, check_any_input};

const COMPOUND: Option<Molecules> = Some(Molecules::Compound);
const DRAWN: Option<Molecules> = Some(Molecules::Drawn);

/// Text of several lines is SDF, and must be detected.
fn records(file: &str, molecules: Option<Molecules>) -> Result<Vec<Record>, ReadError> {
    let format = (!file.contains('\n')).then_some(Format::Smiles);
    files::read(
        file,
        files::options(|options| (options.format, options.molecules) = (format, molecules)),
    )
}

#[track_caller]
fn read(file: &str, molecules: Option<Molecules>) -> Record {
    records(file, molecules).unwrap_or_else(|error| panic!("{error} in {file}")).remove(0)
}

fn key(file: &str) -> CanonicalKey {
    Solver::new(Config::new()).canonical(read(file, COMPOUND).graph()).unwrap().key().unwrap()
}

fn order(file: &str, molecules: Option<Molecules>) -> u128 {
    let (record, mut solver) = (read(file, molecules), Solver::new(Config::new()));
    solver.automorphisms(record.graph(), |_| {}).unwrap().order().unwrap().to_u128().unwrap()
}

fn names(record: &Record) -> Vec<String> {
    (0..record.graph().vertex_count()).map(|v| record.names().get(v).to_string()).collect()
}

/// Checks that there is one warning and that it holds `part`, or none if `part` is empty.
#[track_caller]
fn assert_warns(file: &str, molecules: Option<Molecules>, part: &str) {
    let record = read(file, molecules);
    let found: Vec<_> = record.warnings().iter().map(ToString::to_string).collect();
    assert_eq!(found.len(), usize::from(!part.is_empty()), "{found:?} from\n{file}");
    assert!(found.iter().all(|warning| warning.contains(part)), "{found:?} from\n{file}");
}

#[track_caller]
fn assert_refused(file: &str, cause: &str) {
    let error = records(file, None).expect_err(file);
    assert!(error.cause().contains(cause), "{error} from {file}");
}

/// A V2000 record without coordinates. Commas part the atoms, each a symbol and the fields after it.
/// A bond is a digit for each field.
fn mol(atoms: &str, bonds: &str, properties: &str) -> String {
    let (atom_count, bond_count) = (atoms.split(',').count(), bonds.split_whitespace().count());
    let mut file = format!("\n\n\n{atom_count:3}{bond_count:3}  0  0  0  0  0  0  0  0999 V2000\n");
    for atom in atoms.split(',') {
        file += &format!("    0.0000    0.0000    0.0000 {atom}\n");
    }
    for bond in bonds.split_whitespace() {
        file.extend(bond.chars().flat_map(|field| [' ', ' ', field]).chain(['\n']));
    }
    file + properties + "M  END\n"
}

/// A V3000 record. Commas part the lines.
fn v3000(atoms: &str, bonds: &str, rest: &str) -> String {
    let counts = [atoms, bonds].map(|lines| lines.split_terminator(',').count());
    let lines = format!(
        "BEGIN CTAB,COUNTS {} {} 0 0 0,BEGIN ATOM,{atoms},END ATOM,BEGIN BOND,{bonds},END BOND,\
         {rest},END CTAB",
        counts[0], counts[1]
    );
    let lines: String = lines.split(',').map(|line| format!("M  V30 {line}\n")).collect();
    format!("\n\n\n  0  0  0     0  0            999 V3000\n{lines}M  END\n")
}

/// Moves the first atom of a V2000 record along x, or along z.
fn placed(file: &str, in_space: bool) -> String {
    let [x, z] = if in_space { [0, 1] } else { [1, 0] };
    file.replacen("0.0000    0.0000    0.0000", &format!("{x}.0000    0.0000    {z}.0000"), 1)
}

const SIX_CARBONS: &str = "C,C,C,C,C,C";
const KEKULE: &str = "122 231 342 451 562 611";

#[test]
fn compounds_have_the_symmetry_of_their_skeletons() {
    for (smiles, expected) in [
        ("C1=CC=CC=C1", 12),
        ("CC1=CC=CC=C1", 2),
        ("C1=CC=C2C=CC=CC2=C1", 4),
        ("C12C3C4C1C5C2C3C45", 48),
        ("c1c[nH]cn1", 1),
        ("c1c[nH+]c[nH]1", 1),
        ("[CH2]C=C", 2),
        ("CC(=O)O", 1),
        ("FS(F)(F)(F)(F)F", 720),
        ("[2H]C([2H])([H])[H]", 2),
        ("[H][H]", 2),
        ("O.O.[Na+]", 2),
    ] {
        assert_eq!(order(smiles, None), expected, "{smiles}");
    }
}

#[test]
fn a_compound_has_one_key_however_it_is_written() {
    let xylene = |ring: &str| mol("C,C,C,C,C,C,C,C", &format!("{ring} 171 281"), "");
    let [one, other, aromatic] =
        [KEKULE, "121 232 341 452 561 612", "124 234 344 454 564 614"].map(xylene);
    let compounds: &[&[&str]] = &[
        &["Cc1ccccc1C", "CC1=C(C)C=CC=C1", "C%10=CC=CC(C)=C%10C", &one, &other, &aromatic],
        &["Cc1cccc(C)c1", "c%(123):c(C):c:c(C):c:c:%(123)"],
        &["O", "[OH2]", "[H]O[H]", "[H]1.O1", &mol("H,O", "121", ""), &mol("O", "", "")],
        &["[OH-]", &mol("O   0  5", "", ""), &v3000("1 O 0 0 0 0 CHG=-1", "", "")],
        &["[OH]", &mol("O", "", "M  RAD  1   1   2\n"), &mol("O   0  0  0  0  0  1", "", "")],
        &["[O]", &mol("O   0  0  0  0  0 15", "", ""), &v3000("1 O 0 0 0 0 VAL=-1", "", "")],
        &["[NH4+]", &mol("N   0  3", "", "")],
        &["[BH4-]", &mol("B   0  5", "", "")],
        &["[Fe++]", "[Fe+2]", &mol("Fe  0  2", "", "")],
        &["CP", &mol("C,P", "121", "")],
        &["C[PH4]", &mol("C,P   0              5", "121", "")],
        &["CS=O", "C[SH]=O", &mol("C,S,O", "121 232", "")],
        &["[81BrH]", &mol("Br  1", "", ""), &v3000("1 Br 0 0 0 0 MASS=81", "", "")],
        &["[2H]O", &mol("D,O", "121", "")],
        &["C[1*]", "C[*:1]", &mol("C,R1", "121", ""), &mol("C,R#", "121", "M  RGP  1   2   1\n")],
        &["C*", &mol("C,R", "121", "")],
        &["N->[Pt]", "[Pt]<-N", "[NH3][Pt]", &mol("N,Pt", "129", "")],
        &["CN(=O)=O", "C[N+]([O-])=O", &mol("C,N,O,O", "121 232 242", "")],
        &["CN(=O)=[18O]", "CN(=[18O])=O"],
        &["O=n1ccccc1", "[O-][N+]1=CC=CC=C1"],
        &["CN=N#N", "CN=[N+]=[N-]"],
        &["OCl(=O)=O", "O[Cl+2]([O-])[O-]"],
        &["CC=O"],
        &["C=CO"],
        &["c1ccsc1", "S1C=CC=C1"],
        &["c1cc[se]c1", "[Se]1C=CC=C1"],
        &["O=c1cccc[nH]1", "O=C1NC=CC=C1"],
    ];
    let keys: Vec<_> = compounds.iter().map(|forms| key(forms[0])).collect();
    for (at, forms) in compounds.iter().enumerate() {
        forms.iter().for_each(|form| assert_eq!(key(form), keys[at], "{form}"));
        assert!(!keys[..at].contains(&keys[at]), "{}", forms[0]);
    }
}

#[test]
fn the_colors_of_a_compound_last() {
    let record = read("[13CH3][O-]", None);
    let colors = [0, 1].map(|atom| record.graph().color(atom));
    assert_eq!(colors, [6 | 13 << 16 | 3 << 26, 8 | 63 << 8]);
    assert!(record.graph().edges().map(|edge| edge.color).eq([0]));
}

#[test]
fn atoms_keep_their_numbers() {
    assert_eq!(names(&read("C([H])O[H]", None)), ["1", "3"]);
    assert_eq!(read("CO[H]", None).names().first_number(), Some(1));
    let water = |[a, b, c]: [u64; 3]| {
        let atoms = format!("{a} O 0 0 0 0,{b} H 0 0 0 0,{c} H 0 0 0 0");
        read(&v3000(&atoms, &format!("1 1 {a} {b},2 1 {a} {c}"), ""), None)
    };
    for (numbers, sorted) in [([3, 1, 2], ["1", "2", "3"]), ([70, 9, 4], ["4", "9", "70"])] {
        let record = water(numbers);
        assert_eq!(names(&record), sorted);
        assert_eq!(record.graph().color(2), 8);
        assert!(record.graph().edges().map(|edge| (edge.from, edge.to)).eq([(0, 2), (1, 2)]));
    }
}

#[test]
fn alternating_rings_get_one_warning_unless_the_reading_was_chosen() {
    let benzene = mol(SIX_CARBONS, KEKULE, "");
    assert_eq!([None, DRAWN, COMPOUND].map(|reading| order(&benzene, reading)), [6, 6, 12]);
    assert_warns(&benzene, None, "--molecules compound");
    assert_warns(&benzene, DRAWN, "");
    assert_warns(&benzene, COMPOUND, "");
    for bonds in ["122 231 342 451 562", "122 231 342 451 561 611", "124 234 344 454 564 614"] {
        assert_warns(&mol(SIX_CARBONS, bonds, ""), None, "");
    }
    let file = [mol("O", "", ""), benzene.clone(), benzene].join("$$$$\n");
    assert!(records(&file, None).unwrap().iter().map(|one| one.warnings().len()).eq([0, 1, 0]));
}

#[test]
fn every_kind_of_stereochemistry_gets_a_warning() {
    let (halide, spokes) = ("C,F,Cl,Br", "121 131 141");
    let butene = mol("C,C,C,C", "121 232 341", "");
    let collection = "BEGIN COLLECTION,MDLV30/STEABS ATOMS=(1 1),END COLLECTION";
    for file in [
        "F[C@H](Cl)Br".into(),
        "F[Pt@SP1](Cl)(Br)I".into(),
        "F/C=C\\F".into(),
        mol(halide, "1211 131 141", ""),
        mol(halide, "1214 131 141", ""),
        mol(halide, "1216 131 141", ""),
        mol("C   0  0  2,F,Cl,Br", spokes, ""),
        mol(halide, spokes, "").replace("  3  0  0  0", "  3  0  0  1"),
        placed(&mol(halide, spokes, ""), true),
        placed(&butene, false),
        placed(&mol("C,C,N,O", "121 232 341", ""), false),
        mol("C,C,C,C", "121 2323 341", ""),
        v3000("1 C 0 0 0 0 CFG=1", "", ""),
        v3000("1 C 0 0 0 0,2 F 0 0 0 0", "1 1 1 2 CFG=2", ""),
        v3000("1 C 0 0 0 0", "", collection),
        v3000("1 S 0 0 -1.5 0,2 O 0 0 0 0,3 C 0 0 0 0,4 F 0 0 0 0", "1 2 1 2,2 1 1 3,3 1 1 4", ""),
    ] {
        assert_warns(&file, DRAWN, "stereochemistry");
        assert_warns(&file, COMPOUND, "stereochemistry");
    }
    for file in [
        "FC=CF".into(),
        butene,
        placed(&mol(halide, spokes, ""), false),
        placed(&mol("C,F,Cl,Cl", spokes, ""), true),
        placed(&mol(SIX_CARBONS, KEKULE, ""), true),
        placed(&mol("C,C,C", "121 232", ""), false),
        placed(&mol("C,C,C,C,C", "121 232 341 351", ""), false),
    ] {
        assert_warns(&file, COMPOUND, "");
    }
}

#[test]
fn what_may_change_the_molecule_is_named() {
    let ethanol = |properties| mol("C,C,O", "121 231", properties);
    let with_field = |title, rows| ethanol("") + &format!("> <{title}>\n{rows}\n\n$$$$\n");
    let methane = |properties, rest| v3000(&format!("1 C 0 0 0 0 {properties}"), "", rest);
    for (file, named) in [
        (ethanol("A    1\nPh\n"), "alias \"Ph\""),
        (ethanol("M  STY  2   1 SUP   2 SRU\nM  SAL   2  1   2\n"), "brackets"),
        (ethanol("M  STY  1   1 DAT\n"), "data"),
        (ethanol("M  STY  1   1 SUP\nM  SAL   1  2   1   2\nM  SMT   1 Et\nG    1  2\nEt\n"), ""),
        (ethanol("M  ZBO  1   1   0\n"), "M  ZBO"),
        (ethanol("M  NEW\n"), "M  NEW"),
        (ethanol("V    1 [C,N]\n"), "[C,N]"),
        (mol("C   0  0  0  2", "", ""), "hydrogen count"),
        (mol("C,C", "121001", ""), "in a ring"),
        (mol("N,Pt", "129", ""), "dative"),
        (mol("Sn  2", "", ""), "mass difference"),
        (with_field("PUBCHEM_NONSTANDARDBOND", "1  3  6"), "PUBCHEM_NONSTANDARDBOND"),
        (with_field("PUBCHEM_BONDANNOTATIONS", "1  2  8"), ""),
        (with_field("ROTATABLE_BONDS", "1"), ""),
        (methane("SUBST=2", ""), "SUBST"),
        (methane("SUBST=0", ""), ""),
        (methane("", "BEGIN SGROUP,1 COP 0 ATOMS=(1 1),END SGROUP"), "brackets"),
        (methane("", "LINKNODE 1 4 2 1 2 1 5"), "LINKNODE"),
        ("[CH3:4]O".into(), "atom mapping"),
        ("*C |$Ph;$| toluene".into(), "CXSMILES"),
    ] {
        assert_warns(&file, DRAWN, named);
        assert_warns(&file, COMPOUND, named);
    }
    for file in [&mol("P   0  0  0  0  0  5", "", ""), "c1cc[nH]c1"] {
        assert_warns(file, DRAWN, "--molecules compound");
        assert_warns(file, COMPOUND, "");
    }
    assert_warns(&mol("N,C,C,C,C", "124 234 344 454 514", ""), COMPOUND, "atom 1 has a hydrogen");
    assert_warns(&mol("C", "", "M  RAD  1   1   1\n"), COMPOUND, "singlet");
}

#[test]
fn old_and_odd_files_read_like_clean_ones() {
    let clean = mol("C,O,C", "121 231", "");
    let old = clean.replace("  0  0  0  0  0999 V2000", "");
    let expected = read(&clean, None).into_graph();
    let titled = |title: &str| format!("{title}{clean}");
    for file in [&old, &old.replace("M  END\n", ""), &format!("ether{old}"), &format!("1 2{old}")] {
        assert_eq!(read(file, None).into_graph(), expected, "{file}");
    }
    let joined = [&*old.replace("M  END\n", ""), &old, &clean].join("$$$$\n");
    assert_eq!(records(&joined, None).unwrap().len(), 3);
    assert_refused(&old.repeat(2), "$$$$");

    let peeking = files::options(|options| options.peek_past_title = true);
    for file in [titled("CO"), titled("p edge 1 0"), titled("graph {"), format!("EDTw{old}")] {
        assert_eq!(files::read(file, peeking).unwrap()[0].graph(), expected.as_graph());
    }
    assert_eq!(files::read("CO\n".repeat(9), peeking).unwrap().len(), 9);

    let bonds: String =
        (1..=101).map(|a| format!("{a:3}{:3}  1        0\n", a % 101 + 1)).collect();
    let ring = mol(&["C"; 101].join(","), "", &bonds).replace("101  0", "101101");
    assert_eq!(order(&ring, None), 202);

    assert_refused(&mol("L", "", "M  ALS   1  2 F N   O\n"), "atom list");
    assert_refused(&v3000("1 [N;O] 0 0 0 0", "", ""), "atom list");
    assert_refused(&format!("$RXN\n\n\n\n  1  0\n$MOL\n{clean}"), "reaction");
}

#[test]
fn looking_for_a_molecule_never_waits_on_a_stream() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    let peeking = files::options(|options| options.peek_past_title = true);
    for start in ["CO\n", "CO\nCO\nCO\n", "p edge 1 0\np edge 1 0\n", "n=2 g 1. x\n"] {
        Reader::new(start.as_bytes().chain(Stalled), peeking).next().unwrap().expect(start);
    }
}

#[test]
fn a_list_of_smiles_may_have_a_header_names_and_comments() {
    let options = files::options(|options| options.hint = Some(Format::Smiles));
    let file = "# solvents\nSMILES,Name\n\"CO\",methanol\n\nCCO\tethyl alcohol\r\nO";
    let found = files::read(file, options).unwrap();
    let sizes = found.iter().map(|record| (record.line(), record.graph().vertex_count()));
    assert!(sizes.eq([(Some(3), 2), (Some(5), 3), (Some(6), 1)]));
    assert_eq!(files::read("CO", options).unwrap()[0].format(), Format::Smiles);
    for file in ["water O\nethanol CCO", "name,smiles\nwater,O"] {
        assert!(files::read(file, options).unwrap_err().cause().contains("first column"));
    }
    assert_eq!(files::read("C1CC broken\nCCO ethanol", options).unwrap_err().line(), Some(1));
}

#[test]
fn bad_smiles_name_their_fault() {
    for (smiles, cause) in [
        ("C1CC", "ring 1"),
        ("C11", "to itself"),
        ("C=1CC#1", "different bonds"),
        ("C%1CC", "ring number"),
        ("CC(C", "\")\" at the end"),
        ("CC)C", "character 3"),
        ("C()C", "character 3"),
        ("C==C", "character 3"),
        ("C=", "an atom at the end"),
        ("=C", "character 1"),
        ("C..C", "character 3"),
        ("[Xx]", "an element"),
        ("[CH4", "\"]\""),
        ("NaCl", "character 2"),
        ("Co", "lower case"),
        ("C>>O", "reaction"),
        ("[C+40]", "out of range"),
    ] {
        assert_refused(smiles, cause);
    }
}

#[test]
fn deep_branches_need_no_stack() {
    let smiles = format!("C{}{}", "(C".repeat(100_000), ")".repeat(100_000));
    assert_eq!(read(&smiles, None).graph().edge_count(), 100_000);
}

#[test]
fn damaged_molecules_get_a_graph_or_an_error() {
    let samples = [
        "[13CH2:1]%12(c1cc[nH+]c1)[C@@H](/C=C\\Cl)N(=O)=O.[Fe+2]<-N%12 name".into(),
        placed(&mol("C   1  3  1  0  0  4,N,H,R#", "122 231 144", "M  RAD  1   2   2\n"), true),
        v3000("7 C 0 1 2 0 VAL=3,2 O 0 0 0 1 CHG=-1", "1 2 7 2", "BEGIN SGROUP,1 SRU,END SGROUP"),
    ];
    let mut rng = Rng::with_seed(20);
    for round in 0..1500 {
        let mut file = samples[round % 3].clone().into_bytes();
        for _ in 0..rng.usize(1..4) {
            let (at, byte) = (rng.usize(..file.len()), file[rng.usize(..file.len())]);
            if rng.bool() { file[at] = byte } else { _ = file.remove(at) }
        }
        let options = files::options(|options| {
            options.format = Some(if round % 3 == 0 { Format::Smiles } else { Format::Sdf });
            options.molecules = [None, DRAWN, COMPOUND][rng.usize(..3)];
        });
        check_any_input(&file, options, Format::Postcard);
    }
}
