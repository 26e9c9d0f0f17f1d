//! Running the command, and the small graphs that the tests share.

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// The path 1 - 2 - 3.
pub const PATH: &str = "p edge 3 2\ne 1 2\ne 2 3\n";

/// What a finished run left behind.
pub struct Run {
    pub code: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

/// The command with its arguments, which are split at blanks, and a pipe on each stream.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vsep"));
    command.args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A command that refuses its input may leave before it has read it all.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let stderr = String::from_utf8(output.stderr).unwrap();
    Run { code: output.status.code().expect(&stderr), stdout: output.stdout, stderr }
}

pub fn vsep(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(&mut command(arguments), input)
}

/// Runs the command in a new folder that holds `files`.
pub fn vsep_with(arguments: &str, files: &[(&str, &[u8])]) -> Run {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    finish(command(arguments).current_dir(&folder), "")
}

/// Runs the commands of a page's console blocks in one folder, and checks what the page shows.
#[cfg(unix)]
pub fn check_console(page: &str) {
    let folder = TempDir::new().unwrap();
    let function = format!("vsep() {{ '{}' \"$@\"; }}; exec 2>&1", env!("CARGO_BIN_EXE_vsep"));
    let blocks: Vec<_> = page.split("```console\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let lines = block.lines().take_while(|&line| line != "```");
        let (commands, shown): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("$ "));
        let script =
            commands.iter().fold(function.clone(), |script, line| script + "\n" + &line[2..]);
        let mut shell = Command::new("bash");
        let printed = shell.args(["-c", &script]).current_dir(&folder).output().unwrap().stdout;
        assert_eq!(String::from_utf8(printed).unwrap().lines().collect::<Vec<_>>(), shown);
    }
}

pub fn generate(arguments: &str) -> String {
    vsep(&format!("gen {arguments}"), "").succeeded().text()
}

/// Every labelled graph on five vertices, in graph6: ten bits in two characters.
pub fn all_on_five_vertices() -> String {
    let line = |bits: u32| ['D', letter(bits >> 4), letter((bits & 15) << 2), '\n'];
    (0..1 << 10).flat_map(line).collect()
}

fn letter(bits: u32) -> char {
    char::from(63 + bits as u8)
}

impl Run {
    /// Checks for exit code 0 and silence on standard error.
    #[track_caller]
    pub fn succeeded(self) -> Self {
        assert_eq!((self.code, self.stderr.as_str()), (0, ""));
        self
    }

    /// Checks the exit code, and that standard error mentions each of `words`.
    #[track_caller]
    pub fn ended(self, code: i32, words: &[&str]) -> Self {
        assert_eq!(self.code, code, "{}", self.stderr);
        for word in words {
            assert!(self.stderr.contains(word), "no {word:?} in {:?}", self.stderr);
        }
        self
    }

    pub fn text(&self) -> String {
        String::from_utf8(self.stdout.clone()).unwrap()
    }

    pub fn objects(&self) -> Vec<Value> {
        self.text().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn object(&self) -> Value {
        let [object] = self.objects().try_into().unwrap();
        object
    }
}
