//! The flags for reading graphs.

use super::units::parse_bytes;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::path::PathBuf;
use vsep::formats::{Coloring, Encoding, Format, Limits, Molecules, ReadErrorKind, ReadOptions};

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// The format of the input [default: detected from the content]
    #[arg(short, long, value_parser = parser_of(Format::ALL.iter()), ignore_case = true)]
    format: Option<Format>,
    /// The encoding of a file that is not UTF-8 and has no byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    encoding: Option<Encoding>,
    /// Read a file that does not state its direction as directed
    #[arg(short, long)]
    directed: bool,
    /// Drop the directions that a file states
    #[arg(long, conflicts_with = "directed")]
    undirected: bool,
    /// Count every listed edge instead of merging repeats
    #[arg(long)]
    multi: bool,
    /// Read the value after an edge's ends as its color
    #[arg(long)]
    edge_colors: bool,
    /// The attribute or column that holds the colors of the edges
    #[arg(long, value_name = "NAME")]
    edge_color: Option<String>,
    /// The attribute, or column of the vertex table, that holds the colors of the vertices
    #[arg(long, value_name = "NAME")]
    vertex_color: Option<String>,
    /// A table of vertex names and, if wanted, colors. Give one for all files, or one for each
    #[arg(long, value_name = "FILE")]
    pub vertex_table: Vec<PathBuf>,
    /// How a molecule becomes a graph [default: drawn for MOL and SDF, compound for SMILES and under --scheme 2]
    #[arg(long, value_name = "HOW", value_parser = molecules_parser())]
    molecules: Option<Molecules>,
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
        options.encoding = self.encoding;
        options.directed = self.directed;
        options.undirected = self.undirected;
        options.multi = self.multi;
        options.edge_colors = self.edge_colors;
        options.molecules = self.molecules;
        options.peek_past_title = true;
        let limits = &mut options.limits;
        limits.vertices = self.max_vertices;
        limits.edges = self.max_edges;
        limits.line_bytes = self.max_line.unwrap_or(limits.line_bytes);
        limits.graph_bytes = self.max_unpacked.map_or(limits.graph_bytes, |bytes| bytes as u64);
        options
    }

    /// The choice of colors, without the vertex table, which may differ from file to file.
    pub fn coloring(&self) -> Coloring {
        let mut coloring = Coloring::default();
        coloring.vertex_attribute = self.vertex_color.clone();
        coloring.edge_attribute = self.edge_color.clone();
        coloring.any_text = true;
        coloring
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

fn parse_encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::from_name(name).ok_or(
        "expected a name from the WHATWG Encoding Standard, such as windows-1252, windows-1251, \
         macintosh, shift_jis, gbk or utf-16le",
    )
}

fn molecules_parser() -> impl TypedValueParser<Value = Molecules> {
    PossibleValuesParser::new([
        PossibleValue::new("compound").help("Count each atom's hydrogens, and drop bond orders"),
        PossibleValue::new("drawn").help("Keep the listed atoms and the types of the bonds"),
    ])
    .map(|name| if name == "compound" { Molecules::Compound } else { Molecules::Drawn })
}

/// Accepts the formats that can be written.
pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    parser_of(Format::ALL.iter().filter(|format| format.is_writable()))
}

/// Accepts the formats that a canonical form can have.
pub fn form_parser() -> impl TypedValueParser<Value = Format> {
    parser_of(Format::ALL.iter().filter(|format| format.is_writable() || format.is_grid()))
}

/// Accepts a format's name or any of its file extensions.
fn parser_of(
    formats: impl Iterator<Item = &'static Format>,
) -> impl TypedValueParser<Value = Format> {
    let value = |format: &Format| PossibleValue::new(format.name()).aliases(format.aliases());
    PossibleValuesParser::new(formats.map(value))
        .try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}
