//! nauty's answers for a graph of any kind.

use super::draft::Draft;
use crate::solvers::nauty::{self, Engine, Solution};
use crate::{clock::Clock, staged::Arrays};
use anyhow::Result;
use vsep::{Graph, GraphBuf};

/// Colors from here up mark the vertices that stand for edges.
const MARK: u32 = 1 << 30;

pub fn group(graph: Graph<'_>) -> Result<Solution> {
    let arrays = Arrays::of(simplified(graph)?.as_graph());
    let mut solution = nauty::solve(Engine::Nauty, arrays, false, Clock::default())?;
    solution.orbits.truncate(graph.vertex_count());
    Ok(solution)
}

pub fn isomorphic(first: Graph<'_>, second: Graph<'_>) -> Result<bool> {
    let form = |graph| nauty::canonical_form(simplified(graph)?.as_graph());
    Ok(form(first)? == form(second)?)
}

/// A simple undirected graph with the same group. An edge that has a direction, a color or repeats,
/// or is a loop, becomes one or two new vertices whose color says so.
fn simplified(graph: Graph<'_>) -> Result<GraphBuf> {
    let edges: Vec<_> = graph.edges().collect();
    let key = |edge: &vsep::Edge| (edge.from, edge.to, edge.color, edge.multiplicity);
    let colors = (0..graph.vertex_count()).map(|vertex| graph.color(vertex));
    // One more vertex, because nauty needs at least one.
    let mut draft = Draft { colors: colors.chain([MARK]).collect(), edges: Vec::new() };
    for (from, to, color, multiplicity) in edges.iter().map(key) {
        let reverse = edges.binary_search_by_key(&(to, from, color, multiplicity), key);
        let one_way = graph.is_directed() && reverse.is_err();
        let (mark, new) = (MARK | (color as u32) << 20 | multiplicity << 2, draft.len());
        if one_way {
            draft.colors.extend([mark + 1, mark + 2]);
            [(from, new), (new, new + 1), (new + 1, to)]
                .into_iter()
                .for_each(|(a, b)| draft.connect(a, b));
        } else if from < to && (color, multiplicity) == (0, 1) {
            draft.connect(from, to);
        } else if from <= to {
            draft.colors.push(mark);
            [from, to].into_iter().for_each(|end| draft.connect(end, new));
        }
    }
    draft.build(false, false)
}
