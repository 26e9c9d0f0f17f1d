//! Opens one file, and names it in errors.

use crate::args::InputArgs;
use crate::commands::unsolved;
use crate::failure::Failure;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use vsep::formats::{ReadError, ReadErrorKind, ReadOptions, Reader, VertexTable};
use vsep_cli::unpack::{self, Bytes};

pub struct OpenFile {
    pub name: Arc<str>,
    pub reader: Reader<Bytes>,
    /// Whether a read can wait for another program.
    pub may_wait: bool,
    pub graphs: u64,
}

impl OpenFile {
    pub fn new(path: &Path, options: ReadOptions) -> Result<Self, Failure> {
        let name = name_of(path);
        let reader = vsep_cli::open(path, options).map_err(|error| unreadable(&name, &error))?;
        let may_wait = path == Path::new("-") || !path.is_file();
        Ok(Self { name: name.into(), reader, may_wait, graphs: 0 })
    }

    /// Says why its next graph was not read.
    pub fn failure(&self, error: &ReadError, threads: usize) -> Failure {
        match error.kind() {
            ReadErrorKind::Unsolvable(cause) => {
                unsolved(cause, &place(&self.name, error.line(), self.graphs + 1), threads)
            }
            _ => unreadable(&self.name, error),
        }
    }
}

/// Where a graph starts, for a message. `number` is its place in the file.
pub fn place(file: &str, line: Option<u64>, number: u64) -> String {
    match line {
        Some(line) => format!("{file}, line {line}"),
        None => format!("{file}, graph {number}"),
    }
}

pub fn or_standard_input(files: Vec<PathBuf>) -> Vec<PathBuf> {
    if files.is_empty() { vec!["-".into()] } else { files }
}

/// What messages call a file.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The bytes of a file, unpacked. An archive may be at most `most_bytes` long.
pub fn bytes_of(path: &Path, most_bytes: u64) -> Result<Bytes, Failure> {
    let unpacked = unpack::open(path, most_bytes);
    Ok(unpacked.map_err(|error| unreadable(&name_of(path), &error.into()))?.bytes)
}

pub fn vertex_table(path: &Path, options: &ReadOptions) -> Result<VertexTable, Failure> {
    VertexTable::read_with(bytes_of(path, options.limits.graph_bytes)?, options)
        .map_err(|error| unreadable(&name_of(path), &error))
}

pub fn unreadable(name: &str, error: &ReadError) -> Failure {
    let separator = if error.line().is_some() { "," } else { ":" };
    let advice = InputArgs::flag_for(error.kind()).map(|flag| format!("; {flag} raises it"));
    Failure::input(format!("{name}{separator} {error}{}", advice.unwrap_or_default()))
}
