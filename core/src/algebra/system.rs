//! A node's variables and constraints, read from the graph once.

use super::motion::Columns;
use super::row::first_point;
use super::survey::{Dimensions, is_dependent};
use super::{Declined, MOST_POINTS, Spend};
use crate::heapsort::heapsort_by_key;
use crate::partition::Partition;
use crate::parts::find_joins;
use crate::refine::{Scratch, sort_by_key};
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Graph, Index};
use core::ops::Range;

/// An open cell. Cells are numbered in order of label.
#[derive(Default)]
pub(super) struct Cell {
    pub(super) label: u32,
    members: Range<u32>,
    joins: Range<u32>,
    /// A variable's column, once it has one.
    pub(super) column: u32,
    /// How many of the cells that it is joined to have a column.
    pub(super) joins_with_column: u32,
    pub(super) has_column: bool,
    pub(super) is_dependent: bool,
    pub(super) is_queued: bool,
    pub(super) is_urgent: bool,
}

/// One of the cells that a cell is joined to.
#[derive(Clone, Copy)]
pub(super) struct Join {
    pub(super) cell: u32,
    /// Between variables: for each vertex, its byte of a tuple on the other variable.
    pub(super) patterns: [u8; MOST_POINTS],
}

/// A vertex of an open cell. Within a cell, members are sorted by tuple.
#[derive(Clone, Copy)]
pub(super) struct Member {
    /// On the cell's scope. In a variable it only marks the vertex's point.
    pub(super) tuple: u64,
    pub(super) vertex: u32,
    /// The number of earlier members with this tuple. They are its twins.
    pub(super) twins_before: u32,
}

pub(super) struct System<'w> {
    pub(super) cells: Array<'w, Cell>,
    pub(super) joins: Array<'w, Join>,
    pub(super) members: Array<'w, Member>,
    /// The variable in each column.
    pub(super) variables: Array<'w, u32>,
}

impl<'w> System<'w> {
    pub(super) fn new(workspace: &'w Workspace, dimensions: &Dimensions) -> Result<Self, NoRoom> {
        Ok(Self {
            cells: workspace.with_room(dimensions.cells)?,
            joins: workspace.with_room(dimensions.joins)?,
            members: workspace.with_room(dimensions.members)?,
            variables: workspace.with_room(dimensions.variables())?,
        })
    }

    /// Fills an empty system. Leaves the number of each open cell in `numbers`, at its label.
    #[inline(never)]
    pub(super) fn read<I: Index>(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &Partition<'_, I>,
        scratch: &mut Scratch<'_, '_, I>,
        numbers: &mut [I],
        spend: &mut Spend<'_>,
    ) -> Result<(), Declined> {
        let mut from = 0;
        while let Some(label) = partition.next_open(from) {
            numbers[label] = I::of(self.cells.len());
            self.cells.push(Cell { label: label as u32, ..Cell::default() })?;
            from = label + partition.size_of(label);
        }
        for number in 0..self.cells.len() {
            let label = self.cells[number].label as usize;
            let found = find_joins(graph, partition, scratch, label);
            let joined = &mut scratch.list[..found];
            sort_by_key(joined, scratch.other_list, partition.vertices(), I::at);
            let size = partition.size_of(label);
            let cell = &mut self.cells[number];
            cell.is_dependent = is_dependent(partition, label, joined);
            debug_assert!(
                cell.is_dependent || size <= MOST_POINTS,
                "the survey let a large cell pass"
            );
            cell.joins = self.joins.len() as u32..(self.joins.len() + found) as u32;
            cell.members = self.members.len() as u32..(self.members.len() + size) as u32;
            for other in &*joined {
                self.joins.push(Join { cell: numbers[other.at()].into(), patterns: [0; 4] })?;
            }
            self.read_members(graph, partition, number, joined, scratch.counts)?;
            let degree = graph.arcs(partition.order[label].at()).len();
            spend(size as u64 * (2 * degree + 8 * found + 8) as u64)?;
        }
        Ok(())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn read_members<I: Index>(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &Partition<'_, I>,
        number: usize,
        joined: &[I],
        kinds_by_position: &mut [I],
    ) -> Result<(), NoRoom> {
        let cell = &self.cells[number];
        let vertices = partition.members(cell.label as usize);
        for (offset, vertex) in vertices.iter().enumerate() {
            let neighbors = graph.adjacent(vertex.at());
            for (neighbor, kind) in graph.arcs_and_loop(vertex.at()) {
                kinds_by_position[partition.position[neighbor].at()] = I::of(1 + kind.at());
            }
            let mut tuple = 0;
            for (index, other) in joined.iter().enumerate() {
                let kinds = &kinds_by_position[other.at()..][..partition.size_of(other.at())];
                if cell.is_dependent {
                    tuple |= u64::from(pattern(kinds)) << (8 * index);
                } else if kinds.len() <= MOST_POINTS {
                    self.joins[cell.joins.start as usize + index].patterns[offset] = pattern(kinds);
                }
            }
            if !cell.is_dependent {
                tuple = 1 << (2 * (first_point(vertices.len()) + offset));
            }
            for neighbor in neighbors {
                kinds_by_position[partition.position[neighbor.at()].at()] = I::default();
            }
            self.members.push(Member { tuple, vertex: (*vertex).into(), twins_before: 0 })?;
        }
        let members = &mut self.members[cell.members.start as usize..];
        heapsort_by_key(members, |member| member.tuple);
        for index in 1..members.len() {
            if members[index].tuple == members[index - 1].tuple {
                members[index].twins_before = members[index - 1].twins_before + 1;
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn cell(&self, number: u32) -> &Cell {
        &self.cells[number as usize]
    }

    #[inline]
    pub(super) fn joins(&self, cell: &Cell) -> &[Join] {
        &self.joins[cell.join_range()]
    }

    #[inline]
    pub(super) fn members(&self, cell: &Cell) -> &[Member] {
        &self.members[cell.members.start as usize..cell.members.end as usize]
    }

    /// The variables that the tuples of a cell's members speak of.
    pub(super) fn scope(&self, cell: &Cell) -> Columns {
        if cell.is_dependent {
            Columns::of(self.joins(cell).iter().map(|join| self.cell(join.cell).column))
        } else {
            Columns::of([cell.column])
        }
    }
}

impl Cell {
    #[inline]
    pub(super) fn join_range(&self) -> Range<usize> {
        self.joins.start as usize..self.joins.end as usize
    }
}

/// For each point of a variable, the rank of the kind of a vertex's arc to it. All vertices of a
/// cell have the same kinds there in some order, so ranks say as much as kinds.
#[inline]
fn pattern<I: Index>(kinds: &[I]) -> u8 {
    let rank = |kind: &I| kinds.iter().take(MOST_POINTS).filter(|&other| other < kind).count();
    let ranks = kinds.iter().take(MOST_POINTS).rev().fold(0, |ranks, kind| ranks << 2 | rank(kind));
    (ranks << (2 * first_point(kinds.len()))) as u8
}
