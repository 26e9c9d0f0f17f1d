//! The schemes are frozen: users store their keys. If this fails, the solver is wrong, not the file.
//!
//! To pin the key of a graph that you have added at the end of a list of sources:
//! `VSEP_UPDATE=golden-keys cargo test -p vsep-tests --test library golden`

use std::io::Write;
use vsep::Scheme;
use vsep_tests::check::key;
use vsep_tests::scheme_two::{Reading, STEPS};
use vsep_tests::settings::config;
use vsep_tests::{Sketch, brute, golden};

/// Checks each pinned key against the solver, and its form by `is_form_of`. An update adds the keys of the
/// graphs that have none yet, and never changes a pinned key.
fn check(
    scheme: Scheme,
    sources: Vec<(&str, Sketch)>,
    is_form_of: impl Fn(&Sketch, &Sketch) -> bool,
) {
    let config = config(|config| config.scheme = scheme);
    if crate::updating("golden-keys") {
        let mut file = std::fs::File::options().append(true).open(golden::file(scheme)).unwrap();
        for (name, graph) in &sources[golden::pinned(scheme).len()..] {
            writeln!(file, "{name} {}", key::<u32>(graph, config)).unwrap();
        }
    }
    let pinned = golden::pinned(scheme);
    assert_eq!(sources.len(), pinned.len());
    for ((name, graph), (pinned_name, pinned_key)) in sources.into_iter().zip(pinned) {
        assert_eq!(name, pinned_name);
        let form = Sketch::of(pinned_key.to_graph::<u32>().unwrap().as_graph());
        assert!(is_form_of(&form, &graph), "the key of {name} is of another graph");
        assert_eq!(key::<u32>(&graph, config), pinned_key, "{name}");
        assert_eq!(key::<u16>(&graph.shuffled(1), config), pinned_key, "{name}");
    }
}

#[test]
fn pinned_keys_describe_their_graphs_and_do_not_change() {
    check(Scheme::One, golden::sources(), brute::isomorphic);
}

#[test]
fn pinned_keys_of_scheme_2_follow_every_step_of_its_page_and_do_not_change() {
    let reading = Reading::default();
    check(Scheme::Two, golden::sources_for_scheme_two(), |form, graph| {
        *form == reading.form(graph)
    });
    assert_eq!(
        Vec::from_iter(STEPS.iter().filter(|step| !reading.used().contains(step))),
        [&""; 0]
    );
}
