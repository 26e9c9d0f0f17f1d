//! Merges each vertex's outgoing and incoming edges into its neighbors.

use super::bundle_set::BundleSet;
use super::lists::Lists;
use super::{Rules, Space};
use crate::graph::bundles::{Bundles, Strand};
use crate::meter::Meter;
use crate::{GraphError, Index};
use core::ops::Range;

/// A graph's arrays. Those for arcs have room for two an edge, of which the offsets say how many are used.
pub(super) struct Merged<S: Space, I: Index> {
    pub(super) offsets: S::Array<u32>,
    pub(super) neighbors: S::Array<I>,
    /// These two are empty for a simple undirected graph.
    pub(super) arc_kinds: S::Array<I>,
    pub(super) table: S::Array<u32>,
    pub(super) loops: usize,
    /// The merged edges that had been listed before with their ends in the same order.
    pub(super) repeats: usize,
}

/// The edges along one arc: where those that leave its start, and those that arrive, begin and end in
/// their lists.
#[derive(Clone, Copy, Default)]
pub(super) struct Parallel([u32; 2], [u32; 2]);

/// The color and the multiplicity in each list of a bundle, or zeros for an empty list. So these compare
/// as their bundles do.
pub(super) type Brief = [(u64, u32); 2];

/// Every edge twice: in the ascending list of its first end, and in that of its second.
pub(super) struct SortedEdges<'c> {
    /// The colors of each grouping.
    colors: [&'c [u64]; 2],
    pub(super) rules: Rules,
}

pub(super) fn merge<S: Space, I: Index>(
    space: &mut S,
    by_source: Lists<S, I>,
    rules: Rules,
    meter: &Meter<'_>,
) -> Result<Merged<S, I>, GraphError> {
    let [outgoing, incoming] = &by_source.sorted_both_ways(space, meter)?;
    let edges = SortedEdges { colors: [&outgoing.colors, &incoming.colors], rules };
    let is_simple = !rules.directed && !rules.multi && outgoing.colors.is_empty();
    let most_arcs = 2 * outgoing.ends.len();
    let mut graph = Merged::<S, I> {
        offsets: space.zeros(outgoing.vertices() + 1)?,
        neighbors: space.zeros(most_arcs)?,
        arc_kinds: space.zeros(if is_simple { 0 } else { most_arcs })?,
        table: Default::default(),
        loops: 0,
        repeats: 0,
    };
    let (mut bundles, mut arcs, mut edge_count) = (BundleSet::<S>::new(most_arcs), 0, 0);
    for owner in 0..outgoing.vertices() {
        let (mut leaving, mut arriving) = (outgoing.range(owner), incoming.range(owner));
        meter.spend(2 * (leaving.len() + arriving.len()) + 1)?;
        while !leaving.is_empty() || !arriving.is_empty() {
            let end = outgoing.peek(&leaving).min(incoming.peek(&arriving));
            let (there, mut back) =
                (outgoing.take(&mut leaving, end), incoming.take(&mut arriving, end));
            if end == owner && !rules.directed {
                back.end = back.start;
            }
            let parallel = Parallel::new(&there, &back);
            if there.len() > 1 && !rules.multi {
                graph.repeats += there.len() - edges.strands(Parallel(parallel.0, [0; 2])).count();
            }
            if !is_simple {
                meter.count(8);
                let brief = edges.brief(parallel);
                graph.arc_kinds[arcs] = bundles.number(space, &edges, (parallel, brief), meter)?;
                if rules.directed || owner <= end {
                    let leaving =
                        || edges.bundle(parallel)[0].map(|strand| strand[2] as usize).sum();
                    edge_count += brief.map_or_else(leaving, |[(_, count), _]| count as usize);
                }
            }
            graph.neighbors[arcs] = I::of(end);
            (arcs, graph.loops) = (arcs + 1, graph.loops + usize::from(end == owner));
        }
        graph.offsets[owner + 1] = arcs as u32;
    }
    if !is_simple {
        graph.table =
            bundles.rank(space, (&edges, edge_count), &mut graph.arc_kinds[..arcs], meter)?;
        if Bundles(&graph.table).is_simple() {
            (graph.arc_kinds, graph.table) = Default::default();
        } else if !cfg!(feature = "edge-kinds") {
            return Err(GraphError::EdgeKindsDisabled);
        }
    }
    Ok(graph)
}

impl Parallel {
    #[inline]
    fn new(there: &Range<usize>, back: &Range<usize>) -> Self {
        Self([there.start as u32, there.end as u32], [back.start as u32, back.end as u32])
    }
}

impl<'c> SortedEdges<'c> {
    /// The two lists of the arc's bundle.
    #[inline]
    pub(super) fn bundle(&self, Parallel(there, back): Parallel) -> [Strands<'c>; 2] {
        match self.rules.directed {
            true => [self.strands(Parallel(there, [0; 2])), self.strands(Parallel([0; 2], back))],
            false => [self.strands(Parallel(there, back)); 2],
        }
    }

    /// The arc's bundle in short, unless a list has several colors. Firmware saves the code.
    #[inline(always)]
    pub(super) fn brief(&self, Parallel(there, back): Parallel) -> Option<Brief> {
        if !cfg!(feature = "std") {
            return None;
        }
        let most = if self.rules.multi { u32::MAX } else { 1 };
        let list = |colors: &[u64], [start, end]: [u32; 2]| match colors
            .get(start as usize..end as usize)
            .unwrap_or_default()
        {
            [] => Some((0, end - start)),
            [first, .., last] if first != last => None,
            &[color, ..] => Some((color, end - start)),
        };
        let (there, back) = (list(self.colors[0], there)?, list(self.colors[1], back)?);
        if self.rules.directed {
            return Some([(there.0, there.1.min(most)), (back.0, back.1.min(most))]);
        }
        let is_one_color = there.1 == 0 || back.1 == 0 || there.0 == back.0;
        is_one_color.then_some([(there.0 | back.0, (there.1 + back.1).min(most)); 2])
    }

    #[inline]
    fn strands(&self, Parallel(there, back): Parallel) -> Strands<'c> {
        let list = |colors: &'c [u64], [start, end]: [u32; 2]| {
            colors.get(start as usize..end as usize).unwrap_or_default()
        };
        let has_colors = !self.colors[0].is_empty();
        Strands {
            colors: [list(self.colors[0], there), list(self.colors[1], back)],
            uncolored: if has_colors { 0 } else { there[1] - there[0] + (back[1] - back[0]) },
            multi: self.rules.multi,
        }
    }
}

/// Some parallel edges as one strand for each color, by ascending color.
#[derive(Clone, Copy)]
pub(super) struct Strands<'c> {
    /// Two ascending lists.
    colors: [&'c [u64]; 2],
    /// The number of edges, in a graph without colors.
    uncolored: u32,
    multi: bool,
}

impl Iterator for Strands<'_> {
    type Item = Strand;

    #[inline]
    fn next(&mut self) -> Option<Strand> {
        let (mut color, mut count) = (0, core::mem::take(&mut self.uncolored));
        if count == 0 {
            color = match self.colors {
                [[first, ..], [second, ..]] => *first.min(second),
                [[only, ..], []] | [[], [only, ..]] => *only,
                [[], []] => return None,
            };
            for list in &mut self.colors {
                let alike = list.partition_point(|&other| other == color);
                (*list, count) = (&list[alike..], count + alike as u32);
            }
        }
        Some([(color >> 32) as u32, color as u32, if self.multi { count } else { 1 }])
    }
}
