//! What the numbers that color a graph stand for.

use crate::formats::edge_color_to_text;
use crate::formats::value::Spelling;
use crate::graph::bundles::color_of;
use crate::{Color, ColoredGraph, Graph};
use std::string::{String, ToString};

#[derive(Clone, Copy)]
pub(super) enum Values<'a> {
    /// They are the numbers that the readers give.
    Coded,
    /// They are as in this graph: places in its tables, or else plain numbers.
    Of(&'a ColoredGraph),
}

impl<'a> Values<'a> {
    pub(super) fn vertex_table(self) -> &'a [Color] {
        if let Self::Of(colored) = self { colored.vertex_table() } else { &[] }
    }

    pub(super) fn edge_table(self) -> &'a [Color] {
        if let Self::Of(colored) = self { colored.edge_table() } else { &[] }
    }

    #[inline]
    pub(super) fn has_edge_colors(self, graph: Graph<'_>) -> bool {
        !self.edge_table().is_empty()
            || graph.bundles.strands().iter().any(|&strand| color_of(strand) != 0)
    }

    /// The text that is read back as this color of an edge.
    pub(super) fn edge_text(self, color: u64) -> Option<String> {
        match self {
            Self::Coded => edge_color_to_text(color),
            Self::Of(colored) => text(colored.edge_table(), color).filter(|text| !text.is_empty()),
        }
    }
}

fn text(table: &[Color], number: u64) -> Option<String> {
    match table {
        [] => Some(number.to_string()),
        _ => Spelling::of(&table[number as usize])?.untyped(),
    }
}

/// The graph with the numbers that the readers give to its values, which a postcard file holds.
#[cfg(feature = "postcard")]
pub(super) fn coded(colored: &ColoredGraph) -> Result<ColoredGraph, super::WriteError> {
    use super::{Loss, WriteError};
    use crate::formats::{Format, edge_color, edge_color_from_text, vertex_color_from_text};

    let loss = std::cell::Cell::new(None);
    let kept = |code: Option<u64>, otherwise| {
        loss.set(loss.get().or(code.is_none().then_some(otherwise)));
        Color::whole(code.unwrap_or(0).into())
    };
    let vertex_code = |number: u32| {
        let code =
            text(colored.vertex_table(), number.into()).and_then(|it| vertex_color_from_text(&it));
        kept(code.map(u64::from), Loss::VertexColors)
    };
    let code_of = |text: String| {
        edge_color_from_text(&text).or(text.is_empty().then_some(edge_color::MISSING))
    };
    let edge_code =
        |number| kept(text(colored.edge_table(), number).and_then(code_of), Loss::EdgeColors);
    let coded = ColoredGraph::new(colored.graph(), vertex_code, edge_code);
    match loss.get() {
        Some(loss) => Err(WriteError::WouldLose(Format::Postcard, loss)),
        None => Ok(coded.or(Err(crate::GraphError::OutOfMemory))?),
    }
}
