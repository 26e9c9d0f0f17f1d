//! Times the solver's call and nothing else, and ends the process if it passes its cap.

use std::ptr::null_mut;

#[derive(Clone, Copy, Default)]
pub struct Clock {
    /// Count processor time instead of wall time.
    pub cpu_time: bool,
    /// Seconds, or 0 for no cap.
    pub cap: f64,
}

impl Clock {
    /// The signals by which a process dies at its cap.
    pub const SIGNALS: [i32; 2] = [libc::SIGALRM, libc::SIGPROF];

    /// The result of `work`, and its seconds.
    pub fn time<T>(self, work: impl FnOnce() -> T) -> (T, f64) {
        self.set_alarm(self.cap);
        let start = self.now();
        let result = work();
        let seconds = self.now() - start;
        self.set_alarm(0.0);
        (result, seconds)
    }

    fn now(self) -> f64 {
        let clock =
            if self.cpu_time { libc::CLOCK_THREAD_CPUTIME_ID } else { libc::CLOCK_MONOTONIC };
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: the pointer is to a live local.
        unsafe { libc::clock_gettime(clock, &mut time) };
        time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
    }

    fn set_alarm(self, seconds: f64) {
        let timer = if self.cpu_time { libc::ITIMER_PROF } else { libc::ITIMER_REAL };
        let after = |seconds: f64| libc::timeval {
            tv_sec: seconds as _,
            tv_usec: (seconds.fract() * 1e6) as _,
        };
        let alarm = libc::itimerval { it_interval: after(0.0), it_value: after(seconds) };
        // SAFETY: the first pointer is to a live local, and the second may be null.
        unsafe { libc::setitimer(timer, &alarm, null_mut()) };
    }
}
