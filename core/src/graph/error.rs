//! Why a graph could not be made.

use crate::Limit;
use alloc::collections::TryReserveError;
use core::fmt;

/// Why arrays or edges do not make a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GraphError {
    /// The index type cannot number this many vertices.
    TooManyVertices {
        /// The most that it can.
        limit: usize,
    },
    /// The adjacency arrays cannot hold this many edges.
    TooManyEdges {
        /// The most that they can.
        limit: usize,
    },
    /// The index type cannot number all the combinations of edge color, direction and multiplicity.
    TooManyEdgeKinds {
        /// The most that it can.
        limit: usize,
    },
    /// The graph is directed or has edge colors or repeated edges, and the crate was built without
    /// its default feature `edge-kinds`.
    EdgeKindsDisabled,
    /// The offsets do not rise from 0 to the length of the neighbor array.
    BadOffset {
        /// The position of the first offset that is wrong or missing.
        position: usize,
    },
    /// A vertex number is not below the number of vertices.
    VertexOutOfRange {
        /// The number that was given.
        vertex: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// A list of neighbors is out of order, or holds a vertex twice.
    UnsortedNeighbors {
        /// The owner of the list.
        vertex: usize,
    },
    /// An edge is listed at only one of its ends.
    OneSidedEdge {
        /// The end that lists it.
        from: usize,
        /// The end that does not.
        to: usize,
    },
    /// An array of colors or labels does not have one entry for each vertex.
    WrongLength {
        /// The length of the array.
        given: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// A relabelling gives two vertices the same label.
    RepeatedLabel {
        /// That label.
        label: usize,
    },
    /// The allocator refused memory for the graph.
    OutOfMemory,
    /// The kinds or their table are not what [`Graph::arrays`](crate::Graph::arrays) gives for any graph.
    InvalidKinds,
    /// An array of edge colors is not empty, and does not have one entry for each edge.
    #[non_exhaustive]
    WrongEdgeColors {
        /// The length of the array.
        given: usize,
        /// The number of edges.
        edges: usize,
    },
    /// The graph cannot be built in the caller's block.
    #[non_exhaustive]
    BlockTooSmall {
        /// The size of the block, in bytes.
        given: usize,
        /// A size that is enough for these edges.
        enough: usize,
    },
    /// The observer stopped the building.
    Stopped(Limit),
}

impl fmt::Display for GraphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooManyVertices { limit } => {
                write!(f, "more than {limit} vertices, the most for this index width")
            }
            Self::TooManyEdges { limit } => write!(f, "more than {limit} edges"),
            Self::TooManyEdgeKinds { limit } => {
                write!(f, "more than {limit} kinds of edge, the most for this index width")
            }
            Self::EdgeKindsDisabled => f.write_str(
                "directions, edge colors and repeated edges need the crate's feature edge-kinds",
            ),
            Self::BadOffset { position } => write!(
                f,
                "offset {position} is wrong: offsets rise from 0 to the number of neighbors"
            ),
            Self::VertexOutOfRange { vertex, vertices } => {
                write!(f, "vertex {vertex} is out of range in a graph of {vertices} vertices")
            }
            Self::UnsortedNeighbors { vertex } => {
                write!(f, "the neighbors of vertex {vertex} are not strictly ascending")
            }
            Self::OneSidedEdge { from, to } => {
                write!(f, "vertex {from} lists {to}, but {to} does not list {from}")
            }
            Self::WrongLength { given, vertices } => {
                write!(f, "{given} entries were given for {vertices} vertices")
            }
            Self::RepeatedLabel { label } => write!(f, "two vertices have the label {label}"),
            Self::OutOfMemory => f.write_str("not enough memory to hold the graph"),
            Self::InvalidKinds => {
                f.write_str("the kinds of edge or their table do not belong to these neighbors")
            }
            Self::WrongEdgeColors { given, edges } => {
                write!(f, "{given} colors were given for {edges} edges")
            }
            Self::BlockTooSmall { given, enough } => {
                write!(
                    f,
                    "a block of {given} bytes is too small for this graph: {enough} are enough"
                )
            }
            Self::Stopped(limit) => write!(f, "stopped early: {limit}"),
        }
    }
}

impl core::error::Error for GraphError {}

impl From<TryReserveError> for GraphError {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl From<Limit> for GraphError {
    fn from(limit: Limit) -> Self {
        Self::Stopped(limit)
    }
}
