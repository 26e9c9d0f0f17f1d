//! Turns a host's graphs into a request and its data.

use super::{Kinds, Outline, Question, Request, Shape};
use crate::{Config, Graph, Index, Task};
use alloc::vec::Vec;

pub fn outline<I: Index>(graph: Graph<'_, I>) -> Outline {
    let (vertices, arcs) = (graph.vertex_count() as u32, graph.arc_count() as u32);
    let kinds = graph.bundles.edge_count().map(|_| Kinds {
        directed: graph.is_directed(),
        count: graph.bundles.len() as u32,
        strands: graph.bundles.strands().len() as u32,
    });
    Outline { shape: Shape { vertices, arcs, colored: graph.has_colors() }, kinds }
}

/// `Begin` if that can ask the question, because all firmware knows it. Otherwise `Ask`.
pub fn opening(question: Question, config: Config) -> Request<'static> {
    let (task, first, second) = question.parts();
    let has_kinds = first.kinds.is_some() || second.is_some_and(|second| second.kinds.is_some());
    if has_kinds || task == Task::Canonical {
        return Request::Ask { question, config };
    }
    Request::Begin { first: first.shape, second: second.map(|second| second.shape), config }
}

/// Appends a graph that a board has accepted, and whose vertices and kinds therefore fit in 16 bits.
pub fn lay_out<I: Index>(graph: Graph<'_, I>, data: &mut Vec<u8>) {
    let vertices = || 0..graph.vertex_count();
    let offsets = core::iter::once(0).chain(vertices().map(|vertex| graph.arcs(vertex).end as u32));
    let colors = vertices().filter(|_| graph.has_colors()).map(|vertex| graph.color(vertex));
    data.extend(offsets.chain(colors).flat_map(u32::to_le_bytes));
    append_padded(vertices().flat_map(|vertex| graph.adjacent(vertex)), data);
    if graph.has_kinds() {
        append_padded(vertices().flat_map(|vertex| graph.kinds(vertex)), data);
        for bundle in (0..graph.bundles.len()).map(|kind| graph.bundles.get(kind)) {
            let strands =
                bundle.into_iter().flatten().flat_map(|&[high, low, count]| [low, high, count]);
            let words = bundle.map(|list| list.len() as u32).into_iter().chain(strands);
            data.extend(words.flat_map(u32::to_le_bytes));
        }
    }
}

fn append_padded<'a, I: Index>(numbers: impl Iterator<Item = &'a I>, data: &mut Vec<u8>) {
    data.extend(numbers.flat_map(|number| (number.at() as u16).to_le_bytes()));
    data.resize(data.len().next_multiple_of(4), 0);
}
