//! The firmware's flash and stack.

use crate::rig::{BOARDS, MICROBIT, RISCV_VIRT, Rig, firmware};
use vsep_tests::graphs;
use vsep_tests::settings::config;

const FLASH_CEILING: u32 = 96 * 1024;
const WHOLE_SOLVER_FLASH_CEILING: u32 = 320 * 1024;
const KEYS_FLASH_CEILING: u32 = 56 * 1024;
const SMALLEST_FLASH_CEILING: u32 = 32 * 1024;

/// The bytes that a 32-bit ELF file loads, all of which go to flash.
fn flash_bytes(elf: &[u8]) -> u32 {
    const LOADED: u32 = 1;
    let word = |at: usize| u32::from_le_bytes(*elf[at..].first_chunk().unwrap());
    let (table, entry_size, entries) = (word(0x1C), word(0x2A) & 0xFFFF, word(0x2C) & 0xFFFF);
    let segments = (0..entries).map(|index| (table + index * entry_size) as usize);
    segments.filter(|&at| word(at) == LOADED).map(|at| word(at + 0x10)).sum()
}

#[test]
fn the_firmware_fits_its_ceiling_of_flash() {
    for board in BOARDS {
        let bytes = flash_bytes(&std::fs::read(firmware(&[board])).unwrap());
        assert!((1024..=FLASH_CEILING).contains(&bytes), "{bytes} bytes on {board}");
    }
}

#[test]
fn the_whole_solver_fits_its_ceiling_of_flash() {
    let bytes = flash_bytes(&std::fs::read(firmware(&[RISCV_VIRT])).unwrap());
    assert!((1024..=WHOLE_SOLVER_FLASH_CEILING).contains(&bytes), "{bytes} bytes");
}

#[test]
fn the_smallest_firmware_fits_its_ceiling_of_flash() {
    let elf = std::fs::read(firmware(&[MICROBIT, "--example", "smallest"])).unwrap();
    let bytes = flash_bytes(&elf);
    assert!((1024..=SMALLEST_FLASH_CEILING).contains(&bytes), "{bytes} bytes");
}

#[test]
fn the_firmware_for_keys_fits_its_ceiling_of_flash() {
    let bytes = flash_bytes(&std::fs::read(firmware(&[MICROBIT, "--example", "keys"])).unwrap());
    assert!((1024..=KEYS_FLASH_CEILING).contains(&bytes), "{bytes} bytes");
}

/// A plain search of a complete graph is as deep as it has vertices of one color. Both graphs have
/// one size, because that picks the refinement kernel. The rig checks the ceiling in every test.
#[test]
fn a_deep_search_takes_no_more_stack_than_a_shallow_one() {
    for board in BOARDS.into_iter().chain([RISCV_VIRT]) {
        let mut rig = Rig::boot(board);
        for plain in [true, false] {
            let [shallow, deep] = [6, 50].map(|depth| {
                let graph = graphs::complete(50).colored(|vertex| vertex.max(depth - 1) as u32);
                rig.solve(&graph, config(|config| config.plain = plain)).usage
            });
            assert!(shallow.peak_stack_bytes > 256, "the paint shows nothing");
            assert_eq!(deep.peak_stack_bytes, shallow.peak_stack_bytes, "{board}, plain: {plain}");
        }
    }
}

#[test]
fn the_count_of_instructions_is_repeatable() {
    for board in BOARDS.into_iter().chain([RISCV_VIRT]) {
        let ticks = |graph| Rig::boot(board).solve(&graph, vsep::Config::new()).usage.ticks;
        let large = ticks(graphs::hoffman_singleton());
        assert_eq!(large, ticks(graphs::hoffman_singleton()));
        assert!((1..large).contains(&ticks(graphs::petersen())));
    }
}
