//! Every kernel, on every set of instructions, against the list kernel and against the definition.

use super::dispatch::Processor;
use super::{Matrix, Refiner};
use crate::budget::Arena;
use crate::hash::Random;
use crate::meter::Meter;
use crate::partition::Partition;
use crate::workspace::Workspace;
use crate::{Graph, GraphBuf, GraphBuilder, Index};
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
type History = Vec<(usize, u64, Vec<usize>, Vec<usize>)>;

/// The history on plain lists, which is all that 16-bit indexes use without a matrix.
fn history_on_lists(graph: Graph<'_, u32>) -> History {
    let mut builder = GraphBuilder::<u16>::new(graph.vertex_count()).directed(graph.is_directed());
    for edge in graph.edges() {
        builder.add_colored_edge(edge.from, edge.to, edge.color).unwrap();
    }
    let expected = history(builder.build().unwrap().as_graph(), None);
    assert_eq!(history(graph, None), expected, "scanning gives other cells");
    expected
}

fn history<I: Index>(graph: Graph<'_, I>, processor: Option<Processor>) -> History {
    let vertices = graph.vertex_count();
    let mut block = vec![I::default(); 8 * (vertices + 1)];
    let workspace = Workspace::on_heap(usize::MAX);
    let mut arena = Arena::new(&mut block, vertices);
    let mut partition = Partition::unit(&mut arena);
    let meter = Meter::unlimited(&());
    let mut refiner = Refiner::new(
        &mut arena,
        Matrix::new(&workspace, processor.map_or(0, |_| usize::MAX)),
        &meter,
    );
    refiner.matrix.build(&graph, &meter);
    refiner.matrix.processor = processor.unwrap_or(refiner.matrix.processor);
    let has_rows = processor.is_some() && vertices > 15 && !graph.has_kinds();
    assert_eq!(refiner.matrix.row(0).is_some(), has_rows);
    refiner.begin_root(&graph, &mut partition).unwrap();
    let mut steps = Vec::new();
    loop {
        while let Some(step) = refiner.next_step(&graph, &mut partition) {
            steps.push((
                step.splitter,
                refiner.trace,
                partition.trail().iter().map(|cell| cell.at()).collect(),
                partition.cell_of.iter().map(|cell| cell.at()).collect(),
            ));
        }
        assert_equitable(graph, &partition);
        let Some(cell) = partition.next_open(0) else { return steps };
        refiner.restart(partition.cells());
        partition.individualize(partition.members(cell).iter().min().unwrap().at());
    }
}

fn assert_equitable<I: Index>(graph: Graph<'_, I>, partition: &Partition<'_, I>) {
    let cells_around = |vertex: I| {
        let kinds = if graph.has_kinds() { graph.kinds(vertex.at()) } else { &[] };
        let arcs = graph.adjacent(vertex.at()).iter().enumerate();
        let mut cells: Vec<_> =
            arcs.map(|(arc, &v)| (partition.cell_of[v.at()], kinds.get(arc))).collect();
        cells.sort_unstable();
        cells
    };
    for (position, &vertex) in partition.order.iter().enumerate() {
        let cell = partition.cell_of(vertex.at());
        assert_eq!(partition.position[vertex.at()].at(), position);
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
        let expected = history_on_lists(graph.as_graph());
        for processor in Processor::available() {
            assert_eq!(history(graph.as_graph(), Some(processor)), expected, "{vertices} vertices");
        }
        steps += expected.len();
    }
    assert!(steps > 1000, "the graphs should need refining");
}

/// Arcs whose color depends on their length and their start modulo `period`. One in `sparsity` exists.
#[cfg(feature = "std")]
fn colored_circulant(
    (vertices, period): (usize, usize),
    (colors, sparsity): (usize, usize),
    directed: bool,
    random: &mut Random,
) -> GraphBuilder<u32> {
    let mut builder = GraphBuilder::new(vertices).directed(directed);
    for (start, step) in (0..period).flat_map(|start| (0..vertices).map(move |step| (start, step)))
    {
        let color = random.below(colors) as u64;
        if random.below(sparsity) == 0 {
            for from in (start..vertices).step_by(period) {
                builder.add_colored_edge(from, (from + step) % vertices, color).unwrap();
            }
        }
    }
    builder
}

#[test]
#[cfg(feature = "std")]
fn planes_and_buckets_give_the_cells_and_trace_of_the_passes() {
    let (mut random, mut tables_met) = (Random::new(2), [0; 3]);
    for vertices in (2..=40).cycle().take(800).chain([63, 64, 65, 120, 130, 256, 260, 300, 516]) {
        let period = [1, 2, 3, 4, vertices / 2][random.below(5)].min(vertices);
        let style = match vertices {
            ..=40 => ([1, 2, 3, 7, 200][random.below(5)], [1, 2, 3, 10][random.below(4)]),
            _ => (2, 3),
        };
        let directed = random.below(2) == 0;
        let graph = colored_circulant((vertices, period), style, directed, &mut random);
        let graph = graph.build().unwrap();
        let expected = history_on_lists(graph.as_graph());
        for processor in Processor::available() {
            assert_eq!(history(graph.as_graph(), Some(processor)), expected, "{vertices} vertices");
        }
        if graph.as_graph().has_kinds() && expected.len() > 2 {
            let shape = super::kind_tables::KindShape::of(&graph.as_graph());
            tables_met[usize::from(shape.kinds != 0) + usize::from(shape.width != 0)] += 1;
        }
    }
    assert!(tables_met.iter().all(|&count| count > 20), "{tables_met:?}");
}

#[test]
#[cfg(feature = "std")]
fn the_check_on_planes_accepts_rotations_and_notices_one_wrong_kind() {
    for (vertices, directed) in [(300, true), (512, false), (600, true)] {
        let rotation: Vec<u32> = (0..vertices as u32).map(|v| (v + 7) % vertices as u32).collect();
        for extra_edge in [None, Some((0, 1)), Some((vertices - 1, 63)), Some((64, 64))] {
            let mut builder =
                colored_circulant((vertices, 1), (2, 1), directed, &mut Random::new(3));
            if let Some((from, to)) = extra_edge {
                builder.add_colored_edge(from, to, 9).unwrap();
            }
            let (graph, workspace) = (builder.build().unwrap(), Workspace::on_heap(usize::MAX));
            let mut matrix = Matrix::new(&workspace, usize::MAX);
            matrix.build(&graph.as_graph(), &Meter::unlimited(&()));
            for processor in Processor::available() {
                matrix.processor = processor;
                let verdict = matrix.is_preserved_by(&rotation, usize::MAX, &mut vec![0; vertices]);
                assert_eq!(verdict, Some(extra_edge.is_none()));
            }
        }
        // A reflection keeps which vertices are neighbors, and turns every arc around.
        let graph = colored_circulant((vertices, 1), (1, 2), true, &mut Random::new(4)).build();
        let reflection: Vec<u32> = (0..vertices as u32).rev().collect();
        let workspace = Workspace::on_heap(usize::MAX);
        let mut matrix = Matrix::new(&workspace, usize::MAX);
        matrix.build(&graph.unwrap().as_graph(), &Meter::unlimited(&()));
        let verdict = matrix.is_preserved_by(&reflection, usize::MAX, &mut vec![0; vertices]);
        assert_eq!(verdict, Some(false));
    }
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
                let (graph, workspace) = (graph(extra_edge), Workspace::on_heap(usize::MAX));
                let mut matrix = Matrix::new(&workspace, usize::MAX);
                matrix.build(&graph.as_graph(), &Meter::unlimited(&()));
                matrix.processor = processor;
                let verdict = matrix.is_preserved_by(&rotation, usize::MAX, &mut vec![0; vertices]);
                assert_eq!(verdict, Some(extra_edge.is_none()));
            }
        }
    }
}

#[test]
#[cfg(feature = "std")]
fn tiny_steps_in_lanes_leave_the_same_arrays_and_trace_as_on_lists() {
    let (mut random, mut splits) = (Random::new(5), 0);
    for vertices in (1..=15).cycle().take(1500) {
        let graph = symmetric_graph(vertices, &mut random);
        let (graph, seed) = (graph.as_graph(), random.below(1000) as u64);
        let [on_lists, in_lanes] = [false, true].map(|is_tuned| {
            let (mut block, mut choices) = (vec![0; 5 * (vertices + 1)], Random::new(seed));
            let mut partition = Partition::unit(&mut Arena::new(&mut block, vertices));
            let mut kernel = super::TinyKernel::default();
            let (mut trace, mut states) = (0, Vec::new());
            for _ in 0..20 {
                let (mark, vertex) = (partition.cells(), choices.below(vertices));
                if is_tuned {
                    kernel.split_by_all(&graph, &mut partition, &mut trace);
                } else {
                    super::tiny::split_by_all(&graph, &mut partition, &mut trace);
                }
                let Partition { order, position, cell_of, size, .. } = &partition;
                let arrays = [&order[..], position, cell_of, size, partition.trail()].concat();
                states.push((arrays, trace));
                splits += usize::from(partition.cells() != mark);
                if partition.size_of(partition.cell_of(vertex)) == 1 {
                    partition.undo_to(1 + choices.below(partition.cells()));
                } else if partition.cells() == mark {
                    partition.individualize(vertex);
                }
            }
            states
        });
        assert_eq!(in_lanes, on_lists);
    }
    assert!(splits > 10_000, "the graphs should need refining");
}

/// Copies of a few random vertices, with some colors, loops and stray edges. So some roots have only twins.
#[cfg(feature = "std")]
fn small_graph(random: &mut Random) -> GraphBuf<u32> {
    let (vertices, directed, multi) =
        (random.below(16), random.below(3) == 0, random.below(4) == 0);
    let (colors, sparsity) = ([1, 1, 2, 3, 300][random.below(5)], 1 + random.below(4));
    let mut builder = GraphBuilder::new(vertices).directed(directed);
    if vertices != 0 && random.below(2) == 0 {
        let period = (1 + random.below(5)).min(vertices);
        builder = colored_circulant((vertices, period), (colors, sparsity), directed, random);
    } else {
        let originals = Vec::from_iter((0..vertices).map(|_| random.below(vertices)));
        let choices = Vec::from_iter((0..256).map(|_| random.below(colors * (1 + sparsity))));
        for (from, to) in (0..vertices * vertices).map(|arc| (arc / vertices, arc % vertices)) {
            let color = choices[16 * originals[from] + originals[to]];
            if color < colors && from != to {
                builder.add_colored_edge(from, to, color as u64).unwrap();
            }
        }
    }
    for _ in 0..random.below(3).min(vertices) {
        builder.add_edge(random.below(vertices), random.below(vertices)).unwrap();
    }
    for _ in 0..(random.below(2) * random.below(6)).min(vertices) {
        let color = [1, 0x8000, 0x1_0000, u32::MAX][random.below(4)];
        builder.set_color(random.below(vertices), color).unwrap();
    }
    builder.multi(multi).build().unwrap()
}

#[test]
#[cfg(feature = "std")]
fn a_small_root_has_the_labels_of_the_general_one_and_only_true_twins() {
    let (mut random, mut roots_met) = (Random::new(6), [0; 3]);
    let (workspace, meter) = (Workspace::on_heap(0), Meter::unlimited(&()));
    for _ in 0..20_000 {
        let built = small_graph(&mut random);
        let (graph, vertices) = (built.as_graph(), built.as_graph().vertex_count());
        let mut block = vec![0; 8 * (vertices + 1)];
        let mut arena = Arena::new(&mut block, vertices);
        let mut partition = Partition::unit(&mut arena);
        let mut refiner = Refiner::new(&mut arena, Matrix::new(&workspace, 0), &meter);
        refiner.begin_root(&graph, &mut partition).unwrap();
        while refiner.next_step(&graph, &mut partition).is_some() {}

        let mut root = super::small_root::SmallRoot::unit(vertices);
        root.refine(&graph).unwrap();
        assert_eq!(
            root.labels.0.map(|label| label as u32)[..vertices],
            partition.cell_of[..vertices]
        );

        let has_only_twins = (0..vertices).all(|vertex| {
            let mut exchange = Vec::from_iter(0..vertices as u32);
            exchange.swap(vertex, partition.order[partition.cell_of(vertex)] as usize);
            built.relabelled(&exchange).unwrap() == built
        });
        let mut order = Vec::from_iter(0..vertices as u8);
        order.sort_by_key(|&vertex| partition.cell_of(vertex.into()));
        let exchanges = (1..vertices).map(|place| {
            let pair = [order[place - 1].into(), order[place].into()];
            (pair, place - partition.cell_of(pair[1]))
        });
        let expected =
            (order.clone(), Vec::from_iter(exchanges.filter(|&(_, earlier)| earlier != 0)));
        for processor in Processor::available() {
            let found = super::TwinCells::on(processor, &graph, &meter);
            let found =
                found.map(|twins| (twins.order().to_vec(), Vec::from_iter(twins.exchanges())));
            assert_eq!(found.as_ref(), has_only_twins.then_some(&expected), "{graph:?}");
        }
        roots_met[usize::from(has_only_twins) + usize::from(partition.is_discrete())] += 1;
    }
    assert!(roots_met.iter().all(|&count| count > 1000), "{roots_met:?}");
}
