//! One graph as it was read.

use super::memory::{push, written};
use super::{Result, Warning};
use crate::formats::{Format, Grid, Names};
use crate::{Graph, GraphBuf};
use std::fmt::Display;
use std::vec::Vec;

/// A graph and what its file said about it. Reuse one to read a stream without allocating.
///
/// ```
/// use vsep::formats::{Format, Name, ReadOptions, Reader};
///
/// let file = "p edge 2 2\ne 1 2\ne 1 2\n";
/// let record = Reader::new(file.as_bytes(), ReadOptions::default()).next().unwrap()?;
/// assert_eq!((record.format(), record.graph().edge_count()), (Format::Dimacs, 1));
/// assert_eq!(record.names().get(0), Name::Number(1));
/// assert!(record.warnings()[0].to_string().starts_with("merged 1 repeated edge"));
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Record {
    pub(super) graph: GraphBuf,
    pub(super) names: Names,
    pub(super) format: Format,
    pub(super) line: u64,
    pub(super) warnings: Vec<Warning>,
    pub(super) literals: Option<usize>,
    pub(super) grid: Option<Grid>,
    /// The colors of the vertices are numbers, even those that otherwise stand for text.
    pub(super) has_plain_colors: bool,
}

/// A record to read into. Until then it is the graph6 graph with no vertices.
impl Default for Record {
    fn default() -> Self {
        let (graph, names, warnings) = Default::default();
        Self {
            graph,
            names,
            format: Format::Graph6,
            line: 0,
            warnings,
            literals: None,
            grid: None,
            has_plain_colors: false,
        }
    }
}

impl Record {
    /// The graph, on the vertices `0..n`.
    #[inline]
    pub fn graph(&self) -> Graph<'_> {
        self.graph.as_graph()
    }

    /// Keeps only the graph.
    pub fn into_graph(self) -> GraphBuf {
        self.graph
    }

    /// What the file calls each vertex.
    #[inline]
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The format that the graph was in.
    #[inline]
    pub fn format(&self) -> Format {
        self.format
    }

    /// The line where the graph starts, from 1. `None` in a binary file.
    #[inline]
    pub fn line(&self) -> Option<u64> {
        (self.line != 0).then_some(self.line)
    }

    /// For a formula, the number of literals. They are the first vertices, in the order 1, -1, 2,
    /// -2 and so on, and the clauses follow. An automorphism is settled by what it does to them.
    #[inline]
    pub fn literal_count(&self) -> Option<usize> {
        self.literals
    }

    /// The array, Latin square or Hadamard matrix that the graph stands for.
    #[inline]
    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    /// What was merged, ignored or assumed. Show these to the user.
    #[inline]
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Forgets all about the previous graph except its memory.
    #[inline]
    pub(super) fn start(&mut self, format: Format, line: u64, first_number: u32) {
        (self.format, self.line, self.literals, self.grid) = (format, line, None, None);
        self.has_plain_colors = false;
        self.names.renumber_from(first_number);
        self.warnings.clear();
    }

    pub(super) fn warn(&mut self, warning: impl Display) -> Result<()> {
        push(&mut self.warnings, Warning(written(warning)?))
    }

    /// Puts these warnings before those that it has.
    pub(super) fn warn_first(
        &mut self,
        warnings: impl ExactSizeIterator<Item = Warning>,
    ) -> Result<()> {
        let count = warnings.len();
        self.warnings.try_reserve(count)?;
        self.warnings.extend(warnings);
        self.warnings.rotate_right(count);
        Ok(())
    }
}
