//! Tests of the readers and writers, one module a topic.

#[cfg(corpus)]
mod corpus;
mod csv;
mod dialects;
mod documents;
mod domains;
mod edge_colors;
mod edge_lists;
mod encodings;
mod exports;
mod faults;
mod grids;
mod layouts;
mod memory;
mod molecules;
mod nauty;
mod streams;
mod tables;
mod values;
mod variants;
mod writing;

use vsep::formats::{Format, ReadError, ReadOptions, Reader, Record};
use vsep_tests::meter::Meter;
use vsep_tests::refusals::check_refusals;
use vsep_tests::{Sketch, files};

#[global_allocator]
static METER: Meter = Meter;

/// Reads a short file with each allocation refused in turn.
fn refuse_each(file: &[u8]) {
    if file.len() < 2000 {
        check_refusals(file, || Ok(Reader::new(file, Default::default())), |requests| 0..requests);
    }
}

/// The only graph of a file.
#[track_caller]
fn read_with(file: impl AsRef<[u8]>, change: impl FnOnce(&mut ReadOptions)) -> Record {
    let shown = String::from_utf8_lossy(file.as_ref()).into_owned();
    match files::read(file, files::options(change)) {
        Ok(mut records) if records.len() == 1 => records.remove(0),
        outcome => panic!("{outcome:?} from {shown:?}"),
    }
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Record {
    read_with(file, |_| {})
}

#[track_caller]
fn read_as(format: Format, file: &str) -> Sketch {
    Sketch::of(read_with(file, |options| options.format = Some(format)).graph())
}

/// The first graph of a file, with colors from these attributes.
fn read_colored(file: &str, vertex: Option<&str>, edge: Option<&str>) -> Result<Record, ReadError> {
    let mut reader = Reader::new(file.as_bytes(), ReadOptions::default());
    reader.coloring_mut().vertex_attribute = vertex.map(String::from);
    reader.coloring_mut().edge_attribute = edge.map(String::from);
    reader.next().unwrap()
}

#[track_caller]
fn sketches(file: &str) -> Vec<Sketch> {
    let records = files::read(file, ReadOptions::default()).unwrap();
    records.iter().map(|record| Sketch::of(record.graph())).collect()
}

fn names(file: impl AsRef<[u8]>) -> Vec<String> {
    let record = read(file);
    (0..record.graph().vertex_count()).map(|v| record.names().get(v).to_string()).collect()
}

/// Checks a file's graph, and that it has one warning for each of `warnings` which holds that text.
#[track_caller]
fn assert_reads(file: &str, expected: Sketch, warnings: &[&str]) {
    refuse_each(file.as_bytes());
    let record = read(file);
    assert_eq!(Sketch::of(record.graph()), expected, "{file:?}");
    let found: Vec<_> = record.warnings().iter().map(ToString::to_string).collect();
    let all_match = found.iter().zip(warnings).all(|(found, part)| found.contains(part));
    assert!(all_match && found.len() == warnings.len(), "{found:?} from {file:?}");
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, line: u64, cause: &str) {
    refuse_each(file.as_ref());
    let shown = String::from_utf8_lossy(file.as_ref()).into_owned();
    let Err(error) = files::read(file, ReadOptions::default()) else { panic!("read {shown:?}") };
    assert!(error.cause().contains(cause), "{error} from {shown:?}");
    assert_eq!(error.line().unwrap_or(0), line, "{error} from {shown:?}");
}

/// The path 0 - 1 - 2.
fn path() -> Sketch {
    Sketch::new(3, [(0, 1), (1, 2)])
}

/// The graph in the files of `tests/samples`.
fn bull() -> Sketch {
    Sketch::new(5, [(0, 1), (0, 2), (1, 2), (1, 3), (2, 4)])
}

fn sample(extension: &str) -> Vec<u8> {
    sample_file(&format!("bull.{extension}"))
}

fn sample_file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

const TEXT_SAMPLES: [&str; 14] = [
    "g6", "s6", "dimacs", "dre", "edges", "csv", "mtx", "matrix", "adjlist", "metis", "saucy",
    "counted", "gml", "net",
];
