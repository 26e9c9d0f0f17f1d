//! Streams of graphs: no allocation, and no needless waiting.

use fastrand::Rng;
use std::io::{self, Read};
use vsep::GraphBuilder;
use vsep::formats::{Format, ReadOptions, Reader, Record, Writer};
use vsep_tests::files::Trickle;
use vsep_tests::meter::{Refuse, measure};

#[test]
fn a_graph6_or_digraph6_filter_stops_allocating() {
    for (format, lines) in
        [(Format::Graph6, "D~{\nDyG\nD??\n"), (Format::Digraph6, "&D~~~~_\n&DI?AO?\n&D?????\n")]
    {
        let stream = lines.repeat(20_000);
        let mut reader = Reader::new(stream.as_bytes(), ReadOptions::default());
        let (mut record, mut writer) = (Record::default(), Writer::new(format));
        let mut copy_one = || {
            let found = reader.read_into(&mut record).unwrap();
            writer.write_relabelled(&mut io::sink(), record.graph(), &[4, 2, 0, 1, 3]).unwrap();
            found
        };
        assert!(copy_one());
        let (count, usage) = measure(Refuse::Nothing, || (0..).take_while(|_| copy_one()).count());
        assert_eq!((count, usage.requests), (59_999, 0));
    }
}

/// A pipe whose writer has paused.
struct Silent;

impl Read for Silent {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("this read would block");
    }
}

#[test]
fn a_whole_line_is_answered_without_waiting_for_more() {
    for line in ["?\n", "Bw\r\n", ":Bd\n", "&AO\n"] {
        let mut reader = Reader::new(Trickle(line.as_bytes(), 1).chain(Silent), Default::default());
        assert!(reader.next().unwrap().is_ok());
        assert!(!reader.has_buffered_graph());
    }
}

#[test]
fn a_dreadnaut_run_is_answered_without_waiting_for_more() {
    let mut reader = Reader::new(b"n=3 g 1;2. x\n".chain(Silent), Default::default());
    assert!(reader.next().unwrap().is_ok());
}

#[test]
fn only_a_whole_line_counts_as_a_buffered_graph() {
    let mut reader = Reader::new(b"Bw\nBg\nB".chain(Silent), ReadOptions::default());
    assert!(reader.next().is_some() && reader.has_buffered_graph());
    assert!(reader.next().is_some() && !reader.has_buffered_graph());
}

/// The line for an adjacency matrix of at most 62 rows, by the format's definition.
fn digraph6_of(matrix: &[Vec<bool>]) -> Vec<u8> {
    let bits = matrix.concat();
    let value =
        |six: &[bool]| (0..).zip(six).map(|(place, &bit)| u8::from(bit) << (5 - place)).sum();
    let values = [matrix.len() as u8].into_iter().chain(bits.chunks(6).map(value));
    [b'&'].into_iter().chain(values.map(|value| 63 + value)).chain([b'\n']).collect()
}

#[test]
fn digraph6_is_read_and_relabelled_alike_at_every_size() {
    let (mut rng, mut record) = (Rng::with_seed(1), Record::default());
    for (vertices, round) in
        (0..=62).flat_map(|vertices| (0..8).map(move |round| (vertices, round)))
    {
        let mut matrix = vec![vec![false; vertices]; vertices];
        let mut builder = GraphBuilder::new(vertices).directed(true);
        for (from, to) in (0..vertices).flat_map(|from| (0..vertices).map(move |to| (from, to))) {
            matrix[from][to] = match round {
                0 => false,
                1 if to < from => matrix[to][from],
                2 if to <= from => to < from && !matrix[to][from],
                _ => rng.usize(..7) < round,
            };
            if matrix[from][to] {
                builder.add_edge(from, to).unwrap();
            }
        }
        let line = digraph6_of(&matrix);
        assert!(Reader::new(&line[..], ReadOptions::default()).read_into(&mut record).unwrap());
        assert_eq!(record.graph(), builder.build().unwrap().as_graph());

        let (mut labels, mut written) = (Vec::from_iter(0..vertices as u32), Vec::new());
        rng.shuffle(&mut labels);
        Writer::new(Format::Digraph6)
            .write_relabelled(&mut written, record.graph(), &labels)
            .unwrap();
        let mut relabelled = matrix.clone();
        for (from, to) in (0..vertices).flat_map(|from| (0..vertices).map(move |to| (from, to))) {
            relabelled[labels[from] as usize][labels[to] as usize] = matrix[from][to];
        }
        assert_eq!(written, digraph6_of(&relabelled));
    }
}
