//! The writer: checks that nothing would be lost, and hands the graph to its format.

mod capacity;
mod error;
#[cfg(feature = "postcard")]
mod postcard_file;
mod six;
mod table;
mod text;
mod values;

pub use error::{Loss, WriteError};
pub(super) use table::Cell;

use super::{Format, Names};
use crate::{ColoredGraph, Graph};
use std::io::Write;
use std::vec::Vec;
use values::Values;

/// Writes graphs in one format. Give it a buffered stream.
///
/// ```
/// use vsep::formats::{Format, Loss, Names, WriteError, Writer};
///
/// let edge = vsep::Graph::new(&[0, 1, 2], &[1, 0])?.with_colors(&[0, 3])?;
/// let mut file = Vec::new();
/// let refusal = Writer::new(Format::Graph6).write(&mut file, edge, &Names::default());
/// assert!(matches!(refusal, Err(WriteError::WouldLose(_, Loss::VertexColors))));
///
/// Writer::new(Format::Dimacs).write(&mut file, edge, &Names::default())?;
/// assert_eq!(file, b"p edge 2 1\nn 2 3\ne 1 2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer {
    format: Format,
    has_written: bool,
    has_written_directed: bool,
    /// The line being made, kept so that a stream of graphs allocates once.
    line: Vec<u8>,
}

impl Writer {
    /// Makes a writer for one file.
    pub fn new(format: Format) -> Self {
        Self { format, has_written: false, has_written_directed: false, line: Vec::new() }
    }

    /// The format that it writes.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Writes a graph, or refuses if the format cannot hold all of it. Edge lists and postcard
    /// files keep `names`; the other formats number the vertices in their own way. digraph6 takes
    /// an undirected edge as an arc in each direction.
    pub fn write(
        &mut self,
        out: &mut (impl Write + ?Sized),
        graph: Graph<'_>,
        names: &Names,
    ) -> Result<(), WriteError> {
        self.write_values(out, graph, Values::Coded, names)
    }

    /// Like [`write`](Self::write), for a graph whose colors are values of any length. With
    /// `new_label_of_vertex`, the vertices are renamed as by [`write_relabelled`](Self::write_relabelled).
    ///
    /// DIMACS holds all numbers and text, where need be in comments that the reader obeys.
    pub fn write_colored(
        &mut self,
        out: &mut (impl Write + ?Sized),
        colored: &ColoredGraph,
        names: &Names,
        new_label_of_vertex: Option<&[u32]>,
    ) -> Result<(), WriteError> {
        let (graph, values) = (colored.graph(), Values::Of(colored));
        #[cfg(feature = "postcard")]
        let coded =
            (self.format == Format::Postcard).then(|| values::coded(colored)).transpose()?;
        #[cfg(feature = "postcard")]
        let (graph, values) =
            coded.as_ref().map_or((graph, values), |it| (it.graph(), Values::Coded));
        let relabelled = new_label_of_vertex.map(|labels| graph.relabelled(labels)).transpose()?;
        self.write_values(out, relabelled.as_ref().map_or(graph, |it| it.as_graph()), values, names)
    }

    fn write_values(
        &mut self,
        out: &mut (impl Write + ?Sized),
        graph: Graph<'_>,
        values: Values<'_>,
        names: &Names,
    ) -> Result<(), WriteError> {
        self.admit(graph, values, names)?;
        match self.format {
            Format::Graph6 => six::graph6(&mut self.line, graph, |vertex| vertex)?,
            Format::Sparse6 => six::sparse6(&mut self.line, graph)?,
            Format::Digraph6 => six::digraph6(&mut self.line, graph, |vertex| vertex)?,
            Format::Dimacs => text::dimacs(out, graph, values)?,
            Format::Dreadnaut => text::dreadnaut(out, graph, self.has_written_directed)?,
            Format::EdgeList => table::edge_list(out, graph, values, names)?,
            Format::Csv => table::csv(out, graph, values, names)?,
            Format::MatrixMarket => text::matrix_market(out, graph, values)?,
            #[cfg(feature = "postcard")]
            Format::Postcard => postcard_file::write(out, graph, names)?,
            format => return Err(WriteError::WouldLose(format, Loss::Everything)),
        }
        if self.format.is_six() {
            out.write_all(&self.line)?;
        }
        Ok(())
    }

    /// Writes the graph with each vertex `v` renamed to `new_label_of_vertex[v]`. For graph6 and
    /// digraph6 of up to 64 vertices, no new graph is built.
    pub fn write_relabelled(
        &mut self,
        out: &mut (impl Write + ?Sized),
        graph: Graph<'_>,
        new_label_of_vertex: &[u32],
    ) -> Result<(), WriteError> {
        let (labels, names) = (new_label_of_vertex, Names::default());
        if !matches!(self.format, Format::Graph6 | Format::Digraph6)
            || !is_small_permutation(labels, graph.vertex_count())
        {
            return self.write(out, graph.relabelled(labels)?.as_graph(), &names);
        }
        self.admit(graph, Values::Coded, &names)?;
        let label = |vertex: usize| labels[vertex] as usize;
        match self.format {
            Format::Graph6 => six::graph6(&mut self.line, graph, label)?,
            _ => six::digraph6(&mut self.line, graph, label)?,
        }
        Ok(out.write_all(&self.line)?)
    }

    #[inline]
    fn admit(
        &mut self,
        graph: Graph<'_>,
        values: Values<'_>,
        names: &Names,
    ) -> Result<(), WriteError> {
        let is_second = self.has_written && !self.format.holds_many();
        let loss = capacity::loss(self.format, graph, values, names)?;
        if let Some(loss) = loss.or(is_second.then_some(Loss::SecondGraph)) {
            return Err(WriteError::WouldLose(self.format, loss));
        }
        self.has_written = true;
        self.has_written_directed |= graph.is_directed();
        Ok(())
    }
}

#[inline]
fn is_small_permutation(labels: &[u32], vertices: usize) -> bool {
    let seen = || labels.iter().fold(0, |seen, &label| seen | 1u64.unbounded_shl(label));
    labels.len() == vertices && vertices <= 64 && seen().trailing_ones() as usize == vertices
}
