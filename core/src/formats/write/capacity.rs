//! What each format can hold.

use super::Loss;
use crate::formats::edge_color::is_label;
use crate::formats::{Format, Names, edge_color_to_text};
use crate::graph::bundles::color_of;
use crate::{Graph, GraphError};
use std::collections::HashSet;

pub(super) fn has_edge_colors(graph: Graph<'_>) -> bool {
    graph.bundles.strands().iter().any(|&strand| color_of(strand) != 0)
}

pub(super) fn has_repeats(graph: Graph<'_>) -> bool {
    graph.bundles.strands().iter().any(|&[.., multiplicity]| multiplicity > 1)
}

/// The first thing that writing the graph would lose.
#[inline]
pub(super) fn loss(
    format: Format,
    graph: Graph<'_>,
    names: &Names,
) -> Result<Option<Loss>, GraphError> {
    use Format::*;
    let is_table = matches!(format, EdgeList | Csv);
    let has_isolated = || (0..graph.vertex_count()).any(|vertex| graph.adjacent(vertex).is_empty());
    Ok(Some(if !format.is_writable() {
        Loss::Everything
    } else if graph.is_directed() && matches!(format, Graph6 | Sparse6) {
        Loss::Direction
    } else if graph.has_colors() && !holds_vertex_colors(format, graph)? {
        Loss::VertexColors
    } else if has_edge_colors(graph)
        && !graph.edges().all(|edge| holds_edge_color(format, edge.color))
    {
        Loss::EdgeColors
    } else if matches!(format, Graph6 | Digraph6 | Dreadnaut) && has_repeats(graph) {
        Loss::Multiplicity
    } else if graph.has_loops() && (format == Graph6 || format == Dreadnaut && !graph.is_directed())
    {
        Loss::Loops
    } else if is_table && has_isolated() {
        Loss::IsolatedVertices
    } else if is_table && !fit_a_table(names, graph.vertex_count())? {
        Loss::Names
    } else {
        return Ok(None);
    }))
}

fn holds_vertex_colors(format: Format, graph: Graph<'_>) -> Result<bool, GraphError> {
    match format {
        Format::Dimacs => Ok(true),
        #[cfg(feature = "postcard")]
        Format::Postcard => Ok(true),
        // A partition has only the order of its cells, which reads back as 0, 1, 2, ...
        Format::Dreadnaut => {
            let mut colors = HashSet::new();
            for vertex in 0..graph.vertex_count() {
                colors.try_reserve(1)?;
                colors.insert(graph.color(vertex) as usize);
            }
            Ok(colors.iter().all(|&color| color < colors.len()))
        }
        _ => Ok(false),
    }
}

fn holds_edge_color(format: Format, color: u64) -> bool {
    let text = || edge_color_to_text(color);
    match format {
        Format::Dimacs => text().is_some_and(|t| !t.contains(' ') && !t.starts_with(['#', '%'])),
        Format::EdgeList | Format::Csv => text().is_some(),
        Format::MatrixMarket => !is_label(color) && text().is_some(),
        #[cfg(feature = "postcard")]
        Format::Postcard => true,
        _ => false,
    }
}

fn fit_a_table(names: &Names, vertices: usize) -> Result<bool, GraphError> {
    if names.first_number().is_some() {
        return Ok(true);
    }
    let mut seen = HashSet::new();
    seen.try_reserve(names.text_count())?;
    let mut texts = (0..names.text_count()).map(|vertex| names.text(vertex));
    Ok(names.text_count() >= vertices
        && texts.all(|name| !name.is_empty() && survives_as_lines(name) && seen.insert(name)))
}

/// Readers make every line end a line feed, and drop the marks that begin or end a file.
fn survives_as_lines(name: &str) -> bool {
    !name.contains(['\r', '\0']) && !name.contains("\n\u{feff}") && !name.contains("\x1a\n")
}
