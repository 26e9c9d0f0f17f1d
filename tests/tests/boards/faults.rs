//! Bad frames, bad graphs, hosts that vanish, and firmware that fails.

use crate::rig::{BOARDS, LM3S6965, MICROBIT, PATIENCE, Rig, frame};
use fastrand::Rng;
use std::time::Duration;
use vsep::wire::{ClientError, Fault, FrameError, MAX_FRAME, Request, Response, Shape};
use vsep::{Config, Limit, Requirement, Status, Task};
use vsep_tests::check::Recorder;
use vsep_tests::known::Known;
use vsep_tests::settings::config;
use vsep_tests::{Sketch, graphs};

const EDGE: Shape = Shape { vertices: 2, arcs: 2, colored: false };
const EDGE_DATA: [u8; 16] = [0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0];
const BEGIN_EDGE: Request = Request::Begin { first: EDGE, second: None, config: Config::new() };

/// Whole frames with a right CRC: a `Hello` of version 2, and a request numbered 99.
const OF_VERSION_2: &[u8] = &[0x03, 0x02, 0x01, 0x05, 0x3D, 0x3C, 0xDE, 0xE5, 0x00];
const OF_UNKNOWN_KIND: &[u8] = &[0x08, 0x01, 0x01, 0x63, 0x86, 0xB2, 0x23, 0x33, 0x00];

fn refusal(error: FrameError) -> Response<'static> {
    Response::Refused(Fault::Frame(error))
}

fn assert_works(rig: &mut Rig) {
    let known = Known::new("Petersen", graphs::petersen(), 120u32, 1);
    rig.solve(&known.graph, Config::new()).answer.assert_proven(&known, "a recovery");
}

/// Each does one wrong thing in the middle of a job, and checks the board's response.
const MISDEEDS: [fn(&mut Rig, &mut Rng); 9] = [
    |rig, rng| {
        let mut bytes = frame(&Request::Data { offset: 0, bytes: &EDGE_DATA });
        let place = rng.usize(..bytes.len() - 1);
        bytes[place] = std::iter::repeat_with(|| rng.u8(1..)).find(|&b| b != bytes[place]).unwrap();
        rig.write(&bytes);
        rig.expect(refusal(FrameError::Damaged));
    },
    |rig, rng| {
        let bytes = frame(&Request::Data { offset: 0, bytes: &EDGE_DATA });
        rig.write(&[&bytes[..rng.usize(1..bytes.len() - 1)], &[0]].concat());
        rig.expect(refusal(FrameError::Damaged));
    },
    |rig, rng| {
        rig.write(&[vec![1; rng.usize(MAX_FRAME..3 * MAX_FRAME)], vec![0]].concat());
        rig.expect(refusal(FrameError::Oversized));
    },
    |rig, _| {
        rig.write(OF_VERSION_2);
        rig.expect(refusal(FrameError::UnknownVersion(2)));
    },
    |rig, _| {
        rig.write(OF_UNKNOWN_KIND);
        rig.expect(refusal(FrameError::Malformed));
    },
    |rig, _| rig.exchange(&Request::Solve, Response::Refused(Fault::OutOfOrder)),
    |rig, rng| {
        let (offset, bytes) = if rng.bool() { (4, &[0; 4][..]) } else { (0, &[0; 17][..]) };
        rig.exchange(&Request::Data { offset, bytes }, Response::Refused(Fault::OutOfOrder));
    },
    // No other value of any one byte leaves a valid graph.
    |rig, rng| {
        let mut bytes = EDGE_DATA;
        bytes[rng.usize(..bytes.len())] ^= rng.u8(1..);
        rig.exchange(&Request::Data { offset: 0, bytes: &bytes }, Response::Accepted);
        rig.exchange(&Request::Solve, Response::Refused(Fault::InvalidGraph));
    },
    // The host goes away with its graph half sent.
    |rig, _| rig.exchange(&Request::Data { offset: 0, bytes: &EDGE_DATA[..7] }, Response::Accepted),
];

/// A small graph with colors and loops.
fn random_graph(rng: &mut Rng) -> Sketch {
    let vertices = rng.usize(..8);
    let loops: Vec<_> = (0..vertices).filter(|_| rng.u8(..8) == 0).map(|v| (v, v)).collect();
    let colors = rng.u32(1..3);
    Sketch::from_fn(vertices, |_, _| rng.bool()).plus(loops).colored(|_| rng.u32(..colors) << 20)
}

fn serve_a_thousand_requests_among_bad_ones(board: &'static str) {
    let (mut rig, mut rng) = (Rig::boot(board), Rng::with_seed(4));
    let at_boot = rig.settle();
    assert_eq!(at_boot.free_bytes, at_boot.heap_bytes);
    for round in 0..1000 {
        if round % 2 == 0 {
            rig.exchange(&BEGIN_EDGE, Response::Accepted);
            MISDEEDS[round / 2 % MISDEEDS.len()](&mut rig, &mut rng);
        }
        let known = Known::by_brute_force("a random graph", random_graph(&mut rng));
        rig.solve(&known.graph, Config::new()).answer.assert_proven(&known, round);
    }
    assert_eq!(rig.settle(), at_boot);
}

#[test]
fn the_microbit_serves_a_thousand_requests_among_bad_ones() {
    serve_a_thousand_requests_among_bad_ones(MICROBIT);
}

#[test]
fn the_lm3s6965_serves_a_thousand_requests_among_bad_ones() {
    serve_a_thousand_requests_among_bad_ones(LM3S6965);
}

#[test]
fn a_graph_is_refused_exactly_when_it_needs_more_than_the_board_has() {
    for board in BOARDS {
        let mut rig = Rig::boot(board);
        let heap = rig.settle().heap_bytes;
        let mut fits = |vertices| {
            let first = Shape { vertices, arcs: 2 * vertices, colored: false };
            rig.write(&frame(&Request::Begin { first, second: None, config: Config::new() }));
            rig.next(|response| match response {
                Response::Refused(Fault::TooLarge { needed, available }) => {
                    assert!(available == heap && needed > heap.into());
                    false
                }
                response => response == Response::Accepted,
            })
        };
        assert!(!fits(70_000) && !fits(u32::MAX / 2));
        let largest = Vec::from_iter(0..5000).partition_point(|&vertices| fits(vertices)) - 1;
        let known = Known::new("cycle", graphs::cycle(largest), 2 * largest, 1);
        rig.solve(&known.graph, Config::new()).answer.assert_proven(&known, board);
    }
}

#[test]
fn a_budget_below_the_minimum_is_refused_with_the_minimum() {
    let least = Requirement::new::<u16>(Task::Automorphisms, 10).minimum();
    let mut rig = Rig::boot(MICROBIT);
    let mut with = |bytes| rig.try_solve(&graphs::petersen(), config(|c| c.memory = Some(bytes)));
    let expected = Fault::BudgetTooSmall { given: least as u32 - 1, minimum: least as u32 };
    assert!(matches!(with(least - 1), Err(ClientError::Refused(fault)) if fault == expected));
    assert_eq!(with(least).unwrap().answer.order, 120u32.into());
}

#[test]
fn a_new_host_takes_over_from_one_that_left_in_mid_frame_or_mid_search() {
    // An empty graph, which a plain search needs thousands of nodes for.
    let first = Shape { vertices: 150, arcs: 0, colored: false };
    let begin = Request::Begin { first, second: None, config: config(|c| c.plain = true) };
    for board in BOARDS {
        let mut rig = Rig::boot(board);
        rig.write(&frame(&begin)[..9]);
        rig.client().greet().unwrap();
        rig.settle();
        assert_works(&mut rig);

        rig.exchange(&begin, Response::Accepted);
        for offset in (0..first.bytes() as u32).step_by(4) {
            rig.exchange(&Request::Data { offset, bytes: &[0; 4] }, Response::Accepted);
        }
        rig.write(&frame(&Request::Solve));
        let (petersen, mut client) = (graphs::petersen().build(), rig.client());
        let at_rest = client.greet().unwrap();
        assert_eq!(at_rest.free_bytes, at_rest.heap_bytes);
        let (group, _) = client.automorphisms(petersen.as_graph(), Config::new(), &mut ()).unwrap();
        assert_eq!(group.order().unwrap().to_u128(), Some(120));
    }
}

#[test]
fn a_host_can_cancel_a_long_search() {
    let plane = graphs::family("hall-plane", &[16], 0).build();
    let endless = config(|config| {
        (config.plain, config.on_full) = (true, vsep::OnFull::Exact);
    });
    let (mut rig, mut impatient) = (Rig::boot(LM3S6965), Recorder::cancelling_after(0));
    let mut client = rig.client();
    let (group, _) = client.automorphisms(plane.as_graph(), endless, &mut impatient).unwrap();
    assert_eq!(group.status(), Status::Stopped(Limit::Cancelled));
    assert_works(&mut rig);
}

#[test]
fn a_panic_an_overflow_and_a_hang_each_end_in_an_error() {
    let graph = graphs::path(2).build();
    for board in BOARDS {
        let provoke = |seed, patience| {
            let mut rig = Rig::boot_build(&[board, "--example", "faulty"]);
            let (mut client, config) = (rig.client_with(patience), config(|c| c.seed = seed));
            client.automorphisms(graph.as_graph(), config, &mut ()).unwrap_err()
        };
        let error = provoke(0, PATIENCE);
        assert!(matches!(error, ClientError::Refused(Fault::Panic)), "{error}");
        // A Cortex-M0 that faults with no stack left locks up, which ends QEMU.
        let error = provoke(1, PATIENCE);
        let locked_up = board == MICROBIT && error.to_string().contains("Lockup");
        assert!(locked_up || matches!(error, ClientError::Refused(Fault::Crash)), "{error}");
        let error = provoke(2, Duration::from_millis(300));
        assert_eq!(error.to_string(), "the board did not answer within 300ms");
    }
}
