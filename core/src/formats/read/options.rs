//! How to read a file, and how much of it to accept.

use super::{Encoding, ReadError, ReadErrorKind, Result};
use crate::formats::{Format, OPTIONS_COMMENT};
use crate::{Index, Requirement, Task};

/// How to read the input. Start from the default and set fields.
///
/// ```
/// use vsep::formats::{ReadErrorKind, ReadOptions, Reader};
///
/// let mut options = ReadOptions::default();
/// options.limits.vertices = 2;
/// let error = Reader::new(&b"p edge 3 0"[..], options).next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.line()), (ReadErrorKind::TooManyVertices, Some(1)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, or `None` to detect it from the content.
    pub format: Option<Format>,
    /// The format to prefer when the content leaves a doubt, as from [`Format::from_path`].
    pub hint: Option<Format>,
    /// Read a file that does not state its direction as directed.
    pub directed: bool,
    /// Drop the directions that a file states. This outranks `directed`.
    pub undirected: bool,
    /// Count every listed edge instead of merging repeats.
    pub multi: bool,
    /// Read the value after an edge's ends as its color.
    pub edge_colors: bool,
    /// The encoding of a file that is not UTF-8 and has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// How a molecule becomes a graph. The default is as drawn for MOL and SDF, with a warning
    /// where that hides symmetry, and as a compound for SMILES.
    pub molecules: Option<Molecules>,
    /// Let detection look past a first line that belongs to another format, at the input that has
    /// already arrived. It then finds a molecule with a title such as `CO`, which is also graph6,
    /// unless a slow pipe holds the next lines back.
    pub peek_past_title: bool,
    /// The sizes past which the input is refused.
    pub limits: Limits,
}

/// How a molecule becomes a graph. Neither way keeps stereochemistry.
///
/// ```
/// use vsep::formats::{Format, Molecules, ReadOptions, Reader};
///
/// let mut options = ReadOptions::default();
/// (options.format, options.molecules) = (Some(Format::Smiles), Some(Molecules::Compound));
/// let xylenes = "CC1=CC=CC=C1C\nCC1C=CC=CC=1C\n";
/// let graphs = Reader::new(xylenes.as_bytes(), options).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(graphs[0].graph(), graphs[1].graph());
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Molecules {
    /// Bonds have no orders, and an atom's color holds its number of hydrogens, which are no
    /// vertices. So it does not matter where a ring's double bonds are drawn.
    Compound,
    /// Each listed atom is a vertex, and the type of a bond is its color.
    Drawn,
}

/// The sizes past which the input is refused. Each applies to one graph, so streams are unbounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most vertices. The default is 64,000,000.
    pub vertices: usize,
    /// The most edges, as listed. The default is 500,000,000.
    pub edges: usize,
    /// The longest line, or name in a postcard file. The default is 256 MiB.
    pub line_bytes: usize,
    /// The most input after unpacking, with the comments before the graph. The default is 8 GiB.
    pub graph_bytes: u64,
    /// The task and the memory budget of the solver that will get the graphs. With it, a few bytes
    /// that declare too many vertices for that budget are refused before the graph is built. It
    /// spares only work: graph6, and any graph with a vertex table, are left to the solver.
    pub budget: Option<(Task, usize)>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            vertices: 64_000_000,
            edges: 500_000_000,
            line_bytes: 256 << 20,
            graph_bytes: 8 << 30,
            budget: None,
        }
    }
}

impl Limits {
    #[inline]
    pub(super) fn check_vertices(&self, count: u64) -> Result<usize> {
        let limit = self.vertices.min(u32::MAX_VERTICES);
        within(count, limit, ReadErrorKind::TooManyVertices, "vertices")
    }

    /// Call it with the final number of vertices, before any array of that length exists.
    #[inline]
    pub(super) fn check_budget(&self, vertices: usize) -> Result<()> {
        let Some((task, memory)) = self.budget else { return Ok(()) };
        let fit = Requirement::new::<u32>(task, vertices).within(Some(memory));
        fit.map(drop).map_err(|error| {
            ReadError::new(ReadErrorKind::Unsolvable(error), format_args!("{error}"))
        })
    }

    #[inline]
    pub(super) fn check_edges(&self, count: u64) -> Result<usize> {
        within(count, self.edges.min(i32::MAX as usize), ReadErrorKind::TooManyEdges, "edges")
    }
}

#[inline]
fn within(count: u64, limit: usize, kind: ReadErrorKind, things: &str) -> Result<usize> {
    if count > limit as u64 {
        let cause = format_args!("{count} {things} are more than the limit of {limit}");
        return Err(ReadError::new(kind, cause));
    }
    Ok(count as usize)
}

impl ReadOptions {
    /// Turns on the options that a comment from our own writer lists.
    pub(super) fn obey_comment(&mut self, comment: &[u8]) {
        let Some(list) = comment.trim_ascii().strip_prefix(OPTIONS_COMMENT.as_bytes()) else {
            return;
        };
        for word in super::text::words(list) {
            self.directed |= word == b"directed";
            self.multi |= word == b"multi";
            self.edge_colors |= word == b"edge-colors";
        }
    }
}
