//! Small files as libraries, programs and people write them, in the folder that `VSEP_CORPUS` names.

use std::process::Command;
use vsep_tests::corpus::{Row, path, table};

/// What is wrong with the outcome of a row, by its column `want`.
fn fault(folder: &str, row: &Row) -> Option<String> {
    // `cargo test --workspace` builds the command one folder above the tests.
    let vsep = std::env::current_exe().unwrap().parent().unwrap().with_file_name("vsep");
    let flags = row["flags"].split(' ').filter(|&flag| flag != "-");
    let run = Command::new(vsep)
        .args(["aut", "--json"])
        .args(flags)
        .arg(path(folder, &row["file"]))
        .output();
    let run = run.expect("the command is built, as by tests/run");
    let [output, message] = [run.stdout, run.stderr].map(|text| String::from_utf8(text).unwrap());
    let orders =
        output.lines().filter_map(|line| line.split_once("\"order\":\"")?.1.split('"').next());
    let is_right = run.status.success() && orders.eq(row["order"].split(','));
    let is_refused = run.status.code() == Some(2) && message.contains("error:");
    let is_warned = run.status.success() && message.contains("warning:");
    let passes = match &*row["want"] {
        "read" => is_right,
        "either" => is_right || is_refused,
        "doubt" => is_right || is_refused || is_warned && message.contains("--format"),
        "warn" => is_right || is_refused || is_warned,
        "refuse" => is_refused,
        want => panic!("unknown want {want}"),
    };
    (!passes).then(|| format!("{} wants {}: {}, {message}", row["file"], row["want"], run.status))
}

#[test]
fn each_file_is_read_or_refused_as_its_row_wants() {
    let mut faults = Vec::new();
    for (folder, rows) in [("everyday", 115), ("exports", 66)] {
        faults.extend(
            table(folder, "expected.tsv", rows).iter().filter_map(|row| fault(folder, row)),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
