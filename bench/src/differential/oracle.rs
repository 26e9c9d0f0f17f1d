//! nauty's answers for a graph of any kind.

use crate::draft::Draft;
use crate::solvers::Magnitude;
use crate::solvers::nauty::{self, Engine};
use crate::{clock::Clock, staged::Arrays};
use anyhow::Result;
use vsep::{Graph, GraphBuf};

/// Colors from here up mark the vertices that stand for edges.
const MARK: u32 = 1 << 30;

/// nauty is exponential on a few of these graphs. After this many nodes, Traces answers instead.
const NAUTY_NODES: i64 = 10_000;

pub struct Known {
    /// The order and orbits of the first graph.
    pub order: Magnitude,
    pub orbits: Vec<u32>,
    pub isomorphic: bool,
    pub by_traces: bool,
}

pub fn ask(first: Graph<'_>, second: Graph<'_>) -> Result<Known> {
    let simple = [simplified(first)?, simplified(second)?];
    let ask_of = |engine, simple: &[GraphBuf; 2]| {
        let solve = |graph| {
            let solution = nauty::solve(engine, Arrays::of(graph), true, Clock::default())?;
            anyhow::Ok((solution.form(graph)?, solution))
        };
        let (form, solution) = solve(simple[0].as_graph())?;
        Ok(Known {
            order: solution.order,
            orbits: solution.orbits[..first.vertex_count()].to_vec(),
            isomorphic: form == solve(simple[1].as_graph())?.0,
            by_traces: matches!(engine, Engine::Traces),
        })
    };
    ask_of(Engine::NautyWithin(NAUTY_NODES), &simple).or_else(|_| {
        let [first, second] = simple.each_ref().map(|graph| without_leaves(graph.as_graph()));
        ask_of(Engine::Traces, &[first?, second?])
    })
}

/// The same group, with every leaf joined to one new vertex. Traces strips pendant trees first, and
/// can then merge orbits that differ.
fn without_leaves(graph: Graph<'_>) -> Result<GraphBuf> {
    let vertices = 0..graph.vertex_count();
    let mut draft = Draft::of(graph);
    draft.colors = vertices.clone().map(|vertex| graph.color(vertex)).collect();
    let hub = draft.add_vertex(MARK + 3);
    let leaves = vertices.filter(|&vertex| graph.neighbors(vertex).len() == 1);
    leaves.for_each(|leaf| draft.connect(leaf, hub));
    draft.build(false, false)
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
