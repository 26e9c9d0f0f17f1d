//! The observer of one search: it keeps the time, takes the generators, and decides when to stop.

use super::{Output, interrupt};
use crate::report::{Spool, Stop};
use std::mem;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use vsep::{Generator, Limit, Observer, Stats};

const REPORT_EVERY: Duration = Duration::from_millis(50);

pub struct Watch<'a, 'sink> {
    output: &'a mut Output<'sink>,
    spool: Option<&'a mut Spool>,
    timeout: Option<Duration>,
    /// Unless it is needed at once, this waits for the second call of `progress`. A tiny graph gets
    /// only one, and so never pays for the clock.
    start: Option<Instant>,
    called: bool,
    next_report: Duration,
    /// Time spent here on output.
    paused: Duration,
}

impl<'a, 'sink> Watch<'a, 'sink> {
    /// Starts watching. `seconds` means something only if `timed`.
    pub fn new(output: &'a mut Output<'sink>, timeout: Option<Duration>, timed: bool) -> Self {
        let start = (timed || timeout.is_some()).then(Instant::now);
        let (next_report, paused) = (REPORT_EVERY, Duration::ZERO);
        Self { output, spool: None, timeout, start, called: false, next_report, paused }
    }

    pub fn keep_generators(&mut self, spool: &'a mut Spool) {
        spool.clear();
        self.spool = Some(spool);
    }

    /// The time in the solver so far.
    pub fn elapsed(&self) -> Duration {
        let spilling = self.spool.as_ref().map_or(Duration::ZERO, |spool| spool.spill_time());
        self.start
            .map_or(Duration::ZERO, |start| start.elapsed())
            .saturating_sub(self.paused + spilling)
    }
}

/// Names what stopped a watched search.
pub fn cause(limit: Limit) -> Stop {
    match limit {
        Limit::Cancelled if interrupt::requested() => Stop::Interrupt,
        limit => limit.into(),
    }
}

impl Observer<u32> for Watch<'_, '_> {
    fn generator(&mut self, generator: Generator<'_>) {
        if let Some(spool) = &mut self.spool {
            spool.push(generator.cycles());
        }
    }

    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        if mem::replace(&mut self.called, true) {
            self.start.get_or_insert_with(Instant::now);
        }
        let elapsed = self.elapsed();
        let mut wanted = true;
        if elapsed >= self.next_report {
            self.next_report = elapsed + REPORT_EVERY;
            let pause = Instant::now();
            wanted = self.output.still_searching(stats);
            self.paused += pause.elapsed();
        }
        let late = self.timeout.is_some_and(|timeout| elapsed >= timeout);
        if wanted && !late && !interrupt::requested() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }
}
