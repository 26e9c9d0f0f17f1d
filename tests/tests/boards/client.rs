//! The host's side alone, facing a scripted board that lies.

use std::io::{self, Read, Write};
use std::time::Duration;
use vsep::wire::{Client, ClientError, END_OF_CYCLE, Encoder, Fault, FrameError, List, Outcome};
use vsep::wire::{Request, Response, Shape, Usage};
use vsep::{Algorithm, Config, Stats, Status};
use vsep_tests::{Sketch, graphs};

const END: u16 = END_OF_CYCLE;

/// Plays back fixed bytes, and keeps what the host writes.
struct Script {
    played: io::Cursor<Vec<u8>>,
    heard: Vec<u8>,
}

impl Script {
    /// Accepts a job with one chunk of data, then answers it with these lists.
    fn new(lists: &[(List, &[u16])], outcome: Outcome) -> Self {
        Self::after(&[Response::Accepted, Response::Accepted], lists, outcome)
    }

    /// Gives each of the first requests one of `responses`, and the next the lists.
    fn after(responses: &[Response<'_>], lists: &[(List, &[u16])], outcome: Outcome) -> Self {
        let solve = responses.len() as u8 + 1;
        let (mut encoder, mut bytes) = (Encoder::new(), Vec::new());
        let mut add = |sequence, response: &Response<'_>| {
            bytes.extend(encoder.response(sequence, response).unwrap());
        };
        (1..).zip(responses).for_each(|(sequence, response)| add(sequence, response));
        for &(list, numbers) in lists {
            let bytes = Vec::from_iter(numbers.iter().flat_map(|number| number.to_le_bytes()));
            add(solve, &Response::Part { list, last: true, bytes: &bytes });
        }
        let mut stats = Stats::default();
        stats.generators = 1;
        add(solve, &Response::Solved { outcome, stats, usage: Usage::default() });
        Self { played: io::Cursor::new(bytes), heard: Vec::new() }
    }

    /// Answers as firmware does that has never heard of the request.
    fn puzzled() -> Self {
        let refusal = Response::Refused(Fault::Frame(FrameError::Malformed));
        let bytes = Encoder::new().response(1, &refusal).unwrap().to_vec();
        Self { played: io::Cursor::new(bytes), heard: Vec::new() }
    }

    fn has_heard(&self, sequence: u8, request: &Request<'_>) -> bool {
        let frame = Encoder::new().request(sequence, request).unwrap().to_vec();
        self.heard.windows(frame.len()).any(|window| window == frame)
    }

    fn label(&mut self, graph: &Sketch) -> Result<(), ClientError> {
        self.client().canonical(graph.build().as_graph(), Config::new(), &mut ()).map(drop)
    }

    fn client(&mut self) -> Client<&mut Self> {
        Client::new(self, Duration::from_secs(60))
    }

    fn solve(&mut self, graph: &Sketch) -> Result<(), ClientError> {
        self.client().automorphisms(graph.build().as_graph(), Config::new(), &mut ()).map(drop)
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.played.read(buffer)
    }
}

impl Write for Script {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.heard.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

const PROVEN: Outcome =
    Outcome::Group { status: Status::Proven, algorithm: Algorithm::Exact, fallback: None };

fn claim(generator: &[u16], orbits: &[u16]) -> Script {
    let lists = [(List::Generator, generator), (List::Orbits, orbits), (List::Factors, &[2])];
    Script::new(&lists, PROVEN)
}

fn is_caught(result: Result<(), ClientError>) -> bool {
    matches!(result, Err(ClientError::WrongAnswer(_)))
}

#[test]
fn only_a_true_automorphism_passes() {
    let (path, flip, orbits) = (graphs::path(3), [0, 2, END], [0, 1, 0]);
    claim(&flip, &orbits).solve(&path).unwrap();
    let lies: [&[u16]; 6] =
        [&[0, 1, END], &[0, 3, END], &[0, 2], &[0, 2, 0, END], &[0, 2, END, 2, 0, END], &[1, END]];
    for lie in lies {
        assert!(is_caught(claim(lie, &orbits).solve(&path)), "{lie:?}");
    }
    assert!(is_caught(claim(&flip, &orbits).solve(&path.clone().colored(|v| v as u32))));
    assert!(is_caught(claim(&flip, &orbits).solve(&path.clone().oriented())));
    assert!(is_caught(claim(&flip, &orbits).solve(&path.clone().edge_colored(|u, _| u as u64))));
    assert!(is_caught(claim(&flip, &orbits).solve(&path.clone().plus([(0, 1)]))));
    assert!(is_caught(claim(&flip, &orbits).solve(&path.plus([(0, 0)]))));
}

#[test]
fn invalid_orbits_and_lost_generators_are_caught() {
    let path = graphs::path(3);
    for orbits in [&[0, 1][..], &[2, 1, 2], &[0, 0, 1], &[0, 1, 9]] {
        assert!(is_caught(claim(&[0, 2, END], orbits).solve(&path)), "{orbits:?}");
    }
    assert!(is_caught(Script::new(&[(List::Orbits, &[0, 1, 0])], PROVEN).solve(&path)));
}

#[test]
fn only_a_true_isomorphism_passes() {
    let (path, vee) = (graphs::path(3).build(), Sketch::new(3, [(0, 1), (0, 2)]).build());
    let compare = |mapping: &[u16]| {
        let mut script = Script::new(&[(List::Mapping, mapping)], Outcome::Isomorphic);
        script
            .client()
            .isomorphism(path.as_graph(), vee.as_graph(), Config::new(), &mut ())
            .map(drop)
    };
    compare(&[1, 0, 2]).unwrap();
    for lie in [&[0, 1, 2][..], &[1, 0, 1], &[1, 0], &[1, 0, 3]] {
        assert!(is_caught(compare(lie)), "{lie:?}");
    }
}

#[test]
fn a_graph_is_laid_out_as_specified() {
    let mut script = claim(&[0, 1, END], &[0, 0, 2]);
    script.solve(&Sketch::new(3, [(0, 1), (2, 2)]).colored(|v| [5, 5, 256][v])).unwrap();
    let offsets = [0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0];
    let colors = [5, 0, 0, 0, 5, 0, 0, 0, 0, 1, 0, 0];
    let bytes = &[&offsets[..], &colors, &[1, 0, 0, 0, 2, 0, 0, 0]].concat();
    assert!(script.has_heard(2, &Request::Data { offset: 0, bytes }));

    // Firmware from before `Ask` must still get the request that it knows.
    let first = Shape { vertices: 3, arcs: 3, colored: true };
    assert!(script.has_heard(1, &Request::Begin { first, second: None, config: Config::new() }));
}

#[test]
fn kinds_are_laid_out_as_specified() {
    // Two arcs of color 2^32 + 6 from 0 to 1, and a loop of color 0 at 1.
    let twice = Sketch::new(2, [(0, 1), (0, 1)]).oriented().edge_colored(|_, _| (1 << 32) + 6);
    let mut script = Script::new(&[(List::Labels, &[0, 1])], Outcome::Canonical);
    script.label(&twice.plus([(1, 1)])).unwrap();
    let (offsets, neighbors, kinds) = ([0, 1, 3], [1, 1], [2, 1]);
    let table = [&[0, 1, 6, 1, 2][..], &[1, 1, 0, 0, 1, 0, 0, 1], &[1, 0, 6, 1, 2]].concat();
    let words: Vec<u32> = [&offsets[..], &neighbors, &kinds, &table].concat();
    let bytes = &Vec::from_iter(words.into_iter().flat_map(u32::to_le_bytes));
    assert!(script.has_heard(2, &Request::Data { offset: 0, bytes }));
}

#[test]
fn only_a_permutation_passes_as_labels() {
    let label =
        |labels| Script::new(&[(List::Labels, labels)], Outcome::Canonical).label(&graphs::path(3));
    label(&[0, 2, 1]).unwrap();
    for lie in [&[0, 1][..], &[0, 1, 1], &[0, 1, 3], &[0, 1, 2, 0], &[]] {
        assert!(is_caught(label(lie)), "{lie:?}");
    }
}

#[test]
fn older_firmware_is_named_as_the_cause() {
    let error = Script::puzzled().solve(&graphs::path(3).oriented()).unwrap_err();
    assert!(matches!(error, ClientError::Unsupported) && error.to_string().contains("too old"));
    let error = Script::puzzled().label(&graphs::path(3)).unwrap_err();
    assert!(matches!(error, ClientError::Refused(Fault::NoCanonicalForms)), "{error}");
}

#[test]
fn firmware_that_counts_no_work_still_solves_but_is_never_trusted_with_a_limit() {
    let (edge, unknown) = (graphs::path(2).build(), Fault::Frame(FrameError::Malformed));
    let script = || {
        let mut responses = [const { Response::Accepted }; 4];
        responses[1] = Response::Refused(unknown);
        let lists: [(List, &[u16]); 3] =
            [(List::Generator, &[0, 1, END]), (List::Orbits, &[0, 0]), (List::Factors, &[2])];
        Script::after(&responses, &lists, PROVEN)
    };
    let (mut config, mut board) = (Config::new(), script());
    let mut client = board.client();
    client.count_work();
    let group = client.automorphisms(edge.as_graph(), config, &mut ()).unwrap().0;
    assert_eq!((group.order().unwrap().to_u128(), group.stats().work), (Some(2), 0));

    config.max_work = Some(1000);
    let refused = script().client().automorphisms(edge.as_graph(), config, &mut ()).map(drop);
    assert!(matches!(refused, Err(ClientError::Refused(Fault::NoCountOfWork))), "{refused:?}");
}
