//! Reads and writes graph files, and checks what must hold for any input at all.

use crate::Sketch;
use std::io::{self, Read};
use vsep::Graph;
use vsep::formats::{
    Format, Name, Names, ReadError, ReadOptions, Reader, Record, WriteError, Writer,
};

/// The default options, changed by `change`.
pub fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

/// Every graph of a file.
pub fn read(file: impl AsRef<[u8]>, options: ReadOptions) -> Result<Vec<Record>, ReadError> {
    Reader::new(file.as_ref(), options).collect()
}

/// The file for one graph.
pub fn write(format: Format, graph: Graph<'_>, names: &Names) -> Result<Vec<u8>, WriteError> {
    let mut file = Vec::new();
    Writer::new(format).write(&mut file, graph, names).map(|()| file)
}

/// A stream that gives a few bytes at a time, as a slow pipe does.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
    }
}

/// Checks that reading does not depend on how the bytes arrive, that each graph is well formed,
/// and that it survives being written as `target`.
pub fn check_any_input(file: &[u8], options: ReadOptions, target: Format) {
    let whole: Vec<_> = Reader::new(file, options).collect();
    let in_parts: Vec<_> = Reader::new(Trickle(file, 1 + file.len() % 23), options).collect();
    assert_eq!(whole.len(), in_parts.len());
    for (one, other) in whole.iter().zip(&in_parts) {
        match (one, other) {
            (Ok(one), Ok(other)) => {
                assert_eq!((one.graph(), one.names()), (other.graph(), other.names()));
                assert_eq!((one.line(), one.warnings()), (other.line(), other.warnings()));
            }
            (Err(one), Err(other)) => assert_eq!(one.to_string(), other.to_string()),
            _ => panic!("{one:?} when read whole, but {other:?} in parts"),
        }
    }
    for record in whole.iter().flatten().take(4) {
        assert_eq!(Sketch::of(record.graph()).build().as_graph(), record.graph());
        check_round_trip(target, record.graph(), record.names());
    }
}

/// Checks that a graph is either refused or reads back the same with no options but `multi` for
/// sparse6, which has no comments. Returns whether it was written.
pub fn check_round_trip(format: Format, graph: Graph<'_>, names: &Names) -> bool {
    let file = match write(format, graph, names) {
        Err(WriteError::WouldLose(..)) => return false,
        outcome => outcome.unwrap(),
    };
    let shown = String::from_utf8_lossy(&file);
    let records = read(&file, options(|options| options.multi = format == Format::Sparse6));
    let [record] = &records.unwrap_or_else(|error| panic!("{error} in\n{shown}"))[..] else {
        panic!("not one graph in\n{shown}");
    };
    let (mut expected, mut found) = (Sketch::of(graph), Sketch::of(record.graph()));
    match format {
        Format::Digraph6 => expected = expected.both_ways(),
        Format::EdgeList | Format::Csv => {
            let texts: Vec<_> =
                (0..graph.vertex_count()).map(|v| names.get(v).to_string()).collect();
            let original = |vertex| {
                texts
                    .iter()
                    .position(|text| Name::Text(text) == record.names().get(vertex))
                    .unwrap()
            };
            found = found.relabelled(&(0..found.vertex_count()).map(original).collect::<Vec<_>>());
        }
        Format::Postcard if graph.vertex_count() != 0 => assert_eq!(record.names(), names),
        _ => {}
    }
    assert_eq!(found, expected, "in\n{shown}");
    true
}
