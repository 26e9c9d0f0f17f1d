//! Results as JSON, one object a line.

mod lists;
mod object;

pub use lists::mapping;
pub use object::Object;

use super::lists::Orbits;
use super::{Detail, Factors, Reading, Report, Standing, Work, algorithm_name};
use lists::{Digits, Generators};
use std::fmt;
use std::io::{self, Write};
use vsep::Graph;

pub(super) fn write(
    out: &mut impl Write,
    report: &Report,
    detail: Option<Detail>,
    digits: Option<&str>,
    factors: Option<Factors>,
) -> io::Result<()> {
    let orbits = detail.map(|detail| Orbits::new(detail.orbits)).transpose()?;
    let mut group = Object::of_graph(out, report.file, report.number)?;
    group.field("vertices", report.vertices)?;
    group.field("edges", report.edges)?;
    group.field("order", Digits(report.order, digits))?;
    group.field("proven", report.standing == Standing::Proven)?;
    match report.standing {
        Standing::Heuristic { error_bits: Some(bits) } => {
            group.field("error_bound", 0.5f64.powi(bits.into()))?;
        }
        Standing::Stopped(stop) => group.field("stopped", stop.name())?,
        _ => {}
    }
    group.field("algorithm", algorithm_name(report.algorithm))?;
    group.field("fallback", report.fallback.map(algorithm_name))?;
    group.field("orbit_count", report.orbit_count)?;
    if let Some((detail, orbits)) = detail.zip(orbits) {
        group.field("orbits", lists::orbits(&orbits, report.names))?;
        group.field("generators", Generators::new(detail.generators, report.names))?;
    }
    if let Some(orbits) = report.edge_orbits {
        group.field("edge_orbits", lists::edge_orbits(orbits, report.names))?;
    }
    if let Some(factors) = factors {
        group.field("order_factors", &factors.primes)?;
        group.field("structure", lists::structure(&factors, report.names))?;
    }
    report.reading.map_or(Ok(()), |reading| group.reading(reading))?;
    group.end_with(&report.work)
}

/// The fields that several commands have.
impl<'a, W: Write> Object<'a, W> {
    /// Opens an object. Among several files, it begins with the graph's place.
    pub fn of_graph(out: &'a mut W, file: Option<&str>, number: u64) -> io::Result<Self> {
        let mut object = Self::open(out)?;
        if let Some(file) = file {
            object.field("file", file)?;
            object.field("graph", number)?;
        }
        Ok(object)
    }

    pub fn size_and_key(
        &mut self,
        graph: Graph,
        key: &[u8],
        digest: Option<[u8; 32]>,
    ) -> io::Result<()> {
        self.field("vertices", graph.vertex_count())?;
        self.field("edges", graph.edge_count())?;
        self.field("key", format_args!("{}", Hexadecimal(key)))?;
        digest.map_or(Ok(()), |it| self.field("digest", format_args!("{}", Hexadecimal(&it))))
    }

    pub fn reading(&mut self, reading: Reading) -> io::Result<()> {
        self.field("format", reading.format.name())?;
        self.field("directed", reading.directed)
    }

    /// Ends the line with the statistics.
    pub fn end_with(mut self, work: &Work) -> io::Result<()> {
        let mut stats = self.inner("stats")?;
        stats.field("seconds", work.time.as_nanos() as u64 as f64 / 1e9)?;
        stats.field("nodes", work.stats.nodes)?;
        stats.field("bouquet", work.stats.bouquet)?;
        stats.field("peak_bytes", work.stats.peak_bytes)?;
        work.occasional_figures().try_for_each(|(name, figure)| stats.entry(name, figure))?;
        stats.close()?;
        self.end_line()
    }
}

/// A key's bytes as its text, in pieces, since that is twice as long.
pub struct Hexadecimal<'a>(pub &'a [u8]);

impl fmt::Display for Hexadecimal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}
