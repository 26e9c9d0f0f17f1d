//! The rules for listed edges that all formats share: limits, values and repeats.

use super::error::{excerpt, malformed};
use super::{ReadOptions, Record, Result};
use crate::GraphBuilder;
use crate::formats::edge_color_from_text;

/// A graph whose edges are being read.
pub(super) struct Draft {
    pub(super) builder: GraphBuilder,
    options: ReadOptions,
    /// The number of edges listed so far.
    pub(super) listed: u64,
    /// How many of them had a value.
    valued: u64,
}

impl Draft {
    pub(super) fn new(vertices: usize, options: ReadOptions) -> Self {
        let builder = GraphBuilder::new(vertices).directed(options.directed).multi(options.multi);
        Self { builder, options, listed: 0, valued: 0 }
    }

    /// Adds an edge, with the value that follows its ends in the file.
    #[inline]
    pub(super) fn add(&mut self, from: usize, to: usize, value: Option<&[u8]>) -> Result<()> {
        self.listed += 1;
        self.valued += u64::from(value.is_some());
        self.options.limits.check_edges(self.listed)?;
        let color = if self.options.edge_colors { self.color(value)? } else { 0 };
        Ok(self.builder.add_colored_edge(from, to, color)?)
    }

    fn color(&self, value: Option<&[u8]>) -> Result<u64> {
        if self.valued != 0 && self.valued != self.listed {
            return Err(malformed!("some edges have a color and some have none"));
        }
        value.map_or(Ok(0), color)
    }

    pub(super) fn finish(self, record: &mut Record) -> Result<()> {
        let repeats;
        (record.graph, repeats) = self.builder.build_counting_repeats()?;
        if repeats != 0 {
            let edges = if repeats == 1 { "edge" } else { "edges" };
            record.warn(format_args!("merged {repeats} repeated {edges}; --multi counts repeats"));
        }
        if self.valued != 0 && !self.options.edge_colors {
            record.warn(IGNORED_VALUES);
        }
        Ok(())
    }
}

pub(super) const IGNORED_VALUES: &str =
    "ignored the values after the ends of the edges; --edge-colors reads them as colors";

pub(super) fn color(value: &[u8]) -> Result<u64> {
    str::from_utf8(value).ok().and_then(edge_color_from_text).ok_or_else(|| {
        malformed!(
            "{} is not an edge color: use a number that a 64-bit float holds, with a point for \
             decimals, or a label of up to 8 ASCII characters that does not begin like a number",
            excerpt(value)
        )
    })
}
