//! The firmware examples that call the core directly.

use crate::rig::{BOARDS, LM3S6965, MICROBIT, PATIENCE, firmware};
use std::io::Read;
use std::process::{Command, Stdio};
use std::thread;
use vsep_tests::{check, graphs};

/// What an example prints before it exits with success.
fn output_of(board: &'static str, example: &'static str) -> String {
    let mut qemu = Command::new("qemu-system-arm")
        .args(["-machine", board, "-nic", "none", "-display", "none", "-semihosting", "-kernel"])
        .arg(firmware(&[board, "--example", example]))
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()
        .expect("cannot run QEMU");
    let (mut output, (sender, receiver)) =
        (qemu.stdout.take().unwrap(), std::sync::mpsc::channel());
    thread::spawn(move || {
        let mut text = String::new();
        output.read_to_string(&mut text).unwrap();
        sender.send(text)
    });
    let text = receiver.recv_timeout(PATIENCE).inspect_err(|_| qemu.kill().unwrap());
    assert!(qemu.wait().unwrap().success(), "{example} on {board}: {text:?}");
    text.unwrap()
}

#[test]
fn the_smallest_firmware_finds_the_petersen_group() {
    for board in BOARDS {
        assert_eq!(output_of(board, "smallest"), "order 120\n");
    }
}

#[test]
fn the_firmware_without_a_heap_hashes_the_keys_of_a_host() {
    let mut lattice = graphs::empty(48);
    lattice.edges.extend((0..48).filter(|node| node % 8 != 7).map(|node| (node, node + 1, 0)));
    lattice.edges.extend((0..40).map(|node| (node, node + 8, 1)));
    let line = |graph| {
        let key = check::key::<u32>(graph, vsep::Config::new());
        let fnv = |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(16_777_619);
        format!("{:08x}\n", key.as_bytes().iter().fold(2_166_136_261, fnv))
    };
    let mut changed = lattice.clone();
    changed.edges[0].2 = 1;
    assert_ne!(line(&lattice), line(&changed));
    assert_eq!(output_of(MICROBIT, "keys"), line(&lattice).repeat(2) + &line(&changed));
}

#[test]
fn a_32_bit_board_gives_the_golden_keys() {
    let pinned = vsep_tests::golden::pinned(vsep::Scheme::One);
    let expected: String = pinned.iter().map(|(name, key)| format!("{name} {key}\n")).collect();
    assert!(!pinned.is_empty());
    assert_eq!(output_of(LM3S6965, "golden_keys"), expected);
}
