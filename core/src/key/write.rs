//! Encodes a labelled graph as a key.

use super::layout::{Entry, Layout, SCHEME};
use crate::heapsort::heapsort;
use crate::{Canonical, Edge, Error, Graph, Index};
use alloc::vec::Vec;

/// The most bytes that a number takes.
const NUMBER_BYTES: usize = 10;

pub(super) fn encode<I: Index>(canonical: &Canonical<'_, I>) -> Result<Vec<u8>, Error> {
    let (layout, entries) = survey(canonical.graph);
    let mut bytes = Vec::new();
    // One allocation holds the whole key of a small simple graph.
    reserve(&mut bytes, 24)?;
    bytes.extend([SCHEME, layout.flags()]);
    number(&mut bytes, layout.vertices)?;
    if layout.vertex_colors {
        color_runs(&mut bytes, canonical)?;
    }
    if layout.listed {
        list(&mut bytes, canonical, layout, entries)?;
    } else {
        matrix(&mut bytes, canonical, layout)?;
    }
    Ok(bytes)
}

/// The layout that a graph calls for, and its number of entries.
fn survey<I: Index>(graph: Graph<'_, I>) -> (Layout, usize) {
    let mut layout = Layout::from_flags(graph.vertex_count() as u64, 0);
    layout.directed = graph.is_directed();
    layout.vertex_colors = graph.has_colors();
    let entries = if graph.has_kinds() {
        graph.edges().map(|edge| layout.admit(edge.color, edge.multiplicity.into())).count()
    } else {
        graph.edge_count()
    };
    layout.choose_form(entries as u64);
    (layout, entries)
}

fn color_runs<I: Index>(bytes: &mut Vec<u8>, canonical: &Canonical<'_, I>) -> Result<(), Error> {
    let color = |vertex: &I| canonical.graph.color(vertex.at());
    for run in canonical.vertex_of_label.chunk_by(|one, next| color(one) == color(next)) {
        number(bytes, color(&run[0]).into())?;
        number(bytes, run.len() as u64)?;
    }
    Ok(())
}

fn matrix<I: Index>(
    bytes: &mut Vec<u8>,
    canonical: &Canonical<'_, I>,
    layout: Layout,
) -> Result<(), Error> {
    let (graph, labels) = (canonical.graph, canonical.label_of_vertex);
    let (start, len) = (bytes.len(), layout.cells().div_ceil(8) as usize);
    reserve(bytes, len)?;
    bytes.resize(start + len, 0);
    let bits = &mut bytes[start..];
    let mut set = |from: usize, to: usize| {
        let cell = layout.cell(labels[from].into(), labels[to].into());
        bits[(cell / 8) as usize] |= 1 << (cell % 8);
    };
    if layout.directed {
        graph.edges().for_each(|edge| set(edge.from, edge.to));
    } else {
        for from in 0..labels.len() {
            let earlier = graph.adjacent(from).iter().take_while(|to| to.at() <= from);
            earlier.for_each(|to| set(from, to.at()));
        }
    }
    Ok(())
}

fn list<I: Index>(
    bytes: &mut Vec<u8>,
    canonical: &Canonical<'_, I>,
    layout: Layout,
    count: usize,
) -> Result<(), Error> {
    let label = |vertex: usize| canonical.label_of_vertex[vertex].into();
    let mut entries = Vec::new();
    reserve(&mut entries, count)?;
    entries.extend(canonical.graph.edges().map(|edge: Edge| Entry {
        cell: layout.cell(label(edge.from), label(edge.to)),
        color: edge.color,
        multiplicity: edge.multiplicity.into(),
    }));
    heapsort(&mut entries[..]);

    number(bytes, count as u64)?;
    let mut previous = 0;
    for entry in entries {
        number(bytes, entry.cell - previous)?;
        previous = entry.cell;
        if layout.edge_colors {
            number(bytes, entry.color)?;
        }
        if layout.multiplicities {
            number(bytes, entry.multiplicity)?;
        }
    }
    Ok(())
}

/// Appends `value` seven bits at a time, lowest first.
#[inline]
fn number(bytes: &mut Vec<u8>, mut value: u64) -> Result<(), Error> {
    reserve(bytes, NUMBER_BYTES)?;
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
    Ok(())
}

#[inline]
fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    let bytes = items.len().saturating_add(more).saturating_mul(size_of::<T>());
    items.try_reserve(more).map_err(|_| Error::OutOfMemory { bytes })
}
