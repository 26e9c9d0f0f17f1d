//! A lack of memory ends in one line, and never in an abort.

use crate::support::{Run, all_on_five_vertices, finish, vsep};
use serde_json::Value;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Runs the command in this much address space.
fn confined(kib: usize, arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let script = format!(r#"ulimit -v {kib} && "$0" {arguments}; exit $?"#);
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_vsep")]);
    finish(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), input)
}

/// The address space, in KiB, in which the program is loaded and answers for a tiny graph.
static LEAST: LazyLock<usize> = LazyLock::new(|| {
    (1..1000).map(|mib| mib << 10).find(|&kib| confined(kib, "aut", "Bw\n").code == 0).unwrap()
});

/// Raises the limit until the command succeeds, and returns the errors on the way.
fn errors_until_it_fits(step_kib: usize, arguments: &str, input: impl AsRef<[u8]>) -> String {
    let mut errors = String::new();
    for kib in (*LEAST..1 << 20).step_by(step_kib) {
        let run = confined(kib, arguments, &input);
        if run.code == 0 {
            assert!(!errors.is_empty(), "{arguments} never lacked memory");
            assert!(run.stdout == vsep(arguments, &input).stdout, "{arguments} in {kib} KiB");
            return errors;
        }
        let lines: Vec<_> = run.stderr.lines().filter(|line| !line.contains("warning:")).collect();
        let causes = ["memory", "refused", "cannot start"];
        let is_clear = matches!(lines[..], [line] if causes.iter().any(|it| line.contains(it)));
        let Run { code, stderr, .. } = &run;
        assert!(matches!(code, 2 | 3) && is_clear, "{arguments} in {kib} KiB: {code}, {stderr}");
        errors += stderr;
    }
    panic!("{arguments} never fits");
}

#[test]
fn threads_that_lack_memory_end_in_one_line() {
    let errors = errors_until_it_fits(400, "canon --unique --jobs 4", all_on_five_vertices());
    assert!(errors.contains("cannot start 4 threads"), "{errors}");
    let name = "n".repeat(1 << 20);
    let long_names = format!("graph {{ {name}a -- {name}b }}\n").repeat(2);
    errors_until_it_fits(1500, "aut --edge-orbits --jobs 2", long_names);
}

#[test]
fn a_long_token_or_a_large_value_is_no_abort() {
    let (long, many) = ("x".repeat(1 << 20), "{\"a\":1},".repeat(20_000));
    for file in [
        format!("<graphml><graph><node id=\"&amp;{long}\"/><{long}/></graph></graphml>"),
        format!("{{\"nodes\": [{{\"id\": \"{long}\"}}], \"links\": []}}"),
        format!("{{\"nodes\": [{{\"id\": 0, \"list\": [{many}0]}}], \"links\": []}}"),
    ] {
        errors_until_it_fits(1500, "convert --to graph6", file);
    }
}

#[test]
fn a_zstd_window_that_does_not_fit_is_named() {
    // A window of 2^27 bytes, and blocks that each repeat one byte 2^17 times.
    let frame = |blocks| {
        [&b"\x28\xb5\x2f\xfd\0\x88"[..], &b"\x02\0\x10\n".repeat(blocks), b"\x19\0\0Bw\n"].concat()
    };
    let run = |blocks| confined(*LEAST + (32 << 10), "convert --to graph6", frame(blocks));
    assert_eq!(run(1).succeeded().text(), "Bw\n");
    let refused = run(1000).ended(2, &["zstd", "memory", "window of 128 MiB"]);
    assert_eq!(refused.stderr.lines().count(), 1);
}

#[test]
fn a_hopeless_budget_is_refused_before_the_graph_is_built() {
    let stream = "p edge 2 0\np edge 60000000 0\n";
    for (task, jobs) in [("aut", 1), ("canon", 1), ("aut", 2)] {
        let budget = vsep(&format!("budget --json -n 60000000 --task {task}"), "").object();
        let minimum = budget["minimum"].as_u64().unwrap();
        let arguments = format!("{task} --json --memory 1M --jobs {jobs}");
        let run = confined(*LEAST + (32 << 10), &arguments, stream);
        let cause = format!("line 2: a budget of {} bytes is too small", (1 << 20) / jobs);
        let run = run.ended(3, &[&cause, &minimum.to_string(), &(jobs * minimum).to_string()]);
        assert_eq!(run.object()["vertices"], Value::from(2));
    }
}
