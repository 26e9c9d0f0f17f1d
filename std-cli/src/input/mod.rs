//! The graphs of a list of files, one after another.

mod source;

pub use source::{Source, or_standard_input};

use crate::args::InputArgs;
use crate::failure::{Failure, tell};
use crate::report::{Names, file::SIGNATURE};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::vec;
use vsep::Graph;
use vsep::formats::{Format, ReadError, ReadOptions, Reader, Record};

/// A graph and where it came from. Reading into the same item again reuses its memory.
#[derive(Default)]
pub struct Item {
    record: Record,
    file: Arc<str>,
    several_files: bool,
    number: u64,
    first_format: Option<Format>,
}

impl Item {
    pub fn graph(&self) -> Graph<'_> {
        self.record.graph()
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    pub fn names(&self) -> Names<'_> {
        self.record.names().into()
    }

    /// The graph's place in its file, from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The format of the first graph of all the files, or `None` if this is that graph.
    pub fn first_format(&self) -> Option<Format> {
        self.first_format
    }

    /// The name of the file, if results need it to be told apart.
    pub fn file_among_several(&self) -> Option<&str> {
        self.several_files.then(|| &*self.file)
    }

    /// Where the graph starts, for a message.
    pub fn place(&self) -> String {
        match self.record.line() {
            Some(line) => format!("{}, line {line}", self.file),
            None => format!("{}, graph {}", self.file, self.number),
        }
    }

    /// Lines for standard error on what the reader merged, ignored or assumed.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.record.warnings().iter().map(|warning| format!("warning: {}: {warning}", self.place()))
    }
}

pub struct Inputs {
    paths: vec::IntoIter<PathBuf>,
    options: ReadOptions,
    several_files: bool,
    current: Option<OpenFile>,
    first_format: Option<Format>,
}

struct OpenFile {
    name: Arc<str>,
    reader: Reader<Box<dyn Read + Send>>,
    may_wait: bool,
    graphs: u64,
}

impl Inputs {
    pub fn new(files: Vec<PathBuf>, args: &InputArgs) -> Self {
        let (several_files, paths) = (files.len() > 1, or_standard_input(files).into_iter());
        Self { paths, options: args.options(), several_files, current: None, first_format: None }
    }

    /// Reads the next graph, and returns whether there was one.
    pub fn next(&mut self, item: &mut Item) -> Result<bool, Failure> {
        while !self.next_in_file(item)? {
            let Some(path) = self.paths.next() else { return Ok(false) };
            self.current = Some(OpenFile::new(&path, self.options)?);
        }
        Ok(true)
    }

    /// Like `next`, but returns `false` rather than wait for another program.
    pub fn next_if_ready(&mut self, item: &mut Item) -> Result<bool, Failure> {
        Ok(self.is_ready() && self.next_in_file(item)?)
    }

    /// Whether the next read from the open file is sure not to wait.
    pub fn is_ready(&self) -> bool {
        self.current.as_ref().is_some_and(|file| !file.may_wait || file.reader.has_buffered_graph())
    }

    fn next_in_file(&mut self, item: &mut Item) -> Result<bool, Failure> {
        let Some(file) = &mut self.current else { return Ok(false) };
        if !file.reader.read_into(&mut item.record).map_err(|error| file.unreadable(&error))? {
            // An empty stream is a fair result of a filter, but it may also be a mistake.
            if file.graphs == 0 {
                tell(&format!("warning: {}: there is no graph", file.name));
            }
            self.current = None;
            return Ok(false);
        }
        file.graphs += 1;
        if !Arc::ptr_eq(&item.file, &file.name) {
            item.file = Arc::clone(&file.name);
        }
        item.several_files = self.several_files;
        item.number = file.graphs;
        item.first_format = self.first_format;
        self.first_format.get_or_insert(item.record.format());
        Ok(true)
    }
}

impl OpenFile {
    fn new(path: &Path, mut options: ReadOptions) -> Result<Self, Failure> {
        let mut source = Source::open(path)?;
        if source.starts_with(SIGNATURE)? {
            let name = source.name;
            return Err(Failure::input(format!(
                "{name}: these are results, which `vsep show` reads"
            )));
        }
        options.hint = Format::from_path(path);
        let Source { name, bytes, may_wait } = source;
        Ok(Self { name: name.into(), reader: Reader::new(bytes, options), may_wait, graphs: 0 })
    }

    fn unreadable(&self, error: &ReadError) -> Failure {
        let separator = if error.line().is_some() { "," } else { ":" };
        let advice = InputArgs::flag_for(error.kind()).map(|flag| format!("; {flag} raises it"));
        Failure::input(format!("{}{separator} {error}{}", self.name, advice.unwrap_or_default()))
    }
}
