//! Runs a job on each graph of the input, on any number of threads, with output in input order.
//!
//! The threads are equals. Each takes the input's lock to read a numbered batch, works on it
//! alone, and hands its output to the sink, which prints the batches by number.

mod batch;
mod interrupt;
mod progress;
mod seen;
mod sink;
mod watch;

pub use sink::Output;
pub use watch::{Watch, cause};

use crate::failure::{Exit, Failure};
use crate::input::{Inputs, Item};
use crate::room::{Room, ensure_room};
use batch::Batch;
use interrupt::Busy;
use progress::Progress;
use sink::{Ending, Sink};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Barrier, Mutex, PoisonError};
use std::time::Instant;
use std::{io, process, thread};

/// The stack of a thread and the little that it needs to start, without which it aborts.
const THREAD_BYTES: usize = (2 << 20) + (256 << 10);

/// The work on each graph. A thread has one job, which keeps its solver from graph to graph.
pub trait Job {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure>;
}

struct Feed {
    /// `None` after the last graph or an error.
    inputs: Option<Inputs>,
    batches: u64,
}

/// Runs `threads` jobs until the input ends or one of them fails.
pub fn run<J: Job>(
    inputs: Inputs,
    threads: usize,
    show_progress: bool,
    new_job: impl Fn() -> J + Send + Sync + 'static,
) -> Result<Exit, Failure> {
    // Ctrl-C takes a thread too. Without one, the key keeps its usual effect.
    if ensure_room(THREAD_BYTES).is_ok() {
        interrupt::install();
    }
    let feed = Arc::new(Mutex::new(Feed { inputs: Some(inputs), batches: 0 }));
    let sink = Arc::new(Sink::new(Progress::new(show_progress)));
    let (shared_feed, shared_sink) = (Arc::clone(&feed), Arc::clone(&sink));
    let worker = Arc::new(move || work(&shared_feed, &shared_sink, new_job()));
    if threads == 1 {
        worker();
        return sink.result();
    }
    // No thread reads a graph, and so takes memory from the others, until all have started.
    let mut closed_feed = feed.lock().unwrap_or_else(PoisonError::into_inner);
    if let Err(error) = start_threads(threads, &worker) {
        closed_feed.inputs = None;
        return Err(Failure::input(format!("cannot start {threads} threads: {error}")));
    }
    drop(closed_feed);
    sink.result()
}

/// Starts one thread after the other. They are not joined: after a failure, one of them may wait
/// for input for ever.
fn start_threads(count: usize, worker: &Arc<impl Fn() + Send + Sync + 'static>) -> io::Result<()> {
    // glibc gives a new thread a heap of 64 MiB if it can, which must leave room for later stacks.
    let mut rooms = Vec::new();
    rooms.try_reserve_exact(count)?;
    for _ in 0..count {
        rooms.push(Room::take(THREAD_BYTES)?);
    }
    for room in rooms {
        let (worker, started) = (Arc::clone(worker), Arc::new(Barrier::new(2)));
        let signal = Arc::clone(&started);
        drop(room);
        thread::Builder::new().spawn(move || {
            signal.wait();
            // Its batch would never come, and the other threads would wait for it.
            panic::catch_unwind(AssertUnwindSafe(|| worker())).unwrap_or_else(|_| process::abort())
        })?;
        started.wait();
    }
    Ok(())
}

/// Runs one piece of work with the same care for Ctrl-C, progress and output as a stream.
pub fn run_once(
    show_progress: bool,
    task: impl FnOnce(&mut Output) -> Result<Exit, Failure>,
) -> Result<Exit, Failure> {
    interrupt::install();
    let _busy = Busy::begin();
    let sink = Sink::new(Progress::new(show_progress));
    let mut output = Output::new(&sink);
    let result = task(&mut output);
    output.finish(Ending { graphs: 1, result, is_last: true });
    sink.result()
}

fn work(feed: &Mutex<Feed>, sink: &Sink, mut job: impl Job) {
    let mut batch = Batch::new();
    let mut output = Output::new(sink);
    while let Some((number, more)) = take_batch(feed, &mut batch) {
        let _busy = Busy::begin();
        let start = Instant::now();
        output.begin(number);
        let result = run_batch(&mut job, batch.items(), &mut output);
        let graphs = batch.items().len();
        batch.recycle(start.elapsed());
        let is_last = !matches!(more, Ok(true));
        // The graphs before a malformed one are answered first.
        let result = result.and_then(|exit| more.map(|_| exit));
        if !output.finish(Ending { graphs, result, is_last }) {
            return;
        }
    }
}

/// Fills the batch, and returns its number and whether more may follow.
fn take_batch(feed: &Mutex<Feed>, batch: &mut Batch) -> Option<(u64, Result<bool, Failure>)> {
    let mut feed = feed.lock().ok()?;
    let more = batch.fill(feed.inputs.as_mut()?);
    if !matches!(more, Ok(true)) {
        feed.inputs = None;
    }
    feed.batches += 1;
    Some((feed.batches - 1, more))
}

fn run_batch(job: &mut impl Job, items: &[Item], output: &mut Output) -> Result<Exit, Failure> {
    let mut exit = Exit::Answered;
    for item in items {
        item.warnings().for_each(|warning| output.note(warning));
        exit = exit.max(job.run(item, output)?);
        if interrupt::requested() {
            return Err(Failure::limit("interrupted"));
        }
    }
    Ok(exit)
}
