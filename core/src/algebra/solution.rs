//! A solved node: its canonical leaf, and the generators of its stabilizer.

use super::block::Column;
use super::motion::Motion;
use super::row::Row;
use super::system::{Cell, Member, System};
use crate::hash::{mix, mix_pair, scramble};
use crate::partition::Partition;
use crate::refine::Scratch;
use crate::workspace::Array;
use crate::{Graph, Index};

/// It does not borrow the partition, which may change while it is read.
pub(crate) struct Solution<'w, I> {
    pub(super) system: System<'w>,
    pub(super) rows: Array<'w, Row<'w>>,
    pub(super) leaf: Array<'w, I>,
    pub(super) hash: u64,
}

/// One generator of a solved node's stabilizer.
#[derive(Clone, Copy)]
pub(crate) struct Automorphism<'a> {
    system: &'a System<'a>,
    source: Source<'a>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Row(&'a Row<'a>),
    /// The exchange of two members with one tuple.
    Twins(&'a Member, &'a Member),
}

impl<'w, I: Index> Solution<'w, I> {
    /// The vertex at each position. Each vertex stays within its cell's positions. Mapping one leaf
    /// to another, of a node with the same cells, is an isomorphism if any map of cell to cell is.
    pub(crate) fn leaf(&self) -> &[I] {
        &self.leaf
    }

    #[cfg(feature = "scheme-2")]
    pub(crate) fn into_leaf(self) -> Array<'w, I> {
        self.leaf
    }

    /// A hash of the cells, and of the graph as the leaf numbers it. Equivalent nodes share it.
    pub(crate) fn hash(&self) -> u64 {
        self.hash
    }

    /// Generators of the group of the automorphisms that keep every cell. There are no more of them
    /// than vertices in open cells.
    pub(crate) fn generators(&self) -> impl Iterator<Item = Automorphism<'_>> {
        let system = &self.system;
        let twins = system.members.iter().zip(system.members.iter().skip(1));
        let twins = twins.filter(|(_, second)| second.twins_before != 0);
        let rows = self.rows.iter().rev().filter(|row| row.prime > 1).map(Source::Row);
        let sources = twins.map(|(first, second)| Source::Twins(first, second)).chain(rows);
        sources.map(move |source| Automorphism { system, source })
    }
}

#[inline(never)]
pub(super) fn hash_leaf<I: Index>(
    leaf: &[I],
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    Scratch { list: positions, meter, .. }: &mut Scratch<'_, '_, I>,
) -> u64 {
    for (position, vertex) in leaf.iter().enumerate() {
        positions[vertex.at()] = I::of(position);
    }
    scramble(leaf.iter().map(|vertex| vertex.at()).fold(0, |hash, vertex| {
        meter.pulse(graph.arcs(vertex).len());
        let own = mix_pair(1, partition.cell_of(vertex), graph.color(vertex) as usize);
        let arc = |(end, kind): (usize, I)| scramble(mix_pair(2, kind.at(), positions[end].at()));
        mix(hash, graph.arcs_and_loop(vertex).map(arc).fold(own, u64::wrapping_add))
    }))
}

impl Automorphism<'_> {
    /// How many times larger the group of the generators up to this one is than the group of those
    /// before it. That is a prime, or k for the exchange that brings in a k-th twin.
    pub(crate) fn factor(&self) -> usize {
        match self.source {
            Source::Row(row) => row.prime as usize,
            Source::Twins(_, second) => second.twins_before as usize + 1,
        }
    }

    /// Gives each moved vertex, once, with its image.
    #[inline(never)]
    pub(crate) fn for_each_move(&self, visit: &mut dyn FnMut(usize, usize)) {
        let system = self.system;
        match self.source {
            Source::Twins(first, second) => {
                visit(first.vertex as usize, second.vertex as usize);
                visit(second.vertex as usize, first.vertex as usize);
            }
            Source::Row(row) => row.for_each_moved(|column| {
                let variable = system.variable_in(column);
                let joined = system.joins(variable).iter().map(|join| system.cell(join.cell));
                for cell in joined.filter(|cell| cell.is_dependent).chain([variable]) {
                    self.move_cell(row, cell, column, visit);
                }
            }),
        }
    }

    /// Moves a cell if `column` is the first of its scope that moves, so that it moves only once.
    fn move_cell(
        &self,
        row: &Row<'_>,
        cell: &Cell,
        column: Column,
        visit: &mut dyn FnMut(usize, usize),
    ) {
        let scope = self.system.scope(cell);
        let codes = row.codes(&scope);
        let mut moving = scope.variables().iter().zip(&codes).filter(|(_, code)| **code != 0);
        if moving.next().is_none_or(|(&(first, _), _)| first != column) {
            return;
        }
        let (motion, members) = (Motion::new(&scope, &codes, false), self.system.members(cell));
        for member in members {
            let tuple = motion.apply(member.tuple);
            if tuple != member.tuple {
                let first = members.partition_point(|other| other.tuple < tuple);
                let image = members[first + member.twins_before as usize];
                debug_assert_eq!(image.tuple, tuple, "a row does not keep a constraint");
                visit(member.vertex as usize, image.vertex as usize);
            }
        }
    }
}
