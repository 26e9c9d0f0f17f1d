//! What each format can hold.

use super::{Loss, Values};
use crate::formats::edge_color::is_label;
use crate::formats::{Format, Names, edge_color_from_text, legend, value::Spelling};
use crate::{Color, Graph, GraphError};
use std::{collections::HashSet, string::String};

pub(super) fn has_repeats(graph: Graph<'_>) -> bool {
    graph.bundles.strands().iter().any(|&[.., multiplicity]| multiplicity > 1)
}

/// The first thing that writing the graph would lose.
#[inline]
pub(super) fn loss(
    format: Format,
    graph: Graph<'_>,
    values: Values<'_>,
    names: &Names,
) -> Result<Option<Loss>, GraphError> {
    use Format::*;
    let is_table = matches!(format, EdgeList | Csv);
    let has_isolated = || (0..graph.vertex_count()).any(|vertex| graph.adjacent(vertex).is_empty());
    Ok(Some(if !format.is_writable() {
        Loss::Everything
    } else if graph.is_directed() && matches!(format, Graph6 | Sparse6) {
        Loss::Direction
    } else if !values.vertex_table().is_empty() && !holds_legend(format, values.vertex_table())
        || graph.has_colors() && !holds_vertex_colors(format, graph)?
    {
        Loss::VertexColors
    } else if values.has_edge_colors(graph)
        && !holds_edge_colors(format, graph, values)
        && !holds_legend(format, values.edge_table())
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

fn holds_legend(format: Format, table: &[Color]) -> bool {
    format == Format::Dimacs
        && !table.is_empty()
        && table.iter().all(|color| Spelling::of(color).is_some())
}

/// Whether each edge's color can stand beside it.
pub(super) fn holds_edge_colors(format: Format, graph: Graph<'_>, values: Values<'_>) -> bool {
    let holds = |text: String| match format {
        Format::Dimacs => text.chars().all(legend::is_plain) && !text.starts_with(['#', '%']),
        Format::EdgeList | Format::Csv => survives_as_lines(&text),
        Format::MatrixMarket => is_number(&text),
        _ => false,
    };
    #[cfg(feature = "postcard")]
    if format == Format::Postcard {
        return true;
    }
    graph.edges().all(|edge| values.edge_text(edge.color).is_some_and(holds))
}

pub(super) fn is_number(text: &str) -> bool {
    edge_color_from_text(text).map_or(text.parse::<i128>().is_ok(), |color| !is_label(color))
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
