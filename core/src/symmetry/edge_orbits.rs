//! The orbits of a group on the edges of its graph.

use super::union_find::UnionFind;
use super::{Permutation, SymmetryError, fallible};
use crate::{Edge, Error, Graph, Index};
use alloc::vec::Vec;
use core::ops::Range;

/// Finds edges by their ends.
struct EdgeTable {
    edges: Vec<Edge>,
    /// For each vertex and one more, the position of the first edge that starts there or later.
    starts: Vec<usize>,
    directed: bool,
}

impl EdgeTable {
    fn new<I: Index>(graph: Graph<'_, I>) -> Result<Self, Error> {
        let edges = fallible::collected(graph.edges())?;
        let start = |vertex| edges.partition_point(|edge| edge.from < vertex);
        let starts = fallible::collected((0..graph.vertex_count() + 1).map(start))?;
        Ok(Self { edges, starts, directed: graph.is_directed() })
    }

    /// The positions of the edges from one vertex to another: one for each color, ascending.
    fn between(&self, from: usize, to: usize) -> Range<usize> {
        let (from, to) = if self.directed || from <= to { (from, to) } else { (to, from) };
        let start = self.starts[from];
        let row = &self.edges[start..self.starts[from + 1]];
        let first = row.partition_point(|edge| edge.to < to);
        let count = row[first..].iter().take_while(|edge| edge.to == to).count();
        start + first..start + first + count
    }

    fn kinds(&self, positions: Range<usize>) -> impl Iterator<Item = (u64, u32)> {
        self.edges[positions].iter().map(|edge| (edge.color, edge.multiplicity))
    }
}

impl<I: Index> Graph<'_, I> {
    /// For each of [`Graph::edges`], the position of the first edge of its orbit under the group
    /// that `generators` generate. Each generator costs only as much as the edges that it moves.
    pub fn edge_orbits(&self, generators: &[Permutation<I>]) -> Result<Vec<usize>, SymmetryError> {
        let table = EdgeTable::new(*self)?;
        let mut orbits = UnionFind::singletons(table.edges.len())?;
        let mut image = fallible::collected(0..self.vertex_count())?;
        for generator in generators {
            generator.check(image.len()).map_err(|_| SymmetryError::WrongGraph)?;
            generator.moves().iter().for_each(|&(vertex, to)| image[vertex.at()] = to.at());
            for vertex in generator.support() {
                for other in self.neighbors(vertex).iter().map(|other| other.at()) {
                    let directions = [(vertex, other), (other, vertex)];
                    for &(from, to) in &directions[..1 + usize::from(table.directed)] {
                        let edges = table.between(from, to);
                        let images = table.between(image[from], image[to]);
                        if !table.kinds(edges.clone()).eq(table.kinds(images.clone())) {
                            return Err(SymmetryError::WrongGraph);
                        }
                        for (edge, edge_image) in edges.zip(images) {
                            orbits.join(edge, edge_image);
                        }
                    }
                }
            }
            generator.support().for_each(|vertex| image[vertex] = vertex);
        }
        Ok(orbits.into_leaders())
    }
}
