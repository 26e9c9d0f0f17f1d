//! Result files: reports as postcard records. `docs/cli.md` specifies the bytes.
//!
//! Every record carries the signature and version, so files can be joined end to end.

use super::spool::{END_OF_CYCLE, END_OF_GENERATOR};
use super::{Detail, Names, Reading, Report, Spool, Standing, Work};
use postcard::ser_flavors::Size;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::borrow::Cow;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::time::Duration;
use vsep::formats::Format;
use vsep::{Algorithm, Order, Stats};

const SIGNATURE: &[u8; 12] = b"\0vsep-result";
const VERSION: u8 = 1;

/// A figure whose name is this and a format says how the file was read: 1 if it was directed.
const READING_FIGURE: &str = "read_as_";

/// An algorithm is stored as its place in this list.
const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::Exact, Algorithm::Orb, Algorithm::Sch, Algorithm::Auto];

/// The first frame of a record. Frames of generators follow, and an empty one ends them.
#[derive(Serialize, Deserialize)]
struct Head<'a> {
    file: Option<Cow<'a, str>>,
    number: u64,
    vertices: u32,
    edges: usize,
    names: StoredNames<'a>,
    factors: Vec<u32>,
    standing: Standing,
    algorithm: u8,
    fallback: Option<u8>,
    orbit_count: usize,
    orbits: Option<Cow<'a, [u32]>>,
    nanoseconds: u64,
    nodes: u64,
    bouquet: u64,
    peak_bytes: usize,
    figures: Vec<(Cow<'a, str>, u64)>,
}

#[derive(Serialize, Deserialize)]
enum StoredNames<'a> {
    Numbers { first: u32 },
    Text(Vec<Cow<'a, str>>),
}

pub fn write(out: &mut impl Write, report: &Report, detail: Option<Detail>) -> io::Result<()> {
    out.write_all(SIGNATURE)?;
    out.write_all(&[VERSION])?;
    write_frame(out, &Head::new(report, detail)?)?;
    for block in detail.iter().flat_map(|detail| detail.generators.blocks()) {
        // Adding 2 wraps the two end marks round to the shortest varints.
        let words = collected(block?.iter().map(|&word| u32::from_ne_bytes(word).wrapping_add(2)))?;
        if !words.is_empty() {
            write_frame(out, &words)?;
        }
    }
    write_frame(out, &Vec::<u32>::new())
}

fn write_frame(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let length =
        postcard::serialize_with_flavor(value, Size::default()).map_err(io::Error::other)?;
    let stated = u32::try_from(length).map_err(io::Error::other)?;
    let mut bytes = collected(std::iter::repeat_n(0, length))?;
    postcard::to_slice(value, &mut bytes).map_err(io::Error::other)?;
    out.write_all(&stated.to_le_bytes())?;
    out.write_all(&bytes)
}

fn collected<T>(items: impl Iterator<Item = T>) -> io::Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(items.size_hint().0)?;
    for item in items {
        list.try_reserve(1)?;
        list.push(item);
    }
    Ok(list)
}

impl<'a> Head<'a> {
    fn new(report: &Report<'a>, detail: Option<Detail<'a>>) -> io::Result<Self> {
        let code = |algorithm| ALGORITHMS.iter().take_while(|&&other| other != algorithm).count();
        let work = &report.work;
        let reading = report.reading.map(|Reading { format, directed }| {
            (format!("{READING_FIGURE}{format}").into(), directed.into())
        });
        // The detail of a formula covers only its literals.
        let vertices = detail.map_or(report.vertices, |detail| detail.orbits.len());
        Ok(Self {
            file: report.file.map(Cow::Borrowed),
            number: report.number,
            vertices: vertices as u32,
            edges: report.edges,
            names: match (report.names, detail) {
                (Names::Numbers { first }, _) => StoredNames::Numbers { first },
                (Names::Text(names) | Names::Literals { all: names, .. }, Some(_)) => {
                    StoredNames::Text(collected((0..vertices).map(|v| names.name(v).into()))?)
                }
                (_, None) => StoredNames::Numbers { first: 0 },
            },
            factors: collected(report.order.factors())?,
            standing: report.standing,
            algorithm: code(report.algorithm) as u8,
            fallback: report.fallback.map(|heuristic| code(heuristic) as u8),
            orbit_count: report.orbit_count,
            orbits: detail.map(|detail| Cow::Borrowed(detail.orbits)),
            nanoseconds: work.time.as_nanos() as u64,
            nodes: work.stats.nodes,
            bouquet: work.stats.bouquet,
            peak_bytes: work.stats.peak_bytes,
            figures: work
                .occasional_figures()
                .map(|(name, n)| (name.into(), n))
                .chain(reading)
                .collect(),
        })
    }

    /// Whether printing can rely on every field.
    fn is_consistent(&self) -> bool {
        let vertices = self.vertices as usize;
        let orbits_fit = |orbits: &[u32]| {
            let is_least = |(vertex, &first)| first <= vertex && orbits[first as usize] == first;
            orbits.len() == vertices && (0..).zip(orbits).all(is_least)
        };
        let is_word = |name: &str| name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        self.orbits.as_deref().is_none_or(orbits_fit)
            && !matches!(&self.names, StoredNames::Text(names) if names.len() != vertices)
            && !self.factors.contains(&0)
            && self.fallback.iter().chain([&self.algorithm]).all(|&code| code < 4)
            && self.figures.iter().all(|(name, _)| is_word(name))
    }
}

/// A report that was read back.
pub struct Record {
    head: Head<'static>,
    generators: Spool,
}

impl Record {
    /// Reads the next record, or `None` at the end of the file.
    pub fn read(source: &mut impl BufRead) -> io::Result<Option<Self>> {
        if source.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let mut signature = Vec::new();
        source.by_ref().take(SIGNATURE.len() as u64).read_to_end(&mut signature)?;
        if !SIGNATURE.starts_with(&signature) {
            return Err(io::Error::other(
                "this is not a result file from `vsep aut --to postcard`",
            ));
        }
        let version = read_bytes(source, 1)?[0];
        if version != VERSION {
            let message =
                format!("the result has version {version}, and this vsep reads {VERSION}");
            return Err(io::Error::other(message));
        }
        let head: Head = read_frame(source)?;
        if !head.is_consistent() {
            return Err(damaged());
        }
        let generators = read_generators(source, head.vertices)?;
        Ok(Some(Self { head, generators }))
    }

    /// Lends the record as a report.
    pub fn with_report<T>(&self, use_report: impl FnOnce(&Report) -> T) -> T {
        let head = &self.head;
        let mut stats = Stats::default();
        (stats.nodes, stats.bouquet, stats.peak_bytes) =
            (head.nodes, head.bouquet, head.peak_bytes);
        let figures = head.figures.iter().map(|(name, figure)| (&**name, *figure));
        let reading = figures.clone().find_map(|(name, figure)| {
            let format = Format::from_name(name.strip_prefix(READING_FIGURE)?)?;
            Some(Reading { format, directed: figure != 0 })
        });
        let extra: Vec<_> = figures.filter(|(name, _)| !name.starts_with(READING_FIGURE)).collect();
        let time = Duration::from_nanos(head.nanoseconds);
        let generators = &self.generators;
        use_report(&Report {
            file: head.file.as_deref(),
            number: head.number,
            graph: None,
            vertices: head.vertices as usize,
            edges: head.edges,
            names: match &head.names {
                StoredNames::Numbers { first } => Names::Numbers { first: *first },
                StoredNames::Text(names) => Names::Text(names),
            },
            reading,
            edge_orbits: None,
            structure: None,
            order: Order::new(&head.factors),
            standing: head.standing,
            algorithm: ALGORITHMS[usize::from(head.algorithm)],
            fallback: head.fallback.map(|code| ALGORITHMS[usize::from(code)]),
            orbit_count: head.orbit_count,
            detail: head.orbits.as_deref().map(|orbits| Detail { orbits, generators }),
            work: Work { time, stats, is_counted: false, plain: false, extra: &extra },
        })
    }
}

fn read_generators(source: &mut impl Read, vertices: u32) -> io::Result<Spool> {
    let mut spool = Spool::default();
    let mut previous = END_OF_GENERATOR;
    loop {
        let words: Vec<u32> = read_frame(source)?;
        if words.is_empty() {
            return if previous == END_OF_GENERATOR { Ok(spool) } else { Err(damaged()) };
        }
        for word in words.into_iter().map(|word| word.wrapping_sub(2)) {
            let in_place = match word {
                END_OF_CYCLE => previous < END_OF_GENERATOR,
                END_OF_GENERATOR => previous == END_OF_CYCLE,
                vertex => vertex < vertices,
            };
            if !in_place {
                return Err(damaged());
            }
            spool.push_word(word);
            previous = word;
        }
    }
}

fn read_frame<T: DeserializeOwned>(source: &mut impl Read) -> io::Result<T> {
    let length = read_bytes(source, 4)?.try_into().map_err(|_| damaged())?;
    match postcard::take_from_bytes(&read_bytes(source, u32::from_le_bytes(length))?) {
        Ok((value, [])) => Ok(value),
        _ => Err(damaged()),
    }
}

/// Grows as the bytes arrive, so a false length allocates nothing.
fn read_bytes(source: &mut impl Read, length: u32) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if source.take(length.into()).read_to_end(&mut bytes)? < length as usize {
        return Err(io::Error::new(ErrorKind::UnexpectedEof, "the result is cut short"));
    }
    Ok(bytes)
}

fn damaged() -> io::Error {
    io::Error::new(ErrorKind::InvalidData, "the result is damaged")
}
