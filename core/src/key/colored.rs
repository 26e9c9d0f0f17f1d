//! A graph whose colors are values, and the tables that end its key.

use super::layout::{FLAGS_AT, LARGEST_PLAIN, TABLE_FLAGS};
use super::read::{Sections, require};
use super::{CanonicalKey, Color, KeyError};
use crate::graph::zeros;
use crate::heapsort::{heapsort, heapsort_by};
use crate::{Canonical, Graph, GraphBuf, GraphBuilder, Index, Scheme};
use alloc::vec::Vec;

/// A graph whose vertices and edges have [`Color`]s of any length, for keys of scheme 2.
///
/// The solver sees only numbers. Here they are the ranks of the colors, so they do not depend on the
/// order in which the colors were met. If all colors of the vertices are numbers that a [`Graph`] can
/// hold, they stay as they are, and likewise those of the edges. So such a graph keeps its key.
///
/// ```
/// use vsep::{Color, ColoredGraph, Config, Graph, Scheme, Solver};
///
/// let mut config = Config::new();
/// config.scheme = Scheme::Two;
/// let mut solver = Solver::new(config);
/// let edge = Graph::<u16>::new(&[0, 1, 2], &[1, 0])?.with_colors(&[0, 1])?;
/// let mut key_of = |names: [&str; 2]| -> Result<_, Box<dyn std::error::Error>> {
///     let name = |number| Color::text(names[number as usize]);
///     let colored = ColoredGraph::new(edge, name, |_| Color::text("fibre"))?;
///     Ok(colored.key(&solver.canonical(colored.graph())?)?)
/// };
/// let key = key_of(["splitter", "detector"])?;
/// assert_eq!(key, key_of(["detector", "splitter"])?);
/// assert_ne!(key, key_of(["splitter", "amplifier"])?);
/// assert_eq!(key.to_colored_graph::<u16>()?.edge_table(), [Color::text("fibre")?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColoredGraph<I: Index = u32> {
    pub(super) graph: GraphBuf<I>,
    /// For the vertices, and for the edges.
    pub(super) tables: [Vec<Color>; 2],
}

impl<I: Index> ColoredGraph<I> {
    /// Copies `graph`, whose own colors only stand for values. Each function is asked once for the value
    /// of each number that occurs, 0 included.
    pub fn new(
        graph: Graph<'_, I>,
        mut vertex_color: impl FnMut(u32) -> Result<Color, KeyError>,
        edge_color: impl FnMut(u64) -> Result<Color, KeyError>,
    ) -> Result<Self, KeyError> {
        let old_colors = (0..graph.vertex_count()).map(|vertex| graph.color(vertex).into());
        let vertex_color = |old| vertex_color(old as u32);
        let of_vertices = Ranking::new(old_colors.clone(), vertex_color, LARGEST_PLAIN[0])?;
        let old_edge_colors = graph.edges().map(|edge| edge.color);
        let of_edges = Ranking::new(old_edge_colors, edge_color, LARGEST_PLAIN[1])?;

        let mut graph = of_edges.applied_to_edges(graph)?;
        graph.colors.clear();
        if of_vertices.numbers.iter().any(|&(_, new)| new != 0) {
            graph.colors.try_reserve_exact(old_colors.len())?;
            graph.colors.extend(old_colors.map(|old| of_vertices.new_number(old) as u32));
        }
        Ok(Self { graph, tables: [of_vertices.table, of_edges.table] })
    }

    /// The graph to give the solver.
    pub fn graph(&self) -> Graph<'_, I> {
        self.graph.as_graph()
    }

    /// The colors of the vertices in rising order. A vertex's color in [`graph`](Self::graph) is a place
    /// in this list or, if the list is empty, the color itself.
    pub fn vertex_table(&self) -> &[Color] {
        &self.tables[0]
    }

    /// The same for the edges.
    pub fn edge_table(&self) -> &[Color] {
        &self.tables[1]
    }

    /// The key, with the colors in it, from a labelling of [`graph`](Self::graph) under scheme 2.
    pub fn key(&self, canonical: &Canonical<'_, I>) -> Result<CanonicalKey, KeyError> {
        if canonical.scheme == Scheme::One || canonical.graph != self.graph() {
            return Err(KeyError::WrongLabelling);
        }
        let mut bytes = canonical.key().or(Err(KeyError::OutOfMemory))?.bytes;
        let colors = self.tables.iter().flatten();
        bytes.try_reserve_exact(colors.clone().map(|color| color.bytes.len()).sum())?;
        colors.for_each(|color| bytes.extend_from_slice(&color.bytes));
        for (table, flag) in self.tables.iter().zip(TABLE_FLAGS) {
            bytes[FLAGS_AT] |= if table.is_empty() { 0 } else { flag };
        }
        Ok(CanonicalKey { bytes })
    }
}

/// New numbers for the colors of the vertices, or of the edges.
struct Ranking {
    /// Each old number, ascending, with its new one.
    numbers: Vec<(u64, u64)>,
    table: Vec<Color>,
}

impl Ranking {
    fn new(
        old_numbers: impl Iterator<Item = u64>,
        mut color_of: impl FnMut(u64) -> Result<Color, KeyError>,
        largest_plain: u64,
    ) -> Result<Self, KeyError> {
        let mut numbers = Vec::new();
        for old in old_numbers {
            if numbers.last() != Some(&(old, 0)) {
                numbers.try_reserve(1)?;
                numbers.push((old, 0));
            }
        }
        heapsort(&mut numbers);
        numbers.dedup();

        let (mut colors, mut table) = (Vec::new(), Vec::new());
        colors.try_reserve_exact(numbers.len())?;
        let mut are_plain = true;
        for (old, new) in &mut numbers {
            let color = color_of(*old)?;
            match color.plain(largest_plain) {
                Some(number) => *new = number,
                None => are_plain = false,
            }
            colors.push((color, new));
        }
        if !are_plain {
            heapsort_by(&mut colors, |a, b| a.0 < b.0);
            table.try_reserve_exact(colors.len())?;
            for (color, new) in colors {
                if table.last() != Some(&color) {
                    table.push(color);
                }
                *new = table.len() as u64 - 1;
            }
        }
        Ok(Self { numbers, table })
    }

    fn new_number(&self, old: u64) -> u64 {
        self.numbers[self.numbers.partition_point(|&(other, _)| other < old)].1
    }

    fn applied_to_edges<I: Index>(&self, graph: Graph<'_, I>) -> Result<GraphBuf<I>, KeyError> {
        if self.numbers.iter().all(|(old, new)| old == new) {
            return Ok(graph.to_buf()?);
        }
        let mut builder =
            GraphBuilder::new(graph.vertex_count()).directed(graph.is_directed()).multi(true);
        for edge in graph.edges() {
            let color = self.new_number(edge.color);
            for _ in 0..edge.multiplicity {
                builder.add_colored_edge(edge.from, edge.to, color)?;
            }
        }
        Ok(builder.build()?)
    }
}

/// Checks and decodes all that follows a key's edges.
pub(super) fn tables(sections: &Sections<'_>) -> Result<[Vec<Color>; 2], KeyError> {
    let (mut rest, mut tables) = (sections.tables, [Vec::new(), Vec::new()]);
    for (side, table) in tables.iter_mut().enumerate().filter(|(side, _)| sections.has_table[*side])
    {
        for _ in 0..rank_count(sections, side)? {
            let color = Color::read(&mut rest)?;
            require(table.last() < Some(&color), "a table of colors is out of order")?;
            table.try_reserve(1)?;
            table.push(color);
        }
        let is_needed = table.iter().any(|color| color.plain(LARGEST_PLAIN[side]).is_none());
        require(is_needed, "the flags do not suit the graph")?;
    }
    require(rest.is_empty(), "bytes follow its end")?;
    Ok(tables)
}

/// How many colors the vertices (side 0) or the edges (side 1) have. They must be 0, 1, 2 and so on.
fn rank_count(sections: &Sections<'_>, side: usize) -> Result<usize, KeyError> {
    // Each color of a table takes a byte at least.
    let mut is_used = zeros::<bool>(sections.tables.len())?;
    let mut mark = |rank: u64| {
        let place = usize::try_from(rank).ok().and_then(|rank| is_used.get_mut(rank));
        place.map(|is_used| *is_used = true).ok_or(KeyError::Truncated)
    };
    match side {
        0 => sections.color_runs(|_, rank| mark(rank.into())),
        _ => sections.entries(|entry| mark(entry.color)),
    }?;
    let count = is_used.iter().take_while(|&&is_used| is_used).count();
    require(!is_used[count..].contains(&true), "a table has a color that nothing has")?;
    Ok(count)
}
