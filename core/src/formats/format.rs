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
    /// An adjacency matrix as a table of numbers. This format and those below are only read.
    Matrix,
    /// One row for each vertex: its name, and then its neighbors.
    AdjacencyList,
    /// One row for each vertex in order, with only its neighbors.
    Neighbors,
    /// An edge list whose first row counts the vertices, and perhaps the edges.
    CountedEdges,
    /// An edge list whose first column numbers the rows.
    IndexedEdges,
    /// The format of the METIS partitioner.
    Metis,
    /// The format of the saucy solver.
    Saucy,
    /// One row for each block of a design or hypergraph, with the points of that block.
    Incidence,
    /// GraphML. It needs a [`DocumentParser`](super::DocumentParser).
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// Graphviz DOT. It needs a [`DocumentParser`](super::DocumentParser).
    Dot,
    /// A Pajek network.
    Pajek,
    /// Node-link JSON. It needs a [`DocumentParser`](super::DocumentParser).
    Json,
    /// A DIMACS CNF formula, as a graph with the same symmetries.
    Cnf,
    /// Molecules in a MOL or SDF file.
    Sdf,
    /// Molecules as SMILES, one a line.
    Smiles,
    /// Arrays up to permutations of rows and of columns. This format and those below are read only
    /// when asked for, and give a [`Grid`](super::Grid).
    Array,
    /// Latin squares up to permutations of rows, columns, symbols and those three roles.
    Latin,
    /// Matrices of signs up to permuting and negating rows and columns.
    Hadamard,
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
        Self::Matrix,
        Self::AdjacencyList,
        Self::Neighbors,
        Self::CountedEdges,
        Self::IndexedEdges,
        Self::Metis,
        Self::Saucy,
        Self::Incidence,
        Self::GraphMl,
        Self::Gml,
        Self::Dot,
        Self::Pajek,
        Self::Json,
        Self::Cnf,
        Self::Sdf,
        Self::Smiles,
        Self::Array,
        Self::Latin,
        Self::Hadamard,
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
            Self::Matrix => &["matrix"],
            Self::AdjacencyList => &["adjlist", "adjacency-list", "lst"],
            Self::Neighbors => &["neighbors", "neighbours"],
            Self::CountedEdges => &["counted"],
            Self::IndexedEdges => &["indexed"],
            Self::Metis => &["metis", "graph"],
            Self::Saucy => &["saucy"],
            Self::Incidence => &["incidence"],
            Self::GraphMl => &["graphml"],
            Self::Gml => &["gml"],
            Self::Dot => &["dot", "gv"],
            Self::Pajek => &["pajek", "net", "paj"],
            Self::Json => &["json", "node-link"],
            Self::Cnf => &["cnf"],
            Self::Sdf => &["sdf", "mol", "sd"],
            Self::Smiles => &["smiles", "smi"],
            Self::Array => &["array"],
            Self::Latin => &["latin"],
            Self::Hadamard => &["hadamard"],
        }
    }

    /// The format with this name or file extension, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        let is_named =
            |format: &Self| format.spellings().iter().any(|s| s.eq_ignore_ascii_case(name));
        Self::ALL.iter().copied().find(is_named)
    }

    /// The format that a file's extension suggests. A final `.gz`, `.xz`, `.bz2`, `.zst` or `.zip`
    /// is ignored.
    pub fn from_path(path: &Path) -> Option<Self> {
        let mut extension = path.extension()?;
        if ["gz", "xz", "bz2", "zst", "zip"].iter().any(|end| extension.eq_ignore_ascii_case(end)) {
            extension = Path::new(path.file_stem()?).extension()?;
        }
        Self::from_name(extension.to_str()?)
    }

    /// Whether one file can hold several graphs.
    pub fn holds_many(self) -> bool {
        use Format::*;
        match self {
            Graph6 | Sparse6 | Digraph6 | Dimacs | Dreadnaut => true,
            #[cfg(feature = "postcard")]
            Postcard => true,
            Matrix | AdjacencyList | GraphMl | Gml | Dot | Json | Sdf | Smiles => true,
            _ => self.is_grid(),
        }
    }

    /// Whether the graphs of the format stand for a [`Grid`](super::Grid).
    pub fn is_grid(self) -> bool {
        matches!(self, Self::Array | Self::Latin | Self::Hadamard)
    }

    /// Whether a [`Writer`](super::Writer) can write the format.
    #[inline]
    pub fn is_writable(self) -> bool {
        use Format::*;
        match self {
            Graph6 | Sparse6 | Digraph6 | Dimacs | Dreadnaut | EdgeList | Csv | MatrixMarket => {
                true
            }
            #[cfg(feature = "postcard")]
            Postcard => true,
            _ => false,
        }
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
