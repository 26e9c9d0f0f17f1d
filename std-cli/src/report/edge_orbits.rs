//! The orbits of the edges.

use super::Names;
use super::lists::{Punctuation, write_list};
use super::names::Syntax;
use std::io::{self, Write};
use vsep::Graph;

/// The edges, orbit after orbit. Parallel edges of one color are listed once.
pub struct EdgeOrbits {
    /// The place of each edge's orbit, and its ends.
    edges: Vec<(usize, [u32; 2])>,
    directed: bool,
}

impl EdgeOrbits {
    /// `firsts` has, for each of the graph's edges, the place of the first edge of its orbit.
    pub fn new(graph: Graph, firsts: Vec<usize>) -> io::Result<Self> {
        let ends = graph.edges().map(|edge| [edge.from as u32, edge.to as u32]);
        let mut edges = Vec::new();
        edges.try_reserve_exact(firsts.len())?;
        edges.extend(firsts.into_iter().zip(ends));
        edges.sort_unstable();
        Ok(Self { edges, directed: graph.is_directed() })
    }

    pub fn orbits(&self) -> impl Iterator<Item = &[(usize, [u32; 2])]> {
        self.edges.chunk_by(|one, other| one.0 == other.0)
    }

    pub fn write_text(&self, out: &mut impl Write, names: Names) -> io::Result<()> {
        out.write_all(if self.edges.is_empty() {
            b"edge orbits: none\n"
        } else {
            b"edge orbits:\n"
        })?;
        let edge = Punctuation("", if self.directed { " -> " } else { " -- " }, "");
        self.orbits().try_for_each(|orbit| {
            write_list(out, orbit, Punctuation("  {", ", ", "}\n"), |out, &(_, ends)| {
                write_list(out, ends, edge, |out, end| names.write(out, end, Syntax::Terminal))
            })
        })
    }
}
