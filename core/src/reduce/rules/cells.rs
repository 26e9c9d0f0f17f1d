//! Refinement makes colors of the cells, and what the colors already say is dropped.
//!
//! Every automorphism keeps each cell of the root's equitable partition. So a singleton can go: it
//! is fixed, and is joined alike to all of each cell. Now take two cells, or one cell twice, whose
//! arcs have one kind. A permutation that keeps the cells keeps that kind, so the kind can go. It
//! keeps those arcs exactly if it keeps the pairs that have none. So if most pairs are joined, the
//! others take their place, and a complete join leaves nothing.

use super::kept::{kind_of, number_the_rest, room_for_arcs};
use super::{Kit, Reduced};
use crate::draft::{Draft, Sandbox, at_root};
use crate::graph::none;
use crate::halt::Halt;
use crate::hash::{mix_pair, scramble};
use crate::heapsort::heapsort;
use crate::meter::Meter;
use crate::partition::Partition;
use crate::reduce::step::{Blocks, Step};
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Graph, Index, Task};

/// A cell that is no singleton, and the arcs that it gets from one vertex.
#[derive(Clone, Copy, Default)]
struct Cell<I> {
    start: I,
    size: I,
    /// That vertex, plus one.
    stamp: I,
    arcs: I,
    /// Their kind, or `none` if they differ.
    kind: I,
}

pub(crate) struct Cells<'w, I> {
    cells: Array<'w, Cell<I>>,
    /// The vertices, cell by cell.
    order: Array<'w, I>,
    /// For each vertex, its place in `cells`, or `none`. It is also the new color.
    cell_of: Array<'w, I>,
    /// For each vertex, the last vertex that was found to be joined to it, plus one.
    joined_to: Array<'w, I>,
    /// The new arcs of one vertex, in the old numbers.
    list: Array<'w, (I, I)>,
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn apply<'w, I: Index>(graph: &Graph<'_, I>, kit: &mut Kit<'_, 'w>) -> Reduced<'w, I> {
    let (workspace, meter, is_pair) = (kit.workspace, kit.meter, kit.task == Task::Isomorphism);
    let (cells, dropped) = at_root(*graph, (workspace, meter), |Sandbox { partition, .. }| {
        let dropped = if is_pair { hash_of_quotient(graph, partition, meter)? } else { 0 };
        Ok((Cells::new(partition, workspace)?, dropped))
    })?;
    Ok(Some(Step { dropped, ..cells.into_step(graph, meter)? }))
}

impl<'w, I: Index> Cells<'w, I> {
    /// The cells of an equitable partition that keeps colors and loops.
    pub(crate) fn new(
        partition: &Partition<'_, I>,
        workspace: &'w Workspace,
    ) -> Result<Self, NoRoom> {
        let (vertices, mut from) = (partition.vertices(), 0);
        let (mut cells, mut cell_of) = (workspace.empty(), workspace.filled(vertices, none())?);
        while let Some(start) = partition.next_open(from) {
            partition.members(start).iter().for_each(|v| cell_of[v.at()] = I::of(cells.len()));
            let size = partition.size[start];
            cells.push(Cell { start: I::of(start), size, ..Cell::default() })?;
            from = start + size.at();
        }
        Ok(Self {
            cells,
            order: workspace.collected(partition.order.iter().copied())?,
            cell_of,
            joined_to: workspace.zeros(vertices)?,
            list: workspace.empty(),
        })
    }

    /// The number of vertices and arcs that the rule would leave. One vertex speaks for its cell.
    #[cfg(feature = "scheme-2")]
    pub(crate) fn size_left(
        &mut self,
        graph: &Graph<'_, I>,
        meter: &Meter<'_>,
    ) -> Result<usize, Halt> {
        (0..self.cells.len()).try_fold(0, |left, cell| {
            let Cell { start, size, .. } = self.cells[cell];
            let vertex = self.order[start.at()].at();
            meter.spend(4 * graph.arcs(vertex).len())?;
            Ok(left + size.at() * (1 + self.new_arcs(graph, vertex)?.len()))
        })
    }

    pub(crate) fn into_step(
        mut self,
        graph: &Graph<'_, I>,
        meter: &Meter<'_>,
    ) -> Result<Step<'w, I>, Halt> {
        let workspace = self.order.workspace();
        let mut number = workspace.collected(self.cell_of.iter().copied())?;
        let kept = number_the_rest((workspace, meter), &mut number)?;
        let mut fixed = workspace.with_room(number.len() - kept.len())?;
        self.order.iter().filter(|v| number[v.at()] == none()).try_for_each(|&v| fixed.push(v))?;

        self.forget_stamps();
        let arcs = room_for_arcs(workspace, graph, &kept, |v| Ok(self.new_arcs(graph, v)?.len()))?;
        self.forget_stamps();
        let mut reduced = Draft::new(workspace, (kept.len(), arcs), graph.has_kinds())?;
        for vertex in kept.iter().map(|vertex| vertex.at()) {
            meter.spend(4 * graph.arcs(vertex).len())?;
            for &(end, kind) in self.new_arcs(graph, vertex)? {
                reduced.add_arc(number[end.at()], kind)?;
            }
            reduced.end_vertex(self.cell_of[vertex].into())?;
        }
        Ok(Step { fixed, ..Step::new(workspace, reduced, Blocks::one_each(workspace, kept)) })
    }

    /// Lets each vertex be asked for its new arcs once more.
    fn forget_stamps(&mut self) {
        self.cells.iter_mut().for_each(|cell| cell.stamp = I::default());
    }

    /// They are ascending, and no more than the old ones.
    fn new_arcs(&mut self, graph: &Graph<'_, I>, vertex: usize) -> Result<&[(I, I)], Halt> {
        let (stamp, own) = (I::of(vertex + 1), self.cell_of[vertex]);
        let open = graph.arcs_out(vertex).filter(|&(end, _)| self.cell_of[end] != none());
        self.joined_to[vertex] = stamp;
        for (end, kind) in open.clone() {
            self.cells[self.cell_of[end].at()].count(stamp, kind);
            self.joined_to[end] = stamp;
        }
        self.list.clear();
        for (end, kind) in open {
            let cell = &mut self.cells[self.cell_of[end].at()];
            let pairs = cell.size.at() - usize::from(self.cell_of[end] == own);
            if cell.kind == none() {
                // Kind 0 is kept for the arcs that lose theirs.
                self.list.push((I::of(end), kind_of(kind.at() + 1)?))?;
            } else if 2 * cell.arcs.at() <= pairs {
                self.list.push((I::of(end), I::default()))?;
            } else if core::mem::take(&mut cell.stamp) == stamp && cell.arcs.at() < pairs {
                let members = &self.order[cell.start.at()..][..cell.size.at()];
                for &stranger in members.iter().filter(|v| self.joined_to[v.at()] != stamp) {
                    self.list.push((stranger, I::default()))?;
                }
            }
        }
        heapsort(&mut self.list);
        Ok(&self.list)
    }
}

/// The colors of earlier rules can say more than any refinement of the first graph would, so a difference
/// in what this rule drops has to be seen here.
fn hash_of_quotient<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    meter: &Meter<'_>,
) -> Result<u64, Halt> {
    partition.trail().iter().try_fold(0u64, |sum, cell| {
        let vertex = partition.order[cell.at()].at();
        meter.spend(graph.arcs(vertex).len() + 1)?;
        let own = mix_pair(1, cell.at(), graph.color(vertex) as usize);
        let hash_of =
            |(end, kind): (usize, I)| scramble(mix_pair(own, partition.cell_of(end), kind.at()));
        Ok(graph
            .arcs_and_loop(vertex)
            .map(hash_of)
            .fold(sum.wrapping_add(scramble(own)), u64::wrapping_add))
    })
}

impl<I: Index> Cell<I> {
    #[inline(always)]
    fn count(&mut self, stamp: I, kind: I) {
        if self.stamp != stamp {
            (self.stamp, self.arcs, self.kind) = (stamp, I::default(), kind);
        }
        self.arcs = I::of(self.arcs.at() + 1);
        if self.kind != kind {
            self.kind = none();
        }
    }
}
