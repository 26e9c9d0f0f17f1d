//! Writes the postcard graph file.

use super::text::listed_edges;
use crate::Graph;
use crate::formats::Names;
use crate::formats::postcard_file::{Header, MAGIC, StoredEdge, VERSION};
use serde::Serialize;
use std::io::{self, Write};

pub(super) fn write(
    out: &mut (impl Write + ?Sized),
    graph: Graph<'_>,
    names: &Names,
) -> io::Result<()> {
    let vertices = graph.vertex_count();
    let has_text = vertices != 0 && names.text_count() >= vertices;
    let header = Header {
        vertices: vertices as u32,
        edges: graph.edge_count() as u32,
        directed: graph.is_directed(),
        colored: graph.has_colors(),
        first_number: (!has_text).then(|| names.first_number().unwrap_or(0)),
    };
    out.write_all(MAGIC)?;
    put(out, &(VERSION, header))?;
    if graph.has_colors() {
        (0..vertices).try_for_each(|vertex| put(out, &graph.color(vertex)))?;
    }
    if has_text {
        for name in (0..vertices).map(|vertex| names.text(vertex)) {
            put(out, &name.len())?;
            out.write_all(name.as_bytes())?;
        }
    }
    listed_edges(graph).try_for_each(|edge| {
        put::<StoredEdge>(out, &(edge.from as u32, edge.to as u32, edge.color))
    })
}

/// Encodes an item of bounded size.
fn put<T: Serialize>(out: &mut (impl Write + ?Sized), item: &T) -> io::Result<()> {
    out.write_all(postcard::to_slice(item, &mut [0; 32]).map_err(io::Error::other)?)
}
