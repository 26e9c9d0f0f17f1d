//! A node's variables and constraints, read from the graph once.

use super::block::{Column, first_point, points};
use super::motion::Columns;
use super::survey::{Dimensions, is_dependent};
use super::{Declined, MOST_ARITY, MOST_POINTS, Spend};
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
    pub(super) column: Column,
    /// How many of the cells that it is joined to have a column.
    pub(super) joins_with_column: u32,
    /// How many of a variable's constraints have been imposed.
    pub(super) imposed: u32,
    pub(super) has_column: bool,
    pub(super) is_dependent: bool,
    pub(super) is_queued: bool,
    pub(super) is_urgent: bool,
}

/// One of the cells that a cell is joined to.
#[derive(Clone, Copy)]
pub(super) struct Join {
    pub(super) cell: u32,
    /// Between variables, the start of its patterns: for each vertex, its tuple on the other variable.
    pub(super) patterns: u32,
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
    pub(super) patterns: Array<'w, u32>,
    /// The narrow and the wide variables, in order of column.
    pub(super) variables: [Array<'w, u32>; 2],
}

impl<'w> System<'w> {
    pub(super) fn new(workspace: &'w Workspace, dimensions: &Dimensions) -> Result<Self, NoRoom> {
        Ok(Self {
            cells: workspace.with_room(dimensions.cells)?,
            joins: workspace.with_room(dimensions.joins)?,
            members: workspace.with_room(dimensions.members)?,
            patterns: workspace.with_room(dimensions.patterns)?,
            variables: [
                workspace.with_room(dimensions.variables[0])?,
                workspace.with_room(dimensions.variables[1])?,
            ],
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
                let patterns = self.patterns.len() as u32;
                self.joins.push(Join { cell: numbers[other.at()].into(), patterns })?;
                if !cell.is_dependent && partition.size_of(other.at()) <= MOST_POINTS {
                    self.patterns.pad(size, 0)?;
                }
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
    ) -> Result<(), Declined> {
        let cell = &self.cells[number];
        let vertices = partition.members(cell.label as usize);
        for (offset, vertex) in vertices.iter().enumerate() {
            let neighbors = graph.adjacent(vertex.at());
            for (neighbor, kind) in graph.arcs_and_loop(vertex.at()) {
                kinds_by_position[partition.position[neighbor].at()] = I::of(1 + kind.at());
            }
            let (mut tuple, mut shift, mut fits) = (0, 0, true);
            for (join, other) in self.joins[cell.join_range()].iter().zip(joined) {
                let kinds = &kinds_by_position[other.at()..][..partition.size_of(other.at())];
                if kinds.len() > MOST_POINTS {
                    continue;
                }
                let pattern = pattern(kinds);
                fits &= pattern.is_some();
                if cell.is_dependent {
                    tuple |= u64::from(pattern.unwrap_or(0)) << shift;
                    shift += 2 * points(kinds.len());
                } else {
                    self.patterns[join.patterns as usize + offset] = pattern.unwrap_or(0);
                }
            }
            if !cell.is_dependent {
                tuple = 1 << (2 * (first_point(vertices.len()) + offset));
            }
            for neighbor in neighbors {
                kinds_by_position[partition.position[neighbor.at()].at()] = I::default();
            }
            if !fits {
                return Err(Declined::TooLarge);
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
            Columns::of(self.joins(cell).iter().map(|join| self.cell(join.cell).variable()))
        } else {
            Columns::of([cell.variable()])
        }
    }

    /// The variables of the constraint between a variable and a cell that it is joined to.
    pub(super) fn variables_of_constraint(
        &self,
        variable: u32,
        other: u32,
    ) -> heapless::Vec<u32, MOST_ARITY> {
        let mut variables = heapless::Vec::new();
        let own = [other, variable].into_iter().skip(usize::from(other == variable));
        match self.cell(other).is_dependent {
            true => {
                self.joins(self.cell(other)).iter().for_each(|join| _ = variables.push(join.cell))
            }
            false => own.for_each(|cell| _ = variables.push(cell)),
        }
        variables
    }

    pub(super) fn variable_in(&self, column: Column) -> &Cell {
        self.cell(self.variables[usize::from(column.is_wide())][column.rank()])
    }
}

impl Cell {
    /// A variable's column and its number of points.
    #[inline]
    pub(super) fn variable(&self) -> (Column, u32) {
        (self.column, points(self.members.len()) as u32)
    }

    #[inline]
    pub(super) fn join_range(&self) -> Range<usize> {
        self.joins.start as usize..self.joins.end as usize
    }
}

/// For each point of a variable, the rank of the kind of a vertex's arc to it. All vertices of a
/// cell have the same kinds there in some order, so ranks say as much as kinds. `None` if there are more
/// than four.
#[inline]
fn pattern<I: Index>(kinds: &[I]) -> Option<u32> {
    let (mut ranks, mut below) = (0, None);
    for rank in 0.. {
        below = kinds.iter().filter(|&kind| Some(kind) > below).min();
        match (below, rank) {
            (None, _) => break,
            (_, 4) => return None,
            _ => {
                ranks |= kinds
                    .iter()
                    .rfold(0, |bits, kind| bits << 2 | (rank * u32::from(Some(kind) == below)))
            }
        }
    }
    Some(ranks << (2 * first_point(kinds.len())))
}
