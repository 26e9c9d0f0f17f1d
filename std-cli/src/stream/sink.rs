//! Standard output, shared by threads that finish their batches in any order.

use super::progress::Progress;
use super::seen::{self, Seen};
use crate::failure::{Exit, Failure, tell};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::mem;
use std::ops::Range;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use vsep::Stats;

/// A thread with this much output waits for its turn instead of holding more.
const CHUNK_BYTES: usize = 128 << 10;
/// The most that a chunk must be able to hold.
const PIECE_BYTES: usize = 4 << 10;
/// How much memory finished batches may hold while they wait for a slow one before them.
const WAITING_BYTES: usize = 2 << 20;

/// Something that must happen at a certain place in the output.
enum Mark {
    /// A line for standard error.
    Note(String),
    /// What follows, up to the next key, is printed only if this part of `keys` is new.
    Key(Range<usize>),
}

#[derive(Default)]
struct Chunk {
    bytes: Vec<u8>,
    keys: Vec<u8>,
    marks: Vec<(usize, Mark)>,
}

impl Chunk {
    /// Roughly the bytes that it holds.
    fn weight(&self) -> usize {
        size_of::<(Self, Ending)>()
            + self.bytes.capacity()
            + self.keys.capacity()
            + size_of_val(&self.marks[..])
    }
}

/// How a batch ended.
pub struct Ending {
    pub graphs: usize,
    pub result: Result<Exit, Failure>,
    pub is_last: bool,
}

pub struct Sink {
    state: Mutex<State>,
    turn_changed: Condvar,
    /// Apart from `turn_changed`, so that no batch wakes the thread that waits for the end.
    ended: Condvar,
}

struct State {
    /// The number of the batch that may write.
    turn: u64,
    waiting: BTreeMap<u64, (Chunk, Ending)>,
    waiting_bytes: usize,
    seen: Seen,
    in_duplicate: bool,
    progress: Progress,
    exit: Exit,
    failure: Option<Failure>,
    closed: bool,
}

impl Sink {
    pub fn new(progress: Progress) -> Self {
        let state = State {
            turn: 0,
            waiting: BTreeMap::new(),
            waiting_bytes: 0,
            seen: Seen::default(),
            in_duplicate: false,
            progress,
            exit: Exit::Answered,
            failure: None,
            closed: false,
        };
        Self { state: Mutex::new(state), turn_changed: Condvar::new(), ended: Condvar::new() }
    }

    /// Waits until the last batch is out, or one has failed.
    pub fn result(&self) -> Result<Exit, Failure> {
        let waited = self.ended.wait_while(self.lock_when(|_| true), |state| !state.closed);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner);
        state.progress.hide();
        state.failure.take().map_or(Ok(state.exit), Err)
    }

    /// Locks the state once it is `ready` or closed.
    fn lock_when(&self, ready: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        let state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.turn_changed.wait_while(state, |state| !state.closed && !ready(state));
        waited.unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// Writes a chunk and empties it. An error closes the sink.
    fn emit(&mut self, chunk: &mut Chunk) {
        if !self.closed
            && let Err(error) = self.write(chunk)
        {
            self.fail(Failure::Output(error));
        }
        chunk.bytes.clear();
        chunk.keys.clear();
        chunk.marks.clear();
    }

    fn write(&mut self, chunk: &mut Chunk) -> io::Result<()> {
        // What survives the keys moves to the front, to be written in one piece.
        let (mut read, mut kept) = (0, 0);
        let end = (chunk.bytes.len(), None);
        for (at, mark) in chunk.marks.drain(..).map(|(at, mark)| (at, Some(mark))).chain([end]) {
            if !self.in_duplicate {
                chunk.bytes.copy_within(read..at, kept);
                kept += at - read;
            }
            read = at;
            match mark {
                Some(Mark::Key(key)) => self.in_duplicate = !self.seen.insert(&chunk.keys[key])?,
                Some(Mark::Note(note)) => {
                    self.print(&chunk.bytes[..mem::take(&mut kept)])?;
                    self.progress.hide();
                    tell(&note);
                }
                None => self.print(&chunk.bytes[..kept])?,
            }
        }
        Ok(())
    }

    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.progress.before_results();
        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes)?;
        stdout.flush()
    }

    fn complete(&mut self, chunk: &mut Chunk, ending: Ending) {
        self.emit(chunk);
        self.turn += 1;
        self.progress.advance(ending.graphs);
        match ending.result {
            Ok(exit) => self.exit = self.exit.max(exit),
            Err(failure) => self.fail(failure),
        }
        self.closed |= ending.is_last;
    }

    fn fail(&mut self, failure: Failure) {
        if !mem::replace(&mut self.closed, true) {
            self.failure = Some(failure);
        }
    }
}

/// One thread's way to the sink. It holds output until the batches before are out.
pub struct Output<'a> {
    sink: &'a Sink,
    batch: u64,
    chunk: Chunk,
}

impl<'a> Output<'a> {
    pub fn new(sink: &'a Sink) -> Self {
        Self { sink, batch: 0, chunk: Chunk::default() }
    }

    /// Batches are numbered from 0 in input order.
    pub fn begin(&mut self, batch: u64) {
        self.batch = batch;
    }

    /// Hands the batch over, and returns whether more are wanted.
    pub fn finish(&mut self, ending: Ending) -> bool {
        let batch = self.batch;
        let mut guard =
            self.sink.lock_when(|state| state.turn == batch || state.waiting_bytes < WAITING_BYTES);
        let state = &mut *guard;
        if state.turn == batch {
            state.complete(&mut self.chunk, ending);
            while let Some((mut chunk, ending)) = state.waiting.remove(&state.turn) {
                state.waiting_bytes -= chunk.weight();
                state.complete(&mut chunk, ending);
            }
        } else {
            state.waiting_bytes += self.chunk.weight();
            state.waiting.insert(batch, (mem::take(&mut self.chunk), ending));
        }
        self.sink.turn_changed.notify_all();
        if state.closed {
            self.sink.ended.notify_all();
        }
        !state.closed
    }

    /// Prints a line on standard error, in its place among the results.
    pub fn note(&mut self, note: String) {
        self.make_room_for_mark();
        self.chunk.marks.push((self.chunk.bytes.len(), Mark::Note(note)));
    }

    /// Drops what is written next, up to the following call, if `key` has been seen.
    pub fn only_if_new(&mut self, key: &[u8]) -> io::Result<()> {
        self.make_room_for_mark();
        let Chunk { bytes, keys, marks } = &mut self.chunk;
        keys.try_reserve(key.len()).map_err(|_| seen::no_memory())?;
        let start = keys.len();
        keys.extend_from_slice(key);
        marks.push((bytes.len(), Mark::Key(start..keys.len())));
        Ok(())
    }

    fn make_room_for_mark(&mut self) {
        if self.chunk.marks.try_reserve(1).is_err() {
            // If the sink is closed, the next write or the end of the batch will tell.
            let _ = self.flush();
        }
    }

    /// Grows the chunk as it writes. A chunk that is large, or cannot grow, is emptied instead.
    #[cold]
    fn write_in_pieces(&mut self, bytes: &[u8]) -> io::Result<()> {
        for piece in bytes.chunks(PIECE_BYTES) {
            let held = &mut self.chunk.bytes;
            if held.len() + piece.len() > held.capacity()
                && (held.capacity() >= CHUNK_BYTES || held.try_reserve(piece.len()).is_err())
            {
                self.flush()?;
            }
            self.chunk.bytes.extend_from_slice(piece);
        }
        Ok(())
    }

    /// Called during a long search, so that it does not hold back the results before it.
    /// Returns whether its own result is still wanted.
    pub fn still_searching(&mut self, stats: &Stats) -> bool {
        let mut state = self.sink.lock_when(|_| true);
        if state.turn == self.batch {
            state.emit(&mut self.chunk);
            state.progress.searching(stats);
        }
        !state.closed
    }
}

impl Write for Output<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline(always)]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.len() > self.chunk.bytes.capacity() - self.chunk.bytes.len() {
            return self.write_in_pieces(bytes);
        }
        // Most pieces are a sign or a small number, for which a call to copy bytes costs too much.
        match *bytes {
            [only] => self.chunk.bytes.push(only),
            [first, second] => {
                self.chunk.bytes.push(first);
                self.chunk.bytes.push(second);
            }
            _ => self.chunk.bytes.extend_from_slice(bytes),
        }
        Ok(())
    }

    #[cold]
    fn flush(&mut self) -> io::Result<()> {
        let mut state = self.sink.lock_when(|state| state.turn == self.batch);
        state.emit(&mut self.chunk);
        // The sink already holds the true cause. This error only unwinds the job.
        if state.closed { Err(io::ErrorKind::BrokenPipe.into()) } else { Ok(()) }
    }
}
