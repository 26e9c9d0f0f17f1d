//! A whole job with no heap: it builds a labelled graph from its edges, and hashes its canonical key.
//!
//! It does so for two numberings of one lattice, and for a lattice with one other label. It reports
//! through semihosting, so it needs a debugger or QEMU.

#![no_std]
#![no_main]

mod byte_loops;

use core::alloc::{GlobalAlloc, Layout};
use core::mem::MaybeUninit;
use cortex_m_semihosting::{debug, hio};
use vsep::{Blueprint, Config, Solver, Task};

/// A lattice whose edges are labelled by their axis.
const COLUMNS: usize = 8;
const ROWS: usize = 6;
const NODES: usize = COLUMNS * ROWS;
const LINKS: usize = 2 * NODES - COLUMNS - ROWS;

const LATTICE: Blueprint<u16> = Blueprint::new(NODES, LINKS).edge_colors(2);
const BLOCK_BYTES: usize = LATTICE.job_bytes(Task::Canonical);

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns these into `&'static mut` references.
    static mut BLOCK: [MaybeUninit<u8>; BLOCK_BYTES] = [MaybeUninit::uninit(); BLOCK_BYTES];
    static mut SOLVER: MaybeUninit<Solver<u16>> = MaybeUninit::uninit();
    static mut ENDS: [[u16; 2]; LINKS] = [[0; 2]; LINKS];
    static mut LABELS: [u64; LINKS] = [0; LINKS];

    let (for_graph, for_solver) = BLOCK.split_at_mut(LATTICE.graph_bytes());
    let solver = place_solver(SOLVER, for_solver);
    for (stride, first_label) in [(1, 0), (5, 0), (1, 1)] {
        list_links(stride, ENDS, LABELS);
        LABELS[0] = first_label;
        let Ok(graph) = LATTICE.build_in(for_graph, ENDS, LABELS, &mut ()) else { fail() };
        let mut hash = FNV_START;
        let Ok(_) = solver.lean_write_key(graph, &mut |bytes| fnv(&mut hash, bytes), &mut ())
        else {
            fail()
        };
        print_line(hash);
    }
    exit(debug::EXIT_SUCCESS)
}

/// A solver is a large struct, so it reaches its static by way of a frame of its own.
#[inline(never)]
fn place_solver<'s>(
    place: &'s mut MaybeUninit<Solver<u16>>,
    block: &'static mut [MaybeUninit<u8>],
) -> &'s mut Solver<u16> {
    place.write(Solver::in_block(Config::new(), block))
}

/// Numbers the nodes in steps of `stride`, which has no factor in common with their count.
fn list_links(stride: usize, ends: &mut [[u16; 2]; LINKS], labels: &mut [u64; LINKS]) {
    let mut link = 0;
    for node in 0..NODES {
        for (label, next, exists) in
            [(0, node + 1, (node + 1) % COLUMNS != 0), (1, node + COLUMNS, node + COLUMNS < NODES)]
        {
            if exists {
                ends[link] = [(node * stride % NODES) as u16, (next * stride % NODES) as u16];
                labels[link] = label;
                link += 1;
            }
        }
    }
}

const FNV_START: u32 = 0x811C_9DC5;

/// The hash FNV-1a. It is enough to show the idea, but two different keys may share a hash.
fn fnv(hash: &mut u32, bytes: &[u8]) {
    for &byte in bytes {
        *hash = (*hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    }
}

/// `core::fmt` would take more than a kilobyte of flash.
fn print_line(hash: u32) {
    let mut line = [b'\n'; 9];
    for (place, digit) in line[..8].iter_mut().enumerate() {
        *digit = b"0123456789abcdef"[(hash >> (28 - 4 * place)) as usize % 16];
    }
    let Ok(()) = hio::hstdout().and_then(|mut output| output.write_all(&line)) else { fail() };
}

/// Rust wants an allocator in every program that links `alloc`. This one has nothing to give.
struct NoHeap;

#[global_allocator]
static NO_HEAP: NoHeap = NoHeap;

// SAFETY: it refuses every request.
unsafe impl GlobalAlloc for NoHeap {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        core::ptr::null_mut()
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    fail()
}

fn fail() -> ! {
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
