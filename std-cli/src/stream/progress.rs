//! A line on the terminal that shows a long run moving.

use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};
use vsep::Stats;

/// Shorter runs show nothing.
const FIRST_DRAW: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

pub struct Progress {
    /// `None` when nobody is watching.
    bar: Option<ProgressBar>,
    next_draw: Instant,
    on_screen: bool,
    graphs: u64,
}

impl Progress {
    pub fn new(wanted: bool) -> Self {
        let shown = wanted && io::stderr().is_terminal() && !stdout_is_pipe();
        let bar = shown.then(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
            ProgressBar::new_spinner()
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
        });
        Self { bar, next_draw: Instant::now() + FIRST_DRAW, on_screen: false, graphs: 0 }
    }

    /// Counts finished graphs.
    pub fn advance(&mut self, graphs: usize) {
        self.graphs += graphs as u64;
        self.draw(|graphs| format!("{} graphs", HumanCount(graphs)));
    }

    /// Shows the state of the search that the output is waiting for.
    pub fn searching(&mut self, stats: &Stats) {
        self.draw(|graphs| {
            format!(
                "graph {}: {} nodes, {} generators, {} leaves stored, {}",
                HumanCount(graphs + 1),
                HumanCount(stats.nodes),
                HumanCount(stats.generators),
                HumanCount(stats.bouquet),
                HumanBytes(stats.peak_bytes as u64),
            )
        });
    }

    /// Clears the line, so that other text can take its place.
    pub fn hide(&mut self) {
        if let Some(bar) = self.bar.as_mut().filter(|_| self.on_screen) {
            bar.finish_and_clear();
            *bar = ProgressBar::new_spinner().with_style(bar.style()).with_elapsed(bar.elapsed());
            self.on_screen = false;
        }
    }

    /// Makes room for results. While they scroll by on the terminal, they are progress enough.
    pub fn before_results(&mut self) {
        if self.bar.is_some() && io::stdout().is_terminal() {
            self.hide();
            self.next_draw = Instant::now() + FIRST_DRAW;
        }
    }

    fn draw(&mut self, message: impl FnOnce(u64) -> String) {
        if let Some(bar) = self.bar.as_ref().filter(|_| Instant::now() >= self.next_draw) {
            bar.set_message(message(self.graphs));
            bar.tick();
            self.on_screen = true;
            self.next_draw = Instant::now() + REDRAW;
        }
    }
}

/// The next program in a pipe, a pager for one, may be using the terminal.
#[cfg(unix)]
fn stdout_is_pipe() -> bool {
    use std::os::{fd::AsFd, unix::fs::FileTypeExt};
    let stdout = io::stdout().as_fd().try_clone_to_owned().map(std::fs::File::from);
    stdout.and_then(|file| file.metadata()).is_ok_and(|metadata| metadata.file_type().is_fifo())
}

#[cfg(not(unix))]
fn stdout_is_pipe() -> bool {
    !io::stdout().is_terminal()
}
