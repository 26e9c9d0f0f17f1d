//! A position in one graph's search tree, and the moves between nodes.

use crate::budget::Arena;
use crate::hash::{Random, mix, mix_pair, scramble};
use crate::meter::Meter;
use crate::partition::Partition;
use crate::refine::{Matrix, Refiner, Split};
use crate::select::{OpenCells, select_near};
use crate::tuning::{CELLS_PER_STEP, ENTRIES_PER_WORK};
use crate::{Graph, Index, Limit};

/// The current node: one partition, and the vertices that were fixed to reach it.
pub(crate) struct Walker<'a, 'g, I: Index> {
    pub(crate) graph: Graph<'g, I>,
    pub(crate) partition: Partition<'a, I>,
    pub(crate) refiner: Refiner<'g, I>,
    open: OpenCells<'a, I>,
    /// The vertex fixed at each depth. Entries stay after a move back.
    pub(crate) path: &'a mut [I],
    pub(crate) depth: usize,
}

impl<'a, 'g, I: Index> Walker<'a, 'g, I> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn new(
        graph: Graph<'g, I>,
        arena: &mut Arena<'a, I>,
        matrix: Matrix<'g>,
        meter: &'g Meter<'g>,
    ) -> Self
    where
        'a: 'g,
    {
        Self {
            graph,
            partition: Partition::unit(arena),
            refiner: Refiner::new(arena, matrix, meter),
            open: OpenCells::new(arena),
            path: arena.take(),
            depth: 0,
        }
    }

    /// Splits this node's cells by `key` and refines. Says whether anything changed.
    pub(crate) fn split_node(&mut self, key: impl Fn(usize) -> usize) -> bool {
        let mark = self.partition.cells();
        self.refiner.restart(mark);
        self.refiner.split_by_key(&mut self.partition, key);
        self.refine();
        self.partition.cells() != mark
    }

    /// Individualizes `vertex` and starts the refinement, leaving the path as it is.
    #[inline]
    pub(crate) fn fix(&mut self, vertex: usize) {
        self.refiner.restart(self.partition.cells());
        self.partition.individualize(vertex);
    }

    /// Moves to a child, which is not refined yet.
    #[inline]
    pub(crate) fn push(&mut self, vertex: usize) {
        self.path[self.depth] = I::of(vertex);
        self.depth += 1;
        self.fix(vertex);
    }

    #[inline]
    pub(crate) fn next_step(&mut self) -> Option<Split> {
        self.refiner.next_step(&self.graph, &mut self.partition)
    }

    #[inline]
    pub(crate) fn try_next_step(&mut self) -> Result<Option<Split>, Limit> {
        self.refiner.try_next_step(&self.graph, &mut self.partition)
    }

    // It is on the way to a board's deepest stack.
    #[cfg_attr(target_os = "none", inline(always))]
    pub(crate) fn refine(&mut self) {
        while self.next_step().is_some() {}
    }

    /// Makes up for the splitters that replays have skipped since `mark`.
    pub(crate) fn refine_again_from(&mut self, mark: usize) {
        self.refiner.resume(mark);
        self.refine();
    }

    /// Runs the next step, if there is one, and says how many steps it is worth to a key.
    #[inline]
    pub(crate) fn weighed_step(&mut self) -> Option<usize> {
        let step = self.next_step()?;
        Some(1 + (self.partition.cells() - step.mark) / CELLS_PER_STEP)
    }

    /// Runs `steps` more weighed steps, and says whether that many were there to run.
    pub(crate) fn refine_for(&mut self, mut steps: usize) -> bool {
        while steps > 0 {
            let Some(weight) = self.weighed_step() else { return false };
            steps = steps.saturating_sub(weight);
        }
        true
    }

    /// Moves back to the ancestor at `depth`, if this node is below it.
    #[inline]
    pub(crate) fn back_to(&mut self, depth: usize) {
        if depth < self.depth {
            let cells = self.partition.cells();
            self.partition.undo_through(self.path[depth].at());
            self.refiner.meter.pulse(cells - self.partition.cells());
            self.open.reset(&self.partition);
            self.depth = depth;
        }
    }

    /// Undoes splits that were made without a move.
    pub(crate) fn undo_to(&mut self, mark: usize) {
        self.partition.undo_to(mark);
        self.open.reset(&self.partition);
    }

    /// The trail index of the newest open cell, unless it is below `floor`.
    #[inline]
    pub(crate) fn newest_open(&mut self, floor: usize) -> Option<usize> {
        self.open.newest(&self.partition, floor)
    }

    /// The default selector's cell, or `None` if no cell born since `floor` is open.
    pub(crate) fn select_since(&mut self, floor: usize) -> Option<usize> {
        let newest = self.newest_open(floor)?;
        let seed = self.partition.trail()[newest].at();
        if self.partition.cells() + self.partition.size_of(seed) > self.partition.vertices() {
            // No other cell is open.
            return Some(seed);
        }
        Some(select_near(&self.graph, &self.partition, self.refiner.scratch(), seed))
    }

    /// Moves to the node of the same graph that has this partition, path and depth.
    #[cfg(feature = "std")]
    pub(crate) fn join(&mut self, partition: &Partition<'_, I>, path: &[I], depth: usize) {
        self.partition.copy_from(partition);
        self.open.reset(&self.partition);
        self.path.copy_from_slice(path);
        self.depth = depth;
    }

    /// The smallest open cell that holds neighbors of the last vertex that was fixed.
    pub(crate) fn smallest_beside_last_vertex(&self) -> Option<usize> {
        let neighbors = self.graph.adjacent(self.path[..self.depth].last()?.at()).iter();
        let cells = neighbors.map(|neighbor| self.partition.cell_of(neighbor.at()));
        let sized = cells.map(|cell| (self.partition.size_of(cell), cell));
        sized.filter(|&(size, _)| size > 1).min().map(|(_, cell)| cell)
    }

    /// The member of `cell` that is cheapest to individualize.
    #[inline]
    pub(crate) fn last_member(&self, cell: usize) -> usize {
        self.partition.order[cell + self.partition.size_of(cell) - 1].at()
    }

    /// The least member of `cell` that is at least `from` and is `wanted`. Going by number lets a
    /// search resume in a cell that its children have reordered, with no list of those still to try.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn next_member(
        &self,
        cell: usize,
        from: usize,
        wanted: &dyn Fn(usize) -> bool,
    ) -> Option<usize> {
        let (members, vertices) = (self.partition.members(cell), self.partition.vertices());
        let (next, looked_at) = if is_small(members, vertices) {
            let later = members.iter().map(|v| v.at()).filter(|&v| v >= from && wanted(v));
            (later.min(), members.len())
        } else {
            let next = (from..vertices).find(|&v| self.partition.cell_of(v) == cell && wanted(v));
            (next, next.unwrap_or(vertices).saturating_sub(from))
        };
        self.refiner.meter.count(looked_at / ENTRIES_PER_WORK);
        next
    }

    /// The member of `cell` that `seed` picks. Over all seeds, each is as likely as the others. The order
    /// inside the cell does not matter, so walkers that came to a node by different ways pick alike.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn member_by_seed(&self, cell: usize, seed: u64) -> usize {
        let (members, vertices) = (self.partition.members(cell), self.partition.vertices());
        if is_small(members, vertices) {
            let rank = |vertex: &usize| scramble(scramble(mix(seed, *vertex as u64)));
            return members.iter().map(|vertex| vertex.at()).min_by_key(rank).unwrap_or(0);
        }
        let mut random = Random::new(seed);
        loop {
            let vertex = random.below(vertices);
            if self.partition.cell_of(vertex) == cell {
                return vertex;
            }
        }
    }

    /// Like `quotient_since`, but for only as many of the newest cells as have a few arcs a vertex.
    pub(crate) fn sampled_quotient_since(&mut self, mark: usize) -> u64 {
        let (mut from, mut arcs) = (self.partition.cells(), 0);
        while from > mark && arcs / 6 < self.partition.vertices() {
            from -= 1;
            arcs +=
                self.graph.arcs(self.partition.order[self.partition.trail()[from].at()].at()).len();
        }
        self.quotient_since(from)
    }

    /// A hash of the degrees from the cells born since `mark` to all cells. It sees what a trace
    /// leaves out: the joins that split nothing. Canonical forms depend on it.
    pub(crate) fn quotient_since(&mut self, mark: usize) -> u64 {
        let mut sum = 0u64;
        for cell in &self.partition.trail()[mark..] {
            let vertex = self.partition.order[cell.at()].at();
            let from = mix(1, cell.at() as u64);
            for (neighbor, kind) in self.graph.arcs_and_loop(vertex) {
                let to = self.partition.cell_of(neighbor);
                sum = sum.wrapping_add(scramble(mix_pair(from, kind.at(), to)));
            }
            self.refiner.count(self.graph.arcs(vertex).len());
        }
        sum
    }
}

/// Whether a cell is quicker to read than it is to find one of its members among all vertices.
#[inline]
fn is_small<I>(members: &[I], vertices: usize) -> bool {
    members.len() <= usize::from(u16::MAX) && members.len() * members.len() < vertices
}
