//! The paper's five selectors. Each looks at every open cell and takes the first with the best score.

use super::joins::for_each_join;
use crate::partition::Partition;
use crate::refine::{Refiner, Scratch};
use crate::{Graph, Index, Selector};

/// The cell that `selector` selects, or `None` in a discrete partition. `check` is told the work so
/// far, and can stop the choice with an error.
pub(crate) fn select_by<I: Index, E>(
    selector: Selector,
    graph: &Graph<'_, I>,
    partition: &mut Partition<'_, I>,
    refiner: &mut Refiner<'_, I>,
    check: &mut dyn FnMut(u64) -> Result<(), E>,
) -> Result<Option<usize>, E> {
    let mut best: Option<(usize, u64)> = None;
    let mut from = 0;
    while let Some(cell) = partition.next_open(from) {
        let size = partition.size_of(cell);
        refiner.count(graph.arcs(partition.order[cell].at()).len() + 1);
        let score = match selector {
            Selector::MostSplits => most_cells_after(graph, partition, refiner, cell, check)?,
            Selector::DegreeVector => 0,
            _ => score_joins(selector, graph, partition, refiner.scratch(), cell),
        };
        let better = best.is_none_or(|(rival, rival_score)| match selector {
            Selector::DegreeVector => {
                greater_vector(graph, partition, refiner.scratch(), cell, rival)
            }
            _ => score > rival_score,
        });
        if better {
            best = Some((cell, score));
        }
        from = cell + size;
    }
    Ok(best.map(|(cell, _)| cell))
}

/// The score under selectors 1, 2 and 4.
#[cfg_attr(target_os = "none", inline(never))]
fn score_joins<I: Index>(
    selector: Selector,
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    scratch: Scratch<'_, '_, I>,
    cell: usize,
) -> u64 {
    let size = partition.size_of(cell) as u64;
    let (mut joins, mut edge_ends) = (0u64, 0u64);
    for_each_join(graph, partition, (scratch.counts, scratch.list), cell, |other, degree| {
        joins += 1;
        edge_ends += size * degree as u64 * if other == cell { 1 } else { 2 };
    });
    match selector {
        Selector::WidestChannel => edge_ends,
        Selector::MostJoinsLargest => joins << 32 | size,
        _ => joins << 32 | (u64::from(u32::MAX) - size),
    }
}

/// Selector 3 reads the degrees toward open cells as a number whose last cell is the top digit.
#[cfg_attr(target_os = "none", inline(never))]
fn greater_vector<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    scratch: Scratch<'_, '_, I>,
    cell: usize,
    rival: usize,
) -> bool {
    let cells_reached = |cell: usize| {
        let neighbors = graph.adjacent(partition.order[cell].at()).iter();
        neighbors.map(|vertex| partition.cell_of(vertex.at())).filter(|&c| partition.size_of(c) > 1)
    };
    // Each entry becomes the difference of the two degrees, modulo the index width.
    let difference = scratch.counts;
    for (owner, step) in [(cell, 1), (rival, usize::MAX)] {
        for other in cells_reached(owner) {
            difference[other] = I::of(difference[other].at().wrapping_add(step));
        }
    }
    let mut top = None;
    for other in cells_reached(cell).chain(cells_reached(rival)) {
        if core::mem::take(&mut difference[other]).at() != 0 {
            top = top.max(Some(other));
        }
    }
    let degree = |owner: usize| cells_reached(owner).filter(|&other| Some(other) == top).count();
    degree(cell) > degree(rival)
}

/// Selector 5. The paper tries one vertex of the cell, which depends on the numbering, so this
/// takes the best over all of them.
#[cfg_attr(target_os = "none", inline(never))]
fn most_cells_after<I: Index, E>(
    graph: &Graph<'_, I>,
    partition: &mut Partition<'_, I>,
    refiner: &mut Refiner<'_, I>,
    cell: usize,
    check: &mut dyn FnMut(u64) -> Result<(), E>,
) -> Result<u64, E> {
    let (mark, mut most) = (partition.cells(), 0);
    // Each try reorders the cell, so the members are found by number.
    for vertex in 0..partition.vertices() {
        if partition.cell_of(vertex) == cell && most < partition.vertices() {
            partition.individualize(vertex);
            refiner.restart(mark);
            while refiner.next_step(graph, partition).is_some() {}
            most = most.max(partition.cells());
            partition.undo_to(mark);
            check(refiner.work)?;
        }
    }
    Ok(most as u64)
}
