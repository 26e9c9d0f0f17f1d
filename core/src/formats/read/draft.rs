//! The rules for listed edges that all formats share: limits, values and repeats.

use super::error::malformed;
use super::text::as_str;
use super::{Coloring, ReadOptions, Record, Result};
use crate::GraphBuilder;
use crate::formats::brief::brief;
use std::ops::Range;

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
    pub(super) fn new(vertices: usize, options: ReadOptions) -> Result<Self> {
        options.limits.check_budget(vertices)?;
        let directed = options.directed && !options.undirected;
        let builder = GraphBuilder::new(vertices).directed(directed).multi(options.multi);
        Ok(Self { builder, options, listed: 0, valued: 0 })
    }

    /// Adds an edge that has no value.
    #[inline]
    pub(super) fn add(&mut self, from: usize, to: usize) -> Result<()> {
        self.add_colored(from, to, 0)
    }

    #[inline]
    pub(super) fn add_colored(&mut self, from: usize, to: usize, color: u64) -> Result<()> {
        self.listed += 1;
        self.options.limits.check_edges(self.listed)?;
        Ok(self.builder.add_colored_edge(from, to, color)?)
    }

    /// Adds an edge, with the value that follows its ends in the file.
    #[inline]
    pub(super) fn add_valued(
        &mut self,
        [from, to]: [usize; 2],
        value: Option<&[u8]>,
        coloring: &mut Coloring,
    ) -> Result<()> {
        self.valued += u64::from(value.is_some());
        if !self.options.edge_colors {
            return self.add(from, to);
        } else if self.valued != 0 && self.valued != self.listed + 1 {
            return Err(malformed!("some edges have a color and some have none"));
        }
        let color = value.map_or(Ok(0), |value| coloring.edge_color(as_str(value)?))?;
        self.add_colored(from, to, color)
    }

    /// Names the two sides `r1`, `r2`, ... and `c1`, `c2`, ..., and gives the second the color 1.
    pub(super) fn tell_rows_from_columns(
        &mut self,
        [rows, columns]: [usize; 2],
        record: &mut Record,
    ) -> Result<()> {
        (1..=rows).try_for_each(|row| record.names.push(&brief(format_args!("r{row}"))))?;
        (1..=columns)
            .try_for_each(|column| record.names.push(&brief(format_args!("c{column}"))))?;
        self.color_second_side(rows..rows + columns)
    }

    /// Keeps automorphisms from exchanging these vertices with the others.
    pub(super) fn color_second_side(&mut self, mut side: Range<usize>) -> Result<()> {
        Ok(side.try_for_each(|vertex| self.builder.set_color(vertex, 1))?)
    }

    pub(super) fn finish(self, record: &mut Record) -> Result<()> {
        let repeats;
        (record.graph, repeats) = self.builder.build_counting_repeats()?;
        if repeats != 0 {
            let edges = if repeats == 1 { "edge" } else { "edges" };
            record
                .warn(format_args!("merged {repeats} repeated {edges}; --multi counts repeats"))?;
        }
        if self.valued != 0 && !self.options.edge_colors {
            record.warn(IGNORED_VALUES)?;
        }
        Ok(())
    }
}

pub(super) const IGNORED_VALUES: &str =
    "ignored the values after the ends of the edges; --edge-colors reads them as colors";

/// For a file that has both arcs and undirected edges.
pub(super) fn warn_of_mixed_directions(undirected: usize, record: &mut Record) -> Result<()> {
    record.warn(format_args!(
        "the graph has arcs, so read each of its {undirected} undirected edges as an arc each \
         way; --undirected drops all directions"
    ))
}
