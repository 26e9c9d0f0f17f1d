//! Where colors come from, and how a value becomes one.

use super::error::malformed;
use super::interner::Interner;
use super::message::excerpt;
use super::{Record, Result, VertexTable};
use crate::formats::{edge_color, edge_color_from_text};
use crate::formats::{value, vertex_color, vertex_color_from_text};
use crate::{Color, GraphError, KeyError};
use std::string::String;

/// The attributes and columns that hold edge colors when none is named, best first.
pub(super) const COLOR_TITLES: &[&str] = &["color", "colour", "weight", "value"];

type Value = std::result::Result<Color, KeyError>;

const ANY_TEXT: &str = "forms and keys of --scheme 2 hold any text";

/// Which attributes or columns are colors. Start from the default and set fields.
///
/// ```
/// use vsep::formats::{ReadOptions, Reader};
///
/// let file = "graph [ node [ id 0 kind \"oxygen atom\" ] node [ id 1 kind \"carbon atom\" ] ]";
/// let mut reader = Reader::new(file.as_bytes(), ReadOptions::default());
/// reader.coloring_mut().vertex_attribute = Some("kind".into());
/// reader.coloring_mut().any_text = true;
/// let record = reader.next().unwrap()?;
/// assert_ne!(record.graph().color(0), record.graph().color(1));
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Coloring {
    /// The attribute of the vertices, or the column of the vertex table, that holds their colors.
    pub vertex_attribute: Option<String>,
    /// The attribute or column that holds the colors of the edges. It implies
    /// [`ReadOptions::edge_colors`](super::ReadOptions::edge_colors).
    pub edge_attribute: Option<String>,
    /// More vertices, and colors for the vertices, by name.
    pub vertex_table: Option<VertexTable>,
    /// Accept values that have no color of their own, and number them as they are met. Such colors
    /// compare only among graphs read with this very `Coloring`, which can be moved from reader to
    /// reader. They must not go into a canonical key or a file, except by way of
    /// [`Reader::colored`](super::Reader::colored).
    pub any_text: bool,
    labels: Interner,
}

impl Coloring {
    pub(super) fn edge_color(&mut self, value: &str) -> Result<u64> {
        self.edge_color_or_label(edge_color_from_text(value), value)
    }

    /// Like `edge_color`, but `1.0` is a label and not the number 1.
    pub(super) fn edge_color_as_spelled(&mut self, value: &str) -> Result<u64> {
        if !edge_color::is_respelled(value) {
            return self.edge_color(value);
        }
        self.edge_color_or_label(edge_color::text_color(value), value)
    }

    fn edge_color_or_label(&mut self, own: Option<u64>, value: &str) -> Result<u64> {
        match own {
            Some(color) => Ok(color),
            None if value.is_empty() => Ok(edge_color::MISSING),
            None if self.any_text => self.labels.number(value).map(edge_color::numbered),
            None => Err(malformed!(
                "{} is not an edge color that a key or a file can hold: use a number that a 64-bit \
                 float holds, with a point for decimals, or a label of up to 8 ASCII characters \
                 that does not begin like a number; {ANY_TEXT}",
                excerpt(value.as_bytes())
            )),
        }
    }

    pub(super) fn vertex_color(&mut self, value: &str) -> Result<u32> {
        if let Some(color) = vertex_color_from_text(value) {
            return Ok(color);
        }
        let spelling = edge_color_from_text(value).and_then(edge_color::spelling);
        self.vertex_label(spelling.as_deref().unwrap_or(value))
    }

    /// Like `vertex_color`, but `1.0` is a label and not the number 1.
    pub(super) fn vertex_color_as_spelled(&mut self, value: &str) -> Result<u32> {
        if !edge_color::is_respelled(value) {
            return self.vertex_color(value);
        }
        vertex_color::text_color(value.as_bytes()).map_or_else(|| self.vertex_label(value), Ok)
    }

    fn vertex_label(&mut self, value: &str) -> Result<u32> {
        if !self.any_text {
            return Err(malformed!(
                "{} is not a vertex color that a key or a file can hold: use a whole number below \
                 2^31, up to 4 ASCII characters, or a word or number of up to 6; {ANY_TEXT}",
                excerpt(value.as_bytes())
            ));
        }
        let label = self.labels.number(value)?;
        vertex_color::numbered(label).ok_or_else(|| GraphError::OutOfMemory.into())
    }

    /// The value behind a vertex's color in a record that was read with this coloring.
    pub fn vertex_value(&self, record: &Record, color: u32) -> Value {
        match vertex_color::text_of(color) {
            _ if record.has_plain_colors => Color::whole(color.into()),
            Some(text) => value::from_text(&text),
            None => self.label_value(record, vertex_color::number_of_label(color), color.into()),
        }
    }

    /// The same for an edge's color.
    pub fn edge_value(&self, record: &Record, color: u64) -> Value {
        match edge_color::text_of(color) {
            Some(text) => value::from_text(&text),
            None => self.label_value(record, edge_color::number_of_label(color), color),
        }
    }

    fn label_value(&self, record: &Record, label: Option<u32>, color: u64) -> Value {
        // A binary file may hold any number, and none of those was given out here.
        match label.filter(|&label| record.line().is_some() && (label as usize) < self.labels.len())
        {
            Some(label) => value::from_text(self.labels.text(label)),
            None => Color::whole(color.into()),
        }
    }

    /// The attribute to look for in the graph's own file. A vertex table takes it over.
    pub(super) fn own_vertex_attribute(&self) -> Option<&str> {
        self.vertex_attribute.as_deref().filter(|_| self.vertex_table.is_none())
    }
}
