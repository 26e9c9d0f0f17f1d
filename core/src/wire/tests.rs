//! The bytes of version 1, worked out from its specification.

use super::*;
use crate::{Algorithm, Config, Limit, OnFull, Selector, Stats, Status};
use alloc::vec::Vec;

/// The message inside a frame that is known to be whole.
fn message_of(frame: &[u8]) -> Vec<u8> {
    let mut body = frame.to_vec();
    let length = cobs::decode_in_place(&mut body).unwrap();
    body[2..length - 4].to_vec()
}

fn decode<'a>(decoder: &'a mut Decoder, frame: &[u8]) -> Result<Frame<'a>, FrameError> {
    let (&end, body) = frame.split_last().unwrap();
    body.iter().for_each(|&byte| assert!(decoder.push(byte).is_none()));
    decoder.push(end).unwrap()
}

fn assert_request(request: Request<'_>, message: &[u8]) {
    let frame = Encoder::new().request(1, &request).unwrap().to_vec();
    assert_eq!(message_of(&frame), message);
    assert_eq!(decode(&mut Decoder::new(), &frame).unwrap().request(), Ok(request));
}

fn assert_response(response: Response<'_>, message: &[u8]) {
    let frame = Encoder::new().response(1, &response).unwrap().to_vec();
    assert_eq!(message_of(&frame), message);
    assert_eq!(decode(&mut Decoder::new(), &frame).unwrap().response(), Ok(response));
}

#[test]
fn whole_frames_are_pinned() {
    let mut encoder = Encoder::new();
    assert_eq!(
        encoder.request(1, &Request::Hello).unwrap(),
        [0x03, 0x01, 0x01, 0x05, 0x64, 0x82, 0x98, 0xE7, 0x00]
    );
    assert_eq!(
        encoder.response(1, &Response::Accepted).unwrap(),
        [0x08, 0x01, 0x01, 0x01, 0xF2, 0xB2, 0x9F, 0x90, 0x00]
    );
}

#[test]
fn requests_are_pinned() {
    assert_request(Request::Hello, &[0]);
    assert_request(Request::Data { offset: 128, bytes: &[0, 9] }, &[2, 0x80, 1, 2, 0, 9]);
    assert_request(Request::Solve, &[3]);
    assert_request(Request::CountWork { max_work: None }, &[5, 0]);
    assert_request(Request::CountWork { max_work: Some(300) }, &[5, 1, 0xAC, 2]);
    assert_response(Response::Worked { work: 300, longest_silence: 9 }, &[7, 0xAC, 2, 9]);

    let first = Shape { vertices: 100, arcs: 2200, colored: false };
    let mut config = Config::new();
    (config.seed, config.error_bits) = (0, 10);
    let settings = [0, 0, 0, 0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0];
    let message = [&[1, 100, 0x98, 0x11, 0, 0][..], &settings].concat();
    assert_request(Request::Begin { first, second: None, config }, &message);

    let second = Some(Shape { vertices: 3, arcs: 4, colored: true });
    (config.memory, config.algorithm) = (Some(300), Algorithm::Sch);
    (config.selector, config.plain, config.on_full) = (Selector::MostSplits, true, OnFull::Fail);
    (config.seed, config.max_nodes, config.store_capacity) = (6, Some(7), Some(8));
    let sampling = &mut config.sampling;
    (sampling.patience, sampling.width, sampling.depth) = (Some(11), Some(12), Some(13));
    (sampling.extra_width, sampling.extra_depth) = (Some(14), Some(15));
    let settings = [1, 0xAC, 2, 2, 5, 1, 2, 6, 1, 7, 1, 8, 10, 1, 11, 1, 12, 1, 13, 1, 14, 1, 15];
    let message = [&[1, 100, 0x98, 0x11, 0, 1, 3, 4, 1][..], &settings].concat();
    assert_request(Request::Begin { first, second, config }, &message);
}

#[test]
fn questions_are_pinned() {
    let shape = Shape { vertices: 3, arcs: 4, colored: true };
    let simple = Outline { shape, kinds: None };
    let kinded = Outline { shape, kinds: Some(Kinds { directed: true, count: 5, strands: 300 }) };
    let mut config = Config::new();
    (config.seed, config.error_bits) = (0, 10);
    let settings = [0, 0, 0, 0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0];
    let questions = [
        (Question::Group(kinded), &[0u8, 3, 4, 1, 1, 1, 5, 0xAC, 2][..]),
        (Question::Isomorphism(simple, kinded), &[1, 3, 4, 1, 0, 3, 4, 1, 1, 1, 5, 0xAC, 2]),
        (Question::Canonical(simple), &[2, 3, 4, 1, 0]),
        #[cfg(feature = "scheme-2")]
        (Question::CanonicalTwo(simple), &[3, 3, 4, 1, 0]),
    ];
    for (question, bytes) in questions {
        assert_request(Request::Ask { question, config }, &[&[4], bytes, &settings].concat());
    }
}

/// Views the path 0 - 1 - 2, whose arcs are 01, 10, 12 and 21, and counts its edges.
#[cfg(feature = "edge-kinds")]
fn edges_of_path(directed: bool, arc_kinds: &[u16], table: &[&[u32]]) -> Result<usize, Fault> {
    let path = crate::Graph::new(&[0, 1, 3, 4], &[1, 0, 2, 1]).unwrap();
    let mut room = KindTable::new(Kinds { directed, count: 3, strands: 6 })?;
    room.view(path, arc_kinds, &table.concat()).map(|graph| graph.edge_count())
}

#[cfg(feature = "edge-kinds")]
#[test]
fn a_table_of_kinds_is_held_to_every_rule() {
    let (arriving, leaving): (&[u32], &[u32]) = (&[0, 1, 7, 0, 2], &[1, 0, 7, 0, 2]);
    let (plain, red): (&[u32], &[u32]) = (&[1, 1, 0, 0, 1, 0, 0, 1], &[1, 1, 9, 0, 1, 9, 0, 1]);
    assert_eq!(edges_of_path(true, &[1, 0, 1, 0], &[arriving, leaving]), Ok(4));
    assert_eq!(edges_of_path(false, &[0, 0, 1, 1], &[plain, red]), Ok(2));

    let refused = |rule: &str, directed, arc_kinds: &[u16], table: &[&[u32]]| {
        assert_eq!(edges_of_path(directed, arc_kinds, table), Err(Fault::InvalidGraph), "{rule}");
    };
    refused("one kind for each arc", true, &[1, 0, 1], &[arriving, leaving]);
    refused("a kind is in the table", true, &[1, 0, 1, 2], &[arriving, leaving]);
    refused("every kind is used", false, &[1, 1, 1, 1], &[plain, red]);
    refused("kinds ascend", true, &[1, 0, 1, 0], &[leaving, arriving]);
    refused("kinds differ", false, &[0, 0, 1, 1], &[red, red]);
    refused("both ends agree", true, &[1, 1, 0, 0], &[arriving, leaving]);
    refused("undirected lists are equal", false, &[1, 0, 1, 0], &[arriving, leaving]);
    refused("a simple graph has no table", false, &[0; 4], &[plain]);
    refused("a kind has an edge", true, &[0; 4], &[&[0, 0]]);
    refused("a strand has an edge", false, &[0; 4], &[&[1, 1, 9, 0, 0, 9, 0, 0]]);
    refused("colors ascend", false, &[0; 4], &[&[2, 2, 9, 0, 1, 9, 0, 1, 9, 0, 1, 9, 0, 1]]);
    refused("edges can be counted", false, &[0; 4], &[&[1, 1, 0, 0, 1 << 30, 0, 0, 1 << 30]]);
    refused("a list is whole", false, &[0; 4], &[&red[..7]]);
    refused("nothing follows", false, &[0; 4], &[red, &[0]]);
}

#[test]
fn responses_are_pinned() {
    let board = Board { heap_bytes: 1, free_bytes: 2, ticks_per_second: 3 };
    assert_response(Response::Hello(board), &[0, 1, 2, 3]);
    assert_response(Response::Working { nodes: 300 }, &[3, 0xAC, 2]);
    assert_response(Response::Log(&[7]), &[6, 1, 7]);
    for (number, list) in
        (0..).zip([List::Generator, List::Orbits, List::Factors, List::Mapping, List::Labels])
    {
        let part = Response::Part { list, last: true, bytes: &[5, 0] };
        assert_response(part, &[4, number, 1, 2, 5, 0]);
    }
}

#[test]
fn refusals_are_pinned() {
    let faults: [(Fault, &[u8]); 13] = [
        (Fault::Frame(FrameError::Damaged), &[0, 0]),
        (Fault::Frame(FrameError::Oversized), &[0, 1]),
        (Fault::Frame(FrameError::UnknownVersion(200)), &[0, 2, 200]),
        (Fault::Frame(FrameError::Malformed), &[0, 3]),
        (Fault::OutOfOrder, &[1]),
        (Fault::InvalidGraph, &[2]),
        (Fault::TooLarge { needed: 9, available: 8 }, &[3, 9, 8]),
        (Fault::BudgetTooSmall { given: 8, minimum: 9 }, &[4, 8, 9]),
        (Fault::OutOfMemory, &[5]),
        (Fault::Panic, &[6]),
        (Fault::Crash, &[7]),
        (Fault::NoEdgeKinds, &[8]),
        (Fault::NoCanonicalForms, &[9]),
    ];
    for (fault, bytes) in faults {
        assert_response(Response::Refused(fault), &[&[2], bytes].concat());
    }
}

#[test]
fn results_are_pinned() {
    let cases = [6, 7, 8, 9];
    let stats = Stats {
        nodes: 1,
        generators: 2,
        bouquet: 3,
        peak_bytes: 4,
        thinnings: 5,
        cases,
        ..Stats::default()
    };
    let usage = Usage { budget_bytes: 10, peak_heap_bytes: 11, peak_stack_bytes: 12, ticks: 13 };
    let group = |status, algorithm, fallback| Outcome::Group { status, algorithm, fallback };
    let sampled = Status::Heuristic { error_bits: Some(200) };
    let outcomes: [(Outcome, &[u8]); 8] = [
        (group(Status::Proven, Algorithm::Auto, None), &[0, 0, 3, 0]),
        (group(sampled, Algorithm::Exact, Some(Algorithm::Orb)), &[0, 1, 1, 200, 0, 1, 1]),
        (group(Status::Stopped(Limit::StoreFull), Algorithm::Exact, None), &[0, 2, 2, 0, 0]),
        (Outcome::Isomorphic, &[1]),
        (Outcome::NotIsomorphic, &[2]),
        (Outcome::Unknown(Limit::Nodes), &[3, 0]),
        (Outcome::Unknown(Limit::Cancelled), &[3, 1]),
        (Outcome::Canonical, &[4]),
    ];
    for (outcome, bytes) in outcomes {
        let message = [&[5], bytes, &Vec::from_iter(1..=13)].concat();
        assert_response(Response::Solved { outcome, stats, usage }, &message);
    }
}

#[test]
fn a_full_chunk_fits_in_a_frame_and_more_is_an_error() {
    let mut encoder = Encoder::new();
    let mut fits = |bytes| encoder.request(1, &Request::Data { offset: u32::MAX, bytes }).is_ok();
    assert!(fits(&[1; CHUNK]) && !fits(&[1; MAX_FRAME]));
}

#[test]
fn no_flipped_bit_goes_unnoticed_and_the_next_frame_is_read() {
    let request = Request::Data { offset: 0, bytes: &[0, 1, 2, 0, 0, 255] };
    let good = Encoder::new().request(1, &request).unwrap().to_vec();
    let mut decoder = Decoder::new();
    for bit in 0..8 * (good.len() - 1) {
        let mut bad = good.clone();
        bad[bit / 8] ^= 1 << (bit % 8);
        let ended = bad.iter().filter_map(|&byte| decoder.push(byte).map(|frame| frame.err()));
        let errors = Vec::from_iter(ended);
        assert!(!errors.is_empty() && errors.iter().all(|&e| e == Some(FrameError::Damaged)));
        assert_eq!(decode(&mut decoder, &good).unwrap().request(), Ok(request));
    }
}

#[test]
fn bytes_after_a_message_are_an_error() {
    let hello_and_a_zero = [0x03, 0x01, 0x01, 0x01, 0x05, 0x4E, 0xD2, 0x3A, 0x98, 0x00];
    let mut decoder = Decoder::new();
    let frame = decode(&mut decoder, &hello_and_a_zero).unwrap();
    assert_eq!(frame.request(), Err(FrameError::Malformed));
}
