//! The boards' timers at the speed of hardware, and the start of the LM3S6965's clock.

use crate::rig::{BOARDS, LM3S6965, Rig};
use std::ops::ControlFlow;
use vsep::{Observer, OnFull, Selector, Stats};
use vsep_tests::settings::config;
use vsep_tests::{Sketch, graphs};

/// The count of nodes at each report of progress.
#[derive(Default)]
struct Reports(Vec<u64>);

impl<I: vsep::Index> Observer<I> for Reports {
    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.0.push(stats.nodes);
        ControlFlow::Continue(())
    }
}

/// QEMU's usual clock runs an instruction in a nanosecond, so no timer comes near its wrap. With
/// 2^10 nanoseconds for each, as on a very slow chip, the search lasts many times 2^24 ticks of the
/// LM3S6965.
#[test]
fn a_slow_board_keeps_its_time_and_shows_that_it_lives() {
    // A search of a rigid Latin square in a tiny store, which lasts until its limit.
    let graph = graphs::family("random-latin", &[9], 1);
    let settings = config(|config| {
        (config.plain, config.selector) = (true, Selector::MostJoinsSmallest);
        (config.store_capacity, config.on_full) = (Some(1), OnFull::Exact);
        config.max_nodes = Some(1200);
    });
    for board in BOARDS {
        let run = |icount| {
            let (mut rig, mut heard) =
                (Rig::boot_with(&[board], &["-icount", icount]), Reports::default());
            let (rate, built) = (rig.settle().ticks_per_second, graph.build());
            let usage =
                rig.client().automorphisms(built.as_graph(), settings, &mut heard).unwrap().1;
            (usage.ticks as f64 / f64::from(rate), heard.0)
        };
        let ((fast, _), (slow, heard)) = (run("shift=0"), run("shift=10"));
        assert!((slow / fast / 1024.0 - 1.0).abs() < 0.01, "{slow} s and {fast} s on {board}");
        let seconds_apart = slow / heard.len() as f64;
        assert!(slow > 2.0 && seconds_apart < 0.5, "{heard:?} in {slow} s on {board}");
        let longest_silence = heard.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap();
        assert!(longest_silence <= 128, "{heard:?} on {board}");
    }
}

/// The nodes of an empty graph follow no arcs, so they count as little work, but they take time.
#[test]
fn a_board_at_the_speed_of_hardware_reports_every_second_on_a_graph_without_edges() {
    let graph = Sketch::from_fn(100, |_, _| false).build();
    let settings = config(|config| config.plain = true);
    for board in BOARDS {
        let mut rig = Rig::boot_with(&[board], &["-icount", "shift=7"]);
        let (rate, mut heard) = (rig.settle().ticks_per_second, Reports::default());
        let usage = rig.client().automorphisms(graph.as_graph(), settings, &mut heard).unwrap().1;
        let seconds = usage.ticks as f64 / f64::from(rate);
        // The client repeats the last count whenever a generator arrives.
        heard.0.dedup();
        assert!(seconds > 1.0 && heard.0.len() as f64 > seconds, "{:?} in {seconds} s", heard.0);
    }
}

/// Registers of the LM3S6965 and their bits, under the names in TI's documents.
const LDOPCTL: u64 = 0x400F_E034;
const RIS: u64 = 0x400F_E050;
const MISC: u64 = 0x400F_E058;
const RCC: u64 = 0x400F_E060;
const PLLLRIS: u64 = 1 << 6;
const MOSCDIS: u64 = 1;
const OSCSRC: u64 = 3 << 4;
const BYPASS: u64 = 1 << 11;
const PWRDN: u64 = 1 << 13;
const USESYSDIV: u64 = 1 << 22;

/// A read or a write of a register.
struct Access {
    is_write: bool,
    address: u64,
    value: u64,
}

/// What the LM3S6965's firmware does as it starts, from QEMU's trace.
fn accesses_at_boot() -> Vec<Access> {
    let log = concat!(env!("CARGO_TARGET_TMPDIR"), "/registers.log");
    drop(Rig::boot_with(&[LM3S6965], &["-trace", "memory_region_ops_*", "-D", log]));
    let access = |line: &str| {
        let field = |name| {
            let number = line.split(' ').skip_while(|&word| word != name).nth(1)?;
            u64::from_str_radix(number.strip_prefix("0x")?, 16).ok()
        };
        Some(Access {
            is_write: line.contains("_write "),
            address: field("addr")?,
            value: field("value")?,
        })
    };
    std::fs::read_to_string(log).unwrap().lines().filter_map(access).collect()
}

#[test]
fn the_lm3s6965_depends_on_no_clock_before_it_is_ready() {
    let accesses = accesses_at_boot();
    let first = |is_write, address, holds: fn(u64) -> bool| {
        let fits = |access: &Access| {
            (access.is_write, access.address) == (is_write, address) && holds(access.value)
        };
        accesses.iter().position(fits).expect("a step is missing")
    };
    // A real chip wakes with its crystal off, though QEMU's does not.
    let steps = [
        first(true, RCC, |value| value & (BYPASS | USESYSDIV) == BYPASS),
        first(true, RCC, |value| value & MOSCDIS == 0),
        first(true, RCC, |value| value & OSCSRC == 0),
        first(true, MISC, |value| value & PLLLRIS != 0),
        first(true, RCC, |value| value & PWRDN == 0),
        first(true, RCC, |value| value & USESYSDIV != 0),
        first(false, RIS, |value| value & PLLLRIS != 0),
        first(true, RCC, |value| value & BYPASS == 0),
    ];
    assert!(steps.is_sorted_by(|earlier, later| earlier < later), "{steps:?}");
    // QEMU's chip is of revision A2, whose PLL needs 2.75 V.
    assert!(first(true, LDOPCTL, |value| value == 0x1B) < steps[4]);
    // An 8 MHz crystal, and a quarter of the PLL's 200 MHz.
    let last = accesses.iter().rfind(|access| access.address == RCC).unwrap().value;
    assert_eq!((last >> 6 & 15, last >> 23 & 15), (14, 3));
}
