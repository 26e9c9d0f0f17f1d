//! `vsep iso`.

use crate::support::{PATH, Run, generate, vsep, vsep_with};
use serde_json::json;

fn compare(flags: &str, first: &str, second: &str) -> Run {
    vsep_with(&format!("iso {flags} a b"), &[("a", first.as_bytes()), ("b", second.as_bytes())])
}

/// The directions make the mapping unique, and it is not its own inverse.
#[test]
fn the_mapping_goes_from_the_first_graph_to_the_second() {
    let (second, flags) = ("y z\nx y\n", "--directed");
    let result = compare(&format!("{flags} --json"), PATH, second).succeeded().object();
    assert_eq!(result["isomorphic"], true);
    assert_eq!(result["mapping"], json!([[1, "x"], [2, "y"], [3, "z"]]));
    let text = compare(flags, PATH, second).succeeded().text();
    assert_eq!(text, "isomorphic\n  1 -> x\n  2 -> y\n  3 -> z\n");
}

#[test]
fn different_graphs_exit_with_1() {
    let (first, second) = (generate("shrikhande"), generate("lattice 4"));
    assert_eq!(compare("", &first, &second).ended(1, &[]).text(), "not isomorphic\n");
    let result = compare("--json", &first, &second).ended(1, &[]).object();
    assert_eq!((&result["isomorphic"], &result["mapping"]), (&json!(false), &json!(null)));
}

#[test]
fn a_difference_in_direction_is_pointed_out() {
    compare("", "A_\n", "&AW\n").ended(1, &["b, line 1", "directed"]);
}

#[test]
fn a_limit_gives_no_verdict() {
    let (first, second) = (generate("cfi 20"), generate("cfi-twisted 20"));
    let result = compare("--json --max-nodes 2", &first, &second).ended(3, &["--max-nodes"]);
    assert_eq!(result.object()["isomorphic"], json!(null));
}

#[test]
fn only_an_exact_search_can_be_asked_for() {
    compare("--algorithm exact --on-full exact", PATH, "Bg\n").succeeded();
    compare("--algorithm orb", PATH, "Bg\n").ended(2, &["exact"]);
}

#[test]
fn each_file_must_hold_one_graph() {
    compare("", "Bw\nBw\n", "Bw\n").ended(2, &["a, line 2", "second graph"]);
    compare("", "Bw\n", "").ended(2, &["b", "no graph"]);
    vsep("iso - -", "Bw\n").ended(2, &["standard input"]);
}
