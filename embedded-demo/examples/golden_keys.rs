//! Prints the canonical key of each pinned graph, for the tests to compare with a host's.
//!
//! Each graph is decoded from its key and renumbered, so only a search can give the key back. It
//! needs the RAM of the LM3S6965EVB, and reports through semihosting.

#![no_std]
#![no_main]

extern crate alloc;

use alloc::vec::Vec;
use cortex_m_semihosting::{debug, hprintln};
use vsep::{CanonicalKey, Config, GraphBuf, Solver};

const PINNED: &str = include_str!("../../tests/golden-keys.txt");
const BUDGET: usize = 16 * 1024;

#[global_allocator]
static HEAP: embedded_alloc::LlffHeap = embedded_alloc::LlffHeap::empty();

#[cortex_m_rt::entry]
fn main() -> ! {
    unsafe extern "C" {
        static __eheap: u32;
    }
    // Building graphs and keys sorts, which takes more than the demo's small stack.
    // SAFETY: nothing uses the RAM between the statics and its end, and `print_keys` never returns.
    unsafe { cortex_m::asm::bootstrap(&raw const __eheap, print_keys as *const u32) }
}

extern "C" fn print_keys() -> ! {
    // SAFETY: this runs once, before the first allocation.
    unsafe {
        embedded_alloc::init!(HEAP, 52 * 1024);
    }
    for line in PINNED.lines() {
        let (name, key) = line.split_once(' ').unwrap();
        hprintln!("{} {}", name, key_of(&renumbered(key)));
    }
    exit(debug::EXIT_SUCCESS)
}

fn renumbered(key: &str) -> GraphBuf<u16> {
    let graph = key.parse::<CanonicalKey>().unwrap().to_graph().unwrap();
    let mut labels: Vec<u16> = (0..graph.as_graph().vertex_count() as u16).collect();
    for place in 0..labels.len() {
        labels.swap(place, place * 7919 % 101 % (place + 1));
    }
    labels.reverse();
    graph.relabelled(&labels).unwrap()
}

fn key_of(graph: &GraphBuf<u16>) -> CanonicalKey {
    let mut config = Config::new();
    config.memory = Some(BUDGET);
    Solver::new(config).canonical(graph.as_graph()).unwrap().key().unwrap()
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
