//! Graphs made from other graphs.

use crate::Sketch;

/// Separate copies of the parts.
pub fn union(parts: &[&Sketch]) -> Sketch {
    let mut whole = Sketch::default();
    for part in parts {
        whole.append(part);
    }
    whole
}

/// Replaces each vertex of `frame` by a part, and each edge by all edges between two parts.
pub fn substitute(frame: &Sketch, parts: &[&Sketch]) -> Sketch {
    let mut whole = Sketch { directed: frame.directed, ..Sketch::default() };
    let spans: Vec<_> = parts.iter().map(|part| whole.append(part)..whole.vertex_count()).collect();
    for &(from, to, color) in &frame.edges {
        for u in spans[from].clone() {
            whole.edges.extend(spans[to].clone().map(|v| (u, v, color)));
        }
    }
    whole
}

/// Copies of the parts, with all edges between different parts.
pub fn join(parts: &[&Sketch]) -> Sketch {
    substitute(&super::complete(parts.len()), parts)
}

/// The lexicographic product: `frame` with `part` in place of each vertex.
pub fn blow_up(frame: &Sketch, part: &Sketch) -> Sketch {
    substitute(frame, &vec![part; frame.vertex_count()])
}

/// Hangs a copy of `pendant`, by an edge to its vertex 0, from each vertex of `core`.
pub fn hang(core: &Sketch, pendant: &Sketch) -> Sketch {
    let mut whole = core.clone();
    for vertex in 0..core.vertex_count() {
        let root = whole.append(pendant);
        whole.edges.push((vertex, root, 0));
    }
    whole
}

/// The Cartesian product.
pub fn product(first: &Sketch, second: &Sketch) -> Sketch {
    let n = second.vertex_count();
    let across = |&(u, v, _): &(usize, usize, u64)| (0..n).map(move |w| (u * n + w, v * n + w));
    union(&vec![second; first.vertex_count()]).plus(first.edges.iter().flat_map(across))
}

/// The complement of a simple graph.
pub fn complement(graph: &Sketch) -> Sketch {
    let matrix = graph.matrix();
    Sketch::from_fn(matrix.len(), |u, v| !matrix[u][v])
}
