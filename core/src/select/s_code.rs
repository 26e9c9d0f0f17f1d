//! The paper's code of a partition.

use crate::{Graph, Index};

/// The S-code of a partition: the sum over the edges of the product of the labels of their ends.
///
/// `label(vertex)` is the position, from 1, at which the vertex's cell starts. Equivalent
/// partitions have equal codes, but so do many others. The sum wraps at 2^128.
///
/// ```
/// // The path 0 - 1 - 2, with the partition |1|0 2|.
/// let path = vsep::Graph::<u16>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?;
/// assert_eq!(vsep::s_code(path, |vertex| if vertex == 1 { 1 } else { 2 }), 4);
/// # Ok::<(), vsep::GraphError>(())
/// ```
pub fn s_code<I: Index>(graph: Graph<'_, I>, label: impl Fn(usize) -> u32) -> u128 {
    let mut code = 0u128;
    for vertex in 0..graph.vertex_count() {
        for neighbor in graph.adjacent(vertex).iter().take_while(|other| other.at() <= vertex) {
            let product = u64::from(label(vertex)) * u64::from(label(neighbor.at()));
            code = code.wrapping_add(product.into());
        }
    }
    code
}

#[cfg(test)]
mod tests {
    use crate::GraphBuilder;

    /// The graph G8 of the paper's section 4, whose printed codes 208 and 218 are slips.
    #[test]
    fn codes_of_the_papers_example() {
        let mut builder = GraphBuilder::<u16>::new(8);
        for edge in [12, 13, 14, 23, 24, 35, 46, 57, 58, 67, 68, 78] {
            builder.add_edge(edge / 10 - 1, edge % 10 - 1).unwrap();
        }
        let graph = builder.build().unwrap();
        let code = |labels: [u32; 8]| super::s_code(graph.as_graph(), |vertex| labels[vertex]);
        assert_eq!(code([1; 8]), 12);
        assert_eq!(code([1, 8, 6, 6, 4, 4, 2, 2]), 200);
        assert_eq!(code([1, 8, 6, 6, 4, 4, 2, 3]), 210);
        assert_eq!(code([1, 8, 7, 6, 4, 5, 2, 3]), 234);
    }
}
