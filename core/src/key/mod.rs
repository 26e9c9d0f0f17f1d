//! Canonical keys: a canonical form as bytes. `docs/canonical-key.md` specifies them.

mod color;
#[cfg(test)]
mod color_tests;
mod colored;
mod layout;
mod make;
mod part;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use color::Color;
pub use colored::ColoredGraph;
pub use part::ColorPart;

use crate::{Canonical, GraphBuf, GraphBuilder, GraphError, Index, Scheme};
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::FromStr;
use read::Sections;

/// A value that two graphs share exactly when they are isomorphic.
///
/// It is the whole canonical form and not a hash, so it has no collisions and decodes to a graph.
/// It prints as hexadecimal text, and both the text and the bytes are safe to store.
///
/// ```
/// use vsep::{CanonicalKey, Config, GraphBuilder, Solver};
///
/// let mut solver = Solver::<u32>::new(Config::new());
/// let mut keys = Vec::new();
/// for [first, middle, last] in [[0, 1, 2], [2, 0, 1]] {
///     let mut path = GraphBuilder::new(3);
///     path.add_edge(first, middle)?;
///     path.add_edge(middle, last)?;
///     keys.push(solver.canonical(path.build()?.as_graph())?.key()?);
/// }
/// assert_eq!(keys[0], keys[1]);
///
/// let stored: CanonicalKey = keys[0].to_string().parse()?;
/// assert_eq!(stored.to_graph::<u16>()?.as_graph().edge_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CanonicalKey {
    /// Always well formed.
    bytes: Vec<u8>,
}

/// Why bytes or text are not a [`CanonicalKey`], or a key, its graph or a color could not be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum KeyError {
    /// The text is not pairs of hexadecimal digits.
    NotHexadecimal,
    /// The key belongs to a scheme that this version does not know.
    UnknownScheme(u8),
    /// The key ends too early.
    Truncated,
    /// The bytes break a rule of the scheme. The text, which is for people, says which.
    Malformed(&'static str),
    /// The allocator refused memory for the key.
    OutOfMemory,
    /// The key's graph could not be built.
    Graph(GraphError),
    /// A [`ColoredGraph`] was given the labelling of another graph, or one of scheme 1.
    WrongLabelling,
}

impl<I: Index> Canonical<'_, I> {
    /// The canonical form: the graph with each vertex renamed to its label.
    pub fn to_graph(&self) -> Result<GraphBuf<I>, GraphError> {
        self.graph.relabelled(self.label_of_vertex)
    }
}

impl CanonicalKey {
    /// The key as bytes. The first is the number of its scheme.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The scheme that made the key. Keys of different schemes are never equal.
    pub fn scheme(&self) -> Scheme {
        read::scheme(&self.bytes).unwrap_or(Scheme::One)
    }

    /// The SHA-256 of the key's bytes, for where a value must have a fixed length.
    #[cfg(feature = "digest")]
    pub fn digest(&self) -> [u8; 32] {
        <sha2::Sha256 as sha2::Digest>::digest(&self.bytes).into()
    }

    /// Reads back what [`CanonicalKey::as_bytes`] gave.
    ///
    /// This checks that the bytes are the one encoding of some graph. It does not search, so it
    /// cannot tell whether that graph is in canonical form.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, KeyError> {
        colored::tables(&Sections::checked(bytes)?)?;
        let mut copy = with_room(bytes.len())?;
        copy.extend_from_slice(bytes);
        Ok(Self { bytes: copy })
    }

    /// The numbers of vertices and of edges in the key's graph. A short key can describe a huge
    /// graph, so look at these before you decode a key that you do not trust.
    pub fn graph_size(&self) -> (usize, usize) {
        Sections::checked(&self.bytes).map_or((0, 0), |sections| sections.size())
    }

    /// The canonical form that the key stands for, with the values of its colors.
    pub fn to_colored_graph<I: Index>(&self) -> Result<ColoredGraph<I>, KeyError> {
        let tables = colored::tables(&Sections::checked(&self.bytes)?)?;
        Ok(ColoredGraph { graph: self.to_graph()?, tables })
    }

    /// The canonical form that the key stands for. Colors that a [`ColoredGraph`] ranked stay ranks.
    pub fn to_graph<I: Index>(&self) -> Result<GraphBuf<I>, KeyError> {
        let sections = Sections::checked(&self.bytes)?;
        let layout = sections.layout;
        let mut builder = GraphBuilder::new(sections.size().0)
            .directed(layout.directed)
            .multi(layout.multiplicities);
        sections.color_runs(|mut run, color| match color {
            0 => Ok(()),
            _ => Ok(run.try_for_each(|vertex| builder.set_color(vertex, color))?),
        })?;
        sections.entries(|entry| {
            let (from, to) = layout.ends(entry.cell);
            let mut copies = 0..entry.multiplicity;
            Ok(copies.try_for_each(|_| builder.add_colored_edge(from, to, entry.color))?)
        })?;
        Ok(builder.build()?)
    }
}

fn with_room(capacity: usize) -> Result<Vec<u8>, KeyError> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(capacity)?;
    Ok(bytes)
}

impl fmt::Display for CanonicalKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = self.bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
        digits.try_for_each(|digit| f.write_char(b"0123456789abcdef"[usize::from(digit)].into()))
    }
}

impl fmt::Debug for CanonicalKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CanonicalKey({self})")
    }
}

impl FromStr for CanonicalKey {
    type Err = KeyError;

    fn from_str(text: &str) -> Result<Self, KeyError> {
        let digit = |byte: u8| char::from(byte).to_digit(16).ok_or(KeyError::NotHexadecimal);
        let mut bytes = with_room(text.len() / 2)?;
        for pair in text.as_bytes().chunks(2) {
            let &[high, low] = pair else { return Err(KeyError::NotHexadecimal) };
            bytes.push((digit(high)? << 4 | digit(low)?) as u8);
        }
        colored::tables(&Sections::checked(&bytes)?)?;
        Ok(Self { bytes })
    }
}

impl From<GraphError> for KeyError {
    fn from(error: GraphError) -> Self {
        Self::Graph(error)
    }
}

impl From<TryReserveError> for KeyError {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl fmt::Display for KeyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotHexadecimal => f.write_str("the key is not pairs of hexadecimal digits"),
            Self::UnknownScheme(scheme) => {
                write!(f, "the key is of scheme {scheme}, and this version reads only 1 and 2")
            }
            Self::Truncated => f.write_str("the key ends too early"),
            Self::Malformed(rule) => write!(f, "the key is malformed: {rule}"),
            Self::OutOfMemory => f.write_str("the allocator refused memory for the key"),
            Self::Graph(error) => write!(f, "the key's graph cannot be built: {error}"),
            Self::WrongLabelling => f.write_str(
                "a key with colors as values needs a labelling of that very graph, under scheme 2",
            ),
        }
    }
}

impl core::error::Error for KeyError {}
