//! Base-cell refinement (the paper's RP) and its trace.
//!
//! A step takes one cell, the *splitter*, and splits every cell by its vertices' numbers of
//! neighbors in it. Nothing here depends on how vertices are numbered, so two nodes that an
//! automorphism joins have the same steps, the same labels and the same trace.

mod bits;
mod dispatch;
#[cfg(feature = "std")]
mod kind_kernels;
#[cfg(feature = "std")]
mod kind_tables;
mod kinds;
#[cfg(feature = "std")]
mod lanes;
mod lists;
mod matrix;
mod permuted;
mod queue;
mod scan;
#[cfg(feature = "std")]
mod small_root;
mod sort;
mod split;
#[cfg(test)]
mod tests;
mod tiny;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod tiny_lanes;

pub(crate) use matrix::{Matrix, has_bit};
#[cfg(feature = "std")]
pub(crate) use small_root::TwinCells;
pub(crate) use sort::sort_by_key;
pub(crate) use split::zero;

use crate::budget::Arena;
use crate::hash::{mix, scramble};
use crate::meter::Meter;
use crate::partition::Partition;
use crate::tuning::CACHED_VERTICES;
use crate::{Graph, Index, Limit};
use dispatch::TinyKernel;
use queue::Queue;

/// Refines a partition one step at a time, so that a caller can watch the trace and stop early.
pub(crate) struct Refiner<'a, I> {
    /// All zero between steps.
    counts: &'a mut [I],
    list: &'a mut [I],
    queue: Queue<'a, I>,
    pub(crate) matrix: Matrix<'a>,
    /// Set with the matrix, so that firmware that builds none does not link the kernel.
    #[cfg(not(feature = "std"))]
    bit_kernel: fn(&mut Refiner<'_, I>, &mut Partition<'_, I>, usize),
    tiny: TinyKernel,
    /// A hash of every split since `restart`.
    pub(crate) trace: u64,
    /// The part of the meter's work that went into this search's tree. Policies plan by it.
    pub(crate) work: u64,
    pub(crate) meter: &'a Meter<'a>,
}

/// A step that split something.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    /// The number of cells before it.
    pub(crate) mark: usize,
    pub(crate) splitter: usize,
}

/// The refiner's arrays, on loan between refinements. `counts` must come back all zero.
pub(crate) struct Scratch<'s, 'a, I> {
    pub(crate) counts: &'s mut [I],
    pub(crate) list: &'s mut [I],
    pub(crate) other_list: &'s mut [I],
    pub(crate) matrix: &'s mut Matrix<'a>,
    pub(crate) meter: &'a Meter<'a>,
}

/// Whether the vertices of each cell have their neighbors in the same cells, as they do when a
/// refinement has ended. It takes a pass over the arcs, so only unit tests ask.
pub(crate) fn is_equitable<I: Index>(graph: &Graph<'_, I>, partition: &Partition<'_, I>) -> bool {
    let cells_beside = |vertex: &I| {
        let cells = graph.adjacent(vertex.at()).iter().map(|to| partition.cell_of(to.at()));
        cells.fold(0u64, |sum, cell| sum.wrapping_add(scramble(mix(1, cell as u64))))
    };
    partition.trail().iter().all(|cell| {
        partition
            .members(cell.at())
            .windows(2)
            .all(|two| cells_beside(&two[0]) == cells_beside(&two[1]))
    })
}

impl<'a, I: Index> Refiner<'a, I> {
    /// Whether to use the kernels that firmware has no room for. They leave the vertices of a cell
    /// in another order, so with 16-bit indexes a host does without them too, and follows a board.
    const IS_TUNED: bool = cfg!(feature = "std") && size_of::<I>() >= size_of::<u32>();

    pub(crate) fn new<'m: 'a>(
        arena: &mut Arena<'m, I>,
        matrix: Matrix<'a>,
        meter: &'a Meter<'a>,
    ) -> Self {
        Self {
            counts: arena.take_zeroed(),
            list: arena.take(),
            queue: Queue::new(arena.take()),
            matrix,
            #[cfg(not(feature = "std"))]
            bit_kernel: |_, _, _| unreachable!("there is no matrix"),
            tiny: TinyKernel::default(),
            trace: 0,
            work: 0,
            meter,
        }
    }

    /// Counts work on the tree.
    #[inline]
    pub(crate) fn count(&mut self, work: usize) {
        self.work += work as u64;
        self.meter.count(work * self.weight());
    }

    /// What the meter counts for each unit of that work.
    #[inline]
    fn weight(&self) -> usize {
        1 + (self.counts.len() / CACHED_VERTICES).min(2)
    }

    /// Lets later steps use a matrix, if `graph` wants one and it fits.
    #[inline]
    pub(crate) fn build_matrix(&mut self, graph: &Graph<'_, I>) {
        self.matrix.build(graph, self.meter);
        #[cfg(not(feature = "std"))]
        {
            self.bit_kernel = |refiner, partition, cell| refiner.split_by_bits(partition, cell);
        }
    }

    #[inline]
    pub(crate) fn scratch(&mut self) -> Scratch<'_, 'a, I> {
        let (counts, list, other_list) =
            (&mut *self.counts, &mut *self.list, &mut *self.queue.slots);
        Scratch { counts, list, other_list, matrix: &mut self.matrix, meter: self.meter }
    }

    /// Starts a refinement of a partition that was equitable when it had `mark` cells.
    #[inline]
    pub(crate) fn restart(&mut self, mark: usize) {
        debug_assert!(!cfg!(test) || self.counts.iter().all(|count| count.at() == 0));
        self.queue.restart(mark);
        self.trace = 0;
    }

    /// Goes on from the cells born since `mark`, keeping the trace.
    pub(crate) fn resume(&mut self, mark: usize) {
        self.queue.restart(mark);
    }

    /// Runs up to the next step that splits a cell. `None` once the partition is equitable. A limit
    /// ends it between two steps.
    #[inline]
    pub(crate) fn try_next_step(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
    ) -> Result<Option<Split>, Limit> {
        match self.run_to_split(graph, partition, true) {
            None => self.meter.check().map(|()| None),
            split => Ok(split),
        }
    }

    /// The same for a caller that cannot do with half a node.
    #[inline(always)]
    pub(crate) fn next_step(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
    ) -> Option<Split> {
        self.run_to_split(graph, partition, false)
    }

    fn run_to_split(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        heeds_limits: bool,
    ) -> Option<Split> {
        if partition.is_discrete() {
            return None;
        }
        let mark = partition.cells();
        if tiny::is_tiny(graph) {
            return self.split_by(graph, partition, 0).then_some(Split { mark, splitter: 0 });
        }
        self.queue.admit(partition);
        loop {
            let splitter = self.queue.pop()?;
            if heeds_limits {
                self.meter.allow(|| self.foreseen_cost(graph, partition, splitter)).ok()?;
            }
            let may_end_early = heeds_limits && cfg!(feature = "std");
            if self.step(graph, partition, splitter, may_end_early) {
                // Half a step must not be taken for a whole one.
                let is_whole = !may_end_early || self.meter.check().is_ok();
                return is_whole.then_some(Split { mark, splitter });
            }
        }
    }

    /// What a step costs by lists and by bits, unless arcs have kinds.
    #[inline(always)]
    fn costs(
        &self,
        graph: &Graph<'_, I>,
        partition: &Partition<'_, I>,
        splitter: usize,
    ) -> [usize; 2] {
        let members = partition.members(splitter);
        [
            members.len().saturating_mul(graph.arcs(members[0].at()).len()),
            bits::bit_cost(self.matrix.width, partition, members.len()),
        ]
    }

    /// The part of a step's work that is known beforehand.
    #[cold]
    fn foreseen_cost(
        &self,
        graph: &Graph<'_, I>,
        partition: &Partition<'_, I>,
        splitter: usize,
    ) -> usize {
        let costs = self.costs(graph, partition, splitter);
        #[cfg(feature = "std")]
        let costs =
            self.kind_table_costs(graph, partition, partition.members(splitter)).unwrap_or(costs);
        costs[0].min(costs[1]).saturating_mul(self.weight())
    }

    /// One step. Says whether it split anything.
    #[inline]
    pub(crate) fn split_by(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) -> bool {
        self.step(graph, partition, splitter, false)
    }

    /// If it `may_end_early`, a limit can end a step between two kinds of arc.
    #[inline]
    fn step(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
        may_end_early: bool,
    ) -> bool {
        debug_assert!(
            partition.size_of(splitter) != 0 || partition.vertices() == 0,
            "no such cell"
        );
        let mark = partition.cells();
        if tiny::is_tiny(graph) {
            self.count(32);
            self.tiny.split_by_all(graph, partition, &mut self.trace);
        } else if graph.has_kinds() {
            self.split_by_kinds(graph, partition, splitter, may_end_early);
        } else {
            self.split_by_cheaper_kernel(graph, partition, splitter);
        }
        let split = partition.cells() != mark;
        if split {
            self.trace = mix(self.trace, splitter as u64);
        }
        split
    }

    fn split_by_cheaper_kernel(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) {
        let members = partition.members(splitter);
        let [list_cost, bit_cost] = self.costs(graph, partition, splitter);
        self.count(list_cost.min(bit_cost) + 8);
        if bit_cost < list_cost {
            #[cfg(not(feature = "std"))]
            (self.bit_kernel)(self, partition, splitter);
            #[cfg(feature = "std")]
            self.matrix.processor.run(
                #[inline(always)]
                || self.split_by_bits(partition, splitter),
            );
        } else if members.len() == 1 {
            self.split_by_vertex(graph, partition, members[0].at());
        } else if Self::scan_pays(partition, list_cost) {
            self.count_and_scan(graph, partition, splitter);
        } else {
            let reached = self.count_neighbors(graph, members);
            self.split_reached(partition, reached);
        }
    }

    /// Splits every cell by `key`, whose values fit an index. The caller refines afterwards.
    pub(crate) fn split_by_key(
        &mut self,
        partition: &mut Partition<'_, I>,
        key: impl Fn(usize) -> usize,
    ) {
        let mut from = 0;
        while let Some(cell) = partition.next_open(from) {
            from = cell + partition.size_of(cell);
            self.split_cell_by_key(partition, cell, &key);
        }
    }

    /// The same for one open cell.
    #[inline(always)]
    pub(crate) fn split_cell_by_key(
        &mut self,
        partition: &mut Partition<'_, I>,
        cell: usize,
        key: impl Fn(usize) -> usize,
    ) {
        let size = partition.size_of(cell);
        for vertex in partition.members(cell) {
            self.counts[vertex.at()] = I::of(key(vertex.at()));
        }
        split::split_by_counts(
            partition,
            (&mut self.trace, Some(self.meter)),
            self.counts,
            self.list,
            cell,
            size,
        );
        self.count(size);
    }

    /// Splits the unit partition by degree, color and loop, and starts the refinement of that.
    pub(crate) fn begin_root(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
    ) -> Result<(), Limit> {
        let meter = self.meter;
        meter.spend(graph.vertex_count())?;
        self.tiny = TinyKernel::default();
        // Splitting by degree is the whole set's turn as a splitter, so the first cell needs none.
        self.restart(if graph.has_kinds() { 0 } else { partition.cells() });
        if graph.has_kinds() {
            meter.allow(|| graph.arc_count())?;
            self.try_split_by_key(partition, |vertex| {
                meter.count(graph.arcs(vertex).len());
                kinds::hash_of_kinds(graph, vertex)
            })?;
        } else if tiny::is_tiny(graph) {
            self.split_by(graph, partition, 0);
        } else {
            self.try_split_by_key(partition, |vertex| graph.arcs(vertex).len())?;
        }
        if graph.has_colors() {
            for shift in [16, 0] {
                self.try_split_by_key(partition, |vertex| {
                    (graph.color(vertex) >> shift & 0xFFFF) as usize
                })?;
            }
        }
        if graph.has_loops() {
            self.try_split_by_key(partition, |vertex| {
                graph.loop_kind(vertex).map_or(0, |kind| kind + 1)
            })?;
        }
        // With kinds, refining the root without the tables would cost more than building them.
        if cfg!(feature = "std") && graph.has_kinds() && !partition.is_discrete() {
            self.matrix.build(graph, meter);
        }
        Ok(())
    }

    #[inline(always)]
    fn try_split_by_key(
        &mut self,
        partition: &mut Partition<'_, I>,
        key: impl Fn(usize) -> usize,
    ) -> Result<(), Limit> {
        self.meter.allow(|| partition.open_vertices() * self.weight())?;
        self.split_by_key(partition, key);
        Ok(())
    }
}
