//! The graphs of a list of files, one after another.

mod file;

pub use file::{bytes_of, name_of, or_standard_input};

use crate::args::InputArgs;
use crate::failure::{Failure, tell};
use crate::report::{Names, Reading};
use file::OpenFile;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{mem, vec};
use vsep::formats::{Coloring, Format, Grid, Molecules, ReadOptions, Record};
use vsep::{ColoredGraph, Graph, Scheme, Task};

/// A graph and where it came from. Reading into the same item again reuses its memory.
#[derive(Default)]
pub struct Item {
    record: Record,
    /// Under scheme 2, the graph with the values of its colors, if it has any.
    colored: Option<ColoredGraph>,
    file: Arc<str>,
    several_files: bool,
    number: u64,
    first_format: Option<Format>,
}

impl Item {
    pub fn graph(&self) -> Graph<'_> {
        self.colored.as_ref().map_or_else(|| self.record.graph(), ColoredGraph::graph)
    }

    pub fn colored(&self) -> Option<&ColoredGraph> {
        self.colored.as_ref()
    }

    /// How many vertices a group speaks of, if the others are only clauses or cells.
    pub fn shown_count(&self) -> Option<usize> {
        self.record.literal_count().or(self.record.grid().map(Grid::shown_count))
    }

    /// The part of a mapping that is printed, which leaves out the cells of a Latin square.
    pub fn shown_images<'a>(&self, images: &'a [u32]) -> &'a [u32] {
        self.record.grid().map_or(images, |grid| &images[..grid.shown_count()])
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    pub fn names(&self) -> Names<'_> {
        match self.record.literal_count() {
            Some(count) => Names::Literals { count: count as u32, all: self.record.names() },
            None => self.record.names().into(),
        }
    }

    /// How the file was read.
    pub fn reading(&self) -> Reading {
        Reading { format: self.record.format(), directed: self.graph().is_directed() }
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
        file::place(&self.file, self.record.line(), self.number)
    }

    /// Lines for standard error on what the reader merged, ignored or assumed.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.record.warnings().iter().map(|warning| format!("warning: {}: {warning}", self.place()))
    }
}

pub struct Inputs {
    paths: vec::IntoIter<PathBuf>,
    /// The vertex tables that are still to be read: one for each file, or one for all.
    tables: vec::IntoIter<PathBuf>,
    options: ReadOptions,
    /// It goes from reader to reader, so that a label is the same color in every file.
    coloring: Coloring,
    /// Whether graphs get the values of their colors.
    has_values: bool,
    several_files: bool,
    /// How many threads share the budget.
    threads: usize,
    current: Option<OpenFile>,
    first_format: Option<Format>,
}

impl Inputs {
    pub fn new(files: Vec<PathBuf>, args: &InputArgs) -> Self {
        Self {
            several_files: files.len() > 1,
            paths: or_standard_input(files).into_iter(),
            tables: args.vertex_table.clone().into_iter(),
            options: args.options(),
            coloring: args.coloring(),
            has_values: false,
            threads: 1,
            current: None,
            first_format: None,
        }
    }

    /// Refuses labels that have no color of their own, for a command that writes colors or keys.
    pub fn with_lasting_colors(mut self) -> Self {
        self.coloring.any_text = false;
        self
    }

    /// Reads graphs as the forms and keys of a scheme hold them.
    pub fn for_forms(mut self, scheme: Scheme) -> Self {
        if scheme == Scheme::One {
            return self.with_lasting_colors();
        }
        self.options.molecules.get_or_insert(Molecules::Compound);
        Self { has_values: true, ..self }
    }

    /// Refuses a graph that a thread's `memory` is too small for, before the graph is built.
    pub fn with_budget(mut self, task: Task, memory: Option<usize>, threads: usize) -> Self {
        (self.options.limits.budget, self.threads) = (memory.map(|bytes| (task, bytes)), threads);
        self
    }

    /// Reads the next graph, and returns whether there was one.
    pub fn next(&mut self, item: &mut Item) -> Result<bool, Failure> {
        while !self.next_in_file(item)? {
            if !self.open_next_file()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Opens the next file, once the last has been read to its end. Returns whether there was one.
    pub fn open_next_file(&mut self) -> Result<bool, Failure> {
        let (files, tables) = (self.paths.len(), self.tables.len());
        let Some(path) = self.paths.next() else { return Ok(false) };
        if tables > 1 && tables != files {
            return Err(Failure::input("give one --vertex-table for all files, or one for each"));
        } else if let Some(table) = self.tables.next() {
            if table == path && path == Path::new("-") {
                return Err(Failure::input(
                    "the graph and its vertex table cannot both come from standard input",
                ));
            }
            self.coloring.vertex_table = Some(file::vertex_table(&table, &self.options)?);
        }
        let file = self.current.insert(OpenFile::new(&path, self.options)?);
        mem::swap(file.reader.coloring_mut(), &mut self.coloring);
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

    /// Reads the next graph of the open file, and returns whether there was one.
    pub fn next_in_file(&mut self, item: &mut Item) -> Result<bool, Failure> {
        let Some(file) = &mut self.current else { return Ok(false) };
        let found = file.reader.read_into(&mut item.record);
        if !found.map_err(|error| file.failure(&error, self.threads))? {
            // An empty stream is a fair result of a filter, but it may also be a mistake.
            if file.graphs == 0 {
                tell(&format!("warning: {}: there is no graph", file.name));
            }
            mem::swap(file.reader.coloring_mut(), &mut self.coloring);
            self.current = None;
            return Ok(false);
        }
        let colored = (self.has_values && has_colors(&item.record))
            .then(|| file.reader.colored(&item.record));
        item.colored = colored.transpose().map_err(|error| file.failure(&error, self.threads))?;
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

fn has_colors(record: &Record) -> bool {
    let graph = record.graph();
    // Streams of tiny graphs are in these formats, and are spared a look at each edge.
    let is_bare = matches!(record.format(), Format::Graph6 | Format::Sparse6 | Format::Digraph6);
    !graph.arrays().colors.is_empty() || !is_bare && graph.edges().any(|edge| edge.color != 0)
}
