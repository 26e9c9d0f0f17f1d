//! The flags for reading graphs.

use super::units::parse_bytes;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use vsep::formats::{Format, Limits, ReadErrorKind, ReadOptions};

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// The format of the input [default: detected from the content]
    #[arg(short, long, value_parser = format_parser(), ignore_case = true)]
    format: Option<Format>,
    /// Read DIMACS, dreadnaut and edge lists as directed; other formats state their direction
    #[arg(short, long)]
    directed: bool,
    /// Count every listed edge instead of merging repeats
    #[arg(long)]
    multi: bool,
    /// Read the value after an edge's ends as its color
    #[arg(long)]
    edge_colors: bool,
    /// Refuse a graph with more vertices
    #[arg(long, value_name = "N", default_value_t = Limits::default().vertices)]
    max_vertices: usize,
    /// Refuse a graph with more edges
    #[arg(long, value_name = "N", default_value_t = Limits::default().edges)]
    max_edges: usize,
    /// Refuse a longer line [default: 256 MiB]
    #[arg(long, value_name = "SIZE", value_parser = parse_bytes)]
    max_line: Option<usize>,
    /// Refuse a graph that takes more input, after unpacking [default: 8 GiB]
    #[arg(long, value_name = "SIZE", value_parser = parse_bytes)]
    max_unpacked: Option<usize>,
}

impl InputArgs {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.directed = self.directed;
        options.multi = self.multi;
        options.edge_colors = self.edge_colors;
        let limits = &mut options.limits;
        limits.vertices = self.max_vertices;
        limits.edges = self.max_edges;
        limits.line_bytes = self.max_line.unwrap_or(limits.line_bytes);
        limits.graph_bytes = self.max_unpacked.map_or(limits.graph_bytes, |bytes| bytes as u64);
        options
    }

    /// The flag that raises the limit behind an error.
    pub fn flag_for(error: ReadErrorKind) -> Option<&'static str> {
        match error {
            ReadErrorKind::TooManyVertices => Some("--max-vertices"),
            ReadErrorKind::TooManyEdges => Some("--max-edges"),
            ReadErrorKind::LineTooLong => Some("--max-line"),
            ReadErrorKind::TooManyBytes => Some("--max-unpacked"),
            _ => None,
        }
    }
}

/// Accepts a format's name or any of its file extensions.
pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    let value = |format: &Format| PossibleValue::new(format.name()).aliases(format.aliases());
    PossibleValuesParser::new(Format::ALL.iter().map(value))
        .try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}
