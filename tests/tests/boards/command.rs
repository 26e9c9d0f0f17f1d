//! `embedded-demo/run` and `vsep device`, as a user calls them.

use crate::rig::{LM3S6965, MICROBIT, PATIENCE, firmware, script};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, thread};

/// These tests take turns, because they share their files.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

fn vsep(words: &str) -> Command {
    static PROGRAM: LazyLock<String> = LazyLock::new(|| {
        let build = "source ../scripts/common.sh && built_program vsep";
        finish(Command::new("bash").args(["-c", build]), 0).0
    });
    let mut vsep = Command::new(PROGRAM.trim_end());
    vsep.args(words.split(' '));
    vsep
}

fn demo(words: &str) -> Command {
    let mut run = script("run");
    run.args(words.split_whitespace());
    run
}

/// Runs a command, checks its exit code, and returns its output and its errors.
fn finish(command: &mut Command, code: i32) -> (String, String) {
    let output = command.output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert_eq!(output.status.code(), Some(code), "{command:?}\n{out}\n{errors}");
    (out, errors)
}

fn file(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, content).unwrap();
    path
}

fn generated(family: &str) -> PathBuf {
    file(family, finish(&mut vsep(&format!("gen {family}")), 0).0)
}

/// Whether any QEMU is running this firmware.
fn is_running(elf: &Path) -> bool {
    let list = finish(Command::new("ps").args(["-A", "-ww", "-o", "args"]), 0).0;
    list.lines()
        .any(|line| line.contains("qemu-system-arm") && line.contains(elf.to_str().unwrap()))
}

#[test]
fn the_tour_shows_a_fallback() {
    let _turn = turn();
    let (out, errors) = finish(&mut demo(""), 0);
    assert!(out.replace(',', "").contains("88704000"), "{out}");
    assert_eq!(errors.matches("the bouquet store filled").count(), 1, "{errors}");
}

#[test]
fn a_board_prints_what_the_host_prints_and_then_its_own_figures() {
    let _turn = turn();
    let named = file("named.csv", "from,to\nann,bob\nbob,cy\n");
    let on_host = finish(vsep("aut --json").args([&named, &named]), 0).0;
    let on_board = finish(demo("--board lm3s6965evb --json").args([&named, &named]), 0).0;
    assert_eq!(on_board.lines().count(), 2);
    for (on_host, on_board) in on_host.lines().zip(on_board.lines()) {
        let (answer, stats) = on_board.split_once("\"stats\"").unwrap();
        assert_eq!(answer, on_host.split_once("\"stats\"").unwrap().0);
        for figure in ["peak_heap_bytes", "peak_stack_bytes", "instructions"] {
            assert!(stats.contains(figure), "{stats}");
        }
    }
}

#[test]
fn isomorphism_and_refusals_have_their_exit_codes() {
    let _turn = turn();
    let (shrikhande, lattice) = (generated("shrikhande"), generated("lattice 4"));
    assert!(finish(demo("--iso").args([&lattice, &lattice]), 0).0.starts_with("isomorphic"));
    assert!(finish(demo("--iso").args([&shrikhande, &lattice]), 1).0.starts_with("not isomorphic"));

    let errors = finish(demo("--board microbit").arg(generated("120-cell")), 3).1;
    assert!(errors.contains("too large for the board: it needs"), "{errors}");
    let errors = finish(demo("--key --max-nodes 1").arg(&lattice), 3).1;
    assert!(errors.contains("stopped by --max-nodes"), "{errors}");

    let mut basic = vsep("device --directed --board microbit --firmware");
    basic.arg(firmware(&[MICROBIT, "--basic"])).arg(file("arc.csv", "0,1\n1,2\n"));
    let errors = finish(&mut basic, 2).1;
    assert!(errors.contains("firmware takes no directions"), "{errors}");
}

#[test]
fn a_board_prints_the_key_that_the_host_prints() {
    let _turn = turn();
    let links = file("links.csv", "from,to,kind\nann,bob,7\nbob,cy,7\ncy,ann,9\ncy,di,7\n");
    let flags = "--directed --edge-colors";
    let on_host = finish(vsep(&format!("canon --json --summary {flags}")).arg(&links), 0).0;
    let on_board = finish(demo(&format!("--key --json {flags}")).arg(&links), 0).0;
    let key_in =
        |json: &str| json.split('"').skip_while(|&word| word != "key").nth(2).unwrap().to_owned();
    assert_eq!(key_in(&on_board), key_in(&on_host));
    assert!(on_board.contains("peak_heap_bytes"), "{on_board}");
    let text = finish(demo(&format!("--key {flags}")).arg(&links), 0).0;
    assert_eq!(text, key_in(&on_host) + "\n");

    let labelled = file("labelled.csv", "from,to,kind\nann,bob,splitter cable\nbob,cy,fibre\n");
    let flags = "--scheme 2 --digest --edge-colors";
    let on_host = finish(vsep(&format!("canon {flags}")).arg(&labelled), 0).0;
    let on_board = finish(demo(&format!("--board riscv-virt --key {flags}")).arg(&labelled), 0).0;
    assert_eq!(on_board, on_host);
    let errors = finish(demo(&format!("--key {flags}")).arg(&labelled), 2).1;
    assert!(errors.contains("no scheme 2"), "{errors}");
    let errors = finish(demo("--key --edge-colors").arg(&labelled), 2).1;
    assert!(errors.contains("splitter cable"), "{errors}");
}

#[test]
fn logs_are_decoded_on_the_host() {
    let _turn = turn();
    let errors = finish(demo("--logs").arg(generated("petersen")), 0).1;
    assert!(errors.contains("board: Automorphisms of Shape { vertices: 10, arcs: 30"), "{errors}");
    assert!(errors.contains("board: solved: Group { status: Proven"), "{errors}");
}

#[test]
fn a_board_is_reached_through_a_serial_port() {
    let _turn = turn();
    let graph = generated("petersen");
    let mut qemu = Command::new("qemu-system-arm")
        .args(["-machine", LM3S6965, "-nic", "none", "-display", "none", "-serial", "pty"])
        .arg("-kernel")
        .arg(firmware(&[LM3S6965]))
        .stdout(Stdio::piped())
        .spawn()
        .expect("cannot run QEMU");
    let mut announcement = String::new();
    let _ = BufReader::new(qemu.stdout.as_mut().unwrap()).read_line(&mut announcement);
    let port = announcement.split(' ').find(|word| word.starts_with("/dev/")).unwrap_or_default();
    let output = vsep("device --json --port").arg(port).arg(graph).output();
    qemu.kill().and_then(|()| qemu.wait()).unwrap();

    let output = output.unwrap();
    let out = String::from_utf8_lossy(&output.stdout);
    assert!(out.contains("\"order\":\"120\"") && !out.contains("instructions"), "{output:?}");
}

#[test]
fn a_silent_board_times_out_and_its_qemu_ends() {
    let _turn = turn();
    let elf = file("silent.elf", fs::read(firmware(&[MICROBIT, "--example", "faulty"])).unwrap());
    let mut device = vsep("device --seed 2 --reply-timeout 1 --board microbit --firmware");
    let errors = finish(device.arg(&elf).arg(generated("petersen")), 3).1;
    assert!(errors.contains("the board did not answer within 1s"), "{errors}");
    assert!(!is_running(&elf));
}

#[test]
fn qemu_ends_when_the_host_is_killed() {
    let _turn = turn();
    let elf = file("orphan.elf", fs::read(firmware(&[MICROBIT])).unwrap());
    let mut device = vsep("device --json --format graph6 --board microbit --firmware");
    let mut host = device.arg(&elf).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    // Its input stays open, so after this answer it waits with the board running.
    let mut input = host.stdin.take().unwrap();
    input.write_all(b"Bw\n").unwrap();
    BufReader::new(host.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    assert!(is_running(&elf));

    host.kill().and_then(|()| host.wait()).unwrap();
    let start = Instant::now();
    while is_running(&elf) {
        assert!(start.elapsed() < PATIENCE, "QEMU is still running");
        thread::sleep(Duration::from_millis(20));
    }
}
