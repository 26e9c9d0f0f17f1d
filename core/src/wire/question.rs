//! What a job asks for, and the sizes and layout of its graphs.

use super::Fault;
use crate::graph::bundles::{Bundles, TableWriter};
use crate::{Graph, Scheme, Task};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// What a job asks for. Its data is each of its graphs in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Question {
    /// The automorphism group of a graph.
    Group(Outline),
    /// Whether two graphs are isomorphic.
    Isomorphism(Outline, Outline),
    /// The canonical labelling of a graph, under scheme 1.
    Canonical(Outline),
    /// The same under scheme 2. Firmware without that scheme has no code to read this question, and
    /// refuses it as [`FrameError::Malformed`](super::FrameError::Malformed).
    // A variant after this one must keep its number in builds that leave this one out.
    #[cfg(feature = "scheme-2")]
    CanonicalTwo(Outline),
}

impl Question {
    /// The question of a [`Request::Begin`](super::Request::Begin).
    pub fn of_shapes(first: Shape, second: Option<Shape>) -> Self {
        let outline = |shape| Outline { shape, kinds: None };
        match second {
            None => Self::Group(outline(first)),
            Some(second) => Self::Isomorphism(outline(first), outline(second)),
        }
    }

    /// The solver's task, its first graph, and its second if it has one.
    pub fn parts(&self) -> (Task, &Outline, Option<&Outline>) {
        match self {
            Self::Group(graph) => (Task::Automorphisms, graph, None),
            Self::Isomorphism(first, second) => (Task::Isomorphism, first, Some(second)),
            Self::Canonical(graph) => (Task::Canonical, graph, None),
            #[cfg(feature = "scheme-2")]
            Self::CanonicalTwo(graph) => (Task::Canonical, graph, None),
        }
    }

    /// The scheme that it asks for, which a [`Config`](crate::Config) on the wire leaves out.
    #[inline]
    pub fn scheme(&self) -> Scheme {
        match self {
            Self::Group(_) | Self::Isomorphism(..) | Self::Canonical(_) => Scheme::One,
            #[cfg(feature = "scheme-2")]
            Self::CanonicalTwo(_) => Scheme::Two,
        }
    }
}

/// The sizes of a graph of any kind.
///
/// Its data is that of its [`Shape`] and then, if it has [`Kinds`], a 16-bit kind for each arc,
/// zeros up to a multiple of four bytes, and the table that says what each kind stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline {
    /// The simple undirected graph beneath it, which joins two vertices if any edge does.
    pub shape: Shape,
    /// Present if the graph is directed, or has edge colors or multiple edges.
    pub kinds: Option<Kinds>,
}

impl Outline {
    /// The length of the graph's data, in bytes.
    pub fn bytes(&self) -> u64 {
        let of_kinds = |kinds: Kinds| {
            let table = 2 * u64::from(kinds.count) + 3 * u64::from(kinds.strands);
            4 * (u64::from(self.shape.arcs.div_ceil(2)) + table)
        };
        self.shape.bytes() + self.kinds.map_or(0, of_kinds)
    }
}

/// The sizes of an undirected graph's arrays.
///
/// Its data is the arrays of [`Graph::new`](crate::Graph::new) in little-endian order: 32-bit
/// offsets, 32-bit colors if it has any, 16-bit neighbors, and zeros up to a multiple of four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Shape {
    /// The number of vertices.
    pub vertices: u32,
    /// The length of the array of neighbors: two for each edge, one for each loop.
    pub arcs: u32,
    /// Whether there is an array of colors.
    pub colored: bool,
}

impl Shape {
    /// The length of the graph's data, in bytes.
    pub fn bytes(&self) -> u64 {
        let vertices = u64::from(self.vertices);
        let colors = if self.colored { vertices } else { 0 };
        4 * (vertices + 1 + colors + u64::from(self.arcs.div_ceil(2)))
    }
}

/// The size of a graph's table of kinds. An arc's kind stands for all the edges between its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Kinds {
    /// Whether edges have a direction.
    pub directed: bool,
    /// The number of kinds.
    pub count: u32,
    /// The number of pairs of a color and a multiplicity, over all kinds.
    pub strands: u32,
}

/// A board's copy of a table of kinds. The rest of a graph is read where it arrived.
#[derive(Debug)]
pub struct KindTable {
    directed: bool,
    words: Vec<u32>,
}

impl KindTable {
    /// The sizes of the blocks that [`KindTable::new`] allocates. An empty one is not allocated.
    pub fn block_bytes(kinds: Kinds) -> [u64; 2] {
        [4 * Bundles::words(kinds.count as usize, kinds.strands as usize) as u64, 0]
    }

    /// Sets aside all the memory that the table will need.
    pub fn new(kinds: Kinds) -> Result<Self, Fault> {
        if !cfg!(feature = "edge-kinds") {
            return Err(Fault::NoEdgeKinds);
        }
        let words =
            crate::graph::zeros(Bundles::words(kinds.count as usize, kinds.strands as usize));
        Ok(Self { directed: kinds.directed, words: words.or(Err(Fault::OutOfMemory))? })
    }

    /// Gives each arc of `graph` its kind, after checking the kinds and their `table` in full.
    pub fn view<'a>(
        &'a mut self,
        graph: Graph<'a, u16>,
        arc_kinds: &'a [u16],
        table: &[u32],
    ) -> Result<Graph<'a, u16>, Fault> {
        let words = self.read(table).ok_or(Fault::InvalidGraph)?;
        let edges = graph.count_edges_of(arc_kinds, words).ok_or(Fault::InvalidGraph)?;
        TableWriter::set_edge_count(words, edges);
        Ok(Graph { arc_kinds, bundles: Bundles(words), ..graph })
    }

    /// Returns the words that the table takes, which may be fewer than were set aside.
    fn read(&mut self, table: &[u32]) -> Option<&mut [u32]> {
        let (mut bundles, mut rest) = (0, table);
        while !rest.is_empty() {
            next_bundle(&mut rest)?;
            bundles += 1;
        }
        let strands = (table.len() - 2 * bundles) / 3;
        let words = self.words.get_mut(..Bundles::words(bundles, strands))?;
        let (mut writer, mut rest) = (TableWriter::new(words, self.directed, 0, bundles), table);
        while let Some(lists) = next_bundle(&mut rest) {
            for list in lists {
                writer.add_list(list.iter().map(|&[low, high, count]| [high, low, count]))?;
            }
        }
        Some(words)
    }
}

/// On the wire a bundle is the lengths of its two lists and then their strands, whose colors have the
/// low half first.
fn next_bundle<'t>(table: &mut &'t [u32]) -> Option<[&'t [[u32; 3]]; 2]> {
    let lengths = table.split_off(..2)?;
    let mut list =
        |len: u32| Some(table.split_off(..(len as usize).checked_mul(3)?)?.as_chunks().0);
    Some([list(lengths[0])?, list(lengths[1])?])
}
