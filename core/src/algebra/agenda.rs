//! The order in which variables get their columns and constraints are imposed.
//!
//! Any order gives the right group, and any order that depends only on labels gives a canonical
//! leaf. This one is breadth first, but takes sooner the variables that the earlier ones are likely
//! to determine, which keeps few rows alive.

use super::block::Column;
use super::local_group::LocalGroups;
use super::motion::Columns;
use super::system::System;
use super::tower::Tower;
use super::{Declined, Spend, series};
use crate::workspace::{Array, NoRoom};

/// Cells that wait for their turn. None enters either list twice.
struct Agenda<'w> {
    queue: Array<'w, u32>,
    head: usize,
    urgent: Array<'w, u32>,
}

#[inline(never)]
pub(super) fn impose_all(
    system: &mut System<'_>,
    groups: &LocalGroups<'_>,
    tower: &mut Tower<'_>,
    spend: &mut Spend<'_>,
) -> Result<(), Declined> {
    let workspace = system.cells.workspace();
    let queue = workspace.with_room(system.cells.len())?;
    let urgent = workspace.with_room(system.variables.iter().map(Array::capacity).sum())?;
    let mut agenda = Agenda { queue, head: 0, urgent };
    for root in 0..system.cells.len() as u32 {
        agenda.enqueue(system, root)?;
        while let Some(number) = agenda.next() {
            if system.cell(number).has_column {
                continue;
            }
            for index in system.cell(number).join_range() {
                agenda.enqueue(system, system.joins[index].cell)?;
            }
            if !system.cell(number).is_dependent {
                add_variable(system, groups, tower, number)?;
                agenda.impose_around(system, tower, number, spend)?;
            }
        }
    }
    debug_assert!(system.cells.iter().all(|cell| cell.has_column != cell.is_dependent));
    Ok(())
}

/// Gives a variable its column, and the tower its group.
fn add_variable(
    system: &mut System<'_>,
    groups: &LocalGroups<'_>,
    tower: &mut Tower<'_>,
    number: u32,
) -> Result<(), NoRoom> {
    let (wide, size) = (groups.of(number), system.members(system.cell(number)).len());
    let of_its_sort = &mut system.variables[usize::from(wide.is_some())];
    let column = Column::new(wide.is_some(), of_its_sort.len());
    of_its_sort.push(number)?;
    let variable = &mut system.cells[number as usize];
    (variable.column, variable.has_column) = (column, true);
    tower.add_variable(column, wide.unwrap_or((series::of_narrow(size), 0)))
}

impl Agenda<'_> {
    fn next(&mut self) -> Option<u32> {
        self.urgent.pop().or_else(|| {
            let number = *self.queue.get(self.head)?;
            self.head += 1;
            Some(number)
        })
    }

    fn enqueue(&mut self, system: &mut System<'_>, number: u32) -> Result<(), NoRoom> {
        if !core::mem::replace(&mut system.cells[number as usize].is_queued, true) {
            self.queue.push(number)?;
        }
        Ok(())
    }

    fn urge(&mut self, system: &mut System<'_>, number: u32) -> Result<(), NoRoom> {
        let variable = &mut system.cells[number as usize];
        if !variable.has_column && !core::mem::replace(&mut variable.is_urgent, true) {
            self.urgent.push(number)?;
        }
        Ok(())
    }

    /// Imposes each constraint that waited only for this variable.
    fn impose_around(
        &mut self,
        system: &mut System<'_>,
        tower: &mut Tower<'_>,
        number: u32,
        spend: &mut Spend<'_>,
    ) -> Result<(), Declined> {
        for index in system.cell(number).join_range() {
            let join = system.joins[index];
            system.cells[join.cell as usize].joins_with_column += 1;
            let other = system.cell(join.cell);
            let missing = other.join_range().len() - other.joins_with_column as usize;
            if other.has_column {
                let (own, patterns) =
                    (system.cell(number), &system.patterns[join.patterns as usize..]);
                let (members, scope) =
                    (system.members(own), Columns::of([other.variable(), own.variable()]));
                let tuple = |at: usize| {
                    members[at].tuple << (2 * other.variable().1) | u64::from(patterns[at])
                };
                tower.impose(&scope, members.len(), &tuple, spend)?;
                count_constraint(system, tower, number, join.cell);
            } else if !other.is_dependent {
                if other.joins_with_column == 2 {
                    self.urge(system, join.cell)?;
                }
            } else if missing == 0 {
                let (scope, members) = (system.scope(other), system.members(other));
                tower.impose(&scope, members.len(), &|at| members[at].tuple, spend)?;
                count_constraint(system, tower, number, join.cell);
            } else if missing == 1 {
                for index in other.join_range() {
                    self.urge(system, system.joins[index].cell)?;
                }
            }
        }
        Ok(())
    }
}

/// Tells the tower of each variable whose last constraint this was.
fn count_constraint(system: &mut System<'_>, tower: &mut Tower<'_>, variable: u32, other: u32) {
    for number in system.variables_of_constraint(variable, other) {
        let variable = &mut system.cells[number as usize];
        variable.imposed += 1;
        if variable.imposed as usize == variable.join_range().len() {
            tower.finish_variable(variable.column);
        }
    }
}
