//! A graph of any kind as a plain list, which tests can rearrange and compare.

use crate::schreier_sims::Permutation;
use fastrand::Rng;
use vsep::{Edge, Graph, GraphBuf, GraphBuilder, Index};

/// A graph as a list of edges. An edge that is listed twice is a double edge.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    /// Whether each edge runs from its first end to its second.
    pub directed: bool,
    /// The color of each vertex.
    pub colors: Vec<u32>,
    /// The two ends and the color of each edge.
    pub edges: Vec<(usize, usize, u64)>,
}

/// Graphs are equal when they have the same edges, in whatever order.
impl PartialEq for Sketch {
    fn eq(&self, other: &Self) -> bool {
        (self.directed, &self.colors, self.arcs()) == (other.directed, &other.colors, other.arcs())
    }
}

impl Sketch {
    /// An undirected graph without colors.
    pub fn new(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let edges = edges.into_iter().map(|(u, v)| (u, v, 0)).collect();
        Self { directed: false, colors: vec![0; vertices], edges }
    }

    /// The simple graph with an edge wherever `joined(u, v)` holds, for `u < v`.
    pub fn from_fn(vertices: usize, mut joined: impl FnMut(usize, usize) -> bool) -> Self {
        let pairs = (0..vertices).flat_map(|v| (0..v).map(move |u| (u, v)));
        Self::new(vertices, pairs.filter(|&(u, v)| joined(u, v)))
    }

    /// A copy of one of the library's graphs.
    pub fn of<I: Index>(graph: Graph<'_, I>) -> Self {
        let copies =
            |edge: Edge| vec![(edge.from, edge.to, edge.color); edge.multiplicity as usize];
        Self {
            directed: graph.is_directed(),
            colors: (0..graph.vertex_count()).map(|vertex| graph.color(vertex)).collect(),
            edges: graph.edges().flat_map(copies).collect(),
        }
    }

    /// The same graph in the library's form.
    pub fn build<I: Index>(&self) -> GraphBuf<I> {
        let mut builder = GraphBuilder::new(self.vertex_count())
            .directed(self.directed)
            .multi(self.has_repeats());
        for (vertex, &color) in self.colors.iter().enumerate() {
            builder.set_color(vertex, color).unwrap();
        }
        for &(from, to, color) in &self.edges {
            builder.add_colored_edge(from, to, color).unwrap();
        }
        builder.build().unwrap()
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.colors.len()
    }

    /// The edges in ascending order. Undirected edges other than loops come once from each end.
    pub fn arcs(&self) -> Vec<(usize, usize, u64)> {
        let mut arcs = self.edges.clone();
        if !self.directed {
            arcs.extend(self.edges.iter().filter(|(u, v, _)| u != v).map(|&(u, v, c)| (v, u, c)));
        }
        arcs.sort_unstable();
        arcs
    }

    /// Whether any edge is listed twice with one color.
    pub fn has_repeats(&self) -> bool {
        self.arcs().windows(2).any(|pair| pair[0] == pair[1])
    }

    /// For each pair of vertices, whether an edge runs from the first to the second.
    pub fn matrix(&self) -> Vec<Vec<bool>> {
        let mut matrix = vec![vec![false; self.vertex_count()]; self.vertex_count()];
        for (from, to, _) in self.arcs() {
            matrix[from][to] = true;
        }
        matrix
    }

    /// The graph in which vertex `v` is called `images[v]`. Panics unless that is a permutation.
    pub fn relabelled(&self, images: &[usize]) -> Self {
        assert_eq!(images.len(), self.vertex_count());
        let mut colors = vec![None; images.len()];
        for (&image, &color) in images.iter().zip(&self.colors) {
            colors[image] = Some(color);
        }
        Self {
            directed: self.directed,
            colors: colors.into_iter().map(|color| color.expect("a permutation")).collect(),
            edges: self.edges.iter().map(|&(u, v, color)| (images[u], images[v], color)).collect(),
        }
    }

    /// The relabelling that [`Sketch::shuffled`] applies.
    pub fn shuffle(&self, seed: u64) -> Permutation {
        let mut images: Permutation = (0..self.vertex_count()).collect();
        Rng::with_seed(seed).shuffle(&mut images);
        images
    }

    /// A randomly relabelled copy.
    pub fn shuffled(&self, seed: u64) -> Self {
        self.relabelled(&self.shuffle(seed))
    }

    /// The same edges, each running from its first end to its second.
    pub fn oriented(self) -> Self {
        Self { directed: true, ..self }
    }

    /// The directed graph with an arc each way for each undirected edge.
    pub fn both_ways(self) -> Self {
        Self { edges: self.arcs(), ..self.oriented() }
    }

    /// The same graph with new vertex colors.
    pub fn colored(self, color: impl FnMut(usize) -> u32) -> Self {
        Self { colors: (0..self.vertex_count()).map(color).collect(), ..self }
    }

    /// The same graph with each edge colored by its ends.
    pub fn edge_colored(mut self, color: impl Fn(usize, usize) -> u64) -> Self {
        self.edges.iter_mut().for_each(|edge| edge.2 = color(edge.0, edge.1));
        self
    }

    /// The same graph with more edges, of color 0.
    pub fn plus(mut self, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        self.edges.extend(edges.into_iter().map(|(u, v)| (u, v, 0)));
        self
    }

    /// Adds a separate copy of `other`, and returns the number of its first vertex.
    pub fn append(&mut self, other: &Self) -> usize {
        let start = self.vertex_count();
        self.directed |= other.directed;
        self.colors.extend(&other.colors);
        self.edges.extend(other.edges.iter().map(|&(u, v, color)| (start + u, start + v, color)));
        start
    }
}
