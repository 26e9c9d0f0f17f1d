//! The partitions and vectors of a Pajek project: a value for each vertex, before or after the
//! network.

use super::super::error::malformed;
use super::super::memory::{append, owned, push};
use super::super::message::excerpt;
use super::super::text::{as_str, number, words};
use super::super::{Document, Element, Result};
use super::as_float;
use std::string::String;
use std::vec::Vec;

#[derive(Default)]
pub(super) struct Columns(Vec<Column>);

struct Column {
    title: String,
    /// What its own `*Vertices` line says.
    declared: Option<u64>,
    listed: u64,
    /// The values, with a blank after each.
    values: Vec<u8>,
}

impl Columns {
    pub(super) fn start(&mut self, title: &[u8]) -> Result<()> {
        let title = owned(as_str(title)?)?;
        push(&mut self.0, Column { title, declared: None, listed: 0, values: Vec::new() })
    }

    /// Whether a `*Vertices` line belongs to the last column, and not to a network.
    pub(super) fn awaits_size(&self) -> bool {
        self.0.last().is_some_and(|column| column.declared.is_none() && column.listed == 0)
    }

    pub(super) fn set_size(&mut self, word: Option<&[u8]>) -> Result<()> {
        let size = number(word, "the number of vertices")?;
        self.0.last_mut().into_iter().for_each(|column| column.declared = Some(size));
        Ok(())
    }

    pub(super) fn add_row(&mut self, row: &[&[u8]]) -> Result<()> {
        let Some(column) = self.0.last_mut() else { return Ok(()) };
        for word in row {
            if as_float(word).is_none() {
                return Err(malformed!("expected a number, found {}", excerpt(word)));
            }
            column.listed += 1;
            append(&mut column.values, word)?;
            append(&mut column.values, b" ")?;
        }
        Ok(())
    }

    pub(super) fn end(&self) -> Result<()> {
        match self.0.last() {
            Some(&Column { ref title, declared: Some(declared), listed, .. })
                if listed != declared =>
            {
                let title = excerpt(title.as_bytes());
                let question = if listed < declared { "; is the file cut short?" } else { "" };
                Err(malformed!("{title} has {listed} values for {declared} vertices{question}"))
            }
            _ => Ok(()),
        }
    }

    /// Makes each column an attribute of the vertices, under its title.
    pub(super) fn apply(&self, vertices: usize, document: &mut Document) -> Result<()> {
        for Column { title, listed, values, .. } in &self.0 {
            if *listed != vertices as u64 {
                document.skip("partitions and vectors of another size than the network", title);
                continue;
            }
            for (vertex, value) in words(values).enumerate() {
                document.set_attribute(Element::Vertex(vertex), title, as_str(value)?)?;
            }
        }
        Ok(())
    }
}
