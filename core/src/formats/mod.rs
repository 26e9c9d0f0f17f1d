//! Reads and writes graph files.
//!
//! A [`Reader`] detects the format, and yields each graph as a [`Record`]. A
//! file that could mean two things gets an error or a warning that names the cause. A [`Writer`]
//! refuses a graph that its format cannot hold in full.
//!
//! ```
//! use vsep::formats::{Format, ReadOptions, Reader, Writer};
//!
//! let file = "source,target\nann,bob\nbob,cy\n";
//! let mut graph6 = Vec::new();
//! let mut writer = Writer::new(Format::Graph6);
//! for record in Reader::new(file.as_bytes(), ReadOptions::default()) {
//!     let record = record?;
//!     assert_eq!(record.names().get(1).to_string(), "bob");
//!     writer.write(&mut graph6, record.graph(), record.names())?;
//! }
//! assert_eq!(graph6, b"Bg\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod brief;
mod edge_color;
mod format;
mod formula_guard;
mod grid;
mod legend;
mod names;
#[cfg(feature = "postcard")]
mod postcard_file;
mod read;
mod value;
mod vertex_color;
mod write;

pub use edge_color::{edge_color_from_text, edge_color_to_text};
pub use format::Format;
pub use grid::Grid;
pub use names::{Name, Names};
pub use read::{
    Coloring, Document, DocumentParser, Element, Encoding, Limits, Molecules, ReadError,
    ReadErrorKind, ReadOptions, Reader, Record, VertexTable, Warning,
};
pub use vertex_color::vertex_color_from_text;
pub use write::{Loss, WriteError, Writer};

/// Begins a comment that lists the reading options which a text format has no syntax for.
const OPTIONS_COMMENT: &str = "vsep:";

/// The title of a CSV column whose values are edge colors, with no option needed.
const COLOR_COLUMN: &str = "vsep_color";

/// The title of a CSV column that numbers the copies of an edge, so that repeats count.
const COPY_COLUMN: &str = "vsep_copy";

/// What graph6, sparse6 and digraph6 add to six bits to make a printable byte.
const SIX_BIAS: u8 = 63;

/// The bits that sparse6 spends on a vertex number.
fn sparse6_width(vertices: usize) -> u32 {
    usize::BITS - vertices.saturating_sub(1).leading_zeros()
}
