//! Results as JSON, one object a line.

mod lists;

pub use lists::mapping;

use super::lists::Orbits;
use super::{Detail, Reading, Report, Standing, Work, algorithm_name, text};
use lists::Generators;
use serde::ser::{Error, SerializeMap};
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use std::io::{self, Write};
use vsep::formats::Format;
use vsep::{CanonicalKey, Order};

/// Writes an object and a line end.
pub fn write_line(out: &mut impl Write, object: &impl Serialize) -> io::Result<()> {
    object.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, ForTerminals))?;
    out.write_all(b"\n")
}

/// Compact JSON in which no name can steer a terminal: serde_json leaves the control characters
/// from U+007F to U+009F as they are.
struct ForTerminals;

impl Formatter for ForTerminals {
    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.len() <= 32 && text.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(text.as_bytes());
        }
        // Long text goes this way too, so that the output's buffer never holds all of a huge order.
        text.chars().try_for_each(|character| match character {
            _ if character.is_control() => write!(out, "\\u{:04x}", u32::from(character)),
            _ => out.write_all(character.encode_utf8(&mut [0; 4]).as_bytes()),
        })
    }
}

#[derive(Serialize)]
struct Group<'a, O, E> {
    #[serde(flatten)]
    place: Option<Place<'a>>,
    vertices: usize,
    edges: usize,
    #[serde(serialize_with = "every_digit")]
    order: Order<'a>,
    proven: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    error_bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<&'static str>,
    algorithm: &'static str,
    fallback: Option<&'static str>,
    orbit_count: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    orbits: Option<O>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generators: Option<Generators<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edge_orbits: Option<E>,
    #[serde(flatten)]
    reading: Option<Reading>,
    stats: &'a Work<'a>,
}

pub fn write(out: &mut impl Write, report: &Report, detail: Option<Detail>) -> io::Result<()> {
    let Report { names, standing, .. } = *report;
    let orbits = detail.map(|detail| Orbits::new(detail.orbits));
    let group = Group {
        place: Place::new(report.file, report.number),
        vertices: report.vertices,
        edges: report.edges,
        order: report.order,
        proven: standing == Standing::Proven,
        error_bound: match standing {
            Standing::Heuristic { error_bits } => error_bits.map(|bits| 0.5f64.powi(bits.into())),
            _ => None,
        },
        stopped: match standing {
            Standing::Stopped(stop) => Some(stop.name()),
            _ => None,
        },
        algorithm: algorithm_name(report.algorithm),
        fallback: report.fallback.map(algorithm_name),
        orbit_count: report.orbit_count,
        orbits: orbits.as_ref().map(|orbits| lists::orbits(orbits, names)),
        generators: detail.map(|detail| Generators::new(detail.generators, names)),
        edge_orbits: report.edge_orbits.map(|orbits| lists::edge_orbits(orbits, names)),
        reading: report.reading,
        stats: &report.work,
    };
    write_line(out, &group)
}

/// A canonical key, and perhaps the labeling that gives it.
#[derive(Serialize)]
pub struct Form<'a, L> {
    #[serde(flatten)]
    pub place: Option<Place<'a>>,
    pub vertices: usize,
    pub edges: usize,
    #[serde(serialize_with = "as_text")]
    pub key: &'a CanonicalKey,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub labeling: Option<L>,
    #[serde(flatten)]
    pub reading: Option<Reading>,
    pub stats: &'a Work<'a>,
}

/// Whether two graphs are isomorphic.
#[derive(Serialize)]
pub struct Comparison<'a, M> {
    pub isomorphic: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped: Option<&'static str>,
    /// A summary lacks the field, and otherwise it may be null.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mapping: Option<Option<M>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<[&'static str; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub directed: Option<[bool; 2]>,
    pub stats: &'a Work<'a>,
}

/// Where a graph came from. Only a result among several files says so.
#[derive(Serialize)]
pub struct Place<'a> {
    file: &'a str,
    graph: u64,
}

impl<'a> Place<'a> {
    pub fn new(file: Option<&'a str>, graph: u64) -> Option<Self> {
        file.map(|file| Self { file, graph })
    }
}

impl Serialize for Work<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut stats = serializer.serialize_map(None)?;
        stats.serialize_entry("seconds", &(self.time.as_nanos() as f64 / 1e9))?;
        stats.serialize_entry("nodes", &self.stats.nodes)?;
        stats.serialize_entry("bouquet", &self.stats.bouquet)?;
        stats.serialize_entry("peak_bytes", &self.stats.peak_bytes)?;
        for (name, figure) in self.occasional_figures() {
            stats.serialize_entry(name, &figure)?;
        }
        stats.end()
    }
}

/// An order is a string, since most readers of JSON would round so large a number.
fn every_digit<S: Serializer>(order: &Order, serializer: S) -> Result<S::Ok, S::Error> {
    match order.to_u128() {
        Some(small) => serializer.serialize_str(itoa::Buffer::new().format(small)),
        None => serializer.serialize_str(&text::every_digit(*order).map_err(Error::custom)?),
    }
}

fn as_text<S: Serializer>(key: &CanonicalKey, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(key)
}

pub fn format_name<S: Serializer>(format: &Format, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(format.name())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_cannot_leave_its_quotes_or_steer_a_terminal() {
        let mut line = Vec::new();
        super::write_line(&mut line, &"é\"\\N\u{1b}\u{7f}\u{9b}").unwrap();
        assert_eq!(line.trim_ascii_end(), r#""é\"\\N\u001b\u007f\u009b""#.as_bytes());
    }
}
