//! The search for one sparse automorphism, without backtracking.
//!
//! Two partitions are refined side by side. To map `v` to `w`, the left one fixes `v` and then `w`, and
//! the right one `w` and then `v`. If those two differ only in their row, the sides now differ only in
//! two rows. Fixing the same columns on both sides then pins down the exchange of those rows.

use crate::budget::Arena;
use crate::group::keeps;
use crate::heapsort::heapsort_by_key;
use crate::meter::Meter;
use crate::partition::Partition;
use crate::refine::{Matrix, Refiner, sort_by_key};
use crate::symmetry::fallible;
use crate::workspace::Workspace;
use crate::{Error, Graph, Index, Limit, Permutation};
use alloc::vec::Vec;

pub(super) struct Exchanger<'a, I: Index> {
    graph: Graph<'a, I>,
    in_set: &'a [bool],
    pub(super) left: Partition<'a, I>,
    pub(super) right: Partition<'a, I>,
    pub(super) refiner: Refiner<'a, I>,
    /// The vertices whose cells differ between the sides. There is room for all.
    moved: Vec<I>,
    is_moved: Vec<bool>,
    /// The identity between two searches.
    images: &'a mut [I],
}

impl<'a, I: Index> Exchanger<'a, I> {
    /// The arrays that `new` takes from its arena.
    pub(super) const ARRAYS: usize = 14;

    pub(super) fn new(
        (graph, in_set): (Graph<'a, I>, &'a [bool]),
        arena: &mut Arena<'a, I>,
        (workspace, meter): (&'a Workspace, &'a Meter<'a>),
    ) -> Result<Self, Error> {
        Ok(Self {
            graph,
            in_set,
            left: Partition::unit(arena),
            right: Partition::unit(arena),
            refiner: Refiner::new(arena, Matrix::new(workspace, 0), meter),
            moved: fallible::with_room(graph.vertex_count())?,
            is_moved: fallible::filled(graph.vertex_count(), false)?,
            images: arena.take_identity(),
        })
    }

    pub(super) fn refine_left(&mut self) -> Result<(), Limit> {
        refine(&mut self.refiner, &self.graph, &mut self.left)
    }

    pub(super) fn fix_left(&mut self, vertex: usize) -> Result<(), Limit> {
        fix(&mut self.refiner, &self.graph, &mut self.left, vertex)
    }

    /// Seeks an automorphism that keeps the cells of the right side and maps `from` to `to`, and gives
    /// what it does to the set. The left side is the right one with `from` fixed. Both end as they began.
    pub(super) fn find(&mut self, from: usize, to: usize) -> Result<Option<Permutation<I>>, Error> {
        let (mark, child) = (self.right.cells(), self.left.cells());
        fix(&mut self.refiner, &self.graph, &mut self.right, to)?;
        let is_found = self.agree(mark) && self.dive(mark, from, to)? && self.check()?;
        self.left.undo_to(child);
        self.right.undo_to(mark);
        let Self { moved, is_moved, images, in_set, .. } = self;
        moved.retain(|&vertex| {
            is_moved[vertex.at()] = false;
            let is_wanted = is_found && in_set[vertex.at()];
            if !is_wanted {
                images[vertex.at()] = vertex;
            }
            is_wanted
        });
        sort_by_key(moved, self.refiner.scratch().list, images.len(), I::at);
        let permutation = Permutation::taken_from(images, moved)?;
        moved.clear();
        Ok(is_found.then_some(permutation))
    }

    /// Pairs vertices until all that differ between the sides are singletons. It keeps in place what it
    /// can, and where it has to choose, small cells go first.
    fn dive(&mut self, mark: usize, from: usize, to: usize) -> Result<bool, Error> {
        if !self.follow_up(mark, from, to)? {
            return Ok(false);
        }
        let mut settled = 0;
        while settled < self.moved.len() {
            let news = self.moved[settled..].iter().map(|vertex| vertex.at());
            let mut open = fallible::collected(news.filter(|&vertex| self.size(vertex) > 1))?;
            heapsort_by_key(&mut open, |&vertex| self.size(vertex));
            settled = self.moved.len();
            for from in open {
                let (cell, mark) = (self.left.cell_of(from), self.left.cells());
                if self.size(from) == 1 {
                    continue;
                }
                let members = self.right.members(cell).iter().map(|vertex| vertex.at());
                let stranger = members.enumerate().find(|&(_, to)| self.left.cell_of(to) != cell);
                let Some((steps, to)) = stranger else { return Ok(false) };
                self.refiner.meter.spend(steps)?;
                if !(self.pair(from, to)? && self.follow_up(mark, from, to)?) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// After `from` was paired with `to`, at `mark`: maps `to` back, and each neighbor of an undecided
    /// vertex to itself, as far as the cells allow. Says whether the sides still agree.
    fn follow_up(&mut self, mark: usize, from: usize, to: usize) -> Result<bool, Limit> {
        let (graph, mut next) = (self.graph, self.moved.len());
        if self.size(to) > 1 && self.left.cell_of(to) == self.right.cell_of(from) {
            self.pair(to, from)?;
        }
        self.list_moved(mark);
        while let Some(vertex) = self.moved.get(next).map(|vertex| vertex.at()) {
            next += 1;
            for neighbor in graph.adjacent(vertex).iter().map(|neighbor| neighbor.at()) {
                let mark = self.left.cells();
                if self.size(vertex) == 1 {
                    break;
                }
                if !self.is_moved[neighbor] && self.size(neighbor) > 1 {
                    if !self.pair(neighbor, neighbor)? {
                        return Ok(false);
                    }
                    self.list_moved(mark);
                }
            }
        }
        Ok(true)
    }

    /// Lists the vertices whose cells have come to differ since `mark`.
    fn list_moved(&mut self, mark: usize) {
        for (side, other) in [(&self.left, &self.right), (&self.right, &self.left)] {
            for cell in side.trail()[mark..].iter().map(|cell| cell.at()) {
                for &vertex in side.members(cell) {
                    if other.cell_of(vertex.at()) != cell
                        && !core::mem::replace(&mut self.is_moved[vertex.at()], true)
                    {
                        self.moved.push(vertex);
                    }
                }
            }
        }
    }

    /// Fixes one vertex on each side, unless the sides would then differ in shape.
    fn pair(&mut self, from: usize, to: usize) -> Result<bool, Limit> {
        let mark = self.left.cells();
        self.fix_left(from)?;
        fix(&mut self.refiner, &self.graph, &mut self.right, to)?;
        let agree = self.agree(mark);
        if !agree {
            self.left.undo_to(mark);
            self.right.undo_to(mark);
        }
        Ok(agree)
    }

    fn agree(&self, mark: usize) -> bool {
        self.left.trail()[mark..] == self.right.trail()[mark..]
    }

    fn size(&self, vertex: usize) -> usize {
        self.left.size_of(self.left.cell_of(vertex))
    }

    /// Reads the images off the singletons, and checks them against the graph.
    fn check(&mut self) -> Result<bool, Limit> {
        let Self { graph, left, right, refiner, moved, images, .. } = self;
        for vertex in moved.iter().map(|vertex| vertex.at()) {
            images[vertex] = right.order[left.cell_of(vertex)];
        }
        refiner.meter.spend(moved.iter().map(|vertex| 1 + graph.arcs(vertex.at()).len()).sum())?;
        let marks = refiner.scratch().counts;
        Ok(moved.iter().all(|vertex| keeps([graph, graph], vertex.at(), images, marks)))
    }
}

fn fix<I: Index>(
    refiner: &mut Refiner<'_, I>,
    graph: &Graph<'_, I>,
    side: &mut Partition<'_, I>,
    vertex: usize,
) -> Result<(), Limit> {
    refiner.restart(side.cells());
    side.individualize(vertex);
    refine(refiner, graph, side)
}

fn refine<I: Index>(
    refiner: &mut Refiner<'_, I>,
    graph: &Graph<'_, I>,
    side: &mut Partition<'_, I>,
) -> Result<(), Limit> {
    while refiner.try_next_step(graph, side)?.is_some() {}
    Ok(())
}
