//! Reads the public benchmark graphs in the folder that `VSEP_CORPUS` names.

use flate2::read::GzDecoder;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::PathBuf;
use vsep::GraphBuf;
use vsep::formats::{Format, ReadOptions, Reader};

/// A line of a table, by column name.
pub type Row = HashMap<String, String>;

/// A relative `VSEP_CORPUS` starts at the root of the checkout.
pub fn path(folder: &str, file: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "..", env!("VSEP_CORPUS"), folder, file].iter().collect()
}

/// A file of tab-separated values under a header, which must have this many rows.
pub fn table(folder: &str, file: &str, rows: usize) -> Vec<Row> {
    let text = fs::read_to_string(path(folder, file)).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = lines.next().unwrap();
    let table: Vec<Row> = lines.map(|cells| header.clone().zip(cells).collect()).collect();
    assert_eq!(table.len(), rows, "{folder}/{file}");
    table
}

/// Every graph of a file, read as under these flags of the command line.
pub fn read(folder: &str, file: &str, flags: &str) -> Vec<GraphBuf> {
    let mut options = ReadOptions::default();
    options.hint = Format::from_path(file.trim_end_matches(".gz").as_ref());
    (options.directed, options.multi) = (flags.contains("--directed"), flags.contains("--multi"));
    let input = File::open(path(folder, file)).unwrap();
    let input: Box<dyn Read> =
        if file.ends_with(".gz") { Box::new(GzDecoder::new(input)) } else { Box::new(input) };
    Reader::new(input, options).map(|record| record.unwrap().into_graph()).collect()
}

/// A graph of the folder `bench`.
pub fn bench_graph(name: &str) -> GraphBuf {
    read("bench", &format!("{name}.dimacs.gz"), "").remove(0)
}
