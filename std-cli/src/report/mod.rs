//! A group as plain data, and the ways to print it.
//!
//! Nothing here knows who found the group: a solver in this process, a board, or an earlier run.

mod dot;
mod edge_orbits;
pub mod file;
mod gap;
pub mod json;
mod lists;
mod names;
mod spool;
mod structure;
pub mod text;

pub use edge_orbits::EdgeOrbits;
pub use names::{NameList, Names};
pub use spool::Spool;

use serde::{Deserialize, Serialize};
use std::io::{self, Write};
use std::time::Duration;
use structure::Factors;
use vsep::formats::Format;
use vsep::{Algorithm, Error, Graph, Limit, Observer, Order, Stats, Status, Structure};

/// Everything that is printed about one graph.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    /// The file of the graph, when there are several.
    pub file: Option<&'a str>,
    /// The graph's place in its file, from 1.
    pub number: u64,
    /// Only DOT needs the graph itself.
    pub graph: Option<Graph<'a>>,
    pub vertices: usize,
    pub edges: usize,
    pub names: Names<'a>,
    /// `None` if a result file does not say.
    pub reading: Option<Reading>,
    /// A lower bound, unless the standing is proven.
    pub order: Order<'a>,
    pub standing: Standing,
    pub algorithm: Algorithm,
    pub fallback: Option<Algorithm>,
    pub orbit_count: usize,
    /// `None` for a summary.
    pub detail: Option<Detail<'a>>,
    /// Only if they were asked for.
    pub edge_orbits: Option<&'a EdgeOrbits>,
    /// Likewise.
    pub structure: Option<&'a Structure>,
    pub work: Work<'a>,
}

/// How a graph's file was read.
#[derive(Clone, Copy)]
pub struct Reading {
    pub format: Format,
    pub directed: bool,
}

/// The parts of a report that grow with the graph.
#[derive(Clone, Copy)]
pub struct Detail<'a> {
    /// For each vertex, the least vertex of its orbit.
    pub orbits: &'a [u32],
    pub generators: &'a Spool,
}

/// What a search cost.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub time: Duration,
    pub stats: Stats,
    /// Whether `stats.work` is known. Older result files and firmware do not say.
    pub is_counted: bool,
    /// Whether the search was the published one, whose cases are counted.
    pub plain: bool,
    /// Further figures, by their JSON names.
    pub extra: &'a [(&'a str, u64)],
}

impl<'a> Work<'a> {
    /// That of a search in this process.
    pub fn new(time: Duration, stats: Stats, plain: bool) -> Self {
        Self { time, stats, is_counted: true, plain, extra: &[] }
    }

    /// The figures that only some searches have.
    fn occasional_figures(&self) -> impl Iterator<Item = (&'a str, u64)> {
        let thinnings = Some(("thinnings", self.stats.thinnings.into())).filter(|&(_, n)| n > 0);
        let cases = ["cs1", "cs2", "cs3", "cs4"].into_iter().zip(self.stats.cases);
        let cases = cases.take(if self.plain { 4 } else { 0 });
        let work = self.is_counted.then_some(("work", self.stats.work));
        work.into_iter().chain(thinnings).chain(cases).chain(self.extra.iter().copied())
    }
}

/// How far a group can be trusted. Result files store this, so variants are only ever appended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    Proven,
    /// With `error_bits`, the chance that part of the group was missed is at most 2 to the minus that.
    Heuristic {
        error_bits: Option<u8>,
    },
    Stopped(Stop),
}

/// What stopped a search. Result files store this, so variants are only ever appended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stop {
    Nodes,
    Timeout,
    Interrupt,
    StoreFull,
    Work,
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        match limit {
            Limit::Nodes => Self::Nodes,
            Limit::Work => Self::Work,
            Limit::StoreFull => Self::StoreFull,
            _ => Self::Timeout,
        }
    }
}

impl From<Status> for Standing {
    fn from(status: Status) -> Self {
        match status {
            Status::Proven => Self::Proven,
            Status::Stopped(limit) => Self::Stopped(limit.into()),
            Status::Heuristic { error_bits, .. } => Self::Heuristic { error_bits },
            _ => Self::Heuristic { error_bits: None },
        }
    }
}

impl Stop {
    /// The name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nodes => "max-nodes",
            Self::Work => "max-work",
            Self::Timeout => "timeout",
            Self::Interrupt => "interrupt",
            Self::StoreFull => "store-full",
        }
    }

    pub fn reason(self) -> &'static str {
        match self {
            Self::Nodes => "stopped by --max-nodes",
            Self::Work => "stopped by --max-work",
            Self::Timeout => "stopped by --timeout",
            Self::Interrupt => "stopped by an interrupt",
            Self::StoreFull => "stopped by a full bouquet store",
        }
    }
}

impl Report<'_> {
    /// The one line for standard error, if the search fell back or stopped.
    pub fn warning(&self) -> Option<String> {
        const PROOF: &str = "for a proof use --on-full exact, or a larger --memory";
        let fallback = self.fallback.map(|heuristic| {
            format!("the bouquet store filled, so Vsep-{} took over", algorithm_name(heuristic))
        });
        match (self.standing, fallback) {
            (Standing::Proven, Some(fallback)) => Some(format!(
                "{fallback}; the order is still proven (--on-full exact always gives a proof)"
            )),
            (Standing::Heuristic { .. }, Some(fallback)) => {
                Some(format!("{fallback} and the order is a lower bound; {PROOF}"))
            }
            (Standing::Stopped(stop @ Stop::StoreFull), _) => {
                Some(format!("{}, so the order is a lower bound; {PROOF}", stop.reason()))
            }
            (Standing::Stopped(stop), _) => {
                Some(format!("{}, so the order is a lower bound", stop.reason()))
            }
            (_, None) => None,
        }
    }
}

fn algorithm_name(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Exact => "exact",
        Algorithm::Orb => "orb",
        Algorithm::Sch => "sch",
        _ => "auto",
    }
}

/// The forms of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Style {
    /// For reading
    Text,
    /// One object a line
    Json,
    /// The generators as a GAP Group(...)
    Gap,
    /// The graph for Graphviz, each orbit in its own color
    Dot,
    /// A compact binary file, which `vsep show` reads
    Postcard,
}

/// Why an order has no digits.
pub enum DigitsError {
    Stopped(Limit),
    NoMemory,
}

impl From<DigitsError> for io::Error {
    fn from(error: DigitsError) -> Self {
        Self::other(match error {
            DigitsError::Stopped(limit) => Stop::from(limit).reason(),
            DigitsError::NoMemory => "no memory for the order's digits",
        })
    }
}

/// Prints reports in one style.
#[derive(Clone, Copy, Debug)]
pub struct Printer {
    pub style: Style,
    /// Leave out the orbits and generators.
    pub summary: bool,
    /// In text, print every digit of a huge order.
    pub full_order: bool,
    /// In text, print the work done.
    pub stats: bool,
}

impl Printer {
    pub fn needs_generators(&self) -> bool {
        !self.summary && self.style != Style::Dot
    }

    pub fn needs_time(&self) -> bool {
        self.stats || matches!(self.style, Style::Json | Style::Postcard)
    }

    /// Every digit of an order of over 128 bits, if this style shows them. They can take seconds.
    pub fn digits(
        &self,
        order: Order,
        observer: &mut dyn Observer<u32>,
    ) -> Result<Option<String>, DigitsError> {
        let shows_all = self.style == Style::Json || self.style == Style::Text && self.full_order;
        if !shows_all || order.to_u128().is_some() {
            return Ok(None);
        }
        let mut digits = String::new();
        // The logarithm is off by far less than one.
        digits.try_reserve_exact(order.log10() as usize + 2).or(Err(DigitsError::NoMemory))?;
        let mut append = |more: &[u8]| digits.extend(more.iter().map(|&digit| char::from(digit)));
        match order.write_digits(None, &mut append, observer) {
            Ok(()) => Ok(Some(digits)),
            Err(Error::Stopped(limit)) => Err(DigitsError::Stopped(limit)),
            Err(_) => Err(DigitsError::NoMemory),
        }
    }

    pub fn print(&self, out: &mut impl Write, report: &Report) -> io::Result<()> {
        let digits = self.digits(report.order, &mut ())?;
        self.print_with(out, report, digits.as_deref())
    }

    /// Prints a report whose `digits` have been made.
    pub fn print_with(
        &self,
        out: &mut impl Write,
        report: &Report,
        digits: Option<&str>,
    ) -> io::Result<()> {
        let detail = report.detail.filter(|_| !self.summary);
        // A result is printed whole or not at all.
        detail.map_or(Ok(()), |detail| detail.generators.check())?;
        let factors =
            report.structure.map(|structure| Factors::new(structure, self)).transpose()?;
        match (self.style, detail, report.graph) {
            (Style::Text, ..) => text::write(out, report, detail, digits, factors, self.stats),
            (Style::Json, ..) => json::write(out, report, detail, digits, factors),
            (Style::Postcard, ..) => file::write(out, report, detail),
            (Style::Gap, Some(detail), _) => gap::write(out, report, detail),
            (Style::Dot, Some(detail), Some(graph)) => dot::write(out, report, detail, graph),
            (Style::Dot, _, None) => {
                Err(io::Error::other("DOT needs the graph, not only a result"))
            }
            (_, None, _) => Err(io::Error::other("this form needs more than a summary")),
        }
    }
}
