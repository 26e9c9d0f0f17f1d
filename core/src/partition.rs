//! An ordered partition of the vertices, with a trail that undoes its splits.

use crate::Index;
use crate::budget::Arena;

/// Cells are ranges of `order`, and a cell's *label* is its first position.
///
/// A split always takes a new cell off the back of an old one, which keeps its label. So the trail,
/// the labels in order of birth, is all that an undo needs. An undo restores the cells as sets, but
/// not the order inside them.
pub(crate) struct Partition<'a, I> {
    /// The vertex at each position.
    pub(crate) order: &'a mut [I],
    /// The position of each vertex.
    pub(crate) position: &'a mut [I],
    /// The label of each vertex's cell.
    pub(crate) cell_of: &'a mut [I],
    /// At a label, the cell's size. Elsewhere zero, except that during one refinement step the
    /// entry after a label counts the vertices gathered at that cell's back.
    pub(crate) size: &'a mut [I],
    trail: &'a mut [I],
    cells: usize,
}

impl<'a, I: Index> Partition<'a, I> {
    /// All vertices in one cell.
    pub(crate) fn unit(arena: &mut Arena<'a, I>) -> Self {
        let vertices = arena.vertices();
        let (size, trail) = (arena.take_zeroed(), arena.take());
        size[0] = I::of(vertices);
        trail[0] = I::of(0);
        Self {
            order: &mut arena.take_identity()[..vertices],
            position: arena.take_identity(),
            cell_of: arena.take_zeroed(),
            size,
            trail,
            cells: vertices.min(1),
        }
    }

    /// Becomes a copy of a partition of as many vertices.
    pub(crate) fn copy_from(&mut self, other: &Partition<'_, I>) {
        self.order.copy_from_slice(other.order);
        self.position.copy_from_slice(other.position);
        self.cell_of.copy_from_slice(other.cell_of);
        self.size.copy_from_slice(other.size);
        self.trail.copy_from_slice(other.trail);
        self.cells = other.cells;
    }

    #[inline(always)]
    pub(crate) fn vertices(&self) -> usize {
        self.order.len()
    }

    /// The number of cells. It is also the length of the trail, so it serves as a *mark*.
    #[inline(always)]
    pub(crate) fn cells(&self) -> usize {
        self.cells
    }

    #[inline(always)]
    pub(crate) fn is_discrete(&self) -> bool {
        self.cells == self.vertices()
    }

    /// The labels of all cells, oldest first.
    #[inline(always)]
    pub(crate) fn trail(&self) -> &[I] {
        &self.trail[..self.cells]
    }

    #[inline(always)]
    pub(crate) fn size_of(&self, cell: usize) -> usize {
        self.size[cell].at()
    }

    #[inline(always)]
    pub(crate) fn cell_of(&self, vertex: usize) -> usize {
        self.cell_of[vertex].at()
    }

    #[inline(always)]
    pub(crate) fn members(&self, cell: usize) -> &[I] {
        &self.order[cell..cell + self.size_of(cell)]
    }

    /// The first label at or after `from`, itself a label, whose cell is *open*: not a singleton.
    #[inline(always)]
    pub(crate) fn next_open(&self, from: usize) -> Option<usize> {
        let singletons = self.size[from..self.vertices()].iter().position(|size| size.at() != 1)?;
        Some(from + singletons)
    }

    /// The label of a largest cell, unless all are singletons. Of several it is the newest, and
    /// canonical forms depend on that.
    pub(crate) fn largest_open(&self) -> Option<usize> {
        let cells = self.trail().iter().map(|cell| cell.at());
        cells.max_by_key(|&cell| self.size_of(cell)).filter(|_| !self.is_discrete())
    }

    /// The number of vertices in open cells.
    pub(crate) fn open_vertices(&self) -> usize {
        self.vertices() - self.size[..self.vertices()].iter().filter(|size| size.at() == 1).count()
    }

    /// Swaps `vertex` with whichever vertex is at position `to`.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, vertex: I, to: usize) {
        let from = self.position[vertex.at()];
        let other = self.order[to];
        debug_assert!(
            self.cell_of[vertex.at()] == self.cell_of[other.at()],
            "a vertex left its cell"
        );
        self.order[from.at()] = other;
        self.position[other.at()] = from;
        self.order[to] = vertex;
        self.position[vertex.at()] = I::of(to);
    }

    /// Repairs `position` after `order[from..to]` was rearranged.
    #[inline(always)]
    pub(crate) fn reindex(&mut self, from: usize, to: usize) {
        for (offset, vertex) in self.order[from..to].iter().enumerate() {
            self.position[vertex.at()] = I::of(from + offset);
        }
    }

    /// Makes a new cell of the vertices of `cell` from position `at` on.
    #[inline(always)]
    pub(crate) fn split_off(&mut self, cell: usize, at: usize) {
        let end = cell + self.size_of(cell);
        debug_assert!(cell < at && at < end, "a split left a cell empty");
        self.size[cell] = I::of(at - cell);
        self.size[at] = I::of(end - at);
        for vertex in &self.order[at..end] {
            self.cell_of[vertex.at()] = I::of(at);
        }
        self.record_birth(at);
    }

    /// Puts a new cell on the trail. An undo will merge it with the cell before it.
    #[inline(always)]
    pub(crate) fn record_birth(&mut self, cell: usize) {
        debug_assert!(cell != 0 && self.cells < self.vertices(), "a cell was born twice");
        self.trail[self.cells] = I::of(cell);
        self.cells += 1;
    }

    /// Makes `vertex`, which is in an open cell, a singleton at that cell's last position.
    pub(crate) fn individualize(&mut self, vertex: usize) {
        let cell = self.cell_of(vertex);
        debug_assert!(!cfg!(test) || self.is_consistent());
        let last = cell + self.size_of(cell) - 1;
        self.move_to(I::of(vertex), last);
        self.split_off(cell, last);
    }

    /// Undoes splits until there are `mark` cells.
    pub(crate) fn undo_to(&mut self, mark: usize) {
        while self.cells > mark {
            self.undo_one();
        }
    }

    /// Undoes splits up to and including the individualization of `vertex`.
    pub(crate) fn undo_through(&mut self, vertex: usize) {
        let label = self.position[vertex].at();
        while self.undo_one() != label {}
    }

    /// Whether all arrays describe the same cells. It takes a pass over them, so only unit tests ask.
    fn is_consistent(&self) -> bool {
        let is_in_place = |(at, vertex): (usize, &I)| {
            let cell = self.cell_of(vertex.at());
            self.position[vertex.at()].at() == at
                && (cell..cell + self.size_of(cell)).contains(&at)
                && (at == cell || self.size_of(at) == 0)
        };
        self.order.iter().enumerate().all(is_in_place)
            && self.trail().iter().map(|cell| self.size_of(cell.at())).sum::<usize>()
                == self.vertices()
    }

    #[inline(always)]
    fn undo_one(&mut self) -> usize {
        self.cells -= 1;
        let cell = self.trail[self.cells].at();
        let size = core::mem::take(&mut self.size[cell]).at();
        let parent = self.cell_of[self.order[cell - 1].at()];
        debug_assert_eq!(parent.at() + self.size_of(parent.at()), cell, "cells do not adjoin");
        self.size[parent.at()] = I::of(cell + size - parent.at());
        for vertex in &self.order[cell..cell + size] {
            self.cell_of[vertex.at()] = parent;
        }
        cell
    }
}
