//! `vsep-bliss`, as a program that expects `bliss` sees it. `tests/grape/run` has a real client.

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

/// The path 1 - 2 - 3 - 4.
const PATH: &str = "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n";
const TRIANGLE: &str = "c a comment\np edge 3 3\ne 1 2\ne 2 3\ne 3 1\n";

fn run(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vsep-bliss"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments leaves without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

fn printed(arguments: &[&str], input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn value<'a>(text: &'a str, title: &str) -> &'a str {
    text.lines().find_map(|line| line.strip_prefix(title)).expect(text).trim()
}

/// The edges of a DIMACS file, after renaming each vertex by a permutation in cycles.
fn edges(file: &str, cycles: &str) -> Vec<[u32; 2]> {
    let cycles = cycles.split_terminator(')').map(|cycle| cycle[1..].split(',').collect());
    let cycles: Vec<Vec<&str>> = cycles.collect();
    let image = |vertex: &str| {
        let next = |cycle: &Vec<&str>| {
            Some(cycle[(cycle.iter().position(|&it| it == vertex)? + 1) % cycle.len()].to_owned())
        };
        cycles.iter().find_map(next).unwrap_or(vertex.to_owned()).parse().unwrap()
    };
    let ends = file.lines().filter_map(|line| line.strip_prefix("e ")?.split_once(' '));
    let mut edges: Vec<_> = ends.map(|(from, to)| [image(from), image(to)]).collect();
    edges.sort_unstable();
    edges
}

#[test]
fn generators_are_cycles_from_one_and_the_order_follows() {
    assert_eq!(printed(&["-v=0"], PATH), "Generator: (1,4)(2,3)\n");
    let text = printed(&["-sh=flm", "-fr=n", "-cr=y", "-v=2"], PATH);
    assert_eq!((value(&text, "Generators:"), value(&text, "|Aut|:")), ("1", "2"));
    let factorial = "815915283247897734345611269596115894272000000000";
    assert_eq!(value(&printed(&[], "p edge 40 0\n"), "|Aut|:"), factorial);
}

#[test]
fn directions_colors_and_loops_count_and_repeats_do_not() {
    let order = |flags: &[&str], file: &str| value(&printed(flags, file), "|Aut|:").to_owned();
    assert_eq!(order(&[], TRIANGLE), "6");
    assert_eq!(order(&["-directed"], TRIANGLE), "3");
    assert_eq!(order(&[], "p edge 3 0\nn 2 5\n"), "2");
    assert_eq!(order(&[], "p edge 3 1\ne 2 2\n"), "2");
    assert_eq!(order(&[], "p edge 3 3\ne 1 2\ne 1 2\ne 2 3\n"), "2");
}

#[test]
fn the_labelling_takes_isomorphic_graphs_to_the_one_written_form() {
    let folder = tempfile::tempdir().unwrap();
    let [input, form] = ["in put", "form"].map(|name| folder.path().join(name));
    let files =
        ["p edge 5 4\ne 1 2\ne 2 3\ne 3 4\ne 3 5\n", "p edge 5 4\ne 4 1\ne 1 5\ne 5 2\ne 5 3\n"];
    let forms = files.map(|file| {
        fs::write(&input, file).unwrap();
        let flag = format!("-ocan={}", form.display());
        let text = printed(&[input.to_str().unwrap(), "-directed", &flag], "");
        let written = fs::read_to_string(&form).unwrap();
        assert_eq!(edges(file, value(&text, "Canonical labeling:")), edges(&written, ""));
        written
    });
    assert_eq!(forms[0], forms[1]);
}

#[test]
fn the_identity_labelling_is_printed_without_cycles() {
    assert_eq!(printed(&["-can", "-v=0"], "p edge 1 0\n"), "Canonical labeling: \n");
}

#[test]
fn an_error_names_its_cause_prints_no_answer_and_exits_with_one() {
    let cases: [(&[&str], &str, &str); 9] = [
        (&["-x"], PATH, "-x"),
        (&["-sh=best"], PATH, "-sh=best"),
        (&["-v=loud"], PATH, "needs a number"),
        (&["a", "b"], PATH, "more than one input"),
        (&["no such file"], PATH, "no such file"),
        (&[], "", "standard input"),
        (&[], "p edge 2 1\ne 1 3\n", "line 2"),
        (&[], "p edge 3 3\ne 1 2\n", "cut short"),
        (&[], "p edge 1 0\np edge 2 0\n", "more than one graph"),
    ];
    for (arguments, input, cause) in cases {
        let Output { status, stdout, stderr } = run(arguments, input);
        let message = String::from_utf8(stderr).unwrap();
        assert_eq!((status.code(), stdout.len()), (Some(1), 0), "{message}");
        assert!(message.contains(cause), "{message}");
    }
}

#[cfg(unix)]
mod saving {
    use super::{Command, fs, printed};
    use std::fs::{File, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    const EDGE: &str = "p edge 2 1\ne 1 2\n";

    #[test]
    fn a_failed_write_leaves_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("edge"), EDGE).unwrap();
        for (program, arguments, file, code) in [
            (env!("CARGO_BIN_EXE_vsep-bliss"), "-ocan=form edge", "form", 1),
            (env!("CARGO_BIN_EXE_vsep"), "man --dir .", "vsep.1", 2),
        ] {
            fs::write(folder.path().join(file), "old").unwrap();
            // No file may grow, and the attempt is an error instead of a signal.
            let script = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {arguments}");
            let mut shell = Command::new("sh");
            let output = shell.args(["-c", &script, program]).current_dir(&folder).output();
            assert_eq!(output.unwrap().status.code(), Some(code));
            assert_eq!(fs::read_to_string(folder.path().join(file)).unwrap(), "old");
        }
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    }

    #[test]
    fn links_and_permissions_last() {
        let folder = tempfile::tempdir().unwrap();
        let (link, form) = (folder.path().join("link"), folder.path().join("form"));
        symlink("form", &link).unwrap();
        let flag = format!("-ocan={}", link.display());
        printed(&[&flag], "p edge 1 0\n");
        fs::set_permissions(&form, Permissions::from_mode(0o640)).unwrap();
        printed(&[&flag], EDGE);
        assert!(link.is_symlink() && fs::read_to_string(&form).unwrap() == EDGE);
        assert_eq!(fs::metadata(&form).unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn standard_output_is_written_and_not_replaced() {
        assert!(printed(&["-ocan=/dev/stdout"], EDGE).contains(EDGE));
        let folder = tempfile::tempdir().unwrap();
        let (input, log) = (folder.path().join("edge"), folder.path().join("log"));
        fs::write(&input, EDGE).unwrap();
        let out = File::options().create(true).append(true).open(&log).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_vsep-bliss"));
        assert!(
            command.arg("-ocan=/dev/stdout").arg(input).stdout(out).status().unwrap().success()
        );
        let text = fs::read_to_string(log).unwrap();
        assert!(text.contains(EDGE) && text.contains("|Aut|"), "{text}");
    }
}

#[test]
fn a_form_of_scheme_2_is_the_one_that_vsep_writes() {
    let folder = tempfile::TempDir::new().unwrap();
    let [input, form] = ["input", "form"].map(|name| folder.path().join(name));
    let legend = "c vsep-vertex-color 0 \"splitter\"\nc vsep-vertex-color 1 \"amplifier\"\n";
    for file in [format!("{PATH}n 1 9\nn 3 4\n"), format!("{legend}{PATH}n 2 1\n")] {
        printed(&["-scheme=2", &format!("-ocan={}", form.display())], &file);
        fs::write(&input, file).unwrap();
        let mut vsep = Command::new(env!("CARGO_BIN_EXE_vsep"));
        let expected = vsep.args(["canon", "--scheme", "2"]).arg(&input).output().unwrap().stdout;
        assert_eq!(fs::read(&form).unwrap(), expected);
    }
    assert_eq!(run(&["-scheme=3"], PATH).status.code(), Some(1));
}
