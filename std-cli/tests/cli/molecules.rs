//! Molecules on the command line.

use crate::support::{vsep, vsep_with};

/// Benzene as V3000, with alternating bonds and its atoms listed backwards.
fn benzene(title: &str) -> String {
    let atoms: String = (1..7).rev().map(|atom| format!("M  V30 {atom} C 0 0 0 0\n")).collect();
    let bonds: String =
        (1..7).map(|at| format!("M  V30 {at} {} {at} {}\n", 1 + at % 2, 1 + at % 6)).collect();
    format!(
        "{title}\n\n\n  0  0  0     0  0            999 V3000\nM  V30 COUNTS 6 6 0 0 0\n\
         M  V30 BEGIN ATOM\n{atoms}M  V30 END ATOM\nM  V30 BEGIN BOND\n{bonds}M  V30 END BOND\n\
         M  END\n"
    )
}

#[test]
fn the_flag_chooses_the_reading() {
    let file = benzene("benzene");
    let drawn = vsep("aut --json", &file).ended(0, &["--molecules compound"]);
    assert_eq!(drawn.object()["order"], "6");
    assert_eq!(vsep("aut --json --molecules drawn", &file).succeeded().object()["order"], "6");
    assert_eq!(vsep("aut --json --molecules compound", &file).succeeded().object()["order"], "12");
    assert_eq!(vsep("aut --json -f smiles", "C1=CC=CC=C1").succeeded().object()["order"], "12");
}

#[test]
fn a_title_or_a_smiles_that_is_also_graph6_is_a_molecule() {
    let titled = benzene("CO");
    let files: &[(&str, &[u8])] = &[("a.txt", titled.as_bytes()), ("b.smi", b"c1ccccc1 benzene")];
    vsep_with("iso --molecules compound a.txt b.smi", files).succeeded();
    let methanol = vsep_with("aut --json a.smi", &[("a.smi", b"CO\n")]).succeeded().object();
    assert_eq!(methanol["order"], "1");
}
