//! Threads that live through a search, and run one borrowed job after another.
#![allow(unsafe_code)]

use crate::budget::CrewLayout;
use crate::tuning::SPINS_BEFORE_SLEEP;
use crate::workspace::{Array, Workspace};
use alloc::boxed::Box;
use alloc::sync::Arc;
use core::any::Any;
use core::panic::AssertUnwindSafe;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Release};
use core::time::Duration;
use std::panic::{catch_unwind, resume_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle, Thread};

/// How often the waiting caller reports progress.
const REPORT_INTERVAL: Duration = Duration::from_millis(5);

#[cfg(test)]
std::thread_local! {
    /// Stands in for a system that refuses to start more threads than this.
    pub(crate) static MOST_THREADS: core::cell::Cell<usize> = const { core::cell::Cell::new(usize::MAX) };
}

/// It is called with the number of a thread, from 0.
type Job<'j> = dyn Fn(usize) + Sync + 'j;

pub(super) struct Crew<'w> {
    threads: Array<'w, JoinHandle<()>>,
    board: Arc<Board>,
}

struct Board {
    /// It goes up for each job, and once more for the end.
    round: AtomicUsize,
    /// The threads that have not finished the job.
    busy: AtomicUsize,
    notice: Mutex<Notice>,
    caller: Thread,
}

#[derive(Default)]
struct Notice {
    /// `None` tells a thread to end.
    job: Option<&'static Job<'static>>,
    panic: Option<Box<dyn Any + Send>>,
}

impl<'w> Crew<'w> {
    /// Starts as many of `count` threads as the system and the workspace allow.
    pub(super) fn start(count: usize, workspace: &'w Workspace) -> Self {
        let [round, busy] = [0; 2].map(AtomicUsize::new);
        let board =
            Arc::new(Board { round, busy, notice: Mutex::default(), caller: thread::current() });
        let mut threads = workspace.with_room(count).unwrap_or_else(|_| workspace.empty());
        #[cfg(test)]
        let count = count.min(MOST_THREADS.get());
        for number in 0..count.min(threads.capacity()) {
            let (builder, board) =
                (thread::Builder::new().stack_size(CrewLayout::STACK_BYTES), board.clone());
            let Ok(thread) = builder.spawn(move || board.serve(number)) else { break };
            _ = threads.push(thread);
        }
        Self { threads, board }
    }

    pub(super) fn size(&self) -> usize {
        self.threads.len()
    }

    /// Has every thread run `job` while the caller runs `own`, and then calls `waiting` now and then until
    /// all have finished.
    pub(super) fn run(&mut self, job: &Job<'_>, own: impl FnOnce(), waiting: impl Fn()) {
        /// Waits for the threads even if the caller unwinds.
        struct Loan<'b>(&'b Board);
        impl Drop for Loan<'_> {
            fn drop(&mut self) {
                self.0.wait_for_threads(|| {});
                self.0.notice().job = None;
            }
        }
        let loan = Loan(&self.board);
        // SAFETY: a thread uses the job only while it counts as busy, and `loan` ends this call only when
        // none does and the notice has let go of the job.
        self.board.notice().job =
            Some(unsafe { core::mem::transmute::<&Job<'_>, &Job<'static>>(job) });
        self.board.busy.store(self.size(), Release);
        self.wake();
        own();
        self.board.wait_for_threads(waiting);
        drop(loan);
        if let Some(panic) = self.board.notice().panic.take() {
            resume_unwind(panic);
        }
    }

    fn wake(&self) {
        self.board.round.fetch_add(1, Release);
        self.threads.iter().for_each(|thread| thread.thread().unpark());
    }
}

impl Drop for Crew<'_> {
    fn drop(&mut self) {
        self.wake();
        while let Some(thread) = self.threads.pop() {
            _ = thread.join();
        }
    }
}

impl Board {
    fn notice(&self) -> MutexGuard<'_, Notice> {
        self.notice.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn serve(&self, number: usize) {
        for rounds_seen in 0.. {
            wait_until(|| self.round.load(Acquire) != rounds_seen, thread::park);
            let Some(job) = self.notice().job else { return };
            // Only a failed assertion of a debug build panics, and the caller is to see that.
            if let Err(panic) = catch_unwind(AssertUnwindSafe(|| job(number))) {
                self.notice().panic = Some(panic);
            }
            self.busy.fetch_sub(1, Release);
            self.caller.unpark();
        }
    }

    fn wait_for_threads(&self, waiting: impl Fn()) {
        let sleep = || {
            waiting();
            thread::park_timeout(REPORT_INTERVAL);
        };
        wait_until(|| self.busy.load(Acquire) == 0, sleep);
    }
}

/// Most waits are shorter than it takes to wake a sleeping processor, so this stays awake at first.
fn wait_until(is_over: impl Fn() -> bool, sleep: impl Fn()) {
    for spins in (0..).take_while(|_| !is_over()) {
        if spins < SPINS_BEFORE_SLEEP { thread::yield_now() } else { sleep() }
    }
}
