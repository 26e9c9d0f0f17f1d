//! The layout of a postcard graph file, shared by its reader and its writer.
//!
//! Each graph is `MAGIC`, `VERSION`, a `Header`, and then as many colors (`u32`), names (`str`) and
//! edges (`StoredEdge`) as the header says. Items are encoded one by one, so that neither side
//! holds the whole file.

use serde::{Deserialize, Serialize};

pub(super) const MAGIC: &[u8] = b"\0vsep-graph";
pub(super) const VERSION: u8 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Header {
    pub(super) vertices: u32,
    pub(super) edges: u32,
    pub(super) directed: bool,
    /// Whether a color follows for each vertex.
    pub(super) colored: bool,
    /// The number of vertex 0, or `None` if a name follows for each vertex.
    pub(super) first_number: Option<u32>,
}

/// Two ends and a color. A repeated edge is stored each time, so a short file is a small graph.
pub(super) type StoredEdge = (u32, u32, u64);
