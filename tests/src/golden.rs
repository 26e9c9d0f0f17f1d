//! The graphs whose keys `tests/golden-keys.txt` and `tests/golden-keys-2.txt` pin.

use crate::Sketch;
use crate::graphs::*;
use vsep::{CanonicalKey, Scheme};

/// The file of a scheme's pinned keys: on each line, a name and a key.
pub fn file(scheme: Scheme) -> String {
    let suffix = if scheme == Scheme::One { "" } else { "-2" };
    format!("{}/golden-keys{suffix}.txt", env!("CARGO_MANIFEST_DIR"))
}

/// The names and keys in that file.
pub fn pinned(scheme: Scheme) -> Vec<(String, CanonicalKey)> {
    let text = std::fs::read_to_string(file(scheme)).unwrap();
    let lines = text.lines().map(|line| line.split_once(' ').expect("a name and a key"));
    lines.map(|(name, key)| (name.to_owned(), key.parse().unwrap())).collect()
}

/// Graphs of every kind, small enough for a board, that reach every part of the labelling.
pub fn sources() -> Vec<(&'static str, Sketch)> {
    let (s, r) = (&shrikhande(), &rook(4, 4));
    let cycles = &union(&[&cycle(3), &cycle(6), &cycle(3)]);
    let spider = Sketch::new(7, [(0, 1), (0, 2), (2, 3), (0, 4), (4, 5), (5, 6)]);
    vec![
        ("no-vertices", empty(0)),
        ("one-loop", empty(1).plus([(0, 0)])),
        ("empty", empty(20)),
        ("complete", complete(6)),
        ("path", path(7)),
        ("long-cycle", cycle(70)),
        ("rigid-tree", spider.clone()),
        ("binary-tree", tree(2, 3)),
        ("grid", product(&path(9), &path(8))),
        ("petersen", petersen()),
        ("frucht", frucht()),
        ("frucht-complement", complement(&frucht())),
        ("cube", hypercube(4)),
        ("paley", paley(17)),
        ("shrikhande", s.clone()),
        ("rook", r.clone()),
        ("gray", lcf(&[-25, 7, -7, 13, -13, 25], 9)),
        ("latin-square", latin(6, 0, 0)),
        ("mathon-double", mathon_double(&spider)),
        ("cfi", cfi(&complete(4), false)),
        ("cfi-twisted", cfi(&complete(4), true).colored(|_| 0)),
        ("cycles", cycles.clone()),
        ("joined-cycles", join(&[cycles, &cycle(12)])),
        ("shrikhande-and-rook", union(&[s, r])),
        ("twins", blow_up(&path(4), &union(&[&path(2), &empty(2)]))),
        ("pendant-trees", hang(&cycle(4), &spider)),
        ("vertex-colors", cycle(9).colored(|v| [5, 0, u32::MAX][v % 3])),
        ("loops", petersen().plus([(0, 0), (3, 3)])),
        ("directed-empty", empty(3).oriented()),
        ("directed-cycles", cycles.clone().oriented()),
        ("tournament", paley(11)),
        ("directed-with-loops", frucht().oriented().plus([(1, 0), (4, 4)])),
        ("edge-colors", complete(6).edge_colored(|u, v| [0, 1, u64::MAX][u * v % 3])),
        ("multiple-edges", cycle(6).plus([(0, 1), (3, 4), (3, 4), (2, 2), (2, 2)])),
        (
            "everything",
            hypercube(3)
                .oriented()
                .edge_colored(|u, v| (u + v) as u64 % 3)
                .plus([(0, 1), (0, 1), (1, 0), (6, 6)])
                .colored(|v| v as u32 / 6),
        ),
    ]
}

/// The same, and larger graphs that take every step of scheme 2.
pub fn sources_for_scheme_two() -> Vec<(&'static str, Sketch)> {
    let larger = [
        ("early-trees", layered(45, 130)),
        ("early-paths", layered(363, 130)),
        ("components", layered(5, 130)),
        ("early-cells", layered(46, 130)),
        ("late-trees", layered(114, 130)),
        ("blocks", layered(8, 130)),
        ("late-paths", layered(337, 130)),
        ("twins", layered(224, 130)),
        ("narrow-algebra", layered(10, 130)),
        ("algebra-modulo-3", layered(27, 130)),
        ("largest-orbit", layered(52, 130)),
        ("best-children", layered(335, 130)),
        ("hashes", layered(230, 130)),
        ("wide-algebra", equations(5, [9, 9], true, 28)),
        ("wide-algebra-with-matchings", equations(5, [10, 9], false, 0).colored(|_| 0)),
        ("first-choice", family("affine-plane", &[9], 0)),
        ("last-resort", family("random-latin", &[7], 1)),
    ];
    sources().into_iter().chain(larger).collect()
}
