//! Builds the firmware, boots it, and talks to it through the client or frame by frame.

use crate::qemu::Qemu;
use std::collections::BTreeMap;
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use vsep::wire::{Board, Client, ClientError, Decoder, Encoder, Frame, FrameError};
use vsep::wire::{Request, Response, Usage};
use vsep::{CanonicalKey, Config, Generator, Observer, Scheme, Stats, Verdict};
use vsep_tests::Sketch;
use vsep_tests::check::{Answer, order_of, widen};

pub const MICROBIT: &str = "microbit";
pub const LM3S6965: &str = "lm3s6965evb";
pub const RISCV_VIRT: &str = "riscv-virt";
/// The Cortex-M boards, whose solver has no reductions and no algebra.
pub const BOARDS: [&str; 2] = [MICROBIT, LM3S6965];

/// Only a board that hangs takes this long, however busy the machine.
pub const PATIENCE: Duration = Duration::from_secs(120);
const STACK_CEILING: u32 = 2048;
const WHOLE_SOLVER_STACK_CEILING: u32 = 8 * 1024;
const SCHEME_2_STACK_CEILING: u32 = 12 * 1024;

/// A script in `embedded-demo`.
pub fn script(name: &str) -> Command {
    Command::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("../embedded-demo").join(name))
}

/// The ELF file that `embedded-demo/build` makes of these arguments. Each is built once.
pub fn firmware(arguments: &[&'static str]) -> PathBuf {
    static BUILT: Mutex<BTreeMap<Vec<&str>, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    let build = || {
        let output = script("build").args(arguments).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap().trim_end().into()
    };
    built.entry(arguments.to_vec()).or_insert_with(build).clone()
}

/// A booted board. When it is dropped, its searches are held to the ceiling on the stack.
pub struct Rig {
    qemu: Qemu,
    decoder: Decoder,
    peak_stack: u32,
    stack_ceiling: u32,
}

impl Rig {
    pub fn boot(board: &'static str) -> Self {
        Self::boot_build(&[board])
    }

    /// Boots what [`firmware`] makes of these arguments, the first of which is the board.
    pub fn boot_build(arguments: &[&'static str]) -> Self {
        Self::boot_with(arguments, &[])
    }

    /// The same, with further options for QEMU.
    pub fn boot_with(arguments: &[&'static str], options: &[&str]) -> Self {
        let board = arguments[0];
        let qemu = Qemu::boot(board, &firmware(arguments), options).expect("cannot run QEMU");
        let stack_ceiling =
            if board == RISCV_VIRT { WHOLE_SOLVER_STACK_CEILING } else { STACK_CEILING };
        let mut rig = Self { qemu, decoder: Decoder::new(), peak_stack: 0, stack_ceiling };
        rig.client().greet().unwrap();
        rig.settle();
        rig
    }

    /// A new host, which knows nothing of earlier ones.
    pub fn client(&mut self) -> Client<&mut Qemu, u32> {
        self.client_with(PATIENCE)
    }

    pub fn client_with(&mut self, patience: Duration) -> Client<&mut Qemu, u32> {
        let mut client = Client::new(&mut self.qemu, patience);
        client.count_work();
        client
    }

    pub fn try_solve(&mut self, graph: &Sketch, config: Config) -> Result<Solved, ClientError> {
        let (graph, mut found, mut client) = (graph.build(), Generators(Vec::new()), self.client());
        let (group, usage) = client.automorphisms(graph.as_graph(), config, &mut found)?;
        assert!(group.stats().peak_bytes <= usage.budget_bytes as usize);
        let answer = Answer {
            order: order_of(&group),
            orbits: widen(group.orbits()),
            generators: found.0,
            status: group.status(),
            fallback: group.fallback(),
            stats: *group.stats(),
        };
        drop(client);
        self.peak_stack = self.peak_stack.max(usage.peak_stack_bytes);
        Ok(Solved { answer, usage })
    }

    pub fn solve(&mut self, graph: &Sketch, config: Config) -> Solved {
        self.try_solve(graph, config).unwrap_or_else(|error| panic!("{error} under {config:?}"))
    }

    pub fn try_key(&mut self, graph: &Sketch, config: Config) -> Result<CanonicalKey, ClientError> {
        self.try_label(graph, config).map(|(key, ..)| key)
    }

    /// A key, and what its search took.
    pub fn try_label(
        &mut self,
        graph: &Sketch,
        config: Config,
    ) -> Result<(CanonicalKey, Stats, Usage), ClientError> {
        let (graph, mut client) = (graph.build(), self.client());
        let (canonical, usage) = client.canonical(graph.as_graph(), config, &mut ())?;
        let (key, stats) = (canonical.key().unwrap(), *canonical.stats());
        drop(client);
        let stack = usage.peak_stack_bytes;
        match config.scheme {
            Scheme::One => self.peak_stack = self.peak_stack.max(stack),
            _ => assert!(stack <= SCHEME_2_STACK_CEILING, "{stack} bytes of stack"),
        }
        Ok((key, stats, usage))
    }

    /// Whether the board finds two graphs isomorphic. Its mapping is checked.
    pub fn isomorphic(&mut self, first: &Sketch, second: &Sketch) -> bool {
        self.compare(first, second).0.is_some()
    }

    /// The checked mapping, if there is one, and what its search took.
    pub fn compare(
        &mut self,
        first: &Sketch,
        second: &Sketch,
    ) -> (Option<Vec<usize>>, Stats, Usage) {
        let (built, mut client) = ((first.build(), second.build()), self.client());
        let (comparison, usage) = client
            .isomorphism(built.0.as_graph(), built.1.as_graph(), Config::new(), &mut ())
            .unwrap();
        let mapping = match comparison.verdict {
            Verdict::Isomorphic { first_to_second } => {
                assert!(first.relabelled(&widen(first_to_second)) == *second, "a wrong mapping");
                Some(widen(first_to_second))
            }
            Verdict::NotIsomorphic => None,
            Verdict::Unknown(limit) => panic!("{limit}"),
        };
        let stats = comparison.stats;
        drop(client);
        self.peak_stack = self.peak_stack.max(usage.peak_stack_bytes);
        (mapping, stats, usage)
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.qemu.write_all(bytes).unwrap();
    }

    /// Sends a request and asserts the first response.
    pub fn exchange(&mut self, request: &Request<'_>, expected: Response<'_>) {
        self.write(&frame(request));
        self.expect(expected);
    }

    pub fn expect(&mut self, expected: Response<'_>) {
        self.next(|response| assert_eq!(response, expected));
    }

    /// Greets the board and drops all that it sent before, repeated greetings included.
    pub fn settle(&mut self) -> Board {
        const MARK: u8 = 255;
        self.write(&[&[0], Encoder::new().request(MARK, &Request::Hello).unwrap()].concat());
        loop {
            let board =
                self.next_frame(|frame| match (frame.ok()?.sequence(), frame.ok()?.response()) {
                    (MARK, Ok(Response::Hello(board))) => Some(board),
                    _ => None,
                });
            if let Some(board) = board {
                return board;
            }
        }
    }

    /// Passes the next response to `take`.
    pub fn next<T>(&mut self, take: impl FnOnce(Response<'_>) -> T) -> T {
        self.next_frame(|frame| take(frame.unwrap().response().unwrap()))
    }

    fn next_frame<T>(&mut self, take: impl FnOnce(Result<Frame<'_>, FrameError>) -> T) -> T {
        let start = Instant::now();
        loop {
            let mut byte = [0];
            match self.qemu.read_exact(&mut byte) {
                Ok(()) => match self.decoder.push(byte[0]) {
                    Some(frame) => return take(frame),
                    None => continue,
                },
                Err(error) => assert_eq!(error.kind(), ErrorKind::TimedOut, "{error}"),
            }
            assert!(start.elapsed() < PATIENCE, "the board is silent");
        }
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        let fits = self.peak_stack <= self.stack_ceiling;
        assert!(fits || std::thread::panicking(), "{} bytes of stack", self.peak_stack);
    }
}

struct Generators(Vec<Vec<usize>>);

impl Observer<u32> for Generators {
    fn generator(&mut self, generator: Generator<'_>) {
        self.0.push(widen(generator.images()));
    }
}

pub struct Solved {
    pub answer: Answer,
    pub usage: Usage,
}

pub fn frame(request: &Request<'_>) -> Vec<u8> {
    Encoder::new().request(200, request).unwrap().to_vec()
}
