//! Scheme 1 is frozen: users store its keys. If this fails, the solver is wrong, not the file.
//!
//! To pin the key of a graph that you have added at the end of `golden::sources`:
//! `VSEP_UPDATE=golden-keys cargo test -p vsep-tests --test library golden`

use std::io::Write;
use vsep::Config;
use vsep_tests::check::key;
use vsep_tests::{Sketch, brute, golden};

/// Adds the keys of the graphs that have none yet. It never changes a pinned key.
fn pin_new_graphs() {
    let mut file = std::fs::File::options().append(true).open(golden::FILE).unwrap();
    for (name, graph) in golden::sources().into_iter().skip(golden::pinned().len()) {
        writeln!(file, "{name} {}", key::<u32>(&graph, Config::new())).unwrap();
    }
}

#[test]
fn pinned_keys_describe_their_graphs_and_do_not_change() {
    if crate::updating("golden-keys") {
        pin_new_graphs();
    }
    let (sources, pinned) = (golden::sources(), golden::pinned());
    assert_eq!(sources.len(), pinned.len());
    for ((name, graph), (pinned_name, pinned_key)) in sources.into_iter().zip(pinned) {
        assert_eq!(name, pinned_name);
        let form = Sketch::of(pinned_key.to_graph::<u32>().unwrap().as_graph());
        assert!(brute::isomorphic(&graph, &form), "the key of {name} is of another graph");
        assert_eq!(key::<u32>(&graph, Config::new()), pinned_key, "{name}");
        assert_eq!(key::<u16>(&graph.shuffled(1), Config::new()), pinned_key, "{name}");
    }
}
