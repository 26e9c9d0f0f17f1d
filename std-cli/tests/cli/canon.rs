//! `vsep canon`.

use crate::support::{PATH, all_on_five_vertices, generate, vsep, vsep_with};
use std::collections::HashSet;

#[test]
fn there_are_34_graphs_on_five_vertices() {
    let stream = all_on_five_vertices();
    let forms = vsep("canon", &stream).succeeded().text();
    assert_eq!(forms.lines().count(), 1024);
    assert_eq!(vsep("canon", &forms).succeeded().text(), forms);

    let mut seen = HashSet::new();
    let firsts = stream.lines().zip(forms.lines()).filter(|(_, form)| seen.insert(*form));
    let (originals, first_forms): (Vec<_>, Vec<_>) = firsts.unzip();
    assert_eq!(first_forms.len(), 34);
    for jobs in [1, 3] {
        let unique = |flags| vsep(&format!("canon --unique -j {jobs} {flags}"), &stream);
        assert!(unique("").succeeded().text().lines().eq(first_forms.iter().copied()));
        assert!(unique("--original").succeeded().text().lines().eq(originals.iter().copied()));
        assert_eq!(unique("--json").succeeded().objects().len(), 34);
    }
}

#[test]
fn keys_are_equal_exactly_for_isomorphic_graphs() {
    let key = |graph| vsep("canon --json", generate(graph)).succeeded().object()["key"].clone();
    assert_eq!(key("shrikhande"), key("shrikhande --shuffle --seed 5 --to dimacs"));
    assert_ne!(key("shrikhande"), key("lattice 4"));
}

#[test]
fn the_labeling_turns_the_graph_into_its_form() {
    let result = vsep("canon --json", PATH).succeeded().object();
    let labeling: Vec<[u32; 2]> = serde_json::from_value(result["labeling"].clone()).unwrap();
    assert!(labeling.iter().map(|[vertex, _]| *vertex).eq(1..=3));
    let label = |vertex: usize| labeling[vertex - 1][1];
    let by_hand = format!("p edge 3 2\ne {} {}\ne {} {}\n", label(1), label(2), label(2), label(3));
    let form = vsep("canon", PATH).succeeded().text();
    assert_eq!(vsep("convert --to dimacs", by_hand).succeeded().text(), form);
}

#[test]
fn a_large_duplicate_is_dropped_whole() {
    let (first, second) = (generate("cycle 2000 --to graph6"), "Bw\n");
    let forms = vsep("canon --unique", [&first, &first, second].concat()).succeeded().text();
    assert!(forms.lines().map(str::len).eq([first.len() - 1, 2]));
}

#[test]
fn several_edge_lists_come_out_as_dimacs() {
    let files = [("a", &b"x,y\ny,z\n"[..]), ("b", b"q,p\nq,r\n")];
    let forms = vsep_with("canon --unique a b", &files).succeeded().text();
    assert_eq!(forms, vsep("canon", PATH).succeeded().text());
    vsep_with("canon --to csv a b", &files).ended(2, &["more than one graph"]);
}

#[test]
fn files_of_different_formats_come_out_in_that_of_the_first() {
    let files = [("a", &b"Bg\n"[..]), ("b", PATH.as_bytes())];
    for (order, first) in [("a b", "Bg\n"), ("b a", PATH)] {
        let forms = vsep_with(&format!("canon {order}"), &files).succeeded().text();
        assert_eq!(forms, vsep("canon", first).succeeded().text().repeat(2));
    }
}

#[test]
fn a_rectangular_matrix_comes_out_as_dimacs() {
    let matrix = "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n";
    let colored = vsep("canon", format!("{PATH}n 1 1\nn 3 1\n")).succeeded().text();
    assert_eq!(vsep("canon", matrix).succeeded().text(), colored);
}

#[test]
fn a_limit_gives_no_form() {
    let run = vsep("canon --max-nodes 1", generate("shrikhande")).ended(3, &["--max-nodes"]);
    assert_eq!(run.text(), "");
}

#[test]
fn direction_cannot_leak_between_threads_that_write_dreadnaut() {
    let arc = "p edge 2 1\ne 1 2\n";
    assert!(vsep("canon --directed --to dreadnaut", arc).succeeded().text().contains(" d g"));
    vsep("canon --directed --to dreadnaut --jobs 2", arc).ended(2, &["--jobs 1"]);
}
