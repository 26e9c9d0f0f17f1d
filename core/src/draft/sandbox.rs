//! Refining a graph outside any search.

use crate::budget::Arena;
use crate::halt::Halt;
use crate::meter::Meter;
use crate::partition::Partition;
use crate::refine::{Matrix, Refiner};
use crate::workspace::Workspace;
use crate::{Graph, Index};

/// The arrays that a partition and a refiner take from an arena.
const ARRAYS: usize = 8;

/// A graph with an equitable partition.
pub(crate) struct Sandbox<'a, I: Index> {
    graph: Graph<'a, I>,
    pub(crate) partition: Partition<'a, I>,
    pub(crate) refiner: Refiner<'a, I>,
}

/// Lends `work` the root partition of `graph`.
pub(crate) fn at_root<I: Index, T>(
    graph: Graph<'_, I>,
    (workspace, meter): (&Workspace, &Meter<'_>),
    work: impl FnOnce(&mut Sandbox<'_, I>) -> Result<T, Halt>,
) -> Result<T, Halt> {
    let mut block = workspace.zeros::<I>((graph.vertex_count() + 1).saturating_mul(ARRAYS))?;
    work(&mut Sandbox::new(graph, &mut block, Matrix::new(workspace, 0), meter)?)
}

impl<'a, I: Index> Sandbox<'a, I> {
    fn new(
        graph: Graph<'a, I>,
        block: &'a mut [I],
        matrix: Matrix<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Self, Halt> {
        let mut arena = Arena::new(block, graph.vertex_count());
        let (partition, refiner) =
            (Partition::unit(&mut arena), Refiner::new(&mut arena, matrix, meter));
        let mut sandbox = Self { graph, partition, refiner };
        sandbox.refiner.begin_root(&graph, &mut sandbox.partition)?;
        sandbox.refine().map(|()| sandbox)
    }

    /// Gives `vertex` a cell of its own, and refines.
    pub(crate) fn fix(&mut self, vertex: usize) -> Result<(), Halt> {
        self.refiner.restart(self.partition.cells());
        self.partition.individualize(vertex);
        self.refine()
    }

    fn refine(&mut self) -> Result<(), Halt> {
        while self.refiner.try_next_step(&self.graph, &mut self.partition)?.is_some() {}
        Ok(())
    }
}
