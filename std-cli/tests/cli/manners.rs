//! Pipes, signals, full disks and resident memory, as Linux shows them.

use crate::support::{PATH, all_on_five_vertices, command, finish, generate, vsep};
use serde_json::Value;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// A run whose standard input stays open.
struct Live {
    child: Child,
    lines: Receiver<String>,
}

impl Live {
    fn start(arguments: &str) -> Self {
        // The tests may themselves run in the background, where Ctrl-C is ignored.
        Self::start_with("--default-signal=INT", arguments)
    }

    fn start_with(signals: &str, arguments: &str) -> Self {
        let mut command = Command::new("env");
        command.args([signals, env!("CARGO_BIN_EXE_vsep")]).args(arguments.split_whitespace());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            stdout.lines().try_for_each(|line| sender.send(line.ok()?).ok())
        });
        Self { child, lines }
    }

    fn send(&mut self, text: &str) {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    /// The next line of output, or `None` at its end. The long wait only turns a hang into a failure.
    fn line(&self) -> Option<String> {
        let line = self.lines.recv_timeout(Duration::from_secs(300));
        assert_ne!(line, Err(mpsc::RecvTimeoutError::Timeout));
        line.ok()
    }

    fn interrupt(&self) {
        let kill = format!("kill -INT {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// Waits for the end, with standard input still open.
    fn code(mut self) -> Option<i32> {
        assert_eq!(self.line(), None);
        self.child.wait().unwrap().code()
    }

    /// Without the pages of the program and its libraries. How many of those the kernel maps depends on
    /// its cache, and a build for tests is twice the size of a release.
    fn peak_bytes_of_data(&self) -> usize {
        let status = fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        let [peak, code] = ["VmHWM:", "RssFile:"].map(|name| {
            let line = status.lines().find_map(|line| line.strip_prefix(name)).unwrap();
            line.trim_end_matches("kB").trim().parse::<usize>().unwrap() << 10
        });
        peak.saturating_sub(code)
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn each_answer_comes_before_the_next_graph_is_sent() {
    for arguments in ["aut -s", "aut -s -j 3", "canon", "convert --to sparse6"] {
        let mut run = Live::start(arguments);
        for graphs in [1, 1, 5, 1, 40, 1] {
            run.send(&"Bw\n".repeat(graphs));
            assert!((0..graphs).all(|_| run.line().is_some()));
        }
        run.send("B!\n");
        assert_eq!(run.code(), Some(2), "{arguments}");
    }
}

#[test]
fn ctrl_c_prints_the_part_of_the_group_found() {
    let mut run = Live::start("aut --json --plain --selector 1 --on-full exact");
    run.send(&[":@\n", &generate("hall-plane 49 --to sparse6")].concat());
    assert!(run.line().is_some());
    run.interrupt();
    let partial: Value = serde_json::from_str(&run.line().unwrap()).unwrap();
    assert_eq!((&partial["proven"], &partial["stopped"]), (&false.into(), &"interrupt".into()));
    assert_eq!(run.code(), Some(3));
}

#[test]
fn ctrl_c_ends_a_wait_for_input() {
    let mut run = Live::start("aut -s");
    run.send("Bw\n");
    assert!(run.line().is_some());
    run.interrupt();
    assert_eq!(run.code(), Some(3));
}

#[test]
fn an_ignored_ctrl_c_stays_ignored() {
    let mut run = Live::start_with("--ignore-signal=INT", "aut -s");
    for _ in 0..20 {
        run.send("Bw\n");
        assert!(run.line().is_some());
        run.interrupt();
    }
    drop(run.child.stdin.take());
    assert_eq!(run.code(), Some(0));
}

#[test]
fn names_cannot_steer_a_terminal() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "from,to\n\x1b[2J,\u{9b}x\n").unwrap();
    for arguments in ["convert --to csv", "convert --to edgelist", "canon --unique --original"] {
        let line =
            format!("'{}' {arguments} '{}'", env!("CARGO_BIN_EXE_vsep"), file.path().display());
        // `script` runs the command on a terminal, and copies what that shows.
        let mut script = Command::new("script");
        let shown = script.args(["-qec", &line, "/dev/null"]).output().unwrap().stdout;
        let shown = String::from_utf8(shown).unwrap();
        assert!(shown.contains(r"\u{1b}[2J") && !shown.contains(['\x1b', '\u{9b}']), "{shown:?}");
        assert!(finish(command(arguments).arg(file.path()), "").text().contains("\x1b[2J"));
    }
}

const WRITERS: [&str; 8] = [
    "aut",
    "aut -j 2",
    "canon",
    "convert --to sparse6",
    "budget",
    "gen petersen",
    "completions bash",
    "man",
];

fn closed_pipe() -> io::PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_is_a_quiet_success() {
    for arguments in WRITERS {
        finish(command(arguments).stdout(closed_pipe()), all_on_five_vertices()).succeeded();
    }
}

#[test]
fn a_closed_pipe_does_not_change_a_verdict() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, PATH).unwrap();
    finish(command("iso -").arg(file.path()).stdout(closed_pipe()), "Bw\n").ended(1, &[]);
}

#[test]
fn a_full_disk_is_an_error() {
    for arguments in WRITERS {
        let full = File::options().write(true).open("/dev/full").unwrap();
        finish(command(arguments).stdout(full), "Bw\n").ended(2, &["No space left"]);
    }
}

#[test]
fn generators_that_cannot_be_kept_give_no_half_result() {
    let gone = tempfile::tempdir().unwrap().path().to_owned();
    let run = finish(command("aut --json").env("TMPDIR", gone), generate("star 40000"));
    assert_eq!(run.ended(2, &["TMPDIR"]).text(), "");
}

/// The bound in `docs/cli.md`. The generators of a million isolated vertices are a million
/// 2-cycles, which would break it if they were held in memory, as numbers or as text.
#[test]
fn resident_memory_is_the_budget_and_the_graph_and_a_constant() {
    // The rest of that page's 8 MiB is for code.
    const CONSTANT: usize = 1536 << 10;
    for (family, vertices) in [("petersen", 10), ("empty 1000000", 1_000_000)] {
        let graph = generate(&format!("{family} --to sparse6"));
        let budget = vsep("budget --json", &graph).succeeded().object()["minimum"].clone();
        let mut run = Live::start(&format!("aut --memory {budget}"));
        run.send(&[&graph, ":@\n"].concat());
        while !run.line().unwrap().starts_with("graph 2") {}
        // The graph takes 4 bytes a vertex, and so does the listing of the orbits.
        let allowed = budget.as_u64().unwrap() as usize + 8 * vertices + CONSTANT;
        let peak = run.peak_bytes_of_data();
        assert!(peak <= allowed, "{family}: {peak} bytes, but {allowed} are allowed");
    }
}
