//! Many small graphs in one call, shared out among threads.

use crate::colors::{Keyed, Values};
use crate::convert::{self, append};
use crate::errors::OrRaise;
use crate::settings::{Settings, scheme_numbered};
use crate::watch::{Watch, watched};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyTuple};
use std::io::Write;
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;
use vsep::{Blueprint, Config, Error, GraphBuf, GraphError, Limit, Observer, Solver, Stats};
use vsep::{Status, SymmetryError};

/// A thread takes this many graphs at a time, or fewer if that would leave it under `LEAST_SHARES`.
const MOST_GRAPHS_A_SHARE: usize = 512;
const LEAST_SHARES: usize = 16;
/// How often the caller's thread looks for Ctrl-C and the timeout.
const WATCH_INTERVAL: Duration = Duration::from_millis(10);

/// The arrays that `package/vsep/_arrays.py` has checked, as bytes, in the order of the fields of `Batch`.
type Arrays<'a> = (&'a [u8], &'a [u8], &'a [u8], &'a [u8], &'a [u8], &'a [u8]);

struct Batch<'a> {
    /// Where each graph's vertices start and the last one's end, and the same for the edges.
    vertex_starts: &'a [[u8; 8]],
    edge_starts: &'a [[u8; 8]],
    /// The low 32 bits of each end, which settle its number within its graph.
    ends: [&'a [[u8; 4]]; 2],
    /// These two may be empty.
    colors: &'a [[u8; 4]],
    edge_colors: &'a [[u8; 8]],
    directed: bool,
}

/// One graph's lists, whose memory serves the next.
#[derive(Default)]
struct Lists {
    edges: Vec<[u32; 2]>,
    colors: Vec<u32>,
    edge_colors: Vec<u64>,
}

/// The answers for consecutive graphs, end to end, and the length of each as 64 bits.
#[derive(Default)]
struct Answers {
    bytes: Vec<u8>,
    lengths: Vec<[u8; 8]>,
}

/// What one thread found for the graphs from `first` on. An error belongs to the graph after the last answer.
struct Share {
    first: usize,
    answers: Answers,
    outcome: PyResult<()>,
}

#[derive(Clone, Copy)]
enum Question<'a> {
    Orbits,
    Order,
    Key(Option<&'a Values>),
}

/// What the threads have in common.
struct Job<'a> {
    batch: Batch<'a>,
    question: Question<'a>,
    config: Config,
    share_len: usize,
    next_graph: AtomicUsize,
    is_cancelled: AtomicBool,
}

/// The answers end to end, and the length of each. Orbits and the factors of orders are 64-bit numbers.
#[pyfunction]
#[pyo3(signature = (question, arrays, directed, settings, scheme=1, values=None))]
pub fn batch<'py>(
    py: Python<'py>,
    question: &str,
    arrays: Arrays<'_>,
    directed: bool,
    settings: &Settings,
    scheme: u8,
    values: Option<&Values>,
) -> PyResult<Bound<'py, PyTuple>> {
    let question = match question {
        "orbits" => Question::Orbits,
        "orders" => Question::Order,
        "keys" => Question::Key(values),
        _ => return Err(PyValueError::new_err("an unknown question")),
    };
    let (vertex_starts, edge_starts, from, to, colors, edge_colors) = arrays;
    let batch = Batch {
        vertex_starts: vertex_starts.as_chunks().0,
        edge_starts: edge_starts.as_chunks().0,
        ends: [from.as_chunks().0, to.as_chunks().0],
        colors: colors.as_chunks().0,
        edge_colors: edge_colors.as_chunks().0,
        directed,
    };
    let mut config = settings.config;
    let threads = usize::from(config.threads).min(batch.len()).max(1);
    (config.threads, config.scheme) = (1, scheme_numbered(scheme)?);
    let share_len = (batch.len() / threads / LEAST_SHARES).clamp(1, MOST_GRAPHS_A_SHARE);
    let (next_graph, is_cancelled) = Default::default();
    let job = Job { batch, question, config, share_len, next_graph, is_cancelled };

    let mut shares = watched(py, settings.timeout, |watch| job.run(threads, watch))?;
    shares.sort_unstable_by_key(|share| share.first);
    for Share { first, answers, outcome } in &mut shares {
        let outcome = std::mem::replace(outcome, Ok(()));
        outcome.map_err(|error| noted(py, error, *first + answers.lengths.len()))?;
    }
    let all = shares.iter().map(|share| &share.answers);
    let bytes = joined(py, all.clone().map(|answers| &answers.bytes[..]));
    convert::tuple(py, [bytes, joined(py, all.map(|answers| answers.lengths.as_flattened()))])
}

/// A `bytearray`, which NumPy can use as it is.
fn joined<'a, 'py>(
    py: Python<'py>,
    pieces: impl Iterator<Item = &'a [u8]> + Clone,
) -> PyResult<Bound<'py, PyAny>> {
    let len = pieces.clone().map(<[u8]>::len).sum();
    let fill =
        |mut room: &mut [u8]| Ok(pieces.into_iter().try_for_each(|piece| room.write_all(piece))?);
    PyByteArray::new_with(py, len, fill).map(Bound::into_any)
}

/// Says which graph an error is about. Python prints notes from version 3.11 on.
fn noted(py: Python<'_>, error: PyErr, graph: usize) -> PyErr {
    let note = convert::string(py, &format!("in graph {graph} of the batch"));
    let add =
        |notes| error.value(py).setattr(convert::string(py, "__notes__")?.cast_into()?, notes);
    convert::list(py, [note]).and_then(add).err().unwrap_or(error)
}

impl Job<'_> {
    /// The caller's thread only watches, so that it hears Ctrl-C whichever graph is slow.
    fn run(&self, threads: usize, watch: &mut Watch) -> PyResult<Vec<Share>> {
        let mut shares = Vec::new();
        shares.try_reserve_exact(self.batch.len().div_ceil(self.share_len)).or_raise()?;
        let (sender, receiver) = mpsc::sync_channel(threads);
        thread::scope(|scope| {
            for started in 0..threads {
                let sender = sender.clone();
                let work = move || self.shares().try_for_each(|share| sender.send(share).ok());
                match thread::Builder::new().spawn_scoped(scope, work) {
                    Err(error) if started == 0 => return Err(error.into()),
                    Err(_) => break,
                    Ok(_) => {}
                }
            }
            drop(sender);
            loop {
                if watch.progress(&Stats::default()).is_break() {
                    self.is_cancelled.store(true, Relaxed);
                }
                match receiver.recv_timeout(WATCH_INTERVAL) {
                    Ok(share) => shares.push(share),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return Ok(shares),
                }
            }
        })
    }

    /// One thread's work. After an error no share is begun, and those before it are finished, so the
    /// error that is reported is always that of the first graph to have one.
    fn shares(&self) -> impl Iterator<Item = Share> {
        let (mut solver, mut lists) = (Solver::new(self.config), Lists::default());
        std::iter::from_fn(move || {
            let first = self.next_graph.fetch_add(self.share_len, Relaxed);
            let mut graphs = first..self.batch.len().min(first + self.share_len);
            if graphs.is_empty() {
                return None;
            }
            let mut answers = Answers::default();
            let outcome = graphs.try_for_each(|graph| {
                let before = answers.bytes.len();
                self.answer(graph, (&mut solver, &mut lists), &mut answers.bytes)?;
                let length = (answers.bytes.len() - before) as u64;
                append(&mut answers.lengths, &[length.to_ne_bytes()])
            });
            if outcome.is_err() {
                self.next_graph.store(self.batch.len(), Relaxed);
            }
            Some(Share { first, answers, outcome })
        })
    }

    fn answer(
        &self,
        place: usize,
        (solver, lists): (&mut Solver<u32>, &mut Lists),
        out: &mut Vec<u8>,
    ) -> PyResult<()> {
        if self.is_cancelled.load(Relaxed) {
            return Err(Error::Stopped(Limit::Cancelled)).or_raise();
        }
        let observer = &mut { self };
        let built = self.batch.graph(place, lists, observer).or_raise()?;
        let graph = match lists.colors.is_empty() {
            true => built.as_graph(),
            false => built.as_graph().with_colors(&lists.colors).or_raise()?,
        };
        if let Question::Key(values) = self.question {
            let keyed = Keyed::new(graph, values).or_raise()?;
            let canonical = solver.canonical_with(keyed.graph(), observer).or_raise()?;
            return append(out, keyed.key(&canonical)?.as_bytes());
        }
        let group = solver.automorphisms_with(graph, observer).or_raise()?;
        if group.status() != Status::Proven {
            return Err(SymmetryError::Unproven(group.status())).or_raise();
        }
        let first = span(self.batch.vertex_starts, place).start as u64;
        // An order has at most a factor for each vertex.
        out.try_reserve(size_of::<u64>() * group.orbits().len()).or_raise()?;
        let put = |number: u64| out.extend_from_slice(&number.to_ne_bytes());
        match self.question {
            Question::Orbits => {
                group.orbits().iter().map(|&at| first + u64::from(at)).for_each(put)
            }
            _ => group.order_at_least().factors().map(u64::from).for_each(put),
        }
        Ok(())
    }
}

impl Observer<u32> for &Job<'_> {
    fn progress(&mut self, _: &Stats) -> ControlFlow<()> {
        if self.is_cancelled.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl Batch<'_> {
    fn len(&self) -> usize {
        self.vertex_starts.len().saturating_sub(1)
    }

    /// A graph without the colors of its vertices, which are left in `lists`.
    fn graph(
        &self,
        place: usize,
        lists: &mut Lists,
        observer: &mut dyn Observer<u32>,
    ) -> Result<GraphBuf, GraphError> {
        let (vertices, edges) = (span(self.vertex_starts, place), span(self.edge_starts, place));
        let own = |end: &[u8; 4]| u32::from_ne_bytes(*end).wrapping_sub(vertices.start as u32);
        let [from, to] = self.ends.map(|ends| ends[edges.clone()].iter().map(own));
        refill(&mut lists.edges, from.zip(to).map(<[u32; 2]>::from))?;
        let colors = self.colors.get(vertices.clone()).unwrap_or_default();
        refill(&mut lists.colors, colors.iter().copied().map(u32::from_ne_bytes))?;
        let colors = self.edge_colors.get(edges.clone()).unwrap_or_default();
        refill(&mut lists.edge_colors, colors.iter().copied().map(u64::from_ne_bytes))?;
        let blueprint = Blueprint::new(vertices.len(), edges.len()).directed(self.directed);
        blueprint.build(&lists.edges, &lists.edge_colors, observer)
    }
}

fn refill<T>(list: &mut Vec<T>, items: impl ExactSizeIterator<Item = T>) -> Result<(), GraphError> {
    list.clear();
    list.try_reserve(items.len())?;
    list.extend(items);
    Ok(())
}

fn span(starts: &[[u8; 8]], place: usize) -> Range<usize> {
    let start = |place: usize| u64::from_ne_bytes(starts[place]) as usize;
    start(place)..start(place + 1)
}
