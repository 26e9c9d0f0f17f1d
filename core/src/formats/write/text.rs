//! Writes the formats that people read: DIMACS, dreadnaut and Matrix Market.

use super::capacity::{has_repeats, holds_edge_colors};
use super::{Values, WriteError};
use crate::formats::{Format, OPTIONS_COMMENT, legend, value::Spelling};
use crate::heapsort::heapsort;
use crate::{Edge, Graph, GraphError};
use std::io::{self, Write};
use std::string::String;
use std::vec::Vec;

/// Each edge as often as it occurs.
pub(super) fn listed_edges(graph: Graph<'_>) -> impl Iterator<Item = Edge> {
    graph.edges().flat_map(|edge| std::iter::repeat_n(edge, edge.multiplicity as usize))
}

/// The reading options that a graph needs.
pub(super) struct Needs<'a> {
    pub(super) directed: bool,
    pub(super) multi: bool,
    pub(super) edge_colors: bool,
    values: Values<'a>,
}

impl<'a> Needs<'a> {
    pub(super) fn of(graph: Graph<'_>, values: Values<'a>) -> Self {
        let directed = graph.is_directed();
        Self {
            directed,
            multi: has_repeats(graph),
            edge_colors: values.has_edge_colors(graph),
            values,
        }
    }

    /// Records them in a comment, so that the file reads back right with no options.
    pub(super) fn write_comment(
        &self,
        out: &mut (impl Write + ?Sized),
        mark: char,
    ) -> io::Result<()> {
        let options = [
            (self.directed, " directed"),
            (self.multi, " multi"),
            (self.edge_colors, " edge-colors"),
        ];
        let list: String =
            options.iter().filter(|(needed, _)| *needed).map(|(_, name)| *name).collect();
        if list.is_empty() { Ok(()) } else { writeln!(out, "{mark} {OPTIONS_COMMENT}{list}") }
    }

    pub(super) fn value(&self, edge: Edge) -> Option<String> {
        self.edge_colors.then(|| self.values.edge_text(edge.color)).flatten()
    }

    fn end_line(&self, out: &mut (impl Write + ?Sized), edge: Edge) -> io::Result<()> {
        match self.value(edge) {
            Some(value) => writeln!(out, " {value}"),
            None => out.write_all(b"\n"),
        }
    }
}

pub(super) fn dimacs(
    out: &mut (impl Write + ?Sized),
    graph: Graph<'_>,
    values: Values<'_>,
) -> io::Result<()> {
    let mut needs = Needs::of(graph, values);
    needs.write_comment(out, 'c')?;
    let mut tables = [values.vertex_table(), values.edge_table()];
    if tables[1].is_empty() || holds_edge_colors(Format::Dimacs, graph, values) {
        tables[1] = &[];
    } else {
        // An edge then has the place of its color, which is spelled like any small number.
        needs.values = Values::Coded;
    }
    for (keyword, table) in legend::KEYWORDS.iter().zip(tables) {
        for (number, spelling) in table.iter().filter_map(Spelling::of).enumerate() {
            writeln!(out, "c {keyword} {number} {spelling}")?;
        }
    }
    writeln!(out, "p edge {} {}", graph.vertex_count(), graph.edge_count())?;
    for vertex in (0..graph.vertex_count()).filter(|&vertex| graph.color(vertex) != 0) {
        writeln!(out, "n {} {}", vertex + 1, graph.color(vertex))?;
    }
    listed_edges(graph).try_for_each(|edge| {
        write!(out, "e {} {}", edge.from + 1, edge.to + 1)?;
        needs.end_line(out, edge)
    })
}

pub(super) fn matrix_market(
    out: &mut (impl Write + ?Sized),
    graph: Graph<'_>,
    values: Values<'_>,
) -> io::Result<()> {
    let needs = Needs { directed: false, ..Needs::of(graph, values) };
    let field = if needs.edge_colors { "real" } else { "pattern" };
    let symmetry = if graph.is_directed() { "general" } else { "symmetric" };
    writeln!(out, "%%MatrixMarket matrix coordinate {field} {symmetry}")?;
    needs.write_comment(out, '%')?;
    writeln!(out, "{0} {0} {1}", graph.vertex_count(), graph.edge_count())?;
    listed_edges(graph).try_for_each(|edge| {
        // A symmetric matrix stores its lower triangle.
        let (row, column) =
            if graph.is_directed() { (edge.from, edge.to) } else { (edge.to, edge.from) };
        write!(out, "{} {}", row + 1, column + 1)?;
        needs.end_line(out, edge)
    })
}

pub(super) fn dreadnaut(
    out: &mut (impl Write + ?Sized),
    graph: Graph<'_>,
    follows_directed: bool,
) -> Result<(), WriteError> {
    let vertices = graph.vertex_count();
    // `d` lasts until `-d`, which dretog refuses, so that is written only where it is needed.
    let direction = match (graph.is_directed(), follows_directed) {
        (true, _) => "d ",
        (false, true) => "-d ",
        (false, false) => "",
    };
    writeln!(out, "n={vertices} $=0 {direction}g")?;
    for vertex in (0..vertices).filter(|&vertex| graph.edges_from(vertex).next().is_some()) {
        write!(out, "{vertex}:")?;
        graph.edges_from(vertex).try_for_each(|edge| write!(out, " {}", edge.to))?;
        writeln!(out)?;
    }
    writeln!(out, ".")?;
    if graph.has_colors() {
        let mut by_color = Vec::new();
        by_color.try_reserve_exact(vertices).map_err(GraphError::from)?;
        by_color.extend((0..vertices).map(|vertex| (graph.color(vertex), vertex)));
        heapsort(&mut by_color[..]);
        for (index, cell) in by_color.chunk_by(|a, b| a.0 == b.0).enumerate() {
            write!(out, "{}", if index == 0 { "f=[" } else { " |" })?;
            cell.iter().try_for_each(|(_, vertex)| write!(out, " {vertex}"))?;
        }
        writeln!(out, " ]")?;
    }
    Ok(())
}
