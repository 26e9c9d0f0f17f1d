//! Arrays, Latin squares and Hadamard matrices on the command line.

use crate::support::{vsep, vsep_with};
use serde_json::{Value, json};

const CYCLIC: &str = "0 1 2 3\n1 2 3 0\n2 3 0 1\n3 0 1 2\n";
const KLEIN: &str = "abcd\nbadc\ncdab\ndcba\n";

#[cfg(unix)]
#[test]
fn the_page_on_combinatorics_shows_what_its_commands_print() {
    crate::support::check_console(include_str!("combinatorics.md"));
}

#[test]
fn results_speak_only_of_rows_columns_and_symbols() {
    let names = ["r1", "r2", "r3", "r4", "c1", "c2", "c3", "c4", "s0", "s1", "s2", "s3"];
    let group = vsep("aut --json -f latin", CYCLIC).succeeded().object();
    // The table of an abelian group G has 6 |G|^2 |Aut G| autoparatopisms.
    assert_eq!((&group["order"], &group["orbits"]), (&json!("192"), &json!([names])));
    let generators: Vec<Vec<Vec<String>>> =
        serde_json::from_value(group["generators"].clone()).unwrap();
    assert!(generators.concat().concat().iter().all(|name| names.contains(&&**name)));

    let firsts = |pairs: &Value| -> Vec<Value> {
        pairs.as_array().unwrap().iter().map(|it| it[0].clone()).collect()
    };
    let files: [(&str, &[u8]); 3] =
        [("a", CYCLIC.as_bytes()), ("b", b"bdac\ncabd\nacdb\ndbca\n"), ("c", KLEIN.as_bytes())];
    assert_eq!(
        firsts(&vsep_with("iso --json -f latin a b", &files).succeeded().object()["mapping"]),
        names
    );
    assert_eq!(vsep_with("iso -f latin a b", &files).succeeded().text().lines().count(), 1 + 12);
    vsep_with("iso -f latin a c", &files).ended(1, &[]);
    assert_eq!(
        firsts(&vsep("canon --json -f latin", CYCLIC).succeeded().object()["labeling"]),
        names
    );
}

#[test]
fn a_stream_of_squares_keeps_its_format() {
    let stream = [KLEIN, CYCLIC, KLEIN].join("\n");
    for flags in ["--scheme 1", "--scheme 2 -j 2 --to latin"] {
        let forms = vsep(&format!("canon -f latin --unique {flags}"), &stream).succeeded().text();
        assert!(forms.split("\n\n").map(|form| &form[..8]).eq(["1 2 3 4\n"; 2]), "{forms}");
        assert_eq!(vsep(&format!("canon -f latin {flags}"), &forms).succeeded().text(), forms);
    }
    let originals = vsep("canon -f latin --unique --original", &stream).succeeded().text();
    assert_eq!(originals, format!("a b c d\nb a d c\nc d a b\nd c b a\n\n{CYCLIC}"));
    assert!(
        vsep("canon -f latin --to dimacs", KLEIN).succeeded().text().starts_with("p edge 31 60")
    );
    vsep("canon -f array --to latin", KLEIN).ended(2, &["--format latin"]);
}

#[test]
fn an_array_keeps_its_entries_as_text() {
    let [one, other] = ["long entry,x\nx,x\n", "x,x\nx,long entry\n"];
    vsep("canon -f array", one).ended(2, &["long entry", "--scheme 2"]);
    let form = vsep("canon -f array --scheme 2", one).succeeded().text();
    assert!(form.contains("\"long entry\""), "{form}");
    for file in [other, &form] {
        assert_eq!(vsep("canon -f array --scheme 2", file).succeeded().text(), form);
    }
}
