//! Edge colors are values: equal in any two files exactly when the values are.

use crate::read_with;
use std::collections::HashSet;
use vsep::formats::{edge_color_from_text, edge_color_to_text};
use vsep_tests::files;

#[test]
fn spellings_of_one_value_share_a_color_and_no_others_do() {
    let values: &[&[&str]] = &[
        &["0", "-0", "0.0", "0e9"],
        &["2", "+2", "02", "2.", "0.2e1"],
        &["-2", "-2.0"],
        &["0.5", ".5", "5E-1"],
        &["4503599627370495"],
        &["4503599627370496", "4503599627370496.0"],
        &["9007199254740992"],
        &["1e300"],
        &["red"],
        &["Red"],
        &["inf"],
        &["-"],
        &[" "],
        &["aromatic"],
        &["~~~~~~~~"],
    ];
    let mut seen = HashSet::new();
    for spellings in values {
        let color = edge_color_from_text(spellings[0]).unwrap();
        assert!(seen.insert(color), "{spellings:?}");
        assert!(spellings.iter().all(|text| edge_color_from_text(text) == Some(color)));
        assert_eq!(edge_color_to_text(color).as_deref(), Some(spellings[0]));
    }
}

#[test]
fn the_mapping_is_pinned() {
    assert_eq!(edge_color_from_text("7"), Some(7));
    assert_eq!(edge_color_from_text("-1.5"), Some(0xbff8_0000_0000_0000));
    // "ab" is 66 * 95 + 67 = 6337, which is odd: the sign is set and the payload is 3168 + 1.
    assert_eq!(edge_color_from_text("ab"), Some(0xfff0_0000_0000_0000 + 3169));
}

#[test]
fn values_that_would_collide_are_refused() {
    for value in ["", "9007199254740993", "1e999", "1e-999", "5e-324", "0,5", "ninechars", "é"] {
        assert_eq!(edge_color_from_text(value), None, "{value}");
    }
}

#[test]
fn every_edge_needs_a_color_if_any_has_a_value() {
    let options = files::options(|options| options.edge_colors = true);
    for (file, line) in [
        ("a b 1\nb c colleague\n", 2),
        ("a,b,1\nb,c,\nc,d,2\n", 2),
        ("a,b,\nb,c,1\n", 1),
        ("kind,source,target\nx,a,b\ny,b,c\n", 2),
        ("p edge 3 2\ne 1 2 5\ne 2 3\n", 3),
    ] {
        let error = files::read(file, options).unwrap_err();
        assert!(error.cause().contains("color") && error.line() == Some(line), "{error}: {file}");
    }
}

#[test]
fn formats_agree_on_colors() {
    let [list, dimacs, matrix] = [
        "1 2 -0.25\n2 3 3\n",
        "p edge 3 2\ne 3 2 3.0\ne 1 2 -.25\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 -2.5e-1\n3 2 3e0\n",
    ]
    .map(|file| read_with(file, |options| options.edge_colors = true).into_graph());
    assert!(list.as_graph().edges().map(|edge| edge.color).eq([(-0.25f64).to_bits(), 3]));
    assert_eq!((&list, &list), (&dimacs, &matrix));
}
