//! Every kernel, on every set of instructions, against the list kernel and against the definition.

use super::dispatch::Processor;
use super::{Matrix, Refiner};
use crate::budget::Arena;
use crate::hash::Random;
use crate::partition::Partition;
use crate::{Graph, GraphBuf, GraphBuilder};
use alloc::vec;
use alloc::vec::Vec;

/// Copies of a random circulant graph, so that refinement has long work to do, some with loops.
fn symmetric_graph(vertices: usize, random: &mut Random) -> GraphBuf<u32> {
    let period = (1 + random.below(4)).min(vertices);
    let joined: Vec<bool> = (0..period * vertices).map(|_| random.below(5) < 2).collect();
    let mut builder = GraphBuilder::new(vertices);
    for from in 0..vertices {
        for step in (0..vertices).filter(|step| joined[from % period * vertices + step]) {
            builder.add_edge(from, (from + step) % vertices).unwrap();
        }
    }
    builder.build().unwrap()
}

/// The splitter, trace, trail and labels after each step of a path to a leaf.
fn history(
    graph: Graph<'_, u32>,
    processor: Option<Processor>,
) -> Vec<(usize, u64, Vec<u32>, Vec<u32>)> {
    let vertices = graph.vertex_count();
    let (mut block, mut words) = (vec![0; 8 * (vertices + 1)], Vec::new());
    let mut arena = Arena::new(&mut block, vertices);
    let mut partition = Partition::unit(&mut arena);
    let mut refiner =
        Refiner::new(&mut arena, Matrix::new(processor.map(|_| (&mut words, usize::MAX))));
    refiner.matrix.build(&graph);
    refiner.matrix.processor = processor.unwrap_or(refiner.matrix.processor);
    assert_eq!(refiner.matrix.width != 0, processor.is_some() && vertices > 15);
    refiner.begin_root(&graph, &mut partition);
    let mut steps = Vec::new();
    loop {
        while let Some(step) = refiner.next_step(&graph, &mut partition) {
            steps.push((
                step.splitter,
                refiner.trace,
                partition.trail().to_vec(),
                partition.cell_of.to_vec(),
            ));
        }
        assert_equitable(graph, &partition);
        let Some(cell) = partition.next_open(0) else { return steps };
        refiner.restart(partition.cells());
        partition.individualize(*partition.members(cell).iter().min().unwrap() as usize);
    }
}

fn assert_equitable(graph: Graph<'_, u32>, partition: &Partition<'_, u32>) {
    let cells_around = |vertex: u32| {
        let mut cells: Vec<_> = graph
            .adjacent(vertex as usize)
            .iter()
            .map(|&v| partition.cell_of[v as usize])
            .collect();
        cells.sort_unstable();
        cells
    };
    for (position, &vertex) in partition.order.iter().enumerate() {
        let cell = partition.cell_of(vertex as usize);
        assert_eq!(partition.position[vertex as usize] as usize, position);
        assert!(partition.members(cell).contains(&vertex));
        assert_eq!(cells_around(vertex), cells_around(partition.order[cell]));
    }
}

#[test]
fn every_kernel_gives_the_cells_and_trace_of_the_lists() {
    let (mut random, mut steps) = (Random::new(1), 0);
    let small = (1..=32).cycle().take(640);
    for vertices in small.chain([24, 36, 48, 63, 64, 65, 120, 128, 192, 256, 260, 516]) {
        let graph = symmetric_graph(vertices, &mut random);
        let expected = history(graph.as_graph(), None);
        for processor in Processor::available() {
            assert_eq!(history(graph.as_graph(), Some(processor)), expected, "{vertices} vertices");
        }
        steps += expected.len();
    }
    assert!(steps > 1000, "the graphs should need refining");
}

#[test]
fn the_matrix_check_accepts_rotations_and_notices_one_wrong_edge() {
    for vertices in [300, 512, 600] {
        let graph = |extra_edge: Option<(usize, usize)>| {
            let mut builder = GraphBuilder::<u32>::new(vertices);
            let arcs = (0..vertices)
                .flat_map(|from| (1..40).map(move |step| (from, (from + 3 * step) % vertices)));
            for (from, to) in arcs.chain(extra_edge) {
                builder.add_edge(from, to).unwrap();
            }
            builder.build().unwrap()
        };
        let rotation: Vec<u32> =
            (0..vertices).map(|vertex| ((vertex + 7) % vertices) as u32).collect();
        for extra_edge in [None, Some((0, 1)), Some((vertices - 2, vertices - 1)), Some((63, 64))] {
            for processor in Processor::available() {
                let (graph, mut words) = (graph(extra_edge), Vec::new());
                let mut matrix = Matrix::new(Some((&mut words, usize::MAX)));
                matrix.build(&graph.as_graph());
                matrix.processor = processor;
                let verdict = matrix.is_preserved_by(&rotation, usize::MAX, &mut vec![0; vertices]);
                assert_eq!(verdict, Some(extra_edge.is_none()));
            }
        }
    }
}
