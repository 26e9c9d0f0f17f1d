//! Cut files and huge declared sizes are refused, inside 1 GiB of address space and one second of
//! processor time.

use crate::support::{Run, finish};
use std::process::{Command, Stdio};
use tempfile::TempDir;

fn confined(file: &[u8]) -> Run {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("bad-file"), file).unwrap();
    let script = r#"ulimit -v 1048576 && ulimit -t 1 && exec "$0" aut bad-file"#;
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_vsep")]).current_dir(&folder);
    finish(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), "")
}

#[test]
fn bad_text_gets_its_file_line_and_cause() {
    let matrix = |rest| format!("%%MatrixMarket matrix coordinate pattern general\n{rest}");
    for (file, line, cause) in [
        (":~~~~~~~~\n", 1, "68719476735 vertices"),
        ("~~B~~~~~\n", 1, "4294967295 vertices"),
        ("&~~?B????\n", 1, "cut short"),
        ("Bw\nIheA@\n", 2, "cut short"),
        (":B^?\n", 1, "out of range"),
        ("p edge 4000000000 0\n", 1, "4000000000 vertices"),
        ("p edge 3 9000000000\n", 1, "9000000000 edges"),
        ("p edge 60000000 400000000\nn 1 1\ne 1 2\n", 1, "cut short"),
        ("p edge 3 1\ne 1 4000000000\n", 2, "out of range"),
        ("n=4000000000 g .\n", 1, "4000000000 vertices"),
        ("n=60000000 g\n1;\n", 2, "cut short"),
        ("n=3 g\n7.\n", 2, "out of range"),
        (&matrix("4000000000 4000000000 0\n"), 2, "4000000000 vertices"),
        (&matrix("60000000 60000000 400000000\n1 1\n"), 2, "cut short"),
        (&matrix("2 2 1\n1 3\n"), 3, "out of range"),
        ("a,b\nc,", 2, "one is missing"),
    ] {
        confined(file.as_bytes()).ended(2, &["bad-file", &format!("line {line}:"), cause]);
    }
}

#[test]
fn a_long_run_of_blanks_is_read_once() {
    confined(format!("a{}b\n", " ".repeat(1 << 20)).as_bytes()).succeeded();
}

#[test]
fn bad_postcard_gets_its_file_and_cause() {
    let file = b"\0vsep-graph\x01\xff\xff\xff\xff\x0f\0\0\0\x01\0";
    confined(file).ended(2, &["bad-file", "4294967295 vertices"]);
    confined(&file[..14]).ended(2, &["bad-file", "cut short"]);
}
