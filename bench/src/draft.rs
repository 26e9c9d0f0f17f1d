//! A small graph as a list of edges, and the ways to make a larger one from it.

use anyhow::Result;
use std::collections::BTreeSet;
use std::ops::Range;
use vsep::{Graph, GraphBuf, GraphBuilder, Index};

#[derive(Clone, Copy)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub color: u64,
    /// Whether it has a direction in a directed graph, where the others run both ways.
    pub one_way: bool,
}

#[derive(Clone, Default)]
pub struct Draft {
    pub colors: Vec<u32>,
    pub edges: Vec<Edge>,
}

impl Draft {
    pub fn of(graph: Graph<'_>) -> Self {
        let mut draft = Self::empty(graph.vertex_count());
        graph.edges().for_each(|edge| draft.connect(edge.from, edge.to));
        draft
    }

    pub fn empty(vertices: usize) -> Self {
        Self { colors: vec![0; vertices], edges: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.colors.len()
    }

    pub fn add_vertex(&mut self, color: u32) -> usize {
        self.colors.push(color);
        self.len() - 1
    }

    pub fn connect(&mut self, from: usize, to: usize) {
        self.edges.push(Edge { from, to, color: 0, one_way: false });
    }

    /// Adds an edge like `link` from each vertex of one range to each of another.
    pub fn connect_all(&mut self, starts: Range<usize>, ends: Range<usize>, link: Edge) {
        for from in starts {
            self.edges.extend(ends.clone().map(|to| Edge { from, to, ..link }));
        }
    }

    /// Adds `strands` paths between the ends of `edge` and of its kind, each with `inner` new vertices.
    pub fn add_paths(&mut self, edge: Edge, strands: usize, inner: usize) {
        for _ in 0..strands {
            let start = self.append(&Self::empty(inner));
            let path: Vec<_> =
                [edge.from].into_iter().chain(start..self.len()).chain([edge.to]).collect();
            self.edges.extend(path.windows(2).map(|ends| Edge {
                from: ends[0],
                to: ends[1],
                ..edge
            }));
        }
    }

    /// Adds a disjoint copy of `other`, and returns its first vertex.
    pub fn append(&mut self, other: &Self) -> usize {
        let start = self.len();
        self.colors.extend(&other.colors);
        let moved = |edge: &Edge| Edge { from: edge.from + start, to: edge.to + start, ..*edge };
        self.edges.extend(other.edges.iter().map(moved));
        start
    }

    /// Adds a copy of `block` whose first vertex is `hook`, which keeps its color.
    pub fn hang(&mut self, block: &Self, hook: usize) {
        let last = self.len() - 1;
        self.colors.extend(&block.colors[1..]);
        let place = |vertex| if vertex == 0 { hook } else { last + vertex };
        let moved = |edge: &Edge| Edge { from: place(edge.from), to: place(edge.to), ..*edge };
        self.edges.extend(block.edges.iter().map(moved));
    }

    /// Adds a copy of `other` with an edge from each old vertex to each new one.
    pub fn join(&mut self, other: &Self) {
        let start = self.append(other);
        for new in start..self.len() {
            (0..start).for_each(|old| self.connect(old, new));
        }
    }

    /// Adds a vertex with the color and neighbors of `original`.
    pub fn add_twin(&mut self, original: usize, adjacent: bool) {
        let twin = self.len();
        self.colors.push(self.colors[original]);
        let swap = |vertex| if vertex == original { twin } else { vertex };
        let touching =
            self.edges.iter().filter(|edge| edge.from == original || edge.to == original);
        let copies: Vec<_> = touching
            .map(|edge| Edge { from: swap(edge.from), to: swap(edge.to), ..*edge })
            .collect();
        self.edges.extend(copies);
        if adjacent {
            self.connect(original, twin);
        }
    }

    /// A copy of each vertex on each sheet. An edge becomes a matching that turns the sheets round by
    /// the next value of `turn`.
    pub fn cover(&self, sheets: usize, mut turn: impl FnMut() -> usize) -> Self {
        let colors = self.colors.iter().flat_map(|&color| vec![color; sheets]).collect();
        let mut cover = Self { colors, edges: Vec::new() };
        for edge in &self.edges {
            let turn = turn();
            cover.edges.extend((0..sheets).map(|sheet| Edge {
                from: edge.from * sheets + sheet,
                to: edge.to * sheets + (sheet + turn) % sheets,
                ..*edge
            }));
        }
        cover
    }

    /// Swaps edges and non-edges, and forgets the edges' colors and directions.
    pub fn complement(&mut self) {
        let ends = |edge: Edge| (edge.from.min(edge.to), edge.from.max(edge.to));
        let present: BTreeSet<_> = self.edges.drain(..).map(ends).collect();
        let pairs = (0..self.len()).flat_map(|high| (0..high).map(move |low| (low, high)));
        pairs
            .filter(|pair| !present.contains(pair))
            .for_each(|(low, high)| self.connect(low, high));
    }

    pub fn build<I: Index>(&self, directed: bool, multi: bool) -> Result<GraphBuf<I>> {
        let mut builder = GraphBuilder::new(self.len()).directed(directed).multi(multi);
        for (vertex, &color) in self.colors.iter().enumerate() {
            builder.set_color(vertex, color)?;
        }
        for edge in &self.edges {
            builder.add_colored_edge(edge.from, edge.to, edge.color)?;
            if directed && !edge.one_way && edge.from != edge.to {
                builder.add_colored_edge(edge.to, edge.from, edge.color)?;
            }
        }
        Ok(builder.build()?)
    }
}
