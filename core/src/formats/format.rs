//! The formats, and their names and file extensions.

use std::fmt;
use std::path::Path;

/// A graph file format.
///
/// ```
/// use vsep::formats::Format;
///
/// assert_eq!(Format::from_path("queen.col.gz".as_ref()), Some(Format::Dimacs));
/// assert_eq!(Format::from_name("G6").map(Format::name), Some("graph6"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// nauty's format for simple graphs, one a line.
    Graph6,
    /// nauty's format for sparse graphs, with loops and repeated edges.
    Sparse6,
    /// nauty's format for directed graphs.
    Digraph6,
    /// DIMACS, with its coloring, shortest-path and PACE dialects.
    Dimacs,
    /// The command language of nauty's dreadnaut.
    Dreadnaut,
    /// One edge a line, between named vertices. Written with tabs.
    EdgeList,
    /// An edge list that is written with commas and a header row.
    Csv,
    /// A Matrix Market matrix.
    MatrixMarket,
    /// Vsep's own binary format, which holds every graph and its names.
    #[cfg(feature = "postcard")]
    Postcard,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Graph6,
        Self::Sparse6,
        Self::Digraph6,
        Self::Dimacs,
        Self::Dreadnaut,
        Self::EdgeList,
        Self::Csv,
        Self::MatrixMarket,
        #[cfg(feature = "postcard")]
        Self::Postcard,
    ];

    /// The format's name, in lower case.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// The other names and the file extensions that [`Format::from_name`] accepts.
    pub fn aliases(self) -> &'static [&'static str] {
        &self.spellings()[1..]
    }

    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Graph6 => &["graph6", "g6"],
            Self::Sparse6 => &["sparse6", "s6"],
            Self::Digraph6 => &["digraph6", "d6"],
            Self::Dimacs => &["dimacs", "col", "clq", "gr", "bliss", "pace"],
            Self::Dreadnaut => &["dreadnaut", "dre", "dr"],
            Self::EdgeList => &["edgelist", "edge-list", "edges", "el", "tsv"],
            Self::Csv => &["csv"],
            Self::MatrixMarket => &["mtx", "matrix-market", "matrixmarket", "mm"],
            #[cfg(feature = "postcard")]
            Self::Postcard => &["postcard", "vsep"],
        }
    }

    /// The format with this name or file extension, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        let is_named =
            |format: &Self| format.spellings().iter().any(|s| s.eq_ignore_ascii_case(name));
        Self::ALL.iter().copied().find(is_named)
    }

    /// The format that a file's extension suggests. A final `.gz` is ignored.
    pub fn from_path(path: &Path) -> Option<Self> {
        let mut extension = path.extension()?;
        if extension.eq_ignore_ascii_case("gz") {
            extension = Path::new(path.file_stem()?).extension()?;
        }
        Self::from_name(extension.to_str()?)
    }

    /// Whether one file can hold several graphs.
    pub fn holds_many(self) -> bool {
        !matches!(self, Self::EdgeList | Self::Csv | Self::MatrixMarket)
    }

    /// Whether each graph is one line of six-bit characters.
    pub(super) fn is_six(self) -> bool {
        matches!(self, Self::Graph6 | Self::Sparse6 | Self::Digraph6)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
